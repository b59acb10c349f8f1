"""The design project's site: how one is drawn, and the sums that its brief asks for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from statistics import NormalDist
from typing import Any, ClassVar, NamedTuple

import numpy as np

from geocourse._errors import InputError
from geocourse.formulas import (
    coefficient,
    drains,
    geostatic,
    oedometer,
    preloading,
    stress,
    yield_stress,
)
from geocourse.formulas.compression import primary_settlement
from geocourse.formulas.distortion import LIMITS
from geocourse.inputs import Array, Numbers, Values
from geocourse.problems._define import Draw
from geocourse.units import minute, mm, month

LIMIT = LIMITS["no cracking"]
FOUNDING_DEPTH = 1.0  # m
GAMMA_FILL = 20.0  # kN/m³
HIGHEST = 5.0  # m of fill
CLOSEST = 1.0  # m between drains
RISK = 0.1  # the chance of missing the limit that the client accepts
SPREAD_C, SPREAD_CH = 0.2, 0.4  # standard deviations of the logarithms
DRAIN: dict[str, Any] = {"pattern": "triangular", "dw": 0.066, "s": 2, "kh_over_ks": 3}

_LOADS = [10, 20, 40, 60, 80, 120, 160, 320, 640, 160, 40]
# Close enough around t90 that joining the readings with a ruler gives nearly the same cv.
_MINUTES = [0, 0.25, 1, 2.25, 4, 6.25, 9, 12.25, 16, 20.25, 25, 36, 49, 64, 240, 1440]
_GAINS = np.arange(0, 200, 0.25)
_SPACINGS = np.arange(100 * CLOSEST, 301) / 100
_CH_FACTORS = np.exp([NormalDist(0, SPREAD_CH).inv_cdf((i + 0.5) / 200) for i in range(200)])
_erfc = np.vectorize(math.erfc, otypes=[float])


class _History(NamedTuple):
    """A preconsolidation pressure, and the test and the building that suit it."""

    sigma_p: float  # kPa
    loads: float  # a factor on the oedometer's
    columns: float  # a factor on their loads
    pressure: float  # under the pads, kPa
    spans: float  # a factor on them


# Each σ′p is outside the accepted range of the next, so that a friend's seldom passes.
_HISTORIES = [
    _History(50, 0.75, 0.3, 70, 0.7),
    _History(60, 0.75, 0.45, 125, 0.75),
    _History(72, 1, 0.7, 150, 0.85),
    _History(86, 1, 1, 150, 0.9),
    _History(103, 1.25, 1.4, 180, 0.9),
    _History(123, 1.5, 1.9, 200, 0.9),
]


def effective_stress(given: dict[str, Any], z: Numbers) -> Values:
    """σ′0 at depths below the ground surface."""
    H, gamma = [given["sand"], given["H"]], [given["gamma_sand"], given["gamma_clay"]]
    return geostatic.stresses(z=z, H=H, gamma=gamma, water=given["water"]).effective


def mid_depths(given: dict[str, Any]) -> Array:
    """Of the clay's three sublayers, below the ground surface."""
    return given["sand"] + (np.arange(3) + 0.5) * given["H"] / 3


def pad_stresses(given: dict[str, Any], z: Array) -> Array:
    """Δσ at z below the pads, by [pad that loads, pad under which it is found, depth]."""
    Q, B, x = (np.array(given[name])[:, None, None] for name in ("Q", "B", "x"))
    return stress.rectangle(q=Q / B**2, B=B, L=B, z=z, x=x.transpose(1, 0, 2) - x)


@lru_cache(maxsize=8)
def constructed_yield_stress(
    e0: float, loads: tuple[float, ...], dial: tuple[float, ...], pchip: bool = False
) -> float:
    """By Pacheco Silva's construction, from the end-of-load readings in mm.

    With `pchip`, the readings are joined as the project's first revision joined them.
    """
    e = oedometer.void_ratio_after(compression=np.array(dial) * mm, H0=20 * mm, e0=e0)
    made = yield_stress.pacheco_silva(stress=loads, e=e, e0=e0)
    if not pchip:
        return made.sigma_p
    from scipy.interpolate import PchipInterpolator

    loading = made.curve.first_loading
    curve = PchipInterpolator(np.log10(made.curve.stress[loading]), made.curve.e[loading])
    return float(made.virgin.stress_at(curve(math.log10(made.sigma_1))))


