"""Lesson 14's problems in which the student fits a line to a record, or explains why that works."""

import math
from itertools import combinations
from typing import Any

import numpy as np

from geocourse import measured
from geocourse._text import rounded as r
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank import _superseded
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import day, mm


def _good_lines(s: list[int], bad: int) -> list[float]:
    """The final settlement by each line through two sound points that are well apart."""
    sound = [i for i in range(3, len(s)) if bad not in (i - 1, i)]
    lines = [(j, (s[j] - s[i]) / (s[j - 1] - s[i - 1])) for i, j in combinations(sound, 2)
             if j - i >= 4]
    return [(s[j] - slope * s[j - 1]) / (1 - slope) for j, slope in lines]


def _knocked(draw: Draw) -> dict[str, Any]:
    final, beta, bad = draw.step(600, 900, 10), draw.step(0.76, 0.8, 0.01), draw.pick([5, 6])
    s = [0, round(0.15 * final)]
    s += [round(final * (1 - 0.64 * beta**n) + draw.step(-2, 2, 1)) for n in range(8)]
    s[bad] += round(0.75 * (s[bad + 1] - s[bad]))
    draw.require(0.98 * min(_good_lines(s, bad)) > 1.04 * s[-1])
    return {"s": s, "bad": bad, "step": draw.pick([20, 30, 40])}


@problem("14-plot-the-record", "Plot the record", _knocked, difficulty="design")
def plot_the_record(q: Writer, s: list[int], bad: int, step: int) -> None:
    q.say(
        "This simulated record is from a plate under an embankment with drains. One reading was "
        "written down wrongly. Draw Asaoka's plot from the readings for "
        "which the method holds.",
        Table({"Day": [step * n for n in range(10)], "Fill (m)": [0, 2] + [4] * 8,
               "Settlement (mm)": s}),
    )
    finals = _good_lines(s, bad)
    best = round(float(np.median(finals)))
    q.chart("field_record.asaoka_paper", low=math.floor(s[2] / 100) / 10,
            high=math.ceil(1.35 * s[-1] / 100) / 10)
    q.number(
        "a", "On which day was the bad reading taken?", bad * step * day, "days", tolerance=0.01,
        hints=["Each reading is in two points: once upward, and once across.",
               "Find the two points that lie off the line. Which reading do they share?"],
        slips={"That reading looks wrong only because of the one before it.":
               (bad + 1) * step * day,
               "That reading is good. Look at the next one.": (bad - 1) * step * day,
               "The fill was still rising then. That reading is left out, but is not wrong.":
               step * day},
        solution=steps(
            f"From day {2 * step} the load is constant. Plot each reading against the one before.",
            f"The point ({s[bad - 1]}, {s[bad]}) is above the line of the others, and ({s[bad]}, "
            f"{s[bad + 1]}) is below it.",
            f"Both use the {s[bad]} mm of day {bad * step}. So that is the bad reading.",
        ),
        sensible=(100, 240),
    )
    slope = (best - s[-1]) / (best - s[-2])
    final = q.judgement(
        "b", "Draw your line. What final settlement does it give?", best * mm, "mm",
        accept=(0.98 * min(finals) * mm, 1.02 * max(finals) * mm),
        too_low="That is too small. Leave out the two bad points, and "
                "extend your line until it meets the 45° line.",
        too_high="That is too large. Use only readings under the full fill, "
                 "and leave out the two bad points.",
        hints=[f"The first point is ({s[2]}, {s[3]}), and the last is ({s[-2]}, {s[-1]}).",
               "The final settlement is where your line meets the 45° line."],
        slips={"That is the last reading. Extend the line beyond it.": s[-1] * mm,
               "That is the intercept, β_0. Divide it by 1 − β_1.": best * (1 - slope) * mm,
               "That divides the last reading by 1 − β_1. It is β_0 that goes on top.":
               s[-1] / (1 - slope) * mm},
        solution=steps(
            "Leave out the two bad points, and draw a line through the others.",
            rf"It passes through ({s[-2]}, {s[-1]}), with a slope of about $\beta_1 = "
            f"{slope:.3f}$.",
            rf"$\beta_0 = {s[-1]} - {slope:.3f} \times {s[-2]} \approx {r(best * (1 - slope))}$ mm",
            rf"It meets the 45° line at $s_f = \beta_0/(1 - \beta_1) \approx {best}$ mm.",
            f"Other good lines give from {min(finals):.0f} to {max(finals):.0f} mm.",
        ),
        sensible=(560, 960),
    ) / mm
    method(q, "b", "Each reading is plotted against the one before it.",
           "A straight line is drawn through the points, without the two bad ones.",
           "The line is extended to meet the 45° line.")
    q.construction("b", "field_record.asaoka_drawn", s=np.array(s[2:]) * mm, final=best * mm)
    q.number(
        "c", "By your prediction, what degree of consolidation has been reached?", s[-1] / final,
        "%", hints=["Compare the last reading with your final settlement."],
        slips={"That is the fraction still to come.": 1 - s[-1] / final,
               "That is the slope of your line, β_1. "
               "U is a fraction of the final settlement.": slope,
               "That is upside down. The final settlement goes underneath.": final / s[-1]},
        solution=steps(
            "Divide the last reading by the final settlement.",
            f"$U = {s[-1]}/{r(final)} = {s[-1] / final:.2f}$, or {s[-1] / final:.0%}",
        ),
        sensible=(50, 94),
    )


