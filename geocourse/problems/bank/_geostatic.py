"""Lesson 2's problems on the stress that is there before building."""

from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas.oedometer import void_ratio_from_water
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps

_GAMMA_W = 9.81


def _site(draw: Draw) -> dict[str, float]:
    return {
        "sand": draw.step(4, 6, 0.5),
        "clay": draw.step(4, 10, 1),
        "water": draw.step(1.5, 3, 0.5),
        "moist": draw.step(16, 17, 0.5),
        "soaked": draw.step(20, 21, 0.5),
        "gamma": draw.step(16.5, 18.5, 0.5),
    }


@problem("02-effective-stress", "Stresses in a clay layer", _site, difficulty="routine")
def effective_stress(
    q: Writer, sand: float, clay: float, water: float, moist: float, soaked: float, gamma: float
) -> None:
    q.say(
        f"{sand:g} m of sand lies on {clay:g} m of clay, and the water table is {water:g} m down. "
        f"The sand weighs {moist:g} kN/m³ above the water table and {soaked:g} kN/m³ below it. The "
        f"clay weighs {gamma:g} kN/m³. Take γ_w = 9.81 kN/m³. Point A is at the middle of the clay."
    )
    z = sand + clay / 2
    q.sketch("ground.section", layers=[("sand", sand, "Sand"), ("clay", clay, "Clay")],
             water=water, points=[(z, "A")])
    right = moist * water + soaked * (sand - water) + gamma * clay / 2
    head = z - water
    total = q.number(
        "a", "What is the total vertical stress at A?", right, "kPa", tolerance=0.01,
        hints=["Add unit weight times thickness for everything above A.",
               "There are three pieces: moist sand, saturated sand and half of the clay."],
        slips={"Going down to the base of the clay. A is at its middle.": right + gamma * clay / 2,
               "Stopping at the top of the clay. Half of the clay is above A.":
               right - gamma * clay / 2,
               "Using buoyant unit weights. Total stress uses the whole weights, water and all.":
               right - _GAMMA_W * head,
               "Adding the water again. A saturated unit weight already includes it.":
               right + _GAMMA_W * head,
               "Leaving the sand at its moist weight below the water table.":
               right - (soaked - moist) * (sand - water),
               "Using the saturated weight for the sand above the water table too.":
               right + (soaked - moist) * water,
               "Using the whole thickness of sand for its saturated part. Split it at the water "
               "table.":
               right + soaked * water,
               "Using the clay's unit weight all the way down. Each layer has its own.": gamma * z},
        solution=steps(
            f"Above A are {water:g} m of moist sand, {sand - water:g} m of saturated sand and "
            f"{clay / 2:g} m of clay.",
            rf"$\sigma = \sum \gamma H$ $= {moist:g} \times {water:g}$ $+ {soaked:g} \times "
            rf"{sand - water:g}$ $+ {gamma:g} \times {clay / 2:g}$ $= {right:.2f}$ kPa",
        ),
        sensible=(90, 220),
    )
    u = q.number(
        "b", "What is the pore pressure at A?", _GAMMA_W * head, "kPa",
        hints=["How far below the water table is A?"],
        slips={"Measuring from the ground surface. Pore pressure starts at the water table.":
               _GAMMA_W * z,
               "Measuring from the top of the clay. The water in the sand presses too.":
               _GAMMA_W * clay / 2,
               "Going down to the base of the clay. A is at its middle.":
               _GAMMA_W * (head + clay / 2),
               "Using the depth of the water table. Use A's depth below it.": _GAMMA_W * water,
               "Stopping at the top of the clay. The water in the clay presses too.":
               _GAMMA_W * (sand - water)},
        solution=steps(
            f"The depth of A below the water table is $z_w = {z:g} - {water:g}$ $= {head:g}$ m",
            rf"$u = \gamma_w z_w$ $= 9.81 \times {head:g}$ $= {_GAMMA_W * head:.2f}$ kPa",
        ),
        sensible=(25, 100),
    )
    q.number(
        "c", "What is the effective stress at A?", total - u, "kPa",
        hints=["The grains carry whatever the water does not."],
        slips={"Adding the pore pressure. The water carries part of the total, so take it away.":
               total + u,
               "Taking the water off twice. Use buoyant unit weights or subtract u, not both.":
               total - 2 * u,
               "Using buoyant unit weights above the water table too. Only the soil below it is "
               "under water.": total - _GAMMA_W * z},
        solution=steps(
            rf"$\sigma' = \sigma - u$ $= {total:.2f} - {u:.2f}$ $= {total - u:.1f}$ kPa",
        ),
        sensible=(50, 140),
    )


