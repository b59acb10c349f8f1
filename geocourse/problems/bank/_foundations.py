"""Problems on a whole foundation: its settlement, its bending, and the remedies."""

import math
from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas import foundations, stress
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import MPa, mm

_LN = "That uses the natural logarithm. It needs log10."


def _pad(draw: Draw) -> dict[str, float]:
    return {"B": draw.step(2.5, 4, 0.5), "net": draw.step(70, 130, 10), "Eu": draw.step(8, 16, 1),
            "oedometer": draw.step(50, 110, 5), "mu": draw.step(0.6, 0.8, 0.05),
            "creep": draw.step(0.002, 0.004, 0.0005), "tp": draw.pick([2, 4, 8])}


@problem("18-three-parts", "One pad, all three parts", _pad)
def three_parts(
    q: Writer, B: float, net: float, Eu: float, oedometer: float, mu: float, creep: float, tp: float
) -> None:
    H = 2 * B
    q.say(
        f"A pad {B:g} m square puts a net {net:g} kPa on {H:g} m of clay with E_u = {Eu:g} MPa. "
        f"Take μ_0 = 0.95 and μ_1 = 0.49. Oedometer tests forecast {oedometer:g} mm, and Skempton "
        f"and Bjerrum's μ is {mu:g}. Primary consolidation ends after {tp:g} years, and then all "
        f"the clay creeps with C′_α = {creep:g}."
    )
    right = 0.95 * 0.49 * net * B / (Eu * MPa)
    at_once = q.number(
        "a", "What is the immediate settlement?", right, "mm",
        hints=["s_i = μ_0 μ_1 q B/E_u, with E_u in kPa."],
        slips={"That multiplies by 1 − ν², which μ_1 already includes.": 0.75 * right,
               "μ_0 has been left out.": right / 0.95, "μ_1 has been left out.": right / 0.49,
               "That uses the clay's thickness in place of B.": 2 * right},
        solution=steps(
            r"Use $s_i = \mu_0 \mu_1 q B/E_u$, with E_u in kPa.",
            rf"$s_i = \dfrac{{0.95 \times 0.49 \times {net:g} \times {B:g}}}{{{Eu * MPa:g}}}$ m "
            f"= {r(right / mm)} mm",
        ),
        sensible=(4, 35),
    )
    primary, later = mu * oedometer * mm, creep * H * math.log10(50 / tp)
    total = at_once + primary + later
    q.number(
        "b", "What is the whole settlement after 50 years?", total, "mm",
        hints=["μ multiplies the oedometer's forecast only.", "s_s = C′_α H log10(50/t_p)."],
        slips={"The creep has been left out.": total - later,
               "The immediate settlement has been left out.": total - at_once,
               "Skempton and Bjerrum's μ has been left out.": total + primary * (1 / mu - 1),
               "μ belongs on the primary consolidation alone.": primary + mu * (at_once + later),
               _LN: total + later * (math.log(10) - 1),
               "Creep runs from the end of primary consolidation, not from one year.":
               total + creep * H * math.log10(tp)},
        logarithm=True,
        solution=steps(
            rf"Primary consolidation: $s_c = {mu:g} \times {oedometer:g} = {r(primary / mm)}$ mm",
            r"Secondary compression: $s_s = C'_\alpha H \log_{10}(t/t_p)$",
            rf"$s_s = {creep:g} \times {H / mm:g} \times \log_{{10}}(50/{tp:g}) = "
            f"{r(later / mm)}$ mm",
            f"Add the three parts: $s = {r(at_once / mm)} + {r(primary / mm)} + {r(later / mm)} "
            f"= {r(total / mm)}$ mm",
        ),
        sensible=(40, 170),
    )


def _levels(draw: Draw) -> dict[str, Any]:
    deepest = draw.step(50, 90, 5)
    if draw.revision == 1:
        bend = draw.step(7, 9, 0.25)
        trough = [deepest * math.exp(-((x / bend) ** 2) / 2) for x in range(0, 25, 2)]
    else:
        bend = draw.step(6, 38, 2)
        trough = [deepest / (1 + math.exp((x - bend) / 2.2)) for x in range(0, 51, 2)]
    return {"s": [round(value + 5 + draw.step(-0.3, 0.3, 0.1), 1) for value in trough]}


