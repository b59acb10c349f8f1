"""Problems that teach the form, and check the mathematics, units and Python that are needed."""

import math
from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.units import ft, inch, mm, tsf


def _fill(draw: Draw) -> dict[str, float]:
    return {"h": draw.step(2, 5, 0.5), "gamma": draw.step(17, 21, 1)}


@problem("00-weight-of-fill", "The weight of a fill", _fill, difficulty="routine")
def weight_of_fill(q: Writer, h: float, gamma: float) -> None:
    q.say(f"A wide fill is {h:g} m high and has a unit weight of {gamma:g} kN/m³.")
    q.number(
        "a",
        "What pressure does it put on the ground?",
        gamma * h,
        "kPa",
        hints=[
            "Think of a column of fill standing on one square metre. What does it weigh?",
            "Pressure is unit weight times height. A kN/m² is a kPa.",
        ],
        slips={"Dividing the unit weight by the height. A higher fill presses harder, so "
               "multiply.": gamma / h,
               "Dividing the height by the unit weight. Multiply them.": h / gamma,
               "Adding the two numbers. Multiply them.": gamma + h,
               "Multiplying by gravity as well. A unit weight is already a force on each cubic "
               "metre.": gamma * h * 9.81,
               "Squaring the height. Each square metre carries just one column of fill.":
               gamma * h**2,
               "Taking the stress half-way down the fill. The ground carries all of it.":
               gamma * h / 2},
        solution=steps(
            "Pressure is unit weight times height.",
            rf"$q = \gamma h$ $= {gamma:g} \times {h:g}$ $= {gamma * h:g}$ kPa",
        ),
        sensible=(30, 110),
    )


def _drawing(draw: Draw) -> dict[str, float]:
    return {"B": draw.step(5, 12, 1), "pressure": draw.step(1.5, 3.5, 0.25)}


@problem("00-american-drawing", "An American drawing", _drawing, difficulty="routine")
def american_drawing(q: Writer, B: float, pressure: float) -> None:
    q.say(
        f"A drawing shows a square footing {B:g} ft wide that presses on the ground with "
        f"{pressure:g} tsf (US tons on each square foot). A foot is 0.3048 m and 1 tsf is "
        "95.76 kPa."
    )
    width = q.number(
        "a",
        "How wide is the footing in metres?",
        B * ft,
        "m",
        hints=["Each foot is 0.3048 m, so multiply."],
        slips={"Dividing by the unit, which turns metres into feet. Multiply.": B / ft,
               "Leaving the width in feet. Multiply by the size of a foot.": B,
               "Treating the width as inches. It is in feet.": B * inch,
               "Finding the area. This part asks for one side.": (B * ft) ** 2},
        solution=steps(
            "Multiply the number of feet by the size of one foot.",
            rf"$B = {B:g} \times 0.3048$ $= {r(B * ft)}$ m",
        ),
        sensible=(1, 4),
    )
    load = pressure * tsf * width**2
    q.number(
        "b",
        "What load does it carry?",
        load,
        "kN",
        hints=["Load is pressure times area.", "Put the pressure in kPa and the area in m²."],
        slips={"Multiplying by the width. The load needs the area, B².": load / width,
               "Doubling the width in place of squaring it. In Python a square is B**2.":
               2 * load / width,
               "Leaving the pressure in tsf. Put it in kPa first.": load / tsf,
               "Stopping at the load in US tons. A ton is 8.90 kN.": pressure * B**2,
               "Leaving the area in square feet. A kPa acts on square metres.":
               pressure * tsf * B**2,
               "Converting the area with 0.3048 only once. Both sides are in feet.": load / ft,
               "Stopping at the pressure in kPa. Multiply it by the area.": pressure * tsf,
               "Dividing the pressure by the area. Multiply.": pressure * tsf / width**2},
        solution=steps(
            rf"Convert the pressure: $q = {pressure:g} \times 95.76$ $= {r(pressure * tsf)}$ kPa",
            rf"Load is pressure times area: $Q = qB^2$ $= {r(pressure * tsf)} \times {r(width)}^2$ "
            f"$= {r(load)}$ kN",
        ),
        sensible=(300, 4500),
    )


