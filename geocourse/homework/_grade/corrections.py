"""marks.csv: what waits for a person, and the marks that they gave. Their rows are never lost."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from geocourse import _disk, sheets
from geocourse.homework._assignment import Assignment
from geocourse.homework._folder import Folder
from geocourse.homework._grade.grades import Edit, as_typed, columns
from geocourse.homework._grade.names import Names
from geocourse.homework._grade.results import PENALTY, TOTAL, Mark, Penalty, Result
from geocourse.homework._people import Directory
from geocourse.homework._wording import figure
from geocourse.sheets import Sheet, fold

_MARKS = "results/marks.csv"
_COLUMNS = ["student_id", "part", "marks", "out_of", "comment", "name", "answer", "why"]
_NONE = "(none)"


@dataclass
class Correction:
    """`answer` is the one that was marked, and `extras` are columns that the instructor added."""

    points: float | None
    comment: str = ""
    answer: str = ""
    why: str = ""
    extras: tuple[str, ...] = ()
    name: str = ""
    percent: bool = False  # of a penalty

    def outdated_by(self, answer: str) -> bool:
        """Whether `answer` is not the one that was marked. A new correction takes it as that one.

        Spreadsheets alter accents and decimal marks, so those are not compared.
        """
        answer = answer or _NONE
        self.answer = self.answer or answer
        then, now = (re.findall(r"[A-Za-z]|-?[0-9]+", text) for text in (self.answer, answer))
        return then != now


class Corrections:
    """The instructor's marks."""

    def __init__(
        self, folder: Folder, assignment: Assignment, directory: Directory, names: Names
    ) -> None:
        self._folder, self._assignment, self._directory = folder, assignment, directory
        self._out_of = dict.fromkeys([TOTAL, PENALTY], assignment.total) | assignment.points
        self._names = names
        self._rows: defaultdict[str, dict[str, Correction]] = defaultdict(dict)
        self._extra_headings: list[str] = []
        self.adopted = 0
        self.asked: set[tuple[str, str]] = set()
        if (folder.root / _MARKS).exists():
            self._extra_headings, self._rows = self._read(folder.root / _MARKS)

    def merge(self, path: Path) -> None:
        """Take the marks and comments of another sheet like marks.csv."""
        for id, rows in self._read(path)[1].items():
            for label, row in rows.items():
                kept = self._rows[id].setdefault(label, Correction(None))
                kept.comment = row.comment or kept.comment
                if row.points is not None:
                    kept.points, kept.percent, kept.answer = row.points, row.percent, row.answer

    def adopt(self, edits: Iterable[Edit]) -> None:
        """Take the cells that were changed in grades.csv."""
        for edit in edits:
            row = self._rows[edit.student.id].setdefault(edit.label, Correction(None))
            row.points = self._points(edit.sheet, edit.row, edit.text, edit.label)
            row.why = "changed in grades.csv"
            if edit.stale:
                row.answer = "(that of an earlier run)"
            self.adopted += 1

    def apply(self, result: Result) -> None:
        """Put the instructor's marks in `result`, and ask for any that still wait."""
        own, rows = self._rows[result.student.id], self._with_the_groups(result)
        self._parts_by_hand(result, rows)
        if (penalty := rows.get(PENALTY)) and penalty.points is not None:
            result.penalty = Penalty(penalty.points, penalty.percent, penalty.comment)
        if TOTAL in rows:
            _total_by_hand(result, rows[TOTAL])
        asks = {label: (mark.answer, mark.cause) for label, mark in result.waiting.items()}
        if result.held:
            so_far = "" if result.earned is None else f". The parts come to {figure(result.earned)}"
            asks[TOTAL] = "", "; ".join(result.held) + so_far
        for label, (answer, why) in asks.items():
            row = rows.get(label) or own.setdefault(label, Correction(None))
            row.answer, row.why = answer, why
            self.asked.add((result.team or result.student.id, label))
        for row in own.values():
            if self._names.anonymous or not row.name:
                row.name = self._names.name(result)
            row.why = self._names.cause(row.why, result)

    def _with_the_groups(self, result: Result) -> dict[str, Correction]:
        """A row for one member serves the group. A total does so only if it was asked for."""
        rows = dict(self._rows[result.student.id])
        for member in result.members:
            for label, row in self._rows[member.id].items():
                unmarked = label not in rows or (
                    rows[label].points is None and row.points is not None
                )
                if unmarked and (label != TOTAL or result.held):
                    rows[label] = row
        return rows

    def _parts_by_hand(self, result: Result, rows: dict[str, Correction]) -> None:
        rows = {label: row for label, row in rows.items() if label in self._assignment.slots}
        if not result.marks and any(row.points is not None for row in rows.values()):
            why = "it has not been marked by hand yet"  # work that came on paper or as a PDF
            result.marks = {
                k: Mark("unreadable", None, waits_for=why) for k in self._assignment.slots
            }
            result.held, result.remarks = [], []
        for label, row in rows.items():
            if not (part := result.marks.get(label)):
                continue
            part.comment = row.comment
            if row.points is None:
                continue
            part.points, part.by_hand = row.points, True
            still_unread = row.answer == _NONE and part.outcome == "unreadable"
            if not still_unread and row.outdated_by(part.answer):
                result.for_marker.append(
                    f"{label}: the answer has changed since it was marked by hand"
                )

    def save(self) -> None:
        order = {label: n for n, label in enumerate(self._out_of)}
        listed = [
            (self._names.id(id), label, row)
            for id, rows in self._rows.items()
            for label, row in rows.items()
        ]
        if self._names.anonymous:  # the roster's order would tell who is who
            listed.sort(key=lambda item: item[0])
        listed.sort(key=lambda item: (item[2].points is not None, order[item[1]]))
        no_extras = [""] * len(self._extra_headings)
        rows = [
            [id, label, f"{c.points:g}%" if c.percent else c.points, figure(self._out_of[label]),
             c.comment, c.name, c.answer, c.why, *(c.extras or no_extras)]
            for id, label, c in listed
        ]  # fmt: skip
        marks = _disk.as_csv([_COLUMNS + self._extra_headings, *rows], bom=True)
        _disk.save(self._folder.root / _MARKS, marks)

    def _read(self, path: Path) -> tuple[list[str], defaultdict[str, dict[str, Correction]]]:
        """The headings that the instructor added, and the rows that say anything."""
        sheet = sheets.read(path)[0]
        header, at = columns(sheet, _COLUMNS[:3])
        width = max(map(len, sheet.rows))
        extra = [i for i in range(width) if i not in [at.get(name) for name in _COLUMNS]]
        if any(sheet.cell(row, 0) for row in sheet.filled() if row < header):
            raise sheet.error(0, "rows above the headings would be lost. Move them elsewhere.")
        rows: defaultdict[str, dict[str, Correction]] = defaultdict(dict)
        for row in sheet.filled(header + 1):
            cell = {
                name: as_typed(sheet.cell(row, at[name])) if name in at else "" for name in _COLUMNS
            }
            extras = tuple(sheet.cell(row, i) for i in extra)
            if not (cell["marks"] or cell["comment"] or any(extras)):
                continue  # it is asked again if it still needs an answer
            id, label = cell["student_id"], fold(cell["part"])
            if not (student := self._names.by_code.get(id) or self._directory.by_id(id)):
                raise sheet.error(row, f"nobody on the roster has the id {id!r}.")
            if label not in self._out_of:
                parts = ", ".join(self._out_of)
                raise sheet.error(row, f"there is no part {cell['part']!r}. They are: {parts}.")
            if label in rows[student.id]:
                raise sheet.error(row, f"{id} has two rows for {label}. Delete one.")
            rows[student.id][label] = Correction(
                self._points(sheet, row, cell["marks"], label),
                cell["comment"],
                cell["answer"],
                cell["why"],
                extras,
                "" if id in self._names.by_code else cell["name"],
                cell["marks"].endswith("%"),
            )
        return [sheet.cell(header, i) for i in extra], rows

    def _points(self, sheet: Sheet, row: int, text: str, label: str) -> float | None:
        if not text:
            return None
        most = self._out_of[label]
        if label == PENALTY:
            most = 100 if text.endswith("%") else most
            points = abs(sheet.to_number(text.removesuffix("%"), row))
        else:
            points = sheet.to_number(text, row)
        if not 0 <= points <= most + 0.005:
            raise sheet.error(row, f"{text} marks for {label}, which is out of {figure(most)}.")
        return min(points, most)


def _total_by_hand(result: Result, row: Correction) -> None:
    parts = figure(result.earned) or "nothing"
    result.total_by_hand, result.comment = row.points, row.comment
    if row.points is not None:
        result.held, result.remarks = [], []
        if row.outdated_by(f"parts come to {parts}"):
            changed = "have changed since the total was set by hand"
            result.for_marker.append(f"the parts now come to {parts}, and {changed}")
            row.why = f"a total stays as it is; for one that follows the parts, give a {PENALTY}"
