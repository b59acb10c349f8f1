"""Problems on stress history and the preconsolidation pressure."""

import math
from typing import Any

from geocourse._text import rounded as r
from geocourse.formulas import oedometer, yield_stress
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table

_LN = "That uses the natural logarithm. Use log to base 10 throughout."
_EXP = "That undoes a base-10 logarithm with exp. Use 10 to the power."
_LOGS = "That divides one logarithm by the other. OCR is the ratio of the stresses themselves."
_LOADS = [12.5, 25, 50, 100, 200, 400, 800, 1600]


def _site(draw: Draw) -> dict[str, float]:
    return {"sand": draw.step(2, 4, 0.5), "clay": draw.step(4, 8, 1),
            "gamma": draw.step(17.5, 19.5, 0.5), "sigma_p": draw.step(160, 320, 10)}


@problem("06-lost-ground", "How much ground has gone?", _site, difficulty="routine")
def lost_ground(q: Writer, sand: float, clay: float, gamma: float, sigma_p: float) -> None:
    q.say(
        f"{sand:g} m of sand (20 kN/m³) lies on {clay:g} m of clay ({gamma:g} kN/m³). The water "
        "table is at the surface, and γ_w = 9.81 kN/m³. A sample from the middle of the clay has a "
        f"preconsolidation pressure of {sigma_p:g} kPa."
    )
    z = sand + clay / 2
    q.sketch("ground.section", water=0, points=[(z, "Sample")],
             layers=[("sand", sand, "Sand, 20 kN/m³"), ("clay", clay, f"Clay, {gamma:g} kN/m³")])
    total = 20 * sand + gamma * clay / 2
    sigma0 = q.number(
        "a", "What is the effective stress on the sample in the ground?", total - 9.81 * z, "kPa",
        hints=["Add up the weight above the middle of the clay, then take off the pore pressure."],
        slips={"That is the total stress. Take off the pore pressure.": total,
               "That is at the base of the clay. The sample is from its middle.":
               total + gamma * clay / 2 - 9.81 * (sand + clay),
               "That is at the top of the clay. The sample is from its middle.": 10.19 * sand,
               "That takes off the water in the clay only. The water table is at the surface.":
               total - 9.81 * clay / 2,
               "That takes off the water in the sand only. The sample is deeper than that.":
               total - 9.81 * sand,
               "That leaves out the sand. Everything above the sample counts.":
               (gamma - 9.81) * clay / 2,
               "That is the pore pressure. Take it from the total stress.": 9.81 * z},
        solution=steps(
            f"The sample is ${sand:g} + {clay / 2:g} = {z:g}$ m down.",
            rf"$\sigma = 20 \times {sand:g} + {gamma:g} \times {clay / 2:g}$ $= {total:.1f}$ kPa",
            rf"$u = 9.81 \times {z:g}$ $= {9.81 * z:.1f}$ kPa",
            rf"$\sigma'_0 = {total:.1f} - {9.81 * z:.1f}$ $= {r(total - 9.81 * z)}$ kPa",
        ),
        sensible=(30, 85),
    )
    q.number(
        "b", "What is the overconsolidation ratio?", sigma_p / sigma0,
        hints=["Compare the preconsolidation pressure with the present effective stress."],
        slips={"That is upside down: OCR = σ′_p/σ′_0.": sigma0 / sigma_p,
               _LOGS: math.log(sigma_p, sigma0),
               "That divides by the total stress. Both stresses are effective.": sigma_p / total,
               "That is the difference of the stresses. OCR is their ratio.": sigma_p - sigma0,
               "That puts the difference of the stresses on top. OCR = σ′_p/σ′_0.":
               sigma_p / sigma0 - 1},
        solution=steps(
            rf"$\mathrm{{OCR}} = \sigma'_p/\sigma'_0$ $= {sigma_p:g}/{r(sigma0)}$ $= "
            f"{r(sigma_p / sigma0)}$",
        ),
        sensible=(1.9, 10),
    )
    lost = sigma_p - sigma0
    q.number(
        "c", "Suppose that the sand was once thicker, and all of it under water. What thickness "
        "has been eroded?", lost / 10.19, "m",
        hints=["The lost sand supplied the difference between σ′_p and σ′_0.",
               "Under water, each metre of sand adds 20 − 9.81 kPa of effective stress."],
        slips={"That uses the sand's full unit weight. Under water it presses with only "
               "20 − 9.81 kN/m³.": lost / 20,
               "That takes all of σ′_p as coming from the eroded sand. Part came from the ground "
               "that is still there.": sigma_p / 10.19,
               f"That is how thick the sand once was. {sand:g} m of it is still there.":
               lost / 10.19 + sand,
               "That uses the clay's unit weight. It was sand that was lost.":
               lost / (gamma - 9.81),
               "That divides all of σ′_p by the full unit weight. Use σ′_p − σ′_0, and the "
               "weight under water.": sigma_p / 20,
               "That is the lost stress. Divide it by the sand's weight under water.": lost},
        solution=steps(
            rf"The eroded sand supplied $\sigma'_p - \sigma'_0 = {sigma_p:g} - {r(sigma0)}$ $= "
            f"{lost:.1f}$ kPa",
            "Under water, each metre added $20 - 9.81 = 10.19$ kPa",
            f"Its thickness was ${lost:.1f}/10.19 = {r(lost / 10.19)}$ m",
        ),
        sensible=(7, 30),
    )


