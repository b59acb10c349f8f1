"""What earns each mark of a part.

Marks follow the points that a problem declares with `scheme`, and never the lines of its solution.
"""

from collections.abc import Sequence
from typing import NamedTuple

from geocourse.homework._paper.setting import share
from geocourse.problems import Part

_METHOD = "The method is that of the working, or another that is sound."
_VALUES = "It uses the right values, in consistent units."
_MODEL = "The answer makes the points of the model answer, in any words."


class Row(NamedTuple):
    """`kind` is M for a method, A for the answer and B for a point made, or "" for no mark."""

    text: str
    kind: str = ""
    marks: int = 0


def rows(part: Part, marks: int, unasked: Sequence[Part] = ()) -> list[Row]:
    """The working and its marks. `unasked` are dropped parts whose working this one needs.

    The last point of a part that has an answer is earned by that answer.
    """
    working, points = _placed(part)
    points = points or _usual(part, marks)
    if part.kind == "written":
        earning = _shared(points, marks, "B")
    else:
        method = [f"Not asked, but needed: {each.prompt}\n{each.solution}" for each in unasked]
        method += points[:-1]
        if marks < 2 or not method:
            earning = [Row("\n".join([*method, points[-1]]).strip(), "A", marks)]
        else:
            answer = max(1, marks // (len(method) + 1))
            earning = [*_shared(method, marks - answer, "M"), Row(points[-1], "A", answer)]
    return [Row(working), *earning] if working else earning


def _placed(part: Part) -> tuple[str, list[str]]:
    """The working that belongs to no point, and the points.

    A point that is also a line of the solution takes the lines below it, so none is printed twice.
    """
    pieces: list[list[str]] = [[]]
    waiting = list(part.points)
    for line in part.solution.splitlines():
        if waiting and line == waiting[0]:
            pieces.append([waiting.pop(0)])
        else:
            pieces[-1].append(line)
    working, *points = ("\n".join(lines) for lines in pieces)
    return working, [*points, *waiting]


def _usual(part: Part, marks: int) -> list[str]:
    """The points of a part that declares none. The answer needs no words."""
    if part.kind == "written":
        return [_MODEL]
    if part.kind == "choice" or marks < 2:
        return [""]
    return [_METHOD, _VALUES, ""]


def _shared(points: list[str], marks: int, kind: str) -> list[Row]:
    """Spare marks go to the last points. With too few, the first points share one."""
    if marks >= len(points):
        shares = reversed(share(marks, [1.0] * len(points)))
        return [Row(point, kind, worth) for point, worth in zip(points, shares, strict=True)]
    left = iter(points)
    sizes = share(len(points), [1.0] * max(marks, 1))
    return [Row("\n".join(next(left) for _ in range(n)), kind, min(marks, 1)) for n in sizes]
