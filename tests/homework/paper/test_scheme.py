"""What earns each mark, and how a formula is written for Word."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geocourse.homework._paper.equations import for_word
from geocourse.homework._paper.scheme import rows
from geocourse.problems import Part, problems


def part(solution, *points, kind="number"):
    return Part("a", kind, "How much?", solution, [], points=list(points))


def test_a_remark_in_a_solution_earns_nothing():
    working, *earning = rows(part("s = 2\nOther good choices give 3."), 3)
    assert working == ("s = 2\nOther good choices give 3.", "", 0)
    assert [(row.kind, row.marks) for row in earning] == [("M", 1), ("M", 1), ("A", 1)]
    assert not any("Other" in row.text for row in earning)


def test_a_point_that_is_a_line_of_the_solution_takes_the_working_below_it():
    two = part("Halve it.\nH = 2\nSquare it.\nt = 4", "Halve it.", "Square it.", "Right.")
    assert rows(two, 3) == [
        ("Halve it.\nH = 2", "M", 1),
        ("Square it.\nt = 4", "M", 1),
        ("Right.", "A", 1),
    ]
    assert rows(two, 2) == [("Halve it.\nH = 2\nSquare it.\nt = 4", "M", 1), ("Right.", "A", 1)]


@given(st.sampled_from(["number", "design", "choice", "written"]), *[st.integers(0, 9)] * 3)
def test_the_rows_add_up_and_lose_no_point(kind, count, marks, dropped):
    points = [f"Point {n}." for n in range(count)]
    found = rows(part("Working.", *points, kind=kind), marks, [part("Earlier.")] * dropped)
    assert sum(row.marks for row in found) == marks
    assert all(row.marks for row in found if row.kind) or not marks
    text = "\n".join(row.text for row in found)
    assert [text.count(line) for line in ("Working.", *points)] == [1] * (count + 1)
    if kind != "written":
        assert [row for row in found if row.kind == "A"] == found[-1:]


def test_the_lessons_judged_parts_say_what_a_marker_looks_for():
    lessons = [p for p in problems() if p.id[:2] not in ("15", "21")]
    judged = {(p.id, each.key): each for p in lessons for each in p.draw().parts if each.judged}
    assert len(judged) >= 25
    assert [name for name, each in judged.items() if len(each.points) < 2 or each.marks != 1] == []


def test_no_mark_asks_for_a_unit_that_the_answer_does_not_have():
    parts = [each for p in problems() if p.id[:2] == "22" for each in p.draw().parts]
    asked = {(bool(each.unit), "its unit" in each.points[-1]) for each in parts}
    assert asked == {(True, True), (False, False)}


@pytest.mark.parametrize(
    ("latex", "written"),
    [
        (r"\sigma'_0", r"\sigma\text{′}_0"),
        (r"\sigma_{v0}'", r"\sigma\text{′}_{v0}"),
        ("N''", r"N\text{′′}"),
        ("[0, H)", r"\text{[}0, H\text{)}"),
        (r"\left(\sqrt[3]{x}\right)", r"\left(\sqrt[3]{x}\right)"),
        (r"a \\ b \\[2pt] c", r"a \\ b \\[2pt] c"),
        (r"1\text{ and (b) }2", r"1\text{~and~(b)~}2"),
        (r"a,\quad b", r"a,\text{~~~~} b"),
        (r"\mathrm{OCR} q_{net}", r"\text{OCR} q_{\text{net}}"),
        (r"\bar{u}", r"\overline{u}"),
        ("= 2", r"\text{@}= 2"),
        (r"\lt ", r"\text{@}\lt\text{@}"),
        ("-2", "-2"),
    ],
)
def test_a_formula_for_word(latex, written):
    assert for_word(latex) == written.replace("~", "\xa0").replace("@", "\u200b")
