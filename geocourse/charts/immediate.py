"""Immediate settlement by the theory of elasticity."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import AutoMinorLocator, MultipleLocator

from geocourse import inputs
from geocourse._errors import InputError
from geocourse.charts._figure import Chart, chart
from geocourse.charts._style import (
    BLUE,
    DASHES,
    GREEN,
    GREY,
    INK,
    MATERIALS,
    MINOR_GRID,
    ORANGE,
    PURPLE,
    RED,
    SETTLEMENT,
    SETTLEMENT_FILL,
    TOTAL,
    arrow,
    label,
    log_axis,
    shade,
)
from geocourse.formulas import elastic, stress
from geocourse.units import mm

_SHAPES = {1: BLUE, 2: RED, 5: GREEN, 10: PURPLE}  # L/B, and its colour


def _block(ax: Axes, material: str, x: float, y: float, w: float, h: float, **style: Any) -> None:
    style = {"fc": MATERIALS[material], "ec": INK, "lw": 0.8, **style}
    ax.add_patch(Rectangle((x, y), w, h, **style))


def _circle_axes(fig: Chart) -> None:
    sketch, stresses, strain = fig.subplots(1, 3, sharey=True, width_ratios=[1, 1.15, 1.15])
    sketch.set(xlim=(-1, 1), ylim=(3, -0.55), xticks=[], yticks=np.arange(7) / 2)
    sketch.set(ylabel="Depth over diameter, $z/B$", frame_on=False)
    sketch.grid(False)
    _block(sketch, "clay", -1, 0, 2, 3, lw=0)
    for x in np.linspace(-0.5, 0.5, 6):
        arrow(sketch, (x, -0.28), (x, 0))
    label(sketch, "$q$ on a circle", 0, -0.28, 0, 2)
    sketch.add_patch(Rectangle((-0.17, 1.05), 0.34, 0.4, fc="white", ec=INK))
    for side in (-1, 1):
        arrow(sketch, (0, 1.25 + 0.7 * side), (0, 1.25 + 0.2 * side))
        arrow(sketch, (0.5 * side, 1.25), (0.17 * side, 1.25), RED)
        label(sketch, r"$\sigma_r$", 0.5 * side, 1.25, 3 * side, fontsize=11)
    label(sketch, r"$\sigma_z$", 0, 0.65, 5, fontsize=11)
    stresses.set(xlim=(-0.05, 1.05), xlabel="Added stress / $q$")
    stresses.plot([], color=TOTAL, label=r"Vertical, $\sigma_z$")
    stresses.plot([], color=RED, ls=DASHES[1], label=r"Radial, $\sigma_r$")
    stresses.legend(loc="lower right")
    strain.set(xlim=(0, 1.05), xlabel=r"Vertical strain, $\varepsilon_z E/q$")
    for ax in (stresses, strain):
        ax.axhline(0, color=GREY, lw=0.8)


@chart(_circle_axes, alt="Vertical stress, radial stress and vertical strain under a circle.")
def under_a_circle(fig: Chart, *, nu: float = 0.5) -> str:
    """Down the axis of a loaded circle. The shaded area is the settlement."""
    _, stresses, strain = fig.axes
    z = np.linspace(0, 3, 301)
    Iz = elastic.vertical_strain(q=1e3, R=0.5, z=z, E=1e3, nu=nu)
    stresses.plot(stress.circle(q=1, R=0.5, z=z), z, color=TOTAL)
    stresses.plot(elastic.radial_stress(q=1, R=0.5, z=z, nu=nu), z, color=RED, ls=DASHES[1])
    shade(strain, np.r_[0, Iz, 0], np.r_[0, z, 3], color=SETTLEMENT_FILL, lw=0)
    strain.plot(Iz, z, color=SETTLEMENT)
    near = np.trapezoid(Iz[z <= 2], z[z <= 2]) / (1 - nu**2)
    return (
        f"The strain is greatest at z = {z[Iz.argmax()]:.2f} B. The whole area gives s = "
        f"{1 - nu**2:.2f} qB/E, and {near:.0%} of it comes from the top 2B."
    )


@chart(
    alt="Four footings. Flexible ones press evenly: on clay the middle settles most, and on sand "
    "the edges. Rigid ones settle evenly: on clay the edges press hardest, and on sand the middle.",
    size=(7.6, 4.6),
)
def contact_pressure(fig: Chart) -> None:
    """Sketches of settlement and contact pressure, for flexible and rigid footings."""
    x = np.arange(-200, 201) / 80
    under, away = np.abs(x) <= 1, np.maximum(np.abs(x), 1)
    bowl = elastic.settlement(q=1, B=2, L=2, E=1e3, nu=0.5, H=8, x=x)
    loose_edge = np.exp(-7 * (away - 1))
    even, inner = np.ones(under.sum()), x[under]
    cases = {
        "Flexible, on clay": (0.6 * bowl / bowl.max(), even),
        "Rigid, on clay": (np.arcsin(1 / away) * 0.9 / np.pi, 0.66 / np.sqrt(1.08 - inner**2)),
        "Flexible, on sand": ((0.25 + 0.3 * np.minimum(x**2, 1)) * loose_edge, even),
        "Rigid, on sand": (0.42 * loose_edge, 1.5 * (1 - inner**2)),
    }
    for ax, (title, (s, pressure)) in zip(fig.subplots(2, 2).flat, cases.items(), strict=True):
        ax.set(xlim=(-2.5, 2.5), ylim=(2, -0.5), title=title)
        ax.axis("off")
        ax.fill_between(x, s, 2, color=MATERIALS[title.split()[-1]], lw=0)
        ax.axhline(0, color=GREY, lw=0.8, ls=":")
        ax.plot(x, s, color=SETTLEMENT)
        slab = 0.55 if title.startswith("Rigid") else 0.1
        ax.fill_between(inner, s[under] - slab, s[under], fc=MATERIALS["concrete"], ec=INK)
        foot = 0.8 + 0.48 * pressure
        ax.fill_between(inner, 0.8, foot, fc="white", ec=INK, lw=1)
        for i in range(8, inner.size, 18):
            if pressure[i] > 0.5:
                arrow(ax, (inner[i], foot[i]), (inner[i], 0.8))
        label(ax, "Contact\npressure", 1, 1.05, 5)
    label(fig.axes[0], "Ground level before loading", -2.5, 0, 2, 2, color=GREY)


@chart(
    alt="Section of a footing B wide and D deep, with H of soil between its base and rock. In "
    "plan, the centre is the common corner of four rectangles, each B/2 by L/2.",
    size=(7.6, 3),
)
def finite_layer(fig: Chart) -> None:
    """The dimensions in Steinbrenner's method, and the four corners that make a centre."""
    side, plan = fig.subplots(1, 2)
    side.set(xlim=(-4, 4), ylim=(5.4, -0.5), title="Section")
    _block(side, "clay", -3, 0, 6.8, 4.5)
    _block(side, "rock", -3, 4.5, 6.8, 0.8)
    side.fill([-1, 1.8, 1.8, -1], [0, 0, 1.3, 1.3], fc="white", ec=INK, lw=0.8)
    _block(side, "concrete", -1, 1.1, 2.8, 0.2)
    for x in np.linspace(-0.8, 1.6, 6):
        arrow(side, (x, 0.4), (x, 1.1))
    label(side, "$q$", 0.4, 0, 0, 2, fontsize=11)
    label(side, r"Soil: $E$, $\nu$", 0.4, 3.4, fontsize=10)
    label(side, "Rock", 0.4, 4.9, fontsize=10)
    side.plot([-3.5, -1], [1.3, 1.3], color=GREY, lw=0.8, ls=":")
    plan.set(xlim=(-3.8, 4.4), ylim=(2.95, -2.95), title="Plan")
    _block(plan, "concrete", -3, -1.7, 6, 3.4)
    plan.add_patch(Rectangle((0, -1.7), 3, 1.7, fc=SETTLEMENT_FILL, ec=INK, lw=0.8))
    plan.plot([-3, 3, np.nan, 0, 0], [0, 0, np.nan, -1.7, 1.7], color=INK, lw=0.8, ls="--")
    plan.plot([0, -3], [0, 1.7], "o", color=INK, ms=7)
    label(plan, "Centre", 0, 0, -5, -5)
    label(plan, "Corner", -3, 1.7, 5, 5)
    for ax, text, start, end, dx, dy in [
        (side, "$D$", (-3.3, 0), (-3.3, 1.3), -4, 0),
        (side, "$H$", (-3.3, 1.3), (-3.3, 4.5), -4, 0),
        (side, "$B$", (-1, 1.6), (1.8, 1.6), 0, -4),
        (plan, "$B$", (-3.3, -1.7), (-3.3, 1.7), -4, 0),
        (plan, "$L$", (-3, 2.1), (3, 2.1), 0, -4),
        (plan, "$B' = B/2$", (3.25, -1.7), (3.25, 0), 4, 0),
        (plan, "$L/2$", (0, -2), (3, -2), 0, 3),
    ]:
        ax.axis("off")
        arrow(ax, start, end, GREY, both=True)
        label(ax, text, (start[0] + end[0]) / 2, (start[1] + end[1]) / 2, dx, dy, fontsize=11)


