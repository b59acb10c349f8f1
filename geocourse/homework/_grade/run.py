"""From what was handed in to grades, feedback and a filled gradebook."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import tee
from pathlib import Path

from geocourse._errors import InputError
from geocourse.homework import _pages, _sketches
from geocourse.homework._assignment import Assignment
from geocourse.homework._folder import MANIFEST, Folder, Track, untracked
from geocourse.homework._grade.copying import Copying
from geocourse.homework._grade.corrections import Corrections
from geocourse.homework._grade.feedback import Feedback
from geocourse.homework._grade.gradebook import FILLED, Gradebook
from geocourse.homework._grade.grades import Grades
from geocourse.homework._grade.inbox import Inbox
from geocourse.homework._grade.names import Names
from geocourse.homework._grade.results import Result
from geocourse.homework._grade.scoring import Marker
from geocourse.homework._grade.summary import Summary
from geocourse.homework._grade.versions import Versions
from geocourse.homework._grade.written import Written
from geocourse.homework._people import Directory, Student
from geocourse.homework._systems.common import Standing, Upload
from geocourse.homework._wording import few

_OPTIONS = "results/answers/.options.json"
_CUT_SHORT = "Reading was cut short, so some work is not marked yet. Give this again: {}."
_OUTDATED = (
    "grades.csv had marks from an earlier run, which were not taken: {}. It may have been saved "
    "late. If you meant them, put them in marks.csv."
)
_ANONYMOUS = "Codes stand for students. When marking is over, --no-anonymous shows who they are."
_ADOPTED = "Marks changed in grades.csv, now kept in marks.csv"
_REFILLED = "gradebook.csv was filled again, from the download that you gave before."
_STALE = "gradebook.csv is from an earlier run: give --gradebook to fill it again."
_UNSENT = (
    "No zip can take the feedback for {}: send their pages yourself. If they worked in Moodle's "
    "groups, give the worksheet with --gradebook."
)


@dataclass(frozen=True)
class Graded:
    assignment: Assignment
    summary: Summary
    unclaimed: list[list[str]]
    waiting: int  # rows of marks.csv
    written: int  # answers in written.html
    uploads: list[str]  # files in results/ for a course system
    notes: list[str]


def grade(
    root: Path,
    sources: Sequence[Path] = (),
    *,
    gradebook: Path | None = None,
    column: str | None = None,
    owner: Sequence[tuple[str, str]] = (),
    marks: Sequence[Path] = (),
    solutions: bool | None = None,
    anonymous: bool | None = None,
    afresh: bool = False,
    track: Track = untracked,
) -> Graded:
    """Read `sources`, then mark all that has been read so far. An option left None is as before."""
    with Folder(root) as folder:
        assignment, students = _made(folder, sources)
        directory, names = Directory(students), Names(assignment, students)
        book = Gradebook.given_or_kept(gradebook, column, folder, assignment, directory)
        grades = Grades(folder, assignment)
        corrections = Corrections(folder, assignment, directory, names)
        corrections.adopt(grades.edits(directory))
        for path in marks:
            corrections.merge(path)
        inbox = Inbox(folder, assignment, directory, afresh=afresh)
        inbox.assign(dict(owner), sources)
        for source in sources:
            inbox.collect(source, track)
        inbox.index(students)
        if book:
            book.tie(inbox)
        options = _remembered(folder, solutions=solutions, anonymous=anonymous)
        hidden = inbox.anonymous or bool(book and book.anonymous)
        names.anonymous = options.get("anonymous", hidden)

        marker, summary, earlier = Marker(folder, assignment), Summary(assignment, names), 0
        copying, written = Copying(students, marker, inbox), Written(assignment, names)

        def marked(student: Student) -> Result:
            result = Versions(student, inbox.of(student), marker, inbox.owners, directory).result()
            _remark(result, book.standings(student) if book else [], inbox)
            copying.look_at(result)
            corrections.apply(result)
            return result

        solutions = options.get("solutions", False)
        results, ahead = tee(map(marked, students))
        papers = (result.questions if solutions else [] for result in ahead)
        solved = _sketches.constructions(papers, len(students), folder)
        with Feedback(folder, assignment, solutions=solutions) as feedback:
            for student, result, figures in zip(
                track(students, "Marking"), results, solved, strict=True
            ):
                for collection in (grades, summary, written):
                    collection.add(result)
                standings = book.standings(student) if book else []
                feedback.add(result, _addresses(result, standings, inbox), figures)
                if result.submission and not result.team and student.id not in inbox.heard_from:
                    earlier += 1
        corrections.save()  # before grades.csv, so that a correction is always in one of them
        grades.save()
        written.save(folder)
        page = _pages.render("class.html", assignment=assignment, summary=summary, inbox=inbox)
        folder.write("results/class.html", page)
        told = book.fill(folder, summary.scores, names) if book else []

    unsent = names.some(feedback.unsent)
    notes = [
        (names.anonymous, _ANONYMOUS),
        (inbox.empty, "No submissions have been read yet: give their folder or zip after DIR."),
        (inbox.cut_short, _CUT_SHORT.format(few(inbox.cut_short))),
        (sources and earlier, f"Students marked from files that an earlier run read: {earlier}."),
        (inbox.unclaimed, "To say whose a file is, mark it again with --owner WORDS ID."),
        (corrections.adopted, f"{_ADOPTED}: {corrections.adopted}."),
        (grades.outdated, _OUTDATED.format(names.listed(grades.outdated))),
        (grades.changed, f"Final scores that have changed: {names.listed(grades.changed, 20)}."),
        (folder.edited, f"Files that you had edited are kept as {few(folder.edited)}."),
        (unsent and (book or feedback.expected), _UNSENT.format(unsent)),
        (not gradebook and (root / FILLED).exists(), _REFILLED if book else _STALE),
    ]
    said = [*marker.warnings, *(note for applies, note in notes if applies), *told]
    uploads = ["gradebook.csv", *feedback.zips] if book else list(feedback.zips)
    waiting = len(corrections.asked)
    return Graded(assignment, summary, inbox.unclaimed, waiting, written.count, uploads, said)


def _remembered(folder: Folder, **given: bool | None) -> dict[str, bool]:
    options = (folder.load(_OPTIONS) or {}).get("options", {})
    if changed := {name: value for name, value in given.items() if value is not None}:
        folder.store(_OPTIONS, {"options": options | changed})
    return options | changed


def _made(folder: Folder, sources: Sequence[Path]) -> tuple[Assignment, list[Student]]:
    root = folder.root
    assignment, students = folder.manifest() or (None, [])
    if assignment is None or not students:
        raise InputError(f"{root} has no finished {MANIFEST}. Give the folder that `make` wrote.")
    if inner := [s for s in sources if root.resolve().is_relative_to(s.resolve())]:
        raise InputError(f"{inner[0]} holds the homework itself. Give the students' files alone.")
    return assignment, students


def _remark(result: Result, standings: Sequence[Standing], inbox: Inbox) -> None:
    """Add what the gradebook says of the work, and any sign that missing work did come in."""
    if result.submission:
        said = (remark for standing in standings for remark in standing.remarks)
        result.remarks = list(dict.fromkeys([*result.remarks, *said]))
    elif inbox.cut_short:
        result.remarks.append("the reading of the files was cut short")
    elif any(standing.handed_in for standing in standings):
        result.remarks.append("Moodle lists a submission, but no file of it has been read")
    elif inbox.unclaimed:
        result.remarks.append("it may be among the files that are nobody's")


def _addresses(result: Result, standings: Sequence[Standing], inbox: Inbox) -> list[Upload]:
    """Where a student's feedback goes. A group's number must never be taken for a person's."""
    file, owners = result.submission, inbox.owners
    if not file or not file.upload or result.team or owners.other_name(file, result.student):
        return [standing.upload for standing in standings if standing.upload]
    upload = file.upload
    shared = owners.anonymous(upload) and not inbox.behind(upload.name, upload.user)
    return [] if shared else [upload]
