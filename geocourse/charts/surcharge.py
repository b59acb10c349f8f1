"""Preloading with a surcharge: what it does to the clay, and when it can come off."""

import numpy as np
from matplotlib.patches import Polygon, Rectangle, Wedge

from geocourse import inputs
from geocourse.charts._figure import Chart, chart
from geocourse.charts._style import (
    EFFECTIVE,
    EFFECTIVE_FILL,
    FAINT,
    GREY,
    INK,
    MATERIALS,
    MINOR_GRID,
    SETTLEMENT,
    TOTAL,
    WATER,
    arrow,
    label,
    log_axis,
)
from geocourse.formulas import compression, drains, preloading, terzaghi
from geocourse.units import mm, month


@chart(
    alt="Void ratio against log stress. A preload takes the clay down its virgin line from A to "
    "B. It swells a little to C when the preload is removed, and the building then takes it only "
    "as far as D, on the flat reloading line."
)
def memory(fig: Chart) -> str:
    """A building of 50 kPa on a soft clay, with and without a preload of 90 kPa before it."""
    ax = fig.subplots()
    log_axis(ax)
    ax.set(xlim=(50, 185), ylim=(1.32, 1.54), xticks=[50, 60, 80, 110, 150])
    ax.set_yticks([1.35, 1.4, 1.45, 1.5])
    ax.minorticks_off()
    ax.set(xlabel="Effective stress, $\\sigma'$ (kPa, log scale)", ylabel="Void ratio, $e$")
    start, building, preload, Cc, Cs = 60, 110, 150, 0.38, 0.05
    A = (start, 1.5)
    B = (preload, A[1] - Cc * np.log10(preload / start))
    C, D = ((x, B[1] + Cs * np.log10(preload / x)) for x in (start, building))
    E = (building, A[1] - Cc * np.log10(building / start))
    ax.plot(*zip(A, B, strict=True), color=EFFECTIVE)
    ax.plot(*zip(B, C, strict=True), color=INK, ls="--", lw=1.4)
    ax.plot(*zip(C, D, strict=True), color=SETTLEMENT, lw=3.5)
    ax.plot(*zip(A, B, C, D, E, strict=True), "o", color=INK)
    label(ax, "A: today", *A, 0, 7)
    label(ax, "B: under\nthe preload", *B, 7, 0)
    label(ax, "C: preload removed", *C, 0, 7)
    label(ax, "D: building on", *D, 0, -8)
    label(ax, "Where the building alone\nwould have taken it", *E, 7, 3)
    arrow(ax, (74, 1.454), (90, 1.422), EFFECTIVE)
    label(ax, f"slope $C_c$ = {Cc}", 82, 1.437, -3, -3, color=EFFECTIVE)
    label(ax, f"slope $C_s$ = {Cs}", 82, (C[1] + D[1]) / 2, 0, 7)
    return (
        f"The building lowers e by {A[1] - E[1]:.3f} with no preload, "
        f"and by {C[1] - D[1]:.3f} after one."
    )


@chart(alt="mv falls as the stress on a clay rises.", size=(7.6, 3.3))
def mv_against_stress(
    fig: Chart, *, mv: float = 2e-4, start: float = 540, end: float = 640
) -> None:
    """A simulated virgin curve of mv, scaled to average `mv` (m²/kN) from `start` to `end` kPa."""
    inputs.require(inputs.positive("start", start) < end, "end", end, "must be above start")
    scale = inputs.positive("mv", mv) * (end - start) / np.log(end / start) * 1000
    ax = fig.subplots()
    stress = np.linspace(0.25, 1.4, 150) * end
    ax.set(xlim=(0, stress[-1]), ylim=(0, 1.1 * scale / stress[0]))
    ax.set(xlabel="Vertical stress (kPa)", ylabel="$m_v$ (m²/MN)")
    ax.axvspan(start, end, color=EFFECTIVE_FILL, lw=0)
    ax.plot(stress, scale / stress, color=EFFECTIVE)
    middle = (start + end) / 2
    ax.plot([0, middle], [1000 * mv] * 2, color=GREY, ls=":", lw=1.2)
    ax.plot(middle, 1000 * mv, "o", color=INK)
    label(ax, f"$m_v$ = {1000 * mv:g} m²/MN", 0, 1000 * mv, 6, 3)
    label(ax, f"{start:g} to\n{end:g} kPa", middle, ax.get_ylim()[1], 0, -6)