def _graph_paper(ax: Axes, x: float, y: float) -> None:
    ax.xaxis.set_minor_locator(MultipleLocator(x))
    ax.yaxis.set_minor_locator(MultipleLocator(y))
    ax.grid(True, which="major", color="#CFCFCF")
    ax.grid(True, **MINOR_GRID)


@chart(
    alt="Steinbrenner's F1 and F2 for m from 1 to 100: against n up to 10, and from 10 to 100.",
    size=(7.6, 6),
)
def steinbrenner(fig: Chart) -> None:
    """Steinbrenner's chart."""
    thin, thick = fig.subplots(2, 2, sharey="row", width_ratios=[1.6, 1], height_ratios=[2.2, 1])
    thin[0].set(xlim=(0, 0.8), ylim=(10, 0), yticks=range(11))
    thick[0].set(xlim=(0.4, 1.5), ylim=(100, 10))
    log_axis(thick[0], "y")
    thick[0].set_yticks([10, 20, 30, 50, 100])
    thick[0].xaxis.set_minor_locator(MultipleLocator(0.05))
    thick[1].xaxis.set_minor_locator(MultipleLocator(0.02))
    _graph_paper(thin[0], 0.02, 0.5)
    _graph_paper(thin[1], 0.01, 0.5)
    shapes = _SHAPES | {25: ORANGE, 100: INK}
    for row, n in [(thin, 10 * np.linspace(0, 1, 120) ** 2), (thick, np.geomspace(10, 100, 40))]:
        row[0].set(xlabel="$F_1$", ylabel="$n = H/B'$")
        row[1].set(xlim=(0, 0.16), xticks=np.arange(5) * 0.04, xlabel="$F_2$")
        for (m, colour), dash in zip(shapes.items(), DASHES, strict=True):
            for ax, F in zip(row, elastic.steinbrenner(m=m, n=n), strict=True):
                ax.plot(F, n, color=colour, ls=dash, lw=1.5 if m <= 10 else 1, label=str(m))
                ax.grid(True, **MINOR_GRID)
    thin[0].legend(loc="lower left", title="$m = L/B$", handlelength=3)