@problem("18-cracked-wall", "Where does the wall hog?", _levels, revision=2)
def cracked_wall(q: Writer, s: list[float]) -> None:
    x, sunk = 2.0 * np.arange(len(s)), np.array(s) * mm
    first = q.revision == 1
    q.say(
        f"A new tank has made one end of a brick wall settle. The wall is {x[-1]:g} m long. "
        "These levels are simulated.",
        Table({"x (m)": x, "s (mm)": s}, {"x (m)": "g", "s (mm)": ".1f"}),
    )
    q.chart("foundations.wall", x=x, s=sunk)
    slope = -np.diff(sunk)
    steep = np.flatnonzero(slope >= 0.93 * slope.max())  # bays that the eye cannot tell apart
    start = q.judgement(
        "a", "At what distance does sagging change to hogging?",
        2 * round(float(np.average(x[steep] + 1, weights=slope[steep])) / 2), "m",
        accept=(x[steep[0]], x[steep[-1] + 1]),
        too_low="The wall is still getting steeper there, so it is still sagging.",
        too_high="The wall is already flattening out there, so the hogging began earlier.",
        hints=["Sagging changes to hogging where the wall is steepest."],
        slips={"That is where the wall is level again. Hogging starts at the steepest point.":
               20 if first else x[steep[-1]] + 10},
        solution=f"The wall is steepest from {x[steep[0]]:g} to {x[steep[-1] + 1]:g} m.",
        sensible=(4, 40),
    )
    method(q, "a", "The point is put where the wall's profile is steepest.")
    end = x[-1] if first else min(start + 10, x[-1])
    along = np.r_[start, x[(x > start) & (x < end)], end]
    levels, length = np.interp(along, x, sunk), end - start
    stretch = "From your point to the far end" if first else "Over the 10 m beyond your point"
    ratio = abs(foundations.deflection_ratio(x=along, s=levels))
    gap = ratio * length / mm
    line = np.interp(along, [start, end], levels[[0, -1]])
    widest = np.abs(levels - line).argmax()
    q.number(
        "b", f"{stretch}, the deflection ratio is 1 in what?", 1 / ratio,
        tolerance=0.06,
        hints=["Draw a straight line between the wall's levels at the two ends of that length.",
               "Δ is the greatest vertical gap between your line and the wall. Divide L by it."],
        slips={"That uses the difference between the ends, which is tilt. Measure Δ from the line.":
               length / (levels[0] - levels[-1]),
               "That divides into the whole wall. L is the hogging length only.":
               x[-1] / (ratio * length),
               "That is the steepest slope, not the deflection ratio.": 2 / slope.max(),
               "That is Δ in millimetres. Divide it into the length.": gap},
        solution=steps(
            f"Draw a line from {levels[0] / mm:.1f} mm at {start:g} m to {levels[-1] / mm:.1f} "
            f"mm at {end:g} m. So L = {length:g} m.",
            f"Find the gap at each reading. It is greatest at {along[widest]:g} m, which is "
            f"{(along[widest] - start) / length:.0%} of the way along the line.",
            f"There the line is at {line[widest] / mm:.1f} mm, and the wall is at "
            f"{levels[widest] / mm:.1f} mm. So Δ = {r(gap)} mm.",
            rf"$L/\Delta = {length / mm:g}/{r(gap)} = {1 / ratio:.0f}$",
        ),
        sensible=(250, 3500),
    )
    q.construction("b", "foundations.wall", x=x, s=sunk, between=[start, end])


def _block(draw: Draw) -> dict[str, float]:
    given = {"B": draw.step(12, 20, 2), "L": draw.step(24, 36, 2), "weight": draw.step(26, 50, 2),
             "gamma": draw.step(17, 19, 0.5), "net": draw.step(15, 30, 5)}
    draw.require(65 < given["weight"] * 1000 / (given["B"] * given["L"]) < 120)
    return given


@problem("18-basement", "How deep a basement?", _block, difficulty="routine")
def basement(q: Writer, B: float, L: float, weight: float, gamma: float, net: float) -> None:
    q.say(
        f"A building weighs {weight:g} MN with its watertight basement and raft, {B:g} m "
        f"by {L:g} m. "
        f"The clay weighs {gamma:g} kN/m³, and the water table is at the surface."
    )
    gross = weight * 1000 / (B * L)
    q.number(
        "a", f"How deep must the raft be for a net pressure of {net:g} kPa?", (gross - net) / gamma,
        "m",
        hints=["q_net = Q/A − γD. What is dug out is soil and water together."],
        slips={"That is full compensation, with no net pressure at all.": gross / gamma,
               "That uses the buoyant weight. The water is dug out too.":
               (gross - net) / (gamma - 9.81),
               "The net pressure is taken off the gross, not added.": (gross + net) / gamma,
               "That digs out the net pressure, not the rest.": net / gamma},
        solution=steps(
            rf"The gross pressure is $Q/A = {weight * 1000:g}/({B:g} \times {L:g}) = {r(gross)}$ "
            "kPa.",
            r"Rearrange $q_{net} = Q/A - \gamma D$ for D. Use the full unit weight, because the "
            "water is dug out too.",
            f"$D = ({r(gross)} - {net:g})/{gamma:g} = {r((gross - net) / gamma)}$ m",
        ),
        sensible=(1.5, 6.5),
    )


