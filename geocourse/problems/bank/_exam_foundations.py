"""Examination questions on footings, rafts, tanks and piles."""

import math
from typing import Any

from geocourse.formulas.stress import corner_factor
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank import _exam_ground as common
from geocourse.problems.bank._exam_ground import Ground, metric
from geocourse.problems.bank._exam_script import SI, Script
from geocourse.tables import Table

_NOT_SPREAD = "That uses the pressure at the loaded level. It spreads out with depth."


def spread(s: Script, Q: float, B: float, L: float, z: float) -> float:
    """The increase in stress by the 2:1 rule, with its working."""
    added = Q / ((B + z) * (L + z))
    s.step("Spread the net load at 2:1, from the loaded level to the middle of the clay.",
           r"\Delta\sigma = \dfrac{Q}{(B + z)(L + z)} = \dfrac{#}{#*#} = #", Q, B + z, L + z, added,
           unit=s.units.stress)
    return added


def ask_spread(ground: Ground, gross: float, B: float, L: float, D: float) -> float:
    """Ask for the stress from a footing whose base, above the water table, carries `gross`."""
    s, z = ground.s, ground.middle - D
    net = gross - ground.g["dry"] * D
    s.step("Subtract the weight of the soil that was dug out.", "q_{net} = # - #*# = #", gross,
           ground.g["dry"], D, net, unit=s.units.stress)
    s.step("Measure the depth from the base of the footing.", "z = # - # = #", ground.middle, D, z,
           unit=s.units.length)
    added = spread(s, net * B * L, B, L, z)
    return s.ask(
        "Find the increase in stress at the middle of the clay, by the 2:1 rule.", added,
        s.units.stress, like="02-two-to-one",
        hint="Only the net pressure adds stress to the clay.",
        slips={common.GROSS: added * gross / net,
               common.FROM_SURFACE: net * B * L / ((B + z + D) * (L + z + D)),
               "That spreads the load at 1:1. At 2:1 the width grows by z, not by 2z.":
               net * B * L / ((B + 2 * z) * (L + 2 * z))},
    )


def ask_distortion(s: Script, prompt: str, one: float, other: float, span: float) -> None:
    """`one` and `other` are settlements, in the small unit."""
    length, difference = span * s.units.per, abs(one - other)
    s.step("Find the differential settlement.", r"\delta = |# - #| = #", one, other, difference,
           unit=s.units.small)
    s.step("Divide the distance by it, in the same unit.",
           r"N = \dfrac{l}{\delta} = \dfrac{#}{#} = #", length, difference, length / difference)
    s.ask(f"{prompt} Write the angular distortion as 1/N, and give N.", length / difference, "",
          like="01-find-the-worst-bay", tolerance=0.05,
          hint="Angular distortion comes from the difference between two settlements.",
          slips={"That uses a total settlement. Use the difference between the two.":
                 length / max(one, other),
                 "That has l in one unit and δ in another.": span / difference,
                 "That is δ/l itself. N is 1 divided by it.": difference / length})


def _pad(draw: Draw) -> dict[str, Any]:
    return metric(draw, 5) | {"B": draw.step(2, 3.5, 0.25), "gross": draw.step(140, 200, 10),
                              "span": draw.step(6, 9, 0.5), "other": draw.step(5, 12, 1)}


@problem("22-column-footing", "A column on a pad", _pad, difficulty="examination")
def column_footing(q: Writer, **g: Any) -> None:
    s = Script(q)
    ground = Ground(s, g)
    q.say(f"A square pad, {g['B']:g} m wide, is founded 1 m below the surface. The gross pressure "
          f"on its base is {g['gross']:g} kPa. Ignore the settlement of the sand.")
    ground.describe(f"{ground.indices()} {ground.rate()}")
    added = ask_spread(ground, g["gross"], g["B"], g["B"], 1)
    final = ground.ask_settlement(ground.stress(), added, of="of the pad")
    ask_distortion(s, f"The next column is {g['span']:g} m away, on piles, and settles "
                   f"{g['other']:g} mm.", final, g["other"], g["span"])
    ground.ask_time("By one-dimensional theory, when will half of the pad's settlement be over?",
                    0.5)
    s.explain(
        "Compare your angular distortion with the usual limits. Would dividing the clay into "
        "sublayers raise or lower the settlement, and why?",
        "N is compared with 500 (the limit for design), 300 (walls crack) and 150 (structural "
        "damage). A smaller N is worse.",
        "Sublayers would raise the settlement.",
        "Near the top of the clay Δσ is much larger and σ′_0 is smaller, so the strain there is "
        "far above the strain at the middle.",
        like="07-slice-the-ground",
    )


