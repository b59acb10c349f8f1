"""The site's forms: each as it first appears, and the Python, figures and script behind them."""

import ast
import contextlib
import functools
import html
import io
import itertools
import json
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any
from unittest import mock

import nbformat

from book import explorers, in_page, npm, pyodide, running
from book.in_page.form import PageForm
from geocourse.explorers._script import script
from geocourse.problems import _pictures, _view, find
from geocourse.problems._controller import Controller, MyWork

SCRIPTS, STYLES = ["exercises.js"], ["exercises.css"]
_WEB = Path(__file__).with_name("_web")
_FONT = "@fontsource/stix-two-math", "5.3.0"
# Where a problem has a figure, the site holds this many sets of numbers for its lesson, and for
# revision. New numbers goes through them all.
_LESSON_SETS, _PRACTICE_SETS = 3, 2

Numbers = tuple[str, int, int | str]  # a problem's id, its revision and a seed


def write_all(paths: Sequence[Path], static: Path) -> dict[Path, dict[int, str]]:
    """For each notebook, the HTML of its forms by the number of their cell."""
    with mock.patch.object(_pictures, "stored", {}):
        found = {path: dict(_controllers(path)) for path in paths}
    every = [controller for some in found.values() for controller in some.values()]
    lessons = {f"notebooks/{path.stem}": _parts(list(found[path].values())) for path in paths}
    pictures = _draw_all(every, static)
    write_shared(static, pictures, lessons)
    with mock.patch.object(_pictures, "stored", pictures):
        return {path: {n: _host(each) for n, each in found[path].items()} for path in paths}


def _controllers(path: Path) -> Iterator[tuple[int, Controller]]:
    """A cell shows a form if it ends in an `exercise`, or is tagged `form` and ends in another."""
    cells = nbformat.read(path, as_version=4).cells
    tagged = [n for n, cell in enumerate(cells) if "form" in cell.metadata.get("tags", [])]
    names: dict[str, Any] = {}
    for number, cell in enumerate(cells):
        if cell.cell_type != "code":
            continue
        if number <= max(tagged, default=-1):
            with contextlib.redirect_stdout(io.StringIO()):
                value = running.run_cell(cell.source, names, f"{path.name}, cell {number}")
        if number in tagged:
            yield number, type(value)(in_page.PageRecord(), **value.arguments)
        elif form := _exercise_in(cell.source):
            yield number, form


def _exercise_in(source: str) -> PageForm | None:
    try:
        *before, last = ast.parse(source).body
    except (SyntaxError, ValueError):  # IPython's own syntax, or no code at all
        return None
    shown = last.value if isinstance(last, ast.Expr) else None
    for line in before:
        if isinstance(line, ast.Assign) and ast.unparse(line.targets[0]) == ast.unparse(last):
            shown = line.value
    if not isinstance(shown, ast.Call) or ast.unparse(shown.func) != "exercise":
        return None
    named = {
        k.arg: ast.literal_eval(k.value) for k in shown.keywords if k.arg not in (None, "keep")
    }
    return PageForm(in_page.PageRecord(), *map(ast.literal_eval, shown.args), **named)


def _parts(controllers: list[Controller]) -> list[str]:
    """The parts that can be solved, which the contents page counts."""
    forms = [each for each in controllers if isinstance(each, PageForm)]
    parts = (
        f"{f.problem.id}/{part.key}" for f in forms for part in f.parts() if part.answer_text()
    )
    return list(dict.fromkeys(parts))


def _host(controller: Controller) -> str:
    """`data-kept` is the entry that shows whether there is saved work to wait for."""
    marks = {"address": in_page.address(controller)}
    if not isinstance(controller, MyWork):
        marks["kept"] = controller.hand if isinstance(controller, PageForm) else ""
    written = " ".join(f'data-{name}="{html.escape(value)}"' for name, value in marks.items())
    view = controller.ask({"do": "show"})["html"]
    return f'<div class="gc-form mathjax_ignore" {written}>{view}</div>'


def _draw_all(controllers: list[Controller], static: Path) -> dict[str, Any]:
    """Store every figure that these forms may come to show, and return `_pictures.stored`."""
    wanted: list[Numbers] = []
    forms = [each for each in controllers if isinstance(each, PageForm)]
    for form in forms:
        seed = form.arguments["seed"]
        first = seed if isinstance(seed, int) else 0
        seeds = [seed, *range(first + 1, first + _LESSON_SETS)]
        if len(forms) < len(controllers):  # the others are for revision, which sets these problems
            seeds += [_pictures.FIRST_FOR_PRACTICE + n for n in range(_PRACTICE_SETS)]
        # A student may still have any of them in hand from an earlier revision.
        revisions = range(1, form.problem.revision + 1)
        wanted += itertools.product([form.problem.id], revisions, seeds)
    wanted = list(dict.fromkeys(wanted))
    stored: dict[str, Any] = {}
    with ProcessPoolExecutor() as pool:
        drawn = pool.map(functools.partial(_draw, static=static), wanted, chunksize=4)
        for (id, revision, seed), figures in zip(wanted, drawn, strict=True):
            if figures:
                stored.setdefault(_pictures.name(find(id, revision)), {})[str(seed)] = figures
    return stored


def _draw(numbers: Numbers, static: Path) -> dict[str, str]:
    id, revision, seed = numbers
    question = find(id, revision).draw(seed)
    sketches = {"": question.sketch} | {part.key: part.drawing for part in question.parts}
    return {
        key: explorers.embed(_pictures.explorer(sketch), static)
        for key, sketch in sketches.items()
        if sketch
    }


def write_shared(static: Path, pictures: dict[str, Any], lessons: dict[str, list[str]]) -> None:
    """Write what every page shares: Python, the script and the style sheet."""
    built = {
        "packs": pyodide.write(static / "python", pictures),
        "worker": script(_WEB / "worker.js"),
        "lessons": lessons,
        "myWork": _host(MyWork(in_page.PageRecord())),
    }
    code = f"window.geocourseBuilt = {json.dumps(built)};\n{script(_WEB / 'site.js')}"
    (static / SCRIPTS[0]).write_text(f'(() => {{\n"use strict";\n{code}}})();\n', encoding="utf-8")
    sheets = (
        path.read_text(encoding="utf-8") for path in (_view.WEB / "form.css", _WEB / "site.css")
    )
    (static / STYLES[0]).write_text("".join(sheets), encoding="utf-8")
    npm.copy(*_FONT, ["files/*.woff2"], static / "maths-font")