@chart(alt="Fox's depth factor against D/B, for four shapes and three Poisson's ratios.")
def fox(fig: Chart) -> None:
    """Fox's chart."""
    D = 2 * np.linspace(0, 1, 100) ** 2
    for ax, nu in zip(fig.subplots(1, 3, sharey=True), (0.3, 0.4, 0.5), strict=True):
        ax.set(xlim=(0.5, 1), ylim=(2, 0), xticks=np.arange(5, 11) / 10, title=f"ν = {nu}")
        ax.set(xlabel="Depth factor, $I_f$", yticks=np.arange(9) / 4)
        for (m, colour), dash in zip(_SHAPES.items(), DASHES, strict=False):
            If = elastic.fox_depth_factor(D_over_B=D, L_over_B=m, nu=nu)
            ax.plot(If, D, color=colour, ls=dash, lw=1.6, label=f"$L/B$ = {m}")
        _graph_paper(ax, 0.02, 0.25)
    fig.axes[0].set_ylabel("Founding depth over width, $D/B$")
    fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)


def _bowl_axes(fig: Chart) -> None:
    ground, bowl = fig.subplots(1, 2, width_ratios=[1, 1.9])
    ground.set(xlim=(-8, 8), ylim=(25, 0), xlabel="Across the footing (m)", ylabel="Depth (m)")
    ground.set_facecolor(MATERIALS["clay"])
    ground.grid(False)
    bowl.set(xlim=(-8, 8), ylim=(40, -5), xlabel="Across the footing (m)", ylabel="Settlement (mm)")
    bowl.axhline(0, color=GREY, lw=0.8)
    bowl.plot([], color=SETTLEMENT, label="Flexible")
    bowl.plot([], color=INK, ls=DASHES[2], label="Rigid")
    bowl.plot([], color=GREY, ls=DASHES[1], lw=1.4, label="Flexible, on the surface of deep soil")
    fig.legend(loc="outside upper right", ncols=3, frameon=False)


