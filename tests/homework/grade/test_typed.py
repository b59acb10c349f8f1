"""Answers with no notebook: a text box, a text file, or a table."""

import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geocourse._errors import InputError
from geocourse.homework._contract import Slot
from geocourse.homework._grade import typed
from tests.homework.classroom import Course, as_csv, contents, records, rows_of, write, zipped
from tests.homework.conftest import ROSTER
from tests.homework.grade.test_doubts import ASSIGNMENT, OWN, RIGHT

SLOTS = {
    "1a": Slot("number", "mm", ""),
    "1b": Slot("choice", "", "ABCD"),
    "2a": Slot("number", "m2/yr", ""),
    "2b": Slot("written", "", ""),
}
BOX = "First Student_7_assignsubmission_onlinetext/onlinetext.html"


def read(text):
    return typed.read("a", text.encode() if isinstance(text, str) else text, "abc123", SLOTS)


@pytest.mark.parametrize(
    "text",
    [
        "1a = 45 mm\n1b = C\n2a = 1.5 m2/yr\n2b = It creeps.",
        "1a: 0.045 m\r\n\r\n1b: c\r\n2a: 1.5\r\n2b: It creeps.\r\n",
        "(1a) 45mm\n(1b) (C)\n(2a) c_v = 1.5 m²/yr.\n(2b)\nIt creeps.",
        "Q1(a) 45\nQ1(b) C\nQ2(a) 15e-1\nQ2(b) It creeps.",
        "1. a) 45 mm\nb) C\nProblem 2\na)\n1.5\nb) It creeps.",
        "1A 45 mm, 1B C; 2A 1.5\n2B - It creeps.",
        "1a=45 1b=C 2a=1.5 2b=It creeps.",
        "<p>1a = <b>45</b>&nbsp;mm<br>1b = C</p>\n"
        "<p>2a = 1.5\n m<sup>2</sup>/yr</p><p>2b It creeps.</p>",
        "<table><tr><td><p>1a</p></td><td>45</td><td>mm</td></tr><tr><td>1b</td><td>C</td></tr>"
        "<tr><td>2a</td><td>1.5</td></tr><tr><td>2b</td><td>It creeps.</td></tr></table>",
        "1a\t45\n1b\tC\n2a\t1.5\n2b\tIt creeps.".encode("utf-16"),
        "Part;Answer;Unit\n1a;4,5;cm\n1b;C;\n2(a);1,5;\n2b;It creeps.;",
    ],
)
def test_the_ways_in_which_answers_are_typed(text):
    (reading,) = read(text)
    expected = {"1a": 45, "1b": "C", "2a": 1.5, "2b": "It creeps."}
    assert (reading.answers, reading.unread) == (pytest.approx(expected), {})


@pytest.mark.parametrize(
    ("text", "waiting"),
    [
        ("1a = 4,5\n1b = C", ["1a"]),
        ("1a = 45 or 46\n1b = C", ["1a"]),
        ("1a = 45 kPa\n1b = C", ["1a"]),
        ("1a = 45\nI got 1.5 for the next", ["1a", "1b", "2a", "2b"]),
        ("<p>1a = 45</p><p>1b = C</p><p>2a</p><p><img src='working.png'></p>", ["2a"]),
        ("1a = 45\n1b = C\n2b = It creeps.\n2z = 1.5", ["2a"]),
        ("1a = 45\n1b =\n", []),
    ],
)
def test_what_is_doubtful_waits(text, waiting):
    assert sorted(read(text)[0].unread) == waiting


def test_a_written_answer_may_quote_a_label():
    text = "Two causes:\n(a) creep, 1b = C\n1a is small."
    (reading,) = read(f"1a = 45\n2a = 1\n2b = {text}")
    assert reading.answers == {"1a": 45, "2a": 1, "2b": text}


@pytest.mark.parametrize(
    "text", ["See the attached file.", "(1a) What is the settlement?", "%PDF\n1a 4"]
)
def test_other_text_is_no_set_of_answers(text):
    assert read(text) == []


pieces = st.sampled_from(
    ["1a", "2b", "(b)", "=", "\n", " ", ",", "4", "part,answer\n", "<p>", "</p>"]
)


@given(st.lists(pieces | st.text(max_size=3)).map("".join) | st.binary())
def test_any_file_gives_readings_or_a_cause(data):
    try:
        assert all(r.answers.keys() <= SLOTS.keys() for r in read(data))
    except InputError as error:
        assert str(error).startswith("a")


@pytest.fixture
def fill(tmp_path):
    course = Course(tmp_path, ASSIGNMENT, ROSTER, OWN)
    course.make()
    return course


@pytest.mark.parametrize(
    ("name", "page"),
    [
        (BOX, "<!DOCTYPE html><html><body>{}</body></html>"),
        (
            "studentfirst_41_text.html",
            "<html><head><title>Homework 1: First Student</title></head><body>\n"
            "<h1>Homework 1: First Student</h1><div>{}</div></body></html>",
        ),
    ],
)
def test_a_text_box_gets_follow_through(fill, name, page):
    text = "<p>1a = 30 kPa</p><p>1b = 36 mm</p><p>1c = 0.027 m</p>"
    fill.grade(write(fill.folder / "all.zip", zipped({name: page.format(text).encode()})))
    assert fill.outcome("s1001") == ("2", "marked")