def _horizon(draw: Draw) -> dict[str, int]:
    if draw.revision == 1:
        return {}
    return {"first": draw.pick([400, 444, 512]), "until": draw.pick([678, 720, 769, 822, 877])}


@problem("14-fill-on-peat", "Predict a real settlement", _horizon, revision=2)
def fill_on_peat(q: Writer, first: int = 400, until: int = 877) -> None:
    record = measured.peat_settlement
    at = {round(t / day): round(s / mm) for t, s in zip(record.t, record.s, strict=True)}
    days = [400, 444, 512, 563, 622]
    q.say(
        "A fill on peat, with drains, was finished on day 379. These are its readings since, "
        "to the nearest 10 mm, with time counted from the start of work.",
        Table({"Day": days, "Settlement (mm)": [at[t] for t in days]}, note=record.note),
    )
    if q.revision == 1:
        _superseded.fill_on_peat(q)
        return
    q.choice(
        "a", "You decide to use the hyperbolic method, with no factor of 0.82. Which is a good "
        "reason for that choice?",
        {"Peat creeps, and the steps of time are not equal": "Creep continues for a long time, as "
         "a hyperbola does. Asaoka's method would also need readings at equal steps.",
         "The hyperbola always fits a record more closely": "Both methods can fit a record well. "
         "A good fit does not prove a good prediction.",
         "The hyperbola works even while the load is changing": "Both methods need a constant "
         "load. That is why only the readings after day 379 are given.",
         "The settlement here follows Terzaghi's curve exactly": "Then you would need the factor "
         "of 0.82, or Asaoka's method. What else does this soil do?"},
        hints=["What does Asaoka's method need? When is the factor of 0.82 used?"],
    )
    y1, y2 = first / at[first], 622 / at[622]
    b = (y2 - y1) / (622 - first)
    y = y2 + b * (until - 622)
    more = until / y - at[622]
    q.number(
        "b", f"Fit a hyperbola through the readings of days {first} and 622. How much more will "
        f"the fill settle between day 622 and day {until}?", more * mm, "mm", tolerance=0.03,
        absolute=2,
        hints=["Find t/s on both days. Keep five figures, "
               "because the answer is a small difference.",
               f"Extend that straight line to day {until}, and turn t/s back into s."],
        slips={"That is the whole settlement. Subtract the reading on day 622.": until / y * mm,
               "That is all that is still to come. Some of it comes later.": (1 / b - at[622]) * mm,
               "That keeps the speed constant, but settlement slows.":
               (at[622] - at[first]) * (until - 622) / (622 - first) * mm,
               f"That counts from day {first}. Count from day 622.": (until / y - at[first]) * mm},
        solution=steps(
            "Find $t/s$ for each reading, in days/mm.",
            f"${first}/{at[first]} = {y1:.5f}$ and $622/{at[622]} = {y2:.5f}$",
            rf"$b = \dfrac{{{y2:.5f} - {y1:.5f}}}{{622 - {first}}} = {b:.7f}$",
            rf"On day {until}, $t/s = {y2:.5f} + {b:.7f} \times {until - 622}$ $= {y:.5f}$.",
            f"$s = {until}/{y:.5f} = {until / y:.0f}$ mm",
            f"That is ${until / y:.0f} - {at[622]} = {more:.0f}$ mm more. The plate measured "
            f"{at[until] - at[622]} mm more.",
        ),
        sensible=(20, 140),
    )