@problem("18-same-pressure", "Two pads at one pressure", difficulty="concept")
def same_pressure(q: Writer) -> None:
    q.say("A report says: 'Every pad on this deep clay is sized for 120 kPa, so all will settle "
          "alike.'")
    q.choice(
        "a", "What is wrong with that?",
        {"The larger pads will settle more":
         "At one pressure a wider pad stresses the clay to a greater depth.",
         "The smaller pads will settle more":
         "Under equal loads they would. At equal pressures, a small pad stresses less clay.",
         "Nothing: settlement depends on the pressure alone":
         "It depends on the depth that the pressure reaches too, and so on the width.",
         "Only the creep will differ":
         "The immediate settlement and the consolidation both grow with the width."},
        hints=["Think of the pressure bulbs of a small pad and a large one."],
    )


def _raft(draw: Draw) -> dict[str, float]:
    return {"B": draw.step(8, 12, 1), "L": draw.step(14, 20, 1), "net": draw.step(60, 120, 10),
            "t": draw.step(0.3, 0.45, 0.05), "D": draw.step(2, 3, 0.5), "E0": draw.step(10, 20, 2),
            "gain": draw.step(1, 2, 0.25)}


@problem("18-raft", "A raft by Mayne and Poulos", _raft)
def raft(
    q: Writer, B: float, L: float, net: float, t: float, D: float, E0: float, gain: float
) -> None:
    Be = math.sqrt(4 * B * L / math.pi)
    found = foundations.mayne_poulos(
        q=net, B=B, L=L, E0=E0 * MPa, k_E=gain * MPa, nu=0.3, thickness=t, D=D, H=2 * Be
    )
    q.say(
        f"A raft {B:g} m by {L:g} m and {t:g} m thick, with E_f = 25 GPa, carries a "
        f"net {net:g} kPa "
        f"at a depth of {D:g} m. The soil has ν = 0.3, and E = {E0:g} MPa at the base, gaining "
        f"{gain:g} MPa a metre. Rock is {2 * Be:.0f} m below the base."
    )
    q.chart("foundations.gibson_factor")
    side, beta = math.sqrt(math.pi) / 2, E0 / (gain * Be)

    def read(beta: float, H: float) -> float:
        return foundations.mayne_poulos(q=1, B=side, L=side, E0=1e4, k_E=1e4 / beta, nu=0.3, H=H,
                                        thickness=0).IG

    IG = q.number(
        "a", "What is I_G?", found.IG, tolerance=0.05,
        hints=["B_e = √(4BL/π). Enter the chart with β = E_0/(k_E B_e) and H/B_e."],
        slips={"That is for uniform soil. Enter the chart at β.": read(1e6, 2),
               "β has been worked out without B_e.": read(beta * Be, 2),
               "That enters the chart with B in place of B_e.": read(beta * Be / B, 2 * Be / B),
               "That is the curve for H/B_e = 0.5: the ratio is upside down.": read(beta, 0.5)},
        solution=steps(
            rf"$B_e = \sqrt{{4 \times {B:g} \times {L:g}/\pi}} = {r(Be)}$ m",
            rf"$\beta = {E0:g}/({gain:g} \times {r(Be)}) = {beta:.2f}$",
            f"$H/B_e = {2 * Be:.0f}/{r(Be)} = 2.0$",
            f"The chart gives I_G = {found.IG:.2f}.",
        ),
        sensible=(0.25, 0.7),
    )
    s, deeper = found.settlement * IG / found.IG, E0 + gain * Be / 2
    KF = 25_000 / deeper * (2 * t / Be) ** 3
    q.number(
        "b", "How far does its centre settle?", s, "mm",
        hints=["Find K_F, with the soil's modulus B_e/2 below the base. Then I_F and I_E.",
               "s = q B_e I_G I_F I_E (1 − ν²)/E_0."],
        slips={"I_F has been left out.": s / found.IF, "I_E has been left out.": s / found.IE,
               "The 1 − ν² has been left out.": s / 0.91,
               "That uses B in place of B_e.": s * B / Be,
               "That takes the raft as rigid, with I_F = π/4.": s * math.pi / 4 / found.IF,
               "That divides by the modulus at depth. I_G allows for it, so use E_0.":
               s * E0 / deeper},
        solution=steps(
            rf"The modulus at a depth of $B_e/2$ is ${E0:g} + {gain:g} \times {r(Be)}/2 = "
            f"{r(deeper)}$ MPa.",
            rf"$K_F = \dfrac{{25000}}{{{r(deeper)}}}\left(\dfrac{{2 \times "
            rf"{t:g}}}{{{r(Be)}}}\right)^3 = {r(KF)}$",
            rf"$I_F = \pi/4 + 1/(4.6 + 10 \times {r(KF)}) = {found.IF:.3f}$",
            r"With ν = 0.3, $3.5\exp(1.22\nu - 0.4) = 3.383$.",
            rf"$I_E = 1 - \dfrac{{1}}{{3.383({r(Be)}/{D:g} + 1.6)}} = {found.IE:.3f}$",
            rf"$I_G I_F I_E = {IG:.3f} \times {found.IF:.3f} \times {found.IE:.3f} = "
            f"{IG * found.IF * found.IE:.3f}$",
            rf"$s = \dfrac{{{net:g} \times {r(Be)} \times {IG * found.IF * found.IE:.3f} \times "
            f"(1 - 0.3^2)}}{{{E0 * MPa:g}}}$ m = {r(s / mm)} mm",
        ),
        sensible=(8, 90),
    )


