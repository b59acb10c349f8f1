"""Question banks, read back and answered by hand from their own words."""

import base64
import math
import re

import pytest

from tests.homework import quizzes, simulated
from tests.homework.classroom import Course, homework, in_guide, words


def export(course, system, variants=8):
    out = course.folder / f"bank.{system}"
    homework("export", course.file, "--format", system, "--variants", variants, "--out", out)
    return quizzes.moodle(out) if system == "moodle" else quizzes.qti(out)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return Course(tmp_path_factory.mktemp("quiz"), simulated.ASSIGNMENT, "", *in_guide("python"))


@pytest.fixture(scope="module")
def bank(course):
    return {name.removeprefix("$course$/top/"): qs for name, qs in export(course, "moodle").items()}


def numbers(question):
    return [float(n) for n in re.findall(r"(?<![\w.])\d+(?:\.\d+)?", words(question["text"]))]


def lab_to_field(question):
    h, _, t50, mv, H, *_ = numbers(question)
    cv = 0.197 * (h / 2000) ** 2 * 525_960 / t50
    return cv, 0.848 * H**2 / cv, cv * mv * 9.81e-3 / 31_557_600


def test_moodle_has_a_category_of_variants_for_each_stage(bank):
    shapes = {
        name: {(q["type"], *(field.weight for field in q["fields"])) for q in questions}
        for name, questions in bank.items()
    }
    assert shapes == {
        "Homework 3/1. From the laboratory to the field": {("cloze", 2, 2, 1)},
        "Homework 3/2. When can the road be paved? (a, b)": {("cloze", 1, 2)},
        "Homework 3/2. When can the road be paved? (c)": {("cloze", 1)},
        "Homework 3/3. What controls the time?": {("cloze", 1, 1)},
        "Homework 3/4. Settlement under a wide fill (a, b)": {("cloze", 1, 2)},
        "Homework 3/4. Settlement under a wide fill (c)": {("essay",)},
    }
    assert {len(questions) for questions in bank.values()} == {8}
    assert len({question["text"] for question in next(iter(bank.values()))}) == 8


def test_moodle_takes_the_hand_answer_and_names_the_slip(bank):
    for question in bank["Homework 3/1. From the laboratory to the field"]:
        for field, answer in zip(question["fields"], lab_to_field(question), strict=True):
            verdicts = [field.judge(factor * answer).right for factor in (0.97, 0.99, 1.01, 1.03)]
            assert verdicts == [False, True, True, False]
        slip = question["fields"][0].judge(4 * lab_to_field(question)[0])
        assert (slip.right, "takes the whole specimen" in slip.feedback) == (False, True)
    for question in bank["Homework 3/3. What controls the time?"]:
        options = question["fields"][0].options
        assert [option.text for option in options if option.right] == ["The same time"]
        assert len({option.feedback for option in options}) == 4


def test_moodle_takes_any_sound_design_and_states_one_to_go_on_with(bank):
    name = "Homework 3/2. When can the road be paved?"
    for first, second in zip(bank[f"{name} (a, b)"], bank[f"{name} (c)"], strict=True):
        final, H, cv, allowed, *_ = numbers(first)
        months = 12 * (1.781 - 0.933 * math.log10(100 * allowed / final)) * H**2 / 4 / cv
        told = [first["fields"][1].judge(f * months).feedback[:8] for f in (0.9, 1, 1.18, 1.3)]
        assert told == ["Too soon", "Correct.", "Correct.", "The road"]
        wait = float(re.search(r"Take ([\d.]+) months", words(second["text"]))[1])
        Tv = cv * wait / 12 / H**2
        left = sum(8 / (n * math.pi) ** 2 * math.exp(-Tv * (n * math.pi) ** 2 / 4) for n in (1, 3))
        assert second["fields"][0].judge(left * final).right


@pytest.mark.parametrize("id", ["06-stay-below-yield", "08-choose-cv", "14-plot-the-record"])
def test_the_value_to_go_on_with_passes_no_variant_of_the_choice_before_it(tmp_path, id):
    course = Course(tmp_path, f'format = 1\ntitle = "A"\nseed = 1\n[[problem]]\nid = "{id}"\n', "")
    choices, later, *_ = export(course, "moodle").values()
    stated = [float(re.search(r"Take ([\d.]+)[^.]* here", words(q["text"]))[1]) for q in later]
    assert [v for v in stated for q in choices if q["fields"][-1].judge(v).right] == []


def test_qti_takes_the_hand_answer(course):
    settings, groups = export(course, "qti")
    assert (settings["title"], settings["points_possible"]) == ("Homework 3", "16")
    assert [points for points, _ in groups.values()] == list(simulated.POINTS.values())
    assert {len(items) for _, items in groups.values()} == {8}
    for n, key in enumerate("abc"):
        for item in groups[f"1. From the laboratory to the field ({key})"][1]:
            power = re.search(r"in units of 10<sup>(-\d+)", item["text"])
            answer = lab_to_field(item)[n] / 10 ** int(power[1] if power else 0)
            assert item["range"] == pytest.approx([0.98 * answer, 1.02 * answer], rel=0.003)
            assert answer > 0.1
    assert {item["right"] for item in groups["3. What controls the time? (a)"][1]} == {
        "The same time"
    }
    assert groups["4. Settlement under a wide fill (c)"][1][0]["type"] == "essay_question"


def test_sketches_travel_with_their_questions(unmade):
    unmade.edit("08-lab-to-field", "08-time-to-settle")
    question = next(iter(export(unmade, "moodle", 1).values()))[0]
    (name,) = re.findall(r'src="@@PLUGINFILE@@/(.*?)"', question["text"])
    assert base64.b64decode(question["files"][name]).startswith(b"\x89PNG")
    _, groups = export(unmade, "qti", 1)
    assert "<img" in groups["1. How long will it take? (a)"][1][0]["text"]


def test_a_construction_goes_with_the_solution_and_not_with_the_question(unmade):
    unmade.edit("08-lab-to-field", "06-draw-casagrande")
    (first,), (second,), *_ = export(unmade, "moodle", 1).values()
    solution = first["element"].find("generalfeedback")
    (name,) = re.findall(r'src="@@PLUGINFILE@@/(.*?)"', solution.findtext("text"))
    assert base64.b64decode(solution.findtext(f"file[@name='{name}']")).startswith(b"\x89PNG")
    assert name not in first["text"] and name not in second["files"]