def _pumped(draw: Draw) -> dict[str, float]:
    return {
        "w": draw.step(30, 60, 2),
        "Gs": draw.pick([2.65, 2.7, 2.75]),
        "drop": draw.step(2, 5, 0.5),
        "moist": draw.step(16, 17.5, 0.5),
        "soaked": draw.step(19.5, 20.5, 0.5),
    }


@problem("02-pumping", "Lowering the water table", _pumped)
def pumping(q: Writer, w: float, Gs: float, drop: float, moist: float, soaked: float) -> None:
    q.say(
        f"7 m of sand lies on a saturated clay with a water content of {w:g}% and G_s = {Gs:g}. "
        f"Pumping lowers the water table permanently, from 1 m down to {1 + drop:g} m down. The "
        f"sand weighs {soaked:g} kN/m³ when saturated and {moist:g} kN/m³ once it has drained. "
        "Take γ_w = 9.81 kN/m³."
    )
    q.sketch("ground.section", water=1, new_water=1 + drop,
             layers=[("sand", 7, "Sand"), ("clay", None, f"Clay, $w$ = {w:g}%")])
    e = q.number(
        "a", "What is the clay's void ratio before pumping?",
        void_ratio_from_water(w=w / 100, Gs=Gs),
        hints=["The clay is saturated, so e = w G_s, with w as a fraction."],
        slips={"Using w as a percentage. Use a fraction.": w * Gs,
               "Finding the porosity, voids over total volume. The void ratio is voids over "
               "solids.": w * Gs / (100 + w * Gs),
               "Dividing w by G_s. Multiply.": w / 100 / Gs,
               "Dividing G_s by w. Multiply.": 100 * Gs / w},
        solution=steps(
            "The clay is saturated. Write $w$ as a fraction.",
            rf"$e = w G_s$ $= {w / 100:g} \times {Gs:g}$ $= {w / 100 * Gs:.3f}$",
        ),
        sensible=(0.7, 1.7),
    )
    gamma = (Gs + e) / (1 + e) * _GAMMA_W
    q.number(
        "b", "What is the clay's saturated unit weight?", gamma, "kN/m³",
        hints=["Take one cubic metre of grains and e of water. What do they weigh, and what "
               "volume do they fill?", "γ_sat = (G_s + e) γ_w/(1 + e)."],
        slips={"Finding the dry unit weight. Add the water in the voids.": Gs / (1 + e) * _GAMMA_W,
               "Finding the buoyant unit weight, γ_sat − γ_w.": gamma - _GAMMA_W,
               "Leaving out γ_w, which gives a density relative to water's.": gamma / _GAMMA_W,
               "Not dividing by the volume, 1 + e.": gamma * (1 + e),
               "Putting w where e belongs, on top of the fraction.":
               (Gs + w / 100) / (1 + e) * _GAMMA_W},
        solution=steps(
            rf"$\gamma_{{sat}} = \dfrac{{G_s + e}}{{1 + e}}\,\gamma_w$ $= \dfrac{{{Gs:g} + "
            rf"{e:.3f}}}{{1 + {e:.3f}}} \times 9.81$ $= {r(gamma)}$ kN/m³",
        ),
        sensible=(15, 20),
    )
    lighter, relief = (soaked - moist) * drop, _GAMMA_W * drop
    q.number(
        "c", "In the long run, by how much does the effective stress in the clay rise?",
        relief - lighter, "kPa", tolerance=0.035,
        hints=["Find the change in total stress and the change in pore pressure separately.",
               f"The {drop:g} m of sand that drains gets lighter, and the water table is "
               f"{drop:g} m nearer to every point below it."],
        slips={"Counting only the fall in pore pressure. The drained sand is lighter too, so the "
               "total stress also falls a little.": relief,
               "Counting only the fall in total stress. The pore pressure falls as well.": lighter,
               "Giving the change in total stress. The pore pressure falls by more, so the "
               "effective stress rises.": -lighter,
               "Adding the weight that the sand loses. It makes the rise smaller.":
               relief + lighter,
               "Using the water's new depth. Use the distance that it falls.":
               (relief - lighter) * (1 + drop) / drop,
               "Adding the whole weight of the drained sand. Its buoyant weight was there before.":
               moist * drop},
        solution=steps(
            rf"The total stress falls by $({soaked:g} - {moist:g}) \times {drop:g} = "
            f"{lighter:.2f}$ kPa",
            rf"The pore pressure falls by $9.81 \times {drop:g} = {relief:.2f}$ kPa",
            rf"Since $\sigma' = \sigma - u$, it rises by ${relief:.2f} - {lighter:.2f} = "
            f"{r(relief - lighter)}$ kPa",
        ),
        sensible=(9, 40),
    )


