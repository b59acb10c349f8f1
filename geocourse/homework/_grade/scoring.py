"""The marks for one notebook. Where two readings of it earn different marks, the part waits."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from geocourse import units
from geocourse._errors import InputError
from geocourse._text import without_maths
from geocourse.homework import _assignment, _contract, _following, _releases
from geocourse.homework._assignment import Assignment
from geocourse.homework._folder import OWN_PROBLEMS, Folder
from geocourse.homework._grade.answers import Reading
from geocourse.homework._grade.results import Mark
from geocourse.homework._people import Student
from geocourse.homework._wording import figure
from geocourse.problems import Part, Problem, Question, Verdict, find, mark
from geocourse.problems._marking import worked

_Answers: TypeAlias = Mapping[str, float | str | None]
_WITHOUT = "Follow-through that was judged before stands, and any other is left to you."
_STORED = ("status", "message", "value", "slip", "doubtful")


class Marker:
    """Marks against the stored questions.

    A problem's definition serves only for follow-through, and only while it gives the stored
    answers. `warnings` names those that do not.
    """

    def __init__(self, folder: Folder, assignment: Assignment) -> None:
        self._folder, self.assignment = folder, assignment
        self.warnings: dict[str, None] = {}
        self._own: dict[str, Problem] = {}
        self._problems: dict[tuple[int, int], Problem | None] = {}
        if any(entry.own for entry in assignment.entries):
            path = folder.root / OWN_PROBLEMS
            try:
                self._own = _assignment.own_problems(path.read_bytes(), path)
            except (InputError, OSError) as error:
                self.warnings[f"Your own problems could not be loaded: {error}"] = None

    def problem(self, number: int, revision: int) -> Problem | None:
        """The definition of problem `number`, if it is to be had."""
        if (number, revision) not in self._problems:
            entry = self.assignment.entries[number - 1]
            self._problems[number, revision] = None
            with suppress(KeyError, InputError):
                found = (self._own[entry.id] if entry.own else find(entry.id)).at(revision)
                self._problems[number, revision] = _contract.with_tolerances(
                    found, entry.tolerances
                )
        return self._problems[number, revision]

    def questions(self, student: Student) -> list[Question]:
        questions = self._folder.questions(student.id, self.assignment)
        if questions is None:
            raise InputError(f"The questions of {student.id} are gone: run `homework make` again.")
        return questions

    def drawn_for(self, id: str, stored: Sequence[Question]) -> list[Question] | None:
        """What the class notebook showed for any id, if the problems still give `stored`."""
        drawn = []
        for number, question in enumerate(stored, 1):
            problem = self.problem(number, question.revision)
            if not problem or not _following.reproduces(problem, question):
                return None
            drawn.append(self.assignment.draw_for(id, number, problem))
        return drawn

    def marks(
        self, questions: Sequence[Question], reading: Reading, student: Student | None = None
    ) -> dict[str, Mark]:
        """By label. A `student`'s follow-through is kept, against a change in the problem bank."""
        name = f"results/verdicts/{_contract.slug(student.id)}.json" if student else ""
        earlier = ((name and self._folder.load(name)) or {}).get("problems", {})
        marks: dict[str, Mark] = {}
        kept = {}
        for number, question in enumerate(questions, 1):
            script, *rivals = self._scripts(number, question, reading)
            marks |= script.marks(earlier.get(str(number), {}), rivals)
            if script.to_keep:
                kept[str(number)] = script.to_keep
        if name and kept != earlier:
            self._folder.store(name, {"problems": kept})
        return marks

    def as_worked(self, questions: Sequence[Question], reading: Reading) -> list[Question]:
        """The questions that the student saw, solved from their own accepted choices."""
        return [self._scripts(n, q, reading)[0].worked() for n, q in enumerate(questions, 1)]

    def _scripts(self, number: int, stored: Question, reading: Reading) -> list["_Script"]:
        """For the revision on show, and then for any other that the student may have gone by.

        An old notebook showed, and checked by, the revision of whichever release opened it.
        """
        entry, revisions = self.assignment.entries[number - 1], [stored.revision]
        if not self.assignment.release and not entry.own:
            either = _releases.revisions(entry.id)
            if _releases.answers_differ(entry.id) and not reading.printed_for:
                shown = reading.revisions.get(str(number))
                revisions = [shown, stored.revision] if shown in either else revisions + either
            elif self.assignment.self_checks:
                revisions += either
        scripts = []
        for revision in dict.fromkeys(revisions):
            problem = self.problem(number, revision)
            question = (
                problem.draw(stored.seed) if problem and revision != stored.revision else stored
            )
            scripts.append(_Script(self, number, question, reading))
        return scripts


