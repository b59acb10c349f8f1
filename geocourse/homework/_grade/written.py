"""written.html, on which written answers are marked a question at a time."""

from typing import Any

from geocourse._text import markup
from geocourse.homework import _pages
from geocourse.homework._assignment import Assignment
from geocourse.homework._contract import labelled, number_of
from geocourse.homework._folder import Folder
from geocourse.homework._grade.names import Names
from geocourse.homework._grade.results import Result

_PAGE = "results/written.html"


class Written:
    def __init__(self, assignment: Assignment, names: Names) -> None:
        self._assignment, self._names = assignment, names
        self._answers: dict[str, dict[str, dict[str, Any]]] = {
            label: {}
            for label, slot in assignment.slots.items()
            if slot.kind == "written" and assignment.points[label]
        }
        self._texts: dict[str, int] = {}  # many students share a statement or a model answer

    @property
    def count(self) -> int:
        return sum(map(len, self._answers.values()))

    def add(self, result: Result) -> None:
        for label, answers in self._answers.items():
            mark = result.marks.get(label)
            if mark and mark.outcome != "blank" and result.total_by_hand is None:
                answers.setdefault(result.team or result.student.id, self._card(result, label))

    def _card(self, result: Result, label: str) -> dict[str, Any]:
        mark, names = result.marks[label], self._names
        number, part = number_of(label), labelled(result.questions)[label]
        question = result.questions[number - 1]
        others = [
            (p, result.marks[f"{number}{p.key}"]) for p in question.parts if p.kind != "written"
        ]
        statement = _pages.render("given.html", question=question, others=others)
        note = mark.cause if mark.readings or mark.outcome != "written" else ""
        return {
            "id": names.id(result.student.id),
            "name": names.name(result),
            "answer": mark.answer,
            "marks": mark.points,
            "comment": mark.comment,
            "note": note and f"Note: {names.cause(note, result)}.",
            "statement": self._text(statement),
            "prompt": self._text(part.html(label)),
            "solution": self._text(markup(part.solution)),
            "points": [self._text(markup(point)) for point in part.points],
        }

    def _text(self, html: str) -> int:
        return self._texts.setdefault(html, len(self._texts))

    def save(self, folder: Folder) -> None:
        if not self.count:
            if not folder.was_edited(_PAGE):
                (folder.root / _PAGE).unlink(missing_ok=True)
            return
        parts = [
            {
                "label": label,
                "outOf": self._assignment.points[label],
                "answers": self._ordered(some),
            }
            for label, some in self._answers.items()
            if some
        ]
        data = {"code": self._assignment.code, "parts": parts, "texts": list(self._texts)}
        page = _pages.render("written.html", assignment=self._assignment, data=data)
        folder.write(_PAGE, page)

    def _ordered(self, answers: dict[str, dict[str, Any]]) -> list[dict[str, Any]]:
        return sorted(answers.values(), key=lambda card: card["id"])