@chart(alt="The degree of consolidation at mid-layer lags well behind the layer's average.")
def middle_and_average(fig: Chart) -> None:
    """Uz at the level furthest from a drained face, beside the average U."""
    ax = fig.subplots()
    ax.set(xlim=(0, 1.2), ylim=(100, 0), xticks=np.arange(13) / 10, yticks=range(0, 101, 10))
    ax.set(xlabel="Time factor, $T_v$", ylabel="Degree of consolidation (%)")
    Tv = np.linspace(0, 1.1, 200) ** 2
    middle = 1 - terzaghi.pore_pressure_ratio(Z=1, Tv=Tv)
    ax.plot(
        Tv, 100 * middle, color=WATER, ls="--", label="$U_z$ at mid-layer (or an impermeable base)"
    )
    ax.plot(Tv, 100 * terzaghi.average_degree(Tv), color=SETTLEMENT, label="Average, $U$")
    ax.minorticks_on()
    ax.grid(True, **MINOR_GRID)
    ax.legend(loc="upper right")


@chart(
    alt="Settlement against time under the permanent load, and under the whole load. The whole "
    "load reaches the permanent load's final settlement at 69% of its own, after 14 months.",
    size=(7.6, 3.4),
)
def two_settlements(fig: Chart) -> None:
    """Why a surcharge saves time: 50 kPa, and 85 kPa, on the clay of `memory`."""
    ax = fig.subplots()
    ax.set(xlim=(0, 60), ylim=(400, 0), xlabel="Time (months)", ylabel="Settlement (mm)")
    t = 60 * np.linspace(0, 1, 120) ** 2
    U = terzaghi.degree_at_time(t=t * month, cv=3, Hdr=3)
    sq, sp = (
        compression.primary_settlement(H=6, e0=1.5, sigma0=60, delta_sigma=load, Cc=0.38) / mm
        for load in (50, 85)
    )
    ax.plot(t, sq * U, color=TOTAL, ls="--", lw=1.4, label="Permanent load, $q$")
    ax.plot(t, sp * U, color=SETTLEMENT, label="Whole load, $p = q + q_s$")
    for final, name in ((sq, "$s_q$"), (sp, "$s_p$")):
        ax.axhline(final, color=GREY, ls=":", lw=1.2)
        label(ax, f"{name} = {final:.0f} mm", 0, final, 5, -3, fontsize=10)
    ready = float(np.interp(sq, sp * U, t))
    ax.plot(ready, sq, "o", color=INK, ms=7)
    label(ax, f"$U s_p = s_q$ at $U$ = {sq / sp:.0%}", ready, sq, 4, 2)
    ax.legend(loc="upper right")


@chart(
    alt="The increase in effective stress against the local degree of consolidation. It is a "
    "straight line with a constant mv, and a lower curve for a soft clay, which therefore needs "
    "69% and not 59% to reach 50 kPa.",
    size=(7.6, 3.4),
)
def two_readings(fig: Chart) -> None:
    """Uz as a fraction of the final stress, and of the final strain, under 85 kPa."""
    ax = fig.subplots()
    ax.set(xlim=(0, 100), ylim=(0, 90), xlabel="Local degree of consolidation, $U_z$ (%)")
    ax.set(ylabel="Increase in effective\nstress, $\\Delta\\sigma'$ (kPa)")
    ax.axhline(50, color=GREY, ls=":", lw=1.4)
    label(ax, "Needed: $q$ = 50 kPa", 0, 50, 5, 3)
    U = np.linspace(0, 1, 60)
    for sigma0, name, colour, dash, side in (
        (None, "Constant $m_v$ (lesson 8)", TOTAL, "--", -1),
        (60, "Soft clay, $\\sigma'_0$ = 60 kPa", EFFECTIVE, "-", 1),
    ):
        increase = preloading.stress_gained(load=85, U=U, sigma0=sigma0)
        ax.plot(100 * U, increase, color=colour, ls=dash, label=name)
        needed = 100 * float(preloading.degree_needed(q=50, surcharge=35, sigma0=sigma0))
        ax.plot(needed, 50, "o", color=colour, ms=7)
        label(ax, f"{needed:.1f}%", needed, 50, 4 * side, -4 * side, color=colour)
    ax.legend(loc="lower right")


