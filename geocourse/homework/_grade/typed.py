"""Answers that came in no notebook: lines of text such as `1a = 4.5 m`, or a table."""

import html
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from urllib.parse import unquote

from geocourse import sheets
from geocourse._errors import InputError
from geocourse.homework._contract import STAMP, Slot, loosely, printable
from geocourse.homework._grade.answers import Reading, of_lines
from geocourse.homework._grade.cells import Line
from geocourse.homework._systems.common import IDS, bare
from geocourse.sheets import Sheet

_MOST_LINES = 2000
_WORD = r"(?:(?:question|problem|part|q)\.? ?)"
_LABEL = re.compile(  # 1a, Q1a, (1a), 1(a), 1. a), or a) alone
    rf"[-•* ]*{_WORD}?\(?(?:(\d\d?)\.?(?=[a-z])|(\d\d?)?[ .)]*\(?(?=[a-z]{{1,2}} ?[)=:]))"
    r"([a-z]{1,2})\b(?:\)|\.(?!\d))* ?(?:[=:]|[-–] )? ?",
    re.IGNORECASE,
)
_HEADING = re.compile(rf"{_WORD}(\d\d?)[.:]?", re.IGNORECASE)
_NEXT = re.compile(r"(?i)[,;] ?(?=\(?\d\d?[a-z]{1,2}\)?[ =:])| (?=\(?\d\d?[a-z]{1,2}(?:\)| ?[=:]))")
_GOES_ON = re.compile(r"^\|( |$)")  # how homework.html marks the later lines of a written answer
_HEADINGS = {"question": "part", "answers": "answer", "value": "answer", "units": "unit"}


def read(name: str, data: bytes, code: str, slots: Mapping[str, Slot]) -> list[Reading]:
    """A reading for each student whose answers the file holds. A faulty table is refused."""
    tables: list[Sheet] = []
    text, is_table = _decoded(data), name.lower().endswith((".csv", ".xlsx", ".xls", ".ods"))
    fault = "it is a table with no columns headed part and answer"
    try:
        if is_table or re.search(r"(?i)answer|value", (text or "")[:20_000]):
            tables = sheets.read(data, name=name)
    except InputError as error:
        fault = str(error).rstrip(".")
    for sheet in tables:
        if (header := sheet.header(_are_headings)) is not None:
            return _table(sheet, header, slots)
    found = _text(text, code, slots) if text else []
    return [Reading(fault)] if is_table and not found else found


def _decoded(data: bytes) -> str | None:
    """The file as plain text, if it is text or a web page."""
    try:
        text = data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeError:
        text = data.decode("cp1252", errors="replace")
    if "\0" in text or text.startswith(("%PDF", "{")):
        return None
    if re.search(r"(?i)</(p|div|html|body|td)>|<br", text):
        text = _without_tags(text)
    return printable("\n".join(text.splitlines()))


def _without_tags(page: str) -> str:
    page = " ".join(page.split())
    if body := re.search(r"(?i)<body[^<>]*>(?: ?<h1>[^<>]*</h1>)?", page):  # Canvas adds a heading
        page = page[body.end() :]
    page = re.sub(r"(?i)</p> ?(?=</t[dh]>)", "", page)
    page = re.sub(r"(?i)</(p|div|li|tr|h\d)>|<br[^<>]*>", "\n", page)
    page = re.sub(r"(?i)</t[dh]>", " ", re.sub(r"(?i)<sup>", "^", page))
    page = re.sub(r"(?i)<img[^<>]*>", "\n(a picture)\n", page)
    return html.unescape(re.sub(r"<[^<>]*>", "", page))


def _text(text: str, code: str, slots: Mapping[str, Slot]) -> list[Reading]:
    """Each answer follows its part's label. Any other words may be an answer that has none."""
    rows = [" ".join(row.split()) for row in text.split("\n") if row.strip()][:_MOST_LINES]
    stamp = next(filter(None, map(STAMP.fullmatch, rows)), None)
    students = [unquote(stamp[2])[:200]] if stamp else []
    if stamp and stamp[1] != code:
        return [Reading("it has the answers to another homework", students)]
    lines, doubts, stray = [], {}, False
    for label, said in _labelled([row for row in rows if not STAMP.fullmatch(row)], slots):
        if not label:
            stray = stray or bool(said)
        elif slots[label].kind == "written":
            words = "\n".join(_GOES_ON.sub("", row) for row in said)
            lines.append(Line(label, "", (words, None)))
            # An answer whose label was mistyped would end up here.
            stray = stray or not all(map(_GOES_ON.match, said[1:]))
        elif said:
            value = said[0].rstrip(".,; ")
            lines.append(Line(label, value[:200], (value, None)))
            stray = stray or len(said) > 1
            if re.search(r"\d", "".join(said[1:])):
                doubts[label] = f"more is typed under it: {' '.join(said[1:])!r:.120}"
    reading = of_lines(lines, slots, students)
    if stray:
        blank = (label for label in slots if label not in reading.answers)
        doubts |= dict.fromkeys(blank, "no answer has its label, but the text holds more")
    reading.unread = doubts | reading.unread
    worked = [label for label, slot in slots.items() if slot.kind != "written"] or slots
    if stamp and not reading.answers and not reading.unread:
        reading.fault = "it holds no answers"
    return [reading] if stamp or reading.answers.keys() & worked else []


