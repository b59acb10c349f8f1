import re

import numpy as np
import pytest
from scipy.integrate import trapezoid
from scipy.linalg import eigh_tridiagonal

from geocourse.charts import surcharge, vertical_drains
from geocourse.explorers import surcharge as explore
from geocourse.formulas import drains
from geocourse.units import month


def curve(figure, name):
    (line,) = (line for ax in figure.axes for line in ax.lines if name in line.get_label())
    return line.get_xydata().T


@pytest.mark.parametrize("n", [3, 10, 50])
def test_free_strain_against_finite_volumes(n):
    edges = np.geomspace(1, n, 601)
    centres, volume = np.sqrt(edges[1:] * edges[:-1]), np.diff(edges**2) / 2
    link = 1 / np.diff(np.log(np.r_[1, centres]))
    rates, modes = eigh_tridiagonal(
        (link + np.r_[link[1:], 0]) / volume, -link[1:] / np.sqrt(volume[1:] * volume[:-1])
    )
    weight = (np.sqrt(volume) @ modes) ** 2 / volume.sum()
    Tr, Ur = curve(vertical_drains.free_and_equal_strain(n=n), "Free")
    expected = 100 * (1 - np.exp(-np.outer(Tr * (2 * n) ** 2, rates)) @ weight)
    assert Ur == pytest.approx(expected, abs=0.01)


def test_the_pressure_round_a_drain_averages_to_its_drain_factor():
    figure = vertical_drains.smear(n=24, s=3, kh_over_ks=4)
    ratio = drains.drain_factor(n=24, s=3, kh_over_ks=4) / drains.drain_factor(n=24)
    for name, expected in (("Ideal", 1), ("Smeared", ratio)):
        r, u = curve(figure, name)
        assert trapezoid(2 * r * u, r) / (24**2 - 1) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("spacing", "ch"), [(0.8, 10), (2, 4), (4, 1)])
def test_the_time_read_from_the_curve_is_the_solvers(spacing, ch):
    said = vertical_drains.spacing_in_time(spacing=spacing, ch=ch).results
    grid = drains.Grid(spacing=spacing, pattern="triangular", dw=0.066, s=3, kh_over_ks=3)
    t90 = drains.time_to_degree(U=0.9, grid=grid, ch=ch, cv=2, Hdr=6) / month
    assert float(re.search(r"takes ([\d.]+)", said)[1]) == pytest.approx(t90, abs=0.06)


@pytest.mark.parametrize(
    ("months", "said"),
    [
        (9, "is 28.3 kPa, and must be 50. Settlement still to come: 38 mm"),
        (15, "Δσ′ is 49."),
        (15.5, "Δσ′ is 50."),
    ],
)
def test_when_the_middle_is_ready_with_a_constant_mv(months, said):
    assert said in surcharge.preload_in_time(duration=months * month).results


@pytest.mark.parametrize(("months", "ready"), [(20, False), (20.5, True)])
def test_the_middle_is_ready_when_lesson_12_says(months, ready):
    explorer = explore.preload()
    explorer.set(duration=months)
    assert (float(re.search(r"Δσ′ is ([\d.]+)", explorer.results)[1]) >= 50) == ready


@pytest.mark.parametrize(("spacing", "ready"), [(1.5, True), (1.6, False)])
def test_the_widest_spacing_is_the_one_that_lesson_12_gives(spacing, ready):
    explorer = explore.preload_with_drains()
    explorer.set(spacing=spacing)
    assert (float(re.search(r"Δσ′ is ([\d.]+)", explorer.results)[1]) >= 50) == ready


@pytest.mark.parametrize("extra", [0, 35])
def test_removing_a_surcharge_never_makes_the_ground_settle_faster(extra):
    figure = surcharge.preload_in_time(surcharge=extra, duration=6 * month, sigma0=60)
    _, left_on, *_, after, _ = figure.axes[2].lines
    t, s = after.get_data()
    behind = np.interp(t, *left_on.get_data()) - s
    assert behind.min() > -0.1
    assert (behind.max() < 0.1) == (extra == 0)  # with no surcharge, nothing was removed


def test_the_settlement_is_drawn_on_after_an_early_removal():
    figure = surcharge.preload_in_time(surcharge=35, duration=14 * month, sigma0=60)
    *_, after, final = figure.axes[2].lines
    t, s = after.get_data()
    assert (t[0], t[-1]) == pytest.approx((14, 36))
    assert s[0] + 15 < s[-1] < final.get_ydata()[0]