def _test(draw: Draw) -> dict[str, Any]:
    test = oedometer.simulated_curve(
        stress=_LOADS, e0=draw.step(1.2, 1.5, 0.01), Cc=draw.step(0.35, 0.55, 0.01),
        Cs=draw.step(0.05, 0.08, 0.005), sigma_p=draw.step(110, 140, 2), rounding=0.15,
        sigma_seat=_LOADS[0] / 2,
    )
    return {"e": [round(e, 3) for e in test.e.tolist()]}


def _readings(q: Writer, e: list[float], task: str) -> float:
    """State a test, and return the slope of its virgin line."""
    q.say(
        f"{task} Take the virgin line through the last two of these simulated readings.",
        Table({"σ′ (kPa)": _LOADS, "e": e}, {"σ′ (kPa)": "g", "e": ".3f"}),
    )
    q.chart("stress_history.paper", stress=_LOADS, e=e)
    return (e[-2] - e[-1]) / math.log10(2)


@problem("06-casagrande-by-hand", "Casagrande's construction in numbers", _test)
def casagrande_by_hand(q: Writer, e: list[float]) -> None:
    right = _readings(
        q, e, "Find this clay's preconsolidation pressure by Casagrande's construction. Put the "
              "sharpest bend at 100 kPa, and make its tangent parallel to a straight line from the "
              "50 kPa reading to the 200 kPa one. Work as if one log cycle were drawn as long as "
              "1.0 of void ratio.",
    )
    Cc = q.number(
        "a", "What is the slope of the virgin line, C_c?", right,
        hints=["Divide the fall in void ratio by log₁₀ of the ratio of the stresses."],
        slips={_LN: right / math.log(10),
               "That is the fall over one doubling. Divide it by log₁₀ 2.": e[-2] - e[-1],
               "That line starts at the first reading, before the bend. Use the last two.":
               (e[0] - e[-1]) / math.log10(128),
               "That divides by the change in stress, which gives a_v. Divide by the log cycles.":
               (e[-2] - e[-1]) / 800},
        solution=steps(
            rf"$C_c = \dfrac{{{e[-2]:.3f} - {e[-1]:.3f}}}{{\log_{{10}}(1600/800)}}$ $= {r(right)}$",
        ),
        sensible=(0.33, 0.57),
        logarithm=True,
    )
    tangent = (e[2] - e[4]) / math.log10(4)
    half = math.tan(math.atan(tangent) / 2)
    bisector = q.number(
        "b", "What is the slope of the bisector, as a fall in e for each log cycle?", half,
        tolerance=0.03,
        hints=["Find the tangent's slope first, from the readings at 50 and 200 kPa.",
               "Halve its angle. At these small angles, that is nearly halving its slope."],
        slips={"That is the tangent. The bisector lies half-way between it and the horizontal.":
               tangent,
               "That halves the virgin line's slope. It is the tangent's angle that is halved.":
               right / 2,
               "That is the bisector's angle in degrees. Its slope is the tan of that angle.":
               math.degrees(math.atan(half)),
               _LN: half / math.log(10),
               "That halves the fall in e. Divide the fall by log₁₀(200/50) first.":
               (e[2] - e[4]) / 2},
        solution=steps(
            rf"The slope of the tangent is $\dfrac{{{e[2]:.3f} - "
            rf"{e[4]:.3f}}}{{\log_{{10}}(200/50)}} = {r(tangent)}$",
            rf"Its angle is $\arctan {r(tangent)} = {math.degrees(math.atan(tangent)):.2f}$ "
            "degrees.",
            rf"The slope of the bisector is $\tan {math.degrees(math.atan(tangent)) / 2:.2f}^\circ "
            f"= {r(half)}$",
        ),
        sensible=(0.06, 0.17),
        logarithm=True,
    )
    gap = e[-2] + Cc * math.log10(8) - e[3]
    x = gap / (Cc - bisector)
    q.number(
        "c", "What is the preconsolidation pressure?", 100 * 10**x, "kPa", tolerance=0.04,
        hints=["Extend the virgin line back to 100 kPa. How far above the curve is it there?",
               "That gap closes at C_c less the bisector's slope, for each log cycle. Find the "
               "number of cycles x, and then σ′_p = 100 × 10 to the power x."],
        slips={"That is the point of maximum curvature, where the construction starts.": 100,
               "That is where the tangent meets the virgin line. Use the bisector.":
               100 * 10 ** min(gap / max(Cc - tangent, 1e-3), 9),
               "That is where the horizontal meets the virgin line. Use the bisector.":
               100 * 10 ** (gap / Cc),
               _EXP: 100 * math.exp(min(x, 9))},
        solution=steps(
            rf"At 100 kPa the virgin line has $e = {e[-2]:.3f} + {r(Cc)} \log_{{10}} 8$ $= "
            f"{gap + e[3]:.3f}$",
            f"That is ${gap + e[3]:.3f} - {e[3]:.3f} = {gap:.3f}$ above the curve.",
            "The virgin line falls faster than the bisector. They meet after "
            rf"$\dfrac{{{gap:.3f}}}{{{r(Cc)} - {r(bisector)}}} = {x:.3f}$ log cycles.",
            rf"$\sigma'_p = 100 \times 10^{{{x:.3f}}}$ $= {r(100 * 10**x)}$ kPa",
        ),
        sensible=(120, 190),
    )
    q.construction("c", "stress_history.casagrande_from_readings", stress=_LOADS, e=e, point=100,
                   virgin=(800, 1600))


