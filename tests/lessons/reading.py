"""The lessons, as the tests read them."""

import json
import re
from functools import cache
from pathlib import Path

import nbformat
import pytest

from geocourse.problems import find

ROOT = Path(__file__).parents[2]
LESSONS = sorted(ROOT.glob("notebooks/[0-9]*.ipynb"))
every_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


@cache
def cells(path):
    return nbformat.read(path, 4).cells


def number(path):
    return int(path.name[:2])


def tags(cell):
    return cell.metadata.get("tags", [])


def source(some, kind):
    return "\n".join(cell.source for cell in some if cell.cell_type == kind)


def outputs(some):
    return [output for cell in some for output in cell.get("outputs", [])]


def printed(some):
    """The text of each output."""
    return [o.get("text") or o.get("data", {}).get("text/plain", "") for o in outputs(some)]


def words(some):
    prose = re.sub(r"\$\$.*?\$\$|\$.*?\$|\]\(.*?\)", " ", source(some, "markdown"), flags=re.S)
    return len(re.findall(r"[A-Za-z]{2,}", prose))


def core(path):
    """The cells before "Going further"."""
    starts = [cell.source.startswith("## Going further") for cell in cells(path)]
    return cells(path)[: starts.index(True)] if any(starts) else cells(path)


def exercises(some):
    """The problem and seed of each exercise that these cells set."""
    calls = re.findall(
        r'exercise\(\s*"([\w-]+)"(?:,\s*(?:seed=)?(\d+|"\w+"))?', source(some, "code")
    )
    return [(find(id), json.loads(seed or "0")) for id, seed in dict.fromkeys(calls)]


def parts(some):
    return [part for problem, seed in exercises(some) for part in problem.draw(seed).parts]
