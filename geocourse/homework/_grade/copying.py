"""Signs that answers were copied from a classmate. They are for a person, and change no mark."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby

import numpy as np

from geocourse.homework._contract import labelled, number_of
from geocourse.homework._grade.inbox import Inbox
from geocourse.homework._grade.names import code
from geocourse.homework._grade.results import Result
from geocourse.homework._grade.scoring import Marker
from geocourse.homework._people import Student
from geocourse.homework._wording import few

_LEAST_WORDS = 8  # two students may well give the same shorter answer
_LEAST_PARTS = 3  # in a large class, some classmate's numbers fit any one or two


class Copying:
    def __init__(self, students: Sequence[Student], marker: Marker, inbox: Inbox) -> None:
        self._students, self._marker, self._inbox = students, marker, inbox
        slots = marker.assignment.slots
        self._numeric = [k for k, slot in slots.items() if slot.kind in ("number", "design")]
        self._written = [k for k, slot in slots.items() if slot.kind == "written"]

    def look_at(self, result: Result) -> None:
        if result.submission and result.marks:
            answers = result.submission.reading.answers
            self._compare_numbers(result, answers)
            self._compare_words(result, answers)

    def _compare_numbers(self, result: Result, answers: dict[str, float | str]) -> None:
        """Count the answers that are not right, in problems where one classmate's fit them all.

        Of two students with the same answers, only the one whose numbers they fit less is flagged.
        """
        given = [label for label in self._numeric if label in answers]
        problems = [list(labels) for _, labels in groupby(given, number_of)]
        missed = [_unexplained(result, labels) for labels in problems]
        needed = max(2, min(_LEAST_PARTS, len(self._numeric)))
        if sum(map(len, missed)) < needed:
            return
        right, same = zip(*(self._fitting(labels, answers) for labels in problems), strict=True)
        fits = np.array([(a | b).all(axis=0) for a, b in zip(right, same, strict=True)])
        counts = np.array([len(labels) for labels in missed]) @ fits
        own = sum(result.marks[label].outcome == "right" for label in given)
        counts[np.concatenate(right).sum(axis=0) <= own] = 0
        best = np.flatnonzero(counts >= max(needed, counts.max())).tolist()
        if who := _others(result, [self._students[n].id for n in best]):
            labels = [k for n, some in enumerate(missed) if fits[n, best[0]] for k in some]
            fit = self._naming(
                result, "these fit the numbers of {}, and not the student's own", who
            )
            result.for_marker.append(f"{', '.join(labels)}: {fit}")

    def _fitting(
        self, labels: list[str], answers: dict[str, float | str]
    ) -> tuple[np.ndarray, np.ndarray]:
        """By answer and student: whether it would be right for them, and whether they gave it."""
        low, high, theirs = self._class[:, [self._numeric.index(k) for k in labels]].T
        values = np.array([[answers[label]] for label in labels])
        return (low <= values) & (values <= high), np.isclose(values, theirs, rtol=0.005, atol=0)

    @cached_property
    def _class(self) -> np.ndarray:
        """By student and part: the ends of the range accepted, and what they gave."""
        table = []
        for student in self._students:
            gave = {k: v for f in self._inbox.of(student) for k, v in f.reading.answers.items()}
            parts = labelled(self._marker.questions(student))
            table.append(
                [(parts[k].low, parts[k].high, gave.get(k, np.nan)) for k in self._numeric]
            )
        return np.array(table)

    def _compare_words(self, result: Result, answers: dict[str, float | str]) -> None:
        for label in self._written:
            authors = self._authors.get((label, _words(answers.get(label, ""))), {})
            if who := _others(result, list(authors)):
                same = self._naming(result, "with the same words as that of {}", who)
                result.marks[label].readings = same

    def _naming(self, result: Result, phrase: str, ids: list[str]) -> str:
        codes = sorted(code(self._marker.assignment, id) for id in ids)
        return result.naming(phrase, few(ids, 3), few(codes, 3))

    @cached_property
    def _authors(self) -> dict[tuple[str, str], dict[str, None]]:
        authors: defaultdict[tuple[str, str], dict[str, None]] = defaultdict(dict)
        for student in self._students:
            for file in self._inbox.of(student):
                for label in self._written:
                    if words := _words(file.reading.answers.get(label, "")):
                        authors[label, words][student.id] = None
        return authors


def _others(result: Result, ids: list[str]) -> list[str]:
    own = {student.id for student in [result.student, *result.members]}
    return [id for id in ids if id not in own]


def _unexplained(result: Result, labels: list[str]) -> list[str]:
    """One problem's answers that are not right, unless they start from a slip that it lists."""
    missed = [label for label in labels if result.marks[label].outcome != "right"]
    if not missed:
        return []
    part, first = labelled(result.questions)[missed[0]], result.marks[missed[0]]
    return [] if any(why in first.slip for why in part.slips) else missed


def _words(answer: float | str) -> str:
    """A written answer without its case, punctuation or numbers, if it is long enough to tell."""
    words = re.findall(r"[^\W\d_]+", str(answer).casefold())
    return " ".join(words) if len(words) >= _LEAST_WORDS else ""