def _second_test(draw: Draw) -> dict[str, Any]:
    e = _test(draw)["e"]
    e0 = round(e[0] + draw.step(0.015, 0.03, 0.005), 3)
    draw.require(55 < 800 / 2 ** ((e0 - e[-2]) / (e[-2] - e[-1])) < 90)
    return {"e": e, "e0": e0}


@problem("06-second-opinion", "Pacheco Silva's construction", _second_test)
def second_opinion(q: Writer, e: list[float], e0: float) -> None:
    Cc = _readings(
        q, e, f"A specimen started at e_0 = {e0:.3f}. Use Pacheco Silva's construction, joining "
        "neighbouring readings with straight lines on the logarithmic plot.",
    )
    right = 800 / 10 ** ((e0 - e[-2]) / Cc)
    sigma_1 = q.number(
        "a", "At what stress does the level of e_0 meet the virgin line?", right, "kPa",
        tolerance=0.03,
        hints=["Find C_c, then go back up the line from 800 kPa.",
               "The line rises to e_0 in (e_0 − e)/C_c log cycles."],
        slips={"That starts from the first reading. Start from e_0, before any load.":
               800 / 10 ** ((e[0] - e[-2]) / Cc),
               _EXP: 800 / math.exp((e0 - e[-2]) / Cc),
               "That goes the wrong way along the line. A higher void ratio means a lower stress.":
               800 * 10 ** ((e0 - e[-2]) / Cc),
               "That counts back from 1600 kPa with the void ratio at 800.": 2 * right},
        solution=steps(
            rf"$C_c = \dfrac{{{e[-2]:.3f} - {e[-1]:.3f}}}{{\log_{{10}}(1600/800)}}$ $= {r(Cc)}$",
            rf"From 800 kPa, go back $\dfrac{{{e0:.3f} - {e[-2]:.3f}}}{{{r(Cc)}}} = "
            f"{(e0 - e[-2]) / Cc:.3f}$ log cycles.",
            f"The stress is $800/10^{{{(e0 - e[-2]) / Cc:.3f}}} = {r(right)}$ kPa",
        ),
        sensible=(50, 100),
    )
    share = math.log2(sigma_1 / 50)
    e_1 = e[2] - share * (e[2] - e[3])
    sigma_p = 800 / 10 ** ((e_1 - e[-2]) / Cc)
    q.number(
        "b", "What is the preconsolidation pressure?", sigma_p, "kPa", tolerance=0.04,
        hints=["Go down from your point to the curve: interpolate between 50 and 100 kPa.",
               "Go across from that void ratio to the virgin line, just as in part (a)."],
        slips={"That is the first corner. Go down to the curve, and across to the line again.":
               sigma_1,
               "That goes across from the 100 kPa reading. Go across from the point on the curve "
               "straight below your first corner.": 800 / 10 ** ((e[3] - e[-2]) / Cc),
               "That goes across from the 50 kPa reading. Go across from the point on the curve "
               "straight below your first corner.": 800 / 10 ** ((e[2] - e[-2]) / Cc)},
        solution=steps(
            "Go down to the curve: $f = "
            rf"\dfrac{{\log_{{10}}({r(sigma_1)}/50)}}{{\log_{{10}}(100/50)}}$ $= {share:.3f}$",
            rf"$e = {e[2]:.3f} - {share:.3f} \times {e[2] - e[3]:.3f}$ $= {e_1:.3f}$",
            rf"Go across to the virgin line, which is $\dfrac{{{e_1:.3f} - "
            f"{e[-2]:.3f}}}{{{r(Cc)}}} = {(e_1 - e[-2]) / Cc:.3f}$ log cycles back from 800 kPa.",
            rf"$\sigma'_p = 800/10^{{{(e_1 - e[-2]) / Cc:.3f}}}$ $= {r(sigma_p)}$ kPa",
        ),
        sensible=(85, 170),
    )
    q.construction("b", "stress_history.pacheco_silva_from_readings", stress=_LOADS, e=e, e0=e0,
                   virgin=(800, 1600))


