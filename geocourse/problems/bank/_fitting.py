"""Problems on measuring the coefficient of consolidation."""

import math
from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas.coefficient import log_time, root_time, simulated_increment
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import minute, mm

_YEAR = "A year is 525,960 minutes."
_UNSQUARED = "That is √t_90, as read from the axis. Square it."
_ROOTED = "That takes the square root of the axis again. Square it."


def _cv(
    q: Writer, key: str, U: int, t: float, Hdr: float, method: str, wide: bool = False,
    found: str = "",
) -> float:
    """Ask for cv from the time t to U per cent, which the solution's line `found` may work out.

    A `wide` range is that of a first revision.
    """
    T, other = (0.197, 0.848) if U == 50 else (0.848, 0.197)
    cv = T * Hdr**2 / t
    twice = {"That multiplies √t_90 by 1.15. The second line has done that already.": cv / 1.15**2}
    return q.number(
        key,
        f"What is c_v by the {method} method?",
        cv,
        "m²/yr",
        absolute=0.05 if wide and cv >= 1 else 0,
        hints=[f"c_v = T_{U} H_dr²/t_{U}, and T_{U} = {T}.", f"Work in metres and years. {_YEAR}"],
        slips={
            "That takes the whole height as the drainage path. Both faces drain.": 4 * cv,
            f"That uses {other}, the other method's time factor. For {U}% it is {T}.": cv
            * other
            / T,
            'That is in mm² a minute. Convert it, or give that as the unit: "mm2/min".': cv
            * minute
            / mm**2,
            f"That divides by √t_{U}. Square it first.": cv * math.sqrt(t / minute),
            f"That is in m² a minute. {_YEAR}": cv * minute,
            f"That puts U in place of the time factor. For {U}%, T_v is {T}.": cv * U / 100 / T,
            "The drainage path has not been squared.": cv / Hdr,
            "That halves the drainage path again. It is half the height already.": cv / 4,
            **(twice if U == 90 else {}),
        },
        solution=steps(
            f"{found}The drainage path is {Hdr:.4g} m. For {U}%, $T_v = {T}$. {_YEAR}",
            "$c_v = T_v H_{dr}^2/t$",
            rf"$c_v = \dfrac{{{T} \times {Hdr:.4g}^2}}{{{r(t / minute)}/525960}} = {r(cv)}$ m²/yr",
        ),
        sensible=(0.1, 9),
    )


def _two_times(draw: Draw) -> dict[str, float]:
    t50, root90 = draw.step(5, 16, 0.5), draw.step(4, 8, 0.1)
    draw.require(1.15 < 0.848 / 0.197 * t50 / root90**2 < 1.5)
    return {
        "start": draw.step(18, 20, 0.1),
        "change": draw.step(1.2, 1.8, 0.1),
        "t50": t50,
        "root90": root90,
        "H": draw.step(4, 9, 0.5),
    }


@problem("09-two-methods", "Two methods, two answers", _two_times, difficulty="routine", revision=2)
def two_methods(
    q: Writer, start: float, change: float, t50: float, root90: float, H: float
) -> None:
    end = start - change
    q.say(
        f"During one increment a specimen, drained at both faces, is compressed from {start:.1f} "
        "mm to "
        f"{end:.1f} mm. Casagrande's construction gives t_50 = {t50:g} minutes. In Taylor's, the "
        f"1.15 line cuts the curve at √t = {root90:g}, with t in minutes. {_YEAR}"
    )
    Hdr = q.number(
        "a",
        "What is the drainage path, from the average height?",
        (start + end) / 4 * mm,
        "mm",
        hints=["Average the two heights. How far is the furthest water from a porous stone?"],
        slips={
            "That is the average height. Both faces drain, so halve it.": (start + end) / 2 * mm,
            "That is half the first height. Use the average of the first and the last.": start
            / 2
            * mm,
            "That is half the last height. Use the average of the first and the last.": end
            / 2
            * mm,
        },
        solution=steps(
            f"The average height is $({start:.1f} + {end:.1f})/2 = {(start + end) / 2:.2f}$ mm.",
            "Both faces drain, so halve it.",
            f"$H_{{dr}} = {(start + end) / 2:.2f}/2 = {(start + end) / 4:.3f}$ mm",
        ),
        tolerance=0.01,
        sensible=(8, 10),
    )
    by_log = _cv(q, "b", 50, t50 * minute, Hdr, "log-time", q.revision == 1)
    squared = f"First square the reading: $t_{{90}} = {root90:g}^2 = {r(root90**2)}$ minutes.\n"
    by_root = _cv(q, "c", 90, root90**2 * minute, Hdr, "root-time", q.revision == 1, squared)
    slow, quick = sorted([by_log, by_root])
    t = 0.848 * (H / 2) ** 2 / slow
    q.number(
        "d",
        f"On site, {H:g} m of this clay lies between two sands. Use the value that gives "
        "the longer wait. When does it reach 90%?",
        t,
        "years",
        hints=[
            "Time is inversely proportional to c_v.",
            "Use t = 0.848 H_dr²/c_v.",
        ],
        slips={
            "That uses the larger c_v, which gives the shorter wait.": t * slow / quick,
            "That takes the whole thickness as the drainage path. Both faces drain.": 4 * t,
            "That is the time to 50%. For 90%, T_v = 0.848.": t * 0.197 / 0.848,
            "The drainage path has not been squared.": t / (H / 2),
            "That averages the two values of c_v. Take the one that gives the longer wait.":
            t * 2 * slow / (slow + quick),
        },
        solution=steps(
            "The smaller $c_v$ gives the longer wait. Both faces drain, so $H_{dr} = "
            f"{H / 2:g}$ m.",
            "$t = T_v H_{dr}^2/c_v$",
            rf"$t = 0.848 \times {H / 2:g}^2/{r(slow)} = {r(t)}$ years",
        ),
        absolute=(0.5 if t >= 10 else 0.05) if q.revision == 1 else 0,
        sensible=(1, 45),
    )


