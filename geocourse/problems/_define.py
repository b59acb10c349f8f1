"""Writing a problem: one function draws its numbers, and another states and solves it."""

from __future__ import annotations

import hashlib
import json
import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from string import ascii_uppercase
from typing import Any, TypeVar

from geocourse import units
from geocourse._errors import InputError
from geocourse.problems._question import Part, Question
from geocourse.tables import Table

_T = TypeVar("_T")
DIFFICULTIES = ("concept", "routine", "standard", "design", "examination")


class _Rejected(Exception):
    """These numbers do not make a sensible problem."""


class _Reached(Exception):
    """The part that was wanted has been written."""


class Draw:
    """Round numbers from a seed. They come from SHA-256, so no machine or library changes them.

    `revision` is that of the problem whose numbers are wanted.
    """

    def __init__(self, *seed: int | str, revision: int = 1) -> None:
        self.revision = revision
        self._seed = "\n".join(map(str, seed))
        self._count = 0

    def _below(self, n: int) -> int:
        self._count += 1
        digest = hashlib.sha256(f"{self._seed}\n{self._count}".encode()).digest()
        return int.from_bytes(digest, "big") % n

    def step(self, low: float, high: float, step: float) -> float:
        """One of low, low + step, ... up to high."""
        if step <= 0 or high < low:
            raise InputError(f"step({low}, {high}, {step}) needs low ≤ high and a positive step")
        start, end, stride = (Decimal(f"{x:.12g}") for x in (low, high, step))
        return float(start + stride * self._below(int((end - start) / stride) + 1))

    def pick(self, options: Sequence[_T]) -> _T:
        """One of `options`."""
        return options[self._below(len(options))]

    def _lasting(self) -> Draw:
        """A `Draw` that starts again after a `require` fails, so that no outcome is favoured."""
        return Draw(self._seed, "lasting", revision=self.revision)

    def require(self, condition: object) -> None:
        """Throw these numbers away and draw again, unless `condition` holds."""
        if not condition:
            raise _Rejected


