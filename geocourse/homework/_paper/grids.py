"""Graph paper, which is true to scale when it is printed `WIDTH` mm wide."""

import io
import math
from functools import cache

from PIL import Image, ImageDraw

WIDTH, HEIGHT = 170, 220  # mm
_DOTS = 12  # to the millimetre
_CYCLES = 4
_FINE, _BOLD = (1, 190), (3, 110)  # a line's width in dots, and its grey


@cache
def png(kind: str, height: int) -> bytes:
    """Squares of 2 mm and 10 mm. A "log" grid has four logarithmic cycles across."""
    image = Image.new("L", (WIDTH * _DOTS, height * _DOTS), 255)
    draw, right, bottom = ImageDraw.Draw(image), image.width - 1, image.height - 1
    across = _logarithmic() if kind == "log" else _even(WIDTH)
    for style in (_FINE, _BOLD):
        width, grey = style
        for x in (min(round(mm * _DOTS), right) for mm, kept in across if kept == style):
            draw.line([(x, 0), (x, bottom)], grey, width)
        for y in (min(round(mm * _DOTS), bottom) for mm, kept in _even(height) if kept == style):
            draw.line([(0, y), (right, y)], grey, width)
    stream = io.BytesIO()
    image.save(stream, "png", dpi=(25.4 * _DOTS, 25.4 * _DOTS))
    return stream.getvalue()


def _even(length: int) -> list[tuple[float, tuple[int, int]]]:
    return [(mm, _FINE if mm % 10 else _BOLD) for mm in range(0, length + 1, 2)]


def _logarithmic() -> list[tuple[float, tuple[int, int]]]:
    lines = [(cycle, n) for cycle in range(_CYCLES) for n in range(1, 10)] + [(_CYCLES, 1)]
    return [(WIDTH * (c + math.log10(n)) / _CYCLES, _FINE if n > 1 else _BOLD) for c, n in lines]
