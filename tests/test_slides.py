"""How a notebook's cells become slides."""

import re
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from book import prose, slides
from book.running import Figure, Shown

LESSONS = sorted(Path(__file__).parents[1].glob("notebooks/[0-9]*.ipynb"))


def text(source, *tags, **slide):
    return new_markdown_cell(source, metadata={"tags": list(tags), "slide": slide})


def words(parts):
    return " ".join(re.sub(r"<[^>]*>", " ", " ".join(parts)).split())


def deck(*cells):
    """Each cell is Markdown, or what a code cell shows."""
    shown = {number: cell for number, cell in enumerate(cells, 1) if isinstance(cell, Shown)}
    cells = [new_code_cell() if isinstance(cell, Shown) else cell for cell in cells]
    return slides.deck([text("# 1. Clay\n\nWill it sink?"), *cells], shown)[1:]


FIGURE = Shown(figures=[Figure("01-01-a", "A chart.", "", (7.6, 3.8))])


def test_prose_goes_to_the_notes_of_its_own_section():
    one, two = deck(text("## A\n\nBefore."), FIGURE, text("After.\n\n## B\n\nOther."), FIGURE)
    assert [(s.heading, words(s.notes), words(s.parts)) for s in (one, two)] == [
        ("A", "Before. After.", ""),
        ("B", "Other.", ""),
    ]


def test_a_derivation_is_revealed_a_line_at_a_time_each_with_its_reason():
    source = "## D\n\nStart here.\n\n$$a = b$$\n\nDivide by $c$.\n\n$$a/c = b/c$$"
    (slide,) = deck(text(source, "derivation"))
    assert [(words([part]), "fragment" in part) for part in slide.parts] == [
        (r"Start here. \[a = b\]", False),
        (r"Divide by \(c\) . \[a/c = b/c\]", True),
    ]


def test_a_worked_example_opens_with_its_question_alone():
    source = "## W\n\nHow far?\n\n$$s = 2$$\n\nDouble it.\n\n$$2s = 4$$\n\n$$= 4.0$$"
    (slide,) = deck(text(source, "worked"))
    assert [(words([part]), part.count("fragment")) for part in slide.parts] == [
        ("How far?", 0),
        (r"\[s = 2\]", 1),
        (r"Double it. \[2s = 4\] \[= 4.0\]", 2),
    ]


@pytest.mark.parametrize("tags", [(), ("derivation",), ("worked",)])
def test_a_sentence_that_is_only_said_is_in_the_notes_and_not_on_the_slide(tags):
    (slide,) = deck(text("## D\n\nAn aside. Start here.\n\n$$a = b$$", *tags, say=["An as"]))
    assert words(slide.parts) == r"Start here. \[a = b\]"
    assert "An aside. Start here." in words(slide.notes)


def test_a_list_can_be_trimmed_and_a_table_or_formula_only_said():
    source = "## L\n\n1. One. More.\n2. Two.\n3. Three.\n\n| a |\n|--|\n| b |\n\n$$x = 1$$"
    (slide,) = deck(text(source, say=["More", "Two", "| a", "$$x"]))
    assert [words([part]) for part in slide.parts] == ["One.", "Three."]
    assert 'start="3"' in slide.parts[1]
    assert "One. More. Two. Three. a b" in words(slide.notes)


def test_a_sentence_to_show_joins_the_next_words_or_has_a_slide_before_a_figure():
    made = deck(
        text("## A\n\nThe rule is old. Count from the middle.", show=["Count"]),
        text("When is it worst?\n\n- Early\n- Late", "predict"),
        text("Look. It is slow.", show=["It is"], title="Why $t$ matters"),
        FIGURE,
        text("So wait. Or do not.", show=["So wait"]),
    )
    assert [(slide.kind, slide.heading, words(slide.parts)) for slide in made] == [
        ("vote", "A", "Count from the middle. When is it worst? Early Late"),
        ("text", 'Why <span class="math inline">\\(t\\)</span> matters', "It is slow."),
        ("figure", "A", ""),
        ("text", "A", "So wait."),
    ]