def _tank(draw: Draw) -> dict[str, Any]:
    return {"D": draw.step(12, 20, 2), "load": draw.step(80, 140, 10), "H": draw.step(8, 12, 2),
            "mv": draw.step(0.1, 0.2, 0.01), "mu": draw.step(0.6, 0.8, 0.05),
            "E": draw.step(20, 35, 1), "cv": draw.step(3, 6, 0.5), "top": 0,
            "base": "impermeable rock", "t": draw.step(2, 6, 1)}


@problem("22-oil-tank", "An oil tank", _tank, difficulty="examination")
def oil_tank(q: Writer, **g: Any) -> None:
    s = Script(q)
    R, H, load = g["D"] / 2, g["H"], g["load"]
    factor = round(1 - R / math.hypot(R, H), 2)  # Boussinesq's strain, summed down to the rock
    q.say(f"A flexible tank, {g['D']:g} m in diameter, puts {load:g} kPa on a thin blanket of "
          f"sand. Under the sand are {H:g} m of stiff saturated clay, on impermeable rock. The "
          f"clay has E_u = {g['E']:g} MPa, m_v = {g['mv']:g} m²/MN and c_v = {g['cv']:g} m²/yr.",
          f"For the centre of this tank, take the elastic influence factor as I = {factor:g} and "
          f"Skempton and Bjerrum's factor as μ = {g['mu']:g}.")
    right = load * g["D"] * 0.75 * factor / g["E"]
    s.step("The clay has no time to drain, so its volume does not change.", r"\nu = 0.5")
    s.step("Use the elastic formula, with B equal to the diameter. E in MPa gives s in mm.",
           r"s_i = \dfrac{qB(1 - \nu^2)}{E_u}I = \dfrac{#*#*0.75}{#}*# = #", load, g["D"], g["E"],
           factor, right, unit="mm")
    immediate = s.ask("Find the immediate settlement of the centre.", right, "mm",
                      like="03-tank-on-clay", hint="What is Poisson's ratio, with no drainage?",
                      slips={"That uses the radius. B is the diameter.": right / 2,
                             "That leaves out 1 − ν².": right / 0.75,
                             "That uses 1 − ν. Square ν first.": right * 0.5 / 0.75})

    def under(z: float, radius: float = R) -> float:
        return float(load * (1 - z**3 / (radius**2 + z**2) ** 1.5))

    depths = {"upper": H / 4, "lower": 3 * H / 4}
    for name, z in depths.items():
        s.step(f"Find the stress under the centre, at the middle of the {name} sublayer.",
               r"\Delta\sigma = #\left[1 - \dfrac{#^3}{(#^2 + #^2)^{3/2}}\right] = #", load, z, R,
               z, under(z), unit="kPa")
    stresses = [under(z) for z in depths.values()]
    oedometer = g["mv"] * sum(stresses) * H / 2
    s.step("Add m_v Δσ H for the two. With m_v in m²/MN, the result is in mm.",
           "s_{oed} = #*(# + #)*# = #", g["mv"], *stresses, H / 2, oedometer, unit="mm")
    s.step("Apply Skempton and Bjerrum's factor.", r"s_c = \mu s_{oed} = #*# = #", g["mu"],
           oedometer, g["mu"] * oedometer, unit="mm")
    final = s.ask(
        "Using two equal sublayers, find the consolidation settlement of the centre.",
        g["mu"] * oedometer, "mm", like="07-tank-on-stiff-clay",
        hint="Find the increase in stress at the middle of each sublayer.",
        slips={"That leaves out Skempton and Bjerrum's factor.": oedometer,
               _NOT_SPREAD: g["mu"] * g["mv"] * load * H,
               "That uses the diameter as the radius in the formula for stress.":
               g["mu"] * g["mv"] * sum(under(z, 2 * R) for z in depths.values()) * H / 2},
    )
    U = Ground(s, g).degree(g["t"])
    s.step("Add all of the immediate settlement to that share of the consolidation.",
           "s = # + #*# = #", immediate, U, final, immediate + U * final, unit="mm")
    s.ask(f"Find the total settlement after {g['t']:g} years. Take the flow as vertical, and the "
          "first excess pore pressure as the same at every depth.", immediate + U * final, "mm",
          like="08-settlement-so-far", tolerance=0.03,
          hint="One part of the settlement happens before any water leaves.",
          slips={"That applies U to the immediate settlement too. All of that happens at once.":
                 U * (immediate + final), "That leaves out the immediate settlement.": U * final})
    s.explain(
        "Explain why the consolidation settlement is less than the oedometer gives.",
        "In an oedometer the clay cannot spread sideways, so the excess pore pressure equals Δσ.",
        "Under a tank it can spread, so a stiff clay's excess pore pressure is less than Δσ.",
        "Consolidation comes only from the excess pore pressure that drains away, so it is less.",
        like="07-tank-on-stiff-clay",
    )