def _sample(draw: Draw) -> dict[str, float]:
    e0, Cc, sigma_p = draw.step(0.9, 1.3, 0.02), draw.step(0.3, 0.45, 0.01), draw.step(150, 240, 10)
    e800 = round(e0 - 0.12 - Cc * math.log10(800 / sigma_p), 2)
    draw.require(0.4 < (e800 - 0.42 * e0) / Cc < 0.9)
    return {"e0": e0, "Cc": Cc, "sigma_p": sigma_p, "e800": e800,
            "sigma0": draw.step(40, 70, 5), "Cs": draw.step(0.06, 0.08, 0.01)}


@problem("06-back-to-the-field", "The field compression curve", _sample)
def back_to_the_field(
    q: Writer, e0: float, Cc: float, sigma_p: float, e800: float, sigma0: float, Cs: float
) -> None:
    q.say(
        f"In the ground a clay has e_0 = {e0:.2f} and σ′_0 = {sigma0:g} kPa. A test gives σ′_p = "
        f"{sigma_p:g} kPa and C_s = {Cs:.2f}. Its virgin line has a slope of {Cc:.2f}, and passes "
        f"through e = {e800:.2f} at 800 kPa."
    )
    cycles = (e800 - 0.42 * e0) / Cc
    sigma_42 = q.number(
        "a", "At what stress does the laboratory's line reach 0.42 e_0?", 800 * 10**cycles, "kPa",
        tolerance=0.03,
        hints=["How much further must e fall, and how many log cycles does that take?"],
        slips={"That goes to a void ratio of 0.42. The meeting point is at 0.42 times e_0.":
               800 * 10 ** ((e800 - 0.42) / Cc),
               _EXP: 800 * math.exp(cycles),
               "That goes to 0.4 e_0, as some books do. Here, use 0.42 e_0.":
               800 * 10 ** ((e800 - 0.4 * e0) / Cc),
               "That goes the wrong way along the line. A lower void ratio means a higher stress.":
               800 / 10**cycles,
               "That is the void ratio, 0.42 e_0. Find the stress at which the line reaches it.":
               0.42 * e0,
               "That extends the line from σ′_p. Start from the point given, at 800 kPa.":
               sigma_p * 10**cycles,
               "That takes 0.42 of the void ratio at 800 kPa. Take 0.42 of e_0.":
               800 * 10 ** (0.58 * e800 / Cc)},
        solution=steps(
            rf"$0.42\,e_0 = 0.42 \times {e0:.2f}$ $= {0.42 * e0:.3f}$",
            rf"The number of log cycles is $x = \dfrac{{{e800:.2f} - "
            f"{0.42 * e0:.3f}}}{{{Cc:.2f}}}$ $= {cycles:.3f}$",
            rf"$\sigma'_{{42}} = 800 \times 10^{{{cycles:.3f}}}$ $= "
            f"{round(800 * 10**cycles, -1):.0f}$ kPa",
        ),
        sensible=(2000, 6500),
    )
    e_y = e0 - Cs * math.log10(sigma_p / sigma0)
    field = yield_stress.field_compression_index(
        e0=e0, sigma0=sigma0, sigma_42=sigma_42, sigma_p=sigma_p, Cs=Cs
    )
    q.number(
        "b", "What is C_c for the clay in the ground?", field,
        hints=["Start at (σ′_0, e_0), and follow C_s as far as σ′_p.",
               "The field's virgin line runs from there to the point of part (a)."],
        slips={"That is the laboratory's slope. The field's line is steeper.": Cc,
               "That line starts at σ′_0, as for a normally consolidated clay. This one follows "
               "C_s as far as σ′_p first.": 0.58 * e0 / math.log10(sigma_42 / sigma0),
               "That keeps e_0 all the way to σ′_p. The clay recompresses along C_s.":
               0.58 * e0 / math.log10(sigma_42 / sigma_p),
               "That counts the log cycles from σ′_0. The virgin line starts at σ′_p.":
               (e_y - 0.42 * e0) / math.log10(sigma_42 / sigma0),
               _LN: field / math.log(10)},
        solution=steps(
            rf"Follow $C_s$ to $\sigma'_p$: $e_y = {e0:.2f} - {Cs:.2f} "
            rf"\log_{{10}}({sigma_p:g}/{sigma0:g})$ $= {e_y:.3f}$",
            r"$C_c = \dfrac{e_y - 0.42\,e_0}{\log_{10}(\sigma'_{42}/\sigma'_p)}$ $= "
            rf"\dfrac{{{e_y:.3f} - {0.42 * e0:.3f}}}{{\log_{{10}}({r(sigma_42)}/{sigma_p:g})}}$ $= "
            f"{r(field)}$",
        ),
        sensible=(0.3, 0.58),
        logarithm=True,
    )
    q.construction("b", "stress_history.field_curves")


