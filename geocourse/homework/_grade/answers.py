"""The answers in one file, and whatever else each of them may have meant."""

import html
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from urllib.parse import unquote

from geocourse import units
from geocourse._errors import InputError
from geocourse.homework import _releases
from geocourse.homework._contract import RECORD, STAMP, Slot, number_of, printable
from geocourse.homework._grade.cells import Cell, Line, of_notebook

_LONGEST_ANSWER = 20_000  # a spreadsheet's cell holds 32,767
_MOST_READINGS, _MOST_NUMBERS = 4, 300
_CODE = re.compile(r'Paper\(\s*student_id,\s*\\?"([0-9a-f]{6})')
_SHOW = re.compile(r"(?m)^paper\.show\((\d+)\)")
_COMMAS = re.compile(
    r"""["']\s*,\s*(-?\d+(?:, ?\d+)+(?:\.\d+)?)\s*(?:,\s*["']([^"']*)["']\s*)?\)"""
)
_NUMBER = re.compile(r"(?<![\w.])-?\d{1,15}\.?\d{0,20}(?:[eE][-+]?\d\d?)?")
_ARCHIVES = (b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b")
_KINDS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8": "a picture",
    b"PK": "an Office document, or a zip with no notebook in it",
    b"<": "a web page",
}


@dataclass
class Reading:
    """What one file holds. Dicts are by part label."""

    fault: str = ""  # why the file cannot be marked at all
    students: list[str] = field(default_factory=list)  # the ids in it, the one typed first
    answers: dict[str, float | str] = field(default_factory=dict)
    unread: dict[str, str] = field(default_factory=dict)  # why a person must look at a part
    remarks: dict[str, str] = field(default_factory=dict)
    typed: dict[str, str] = field(default_factory=dict)  # the line that could not be read
    units: dict[str, str] = field(default_factory=dict)  # where not the part's own
    others: dict[str, list[float | str]] = field(default_factory=dict)  # what else may be meant
    former: dict[str, float | str] = field(default_factory=dict)  # recorded, then typed over
    worked: list[float] = field(default_factory=list)  # numbers in cells of the student's own
    printed_for: str = ""  # the id on a personal handout, whose text has that student's numbers
    exported: bool = False  # a web page made from the notebook
    lost: bool = False  # it has a fault, and may hold answers that could not be got at
    revisions: dict[str, int] = field(default_factory=dict)  # on show, by problem, where it tells
    typed_in: bool = False  # it is text or a table, and no notebook
    tabled: bool = False  # its id is a table's, so it says whose this is but drew no numbers


class _Attempt(NamedTuple):
    value: float | str | None = None
    unread: str = ""
    readings: tuple[float | str, ...] = ()
    line: Line | None = None
    former: float | str | None = None
    working: bool = False  # beside a line whose dots are left


def read(data: bytes, code: str, slots: Mapping[str, Slot]) -> Reading:
    """Read a file that should be a notebook of the homework `code`."""
    cells = of_notebook(data)
    return _other_file(data, code, slots) if cells is None else _notebook(cells, code, slots)


def of_lines(lines: Iterable[Line], slots: Mapping[str, Slot], students: list[str]) -> Reading:
    """Read answers that were typed outside a notebook."""
    reading = Reading(students=students, typed_in=True)
    attempts: defaultdict[str, list[_Attempt]] = defaultdict(list)
    for line in lines:
        attempts[line.label].append(_attempt(slots[line.label], line, *line.arguments or ()))
    for label, made in attempts.items():
        _choose(reading, label, slots[label], made)
    return reading


def _other_file(data: bytes, code: str, slots: Mapping[str, Slot]) -> Reading:
    start, text = data[:1000].removeprefix(b"\xef\xbb\xbf").lstrip(), data.decode(errors="ignore")
    if '<script type="application/json" id="homework">' in text:
        return Reading("it is the homework's page, and not the file of answers that the page saves")
    if start.startswith(b"<"):
        text = printable(html.unescape(re.sub(r"<[^<>]*>", "", text)))
        reading = _notebook([Cell("", text)], code, slots)
        if reading.answers:
            reading.exported, reading.remarks = True, {}
            return reading
    typed = re.findall(r'student_id = \\?"([^"\\\n]{1,200})\\?"', text)
    ids = _distinct(typed + [unquote(student) for _, student in STAMP.findall(text)])
    if not start:
        return Reading("it is empty", lost=True)
    if b'"cells"' in start or b'"cell_type"' in start or b'"nbformat"' in start:
        return Reading("it is a damaged notebook, perhaps cut short", ids, lost=True)
    if start.startswith(_ARCHIVES):
        return Reading("it is an archive that is not a zip", lost=True)
    kind = next((name for magic, name in _KINDS.items() if start.startswith(magic)), "")
    return Reading(f"it is {kind}, not a notebook" if kind else "it is not a notebook", ids)


