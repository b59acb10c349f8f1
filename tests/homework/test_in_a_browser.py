"""Handing in from a phone with no Python and no network, and marking the written answers."""

import re

import pytest
from playwright.sync_api import expect

from tests.homework.classroom import Course, homework, records, write

ASSIGNMENT = """\
format = 1
title = "Homework <b>1</b>"
seed = 5
hints = true
own_problems = "my_problems.py"
[[problem]]
id = "clay"
points = { d = 2 }
"""
OWN = r"""
from geocourse.problems import problem

@problem("clay", "Clay", lambda draw: {"h": draw.step(2, 9, 0.1)})
def clay(q, h):
    q.say(f"The fill is {h:g} m high.", r"Take $\gamma = 20$. </script><blink>")
    q.chart("stress_history.paper", stress=[25, 50, 100, 200, 400], e=[1, 0.98, 0.94, 0.8, 0.66])
    load = q.number("a", "Load?", 20 * h, "kPa", solution="SECRET", hints=["Weigh it.", "γh"])
    q.number("b", "Settlement?", 0.001 * load, "mm", solution="SECRET", slips={"SECRET": 9})
    q.choice("c", "Which?", {"Clay.": "SECRET", "Sand.": "SECRET"})
    q.written("d", "Why?", solution="SECRET: it creeps.")
    q.scheme("d", "SECRET: names creep.", "SECRET: says when.")
"""
ODD = "Zoë 李/O'x"


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    roster = f"id,name\n00714,First Student\n{ODD},Second Student\n"
    course = Course(tmp_path_factory.mktemp("page"), ASSIGNMENT, roster, OWN)
    course.make()
    return course


@pytest.fixture
def phone(browser):
    size, errors = {"width": 360, "height": 740}, []
    context = browser.new_context(viewport=size, has_touch=True, is_mobile=True, offline=True)
    page = context.new_page()
    page.on("pageerror", errors.append)
    yield page
    context.close()
    assert errors == []


def sign_in(page, course, id):
    page.goto((course.out / "homework.html").as_uri())
    page.get_by_label("Your student id").fill(id)
    page.get_by_role("button", name="Show my questions").tap()


def box(page, label):
    return page.get_by_label(f"Your answer to part ({label})")


def saved(page, button, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).tap()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_the_page_holds_no_answer_name_or_id(course):
    text = (course.out / "homework.html").read_text(encoding="utf-8")
    text = re.sub(r'data-packed=\\"[^"]*', "", text)
    assert not re.search("SECRET|00714|Zoë|First Student|<blink>", text)


def test_from_a_phone_to_the_marks(course, phone):
    sign_in(phone, course, "715")
    expect(phone.get_by_text("No questions have that id")).to_be_visible()
    sign_in(phone, course, " 714")
    h = float(re.search(r"fill is ([\d.]+) m", phone.locator("#questions").inner_text())[1])
    assert course.key("00714")["1a"] == pytest.approx(20 * h)
    phone.get_by_role("button", name="Lay a straight edge").tap()
    phone.locator(".gc-sheet").tap()
    expect(phone.locator(".gc-readings")).not_to_contain_text("not yet set")
    drawn = phone.locator(".gc-readings").inner_text()
    phone.get_by_text("Hint 1 of 2").tap()
    expect(phone.get_by_text("Weigh it.")).to_be_visible()
    box(phone, "1a").fill("4,5")
    expect(phone.get_by_text("with no comma")).to_be_visible()
    box(phone, "1a").fill(f"{10 * h:g}")
    box(phone, "1b").fill(f"{h / 100:g} m")
    phone.get_by_text("Clay.").tap()
    box(phone, "1d").fill('=It "creeps",\n1a is no cause.')
    phone.reload()
    expect(box(phone, "1a")).to_have_value(f"{10 * h:g}")
    expect(phone.locator(".gc-readings")).to_have_text(drawn, use_inner_text=True)
    assert phone.evaluate("document.documentElement.scrollWidth") <= 360
    first = saved(phone, "Save my answers", course.inbox)
    assert first.stat().st_size < 200

    sign_in(phone, course, ODD.upper())
    expect(box(phone, "1a")).to_have_value("")
    box(phone, "1d").fill("No idea.")
    saved(phone, "Save my answers", course.inbox)
    course.grade()
    assert course.outcome("00714") == ("2", "pending: 1d: it is a written answer")

    phone.goto((course.results / "written.html").as_uri())
    assert phone.locator("#answer").inner_text() == '=It "creeps",\n1a is no cause.'
    expect(phone.get_by_text("SECRET: it creeps.")).to_be_visible()
    phone.get_by_label("names creep").check()
    phone.get_by_label("Comment").fill("-- Say when, too.")
    phone.reload()
    expect(phone.locator("#progress")).to_have_text("1 of 2 marked")
    phone.get_by_label("Marks").fill("0")
    homework("grade", course.out, "--marks", saved(phone, "Save marks", course.folder))
    assert [course.outcome(id) for id in ("00714", ODD)] == [("3", "marked"), ("0", "marked")]
    assert "says: -- Say when, too." in course.feedback("00714")

    path = course.results / "marks.csv"  # a later change there is not undone by the page
    write(path, path.read_bytes().replace(b",1d,1,", b",1d,2,"))
    homework("grade", course.out)
    phone.reload()
    assert records(saved(phone, "Save marks", course.folder)) == []


def test_a_saved_file_carries_the_work_to_a_browser_that_keeps_nothing(course, phone):
    phone.add_init_script("Storage.prototype.setItem = () => { throw new Error('full') }")
    code = re.search(r"homework (\w{6})", course.handout("00714").shown())[1]
    file = write(course.folder / "a.txt", f"homework {code}, student 714\n1a = 5 kPa\n1b = 7 mm\n")
    write(file, file.read_text(encoding="utf-8") + "1d = u = 0\n|\n| 1a = 9\n")
    sign_in(phone, course, "00714")
    expect(phone.get_by_text("not keeping your work")).to_be_visible()
    box(phone, "1b").fill("8")
    phone.on("dialog", lambda dialog: dialog.dismiss())
    phone.locator("#load").set_input_files(file)
    expect(box(phone, "1a")).to_have_value("5")
    expect(box(phone, "1d")).to_have_value("u = 0\n\n1a = 9")
    text = saved(phone, "Save my answers", course.folder).read_text(encoding="utf-8")
    assert "1a = 5 kPa\n1b = 8 mm\n" in text
