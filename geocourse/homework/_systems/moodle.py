"""Moodle: its names for files, its lists and grading worksheet, and its XML question bank."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from geocourse import sheets
from geocourse._text import markup
from geocourse.homework import _formulas, _pages, _sketches
from geocourse.homework._assignment import Assignment
from geocourse.homework._quiz import Group, roundings
from geocourse.homework._sketches import Sketch
from geocourse.homework._systems.common import IDS, ClassList, Standing, Upload, bare
from geocourse.problems import Part, Question

ANONYMOUS = "Participant"
_FILE = re.compile(r"(?:^|/)([^/]*?)_(\d+)_assignsubmission_[a-z]+")
_PARTICIPANT = re.compile(r"(\D+?) ?(\d+)")
# What the emoticon filter, which is on by default, turns into a picture.
_EMOTICON = re.compile(
    r"\((?:[hynYN ]|heart|martin)\)|:-?[()]|:-[DPpIX/]|:o|[;B^8}]-[)\]]|8-[.\[]|[V|]-\.|P-\||xx-P"
)


def upload(path: str) -> Upload | None:
    """Whose a file in a download of submissions is: a participant's, or a group's."""
    match = _FILE.search(path)
    return Upload("moodle", match[1], match[2]) if match else None


def like_a_group(upload: Upload) -> bool:
    """For a class whose groups and names are not known."""
    return bool(re.fullmatch(r"(?i)(team|group|gruppe|grupo|groupe|équipe) [\w.]+", upload.name))


def feedback_name(upload: Upload) -> str:
    """Moodle goes by the number alone, which must follow the first underscore."""
    who = re.sub(r'^\.+|[<>:"/\\|?*]', "-", upload.name).replace("_", " ")
    return f"{who}_{upload.user}_assignsubmission_file_/feedback.html"


def header(sheet: sheets.Sheet) -> int | None:
    """The headings of a worksheet that has no ids, or has them in another language."""
    english = sheet.header(lambda cells: {"identifier", "maximumgrade"} <= set(map(bare, cells)))
    row = sheet.filled()[0] if english is None else english
    return row if Worksheet(sheet, row).fits() else None


class Participants(ClassList):
    advice = "Moodle lists teachers too. To drop one, make it again with --leave-out ID."

    def fits(self) -> bool:
        return bool(self.columns("firstname")) and "groups" in self.headings


class Worksheet(ClassList):
    """An assignment's offline grading worksheet, in any language."""

    how_to_upload = (
        'In Moodle, upload gradebook.csv first, and tick "Allow updating records that have been '
        'modified more recently". Without that, Moodle skips everyone who has had a mark or '
        "feedback since this worksheet was downloaded. Then upload the feedback."
    )
    corrections = "Moodle takes these only with that box ticked, or from a fresh download."

    def fits(self) -> bool:
        return self._maximum is not None

    @cached_property
    def _maximum(self) -> int | None:
        """Where the maximum grade is.

        Moodle translates the headings, so a worksheet is known by its shape: "Participant 12" or
        the like first, and further on one same number in every row, with two columns after it.
        """
        if {"identifier", "maximumgrade"} <= set(self.headings):
            return self.headings.index("maximumgrade")
        words = {m and m[1] for m in (_PARTICIPANT.fullmatch(self.cell(r, 0)) for r in self.rows)}
        if len(words) != 1 or not (word := words.pop()) or (len(word) < 6 and word.isascii()):
            return None
        for column in reversed(range(3, len(self.headings) - 2)):
            cells = {self.cell(row, column) for row in self.rows}
            if len(cells) == 1 and sheets.is_number(cells.pop()):
                return column
        return None

    @cached_property
    def _identifier(self) -> int:
        first = next((i for i, heading in enumerate(self.headings) if heading), 0)
        return [*self.columns("identifier"), first][0]

    @cached_property
    def ids(self) -> list[int]:
        every = range(len(self.headings))
        emails = [i for i in every if all("@" in self.cell(row, i) for row in self.rows)]
        others = [i for i in self.columns(*IDS) if i != self._identifier]
        return [*others, *emails[:1], self._identifier]

    @property
    def ids_tried(self) -> int:
        return len(self.ids)

    @cached_property
    def names(self) -> list[int]:
        """They follow the identifier, unless anonymous marking has put the status there."""
        after = self._identifier + 1
        hidden = self.headings[after : after + 1] == ["status"] or self._maximum == after + 2
        return super().names or ([] if hidden else [after])

    @property
    def anonymous(self) -> bool:
        return not self.names and self.ids == [self._identifier]

    def _participant(self, row: int) -> Upload:
        if not (match := _PARTICIPANT.fullmatch(self.cell(row, self._identifier))):
            raise self.sheet.error(row, "this is no participant's row. Delete it.")
        return Upload("moodle", self.name(row) or match[1], match[2])

    def aliases(self, row: int) -> list[str]:
        return [*super().aliases(row), self._participant(row).alias]

    def groups(self, row: int) -> list[str]:
        """A group's column is the last before the grade's, and is there for group work alone."""
        column = (self._maximum or 0) - 2
        known = [*self.ids, *self.names, *self.columns("status")]
        if "identifier" in self.headings:
            return [self.under(row, "group")] if self.under(row, "group") else []
        return [] if column in known or column - 1 not in self._status else [self.cell(row, column)]

    @cached_property
    def _status(self) -> list[int]:
        """It follows the last of the columns that say who the student is."""
        return self.columns("status") or [max(self.ids + self.names) + 1]

    def standing(self, row: int) -> Standing:
        status = self.cell(row, self._status[0]).strip(" -")
        remarks = []
        if re.search(r"\blate\b", status):
            remarks.append("it was handed in late")
        elif "identifier" not in self.headings and re.search(r"\d", status):
            remarks.append(f"it may have been late: Moodle says {status!r}")
        if status.startswith("Draft"):
            remarks.append("Moodle has it as a draft that was never submitted")
        handed_in = status.startswith(("Submitted", "Draft"))
        group = "".join(self.groups(row))
        return Standing(self._participant(row), group, handed_in, tuple(remarks))

    def grade_column(self, wanted: str | None, title: str) -> tuple[int, str]:
        assert self._maximum is not None
        if "maximumgrade" in self.headings and "grade" not in self.headings:
            raise self.sheet.error(self.header, "it has lost its Grade column.")
        row = next(filter(self.is_student, self.rows))
        if not sheets.is_number(out_of := self.sheet.cell(row, self._maximum)):
            raise self.sheet.error(row, f"the maximum grade, {out_of!r}, is not a number.")
        return [*self.columns("grade"), self._maximum - 1][0], out_of