def _notebook(cells: list[Cell], code: str, slots: Mapping[str, Slot]) -> Reading:
    stamps = [stamp for c in cells for stamp in STAMP.findall(f"{c.source}\n{c.printed}")]
    codes = {found for found, _ in stamps} | {f for c in cells for f in _CODE.findall(c.source)}
    reading = _signed(cells, [unquote(id) for _, id in stamps])
    if codes and code not in codes:
        reading.fault = "it is the notebook of another homework"
        return reading
    for cell in cells:
        showing = _SHOW.findall(cell.source)
        if len(showing) == 1 and (revision := _releases.shown(f"{cell.printed}\n{cell.shown}")):
            reading.revisions[showing[0]] = revision
    attempts, own = _gathered(cells, code, slots)
    for label, slot in slots.items():
        _choose(reading, label, slot, attempts[label])
    if not reading.answers and not reading.unread:
        reading.fault = "it holds no answers" if codes else "it is not this homework's notebook"
        return reading
    _blanks(reading, slots, attempts, own)
    return reading


def _signed(cells: list[Cell], stamped: list[str]) -> Reading:
    """A reading that says only whose ids the notebook carries."""
    typed = [id for cell in cells for id in cell.typed_ids]
    heading = (id for c in cells if c.handed_out for _, id in STAMP.findall(c.source))
    printed_for = unquote(next(heading, ""))[:200]
    return Reading(students=_distinct(typed[::-1] + stamped), printed_for=printed_for)


def _gathered(
    cells: list[Cell], code: str, slots: Mapping[str, Slot]
) -> tuple[defaultdict[str, list[_Attempt]], list[Cell]]:
    """Each part's attempts in the order that they were run, and the student's own cells.

    A cell of their own is working for the next answer line or, failing one, for the last.
    """
    found: list[tuple[int, str, _Attempt]] = []
    own: list[Cell] = []
    worked: set[str] = set()
    last: list[str] = []
    loose = False
    for cell in [*cells, Cell("student_id =")]:
        attempts = [
            a for a in _attempts(cell, code, slots) if cell.is_code or a[1].value is not None
        ]
        found += [(cell.count, label, attempt) for label, attempt in attempts]
        if attempts or cell.handed_out:
            labels = [label for label, _ in attempts]
            worked.update((labels or last) if loose else ())
            last, loose = labels, False
        elif cell.has_working:
            own.append(cell)
            loose = True
    by_label: defaultdict[str, list[_Attempt]] = defaultdict(list)
    for _, label, attempt in sorted(found, key=lambda item: item[0]):
        by_label[label].append(attempt._replace(working=True) if label in worked else attempt)
    return by_label, own


def _choose(reading: Reading, label: str, slot: Slot, attempts: list[_Attempt]) -> None:
    """Take the answer that was run last or, failing that, the lowest in the notebook."""
    given = [attempt for attempt in attempts if attempt.value is not None]
    others: list[float | str] = []
    if unread := [attempt for attempt in attempts if attempt.unread]:
        reading.unread[label] = unread[-1].unread
        others = list(dict.fromkeys(value for attempt in unread for value in attempt.readings))
        reading.typed[label] = unread[-1].line.text if unread[-1].line else ""
    if given:
        others += _take_last(reading, label, slot, given)
        if others or unread:
            reading.remarks[label] = "it is answered more than once"
    if others:
        reading.others[label] = others[-_MOST_READINGS:]


def _take_last(
    reading: Reading, label: str, slot: Slot, given: list[_Attempt]
) -> list[float | str]:
    """Put the last attempt in `reading`, and return the values that differ from it."""
    values = {slot.show(a.value): a.value for a in given if a.value is not None}
    last, value = given[-1], given[-1].value
    assert value is not None
    reading.answers[label] = value[:_LONGEST_ANSWER] if isinstance(value, str) else value
    if slot.kind == "number" and (unit := _unit(last.line, slot)) != slot.unit:
        reading.units[label] = unit
    if last.former is not None:
        reading.former[label] = last.former
        reading.remarks[label] = "it was changed after its cell was run"
    return [other for shown, other in values.items() if shown != slot.show(value)]


def _unit(line: Line | None, slot: Slot) -> str:
    """The unit that the student typed, if it is one of the part's kind."""
    with suppress(InputError):
        if line:
            value = line.arguments[0] if line.arguments else None
            unit = (isinstance(value, str) and units.split(value)[1]) or line.unit or slot.unit
            units.convert(1, unit, slot.unit)
            return unit
    return slot.unit