def _record(draw: Draw, times: list[float], t50: float) -> dict[str, Any]:
    test = simulated_increment(
        cv=0.197 * (10 * mm) ** 2 / (t50 * minute),
        primary=draw.step(0.8, 1.3, 0.01) * mm,
        initial=draw.step(0.08, 0.16, 0.001) * mm,
        creep=draw.step(0.07, 0.12, 0.001) * mm,
        t=np.array(times) * minute,
    )
    return {"t": times, "d": [round(float(d / mm), 3) for d in test.d]}


def _show(q: Writer, t: list[float], d: list[float], scale: str, shown: int) -> None:
    q.say(
        "These simulated readings are from a specimen of average height 20 mm, drained at both "
        f"faces. The dial was set to zero just before loading. {_YEAR}",
        Table({"t (min)": t, "d (mm)": d}, {"t (min)": "g", "d (mm)": ".3f"}),
    )
    q.chart(
        "fitting.readings", t=np.array(t[:shown]) * minute, d=np.array(d[:shown]) * mm, scale=scale,
        curve=True,
    )


def _log_record(draw: Draw) -> dict[str, Any]:
    return _record(
        draw, [0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 1440], draw.step(4.8, 6.6, 0.1)
    )


@problem("09-log-time-by-hand", "Log time in numbers", _log_record, revision=2)
def log_time_by_hand(q: Writer, t: list[float], d: list[float]) -> None:
    _show(q, t, d, "log", len(t))
    at = dict(zip(t, d, strict=True))
    step = at[1] - at[0.25]
    d0 = q.number(
        "a",
        "Find the corrected zero, d_0, from the readings at 0.25 and 1 minute.",
        (at[0.25] - step) * mm,
        "mm",
        absolute=0.005,
        hints=[
            "Four times the time gives twice the compression, counted from d_0.",
            "So the step from 0.25 to 1 minute equals the step from d_0 to 0.25 minutes.",
        ],
        slips={
            "That is the dial before loading. The corrected zero leaves out the initial "
            "compression.": 0,
            "That is the first reading. Consolidation had already begun by then. "
            "Subtract the step between the two readings.": at[0.25] * mm,
            "That is the step between the two readings. Subtract it from the first reading.":
            step * mm,
            "That adds the step to the first reading. Subtract it.": at[1] * mm,
        },
        solution=steps(
            f"The step between the two readings is ${at[1]:.3f} - {at[0.25]:.3f} = {step:.3f}$ "
            "mm.",
            "The step from $d_0$ to the first reading is the same.",
            f"$d_0 = {at[0.25]:.3f} - {step:.3f} = {at[0.25] - step:.3f}$ mm",
        ),
        sensible=(0.05, 0.2),
    )
    steep, flat = (at[15] - at[8]) / math.log10(15 / 8), (at[1440] - at[240]) / math.log10(6)
    back = at[240] - flat * math.log10(240 / 15)
    x = (back - at[15]) / (steep - flat)
    d100 = q.number(
        "b",
        "Take the tangent through the readings at 8 and 15 minutes, and the last line through "
        "those at 240 and 1440. At what reading, d_100, do they meet?",
        (at[15] + steep * x) * mm,
        "mm",
        tolerance=0.025,
        hints=[
            "Draw both lines on the plot. Or find each slope, in mm for a log cycle (a tenfold "
            "increase in time).",
            f"The slopes are {steep:.3f} and {flat:.3f}. At 15 minutes the last line, extended "
            f"back, is at {back:.3f} mm. After how many log cycles does the tangent reach it?",
        ],
        slips={
            "That is the last reading, which includes a day's creep. Primary consolidation "
            "ends where the two lines meet.": at[1440] * mm,
            "That is the primary compression, d_100 − d_0. Give the reading itself.": (
                at[15] + steep * x - at[0.25] + step
            )
            * mm,
            "That is a reading on the last line. Extend the line back to the "
            "tangent.": at[240] * mm,
        },
        solution=steps(
            "You can draw both lines and read where they meet. To calculate it, first find each "
            "slope, in mm for a log cycle.",
            rf"Tangent: $\dfrac{{{at[15]:.3f} - {at[8]:.3f}}}{{\log_{{10}}(15/8)}} = {steep:.3f}$",
            rf"Last line: $\dfrac{{{at[1440]:.3f} - {at[240]:.3f}}}{{\log_{{10}}(1440/240)}} = "
            f"{flat:.3f}$",
            rf"At 15 minutes the last line is at ${at[240]:.3f} - {flat:.3f}\log_{{10}}(240/15)$ "
            f"$= {back:.3f}$ mm.",
            rf"The tangent reaches it after $\dfrac{{{back:.3f} - {at[15]:.3f}}}{{{steep:.3f} - "
            f"{flat:.3f}}} = {x:.3f}$ log cycles.",
            rf"$d_{{100}} = {at[15]:.3f} + {steep:.3f} \times {x:.3f}$ $= "
            f"{at[15] + steep * x:.3f}$ mm",
        ),
        sensible=(0.8, 1.6),
    )

    def when(reading: float) -> float:
        return float(10 ** np.interp(reading / mm, d, np.log10(t)))

    d50 = (d0 + d100) / 2
    i = min(max(int(np.searchsorted(d, d50 / mm)), 1), len(d) - 1)
    way = (d50 / mm - d[i - 1]) / (d[i] - d[i - 1])
    t50 = q.number(
        "c",
        "Find t_50, interpolating on the log scale.",
        when(d50) * minute,
        "min",
        tolerance=0.07,
        hints=[
            "d_50 is half-way between d_0 and d_100.",
            "Find what fraction of the way d_50 lies between two readings, "
            "and go the same fraction "
            "of the way between the logarithms of their times.",
        ],
        slips={
            "That takes d_50 as half of d_100. Go half-way from the corrected zero.": when(d100 / 2)
            * minute,
            "That is half the time to d_100. It is the compression that is halved.": 15
            * 10**x
            / 2
            * minute,
            "That is d_50, a reading. Find the time at which the curve passes it.": d50
            / mm
            * minute,
            "That takes d_50 as half of d_100 − d_0. Add d_0 to get a reading.": when(d50 - d0)
            * minute,
            "That is the time to d_100. Find the time to d_50.": 15 * 10**x * minute,
            "That goes half-way to the last reading, which includes creep. Use d_100.":
            when((d0 + d[-1] * mm) / 2) * minute,
        },
        solution=steps(
            f"$d_{{50}} = ({d0 / mm:.3f} + {d100 / mm:.3f})/2 = {d50 / mm:.3f}$ mm",
            f"That lies between the readings at {t[i - 1]:g} and {t[i]:g} minutes. Find the "
            "fraction of the way.",
            rf"$\dfrac{{{d50 / mm:.3f} - {d[i - 1]:.3f}}}{{{d[i]:.3f} - {d[i - 1]:.3f}}} = "
            f"{way:.3f}$",
            "Go the same fraction of the way on the log scale.",
            rf"$t_{{50}} = {t[i - 1]:g} \times ({t[i]:g}/{t[i - 1]:g})^{{{way:.3f}}} = "
            f"{r(when(d50))}$ minutes",
        ),
        sensible=(4, 8),
    )
    q.construction("c", "fitting.log_time_drawn", t=np.array(t) * minute, d=np.array(d) * mm,
                   t1=0.25 * minute, tangent_at=11 * minute, tail_from=240 * minute)
    _cv(q, "d", 50, t50, 10 * mm, "log-time", q.revision == 1)


