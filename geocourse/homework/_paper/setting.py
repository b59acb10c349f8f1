"""What an assignment file says of a paper: its cover, its sections, and each question's numbers."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Literal

from geocourse._errors import InputError
from geocourse._text import Verbatim
from geocourse.homework import _assignment
from geocourse.homework._assignment import Entry, _known, _own_code
from geocourse.homework._contract import printable
from geocourse.homework._following import moved_by
from geocourse.problems import Problem, Question

Kind = Literal["examination", "resit", "tutorial"]
_COVER: dict[str, Any] = {"institution": "", "course": "", "date": "", "resit_date": "", "time": ""}
_COVER |= {"formula_sheet": True, "last_lesson": 0}
_FILE = ("format", "seed", "follow_through", "paper", "section", "problem")
_SECTION = {"name": "", "answer": 0}
_QUESTION = {"title": "", "section": "", "drop": [], "numbers": {}, "graph_paper": ""}
_WANTED = {str: "text in quotes", bool: "true or false", int: "a whole number"}
_WANTED |= {list: 'a list, such as ["c"]', dict: "a table, such as { H = 6 }"}
_GRIDS = ("linear", "log", "none")
_SAMPLES = 100  # draws, from which the usual values of a problem are found


@dataclass(frozen=True)
class Set:
    """One question of the paper. `marks` has the parts that are asked, by their original keys."""

    title: str
    problem: Problem
    question: Question
    marks: dict[str, int]
    graph_paper: str

    @property
    def total(self) -> int:
        return sum(self.marks.values())


@dataclass(frozen=True)
class Section:
    """`answer` is how many of its questions a candidate must."""

    name: str
    answer: int
    questions: list[Set]

    @property
    def total(self) -> int:
        return sum(question.total for question in self.questions[: self.answer])


@dataclass(frozen=True)
class Paper:
    """`notes` are for the lecturer to read before it is printed."""

    kind: Kind
    title: str
    instructions: str
    cover: dict[str, Any]
    sections: list[Section]
    notes: list[str] = field(default_factory=list)

    @property
    def total(self) -> int:
        return sum(section.total for section in self.sections)

    @property
    def date(self) -> str:
        return str(self.cover["resit_date" if self.kind == "resit" else "date"])

    def footer(self, file: str) -> str:
        """What names every page of the "paper" or the "scheme"."""
        name = ": ".join(filter(None, [self.cover["course"], self.title]))
        return f"{name}. Marking scheme" if file == "scheme" else name


def read(path: Path, kind: Kind) -> Paper:
    name, found = _assignment.load(path)
    try:
        return _paper(found, path.parent, kind)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _paper(found: dict[str, Any], folder: Path, kind: Kind) -> Paper:
    _known(found, [*_assignment._DEFAULTS, *_FILE], "setting")
    cover = _settings(found.pop("paper", {}), _COVER, "[paper]")
    blocks = found.pop("section", [])
    if not isinstance(blocks, list):
        raise InputError("write [[section]] with double brackets.")
    named = [_settings(block, _SECTION, "[[section]]") for block in blocks]
    problems = found.get("problem") if isinstance(found.get("problem"), list) else []
    wishes = [_wishes(block) for block in problems or [] if isinstance(block, dict)]
    assignment, drawn, _ = _assignment._assignment({"scheme_points": True} | found, folder, None)
    notes: list[str] = []
    placed: dict[str, list[Set]] = {section["name"]: [] for section in named} or {"": []}
    for number, (entry, problem) in enumerate(zip(assignment.entries, drawn, strict=True), 1):
        said: list[str] = []
        try:
            wish = _settings(wishes[number - 1], _QUESTION, "[[problem]]")
            _check(problem, wish["numbers"], entry.own, said if kind == "examination" else [])
            question = _drawn(problem, f"{assignment.seed}/{number}", wish["numbers"], kind, said)
            points = found["problem"][number - 1].get("points")
            marks = _marks(entry, _kept(problem, question, wish["drop"], said), points)
            if wish["section"] not in placed:
                names = ", ".join(f'"{name}"' for name in placed if name) or "none"
                raise InputError(f"give it one of the file's sections, which are: {names}.")
            said += _hard_to_mark(question, marks)
            grid = _graph_paper(question, wish["graph_paper"])
        except InputError as error:
            raise InputError(f"problem {number}: {error}") from None
        title = Verbatim(wish["title"]) or question.title
        placed[wish["section"]].append(Set(title, problem, question, marks, grid))
        notes += [f"Problem {number}: {note}" for note in said]
    if len(placed) < len(named):
        raise InputError("two sections have the same name.")
    choices = [section["answer"] for section in named] or [0]
    sections = [_section(*each, n) for each, n in zip(placed.items(), choices, strict=True)]
    titles = {"resit": f"{assignment.title} (resit)", "tutorial": "Tutorial sheet"}
    return Paper(
        kind, titles.get(kind, assignment.title), assignment.instructions, cover, sections, notes
    )


def _wishes(block: dict[str, Any]) -> dict[str, Any]:
    """Take from a [[problem]] what only a paper knows, and what may be a misspelling of it."""
    ours = [key for key in block if get_close_matches(key, _QUESTION, cutoff=0.75)]
    return {key: block.pop(key) for key in ours}


def _settings(given: Any, defaults: Mapping[str, Any], where: str) -> dict[str, Any]:
    if not isinstance(given, dict):
        raise InputError(f"{where} must head a block of settings.")
    _known(given, defaults, f"setting of {where}")
    for key, value in given.items():
        if type(value) is not type(defaults[key]):
            raise InputError(f"{key} = {value} should be {_WANTED[type(defaults[key])]}.")
        if type(value) is int and value < 0:
            raise InputError(f"{key} = {value} cannot be negative.")
    texts = {key: " ".join(printable(v).split()) for key, v in given.items() if isinstance(v, str)}
    return {**defaults, **given, **texts}


def _check(problem: Problem, numbers: dict[str, Any], own: bool, notes: list[str]) -> None:
    """Compare fixed values with those that the problem draws, for which its working was written."""
    if not numbers:
        return
    with _own_code(problem.id):
        samples = [problem.given(seed) for seed in range(_SAMPLES)]
    _known(numbers, dict.fromkeys(name for sample in samples for name in sample), "number")
    for name, value in numbers.items():
        usual = [sample[name] for sample in samples if name in sample]
        if _shape(value) not in map(_shape, usual):
            raise InputError(f"{name} = {value!r} should be of the same form as {usual[0]!r}.")
        # A word that the draws repeat is one of a few that the working knows. A name is not.
        if isinstance(value, str) and value not in usual and not own and usual.count(usual[0]) > 1:
            known = " or ".join(f'"{each}"' for each in sorted(set(usual)))
            raise InputError(f'{name} = "{value}" should be {known}.')
        if _shape(value) is float and not min(usual) <= value <= max(usual):
            if value < 0 <= min(usual) and not own:
                raise InputError(f"{name} = {value:g} cannot be negative.")
            notes.append(
                f"{name} = {value:g} is outside its usual range, {min(usual):g} to "
                f"{max(usual):g}. Check that the question still makes sense."
            )


def _drawn(
    problem: Problem, seed: str, numbers: dict[str, Any], kind: Kind, notes: list[str]
) -> Question:
    """A resit or tutorial has numbers of its own, so that it gives nothing of the paper away."""
    with _own_code(problem.id):
        given = problem.given(f"{seed}/examination") | numbers
    if kind == "examination":
        fixed = ", ".join(f"{name} = {value}" for name, value in numbers.items())
        with _own_code(f"{problem.id} cannot be worked with {fixed}" if fixed else problem.id):
            question = replace(problem, numbers=lambda draw: given).draw(f"{seed}/{kind}")
    else:
        with _own_code(problem.id):
            draws = (problem.draw(f"{seed}/{kind}/{n}") for n in range(20))
            other = next((each for each in draws if each.given != given), None)
            question = other or problem.draw(f"{seed}/{kind}")
        if other is None:
            notes.append("it has no numbers to change, so it is as in the examination.")
    for part in question.parts:
        if part.sensible and not part.sensible[0] <= part.answer <= part.sensible[1]:
            notes.append(f"({part.key}) comes to {part.answer_text()}. Is that realistic?")
    return question


def _shape(value: Any) -> Any:
    if isinstance(value, list):
        return [_shape(each) for each in value]
    return float if type(value) in (int, float) and math.isfinite(value) else type(value).__name__


def _kept(problem: Problem, question: Question, drop: list[Any], notes: list[str]) -> list[str]:
    keys = [part.key for part in question.parts]
    _known([str(key) for key in drop], keys, "part")
    kept = [key for key in keys if key not in drop]
    if not kept:
        raise InputError("every part is dropped. Take the problem out instead.")
    for part in (part for part in question.parts if part.key in drop):
        resting = [] if part.kind == "written" else moved_by(problem, question, part.key)
        resting = [key for key in resting if key in kept]
        naming = [key for key in kept if f"({part.key})" in question.part(key).prompt]
        if needs := naming or (resting if part.kind == "design" else []):
            raise InputError(f"({needs[0]}) cannot be asked without ({part.key}). Drop both.")
        if resting:
            notes.append(
                f"({resting[0]}) still needs the working of ({part.key}), which is dropped. "
                "Read it through, and check its marks."
            )
    return kept


def _marks(entry: Entry, kept: list[str], points: Any) -> dict[str, int]:
    """Whole marks. One number for the question is shared among the parts that are kept."""
    weights = [entry.points[key] for key in kept]
    shared = isinstance(points, int | float)
    for value in [points] if shared else weights:
        if value != round(value):
            raise InputError(f"{value:g} is not a whole number of marks.")
    whole = share(round(points), weights) if shared else [round(weight) for weight in weights]
    return dict(zip(kept, whole, strict=True))


def _hard_to_mark(question: Question, marks: dict[str, int]) -> list[str]:
    notes, wanted = [], {}
    for key, worth in marks.items():
        part = question.part(key)
        if len(part.points) > 2 * worth > 0:
            wanted[key] = len(part.points)
        elif not worth:
            notes.append(f"({key}) is worth no marks. Give it some, or drop it.")
        elif part.kind == "written" and worth > 1 and not part.points:
            notes.append(f"({key}) has no marking points. Give it some with q.scheme.")
    if wanted:
        listed = ", ".join(f"{key} = {worth}" for key, worth in (marks | wanted).items())
        notes.append(f"many marking points share a mark. For a mark each: points = {{ {listed} }}")
    return notes


def share(total: int, weights: list[float]) -> list[int]:
    """`total` in whole numbers, each as near its weight's share as can be.

    >>> share(10, [1, 1, 1]), share(3, [9, 1, 1])
    ([4, 3, 3], [1, 1, 1])
    """
    shares = [0] * len(weights)
    for _ in range(total):  # the Huntington-Hill method, by which none goes without until it must
        claims = [
            (weight > 0 and not has, weight / math.sqrt(has * (has + 1) or 1))
            for weight, has in zip(weights, shares, strict=True)
        ]
        shares[claims.index(max(claims))] += 1
    return shares


def _graph_paper(question: Question, wish: str) -> str:
    if wish and wish not in _GRIDS:
        raise InputError(f'graph_paper = "{wish}" should be "linear", "log" or "none".')
    return wish or ("linear" if question.sketch and question.sketch.get("read") else "none")


def _section(name: str, questions: list[Set], answer: int) -> Section:
    if not questions:
        raise InputError(
            f'section {name} is empty. Give a [[problem]] the line: section = "{name}"'
        )
    if answer > len(questions):
        raise InputError(f"section {name} has answer = {answer}, but holds only {len(questions)}.")
    totals = [question.total for question in questions]
    if 0 < answer < len(questions) and len(set(totals)) > 1:
        raise InputError(
            f"section {name} offers a choice, so its questions need equal marks, but they have "
            f"{', '.join(map(str, totals))}. Give each the same, as in: points = {max(totals)}"
        )
    return Section(name, answer or len(questions), questions)
