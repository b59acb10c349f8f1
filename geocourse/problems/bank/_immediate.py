"""Problems on elastic settlement."""

import math
from itertools import combinations
from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas import elastic
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import MPa, mm

_NU = "Leaving out the factor 1 − ν²."
_NU_SQUARED = "Using 1 − ν. The factor is 1 − ν²."
_ALL_SQUARED = "Using (1 − ν)². Only ν itself is squared."
_GROSS = "Using the gross pressure. The soil already carried the weight of what was dug out."
_CIRCLE = "Using the rigid circle's factor, 0.79. A square's is 0.82."
_RADIUS = "Using the radius. B is the diameter."
_FLEXIBLE_PLATE = "Using I = 1, for a flexible circle. The plate is rigid."


def _tank(draw: Draw) -> dict[str, float]:
    B, p, cu = draw.step(8, 20, 1), draw.step(60, 140, 10), draw.step(40, 90, 5)
    draw.require(p < 2 * cu)
    return {"B": B, "p": p, "cu": cu, "ratio": draw.pick([300, 400, 500, 600])}


@problem("03-tank-on-clay", "A tank on deep clay", _tank, difficulty="routine")
def tank_on_clay(q: Writer, B: float, p: float, cu: float, ratio: float) -> None:
    q.say(
        f"A steel tank {B:g} m in diameter, with a thin, flexible floor, presses on the ground "
        f"with {p:g} kPa. It stands on deep saturated clay with an undrained strength of {cu:g} "
        f"kPa. Take the undrained modulus as {ratio:g} times the strength, and ν = 0.5."
    )
    E = q.number(
        "a", "What is the undrained modulus, E?", ratio * cu, "MPa",
        hints=["Multiply, then remember that 1 MPa is 1,000 kPa."],
        slips={"Leaving E in kPa. Divide by 1,000, or give kPa as the unit.": ratio * cu * MPa,
               "Multiplying the tank's pressure. The modulus goes with the clay's strength.":
               ratio * p,
               "Taking 250 times the strength, as the lesson's example does. Here it is "
               f"{ratio:g} times.": 250 * cu,
               "Dividing by the strength. Multiply.": ratio / cu * MPa},
        solution=steps(
            rf"$E = {ratio:g}\,c_u$ $= {ratio:g} \times {cu:g}$ $= {ratio * cu:g}$ kPa",
            f"Divide by 1,000 to get {ratio * cu / MPa:g} MPa.",
        ),
        sensible=(10, 60),
    )
    s = p * B * 0.75 / E
    s = q.number(
        "b", "What is the immediate settlement of the centre?", s, "mm",
        hints=["Use s = q B (1 − ν²) I/E, with q and E in the same unit.",
               "For the centre of a flexible circle I = 1.00, and B is the diameter."],
        slips={_RADIUS: s / 2,
               _NU: s / 0.75,
               _NU_SQUARED: s * 0.5 / 0.75,
               _ALL_SQUARED: s * 0.25 / 0.75,
               "Using I = 0.79, for a rigid circle. This floor is flexible.": s * 0.79,
               "Using I = 0.85, which gives the average, not the centre.": s * 0.85,
               "Using I = 1.12, for a square. The tank is round.": s * 1.12},
        solution=steps(
            r"For the centre of a flexible circle, $I = 1.00$. With $\nu = 0.5$, $1 - \nu^2 = "
            "0.75$.",
            rf"$s = \dfrac{{qB(1 - \nu^2)}}{{E}}\,I$ $= \dfrac{{{p:g} \times {B:g} \times "
            rf"0.75}}{{{E:.0f}}} \times 1.00$ $= {r(s)}$ m",
            f"That is {r(s / mm)} mm.",
        ),
        sensible=(5, 110),
    )
    edge = elastic.circle_factor("edge")
    q.number(
        "c", "How much lower than the edge of the floor does the centre end up?",
        s * (1 - edge), "mm",
        hints=["Only I changes from one point to another. At the edge it is 0.64."],
        slips={"Stopping at the settlement of the edge. Take it from that of the centre.": s * edge,
               "Taking the edge to settle half as much as the centre, as a rectangle's corner "
               "does. For a circle's edge, I = 0.64.": s / 2,
               "Using I = 0.56, for a square's corner. For a circle's edge, I = 0.64.": s * 0.44,
               "Comparing the centre with the average. For the edge, I = 0.64.": s * 0.15,
               "Adding the two settlements. Subtract them.": s * (1 + edge)},
        solution=steps(
            rf"At the edge $I = {edge:.3f}$, so it settles ${edge:.3f} \times {r(s / mm)} = "
            f"{r(s * edge / mm)}$ mm",
            f"The difference is ${r(s / mm)} - {r(s * edge / mm)} = {r(s * (1 - edge) / mm)}$ mm",
        ),
        sensible=(2, 40),
    )


