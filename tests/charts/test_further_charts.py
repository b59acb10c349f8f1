"""The charts of lessons 16 to 19 agree with the hand calculations beside them."""

import re

import numpy as np
import pytest

from geocourse import InputError, measured
from geocourse.charts import foundations, in_situ, piles, plans
from geocourse.explorers import nonlinear
from geocourse.formulas.in_situ import cone_layers
from tests.lessons.reading import LESSONS, cells
from tests.looks import faults

SQUARE = [(0, 0), (8, 0), (8, 8), (0, 8)]


@pytest.mark.parametrize(("x", "z", "fadum"), [(0, 8, 0.1752), (-4, 4, 4 * 0.1752), (0, 4, 0.2325)])
def test_newmarks_count_is_near_fadums_factor(x, z, fadum):
    figure = plans.newmark(corners=SQUARE, x=x, y=x, z=z)
    counted, exact = map(float, re.findall(r"0\.\d{3}", figure.results))
    assert exact == pytest.approx(fadum, abs=0.001)
    assert counted == pytest.approx(fadum, abs=0.02)


def test_westergaard_passes_boussinesq_where_the_books_say():
    assert plans.theories().results.endswith("r/z = 1.52.")


@pytest.mark.parametrize(("L", "B"), [(100, 3), (3, 100), (60, 10), (8, 8), (2, 1)])
@pytest.mark.parametrize("z", [0.5, 2, 6, 30])
def test_no_contours_label_is_over_another(L, B, z):
    figure = plans.footprint([(0, 0), (L, 0), (L, B), (0, B)], z=z)
    assert figure.axes[0].texts and faults(figure) == []


def test_a_plan_that_crosses_itself_is_not_drawn():
    with pytest.raises(InputError, match="cross"):
        plans.footprint([(0, 0), (4, 4), (4, 0), (0, 4)])


def test_the_frame_is_the_lessons_sum_with_point_loads():
    assert re.match(r"Centre 84 mm.* sags, with δ/l 1/32\d", foundations.frame().results)
    assert "hogs" in foundations.frame(inner=40, edge=140).results


def worst_bay(**pressures):
    return int(re.search(r"Worst bay of all 1/(\d+)", foundations.frame(**pressures).results)[1])


def test_curing_the_middle_row_alone_leaves_the_corner_bays_past_the_limit():
    assert worst_bay(inner=70) < 500 < worst_bay(inner=60, edge=80)


def test_each_remedy_settles_less_than_the_pads():
    pads, *remedies = map(int, re.findall(r"(\d+) mm", foundations.remedies().results))
    assert len(remedies) == 6 and max(remedies) < pads


@pytest.mark.parametrize(
    ("Rf", "panels"), [(None, 1), ([np.nan] * 19, 1), ([np.nan] + [0.01] * 18, 2)]
)
def test_a_sounding_is_drawn_with_whatever_friction_it_has(Rf, panels):
    z, qc = measured.sounding.z, measured.sounding.qc
    figure = in_situ.sounding(z, qc, Rf, cone_layers(z=z, qc=qc, boundaries=[1, 2, 5]))
    assert len(figure.axes) == panels
    assert faults(figure) == []


def lesson_16_on(file):
    """Run lesson 16's cells for a student's own sounding, and return the names that they leave."""
    code = [c.source for c in cells(LESSONS[16]) if c.cell_type == "code"]
    first = next(i for i, source in enumerate(code) if source.startswith('my_file = ""'))
    names = {}
    exec(code[0], names)
    exec(code[first].replace('""', repr(str(file)), 1), names)
    exec(code[first + 1].replace("schmertmann.settlement(", "pad = schmertmann.settlement("), names)
    return names


def test_lesson_16_takes_a_students_own_sounding(tmp_path):
    rows = [f"{z:.2f},{4 if z < 2 else 10}" for z in np.arange(0.01, 8, 0.02)]
    (tmp_path / "cpt.csv").write_text("\n".join(["Depth (m),qc (MPa)", *rows]), encoding="utf-8")
    peak = 0.5 + 0.1 * np.sqrt(40 / (36 - 9.81))
    by_hand = 0.775 * 40 * ((0.1 + peak) / 2 / 10_000 + 1.5 * peak / 25_000)
    assert lesson_16_on(tmp_path / "cpt.csv")["pad"].settlement == pytest.approx(by_hand)


@pytest.mark.real_files
def test_the_real_sounding_gives_what_its_metre_means_give(field_and_lab):
    pad = lesson_16_on(field_and_lab / "cone_sounding.gef")["pad"]
    assert pad.settlement == pytest.approx(0.025, rel=0.05)


def test_the_plate_rule_for_sand_falls_far_short_of_the_fit_to_real_rafts():
    # [8 × 0.91/(0.61 × 8.3)]² and (8/0.61)^0.7
    assert "Burbidge 6.1; Terzaghi and Peck 2.1" in in_situ.plate_to_footing(Bp=0.61).results


def test_the_neutral_plane_balances_the_pile_and_stops_at_its_toe():
    assert "at 12.9 m, where the pile carries 550" in piles.neutral_plane().results
    assert "at 20.0 m, where the pile carries 900" in piles.neutral_plane(toe=2000).results
    with pytest.raises(InputError, match="more than the pile can carry"):
        piles.neutral_plane(Q=900)


@pytest.mark.parametrize("option", ["As mv does (constant cv)", "Tenfold in 30% of strain"])
def test_a_notebook_can_still_set_a_menu_by_its_released_words(option):
    explorer = nonlinear.fill_on_peat()
    explorer.set(kR=option)
    assert ("predicted 3.60 m" in explorer.results) == option.startswith("As mv")