def _piezometers(draw: Draw) -> dict[str, Any]:
    water = draw.step(1.2, 3.2 if draw.revision == 1 else 7.2, 0.1)
    lower = 0 if draw.revision == 1 else round(water) - 2  # the gauges follow the water down
    depths = [depth + lower for depth in (4, 5.5, 7, 8.5, 10)]
    errors = [draw.step(-1.5, 1.5, 0.5) for _ in depths]
    errors[draw.pick([2, 3, 4])] = -draw.step(24, 30, 1)
    return {
        "depths": depths,
        "u": [round(_GAMMA_W * (z - water) + e) for z, e in zip(depths, errors, strict=True)],
        "moist": draw.step(16, 17, 0.5),
        "soaked": draw.step(20, 21, 0.5),
        "z": draw.pick([6, 8, 9]) + lower,
    }


@problem("02-find-the-water-table", "Find the water table", _piezometers, revision=2)
def find_the_water_table(
    q: Writer, depths: list[float], u: list[float], moist: float, soaked: float, z: float
) -> None:
    readings = ", ".join(f"{p:g} kPa at {d:g} m" for d, p in zip(depths, u, strict=True))
    q.say(
        "Five piezometers, gauges that read the pore pressure, are buried in a deep sand whose "
        f"water is at rest. Their simulated readings are {readings}. Gauges are not always right.",
        f"The sand weighs {moist:g} kN/m³ above the water table and {soaked:g} kN/m³ below it. "
        "Take γ_w = 9.81 kN/m³.",
    )
    q.chart("ground_stress.piezometers", z=depths, u=u)
    levels = np.array(depths) - np.array(u) / _GAMMA_W
    bad = levels.argmax()
    good = np.delete(levels, bad)
    line = np.polyfit(np.delete(u, bad), np.delete(depths, bad), 1)[1]
    each = steps(*(f"At {d:g} m: ${d:g} - {p:g}/9.81 = {level:.1f}$ m"
                   for d, p, level in zip(depths, u, levels, strict=True)))
    water = q.judgement(
        "a", "How deep do you judge the water table to be?", round(good.mean(), 1), "m",
        accept=(min(*good, line) - 0.2, max(*good, line) + 0.2),  # 0.2 m to draw and read
        too_low="That is shallower than the gauges that agree. Where does their line reach u = 0?",
        too_high="That is deeper than the gauges that agree. Did you include a gauge that "
                 "disagrees with the others?",
        hints=["In still water the readings lie on a straight line. Is one of them far from it?",
               "The water table is where that line reaches u = 0: u/γ_w above any good gauge."],
        slips={"Averaging all five gauges. One cannot be right: leave it out.": levels.mean(),
               "Dividing a reading by the sand's unit weight. Pore pressure is water's alone: "
               "divide by γ_w.": depths[0] - u[0] / soaked,
               "Giving the height of the water above the top gauge. Take it from the gauge's "
               "depth.": lambda level: depths[0] - level,
               "Trusting the one gauge that disagrees with the rest.": levels[bad]},
        solution=steps(
            r"Each gauge gives the depth of the water table as $z - u/\gamma_w$.",
            f"{each}",
            f"The gauge at {depths[bad]:g} m disagrees with the others, so leave it out. The "
            f"average of the rest is {good.mean():.1f} m.",
        ),
        sensible=(1, 7.5),
    )
    method(q, "a", "Each gauge's pressure is turned into a depth to the water table.",
           "The gauge that disagrees is left out, and the rest are averaged.")
    q.construction("a", "ground_stress.piezometers", z=depths, u=u, water=round(good.mean(), 1))
    total, pore = moist * water + soaked * (z - water), _GAMMA_W * (z - water)
    q.number(
        "b", f"With your water table, what is the effective stress {z:g} m down?", total - pore,
        "kPa",
        hints=["Find the total stress in two pieces, above and below the water table.",
               "Take off the pore pressure, which starts from the water table."],
        slips={"Stopping at the total stress. Take off the pore pressure.": total,
               "Stopping at the pore pressure. Take it from the total stress.": pore,
               "Adding the pore pressure. Take it away.": total + pore,
               "Measuring the pore pressure from the ground surface. It starts at the water table.":
               total - _GAMMA_W * z,
               "Taking the water off twice. Use buoyant unit weights or subtract u, not both.":
               total - 2 * pore,
               "Using the saturated weight above the water table too.": soaked * z - pore,
               "Using the moist weight below the water table too.": moist * z - pore,
               "Leaving out the sand above the water table.": total - pore - moist * water},
        solution=steps(
            f"The point is ${z:g} - {water:g} = {z - water:g}$ m below the water table.",
            rf"$\sigma = {moist:g} \times {water:g} + {soaked:g} \times {z - water:g}$ $= "
            f"{total:.1f}$ kPa",
            rf"$u = 9.81 \times {z - water:g}$ $= {pore:.1f}$ kPa",
            rf"$\sigma' = {total:.1f} - {pore:.1f}$ $= {total - pore:.1f}$ kPa",
        ),
        sensible=(50, 220),
    )


