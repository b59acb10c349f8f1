"""How a solution is set out, and what earns its marks."""

from geocourse.problems._define import Writer


def steps(*lines: str) -> str:
    """A solution with each step on a line of its own."""
    return "\n".join(lines)


def method(q: Writer, key: str, *points: str) -> None:
    """Say what a marker looks for in a judged part. It is worth one mark, as other parts are."""
    q.scheme(key, *points, "The value given agrees with that work.", marks=1)