def _pad(draw: Draw) -> dict[str, float]:
    B, m = draw.step(1.5, 3, 0.25), draw.pick([1, 2])
    Q = 50 * round(draw.step(130, 220, 10) * B * B * m / 50)
    return {"B": B, "m": m, "Q": Q, "D": draw.step(1, 1.5, 0.25), "E": draw.step(12, 30, 2)}


@problem("03-rigid-pad", "Three answers for one rigid pad", _pad)
def rigid_pad(q: Writer, B: float, m: float, Q: float, D: float, E: float) -> None:
    q.say(
        f"A rigid pad, {B:g} m by {B * m:g} m, is founded {D:g} m down in deep saturated clay "
        f"(γ = 19 kN/m³, E = {E:g} MPa, ν = 0.5). The load on its base, with its own weight and "
        f"the backfill, is {Q:g} kN. Leave out the depth factor."
    )
    layers = [("clay", D, "Clay, γ = 19 kN/m³"), ("clay", None, "The same clay, to great depth")]
    q.sketch("ground.section", layers=layers, pressure=True,
             footing=(D, f"{Q:g} kN gross, over {B:g} m × {B * m:g} m"))
    gross = Q / (B * B * m)
    net = q.number(
        "a", "What is the net pressure?", gross - 19 * D, "kPa",
        hints=["Load over area, less the weight of soil that was dug out."],
        slips={_GROSS: gross,
               "Adding the soil that was dug out. Take it off.": gross + 19 * D,
               "Using a buoyant unit weight. The whole weight of the soil was dug out.":
               gross - 9.19 * D,
               "Taking γD off the load. It is a pressure: divide the load by the area first.":
               (Q - 19 * D) / (B * B * m),
               "Dividing the load by the width. Divide by the area.": Q / B - 19 * D},
        solution=steps(
            rf"$q_{{gross}} = \dfrac{{{Q:g}}}{{{B:g} \times {B * m:g}}}$ $= {gross:.1f}$ kPa",
            rf"$q_{{net}} = {gross:.1f} - 19 \times {D:g}$ $= {r(gross - 19 * D)}$ kPa",
        ),
        sensible=(80, 220),
    )
    unit = net * B * 0.75 / (E * MPa)
    rigid, mean, centre = (elastic.rectangle_factor(m, c) for c in ("rigid", "average", "centre"))
    q.number(
        "b", "How much does it settle, by the table's factor for a rigid footing?",
        unit * rigid, "mm",
        hints=["s = q_net B (1 − ν²) I/E, where B is the shorter side.",
               f"L/B = {m:g}, so I = {rigid:.2f}."],
        slips={"Using the longer side. B is the shorter one.": unit * rigid * m,
               _GROSS: unit * rigid * gross / net,
               _NU: unit * rigid / 0.75,
               _NU_SQUARED: unit * rigid / 1.5,
               _ALL_SQUARED: unit * rigid / 3,
               "Using the factor for the centre of a flexible footing.": unit * centre,
               "Using the factor for the average of a flexible footing.": unit * mean,
               "Using the rigid circle's factor. This pad has corners.": unit * 0.79,
               "Multiplying by 0.93 as well. The table's factor is already for a rigid footing.":
               unit * rigid * 0.93},
        solution=steps(
            f"For a rigid footing with $L/B = {m:g}$, the table gives $I = {rigid:.2f}$.",
            rf"$s = \dfrac{{qB(1 - \nu^2)}}{{E}}\,I$ $= \dfrac{{{r(net)} \times {B:g} \times "
            rf"0.75}}{{{E * MPa:g}}} \times {rigid:.2f}$ $= {r(unit * rigid)}$ m",
            f"That is {r(unit * rigid / mm)} mm.",
        ),
        sensible=(2, 45),
    )
    s = unit * 0.93 * mean
    q.number(
        "c", f"A colleague gets {r(0.93 * centre * (gross - 19 * D) * B * 0.75 / E)} mm, as “0.93 "
        "times the flexible settlement”. What does 0.93 times the flexible average give?", s, "mm",
        hints=["Take the table's factor for the flexible average, then multiply by 0.93."],
        slips={"Applying 0.93 to the centre, as your colleague did. A rigid footing is close to "
               "the flexible average.": unit * 0.93 * centre,
               "Stopping at the flexible average. Multiply it by 0.93.": unit * mean,
               "Applying 0.93 to the rigid factor. Apply it to the flexible average.":
               unit * 0.93 * rigid,
               "Multiplying your colleague's figure by 0.93 again. Start from the flexible "
               "average.": unit * 0.93**2 * centre,
               _GROSS: s * gross / net},
        solution=steps(
            f"For the flexible average, the table gives $I = {mean:.2f}$.",
            rf"$s = 0.93 \times \dfrac{{{r(net)} \times {B:g} \times 0.75}}{{{E * MPa:g}}} \times "
            f"{mean:.2f}$ $= {r(s)}$ m, which is {r(s / mm)} mm.",
            "Your colleague used the centre in place of the average, which gives nearly a fifth "
            "more.",
        ),
        sensible=(2, 50),
    )


