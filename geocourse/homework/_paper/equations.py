"""LaTeX rewritten so that its Word equation is also right in LibreOffice.

LibreOffice shows an error for a bracket with no partner and for a sign with nothing on one side.
It drops spaces, spreads out the letters of a word, and draws primes and brackets too faint to see.
"""

import re

_TOKEN = re.compile(
    r"""\\(?:text|mathrm)\{[^{}\\^_]*\}     # words
    | _\{[a-z]{2,}\}                        # a word as a subscript
    | \\(?:left|right|[bB]igg?[lr]?)[][()|] # a bracket with a size
    | \\(?:sqrt|\\)\[[^]]*\]                # an optional argument
    | \\[A-Za-z]+ | \\. | '+ | .""",
    re.VERBOSE,
)
_SPACES = {"\\ ": 1, r"\quad": 4, r"\qquad": 8}
_NOTHING = "\\text{\u200b}"  # a space of no width, to stand beside a sign
_SIGNS = {*"=+/", r"\lt", r"\gt", r"\le", r"\leq", r"\ge", r"\geq", r"\ne", r"\neq", r"\approx"}
_SIGNS |= {r"\times", r"\cdot", r"\div", r"\sim", r"\propto", r"\to", r"\Rightarrow"}


def for_word(latex: str) -> str:
    r"""The same formula, in the commands that both programs show well.

    >>> print(for_word(r"\sigma_v' (1 - U)"))
    \sigma\text{′}_v \text{(}1 - U\text{)}
    """
    latex = re.sub(r"(_(?:\w|\{[^{}]*\}|\\[A-Za-z]+))('+)", r"\2\1", latex.strip())
    tokens = _TOKEN.findall(latex)
    if tokens and tokens[-1] in {*_SIGNS, "-", r"\pm"}:
        tokens.append(_NOTHING)
    if tokens and tokens[0] in _SIGNS:
        tokens.insert(0, _NOTHING)
    return "".join(map(_rewritten, tokens))


def _rewritten(token: str) -> str:
    if token in _SPACES:
        return _text(" " * _SPACES[token])
    if token.startswith((r"\text{", r"\mathrm{")):
        return _text(token.partition("{")[2][:-1])
    if token.startswith("_{"):
        return f"_{{{_text(token[2:-1])}}}"
    if token.startswith("'"):
        return _text("′" * len(token))
    if token.lower().startswith(r"\big") and token[-1] in "()[]|":
        return _text(token[-1])
    if token in ("(", ")", "[", "]", "|"):
        return _text(token)
    return r"\overline" if token == r"\bar" else token


def _text(words: str) -> str:
    return "\\text{" + words.replace(" ", "\xa0") + "}"
