"""Whether judgement pays in the open project: four ways of playing it, on the same sites.

    python tests/benchmarks/bench_investigation.py [SITES]

No player sees the true ground. Each knows the brief and what it has bought, and chooses among
designs by trying them on its own section, as a student does with `design`. Costs include repairs.
"""

import sys
import time
from collections import Counter
from contextlib import suppress
from itertools import groupby

import numpy as np

from geocourse import InputError, lab
from geocourse.investigation import Project, _plans, _response, _search
from geocourse.problems import find

STATIONS = (8, 14, 20, 26, 32)


def read_cone(cone):
    """Layers by lesson 21's rules: sand has little friction, peat much, and a crust is stiff."""
    ratio = 100 * cone.fs / cone.qc
    soils = np.select(
        [ratio < 1.4, (cone.qc > 750) & (cone.z < 4.5), ratio > 5],
        ["sand", "crust", "peat"],
        "clay",
    )
    layers, end = [], 0
    for soil, run in groupby(soils):
        length = len(list(run))
        end += length
        if length > 1:  # one reading is a boundary, or noise
            layers[-1:] = [layer for layer in layers[-1:] if layer[0] != soil]
            layers.append((str(soil), round(cone.z[end - 1] + 0.05, 2)))
    return layers[:-1]


def is_sound(test):
    at_site = np.interp(np.log(test.sigma0), np.log(test.stress[:9]), test.e[:9])
    return (test.e0 - at_site) / test.e0 < 0.05


def take_clay(site, tests):
    found = []
    for test in [test for test in tests if is_sound(test)] or tests:
        (clay,) = lab.analyse(test.data).specimens
        yields = [value for value in clay.sigma_p.values() if value]
        cv = [value for step in clay.increments[7:9] for value in step.cv.values() if value]
        size = 1 + clay.e0
        found.append(
            [clay.Cc / size, clay.Cs / size, np.median(yields) / test.sigma0, np.median(cv)]
        )
    CR, RR, OCR, cv = np.median(found, axis=0)
    site.soil("clay", CR=CR, RR=RR, OCR=max(OCR, 1.4), cv=cv)


def sample(site, hole, wanted):
    """Test the clay from the top down, until so many samples are sound."""
    tops, tests = [0, *(base for _, base in hole.layers)], []
    clays = [
        (top, base) for top, (soil, base) in zip(tops, hole.layers, strict=False) if soil == "clay"
    ]
    for depth in [z for top, base in clays for z in np.arange(top + 0.5, base - 0.3, 1.2)]:
        if sum(map(is_sound, tests)) < wanted and len(tests) < wanted + 2:
            with suppress(InputError):  # a seam that the driller missed
                tests.append(site.oedometer(hole.name, depth))
    return tests


def build(site, most=0.8):
    """The cheapest design that, on the player's own section, uses `most` of any limit."""
    brief, ground = site._brief, site._ground()
    left = site.budget - site.spent
    for share in (most, 0.9):  # a thinner margin, if that is all that the budget allows
        plan, _ = _search.cheapest(brief, ground, share, hope=1.1)
        if _plans.price(brief, plan) <= left:
            break
    sizes = {name: getattr(plan, name) for name in _plans.RANGES}
    if plan.piles:
        sizes["piles"] = ground.bases.max() + 1.3
    tried = site.design(**sizes, months=plan.lifts[-1][0] or None)
    site.build(min(tried.settlement, 2))


def investigate(site):
    for x in STATIONS:
        site.section(x, read_cone(site.sounding(x)))
    take_clay(site, sample(site, site.borehole(20), 3))


def sensible(site):
    investigate(site)
    build(site)


def guessing(site):
    build(site)


def guessing_safely(site):
    site.design(piles=22)
    site.build(0.015)


def buying_everything(site):
    tests = []
    with suppress(InputError):  # the money runs out
        for y in (12, 4, 20):
            for x in STATIONS:
                cone, hole = site.sounding(x, y), site.borehole(x, y)
                found = sample(site, hole, 3)
                if y == 12:
                    site.section(x, read_cone(cone))
                    tests += found[:1]
    take_clay(site, tests[::2])
    build(site)


PLAYERS = (sensible, guessing, guessing_safely, buying_everything)


class Seen:
    """All that a player may use: the public calls, the brief, and the section that it has drawn."""

    def __init__(self, site):
        self.__site = site

    def __getattr__(self, name):
        assert name[0] != "_" or name in ("_brief", "_ground"), f"{name} is hidden"
        return getattr(self.__site, name)


def play(player, seed):
    site = Project(seed)
    player(Seen(site))
    return site.finish()


def forecasts(count):
    """How often a player's ground gives an accepted forecast in the homework."""
    problem, accepted = find("21-your-own-site"), Counter()
    for question in map(problem.draw, range(count)):
        site, part = Project(question.given["site"]), question.part("g")
        blind = site.design(pads=5).settlement
        investigate(Seen(site))
        informed = site.design(pads=5).settlement
        accepted["with no investigation"] += part.low <= 1000 * blind <= part.high
        accepted["after a sensible one"] += part.low <= 1000 * informed <= part.high
    print("The homework's forecast is accepted:")
    print(", ".join(f"{name} on {n / count:.0%}" for name, n in accepted.items()))


def main(count):
    results, remedies, slowest = {player: [] for player in PLAYERS}, Counter(), 0
    for seed in range(count):
        site, known, _, budget = _search.commission(str(seed))
        start = time.process_time()
        outcome = _response.respond(site.brief, site.ground, known)
        slowest = max(slowest, time.process_time() - start)
        assert outcome.used(site.brief) <= 1 and _plans.price(site.brief, known) + 8000 <= budget
        best = _search.best(str(seed))
        remedies[
            next(n for n in ("piles", "raft", "drains", "fill", "pads") if getattr(best, n))
        ] += 1
        for player in PLAYERS:
            end = play(player, seed)
            results[player].append((end.met, end.cost))
    print(f"{count} sites, all solvable. The slowest build took {slowest:.2f} s.")
    print("Cheapest remedy:", ", ".join(f"{name} {n}" for name, n in remedies.most_common()))
    ours = np.array(results[sensible])[:, 1]
    for player, rows in results.items():
        met, cost = np.array(rows).T
        print(
            f"{player.__name__.replace('_', ' '):18} meets the brief on {met.mean():4.0%}, "
            f"mean cost £{cost.mean():7,.0f}, dearer than sensible on {(cost > ours).mean():4.0%}"
        )
    forecasts(count)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200)