@chart(
    alt="Failure of clay under a loaded strip. A wedge under the load moves down. It turns a fan "
    "of clay, shaped like a quarter of a circle, which pushes a second wedge up beside the load.",
    size=(7.6, 3.3),
)
def bearing_failure(fig: Chart) -> None:
    """Prandtl's three blocks, and the stresses between them."""
    ax = fig.subplots()
    ax.set(xlim=(-2.5, 2.5), ylim=(-1.72, 0.55), aspect="equal")
    ax.axis("off")
    ax.add_patch(Rectangle((-2.5, -1.72), 5, 1.72, fc=MATERIALS["clay"], lw=0))
    ax.plot([-2.5, 2.5], [0, 0], color=INK, lw=1)
    ax.add_patch(Wedge((0, 0), 2**0.5, 225, 315, fc=EFFECTIVE_FILL, ec=INK))
    for side, name, stress in ((-1, "Inner wedge\nmoves down", 2), (1, "Outer wedge\nmoves up", 1)):
        ax.add_patch(Polygon([(0, 0), (2 * side, 0), (side, -1)], fc="#F4F0EB", ec=INK))
        label(ax, name, 1.05 * side, -0.22)
        arrow(ax, (0.9 * side, -0.5), (0.7 * side, -0.7), EFFECTIVE)
        label(ax, f"$\\sigma_{stress}$", 1.02 * side, -0.6, color=EFFECTIVE, fontsize=12)
        for face in (-1, 1):  # the shear on a wedge acts against its movement
            ends = [(side + face * (rise - 0.09), rise - 1) for rise in (0.55, 0.78)]
            tail, head = ends if side < 0 else reversed(ends)
            arrow(ax, tail, head, WATER)
    for x in np.linspace(-1.95, -0.05, 9):
        arrow(ax, (x, 0.28), (x, 0))
    label(ax, "Failure pressure, $p_f$", -1, 0.28, 0, 3, fontsize=10)
    label(ax, "No load", 1, 0, 0, 4, fontsize=10)
    ax.plot(0, 0, "o", color=INK)
    label(ax, "The fan turns\nabout the dot.\nIts radius is $r$.", 0, -0.85)
    for angle in np.radians([243, 261, 279, 297]):
        tail, head = ((1.32 * np.cos(a), 1.32 * np.sin(a)) for a in (angle + 0.1, angle - 0.1))
        arrow(ax, tail, head, WATER)
    shear = "Arrows along the surfaces: the shear stress $c_u$ resists the sliding"
    label(ax, shear, 0, -1.57, color=INK, fontsize=10)


def _preload_axes(fig: Chart) -> None:
    axes = fig.subplot_mosaic(
        [["load", "gain"], ["s", "gain"]], width_ratios=[1.7, 1], height_ratios=[1, 2.4]
    )
    months = {"xlim": (0, 36), "xticks": range(0, 37, 6)}
    axes["load"].set(**months, xticklabels=[], ylim=(0, 140), ylabel="Load (kPa)")
    axes["s"].set(**months, ylim=(500, 0), xlabel="Time (months)", ylabel="Settlement (mm)")
    axes["gain"].set(xlim=(0, 135), ylim=(1, 0), ylabel="Depth in the clay, $z/H$")
    axes["gain"].set(xlabel="Increase in effective\nstress at removal (kPa)")
    ax = axes["load"]
    ax.plot([], color=SETTLEMENT, label="With surcharge")
    ax.plot([], color=FAINT, lw=1.2, label="If left on")
    ax.plot([], color=TOTAL, ls="--", lw=1.4, label="Permanent load alone")
    ax.plot([], color=GREY, ls=":", lw=1.4, label="Target")
    ax.plot([], "<", color=EFFECTIVE, ms=7, label="Final settlement")
    ax.fill([], [], fc=EFFECTIVE_FILL, label="Not yet ready")
    fig.legend(loc="outside upper center", ncols=3, frameon=False)