def _over_rock(draw: Draw) -> dict[str, float]:
    B = draw.pick([2, 2.4, 2.8, 3.2])
    return {
        "B": B,
        "m": draw.pick([1, 2, 5]),
        "H": round(B / 2 * draw.pick([1.5, 2, 2.5]), 2),
        "D": round(B * draw.pick([0.5, 0.75]), 2),
        "net": draw.step(120, 220, 10),
        "E": draw.step(10, 24, 2),
    }


@problem("03-soil-over-rock", "A footing over rock", _over_rock)
def soil_over_rock(q: Writer, B: float, m: float, H: float, D: float, net: float, E: float) -> None:
    q.say(
        f"A flexible footing, {B:g} m by {B * m:g} m, is founded {D:g} m down in a silty sand with "
        f"E = {E:g} MPa and ν = 0.3. Rock is {D + H:g} m below the ground surface. The net "
        f"pressure is {net:g} kPa. Use Steinbrenner's and Fox's charts for the footing's centre."
    )
    sand = ("sand", round(D + H, 2), f"Silty sand\n$E$ = {E:g} MPa, ν = 0.3")
    q.sketch("ground.section", layers=[sand, ("rock", None, "Rock")], pressure=True,
             footing=(D, f"{B:g} m × {B * m:g} m, net {net:g} kPa"))
    n = q.number(
        "a", "What is n?", 2 * H / B,
        hints=["n = H/B′, with H measured from the base. For the centre, B′ is half the width."],
        slips={"Dividing by B, as for a corner. For the centre B′ = B/2.": H / B,
               "Measuring H from the ground surface. Only the soil below the base counts.":
               2 * (H + D) / B,
               "Dividing the rock's depth by B. H starts at the base, and B′ = B/2.": (H + D) / B,
               "Using the founding depth. H is the soil between the base and the rock.": 2 * D / B,
               "Dividing B′ by H. It is H over B′.": B / 2 / H},
        solution=steps(
            f"The soil below the base has $H = {D + H:g} - {D:g}$ $= {H:g}$ m",
            f"For the centre, $B' = B/2$ $= {B / 2:g}$ m",
            f"$n = H/B'$ $= {H:g}/{B / 2:g}$ $= {2 * H / B:g}$",
        ),
        sensible=(1.4, 2.6),
    )
    F1, F2 = elastic.steinbrenner(m=m, n=n)

    def shape(n: float) -> float:
        return np.dot(elastic.steinbrenner(m=m, n=n), [1, 0.4 / 0.7])

    Is = q.number(
        "b", "What is I_s?", F1 + F2 * 0.4 / 0.7, tolerance=0.04,
        hints=[f"Read F_1 and F_2 from Steinbrenner's chart, at m = {m:g} and your n.",
               "I_s = F_1 + F_2 (1 − 2ν)/(1 − ν)."],
        slips={"Taking F_1 alone, which is right only when ν = 0.5.": F1,
               "Adding all of F_2. Multiply it by (1 − 2ν)/(1 − ν) first.": F1 + F2,
               "Writing the fraction upside down. It is (1 − 2ν)/(1 − ν).": F1 + F2 * 0.7 / 0.4,
               "Multiplying both factors by the fraction. It goes with F_2 only.":
               (F1 + F2) * 0.4 / 0.7,
               "Reading the chart at H/B. For the centre, n = H/B′.": shape(H / B),
               "Reading the chart with H from the ground surface. It starts at the base.":
               shape(2 * (H + D) / B)},
        solution=steps(
            f"At $m = {m:g}$ and $n = {n:g}$, the chart gives $F_1 = {F1:.3f}$ and $F_2 = "
            f"{F2:.3f}$.",
            rf"$I_s = F_1 + \dfrac{{1 - 2\nu}}{{1 - \nu}}\,F_2$ $= {F1:.3f} + \dfrac{{0.4}}{{0.7}} "
            rf"\times {F2:.3f}$ $= {F1 + F2 * 0.4 / 0.7:.3f}$",
        ),
        sensible=(0.25, 0.45),
    )
    ratios, other = [D / B, 2 * D / B, B / D, D / B, D / B], 2 if m == 1 else 1
    fox, halved, inverse, undrained, beside = elastic.fox_depth_factor(
        D_over_B=ratios, L_over_B=[m, m, m, m, other], nu=[0.3, 0.3, 0.3, 0.5, 0.3]
    )
    If = q.number(
        "c", "What is I_f?", fox, tolerance=0.03,
        hints=["Fox's chart takes D/B, with the footing's whole width."],
        slips={"Reading the chart at D/B′. Fox's chart takes the whole width, B.": halved,
               "Reading the chart at B/D. It takes D/B.": inverse,
               f"Reading the curve for L/B = {other}. This footing has {m:g}.": beside,
               "Reading the panel for ν = 0.5. This soil has 0.3.": undrained},
        solution=steps(
            f"Use the whole width: $D/B = {D:g}/{B:g}$ $= {D / B:g}$",
            rf"In the panel for $\nu = 0.3$, the curve for $L/B = {m:g}$ gives $I_f = {fox:.2f}$.",
        ),
        sensible=(0.6, 0.95),
    )
    s = net * 2 * B * 0.91 * Is * If / (E * MPa)
    q.number(
        "d", "How much does the centre settle?", s, "mm", tolerance=0.05,
        hints=["s = q α B′ (1 − ν²) I_s I_f/E.", "For the centre, α = 4 and B′ = B/2."],
        slips={"Taking one of the four rectangles that meet at the centre: α = 4.": s / 4,
               "Using the whole width. With α = 4, the width is B′ = B/2.": 2 * s,
               "Using a corner's α and B′. For the centre they are 4 and B/2.": s / 2,
               "Leaving out the depth factor.": s / If,
               "Leaving out the shape factor, I_s.": s / Is,
               _NU: s / 0.91,
               _NU_SQUARED: s * 0.7 / 0.91,
               _ALL_SQUARED: s * 0.49 / 0.91},
        solution=steps(
            rf"For the centre, $\alpha = 4$ and $B' = {B / 2:g}$ m. Also $1 - \nu^2 = 0.91$.",
            rf"$s = q\,\alpha B'\,\dfrac{{1 - \nu^2}}{{E}}\,I_s I_f$ $= {net:g} \times 4 \times "
            rf"{B / 2:g} \times \dfrac{{0.91}}{{{E * MPa:g}}}$ $\times {Is:.3f} \times {If:.3f}$ "
            f"$= {r(s)}$ m",
            f"That is {r(s / mm)} mm.",
        ),
        sensible=(3, 65),
    )


