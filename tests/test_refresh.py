"""Storing a notebook's outputs again keeps all that its cells declare."""

import runpy
from pathlib import Path

import nbformat

ROOT = Path(__file__).parents[1]


def test_nothing_that_a_lesson_declares_would_be_dropped():
    kept = runpy.run_path(str(ROOT / "tools" / "refresh.py"))["_ours"]
    for path in ROOT.glob("notebooks/*.ipynb"):
        for cell in nbformat.read(path, 4).cells:
            assert kept(cell.metadata) == cell.metadata, path.name
    assert kept({"slide": {"title": "A"}, "scrolled": True}) == {"slide": {"title": "A"}}
