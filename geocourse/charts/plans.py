"""Stress under a plan of any shape, and in ground that is not Boussinesq's."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.contour import ContourSet
from matplotlib.ticker import MaxNLocator

from geocourse import inputs
from geocourse.charts._figure import Chart, chart
from geocourse.charts._style import (
    BLUE,
    DASHES,
    EFFECTIVE,
    FAINT,
    GREEN,
    GREY,
    INK,
    MATERIALS,
    arrow,
    label,
    shade,
)
from geocourse.formulas import stress
from geocourse.inputs import Numbers

OFFICE = ((0, 0), (14, 0), (14, 4), (8, 4), (4, 10), (0, 10))
"""The corners (m) of the building in lesson 17."""

_BOX = {"fc": "white", "ec": "none", "pad": 1.2}
_REACH = 2.6  # of the chart, in depths


def _radius(share: Numbers) -> inputs.Array:
    """R/z of the circle that sends this share of its pressure to the depth z."""
    return np.sqrt((1 - np.asarray(share)) ** (-2 / 3) - 1)


def _closed(corners: Numbers) -> inputs.Array:
    """The outline's x and y, back to the first corner."""
    stress.polygon(q=1, corners=corners, z=1)  # which refuses what is no plan
    points = np.asarray(corners, dtype=float)
    return np.vstack([points, points[:1]]).T


def _label_places(contours: ContourSet, outline: inputs.Array, gap: float) -> list[inputs.Array]:
    """On each contour, the point furthest from the walls that is `gap` from other labels."""
    walls = np.linspace(outline[:-1], outline[1:]).reshape(-1, 2)
    places: list[inputs.Array] = []
    for line in (line for level in contours.allsegs for line in level):
        for place in places:
            line = line[np.linalg.norm(line - place, axis=1) > gap]
        if len(line):
            room = np.linalg.norm(line[:, None] - walls, axis=2).min(axis=1)
            places.append(line[room.argmax()])
    return places


@chart(alt="A building's plan, with contours of the stress that it adds at one depth.")
def footprint(
    fig: Chart, corners: Numbers = OFFICE, *, q: float = 80, z: float | None = None
) -> None:
    """A plan to scale; with `z`, contours of the stress (kPa) that q kPa adds at that depth."""
    x, y = _closed(corners)
    margin = 0.3 * max(np.ptp(x), np.ptp(y))
    xs, ys = (np.linspace(v.min() - margin, v.max() + margin, 70) for v in (x, y))
    ax = fig.subplots()
    ax.set(xlim=xs[[0, -1]], ylim=ys[[0, -1]], aspect="equal", xlabel="$x$ (m)", ylabel="$y$ (m)")
    ax.locator_params(nbins=12, steps=[1, 2, 5, 10])
    shade(ax, x, y, fc=MATERIALS["concrete"], ec=INK, lw=1.5, zorder=1.6)
    if z is not None:
        added = stress.polygon(q=q, corners=corners, z=z, x=xs, y=ys[:, None])
        levels = MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(added.min(), added.max())[1:]
        lines = ax.contour(xs, ys, added, levels=levels, colors=EFFECTIVE, linewidths=1.3)
        clear = _label_places(lines, np.c_[x, y], gap=0.07 * max(np.ptp(xs), np.ptp(ys)))
        for text in ax.clabel(lines, fmt="%g", fontsize=9, manual=clear):
            text.set(bbox=_BOX, rotation=0, zorder=3)
        ax.set_title(f"Δσ (kPa), {z:g} m below {q:g} kPa")
        return
    fig.alt = "A building's plan to scale, with each corner's coordinates."
    for cx, cy in zip(x[:-1], y[:-1], strict=True):
        label(ax, f"({cx:g}, {cy:g})", cx, cy, 4 if cx > x.min() else -4, 3 if cy > y.min() else -3)


