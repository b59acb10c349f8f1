"""Ground that moves with no new load: pumping, swelling and collapse."""

from __future__ import annotations

import numpy as np

from geocourse import inputs, measured
from geocourse.charts._figure import Chart, chart
from geocourse.charts._style import (
    DASHES,
    EFFECTIVE,
    EFFECTIVE_FILL,
    GREY,
    MATERIALS,
    MINOR_GRID,
    SETTLEMENT,
    TOTAL,
    WATER,
    arrow,
    label,
    log_axis,
    shade,
)
from geocourse.formulas import subsidence
from geocourse.inputs import Numbers
from geocourse.units import mm


def _pumping_axes(fig: Chart) -> None:
    inside, surface = fig.subplots(1, 2)
    inside.set(
        xlim=(0, 32), ylim=(1, 0), xlabel="Fall of head (m)", ylabel="Depth in the clay, $z/H$"
    )
    surface.set(
        xlim=(0, 100),
        ylim=(105, 0),
        xlabel="Time (years)",
        ylabel="Share of the final compaction (%)",
    )
    surface.axvline(20, color=GREY, lw=1, ls=DASHES[3])
    label(surface, "heads level off", 20, 4, 4)


@chart(
    _pumping_axes,
    alt="The fall of head spreading into a clay from its faces, and its compaction against time.",
)
def pumping(
    fig: Chart, *, t: float = 20, top: float = 10, bottom: float = 30, H: float = 20
) -> str:
    """A clay with cv = 1.5 m²/yr and mv = 1e-4 m²/kN, as its heads fall steadily for 20 years."""
    inside, surface = fig.axes
    inputs.positive("top + bottom", top + bottom)
    times, down = np.append(np.linspace(0, 100, 51), t), np.linspace(0, 1, 41)
    clay = subsidence.compaction(
        H=H, cv=1.5, mv=1e-4, t=times, top=[(0, 0), (20, top)], bottom=[(0, 0), (20, bottom)],
        z=H * down,
    )  # fmt: skip
    fall = np.asarray(clay.fall)[:, -1]
    shade(inside, [0, *fall, 0], [0, *down, 1], fc=EFFECTIVE_FILL, lw=0)
    inside.plot(fall, down, color=EFFECTIVE)
    inside.plot([top, bottom], [0, 1], color=GREY, lw=1.2, ls=DASHES[1])
    share = 100 * clay.settlement / clay.final_settlement
    surface.plot(times[:-1], share[:-1], color=SETTLEMENT)
    surface.plot(t, share[-1], "o", color=SETTLEMENT, ms=8)
    return (
        f"After {t:g} years: {clay.settlement[-1] / mm:.0f} mm of a final "
        f"{clay.final_settlement / mm:.0f} mm ({share[-1]:.0f}%). Dashed: the final fall."
    )


@chart(alt="Heads at the Holly site since 1908, and its compaction, predicted and measured.")
def holly(fig: Chart, year: Numbers | None = None, predicted: Numbers | None = None) -> None:
    """The measured heads and compaction, with any `predicted` compaction (m) since October 1990."""
    heads, record = measured.holly_heads, measured.holly_compaction
    left, right = fig.subplots(1, 2)
    left.plot(
        heads.year, heads.upper, "s", color=WATER, ls=DASHES[1], mfc="white", label="Upper aquifer"
    )
    left.plot(heads.year, heads.middle, "o-", color=WATER, label="Middle aquifer")
    left.axhline(-6.1, color=GREY, lw=1, ls=DASHES[3], label="The clays yield")
    left.set(xlabel="Year", ylabel="Head (m)")
    left.legend(loc="lower left")
    right.plot(record.year, record.s / mm, "o", color=TOTAL, label="Measured")
    if year is not None and predicted is not None:
        right.plot(
            year, inputs.number("predicted", predicted) / mm, color=SETTLEMENT, label="Predicted"
        )
    right.set(xlabel="Year", ylabel="Compaction since 1990 (mm)", xticks=range(1990, 2011, 5))
    right.invert_yaxis()
    right.legend()