@chart(_bowl_axes, alt="A flexible footing over rock, and the bowl into which the ground settles.")
def bowl(
    fig: Chart,
    *,
    B: float = 2,
    L_over_B: float = 1,
    H: float = 20,
    D: float = 0,
    nu: float = 0.5,
    q: float = 100,
    E: float = 10_000,
) -> str:
    """Settlement at founding level across the middle of a footing, flexible or rigid."""
    ground, profile = fig.axes
    L = inputs.single("L", inputs.positive("B", B) * inputs.positive("L_over_B", L_over_B))
    footing: dict[str, Any] = {"q": q, "B": B, "L": L, "E": E, "nu": nu}
    centre, corner, average, rigid = (
        elastic.finite_layer(**footing, H=H, D=D, case=case)
        for case in ("centre", "corner", "average", "rigid")
    )
    x = np.sort(np.r_[np.linspace(-8, 8, 161), -B / 2, B / 2])
    deep = elastic.settlement(**footing, x=x) / mm
    ground.add_patch(Rectangle((-B / 2, 0), B, D, fc="white"))
    ground.plot([-B / 2, B / 2], [D, D], color=INK, lw=4, solid_capstyle="butt", clip_on=False)
    _block(ground, "rock", -8, D + H, 16, 30, hatch="//", ec=GREY)
    profile.set_ylim(40 * max(np.ceil(deep.max() / 40), 1), -5)
    profile.plot(x, deep, color=GREY, ls=DASHES[1], lw=1.4)
    profile.plot(x, elastic.settlement(**footing, H=H, D=D, x=x) / mm, color=SETTLEMENT)
    profile.plot([-B / 2, B / 2], [rigid.settlement / mm] * 2, color=INK, ls=DASHES[2])
    return (
        f"Centre {centre.settlement / mm:.1f} mm (I_s = {centre.Is:.3f}, I_f = {centre.If:.2f}), "
        f"corner {corner.settlement / mm:.1f} mm, average {average.settlement / mm:.1f} mm, "
        f"rigid {rigid.settlement / mm:.1f} mm.\n"
        f"On the surface of deep soil the centre would settle {deep.max():.1f} mm. "
        f"q = {q:g} kPa, E = {E / 1000:g} MPa."
    )