def test_a_cell_with_a_title_keeps_its_sentences_to_itself():
    made = deck(
        text("## A\n\nA term.", show=["A term"], title="Words"),
        text("Which?\n\n- This\n- That", "predict"),
    )
    assert [(slide.heading, words(slide.parts)) for slide in made] == [
        ("Words", "A term."),
        ("A", "Which? This That"),
    ]


def test_shown_sentences_come_one_at_a_time_and_not_under_the_next_cells_title():
    first, _ = deck(
        text("## A\n\nOne. Two.", show=["One", "Two"]), text("$$a = b$$", "derivation", title="B")
    )
    assert (first.heading, [words([part]) for part in first.parts]) == ("A", ["One.", "Two."])


@pytest.mark.parametrize("source", ["[Lesson 2](02_a.ipynb) says so.", "Lesson 2 says so."])
def test_a_wish_holds_when_a_course_takes_a_link_away(source):
    assert prose.names(["[Lesson 2](02_a"], source) and prose.names(["Lesson 2 says"], source)
    assert not prose.names(["Lesson 3"], source)


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.name[:2])
def test_each_wish_of_a_lesson_for_its_slides_names_words_that_it_has(path):
    for cell in nbformat.read(path, 4).cells:
        wishes = cell.metadata.get("slide", {})
        assert set(wishes) <= {"show", "say", "title"}
        openings = [opening for block in prose.blocks(cell.source) for opening in block.openings()]
        for start in [*wishes.get("show", []), *wishes.get("say", [])]:
            assert any(prose.names([start], opening) for opening in openings), start


def test_a_vote_shows_nothing_of_its_reason_until_after_the_explorer():
    made = deck(
        text(
            "## V\n\nSome history.\n\n**Predict.** Which?\n\n- (A) Twice\n- **B.** Four times",
            "predict",
        ),
        Shown(explorer="<div></div>", figures=FIGURE.figures),
        text("<details><summary>Answer</summary>\n\nFour times. It is so.\n\n</details>", "reason"),
    )
    assert [(slide.kind, words(slide.parts)) for slide in made] == [
        ("vote", "Predict. Which? Twice Four times"),
        ("explorer", ""),
        ("reason", "Predict. Which? Twice Four times Four times. It is so."),
    ]


def test_a_recap_asks_one_question_at_a_time_and_then_answers_it():
    answers = "<details><summary>Answers</summary>\n\n1. Water.\n2. Years.\n\n</details>"
    made = deck(text(f"## Recap\n\n1. What leaves?\n2. How long?\n\n{answers}"))
    assert [words(slide.parts) for slide in made] == ["What leaves? Water.", "How long? Years."]
    assert all("fragment" in slide.parts[1] for slide in made)


def test_exercises_and_python_tasks_have_no_slides():
    task = text("### Your turn\n\nWrite a loop.", "python-task")
    assert deck(text("### Exercise 1. Try"), Shown(exercise=True), task) == []
    made = deck(text("## A"), FIGURE, text("### Exercise 1. Try"), Shown(exercise=True), FIGURE)
    assert [slide.heading for slide in made] == ["A", "A"]


@pytest.mark.parametrize(
    ("paragraph", "last"),
    [
        ("It is slow. After B. M. Das, it is:", "After B. M. Das, it is:"),
        ("Take 0.5 m. $H$ is $a. B$ here.", r"\(H\) is \(a. B\) here."),
        ('It is slow. "Slow" means years.', "&quot;Slow&quot; means years."),
        ("**Note.** See [lesson 2. Stress](02_a.ipynb) first.", "See lesson 2. Stress first."),
    ],
)
def test_a_sentence_does_not_end_at_an_initial_or_inside_a_formula_or_link(paragraph, last):
    assert words([prose.paragraph(prose.blocks(paragraph)[0].last(1))]) == last