def _moist(draw: Draw) -> dict[str, float]:
    soil = {"gamma": draw.step(17, 19.5, 0.1), "w": draw.step(10, 20, 1),
            "Gs": draw.step(2.62, 2.74, 0.02)}
    e = soil["Gs"] * _GAMMA_W * (1 + soil["w"] / 100) / soil["gamma"] - 1
    draw.require(0.55 < e < 0.8 and 0.4 < soil["w"] / 100 * soil["Gs"] / e < 0.75)
    return soil


@problem("02-phase-relations", "Grains, water and air", _moist, difficulty="routine")
def phase_relations(q: Writer, gamma: float, w: float, Gs: float) -> None:
    q.say(f"A moist sand has a unit weight of {gamma:g} kN/m³, a water content of {w:g}% and G_s = "
          f"{Gs:.2f}. Take γ_w = 9.81 kN/m³.")
    right = gamma / (1 + w / 100)
    dry = q.number(
        "a", "What is its dry unit weight?", right, "kN/m³", tolerance=0.006, figures=3,
        hints=["The water weighs w times as much as the grains.",
               "So γ = γ_d (1 + w), with w as a fraction."],
        slips={"Subtracting w times the total weight. The water content is a fraction of the "
               "weight of the grains.": gamma * (1 - w / 100),
               "Multiplying by 1 + w. Dry soil is lighter, so divide.": gamma * (1 + w / 100),
               "Using w in per cent. Use a fraction.": gamma / (1 + w),
               "Subtracting γ_w. That is for a buoyant unit weight.": gamma - _GAMMA_W},
        solution=steps(
            "The total weight is the weight of the grains times $1 + w$.",
            rf"$\gamma_d = \dfrac{{\gamma}}{{1 + w}}$ $= \dfrac{{{gamma:g}}}{{{1 + w / 100:g}}}$ "
            f"$= {right:.2f}$ kN/m³",
        ),
        sensible=(14, 18),
    )
    volume = Gs * _GAMMA_W / dry
    e = q.number(
        "b", "What is its void ratio?", volume - 1,
        hints=["Rearrange γ_d = G_s γ_w/(1 + e)."],
        slips={"Using e = w G_s. That is true only for a saturated soil.": w / 100 * Gs,
               "Stopping at 1 + e. Subtract the 1.": volume,
               "Using the moist unit weight. Use the dry one.": Gs * _GAMMA_W / gamma - 1,
               "Finding the porosity. Divide the voids by the volume of grains.": 1 - 1 / volume},
        solution=steps(
            rf"$1 + e = \dfrac{{G_s\,\gamma_w}}{{\gamma_d}}$ $= \dfrac{{{Gs:.2f} \times "
            f"9.81}}{{{dry:.2f}}}$ $= {volume:.3f}$",
            f"$e = {volume - 1:.3f}$",
        ),
        sensible=(0.5, 0.85),
    )
    q.number(
        "c", "What is its degree of saturation?", w / 100 * Gs / e, "%",
        hints=["Rearrange w = S_r e/G_s."],
        slips={"Leaving out G_s, which turns a ratio of weights into volumes.": w / 100 / e,
               "Dividing by the total volume. Divide by the voids, e.": w / 100 * Gs / (1 + e),
               "Stopping at the volume of water, w G_s. Divide it by e.": w / 100 * Gs},
        solution=steps(
            rf"$S_r = \dfrac{{w\,G_s}}{{e}}$ $= \dfrac{{{w / 100:g} \times {Gs:.2f}}}{{{e:.3f}}}$ "
            f"$= {w / 100 * Gs / e:.3f}$",
            f"That is {r(w * Gs / e)}%.",
        ),
        sensible=(39, 76),
    )
    soaked = (Gs + e) / (1 + e) * _GAMMA_W
    q.number(
        "d", "Rain saturates the sand, at the same volume. What is its unit weight now?",
        soaked, "kN/m³", tolerance=0.01, figures=3,
        hints=["The void ratio is the same, and S_r is now 1."],
        slips={"Adding γ_w to the dry unit weight. Water fills only the voids.": dry + _GAMMA_W,
               "Giving the buoyant unit weight. Do not subtract γ_w.": soaked - _GAMMA_W,
               "Leaving out γ_w at the end.": soaked / _GAMMA_W},
        solution=steps(
            rf"$\gamma_{{sat}} = \dfrac{{G_s + e}}{{1 + e}}\,\gamma_w$ $= \dfrac{{{Gs:.2f} + "
            rf"{e:.3f}}}{{1 + {e:.3f}}} \times 9.81$ $= {r(soaked)}$ kN/m³",
        ),
        sensible=(18, 21.5),
    )