@chart(
    _preload_axes,
    alt="Load and settlement against time, with and without a surcharge, beside the increase "
    "in effective stress at each depth when the surcharge is removed.",
    size=(7.6, 4.5),
)
def preload_in_time(
    fig: Chart,
    *,
    surcharge: float = 40,
    duration: float = 0.75,
    grid: drains.Grid | None = None,
    q: float = 50,
    H: float = 6,
    mv: float = 8e-4,
    cv: float = 3,
    ch: float = 3,
    sigma0: float | None = None,
) -> str:
    """A surcharge lifted after `duration` years, on clay that drains through both faces.

    With `sigma0` (kPa) the clay is normally consolidated, and mv is its value under q alone. What
    is left after removal comes at the pace that the rest would have had, and swelling is left out.
    """
    load, gain, settlement = fig.axes
    inputs.non_negative("surcharge", surcharge)
    permanent = compression.settlement_by_mv(H=H, mv=mv, delta_sigma=q) / mm
    both = permanent / preloading.degree_needed(q=q, surcharge=surcharge, sigma0=sigma0)
    off = inputs.single("duration", inputs.between("duration", duration, 0, 3)) / month
    radial = None if grid is None else ch

    def degree(months: inputs.Values) -> inputs.Values:
        return drains.degree_at_time(t=months * month, grid=grid, ch=radial, cv=cv, Hdr=H / 2)

    load.plot([0, off, off, 36], [q + surcharge, q + surcharge, q, q], color=SETTLEMENT)
    load.plot([0, 36], [q, q], color=TOTAL, ls="--", lw=1.4)
    share = np.linspace(0, 1, 80) ** 2
    if both > settlement.get_ylim()[0]:
        settlement.set_ylim(1.05 * both, 0)
    settlement.axhline(permanent, color=GREY, ls=":", lw=1.4)
    settlement.plot(36 * share, both * degree(36 * share), color=FAINT, lw=1.2)
    settlement.plot(36 * share, permanent * degree(36 * share), color=TOTAL, ls="--", lw=1.4)
    settlement.plot(off * share, both * degree(off * share), color=SETTLEMENT)
    settlement.plot(off, both * degree(off), "o", color=INK, clip_on=False)

    Tv = cv * duration / (H / 2) ** 2
    Ur = 0 if grid is None else drains.degree_at_time(t=duration, grid=grid, ch=ch)
    z = np.linspace(0, 1, 101)
    Uz = np.clip(1 - (1 - Ur) * terzaghi.pore_pressure_ratio(Z=2 * z, Tv=Tv), 0, 1)
    gained = preloading.stress_gained(load=q + surcharge, U=Uz, sigma0=sigma0)
    gain.fill_betweenx(z, np.minimum(gained, q), q, fc=EFFECTIVE_FILL, lw=0)
    gain.axvline(q, color=GREY, ls=":", lw=1.4)
    gain.plot(gained, z, color=EFFECTIVE)
    left = preloading.remaining_settlement(
        H=H, mv=mv, q=q, surcharge=surcharge, Tv=Tv, Ur=Ur, sigma0=sigma0
    )
    since = max(36 - off, 0) * share
    done = (degree(off + since) - degree(off)) / max(1 - degree(off), 1e-9)
    after = both * degree(off) + left / mm * done
    settlement.plot(off + since, after, color=SETTLEMENT)
    settlement.plot(35.4, both * degree(off) + left / mm, "<", color=EFFECTIVE, ms=7)
    return (
        f"At removal (the dot): {both * degree(off):.0f} mm. The target is {permanent:.0f} mm."
        f"\nAt the middle, Δσ′ is {gained[50]:.1f} kPa, and must be {q:g}. "
        f"Settlement still to come: {left / mm:.0f} mm."
    )
