"""Ordinary acts of an instructor or a student, none of which may lose or change a mark unseen."""

import random
import re
import zipfile

import pytest

from geocourse import _disk
from geocourse.homework import _sketches
from geocourse.homework._folder import Folder
from geocourse.homework._grade import run
from tests.homework.classroom import (
    PDF,
    Course,
    as_csv,
    homework,
    records,
    rows_of,
    words,
    write,
    zipped,
)
from tests.homework.grade.test_doubts import ASSIGNMENT, OWN, RIGHT

NAMES = {"s1001": "First Student", "s1002": "Second Student", "s1003": "Third Student"}
GROUPS = (
    "id,name,group\ns1001,First Student,Team A\ns1002,Second Student,Team A\ns1003,Third Student,\n"
)
NOTE = "The clay goes on creeping after the pore pressure has gone."


@pytest.fixture
def fill(tmp_path):
    """Five numbers, the same for everyone, and a written part."""
    course = Course(tmp_path, ASSIGNMENT, GROUPS, OWN)
    course.make()
    return course


def work(course, id="s1001", **changed):
    return course.handout(id).fill(RIGHT | {f"1{key}": value for key, value in changed.items()})


def scores(course):
    return [row["score"] for row in course.grades().values()]


def fill_in(course, marks):
    path = course.results / "marks.csv"
    headings, *rows = rows_of(path)
    write(path, as_csv([headings, *([*row[:2], row[2] or marks, *row[3:]] for row in rows)]))


def test_a_groups_part_waits_once_and_its_mark_serves_every_member(fill):
    fill.hand_in("Team A_5_assignsubmission_file/a.ipynb", work(fill, e=9, f=NOTE))
    assert "1 row to fill in" in fill.grade()
    assert len(records(fill.results / "marks.csv")) == 1
    fill_in(fill, "1")
    fill.correct(["s1002", "1e", "0.5", "Nearly"])
    fill.grade()
    assert [fill.outcome(id) for id in ("s1001", "s1002")] == [("5.5", "marked")] * 2
    assert "Nearly" in fill.feedback("s1001")
    fill.correct(["s1001", "total", "2", "Took no part"])
    fill.grade()
    assert scores(fill) == ["2", "5.5", ""]


def test_an_old_grades_csv_saved_over_the_new_changes_no_mark(fill):
    fill.hand_in("s1001.ipynb", work(fill, c=1, e=9))
    fill.hand_in("s1002.ipynb", work(fill, "s1002", e=9))
    fill.grade()
    old = rows_of(fill.results / "grades.csv")
    fill.hand_in("s1001.ipynb", work(fill))
    printed = fill.grade()
    assert "Final scores that have changed: s1001 (3 to 5)" in printed
    old[2][old[0].index("1e")] = "0.5"  # which they did mean
    write(fill.results / "grades.csv", as_csv(old))
    assert "which were not taken: s1001 (1c, 1e" in homework("grade", fill.out)
    assert [fill.outcome(id) for id in ("s1001", "s1002")] == [("5", "marked"), ("4.5", "marked")]


def test_a_mark_typed_into_an_old_sheet_is_flagged(fill):
    fill.hand_in("s1001.ipynb", work(fill, c=1, e=9))
    fill.grade()
    old = rows_of(fill.results / "grades.csv")
    fill.hand_in("s1001.ipynb", work(fill))
    fill.grade()
    old[1][old[0].index("1e")] = "0.5"
    write(fill.results / "grades.csv", as_csv(old))
    homework("grade", fill.out)
    assert fill.outcome("s1001")[1].startswith("check: 1e: the answer has changed")


def test_a_stop_at_any_save_loses_nothing(fill, monkeypatch):
    fill.hand_in("s1001.ipynb", work(fill, c=1, e=9))
    late, save = write(fill.folder / "late" / "s1001.ipynb", work(fill)), _disk.save
    for stop in range(1, 100):
        fill.grade(fill.inbox, "--afresh")
        left = iter(range(stop - 1, -1, -1))

        def stopping(*arguments, left=left):
            if not next(left, 0):
                raise KeyboardInterrupt
            save(*arguments)

        with monkeypatch.context() as patch:
            patch.setattr(_disk, "save", stopping)
            try:
                run.grade(fill.out, [late])
                break
            except KeyboardInterrupt:
                pass
        printed = homework("grade", fill.out)
        assert scores(fill)[0] == "5" or "cut short" in printed or stop == 1
        fill.grade(late)
        assert fill.outcome("s1001")[0] == "5" and not records(fill.results / "marks.csv")
    assert stop > 8


def test_reading_that_was_cut_short_is_said_and_forgets_nothing(fill):
    def stopped(items, doing):
        yield items[0]
        raise KeyboardInterrupt

    fill.hand_in("s1001/a.ipynb", work(fill, e=9))
    fill.hand_in("s1001/b.ipynb", work(fill))
    fill.grade()
    fill.hand_in("s1002.ipynb", work(fill, "s1002"))
    with pytest.raises(KeyboardInterrupt):
        run.grade(fill.out, [fill.inbox], track=stopped)
    assert "Reading was cut short" in homework("grade", fill.out)
    assert scores(fill) == ["5", "", ""] and "cut short" in fill.outcome("s1002")[1]
    assert "cut short" not in fill.grade()
    assert scores(fill) == ["5", "5", ""]


