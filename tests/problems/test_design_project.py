"""The design project, against a student who works it with a ruler and the hand formulas."""

import math
from pathlib import Path

import nbformat
import numpy as np
import pytest

from geocourse.formulas.yield_stress import casagrande
from geocourse.problems import find, mark

PROJECT, WORKSHOP = find("15-design-project"), find("15-workshop")
SOLUTIONS = Path(__file__).parents[2] / "solutions" / "15_design_project.ipynb"


def corner(a, b, z):
    """Newmark's factor under the corner of an a by b rectangle."""
    R = math.sqrt(a**2 + b**2 + z**2)
    angle = math.atan(a * b / (z * R))
    return (angle + a * b * z / R * (1 / (a**2 + z**2) + 1 / (b**2 + z**2))) / (2 * math.pi)


class Student:
    """Uses nothing from the package. `misread` scales what is read from the test, by part."""

    timed, s = "timed_dial", 2

    def __init__(self, given, misread=None):
        self.g = g = given
        e0 = g["w"] * g["Gs"] / 100
        e = e0 - (1 + e0) * np.array(g["dial"]) / 20
        Cc = (e[6] - e[8]) / math.log10(4)
        first = g["stress"][8] / 10 ** ((e0 - e[8]) / Cc)
        on_curve = np.interp(math.log10(first), np.log10(g["stress"][:9]), e[:9])
        read = {
            "a": e0,
            "b": Cc,
            "c": (e[10] - e[8]) / math.log10(16),
            "d": self.effective(g["sand"] + g["H"] / 2),
            "e": g["stress"][8] / 10 ** ((on_curve - e[8]) / Cc),
            "f": self.taylor(),
        }
        self.soil = {key: value * (misread or {}).get(key, 1) for key, value in read.items()}

    def taylor(self, timed=None):
        root, d = np.sqrt(self.g["minutes"]), np.array(self.g[timed or self.timed])
        slope, d0 = np.polyfit(root[1:4], d[1:4], 1)
        ahead = d - (d0 + slope / 1.15 * root)
        i = np.flatnonzero(ahead > 0)[-1]
        t90 = np.interp(0, ahead[[i + 1, i]], root[[i + 1, i]]) ** 2
        return 0.848 * ((20 - (d[0] + d[-1]) / 2) / 2000) ** 2 / (t90 / 60 / 24 / 365)

    def effective(self, z):
        g = self.g
        total = g["sand"] * g["gamma_sand"] + (z - g["sand"]) * g["gamma_clay"]
        return total - 9.81 * (z - g["water"])

    def added(self, x, depth):
        total = 0
        for Q, B, at in zip(self.g["Q"], self.g["B"], self.g["x"], strict=True):
            far, near = (corner(x - at + side, B / 2, depth - 1) for side in (B / 2, -B / 2))
            total += 2 * Q / B**2 * (far - near)
        return total

    def settlement(self, x, gain=0):
        g, soil, fall = self.g, self.soil, 0
        for share in (1 / 6, 3 / 6, 5 / 6):
            depth = g["sand"] + share * g["H"]
            start = self.effective(depth)
            end = start + self.added(x, depth)
            bend = np.minimum(start + np.maximum(gain, soil["e"] - soil["d"]), end)
            fall += soil["c"] * np.log10(bend / start) + soil["b"] * np.log10(end / bend)
        return fall / (1 + soil["a"]) * g["H"] / 3

    def distortion(self, gain=0):
        x = self.g["x"]
        A, B, C = (self.settlement(at, gain) for at in x)
        return np.maximum(abs(B - A) / (x[1] - x[0]), abs(C - B) / (x[2] - x[1]))

    def gain(self):
        gains = np.arange(0, 100, 0.1)
        return gains[self.distortion(gains) <= 1 / 500][0]

    def degree(self, spacing, factor=1):
        mu = np.log(1.05 * spacing / 0.066 / self.s) + 3 * math.log(self.s) - 0.75
        ch = factor * self.g["ch_over_cv"] * self.soil["f"]
        return 1 - np.exp(-8 * ch * self.g["months"] / 12 / (1.05 * spacing) ** 2 / mu)

    def gained(self, height, U):
        return 20 * height * U

    def load_for(self, gain, U):
        return gain / U

    def cost(self, spacing, height):
        g = self.g
        drains = g["drain_price"] * (g["sand"] + g["H"]) / (0.866 * spacing**2)
        return g["area"] * (drains + g["fill_price"] * height)

    def schemes(self):
        """Those of round numbers that meet the brief, from the closest drains to the widest."""
        spacings = np.arange(20, 61) / 20
        heights = np.ceil(self.load_for(self.gain(), self.degree(spacings))) / 20
        meets = (self.cost(spacings, heights) <= self.g["budget"]) & (heights <= 5)
        return list(zip(spacings[meets], heights[meets], strict=True))

    def answers(self, spacing, height, seed=0):
        g = self.g
        C, ch = np.random.default_rng(seed).lognormal(0, [[0.2], [0.4]], (2, 10_000))
        U = self.degree(spacing, ch)

        def chance(h):
            return np.mean(C * self.distortion(self.gained(h, U)) > 1 / 500)

        safer = height
        while chance(safer) > 0.1:
            safer += 0.05
        path = g["H"] / 2 if g["base"] == "sand" else g["H"]
        worked = {
            **self.soil,
            "g": self.added(g["x"][1], g["sand"] + 5 * g["H"] / 6),
            **{key: 1000 * self.settlement(x) for key, x in zip("hij", g["x"], strict=True)},
            "k": 1 / self.distortion(),
            "l": 0.848 * path**2 / self.soil["f"],
            "m": self.gain(),
            "n": spacing,
            "o": height,
            "p": self.cost(spacing, height),
            "q": 100 * chance(height + g.get("extra_fill", 0)),
            "r": safer,
        }
        return {key: float(f"{value:.4g}") for key, value in worked.items()}


