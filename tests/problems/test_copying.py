"""A friend's value passes a judged part less than one time in five.

`python -m tests.problems.test_copying 400` prints how often it does for each, among 400 students.
"""

import sys

import numpy as np
import pytest

from geocourse.problems import problems

# A number in form, but either of two constructions is accepted, so its range is as wide.
CONSTRUCTED = {"15-workshop": "e"}


def copied(problem, students=60):
    """For each judged part, the share of pairs of students in which one's value suits the other."""
    keys = [p.key for p in problem.draw().parts if p.judged or p.key == CONSTRUCTED.get(problem.id)]
    questions = [problem.draw(seed) for seed in range(students)] if keys else []
    shares = {}
    for key in keys:
        parts = [question.part(key) for question in questions]
        low, value, high = np.array([[part.low, part.answer, part.high] for part in parts]).T
        suits = (low[:, None] <= value) & (value <= high[:, None])
        shares[key] = suits[~np.eye(students, dtype=bool)].mean()
    return shares


@pytest.mark.parametrize("problem", problems(), ids=lambda problem: problem.id)
def test_a_friends_value_seldom_passes(problem):
    assert {key: share for key, share in copied(problem).items() if share >= 0.2} == {}


if __name__ == "__main__":
    for problem in problems():
        for key, share in copied(problem, *map(int, sys.argv[1:])).items():
            print(f"{problem.id} ({key}): {share:.1%}", flush=True)