@lru_cache(maxsize=8)
def casagrande(
    e0: float, loads: tuple[float, ...], dial: tuple[float, ...]
) -> yield_stress.Casagrande:
    """Casagrande's construction, from the end-of-load readings in mm."""
    e = oedometer.void_ratio_after(compression=np.array(dial) * mm, H0=20 * mm, e0=e0)
    return yield_stress.casagrande(stress=loads, e=e)


@lru_cache(maxsize=8)
def constructed_t90(dial: tuple[float, ...]) -> float:
    """By Taylor's construction, from one increment's readings in mm."""
    t, d = np.array(_MINUTES) * minute, np.array(dial) * mm
    return coefficient.root_time(t=t, d=d, Hdr=10 * mm).t90


def specimen_path(dial: Sequence[float]) -> float:
    """Half a 20 mm specimen's average height (m) during one increment, from its readings in mm."""
    return (20 - (dial[0] + dial[-1]) / 2) / 2 * mm


@lru_cache(maxsize=8)
def constructed_cv(dial: tuple[float, ...], minutes: tuple[float, ...]) -> tuple[float, float]:
    """By root time and by log time, from one increment's readings in mm."""
    t, d, Hdr = np.array(minutes) * minute, np.array(dial) * mm, specimen_path(dial)
    return coefficient.root_time(t=t, d=d, Hdr=Hdr).cv, coefficient.log_time(t=t, d=d, Hdr=Hdr).cv


