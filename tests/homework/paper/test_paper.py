"""An assignment file as an examination: what the candidate and the marker are given."""

import io
import re
import sys
import zipfile
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

from geocourse.cli import main
from geocourse.homework._paper.setting import share
from geocourse.problems import problems
from tests.lessons.reading import ROOT

HEAD = 'format = 1\ntitle = "Summer"\nseed = 5\n'
TIME = '[[problem]]\nid = "08-time-to-settle"\n'
ROAD = '[[problem]]\nid = "22-road-embankment"\n'
GUIDE = re.search(r"```toml\n(.*?)```", (ROOT / "docs/papers.md").read_text("utf-8"), re.S)[1]


@pytest.fixture
def make(tmp_path):
    def run(text, *options, out="out"):
        (tmp_path / "exam.toml").write_text(text, encoding="utf-8")
        words = ["homework", "paper", str(tmp_path / "exam.toml"), "--out", str(tmp_path / out)]
        return CliRunner().invoke(main, [*words, *options])

    return run


@pytest.fixture
def no_word(monkeypatch):
    monkeypatch.setitem(sys.modules, "pypandoc", None)


def words(path):
    body = path.read_text(encoding="utf-8").partition("<body>")[2]
    return " ".join(re.sub(r"<[^>]+>", "", body).split())


def document(path):
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            if name.endswith((".xml", ".rels")):
                ElementTree.fromstring(archive.read(name))
        return archive.read("word/document.xml").decode()


def test_the_guides_paper(make, tmp_path):
    assert "out of 70 marks" in make(GUIDE).output
    paper, scheme = (words(tmp_path / "out" / f"{name}.html") for name in ("paper", "scheme"))
    for expected in ("Candidate's number", "Answer two of the three", "1. Stress history (10 m"):
        assert expected in paper
    assert not re.search(r"homework|student|\d\.\d+ marks|Accept", paper.partition("Formula s")[0])
    assert "Known slips" in scheme
    assert "Candidate's number" in paper.partition("Sheet for question 1")[2]
    assert 'alt="' in (tmp_path / "out/scheme.html").read_text("utf-8")
    word = document(tmp_path / "out/paper.docx")
    assert "<m:oMath" in word
    assert "$" not in word
    sizes = re.findall(r'<wp:extent cx="(\d+)" cy="(\d+)"', word)
    assert [int(side) / 36_000 for side in sizes[-1]] == pytest.approx([170, 110], abs=0.01)  # mm
    assert "<wp:inline>" not in word  # to which LibreOffice would give margins
    assert "<m:f>" in document(tmp_path / "out/scheme.docx")


def test_fixed_numbers_a_dropped_part_and_whole_marks(make, tmp_path, no_word):
    result = make(HEAD + TIME + 'drop = ["a"]\nnumbers = { H = 8, cv = 2 }\npoints = 7\n')
    assert "(b) still needs the working of (a)" in result.output
    assert "[word]" in result.output
    paper, scheme = (words(tmp_path / "out" / f"{name}.html") for name in ("paper", "scheme"))
    asked = re.findall(r"\((\w)\) How long.*?\[(\d) marks\]", paper)
    assert asked == [("a", "4"), ("b", "3")]
    assert "6.78 years. Accept 6.649 to 6.92" in scheme  # 0.848 × 4² / 2, within 2%
    assert "27.1" in scheme  # the whole thickness as the drainage path


def test_a_resit_and_a_tutorial_have_other_numbers(make, tmp_path, no_word):
    text = HEAD + TIME + "numbers = { H = 8, cv = 2 }\n"
    stated = set()
    for out, options in {"exam": [], "resit": ["--resit"], "class": ["--tutorial"]}.items():
        assert make(text, *options, out=out).exit_code == 0
        stated.add(
            re.search(r"([\d.]+) m of clay.*?([\d.]+) m²", words(tmp_path / out / "paper.html"))[0]
        )
    assert len(stated) == 3
    assert "Question 1 (a)" in words(tmp_path / "class/paper.html").partition("Answers")[2]
    assert "holds the examination" in make(text, "--resit", out="exam").output


