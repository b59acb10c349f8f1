"""A paper and its scheme as printable pages, from which the Word files are made too."""

from __future__ import annotations

import base64
import math
import re
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import TYPE_CHECKING, NamedTuple

from markupsafe import Markup

from geocourse import _syllabus
from geocourse._text import markup, rounded
from geocourse.homework import _formulas, _pages
from geocourse.homework._following import Following, across, moved_by
from geocourse.homework._paper import grids, scheme
from geocourse.homework._paper.setting import Paper, Section, Set
from geocourse.problems import Part
from geocourse.tables import Table

if TYPE_CHECKING:
    from geocourse.charts._figure import Chart

_SKETCH, _TO_DRAW_ON = (135, 90), (grids.WIDTH, 160)  # the most that a picture takes, in mm
_LINE = 95  # the characters of a table that fit across a page
_COUNTS = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]


class Picture(NamedTuple):
    source: str
    alt: str
    width: float  # mm
    height: float


@dataclass(frozen=True)
class Shown:
    """A part as it is printed. It `rests_on` the earlier parts whose values a candidate chooses."""

    part: Part
    label: str
    marks: int
    rows: list[scheme.Row]
    drawing: Picture | None
    following: Table | None
    rests_on: list[str]


@dataclass(frozen=True)
class Printed:
    """A question as it is printed. `sheet` has the pictures of the page that is handed in."""

    number: int
    each: Set
    statement: list[str | Table]
    figure: Picture | None
    parts: list[Shown]
    sheet: list[Picture]


def pages(paper: Paper) -> dict[str, str]:
    """The HTML of "paper" and "scheme"."""
    questions = [question for section in paper.sections for question in section.questions]
    values = {
        "paper": paper,
        "questions": [_printed(number, each) for number, each in enumerate(questions, 1)],
        "formulas": _formula_sheet(paper.cover["last_lesson"] or _latest(questions))
        if paper.cover["formula_sheet"]
        else [],
        "rubric": _rubric,
        "table": _table,
        "bands": _bands,
        "rounded": rounded,
        "powers": _powers,
    }
    made = {}
    for name in ("paper", "scheme"):
        footer = "".join(f"\\{ord(letter):06x}" for letter in paper.footer(name))  # as CSS text
        page = _pages.render(f"exam_{name}.html", footer=footer, **values)
        head, body, rest = page.partition("<body>")
        made[name] = head + body + _unbroken(rest)
    return made


def _unbroken(html: str) -> str:
    """No line ends between a number and its unit, or beside an equals sign."""
    return re.sub(r"(<[^>]*>)|(?<=[\d=]) | (?==)", lambda found: found[1] or "\xa0", html)


def _powers(number: str) -> str:
    """A number with any exponent typeset.

    >>> _powers("4.53e-07 m/s")
    '4.53 × 10⁻⁷ m/s'
    """
    raised = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
    return re.sub(
        r"(?<=\d)e([+-]\d+)", lambda e: " × 10" + str(int(e[1])).translate(raised), number
    )


def _rubric(section: Section) -> str:
    def count(number: int) -> str:
        return _COUNTS[number] if number < len(_COUNTS) else str(number)

    if section.answer < len(section.questions):
        return f"Answer {count(section.answer)} of the {count(len(section.questions))} questions."
    return "Answer every question." if section.answer > 1 else "Answer the question."


def _table(table: Table) -> Markup:
    """A table with the widths of its columns, in per cent, since Word would make them equal."""
    columns = zip(*table.rows(), strict=True)
    needs = [4 + min(max(map(_length, column)), 45) for column in columns]
    widths = [100 * need / max(sum(needs), _LINE) for need in needs]
    sizes = "".join(f'<col style="width:{width:.1f}%">' for width in widths)
    start = f'<table style="width:{sum(widths):.0f}%"><colgroup>{sizes}</colgroup>'
    return Markup(table._repr_html_().replace("<table>", start, 1))


def _bands(table: Table) -> list[list[tuple[str, list[str]]]]:
    """A long, narrow table of readings, turned to run across the page. Any other has no bands."""
    headings, *rows = table.rows()
    if len(rows) < 8 or len(headings) > 3 or any(len(cell) > 6 for row in rows for cell in row):
        return []
    size = math.ceil(len(rows) / math.ceil(len(rows) / 10))
    return [
        [(name, [row[n] for row in rows[start : start + size]]) for n, name in enumerate(headings)]
        for start in range(0, len(rows), size)
    ]


def _length(cell: str) -> int:
    return len(Markup(_formulas.in_line(markup(cell))).striptags()) + cell.count("$")