def _t90_slips(t90: float, t: list[float], d: list[float]) -> dict[str, float]:
    root = math.sqrt(t90 / minute)
    return {
        _UNSQUARED: root * minute,
        _ROOTED: math.sqrt(root) * minute,
        "That is the time to nine tenths of the last reading, which includes creep. Use the "
        "1.15 line.": float(np.interp(0.9 * d[-1], d, t)) * minute,
        "That reads the first line at the level of the crossing. Read the second.": t90 / 1.15**2,
    }


def _root_record(draw: Draw) -> dict[str, Any]:
    return _record(draw, [*(n**2 for n in range(1, 11)), 1440], draw.step(7, 13, 0.1))


@problem("09-root-time-by-hand", "Root time in numbers", _root_record, revision=2)
def root_time_by_hand(q: Writer, t: list[float], d: list[float]) -> None:
    _show(q, t, d, "root", len(t) - 1)
    slope, x = d[1] - d[0], np.sqrt(t)
    d0 = (
        q.number(
            "a",
            "Draw the straight line through the readings at 1 and 4 minutes. What is the "
            "corrected zero, d_0?",
            (d[0] - slope) * mm,
            "mm",
            absolute=0.01,  # as near as the plot can be read
            hints=["Against √t these readings are at 1 and 2. Extend the line back to 0."],
            slips={
                "That is the dial before loading. It differs by the initial compression.": 0,
                "That is the first reading. Extend the line back from it to √t = 0.": d[0] * mm,
                "That uses t on the horizontal axis. The line is straight only against √t.": (
                    d[0] - slope / 3
                )
                * mm,
            "That is the line's slope. Subtract it from the reading at 1 minute.": slope * mm,
        },
            solution=steps(
                r"The two readings are at $\sqrt{t} = 1$ and $\sqrt{t} = 2$.",
                f"So the slope is ${d[1]:.3f} - {d[0]:.3f} = {slope:.3f}$ mm for each unit of "
                r"$\sqrt{t}$.",
                r"Go back one unit, to $\sqrt{t} = 0$.",
                f"$d_0 = {d[0]:.3f} - {slope:.3f} = {d[0] - slope:.3f}$ mm",
            ),
            sensible=(0.05, 0.2),
        )
        / mm
    )
    fine = np.linspace(1, x[-1], 4000)
    ahead = np.interp(fine, x, d) - (d0 + slope / 1.15 * fine)
    root = float(np.max(fine[ahead > 0]))
    t90 = q.number(
        "b",
        "Draw the 1.15 line. What is t_90?",
        root**2 * minute,
        "min",
        tolerance=0.07,
        hints=[
            "The second line starts at d_0 too. Its √t is 1.15 times as large at each reading, so "
            "its slope is the first line's divided by 1.15.",
            "Calculate the second line at √t = 5, 6, 7 and 8. Between which two does it cross "
            "the readings? Interpolate, then square.",
        ],
        slips=_t90_slips(root**2 * minute, t, d),
        solution=steps(
            r"The second line has 1.15 times the $\sqrt{t}$ at each reading. So its slope is "
            f"${slope:.3f}/1.15 = {slope / 1.15:.4f}$.",
            rf"It is $d = {d0:.3f} + {slope / 1.15:.4f}\sqrt{{t}}$.",
            rf"It cuts the curve at $\sqrt{{t}} = {root:.2f}$.",
            f"$t_{{90}} = {root:.2f}^2 = {r(root**2)}$ minutes",
        ),
        sensible=(25, 65),
    )
    q.construction("b", "fitting.root_time_drawn", t=np.array(t) * minute, d=np.array(d) * mm,
                   line_from=minute, line_to=4 * minute)
    _cv(q, "c", 90, t90, 10 * mm, "root-time", q.revision == 1)
    d90 = float(np.interp(math.sqrt(t90 / minute), x, d))
    primary = (d90 - d0) / 0.9
    q.number(
        "d",
        "What is the primary compression ratio, over the whole day?",
        primary / d[-1],
        hints=[
            "From d_0 to d_90 is nine tenths of the primary compression.",
            "Divide the primary compression by the dial's whole movement, from zero to the last "
            "reading.",
        ],
        slips={
            "That stops at d_90. Divide by 0.9 to reach the end of primary.": 0.9 * primary / d[-1],
            # Either end can be at fault, and the two give much the same number.
            "Check both ends. The primary compression counts from d_0, but the whole movement "
            "counts from zero to the reading at 1440 minutes.": (d0 + primary) / d[-1],
            "That counts the whole movement from the reading at 1 minute. Count it from the dial "
            "before loading.": primary / (d[-1] - d[0]),
        },
        solution=steps(
            f"At $t_{{90}}$ the curve reads $d_{{90}} = {d90:.3f}$ mm.",
            "From $d_0$ to $d_{90}$ is nine tenths of the primary compression.",
            f"$({d90:.3f} - {d0:.3f})/0.9 = {primary:.3f}$ mm",
            "Divide by the whole movement of the dial.",
            f"$r_p = {primary:.3f}/{d[-1]:.3f} = {primary / d[-1]:.2f}$",
        ),
        tolerance=0.03,
        sensible=(0.6, 0.92),
    )