def _column(draw: Draw) -> dict[str, float]:
    plate, p, seen = draw.pick([0.3, 0.45, 0.6]), draw.step(100, 200, 25), draw.step(2, 6, 0.2)
    Q, limit = draw.step(600, 1400, 50), draw.pick([15, 20, 25])
    E = p * plate * 0.75 * math.pi / 4 / (seen * mm)
    B = Q * 0.75 * 0.82 / (E * limit * mm)
    draw.require(9 * MPa < E < 30 * MPa and 1.8 < B < 3.5 and 80 < Q / B**2 < 200)
    return {"plate": plate, "p": p, "seen": seen, "Q": Q, "limit": limit}


@problem("03-size-the-pad", "From a plate test to a footing", _column, difficulty="design")
def size_the_pad(q: Writer, plate: float, p: float, seen: float, Q: float, limit: float) -> None:
    q.say(
        f"A rigid circular plate {plate:g} m in diameter settles {seen:g} mm under {p:g} kPa on a "
        f"deep, uniform, saturated clay (ν = 0.5). A rigid square pad on the same clay is to carry "
        f"a net load of {Q:g} kN, with no more than {limit:g} mm of immediate settlement. Use the "
        "table's rigid factors, and leave out the depth factor."
    )
    found = p * plate * 0.75 * elastic.circle_factor("rigid") / (seen * mm)
    E = q.number(
        "a", "What modulus does the plate test give?", found, "MPa",
        hints=["Rearrange s = q B (1 − ν²) I/E for E.", "For a rigid circle I = 0.79."],
        slips={_RADIUS: found / 2,
               _NU: found / 0.75,
               _NU_SQUARED: found / 1.5,
               _FLEXIBLE_PLATE: found * 4 / math.pi,
               "Using the rigid square's factor. The plate is round.": found * 0.82 * 4 / math.pi,
               "Leaving out the plate's width.": found / plate},
        solution=steps(
            r"For a rigid circle $I = \pi/4$ $= 0.785$, which the table rounds to 0.79.",
            rf"$E = \dfrac{{qB(1 - \nu^2)\,I}}{{s}}$ $= \dfrac{{{p:g} \times {plate:g} \times 0.75 "
            rf"\times 0.785}}{{{seen * mm:g}}}$ $= {round(found, -2):.0f}$ kPa",
            f"That is {r(found / MPa)} MPa.",
        ),
        sensible=(8, 31),
    )
    least = Q * 0.75 * 0.82 / (E * limit * mm)
    example = math.ceil(10 * least) / 10
    B = q.design(
        "b", "Choose the pad's width. It may be up to 15% wider than it has to be.", example, "m",
        accept=(0.98 * least, 1.15 * least),
        too_low="That pad settles more than is allowed. Halving the pressure does not halve the "
                "settlement, since a wider pad strains more soil.",
        too_high="That pad meets the limit, but is wider than is needed. Is I the rigid square's, "
                 "0.82, and is 1 − ν² there?",
        hints=["The pressure depends on the width too: q = Q/B².",
               "So s = Q (1 − ν²) I/(B E). Solve that for B, and round up."],
        solution=steps(
            r"Put $q = Q/B^2$ into the formula: $s = \dfrac{Q(1 - \nu^2)\,I}{B\,E}$",
            rf"Rearrange: $B = \dfrac{{Q(1 - \nu^2)\,I}}{{s\,E}}$ $= \dfrac{{{Q:g} \times 0.75 "
            rf"\times 0.82}}{{{limit * mm:g} \times {E:.0f}}}$ $= {r(least)}$ m",
            f"Round up, to {example:g} m.",
        ),
        sensible=(1.7, 3.7),
    )
    s = Q * 0.75 * 0.82 / (E * B)
    q.number(
        "c", "A second column carries twice the load, and its pad is sized to give the same "
        "pressure as yours. How much does it settle?", s * math.sqrt(2), "mm",
        hints=["Twice the area is how much wider?",
               "At the same pressure, s is proportional to B."],
        slips={"Giving your own pad's settlement. The same pressure on a wider pad reaches "
               "deeper, and settles more.": s,
               "Doubling the width. Twice the area is only √2 times as wide.": 2 * s,
               "Spreading the first column's load over the wider pad. The load has doubled too.":
               s / math.sqrt(2),
               _NU: s * math.sqrt(2) / 0.75,
               _CIRCLE: s * math.sqrt(2) * 0.79 / 0.82},
        solution=steps(
            rf"Your pad settles $\dfrac{{{Q:g} \times 0.75 \times 0.82}}{{{B:g} \times {E:.0f}}} = "
            f"{r(s)}$ m",
            r"The second pad has twice the area, so it is $\sqrt{2}$ times as wide. At the same "
            "pressure, $s$ is proportional to $B$.",
            rf"$s = \sqrt{{2}} \times {r(s / mm)}$ $= {r(s * math.sqrt(2) / mm)}$ mm",
        ),
        sensible=(18, 36),
    )