def _columns(draw: Draw) -> dict[str, float]:
    return {"d": draw.step(0.8, 1, 0.1), "spacing": draw.step(1.6, 2.2, 0.1), "n":
            draw.pick([3, 4, 5]),
            "untreated": draw.step(200, 400, 20)}


@problem("18-stone-columns", "Stone columns under a tank", _columns)
def stone_columns(q: Writer, d: float, spacing: float, n: float, untreated: float) -> None:
    q.say(
        f"A wide tank would settle {untreated:g} mm on soft clay. Stone columns {d:g} m across are "
        f"put right through it, on a triangular grid at {spacing:g} m. They take {n:g} times the "
        "clay's stress. Take m_v as constant."
    )
    right = math.pi * d**2 / 4 / (math.sqrt(3) / 2 * spacing**2)
    Ra = q.number(
        "a", "What is the area ratio?", right,
        hints=["On a triangular grid, each column serves an area of 0.866 × spacing²."],
        slips={"That is for a square grid.": right * math.sqrt(3) / 2,
               "That takes the diameter for the radius.": 4 * right,
               "That is the ratio of lengths. Use areas.": d / spacing,
               "That is the column's diameter over its cell's. Square it.": math.sqrt(right),
               "That takes the spacing as the cell's diameter, which is 1.05 times the spacing.":
               (d / spacing) ** 2,
               "That divides by the clay's area only. Use the whole cell.": right / (1 - right)},
        solution=steps(
            "Divide the column's area by the area that it serves.",
            rf"$R_a = \dfrac{{\pi \times {d:g}^2/4}}{{0.866 \times {spacing:g}^2}} = {right:.3f}$",
        ),
        sensible=(0.1, 0.4),
    )
    s = untreated * mm / (1 + Ra * (n - 1))
    q.number(
        "b", "How far does the tank settle now?", s, "mm",
        hints=["The clay's stress is q/(R_a n − R_a + 1), and the settlement falls in proportion."],
        slips={"That is the settlement saved.": untreated * mm - s,
               "That divides by n. Only part of the area is stone.": untreated * mm / n,
               "That uses the column's stress. The clay's sets the settlement.": s * n,
               "That has n where n − 1 belongs.": untreated * mm / (1 + Ra * n),
               "That only takes away the stone's share of the area.": untreated * mm * (1 - Ra)},
        solution=steps(
            "The clay's stress is $q/(R_a n + 1 - R_a)$.",
            rf"$R_a n + 1 - R_a = {Ra:.3f} \times {n:g} + 1 - {Ra:.3f} = {1 + Ra * (n - 1):.3f}$",
            "With a constant m_v, the settlement falls in the same ratio.",
            f"$s = {untreated:g}/{1 + Ra * (n - 1):.3f} = {r(s / mm)}$ mm",
        ),
        sensible=(70, 330),
    )


