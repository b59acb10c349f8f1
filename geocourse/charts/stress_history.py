"""Compression curves, and the constructions that find a preconsolidation pressure on them.

Each chart scales itself to the readings that it is given.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator

from geocourse import measured
from geocourse._errors import InputError
from geocourse._text import rounded
from geocourse.charts._figure import Chart, chart
from geocourse.charts._style import (
    BLUE,
    EFFECTIVE,
    FAINT,
    GREEN,
    GREY,
    INK,
    MINOR_GRID,
    label,
    log_axis,
)
from geocourse.formulas import oedometer, yield_stress
from geocourse.formulas.yield_stress import Becker, Casagrande, Construction, PachecoSilva
from geocourse.inputs import Numbers

_STRESS = "Effective stress, $σ'$ (kPa)"
_SIZE = (7.6, 4.7)
_BOX = {"fc": "white", "ec": "none", "pad": 1}
_LINES: dict[str, dict[str, Any]] = {
    "Readings": {"color": INK, "marker": "o", "lw": 1.4},
    "Virgin line": {"color": BLUE, "ls": "--", "lw": 1.4},
    "Horizontal": {"color": GREY, "ls": (0, (8, 2)), "lw": 1.1},
    "Tangent": {"color": GREEN, "ls": "-.", "lw": 1.3},
    "Bisector": {"color": EFFECTIVE, "lw": 1.3},
    "Across, down, across": {"color": EFFECTIVE, "lw": 1.3},
    "Recompression": {"color": GREEN, "ls": "-.", "lw": 1.4},
    "Virgin compression": {"color": BLUE, "ls": "--", "lw": 1.4},
}


def _key(fig: Chart, *names: str) -> None:
    handles = [fig.axes[0].plot([], **_LINES[name])[0] for name in names]
    fig.legend(handles, names, loc="outside upper center", ncols=len(names), frameon=False)


def _log_paper(fig: Chart, *key: str) -> Axes:
    ax = fig.subplots()
    log_axis(ax)
    ax.set(xlabel=_STRESS, ylabel="Void ratio, $e$", xlim=(10, 1000), ylim=(0, 1))
    if key:
        _key(fig, *key)
    return ax


def _frame(ax: Axes, stress: Numbers, e: Numbers, scale: float | None = None) -> None:
    """Fit the axes round these points; with a `scale`, so that angles are drawn true."""
    x = np.log10(stress)
    width, height = 1.16 * max(np.ptp(x), 0.3), 1.16 * (np.ptp(e) or 0.1)
    if scale:
        width = max(width, height / scale / yield_stress._PAGE)
        height = width * scale * yield_stress._PAGE
    middle, level = (x.min() + x.max()) / 2, (np.min(e) + np.max(e)) / 2
    ax.set_xlim(10 ** (middle - width / 2), 10 ** (middle + width / 2))
    ax.set_ylim(level - height / 2, level + height / 2)
    ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if width < 3.2 else (1,)))
    ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))


def _dots(count: int) -> float:
    return 5 if count < 60 else 2


@chart(_log_paper, alt="Void ratio against effective stress on a logarithmic scale.", size=(7.6, 4))
def compression_curve(fig: Chart, *, stress: Numbers, e: Numbers, lines: bool = True) -> str:
    """A test's readings in order, hollow where they unload or reload.

    With `lines`, the virgin line is drawn and Cc and Cs are given, where the readings have them.
    """
    (ax,) = fig.axes
    curve = oedometer.curve(stress=stress, e=e)
    loaded, first = curve.stress > 0, curve.first_loading
    if not loaded.any():
        raise InputError("Every stress is zero, so there is no curve to draw.")
    _frame(ax, curve.stress[loaded], curve.e[loaded])
    size = _dots(curve.e.size)
    ax.plot(curve.stress[loaded], curve.e[loaded], "o-", color=INK, lw=1.2, mfc="white", ms=size)
    ax.plot(curve.stress[first], curve.e[first], "o", color=INK, ms=size)
    found = []
    if lines and np.any(np.diff(curve.e[first]) < -1e-5):
        line = curve.virgin_line()
        ends = np.array(ax.get_xlim())
        ax.plot(ends, line.e_at(ends), **_LINES["Virgin line"])
        found.append(f"C_c = {rounded(line.Cc)} (dashed)")
    if lines and curve.Cs:
        found.append(f"C_s = {rounded(curve.Cs, 2)}")
    text = "\n".join(found).replace("C_c", "$C_c$").replace("C_s", "$C_s$")
    ax.text(0.02, 0.04, text, transform=ax.transAxes, bbox=_BOX)
    return ", ".join(found)


def _fine_paper(fig: Chart) -> None:
    ax = _log_paper(fig)
    ax.minorticks_on()
    ax.grid(True, **MINOR_GRID)


@chart(_fine_paper, alt="Void ratio against effective stress, on log paper to draw on.", size=_SIZE)
def paper(fig: Chart, *, stress: Numbers, e: Numbers, marked: Sequence[Any] = ()) -> None:
    """A test on finely ruled paper, with a smooth curve through its first loading.

    `marked` lists (stress, void ratio) for points to show as read from it.
    """
    (ax,) = fig.axes
    curve = oedometer.curve(stress=stress, e=e)
    loaded, first = curve.stress > 0, curve.first_loading
    if first.sum() < 2:
        raise InputError("A curve needs readings at two or more rising loads above zero.")
    _frame(ax, curve.stress[loaded], curve.e[loaded])
    loops = np.where(np.convolve(loaded & ~first, [1, 1, 1])[1:-1], curve.e, np.nan)
    ax.plot(curve.stress[loaded], loops[loaded], "o:", color=GREY, lw=1, mfc="white")
    x = np.linspace(np.log10(curve.stress[first][0]), np.log10(curve.stress[first][-1]), 120)
    ax.plot(10**x, yield_stress._smooth(curve)(x), color=INK, lw=1.2)
    ax.plot(curve.stress[first], curve.e[first], "o", color=INK, ms=_dots(curve.e.size))
    for at, found in marked:
        ax.plot(at, found, "D", color=EFFECTIVE, ms=7)
        label(ax, f"{at:g} kPa, $e$ = {found:.3f}", at, found, 6, 4, color=EFFECTIVE, bbox=_BOX)


@chart(
    alt="Three measured clays. Wallaceburg clay bends gradually. Louiseville clay collapses at a "
    "sharp corner and then flattens. Kaolin is straight from its first load.",
    size=(7.6, 3.3),
)
def three_clays(fig: Chart) -> None:
    """The tests of `geocourse.measured`, all to one scale. Unloading and reloading are hollow."""
    tests = {
        "Wallaceburg": measured.wallaceburg,
        "Louiseville": measured.louiseville,
        "Kaolin": measured.kaolin,
    }
    for ax, (name, test) in zip(fig.subplots(1, 3, sharey=True), tests.items(), strict=True):
        log_axis(ax)
        ax.set(title=name, xlim=(7, 9000), ylim=(0.5, 2.2), xlabel=_STRESS)
        first = oedometer.curve(stress=test.sigma, e=test.e).first_loading
        ax.plot(test.sigma, test.e, "o-", color=INK, lw=1.1, mfc="white", ms=4)
        ax.plot(test.sigma[first], test.e[first], "o", color=INK, ms=4)
    fig.axes[0].set(ylabel="Void ratio, $e$")


def _first_loading(ax: Axes, found: Construction, *, virgin: bool = True) -> None:
    """The smooth curve that a construction is drawn on, over a faint trace of the whole test."""
    curve = found.curve
    stress, e = curve.stress[curve.first_loading], curve.e[curve.first_loading]
    if stress.size < np.count_nonzero(curve.stress):
        loaded = curve.stress > 0
        ax.plot(curve.stress[loaded], curve.e[loaded], ".:", color=FAINT, lw=1, zorder=1.9)
    fine = np.geomspace(stress[0], stress[-1], 120).clip(stress[0], stress[-1])
    ax.plot(fine, found.e_at(fine), color=INK, lw=1.4)
    ax.plot(stress, e, "o", color=INK, ms=_dots(e.size))
    if virgin:
        ends = np.array(ax.get_xlim())
        ax.plot(ends, found.virgin.e_at(ends), **_LINES["Virgin line"])


def _answer(ax: Axes, sigma_p: float, y: float, *, upward: bool = False) -> str:
    """Mark the crossing, and carry it to the edge of the plot."""
    edge = ax.get_ylim()[upward]
    ax.plot([sigma_p, sigma_p], [y, edge], color=EFFECTIVE, ls=":", lw=1.4)
    ax.plot(sigma_p, y, "D", color=EFFECTIVE, ms=7, mec="white", zorder=4)
    across = (ax.transScale + ax.transLimits).transform((sigma_p, y))[0]
    side = 5 if across < 0.25 else -5
    text = f"σ′ₚ = {rounded(sigma_p)} kPa"
    style = {"color": EFFECTIVE, "fontsize": 10, "bbox": _BOX}
    label(ax, text, sigma_p, edge, side, -6 if upward else 6, **style)
    return f"σ′_p = {rounded(sigma_p)} kPa"


def _casagrande_axes(fig: Chart) -> None:
    ax = _log_paper(fig, "Readings", "Horizontal", "Tangent", "Bisector", "Virgin line")
    ax.set_box_aspect(yield_stress._PAGE)


def _casagrande_steps(ax: Axes, found: Casagrande, step: int = 4) -> None:
    """The construction up to `step`: point, horizontal and tangent, bisector, virgin line."""
    first = found.curve.first_loading
    _frame(ax, found.curve.stress[first], found.curve.e[first], found.scale)
    _first_loading(ax, found, virgin=step >= 4)
    stress, e = found.point
    right = np.log10(ax.get_xlim()[1] / stress)
    rays = [(2, "Horizontal", 0, 0), (2, "Tangent", found.tangent, -0.3)]
    for drawn_at, name, slope, start in [*rays, (3, "Bisector", found.bisector, 0)]:
        if step >= drawn_at:
            cycles = np.array([start, right])
            ax.plot(stress * 10**cycles, e - slope * cycles, **_LINES[name])
    ax.plot(stress, e, "o", ms=9, mfc="none", mec=EFFECTIVE, mew=1.6, zorder=4)


@chart(
    _casagrande_axes, alt="Casagrande's construction for the preconsolidation pressure.", size=_SIZE
)
def casagrande(fig: Chart, construction: Casagrande) -> str:
    """The result of `yield_stress.casagrande`, drawn to its own scale so that angles are true."""
    (ax,) = fig.axes
    _casagrande_steps(ax, construction)
    answer = _answer(ax, construction.sigma_p, construction.virgin.e_at(construction.sigma_p))
    return (
        f"{answer}, from the bend at {rounded(construction.point[0])} kPa (ringed) and a virgin "
        f"line with C_c = {rounded(construction.virgin.Cc)}."
    )


@chart(
    lambda fig: _log_paper(fig, "Readings", "Virgin line", "Across, down, across"),
    alt="Pacheco Silva's construction for the preconsolidation pressure.",
    size=(7.6, 4.2),
)
def pacheco_silva(fig: Chart, construction: PachecoSilva) -> str:
    """The result of `yield_stress.pacheco_silva`."""
    (ax,) = fig.axes
    curve, e0, e_1 = construction.curve, construction.e0, construction.e_1
    first, turn = curve.first_loading, construction.sigma_1
    _frame(ax, np.r_[curve.stress[first], turn], np.r_[curve.e[first], e0])
    _first_loading(ax, construction)
    path = [ax.get_xlim()[0], turn, turn, construction.sigma_p]
    ax.plot(path, [e0, e0, e_1, e_1], **_LINES["Across, down, across"])
    return f"{_answer(ax, construction.sigma_p, e_1)}, starting from e_0 = {e0:.3f}."


def _work_axes(fig: Chart) -> None:
    fig.subplots().set(xlabel=_STRESS, ylabel="Work done, $W$ (kJ/m³)", xlim=(0, 1), ylim=(0, 1))
    _key(fig, "Readings", "Recompression", "Virgin compression")


@chart(_work_axes, alt="Becker's construction: work against stress, and two lines.", size=(7.6, 4))
def becker(fig: Chart, construction: Becker) -> str:
    """The result of `yield_stress.becker`, as far as the last reading that it uses."""
    (ax,) = fig.axes
    stress, work, sigma_p = construction.stress, construction.work, construction.sigma_p
    ends = np.array([0, 1.06 * max(construction.virgin.high, sigma_p)])
    top = max(np.polyval(construction.after, ends[1]), work[stress <= ends[1]].max())
    ax.set(xlim=ends, ylim=(-0.05 * top, 1.05 * top))
    ax.plot(stress, work, "o-", color=INK, lw=0.8, ms=_dots(work.size))
    ax.plot(ends, np.polyval(construction.before, ends), **_LINES["Recompression"])
    ax.plot(ends, np.polyval(construction.after, ends), **_LINES["Virgin compression"])
    crossing = float(np.polyval(construction.after, sigma_p))
    return f"{_answer(ax, sigma_p, crossing, upward=True)}, where the two lines meet."


@chart(alt="Casagrande's construction in four steps.", size=(7.0, 5.0))
def casagrande_steps(fig: Chart, construction: Casagrande) -> None:
    """The result of `yield_stress.casagrande`, built up a line at a time around the bend."""
    titles = [
        "1. Find the sharpest bend",
        "2. Draw the horizontal and the tangent",
        "3. Draw the bisector of the angle",
        "4. Extend the virgin line to meet it",
    ]
    for step, (ax, title) in enumerate(zip(fig.subplots(2, 2).flat, titles, strict=True), 1):
        log_axis(ax)
        ax.set(box_aspect=yield_stress._PAGE, xlabel=_STRESS, ylabel="Void ratio, $e$")
        ax.set_title(title, fontsize=9.5)
        ax.label_outer()
        _casagrande_steps(ax, construction, step)
        stress, e = construction.point  # close in on the bend, equally both ways to keep the angles
        ax.set_xlim(*stress * (np.array(ax.get_xlim()) / stress) ** 0.55)
        ax.set_ylim(*e + np.ptp(ax.get_ylim()) * 0.55 * np.array([-0.72, 0.28]))
    _answer(ax, construction.sigma_p, construction.virgin.e_at(construction.sigma_p))
    _key(fig, "Readings", "Horizontal", "Tangent", "Bisector", "Virgin line")


@chart(
    _log_paper,
    alt="A simulated clay is loaded from A to B, unloaded to C, reloaded to D and loaded on to E. "
    "The loop is flat, and the curve rejoins the steep virgin line at the old greatest stress.",
    size=(7.6, 4.2),
)
def loop(fig: Chart) -> None:
    """Loading, unloading and reloading."""
    (ax,) = fig.axes
    _frame(ax, [20, 1000], [0.72, 1.41])
    legs = [(20, 200), (200, 30), (30, 200), (200, 1000)]
    stress = np.concatenate([np.geomspace(*leg, 40) for leg in legs])
    e = oedometer.simulated_curve(stress=stress, e0=1.64, Cc=0.4, Cs=0.06, sigma_p=5, rounding=0).e
    looks = [(BLUE, "-"), (GREEN, "--"), (EFFECTIVE, "-."), (BLUE, "-")]
    for x, y, (colour, dash) in zip(stress.reshape(4, -1), e.reshape(4, -1), looks, strict=True):
        ax.plot(x, y, color=colour, ls=dash, lw=1.7)
        head = {"arrowstyle": "-|>", "color": colour, "mutation_scale": 17, "shrinkB": 0}
        ax.annotate("", (x[15], y[15]), (x[13], y[13]), arrowprops=head)
    for name, i, dx, dy in [("A", 0, 5, 4), ("B, D", 39, 5, 4), ("C", 79, -7, 0), ("E", -1, 5, 4)]:
        ax.plot(stress[i], e[i], "o", color=INK)
        label(ax, name, stress[i], e[i], dx, dy, fontsize=11)
    label(ax, "First loading: the virgin line, slope $C_c$", stress[14], e[14], 8, 6, color=BLUE)
    label(ax, "Unloading, slope $C_s$", stress[60], e[60], 0, -14, color=GREEN)
    label(ax, "Reloading", stress[92], e[92], 0, 9, color=EFFECTIVE)
    label(ax, "Back on the virgin line", stress[140], e[140], 8, 6, color=BLUE)


@chart(
    alt="Field, laboratory and remoulded curves for a normally consolidated and an "
    "overconsolidated clay. Disturbance lowers and flattens the curve, and all meet at 0.42 e0.",
    size=(7.6, 4.1),
)
def field_curves(fig: Chart) -> None:
    """Schmertmann's reconstruction of the curve in the ground, on simulated samples."""
    e0, sigma0, sigma_42, Cs = 1.1, 60, 4000, 0.06
    stress = np.geomspace(10, sigma_42, 100)
    panels = {"Normally consolidated": sigma0, "Overconsolidated": 250}
    for ax, (title, sigma_p) in zip(fig.subplots(1, 2, sharey=True), panels.items(), strict=True):
        log_axis(ax)
        ax.set(title=title, xlim=(10, 7000), ylim=(0.38, 1.2), xlabel=_STRESS)
        e_y = e0 - Cs * np.log10(sigma_p / sigma0)
        corners = [sigma0, sigma_p, sigma_42], [e0, e_y, 0.42 * e0]
        ax.plot(*corners, "o-", color=EFFECTIVE, label="In the ground", zorder=3)
        samples = [
            ("A good sample", 0.985 * e0, 0.8 * sigma_p, 0.13, INK, "--"),
            ("Remoulded", 0.88 * e0, 10, 0.2, GREY, "-."),
        ]
        for name, top, bend, width, colour, dash in samples:
            shape = oedometer.simulated_curve(
                stress=stress, e0=2, Cc=0.4, Cs=0.05, sigma_p=bend, rounding=width
            ).e
            e = np.interp(shape, shape[[-1, 0]], [0.42 * e0, top])
            ax.plot(stress, e, color=colour, ls=dash, lw=1.5, label=name)
        for level, text in [(e0, "$e_0$"), (0.42 * e0, "$0.42\\,e_0$")]:
            ax.axhline(level, color=GREY, lw=0.8, ls=":")
            label(ax, text, 10, level, 4, 3, fontsize=10)
        label(ax, "$σ'_0 = σ'_p$" if sigma_p == sigma0 else "$σ'_0$", sigma0, e0, 0, 6, fontsize=10)
        if sigma_p > sigma0:
            label(ax, "$σ'_p$", sigma_p, e0, 0, 6, fontsize=10)
            ax.plot([sigma_p, 7000], [e_y, e_y], color=GREY, lw=0.8, ls=":")
            label(ax, "$e_y$", 7000, e_y, -4, -3, fontsize=10)
        label(ax, "$σ'_{42}$", sigma_42, 0.42 * e0, 0, -6, fontsize=10)
    fig.axes[0].set(ylabel="Void ratio, $e$")
    fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3, frameon=False)


@chart(_casagrande_axes, alt="Casagrande's construction, drawn on the readings.", size=_SIZE)
def casagrande_from_readings(
    fig: Chart, *, stress: Numbers, e: Numbers, point: float, virgin: tuple[float, float]
) -> str | None:
    """`casagrande`, from the arguments of `yield_stress.casagrande`, which a problem can store."""
    found = yield_stress.casagrande(stress=stress, e=e, point=point, virgin=virgin)
    return casagrande._drawing(fig, found)


@chart(
    pacheco_silva._backdrop,
    alt="Pacheco Silva's construction, drawn on the readings.",
    size=(7.6, 4.2),
)
def pacheco_silva_from_readings(
    fig: Chart, *, stress: Numbers, e: Numbers, e0: float, virgin: tuple[float, float]
) -> str | None:
    """`pacheco_silva`, from the arguments of `yield_stress.pacheco_silva`."""
    found = yield_stress.pacheco_silva(stress=stress, e=e, e0=e0, virgin=virgin)
    return pacheco_silva._drawing(fig, found)