def _profile(draw: Draw) -> dict[str, Any]:
    sigma0 = [draw.step(20, 30, 2), draw.step(50, 62, 2), draw.step(110, 130, 2)]
    spare = [draw.step(100, 140, 5), draw.step(45, 60, 1), draw.step(72, 84, 2)]
    return {"sigma0": sigma0, "sigma_p": [a + b for a, b in zip(sigma0, spare, strict=True)],
            "gamma": draw.step(18, 21, 0.5)}


@problem("06-stay-below-yield", "Stay below the preconsolidation pressure",
_profile, difficulty="design")
def stay_below_yield(q: Writer, sigma0: list[float], sigma_p: list[float], gamma: float) -> None:
    q.say(
        f"A wide fill of unit weight {gamma:g} kN/m³ is to go on a clay that has been tested at "
        "three depths. To allow for error in the tests, the effective stress under the fill must "
        "not pass 0.9 σ′_p at any of them.",
        Table({"Depth (m)": [2, 6, 14], "σ′_0 (kPa)": sigma0, "σ′_p (kPa)": sigma_p},
              {"σ′_0 (kPa)": "g", "σ′_p (kPa)": "g"}),
    )
    room = [0.9 * p - s for s, p in zip(sigma0, sigma_p, strict=True)]
    most = q.number(
        "a", "What is the greatest stress that the fill may add?", min(room), "kPa",
        hints=["A wide fill adds the same stress at every depth.",
               "Work out 0.9 σ′_p − σ′_0 at each depth. Use the smallest."],
        slips={"That is for the clay at 14 m. What matters is the smallest difference between the "
               "stresses, not the lowest OCR.": room[2],
               "That would suit the clay at 2 m, but not the rest. Take σ′_0 from 0.9 σ′_p at "
               "every depth, and use the smallest.": room[0],
               "That goes right up to the preconsolidation pressure. Stop at 90% of it.":
               sigma_p[1] - sigma0[1],
               "That takes 90% of the difference. The limit is 90% of σ′_p itself.":
               0.9 * (sigma_p[1] - sigma0[1]),
               "That is the final stress. The ground already supplies σ′_0 of it.":
               0.9 * sigma_p[1]},
        solution=steps(
            r"At each depth, the fill may add $0.9\,\sigma'_p - \sigma'_0$.",
            rf"At 2 m: $0.9 \times {sigma_p[0]:g} - {sigma0[0]:g} = {room[0]:.1f}$ kPa",
            rf"At 6 m: $0.9 \times {sigma_p[1]:g} - {sigma0[1]:g} = {room[1]:.1f}$ kPa",
            rf"At 14 m: $0.9 \times {sigma_p[2]:g} - {sigma0[2]:g} = {room[2]:.1f}$ kPa",
            f"A wide fill adds the same stress at all three, so take the smallest: {r(min(room))} "
            "kPa.",
        ),
        sensible=(30, 50),
    )
    example = math.floor(most / gamma * 10 + 1e-9) / 10
    fill = q.design(
        "b", "Choose a thickness of fill, no less than 90% of the most that is allowed.", example,
        "m", accept=(0.9 * most / gamma, 1.005 * most / gamma),
        too_low="That is safe, but more fill could be placed.",
        too_high="That takes the clay past the limit. Round down, not up.",
        hints=["Divide the stress by the fill's unit weight, and round down."],
        solution=steps(
            rf"$h = \Delta\sigma/\gamma$ $= {r(most)}/{gamma:g}$ $= {most / gamma:.2f}$ m",
            f"Round down, to {example:g} m.",
        ),
        sensible=(1.4, 2.8),
    )
    OCR = sigma_p[1] / (sigma0[1] + gamma * fill)
    q.number(
        "c", "What will the OCR be at 6 m, once the clay has consolidated under your fill?", OCR,
        hints=["The stress has not passed σ′_p, so σ′_p has not changed. What has changed?"],
        slips={"That is the OCR today. The fill raises the effective stress.":
               sigma_p[1] / sigma0[1],
               "That is upside down: the preconsolidation pressure goes on top.": 1 / OCR,
               "That has the clay at its preconsolidation pressure, or nearly. The 0.9 only allows "
               "for error: divide σ′_p itself by the new effective stress.": 0.9 * OCR,
               "That divides by the fill's stress alone. Add it to σ′_0.":
               sigma_p[1] / (gamma * fill)},
        solution=steps(
            rf"The new effective stress is ${sigma0[1]:g} + {gamma:g} \times {fill:g} = "
            f"{sigma0[1] + gamma * fill:.1f}$ kPa",
            r"It is below $\sigma'_p$, so $\sigma'_p$ has not changed.",
            rf"$\mathrm{{OCR}} = {sigma_p[1]:g}/{sigma0[1] + gamma * fill:.1f}$ $= {r(OCR)}$",
        ),
        sensible=(1.1, 1.6),
    )