@problem("03-where-the-soil-goes", "How undrained clay moves", difficulty="concept")
def where_the_soil_goes(q: Writer) -> None:
    q.say("A load is placed quickly on saturated clay, and no water has had time to leave.")
    q.choice(
        "a", "A fill kilometres wide is spread over a few metres of this clay, on rock. What is "
        "its immediate settlement, far from the edges?",
        {
            "Almost none": "The clay keeps its volume, so it can sink only by moving sideways, and "
                           "under a wide fill it cannot do that. The settlement comes later, as "
                           "water leaves.",
            "Enormous, because s is proportional to B": "That formula is for soil that is deep "
                                                        "compared with the width of the load. Look "
                                                        "at F_1 as n goes to zero.",
            "The pressure times the thickness, over E": "That is for a column that is free to "
                                                        "spread sideways. Can this clay move "
                                                        "sideways?",
            "The same as its final settlement": "Water will leave in time, and the clay will "
            "shrink. Has any left yet?",
        },
        hints=["Can the clay's volume change yet? If not, in which direction must it move to "
               "settle?"],
    )
    q.choice(
        "b", "A thick concrete pad stands on this clay. Where is the contact pressure highest?",
        {
            "At the edges": "Under an even pressure the centre would settle most. To settle "
                            "evenly, the pad must push harder at the edges, where it also drags "
                            "down the clay outside.",
            "At the centre": "That is true on sand, which has no support from the side at the "
                             "edges. Under even pressure, which part of a footing on clay settles "
                             "least?",
            "It is the same everywhere": "Under an even pressure the centre settles most, and a "
                                         "rigid pad cannot bend like that.",
        },
        hints=["Sketch how a flexible footing settles on clay. Which part must a rigid pad push "
               "further down?"],
    )