class Writer:
    """Collects a problem's statement and parts.

    Each part returns the value to carry on with: the right one, or the student's own when the
    problem is solved again from their answers. So work later parts out from what it returns.
    Values go in and out in the package's own units; `unit` is the one the student is asked for.
    `revision` is that of the problem that is wanted.
    """

    def __init__(
        self, id: str, seed: int | str, own: Mapping[str, float | str], revision: int = 1
    ) -> None:
        self.revision = revision
        self._id, self._seed, self._own = id, seed, own
        self._statement: list[str | dict[str, list[str]]] = []
        self._parts: list[Part] = []
        self._sketch: dict[str, Any] | None = None
        self._last = ""  # the part to stop at
        self._mistakes: dict[str, dict[str, float]] = {}  # every slip, told apart or not

    def say(self, *blocks: str | Table) -> None:
        """Add paragraphs or tables to the statement.

        Here and in every part, `c_v` gets its subscript, and LaTeX between dollar signs is typeset.
        """
        for block in blocks:
            if isinstance(block, str):
                self._statement.append(block)
                continue
            self._statement.append({h: cells for h, *cells in zip(*block.rows(), strict=True)})
            if block.note:
                self._statement.append(block.note)

    def sketch(self, chart: str, /, **arguments: Any) -> None:
        """Show a chart, named as under `geocourse.charts`: "ground.section", say."""
        self._sketch = {"chart": chart, "arguments": _as_stored(arguments)}

    def chart(self, chart: str, /, **arguments: Any) -> None:
        """Like `sketch`, for a chart to read or draw on: it gets a crosshair and straight edges."""
        self._sketch = {"chart": chart, "arguments": _as_stored(arguments), "read": True}

    def number(
        self,
        key: str,
        prompt: str,
        answer: float,
        unit: str = "",
        *,
        solution: str,
        hints: Sequence[str] = (),
        slips: Mapping[str, float] | None = None,
        tolerance: float = 0.02,
        absolute: float = 0.0,
        sensible: Sequence[float] = (),
        figures: int = 2,
        decimals: int | None = None,
        logarithm: bool = False,
    ) -> float:
        """Ask for a number.

        `slips` maps the explanation of each known mistake to the value it leads to. One that
        would pass on these numbers is left out; two alike are named together.
        `tolerance` is relative; `absolute`, for answers near zero, is in `unit`, and so is
        `sensible`, the range in which the answer is physically reasonable. The answer rounded to
        `figures` significant figures is right too. Where the prompt asks for more, raise it or
        give `decimals`. `logarithm` says that the working takes a log10, which ln may spoil.
        """
        size = units.size(unit)
        shown = self._finite(key, answer) / size
        margin = max(tolerance * abs(shown), absolute)
        if decimals is not None and shown:
            figures = max(2, decimals + math.floor(math.log10(abs(shown))) + 1)
        if not margin and shown:
            figures = 15  # only the exact answer will do
        distinct: dict[str, float] = {}
        self._mistakes[key] = {why: float(value) / size for why, value in (slips or {}).items()}
        for why, value in (slips or {}).items():
            slip = float(value) / size
            if math.isfinite(slip) and abs(slip - shown) > margin + 1e-6 * abs(slip):
                distinct[why] = slip
        self._add(
            Part(
                key, "number", prompt, solution, list(hints), shown, unit,
                low=shown - margin, high=shown + margin, tolerance=tolerance,
                slips=distinct, sensible=list(sensible), figures=figures, logarithm=logarithm,
            )
        )  # fmt: skip
        return float(self._own[key]) * size if key in self._own else float(answer)

    def design(
        self,
        key: str,
        prompt: str,
        example: float,
        unit: str = "",
        *,
        accept: tuple[float, float],
        too_low: str,
        too_high: str,
        solution: str,
        hints: Sequence[str] = (),
        sensible: Sequence[float] = (),
    ) -> float:
        """Ask for any value in the range `accept`, of which `example` is one."""
        size = units.size(unit)
        low, high = (self._finite(key, end) / size for end in accept)
        self._add(
            Part(
                key, "design", prompt, solution, list(hints), float(example) / size, unit,
                low=low, high=high, too_low=too_low, too_high=too_high, sensible=list(sensible),
            )
        )  # fmt: skip
        return float(self._own[key]) * size if key in self._own else float(example)

    def judgement(
        self,
        key: str,
        prompt: str,
        example: float,
        unit: str = "",
        *,
        accept: tuple[float, float],
        too_low: str,
        too_high: str,
        solution: str,
        hints: Sequence[str] = (),
        slips: Mapping[str, float | Callable[[float], float]] | None = None,
        sensible: Sequence[float] = (),
    ) -> float:
        """Ask for a value that the student must choose: from a construction, or scattered data.

        It is a `design` whose `accept` is the range that careful engineers would accept. `slips`
        names wrong methods that land outside it. One that is made with a sound reading, such as
        leaving it unsquared, is a function of the reading, and is known for any accepted one.
        """
        chosen = self.design(
            key, prompt, example, unit, accept=accept, too_low=too_low, too_high=too_high,
            solution=solution, hints=hints, sensible=sensible,
        )  # fmt: skip
        part, size = self._parts[-1], units.size(unit)
        every, spans = {}, {}
        for why, slip in (slips or {}).items():
            every[why] = float(slip(example) if callable(slip) else slip) / size
            if callable(slip):
                spans[why] = sorted(float(slip(end)) / size for end in accept)
        self._mistakes[key] = every
        outside = {why: v for why, v in every.items() if not part.low <= v <= part.high}
        self._amend(key, judged=True, slips=outside, spans=spans, tolerance=0.03)
        return chosen

    def choice(
        self,
        key: str,
        prompt: str,
        options: Mapping[str, str],
        *,
        right: int = 0,
        solution: str = "",
        hints: Sequence[str] = (),
    ) -> int:
        """Ask for one of `options`, each mapped to why it is right or wrong, in a shuffled order.

        `right` is the right option's position in `options`, and a position is returned.
        """
        draw = Draw(self._id, self._seed, key)
        order = dict(zip(ascii_uppercase, _shuffled(len(options), draw), strict=False))
        texts, reasons = list(options), list(options.values())
        self._add(
            Part(
                key, "choice", prompt, solution or reasons[right], list(hints),
                answer=next(letter for letter, i in order.items() if i == right),
                options={letter: texts[i] for letter, i in order.items()},
                reasons={letter: reasons[i] for letter, i in order.items()},
            )
        )  # fmt: skip
        return order.get(str(self._own.get(key)), right)

    def written(self, key: str, prompt: str, *, solution: str, hints: Sequence[str] = ()) -> None:
        """Ask for a few sentences, which a person marks. `solution` is a model answer."""
        self._add(Part(key, "written", prompt, solution, list(hints)))

    def scheme(self, key: str, *points: str, marks: float | None = None) -> None:
        """Say what earns the marks of part `key`: the steps of its method, or the points to make.

        The part is worth a mark for each of `points`, unless `marks` says otherwise.
        """
        self._amend(key, points=list(points), marks=len(points) if marks is None else marks)

    def construction(self, key: str, chart: str, /, **arguments: Any) -> None:
        """Show a chart, named as for `sketch`, with the solution of part `key`."""
        self._amend(key, drawing={"chart": chart, "arguments": _as_stored(arguments)})

    def fail(self, key: str, why: str) -> None:
        """Say that the student's design does not work, so that no answer to part `key` is right."""
        self._amend(key, unmet=why)

    def _amend(self, key: str, **changes: Any) -> None:
        for index, part in enumerate(self._parts):
            if part.key == key:
                self._parts[index] = replace(part, **changes)
                return
        raise InputError(f"{self._id}: write part ({key}) before saying more about it")

    def _add(self, part: Part) -> None:
        if not (part.key.isalpha() and part.key.isascii() and part.key.islower()):
            raise InputError(f"{self._id}: name part {part.key!r} with a small letter, such as 'a'")
        if any(part.key == earlier.key for earlier in self._parts):
            raise InputError(f"{self._id} has two parts called {part.key!r}")
        self._parts.append(part)
        if part.key == self._last:
            raise _Reached

    def _finite(self, key: str, value: float) -> float:
        if isinstance(value, complex) or not math.isfinite(value):
            raise InputError(f"{self._id}: part ({key}) comes out as {value}")
        return float(value)