def _silt(draw: Draw) -> dict[str, float]:
    return {"cv": draw.step(24, 60, 2), "limit": draw.pick([20, 25, 30])}


@problem("09-plan-the-test", "Plan a test on a soil that drains fast", _silt, difficulty="design",
         revision=2)
def plan_the_test(q: Writer, cv: float, limit: float) -> None:
    q.say(
        f"A clayey silt is expected to have c_v = {cv:g} m²/yr. It is to be tested by the log-time "
        f"method, and the first reading that can be trusted is at 0.5 minutes. {_YEAR}"
    )
    t60 = 0.286 * (10 * mm) ** 2 / cv
    q.number(
        "a",
        "When would a 20 mm specimen, drained at both faces, reach 60% (T_v = 0.286)?",
        t60,
        "min",
        hints=["t = T_v H_dr²/c_v, with H_dr in metres, gives years."],
        slips={
            "That takes the whole height as the drainage path. Both faces drain.": 4 * t60,
            "That is the time to 50%.": t60 * 0.197 / 0.286,
            "That puts U in place of the time factor.": t60 * 0.6 / 0.286,
            "That is in years. A year is 525,960 minutes.": t60 * minute,
        },
        solution=steps(
            "Both faces drain, so $H_{dr} = 0.01$ m in $t = T_v H_{dr}^2/c_v$.",
            "Multiply by 525,960 to turn years into minutes.",
            rf"$t = 525960 \times 0.286 \times 0.01^2/{cv:g}$ $= {r(t60 / minute)}$ minutes",
        ),
        sensible=(0.2, 0.7),
    )
    q.number(
        "b",
        "For a 4:1 pair that starts at the first trusted reading, how long must the parabola last?",
        2 * minute,
        "min",
        hints=["Both readings of the pair must lie on the parabola."],
        slips={
            "That is the first of the pair. The second must be on the parabola too.": minute / 2,
            "That is twice the time. Doubling the compression takes four times as long.": minute,
            "That is the time between the two readings. Count from the loading.": 1.5 * minute,
        },
        solution=steps(
            "Both readings must be on the parabola. The second is at four times the time of the "
            "first.",
            r"$4 \times 0.5 = 2$ minutes",
            "The usual specimen is past 60% long before that.",
        ),
        sensible=(1, 3),
    )
    least, most = math.sqrt(cv * 2 * minute / 0.286), math.sqrt(cv * limit * minute / 1.781)
    example = round((least + most) / 2 / mm)
    q.design(
        "c",
        "You seal the base, so that only the top drains. Choose a specimen height for which "
        f"the parabola lasts that long, but 99% (T_v = 1.781) comes within {limit:g} minutes.",
        example * mm,
        "mm",
        accept=(0.99 * least, 1.01 * most) if q.revision == 1 else (least, most),
        too_low="Too thin: it passes 60% before the second reading of the pair. "
                "Round the least height up.",
        too_high=f"Too thick: it has not reached 99% at {limit:g} minutes. With the base sealed, "
        "the drainage path is the whole height. Round the greatest height down.",
        hints=["Each condition gives a limit on the drainage path: H_dr = √(c_v t/T_v)."],
        solution=steps(
            r"With only the top drained, the height is the drainage path: $H = \sqrt{c_v "
            "t/T_v}$.",
            "To stay below 60% for 2 minutes, the least height is",
            rf"$\sqrt{{\dfrac{{{cv:g} \times 2/525960}}{{0.286}}}} = {r(least)}$ m",
            f"To reach 99% in {limit:g} minutes, the greatest height is",
            rf"$\sqrt{{\dfrac{{{cv:g} \times {limit:g}/525960}}{{1.781}}}} = {r(most)}$ m",
            f"Choose a height between them, such as {example} mm.",
        ),
        sensible=(18, 45),
    )