@dataclass(frozen=True)
class Site:
    """The brief, with one set of soil parameters. `margin` is σ′p − σ′0, at every depth.

    It takes the least smear, and a gain in proportion to U. Both are hopeful: see `SoftSite`.
    """

    drain: ClassVar[dict[str, Any]] = DRAIN

    given: dict[str, Any]
    e0: float
    Cc: float
    Cs: float
    margin: float
    cv: float

    @cached_property
    def sigma0(self) -> Array:
        return effective_stress(self.given, mid_depths(self.given))

    @cached_property
    def delta_sigma(self) -> Array:
        """By pad and sublayer."""
        return pad_stresses(self.given, mid_depths(self.given) - FOUNDING_DEPTH).sum(axis=0)

    def settlements(
        self, gain: Numbers = 0, delta_sigma: Array | None = None, sigma_p: Array | None = None
    ) -> Array:
        """Of each pad, once a preload has added `gain` to the effective stress and been lifted.

        `delta_sigma` and `sigma_p` replace the site's own, to follow a student's mistake.
        """
        if sigma_p is None:
            sigma_p = self.sigma0 + np.maximum(gain, self.margin)[..., None, None]
        slices = primary_settlement(
            H=self.given["H"] / 3,
            e0=self.e0,
            sigma0=self.sigma0,
            delta_sigma=self.delta_sigma if delta_sigma is None else delta_sigma,
            Cc=self.Cc,
            Cs=self.Cs,
            sigma_p=sigma_p,
        )
        return slices.sum(axis=-1)

    def mistaken(self) -> dict[str, Array]:
        """The untreated pads' settlements by each known mistake, under what that mistake does."""
        depths, middle = mid_depths(self.given), self.sigma0[1]
        shares = pad_stresses(self.given, depths - FOUNDING_DEPTH)
        return {
            "uses C_c all the way (up to σ′_p the clay follows C_s)":
            self.settlements(sigma_p=self.sigma0),
            "leaves out the stress from the other two pads":
            self.settlements(delta_sigma=shares[range(3), range(3)]),
            "gives every sublayer the specimen's σ′_p (it is the margin that stays the same)":
            self.settlements(sigma_p=np.maximum(middle + self.margin, self.sigma0)),
            "measures z for Δσ from the ground surface, not from the base of the pads":
            self.settlements(delta_sigma=pad_stresses(self.given, depths).sum(axis=0)),
            "takes the clay as one slice, which misses the high stress near its top":
            np.asarray(primary_settlement(
                H=self.given["H"], e0=self.e0, Cc=self.Cc, Cs=self.Cs, sigma0=middle,
                sigma_p=middle + self.margin, delta_sigma=self.delta_sigma[:, 1],
            )),
        }

    def by_hand(self) -> Array:
        """The untreated pads' settlements, with each one's neighbours taken as point loads."""
        z = mid_depths(self.given) - FOUNDING_DEPTH
        Q, x = (np.array(self.given[name])[:, None, None] for name in ("Q", "x"))
        points = stress.point(Q=Q, z=z, r=np.abs(x.transpose(1, 0, 2) - x))
        shares = np.where(np.eye(3)[..., None], pad_stresses(self.given, z), points)
        return self.settlements(delta_sigma=shares.sum(axis=0))

    def bays(self, s: Numbers) -> Array:
        """δ/l in each bay."""
        return np.abs(np.diff(s)) / np.diff(self.given["x"])

    @cached_property
    def _worst(self) -> Array:
        return self.bays(self.settlements(_GAINS)).max(axis=-1)

    def distortion(self, gain: Numbers) -> Values:
        """In the worse bay."""
        return np.interp(np.asarray(gain, dtype=float), _GAINS, self._worst)

    def gain_for(self, limit: float) -> float:
        """The least gain that brings the distortion down to `limit`."""
        if not self._worst[-1] < limit < self._worst[0]:
            raise InputError("With these parameters a preload is either needless or not enough.")
        i = np.flatnonzero(self._worst > limit)[-1]
        return float(np.interp(limit, self._worst[[i + 1, i]], _GAINS[[i + 1, i]]))

    def degree(self, spacing: Numbers) -> Values:
        """Ur at the deadline."""
        t, ch = self.given["months"] * month, self.given["ch_over_cv"] * self.cv
        return drains.degree_at_time(t=t, grid=drains.Grid(spacing=spacing, **self.drain), ch=ch)

    def gain(self, height: Numbers, U: Numbers) -> Values:
        """The effective stress gained under this much fill, at the degree U."""
        return GAMMA_FILL * np.multiply(height, U)

    def height(self, gain: float, U: Values) -> Values:
        """`gain` reversed."""
        return gain / (GAMMA_FILL * U)

    def cost(self, spacing: Numbers, height: Values) -> Values:
        given = self.given
        served = drains.plan_area(spacing=spacing, pattern=DRAIN["pattern"])
        drain = given["drain_price"] * (given["sand"] + given["H"])
        return given["area"] * (drain / served + given["fill_price"] * height)

    def schemes(self, gain: float) -> tuple[Array, Array, Array]:
        """Each spacing that can give `gain` under a safe fill, its least height, and its cost."""
        height = self.height(gain, self.degree(_SPACINGS))
        safe = height <= HIGHEST
        return _SPACINGS[safe], height[safe], self.cost(_SPACINGS, height)[safe]

    def chance(self, spacing: float, height: Numbers) -> Values:
        """Of missing the limit, by quadrature: what a Monte Carlo of endless cases would give.

        Distortion is proportional to the factor on Cc and Cs, so only ch needs integrating over.
        """
        U = 1 - (1 - self.degree(spacing)) ** _CH_FACTORS
        distortion = self.distortion(self.gain(np.asarray(height)[..., None], U))
        return _erfc(np.log(LIMIT / distortion) / (SPREAD_C * math.sqrt(2))).mean(axis=-1) / 2

    def heights_for(self, spacing: float, chances: Sequence[float], refine: bool) -> Array:
        """The least height of fill that brings the chance down to each of these.

        Unless it is refined, it can be 0.02 m too high where the chance falls steeply.
        """
        heights = np.arange(2 * HIGHEST, 1, -0.1)
        found = np.interp(chances, self.chance(spacing, heights), heights)
        if refine:
            heights = np.linspace(found.max() + 0.1, found.min() - 0.1, 30)
            found = np.interp(chances, self.chance(spacing, heights), heights)
        return found


