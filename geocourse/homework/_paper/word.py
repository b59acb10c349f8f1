"""A printable page as a Word file with native equations, through pandoc."""

import re
import tempfile
import zipfile
from pathlib import Path

from geocourse.homework import _formulas, _pages
from geocourse.homework._paper import equations

_WORD = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/footer"
_FOOTER = "application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"
# A4, with room for a picture 170 mm wide, in twentieths of a point.
_PAGE = (
    '<w:sectPr><w:footerReference w:type="default" r:id="rId900"/>'
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1134" w:right="1100" w:bottom="1134" '
    'w:left="1100" w:header="567" w:footer="567" w:gutter="0"/></w:sectPr>'
)
# What a style cannot say: a picture has no margins, and a row of a table stays on one page.
_MENDED = {
    rb"<wp:inline>": rb'<wp:inline distT="0" distB="0" distL="0" distR="0">',
    rb"<w:tr>(?!\s*<w:trPr>)": rb"<w:tr><w:trPr><w:cantSplit/></w:trPr>",
}


def docx(page: str, footer: str) -> bytes | None:
    """None if the extra `word` is not installed."""
    try:
        import pypandoc
    except ImportError:
        return None
    body = _formulas.rewritten(page[page.index("<body>") :], _as_pandoc_reads_it)
    with tempfile.TemporaryDirectory() as folder:
        file, reference = Path(folder, "page.docx"), Path(folder, "reference.docx")
        # Pandoc shrinks a picture to the reference's page, which would spoil the graph paper.
        pypandoc.convert_text("", "docx", "html", outputfile=reference)
        reference.write_bytes(_pages.zipped(_laid_out(reference, footer)))
        options = ["--metadata=lang:en-GB", f"--reference-doc={reference}"]
        pypandoc.convert_text(body, "docx", "html", options, outputfile=file)
        parts = _parts(file)
    for pandocs, ours in _MENDED.items():
        parts["word/document.xml"] = re.sub(pandocs, ours, parts["word/document.xml"])
    return _pages.zipped(parts)


def _as_pandoc_reads_it(latex: str, display: bool) -> str:
    mode = "; mode=display" if display else ""
    return f'<script type="math/tex{mode}">{equations.for_word(latex)}</script>'


def _parts(file: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _laid_out(file: Path, footer: str) -> dict[str, bytes]:
    """The parts of a Word file, with this paper's styles, page size and page numbers."""
    parts = _parts(file)

    def put(name: str, pattern: str, text: str) -> None:
        parts[name] = re.sub(pattern.encode(), text.encode(), parts[name], count=1, flags=re.S)

    put("word/document.xml", r"<w:sectPr\b.*</w:sectPr>|<w:sectPr\s*/>", _PAGE)
    link = f'<Relationship Id="rId900" Type="{_WORD}" Target="footer1.xml"/>'
    put("word/_rels/document.xml.rels", "(?=</Relationships>)", link)
    kind = f'<Override PartName="/word/footer1.xml" ContentType="{_FOOTER}"/>'
    put("[Content_Types].xml", "(?=</Types>)", kind)
    parts["word/styles.xml"] = _pages.xml("exam_styles")
    parts["word/footer1.xml"] = _pages.xml("exam_footer", footer=footer)
    return parts