def _stresses(draw: Draw) -> dict[str, float]:
    return {"before": draw.step(50, 120, 10), "added": draw.step(30, 90, 5)}


@problem("00-first-logarithm", "A first logarithm", _stresses, difficulty="routine")
def first_logarithm(q: Writer, before: float, added: float) -> None:
    q.say(
        "A certain clay layer settles s = 600 log₁₀(σ_1/σ_0) millimetres when the stress in it "
        f"rises from σ_0 to σ_1. The stress is now {before:g} kPa, and a building will add "
        f"{added:g} kPa."
    )
    ratio = (before + added) / before
    q.number(
        "a",
        "How far will the layer settle?",
        600 * math.log10(ratio) * mm,
        "mm",
        hints=[
            "σ_1 is the old stress plus the added stress.",
            "Use log10, and put brackets round the sum.",
        ],
        slips={"Using the natural logarithm, which Python calls log. Use log10.":
               0.6 * math.log(ratio),
               "Leaving out the brackets round the sum. Python divides before it adds.":
               0.6 * math.log10(before + added / before),
               "Taking the added stress as σ_1. Add it to the stress already there.":
               0.6 * math.log10(added / before),
               "Dividing by the added stress. σ_0 is the stress that is there now.":
               0.6 * math.log10((before + added) / added),
               "Closing the logarithm's bracket before dividing. The whole ratio goes inside it.":
               0.6 * math.log10(before + added) / before,
               "Leaving out the logarithm.": 0.6 * ratio,
               "Dividing one logarithm by another. Divide the stresses first.":
               0.6 * math.log(before + added, before),
               "Stopping at the logarithm. Multiply it by 600.": math.log10(ratio) * mm},
        logarithm=True,
        solution=steps(
            rf"The new stress is $\sigma_1 = {before:g} + {added:g}$ $= {before + added:g}$ kPa",
            rf"$\log_{{10}}({before + added:g}/{before:g}) = {math.log10(ratio):.4f}$",
            rf"$s = 600 \times {math.log10(ratio):.4f}$ $= {r(600 * math.log10(ratio))}$ mm",
            f"In Python: 600 * log10(({before:g} + {added:g}) / {before:g})",
        ),
        sensible=(50, 300),
    )


def _column(draw: Draw) -> dict[str, float]:
    load, allowed = draw.step(600, 1800, 50), draw.step(100, 200, 25)
    draw.require(load / allowed > 4.5)
    return {"load": load, "allowed": allowed}


@problem("00-size-a-footing", "Size a footing", _column, difficulty="design")
def size_a_footing(q: Writer, load: float, allowed: float) -> None:
    q.say(
        f"A column puts {load:g} kN on a square footing. To keep the settlement small, the "
        f"pressure under the footing must not be more than {allowed:g} kPa."
    )
    least = math.sqrt(load / allowed)
    example = math.ceil(least * 10) / 10
    B = q.design(
        "a",
        "Choose a width, no more than 0.3 m above the smallest that is allowed.",
        example,
        "m",
        accept=(0.995 * least, least + 0.3),
        too_low="That footing is too small: the pressure under it is more than is allowed.",
        too_high="That footing is safe, but wastes concrete. Did you take the square root of "
        "the area?",
        hints=[
            "The least area is the load divided by the allowed pressure.",
            "The width is the square root of the area. Round it up, never down.",
        ],
        solution=steps(
            f"The smallest area is $A = {load:g}/{allowed:g}$ $= {r(load / allowed)}$ m²",
            rf"The smallest width is $B = \sqrt{{{r(load / allowed)}}}$ $= {r(least)}$ m",
            f"Round up, to {example:g} m.",
        ),
        sensible=(2, 4.5),
    )
    q.number(
        "b",
        "What is the pressure under the footing that you chose?",
        load / B**2,
        "kPa",
        hints=["Divide the load by the area of your own footing."],
        slips={"Dividing by the width. Divide by the area, B².": load / B,
               "Doubling the width in place of squaring it.": load / (2 * B),
               "Taking the footing as a circle. It is a square.": load / (math.pi * B**2 / 4)},
        solution=steps(
            f"$q = Q/B^2$ $= {load:g}/{B:g}^2$ $= {r(load / B**2)}$ kPa",
        ),
        sensible=(80, 200),
    )