class SoftSite(Site):
    """A site with the smear of lesson 11, whose clay stiffens under the fill as in lesson 12."""

    drain: ClassVar[dict[str, Any]] = DRAIN | {"s": 3}

    def gain(self, height: Numbers, U: Numbers) -> Values:
        load = np.multiply(GAMMA_FILL, height)
        return preloading.stress_gained(load=load, U=U, sigma0=self.sigma0[1])

    def height(self, gain: float, U: Values) -> Values:
        return self.sigma0[1] * ((1 + gain / self.sigma0[1]) ** (1 / U) - 1) / GAMMA_FILL


def numbers(draw: Draw) -> dict[str, Any]:
    """A `Site`, with one timed increment."""
    site = _ground(draw, Site, 2, 4)
    test = _readings(site)
    return site.given | test | {"timed_dial": _timed(draw, test["dial"][6:8], site.cv, _MINUTES)}


def soft_numbers(draw: Draw) -> dict[str, Any]:
    """A `SoftSite`, timed at the stresses that it will feel and at far higher ones.

    The two timed increments keep the names that they have where the loads' factor is 1.
    """
    history = draw._lasting().pick(_HISTORIES) if draw.revision > 2 else None
    factor = history.loads if history else 1
    site = _ground(draw, SoftSite, 2.8, 5, varied=draw.revision > 1, history=history)
    sigma_p = site.sigma0[1] + site.margin
    draw.require(sigma_p < 90 * factor)
    if draw.revision == 1:
        draw.require(site.cv < 2.3)
    else:  # the site must need treating even on the highest σ′p that is accepted
        draw.require(site.distortion(1.2 * sigma_p - site.sigma0[1]) > 1.2 * LIMIT)
    if history:  # no known mistake may give a settlement that is accepted
        wrong = np.array(list(site.mistaken().values()))
        draw.require(np.abs(wrong / site.settlements() - 1).min() > 0.04)
    minutes = _MINUTES if draw.revision == 1 else sorted([*_MINUTES, 0.1, 0.5, 1.5])
    test = _readings(site, factor)
    return site.given | test | {
        "minutes": minutes,
        "timed_80": _timed(draw, test["dial"][4:6], site.cv, minutes),
        "timed_320": _timed(draw, test["dial"][7:9], site.cv * draw.step(1.5, 1.7, 0.1), minutes),
        "extra_fill": draw.step(0.2, 0.8, 0.1),
    }