def _scattered(draw: Draw) -> dict[str, Any]:
    final, beta = draw.step(500, 1100, 10), draw.step(0.8, 0.88, 0.01)
    return {"s": [round(final * (1 - 0.6 * beta**n) + draw.step(-3, 3, 1)) for n in range(12)]}


@problem("14-fit-a-line", "Python: fit Asaoka's line", _scattered, difficulty="routine")
def fit_a_line(q: Writer, s: list[int]) -> None:
    q.say(
        "These simulated readings, in mm, were taken 30 days apart under a constant load. Build "
        "the two lists for Asaoka's plot, and fit a line to all the points with np.polyfit.",
        f"readings = {s}",
    )
    slope, intercept = np.polyfit(s[:-1], s[1:], 1)
    q.number(
        "a", "What is β_1? Give it to four decimal places.", slope, decimals=4, tolerance=0.0005,
        hints=["The earlier readings go across, and the later ones go up.",
               "np.polyfit(earlier, later, 1) gives the slope first."],
        slips={"The two lists are in the wrong order.": np.polyfit(s[1:], s[:-1], 1)[0],
               "That is the intercept. The slope comes first.": intercept,
               "That uses only the first point and the last. Fit them all.":
               (s[-1] - s[1]) / (s[-2] - s[0])},
        solution=steps(
            "The list earlier has all the readings except the last. "
            "The list later has all except the first.",
            rf"np.polyfit(earlier, later, 1) gives $\beta_1 = {slope:.4f}$ and $\beta_0 = "
            f"{intercept:.2f}$ mm.",
        ),
        sensible=(0.75, 0.92),
    )
    final = intercept / (1 - slope)
    q.number(
        "b", "What is the final settlement, to the nearest millimetre?", final * mm, "mm",
        decimals=0, tolerance=0.002,
        hints=["The final settlement is β_0/(1 − β_1). Do not round the two values first."],
        slips={"That is the intercept, β_0. Divide it by 1 − β_1.": intercept * mm,
               "That has no brackets round 1 − β_1.": (intercept - slope) * mm,
               "That is the last reading. Extend the line beyond it.": s[-1] * mm},
        solution=steps(
            r"$s_f = \beta_0/(1 - \beta_1)$",
            f"$s_f = {intercept:.2f}/(1 - {slope:.4f}) = {final:.0f}$ mm",
        ),
        sensible=(450, 1200),
    )


@problem("14-explain-asaoka", "Why Asaoka's method works", difficulty="concept")
def explain_asaoka(q: Writer) -> None:
    q.say("Under a constant load, the settlement still to come is proportional to exp(−λt).")
    q.written(
        "a", "Show that readings at equal steps of time lie on a straight line in Asaoka's plot, "
        "and find the final settlement from that line.",
        hints=["By what factor does one step multiply the settlement that is still to come?"],
        solution=steps(
            r"Each step multiplies what is still to come by $\beta_1 = \exp(-\lambda\Delta t)$.",
            r"$s_f - s_i = \beta_1(s_f - s_{i-1})$",
            r"So $s_i = \beta_0 + \beta_1 s_{i-1}$, with $\beta_0 = s_f(1 - \beta_1)$. That is "
            "a straight line.",
            r"$s_f = \beta_0/(1 - \beta_1)$, which is where it meets the 45° line.",
        ),
    )
    q.scheme(
        "a",
        "Each step multiplies the settlement still to come by the same factor",
        "So each reading is a constant, plus β_1 times the reading before",
        "The final settlement is β_0/(1 − β_1), at the 45° line",
    )
    q.written(
        "b", "Give two cases in which the method predicts too small a settlement, with the reason "
        "for each.",
        hints=["When is the settlement still to come not one exponential?"],
        solution=steps(
            "Any two of these.",
            r"Early readings, without drains: below about 60%, settlement follows $\sqrt{t}$, "
            "and the method treats its slowing as a sign of the end.",
            "Creep: it continues after primary consolidation, and has no final value.",
            "Layered ground: a fast layer controls the record, and hides a slow one.",
        ),
    )
    q.scheme("b", "One case, with its reason", "A second case, with its reason")
