"""A page for each student, and zips of them under the names by which each system knows its own."""

import io
import re
import textwrap
import warnings
import zipfile
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import PurePosixPath

from markupsafe import Markup

from geocourse.homework import _formulas, _pages
from geocourse.homework._assignment import Assignment
from geocourse.homework._contract import slug
from geocourse.homework._folder import Folder
from geocourse.homework._grade.results import Result
from geocourse.homework._issue import handouts
from geocourse.homework._sketches import Sketch
from geocourse.homework._systems import canvas, moodle
from geocourse.homework._systems.common import Upload

_LINES, _WIDTH = 58, 92  # of a page of a PDF


class Feedback(ExitStack):
    """Use it in a `with` block, which finishes the zips. `unsent` have no place in those."""

    def __init__(self, folder: Folder, assignment: Assignment, *, solutions: bool) -> None:
        super().__init__()
        self._folder, self._assignment, self._solutions = folder, assignment, solutions
        self.zips: dict[str, zipfile.ZipFile] = {}
        self.unsent: list[str] = []
        self.expected = False  # whether any work came through a course system

    def add(
        self, result: Result, to: Sequence[Upload], figures: Mapping[str, Sketch | None]
    ) -> None:
        values = {"assignment": self._assignment, "result": result, "solutions": self._solutions}
        body = _pages.render("feedback.html", figures=figures, **values)
        title = f"{self._assignment.title}: feedback"
        page = _pages.render("page.html", title=title, body=Markup(body))
        self._folder.write(f"results/feedback/{slug(result.student.id)}.html", page)
        upload, sent = result.submission and result.submission.upload, False
        if not upload and not (result.marks or result.final):
            return
        for address in to:
            name = None
            if address.system == "moodle":
                name = moodle.feedback_name(address)
            elif result.submission:
                name = canvas.feedback_name(address, result.submission.file)
            if name and (content := _of_type(name, page, body)):
                self._zip(f"feedback-{address.system}.zip", name, content)
                sent = True
        if not sent:
            self.unsent.append(result.student.id)
        self.expected = self.expected or bool(upload)

    def _zip(self, file: str, name: str, content: str | bytes) -> None:
        if file not in self.zips:
            draft = self.enter_context(self._folder.writing(f"results/{file}"))
            self.zips[file] = self.enter_context(zipfile.ZipFile(draft, "w"))
        if name not in self.zips[file].NameToInfo:
            self.zips[file].writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)


def _of_type(name: str, page: str, body: str) -> str | bytes | None:
    """The feedback as a file that opens under this name, if it can be one."""
    match PurePosixPath(name).suffix.lower():
        case ".html" | ".htm":
            return page
        case ".ipynb":
            return handouts.of_page(body)
        case ".zip":
            return _pages.zipped({"feedback.html": page})
        case ".txt" | ".md":
            return "\n".join(_lines(body))
        case ".pdf":
            return _pdf(_lines(body))
    return None


def _lines(body: str) -> list[str]:
    text = re.sub(r"</(p|div|h\d|li|tr)>", "\n", " ".join(body.split()))
    text = text.replace("<h2>", "\n\0").replace("</t", "  </t")
    blocks = _formulas.as_text(text).split("\n")
    lines = (line for block in blocks for line in textwrap.wrap(block.strip(), _WIDTH))
    return "\n".join(lines).replace("\0", "\n").split("\n")


def _pdf(lines: list[str]) -> bytes:
    from matplotlib.backends.backend_pdf import PdfPages
    from matplotlib.figure import Figure

    stream = io.BytesIO()
    quietly = warnings.catch_warnings(action="ignore")  # about any letter that the font lacks
    with quietly, PdfPages(stream, metadata={"CreationDate": None}) as pdf:
        for start in range(0, len(lines), _LINES):
            sheet, text = Figure((8.27, 11.69)), "\n".join(lines[start : start + _LINES])
            sheet.text(0.09, 0.94, text, va="top", size=9.5, linespacing=1.3, parse_math=False)
            pdf.savefig(sheet)
    return stream.getvalue()