@problem("00-thicker-clay", "Twice the clay", difficulty="concept")
def thicker_clay(q: Writer) -> None:
    q.say("The same fill is placed on two sites. The second has twice the thickness of clay.")
    q.choice(
        "a",
        "How does the second site's settlement compare?",
        {
            "Twice as far, and it takes four times as long": "There is twice the clay to squeeze. "
                                                             "Lesson 8 explains why the time is "
                                                             "proportional to the square of the "
                                                             "thickness.",
            "Twice as far, and it takes twice as long": "The distance is right. In lesson 0's "
            "explorer, read the time at 4 m and at 8 m.",
            "Twice as far, in the same time": "That is what doubling the weight of the fill does. "
            "Change the thickness instead.",
            "The same distance, but it takes longer": "Every metre of clay is squeezed, so what "
            "do twice as many metres add up to?",
        },
        hints=["In the first explorer of lesson 0, set the thickness to 4 m and then to 8 m. Write "
               "down the settlement and the time for each."],
    )


def _readings(draw: Draw) -> dict[str, Any]:
    slope, loads = draw.step(0.02, 0.04, 0.001), [25, 50, 75, 100, 125, 150]
    scatter = [draw.step(-0.25, 0.25, 0.05) for _ in loads]
    draw.require(np.std(scatter) > 0.12 and abs(np.mean(scatter)) < 0.05)
    wanted = draw.pick([200, 210, 220])
    if draw.revision > 1:
        slope *= draw.pick([2, 1])
    seen = [round(slope * load + error, 2) for load, error in zip(loads, scatter, strict=True)]
    return {"loads": loads, "seen": seen, "wanted": wanted}


@problem("00-draw-a-line", "Draw a line", _readings, difficulty="routine", revision=2)
def draw_a_line(q: Writer, loads: list[float], seen: list[float], wanted: float) -> None:
    q.say(
        "A steel plate is pressed into the ground, and its settlement is read at six pressures. "
        "The readings are simulated, with small random errors like those of real readings."
    )
    x, y = np.array(loads), np.array(seen)
    q.chart("immediate.plate_test", q=loads, s=y * mm, reach=1.75)
    slope = x @ y / (x @ x)
    lines = np.r_[slope * wanted, np.polyval(np.polyfit(x, y, 1), wanted), (y / x * wanted)[3:]]
    q.judgement(
        "a", f"Draw a straight line through them. What settlement do you expect at {wanted:g} kPa?",
        round(slope * wanted, 1) * mm, "mm",
        accept=((lines.min() - 0.2) * mm, (lines.max() + 0.2) * mm),  # 0.2 mm to read the chart
        too_low="Your line is flatter than the readings. Draw it with equal numbers of readings "
                "above and below.",
        too_high="Your line is steeper than the readings. Draw it with equal numbers of readings "
                 "above and below.",
        hints=["With no pressure there is no settlement, so start at the top left corner.",
               f"Draw the line through the middle of the readings, and on to {wanted:g} kPa."],
        slips={"Taking the last reading. Continue the line beyond it.": y[-1] * mm},
        solution=steps(
            "Draw a line from zero, through the middle of the readings.",
            f"At 100 kPa it has a settlement of {100 * slope:.2f} mm.",
            rf"$s = {100 * slope:.2f} \times {wanted:g}/100$ $= {slope * wanted:.1f}$ mm",
        ),
        sensible=(3, 20),
    )
    method(q, "a", "A straight line goes from zero through the middle of the readings.",
           "The line is extended, or its slope is used, to reach the pressure asked for.")
    q.construction("a", "immediate.plate_test", q=loads, s=y * mm, reach=1.75, slope=slope * mm,
                   read_at=wanted)


def _mathematics(draw: Draw) -> dict[str, float]:
    return {"k": draw.step(3, 7, 1), "side": draw.step(2.2, 3.8, 0.2), "top": draw.step(70, 95, 5),
            "cycles": draw.step(0.55, 0.85, 0.05), "x": draw.pick([13, 14, 17, 18]),
            "at": draw.step(220, 260, 10), "E": draw.step(12, 18, 2)}


