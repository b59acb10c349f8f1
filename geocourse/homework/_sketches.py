"""The questions' pictures, which take nearly all the time that making a homework does."""

import base64
import hashlib
import json
import os
import re
import zlib
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import ExitStack, suppress
from functools import cache, lru_cache, partial
from itertools import tee
from typing import Any, NamedTuple, TypeAlias

from geocourse._errors import InputError
from geocourse.homework._contract import labelled
from geocourse.homework._folder import Folder
from geocourse.problems import Part, Question, _pictures

_WORTH_A_PROCESS = 40  # papers; a process may have to load matplotlib for itself
_MOST_PROCESSES = 8
_AHEAD = 64  # papers


class Sketch(NamedTuple):
    png: str  # in base64
    alt: str
    width: int
    read: bool  # values are read off it, or lines drawn on it
    live: str = ""  # where it was asked for: HTML in which that can be done

    @property
    def file(self) -> str:
        return f"sketch-{hashlib.sha256(self.png.encode()).hexdigest()[:12]}.png"


Sketched: TypeAlias = list[tuple[Question, Sketch | None]]


def drawn(
    papers: Iterable[Sequence[Question]], count: int, *, live: bool = False
) -> Iterator[Sketched]:
    """Each of `count` papers with its pictures, which other processes draw a little ahead."""
    workers = min(os.cpu_count() or 1, _MOST_PROCESSES)
    with ExitStack() as stack:
        pools: list[ProcessPoolExecutor] = []
        with suppress(OSError, NotImplementedError):  # a system that allows no processes
            for _ in range(workers if workers > 1 and count >= _WORTH_A_PROCESS else 0):
                pools.append(ProcessPoolExecutor(1))
                stack.callback(pools[-1].shutdown, cancel_futures=True)

        @lru_cache(maxsize=1024)  # many students share a picture
        def order(id: str, whole: str) -> Callable[[], Sketch | None]:
            if not (sketch := json.loads(whole)):
                return lambda: None
            labels: list[tuple[str, str]] = []
            blank = json.dumps(sketch | {"arguments": _stood_in(sketch["arguments"], labels)})
            draw = partial(_draw, id, blank, labels, whole, sketch.get("read", False), live)
            # Sketches that share a stencil go to the process that has it.
            pool = pools[zlib.crc32(blank.encode()) % len(pools)] if pools else None
            return cache(_ordered(pool, draw))

        waiting: deque[list[tuple[Question, Callable[[], Sketch | None]]]] = deque()
        for paper in papers:
            waiting.append([(q, order(q.id, json.dumps(q.sketch))) for q in paper])
            if len(waiting) > _AHEAD:
                yield [(question, sketch()) for question, sketch in waiting.popleft()]
        for last in waiting:
            yield [(question, sketch()) for question, sketch in last]


def constructions(
    papers: Iterable[Sequence[Question]], count: int, folder: Folder
) -> Iterator[dict[str, Sketch | None]]:
    """The figures of each paper's solutions, by part label. The folder keeps each for next time."""

    def wanted(paper: Sequence[Question]) -> dict[str, Question]:
        return {label: of_solution(part) for label, part in labelled(paper).items() if part.drawing}

    now, ahead = tee(map(wanted, papers))
    missing = ([q for q in figures.values() if not _kept(folder, q)] for figures in ahead)
    for figures, new in zip(now, drawn(missing, count), strict=True):
        for question, sketch in new:
            if sketch:
                folder.store(_file(question), {"sketch": sketch})
        yield {label: _kept(folder, question) for label, question in figures.items()}


def of_solution(part: Part) -> Question:
    """A question that has the construction of a part's solution for its sketch."""
    return Question("", "", 0, {}, [], [], part.drawing)


def _file(question: Question) -> str:
    digest = hashlib.sha256(json.dumps(question.sketch).encode()).hexdigest()[:16]
    return f"instructor/figures/{digest}.json"


def _kept(folder: Folder, question: Question) -> Sketch | None:
    with suppress(InputError):  # a damaged one is drawn again
        if stored := folder.load(_file(question)):
            return Sketch(*stored["sketch"])
    return None


def _ordered(
    pool: ProcessPoolExecutor | None, draw: Callable[[], Sketch | None]
) -> Callable[[], Sketch | None]:
    """Start a drawing in the pool. Should the pool fail, this process draws it instead."""
    try:
        future = pool.submit(draw) if pool else None
    except (BrokenExecutor, OSError):
        future = None

    def result() -> Sketch | None:
        with suppress(BrokenExecutor):
            if future:
                return future.result()
        return draw()

    return result


def _stood_in(argument: Any, labels: list[tuple[str, str]]) -> Any:
    """`argument` with stand-ins for the digits in its texts, each of which joins `labels`."""
    if isinstance(argument, dict):
        return {name: _stood_in(value, labels) for name, value in argument.items()}
    if isinstance(argument, list):
        return [_stood_in(value, labels) for value in argument]
    if isinstance(argument, str) and re.search("[0-9]", argument):
        labels.append((re.sub("[0-9]", str(len(labels) % 10), argument), argument))
        return labels[-1][0]
    return argument


def _draw(
    id: str, blank: str, labels: list[tuple[str, str]], whole: str, read: bool, live: bool
) -> Sketch:
    from geocourse.homework import _stencils  # matplotlib is slow to load

    png, alt, width = _stencils.picture(id, blank, labels, whole)
    html = (
        _pictures.html(Question(id, "", 0, {}, [], [], json.loads(whole))) if read and live else ""
    )
    return Sketch(base64.b64encode(png).decode(), alt, width, read, html)