@chart(alt="Readings of subsidence against the fall of head.", size=(6.6, 4))
def against_head(fig: Chart, fall: Numbers, s: Numbers, *, lines: bool = False) -> None:
    """Subsidence against the fall of head, both in m, on a grid fine enough to draw on.

    With `lines`, one line is fitted to the first third of the readings and one to the last third.
    """
    fall, s = inputs.number("fall", fall), inputs.number("s", s) / mm
    ax = fig.subplots()
    ax.plot(fall, s, "o", color=TOTAL)
    if lines:
        inputs.require(fall.size >= 6, "The number of readings", fall.size, "is less than 6")
        n = fall.size // 3
        ax.set_ylim(ax.get_ylim())
        for rows, name, dash in [(slice(n), "Before", "--"), (slice(-n, None), "After", "-.")]:
            line = np.polyfit(fall[rows], s[rows], 1)
            ax.plot(fall, np.polyval(line, fall), ls=dash, lw=1.3, label=f"{name} the clays yield")
        ax.legend(loc="lower left")
    ax.set(xlabel="Fall of head (m)", ylabel="Subsidence (mm)", xlim=(0, None))
    ax.invert_yaxis()
    ax.minorticks_on()
    ax.grid(True, **MINOR_GRID)


@chart(
    alt="Two oedometer tests with flooding: a clay swells, and a loose silt collapses.",
    size=(7.6, 3.3),
)
def wetting(fig: Chart) -> None:
    """Sketches of the swell test and the collapse test. The curves are simulated."""
    swell, collapse = fig.subplots(1, 2)
    swell.plot([5, 20], [0.706, 0.7], color=TOTAL)
    swell.plot([20, 400], [0.75, 0.75 - 0.05 * np.log10(20)], color=WATER, ls=DASHES[1])
    swell.plot([20, 200], [0.7, 0.7], color=GREY, lw=1, ls=DASHES[3])
    swell.plot(200, 0.7, "o", color=TOTAL)
    arrow(swell, (20, 0.7), (20, 0.75), WATER)
    label(swell, "flooded", 20, 0.73, -5, color=WATER)
    label(swell, "swelling\npressure", 200, 0.7, 6, 4)
    collapse.plot([5, 50, 200], [0.9, 0.885, 0.86], color=TOTAL)
    collapse.plot([200, 800], [0.74, 0.63], color=WATER, ls=DASHES[1])
    arrow(collapse, (200, 0.86), (200, 0.74), WATER)
    label(collapse, "flooded", 200, 0.8, -5, color=WATER)
    for ax, title in ((swell, "Swelling clay (simulated)"), (collapse, "Loose silt (simulated)")):
        log_axis(ax)
        ax.set(
            xlim=(4, 1000), xlabel="Vertical stress (kPa)", ylabel="Void ratio, $e$", title=title
        )


@chart(
    alt="Pore pressure against depth through a clay between two sands, before pumping and long "
    "after. The gap between the two lines is the increase in effective stress.",
    size=(6.6, 3.8),
)
def pore_pressures(fig: Chart, *, H: float = 10, top: float = 0, bottom: float = 8) -> None:
    """A clay H m thick under 10 m of saturated sand, whose faces lose these heads, m."""
    H = inputs.single("H", inputs.positive("H", H))
    top = inputs.single("top", inputs.between("top", top, 0, 10))
    bottom = inputs.single("bottom", inputs.between("bottom", bottom, 0, 10 + H))
    z = np.array([0, top, 10, 10 + H, 10 + 1.4 * H])
    before = 9.81 * z
    after = before - 9.81 * np.array([0, top, top, bottom, bottom])
    ax = fig.subplots()
    ax.set(xlim=(0, 1.25 * before[-1]), ylim=(z[-1], 0))
    ax.set(xlabel="Pore pressure, $u$ (kPa)", ylabel="Depth (m)")
    ax.grid(False, axis="y")
    ax.axhspan(10, 10 + H, fc=MATERIALS["clay"], alpha=0.4)
    for name, depth in {"Upper sand": 5, "Clay": 10 + H / 2, "Lower sand": 10 + 1.2 * H}.items():
        label(ax, name, 1.25 * before[-1], depth, -4)
    gap = np.r_[before[2:4], after[3:1:-1]]
    ax.fill(gap, z[[2, 3, 3, 2]], fc=EFFECTIVE_FILL, ec=EFFECTIVE, lw=0, hatch="//", label="Δσ′")
    ax.plot(before, z, color=WATER, ls=DASHES[1], label="Before pumping")
    ax.plot(after, z, color=WATER, label="Long after")
    ax.legend(loc="lower left")