class SoftClayStudent(Student):
    timed, s = "timed_80", 3

    def gained(self, height, U):
        return self.soil["d"] * ((1 + 20 * height / self.soil["d"]) ** U - 1)

    def load_for(self, gain, U):
        return self.soil["d"] * ((1 + gain / self.soil["d"]) ** (1 / U) - 1)


def not_right(question, answers):
    verdicts = mark(question, answers, find(question.id))
    return {key: verdicts[key].message for key in answers if verdicts[key].status != "right"}


def test_every_site_is_its_own_needs_treating_and_leaves_a_choice_of_schemes():
    sites = [PROJECT.given(f"s{number}") for number in range(100)]
    assert len({str(given["dial"]) for given in sites}) == len(sites)
    for given in sites:
        student = Student(given)
        assert 1 < student.soil["e"] / student.soil["d"] < 1.5
        assert 7 < student.soil["b"] / student.soil["c"] < 12
        assert student.distortion() > 1 / 250
        assert len(student.schemes()) >= 5
        assert all(np.diff(given["timed_dial"]) > 0)
        assert [given["timed_dial"][i] for i in (0, -1)] == given["dial"][6:8]


@pytest.mark.parametrize("seed", range(12))
def test_hand_working_is_accepted_with_the_closest_a_middling_or_the_widest_drains(seed):
    question = PROJECT.draw(seed)
    student = Student(question.given)
    schemes = student.schemes()
    scheme = schemes[(0, len(schemes) // 2, -1)[seed % 3]]
    assert not_right(question, student.answers(*scheme, seed)) == {}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("sign", [1, -1], ids=["gloomy", "hopeful"])
def test_readings_at_the_edge_of_their_tolerances_still_lead_to_a_scheme(seed, sign):
    question = PROJECT.draw(seed)
    student = Student(question.given)
    for key, way in {"b": sign, "c": sign, "e": -sign, "f": -sign}.items():
        part = question.part(key)
        student.soil[key] = part.answer * (1 + 0.95 * way * part.tolerance)
    assert not_right(question, student.answers(*student.schemes()[0])) == {}


def test_one_wrong_parameter_costs_only_its_own_part():
    question = PROJECT.draw(0)
    student = Student(question.given, misread={"f": 1.5})
    verdicts = mark(question, student.answers(*student.schemes()[-1]), PROJECT)
    assert [key for key, verdict in verdicts.items() if verdict.status == "wrong"] == ["f"]
    assert verdicts["n"].status == "follow-through"


@pytest.mark.parametrize("seed", range(3))
def test_a_scheme_that_misses_the_brief_is_told_why(seed):
    question = PROJECT.draw(seed)
    student = Student(question.given)
    schemes = student.schemes()
    spacing, height = schemes[len(schemes) // 2]
    answers = student.answers(spacing, height)
    for key, value, why in [
        ("n", 0.9, "Too close"),
        ("n", schemes[-1][0] + 0.2, "Too wide"),
        ("o", height - 0.15, "would not increase enough"),
        ("o", 1.2 * height, "over the budget"),
        ("r", height, "more than one case in ten"),
        ("r", 1.2 * answers["r"], "more fill than the client will pay for"),
    ]:
        assert why in not_right(question, answers | {key: value})[key]


@pytest.mark.parametrize("seed", range(9))
def test_the_workshop_accepts_hand_working_from_either_end_of_the_range_of_cv(seed):
    question = WORKSHOP.draw(seed)
    student, cv = SoftClayStudent(question.given), question.part("f")
    assert cv.low < student.soil["f"] < cv.high
    student.soil["f"] = (1.001 * cv.low, 0.999 * cv.high)[seed % 2]
    schemes = student.schemes()
    scheme = schemes[(0, len(schemes) // 2, -1)[seed % 3]]
    assert not_right(question, student.answers(*scheme, seed)) == {}


def test_the_workshop_takes_cv_at_the_stresses_on_site_and_no_one_chance_fits_all():
    copied = 0
    for seed in range(20):
        question = WORKSHOP.draw(seed)
        student = SoftClayStudent(question.given)
        loads = question.given["stress"]
        assert (
            student.soil["d"] < 9 / 8 * loads[4] and student.soil["d"] + student.gain() > loads[4]
        )
        far = f"{loads[7]:g} to {loads[8]:g}"
        assert far in not_right(question, {"f": student.taylor("timed_320")})["f"]
        copied += not not_right(question, {"q": 45})
    assert copied == 0


def test_the_weakest_clay_can_carry_the_fill_that_the_workshop_recommends():
    for question in map(WORKSHOP.draw, range(30)):
        student, g = SoftClayStudent(question.given), question.given
        margin = question.part("e").answer - student.soil["d"]
        strength = 0.22 * (student.effective(g["sand"] + g["H"] / 6) + margin)
        least = question.part("r").low
        assert 5.14 * strength > 20 * least


def test_the_workshop_refuses_a_height_that_takes_the_gain_as_proportional():
    question = WORKSHOP.draw("example")
    student = SoftClayStudent(question.given)
    spacing, height = student.schemes()[-1]
    hopeful = student.gain() / (20 * student.degree(spacing))
    answers = student.answers(spacing, height) | {"o": hopeful}
    assert "would not increase enough" in not_right(question, answers)["o"]


class WithPointLoads(SoftClayStudent):
    def added(self, x, depth):
        total, z = 0, depth - 1
        for Q, B, at in zip(self.g["Q"], self.g["B"], self.g["x"], strict=True):
            if at == x:
                total += 4 * Q / B**2 * corner(B / 2, B / 2, z)
            else:
                total += 3 * Q * z**3 / (2 * math.pi * math.hypot(x - at, z) ** 5)
        return total


def test_the_distant_pads_may_be_taken_as_point_loads_as_the_lesson_says():
    for question in map(WORKSHOP.draw, range(80)):
        student, g = WithPointLoads(question.given), question.given
        answers = {key: student.soil[key] for key in "abcde"}
        answers["g"] = student.added(g["x"][1], g["sand"] + 5 * g["H"] / 6)
        answers |= {key: 1000 * student.settlement(x) for key, x in zip("hij", g["x"], strict=True)}
        assert not_right(question, answers) == {}


class FromTheSurface(Student):
    def added(self, x, depth):
        return super().added(x, depth + 1)


@pytest.mark.parametrize("seed", ["Amara Okafor", "wei"])
def test_a_mistake_in_the_sublayers_is_named_even_where_another_gives_the_same_settlement(seed):
    question = PROJECT.draw(seed)
    g, student = question.given, Student(question.given)
    soil, fall = student.soil, 0
    for share in (1 / 6, 3 / 6, 5 / 6):
        depth = g["sand"] + share * g["H"]
        start = student.effective(depth)
        end = start + student.added(0, depth)
        bend = np.clip(soil["e"], start, end)
        fall += soil["c"] * math.log10(bend / start) + soil["b"] * math.log10(end / bend)
    for s, why in [
        (fall / (1 + soil["a"]) * g["H"] / 3, "it is the margin that stays the same"),
        (FromTheSurface(g).settlement(0), "from the ground surface"),
    ]:
        assert why in not_right(question, soil | {"h": 1000 * s})["h"]


def test_the_model_note_opens_with_what_a_contractor_needs():
    question = PROJECT.draw("example")
    note = question.part("s").solution
    assert note.startswith("Install band drains 10 m deep")
    assert len(note.split()) < 300


@pytest.mark.parametrize("seed", ["Ada", "20261234", "李"])
def test_the_solutions_notebook_works_on_other_sites(seed, capsys):
    cells = nbformat.read(SOLUTIONS, 4).cells
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    assert code.count('seed="example"') == 1
    exec(code.replace('seed="example"', f"seed={seed!r}"), {})
    said = capsys.readouterr().out
    assert "Not yet" not in said
    assert said.count("Correct") == 18 + 3 + 1


@pytest.mark.parametrize("seed", range(8))
def test_either_construction_and_each_end_of_the_range_of_sigma_p_leads_to_a_scheme(seed):
    question = WORKSHOP.draw(seed)
    student, part = SoftClayStudent(question.given), question.part("e")
    e0 = student.soil["a"]
    e = e0 - (1 + e0) * np.array(question.given["dial"]) / 20
    drawn = casagrande(stress=question.given["stress"], e=e).sigma_p
    assert not_right(question, {"e": student.soil["e"]}) == not_right(question, {"e": drawn}) == {}
    student.soil["e"] = (1.001 * part.low, 0.999 * part.high)[seed % 2]
    assert not_right(question, student.answers(*student.schemes()[0], seed)) == {}


def test_the_first_monte_carlo_run_by_counting():
    for question in map(find("15-python-monte-carlo").draw, range(5)):
        given = question.given
        cases = given["best"] * np.random.default_rng(2).lognormal(0, given["spread"], 100_000)
        assert not_right(question, {"a": 100 * np.mean(cases > given["limit"])}) == {}


@pytest.mark.parametrize("seed", range(4))
def test_the_drawn_constructions_are_those_that_the_solutions_quote(seed):
    question = WORKSHOP.draw(seed)
    e, f = question.part("e"), question.part("f")
    drawn = casagrande(**e.drawing["arguments"])
    assert f"Casagrande's construction gives {drawn.sigma_p:.3g}" in e.solution
    assert np.array(f.drawing["arguments"]["d"]) * 1000 == pytest.approx(question.given["timed_80"])