def _group(draw: Draw) -> dict[str, float]:
    return {"B": draw.step(2.5, 4, 0.5), "length": draw.pick([9, 12, 15]), "under":
            draw.step(3, 5, 1),
            "Q": draw.step(1500, 2500, 100), "Cc": draw.step(0.15, 0.3, 0.05), "e0":
            draw.step(0.7, 0.95, 0.05)}


@problem("18-pile-group", "A group of friction piles", _group)
def pile_group(
    q: Writer, B: float, length: float, under: float, Q: float, Cc: float, e0: float
) -> None:
    q.say(
        f"A group of piles {length:g} m long, {B:g} m square in plan, carries {Q:g} kN. They are "
        f"driven from the surface into a normally consolidated clay {length + under:g} m thick, on "
        f"rock. It has γ = 19 kN/m³, C_c = {Cc:g} and e_0 = {e0:g}, with water at the surface. "
        "Take the clay under the equivalent raft as one layer."
    )
    H, level = length / 3 + under, 2 * length / 3

    def spread(z: float) -> float:
        return stress.two_to_one(q=Q / B**2, B=B, L=B, z=z)

    added = q.number(
        "a", "What stress does the group add at the middle of that layer?", spread(H / 2), "kPa",
        hints=["The raft is two thirds of the way down the piles.",
               "Δσ = Q/(B + z)², with z from the raft."],
        slips={"That measures z from the ground. Measure it from the raft.": spread(level + H / 2),
               "That puts the raft at the piles' tips.": spread(under / 2),
               "That puts the raft one third of the way down.": spread((level + under) / 2),
               "That widens each side by 2z. At 2:1 it widens by z.": spread(H),
               "That is the pressure on the raft itself.": spread(0)},
        solution=steps(
            rf"The equivalent raft is at $\frac{{2}}{{3}} \times {length:g} = {level:g}$ m.",
            f"The clay below it is {H:g} m thick, so its middle is z = {H / 2:g} m below the "
            "raft.",
            rf"$\Delta\sigma = {Q:g}/({B:g} + {H / 2:g})^2 = {r(spread(H / 2))}$ kPa",
        ),
        sensible=(15, 90),
    )
    q.construction("a", "piles.equivalent_raft", B=B, length=length, clay=length + under)
    sigma0 = 9.19 * (level + H / 2)

    def settles(start: float) -> float:
        return H * Cc / (1 + e0) * math.log10(1 + added / start)

    s = settles(sigma0)
    q.number(
        "b", "How far does the group settle?", s, "mm",
        hints=["σ′_0 comes from all the soil above the layer's middle, less the pore pressure."],
        slips={"That measures σ′_0 from the raft. Measure it from the ground.":
               settles(9.19 * H / 2),
               "That uses the total stress for σ′_0.": settles(sigma0 * 19 / 9.19),
               "That takes σ′_0 at the raft, not at the layer's middle.": settles(9.19 * level),
               "That compresses only the clay below the tips.": s * under / H,
               "That compresses all the clay. Only that below the raft counts.":
               s * (level + H) / H,
               _LN: s * math.log(10)},
        logarithm=True,
        solution=steps(
            f"The middle of the layer is {level + H / 2:g} m below the surface.",
            rf"$\sigma'_0 = (19 - 9.81) \times {level + H / 2:g} = {sigma0:.1f}$ kPa",
            rf"$\sigma'_f = {sigma0:.1f} + {added:.1f} = {sigma0 + added:.1f}$ kPa",
            rf"$s = \dfrac{{{H:g} \times {Cc:g}}}{{1 + "
            rf"{e0:g}}}\log_{{10}}\dfrac{{{sigma0 + added:.1f}}}{{{sigma0:.1f}}}$ m = "
            f"{r(s / mm)} mm",
            "One thick layer misses the high stress just under the raft. Sublayers give more.",
        ),
        sensible=(30, 350),
    )


def _pile_on_rock(draw: Draw) -> dict[str, float]:
    return {"d": draw.step(0.3, 0.6, 0.05), "H": draw.step(8, 14, 1), "fill": draw.step(30, 60, 5),
            "gamma": draw.step(16, 18, 0.5), "beta": draw.pick([0.2, 0.25, 0.3]),
            "cu": draw.step(18, 30, 1), "alpha": draw.pick([0.7, 0.8, 0.9])}


