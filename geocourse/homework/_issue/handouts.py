"""A student's handout, and the one notebook for the whole class."""

import html
import json
import re
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.metadata import version
from typing import Any

from geocourse._text import markup, without_maths
from geocourse.homework import _contract, _formulas, _releases
from geocourse.homework._assignment import Assignment, Entry
from geocourse.homework._contract import Slot
from geocourse.homework._people import Student
from geocourse.homework._sketches import Sketched
from geocourse.homework._wording import counted, revised
from geocourse.problems import Problem, Question

_Cell = dict[str, Any]


def handout(assignment: Assignment, student: Student, paper: Sketched) -> str:
    """One student's notebook, which reads in full before anything is run."""
    stamp = _contract.stamp(assignment.code, student.id)
    name = student.name and f"<b>{html.escape(student.name)}</b> "
    own = {n: [q] for n, (q, _) in enumerate(paper, 1) if assignment.entries[n - 1].own}
    charts = {n: q.sketch for n, (q, sketch) in enumerate(paper, 1) if sketch and sketch.read}
    seeds = {n: q.given["seed"] for n, (q, _) in enumerate(paper, 1) if "seed" in q.given}
    id = json.dumps(student.id, ensure_ascii=False)
    live = assignment.hints or assignment.self_checks
    cells = [
        _opening(assignment, f"{name}({stamp})", "Your numbers are your own. Run the next cell."),
        _start(assignment, id, own if live else None, charts=charts, seeds=seeds),
    ]
    for number, (question, sketch) in enumerate(paper, 1):
        picture, attachments = "", {}
        if sketch:
            file, alt = f"sketch-{number}.png", _entities(sketch.alt)
            picture = f'\n\n<img src="attachment:{file}" alt="{alt}" width="{sketch.width}">'
            attachments = {"attachments": {file: {"image/png": sketch.png}}}
        text = f"{_heading(assignment, number)}\n\n{_block(question.html())}{picture}"
        cells.append(_text(text) | attachments)
        if number in charts:
            cells.append(_code(f"paper.chart({number})  # the same chart, with a crosshair"))
        if number in seeds:
            cells.append(_seed(number))
        for part in question.parts:
            label = f"{number}{part.key}"
            cells += [_text(_block(part.html(label))), _answer(label, assignment.slots[label])]
    return _notebook([*cells, _closing([question.revision for question, _ in paper])])


def for_class(
    assignment: Assignment, problems: Sequence[Problem], own: Mapping[int, Sequence[Question]]
) -> str:
    """The notebook in which any student types their id. `own` has the instructor's variants."""
    first = (
        "Type your student id between the quotes in the next cell, and choose *Run ▸ Run All "
        "Cells* to see your problems. **Check the id**: your numbers follow from it."
    )
    cells = [
        _opening(assignment, "", first),
        _start(assignment, '""  # type your student id between the quotes', own),
    ]
    for number, entry in enumerate(assignment.entries, 1):
        cells += [_text(_heading(assignment, number)), _code(f"paper.show({number})")]
        if "seed" in problems[number - 1].given():
            cells.append(_seed(number))
        cells += [_answer(f"{number}{key}", slot) for key, slot in entry.slots.items()]
    return _notebook([*cells, _closing([problem.revision for problem in problems])])


def of_page(body: str) -> str:
    """A page's body as a notebook."""
    return _notebook([_text(_block(body))])


def _opening(assignment: Assignment, who: str, first: str) -> _Cell:
    steps = [
        first,
        "Each part has an `answer` line. Put a number or a variable in place of its three dots, "
        "and run the cell: it confirms what it recorded. Do your working above the line, or in "
        "cells of your own.",
        "Keep at least three significant figures. Your number must be in the unit that follows "
        "it, and you may change that unit to another of its kind. Read what was recorded.",
    ]
    if assignment.follow_through:
        steps.append("Right working from an earlier wrong answer earns credit, so carry on.")
    if assignment.self_checks:
        steps.append("You are told at once whether an answer is right, and may try again.")
    if assignment.hints:
        label = next(iter(assignment.slots))
        steps.append(f'For a hint, run `hint("{label}")` in a new cell. Run it again for the next.')
    blocks = [
        f"# {_entities(assignment.title)}",
        who and _block(f"<p>{who}</p>"),
        assignment.instructions
        and _block(f"<p>{html.escape(assignment.instructions)}</p>", "<br>"),
        "\n".join(f"- {step}" for step in steps),
    ]
    return _text("\n\n".join(filter(None, blocks)))