@dataclass(frozen=True)
class Problem:
    """A problem's definition. Make one with the `problem` decorator.

    Its `id` and `revision` fix its question, answers and ranges for good.
    """

    id: str
    title: str
    difficulty: str
    numbers: Callable[[Draw], Mapping[str, Any]]
    write: Callable[..., None]
    revision: int = 1

    def at(self, revision: int) -> Problem:
        """This problem as it was at an earlier revision, or at this one."""
        if type(revision) is not int or not 1 <= revision <= self.revision:
            raise InputError(
                f"{self.id} has no revision {revision!r}: the latest here is {self.revision}. "
                "A later one needs a newer geocourse."
            )
        return replace(self, revision=revision)

    def given(self, seed: int | str = 0) -> dict[str, Any]:
        """The numbers for this seed."""
        draw = Draw(self.id, seed, revision=self.revision)
        for _ in range(2000):
            with suppress(_Rejected):
                return dict(_as_stored(self.numbers(draw)))
        raise InputError(f"{self.id}: 2,000 draws all failed `draw.require`; widen the ranges")

    def draw(self, seed: int | str = 0) -> Question:
        """The problem with this seed's numbers."""
        given = self.given(seed)
        writer = Writer(self.id, seed, {}, self.revision)
        self.write(writer, **given)
        written = writer._statement, writer._parts, writer._sketch
        return Question(self.id, self.title, seed, given, *written, self.revision)

    def resolve(self, question: Question, own: Mapping[str, float | str]) -> dict[str, Part]:
        """The parts of `question`, each solved from the student's `own` answers to earlier ones.

        An answer that makes a later step impossible ends the working: later parts are missing.
        """
        return dict(self._solve_up_to(question, own, ""))

    def _solve_up_to(
        self, question: Question, own: Mapping[str, float | str], key: str
    ) -> dict[str, Part]:
        """The parts as far as `key`, or as far as the numbers allow. With no `key`, all of them."""
        return _solved(self, question.seed, json.dumps([question.given, dict(own)]), key)


@lru_cache(maxsize=2048)
def _solved(problem: Problem, seed: int | str, numbers: str, key: str) -> dict[str, Part]:
    given, own = json.loads(numbers)
    writer = Writer(problem.id, seed, own, problem.revision)
    writer._last = key
    # Changed givens may break the code in any way. A student's answers can only break its sums.
    broken = (Exception,) if key else (ValueError, ArithmeticError, TypeError)
    with warnings.catch_warnings(), suppress(*broken):
        warnings.simplefilter("ignore")
        problem.write(writer, **given)
    return {part.key: part for part in writer._parts}


def problem(
    id: str,
    title: str,
    numbers: Callable[[Draw], Mapping[str, Any]] | None = None,
    *,
    difficulty: str = "standard",
    revision: int = 1,
) -> Callable[[Callable[..., None]], Problem]:
    """Make a problem of a function that takes a `Writer` and, by name, what `numbers` drew.

    To correct a problem that has been set, raise `revision`, and keep the old behaviour for when
    `draw.revision` or `q.revision` is lower.
    """
    if difficulty not in DIFFICULTIES:
        raise InputError(f"{id}: difficulty {difficulty!r} is not one of {', '.join(DIFFICULTIES)}")
    drawn = numbers or (lambda draw: {})
    return lambda write: Problem(id, title, difficulty, drawn, write, revision)


def _shuffled(n: int, draw: Draw) -> list[int]:
    left = list(range(n))
    return [left.pop(draw._below(len(left))) for _ in range(n)]


def _as_stored(values: Mapping[str, Any]) -> Any:
    """`values` as JSON would give them back, so that a stored question equals a fresh one."""

    def from_numpy(value: Any) -> Any:
        if not hasattr(value, "tolist"):
            raise InputError(f"{value!r} cannot be stored: use numbers, text, lists and dicts")
        return value.tolist()

    return json.loads(json.dumps(dict(values), default=from_numpy, allow_nan=False))
