"""The open project: the plan, raw records, readings under a fill, and the debrief."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.patches import Patch, Rectangle

from geocourse.charts._figure import Chart, chart
from geocourse.charts._style import DASHES, GREY, INK, MATERIALS, RED, SETTLEMENT, label, log_axis
from geocourse.formulas.geostatic import stresses
from geocourse.formulas.stress import embankment
from geocourse.inputs import Numbers
from geocourse.units import mm

_X = [8, 14, 20, 26, 32]  # the stations


def _plan_axes(fig: Chart) -> None:
    ax = fig.subplots()
    ax.set(xlim=(-1, 41), ylim=(-1, 25), xlabel="$x$ (m)", ylabel="$y$ (m)", aspect="equal")
    ax.plot([], [], "s", color=GREY, mfc="white", ms=9, label="Station")
    for name, marker in (("Borehole", "o"), ("Sounding", "v")):
        ax.plot([], [], marker, color=INK, label=name)
    ax.legend(loc="upper left", bbox_to_anchor=(1.01, 1))


@chart(_plan_axes, alt="A plan of the plot, with five stations in a row and any holes made.")
def plan(
    fig: Chart,
    *,
    holes: Sequence[Any] = (),
    road: bool = False,
    x: float | None = None,
    y: float = 12,
) -> str:
    """The plot, with `holes` as (name, x, y), and a cross where the next would go."""
    (ax,) = fig.axes
    outline = ((0, 7), 40, 10) if road else ((5, 8), 30, 8)
    ax.add_patch(Rectangle(*outline, fc=MATERIALS["concrete"], ec=GREY))
    label(ax, "Crest of the road" if road else "Building", 20, 8, 0, 7, fontsize=9)
    ax.plot(_X, [12] * 5, "s", color=GREY, mfc="white", ms=13)
    for name, *place in holes:
        bored = name.startswith("BH")
        ax.plot(*place, "o" if bored else "v", color=INK)
        label(ax, name, place[0], place[1], 0, 8 if bored else -9, fontsize=8)
    if x is None:
        return ""
    ax.plot(x, y, "+", color=RED, ms=16)
    return f"The rig stands at x = {x:g} m, y = {y:g} m. Click on the plan to move it."


@chart(alt="A simulated sounding: cone resistance and friction ratio against depth.")
def sounding(fig: Chart, name: str, z: Numbers, qc: Numbers, fs: Numbers) -> None:
    """qc in MPa and fs in kPa."""
    cone, ratio = fig.subplots(1, 2, sharey=True)
    cone.plot(qc, z, color=INK, lw=1)
    ratio.plot(np.divide(fs, qc) / 10, z, color=INK, lw=1)
    log_axis(cone)
    cone.set(xlim=(0.1, 30), xlabel="Cone resistance, $q_c$ (MPa)")
    cone.set(ylim=(np.max(z), 0), ylabel="Depth (m)")
    ratio.set(xlim=(0, 12), xlabel="Friction ratio, $R_f$ (%)")
    cone.set_yticks(np.arange(0, np.max(z), 1), minor=True)
    cone.set_yticks(np.arange(0, np.max(z), 2))
    for ax in (cone, ratio):
        ax.grid(True, which="minor", axis="y")
    fig.suptitle(name, fontsize=10.5, fontweight="bold")


@chart(alt="A simulated oedometer test: void ratio against log stress.", size=(6, 3.4))
def curve(fig: Chart, name: str, stress: Numbers, e: Numbers, e0: float, sigma0: float) -> None:
    """The end of each increment, with the specimen's place in the ground marked."""
    ax = fig.subplots()
    log_axis(ax)
    ax.plot(stress, e, "o-", color=INK, lw=1)
    ax.plot(sigma0, e0, "*", color=RED, ms=10, label="In the ground")
    ax.set(xlabel="Effective stress (kPa)", ylabel="Void ratio, $e$", title=name)
    ax.legend(loc="upper right")