@problem("06-what-clay-remembers", "What the curve shows", difficulty="concept")
def what_clay_remembers(q: Writer) -> None:
    q.say(
        "A clay has σ′_0 = 50 kPa and σ′_p = 100 kPa. A wide fill adds 150 kPa, stays until "
        "consolidation is over, and is then taken away."
    )
    q.choice(
        "a", "What is the clay's OCR afterwards?",
        {
            "4": "The clay has now carried 200 kPa, and is back at 50 kPa.",
            "2": "That is what it was. The fill took the clay past its old preconsolidation "
                 "pressure.",
            "1": "That was true while the fill was there. The stress has fallen since.",
            "3": "The clay carried the fill as well as the ground above it.",
        },
        hints=["What is the greatest effective stress that the clay has now carried? What does it "
               "carry at the end?"],
    )
    q.choice(
        "b", "Two samples come from the same depth. One gives a sharp bend, and the other a low, "
             "rounded curve. What is the most likely reason?",
        {
            "The second was disturbed": "Disturbance lowers the curve, rounds the bend and "
            "flattens the virgin line. Trust the first.",
            "The first was disturbed": "Disturbance makes the bend rounder. It cannot sharpen the "
                                       "bend.",
            "The second is more heavily overconsolidated": "That would move its bend to the "
            "right. Clay from one depth has had one history.",
            "The second is normally consolidated": "A good sample of normally consolidated clay "
            "has a clear bend too, at σ′_0, since sampling unloads it.",
        },
        hints=["Both samples have the same history in the ground. What can differ after that?"],
    )


