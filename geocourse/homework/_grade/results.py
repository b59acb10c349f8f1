"""One student's marks, and whether they are final."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from geocourse.homework._grade.owners import Submission
from geocourse.homework._people import Student
from geocourse.problems import Question

TOTAL, PENALTY = "total", "penalty"  # what a row of marks.csv may be for, besides a part
Status = Literal["pending", "unmarked", "check", "missing", "marked"]  # the most pressing first


@dataclass
class Mark:
    """One part. `points` is None while it waits for a person, and `waits_for` says why."""

    outcome: str  # a verdict's status
    points: float | None
    answer: str = ""
    message: str = ""
    slip: str = ""
    waits_for: str = ""
    readings: str = ""  # what each would earn, or whatever else is for the instructor alone
    remark: str = ""
    by_hand: bool = False
    comment: str = ""

    @property
    def cause(self) -> str:
        return f"{self.waits_for} ({self.readings})" if self.readings else self.waits_for


def total(marks: Mapping[str, Mark]) -> float:
    return math.fsum(mark.points or 0 for mark in marks.values())


class Penalty(NamedTuple):
    """So many points off, or so many per cent of the points earned."""

    size: float = 0.0
    percent: bool = False
    comment: str = ""

    def leaves(self, points: float) -> float:
        return max(points - (points * self.size / 100 if self.percent else self.size), 0.0)


@dataclass
class Result:
    """One student's marks, by part label.

    `held` has the reasons why the total waits. The student is shown those and the `remarks`, but
    not what is `for_marker`. Any words in those that would tell whose work this is are `telling`,
    with what an anonymous marker reads in their place.
    """

    student: Student
    questions: list[Question]
    submission: Submission | None = None
    marks: dict[str, Mark] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    held: list[str] = field(default_factory=list)
    for_marker: list[str] = field(default_factory=list)
    telling: dict[str, str] = field(default_factory=dict)
    team: str = ""
    members: list[Student] = field(default_factory=list)  # of the team
    penalty: Penalty = field(default_factory=Penalty)
    total_by_hand: float | None = None
    comment: str = ""

    def naming(self, phrase: str, who: str, instead: str) -> str:
        """`phrase` with `who` in its braces. An anonymous marker reads `instead` there."""
        self.telling[phrase.format(who)] = phrase.format(instead)
        return phrase.format(who)

    @property
    def score(self) -> float | None:
        """The points so far."""
        return None if self.earned is None else self.penalty.leaves(self.earned)

    @property
    def earned(self) -> float | None:
        """The points so far, before any penalty."""
        if self.total_by_hand is not None:
            return self.total_by_hand
        return total(self.marks) if total(self.marks) or self.final else None

    @property
    def notes(self) -> list[str]:
        """What is worth a look, though it holds up no mark."""
        open_to_doubt = self.marks.items() if self.total_by_hand is None else ()
        parts = ((k, m) for k, m in open_to_doubt if m.points is not None and not m.by_hand)
        return self.remarks + [f"{label}: {mark.remark}" for label, mark in parts if mark.remark]

    @property
    def waiting(self) -> dict[str, Mark]:
        marks = self.marks.items() if self.total_by_hand is None else ()
        return {label: mark for label, mark in marks if mark.points is None}

    @property
    def status(self) -> Status:
        if self.total_by_hand is None and not self.marks:
            return "unmarked" if self.held else "missing"
        if self.held or self.waiting:
            return "pending"
        return "check" if self.notes or self.for_marker else "marked"

    @property
    def final(self) -> bool:
        return self.status in ("marked", "check")

    def causes(self, *, written: bool = True) -> list[str]:
        """Why the status is not "marked". Written answers wait as a matter of course."""
        alike: defaultdict[str, list[str]] = defaultdict(list)
        for label, mark in self.waiting.items():
            if written or mark.outcome != "written" or (mark.readings and self.for_marker):
                alike[mark.cause].append(label)
        waiting = [f"{', '.join(labels)}: {cause}" for cause, labels in alike.items()]
        return [*self.held, *waiting, *self.notes, *self.for_marker]