@problem("02-derive-the-unit-weight", "Derive the unit weight", difficulty="concept")
def derive_the_unit_weight(q: Writer) -> None:
    q.written(
        "a", "Draw the phase diagram of a saturated soil. Use it to show that $e = w G_s$ and that "
             r"$\gamma_{sat} = \dfrac{G_s + e}{1 + e}\,\gamma_w$.",
        hints=["Take 1 m³ of grains. Write the volumes on one side and the weights on the other."],
        solution=steps(
            "Take a volume 1 of grains. The voids then have a volume $e$, and are full of water.",
            r"The grains weigh $G_s\gamma_w$, and the water weighs $e\,\gamma_w$.",
            r"The water content is $w = \dfrac{e\,\gamma_w}{G_s\gamma_w}$ $= \dfrac{e}{G_s}$, so "
            "$e = w G_s$.",
            r"The total weight is $(G_s + e)\gamma_w$ and the total volume is $1 + e$. The unit "
            "weight is the first divided by the second.",
        ),
    )
    q.scheme("a", "The diagram has volumes 1 for the grains and e for the water.",
             "The weights are G_s γ_w and e γ_w.",
             "w is the weight of water divided by the weight of grains, which gives e = w G_s.",
             "γ_sat is the total weight divided by the total volume, 1 + e.")
    q.construction("a", "ground_stress.phase_diagram")