def test_a_resit_has_its_own_date_and_a_tutorial_does_not_name_the_paper(make, tmp_path, no_word):
    make(GUIDE, "--resit", out="resit")
    make(GUIDE, "--tutorial", out="class")
    for name in ("paper.html", "scheme.html"):
        resit = words(tmp_path / "resit" / name)
        assert ("20 August" in resit, "14 May" in resit) == (True, False)
        assert "Summer" not in (tmp_path / "class" / name).read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (ROAD + "numbers = { water = 9 }", "water = 9 is outside its usual range, 1 to 4"),
        (ROAD + "points = 4", "is worth no marks"),
        ('[[problem]]\nid = "06-draw-casagrande"', "a mark each: points = { a = 5, b = 1 }"),
    ],
)
def test_what_needs_a_second_look_is_named(make, no_word, text, said):
    result = make(HEAD + text)
    assert (result.exit_code, said in result.output) == (0, True), result.output


def test_the_formula_sheet_stops_at_the_last_lesson(make, tmp_path, no_word):
    make(HEAD + "[paper]\nlast_lesson = 7\n" + TIME)
    paper = words(tmp_path / "out/paper.html")
    assert ("How far clay settles" in paper, "How fast it settles" in paper) == (True, False)


def test_a_title_has_its_symbols_unless_the_lecturer_typed_it(make, tmp_path, no_word):
    block = '[[problem]]\nid = "05-choose-mv"\n'
    make(HEAD + block + block + 'title = "On m_v & <b>"')
    page = (tmp_path / "out/paper.html").read_text("utf-8")
    assert "Choose m<sub>v</sub> from" in page
    assert "On m_v &amp; &lt;b&gt;" in page


def test_a_long_table_of_readings_runs_across_the_page(make, tmp_path, no_word):
    make(HEAD + '[paper]\nformula_sheet = false\n[[problem]]\nid = "18-cracked-wall"')
    rows = re.findall(r"<tr>(.*?)</tr>", (tmp_path / "out/paper.html").read_text("utf-8"))
    cells = [re.findall(r">([^<]+)</", row) for row in rows]
    assert [row[0] for row in cells] == ["x (m)", "s (mm)"] * 3
    assert [int(x) for row in cells[::2] for x in row[1:]] == list(range(0, 51, 2))


def test_the_working_is_printed_once_and_later_parts_follow_a_choice(make, tmp_path, no_word):
    make(GUIDE)
    scheme = words(tmp_path / "out/scheme.html").partition("Question 3")[0]
    assert scheme.count("Turn the fall in void ratio into a settlement.") == 1
    assert scheme.count("Other good choices") == 1
    assert scheme.count("That follows from (a) as given here.") == 1
    assert "Not asked, but needed: Find the vertical effective stress" in scheme


@pytest.mark.parametrize("options", [[], ["--resit"], ["--tutorial"]])
def test_printed_from_a_browser(make, tmp_path, no_word, browser, options):
    make(GUIDE.replace("Soil Mechanics 2", r"Soils \"2\" </style>"), *options)
    page, printed = browser.new_page(), {}
    for name in ("paper", "scheme"):
        page.goto((tmp_path / "out" / f"{name}.html").as_uri())
        printed[name] = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
        for number, sheet in enumerate(printed[name], 1):
            text = " ".join(sheet.extract_text().split())
            assert f"Page {number} of {len(printed[name])}" in text
            assert 'Soils "2" </style>' in text
            assert [sheet.mediabox.width, sheet.mediabox.height] == pytest.approx([595, 842], abs=1)
    page.close()
    assert all(len(sheet.extract_text()) > 500 for sheet in printed["scheme"][:-1])
    sizes = []

    def measure(operator, operands, matrix, text_matrix):
        if operator == b"Do":
            sizes.append([abs(matrix[0]) * 25.4 / 72, abs(matrix[3]) * 25.4 / 72])

    for sheet in printed["paper"]:
        sheet.extract_text(visitor_operand_before=measure)
    assert sizes[-1] == pytest.approx([170, 110], abs=0.3)  # mm, to a pixel of the page


def test_an_edited_file_is_never_replaced(make, tmp_path, no_word):
    make(HEAD + TIME)
    assert make(HEAD + TIME + 'title = "Again"').exit_code == 0
    (tmp_path / "out/scheme.html").write_text("mine", encoding="utf-8")
    assert "has been edited" in make(HEAD + TIME).output
    assert (tmp_path / "out/scheme.html").read_text(encoding="utf-8") == "mine"
    assert "Again" in words(tmp_path / "out/paper.html")