def _after_own_path(parts: Sequence[Part], wrong: Sequence[str]) -> list[str]:
    """The wrong parts that come after a wrong one or a free choice."""
    first = next(part for part in parts if part.key in wrong or part.kind == "design")
    return [part.key for part in parts[parts.index(first) + 1 :] if part.key in wrong]


class _Guess(NamedTuple):
    """Another reading of an answer. Unless it is `as_likely`, it counts only if it earns more."""

    value: float | str
    why: str
    as_likely: bool = False


class _Script:
    """One notebook's answers to one question."""

    def __init__(self, marker: Marker, number: int, question: Question, reading: Reading) -> None:
        self._marker, self._question, self._reading = marker, question, reading
        self._assignment, self._number = marker.assignment, number
        self._defined = marker.problem(number, question.revision)
        self._labels = {part.key: f"{number}{part.key}" for part in question.parts}
        self._answers = {key: reading.answers.get(label) for key, label in self._labels.items()}
        self._failure = "is missing, or no longer gives the stored answers"
        self.to_keep: dict[str, Any] = {}

    @cached_property
    def _problem(self) -> Problem | None:
        sound = self._defined and _following.reproduces(self._defined, self._question)
        return self._defined if sound else None

    @cached_property
    def _reworded(self) -> Question:
        """With today's wording of its options, since a choice follows through only among those."""
        if not self._problem:
            return self._question
        now = self._problem.resolve(self._question, {})
        parts = [replace(part, options=now[part.key].options) for part in self._question.parts]
        return replace(self._question, parts=parts)

    def worked(self) -> Question:
        question = self._question
        if any(part.kind == "design" for part in question.parts[:-1]) and self._problem:
            with suppress(Exception):  # `marks` has said so, if an instructor's own code breaks
                parts = worked(question, self._answers, self._problem)
                question = replace(question, parts=list(parts.values()))
        return self._assignment.as_issued(self._number, question)

    def marks(
        self, earlier: Mapping[str, Any], rivals: Sequence["_Script"] = ()
    ) -> dict[str, Mark]:
        verdicts, unsure = self._verdicts(earlier)
        marks = {key: self._scored(key, verdict) for key, verdict in verdicts.items()}
        for key in unsure:
            why = "it may follow from an earlier answer, which could not be checked"
            self._hold(key, marks, why)
        self._try_other_readings(marks)
        for key, verdict in verdicts.items():
            if verdict.doubtful:
                self._hold(key, marks, "it may be a fair rounding, or a known slip", verdict.slip)
        for rival in rivals:
            self._set_against(rival, marks)
        self._hold_what_may_follow(marks)
        return {self._labels[key]: mark for key, mark in marks.items()}

    def _set_against(self, rival: "_Script", marks: dict[str, Mark]) -> None:
        theirs = rival.marks({})
        for key, label in self._labels.items():
            here, there = marks[key].points or 0.0, theirs[label].points or 0.0
            if there > here:
                one, other = self._question.revision, rival._question.revision
                readings = (
                    f"it earns {figure(here)} on revision {one}, and {figure(there)} on {other}"
                )
                self._hold(key, marks, "it may answer another revision of the problem", readings)

    def _judged(self, answers: _Answers, problem: Problem | None) -> dict[str, Verdict]:
        """Each number goes in as it was typed, since a rounding is fair in the unit typed."""
        typed: dict[str, Any] = dict(answers)
        for key, value in answers.items():
            if (unit := self._reading.units.get(self._labels[key])) and isinstance(value, float):
                typed[key] = units.convert(value, self._question.part(key).unit, unit), unit
        return mark(self._reworded if problem else self._question, typed, problem)

    def _followed(self, answers: _Answers) -> dict[str, Verdict] | None:
        """The verdicts with follow-through, if the definition can be trusted to give them."""
        try:
            return self._judged(answers, self._problem) if self._problem else None
        except Exception as error:  # a wild answer can break an instructor's own code
            self._failure = f"stopped with {type(error).__name__} on a student's own answer"
            return None

    def _verdicts(self, earlier: Mapping[str, Any]) -> tuple[dict[str, Verdict], list[str]]:
        """The verdicts on the answers as they were read, and the parts that cannot be judged."""
        parts, plain = self._question.parts, self._judged(self._answers, None)
        wrong = [part.key for part in parts if plain[part.key].status == "wrong"]
        chosen = any(part.kind == "design" for part in parts[:-1])
        if not wrong and not chosen:
            return plain, []
        verdicts = self._followed(self._answers)
        if verdicts is None and (chosen or wrong != [parts[0].key]):
            warning = f"The definition of {self._question.id} {self._failure}. {_WITHOUT}"
            self._marker.warnings[warning] = None
            if earlier.get("answers") != self._answers:
                return plain, _after_own_path(parts, wrong)
            verdicts = {key: Verdict(**stored) for key, stored in earlier["verdicts"].items()}
        verdicts = verdicts or plain
        stored = {k: {name: getattr(v, name) for name in _STORED} for k, v in verdicts.items()}
        self.to_keep = {"answers": self._answers, "verdicts": stored}
        return verdicts, []

    def _points(self, key: str, verdict: Verdict) -> float:
        share = {"right": 1.0, "follow-through": self._assignment.follow_through}
        return self._assignment.points[self._labels[key]] * share.get(verdict.status, 0.0)

    def _shown(self, key: str, value: float | str | None) -> str:
        return "" if value is None else self._assignment.slots[self._labels[key]].show(value)

    def _scored(self, key: str, verdict: Verdict) -> Mark:
        label, reading = self._labels[key], self._reading
        message = verdict.message.removeprefix("Not yet. ").removeprefix("Correct.").strip()
        if verdict.status == "right" and self._question.part(key).judged:
            message = "Careful engineers would accept that."  # with no word of carrying on
        if not self._assignment.release and self._assignment.entries[self._number - 1].own:
            message = without_maths(message)
        scored = Mark(
            verdict.status,
            self._points(key, verdict),
            self._shown(key, self._answers[key]) or reading.typed.get(label, ""),
            "" if verdict.status in ("blank", "written") else message,
            verdict.slip,
            remark=reading.remarks.get(label, ""),
        )
        if verdict.status == "written":
            words = [*reading.others.get(label, []), verdict.value]
            scored.answer, scored.waits_for = "\n\n".join(map(str, words)), "it is a written answer"
            scored.points = None if self._assignment.points[label] else 0.0
        return scored

    def _hold(self, key: str, marks: dict[str, Mark], why: str, readings: str = "") -> None:
        """Leave a part to a person, unless it is worth nothing or waits already."""
        if marks[key].points is not None and self._assignment.points[self._labels[key]]:
            marks[key] = Mark(
                "unreadable", None, marks[key].answer, waits_for=why, readings=readings
            )

    def _guesses(self, part: Part, as_read: Mark) -> Iterator[_Guess]:
        label, reading, value = self._labels[part.key], self._reading, self._answers[part.key]
        for other in reading.others.get(label, []):
            yield _Guess(other, "it is answered more than once", as_likely=True)
        if as_read.outcome == "right":
            return
        if label in reading.former:
            yield _Guess(reading.former[label], "it was changed after its cell was run")
        if part.kind == "choice":
            return
        unit = reading.units.get(label, part.unit)
        if isinstance(value, float) and units.size(unit) != 1:
            why = f"its number may be in the package's own units, and not converted to {unit}"
            yield _Guess(value / units.size(unit), why)
        if isinstance(value, float) and not unit and abs(value) >= 1000:
            yield _Guess(value / 1000, "its number may be in ones, where thousands were asked for")
        if isinstance(value, float) and unit in ("", "%"):
            yield _Guess(value / 100, "its number may be a percentage, and so 100 times too large")
        if value is None and label not in reading.others:
            meant = (n / size for n in reading.worked for size in (1, units.size(part.unit)))
            if fitting := [n for n in meant if part.low <= n <= part.high]:
                yield _Guess(fitting[0], "it is blank, but the working has a number that would do")

    def _try_other_readings(self, marks: dict[str, Mark]) -> None:
        """Go down the parts, taking each one's best reading, and hold what that changes."""
        best = dict.fromkeys(self._answers)
        for part in self._question.parts:
            key, as_read = part.key, marks[part.key]
            best[key] = value = self._answers[key]
            if part.kind == "written":
                continue
            guesses = list(self._guesses(part, as_read))
            earlier = [k for k, v in best.items() if v is not None and v != self._answers[k]]
            earned = {g.value: self._earned(key, best | {key: g.value}) for g in guesses}
            if value is not None:
                now = self._earned(key, best) if earlier else as_read.points or 0.0
                if now != as_read.points:
                    told = " and ".join(
                        f"{self._labels[k]} is {self._shown(k, best[k])}" for k in earlier
                    )
                    readings = f"it earns {figure(as_read.points)}, or {figure(now)} if {told}"
                    self._hold(key, marks, "it depends on how an earlier part is read", readings)
                earned = {value: now} | earned
            self._weigh(key, marks, guesses, earned)
            best[key] = max(earned, key=earned.__getitem__, default=None)

    def _earned(self, key: str, answers: _Answers) -> float:
        return self._points(key, (self._followed(answers) or self._judged(answers, None))[key])

    def _weigh(
        self, key: str, marks: dict[str, Mark], guesses: list[_Guess], earned: dict[Any, float]
    ) -> None:
        """Hold a part that could not be read, or whose readings earn different marks."""
        value, label = self._answers[key], self._labels[key]
        own = earned.get(value, 0.0)
        telling = [
            g for g in guesses if earned[g.value] > own or (g.as_likely and earned[g.value] < own)
        ]
        unread = self._reading.unread.get(label, "") if marks[key].outcome != "right" else ""
        if unread or telling:
            listed = [value, *(g.value for g in guesses if g.as_likely or g in telling)]
            told = (
                f"{self._shown(key, v)} earns {figure(earned[v])}"
                for v in dict.fromkeys(listed)
                if v is not None
            )
            self._hold(key, marks, unread or telling[0].why, ", and ".join(told))

    def _hold_what_may_follow(self, marks: dict[str, Mark]) -> None:
        """A wrong part may follow from an earlier value that was used, but not recorded."""
        parts = self._question.parts
        for n, part in enumerate(parts):
            label = self._labels[part.key]
            if part.kind == "written":
                if label in self._reading.unread and not self._answers[part.key]:
                    self._hold(part.key, marks, self._reading.unread[label])
                continue
            unknown = marks[part.key].points is None or part.kind == "design"
            later = [p.key for p in parts[n + 1 :] if marks[p.key].outcome == "wrong"]
            if later and unknown and self._answers[part.key] is None:
                moved = (
                    _following.moved_by(self._problem, self._question, part.key)
                    if self._problem
                    else later
                )
                for key in (key for key in later if key in moved):
                    self._hold(
                        key, marks, f"it may follow from a value for {label} that was not recorded"
                    )
