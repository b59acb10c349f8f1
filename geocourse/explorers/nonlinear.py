"""Explorers of very soft ground."""

from __future__ import annotations

from math import log10

from geocourse.charts import nonlinear
from geocourse.explorers._controls import Choice, Drag, Slider, Switch
from geocourse.explorers._engine import Explorer


def lag() -> Explorer:
    """The larger the load, the further the pore pressure lags behind the settlement."""
    end = Drag(lambda at: (10 + at["q"], 100 * nonlinear._CR * log10(1 + at["q"] / 10)))
    return Explorer(nonlinear.lag, q=Slider("Load, q", "kPa", 5, 300, 5, value=30, drag=end))


def isotaches() -> Explorer:
    """A surcharge ages the peat, and old peat creeps slowly."""
    corner = Drag(
        lambda at: (50 + at["surcharge"], nonlinear._on_isotache(50 + at["surcharge"], at["wait"]))
    )
    return Explorer(
        nonlinear.isotaches,
        surcharge=Slider("Surcharge", "kPa", 0, 30, 1, value=5, drag=corner),
        wait=Slider("Left on for", "months", 1, 24, 1, value=6, drag=corner),
    )


def fill_on_peat() -> Explorer:
    """A measured fill against its prediction, with each assumption open to question."""
    falls: dict[str, float | None] = {"As mv does (constant cv)": None}
    falls |= {f"Tenfold in {kR:.0%} of strain": kR for kR in (0.3, 0.25, 0.2)}
    return Explorer(
        nonlinear.fill_on_peat,
        creep=Slider("Factor on C_a", "", 0, 1.5, 0.1, value=1),
        kR=Choice("Permeability, k, falls", falls),
        sinks=Switch("Fill sinks below the water", True),
        vacuum=Switch("Vacuum of 35 kPa"),
    )
