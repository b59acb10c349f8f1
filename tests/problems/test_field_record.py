"""Lesson 14's problems and its real fill, against hand calculations."""

from math import log10

import numpy as np
import pytest

from geocourse.charts import field_record
from geocourse.explorers import field_record as explore
from geocourse.problems import find, mark
from geocourse.units import day
from tests.looks import faults


def statuses(problem, question, answers):
    verdicts = mark(question, answers, problem)
    return {verdicts[key].status for key in answers}


def test_a_least_squares_line_through_the_sound_points_is_accepted():
    problem = find("14-plot-the-record")
    for seed in range(40):
        question = problem.draw(seed)
        s, step = question.given["s"], question.given["step"]
        points = np.array([s[2:-1], s[3:]])
        off = points[1] - np.polyval(np.polyfit(*points, 1), points[0])
        bad = off.argmax()
        slope, intercept = np.polyfit(*np.delete(points, [bad, bad + 1], axis=1), 1)
        final = intercept / (1 - slope)
        answers = {"a": (bad + 3) * step, "b": final, "c": 100 * s[-1] / final}
        assert statuses(problem, question, answers) == {"right"}, seed
        paper = question.sketch["arguments"]
        assert paper["low"] <= s[2] / 1000 and question.part("b").high / 1000 < paper["high"]


@pytest.mark.parametrize("id", ["14-lift-the-surcharge", "14-plate-and-piezometer"])
def test_the_plates_target_follows_the_logarithm_of_stress(id):
    for seed in range(40):
        question = find(id).draw(seed)
        g = question.given
        final = g.get("final") or g["beta0"] / (1 - g["beta1"])
        start, road, both = g.get("sigma0", 60), g["road"], g["road"] + g["extra"]
        target = 1.05 * final * log10(1 + road / start) / log10(1 + both / start)
        assert mark(question, {"a": target})["a"].status == "right"
        assert "too soon" in mark(question, {"a": 1.05 * final * road / both})["a"].message


def test_the_check_reading_must_be_worked_out_whatever_wait_was_chosen():
    problem = find("14-lift-the-surcharge")
    for seed in range(40):
        question = problem.draw(seed)
        g, (target, wait, _) = question.given, question.parts
        final = g["beta0"] / (1 - g["beta1"])
        for days in (wait.low, wait.answer, wait.high):
            so_far = {"a": target.answer, "b": days}
            by_hand = final - (final - g["last"]) * g["beta1"] ** (days / 60)
            assert statuses(problem, question, so_far | {"c": by_hand}) == {"right"}
            assert "target" in mark(question, so_far | {"c": target.answer}, problem)["c"].slip


def test_the_surcharge_goes_only_when_both_instruments_are_ready():
    advice = set()
    for seed in range(40):
        question = find("14-plate-and-piezometer").draw(seed)
        g, (target, gain, verdict) = question.given, question.parts
        excess = g["u"] - 9.81 * (g["depth"] + g["sunk"])
        assert gain.answer == pytest.approx(g["road"] + g["extra"] - excess)
        ready = g["plate"] >= target.answer and excess <= g["extra"]
        assert verdict.options[verdict.answer].startswith("Remove") == ready
        advice.add(verdict.options[verdict.answer])
    assert len(advice) == 3


def test_the_peat_is_forecast_by_a_hyperbola_and_not_by_a_straight_line():
    problem = find("14-fill-on-peat")
    by_hand = 877 / (622 / 3330 + (622 / 3330 - 400 / 3150) * 255 / 222) - 3330
    assert statuses(problem, problem.draw(0), {"a": "C", "b": by_hand}) == {"right"}
    assert statuses(problem, problem.draw(0), {"a": "C", "b": 180 * 255 / 222}) == {
        "right",
        "wrong",
    }
    first = problem.at(1)
    assert statuses(first, first.draw(0), {"a": by_hand}) == {"right"}


def test_the_later_readings_are_hidden_until_they_are_revealed():
    assert explore.fill_on_peat().results.endswith("The readings reach day 622.")
    assert "3410" not in field_record.fill_on_peat(until=826 * day).results
    figure = field_record.fill_on_peat(until=877 * day, more=0.1)
    assert "3410 mm.\nErrors: yours +20 mm, Asaoka +51 mm, Hyperbola +23 mm" in figure.results
    assert faults(figure) == []


@pytest.mark.parametrize("hyperbola", [False, True])
def test_the_hyperbola_is_named_only_when_it_is_drawn(hyperbola):
    t = np.linspace(0, 2, 15)
    figure = field_record.forecast(t=t, s=1 - np.exp(-2 * t), hyperbola=hyperbola)
    names = [text.get_text() for text in [*figure.legends[0].texts, *figure.axes[0].texts]]
    assert any("Hyperbol" in name for name in names) == hyperbola
    assert faults(figure) == []