@pytest.mark.parametrize("name", ["final.zip", "final.7z"])
def test_an_archive_beside_a_first_try_holds_the_total(fill, name):
    inner = zipped({"a.ipynb": work(fill)}) if "zip" in name else b"7z\xbc\xaf\x27\x1c"
    fill.hand_in("s1001.zip", zipped({"first.ipynb": work(fill, e=9), name: inner}))
    fill.grade()
    assert fill.outcome("s1001")[1].startswith(f"pending: {name} was passed over")


@pytest.mark.parametrize(
    ("penalty", "before", "after"), [("10%", "3.6", "4.5"), ("1.5", "2.5", "3.5")]
)
def test_a_penalty_follows_the_parts(fill, penalty, before, after):
    fill.hand_in("s1001.ipynb", work(fill, e=9))
    fill.grade()
    fill.correct(["s1001", "penalty", penalty, "One day late."])
    fill.grade()
    assert fill.outcome("s1001") == (before, "marked")
    fill.correct(["s1001", "1e", "1", "On appeal."])
    fill.grade()
    assert fill.outcome("s1001") == (after, "marked")
    assert f"That is 5, less a penalty of {penalty}. One day late." in fill.feedback("s1001")


def test_a_note_for_the_marker_is_not_shown_to_the_student(fill):
    fill.hand_in("s1001.ipynb", work(fill, e=9))
    fill.grade()
    for row in (["s1001", "total", "3", ""], ["s1001", "1e", "1", ""]):
        fill.correct(row)
        fill.grade()
    assert "set by hand" in fill.outcome("s1001")[1]
    assert "set by hand" not in fill.feedback("s1001")


def test_solutions_are_remembered_and_work_from_the_students_own_choice(fill):
    fill.hand_in("s1001.ipynb", work(fill, d=1.6, e=2.12))
    fill.grade(fill.inbox, "--solutions")
    fill.grade()
    assert "Answer: 2.12 m2/yr" in fill.feedback("s1001")
    fill.grade("--no-solutions")
    assert "Solution" not in fill.feedback("s1001")


def test_feedback_on_paper_work_goes_to_moodle(fill):
    rows = [["Identifier", "Full name", "Status", "Grade", "Maximum Grade", "Can change", "Last"]]
    rows += [
        [f"Participant {n}", name, "", "", "6", "Yes", "-"] for n, name in enumerate(NAMES.values())
    ]
    homework("grade", fill.out)
    fill.correct(["s1002", "total", "4", "Neat work."])
    fill.grade("--gradebook", write(fill.folder / "worksheet.csv", as_csv(rows)))
    with zipfile.ZipFile(fill.results / "feedback-moodle.zip") as archive:
        (name,) = archive.namelist()
        assert name.startswith("Second Student_1_") and b"Neat work." in archive.read(name)


@pytest.mark.parametrize(("folder", "flags"), [("Participant", []), (None, ["--anonymous"])])
def test_anonymous_marking_shows_no_name_or_id(fill, folder, flags):
    for n, (id, name) in enumerate(NAMES.items()):
        where = f"{folder or name}_{n}_assignsubmission_file"
        fill.hand_in(f"{where}/{name} {id}.ipynb", work(fill, id, c=1, f=NOTE))
        fill.hand_in(f"{where}/{name} {id} old.ipynb", bytes(work(fill, id, e=9))[:-50])
    said = fill.grade(fill.inbox, *flags)
    for names in (["marks.csv", "written.html"], ["marks.csv"]):
        seen = said + (fill.results / "class.html").read_text(encoding="utf-8")
        assert "Codes stand for" in seen and not re.search("s100|First|Second|Third", seen)
        for name in names:
            text = (fill.results / name).read_text(encoding="utf-8")
            assert NOTE in text and not re.search("s100|First|Second|Third", text)
        fill_in(fill, "1")
        said = homework("grade", fill.out)
    assert scores(fill) == ["1"] * 3  # each total was held for the damaged file


def test_an_anonymous_marker_meets_classmates_files_and_changes_only_by_code(fill):
    fill.hand_in("Second Student_2_assignsubmission_file/nickname.ipynb", work(fill, "s1001"))
    fill.hand_in("s1001/nickname final.ipynb", work(fill, "s1001", e=9))
    fill.hand_in("s1001/nickname.ipynb", work(fill, "s1001", b=9))
    fill.hand_in("s1003.ipynb", fill.class_notebook("s1002").fill(RIGHT))
    sheet = "Student,ID,SIS User ID,Section,Homework 1 (5)\nPoints Possible,,,,6\n,41,s1001,A,2\n"
    said = fill.grade(
        fill.inbox, "--anonymous", "--gradebook", write(fill.folder / "download.csv", sheet)
    )
    for marks in ("2", "4"):  # the second is an appeal
        path = fill.results / "marks.csv"
        headings, *rows = rows_of(path)
        write(path, as_csv([headings, *([*row[:2], marks, *row[3:]] for row in rows)]))
        said += words(fill.results / "class.html") + path.read_text(encoding="utf-8")
        said += homework("grade", fill.out)
    assert not re.search("s100|First|Second|Third|nickname", said)
    for expected in ("another student, anon-", "typed as anon-", "(named as final)", "(2 to 4)"):
        assert expected in said
    assert list(fill.grades()) == list(NAMES)  # the record of marks is by id, for whatever reads it
    fill.correct(["s1001", "penalty", "50%"])
    assert "s1001 (4 to 2)" in homework("grade", fill.out, "--no-anonymous")
    assert {row["student_id"] for row in records(path)} == set(NAMES)