def strain_area(s: Script, corners: list[tuple[float, float]], moduli: list[float]) -> float:
    """Σ I_z Δz/E, for a diagram that is straight between `corners`, each (depth, I_z)."""
    total = 0.0
    for (top, above), (base, below), E in zip(corners, corners[1:], moduli, strict=False):
        share = (above + below) / 2 * (base - top) / E
        s.step(f"From {top:g} to {base:g} {s.units.length} below the base, use the mean I_z.",
               r"\dfrac{I_z\Delta z}{E} = \dfrac{# + #}{2}*\dfrac{#}{#} = #", above, below,
               base - top, E, share)
        total += share
    return total


def ask_sand(s: Script, net: float, overburden: float, area: float, years: float) -> float:
    """Finish Schmertmann's sum, and ask for the settlement at once and after some years."""
    C1 = max(1 - 0.5 * overburden / net, 0.5)
    right = C1 * net * area * s.units.per
    s.step("Find the correction for embedment.", r"C_1 = 1 - 0.5*\dfrac{#}{#} = #", overburden, net,
           C1)
    s.step("Multiply the sum by C_1 and the net pressure. C_2 is 1 at the end of construction.",
           "s = #*#*#*# = #", C1, net, area, s.units.per, right, unit=s.units.small)
    first = s.ask(
        "Find the settlement at the end of construction, before any creep.", right, s.units.small,
        tolerance=0.03, like="04-long-footing" if s.units is SI else "04-blow-counts",
        hint="Draw the diagram of I_z, and divide it where its slope or the modulus changes.",
        slips={"That leaves out the correction for embedment, C_1.": right / C1,
               common.GROSS: right * (net + overburden) / net},
    )
    C2 = 1 + 0.2 * math.log10(10 * years)
    s.step("Find the correction for creep.", r"C_2 = 1 + 0.2\log_{10}(10*#) = #", years, C2)
    s.step("Multiply by it.", "s = #*# = #", C2, first, C2 * first, unit=s.units.small)
    return s.ask(
        f"Find the settlement after {years:g} years.", C2 * first, s.units.small, tolerance=0.03,
        like="04-uniform-sand", hint="Sand creeps too.",
        slips={"That uses the natural logarithm in C_2.": first * (1 + 0.2 * math.log(10 * years)),
               "That uses t in C_2 where 10t belongs.": first * (C2 - 0.2)},
    )


def _pier(draw: Draw) -> dict[str, Any]:
    return {"B": draw.step(3, 5, 1), "D": draw.step(1.5, 2.5, 0.5), "gamma": draw.step(17, 19, 0.5),
            "gross": draw.step(200, 300, 10), "upper": draw.step(4, 7, 0.5),
            "lower": draw.step(9, 14, 1), "years": draw.pick([20, 30, 50]),
            "span": draw.step(12, 20, 2), "other": draw.step(5, 10, 1)}