def question_bank(assignment: Assignment, groups: Sequence[Group]) -> bytes:
    """A category of Cloze or essay questions for each group."""
    helpers = {"text": _text, "plain": _plain, "constructions": _constructions}
    return _pages.xml("moodle", title=assignment.title, groups=groups, **helpers)


def _constructions(group: Group) -> list[list[Sketch | None]]:
    """For each variant, the figure of each part's solution."""
    wanted = [list(map(_sketches.of_solution, group.asked(q))) for q, _ in group.variants]
    return [[sketch for _, sketch in each] for each in _sketches.drawn(wanted, len(wanted))]


def _text(group: Group, question: Question, sketch: Sketch | None) -> str:
    def inert(markup: str) -> str:  # so that Moodle takes nothing in it for an answer field
        return _plain(markup).replace("{", "&#123;")

    parts = group.asked(question)
    body = inert(group.lead(question, sketch, "@@PLUGINFILE@@"))
    if parts[0].kind == "written":
        return body + inert(parts[0].html())
    for part, weight in zip(parts, _weights(list(group.points.values())), strict=True):
        prompt = inert(f"<p><b>({part.key})</b> {markup(part.prompt)}</p>")
        body += f"{prompt}<p>{_cloze(part, weight)} {inert(markup(part.unit))}</p>"
    return body