def _sound_slopes(loads: list[float], seen: list[float]) -> list[float]:
    """kPa per mm of each line that an engineer might draw through a plate's first five readings."""
    points = [(0.0, 0.0), *zip(loads[:5], seen[:5], strict=True)]
    pairs = [(points[i], points[j]) for i, j in combinations(range(6), 2) if j - i > 2]
    return [(q2 - q1) / (s2 - s1) for (q1, s1), (q2, s2) in pairs]


def _plate(draw: Draw) -> dict[str, Any]:
    plate, step = draw.pick([0.3, 0.45, 0.6]), draw.pick([30, 35, 40])
    E = draw.step(12, 26, 1) if draw.revision == 1 else draw.step(9, 39, 1)
    each = step * plate * 0.75 * math.pi / 4 / E
    shape = [n + draw.step(-0.2, 0.2, 0.05) for n in range(1, 6)]
    shape += [draw.step(7, 7.5, 0.1), draw.step(10.5, 12, 0.1)]
    shape.append(shape[-1] - draw.step(3.5, 4.5, 0.1))
    loads: list[float] = [*(step * n for n in range(1, 8)), 0]
    seen = [round(each * n, 2) for n in shape]
    slopes = _sound_slopes(loads, seen)
    draw.require(1.08 < max(slopes) / min(slopes) < 1.18)
    D = draw.pick([1, 1.5])
    return {
        "plate": plate, "loads": loads, "seen": seen, "B": draw.step(2, 3.5, 0.25), "D": D,
        "gross": 10 * round((4 * step + 20 * D) / 10),
    }


