"""One building on clay: how its pads settle, what that does to it, and the remedies.

The building is 24 m by 12 m and weighs 25 kPa, on fifteen columns at 6 m centres, founded 1 m down.
"""

from __future__ import annotations

import numpy as np
from matplotlib.patches import Rectangle

from geocourse import inputs
from geocourse.charts._figure import Chart, chart
from geocourse.charts._style import (
    DASHES,
    GREY,
    INK,
    MATERIALS,
    MINOR_GRID,
    PARTS,
    RED,
    SETTLEMENT,
    SETTLEMENT_FILL,
    TOTAL,
    label,
    log_axis,
    shade,
)
from geocourse.formulas import distortion, elastic, foundations, stress
from geocourse.inputs import Array, Numbers
from geocourse.units import mm

_X, _Y = (grid.ravel() for grid in np.meshgrid(np.arange(0.0, 25, 6), [0.0, 6, 12]))
_KIND = (_X % 24 == 0).astype(int) + (_Y != 6)  # 0 for an inner pad, 1 on an edge, 2 at a corner
_LOAD = 900 / 2**_KIND
_H, _MV = np.array([1.5, 1.5, 3, 6]), np.array([4, 4, 2.5, 1]) * 1e-4  # below the pads
_Z = np.cumsum(_H) - _H / 2
_EU, _MU, _CREEP = 15_000, 0.7, 0.002 * 6 * np.log10(50 / 10)


def _widths(inner: float, edge: float, corner: float) -> Array:
    """Of the fifteen pads, when each kind is sized for its own net pressure."""
    return np.sqrt(_LOAD / np.array([inner, edge, corner])[_KIND])


def _consolidation(B: Array, mv: Array = _MV, below: float = 0) -> Array:
    """Of each pad, B wide, from its own load and from all the others'.

    They act `below` m beneath founding level, which must be a boundary between layers.
    """
    z = (_Z[_Z > below] - below)[:, None]
    q = _LOAD / B**2
    near = stress.rectangle(q=q, B=B, L=B, z=z[..., None], x=_X[:, None] - _X, y=_Y[:, None] - _Y)
    own = stress.mean_under_rectangle(q=q, B=B, L=B, z=z)
    return _MU * (mv * _H)[_Z > below] @ (own + (near * (1 - np.eye(15))).sum(axis=-1))


def _worst(s: Array) -> float:
    """The greatest δ/l of any bay, along the building or across it."""
    return float(max(abs(np.diff(s.reshape(3, 5), axis=way)).max() for way in (0, 1)) / 6)


def _frame_axes(fig: Chart) -> None:
    plan, row = fig.subplots(1, 2, width_ratios=[1, 1.15])
    plan.set(xlim=(-3, 27), ylim=(-3, 15), aspect="equal", xlabel="$x$ (m)", ylabel="$y$ (m)")
    plan.set(xticks=_X[:5], yticks=[0, 6, 12], title="The pads")
    row.set(xlim=(-1, 25), ylim=(125, 0), xticks=_X[:5], title="At 50 years")
    row.set(xlabel="$x$ (m)", ylabel="Settlement (mm)")
    keys = [Rectangle((0, 0), 1, 1, label=name, **look) for name, look in PARTS.items()]
    fig.legend(handles=keys, loc="outside lower center", ncols=3, frameon=False)
    row.plot([], [], "o-", color=SETTLEMENT, label="Middle row")
    row.plot([], [], "s", color=INK, ls=DASHES[1], ms=4, lw=1.3, label="Outer rows")
    row.legend(loc="lower center", ncols=2)