@chart(alt="Line loads on the surface, and a point in the ground below.", size=(6, 2.6))
def line_loads(fig: Chart, loads: Sequence[Sequence[float]] = ((-2, 120),), z: float = 3) -> None:
    """Walls seen end on, each `(x, kN/m)`, with x measured from a point z m down."""
    z = inputs.single("z", inputs.positive("z", z))
    reach = 1.3 * max(z, *(abs(x) for x, _ in loads))
    ax = fig.subplots()
    ax.set(xlim=(-reach, reach), ylim=(1.2 * z, -0.65 * z))
    ax.axis("off")
    ax.axhspan(0, 1.2 * z, fc=MATERIALS["clay"])
    ax.axhline(0, color=INK, lw=1)
    for x, q in loads:
        arrow(ax, (x, -0.45 * z), (x, 0))
        label(ax, f"{q:g} kN/m", x, -0.45 * z, 0, 3)
        if x:
            arrow(ax, (0, -0.1 * z), (x, -0.1 * z), GREY, both=True)
            label(ax, f"{abs(x):g} m", x / 2, -0.1 * z, 0, 3)
    arrow(ax, (0, 0), (0, z), both=True)
    label(ax, f"{z:g} m", 0, z / 2, 5)
    ax.plot(0, z, "o", color=EFFECTIVE)
    label(ax, "P", 0, z, 8)


def _web(ax: Axes, reach: float) -> None:
    """Newmark's 200 blocks, in units of the depth, with its scale."""
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal", xticks=[], yticks=[])
    turn = np.exp(2j * np.pi * np.linspace(0, 1, 121))
    rings = turn[:, None] * _radius(np.arange(1, 10) / 10)
    spokes = np.array([[0], [2 * reach]]) * turn[:-1:6]
    for lines in (rings, spokes):
        ax.plot(lines.real, lines.imag, color=GREY, lw=0.6)
    ax.set_xlabel("Each block: 0.005 $q$")
    arrow(ax, (-0.95 * reach, -0.94 * reach), (1 - 0.95 * reach, -0.94 * reach), both=True)
    label(ax, "depth $z$", 0.5 - 0.95 * reach, -0.94 * reach, 0, 4, bbox=_BOX)


@chart(alt="Newmark's chart, with a plan drawn on it to be counted.", size=(6, 6))
def counting_sheet(fig: Chart, corners: Numbers | None = None, z: float = 1) -> None:
    """Newmark's chart for paper. A plan is drawn with the origin of its `corners` at the centre."""
    ax = fig.subplots()
    _web(ax, 2.05)
    if corners is not None:
        x, y = _closed(corners) / inputs.single("z", inputs.positive("z", z))
        shade(ax, x, y, fc=MATERIALS["water"], ec=BLUE, lw=2)


def _newmark_axes(fig: Chart) -> None:
    web, profile = fig.subplots(1, 2, width_ratios=[2, 1])
    _web(web, _REACH)
    profile.set(xlim=(0, 1), ylim=(16, 0), xlabel="Δσ/$q$ under the centre", ylabel="Depth (m)")


@chart(
    _newmark_axes,
    alt="A plan laid over Newmark's chart, and the stress against depth under the chart's centre.",
    size=(7.6, 5),
)
def newmark(
    fig: Chart, *, corners: Numbers = OFFICE, x: float = -4, y: float = -4, z: float = 6
) -> str:
    """A plan on Newmark's chart for the depth z, moved so that its origin is at (x, y), in m."""
    web, profile = fig.axes
    z = inputs.single("z", inputs.positive("z", z))
    depths = np.append(np.linspace(0, 16, 65), z)
    share = stress.polygon(q=1, corners=corners, z=depths, x=-x, y=-y)
    profile.plot(share[:-1], depths[:-1], color=EFFECTIVE)
    profile.plot(share[-1], z, "o", color=EFFECTIVE, ms=8)

    middles = _radius(np.arange(0.05, 1, 0.1))[:, None] * np.exp(0.1j * np.pi * np.arange(0.5, 20))
    under = stress.polygon(
        q=1, corners=corners, z=0, x=z * middles.real - x, y=z * middles.imag - y
    )
    covered = middles[under > 0.75]
    web.plot(covered.real, covered.imag, "o", color=EFFECTIVE, ms=2.5)
    web.plot(*(_closed(corners) + np.array([[x], [y]])) / z, color=BLUE)
    web.plot(x / z, y / z, "s", color=BLUE, ms=7)
    return (
        f"Under the plan's point ({0 - x:g}, {0 - y:g}), {z:g} m down: it covers the middles of "
        f"{covered.size} blocks, so Δσ/q = {covered.size / 200:.3f}. Exactly, {share[-1]:.3f}."
    )


