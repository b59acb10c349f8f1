"""What a student's notebook and the instructor's commands must agree on, release after release."""

import base64
import hashlib
import json
import re
import unicodedata
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from string import ascii_lowercase
from typing import Any, NamedTuple

from geocourse._errors import InputError
from geocourse.problems import Draw, Part, Problem, Question, Verdict, Writer, mark
from geocourse.sheets import fold

FORMAT = 1
OWN_VARIANTS = 500  # of an instructor's own problem: the class notebook holds every statement
STAMP = re.compile(r"homework ([0-9a-f]{6}), student ([\w@.+%-]+)")
RECORD = re.compile(
    r"^(?>.{0,500}?(Recorded|Not recorded) (\d+[a-z]+)(?: =|:) )"  # perhaps after a print of theirs
    r"(.*) {2}\(homework (\w+), student \S+\)$",
    re.MULTILINE,
)
HANDOUT_TEXT = re.compile(r"\A(<div><p>|## \d+\. |## Handing in)|Each part has an `answer` line")
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)  # by Windows
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Slot(NamedTuple):
    """The form of a part's answer, which is the same for every student."""

    kind: Any
    unit: str
    letters: str

    @classmethod
    def of(cls, part: Part) -> "Slot":
        typed = unicodedata.normalize("NFKC", part.unit)  # m²/yr as m2/yr
        return cls(part.kind, typed, "".join(part.options))

    def read(self, *typed: Any) -> Verdict:
        """What was typed after the label, read but not judged.

        Unless the verdict is "unreadable", its value is a number in this part's unit, a letter,
        some words, or None for a blank.
        """
        options = dict.fromkeys(self.letters, "")
        part = Part("a", self.kind, "", "", [], 0.0, self.unit, options=options, reasons=options)
        verdict = mark(Question("", "", 0, {}, [], [part]), {"a": typed})["a"]
        value = (
            printable(verdict.value).strip() if isinstance(verdict.value, str) else verdict.value
        )
        return replace(verdict, message=" ".join(printable(verdict.message).split()), value=value)

    def show(self, value: float | str) -> str:
        """An answer on one line, which `read` takes back."""
        if isinstance(value, str):
            return " ".join(value.split())
        return f"{value:.8g} {self.unit}".strip()


def labelled(questions: Sequence[Question]) -> dict[str, Part]:
    """A paper's parts by label, such as "1a"."""
    return {f"{n}{part.key}": part for n, q in enumerate(questions, 1) for part in q.parts}


def number_of(label: str) -> int:
    """The problem that a label is in."""
    return int(label.rstrip(ascii_lowercase))


def printable(text: str) -> str:
    """`text` without the characters that no page, XML file or terminal should be sent."""
    return _UNPRINTABLE.sub("", text)


def slug(student: str) -> str:
    """An id as a file name that is safe on every system. `urllib.parse.unquote` undoes it.

    >>> slug("ann@uni.example"), slug("../a b"), slug("CON")
    ('ann@uni.example', '%2E.%2Fa%20b', '%43ON')
    """
    unsafe = r"^.|[^\w@.+-]" if _RESERVED.match(student) else r"^[.+@-]|[^\w@.+-]|\.$"
    return re.sub(unsafe, lambda m: "".join(f"%{b:02X}" for b in m[0].encode()), student)


def stamp(code: str, student: str) -> str:
    """The words that say whose notebook this is, and for which homework."""
    return f"homework {code}, student {slug(student)}"


def loosely(student: str) -> str:
    """An id without its case, or the leading zeros that spreadsheets and students drop."""
    return re.sub(r"^0+(?=\d+$)", "", fold(student))


def seed_for(seed: str, number: int, student: str, *, own: bool) -> str:
    """The seed of one student's problem `number`."""
    return variant_seed(seed, number, variant(seed, number, student) if own else loosely(student))


def variant_seed(seed: str, number: int, which: int | str) -> str:
    return f"{seed}/{number}/{which}"


def variant(seed: str, number: int, student: str) -> int:
    """Which variant of an instructor's own problem a student gets."""
    return Draw(seed, number, loosely(student)).pick(range(OWN_VARIANTS))


def fingerprint(problem: Problem) -> str:
    """Changes if the problem comes to draw other numbers, but not with a machine's rounding."""
    drawn = json.dumps([problem.given(seed) for seed in range(5)], sort_keys=True)
    steady = json.loads(drawn, parse_float=lambda number: f"{float(number):.6g}")
    return hashlib.sha256(json.dumps(steady).encode()).hexdigest()[:8]


class _Tolerant:
    """A `Writer` on which the instructor's tolerances replace the problem's."""

    def __init__(self, writer: Writer, tolerances: Mapping[str, float]) -> None:
        self._writer, self._tolerances = writer, tolerances

    def __getattr__(self, name: str) -> Any:
        return getattr(self._writer, name)

    def number(self, key: str, *arguments: Any, **options: Any) -> float:
        if key in self._tolerances:
            options["tolerance"] = self._tolerances[key]
        return self._writer.number(key, *arguments, **options)


def with_tolerances(problem: Problem, tolerances: Mapping[str, float]) -> Problem:
    """`problem` with other relative tolerances on the parts named."""

    def write(writer: Writer, /, **given: Any) -> None:
        problem.write(_Tolerant(writer, tolerances), **given)

    return replace(problem, write=write) if tolerances else problem


def pack(settings: dict[str, Any]) -> str:
    """Settings as one line for a notebook. This keeps them tidy, not secret."""
    text = json.dumps({"format": FORMAT} | settings, ensure_ascii=False, separators=(",", ":"))
    return base64.b64encode(zlib.compress(text.encode(), 9)).decode()


def unpack(packed: str) -> dict[str, Any]:
    try:
        settings = json.loads(zlib.decompress(base64.b64decode(packed)))
    except (ValueError, zlib.error):
        raise InputError("This cell has been changed. Copy it from a fresh notebook.") from None
    require_format(settings, "This notebook")
    return settings


def require_format(stored: Mapping[str, Any], what: str) -> None:
    found = stored.get("format")
    if type(found) is int and found > FORMAT:
        raise InputError(f"{what} is in format {found}, which needs a newer geocourse. Upgrade it.")
    if type(found) is not int or found != FORMAT:
        raise InputError(f"{what} needs the line `format = {FORMAT}`.")