def _picture(png: bytes, alt: str, width: float, height: float) -> Picture:
    return Picture(f"data:image/png;base64,{base64.b64encode(png).decode()}", alt, width, height)


def _drawn(chart: Chart | None, most: tuple[int, int]) -> Picture | None:
    if chart is None:
        return None
    across, down = chart.get_size_inches()
    width = round(min(25.4 * across, most[0], most[1] * across / down))
    return _picture(chart.png(), chart.alt, width, width * down / across)


def _printed(number: int, each: Set) -> Printed:
    labels = _labels(each)
    statement = [
        _relettered(block, labels) if isinstance(block, str) else Table(block)
        for block in each.question.statement
    ]
    chart, sheet = each.question.figure(), []
    to_read = (each.question.sketch or {}).get("read")
    figure = _drawn(chart, _TO_DRAW_ON if to_read and each.graph_paper == "none" else _SKETCH)
    if each.graph_paper != "none":
        if to_read and (copy := _drawn(chart, _TO_DRAW_ON)):
            sheet.append(copy)
        height = int(grids.HEIGHT - sum(picture.height for picture in sheet)) // 10 * 10
        grid = grids.png(each.graph_paper, height)
        sheet.append(_picture(grid, f"Graph paper, {each.graph_paper}.", grids.WIDTH, height))
    return Printed(number, each, statement, figure, _parts(each, labels), sheet)


def _labels(each: Set) -> dict[str, str]:
    """What each part is called on the paper, by its key."""
    keys = [part.key for part in each.question.parts]
    letters = keys if len(each.marks) == len(keys) else ascii_lowercase
    return dict.fromkeys(keys, "not asked") | dict(zip(each.marks, letters, strict=False))


def _relettered(text: str, labels: dict[str, str]) -> str:
    return re.sub(r"(?<=\s\()[a-z](?=\))", lambda key: labels.get(key[0], key[0]), text)


def _parts(each: Set, labels: dict[str, str]) -> list[Shown]:
    shown = []
    unasked: dict[str, list[Part]] = {key: [] for key in each.marks}
    chosen: dict[str, Following] = {}
    for part in each.question.parts:
        printed = replace(
            part,
            prompt=_relettered(part.prompt, labels),
            solution=_relettered(part.solution, labels),
            points=[_relettered(point, labels) for point in part.points],
            slips={_relettered(why, labels): value for why, value in part.slips.items()},
        )
        if part.key in each.marks:
            marks, following = each.marks[part.key], None
            rests_on = [
                labels[key]
                for key, moved in chosen.items()
                if any(p is part for p, _ in moved.answers)
            ]
            if part.kind == "design":
                chosen[part.key] = across(each.problem, each.question, part)
                following = _following(chosen[part.key], part, each)
            rows = scheme.rows(printed, marks, unasked[part.key])
            drawing = _drawn(part.figure(), _SKETCH)
            shown.append(
                Shown(printed, labels[part.key], marks, rows, drawing, following, rests_on)
            )
        elif part.kind == "number":
            needing = [k for k in moved_by(each.problem, each.question, part.key) if k in unasked]
            if needing:
                unasked[needing[0]].append(printed)
    return shown


def _following(following: Following, part: Part, each: Set) -> Table | None:
    """The later answers that go with each value that a candidate may choose for `part`."""
    labels = _labels(each)
    later = [(p, answers) for p, answers in following.answers if p.key in each.marks]
    if not later:
        return None
    columns = {f"If ({labels[part.key]}) is": [f"({labels[p.key]}) is" for p, _ in later]}
    for n, choice in enumerate(following.choices):
        columns[_powers(choice)] = [_powers(answers[n]) for _, answers in later]
    return Table(columns)


def _latest(questions: list[Set]) -> int:
    """The latest lesson that the paper draws on."""
    parts = [part for each in questions for part in each.question.parts if part.like]
    ids = [each.question.id for each in questions if not each.question.parts[0].like]
    lessons = [id[:2] for id in (*ids, *(part.like for part in parts))]
    # An instructor's own problem may need any of it.
    return max(int(lesson) if lesson.isdecimal() else 99 for lesson in lessons)


def _formula_sheet(latest: int) -> list[tuple[_syllabus.Topic, list[Table]]]:
    """Each topic as far as that lesson, and the tables of values that follow its formulas."""
    topics = [topic for topic in _syllabus.formula_sheet() if topic["first_lesson"] <= latest]
    return [(topic, [_by_rows(rows) for rows in topic["tables"][1:]]) for topic in topics]


def _by_rows(rows: list[list[str]]) -> Table:
    return Table({heading: cells for heading, *cells in zip(*rows, strict=True)})