def _ground(draw: Draw, kind: type[Site], slowest: float, quickest: float,
            varied: bool = False, history: _History | None = None) -> Site:
    """A site that needs treating, and for which every scheme within the budget can be made safe.

    With `varied`, cv has a wider range, and the time allowed is chosen to suit it. With
    a `history`, the layers and the building are chosen to suit that.
    """
    Gs, w = draw.step(2.65, 2.75, 0.01), draw.step(42, 58, 0.5)
    e0, left, right = w / 100 * Gs, draw.step(6, 8, 0.5), draw.step(6, 8, 0.5)
    Q = [draw.step(550, 800, 50), draw.step(1200, 1600, 50), draw.step(700, 1000, 50)]
    given: dict[str, Any] = {
        "sand": draw.step(3, 4, 0.5),
        "H": draw.pick([6, 6.6, 7.5, 8.4, 9]),
        "base": draw.pick(["sand", "rock"]),
        "water": draw.step(1, 2, 0.5),
        "gamma_sand": draw.step(18, 19.5, 0.5),
        "gamma_clay": round(9.81 * (Gs + e0) / (1 + e0), 1),
        "x": [0, left, left + right],
        "Q": Q,
        "B": [round(math.sqrt(load / 150), 1) for load in Q],
        "w": w,
        "Gs": Gs,
        "ch_over_cv": draw.pick([1.5, 2, 2.5]),
        "months": draw.step(6, 12, 1),
        "area": draw.step(1200, 2400, 100),
        "fill_price": draw.step(12, 18, 1),
        "drain_price": draw.step(1.6, 2.6, 0.2),
    }
    Cc, cv = (1 + e0) * draw.step(0.15, 0.22, 0.002), draw.step(1, 2.6, 0.02)
    if varied:
        cv = 2 ** draw.step(0, 2, 0.02)
        years = draw.step(slowest, quickest, 0.1) / (given["ch_over_cv"] * cv)
        given["months"] = round(years / month)
        draw.require(4 <= given["months"] <= 24)
    draw.require(slowest < given["ch_over_cv"] * cv * given["months"] * month < quickest)
    Cs, margin = Cc / draw.step(8, 11, 0.1), draw.step(12, 20, 0.5)
    if history:
        given |= _suited(draw, given, history)
        margin = history.sigma_p - _at_middle(given)
    site = kind(given, e0, Cc, Cs, margin, cv)
    untreated, reloaded = site.distortion([0, _GAINS[-1]])
    draw.require(untreated > 2.5 * LIMIT and reloaded < LIMIT / 2)
    spacing, _, cost = site.schemes(site.gain_for(LIMIT))
    given["budget"] = 1000 * math.ceil(1.08 * cost.min() / 1000)
    widest = spacing[cost <= given["budget"]][-1]
    draw.require(spacing[cost.argmin()] > 1.15 and site.chance(widest, 0.92 * HIGHEST) < RISK)
    if history:  # the clay must be able to carry the safer fill
        carried = 5.14 * 0.22 * (site.sigma0[0] + site.margin) / GAMMA_FILL
        draw.require(site.chance(spacing[cost.argmin()], carried) < RISK)
    return site


def _at_middle(given: dict[str, Any]) -> float:
    """σ′0 at the middle of the clay. `effective_stress` is too slow to try on every ground."""
    total = given["gamma_sand"] * given["sand"] + given["gamma_clay"] * given["H"] / 2
    return float(total - 9.81 * (given["sand"] + given["H"] / 2 - given["water"]))


def _suited(draw: Draw, given: dict[str, Any], history: _History) -> dict[str, Any]:
    """Layers in which clay with this σ′p is lightly overconsolidated, and pads that pass it."""
    grounds = (
        {"sand": sand, "H": H, "water": water}
        for sand in (2, 2.5, 3, 3.5, 4, 4.5)
        for H in (4.2, 4.8, 5.4, 6, 6.6, 7.5, 8.4, 9)
        for water in np.arange(1, sand + 0.1, 0.5)
    )
    fitting = [g for g in grounds if 1.16 < history.sigma_p / _at_middle(given | g) < 1.26]
    draw.require(fitting)
    Q = [50 * round(load * history.columns / 50) for load in given["Q"]]
    B = [round(math.sqrt(load / history.pressure), 1) for load in Q]
    x = [round(2 * x * history.spans) / 2 for x in given["x"]]
    return draw.pick(fitting) | {"Q": Q, "B": B, "x": x}


def _readings(site: Site, factor: float = 1) -> dict[str, Any]:
    """A simulated oedometer test on a 20 mm specimen from the middle of the clay."""
    sigma_p = site.sigma0[1] + site.margin
    loads = [factor * load for load in _LOADS]
    e = oedometer.simulated_curve(
        stress=loads, e0=site.e0, Cc=site.Cc, Cs=site.Cs, sigma_p=sigma_p, rounding=0.06
    ).e
    dial = np.round(20 * (site.e0 - e) / (1 + site.e0), 3)
    return {"stress": loads, "dial": dial, "minutes": _MINUTES}


def _timed(draw: Draw, ends: Array, cv: float, minutes: Sequence[float]) -> Array:
    """Simulated readings (mm) against time, of an increment between the two readings `ends`."""
    start, end = ends
    shape = coefficient.simulated_increment(
        cv=cv,
        Hdr=specimen_path([start, end]),
        initial=draw.step(0.02, 0.06, 0.01) * mm,
        creep=draw.step(0.02, 0.05, 0.01) * mm,
        t=np.array(minutes) * minute,
    ).d
    return np.round(start + (end - start) * shape / shape[-1], 3)