def _help(heading: str) -> str:
    return f"Lesson 0 explains this under “{heading}”."


@problem("00-check-your-mathematics", "Check your mathematics", _mathematics, difficulty="routine")
def check_your_mathematics(
    q: Writer, k: float, side: float, top: float, cycles: float, x: float, at: float, E: float
) -> None:
    q.say("The parts are separate. Use a calculator, and give three significant figures.")
    see, b = _help("Rearranging a formula"), 60 * k / 8 - 1
    q.number(
        "a", r"In the formula $y = \dfrac{60\,a}{1 + b}$, you know that $y = 8$ and $a = "
             f"{k:g}$. Find $b$.", b,
        tolerance=0.005, figures=3, hints=["First multiply both sides by 1 + b.", see],
        slips={f"Stopping at 1 + b. Subtract 1 from both sides. {see}": b + 1,
               f"Adding 1 at the end. To remove + 1, subtract it. {see}": b + 2,
               f"Multiplying by y. To remove × y, divide by it. {see}": 480 * k - 1,
               f"Dividing y by 60a. It is 60a that is divided by y. {see}": 8 / (60 * k) - 1},
        solution=steps(
            rf"Multiply both sides by $1 + b$: $8\,(1 + b) = {60 * k:g}$",
            f"Divide both sides by 8: $1 + b = {b + 1:g}$",
            f"Subtract 1: $b = {b:g}$",
        ),
        sensible=(20, 55),
    )
    see, y = _help("Powers and roots"), round(5 * side**2, 1)
    root = math.sqrt(y / 5)
    q.number(
        "b", f"Find the positive $x$ for which $5x^2 = {y:g}$.", root,
        hints=["Get x² by itself first.", see],
        slips={f"Stopping at x². Take its square root. {see}": y / 5,
               f"Halving x². To undo a square, take the square root. {see}": y / 10,
               f"Taking the root before dividing by 5. Only x is squared. {see}": y**0.5 / 5},
        solution=steps(
            f"Divide both sides by 5: $x^2 = {y / 5:g}$",
            f"Take the square root: $x = {r(root)}$",
        ),
        sensible=(2, 4),
    )
    see, log = _help("Logarithms"), math.log10(top / 20)
    q.number(
        "c", rf"Find $\log_{{10}}({top:g}/20)$.", log, logarithm=True,
        hints=["Divide first. Then press log, not ln.", see],
        slips={f"Using the natural logarithm, ln. Use log to base 10. {see}": math.log(top / 20),
               f"Dividing one logarithm by the other. Divide first. {see}": math.log(top, 20),
               f"Dividing after the logarithm. Divide first. {see}": math.log10(top) / 20},
        solution=steps(
            f"Divide first: ${top:g}/20 = {top / 20:g}$",
            rf"$\log_{{10}} {top / 20:g} = {log:.3f}$",
        ),
        sensible=(0.5, 0.7),
    )
    q.number(
        "d", rf"Find $x$ if $\log_{{10}}(x/50) = {cycles:g}$.", 50 * 10**cycles,
        hints=["To undo a logarithm to base 10, raise 10 to that power.", see],
        slips={f"Using the exp key, which undoes ln. Use 10 to the power. {see}":
               50 * math.exp(cycles),
               f"Stopping at x/50. Multiply it by 50. {see}": 10**cycles,
               f"Multiplying by 10. Raise 10 to the power. {see}": 500 * cycles},
        solution=steps(
            f"Undo the logarithm: $x/50 = 10^{{{cycles:g}}}$ $= {10**cycles:.3f}$",
            f"Multiply by 50: $x = {r(50 * 10**cycles)}$",
        ),
        sensible=(170, 360),
    )
    see, drop = _help("Slopes and interpolation"), top - 30
    slope = q.number(
        "e", f"A straight line passes through $x = 10$, $y = {top:g}$ and through $x = 20$, $y = "
             "30$. What is its slope?", -drop / 10,
        hints=["Divide the change in y by the change in x. Does y rise or fall?", see],
        slips={f"Leaving out the minus sign. This line falls as x rises. {see}": drop / 10,
               f"Dividing the change in x by the change in y. {see}": -10 / drop,
               f"Dividing y by x at one point. Use the two changes. {see}": top / 10},
        solution=steps(
            "Divide the change in $y$ by the change in $x$.",
            rf"$\dfrac{{30 - {top:g}}}{{20 - 10}} = {-drop / 10:g}$",
        ),
        sensible=(-7, -3),
    )
    q.number(
        "f", f"What is $y$ on that line at $x = {x:g}$?", top + slope * (x - 10),
        hints=["What fraction of the way from 10 to 20 is this x?", see],
        slips={f"Taking the average of the two ends. This x is not half-way. {see}": 15 + top / 2,
               f"Measuring the fraction from the wrong end. {see}": 30 - slope * (x - 10),
               f"Adding the change. This line falls. {see}": top - slope * (x - 10),
               f"Stopping at the change in y. Subtract it from the first y. {see}":
               -slope * (x - 10)},
        solution=steps(
            f"The point is ${x:g} - 10 = {x - 10:g}$ past the first one.",
            rf"$y = {top:g} + ({slope:g}) \times {x - 10:g}$ $= {top + slope * (x - 10):g}$",
        ),
        sensible=(35, 80),
    )
    see, share = _help("Interpolation on a log axis"), math.log10(at / 100) / math.log10(4)
    q.number(
        "g", "Another line is straight when $x$ is on a logarithmic axis. It passes through $x = "
             f"100$, $y = 0$ and through $x = 400$, $y = 10$. What is $y$ at $x = {at:g}$?",
        10 * share,
        hints=["On a log axis, the distance between two values is the log of their ratio.", see],
        slips={f"Interpolating as on a linear axis. Use logarithms. {see}": (at - 100) / 30,
               f"Measuring the fraction from the wrong end. {see}": 10 - 10 * share,
               f"Not dividing by the whole distance, log₁₀(400/100). {see}":
               10 * math.log10(at / 100),
               f"Stopping at the fraction. Multiply it by the change in y. {see}": share},
        solution=steps(
            "The fraction of the way is $f = "
            rf"\dfrac{{\log_{{10}}({at:g}/100)}}{{\log_{{10}}(400/100)}}$ $= {share:.3f}$",
            rf"$y = 0 + {share:.3f} \times 10$ $= {r(10 * share)}$",
        ),
        sensible=(5, 7.5),
    )
    see, s = _help("Units"), top * k / E
    q.number(
        "h", f"A settlement is $s = qH/E$, with $q$ = {top:g} kPa, $H$ = {k:g} m and $E$ = {E:g} "
             "MPa. Find $s$.", s * mm, "mm",
        hints=["Put q and E in the same unit. The answer then has the unit of H.", see],
        slips={f"Leaving E in MPa. Multiply it by 1,000 to get kPa. {see}": s,
               f"Giving the answer in metres. Multiply it by 1,000 to get mm. {see}": s * mm * mm},
        solution=steps(
            f"Convert the modulus: $E = {1000 * E:g}$ kPa",
            rf"$s = \dfrac{{{top:g} \times {k:g}}}{{{1000 * E:g}}}$ $= {s * mm:.4f}$ m, which is "
            f"{r(s)} mm.",
        ),
        sensible=(10, 60),
    )


@problem("00-explain-the-line", "Explain your line", difficulty="concept")
def explain_the_line(q: Writer) -> None:
    q.say("Six readings of settlement against pressure lie near a straight line. A student joins "
          "only the last two readings, and extends that line to predict the settlement at a higher "
          "pressure.")
    q.written(
        "a", "Explain why this is a poor method, and say what you would do.",
        hints=["Is any reading exact? What does an error in one reading do to a short line?"],
        solution="Every reading has a small error. Two readings that are close together give a "
                 "short line, so their errors change its slope greatly. Extending the line makes "
                 "the error larger still. I would draw one line from zero through the middle of "
                 "all six, so that their errors partly cancel.",
    )
    q.scheme("a", "Every reading has an error.",
             "Errors in two close readings change the slope greatly.",
             "A line through all the readings lets their errors partly cancel.")
