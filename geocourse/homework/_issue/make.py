"""From an assignment and a roster to handouts, solutions and a key."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import tee
from pathlib import Path

from geocourse import _disk
from geocourse._errors import InputError
from geocourse.homework import _assignment, _contract, _following, _pages, _roster, _sketches
from geocourse.homework._assignment import Assignment
from geocourse.homework._folder import OWN_PROBLEMS, Folder, Track, untracked
from geocourse.homework._issue import browser, handouts
from geocourse.homework._people import Directory, Student
from geocourse.homework._sketches import Sketch, Sketched
from geocourse.homework._wording import few
from geocourse.problems import Problem, Question
from geocourse.sheets import fold


@dataclass(frozen=True)
class Made:
    assignment: Assignment
    students: list[Student]
    added: int
    id_columns: list[str]
    notes: list[str]


def make(
    file: Path,
    roster: Path,
    out: Path,
    id_column: str | None = None,
    leave_out: Sequence[str] = (),
    track: Track = untracked,
) -> Made:
    """Write the homework's folder, or add to it. No student's numbers ever change."""
    with Folder(out) as folder:
        before, students = folder.manifest() or (None, [])
        assignment, problems, source = _assignment.read(file, before)
        listing = _roster.read(roster, id_column)
        own = _own_variants(assignment, problems)
        known = {student.id for student in students}
        redraw = _revised(folder, before or assignment, assignment, source)
        notes = [
            f"{note} If names look wrong, save it as UTF-8." for note in listing.table.sheet.notes
        ]
        notes += _enrol(students, list(listing.students.values()))
        students = _without(students, leave_out)
        for student in students if redraw else []:  # refuse before anything is written
            _questions(folder, assignment, problems, student, redraw)
        if not known:
            folder.store_manifest(assignment, [])  # a run that is cut short still claims `out`
        key = _hand_out(folder, assignment, problems, students, redraw, track)
        folder.write("class.ipynb", handouts.for_class(assignment, problems, own), keep_edits=True)
        blank = [key[0], *([id, label, "", unit] for id, label, _, unit in key[1:])]
        for name, table in (("key", key), ("blank_answers", blank)):
            folder.write(f"instructor/{name}.csv", _disk.as_csv(table), keep_edits=True)
        if source:
            _disk.save(out / OWN_PROBLEMS, source)
        folder.store_manifest(assignment, students)
    if folder.edited:
        notes.append(
            f"Left as you edited them: {few(folder.edited)}. Delete one to have it remade."
        )
    if own and assignment.self_checks:
        notes.append("Your own problems have no self-check, as the notebooks hold no answers.")
    if listing.table.advice and not leave_out:
        notes.append(listing.table.advice)
    added = len({student.id for student in students} - known)
    return Made(assignment, students, added, listing.id_columns, notes)


def _hand_out(
    folder: Folder,
    assignment: Assignment,
    problems: Sequence[Problem],
    students: Sequence[Student],
    redraw: set[int],
    track: Track,
) -> list[list[str | float | None]]:
    """Write each student's files, and return the key to them all."""
    papers, again = tee(_questions(folder, assignment, problems, s, redraw) for s in students)
    drawn = _sketches.drawn(papers, len(students), live=True)
    solved = _sketches.constructions(again, len(students), folder)
    key: list[list[str | float | None]] = [["student_id", "part", "answer", "unit"]]
    with browser.page(folder, assignment) as add_to_page:
        tracked = track(students, "Making handouts")
        for student, paper, figures in zip(tracked, drawn, solved, strict=True):
            _write(folder, assignment, problems, student, paper, figures)
            add_to_page(student, paper)
            parts = (part for question, _ in paper for part in question.parts)
            for (label, slot), part in zip(assignment.slots.items(), parts, strict=True):
                key.append([student.id, label, part.answer, slot.unit])
    return key


def _own_variants(assignment: Assignment, problems: Sequence[Problem]) -> dict[int, list[Question]]:
    """Every draw of each of the instructor's own problems, by the problem's number."""
    return {
        number: [
            assignment.draw(number, problem, _contract.variant_seed(assignment.seed, number, which))
            for which in range(_contract.OWN_VARIANTS)
        ]
        for number, problem in enumerate(problems, 1)
        if assignment.entries[number - 1].own
    }