@problem("18-drag-force", "The drag on a pile that stands on rock", _pile_on_rock,
         difficulty="routine")
def drag_force(
    q: Writer, d: float, H: float, fill: float, gamma: float, beta: float, cu: float, alpha: float
) -> None:
    q.say(
        f"A round pile {d:g} m across passes through {H:g} m of soft clay, and stands on rock. "
        f"The clay weighs {gamma:g} kN/m³, and the water table is at its top. A wide fill then "
        f"adds {fill:g} kPa, and the clay consolidates. Ignore the friction of the fill itself."
    )
    shaft, weight = math.pi * d * H, (gamma - 9.81) * H
    drag = beta * (fill + weight / 2) * shaft
    q.number(
        "a", f"With β = {beta:g}, what is the drag force in the long term?", drag, "kN",
        hints=["The pile cannot settle, so all of the clay pulls it down.",
               "Multiply the shaft's area by β and by the final σ′ at the middle of the clay."],
        slips={"The fill has been left out of σ′.": beta * weight / 2 * shaft,
               "The clay's own weight has been left out of σ′.": beta * fill * shaft,
               "That uses σ′ at the bottom. Use the mean, which is at the middle.":
               beta * (fill + weight) * shaft,
               "That uses the total stress. Friction depends on the effective stress.":
               beta * (fill + gamma * H / 2) * shaft,
               "That uses the area of the pile's section. Use its perimeter, πd.": drag * d / 4},
        solution=steps(
            rf"The shaft's area is $\pi \times {d:g} \times {H:g} = {r(shaft)}$ m².",
            "At the middle of the clay, in the long term:",
            rf"$\sigma' = {fill:g} + ({gamma:g} - 9.81) \times {H / 2:g} = "
            f"{r(fill + weight / 2)}$ kPa",
            rf"$Q_n = {beta:g} \times {r(fill + weight / 2)} \times {r(shaft)} = {r(drag)}$ kN",
        ),
        sensible=(70, 1000),
    )
    quick = alpha * cu * shaft
    q.number(
        "b", f"What is it by the other rule, with c_u = {cu:g} kPa and α = {alpha:g}?", quick, "kN",
        hints=["The friction on each square metre of the shaft is α c_u."],
        slips={"The α has been left out.": quick / alpha,
               "That is for one metre of pile. Multiply by the length in the clay.": quick / H,
               "That halves the friction. Here it is the same at every depth.": quick / 2},
        solution=steps(
            rf"$Q_n = {alpha:g} \times {cu:g} \times {r(shaft)} = {r(quick)}$ kN",
            "The clay gets stronger as it consolidates. So a c_u measured before the fill may "
            "give too little drag.",
        ),
        sensible=(80, 750),
    )


def _group_in_fill(draw: Draw) -> dict[str, float]:
    d = draw.step(0.25, 0.4, 0.05)
    return {"rows": draw.pick([3, 4]), "d": d, "spacing": round(3 * d, 2),
            "H": draw.step(3, 5, 0.5), "cu": draw.step(15, 30, 1), "gamma": draw.step(15, 17, 0.5),
            "alpha": draw.pick([0.5, 0.6, 0.7])}


@problem("18-group-drag", "The drag on a group of piles", _group_in_fill)
def group_drag(
    q: Writer, rows: int, d: float, spacing: float, H: float, cu: float, gamma: float, alpha: float
) -> None:
    q.say(
        f"A square group of {rows**2} piles passes through {H:g} m of new clay fill, into dense "
        f"sand. The piles are {d:g} m across, and their centres are {spacing:g} m apart. The "
        f"fill is above the water table and is still settling. It has γ = {gamma:g} kN/m³ and "
        f"c_u = {cu:g} kPa. Take α = {alpha:g}."
    )
    one = alpha * cu * math.pi * d * H
    separate = q.number(
        "a", "What is the drag on the group, if each pile acts alone?", rows**2 * one, "kN",
        hints=["Find the drag on one pile, and multiply by the number of piles."],
        slips={"That is for one pile.": one, "The α has been left out.": rows**2 * one / alpha},
        solution=steps(
            rf"One pile: ${alpha:g} \times {cu:g} \times \pi \times {d:g} \times {H:g} = "
            f"{r(one)}$ kN",
            rf"The group: ${rows**2} \times {r(one)} = {r(rows**2 * one)}$ kN",
        ),
        sensible=(150, 2200),
    )
    B = (rows - 1) * spacing + d

    def on_block(width: float) -> float:
        return 4 * width * H * cu + gamma * width**2 * H

    sides, block = 4 * B * H * cu, on_block(B)
    q.number(
        "b", "What is the drag, if the group acts as one block?", block, "kN",
        hints=["Measure the block's width to the outsides of the outer piles.",
               "Add the shear on its four sides to the weight of the fill inside it."],
        slips={"That is the shear alone. Add the weight of the fill in the block.": sides,
               "That is the weight alone. Add the shear on the sides.": block - sides,
               "The block's sides are soil against soil, so do not multiply by α.":
               block - (1 - alpha) * sides,
               "That measures the width between centres. Add one diameter.": on_block(B - d)},
        solution=steps(
            rf"The block's width is $B = {rows - 1} \times {spacing:g} + {d:g} = {B:g}$ m.",
            rf"Shear on its sides: ${cu:g} \times 4 \times {B:g} \times {H:g} = {r(sides)}$ kN",
            rf"Weight of the fill: ${gamma:g} \times {B:g}^2 \times {H:g} = {r(block - sides)}$ "
            "kN",
            f"The sum is {r(block)} kN. Design for the larger result, {r(max(block, separate))} "
            "kN.",
        ),
        sensible=(400, 4000),
    )


