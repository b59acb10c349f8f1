"""Saving a paper's files, without replacing any that the lecturer has edited."""

import hashlib
from pathlib import Path

from geocourse import _disk
from geocourse._errors import InputError
from geocourse.homework._paper import pages, word
from geocourse.homework._paper.setting import Paper

_WRITTEN = ".geocourse-paper"  # the kind of paper, then the hash of each file as it was written


def write(paper: Paper, out: Path) -> list[str]:
    """Write the files in `out`, and return their names."""
    files: dict[str, bytes] = {}
    for name, page in pages.pages(paper).items():
        files[f"{name}.html"] = page.encode()
        if converted := word.docx(page, paper.footer(name)):
            files[f"{name}.docx"] = converted
    stamp = out / _WRITTEN
    before = stamp.read_text("ascii", "replace") if stamp.exists() else ""
    kind, *ours = before.split("\n")
    if kind not in ("", paper.kind):
        raise InputError(f"{out} holds the {kind}. Name another folder for the {paper.kind}.")
    for path in (out / name for name in files):
        if path.exists() and _hash(path.read_bytes()) not in ours:
            raise InputError(f"{path} has been edited, so nothing was written. Name a new folder.")
    # First, so that a run cut short leaves no file that looks edited.
    _disk.save(stamp, "\n".join([paper.kind, *dict.fromkeys([*ours, *map(_hash, files.values())])]))
    for name, content in files.items():
        _disk.save(out / name, content)
    return sorted(files)


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