def _theory_axes(fig: Chart) -> None:
    whole, far = fig.subplots(1, 2, width_ratios=[1.3, 1])
    whole.set(xlim=(0, 2.5), ylim=(0, 1), xlabel="$r/z$", ylabel="Δσ $z^2/Q$")
    far.set(xlim=(1.25, 2.5), ylim=(0, 0.05), xlabel="$r/z$", title="Far to one side, enlarged")
    r = np.linspace(0, 2.5, 101)
    for ax in (whole, far):
        ax.plot(r, stress.point(Q=1, z=1, r=r), color=FAINT, lw=5, label="Boussinesq")
    whole.plot([], [], color=BLUE, ls=DASHES[1], label="Westergaard")
    whole.plot([], [], color=GREEN, label="Fröhlich")
    whole.legend()


@chart(_theory_axes, alt="Stress against distance from a point load, by three theories.")
def theories(fig: Chart, *, nu: float = 0, concentration: float = 4) -> str:
    """A point load's stress across one level, by Boussinesq, Westergaard and Fröhlich."""
    r = np.linspace(0, 2.5, 101)
    seamed = stress.westergaard(Q=1, z=1, r=r, nu=nu)
    stiffening = stress.point(Q=1, z=1, r=r, concentration=concentration)
    for ax in fig.axes:
        ax.plot(r, seamed, color=BLUE, ls=DASHES[1])
        ax.plot(r, stiffening, color=GREEN)
    usual = stress.point(Q=1, z=1, r=r)
    excess = seamed - usual
    last = np.flatnonzero(excess < 0)[-1:]  # beyond it, Westergaard's stress is the greater
    beyond = ""
    for i in last[last < r.size - 1]:
        crossing = np.interp(0, excess[i : i + 2], r[i : i + 2])
        for ax in fig.axes:
            ax.plot(crossing, np.interp(crossing, r, usual), "o", color=BLUE, ms=5)
        beyond = f" Westergaard's is the greater beyond the dot, at r/z = {crossing:.2f}."
    return (
        f"Under the load, Westergaard gives {seamed[0] / usual[0]:.0%} of Boussinesq's stress, and "
        f"Fröhlich {stiffening[0] / usual[0]:.0%}.{beyond}"
    )


@chart(
    alt="A wall on the ground, seen from above at an angle. A short piece of it is a point load, "
    "at a distance R from a point P below the ground and to one side.",
    size=(6, 3.2),
)
def wall_in_pieces(fig: Chart) -> None:
    """The distances in the derivation of the line load."""
    ax = fig.subplots()
    ax.set(xlim=(-3.6, 7.4), ylim=(-3.3, 2.9))
    ax.axis("off")
    along = np.array([0.9, 0.45])  # one unit of y, as it is drawn
    shade(ax, [-3.4, 3.4, 7.2, 0.4], [-0.7, -0.7, 1.5, 1.5], fc=MATERIALS["clay"], alpha=0.5, lw=0)
    ax.plot(*np.outer(along, [-1.5, 3.3]), color=INK, lw=2)
    for y in (-1.2, -0.6, 0, 0.6, 1.2, 1.8, 3):
        arrow(ax, tuple(y * along + [0, 0.8]), tuple(y * along), GREY)
    piece, P = 2.4 * along, (3.0, -2.8)
    arrow(ax, (piece[0], piece[1] + 1.3), tuple(piece), EFFECTIVE)
    label(ax, "One piece: $Q = q\\,dy$", piece[0], piece[1] + 1.3, 0, 2, color=EFFECTIVE)
    label(ax, "Wall: $q$ kN/m", -1.2, 0.5, -4)
    ax.plot([0, 3, 3], [0, 0, P[1]], color=INK, lw=1, ls=DASHES[1])
    ax.plot([piece[0], P[0]], [piece[1], P[1]], color=EFFECTIVE, lw=1.2)
    ax.plot(*P, "o", color=EFFECTIVE)
    for text, x, y in [("$x$", 1.4, -0.3), ("$y$", 1.5, 0.42), ("$z$", 3.3, -1.5)]:
        label(ax, text, x, y, fontsize=11)
    label(ax, "$R$", 2.7, -1.5, -6, color=EFFECTIVE, fontsize=11)
    label(ax, "P", *P, 8)