def _floating_pile(draw: Draw) -> dict[str, float]:
    given = {"side": draw.pick([0.3, 0.35, 0.4]), "length": draw.step(16, 26, 1),
             "beta": draw.pick([0.2, 0.25, 0.3]), "rate": draw.step(9, 12, 0.5),
             "toe": draw.step(100, 250, 10)}
    shaft = 2 * given["side"] * given["beta"] * given["rate"] * given["length"] ** 2
    return given | {"Q": round((shaft + given["toe"]) * draw.step(0.36, 0.5, 0.02), -1)}


@problem("18-neutral-plane", "Where is the neutral plane?", _floating_pile)
def neutral_plane(
    q: Writer, side: float, length: float, beta: float, rate: float, toe: float, Q: float
) -> None:
    q.say(
        f"A pile {side:g} m square and {length:g} m long carries a permanent load of {Q:g} kN. "
        "It stands in deep clay, which is settling because of pumping. In the long term, σ′ is "
        f"zero at the surface and rises by {rate:g} kPa for each metre of depth. Take β = "
        f"{beta:g}, and a force of {toe:g} kN on the toe. Ignore the pile's weight."
    )
    right = beta * rate * length / 2 * 4 * side * length
    shaft = q.number(
        "a", "What is R_s, the friction on the whole shaft?", right, "kN",
        hints=["Multiply the shaft's area by β and by the mean σ′ along the pile."],
        slips={"That uses σ′ at the toe. Use the mean, which is half of it.": 2 * right,
               "That is for one side. The pile has four.": right / 4,
               "That is for a round pile. This one is square.": right * math.pi / 4},
        solution=steps(
            rf"The shaft's area is $4 \times {side:g} \times {length:g} = {4 * side * length:g}$ "
            "m².",
            rf"The mean stress is $\sigma' = {rate:g} \times {length:g}/2 = "
            f"{rate * length / 2:g}$ kPa.",
            rf"$R_s = {beta:g} \times {rate * length / 2:g} \times {4 * side * length:g} = "
            f"{r(right)}$ kN",
        ),
        sensible=(250, 2000),
    )
    balanced = (toe + shaft - Q) / 2
    drag = q.number(
        "b", "What is the drag force?", balanced, "kN",
        hints=["Q and the drag act down. The toe and the rest of the friction act up.",
               "Solve Q + Q_n = R_t + (R_s − Q_n) for Q_n."],
        slips={"Friction that acts down cannot also act up. Divide by 2.": 2 * balanced,
               "The force on the toe has been left out.": (shaft - Q) / 2,
               "That is the greatest force in the pile. Subtract Q.": balanced + Q},
        solution=steps(
            "The forces on the pile balance: $Q + Q_n = R_t + (R_s - Q_n)$",
            f"$Q_n = ({toe:g} + {r(shaft)} - {Q:g})/2 = {r(balanced)}$ kN",
        ),
        sensible=(90, 750),
    )
    depth = length * math.sqrt(drag / shaft)
    q.number(
        "c", "How deep is the neutral plane?", depth, "m",
        hints=["The friction above a depth z is proportional to z²."],
        slips={"That takes the friction as uniform. It grows with depth, so take a square root.":
               length * drag / shaft,
               "That is the height above the toe. Give the depth.": length - depth},
        solution=steps(
            "The friction above a depth z is $R_s (z/L)^2$. Set it equal to the drag.",
            rf"$z_n = {length:g}\sqrt{{{r(drag)}/{r(shaft)}}} = {r(depth)}$ m",
            f"The pile carries its greatest force there: ${Q:g} + {r(drag)} = {r(Q + drag)}$ kN.",
        ),
        sensible=(7, 20),
    )
    q.construction("c", "piles.neutral_plane", length=length, Q=Q, shaft=shaft, toe=toe)
    q.choice(
        "d", "The permanent load is increased. What happens?",
        {"The neutral plane rises, and the pile settles more":
         "More of the shaft must act upward. The pile settles with the clay at the neutral plane, "
         "and shallower clay settles more.",
         "The neutral plane goes deeper, and the drag increases":
         "More drag would leave less friction to hold up a larger load.",
         "The neutral plane stays where it is":
         "The forces would no longer balance. Look at where Q stands in your part (b)."},
        hints=["Put a larger Q into your working for parts (b) and (c)."],
    )


