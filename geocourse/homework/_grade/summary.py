"""How the class did: which parts and which slips cost most."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple, get_args

from geocourse.homework._assignment import Assignment
from geocourse.homework._contract import labelled
from geocourse.homework._grade.names import Names
from geocourse.homework._grade.results import Result, Status
from geocourse.homework._people import Student


@dataclass
class Cost:
    """Points lost to one part or one slip. `text` is as the first student met it."""

    label: str
    text: str
    points: float = 0.0
    students: int = 0
    by_cause: dict[str, float] = field(default_factory=dict)


class Flag(NamedTuple):
    id: str
    name: str
    status: Status
    cause: str


class Summary:
    def __init__(self, assignment: Assignment, names: Names) -> None:
        self._assignment, self.names = assignment, names
        self._parts: dict[str, Cost] = {}
        self._slips: dict[tuple[str, str], Cost] = {}
        self.statuses: Counter[str] = Counter()
        self.scores: dict[str, float] = {}  # the final ones, by student id
        self._flags: list[Flag] = []
        self.absent: list[Student] = []

    def add(self, result: Result) -> None:
        student = result.student
        self.statuses[result.status] += 1
        if result.final and result.score is not None:
            self.scores[student.id] = result.score
        if causes := result.causes(written=False):
            id, name = self.names.id(student.id), self.names.name(result)
            cause = self.names.cause("; ".join(causes), result)
            self._flags.append(Flag(id, name, result.status, cause))
        elif result.status == "missing":
            self.absent.append(student)
        self._count_losses(result)

    def _count_losses(self, result: Result) -> None:
        for label, part in labelled(result.questions).items():
            mark = result.marks.get(label)
            if mark is None or mark.points is None:
                continue
            costs = [self._parts.setdefault(label, Cost(label, part.prompt))]
            if (lost := self._assignment.points[label] - mark.points) < 1e-9:
                continue
            if mark.slip:  # one slip's wording may quote each student's own numbers
                slip = (label, re.sub(r"\d[\d.,]*", "", mark.slip))
                costs.append(self._slips.setdefault(slip, Cost(label, mark.slip)))
            cause = "slip" if mark.slip else "blank" if mark.outcome == "blank" else "other"
            for cost in costs:
                cost.points += lost
                cost.students += 1
                cost.by_cause[cause] = cost.by_cause.get(cause, 0) + lost

    @property
    def flagged(self) -> list[Flag]:
        """The students who need attention, the most pressing first."""
        flags = sorted(self._flags) if self.names.anonymous else self._flags
        return sorted(flags, key=lambda flag: get_args(Status).index(flag.status))

    @property
    def parts(self) -> list[Cost]:
        return sorted(self._parts.values(), key=lambda cost: -cost.points)

    @property
    def slips(self) -> list[Cost]:
        return sorted(self._slips.values(), key=lambda cost: -cost.points)[:15]

    @property
    def mean(self) -> float:
        return sum(self.scores.values()) / max(len(self.scores), 1)

    @property
    def tenths(self) -> list[int]:
        """How many final scores fall in each tenth of the total."""
        shares = (score / self._assignment.total for score in self.scores.values())
        counts = Counter(min(int(10 * share + 1e-9), 9) for share in shares)
        return [counts[tenth] for tenth in range(10)]