def _blanks(
    reading: Reading,
    slots: Mapping[str, Slot],
    attempts: Mapping[str, list[_Attempt]],
    own: list[Cell],
) -> None:
    """Look for any sign that a part with no answer was answered all the same."""
    blank = [k for k in slots if k not in reading.answers and k not in reading.unread]
    if blank:
        text = "\n".join(f"{cell.shown}\n{cell.printed}\n{cell.source}"[:20_000] for cell in own)
        reading.worked = list(dict.fromkeys(map(float, _NUMBER.findall(text))))[:_MOST_NUMBERS]
    for label in blank:
        if near := _mislabelled(reading, label, slots, attempts):
            reading.unread[label] = f"its line may be one of the two that are labelled {near[-1]}"
            if slots[near[-1]] == slots[label]:
                spare = [reading.answers[near[-1]], *reading.others.get(near[-1], [])]
                reading.others[label] = spare
        elif any(attempt.working for attempt in attempts[label]):
            reading.unread[label] = (
                "it has working, but the three dots are still in its answer line"
            )
        elif not attempts[label] and not reading.exported:
            reading.remarks[label] = "its answer line is gone"
        elif own:
            reading.remarks[label] = "it is blank, and the notebook has working in other cells"


def _mislabelled(
    reading: Reading, label: str, slots: Mapping[str, Slot], attempts: Mapping[str, list[_Attempt]]
) -> list[str]:
    """The parts with a spare line, which may have been copied to answer `label`."""
    twice = [k for k in reading.answers if k in reading.others or k in reading.unread]
    if not attempts[label]:
        return twice + [k for k in reading.answers if any(map(_is_blank, attempts[k]))]
    return [
        k for k in twice if number_of(k) == number_of(label) and slots[k].kind == slots[label].kind
    ]


def _is_blank(attempt: _Attempt) -> bool:
    return attempt.value is None and not attempt.unread


def _attempts(cell: Cell, code: str, slots: Mapping[str, Slot]) -> Iterator[tuple[str, _Attempt]]:
    """A cell's answers: what it recorded when it ran, set against what it now says."""
    lines = [line for line in cell.lines() if line.label in slots]
    records = [r for r in RECORD.findall(cell.printed) if r[1] in slots and r[3] == code]
    for label in dict.fromkeys([r[1] for r in records] + [line.label for line in lines]):
        slot, own = slots[label], [line for line in lines if line.label == label]
        saved = _saved(slot, own, [record for record in records if record[1] == label])
        written = [_written(cell, slot, line) for line in own if line.arguments or not saved]
        if len(lines) == 1 and written and _is_blank(written[0]):
            rest = cell.source.replace(label, "").replace(slot.unit, "")
            written = [written[0]._replace(working=bool(re.search(r"\d", rest)))]
        yield from ((label, attempt) for attempt in _reconciled(written, saved))


def _saved(slot: Slot, lines: list[Line], records: list[tuple[str, ...]]) -> list[_Attempt]:
    line = lines[-1] if lines else None
    return [
        _attempt(slot, line, text) if verb == "Recorded" else _unread(slot, line, text)
        for verb, _, text, _ in records
    ]


def _reconciled(written: list[_Attempt], saved: list[_Attempt]) -> list[_Attempt]:
    """What is typed plainly is never older than what its line recorded."""
    plain = [attempt for attempt in written if attempt.value is not None]
    recorded = [attempt.value for attempt in saved if attempt.value is not None]
    if not plain or len(saved) > len(written):
        return written + saved
    if recorded and not _same(recorded[-1], plain[-1].value):
        return [*written, plain[-1]._replace(former=recorded[-1])]
    return written


def _same(a: Any, b: Any) -> bool:
    return a.split() == b.split() if isinstance(a, str) else math.isclose(a, b, rel_tol=1e-7)


def _written(cell: Cell, slot: Slot, line: Line) -> _Attempt:
    if line.arguments:
        return _attempt(slot, line, *line.arguments)
    if f"Part {line.label} is waiting" in cell.printed:
        return _Attempt(line=line)  # a variable that still holds the dots
    why = f"its cell stopped with {cell.error}" if cell.error else "its cell has no saved output"
    return _unread(slot, line, f"{why}, and its line holds no plain number")


def _attempt(slot: Slot, line: Line | None, *typed: Any) -> _Attempt:
    verdict = slot.read(*typed)
    if verdict.status == "unreadable":
        return _Attempt(None, verdict.message[:200].rstrip("."), verdict.readings, line)
    return _Attempt(verdict.value, line=line)


def _unread(slot: Slot, line: Line | None, why: str) -> _Attempt:
    """A comma in a bare number splits it in two for Python, but not for the student."""
    if line and slot.kind != "written" and (commas := _COMMAS.search(line.text)):
        verdict = slot.read(commas[1].replace(" ", ""), commas[2])
        meant = verdict.readings or (() if verdict.value is None else (verdict.value,))
        return _Attempt(None, "its number has a comma in it", meant, line)
    return _Attempt(None, why[:200].rstrip("."), line=line)


def _distinct(ids: list[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, (printable(id).strip()[:200] for id in ids))))[:5]