@problem("09-what-the-readings-allow", "What do the readings allow?", difficulty="concept")
def what_the_readings_allow(q: Writer) -> None:
    q.say("Three tests in a laboratory went wrong in one week.")
    q.choice(
        "a",
        "On Monday the power failed at about 95% consolidation, and the readings stop there. "
        "Which construction can no longer be done?",
        {
            "Casagrande's log time": "It finds d_100 from a line through the readings after "
            "primary consolidation, and there are none.",
            "Taylor's root time": "Taylor's method needs the early straight part, and the point "
            "at 90%. Both are in the record.",
            "Early-stage log time": "It needs the corrected zero and the steepest part, near 70%. "
            "Both are in the record.",
            "None: the last reading can serve as d_100": "The last reading is less than d_100, and "
            "you do not know by how much. So t_50 would be too early.",
        },
        hints=["List the parts of the curve that each construction uses."],
    )
    q.choice(
        "b",
        "On Tuesday a porous stone that did not lie flat added 0.1 mm to every reading after "
        "loading. What does that do to c_v from a careful construction?",
        {
            "Almost nothing": "The corrected zero and the rest of the curve all move by 0.1 mm, "
            "so the times stay the same. That is the purpose of the corrected zero.",
            "It raises c_v, because the clay seems to settle sooner": "It would if you counted "
            "from the dial before loading. Where do the constructions count from?",
            "It lowers c_v, because there is more compression to wait for": "Does the size of the "
            "compression appear in c_v = T_v H_dr²/t?",
        },
        hints=["Sketch the curve before and after the change. Do its shape or its times change?"],
    )
    q.choice(
        "c",
        "On Wednesday Taylor's first line was fitted to readings up to 90% consolidation. "
        "What happens to c_v?",
        {
            "It comes out too low": "The late readings flatten the line, so the 1.15 line cuts the "
            "curve later. A longer t_90 means a smaller c_v.",
            "It comes out too high": "The late readings flatten the line. Does a flatter 1.15 line "
            "cut the curve sooner or later?",
            "It improves, because more readings are used": "More readings help only if they "
            "belong on the line, and the curve leaves it at about 60%.",
        },
        hints=["The curve bends away from the straight line after 60%. Sketch what that does to "
               "both lines."],
    )


_SQUARES = [0.25, 1, 2.25, 4, 6.25, 9, 12.25, 16, 25, 36, 49, 64, 81, 100, 121, 144]


def _to_draw(draw: Draw) -> dict[str, Any]:
    test = simulated_increment(
        cv=0.197 * (10 * mm) ** 2 / (draw.step(6, 11, 0.1) * minute),
        primary=draw.step(0.8, 1.3, 0.01) * mm, initial=draw.step(0.12, 0.2, 0.001) * mm,
        creep=draw.step(0.22, 0.3, 0.01) * mm, t=np.array(_SQUARES) * minute,
    )
    d = test.d / mm + [draw.step(-0.004, 0.004, 0.001) for _ in _SQUARES]
    d[0] -= draw.step(0.06, 0.09, 0.01)  # the stones have not yet bedded in
    drawn = {"d": [round(reading, 3) for reading in d.tolist()]}
    if draw.revision == 1:
        return drawn
    return drawn | {"stretch": draw.pick([0.5, 0.6, 0.8, 1, 1.2, 1.5, 1.8, 2])}