@problem("22-bridge-pier", "A bridge pier on sand", _pier, difficulty="examination")
def bridge_pier(q: Writer, **g: Any) -> None:
    s = Script(q)
    B, D, gamma = g["B"], g["D"], g["gamma"]
    q.say(f"A bridge pier stands on a {B:g} m square base, {D:g} m deep in sand with "
          f"γ = {gamma:g} kN/m³. The gross pressure is {g['gross']:g} kPa, and the water table is "
          f"very deep. The cone resistance is {g['upper']:g} MPa for {B:g} m below the base, and "
          f"{g['lower']:g} MPa below that. Use Schmertmann's method of 1978.")
    net, at_peak = g["gross"] - gamma * D, gamma * (D + B / 2)
    right = 0.5 + 0.1 * math.sqrt(net / at_peak)
    s.step("Subtract the weight of the soil that was dug out.", "q_{net} = # - #*# = #", g["gross"],
           gamma, D, net, unit="kPa")
    s.step("Find the effective stress at the peak, B/2 below the base.", r"\sigma' = #*# = #",
           gamma, D + B / 2, at_peak, unit="kPa")
    s.step("Find the peak value.", r"I_{zp} = 0.5 + 0.1\sqrt{#/#} = #", net, at_peak, right)
    peak = s.ask("Find the peak value of the strain influence factor.", right, "", tolerance=0.01,
                 like="04-two-stresses", hint="It depends on the stress at the depth of the peak.",
                 slips={"That uses the stress at the base. Use the stress at the peak.":
                        0.5 + 0.1 * math.sqrt(net / (gamma * D)),
                        "That leaves out the square root.": 0.5 + 0.1 * net / at_peak})
    upper, lower = 2500 * g["upper"], 2500 * g["lower"]
    s.step("For a square base, E = 2.5 q_c.", r"E = #\text{ and }#", upper, lower, unit="kPa")
    corners = [(0, 0.1), (B / 2, peak), (B, 2 * peak / 3), (2 * B, 0)]
    last = ask_sand(s, net, gamma * D, strain_area(s, corners, [upper, upper, lower]), g["years"])
    ask_distortion(s, f"By then the abutment, {g['span']:g} m away, has settled {g['other']:g} mm.",
                   last, g["other"], g["span"])
    s.explain(
        "Sketch I_z against depth for this base and for a long strip of the same width. Why is "
        "the strain greatest below the base, and not at it?",
        "The square's diagram starts at 0.1, peaks at B/2 and ends at 2B.",
        "The strip's starts at 0.2, peaks at B and ends at 4B.",
        "Just under the base the horizontal stress rises almost as much as the vertical stress, "
        "and stops the sand from spreading. With depth, the horizontal stress decreases faster.",
        like="04-sketch-the-diagram",
    )


def _basement(draw: Draw) -> dict[str, Any]:
    g = metric(draw)
    g |= {"top": draw.step(5, 6, 0.5), "water": draw.step(3.5, 4, 0.5)}
    return g | {"D": draw.step(2, 3, 0.5), "gross": draw.step(110, 150, 5),
                "OCR": draw.step(1.1, 1.3, 0.1)}


@problem("22-office-basement", "An office with a basement", _basement, difficulty="examination")
def office_basement(q: Writer, **g: Any) -> None:
    s = Script(q)
    ground, dug = Ground(s, g), g["dry"] * g["D"]
    q.say(f"An office stands on a very wide raft, at the bottom of a basement {g['D']:g} m deep. "
          f"The gross pressure under the raft is {g['gross']:g} kPa.")
    ground.describe(ground.indices())
    sigma0 = ground.ask_stress()
    cycles = math.log10(sigma0 / (sigma0 - dug))
    scale = 1000 * g["H"] / (1 + g["e0"])
    s.step("Find the stress that the digging removes.", r"\gamma D = #*# = #", g["dry"], g["D"],
           dug, unit="kPa")
    s.step("A clay that is unloaded follows its swelling line, so use C_s.",
           r"\text{heave} = \dfrac{#}{#}*#\log_{10}\dfrac{#}{#} = #", 1000 * g["H"], 1 + g["e0"],
           g["Cs"], sigma0, sigma0 - dug, scale * g["Cs"] * cycles, unit="mm")
    s.ask("If the excavation were left open for years, how far would the clay swell?",
          scale * g["Cs"] * cycles, "mm", like="07-past-the-yield-stress", logarithm=True,
          tolerance=0.03, hint="Which line does a clay follow when it is unloaded?",
          slips={"That uses C_c. An unloaded clay follows C_s.": scale * g["Cc"] * cycles,
                 common.NO_VOLUME: scale * g["Cs"] * cycles * (1 + g["e0"]),
                 common.LN: scale * g["Cs"] * cycles * math.log(10)})
    s.step("The clay has no time to swell, so only the net pressure counts.", "q_{net} = # - # = #",
           g["gross"], dug, g["gross"] - dug, unit="kPa")
    ground.ask_settlement(sigma0, g["gross"] - dug, mistaken={common.GROSS: g["gross"]},
                          of="if the office is built before the clay has time to swell")
    spare = (g["OCR"] - 1) * sigma0
    s.step("The net pressure may take the clay only as far as its preconsolidation pressure.",
           "q_{net} = (# - 1)*# = #", g["OCR"], sigma0, spare, unit="kPa")
    s.step("Add the weight of the soil that was dug out.", "q = # + # = #", spare, dug, spare + dug,
           unit="kPa")
    s.ask("What is the largest gross pressure that keeps the middle of the clay below its "
          "preconsolidation pressure?", spare + dug, "kPa", like="07-raft-by-mv",
          hint="Start from the net pressure that the clay can take.",
          slips={"That is the net pressure. Add the weight of the soil dug out.": spare,
                 "That is the weight of the soil dug out. The clay can take a little more.": dug})
    s.explain(
        "Explain how a deeper basement reduces settlement, and give two of its drawbacks.",
        "The soil that is dug out balances part of the building's weight, so the net pressure is "
        "smaller.",
        "The bottom of the excavation heaves, and settles again when it is reloaded.",
        "Below the water table, the basement must be watertight and must resist uplift. (Or: its "
        "walls need support, and the digging can make nearby buildings settle.)",
        like="07-raft-by-mv",
    )


