"""A page's MathML, for the places that want LaTeX or plain text instead."""

import html
import re
from collections.abc import Callable
from xml.etree import ElementTree

_MATHML = re.compile(r"(<math\b.*?</math>)", re.DOTALL)
_SPELT_OUT = {"<": r"\lt ", ">": r"\gt ", "~": r"\ ", r"\{": r"\lbrace ", r"\}": r"\rbrace "}
_IN_LINE = {
    "mfrac": "{}/{}",
    "msub": "{}_{}",
    "msup": "{}^{}",
    "msubsup": "{}_{}^{}",
    "munderover": "{}_{}^{}",
    "mroot": "{}^(1/{})",
}


def rewritten(
    markup: str, formula: Callable[[str, bool], str], words: Callable[[str], str] = str
) -> str:
    """HTML in which `formula` rewrites each formula's LaTeX, and `words` all that is between."""
    pieces = _MATHML.split(markup)
    for n, piece in enumerate(pieces):
        if n % 2:
            math = ElementTree.fromstring(piece)
            latex = re.sub(r"\\?.", lambda m: _SPELT_OUT.get(m[0], m[0]), math.get("alttext", ""))
            pieces[n] = formula(" ".join(latex.split()), math.get("display") == "block")
        else:
            pieces[n] = words(piece)
    return "".join(pieces)


def bracketed(latex: str, display: bool) -> str:
    """A formula as Moodle and Canvas look for it."""
    latex = html.escape(latex, quote=False)
    return rf"\[{latex}\]" if display else rf"\({latex}\)"


def in_line(markup: str) -> str:
    r"""HTML with each formula as it would be typed into a calculator.

    >>> from geocourse._text import markup
    >>> in_line(markup(r"$T_v = \dfrac{c_v t}{H^2}$"))
    'T_v = (c_v t)/(H^2)'
    """
    return _MATHML.sub(lambda m: html.escape(_typed(ElementTree.fromstring(m[0]))), markup)


def as_text(markup: str) -> str:
    """HTML with no tags, for a place that can show none."""
    text = re.sub("</?code>", "`", in_line(markup).replace("<sub>", "_"))
    return html.unescape(re.sub(r"<[^<>]*>", "", text))


def _typed(element: ElementTree.Element) -> str:
    tag, inner = element.tag.rpartition("}")[2], [_typed(child) for child in element]
    if tag in _IN_LINE and len(inner) == _IN_LINE[tag].count("{}"):
        return _IN_LINE[tag].format(
            *(x if re.fullmatch(r"[^\s/^]*", x) else f"({x})" for x in inner)
        )
    text = (element.text or "").strip() or " ".join(filter(None, inner))
    return f"√({text})" if tag == "msqrt" else text