@problem("09-draw-taylor", "Draw Taylor's construction", _to_draw, revision=2)
def draw_taylor(q: Writer, d: list[float], stretch: float = 1) -> None:
    """`stretch` multiplies every √t, which gives a slower clay or a faster one."""
    unit = stretch**2 * minute
    q.say(
        "Draw Taylor's construction on these simulated readings, from a specimen of average "
        "height 20 mm that drains at both faces. Decide for yourself which readings belong on "
        f"the straight line. {_YEAR}"
    )
    record: dict[str, Any] = {"t": np.array(_SQUARES) * unit, "d": np.array(d) * mm}
    q.chart("fitting.readings", **record, scale="root", curve=True)
    lines = [(1, 9), (1, 6.25), (1, 12.25), (2.25, 9), (2.25, 12.25)]
    best, *others = (
        root_time(**record, Hdr=10 * mm, line_from=start * unit, line_to=end * unit)
        for start, end in lines
    )
    sound = [found.t90 for found in (best, *others)]
    # The lines cross at a slant: a fiftieth in the slope of one moves t90 by about a tenth.
    t90 = q.judgement(
        "a", "What is t_90?", round(best.t90 / minute) * minute, "min",
        accept=(0.88 * min(sound), 1.12 * max(sound)),
        too_low="That time is too short, so your first line is probably too steep. "
                "Does the very first reading belong on it?",
        too_high="That time is too long, so your first line is probably too flat. "
                 "Use only the readings before the curve starts to bend.",
        hints=["Draw a line through the straight part. One early reading is off it, because "
               "the porous stones were still pressing into the specimen.",
               "Pick a point on that line, and multiply its √t by 1.15. Mark the new point at the "
               "same reading. Draw a second line from d_0 through it.",
               "Read √t where that line cuts the curve, and square it."],
        slips={**_t90_slips(best.t90, [time * stretch**2 for time in _SQUARES], d),
               _UNSQUARED: lambda t: math.sqrt(t / minute) * minute,
               _ROOTED: lambda t: (t / minute) ** 0.25 * minute},
        solution=steps(
            "Leave out the first reading, which is off the line of the others.",
            rf"Draw the first line through the readings from $\sqrt{{t}} = {stretch:g}$ to "
            f"${3 * stretch:g}$.",
            f"It meets the axis at $d_0 = {best.d0 / mm:.2f}$ mm.",
            r"Draw the second line from $d_0$, with 1.15 times the $\sqrt{t}$ at each reading.",
            rf"It cuts the curve at $\sqrt{{t}} = {math.sqrt(best.t90 / minute):.2f}$.",
            f"$t_{{90}} = {math.sqrt(best.t90 / minute):.2f}^2 = {best.t90 / minute:.0f}$ minutes",
        ),
        sensible=(5, 280),
    )
    method(q, "a",
           "The first line follows the straight part, without the first reading, back to d_0.",
           "The second line starts at d_0, and has 1.15 times the √t at each reading.",
           "√t is read where the second line cuts the curve, and is squared.")
    q.construction("a", "fitting.root_time_drawn", **record, line_from=unit, line_to=9 * unit)
    _cv(q, "b", 90, t90, 10 * mm, "root-time")


def _marked(draw: Draw) -> dict[str, float]:
    d0, d100 = draw.step(0.16, 0.24, 0.01), draw.step(0.9, 1.2, 0.02)
    return {"d0": d0, "d100": d100, "last": round(d100 + draw.step(0.3, 0.4, 0.01), 2),
            "now": round(d0 + draw.step(0.35, 0.55, 0.05) * (d100 - d0), 2)}


@problem("09-how-far-along", "The degree of consolidation", _marked, difficulty="routine")
def how_far_along(q: Writer, d0: float, d100: float, last: float, now: float) -> None:
    q.say(
        f"A dial is set to zero, and a day after loading it reads {last:.2f} mm. The corrected "
        f"zero is d_0 = {d0:.2f} mm, and primary consolidation ends at d_100 = {d100:.2f} mm."
    )
    U = (now - d0) / (d100 - d0)
    q.number(
        "a", f"What was the degree of consolidation when it read {now:.2f} mm?", U, "%",
        hints=["Only the movement from d_0 to d_100 is consolidation."],
        slips={"That is a fraction of the whole day's movement. "
               "Count from d_0 to d_100.": now / last,
               "That counts from the dial's zero. Count from d_0.": now / d100,
               "That ends at the last reading, which includes creep. End at d_100.":
               (now - d0) / (last - d0),
               "That subtracts d_0 from the reading, but not from d_100.": (now - d0) / d100,
               "That subtracts d_0 from d_100, but not from the reading.": now / (d100 - d0),
               "That is the fraction still to come.": 1 - U},
        solution=steps(
            "Only the movement from $d_0$ to $d_{100}$ is primary consolidation.",
            r"$U = \dfrac{d - d_0}{d_{100} - d_0}$",
            rf"$U = \dfrac{{{now:.2f} - {d0:.2f}}}{{{d100:.2f} - {d0:.2f}}} = {U:.3f}$, or {U:.1%}",
        ),
        sensible=(30, 60),
    )


_DOUBLING = [0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 1440]