@problem("18-explain-downdrag", "Explain downdrag", difficulty="concept")
def explain_downdrag(q: Writer) -> None:
    q.say("A warehouse stands on friction piles in soft clay. After it is built, the whole site "
          "is raised with 2 m of fill.")
    q.written(
        "a", "Sketch the force in a pile against depth, some years later. Explain its shape. Say "
        "what must be checked, and give one remedy.",
        hints=["At each depth, which settles more: the pile or the clay?"],
        solution=steps(
            "The fill consolidates the clay. The upper clay settles more than the pile, so its "
            "friction acts down. The force in the pile therefore grows with depth, from Q at the "
            "head.",
            "Lower down, the pile settles more than the clay. There the friction acts up, and "
            "the force falls to the toe's force.",
            "The force is greatest at the neutral plane, where pile and clay settle equally.",
            "Check the pile's strength for Q plus the drag. Check the settlement, which is that "
            "of the clay at the neutral plane.",
            "A remedy is to place the fill first, and drive the piles after the clay has "
            "consolidated. Others are a lighter fill, or a slippery coating on the upper shaft.",
        ),
    )
    q.scheme("a", "The sketch rises from Q to a peak, and then falls to the toe's force",
             "Friction acts down where the clay settles more than the pile, and up below that",
             "Names the neutral plane, where the two settle equally",
             "Checks both the pile's strength and the settlement", "Gives a sound remedy")
    q.construction("a", "piles.neutral_plane")


def _column_load(draw: Draw) -> dict[str, float]:
    return {"Q": draw.step(700, 1400, 50), "mv": draw.step(0.2, 0.3, 0.02),
            "limit": draw.pick([30, 35, 40])}


@problem("18-python-pad", "Python: size a pad", _column_load, difficulty="design")
def python_pad(q: Writer, Q: float, mv: float, limit: float) -> None:
    q.say(f"A square pad carries a net {Q:g} kN on 8 m of clay with m_v = {mv:g} m²/MN. Use "
          "eight sublayers, each 1 m thick, with 2:1 stresses at their middles. Count only m_v "
          "Δσ H.")
    widths, z = np.arange(10, 101) / 10, np.arange(8) + 0.5
    s = (mv * Q / (widths[:, None] + z) ** 2).sum(axis=1)
    i = int(np.argmax(s <= limit))
    exact = float(np.interp(limit, s[::-1], widths[::-1]))
    q.design(
        "a", f"To the next 0.1 m, what is the smallest width that settles {limit:g} mm or less?",
        widths[i], "m", accept=(exact - 0.005, widths[i] + 0.005),
        too_low="That pad settles too much. Is every sublayer added to the total?",
        too_high="A smaller pad passes too. Does your total start from zero for each width?",
        hints=["Change the lesson's function, so that it has these numbers and eight sublayers.",
               "Try widths from 1 m to 10 m, keep those that pass, and take the smallest."],
        solution=steps(
            rf"In millimetres, $s = \sum \dfrac{{{mv:g} \times {Q:g}}}{{(B + z)^2}}$, with z = "
            "0.5, 1.5 and so on to 7.5 m.",
            f"A width of {widths[i - 1]:g} m gives {s[i - 1]:.2f} mm, which fails.",
            f"A width of {widths[i]:g} m gives {s[i]:.2f} mm, which passes.",
        ),
        sensible=(2, 8),
    )