def _labelled(rows: list[str], slots: Mapping[str, Slot]) -> list[tuple[str, list[str]]]:
    """Each label with the rows that follow it, after those that follow none."""
    found: list[tuple[str, list[str]]] = [("", [])]
    number, seen, left = "1", set(), rows[::-1]
    while left:
        row, last = left.pop(), found[-1][0]
        if heading := _HEADING.fullmatch(row):
            number = heading[1]
            continue
        match = _LABEL.match(row)
        label = f"{match[1] or match[2] or number}{match[3].lower()}" if match else ""
        quoted = label in seen and slots[last].kind == "written"
        if not match or label not in slots or quoted:
            found[-1][1].append(row)
            continue
        number, said = match[1] or match[2] or number, row[match.end() :]
        if slots[label].kind != "written":
            said, *rest = _NEXT.split(said, maxsplit=1)
            left += rest
        seen.add(label)
        found.append((label, [said] if said else []))
    return found


def _heading(cell: str) -> str:
    return _HEADINGS.get(bare(cell), bare(cell))


def _are_headings(cells: list[str]) -> bool:
    names = set(map(_heading, cells))
    return {"part", "answer"} <= names and "marks" not in names


def _table(sheet: Sheet, header: int, slots: Mapping[str, Slot]) -> list[Reading]:
    """A table in key.csv's layout. What it leaves out may be on paper, so that waits."""
    lines: defaultdict[str, list[Line]] = defaultdict(list)
    ids: dict[str, str] = {}
    for id, line in _rows(sheet, header, slots):
        lines[ids.setdefault(loosely(id), id)].append(line)
    readings = []
    for id, own in lines.items():
        reading = of_lines(own, slots, [id] if id else [])
        if not reading.answers and not reading.unread:
            continue
        listed = {line.label for line in own}
        for label, slot in slots.items():
            if label not in listed:
                reading.unread[label] = "the table has no row for it"
            elif slot.kind == "written" and label not in reading.answers:
                reading.unread[label] = "the table has no words for it, and they may be on paper"
        reading.tabled = True
        readings.append(reading)
    if not readings:
        raise sheet.error(None, "the table holds no answers.")
    return readings


def _rows(sheet: Sheet, header: int, slots: Mapping[str, Slot]) -> Iterator[tuple[str, Line]]:
    names = [_heading(cell) for cell in sheet.rows[header]]
    if twice := [name for name in ("part", "answer", "unit") if names.count(name) > 1]:
        raise sheet.error(header, f"two columns are headed {twice[0]!r}. Keep one.")
    id_heading = next((name for name in (*IDS, "student") if name in names), "")
    wanted, id = (id_heading, "part", "answer", "unit"), ""
    for row in sheet.filled(header + 1):
        who, part, text, unit = (
            printable(sheet.cell(row, names.index(name))) if name and name in names else ""
            for name in wanted
        )
        if _heading(part) == "part" or not (part or text):  # the headings again, or a note
            continue
        label = re.sub(r"^q|[\s().]", "", sheets.fold(part))
        if label not in slots:
            raise sheet.error(row, f"there is no part {part!r:.40}. They are: {', '.join(slots)}.")
        if "".join(sheet.rows[row][len(names) :]).strip():
            raise sheet.error(row, "it has more cells than headings. Is a comma out of place?")
        id = re.sub(r"^(\d+)\.0$", r"\1", who.removeprefix("'"))[:200] or id
        if id_heading and not id:
            raise sheet.error(row, "it has no student's id.")
        value: str | float = text.removeprefix("'")
        if slots[label].kind in ("number", "design"):
            with suppress(InputError):  # it may have a unit, or two readings, as any answer may
                value = sheet.to_number(text)
        yield id, Line(label, f"{text} {unit}".strip()[:200], (value, unit or None), unit)