@chart(
    alt="The stress that a fill adds, and the greater stress at which the clay fails, against "
    "depth. The two are closest at the top of the clay.",
    size=(6, 3.6),
)
def safety(
    fig: Chart, *, fill: float = 2, crust: float = 3.3, base: float = 12.3, OCR: float = 2.1
) -> None:
    """A road's fill on crust over clay, with the water table 1.5 m down."""
    ax = fig.subplots()
    z, clay = np.linspace(0.01, base), np.linspace(crust, base)
    at = stresses(z=clay, H=[crust, base], gamma=[19, 16.5], water=1.5)
    fails = 5.14 * 0.22 * OCR * np.asarray(at.effective)
    added = embankment(q=20 * fill, crest=10, side=7, z=z)
    top = float(np.interp(crust, z, added))
    ax.axhspan(0, crust, color=_look("crust")["fc"], lw=0)
    ax.plot(added, z, color=SETTLEMENT, label=r"Added stress, $\Delta\sigma$")
    ax.plot(fails, clay, color=RED, ls="--", label=r"Stress at failure, $5.14\,s_u$")
    ax.plot([top, fails[0]], [crust, crust], "o", color=INK)
    right = 1.05 * max(fails[-1], 20 * fill)
    label(ax, f"$F$ = {fails[0]:.0f}/{top:.1f} = {fails[0] / top:.2f}", fails[0], crust, 0, 12)
    label(ax, "Crust", 0.92 * right, crust / 2)
    label(ax, "Soft clay", 0.92 * right, crust + 1)
    ax.set(xlim=(0, right), ylim=(base, 0), xlabel="Stress (kPa)", ylabel="Depth (m)")
    ax.legend(loc="lower center", bbox_to_anchor=(0.42, 0))


@chart(alt="Simulated settlement and excess pore pressure at five stations, against time.")
def readings(fig: Chart, months: Numbers, s: Numbers, u: Numbers, deadline: float) -> None:
    """s (m) and u (kPa) are stations by months."""
    plates, water = fig.subplots(1, 2, sharex=True)
    for x, dash, down, up in zip(_X, DASHES, np.asarray(s), np.asarray(u), strict=False):
        plates.plot(months, down / mm, marker=".", ls=dash, lw=1)
        water.plot(months, up, marker=".", ls=dash, lw=1, label=f"$x$ = {x} m")
    plates.set(xlim=(0, deadline), xlabel="Month", ylabel="Settlement (mm)")
    plates.invert_yaxis()
    water.set(xlabel="Month", ylabel="Excess pore pressure (kPa)")
    water.legend(loc="upper left", bbox_to_anchor=(1.01, 1))


def _section(ax: Any, columns: Sequence[Any], title: str) -> None:
    ax.set(xlim=(5, 35), xticks=_X, xlabel="$x$ (m)", title=title, facecolor=MATERIALS["sand"])
    ax.grid(False)
    for x, layers in zip(_X, columns, strict=True):
        for (soil, base), top in zip(layers, [0, *(depth for _, depth in layers)], strict=False):
            ax.add_patch(Rectangle((x - 3, top), 6, base - top, **_look(soil)))


def _look(soil: str) -> dict[str, Any]:
    hatch = {"peat": "xxx", "crust": "//"}.get(soil)
    return {"fc": MATERIALS.get(soil, MATERIALS["silt"]), "ec": GREY, "lw": 0.4, "hatch": hatch}


@chart(
    alt="The true section beside the student's, and the settlement of each station beside the "
    "forecast and the limit.",
    size=(7.6, 5.4),
)
def debrief(
    fig: Chart, true: Sequence[Any], yours: Sequence[Any], s: Numbers, forecast: float, limit: float
) -> None:
    """Each section lists (soil, depth of its base) under each station. Settlements are in m."""
    axes = fig.subplot_mosaic([["true", "yours"], ["moved", "moved"]], height_ratios=[3, 2])
    deepest = max(layers[-1][1] for layers in (*true, *yours)) + 2
    for name, columns, title in (("true", true, "The ground"), ("yours", yours, "Your section")):
        _section(axes[name], columns, title)
        axes[name].set(ylim=(deepest, 0), ylabel="Depth (m)")
    key = [Patch(label=soil.title(), **_look(soil)) for soil in ("crust", "clay", "peat", "sand")]
    axes["yours"].legend(handles=key, loc="upper left", bbox_to_anchor=(1.01, 1))
    ax = axes["moved"]
    ax.plot(_X, np.asarray(s) / mm, "o-", color=SETTLEMENT, label="Outcome")
    ax.axhline(forecast / mm, color=INK, ls="--", lw=1, label="Forecast")
    ax.axhline(limit / mm, color=RED, ls=":", label="Limit")
    ax.set(xlim=(5, 35), xticks=_X, xlabel="$x$ (m)", ylabel="After handover (mm)")
    ax.set_ylim(1.1 * ax.get_ylim()[1], min(ax.get_ylim()[0], 0))
    ax.legend(loc="upper left", bbox_to_anchor=(1.01, 1))
