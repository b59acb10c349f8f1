"""Filling in the instructor's own Canvas gradebook or Moodle worksheet."""

import base64
import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Self

from geocourse import sheets
from geocourse.homework import _roster
from geocourse.homework._assignment import Assignment
from geocourse.homework._folder import Folder
from geocourse.homework._grade.inbox import Inbox
from geocourse.homework._grade.names import Names
from geocourse.homework._people import Directory, Student
from geocourse.homework._systems.common import Standing
from geocourse.homework._wording import counted, few, figure

FILLED = "results/gradebook.csv"
_KEPT = "results/answers/.gradebook.json"


class Gradebook:
    """A download, of which one column is filled in and all else is kept.

    Reading it teaches `directory` the course system's number and group for each student. It is
    kept in the folder, so that no later run leaves gradebook.csv with a mark that has changed.
    """

    def __init__(
        self,
        name: str,
        data: bytes,
        column: str | None,
        assignment: Assignment,
        directory: Directory,
    ) -> None:
        listing = _roster.read(data, name=name)
        self._data, self._listed, self._total = data, listing.students, assignment.total
        self._table, self._sheet = listing.table, listing.table.sheet
        self.anonymous = self._table.anonymous
        self._column, out_of = self._table.grade_column(column, assignment.title)
        self._out_of = (sheets.is_number(out_of) and self._sheet.to_number(out_of)) or self._total
        self._maximum_known = sheets.is_number(out_of)
        self._comma = bool(re.search(r",\d\d?$", out_of))
        self._standings = {row: self._table.standing(row) for row in self._listed}
        self._rows = self._matched(directory)
        if not self._rows and not self._table.anonymous:
            raise self._sheet.error(None, "none of its students is on this homework's roster.")
        groups: defaultdict[str, list[Student]] = defaultdict(list)
        for row, student in self._rows.items():
            directory.know(student, self._listed[row])
            if group := self._standings[row].group:
                groups[group].append(student)
        directory.regroup(groups)
        self._by_student: defaultdict[str, list[Standing]] = defaultdict(list)

    @classmethod
    def given_or_kept(
        cls,
        path: Path | None,
        column: str | None,
        folder: Folder,
        assignment: Assignment,
        directory: Directory,
    ) -> Self | None:
        if path:
            return cls(*sheets.load(path), column, assignment, directory)
        if not (kept := folder.load(_KEPT)):
            return None
        data = base64.b64decode(kept["data"])
        return cls(kept["name"], data, column or kept["column"], assignment, directory)

    def _matched(self, directory: Directory) -> dict[int, Student]:
        """By id or, where no other row could be theirs, by name."""
        by_id, by_name = {}, {}
        for row, listed in self._listed.items():
            ids = [*listed.system_ids, listed.id, *listed.aliases]
            ids += [id.removeprefix("canvas:") for id in listed.system_ids]
            if student := next(filter(None, map(directory.by_id, ids)), None):
                by_id[row] = student
            elif student := directory.by_name(listed.name):
                by_name[row] = student
        claims = Counter(student.id for student in [*by_id.values(), *by_name.values()])
        return by_id | {row: s for row, s in by_name.items() if claims[s.id] == 1}

    def tie(self, inbox: Inbox) -> None:
        """Once the files are read, give each anonymous row to the student whose work it sent."""
        for row, standing in self._standings.items():
            if self._table.anonymous and row not in self._rows and (sent := standing.upload):
                inbox.owners.learn_anonymous(sent.name)
                sender = (standing.group,) if standing.group else (sent.name, sent.user)
                if student := inbox.behind(*sender):
                    self._rows[row] = student
            if row in self._rows:
                self._by_student[self._rows[row].id].append(standing)

    def standings(self, student: Student) -> list[Standing]:
        return self._by_student[student.id]

    def fill(self, folder: Folder, scores: Mapping[str, float], names: Names) -> list[str]:
        """Write the file with these scores, by id, and say what the instructor should know."""
        rows = [list(cells) for cells in self._sheet.rows]
        marks: dict[str, str] = {}
        replaced, excused, stale = [], [], []
        for row, student in self._rows.items():
            old = self._sheet.cell(row, self._column)
            had = figure(self._sheet.to_number(old, row)) if sheets.is_number(old) else ""
            if student.id not in scores:
                stale += [student.id] * bool(had)
            elif not had and old not in ("", "-"):
                excused.append(student.id)
            else:
                marks[student.id] = new = figure(scores[student.id] * self._out_of / self._total)
                replaced += [student.id] * (had not in ("", new))
                rows[row] += [""] * (self._column + 1 - len(rows[row]))
                rows[row][self._column] = new.replace(".", ",") if self._comma else new
        folder.write(FILLED, self._sheet.encode(rows))
        lists = {
            "It had other marks, now replaced, for": replaced,
            "It had a word such as EX, which was kept, for": excused,
            "It has marks, which were kept, for students with no final score here:": stale,
            "It has no row for": [id for id in scores if not self._by_student[id]],
        }
        return [
            self._summary(len(marks)),
            *(f"{lead} {names.some(ids)}." for lead, ids in lists.items() if ids),
            *self._strangers(),
            self._table.how_to_upload,
            *self._keep(folder, marks, names),
        ]

    def _summary(self, count: int) -> str:
        heading = self._sheet.cell(self._table.header, self._column)
        text = f"The gradebook has {counted(count, 'mark')} under {heading!r}."
        if not self._maximum_known:
            return f"{text} It gives no maximum, so they are out of {figure(self._total)}."
        ours, theirs = figure(self._total), figure(self._out_of)
        return text if ours == theirs else f"{text} They are scaled from {ours} to {theirs}."

    def _strangers(self) -> list[str]:
        names = [s.name or s.id for row, s in self._listed.items() if row not in self._rows]
        lead = "In it, but not on the roster:"
        if self._table.anonymous:
            lead = "No file that was read ties one student to"
        return [f"{lead} {few(names)}."] if names else []

    def _keep(self, folder: Folder, marks: dict[str, str], names: Names) -> list[str]:
        """Store the download and its marks, and name the marks that differ from last time."""
        before = (folder.load(_KEPT) or {}).get("marks", {})
        heading = self._sheet.cell(self._table.header, self._column)
        data = base64.b64encode(self._data).decode()
        kept = {"name": self._sheet.file, "column": heading, "data": data, "marks": marks}
        folder.store(_KEPT, kept)
        changed = [id for id, mark in before.items() if marks.get(id) != mark]
        told = f"Changed since the last gradebook.csv: {names.some(changed)}."
        return [f"{told} {self._table.corrections}".strip()] if changed else []