def _piles(draw: Draw) -> dict[str, Any]:
    B = draw.step(3, 4.5, 0.5)
    return {"B": B, "L": B + draw.step(0, 2, 0.5), "length": draw.step(9, 15, 1.5),
            "below": draw.step(3, 5, 1), "Q": draw.step(1500, 2600, 100),
            "w": draw.step(30, 40, 1), "Cc": draw.step(0.2, 0.3, 0.01)}


@problem("22-pile-group", "A group of piles", _piles, difficulty="examination")
def pile_group(q: Writer, **g: Any) -> None:
    s = Script(q)
    B, L, length, depth = g["B"], g["L"], g["length"], g["length"] + g["below"]
    q.say(f"A group of friction piles, {B:g} m by {L:g} m in plan, carries {g['Q']:g} kN. The "
          f"piles reach {length:g} m below the surface of a uniform, saturated, normally "
          f"consolidated clay. Rock is {depth:g} m down, and the water table is at the surface.",
          f"The clay has w = {g['w']:g}%, G_s = 2.7 and C_c = {g['Cc']:g}. Take γ_w = 9.81 kN/m³. "
          "Replace the piles by an equivalent raft, and spread the load from it at 2:1. Treat the "
          "clay between that raft and the rock as one layer.")
    e0, raft = g["w"] / 100 * 2.7, 2 * length / 3
    gamma, H = 9.81 * (2.7 + e0) / (1 + e0), depth - raft
    s.step("The clay is saturated.", "e_0 = wG_s = #*2.7 = #", g["w"] / 100, e0)
    s.step("Find its unit weight.", r"\gamma_{sat} = \dfrac{G_s + e_0}{1 + e_0}\gamma_w = "
           r"\dfrac{#}{#}*9.81 = #", 2.7 + e0, 1 + e0, gamma, unit="kN/m³")
    s.step("The load acts on an equivalent raft, two thirds of the way down the piles.",
           r"D = \dfrac{2}{3}*# = #", length, raft, unit="m")
    middle = raft + H / 2
    s.step("The clay between that raft and the rock is compressed. Take its middle.",
           r"\sigma'_0 = (# - 9.81)*# = #", gamma, middle, (gamma - 9.81) * middle, unit="kPa")
    sigma0 = s.ask(
        "Find the effective stress, before loading, at the middle of that layer.",
        (gamma - 9.81) * middle, "kPa", like="18-pile-group",
        hint="At what depth do friction piles pass their load to the clay?",
        slips={common.TOTAL: gamma * middle, "That puts the equivalent raft at the toes of the "
               "piles.": (gamma - 9.81) * (length + g["below"] / 2)},
    )
    added = s.ask(
        "Find the increase in stress at that depth.", spread(s, g["Q"], B, L, H / 2), "kPa",
        like="18-pile-group", hint="The load starts to spread from the equivalent raft.",
        slips={common.FROM_SURFACE: g["Q"] / ((B + middle) * (L + middle)),
               _NOT_SPREAD: g["Q"] / (B * L)},
    )
    clay = {"top": raft, "H": H, "water": 0, "base": "rock", "e0": e0, "Cc": g["Cc"], "Cs": 0}
    Ground(s, clay).ask_settlement(sigma0, added, of="of the group")
    s.explain(
        "One pile was load-tested for a day, and settled 4 mm. Explain why the group will settle "
        "much more. What would happen if fill were later placed round the building?",
        "A test that lasts a day measures almost no consolidation.",
        "One pile stresses only the clay near it. The group stresses a much deeper body of clay.",
        "Fill would make the clay settle relative to the upper part of the piles.",
        "Friction there would then act downward (downdrag), adding load and settlement.",
        like="18-explain-downdrag",
    )


