"""A reveal.js deck for each lesson, made from its cells.

A figure, an explorer, a formula, a table or a list gets a slide. So does a tagged cell: a
derivation or worked example a step at a time, a question to vote on, and its reason. All other
prose becomes the speaker's notes, unless the cell's `slide` metadata says otherwise.
`static/slides.js` carries what does not fit on to a new slide.
"""

import html
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from nbformat import NotebookNode

from book import npm, prose
from book.edition import Edition
from book.prose import Block, paragraph
from book.running import Figure, Shown
from geocourse._text import markup

_REVEAL = "6.0.2"
_STEPPED = {"derivation", "worked"}
_SET_APART = ("formula", "table", "list")
_LEFT_OUT = {"python-task", "next", "notebook-only", "no-slide"}
_LEAD_WORDS = 35  # before a formula, a table or a list
_LETTER = re.compile(r"(?<=<li>)\s*(<strong>)?\(?[A-F][.)](</strong>)? ")  # the slide has its own
_TALLEST = 6.4  # inches of a figure on one slide, at which its labels can still be read
_REASON_WORDS = 55  # on the slide; the notes have it all


@dataclass
class Slide:
    """`kind` is its class in `static/slides.css`. The rest is HTML."""

    kind: str
    heading: str
    parts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def write_all(edition: Edition, shown: dict[str, dict[int, Shown]], site: Path) -> None:
    files = ["dist/reveal.js", "dist/reveal.css", "dist/plugin/notes.js"]
    npm.copy("reveal.js", _REVEAL, files, site / "_static" / "reveal")
    (site / "slides").mkdir(parents=True, exist_ok=True)
    for name in edition.lessons:
        slides = deck(edition.read(name).cells, shown[name])
        page = edition.render("deck.html", name=name, slides=slides)
        (site / "slides" / f"{Path(name).stem}.html").write_text(page, encoding="utf-8")


def deck(cells: list[NotebookNode], shown: dict[int, Shown]) -> list[Slide]:
    """The slides that follow a lesson's title."""
    maker = _Maker()
    for number, cell in enumerate(cells):
        tags = set(cell.metadata.get("tags", []))
        if tags & _LEFT_OUT:
            continue
        wishes = cell.metadata.get("slide", {})
        maker.title = prose.inline(wishes.get("title", ""))
        if cell.cell_type == "markdown":
            written = prose.blocks(cell.source, wishes.get("show", ()), wishes.get("say", ()))
            for heading, blocks in _sections(written):
                if heading:
                    maker.begin(heading, example="worked" in tags)
                if blocks:
                    maker.read(blocks, tags, opening=number == 0 and maker.opening)
                    tags.discard("reason")  # which ends at the next heading
        elif number in shown:
            maker.show(shown[number])
    maker.end()
    return maker.slides


def _sections(blocks: list[Block]) -> Iterator[tuple[Block | None, list[Block]]]:
    """A cell's blocks, parted at each heading."""
    heading = None
    run: list[Block] = []
    for block in blocks:
        if block.kind == "heading":
            yield heading, run
            heading, run = block, []
        else:
            run.append(block)
    yield heading, run


def _box(kind: str, *parts: str) -> str:
    """`kind` is a class in `static/slides.css`."""
    return f'<div class="{kind}">{"".join(parts)}</div>'


def _step(part: str) -> str:
    return _box("fragment", part)


def _lines(sentences: list[str]) -> list[str]:
    return [paragraph([sentence]) for sentence in sentences]


def _rows(blocks: list[Block]) -> list[str]:
    """A row for each paragraph, with the lines of formula that follow it beside it."""
    rows: list[tuple[str, list[str]]] = []
    for before, block in zip([None, *blocks], blocks, strict=False):
        if block.said:
            continue
        if block.kind != "formula":
            rows += [(piece, []) for piece in block.pieces()]
        elif rows and before and before.kind in ("paragraph", "formula") and not before.said:
            rows[-1][1].extend(block.pieces())
        else:
            rows.append(("", block.pieces()))
    return [
        _box("row fragment", _box("why", why), _box("lines", lines[0], *map(_step, lines[1:])))
        if lines
        else _step(why)
        for why, lines in rows
    ]


def _pictures(figure: Figure) -> list[str]:
    """The figure whole, or if it is too tall, in bands that overlap."""
    width, height = figure.inches
    picture = f'<img src="figures/{figure.name}.svg" alt="{html.escape(figure.alt)}"'
    bands = math.ceil(height / _TALLEST)
    if bands == 1:
        return [f"{picture}>"]
    shape = f"aspect-ratio: {width} / {_TALLEST}"
    return [
        f'{picture} class="band" style="{shape}; object-position: 0 {band / (bands - 1):.0%}">'
        for band in range(bands)
    ]