def _to_draw_on_log(draw: Draw) -> dict[str, Any]:
    test = simulated_increment(
        cv=0.197 * (10 * mm) ** 2 / (2.5 * 6 ** draw.step(0, 1, 0.02) * minute),
        primary=draw.step(0.7, 1.5, 0.01) * mm, initial=draw.step(0.08, 0.44, 0.01) * mm,
        creep=draw.step(0.08, 0.13, 0.005) * mm, t=np.array(_DOUBLING) * minute,
    )
    return {"d": [round(reading, 3) for reading in (test.d / mm).tolist()]}


@problem("09-draw-casagrande", "Draw Casagrande's construction", _to_draw_on_log)
def draw_casagrande(q: Writer, d: list[float]) -> None:
    q.say(
        "Draw Casagrande's construction on these simulated readings. The specimen has an "
        "average height of 20 mm, and drains at both faces. The dial was set to zero just "
        f"before loading. {_YEAR}",
    )
    record: dict[str, Any] = {"t": np.array(_DOUBLING) * minute, "d": np.array(d) * mm}
    q.chart("fitting.readings", **record, scale="log", curve=True)
    choices: dict[str, Any] = {"t1": 0.25 * minute, "tail_from": 240 * minute}
    best = log_time(**record, Hdr=10 * mm, **choices)
    d1, d2, primary = d[1], d[3], best.d100 - best.d0
    d0 = q.judgement(
        "a", "Choose two early times in the ratio 1 to 4. What is the corrected zero, d_0?",
        round(best.d0, 6), "mm", accept=(best.d0 - 0.025 * mm, best.d0 + 0.025 * mm),
        too_low="That is too far above the curve. Subtract the step between your two readings from "
                "the first of them, once.",
        too_high="That is too near the curve. Are your times in the ratio 1 to 4, and both on the "
                 "early part?",
        hints=["Read the curve at 0.25 minutes and at 1 minute.", "d_0 = d_1 − (d_2 − d_1)."],
        slips={"That is the dial before loading. The corrected zero leaves out the initial "
               "compression.": 0,
               "That is the reading at 0.25 minutes. Subtract the step from it.": d1 * mm,
               "That adds the step to the first reading. Subtract it.": d2 * mm},
        solution=steps(
            f"The readings at 0.25 and 1 minute are {d1:.3f} and {d2:.3f} mm.",
            "$d_0 = d_1 - (d_2 - d_1)$",
            f"$d_0 = {d1:.3f} - ({d2:.3f} - {d1:.3f})$ $= {best.d0 / mm:.3f}$ mm",
        ),
        sensible=(0.05, 0.5),
    )
    method(q, "a", "Two early readings are taken, at times in the ratio 1 to 4.",
           "Their difference is subtracted from the earlier one.")
    d100 = q.judgement(
        "b", "Draw the two straight lines. At what reading, d_100, do they meet?",
        round(best.d100, 5), "mm", accept=(best.d100 - 0.04 * primary, best.d100 + 0.04 * primary),
        too_low="That is too early on the curve. Draw the last line through only the last three or "
                "four readings, and extend it back to the tangent.",
        too_high="That includes some creep. Draw the tangent along the steepest part, and read "
                 "where it meets the last line.",
        hints=["Draw one line along the steepest part, and one through the last three readings.",
               "Read the dial's value where they cross, not the time."],
        slips={"That is the last reading, which includes creep. Find where the two lines meet.":
               d[-1] * mm,
               "That is the primary compression, d_100 − d_0. Give the reading itself.":
               lambda reading: reading - d0},
        solution=steps(
            f"Draw the tangent at the steepest part, near {best.tangent_at / minute:.0f} minutes.",
            "Draw the last line through the readings from 240 minutes on.",
            f"They meet at $d_{{100}} = {best.d100 / mm:.2f}$ mm.",
        ),
        sensible=(0.7, 2),
    )
    method(q, "b", "The tangent is drawn at the steepest part of the curve.",
           "A line is drawn through the last readings, back to meet the tangent.")
    q.construction("b", "fitting.log_time_drawn", **record, **choices)
    times = np.geomspace(best.t[0], best.t[-1], 400)
    curve = best.curve(times)

    def when(reading: float) -> float:
        return float(np.interp(reading, curve, times))

    d50 = (d0 + d100) / 2
    t50 = q.number(
        "c", "With your d_0 and d_100, what is t_50?", when(d50), "min", tolerance=0.1,
        hints=["Find d_50, half-way between your two readings.",
               "Go across from d_50 to the curve, and read the time. The scale is logarithmic."],
        slips={"That takes d_50 as half of d_100. Go half-way from the corrected zero.":
               when(d100 / 2),
               "That takes d_50 as half of d_100 − d_0. Add d_0 to get a reading.": when(d50 - d0),
               "That is half the time to d_100. It is the compression that is halved.":
               best.t100 / 2,
               "That is the time at which the lines meet. Find the time to d_50.": best.t100,
               "That is d_50, a reading. Find the time at which the curve passes it.":
               d50 / mm * minute},
        solution=steps(
            f"$d_{{50}} = ({d0 / mm:.3f} + {d100 / mm:.3f})/2 = {d50 / mm:.3f}$ mm",
            "Go across from that reading to the curve, and then down to the time axis.",
            f"$t_{{50}} = {r(when(d50) / minute)}$ minutes",
        ),
        sensible=(2, 17),
    )
    _cv(q, "d", 50, t50, 10 * mm, "log-time")