OWN = r"""
from geocourse.problems import problem

@problem("own", "Mine")
def own(q):
    q.say(r"It costs $5 or $6, and <b>is</b> $\frac{a}{b}$.")
    q.number("a", "How much?", 2, solution="2")
"""


def test_own_mathematics_is_native_and_text_stays_text(make, tmp_path):
    (tmp_path / "own.py").write_text(OWN, encoding="utf-8")
    cover = '[paper]\ncourse = "<i>*Soils*</i> $x$"\nformula_sheet = false\n'
    assert make(f'{HEAD}own_problems = "own.py"\n{cover}[[problem]]\nid = "own"').exit_code == 0
    word = document(tmp_path / "out/paper.docx").replace("\xa0", " ")
    assert word.count("<m:f>") == 1
    assert "&lt;i&gt;*Soils*&lt;/i&gt; $x$" in word
    assert "It costs $5 or $6, and &lt;b&gt;is&lt;/b&gt;" in word


CHOICE = '[[section]]\nname = "A"\nanswer = 1\n'


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (TIME + "numbers = { h = 8 }", "no number called 'h'"),
        (TIME + 'numbers = { H = "8" }', "same form"),
        (TIME + "numbers = { cv = 0 }", "08-time-to-settle cannot be worked with cv = 0"),
        (TIME + 'drop = ["z"]', "no part called 'z'"),
        (TIME + 'drop = "a"', "should be a list"),
        (TIME + 'drop = ["a", "b", "c"]', "every part is dropped"),
        (TIME + "points = 2.5", "not a whole number"),
        (TIME + 'graph_paper = "polar"', '"linear", "log" or "none"'),
        (TIME + 'section = "B"', "sections, which are: none"),
        ('[[problem]]\nid = "09-draw-taylor"\ndrop = ["a"]', "cannot be asked without (a)"),
        ("[paper]\ntime = 2\n" + TIME, "text in quotes"),
        ("[section]\n" + TIME, "double brackets"),
        (CHOICE + (TIME + 'section = "A"\n') * 2 + "points = 9", "need equal marks"),
        (CHOICE.replace("1", "3") + TIME + 'section = "A"', "answer = 3, but holds only 1"),
        (CHOICE + '[[section]]\nname = "B"\n' + TIME + 'section = "A"', "section B is empty"),
        (CHOICE.replace("1", "-1") + TIME + 'section = "A"', "answer = -1 cannot be negative"),
        (TIME + 'titel = "Time"', "Did you mean title?"),
        ("[papers]\n" + TIME, "Did you mean paper?"),
        (TIME + "numbers = { H = -6 }", "H = -6 cannot be negative"),
        (ROAD + 'numbers = { base = "Dense sand" }', 'be "dense sand" or "impermeable rock"'),
    ],
)
def test_a_bad_file_gets_its_reason_and_nothing_is_written(make, tmp_path, text, said):
    result = make(HEAD + text)
    assert (result.exit_code, said in result.output) == (1, True), result.output
    assert not (tmp_path / "out").exists()


@given(st.integers(0, 60), st.lists(st.floats(0.1, 20), min_size=1, max_size=8))
def test_marks_are_shared_whole(total, weights):
    shares = share(total, weights)
    assert sum(shares) == total
    assert min(shares) >= 1 or total < len(weights)
    pairs = sorted(zip(weights, shares, strict=True))
    assert all(a[1] <= b[1] or a[0] * 1.000001 > b[0] for a, b in pairwise(pairs))


@pytest.mark.slow
def test_every_formula_in_the_bank_becomes_a_word_equation(make, tmp_path):
    blocks = "".join(f'[[problem]]\nid = "{problem.id}"\n' for problem in problems())
    assert make(HEAD + blocks).exit_code == 0
    for name in ("paper", "scheme"):
        text = re.findall(r"<w:t[ >][^<]*", document(tmp_path / "out" / f"{name}.docx"))
        assert [run for run in text if "$" in run] == []


def test_a_name_can_be_fixed_though_no_draw_had_it(make, tmp_path):
    site = '[[problem]]\nid = "21-your-own-site"\nnumbers = { site = "H2-100010" }'
    assert make(HEAD + site).exit_code == 0
    assert "Site H2-100010." in (tmp_path / "out" / "paper.html").read_text(encoding="utf-8")
