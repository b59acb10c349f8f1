"""A Markdown cell as blocks of HTML, for slides."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

_KINDS = {"math_block": "formula", "bullet_list": "list", "ordered_list": "list"}
_FOLD = re.compile(r"<details[^>]*>\s*<summary>(.*?)</summary>|</details>", flags=re.S)
_LINK = re.compile(r"\[|\](\([^)]*\)?)?")  # all of it but its words
_ALIGNED = re.compile(r"\s*\\begin\{aligned\}(.*)\\end\{aligned\}\s*", flags=re.S)
_CARRIED = re.compile(
    r"\\\\\s*&(?:\s|\\q?quad|\{\})*(?=[=+-]|\\approx|\\times)"
)  # on to a new line
_SENTENCE = re.compile(
    r"""(?: \$[^$]*\$ | \*\*[^*]*[^*.?!]\*\* | \[[^]]*\] | . )+?  # it never ends inside these
        (?: (?<![ .][A-Z]) [.?!] [*)"]* (?=[ ]+[A-Z$*("\[]) | $ )  # a stop, but no initial's""",
    flags=re.S | re.X,
)
# A number stays with its symbol and its unit. After a formula, the words start with the unit.
_UNBROKEN = re.compile(r"(?<=[0-9=]) | (?==)|^ (?=[kM][NP]|[cm]?m(?![a-z]))")


def _for_mathjax(latex: str, options: dict[str, Any]) -> str:
    opening, closing = (r"\[", r"\]") if options["display_mode"] else (r"\(", r"\)")
    return opening + html.escape(latex) + closing


def _for_notes(latex: str, options: dict[str, Any]) -> str:
    """The speaker's window has no MathJax, and a browser sets MathML by itself."""
    return convert(re.sub(r"\\(begin|end)\{aligned\}|&", "", latex))


def _words(_: Any, tokens: Any, at: int, *__: Any) -> str:
    return _UNBROKEN.sub("\N{NO-BREAK SPACE}", html.escape(tokens[at].content))


def _reader(maths: Any) -> MarkdownIt:
    reader = MarkdownIt("commonmark").enable("table")
    for rule in ("link_open", "link_close"):  # they lead to notebooks
        reader.add_render_rule(rule, lambda *_: "")
    reader.add_render_rule("text", _words)
    return reader.use(dollarmath_plugin, renderer=maths, double_inline=True)


_SLIDE, _NOTES = _reader(_for_mathjax), _reader(_for_notes)


@dataclass(frozen=True, eq=False)
class Block:
    """A "heading", "paragraph", "formula", "table" or "list", or anything else by its own name.

    A sentence that starts with one of `show` goes on a slide, and one that starts with one of
    `say` does not. Whoever asks for the words chooses among the rest.
    """

    node: SyntaxTreeNode
    source: str
    fold: bool  # whether the lesson hides it in a fold-out
    show: tuple[str, ...]
    say: tuple[str, ...]

    @property
    def kind(self) -> str:
        return _KINDS.get(self.node.type, self.node.type)

    @property
    def level(self) -> int:
        return int(self.node.tag[1])

    @property
    def said(self) -> bool:
        """Whether nothing of it is left for a slide."""
        if self.kind == "list":
            return not any(self.items())
        return all(names(self.say, opening) for opening in self.openings())

    @property
    def html(self) -> str:
        if self.kind == "paragraph":
            return paragraph(self.chosen(self._sentences()))
        if self.kind == "heading":
            return _render(_SLIDE, self.node.children[0])
        return _render(_SLIDE, self.node)

    @property
    def note(self) -> str:
        return _render(_NOTES, self.node)

    def openings(self) -> list[str]:
        """All that `show` and `say` can name: its sentences, or else the whole of it."""
        if self.kind == "list":
            return [text for item in self._items() for part in item for text in part.openings()]
        return self._sentences() or [" ".join(self.source.split())]

    def items(self) -> list[str]:
        """What each item of a list holds."""
        return ["".join(part.html for part in item) for item in self._items()]

    def pieces(self) -> list[str]:
        """What can be revealed in turn: the items of a list, or the lines of a formula."""
        if self.kind == "list":
            tag, items = (
                self.node.tag,
                enumerate(self.items(), int(self.node.attrs.get("start", 1))),
            )
            return [f'<{tag} start="{n}"><li>{item}</li></{tag}>' for n, item in items if item]
        aligned = self.kind == "formula" and _ALIGNED.fullmatch(self.node.content)
        if aligned and "\\begin" not in aligned[1]:
            joined = _CARRIED.sub(" ", aligned[1])  # a slide is wider than a phone
            lines = re.split(r"\\\\(?:\[\w+\])?", joined.replace("&&", r"\qquad ").replace("&", ""))
            return [_SLIDE.render(f"$$ {line.strip()} $$") for line in lines if line.strip()]
        return [self.html]

    def chosen(self, usual: Sequence[str] = ()) -> list[str]:
        """A paragraph's `usual` sentences, with those to `show` and without those to `say`."""
        wanted = [text for text in self._sentences() if text in usual or names(self.show, text)]
        return [text for text in wanted if not names(self.say, text)]

    def first(self, words: int) -> list[str]:
        """A paragraph's first sentence, and those that follow within so many words."""
        return self.chosen(_within(words, self._sentences()))

    def last(self, words: int) -> list[str]:
        """A paragraph's last sentence, and those before it within so many words."""
        return self.chosen(_within(words, self._sentences()[::-1]))

    def stressed(self) -> list[str]:
        """The sentences that have words in bold. One that is all bold brings the next with it."""
        sentences, found = self._sentences(), []
        for at, sentence in enumerate(sentences):
            if "**" in sentence:
                whole = sentence.startswith("**") and sentence.endswith("**")
                found += sentences[at : at + 2] if whole else [sentence]
        return self.chosen(found)

    def _items(self) -> list[list["Block"]]:
        items = self.node.children if self.kind == "list" else []
        return [[replace(self, node=part, source="") for part in item.children] for item in items]

    def _sentences(self) -> list[str]:
        if self.kind != "paragraph":
            return []
        text = " ".join(self.node.children[0].content.split())
        return [sentence.strip() for sentence in _SENTENCE.findall(text)]


def names(starts: Sequence[str], text: str) -> bool:
    """Whether `text` has one of these starts. Links do not count, since a course may drop them."""
    return _LINK.sub("", text).startswith(tuple(_LINK.sub("", start) for start in starts))


def _within(words: int, sentences: list[str]) -> list[str]:
    while len(sentences) > 1 and len(" ".join(sentences).split()) > words:
        sentences.pop()
    return sentences


def inline(markdown: str) -> str:
    return _SLIDE.renderInline(markdown)


def paragraph(sentences: Sequence[str]) -> str:
    """Sentences of Markdown as HTML, or nothing if there are none."""
    return f"<p>{inline(' '.join(sentences))}</p>" if sentences else ""


def _render(reader: MarkdownIt, node: SyntaxTreeNode) -> str:
    return reader.renderer.render(node.to_tokens(), reader.options, {})


def blocks(source: str, show: Sequence[str] = (), say: Sequence[str] = ()) -> list[Block]:
    """A fold-out's summary is left out, and the blocks inside it are marked."""
    found = []
    texts = _FOLD.split(source)  # text, a summary or None, text, and so on
    for summary, text in zip([None, *texts[1::2]], texts[::2], strict=True):
        for node in SyntaxTreeNode(_SLIDE.parse(text)).children:
            own = "\n".join(text.splitlines()[slice(*node.map or (0, 0))])
            found.append(Block(node, own, summary is not None, tuple(show), tuple(say)))
    return found