@problem("03-modulus-from-a-plate", "Choose a modulus", _plate, revision=2)
def modulus_from_a_plate(
    q: Writer, plate: float, loads: list[float], seen: list[float], B: float, D: float, gross: float
) -> None:
    q.say(
        f"A rigid pad {B:g} m square is to be founded {D:g} m down in deep, uniform, saturated "
        f"clay (γ = 20 kN/m³, ν = 0.5), with a gross pressure of {gross:g} kPa. The chart is a "
        f"simulated test on that clay, with a rigid circular plate {plate:g} m in diameter. Take "
        "I = 0.79 for the plate and 0.82 for the pad."
    )
    q.chart("immediate.plate_test", q=loads, s=np.array(seen) * mm)
    slopes, net = _sound_slopes(loads, seen), gross - 20 * D
    slope = np.dot(loads[:5], loads[:5]) / np.dot(loads[:5], seen[:5])
    factor = plate * 0.75 * 0.79 / mm  # turns kPa per mm into a modulus
    best = slope * factor
    E = q.judgement(
        "a", "Draw the line that suits this pad. What modulus do you choose?",
        round(best, -2), "MPa",
        accept=(0.97 * min(slopes) * factor, 1.03 * max(slopes) * factor),  # 3% to read the chart
        too_low="That is softer than the clay is at the pad's pressure. Which readings apply?",
        too_high="That is stiffer than the loading readings show.",
        hints=["Find the pad's net pressure. Ignore the readings far above that.",
               "Read q and s at a point on your line. Then E = q B (1 − ν²) I/s, for the plate."],
        slips={"Drawing the line to the last load, where the clay is failing. The pad's pressure "
               "is much lower.": loads[6] / seen[6] * factor,
               "Using the unloading line. The pad loads this clay for the first time.":
               loads[6] / (seen[6] - seen[7]) * factor,
               "Using the pad's width. The test was made with the plate.": lambda E: E * B / plate,
               "Stopping at the slope, q/s. Multiply by B (1 − ν²) I.": lambda E: E / factor / mm,
               _RADIUS: lambda E: E / 2, _NU: lambda E: E / 0.75, _NU_SQUARED: lambda E: E / 1.5,
               _FLEXIBLE_PLATE: lambda E: E / 0.79},
        solution=steps(
            rf"The pad's net pressure is ${gross:g} - 20 \times {D:g} = {net:g}$ kPa, which is on "
            "the straight part.",
            f"Draw a line from zero through the first five readings. At {net:g} kPa it has $s = "
            f"{r(net / slope)}$ mm.",
            rf"Use the plate's width: $E = \dfrac{{qB(1 - \nu^2)\,I}}{{s}}$ $= \dfrac{{{net:g} "
            rf"\times {plate:g} \times 0.75 \times 0.79}}{{{net / slope * mm:.6f}}}$ $= "
            f"{round(best, -2):.0f}$ kPa",
            f"That is {best / MPa:.1f} MPa.",
        ),
        sensible=(8, 43),
    )
    method(q, "a", "The pad's net pressure is found.",
           "A line is drawn from zero through the straight part of the readings.",
           "The elastic formula is used with the plate's width, and not the pad's.")
    q.construction("a", "immediate.plate_test", q=loads, s=np.array(seen) * mm, slope=mm / slope,
                   read_at=net)
    s = net * B * 0.75 * 0.82 / E
    q.number(
        "b", "With your modulus, what is the pad's immediate settlement?", s, "mm",
        hints=["s = q B (1 − ν²) I/E, now with the pad's net pressure, width and factor."],
        slips={_GROSS: s * gross / net, _NU: s / 0.75, _NU_SQUARED: s / 1.5, _ALL_SQUARED: s / 3,
               _CIRCLE: s * 0.79 / 0.82, "Leaving out the influence factor.": s / 0.82,
               "Reading the plate's settlement at that pressure. A wider footing settles more.":
               net / slope * mm,
               "Using the plate's width. Here B is the width of the pad.": s * plate / B,
               "Using half the pad's width. B is the whole side.": s / 2},
        solution=steps(
            rf"$q_{{net}} = {gross:g} - 20 \times {D:g}$ $= {net:g}$ kPa",
            rf"Now use the pad's width and factor: $s = \dfrac{{{net:g} \times {B:g} \times "
            rf"0.75}}{{{E:.0f}}} \times 0.82$ $= {r(s)}$ m",
            f"That is {r(s / mm)} mm.",
        ),
        sensible=(3, 43),
    )