@chart(_frame_axes, alt="Fifteen pads in plan, and how the middle and outer rows settle.")
def frame(fig: Chart, *, inner: float = 100, edge: float = 100, corner: float = 100) -> str:
    """Three inner pads, eight on the edges and four corners, each sized for a net pressure, kPa."""
    plan, row = fig.axes
    pressures = {"inner": inner, "edge": edge, "corner": corner}
    B = _widths(*(inputs.single(name, inputs.positive(name, q)) for name, q in pressures.items()))
    for x, y, half in zip(_X, _Y, B / 2, strict=True):
        xs, ys = x + half * np.array([-1, 1, 1, -1]), y + half * np.array([-1, -1, 1, 1])
        shade(plan, xs, ys, fc=MATERIALS["concrete"], ec=INK, lw=1)
    at_once = foundations.janbu(q=_LOAD / B**2, B=B, L=B, E=_EU, H=12, D=1).settlement
    levels = np.cumsum([np.zeros(15), at_once, _consolidation(B), np.full(15, _CREEP)], axis=0)
    x, bands = _X[:5], levels[:, 5:10] / mm
    for above, under, look in zip(bands, bands[1:], PARTS.values(), strict=False):
        shade(row, [*x, *x[::-1]], [*above, *under[::-1]], **look)
    outer, middle, _ = levels[-1].reshape(3, 5)
    row.plot(x, middle / mm, "o-", color=SETTLEMENT)
    row.plot(x, outer / mm, "s", color=INK, ls=DASHES[1], ms=4, lw=1.3)
    shape = "sags" if foundations.deflection_ratio(x=x, s=middle) > 0 else "hogs"
    along, worst = distortion.frame(x=x, s=middle).distortion.max(), _worst(levels[-1])
    return (
        f"Centre {middle[2] / mm:.0f} mm, corners {outer[0] / mm:.0f} mm, on "
        f"{(B**2).sum():.0f} m² of pads. The middle row {shape}, with δ/l "
        f"{distortion.one_in(along)}. Worst bay of all {distortion.one_in(worst)}: "
        f"{distortion.damage(worst)}."
    )


@chart(
    alt="Bars of the building's primary consolidation on seven kinds of foundation.",
    size=(7.6, 3.6),
)
def remedies(fig: Chart) -> str:
    """The greatest primary consolidation, and the worst bay, on pads and with each remedy."""
    pads = _widths(100, 100, 100)

    def raft(deeper: float) -> Array:  # stiff, so it settles evenly; soil at 18 kN/m³ is dug out
        left = np.minimum(np.cumsum(_H) - deeper, _H)
        added = stress.mean_under_rectangle(
            q=25 - 18 * deeper, B=12, L=24, z=np.cumsum(left) - left / 2
        )
        return np.full(15, _MU * (_MV * left) @ added)

    schemes = {
        "Pads at 100 kPa": _consolidation(pads),
        "Pads of twice the area": _consolidation(_widths(50, 50, 50)),
        "Pads at 60, 80 and 100 kPa": _consolidation(_widths(60, 80, 100)),
        "A stiff raft": raft(0),
        "The raft 1 m deeper": raft(1),
        "Pads on 6 m stone columns": _consolidation(pads, _MV / np.where(_Z < 6, 1.75, 1)),
        "Groups of 9 m piles": _consolidation(pads, below=6),
    }
    ax = fig.subplots()
    ax.barh(
        list(schemes), [s.max() / mm for s in schemes.values()], fc=SETTLEMENT_FILL, ec=SETTLEMENT
    )
    ax.set(xlim=(0, 100), ylim=(6.6, -0.6), xlabel="Primary consolidation at the centre (mm)")
    ax.grid(False)
    lines = []
    for row, (name, s) in enumerate(schemes.items()):
        worst = _worst(s)
        text = f"{s.max() / mm:.0f} mm, " + (
            f"δ/l = {distortion.one_in(worst)}" if worst else "even"
        )
        label(ax, text, s.max() / mm, row, 5)
        lines.append(f"{name}: {text}.")
    return "\n".join(lines)


