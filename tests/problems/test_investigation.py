"""The open project as homework: a design is marked from its numbers."""

import subprocess
import sys

import pytest

from geocourse import InputError
from geocourse.investigation import Project
from geocourse.problems import find, mark

PROBLEM = find("21-your-own-site")


def test_the_sound_tests_by_hand():
    part = find("21-which-tests-to-trust", 1).draw().part("a")
    assert part.answer == pytest.approx((2.256 + 2.045 + 2.146) / 3, abs=1e-3)
    assert 71 / 43 < part.low < 2.045 and 2.256 < part.high < 2.4


def marked(question, forecast=10, **sizes):
    try:
        price = Project(question.given["site"]).design(**sizes).price / 1000
    except InputError:
        price = 50
    names = ("pads", "raft", "piles", "fill", "drains")
    answers = {key: sizes.get(name, 0) for key, name in zip("abcde", names, strict=True)}
    return mark(question, answers | {"f": price, "g": forecast, "h": "Because."}, PROBLEM)


def test_each_student_has_a_site_that_they_can_investigate_but_not_build():
    sites = {PROBLEM.given(f"7/1/s{n}")["site"] for n in range(30)}
    assert len(sites) == 30
    question = PROBLEM.draw()
    site = Project(question.given["site"])
    assert str(site._brief) in question.text() and site.sounding(20).data
    site.design(piles=20)
    with pytest.raises(InputError, match="homework"):
        site.build(0.01)


def test_a_homework_site_keeps_the_markers_rules():
    site = Project(PROBLEM.draw().given["site"])
    tried = site.design(piles=20)
    assert f"takes you to £{tried.price + 8000:,.0f}" in tried.text
    with pytest.raises(InputError, match="a metre a month"):
        site.design(pads=3, fill=3, months=5)
    for x in range(4):
        site.borehole(x)
    with pytest.raises(InputError, match="£0 is left"):
        site.sounding(20)


def test_a_size_left_blank_is_not_filled_in_from_the_example():
    question = next(q for q in map(PROBLEM.draw, range(20)) if q.part("b").answer)
    price = Project(question.given["site"]).design(pads=2).price / 1000
    assert "misses the brief" in mark(question, {"a": 2, "f": price}, PROBLEM)["f"].message


@pytest.mark.parametrize(
    ("sizes", "words"),
    [
        ({"pads": 2}, "misses the brief"),
        ({"piles": 25}, "over the budget"),
        ({"pads": 3, "raft": 1}, "cannot be built"),
        ({}, "cannot be built"),
    ],
)
def test_a_design_that_fails_is_told_why(sizes, words):
    verdict = marked(PROBLEM.draw(), **sizes)["f"]
    assert verdict.status == "wrong" and words in verdict.message


def test_a_sound_design_of_the_students_own_earns_its_marks():
    question = next(q for q in map(PROBLEM.draw, range(20)) if q.part("c").answer)
    longer = question.part("c").answer + 0.5
    verdicts = marked(question, forecast=question.part("g").answer, piles=longer)
    assert [verdict.status for verdict in verdicts.values()] == ["right"] * 7 + ["written"]


def test_the_second_revision_judges_the_forecast_on_the_students_own_design():
    second = PROBLEM.at(2)
    question = next(q for q in map(second.draw, range(20)) if q.part("c").answer)
    sizes = {"c": question.part("c").answer + 0.5}
    for forecast, status in [(10, "right"), (40, "wrong")]:
        assert mark(question, sizes | {"g": forecast}, second)["g"].status == status


@pytest.mark.parametrize("seed", range(3))
def test_the_forecast_is_what_a_perfect_investigation_gives_for_plain_pads(seed):
    question = PROBLEM.draw(seed)
    site = Project(question.given["site"])
    site._ground = lambda: site._site.ground
    tried = site.design(pads=5)
    assert "The stations settle" in tried.text
    for factor, status in [(0.75, "wrong"), (0.82, "right"), (1.22, "right"), (1.3, "wrong")]:
        verdicts = marked(question, forecast=1000 * factor * tried.settlement, pads=2)
        assert verdicts["g"].status == status


def test_new_homework_gives_nothing_for_the_sizes_alone():
    assert [part.marks for part in PROBLEM.draw().parts] == [0, 0, 0, 0, 0, 5, 2, 3]
    question = PROBLEM.draw()
    verdicts = mark(question, dict.fromkeys("abcdefg", 0), PROBLEM)
    assert [verdicts[key].status for key in "fg"] == ["wrong", "wrong"]


@pytest.mark.parametrize(
    ("sizes", "settlement", "F"),
    [
        ({"pads": 3}, 0.06961024, 2.389823),
        ({"raft": 1.5}, 0.01232205, 9.348516),
        ({"piles": 12.9}, 0.20243987, 1.50497),
        ({"piles": 13}, 0.0102, 99.0),
        ({"pads": 4, "fill": 4, "drains": 1.2}, 0.01145088, 1.346972),
    ],
)
def test_an_old_handout_shows_the_ground_that_its_release_showed(sizes, settlement, F):
    """The values were printed by the release, on the desk study's section."""
    tried = Project("H-123456").design(**sizes)
    assert (tried.settlement, tried.F) == pytest.approx((settlement, F), rel=1e-5)


@pytest.mark.parametrize("revision", [1, 2])
def test_a_handouts_site_is_the_one_on_which_it_is_marked(revision):
    question = PROBLEM.at(revision).draw(3)
    site = Project(question.given["site"])
    assert str(site._brief) in question.text()
    assert ("at least 1.3" in question.text()) == (revision == 2)
    site._ground = lambda: site._site.ground  # a perfect investigation
    names = ("pads", "raft", "piles", "fill", "drains")
    tried = site.design(**{n: p.answer for n, p in zip(names, question.parts, strict=False)})
    assert tried.settlement == pytest.approx(question.part("g").answer / 1000)


def test_the_samples_to_trust_are_those_within_lunnes_limit_for_their_ocr():
    for seed in range(100):
        question = find("21-which-tests-to-trust").draw(seed)
        limit = 7 if question.part("a").answer < 2 else 5
        assert sum(lost > limit for lost in question.given["lost"]) == 1


def test_a_design_is_marked_without_the_libraries_that_a_web_page_lacks():
    code = (
        "import sys; from geocourse.problems import find; find('21-your-own-site').draw(); "
        "assert not {'matplotlib', 'ipywidgets', 'geocourse.lab'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