def _to_draw(draw: Draw) -> dict[str, Any]:
    sigma_p = draw.step(70, 200, 5)
    test = oedometer.simulated_curve(
        stress=_LOADS, e0=draw.step(1.1, 1.6, 0.01), Cc=draw.step(0.35, 0.55, 0.01),
        Cs=draw.step(0.04, 0.08, 0.005), sigma_p=sigma_p, rounding=0.12, sigma_seat=_LOADS[0] / 2,
    )
    e, sigma0 = [round(e, 3) for e in test.e.tolist()], sigma_p * draw.step(0.35, 0.55, 0.05)
    if draw.revision == 1:
        return {"e": e, "sigma0": 5 * round(sigma0 / 5)}
    scale = draw.pick([0.24, 0.4, 0.8, 1.6, 3.2, 4.8])  # from a soft clay to a very stiff one
    return {"e": e, "sigma0": round(scale * sigma0),
            "loads": [round(scale * load) for load in _LOADS]}


@problem("06-draw-casagrande", "Draw Casagrande's construction", _to_draw, revision=2)
def draw_casagrande(q: Writer, e: list[float], sigma0: float, loads: list[float] = _LOADS) -> None:
    q.say(
        "Draw Casagrande's construction on this simulated test. The bend, the tangent and the "
        f"virgin line are yours to choose. In the ground the sample carried σ′_0 = {sigma0:g} kPa."
    )
    q.chart("stress_history.paper", stress=loads, e=e)
    # An eye may put the bend well to either side of where the drawn curve turns fastest, or of
    # the corner where its two straight ends would meet. A pencil is good to a twentieth.
    flat, steep = e[0] - e[1], e[-2] - e[-1]  # falls in one doubling
    corner = loads[0] * 2 ** ((e[-1] + 7 * steep - e[0]) / (steep - flat))
    last_three, last_two = (loads[-3], loads[-1]), (loads[-2], loads[-1])
    best = yield_stress.casagrande(stress=loads, e=e, virgin=last_three)
    bend = best.point[0]
    sound = [
        yield_stress.casagrande(stress=loads, e=e, point=point, virgin=line).sigma_p
        for point, line in [(0.75 * bend, last_three), (1.35 * max(bend, corner), last_two)]
    ]
    sigma_p = q.judgement(
        "a", "What is the preconsolidation pressure?", float(r(best.sigma_p, 2)), "kPa",
        accept=(0.95 * min(sound), 1.05 * max(sound)),
        too_low="That is too low. Draw the virgin line through the straight part only, and read "
                "where the bisector meets it, which is to the right of the bend.",
        too_high="That is too high. Mark the bend where the curve turns fastest, not where it has "
                 "become straight, and use the bisector, not the tangent.",
        hints=["Mark the sharpest bend. Through it, draw a horizontal and the tangent.",
               "Halve the angle between them, which about halves the slope. Then extend the "
               "straight end of the curve upwards until it meets that bisector.",
               "The scale is logarithmic: the lines after 100 are 200, 300 and so on."],
        slips={"That is the void ratio at the crossing. Read the stress below it.":
               best.virgin.e_at,
               "That is where the virgin line reaches the level of the first reading. Stop at the "
               "bisector.": loads[-1] / 10 ** ((e[0] - e[-1]) / best.virgin.Cc),
               "That is the logarithm of the stress. Give the stress itself.":
               math.log10,
               "That is the point of maximum curvature, where the construction starts.": bend},
        solution=steps(
            f"Mark the sharpest bend, near {r(bend, 2)} kPa.",
            f"Draw the horizontal and the tangent there. The tangent falls {best.tangent:.2f} in "
            "one log cycle.",
            f"Draw the bisector, which falls {best.bisector:.2f} in one log cycle.",
            "Extend the line through the last three readings. It crosses the bisector at "
            f"{r(best.sigma_p)} kPa.",
            f"Other good choices give from {r(min(sound))} to {r(max(sound))} kPa.",
        ),
        sensible=(15, 1400),
    )
    method(q, "a", "The sharpest bend is marked.",
           "The horizontal and the tangent are drawn through that point.",
           "The angle between them is bisected.",
           "The straight end of the curve is extended to meet the bisector.")
    q.construction("a", "stress_history.casagrande_from_readings", stress=loads, e=e, point=bend,
                   virgin=last_three)
    q.number(
        "b", "With your preconsolidation pressure, what is the overconsolidation ratio?",
        sigma_p / sigma0,
        hints=["Compare the preconsolidation pressure with the present effective stress."],
        slips={"That is upside down: OCR = σ′_p/σ′_0.": sigma0 / sigma_p,
               "That is the difference of the stresses. OCR is their ratio.": sigma_p - sigma0,
               "That puts the difference of the stresses on top. OCR = σ′_p/σ′_0.":
               sigma_p / sigma0 - 1,
               _LOGS: math.log(sigma_p, sigma0),
               "That uses the test's greatest load. The greatest stress in the clay's past is "
               "σ′_p.": loads[-1] / sigma0},
        solution=steps(
            rf"$\mathrm{{OCR}} = \sigma'_p/\sigma'_0$ $= {sigma_p:g}/{sigma0:g}$ $= "
            f"{r(sigma_p / sigma0)}$",
        ),
        sensible=(1.6, 5),
    )