def test_a_remark_in_the_text_box_does_not_displace_the_notebook(fill):
    notebook = fill.handout("s1001").fill(RIGHT | {"1f": "Creep."})
    files = {
        BOX.replace("onlinetext", "file"): notebook,
        BOX: b"<p>1a = 60, I hope</p><p>1b 70</p>",
    }
    fill.grade(write(fill.folder / "all.zip", zipped(files)))
    assert fill.grades()["s1001"]["1b"] == "1"


def test_a_student_who_hands_in_the_page_itself_is_told_so(fill):
    fill.hand_in("s1001.html", (fill.out / "homework.html").read_bytes())
    fill.grade()
    assert fill.outcome("s1001")[1].startswith("unmarked")
    assert "and not the file of answers" in fill.feedback("s1001")


def table(fill):
    """The blank table that `make` writes, with two students' paper work typed into it."""
    rows = rows_of(fill.out / "instructor/blank_answers.csv")
    assert rows[:2] == [["student_id", "part", "answer", "unit"], ["s1001", "1a", "", "kPa"]]
    typed_in = {"s1001": RIGHT, "s1002": {"1a": 30, "1b": 36, "1c": 20}}
    return [[id, part, typed_in.get(id, {}).get(part, cell), unit] for id, part, cell, unit in rows]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_table_of_paper_work_gets_follow_through_and_its_written_part_waits(fill, kind):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in table(fill):
        book.active.append(row)
    book.save(stream)
    fill.grade(
        write(
            fill.folder / f"a.{kind}", as_csv(table(fill)) if kind == "csv" else stream.getvalue()
        )
    )
    assert [row["score"] for row in fill.grades().values()] == ["5", "1", ""]
    assert [row["part"] for row in records(fill.results / "marks.csv")] == ["1f", "1f"]
    assert fill.outcome("s1003") == ("", "missing")


def test_a_students_table_cannot_answer_for_classmates(fill):
    fill.hand_in("s1003/answers.csv", as_csv(table(fill)))
    fill.hand_in(BOX.replace("onlinetext.html", "a.csv"), "student_id,part,answer\ns1002,1a,60\n")
    fill.grade()
    assert [row["1a"] for row in fill.grades().values()] == ["1", "", ""]
    assert "a table for several students" in fill.outcome("s1003")[1]


def test_a_faulty_table_is_refused_and_a_strangers_rows_are_listed(fill):
    path = write(fill.folder / "a.csv", as_csv([*table(fill), ["s9", "1a", "60", ""]]))
    assert "its id, s9, is not on the roster" in fill.grade(path)
    other = write(fill.folder / "b.csv", "student_id,mark\ns1001,5\n")
    assert "a table with no columns headed part and answer" in fill.grade(other)
    before = contents(fill.out)
    write(path, as_csv([*table(fill), ["s1003", "1z", "60", ""]]))
    assert "a.csv, row 20: there is no part '1z'" in fill.grade(path, status=1)
    assert contents(fill.out) == before


def test_a_written_answer_keeps_its_lines_and_none_passes_for_a_label():
    (reading,) = read("homework abc123, student s\n1a =\n2b = u = 5\n| - 2\n|\n| 1a = 9\n|x| > 0")
    assert reading.answers == {"2b": "u = 5\n- 2\n\n1a = 9\n|x| > 0"}
    (reading,) = read("homework abc123, student s\n1a =\n2b = u = 5\n| 1a = 9")
    assert not reading.unread


@pytest.mark.parametrize(
    ("cell", "style", "marks"),
    [
        (0.6, "0%", ["1", "1"]),
        ("60%", "General", ["1", "1"]),
        (0.6, "General", ["1", ""]),
        ("0.6", "0%", ["1", ""]),
        (60, "General", ["", "1"]),
        ("60", "0%", ["", "1"]),
        (60, "0%", ["", ""]),  # the cell shows 6000%
        (0.3, "0%", ["0", "0"]),
    ],
)
def test_a_right_share_earns_its_mark_or_waits_however_its_cell_is_styled(
    tmp_path, cell, style, marks
):
    own = OWN.partition("    load =")[0]
    own += '    q.number("a", "As a fraction?", 0.6, solution="")\n'
    own += '    q.number("b", "As a percentage?", 0.6, "%", solution="")\n'
    course = Course(tmp_path, ASSIGNMENT, "id\ns1001\n", own)
    course.make()
    book = openpyxl.Workbook()
    book.active.append(["student_id", "part", "answer", "unit"])
    for row, (label, unit) in enumerate([("1a", ""), ("1b", "%")], 2):
        book.active.append(["s1001", label, cell, unit])
        book.active.cell(row, 3).number_format = style
    book.save(tmp_path / "paper.xlsx")
    course.grade(tmp_path / "paper.xlsx")
    assert [course.grades()["s1001"][label] for label in ("1a", "1b")] == marks
