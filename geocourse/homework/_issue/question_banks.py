"""From an assignment to a question bank for Moodle or Canvas."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from geocourse._text import markup
from geocourse.homework import _assignment, _contract, _formulas, _sketches
from geocourse.homework._assignment import Assignment
from geocourse.homework._folder import Track, create, untracked
from geocourse.homework._following import moved_by
from geocourse.homework._quiz import Group, going_on, passing, stages
from geocourse.homework._sketches import Sketched
from geocourse.homework._systems import canvas, moodle
from geocourse.problems import Problem


def export(
    file: Path, system: str, variants: int, out: Path, track: Track = untracked
) -> list[Group]:
    """Write a bank with `variants` draws of each problem."""
    assignment, problems, _ = _assignment.read(file)
    draws = [
        [
            assignment.draw(n, problem, _contract.variant_seed(assignment.seed, n, f"bank {which}"))
            for n, problem in enumerate(problems, 1)
        ]
        for which in range(variants)
    ]
    drawn = _sketches.drawn(draws, variants)
    papers = [paper for _, paper in zip(track(draws, "Drawing"), drawn, strict=True)]
    groups = [
        group
        for n, problem in enumerate(problems, 1)
        for group in _groups(assignment, n, problem, [paper[n - 1] for paper in papers], system)
    ]
    create(out, (moodle if system == "moodle" else canvas).question_bank(assignment, groups))
    return groups


def _groups(
    assignment: Assignment, number: int, problem: Problem, variants: Sketched, system: str
) -> Iterator[Group]:
    entry, stated = assignment.entries[number - 1], frozenset[str]()
    for keys in stages(variants[0][0].parts, singly=system == "qti"):
        named = "" if len(keys) == len(entry.slots) else f" ({', '.join(keys)})"
        points, last = {key: entry.points[key] for key in keys}, keys[-1]
        group = Group(
            f"{number}. {_formulas.as_text(markup(entry.title))}{named}", points, variants, stated
        )
        if entry.slots[last].kind == "design" and any(
            moved_by(problem, q, last) for q, _ in variants
        ):
            asked = [question.part(last) for question, _ in variants if points[last]]
            if asked:
                variants = [(going_on(problem, q, last, stated, asked), s) for q, s in variants]
                shares = [passing(question.part(last).answer, asked) for question, _ in variants]
                group = replace(group, given_away=fmean(shares))
            stated |= {last}
        yield group