@chart(alt="The settlement of a test plate against the pressure on it.", size=(6.6, 3.8))
def plate_test(
    fig: Chart,
    *,
    q: Sequence[float],
    s: Sequence[float],
    reach: float = 1.05,
    slope: float | None = None,
    read_at: float | None = None,
) -> None:
    """A plate's readings in test order: pressure q (kPa) and settlement s (m).

    Those after the greatest pressure are unloading. The axes run to `reach` times the readings.
    `slope`, in m per kPa, adds a prediction: a straight line from zero. With `read_at` (kPa),
    that line ends there, and its settlement is marked.
    """
    load, settled = inputs.non_negative("q", q), inputs.number("s", s) / mm
    if load.ndim != 1 or load.size < 2 or load.shape != settled.shape:
        raise InputError("q and s must each list the same two or more readings")
    ax, top = fig.subplots(), int(load.argmax())
    ax.set(xlim=(0, reach * load.max()), ylim=(reach * settled.max(), 0))
    ax.set(xlabel="Pressure, $q$ (kPa)", ylabel="Settlement, $s$ (mm)")
    ax.plot(load[: top + 1], settled[: top + 1], "o", color=TOTAL, label="Loading")
    if slope is not None:
        last = inputs.single("read_at", inputs.positive("read_at", read_at or load[top]))
        end = inputs.single("slope", inputs.positive("slope", slope)) * last / mm
        ax.plot([0, last], [0, end], color=SETTLEMENT, lw=1.5, label="Predicted")
        if read_at:
            ax.plot([0, last, last], [end, end, 0], color=SETTLEMENT, lw=1, ls=":")
            label(ax, f"{end:.2f} mm", 0, end, 4, -3, color=SETTLEMENT)
        ax.set_ylim(reach * max(end, settled.max()), 0)
    if top + 1 < load.size:
        ax.plot(load[top:], settled[top:], color=GREY, ls=DASHES[3], lw=1.2)
        back = load[top + 1 :], settled[top + 1 :]
        ax.plot(*back, "s", color=TOTAL, mfc="white", clip_on=False, zorder=3, label="Unloading")
    if len(ax.lines) > 1:
        ax.legend(loc="upper right")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_minor_locator(AutoMinorLocator(5))
    ax.grid(True, **MINOR_GRID)
    readings = "; ".join(f"{a:g} kPa, {b:.2f} mm" for a, b in zip(load, settled, strict=True))
    fig.alt = f"The settlement of a test plate against the pressure on it: {readings}."


@chart(
    alt="A vertical stress shortens a block of soil and widens it. A horizontal stress narrows it "
    "and makes it taller. Under a footing both act, so it shortens less.",
    size=(7.6, 2.5),
)
def hookes_law(fig: Chart) -> None:
    """What each stress does to a block of soil, whose first shape is dashed."""
    cases = [
        ("Vertical stress: shorter", 2.4, 1.4, True, False),
        ("Radial stress: taller", 1.6, 2.3, False, True),
        ("Both: a little shorter", 2.1, 1.75, True, True),
    ]
    for ax, (title, width, height, vertical, radial) in zip(fig.subplots(1, 3), cases, strict=True):
        ax.set(xlim=(-2.6, 2.6), ylim=(-0.1, 3.5), title=title, aspect="equal")
        ax.axis("off")
        ax.add_patch(Rectangle((-width / 2, 0), width, height, fc=MATERIALS["clay"], ec=INK))
        ax.add_patch(Rectangle((-1, 0), 2, 2, fc="none", ec=INK, ls="--", lw=0.8))
        if vertical:
            arrow(ax, (0, 2.9), (0, height))
            label(ax, "$σ_z$", 0, 2.9, 0, 2, fontsize=11)
        if radial:
            for side in (-1, 1):
                arrow(ax, (2.1 * side, 0.9), (width / 2 * side, 0.9))
                label(ax, "$σ_r$", 1.8 * side, 0.9, 0, 4, fontsize=11)
