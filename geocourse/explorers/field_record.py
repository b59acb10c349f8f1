"""Explorers of forecasts from a settlement record."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from geocourse._errors import InputError
from geocourse.charts import field_record
from geocourse.explorers._controls import Drag, Slider, Switch
from geocourse.explorers._engine import Explorer
from geocourse.formulas import observation
from geocourse.inputs import Numbers
from geocourse.units import day, mm


def forecast(*, t: Numbers | None = None, s: Numbers | None = None) -> Explorer:
    """Reveal a record reading by reading: your own (years and metres), or a simulated one."""
    revealed = None
    if t is None and s is None:
        revealed = 21
        t = np.arange(0, 1100, 15) * day
        s = observation.simulated_record(
            t=t, final=0.9, cv=6, Hdr=4, construction=60 * day, noise=3 * mm
        )
    if t is None or s is None:
        raise InputError("Pass both t and s, or neither")
    all_t, all_s = observation._readings(t, s)
    if all_t.size < 5:
        raise InputError(f"There are only {all_t.size} readings: pass five or more")

    def first_used(k: Mapping[str, Any]) -> tuple[float, float]:
        times, readings = all_t[: k["revealed"]], all_s[: k["revealed"]]
        start = times[-1] - k["share"] * np.ptp(times)
        return start / day, float(np.interp(start, times, readings)) / mm

    return Explorer(
        field_record.forecast,
        t=all_t,
        s=all_s,
        revealed=Slider(
            "Readings revealed", "", 4, all_t.size, 1, value=revealed or all_t.size, play=True
        ),
        share=Slider("Fit to the last", "%", 20, 100, 5, value=50, drag=Drag(first_used)),
        hyperbola=Switch("Show the hyperbola too"),
    )


def fill_on_peat() -> Explorer:
    """Mark your forecast for a real fill, then reveal what was measured."""
    mark = Drag(lambda k: (877, 3330 + k["more"] / mm))
    return Explorer(
        field_record.fill_on_peat,
        more=Slider("Your prediction: further settlement", "mm", 0, 250, 5, value=0, drag=mark),
        until=Slider("Reveal readings up to", "days", 622, 877, 51, value=622, play=True),
    )