@problem("06-sketch-the-loop", "Sketch a load, unload and reload", difficulty="concept")
def sketch_the_loop(q: Writer) -> None:
    q.written(
        "a", "A fresh mud is loaded to 200 kPa, unloaded to 30 kPa and then loaded to 1,000 kPa. "
             "Sketch e against log σ′, and label the slopes. Explain why the last loading has a "
             "bend.",
        hints=["During which stages do the grains slide into a closer packing?"],
        solution="The first loading follows the steep virgin line, of slope C_c. Unloading follows "
                 "a gentle slope, C_s, because the grains do not slide back. Reloading follows "
                 "almost the same gentle slope, because the sliding that these stresses can cause "
                 "has already happened. At 200 kPa, the preconsolidation pressure, the grains "
                 "start to slide again. The curve bends, and continues down the same virgin line.",
    )
    q.scheme("a", "A steep straight line for the first loading, labelled C_c.",
             "Unloading and reloading on a much gentler slope, labelled C_s.",
             "The curve bends at σ′_p = 200 kPa, and rejoins the same virgin line.",
             "The grains slide to a closer packing only above the greatest past stress.")
    q.construction("a", "stress_history.loop")


def _many_depths(draw: Draw) -> dict[str, Any]:
    sigma0 = [20 + 8 * i + draw.step(0, 4, 1) for i in range(12)]
    sigma_p = [stress + draw.step(22, 92, 5) for stress in sigma0]
    load = draw.step(45, 70, 5)
    passed = sum(a + load > b for a, b in zip(sigma0, sigma_p, strict=True))
    draw.require(3 <= passed <= 9 and passed != 6)
    return {"sigma0": sigma0, "sigma_p": sigma_p, "load": load}


@problem("06-python-which-depths", "Python: which samples pass the bend?", _many_depths,
         difficulty="routine")
def python_which_depths(q: Writer, sigma0: list[float], sigma_p: list[float], load: float) -> None:
    q.say(
        f"A wide fill adds {load:g} kPa at every depth. Twelve samples have these σ′_0, in kPa.",
        ", ".join(f"{value:g}" for value in sigma0),
        "In the same order, they have these σ′_p.", ", ".join(f"{value:g}" for value in sigma_p),
    )
    passed = sum(a + load > b for a, b in zip(sigma0, sigma_p, strict=True))
    q.number(
        "a", "Use a loop and an if. For how many samples is the final stress above σ′_p?", passed,
        hints=["Make two lists, called start and past. Loop over i from 0 to 11.",
               "Inside the loop, compare start[i] plus the fill's stress with past[i]."],
        slips={"That counts every sample. Indent the counting line under the if.": 12,
               "That counts the samples that stay below σ′_p. Reverse the comparison.": 12 - passed,
               "That compares the fill's stress alone with σ′_p. Add σ′_0 to it.":
               sum(load > past for past in sigma_p)},
        solution=steps(
            "Before the loop, write: count = 0",
            "Start the loop with: for i in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]:",
            f"After four spaces, write: if start[i] + {load:g} > past[i]:",
            "After eight spaces, write: count = count + 1",
            f"After the loop, print(count) gives {passed}.",
        ),
        sensible=(3, 9),
    )