def _closing(revisions: Sequence[int]) -> _Cell:
    return _text(
        "## Handing in\n\nChoose *Kernel ▸ Restart Kernel and Run All Cells*, and see that every "
        "part says **Recorded**. Then save, and hand in this `.ipynb` file itself, not a PDF. "
        "Binder keeps nothing, so there choose *File ▸ Download* whenever you stop.\n\n"
        f"<small>{revised(revisions)}</small>"
    )


def _start(
    assignment: Assignment, id: str, own: Mapping[int, Sequence[Question]] | None, **more: Any
) -> _Cell:
    """The first code cell. With `own` None, it does not say which problems these are."""
    settings: dict[str, Any] = {
        "parts": assignment.slots,
        "hints": assignment.hints,
        "self_checks": assignment.self_checks,
        "problems": [],
        **{name: value for name, value in more.items() if value},
    }
    if own is not None:
        settings |= {"seed": assignment.seed, "release": _release()}
        settings["problems"] = [
            _problem(entry, own.get(number, []), assignment.hints)
            for number, entry in enumerate(assignment.entries, 1)
        ]
    names = (
        "answer, hint = paper.answer, paper.hint" if assignment.hints else "answer = paper.answer"
    )
    return _code(
        f"student_id = {id}\n\n# Leave the rest of this cell as it is.\n"
        "from geocourse.homework import Paper\n\n"
        f'paper = Paper(student_id, "{assignment.code}", "{_contract.pack(settings)}")\n{names}'
    )


@cache
def _release() -> str:
    return version("geocourse")


def _problem(entry: Entry, variants: Sequence[Question], hints: bool) -> dict[str, Any]:
    """A release that reads no revision must find the fingerprint wrong, unless it has this one."""
    if entry.own:
        return {"revision": entry.revision, "variants": [_unanswered(q, hints) for q in variants]}
    beyond = "" if _releases.revisions(entry.id) == [entry.revision] else f"/{entry.revision}"
    named = {"id": entry.id, "revision": entry.revision, "tolerances": entry.tolerances}
    return named | {"fingerprint": entry.fingerprint + beyond}


def _unanswered(question: Question, hints: bool) -> dict[str, Any]:
    """Only what a student may see: no answer, slip or solution, and no number left unstated."""
    parts = [
        {name: getattr(part, name) for name in ("key", "kind", "prompt", "unit", "options")}
        | {"solution": "", "hints": part.hints if hints else []}
        for part in question.parts
    ]
    given = {name: value for name, value in question.given.items() if name == "seed"}
    stated = {name: getattr(question, name) for name in ("id", "title", "statement", "sketch")}
    return stated | {"seed": 0, "given": given, "parts": parts}


def _heading(assignment: Assignment, number: int) -> str:
    entry = assignment.entries[number - 1]
    points = counted(sum(entry.points.values()), "point")
    title = markup(entry.title if assignment.release else without_maths(entry.title))
    title = _formulas.rewritten(title, _formula, lambda words: _entities(_formulas.as_text(words)))
    return f"## {number}. {title} ({points})"


def _seed(number: int) -> _Cell:
    return _code(f"seed = paper.seed({number})  # your own, for this problem\nprint(seed)")


def _answer(label: str, slot: Slot) -> _Cell:
    advice = {
        "choice": "  # one letter, in quotes",
        "written": '  # your own words, between triple quotes: """like this"""',
    }
    unit = slot.unit and f', "{slot.unit}"'
    return _code(f'answer("{label}", ...{unit}){advice.get(slot.kind, "")}')


def _entities(text: str) -> str:
    """Plain text in which Markdown, HTML and MathJax find nothing to act on."""
    text = re.sub(r"""[&<>"\\`*_\[\]#~|]""", lambda m: f"&#{ord(m[0])};", text)
    return re.sub(r"\s+", " ", text).replace("$", "\uff04")


def _formula(latex: str, display: bool) -> str:
    """JupyterLab drops MathML from Markdown."""
    return f"$${latex}$$" if display else f"${latex}$"


def _block(text: str, newline: str = " ") -> str:
    """HTML that Markdown passes over, and in which MathJax finds only the formulas."""

    def words(text: str) -> str:
        return re.sub(r"[$\\]", lambda m: f"<span>&#{ord(m[0])};</span>", text)

    return f"<div>{newline.join(_formulas.rewritten(text, _formula, words).splitlines())}</div>"


def _text(source: str) -> _Cell:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def _code(source: str) -> _Cell:
    return _text(source) | {"cell_type": "code", "execution_count": None, "outputs": []}


def _notebook(cells: Sequence[_Cell]) -> str:
    kernel = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
    notebook = {
        "cells": [cell | {"id": f"cell-{n}"} for n, cell in enumerate(cells)],
        "metadata": {"kernelspec": kernel, "language_info": {"name": "python"}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