@problem("03-explain-the-width", "Explain the effect of width", difficulty="concept")
def explain_the_width(q: Writer) -> None:
    q.say("Two square footings on the same clay have the same net pressure. One is twice as wide.")
    q.written(
        "a", "Sketch the vertical strain against depth under each footing. Explain why the wider "
             "one settles twice as much on deep clay, but not if there is rock close below.",
        hints=["Is the greatest strain different? How deep does each strain curve reach?"],
        solution="The strain depends on the pressure and on z/B. So both curves have the same peak "
                 "strain, but the curve for the wider footing is twice as deep. Settlement is the "
                 "area of the curve, so it doubles. Rock does not strain. If it is close below, it "
                 "removes the lower part of the deeper curve, and the extra width adds little "
                 "settlement.",
    )
    q.scheme("a", "Each curve rises to a peak below the base and then falls.",
             "The curves have the same peak strain, and one is twice as deep.",
             "Settlement is the strain added up over depth, so it doubles.",
             "Rock removes the deep strain that the extra width would have caused.")


def _three_columns(draw: Draw) -> dict[str, Any]:
    B = [draw.step(1.6, 2, 0.1), draw.step(2.4, 2.8, 0.1), draw.step(3.4, 4, 0.1)]
    return {"B": B, "Q": [10 * round(draw.step(13, 17, 0.5) * side**2) for side in B],
            "E": draw.step(14, 24, 1)}


@problem("03-python-three-pads", "Python: three pads", _three_columns, difficulty="routine")
def python_three_pads(q: Writer, B: list[float], Q: list[float], E: float) -> None:
    q.say(
        f"Three rigid square pads stand on deep clay, with E = {E:g} MPa, ν = 0.5 and I = 0.82. "
        "Write one Python function that takes a pad's net load and width, and returns its "
        "immediate settlement in mm. Call it for each pad.",
        Table({"Pad": ["A", "B", "C"], "Net load (kN)": Q, "Width (m)": B},
              {"Net load (kN)": "g", "Width (m)": "g"}),
    )
    s = [load / side * 0.75 * 0.82 / (E * MPa) for load, side in zip(Q, B, strict=True)]
    as_pressure = "Using the load as the pressure. In your function, q = load / B**2."
    q.number(
        "a", "How much does pad A settle?", s[0], "mm",
        hints=["Start with: def settlement(load, B):",
               "Inside, find q from the load and the area. Then find s, and return it."],
        slips={as_pressure: s[0] * B[0] ** 2, _NU: s[0] / 0.75,
               "Dividing the load by B. Divide it by the area, B**2.": s[0] * B[0],
               "Returning metres. Multiply by 1000 for mm.": s[0] * mm},
        solution=steps(
            "The first line of the function is: def settlement(load, B):",
            "The next line, after four spaces, is: q = load / B**2",
            f"The last, after four spaces, is: return 1000 * q * B * 0.75 / {E * MPa:g} * 0.82",
            f"Then print(settlement(load={Q[0]:g}, B={B[0]:g})) gives {r(s[0] / mm)} mm.",
        ),
        sensible=(4, 16),
    )
    q.number(
        "b", "What is the greatest differential settlement of the three?", max(s) - min(s), "mm",
        hints=["Put the three results in a list, and use max and min."],
        slips={"Giving the largest settlement. Subtract the smallest.": max(s),
               "Comparing pads B and C. Compare the largest with the smallest.": s[2] - s[1],
               "Comparing pads A and B. Compare the largest with the smallest.": s[1] - s[0]},
        solution=steps(
            f"The function gives {s[0] / mm:.2f}, {s[1] / mm:.2f} and {s[2] / mm:.2f} mm.",
            f"${max(s) / mm:.2f} - {min(s) / mm:.2f} = {r((max(s) - min(s)) / mm)}$ mm",
        ),
        sensible=(2, 22),
    )