@chart(alt="Settlement along a wall, from levels taken on it.", size=(6.6, 3.6))
def wall(fig: Chart, x: Numbers, s: Numbers, *, between: Numbers | None = None) -> None:
    """Settlement s at the distances x along a wall, both in m, on a grid fine enough to draw on.

    between: the two ends of a length that bends one way, m. Its line and its Δ are drawn.
    """
    row = distortion.frame(x=x, s=s)
    ax = fig.subplots()
    ax.plot(row.x, row.s / mm, "o-", color=TOTAL, lw=1)
    ax.set(xlabel="Distance along the wall (m)", ylabel="Settlement (mm)")
    ax.invert_yaxis()
    ax.minorticks_on()
    ax.grid(True, **MINOR_GRID)
    if between is None:
        return
    ends = np.sort(np.ravel(inputs.between("between", between, row.x[0], row.x[-1])))[[0, -1]]
    levels = np.interp(ends, row.x, row.s / mm)
    line = np.interp(row.x, ends, levels)
    gaps = np.where((row.x >= ends[0]) & (row.x <= ends[1]), abs(row.s / mm - line), 0)
    i = gaps.argmax()
    ax.plot(ends, levels, color=SETTLEMENT, ls=DASHES[1], label=f"$L$ = {np.ptp(ends):g} m")
    ax.plot(row.x[[i, i]], [line[i], row.s[i] / mm], color=RED, label=f"Δ = {gaps[i]:.1f} mm")
    fig.legend(loc="outside upper center", ncols=2, frameon=False)


@chart(alt="Janbu's two factors as charts, with Fox's embedment factor beside μ0.", size=(7.6, 3.6))
def janbu_factors(fig: Chart) -> None:
    """μ0 against D/B, and μ1 against H/B, for saturated clay."""
    buried, layer = fig.subplots(1, 2, width_ratios=[1, 1.5])
    D, H = np.linspace(0, 5, 101), np.geomspace(0.2, 50, 30)
    buried.plot(
        D, foundations.janbu(q=1, B=1, L=1, E=1e4, D=D).mu0, color=SETTLEMENT, label="$μ_0$"
    )
    fox = elastic.fox_depth_factor(D_over_B=D, L_over_B=1, nu=0.5)
    buried.plot(D, fox, color=GREY, ls=DASHES[1], label="Fox, square")
    buried.set(xlim=(0, 5), ylim=(0.5, 1), xlabel="$D/B$", ylabel="Embedment factor")
    buried.legend(loc="center right")
    for L, dash in zip((10, 5, 2, 1), DASHES[3::-1], strict=True):
        mu1 = foundations.janbu(q=1, B=1, L=L, E=1e4, H=H).mu1
        layer.plot(H, mu1, color=SETTLEMENT, ls=dash, label=f"$L/B$ = {L}")
    layer.set(xlim=(0.2, 50), ylim=(0, 1.6), xlabel="$H/B$", ylabel="$μ_1$")
    layer.minorticks_on()
    log_axis(layer)
    layer.grid(True, **MINOR_GRID)
    layer.legend(loc="upper left")


@chart(alt="Mayne and Poulos's factor IG against β, for several depths of soil.", size=(6.6, 3.6))
def gibson_factor(fig: Chart, nu: float = 0.3) -> None:
    """IG against β = E0/(kE Be), for soil that stiffens with depth."""
    ax = fig.subplots()
    beta, side = np.geomspace(0.01, 100, 41), np.sqrt(np.pi) / 2
    for H in (30, 5, 2, 1, 0.5, 0.2):
        raft = foundations.mayne_poulos(
            q=1, B=side, L=side, E0=1e4, k_E=1e4 / beta, nu=nu, H=H, thickness=0
        )
        ax.plot(beta, raft.IG, color=SETTLEMENT, lw=1.5)
        label(ax, f"$H/B_e$ = {H}", 100, raft.IG[-1], 5)
    ax.set(
        xlim=(0.01, 100), ylim=(0, 1), xlabel="β = $E_0/(k_E B_e)$", ylabel=f"$I_G$, for ν = {nu:g}"
    )
    ax.minorticks_on()
    log_axis(ax)
    ax.grid(True, **MINOR_GRID)