def _without(students: list[Student], leave_out: Sequence[str]) -> list[Student]:
    directory = Directory(students)
    for who in leave_out:
        if not (found := directory.by_id(who) or directory.by_name(who)):
            raise InputError(f"--leave-out {who!r} is not the id or the name of one person listed.")
        students = [student for student in students if student is not found]
    if not students:
        raise InputError("--leave-out leaves nobody.")
    return students


def _other_numbers(folder: Folder) -> InputError:
    return InputError(
        f"{folder.root} holds a homework with another seed, or other problems or numbers, and "
        "students may have it already. It was left as it is: give another folder with --out."
    )


def _revised(folder: Folder, before: Assignment, now: Assignment, source: bytes) -> set[int]:
    """The problems whose tolerances or code the instructor has changed since the last run."""
    then, wanted = (
        (a.seed, [(e.id, e.own or e.revision, e.own, e.fingerprint, e.slots) for e in a.entries])
        for a in (before, now)
    )
    if then != wanted:
        raise _other_numbers(folder)
    kept = folder.root / OWN_PROBLEMS
    rewritten = not kept.exists() or kept.read_bytes() != source
    return {
        number
        for number, (old, new) in enumerate(zip(before.entries, now.entries, strict=True), 1)
        if old.tolerances != new.tolerances or (new.own and rewritten)
    }


def _enrol(students: list[Student], roster: Sequence[Student]) -> list[str]:
    """Add the roster to `students`. Nobody is dropped by being absent, and nobody's id changes."""
    by_id = {fold(student.id): student for student in students}
    by_system = {a: s for s in students for a in s.system_ids}
    directory = Directory(students)
    listed = {fold(new.id) for new in roster}
    absent, notes = dict(by_id), []
    for new in roster:
        old = by_id.get(fold(new.id))
        if old is None:  # the same person under another id: one that lost its zeros, say
            others = [directory.by_id(new.id), *map(by_system.get, new.aliases)]
            others += map(directory.exactly, new.aliases)
            old = next((s for s in others if s and fold(s.id) not in listed), None)
        if old is None:
            students.append(new)
            continue
        if fold(old.id) != fold(new.id):
            notes.append(f"{new.id} keeps the id {old.id}, from which their numbers were drawn.")
        old.name, old.groups = new.name or old.name, new.groups or old.groups
        old.aliases = [
            a for a in dict.fromkeys([*old.aliases, new.id, *new.aliases]) if a != old.id
        ]
        absent.pop(fold(old.id), None)
    if absent:
        notes.append(f"Not on this roster, but kept: {few([s.id for s in absent.values()])}.")
    return notes


def _questions(
    folder: Folder,
    assignment: Assignment,
    problems: Sequence[Problem],
    student: Student,
    redraw: set[int],
) -> list[Question]:
    """The student's stored questions, or new ones."""
    stored = folder.questions(student.id, assignment)
    questions = []
    for number, problem in enumerate(problems, 1):
        old = stored[number - 1] if stored else None
        if old is None or number in redraw:
            new = assignment.draw_for(student.id, number, problem)
            if old and _asked(old) != _asked(new):
                raise _other_numbers(folder)
            old = new
        questions.append(old)
    return questions


def _asked(question: Question) -> object:
    return question.given, [part.options for part in question.parts]


def _write(
    folder: Folder,
    assignment: Assignment,
    problems: Sequence[Problem],
    student: Student,
    paper: Sketched,
    figures: dict[str, Sketch | None],
) -> None:
    name, stamp = _contract.slug(student.id), _contract.stamp(assignment.code, student.id)
    questions = [question for question, _ in paper]
    following = {
        f"{number}{part.key}": _following.across(problem, question, part)
        for number, (problem, question) in enumerate(zip(problems, questions, strict=True), 1)
        for part in question.parts[:-1]
        if part.kind == "design" and _following.reproduces(problem, question)
    }
    page = partial(
        _pages.render,
        "paper.html",
        assignment=assignment,
        student=student,
        paper=paper,
        stamp=stamp,
    )
    files = {
        f"handouts/{name}.ipynb": handouts.handout(assignment, student, paper),
        f"handouts/{name}.html": page(solutions=False),
        f"instructor/solutions/{name}.html": page(
            solutions=True, following=following, figures=figures
        ),
    }
    folder.store_questions(student.id, questions)
    for file, content in files.items():
        folder.write(file, content, keep_edits=True)