def _raft(draw: Draw) -> dict[str, Any]:
    B = draw.step(10, 16, 2)
    return {"B": B, "L": B * draw.pick([1.5, 2]), "load": draw.step(70, 120, 5),
            "top": draw.step(3, 5, 1), "H": draw.step(3, 4, 1), "mv": draw.step(0.25, 0.5, 0.05)}


@problem("22-flexible-raft", "A flexible raft", _raft, difficulty="examination")
def flexible_raft(q: Writer, **g: Any) -> None:
    s = Script(q)
    B, L, load, H = g["B"], g["L"], g["load"], g["H"]
    z = g["top"] + H / 2
    q.say(f"A flexible raft, {B:g} m by {L:g} m, puts a net {load:g} kPa on the ground surface. "
          f"Under it are {g['top']:g} m of dense sand, then {H:g} m of clay with "
          f"m_v = {g['mv']:g} m²/MN, then rock. Ignore the settlement of the sand. Treat the clay "
          "as one layer, and use Boussinesq's stresses at its middle.")

    def settlement(where: str, corners: int, share: float, slips: dict[str, float]) -> float:
        m, n = share * B / z, share * L / z
        factor = float(corner_factor(m=m, n=n))
        s.step("Divide the sides of the rectangle by the depth to the middle of the clay.",
               r"m, n = \dfrac{#}{#}, \dfrac{#}{#} = #,\ #", share * B, z, share * L, z, m, n)
        s.step("Find the influence factor for its corner, from the chart or the formula.", "I = #",
               factor)
        s.step("Add the stress from each rectangle.", r"\Delta\sigma = #*#*# = #", corners, factor,
               load, corners * factor * load, unit="kPa")
        each = g["mv"] * load * H
        s.step("Use m_v Δσ H. With m_v in m²/MN, the result is in mm.", "s_c = #*#*# = #", g["mv"],
               corners * factor * load, H, corners * factor * each, unit="mm")
        return s.ask(f"Find the consolidation settlement under {where}.", corners * factor * each,
                     "mm", like="02-by-corners", tolerance=0.03,
                     hint="The influence factor is for a point under the corner of a rectangle.",
                     slips={why: wrong * each for why, wrong in slips.items()})

    whole, quarter = (float(corner_factor(m=k * B / z, n=k * L / z)) for k in (1, 0.5))
    s.step("Divide the raft into four equal rectangles, whose corners meet at the centre.")
    centre = settlement("the centre of the raft", 4, 0.5, {
        "That is one of the four rectangles. Add all four.": quarter, _NOT_SPREAD: 1,
        "That uses the whole raft's sides for each of the four rectangles.": 4 * whole})
    corner = settlement("a corner", 1, 1, {
        "That multiplies by four. Only one rectangle meets at a corner.": 4 * whole,
        "That halves the sides. For a corner, the rectangle is the whole raft.": quarter})
    s.step("Find the distance from the centre to a corner.", r"l = \sqrt{#^2 + #^2} = #", B / 2,
           L / 2, math.hypot(B, L) / 2, unit="m")
    ask_distortion(s, "Consider the line from the centre to a corner.", centre, corner,
                   math.hypot(B, L) / 2)
    s.explain(
        "Sketch the settlement and the contact pressure across this raft, and across a rigid raft "
        "on clay.",
        "The flexible raft has a uniform contact pressure.",
        "It settles most at the centre, and least at the edges.",
        "The rigid raft settles uniformly, by a little less than the flexible raft's average.",
        "Its contact pressure is greatest at the edges and least at the centre.",
        like="03-where-the-soil-goes",
    )


def _blows(draw: Draw) -> dict[str, Any]:
    B, N = draw.step(2, 3, 0.5), draw.step(10, 16, 1)
    return {"B": B, "L": B * draw.pick([2, 3]), "load": draw.step(120, 200, 10),
            "N": [N + draw.step(-2, 3, 1) for _ in range(3)] + [N + draw.step(14, 20, 1)],
            "energy": draw.pick([45, 72, 75, 80]), "years": draw.pick([30, 50]),
            "limit": draw.pick([20, 25]), "span": draw.step(5, 8, 0.5)}


