"""An instructor's own mathematics in every output, and dollar signs that were set as text."""

import html
import json
import re

import pytest

from tests.homework import quizzes
from tests.homework.classroom import Course, homework, page, words, write, zipped
from tests.homework.conftest import ROSTER
from tests.homework.grade.test_doubts import ASSIGNMENT

TEXT = r"Use $T_v = \frac{c_v t}{H^2} < f(h)$, at \$5."
LATEX = r"T_v = \frac{c_v t}{H^2} \lt f(h)"
OWN = f"""\
from geocourse.problems import problem

@problem("fill", "Fill")
def fill(q):
    q.say({TEXT!r}, "$$U = 1$$")
    q.number("a", {TEXT!r}, 3, solution={TEXT!r}, slips={{{TEXT!r}: 6}})
    q.choice("b", "Which?", {{{TEXT!r}: "Yes.", "The other.": "No."}})
"""


@pytest.fixture
def course(tmp_path):
    course = Course(tmp_path, 'instructions = "From $a$ to $b$"\n' + ASSIGNMENT, ROSTER, OWN)
    course.make()
    return course


def fractions(path):
    return len(page(path).select("math mfrac"))


def test_pages_and_notebooks(course):
    assert fractions(course.out / "handouts/s1001.html") == 3
    assert fractions(course.out / "instructor/solutions/s1001.html") == 5
    assert "From $a$ to $b$" in words(course.out / "handouts/s1001.html")
    markdown = "\n".join(cell["source"] for cell in course.handout("s1001").cells[2:])
    assert re.findall(r"\$+([^$]+)\$+", markdown) == [LATEX, "U = 1", LATEX, LATEX]
    files = {"studentfirst_41_900_a.txt": b"1a = 6"}
    course.grade(write(course.folder / "all.zip", zipped(files)), "--solutions")
    assert fractions(course.results / "feedback/s1001.html") == 6


def test_quizzes(course):
    for system in ("moodle", "qti"):
        homework(
            "export",
            course.file,
            "--format",
            system,
            "--variants",
            1,
            "--out",
            course.folder / system,
        )
    ((question,),) = quizzes.moodle(course.folder / "moodle").values()
    number, choice = question["fields"]
    settings, groups = quizzes.qti(course.folder / "qti")
    (_, (first,)), (_, (second,)) = groups.values()
    texts = [
        question["text"],
        question["element"].findtext("generalfeedback/text"),
        number.judge(6).feedback,
        next(option.text for option in choice.options if option.right),
        first["text"],
        second["right"],
    ]
    for text in texts:
        assert "<math" not in text
        assert f"Use\\({LATEX}\\),at$5.".replace(" ", "") in html.unescape(text).replace(" ", "")
    assert r"\[U = 1\]" in first["text"] and "(h)" not in "".join(texts[:4])
    assert words(settings["description"]) == "From $a$ to $b$"


def test_text_in_a_folder_from_before_stays_text(tmp_path):
    text = "It costs 5$ or $x$, `net`."
    course = Course(tmp_path, ASSIGNMENT, ROSTER, OWN.replace(repr(TEXT), repr(text)))
    course.make()
    for path in course.out.glob("instructor/**/*.json"):  # as the first two releases stored them
        stored = json.loads(path.read_bytes())
        stored.get("assignment", {}).pop("release", None)
        for question in stored.get("questions", []):
            del question["revision"]
        write(path, json.dumps(stored))
    write(course.roster, "id\nlate\n")
    course.make()
    for id in ("s1001", "late"):
        course.hand_in(f"{id}.txt", "1a = 6")
        course.grade(course.inbox, "--solutions")
        assert course.feedback(id).count(text) >= 5 and text in words(
            course.out / f"handouts/{id}.html"
        )
        assert text in course.class_notebook(id).run().printed("paper.show(1)")


def test_a_title_is_typeset_or_else_spelt_out(tmp_path):
    own = OWN.replace('"Fill"', r'r"Find $\frac{c_v}{2}$ *now*"')
    course = Course(tmp_path, ASSIGNMENT, "id\ns1001\n", own)
    course.make()
    course.grade(course.hand_in("s1001.txt", "1a = 6"))
    for folder in ("handouts", "instructor/solutions", "results/feedback"):
        assert page(course.out / folder / "s1001.html").select("h2 mfrac")
    for notebook in (course.handout("s1001"), course.class_notebook("s1001")):
        assert r"## 1. Find $\frac{c_v}{2}$ *now* (2 points)" in notebook.shown()
        assert "*now*" not in bytes(notebook).decode()
    options = ["--format", "moodle", "--variants", 1, "--out", tmp_path / "bank.xml"]
    assert "1. Find c_v/2 *now*" in homework("export", course.file, *options)
