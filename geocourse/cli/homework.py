"""`geocourse homework`: set, mark and export homework."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import click

from geocourse.cli._paper import paper

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_NEW_FILE = click.Path(dir_okay=False, path_type=Path)
_STATUSES = {
    "marked": "",
    "check": "marked, with something to look at",
    "pending": "waiting for your marks",
    "unmarked": "nothing that could be marked, so no score",
    "missing": "no file found, so no score",
}
_DIFFICULTIES = ("concept", "routine", "standard", "design", "examination")  # the bank loads slowly
_MOST_LISTED, _MOST_ALIKE = 20, 3


def _track(items: Sequence[Any], doing: str) -> Iterable[Any]:
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    return track(items, doing, console=console, transient=True) if console.is_terminal else items


def _count(number: int, thing: str) -> str:
    return f"1 {thing}" if number == 1 else f"{number} {thing}s"


def _files(folder: Path, files: dict[str, str]) -> None:
    width = max(len(str(folder / name)) for name in files)
    for name, what in files.items():
        click.echo(f"  {folder / name!s:{width}}  {what}")


@click.group()
def homework() -> None:
    """Set and mark homework in which each student has their own numbers."""


homework.add_command(paper)


@homework.command("list")
@click.option("--lesson", type=int, help="Only this lesson's problems.")
@click.option("--difficulty", type=click.Choice(_DIFFICULTIES))
def list_problems(lesson: int | None, difficulty: str | None) -> None:
    """Show the problem bank by lesson and difficulty."""
    from geocourse.problems import problems

    found = [p for p in problems(lesson) if difficulty in (None, p.difficulty)]
    if not found:
        raise click.ClickException("The bank has no such problems.")
    width, last = max(len(p.id) for p in found), None
    for problem in sorted(found, key=lambda p: (p.id[:2], _DIFFICULTIES.index(p.difficulty))):
        if problem.id[:2] != last:
            last = problem.id[:2]
            examined = problem.difficulty == "examination"
            click.secho("Examination questions" if examined else f"Lesson {last}", bold=True)
        parts = problem.draw().parts
        written = sum(part.kind == "written" for part in parts)
        size = _count(len(parts), "part") + (f", {written} written" if written else "")
        click.echo(f"  {problem.id:{width}}  {problem.difficulty:8}  {problem.title} ({size})")


@homework.command()
@click.argument("file", type=_NEW_FILE)
@click.option("--title", default="Homework 1", show_default=True)
@click.option(
    "--lesson", "lessons", type=int, multiple=True, help="Set all of a lesson's problems."
)
@click.option("--problem", "ids", metavar="ID", multiple=True, help="Set this problem.")
def new(file: Path, title: str, lessons: tuple[int, ...], ids: tuple[str, ...]) -> None:
    """Write an assignment to FILE, a .toml that works as it stands.

    --lesson and --problem may each be given more than once.
    """
    from geocourse.homework._assignment import template
    from geocourse.homework._folder import create
    from geocourse.problems import problems

    for lesson in lessons:
        if not problems(lesson):
            raise click.ClickException(f"The bank has no problems for lesson {lesson}.")
    chosen = [problem.id for lesson in lessons for problem in problems(lesson)]
    create(file, template(title, [*chosen, *ids]).encode())
    click.echo(f"Wrote {file}. Edit it if you wish, then:")
    click.echo(f"  geocourse homework make {file} --roster ROSTER --out {file.with_suffix('')}")


@homework.command()
@click.argument("file", type=_FILE)
@click.option(
    "--roster", type=_FILE, required=True, help="CSV or Excel: id,name, Canvas or Moodle."
)
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), required=True)
@click.option("--id-column", metavar="HEADING", help="The roster's column of student ids.")
@click.option("--leave-out", metavar="ID", multiple=True, help="Someone listed who is no student.")
def make(file: Path, roster: Path, out: Path, **options: Any) -> None:
    """Write a page and a notebook for the class, handouts, solutions and a key.

    Run it again to add late students, or to change points or tolerances.
    """
    from geocourse.homework._issue.make import make

    made = make(file, roster, out, track=_track, **options)
    added = f" ({made.added} new)" if made.added < len(made.students) else ""
    click.echo(
        f"{made.assignment.title}: {_count(len(made.students), 'student')}{added}, "
        f"{_count(len(made.assignment.slots), 'part')}, {made.assignment.total:g} points."
    )
    columns = " or else ".join(map(repr, made.id_columns))
    click.echo(f"Ids, such as {made.students[0].id}, are from the column {columns}.")
    files = {
        "homework.html": "one page to post, in which a student types that id; it needs no Python",
        "class.ipynb": "the same, as a notebook",
        "handouts": "or a notebook and a printable page for each student",
        "instructor": "solutions and key.csv: keep these to yourself",
    }
    _files(out, files)
    for note in made.notes:
        click.echo(note)


@homework.command()
@click.argument("folder", metavar="DIR", type=click.Path(exists=True, path_type=Path))
@click.argument("submissions", nargs=-1, type=click.Path(exists=True, path_type=Path))
@click.option("--gradebook", type=_FILE, help="A Canvas gradebook or Moodle worksheet to fill in.")
@click.option(
    "--column", metavar="NAME", help="The Canvas assignment, if not the homework's title."
)
@click.option(
    "--owner",
    nargs=2,
    multiple=True,
    metavar="WORDS ID",
    help="Files with these words in their path are this student's.",
)
@click.option("--marks", type=_FILE, multiple=True, help="Marks that written.html saved.")
@click.option("--solutions/--no-solutions", default=None, help="Show worked solutions in feedback.")
@click.option("--anonymous/--no-anonymous", default=None, help="Show codes in place of names.")
@click.option("--afresh", is_flag=True, help="Forget files read before. Your own marks are kept.")
def grade(folder: Path, submissions: tuple[Path, ...], **options: Any) -> None:
    """Mark SUBMISSIONS: folders, files, Canvas or Moodle zips, or a table of answers.

    No student's code is run. What earlier runs read is kept, so give late work alone, or nothing
    to mark again. --gradebook, --solutions and --anonymous are remembered too.
    """
    from geocourse.homework._grade import run
    from geocourse.homework._wording import few

    graded = run.grade(folder, submissions, track=_track, **options)
    summary, assignment = graded.summary, graded.assignment
    mean = f", mean {summary.mean:.1f} out of {assignment.total:g}" if summary.scores else ""
    click.echo(f"{assignment.title}: {_count(summary.statuses.total(), 'student')}{mean}.")
    for status, meaning in _STATUSES.items():
        if summary.statuses[status]:
            click.echo(f"{summary.statuses[status]:6} {status:9} {meaning}".rstrip())
    lines = [f"{file} is nobody's: {cause}" for file, cause in graded.unclaimed]
    alike: dict[str, list[str]] = {}
    for flag in summary.flagged:
        alike.setdefault(f"{flag.status}: {flag.cause}", []).append(flag.id)
    for cause, ids in alike.items():  # one common cause must not crowd out the rest
        lines += [f"{who} {cause}" for who in ([few(ids, 2)] if len(ids) > _MOST_ALIKE else ids)]
    for line in lines[:_MOST_LISTED]:
        click.echo(line if len(line) < 200 else f"{line:.197}...")
    if len(lines) > _MOST_LISTED:
        click.echo(f"... and {len(lines) - _MOST_LISTED} more, which class.html lists.")
    for note in graded.notes:
        click.echo(note)
    to_do = f"{_count(graded.waiting, 'row')} to fill in; then grade again"
    files = {
        "grades.csv": "every mark",
        "class.html": "who needs attention, and what cost most",
        "feedback": "a page for each student",
        "marks.csv": to_do if graded.waiting else "for any corrections",
    }
    if summary.names.anonymous:
        for name in ("grades.csv", "feedback"):
            files[name] += "; this has names, so open it last"
    if graded.written:
        files["written.html"] = f"{_count(graded.written, 'written answer')}, a question at a time"
    _files(folder / "results", files | dict.fromkeys(graded.uploads, "to upload"))


@homework.command()
@click.argument("file", type=_FILE)
@click.option("--format", "system", type=click.Choice(["moodle", "qti"]), required=True)
@click.option("--variants", type=click.IntRange(1, 1000), default=20, show_default=True)
@click.option("--out", type=_NEW_FILE, required=True, help="A .xml for Moodle, a .zip for QTI.")
def export(file: Path, system: str, variants: int, out: Path) -> None:
    """Write a question bank for a Moodle or Canvas (QTI) quiz."""
    from geocourse.homework._issue import question_banks

    groups = question_banks.export(file, system, variants, out, _track)
    click.echo(f"Wrote {out}, with {_count(variants, 'variant')} of each of these:")
    for group in groups:
        click.echo(f"  {group.name}  [out of {sum(group.points.values()):.4g}]")
        if group.given_away > 0.05:
            share = f"{group.given_away:.0%} of the time"
            click.echo(f"    A later question states a value that passes this one {share}.")