@problem("22-school-footing", "A footing from a borehole log", _blows, difficulty="examination")
def school_footing(q: Writer, **g: Any) -> None:
    s = Script(q)
    B, L, load, counts = g["B"], g["L"], g["load"], g["N"]
    q.say(f"A footing for a school, {B:g} m by {L:g} m, puts a steady {load:g} kPa on a deep, "
          "normally consolidated medium sand. Standard penetration tests were made with a hammer "
          f"whose energy ratio is {g['energy']:g}%. Correct them for energy only. Use Burland and "
          "Burbidge's method, with a depth of influence of $B^{0.75}$.",
          Table({"Depth below the base (m)": ["0.5", "1", "1.5", "4"],
                 "Blow count N": [f"{N:g}" for N in counts]}))
    mean = sum(counts[:3]) / 3
    right = mean * g["energy"] / 60
    s.step("Find the depth of influence.", "z_I = #^{0.75} = #", B, B**0.75, unit="m")
    s.step("Average the blow counts within that depth.", r"N = \dfrac{# + # + #}{3} = #",
           *counts[:3], mean)
    s.step("Correct to 60% of the energy.", r"N_{60} = #*\dfrac{#}{60} = #", mean, g["energy"],
           right)
    N = s.ask("Find the average N_60 to use in the method.", right, "", like="16-choose-n",
              hint="Which of the tests are within the depth of influence?",
              slips={"That includes the test that is below the depth of influence.":
                     sum(counts) / 4 * g["energy"] / 60,
                     "That is not corrected for the hammer's energy.": mean,
                     "That has the correction upside down. A stronger hammer needs fewer blows.":
                     mean * 60 / g["energy"]})
    Ic, shape = 1.71 / N**1.4, (1.25 * L / B / (L / B + 0.25)) ** 2
    right = shape * load * B**0.7 * Ic
    s.step("Find the compressibility index.", r"I_c = \dfrac{1.71}{#^{1.4}} = #", N, Ic)
    s.step("Find the shape factor.", r"f_s = \left(\dfrac{1.25*#}{# + 0.25}\right)^2 = #", L / B,
           L / B, shape)
    s.step("Multiply. With kPa and metres, the result is in mm.",
           "s = f_s q B^{0.7} I_c = #*#*#^{0.7}*# = #", shape, load, B, Ic, right, unit="mm")
    first = s.ask("Find the settlement at the end of construction, before any creep.", right, "mm",
                  tolerance=0.03, like="16-every-correction", hint="The footing is not square.",
                  slips={"That leaves out the shape factor.": right / shape,
                         "That uses B where $B^{0.7}$ belongs.": right * B**0.3,
                         "That divides by 3, which is for overconsolidated sand.": right / 3})
    ask_distortion(s, f"The next footing, {g['span']:g} m away, is on rock and does not settle.",
                   first, 0, g["span"])
    creep = 1.3 + 0.2 * math.log10(g["years"] / 3)
    allowed = load * g["limit"] / (creep * first)
    s.step("Find the factor for creep under a steady load.",
           r"f_t = 1.3 + 0.2\log_{10}\dfrac{#}{3} = #", g["years"], creep)
    s.step("Find the settlement at that time.", "s = #*# = #", creep, first, creep * first,
           unit="mm")
    s.step("The settlement is proportional to the pressure, so scale the pressure.",
           r"q = #*\dfrac{#}{#} = #", load, g["limit"], creep * first, allowed, unit="kPa")
    s.ask(f"What pressure would give a settlement of {g['limit']:g} mm after {g['years']:g} years?",
          allowed, "kPa", like="16-every-correction", tolerance=0.04, hint="Sand creeps too.",
          slips={"That leaves out creep.": allowed * creep,
                 "That scales the pressure the wrong way.": load**2 / allowed})
    s.explain(
        "Why is the settlement of sand found from site tests, and not from oedometer tests? How "
        "far would you trust your answer?",
        "Sand cannot be sampled without changing its density and its structure.",
        "So its stiffness is found from a test in the ground, through an empirical rule.",
        "The rule is an average of many foundations. A footing can settle twice what it predicts.",
        "The pressure must also be checked against a bearing failure.",
        like="16-choose-n",
    )