def test_an_anonymous_marker_can_find_the_paper_that_holds_the_words(fill):
    rows = [["student_id", "part", "answer"], *(["s1002", *each] for each in RIGHT.items())]
    fill.grade(write(fill.folder / "paper.csv", as_csv(rows)), "--anonymous")
    (row,) = records(fill.results / "marks.csv")
    assert (row["part"], row["name"]) == ("1f", "The paper of s1002")


def test_a_common_cause_does_not_crowd_out_a_rare_one(unmade):
    write(unmade.roster, "id\n" + "".join(f"s{1001 + n}\n" for n in range(30)))
    unmade.edit('[[problem]]\nid = "08-lab-to-field"', "")
    unmade.make()
    for n in range(29):
        unmade.hand_in(f"s{1001 + n}/scan.pdf", PDF)
    unmade.hand_in("s1030/empty.txt", "")
    said = unmade.grade()
    assert "s1001, s1002 and 27 more unmarked: scan.pdf" in said and "s1030 unmarked" in said


def test_each_students_record_is_written_once_however_many_files_they_have(fill, monkeypatch):
    for n in range(200):
        fill.hand_in(f"s1001/{n}.pdf", PDF)
    stored, store = [], Folder.store
    monkeypatch.setattr(Folder, "store", lambda *a: stored.append(a[1]) or store(*a))
    fill.grade()
    assert stored.count("results/answers/s1001.json") == 1


SLIPS = """\
from geocourse.problems import problem

@problem("fill", "Fill")
def fill(q):
    q.number("a", "Stress?", 184.5, "kPa", solution="", slips={"That leaves out the crust.": 180})
    q.number("b", "Price, in thousands of pounds?", 61.3, solution="")
"""


@pytest.mark.parametrize(
    ("answers", "status"),
    [
        ({"1a": 180, "1b": 61.3}, "pending: 1a: it may be a fair rounding, or a known slip"),
        ({"1a": 184, "1b": 61300}, "pending: 1b: its number may be in ones, where thousands"),
        ({"1a": 184, "1b": 99300}, "marked"),
    ],
)
def test_a_doubtful_rounding_and_a_price_in_pounds_wait(tmp_path, answers, status):
    course = Course(tmp_path, ASSIGNMENT, GROUPS, SLIPS)
    course.make()
    course.hand_in("a.ipynb", course.handout("s1001").fill(answers))
    course.grade()
    assert course.outcome("s1001")[0] == "1" and course.outcome("s1001")[1].startswith(status)


def test_copied_numbers_are_flagged_and_honest_mistakes_are_not(unmade, monkeypatch):
    monkeypatch.setattr(_sketches, "_draw", lambda *_: None)
    ids, chance = [f"s{n}" for n in range(1000, 1060)], random.Random(1)
    unmade.edit("08-what-sets-the-pace", "08-when-to-pave")
    write(unmade.roster, "\n".join(["id", *ids]))
    unmade.make()
    rows, copiers = [["student_id", "part", "answer"]], dict(zip(ids[:4], ids[-4:], strict=True))
    for id in ids:
        key = unmade.key(copiers.get(id, id))
        if id in ids[4:-4]:
            key = {
                k: v * chance.choice([1, 1, 0.5, 2, chance.uniform(0.5, 2)]) for k, v in key.items()
            }
        rows += [[id, label, f"{value:.3g}"] for label, value in key.items()]
    unmade.grade(write(unmade.folder / "table.csv", as_csv(rows)))
    found = {id: re.search(r"numbers of (\w+)", r["status"]) for id, r in unmade.grades().items()}
    assert {id: match[1] for id, match in found.items() if match} == copiers
    assert "numbers of s1056" in words(unmade.results / "class.html")
    assert "s1056" not in unmade.feedback("s1000")


def test_the_same_words_are_pointed_out_to_whoever_marks_them(fill):
    for id, note in zip(NAMES, [NOTE, "Creep.", NOTE.upper()], strict=True):
        fill.hand_in(f"{id}.ipynb", work(fill, id, f=note))
    fill.grade()
    told = [
        re.findall(r"same words as that of (\w+)", r["why"])
        for r in records(fill.results / "marks.csv")
    ]
    assert told == [["s1003"], [], ["s1001"]]
    assert "s1003" not in fill.feedback("s1001")
