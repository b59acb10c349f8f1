"""grades.csv: every mark, and which of its cells the instructor has changed."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from geocourse import _disk, sheets
from geocourse.homework._assignment import Assignment
from geocourse.homework._folder import Folder
from geocourse.homework._grade.results import TOTAL, Result
from geocourse.homework._people import Directory, Student
from geocourse.homework._wording import figure
from geocourse.sheets import Sheet, as_text, fold

_GRADES = "results/grades.csv"
_HISTORY = "results/answers/.grades.csv"


class Edit(NamedTuple):
    student: Student
    label: str
    text: str
    sheet: Sheet
    row: int
    stale: bool  # made in a sheet that was already out of date


class Grades:
    """Every row ever written is kept, since a sheet left open may be saved over a newer one.

    `outdated` names the cells that have gone back to an older mark, and `changed` the final
    scores that differ from the last run's. Both are by student id.
    """

    def __init__(self, folder: Folder, assignment: Assignment) -> None:
        self._folder, self._assignment = folder, assignment
        self._headings = ["student_id", "score", "max_score", "status", "name", *assignment.slots]
        self._history: defaultdict[str, list[list[str]]] = defaultdict(list)  # the latest last
        self._rows: list[list[str]] = []
        self.outdated: dict[str, str] = {}
        self.changed: dict[str, str] = {}
        if (folder.root / _HISTORY).exists():
            headings, *rows = sheets.read(folder.root / _HISTORY, delimiter=",")[0].rows
            for cells in rows:
                row = dict(zip(headings, map(as_typed, cells), strict=False))
                self._history[row["student_id"]].append([row.get(h, "") for h in self._headings])

    def edits(self, directory: Directory) -> Iterator[Edit]:
        if not self._history or not self._folder.was_edited(_GRADES):
            return
        sheet = sheets.read(self._folder.root / _GRADES)[0]
        header, at = columns(sheet, ["student_id"])
        for row in sheet.filled(header + 1):
            student = directory.by_id(as_typed(sheet.cell(row, at["student_id"])))
            if student and student.id in self._history:  # any other stays in the copy set aside
                cells = {name: sheet.cell(row, column) for name, column in at.items()}
                yield from self._edits_in(sheet, row, cells, student)

    def _edits_in(
        self, sheet: Sheet, row: int, cells: dict[str, str], student: Student
    ) -> Iterator[Edit]:
        history = self._history[student.id]
        written = {name: [was[n] for was in history] for n, name in enumerate(self._headings)}
        labels = [name for name in (*self._assignment.slots, "score") if cells.get(name)]
        points = {name: sheet.to_number(cells[name], row) for name in labels}
        differing = [name for name in labels if figure(points[name]) != written[name][-1]]
        older = [name for name in differing if figure(points[name]) in written[name]]
        score = points.pop("score", None)
        if "score" in differing and abs((score or 0) - sum(points.values())) < 0.005:
            differing.remove("score")  # they only added the parts up again
        if listed := [name for name in older if name in differing]:
            self.outdated[student.id] = ", ".join(listed)
        stale = bool(listed) or cells.get("status") in set(written["status"]) - {
            written["status"][-1]
        }
        for name in differing:
            if name not in older:
                yield Edit(
                    student, TOTAL if name == "score" else name, cells[name], sheet, row, stale
                )

    def add(self, result: Result) -> None:
        causes, assignment = " ".join("; ".join(result.causes()).split()), self._assignment
        id, score = result.student.id, figure(result.score)
        row = [
            id,
            score,
            figure(assignment.total),
            f"{result.status}: {causes}" if causes else result.status,
            result.student.name,
            *(figure(result.marks[k].points) if result.marks else "" for k in assignment.slots),
        ]
        history = self._history[id]
        if history and history[-1][3].startswith(("marked", "check")):
            before, now = history[-1][1], score if result.final else "none"
            if before != now:
                self.changed[id] = f"{before} to {now}"
        history[:] = [*(earlier for earlier in history if earlier != row), row]
        self._rows.append(row)

    def save(self) -> None:
        """The history goes first, so that whenever this stops it has all that grades.csv has."""
        every = [row for rows in self._history.values() for row in rows]
        _disk.save(self._folder.root / _HISTORY, _disk.as_csv([self._headings, *every], bom=True))
        table = [self._headings, *self._rows]
        if not any(row[4] for row in self._rows):
            table = [row[:4] + row[5:] for row in table]
        self._folder.write(_GRADES, _disk.as_csv(table, bom=True))


def columns(sheet: Sheet, needed: list[str]) -> tuple[int, dict[str, int]]:
    """The row of headings, and each one's column."""
    header = sheet.header(lambda cells: set(needed) <= set(cells))
    if header is None:
        raise sheet.error(None, f"it has lost its headings. It needs {', '.join(needed)}.")
    return header, {fold(cell): i for i, cell in reversed(list(enumerate(sheet.rows[header])))}


def as_typed(cell: str) -> str:
    """A cell without the apostrophe that `as_text` put on it."""
    return cell[1:] if cell.startswith("'") and as_text(cell[1:]) == cell else cell