def _plain(markup: str) -> str:
    """HTML that reads the same, with LaTeX for its formulas, and no emoticon for the filter.

    >>> _plain('<b title="(n)">(h)</b>')
    '<b title="&#40;n)"><span>(</span>h)</b>'
    """

    return _formulas.rewritten(markup, _formula, _words)


def _formula(latex: str, display: bool) -> str:
    spaced = _EMOTICON.sub(lambda m: f"{m[0][0]}  {m[0][1:]}", latex)
    return _formulas.bracketed(spaced, display)


def _words(markup: str) -> str:
    def mended(piece: str) -> str:
        form = "&#{0};{2}" if piece.startswith("<") else "<span>{1}</span>{2}"
        return _EMOTICON.sub(lambda m: form.format(ord(m[0][0]), m[0][0], m[0][1:]), piece)

    return "".join(map(mended, re.split(r"(<[^<>]*>|&#?\w+;)", markup)))


def _weights(points: Sequence[float]) -> list[int]:
    """Whole numbers in the ratio of `points`. Moodle reads a weight of 0 as 1.

    >>> _weights([2, 3]), _weights([0.5, 1.5]), _weights([10 / 3] * 3)
    ([2, 3], [1, 3], [1, 1, 1])
    """
    shares = [Fraction(p).limit_denominator(100) for p in points]
    common = math.lcm(*(share.denominator for share in shares))
    whole = [int(share * common) for share in shares]
    return whole if common == 1 else [w // math.gcd(*whole) for w in whole]


def _cloze(part: Part, weight: int) -> str:
    """An answer field. The first match wins: right answers, known slips, then anything else."""
    if part.kind == "choice":
        options = (
            ("=" if letter == part.answer else "%0%")
            + f"{_escaped(text)}#{_escaped(part.reasons[letter])}"
            for letter, text in part.options.items()
        )
        return f"{{{weight}:MULTICHOICE_V:{'~'.join(options)}}}"
    right = [(part.low, part.high), *((value, value) for value in roundings(part))]
    wrong = []
    for slip in part.slips.values():
        margin, short = part.tolerance * abs(slip), float(f"{slip:.2g}")
        wrong.append((part.explain(slip), slip - margin, slip + margin))
        if abs(short - slip) > margin:
            wrong.append((part.explain(short), short, short))
    if part.kind == "design":
        far = 1000 * max(abs(part.low), abs(part.high))
        wrong += [(part.too_low, part.low - far, part.low), (part.too_high, part.high, far)]
    fields = [f"={_between(*ends)}#Correct." for ends in right]
    fields += [f"%0%{_between(*ends, short=False)}#{_escaped(why)}" for why, *ends in wrong]
    return f"{{{weight}:NUMERICAL:{'~'.join(fields)}~%0%*#Check your working and your units.}}"


def _between(low: float, high: float, *, short: bool = True) -> str:
    """A range as its middle and its reach. A review page prints the middle, so it is kept short.

    >>> _between(3.2133, 3.3445), _between(80, 140), _between(12, 12)
    ('3.28:0.0667', '110:30', '12:0')
    """
    middle = (low + high) / 2
    allowed = min(0.05 * (high - middle), 0.0005 * abs(middle)) * short
    shorter = (float(f"{middle:.{figures}g}") for figures in range(3, 10))
    middle = next((value for value in shorter if abs(value - middle) <= allowed), middle)
    return f"{middle:.10g}:{max(middle - low, high - middle):.10g}"


def _escaped(text: str) -> str:
    """Text inside an answer field. What cannot be escaped there gives way to a look-alike.

    Moodle decodes a field's entities before it shows the field as HTML, so &lt; is no protection.
    """

    def words(piece: str) -> str:
        piece = re.sub(r"&lt;(?=[A-Za-z/!?])", "＜", piece).replace("&amp;", "＆")
        return _words(piece.translate(str.maketrans("~\\{", "∼∖｛")).replace("&#x27;", "'"))

    return re.sub(r"[}#]", r"\\\g<0>", _formulas.rewritten(markup(text), _formula, words))