class _Maker:
    """Prose waits for the next slide of its section, or else goes with the last."""

    def __init__(self) -> None:
        self.slides: list[Slide] = []
        self.opening = True
        self.title = ""  # the present cell's own, in place of its section's heading
        self._heading = self._topic = ""  # the topic is that of the last slide but an example
        self._example = self._minor = False
        self._notes: list[Block] = []
        self._points: list[list[str]] = []  # their sentences that are to be shown, by paragraph
        self._voted = ""  # the last question, which stays in sight with its reason
        self._covered = True  # whether this section has a slide, or needs none

    def begin(self, heading: Block, example: bool) -> None:
        self.end()
        self.opening = heading.level == 1
        self._heading, self._covered = heading.html, False
        self._example, self._minor = example, heading.level > 2

    def end(self) -> None:
        """A section that is all prose shows its heading, over the sentences that it stresses."""
        if not self._covered and not self._points:
            stressed = [block.stressed() for block in self._notes]
            first = [block.first(_LEAD_WORDS) for block in self._notes[:2]]
            self._points = list(filter(None, stressed if any(stressed) else first))
            if not self._points:
                self._add("section", heading=self._heading)
        self._show_points()
        if self.slides:
            self.slides[-1].notes += [block.note for block in self._notes]
        self._notes = []

    def _show_points(self, title: str = "") -> None:
        """On a slide of their own, a sentence at a time."""
        if self._points:
            first, *rest = _lines([sentence for point in self._points for sentence in point])
            self._add("text", first, *map(_step, rest), heading=title or self._heading)

    def _add_after_points(self, kind: str, *parts: str) -> None:
        self._add(kind, *map(paragraph, self._points), *parts)

    def _add(self, kind: str, *parts: str, heading: str = "") -> None:
        notes = [block.note for block in self._notes]
        self.slides.append(Slide(kind, heading or self.title or self._heading, list(parts), notes))
        self._notes, self._points, self._covered = [], [], True
        if not self._example:
            self._topic = self._heading

    def show(self, shown: Shown) -> None:
        if shown.exercise and self._minor and not self._covered and not self._points:
            self._notes, self._covered = [], True  # exercises are for the lesson's own page
            self._heading = self._topic
        if shown.explorer or shown.figures:
            self._show_points()
        if shown.explorer:
            self._add("explorer", shown.explorer)
            return
        for figure in shown.figures:
            if figure.results:
                self._notes += prose.blocks(f"<p>{markup(figure.results)}</p>")
            for picture in _pictures(figure):
                self._add("figure", picture)
        for table in shown.tables:
            self._add_after_points("text", table)

    def read(self, blocks: list[Block], tags: set[str], opening: bool) -> None:
        if "predict" in tags:
            self._vote(blocks)
        elif "reason" in tags:
            self._reason(blocks)
        elif tags & _STEPPED:
            self._steps(blocks, "worked" in tags)
        else:
            if opening:
                self._notes.append(blocks[0])
                self._add("question", *_lines(blocks[0].chosen(blocks[0].openings())))
                blocks = blocks[1:]
            self._plain(blocks)
        if self.title:
            self._show_points(self.title)

    def _vote(self, blocks: list[Block]) -> None:
        """The options, and the paragraph before them."""
        lists = [at for at, block in enumerate(blocks) if block.kind == "list"]
        end = lists[0] + 1 if lists else len(blocks)
        start = max(end - (2 if lists else 1), 0)
        self._plain(blocks[:start])
        if self._example:
            self._heading = self._topic
        asked = [_LETTER.sub("", block.html) for block in blocks[start:end]]
        self._notes += blocks[start:end]
        self._voted = _box("asked", *asked)
        self._add_after_points("vote", *asked)
        self._plain(blocks[end:])

    def _reason(self, blocks: list[Block]) -> None:
        """The start of the answer, a sentence at a time, and any formulas that it has."""
        self._show_points()
        folded = [block for block in blocks if block.fold] or blocks
        parts, room = [], _REASON_WORDS
        for block in folded:
            if block.kind == "formula" and not block.said:
                parts += block.pieces()
            elif block.kind == "paragraph":
                sentences = block.first(room) if room > _REASON_WORDS / 2 else block.chosen()
                parts += _lines(sentences)
                room -= len(" ".join(block.openings()).split())
        self._notes += folded
        self._add("reason", self._voted, *parts[:1], *map(_step, parts[1:]))
        self._plain([block for block in blocks if block not in folded])

    def _quiz(self, questions: Block, answers: Block) -> None:
        for question, answer in zip(questions.items(), answers.items(), strict=True):
            self._add("quiz", f"<div>{question}</div>", _step(answer))

    def _steps(self, blocks: list[Block], worked: bool) -> None:
        """A worked example's first paragraph is its question, and stays in sight."""
        self._show_points()
        self._notes += blocks
        if worked and blocks[0].kind == "paragraph" and not blocks[0].said:
            self._add("steps", _box("asked", blocks[0].html), *_rows(blocks[1:]))
        elif rows := _rows(blocks):
            self._add("steps", rows[0].replace("fragment", "", 1), *rows[1:])

    def _plain(self, blocks: list[Block]) -> None:
        def has_slide(block: Block | None) -> bool:
            return bool(block and block.kind in _SET_APART and not block.fold and not block.said)

        beside = zip([None, *blocks], blocks, [*blocks[1:], None], strict=False)
        for before, block, after in beside:
            if not has_slide(block):
                self._notes.append(block)
                leads = has_slide(after) and not block.fold
                if sentences := block.last(_LEAD_WORDS) if leads else block.chosen():
                    self._points.append(sentences)
            elif after and after.fold and 0 < len(block.items()) == len(after.items()):
                self._quiz(block, after)
            elif before and has_slide(before) and block.kind == before.kind == "formula":
                self.slides[-1].parts += map(_step, block.pieces())
            else:
                pieces = block.pieces()
                if block.kind == "list":
                    self._notes.append(block)
                    pieces = [_step(piece) for piece in pieces]
                self._add_after_points("formula" if block.kind == "formula" else "text", *pieces)