def _early(draw: Draw) -> dict[str, Any]:
    d0, primary = draw.step(0.08, 0.2, 0.01), draw.step(0.8, 1.2, 0.02)
    rate, t = draw.step(0.13, 0.2, 0.005), [0.25, 0.5, 1, 2, 4, 8]
    d = [d0 + primary * rate * math.sqrt(time) + draw.step(-0.006, 0.006, 0.001) for time in t]
    return {"t": t, "d": [round(x, 3) for x in d], "d0": d0, "d100": round(d0 + primary, 2)}


@problem("09-build-a-list", "Python: a value of cv from every reading", _early,
         difficulty="routine")
def build_a_list(q: Writer, t: list[float], d: list[float], d0: float, d100: float) -> None:
    q.say(
        "These simulated readings are all from before 60% consolidation. The specimen has d_0 = "
        f"{d0:.2f} mm, d_100 = {d100:.2f} mm and a drainage path of 0.01 m. {_YEAR}",
        f"Times, in minutes: t = {t}",
        f"Readings, in mm: d = {d}",
    )
    U = [(reading - d0) / (d100 - d0) for reading in d]
    q.number(
        "a", "Build a list of the degree of consolidation at each reading, as a fraction. What is "
        "its sum? Give it to three decimal places.", sum(U), decimals=3, tolerance=0.003,
        hints=["Start with U = []. In a loop over the readings, append (reading − d_0)/(d_100 − "
               "d_0).", "Then print sum(U)."],
        slips={"That is only the last value. Make the empty list above the loop.": U[-1],
               "That is the mean. Give the sum.": sum(U) / len(U),
               "That counts from the dial's zero. Count from d_0.": sum(d) / d100},
        solution=steps(
            f"Start with U = []. For each reading, append $(d - {d0:.2f})/({d100:.2f} - "
            f"{d0:.2f})$.",
            f"The list is {', '.join(f'{x:.4f}' for x in U)}.",
            f"Its sum is {sum(U):.3f}.",
        ),
        sensible=(1, 1.9),
    )
    cv = [math.pi / 4 * x**2 * 0.01**2 / (time * minute) for x, time in zip(U, t, strict=True)]
    mean = sum(cv) / len(cv)
    q.number(
        "b", "Each U gives a T_v by the parabola, and so a c_v. Build a list of those six values. "
        "What is their mean? Give it to three decimal places.", mean, "m²/yr", decimals=3,
        tolerance=0.004,
        hints=["Loop with: for i in range(len(t)). Then use U[i] and t[i] together.",
               "c_v = (π/4) U² × 0.01²/t, with t in years."],
        slips={"That is only the last value. Make the empty list above the loop.": cv[-1],
               "That is the sum. Divide it by the number of values.": sum(cv),
               "That leaves t in minutes. Divide it by 525,960.": mean * minute},
        solution=steps(
            r"For each i, append $\dfrac{\pi}{4}U^2 \times \dfrac{0.01^2}{t/525960}$, "
            "using U[i] and t[i].",
            f"The list is {', '.join(f'{x:.3f}' for x in cv)}.",
            f"The mean is ${sum(cv):.3f}/6 = {mean:.3f}$ m²/yr.",
        ),
        sensible=(0.6, 1.9),
    )


@problem("09-explain-the-constructions", "Why the constructions work", difficulty="concept")
def explain_the_constructions(q: Writer) -> None:
    q.say("Both fitting methods use the fact that T_v = πU²/4 up to 60% consolidation.")
    q.written(
        "a", "Show where the factor 1.15 in Taylor's method comes from.",
        hints=["Find √T_v at 90% twice: on the straight line, and on the real curve."],
        solution=steps(
            r"Against $\sqrt{T_v}$, the early curve is the straight line $\sqrt{T_v} = "
            "0.886U$.",
            r"That line reaches 90% at $0.886 \times 0.9 = 0.80$.",
            r"The real curve reaches 90% at $\sqrt{0.848} = 0.92$.",
            r"The ratio is $0.92/0.80 = 1.15$. It is the same for $\sqrt{t}$, which is "
            r"proportional to $\sqrt{T_v}$.",
        ),
    )
    q.scheme(
        "a",
        "The early straight line reaches 90% at √T_v = 0.80",
        "The real curve reaches 90% at √0.848 = 0.92",
        "Their ratio is 1.15, and holds for √t too",
    )
    q.written(
        "b", "Explain why a corrected zero is needed, "
             "and why two times in the ratio 1 to 4 give it.",
        hints=["What does the dial record first? What does four times t do to √t?"],
        solution=steps(
            "The dial first records initial compression, which is not consolidation. So $U = 0$ "
            "is not at the reading before loading.",
            r"Early primary compression is proportional to $\sqrt{t}$, so four times the time "
            "doubles it.",
            "The step between the two readings therefore equals the step from $d_0$ to the "
            "first.",
            "$d_0 = d_1 - (d_2 - d_1)$",
        ),
    )
    q.scheme(
        "b",
        "Initial compression is not primary consolidation",
        "Early compression is proportional to √t, so four times the time doubles it",
        "So d_0 = d_1 − (d_2 − d_1)",
    )
