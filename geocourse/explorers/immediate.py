"""Explorers of elastic settlement."""

from geocourse.charts import immediate
from geocourse.explorers._controls import Drag, Slider
from geocourse.explorers._engine import Explorer

_NU = Slider("Poisson's ratio, ν", "", 0, 0.5, 0.05, value=0.5)


def under_a_circle() -> Explorer:
    """Stress and strain down the axis of a loaded circle, as Poisson's ratio changes."""
    return Explorer(immediate.under_a_circle, nu=_NU)


def bowl() -> Explorer:
    """The settlement bowl as size, shape, layer depth, embedment and Poisson's ratio change."""
    edge = Drag(lambda now: (now["B"] / 2, now["D"]))
    rock = Drag(lambda now: (0, now["D"] + now["H"]))
    return Explorer(
        immediate.bowl,
        B=Slider("Width, B", "m", 1, 4, 0.5, value=2, drag=edge),
        L_over_B=Slider("Shape, L/B", "", 1, 10, 0.5, value=1),
        H=Slider("Base to rock, H", "m", 0.5, 20, 0.5, value=20, drag=rock),
        D=Slider("Founding depth, D", "m", 0, 4, 0.25, value=0, drag=edge),
        nu=_NU,
    )
