"""Problems on Schmertmann's method."""

import math
from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas import schmertmann
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import MPa, ft, inch, mm, pcf, tsf

_NO_C1 = "Leaving out the embedment factor, C_1."
_NO_SPLIT = "Reading I_z at the middle of a layer that contains the peak. Put a boundary there."
_AT_THE_PEAK = "Using the peak's I_z at every depth. Use the area of the diagram."
_FROM_SURFACE = "Measuring depth from the ground surface. The diagram starts at the base."
_QC = "Using q_c as the modulus. For a square, E = 2.5 q_c."
_1970 = "Using E = 2 q_c, which goes with the 1970 diagram."
_LN = "Using the natural logarithm in C_2. It needs log10."
_NO_CREEP = "Leaving out creep: after ten years C_2 is not 1."
_NO_COVER = "Leaving out the soil above the base. σ′_peak counts from the ground surface."
_TOTAL = "Using the total stress at the peak. Take off the pore pressure."
_BASE_STRESS = "Using the stress at the base. σ′_peak is further down, at the peak."
_FIXED_PEAK = "Keeping the peak at 0.6, as it is drawn. In 1978 it is I_zp, which grows with q_net."
_FROM_ZERO = "Starting the diagram from zero, as in 1970. The 1978 one has a width at the base."
_NO_ROOT = "Leaving out the square root."


def _square(draw: Draw) -> dict[str, float]:
    return {
        "B": draw.step(2, 3.6, 0.2),
        "D": draw.step(1.2, 2, 0.2),
        "gross": draw.step(160, 260, 10),
        "qc": draw.step(5, 10, 0.5),
        "years": draw.pick([20, 25, 30, 50]),
    }


@problem("04-uniform-sand", "A square pad on uniform sand", _square, difficulty="routine")
def uniform_sand(q: Writer, B: float, D: float, gross: float, qc: float, years: float) -> None:
    q.say(
        f"A pad {B:g} m square is founded {D:g} m down in deep, dry sand with γ = 18 kN/m³ and a "
        f"cone resistance of {qc:g} MPa. The gross pressure is {gross:g} kPa. Use the 1978 diagram."
    )
    layers = [("sand", D, "Sand, γ = 18 kN/m³"), ("sand", None, "The same sand, to great depth")]
    q.sketch("ground.section", layers=layers, pressure=True,
             footing=(D, f"{B:g} m square, gross {gross:g} kPa"))
    base, at_peak = 18 * D, 18 * (D + B / 2)
    net = gross - base
    C1 = q.number(
        "a", "What is C_1?", 1 - 0.5 * base / net, tolerance=0.008,
        hints=["Find the effective stress at the level of the base, then the net pressure.",
               "C_1 = 1 − 0.5 σ′_base/q_net."],
        slips={"Dividing by the gross pressure. Use the net one.": 1 - 0.5 * base / gross,
               "Leaving out the 0.5.": 1 - base / net,
               "Putting the footing's pressure on top of the fraction. It should be the effective "
               "stress at the base.": 0.5,
               "Using the stress at the peak. C_1 takes the stress at the base.":
               1 - 0.5 * at_peak / net,
               "Stopping at the term that is to be taken from 1.": 0.5 * base / net},
        solution=steps(
            rf"$\sigma'_{{base}} = 18 \times {D:g}$ $= {base:g}$ kPa",
            f"$q_{{net}} = {gross:g} - {base:g}$ $= {net:g}$ kPa",
            rf"$C_1 = 1 - 0.5 \times {base:g}/{net:g}$ $= {1 - 0.5 * base / net:.3f}$",
        ),
        sensible=(0.8, 0.97),
    )
    right = schmertmann.diagram(B=B, L=B, q_net=net, sigma_peak=at_peak).peak
    peak = q.number(
        "b", "What is the peak of the diagram, I_zp?", right, tolerance=0.01,
        hints=["The peak is B/2 below the base. How far is that below the ground surface?",
               "I_zp = 0.5 + 0.1 √(q_net/σ′_peak)."],
        slips={_NO_COVER: 0.5 + 0.1 * math.sqrt(net / (9 * B)),
               _BASE_STRESS: 0.5 + 0.1 * math.sqrt(net / base),
               _NO_ROOT: 0.5 + 0.1 * net / at_peak,
               "Using the gross pressure. Use the net one.": 0.5 + 0.1 * math.sqrt(gross / at_peak),
               "Putting the peak a whole width down, as for a strip. A square's is at B/2.":
               0.5 + 0.1 * math.sqrt(net / (18 * (D + B))),
               "Taking the 1970 peak. In 1978 it grows with the load.": 0.6},
        solution=steps(
            f"The peak is $B/2 = {B / 2:g}$ m below the base.",
            rf"$\sigma'_{{peak}} = 18 \times ({D:g} + {B / 2:g})$ $= {at_peak:g}$ kPa",
            rf"$I_{{zp}} = 0.5 + 0.1\sqrt{{{net:g}/{at_peak:g}}}$ $= {right:.3f}$",
        ),
        sensible=(0.6, 0.8),
    )
    area, E = (0.025 + peak) * B, 2.5 * qc * MPa
    s = C1 * net * area / E
    s = q.number(
        "c", "How much has the pad settled at the end of construction?", s, "mm",
        hints=["E = 2.5 q_c everywhere, so the sum is the whole area of the diagram over E.",
               "The area is a trapezium from 0.1 to I_zp, B/2 deep, and a triangle 1.5B deep."],
        slips={_NO_C1: s / C1,
               _QC: 2.5 * s,
               _1970: 1.25 * s,
               "Using E = 3.5 q_c, which is for a strip.": s / 1.4,
               "Multiplying by the gross pressure. Use the net one.": s * gross / net,
               _NO_SPLIT: s / area * peak * 4 / 3 * B,
               _AT_THE_PEAK: s / area * peak * 2 * B,
               "Starting the diagram from zero. In 1978 a square's starts at 0.1.":
               s / area * peak * B,
               "Using the area of the 1970 diagram. This one has your own peak.":
               s / area * 0.6 * B},
        solution=steps(
            rf"$E = 2.5\,q_c$ $= {E:g}$ kPa. Split the sand at the peak.",
            rf"Above it, $I_z \Delta z = \dfrac{{0.1 + {peak:.3f}}}{{2}} \times {B / 2:g}$ $= "
            f"{(0.1 + peak) * B / 4:.3f}$ m",
            rf"Below it, $I_z \Delta z = \dfrac{{{peak:.3f}}}{{2}} \times {1.5 * B:g}$ $= "
            f"{0.75 * peak * B:.3f}$ m",
            f"Their sum is {area:.3f} m, and $C_2 = 1$.",
            rf"$s = {C1:.3f} \times {net:g} \times {area:.3f}/{E:g}$ $= {r(s)}$ m, which is "
            f"{r(s / mm)} mm.",
        ),
        sensible=(4, 50),
    )
    C2 = schmertmann.creep_factor(years)
    q.number(
        "d", f"How much will it have settled after {years:g} years?", s * C2, "mm",
        hints=["Only C_2 changes: C_2 = 1 + 0.2 log10(10t)."],
        slips={_LN: s * (1 + 0.2 * math.log(10 * years)),
               "Taking the logarithm of t. It should be of 10t.": s * (C2 - 0.2),
               "Giving only the creep. Add the settlement at the end of construction.":
               s * (C2 - 1),
               "Stopping at C_2. Multiply the first settlement by it.": C2 * mm},
        logarithm=True,
        solution=steps(
            rf"$C_2 = 1 + 0.2\log_{{10}}(10 \times {years:g})$ $= {C2:.3f}$",
            rf"$s = {C2:.3f} \times {r(s / mm)}$ $= {r(s * C2 / mm)}$ mm",
        ),
        sensible=(6, 75),
    )


def _borehole(draw: Draw) -> dict[str, Any]:
    B = draw.pick([6, 8, 10])
    N = [draw.step(9, 15, 1), draw.step(12, 22, 1), draw.step(20, 32, 1)]
    return {"B": B, "D": draw.pick([3, 4]), "net": draw.step(1, 1.8, 0.1), "N": N}


@problem("04-blow-counts", "From blow counts, in US units", _borehole)
def blow_counts(q: Writer, B: float, D: float, net: float, N: list[float]) -> None:
    soils, H = ["sandy silt", "fine to medium sand", "coarse sand"], np.array([0.5, 0.5, 1]) * B
    q.say(
        f"A footing {B:g} ft square is founded {D:g} ft down in dry soil weighing 110 pcf. Its net "
        f"pressure is {net:g} tsf (a ton is 2,000 lb). Use the 1970 diagram, read at the middle of "
        "each of these layers below the base. E/N is 4, 7 and 10 tsf for these three soils.",
        Table({"Soil": soils, "Thickness (ft)": H, "N": N}, {"Thickness (ft)": "g", "N": "g"}),
    )
    E = np.array([schmertmann.modulus_from_spt(N=n, soil=s) for n, s in zip(N, soils, strict=True)])
    Iz = schmertmann.diagram(B=B, L=B, edition=1970).at(np.cumsum(H) - H / 2)
    Iz[1] = q.number(
        "a", "What is I_z at the middle of the second layer?", Iz[1],
        hints=["Its middle is 0.75B below the base.",
               "From 0.6 at B/2, the diagram falls in a straight line to 0 at 2B."],
        slips={"Reading the diagram at the top of the layer. Read it at the middle.": 0.6,
               "Reading the diagram at the bottom of the layer. Read it at the middle.": 0.4,
               _FROM_SURFACE: 0.4 * (1.25 * B - D) / B,
               "Continuing along the rising line. This layer is past the peak.": 0.9,
               "Letting the diagram fall from 0.6 at the base. It falls from its peak, at B/2.":
               0.375},
        solution=steps(
            f"The peak is at {B / 2:g} ft, and the diagram ends at {2 * B:g} ft. The middle of "
            f"this layer is at {0.75 * B:g} ft.",
            rf"$I_z = 0.6 \times \dfrac{{{2 * B:g} - {0.75 * B:g}}}{{{2 * B:g} - {B / 2:g}}}$ $= "
            "0.5$",
        ),
        sensible=(0.4, 0.6),
    )
    terms = Iz * H * ft / E
    rows = steps(*(
        rf"Layer {i + 1}: $E = {E[i] / tsf / N[i]:.0f} \times {N[i]:g} = {E[i] / tsf:.0f}$ tsf, so "
        rf"${Iz[i]:.2f} \times {12 * H[i]:g}/{E[i] / tsf:.0f} = {terms[i] * tsf / inch:.4f}$"
        for i in range(3)
    ))
    total = q.number(
        "b", "What is the sum of I_z Δz/E?", terms.sum(), "in/tsf",
        hints=["Multiply each N by its soil's E/N.",
               "Put each thickness in inches. The other two values of I_z are 0.3 and 0.2."],
        slips={"Leaving the thicknesses in feet. Multiply by 12.": terms.sum() / 12,
               "Dividing by N. Multiply N by the soil's E/N first.":
               (Iz * H * ft / (np.array(N) * tsf)).sum(),
               "Using E/N = 7 for every layer. Each soil has its own.":
               (Iz * H * ft / (7 * np.array(N) * tsf)).sum(),
               "Using each layer's depth as Δz. It is the thickness.":
               (terms * (np.cumsum(H) / H - 0.5)).sum(),
               "Reading I_z at the bottom of each layer. Read it at the middle.":
               (terms / Iz) @ [0.6, 0.4, 0],
               "Reading I_z at the top of each layer. Read it at the middle.":
               (terms / Iz) @ [0, 0.6, 0.4],
               "Leaving out the last layer. The diagram goes down to 2B.": terms[:2].sum(),
               _AT_THE_PEAK: (0.6 * terms / Iz).sum()},
        solution=steps(
            rf"At the middles of the layers, $I_z$ is 0.3, {Iz[1]:g} and 0.2. Find $I_z \Delta "
            r"z/E$ for each, with $\Delta z$ in inches.",
            f"{rows}",
            f"The sum is {r(terms.sum() * tsf / inch)} in/tsf.",
        ),
        sensible=(0.2, 1.1),
    )
    C1 = schmertmann.embedment_factor(sigma_base=110 * pcf * D * ft, q_net=net * tsf)
    s = C1 * 1.4 * net * tsf * total
    q.number(
        "c", "How much does the footing settle in ten years?", s, "in",
        hints=["Multiply the sum by C_1, C_2 and the net pressure.",
               f"σ′_base = 110 × {D:g} psf. Divide by 2,000 to put it in tsf."],
        slips={_NO_CREEP: s / 1.4,
               _NO_C1: s / C1,
               _LN: s / 1.4 * (1 + 0.2 * math.log(100)),
               "Taking the logarithm of t in C_2. It should be of 10t.": s * 1.2 / 1.4,
               "Mixing psf with tsf, which puts C_1 at its lower limit of 0.5.": s * 0.5 / C1,
               "Subtracting the weight of the soil from a pressure that is already net.":
               s / C1 * (1 - 1.5 * 0.055 * D / net),
               "Leaving out the net pressure.": s / net},
        solution=steps(
            rf"$\sigma'_{{base}} = 110 \times {D:g}/2000$ $= {0.055 * D:g}$ tsf",
            rf"$C_1 = 1 - 0.5 \times {0.055 * D:g}/{net:g}$ $= {C1:.3f}$",
            r"$C_2 = 1 + 0.2\log_{10}(10 \times 10)$ $= 1.4$",
            rf"$s = {C1:.3f} \times 1.4 \times {net:g} \times {r(total * tsf / inch)}$ $= "
            f"{r(s / inch)}$ in",
        ),
        sensible=(0.3, 2.6),
    )


def _pier(draw: Draw) -> dict[str, float]:
    return {
        "B": draw.pick([1.8, 2.4, 3]),
        "m": draw.pick([4, 7]),
        "D": draw.step(1, 1.5, 0.25),
        "net": draw.step(110, 180, 10),
        "E1": draw.step(10, 18, 1),
        "E2": draw.step(28, 44, 2),
    }


@problem("04-long-footing", "A long footing below the water table", _pier)
def long_footing(q: Writer, B: float, m: float, D: float, net: float, E1: float, E2: float) -> None:
    L, H = B * m, round(schmertmann.peak_depth(B=B, L=B * m), 6)
    q.say(
        f"A bridge pier stands on a footing {B:g} m by {L:g} m, founded {D:g} m down with a net "
        f"pressure of {net:g} kPa. The water table is at the level of the base; γ = 17 kN/m³ above "
        f"it and 20 kN/m³ below, and γ_w = 9.81 kN/m³. Below the base are {H:g} m of loose sand (E "
        f"= {E1:g} MPa), then deep dense sand (E = {E2:g} MPa). Use the 1978 diagram."
    )
    layers = [("sand", D, "Sand, γ = 17 kN/m³"), ("sand", H, f"Loose sand, $E$ = {E1:g} MPa"),
              ("sand", None, f"Dense sand, $E$ = {E2:g} MPa")]
    q.sketch("ground.section", layers=layers, water=D, pressure=True,
             footing=(D, f"{B:g} m × {L:g} m, net {net:g} kPa"))
    f = (m - 1) / 9
    end = q.number(
        "a", "How far below the base does the diagram end?", 4 * H, "m",
        hints=["This footing is between a square and a strip: f = (L/B − 1)/9 of the way.",
               "The diagram ends at (2 + 2f) B."],
        slips={"Using a square's diagram. This footing is longer, and reaches deeper.": 2 * B,
               "Using a strip's diagram, which needs L/B of 10 or more.": 4 * B,
               _FROM_SURFACE: 4 * H + D,
               "Giving the depth of the peak. The end is four times as deep.": H,
               "Taking f as L/B over 10. It is (L/B − 1)/9.": (2 + m / 5) * B,
               "Stopping at 2 + 2f. Multiply it by B.": 2 + 2 * f},
        solution=steps(
            rf"$f = \dfrac{{L/B - 1}}{{9}}$ $= \dfrac{{{m:g} - 1}}{{9}}$ $= {f:.3f}$",
            rf"The diagram ends at $(2 + 2 \times {f:.3f}) \times {B:g} = {4 * H:g}$ m",
        ),
        sensible=(4, 11),
    )
    right = 17 * D + 10.19 * H
    at_peak = q.number(
        "b", "What is the effective stress at the depth of the peak, before loading?", right, "kPa",
        hints=["The peak is (0.5 + 0.5f) B below the base.",
               "Count from the ground surface, and take off the pore pressure."],
        slips={_TOTAL: 17 * D + 20 * H,
               _NO_COVER: 10.19 * H,
               _BASE_STRESS: 17 * D,
               "Putting the peak at B/2, as for a square. This one is deeper.":
               17 * D + 10.19 * B / 2,
               "Putting the peak at B, as for a strip. This one is shallower.": 17 * D + 10.19 * B,
               "Measuring the pore pressure from the ground surface. It starts at the water "
               "table.": right - 9.81 * D,
               "Adding the footing's pressure. This stress is the one before loading.":
               right + net},
        solution=steps(
            rf"The peak is $(0.5 + 0.5 \times {f:.3f}) \times {B:g} = {H:g}$ m below the base.",
            rf"$\sigma'_{{peak}} = 17 \times {D:g} + (20 - 9.81) \times {H:g}$ $= {r(right)}$ kPa",
        ),
        sensible=(25, 55),
    )
    shape = schmertmann.diagram(B=B, L=L, q_net=net, sigma_peak=at_peak)
    upper, lower = shape.area(0, H), shape.peak / 2 * (end - H)
    C1 = schmertmann.embedment_factor(sigma_base=17 * D, q_net=net)
    loose_only = C1 * net * upper / (E1 * MPa)
    square = schmertmann.diagram(B=B, L=B, q_net=net, sigma_peak=at_peak)
    as_square = square.area(0, H) / E1 + square.area(H, end) / E2
    as_drawn = (shape.base + 0.6) / 2 * H / E1 + 0.3 * (end - H) / E2
    s = loose_only + C1 * net * lower / (E2 * MPa)
    q.number(
        "c", "How much has it settled at the end of construction?", s, "mm",
        hints=["The diagram starts at 0.1 + 0.1f. Its peak falls just where the two sands meet.",
               "Divide the trapezium's area by one modulus, and the triangle's by the other."],
        slips={_NO_C1: s / C1,
               "Counting the loose sand alone. The dense sand settles too.": loose_only,
               "Using the mean of the two moduli. Divide each layer's area by its own.":
               C1 * net * (upper + lower) / ((E1 + E2) / 2 * MPa),
               "Using the loose sand's modulus throughout.":
               C1 * net * (upper + lower) / (E1 * MPa),
               _FIXED_PEAK: C1 * net * as_drawn / MPa,
               _FROM_ZERO: s - C1 * net * shape.base / 2 * H / (E1 * MPa),
               "Using a square's diagram. This footing's is deeper.": C1 * net * as_square / MPa,
               _AT_THE_PEAK: C1 * net * shape.peak * (H / E1 + (end - H) / E2) / MPa},
        solution=steps(
            f"At the base, $I_z = 0.1 + 0.1f$ $= {shape.base:.3f}$",
            rf"$I_{{zp}} = 0.5 + 0.1\sqrt{{{net:g}/{r(at_peak)}}}$ $= {shape.peak:.3f}$",
            rf"In the loose sand, $I_z \Delta z = \dfrac{{{shape.base:.3f} + "
            rf"{shape.peak:.3f}}}{{2}} \times {H:g}$ $= {r(upper)}$ m",
            rf"In the dense sand, $I_z \Delta z = \dfrac{{{shape.peak:.3f}}}{{2}} \times "
            f"{end - H:.3g}$ $= {r(lower)}$ m",
            f"The sum is ${r(upper)}/{E1:g} + {r(lower)}/{E2:g} = {upper / E1 + lower / E2:.4f}$ "
            "mm/kPa",
            rf"$C_1 = 1 - 0.5 \times {17 * D:g}/{net:g}$ $= {C1:.3f}$, and $C_2 = 1$.",
            rf"$s = {C1:.3f} \times {net:g} \times {upper / E1 + lower / E2:.4f}$ $= {r(s / mm)}$ "
            "mm",
        ),
        sensible=(5, 35),
    )


def _dig(B: float, net: float, E: float, fill: float) -> tuple[float, float, float]:
    """C1 C2 q_net; the area of diagram that may stay loose; and the depth to dig for 25 mm."""
    push = schmertmann.embedment_factor(sigma_base=18, q_net=net) * 1.4 * net
    loose = (25 * mm / push * MPa - 0.6 * B / fill) / (1 / E - 1 / fill)
    return push, loose, 2 * B - math.sqrt(5 * B * max(loose, 0))


def _loose_site(draw: Draw) -> dict[str, float]:
    site = {"B": draw.step(2, 3, 0.25), "net": draw.step(150, 240, 10)}
    site |= {"E": draw.step(7, 11, 1), "fill": draw.pick([40, 50, 60])}
    draw.require(0.6 < _dig(**site)[2] / site["B"] < 1.05)
    return site


@problem("04-dig-it-out", "How much loose sand must go?", _loose_site, difficulty="design")
def dig_it_out(q: Writer, B: float, net: float, E: float, fill: float) -> None:
    q.say(
        f"A pad {B:g} m square has a net pressure of {net:g} kPa, and σ′_base = 18 kPa. It stands "
        f"on deep loose sand with E = {E:g} MPa, and may settle 25 mm in ten years. The sand under "
        f"it can be dug out and put back compacted, with E = {fill:g} MPa. Use the 1970 diagram, "
        "and its exact areas."
    )
    push, loose, least = _dig(B, net, E, fill)
    s = push * 0.6 * B / (E * MPa)
    q.number(
        "a", "How much would it settle in ten years on the sand as it is?", s, "mm",
        hints=["The diagram is a triangle, 0.6 wide and 2B deep."],
        slips={_NO_CREEP: s / 1.4,
               _AT_THE_PEAK: 2 * s,
               _NO_SPLIT: s * 4 / 3,
               _NO_C1: s * 1.4 * net / push,
               _LN: s / 1.4 * (1 + 0.2 * math.log(100)),
               "Taking the logarithm of t in C_2. It should be of 10t.": s * 1.2 / 1.4,
               "Using the compacted sand's modulus. Nothing has been dug out yet.": s * E / fill},
        solution=steps(
            rf"$C_1 = 1 - 0.5 \times 18/{net:g}$ $= {push / 1.4 / net:.3f}$, and $C_2 = 1 + "
            r"0.2\log_{10} 100$ $= 1.4$",
            rf"So $C_1 C_2\,q_{{net}} = {r(push)}$ kPa.",
            rf"The diagram is a triangle of area $0.6 \times {2 * B:g}/2 = {0.6 * B:g}$ m",
            rf"$s = {r(push)} \times {0.6 * B:g}/{E * MPa:g}$ $= {r(s)}$ m, which is {r(s / mm)} "
            "mm.",
        ),
        sensible=(28, 90),
    )
    example = math.ceil(10 * least) / 10
    q.design(
        "b", "Choose a depth below the base to compact. It may be up to 0.3 m more than is needed.",
        example, "m", accept=(least - 0.04, least + 0.3),
        too_low="The pad would still settle more than 25 mm. Remember that the compacted sand "
                "settles too.",
        too_high="That meets the limit, but digs deeper than is needed. Depths are measured from "
                 "the base.",
        hints=["Try a depth d, split the diagram there, and divide each area by its own modulus.",
               "For d below the peak, the loose part is a triangle of area 0.2 (2B − d)²/B. The "
               "compacted part is the rest of 0.6B."],
        solution=steps(
            "Let the loose sand that remains have an area $A$ of the diagram. With the moduli in "
            "MPa,",
            rf"${r(push)} \left(\dfrac{{A}}{{{E:g}}} + \dfrac{{{0.6 * B:g} - "
            rf"A}}{{{fill:g}}}\right) = 25$ mm",
            f"Solving this gives $A = {r(loose)}$ m.",
            r"Below a depth $d$, the diagram is a triangle of area $A = 0.2\,(2B - d)^2/B$.",
            rf"$d = 2B - \sqrt{{5AB}}$ $= {2 * B:g} - \sqrt{{5 \times {r(loose)} \times {B:g}}}$ "
            f"$= {r(least)}$ m",
            f"Round up, to {example:g} m.",
        ),
        sensible=(1.1, 3.3),
    )


@problem("04-where-it-hurts", "Where does loose sand matter most?", difficulty="concept")
def where_it_hurts(q: Writer) -> None:
    q.say("A 3 m square pad stands on dense sand, in which there is one thin, loose layer.")
    q.choice(
        "a", "At what depth below the base does the layer add most settlement?",
        {
            "1.5 m": "That is B/2, the peak of the diagram. The vertical stress is still high "
            "there, and the sideways support has mostly gone.",
            "Just under the base": "The vertical stress is greatest there, but so is the sideways "
            "stress. It is strain that makes settlement.",
            "3 m": "The peak is a whole width down only for a strip.",
            "The depth makes no difference": "Each layer counts in proportion to I_z. Is that the "
            "same at all depths?",
        },
        hints=["Sketch the strain influence diagram for this pad. Where is it widest?"],
    )
    q.choice(
        "b", "The layer is 7 m below the base. Which change would make it add to the settlement?",
        {
            "Making the pad a strip of the same width": "A square's diagram ends at 2B = 6 m, but "
            "a strip's goes on to 4B = 12 m.",
            "Doubling the pressure": "That raises the peak a little. Does it move the diagram's "
            "end?",
            "Waiting fifty years": "C_2 multiplies what each layer already adds. What does this "
            "one add?",
            "Halving the pad's width": "The depth of the diagram is proportional to B.",
        },
        hints=["At what depth does this pad's diagram end? What does that depth depend on?"],
    )


def _wet_pad(draw: Draw) -> dict[str, float]:
    return {
        "B": draw.step(2.4, 4, 0.4), "D": draw.step(1.2, 2, 0.2), "gross": draw.step(130, 220, 10)
    }


@problem("04-two-stresses", "Two stresses", _wet_pad, difficulty="routine")
def two_stresses(q: Writer, B: float, D: float, gross: float) -> None:
    q.say(
        f"A pad {B:g} m square is founded {D:g} m down, with a gross pressure of {gross:g} kPa. "
        "The water table is at the level of the base. The sand weighs 17 kN/m³ above it and 20 "
        "kN/m³ below, and γ_w = 9.81 kN/m³. Use the 1978 diagram."
    )
    base = 17 * D
    net, at_peak = gross - base, base + 10.19 * B / 2
    q.number(
        "a", "What is C_1, to three figures?", 1 - 0.5 * base / net, tolerance=0.004, figures=3,
        hints=["Find the effective stress at the level of the base, then the net pressure.",
               "C_1 = 1 − 0.5 σ′_base/q_net."],
        slips={"Dividing by the gross pressure. Use the net one.": 1 - 0.5 * base / gross,
               "Leaving out the 0.5.": 1 - base / net,
               "Using the stress at the peak. C_1 takes the stress at the base.":
               1 - 0.5 * at_peak / net,
               "Using the saturated weight above the water table.":
               1 - 10 * D / (gross - 20 * D),
               "Using a buoyant weight above the water table.": 1 - 0.5 * 10.19 * D / net,
               "Stopping at the term that is to be taken from 1.": 0.5 * base / net},
        solution=steps(
            rf"$\sigma'_{{base}} = 17 \times {D:g}$ $= {base:g}$ kPa",
            f"$q_{{net}} = {gross:g} - {base:g}$ $= {net:g}$ kPa",
            rf"$C_1 = 1 - 0.5 \times {base:g}/{net:g}$ $= {1 - 0.5 * base / net:.3f}$",
        ),
        sensible=(0.8, 0.96),
    )

    def peak(stress: float, pressure: float = net) -> float:
        return 0.5 + 0.1 * math.sqrt(pressure / stress)

    q.number(
        "b", "What is I_zp, to three figures?", peak(at_peak), tolerance=0.005, figures=3,
        hints=["The peak is B/2 below the base. Find the effective stress there, before loading.",
               "I_zp = 0.5 + 0.1 √(q_net/σ′_peak)."],
        slips={_NO_COVER: peak(at_peak - base), _TOTAL: peak(base + 10 * B),
               _BASE_STRESS: peak(base), _NO_ROOT: 0.5 + 0.1 * net / at_peak,
               "Using the gross pressure. Use the net one.": peak(at_peak, gross),
               "Putting the peak a whole width down, as for a strip. A square's is at B/2.":
               peak(base + 10.19 * B),
               "Adding the pad's pressure to σ′_peak. It is the stress before loading.":
               peak(at_peak + net),
               "Taking the 1970 peak. In 1978 it grows with the load.": 0.6},
        solution=steps(
            f"The peak is $B/2 = {B / 2:g}$ m below the base, and that sand is under water.",
            rf"$\sigma'_{{peak}} = {base:g} + (20 - 9.81) \times {B / 2:g}$ $= {r(at_peak)}$ kPa",
            rf"$I_{{zp}} = 0.5 + 0.1\sqrt{{{net:g}/{r(at_peak)}}}$ $= {peak(at_peak):.3f}$",
        ),
        sensible=(0.6, 0.8),
    )


def _sounding(draw: Draw) -> dict[str, Any]:
    """A reading every 0.2 m. The one numbered `edge` is half-way from loose to dense."""
    if draw.revision == 1:
        B, loose, dense = draw.pick([2.4, 2.8, 3.2]), draw.step(3, 5, 0.5), draw.step(11, 14, 1)
        share, count, scatter, spike = draw.pick([0.9, 1, 1.1]), 40, 0.6, 0
    else:
        B, loose, dense = draw.step(2.4, 5.6, 0.4), draw.step(2, 7, 0.25), draw.step(15, 18, 1)
        share, count, scatter, spike = draw.step(0.9, 1.5, 0.1), round(10 * B) + 10, 0.4, 3
    edge = 4 + round(5 * B * share)
    trend = np.interp(range(count), [edge - 2, edge + 2], [loose, dense])
    qc = [round(float(value) + draw.step(-scatter, scatter, 0.1), 1) for value in trend]
    stone = int(draw.step(7, edge - 5, 1))
    qc[stone : stone + 2] = draw.step(12, 15, 0.5) + spike, draw.step(8, 10, 0.5) + spike
    return {"B": B, "net": draw.step(130, 200, 10), "dense": dense, "qc": qc}


@problem("04-layers-from-a-cone", "Divide the ground into layers", _sounding, revision=2)
def layers_from_a_cone(q: Writer, B: float, net: float, dense: float, qc: list[float]) -> None:
    C1 = round(1 - 9 / net, 2)
    peak = round(0.5 + 0.1 * math.sqrt(net / (18 + 9 * B)), 2)
    q.say(
        f"A pad {B:g} m square is to be founded 1 m down, with a net pressure of {net:g} kPa. For "
        f"it, C_1 = {C1:g} and I_zp = {peak:g}. The chart is a simulated cone test, in loose sand "
        f"with an occasional stone, over dense sand. Take q_c = {dense:g} MPa for the dense sand, "
        "and use the 1978 diagram."
    )
    q.chart("sand.cone", qc=qc, step=0.2, D=1)
    readings, z = np.array(qc), 0.2 * np.arange(1, len(qc) + 1)
    half_way = (readings.min() + readings[-8:].max()) / 2
    middle = np.flatnonzero(readings < half_way - 0.75)[-1] + 1
    depth = q.judgement(
        "a", "At what depth below the ground do you end the loose layer?", z[middle], "m",
        accept=(z[middle] - 0.45, z[middle] + 0.45),  # anywhere on the rise from loose to dense
        too_low="There is loose sand below that. Look for where the readings rise and stay high, "
                "and measure from the ground surface, not from the base.",
        too_high="The sand is already dense above that. Look for where the readings rise.",
        hints=["A stone makes a short, sharp peak. A new layer makes a rise that lasts."],
        slips={"Measuring from the base. This part asks for the depth below the ground.":
               lambda depth: depth - 1,
               "Ending the layer at the short peak. That is a stone, with loose sand beneath it.":
               z[readings[:middle].argmax()]},
        solution=steps(
            "The short peak higher up is a stone, with loose sand below it.",
            f"The readings rise between about {z[middle] - 0.4:.1f} m and {z[middle] + 0.4:.1f} m, "
            "and then stay high.",
            f"Put the boundary half-way, at {z[middle]:.1f} m.",
        ),
        sensible=(2.9, 9.6),
    )
    method(q, "a",
           "The boundary is where the readings rise and stay high, and not at the short peak.")
    layer = readings[4 : middle - 1]
    sand = layer[layer < 7.9]  # the stone's readings are all higher
    high = max(np.percentile(sand, 85), sand.mean() + 0.3)
    loose = q.judgement(
        "b", "What q_c do you choose for the loose layer?", round(sand.mean(), 1) * MPa, "MPa",
        accept=(min(sand.min(), sand.mean() - 0.4) * MPa, high * MPa),  # cautious to hopeful
        too_low="That is below every reading. Settlement adds up the whole layer.",
        too_high="That is above nearly all of the loose sand. Did you include the readings on the "
                 "stone?",
        hints=["Draw a vertical line through the middle of the loose sand's readings."],
        slips={"Including the stone in the average. A stone stops a cone, but does not hold up a "
               "pad.":
               layer.mean() * MPa,
               "Giving the modulus. This part asks for q_c itself.": lambda qc: 2.5 * qc},
        solution=steps(
            f"Leave out the stone. The other readings are between {sand.min():g} and "
            f"{sand.max():g} MPa.",
            f"Their average is {sand.mean():.1f} MPa.",
        ),
        sensible=(1.7, 7.3),
    )
    method(q, "b", "The loose layer's readings are averaged, without the short peak.")
    q.construction("b", "sand.cone", qc=qc, step=0.2, D=1,
                   layers=[(1, round(sand.mean(), 1)), (depth, dense)])
    shape, H = schmertmann.Diagram(0.1, peak, B / 2, 2 * B), depth - 1

    def settles(upper: float, lower: float) -> float:
        return C1 * net * (upper / loose + lower / (dense * MPa)) / 2.5

    upper, lower = shape.area(0, H), shape.area(H, 2 * B)
    s = settles(upper, lower)

    rows, terms = [], []
    for top, base, cone in [(0, B / 2, loose / MPa), (B / 2, H, loose / MPa), (H, 2 * B, dense)]:
        Iz, dz = shape.at((top + base) / 2), base - top
        terms.append(Iz * dz / (2.5 * cone))
        rows.append(f"From {top:.3g} to {base:.3g} m: $I_z = {Iz:.3f}$ and $E = {2.5 * cone:.4g}$ "
                    rf"MPa, so ${Iz:.3f} \times {dz:.3g}/{2.5 * cone:.4g} = {terms[-1]:.4f}$")

    def redrawn(base: float, top: float) -> float:
        other = schmertmann.Diagram(base, top, B / 2, 2 * B)
        return settles(other.area(0, H), other.area(H, 2 * B))

    q.number(
        "c", "With your layers, how much has the pad settled at the end of construction?", s, "mm",
        tolerance=0.03,
        hints=["Measure from the base, and split the loose layer at the peak: three layers in all.",
               "Read I_z at the middle of each, and add up I_z Δz/E, with E = 2.5 q_c."],
        slips={_NO_SPLIT: settles(shape.at(H / 2) * H, lower),
               _FROM_SURFACE: settles(shape.area(0, depth), shape.area(depth, 2 * B)),
               _AT_THE_PEAK: settles(peak * H, peak * (2 * B - H)),
               _FIXED_PEAK: redrawn(0.1, 0.6), _FROM_ZERO: redrawn(0, peak),
               "Counting the loose sand alone. The dense sand settles too.": settles(upper, 0),
               "Using the loose sand's modulus throughout.": settles(upper + lower, 0),
               "Using the mean of the two moduli. Divide each layer's area by its own.":
               C1 * net * (upper + lower) / (1.25 * (loose + dense * MPa)),
               _NO_C1: s / C1, _QC: 2.5 * s, _1970: 1.25 * s},
        solution=steps(
            f"Measure from the base. The peak is at {B / 2:g} m, the loose sand ends at {H:.3g} m, "
            f"and the diagram ends at {2 * B:g} m.",
            rf"Above the peak, $I_z = 0.1 + {peak - 0.1:.2f}\,z/{B / 2:g}$. Below it, $I_z = "
            rf"{peak:g}\,({2 * B:g} - z)/{1.5 * B:g}$.",
            r"Find $I_z$ at the middle of each layer, and then $I_z \Delta z/E$, with $E = "
            r"2.5\,q_c$.",
            f"{steps(*rows)}",
            f"The sum is {sum(terms):.4f} mm/kPa, and $C_2 = 1$.",
            rf"$s = {C1:g} \times {net:g} \times {sum(terms):.4f}$ $= {r(s / mm)}$ mm",
        ),
        sensible=(8, 170),
    )


@problem("04-sketch-the-diagram", "Sketch the diagram", difficulty="concept")
def sketch_the_diagram(q: Writer) -> None:
    q.written(
        "a", "Sketch Schmertmann's 1978 diagrams for a square and for a strip, and label their "
             "values and depths. Explain why the peak is not at the base.",
        hints=["Think of Hooke's law. Which other stress is large just under the base?"],
        solution="For a square, I_z is 0.1 at the base, I_zp at B/2 and zero at 2B. For a strip it "
                 "is 0.2 at the base, I_zp at B and zero at 4B. Just under the base the vertical "
                 "stress is greatest, but the horizontal stress is large too, and it resists the "
                 "strain. With depth, the horizontal stress falls faster than the vertical stress, "
                 "so the strain rises at first.",
    )
    q.scheme("a", "Square: 0.1 at the base, the peak at B/2, and zero at 2B.",
             "Strip: 0.2 at the base, the peak at B, and zero at 4B.",
             "The horizontal stress just under the base reduces the vertical strain.",
             "The horizontal stress falls faster with depth than the vertical stress.")
    q.construction("a", "sand.diagrams")


def _thin_layers(draw: Draw) -> dict[str, Any]:
    qc = [draw.step(3, 14, 0.5) for _ in range(12)]
    draw.require(np.mean(qc) * np.mean(np.reciprocal(qc)) > 1.12 and np.mean(qc) < 10)
    return {"qc": qc, "load": draw.step(120, 210, 10)}


@problem("04-python-thin-layers", "Python: twelve thin layers", _thin_layers, difficulty="routine")
def python_thin_layers(q: Writer, qc: list[float], load: float) -> None:
    q.say(
        "Twelve thin layers of sand are each 0.5 m thick. To keep this task short, take I_z = 0.4 "
        f"for all of them, C_1 = C_2 = 1 and E = 2.5 q_c. The net pressure is {load:g} kPa. These "
        "are their cone resistances, in MPa.",
        ", ".join(f"{value:g}" for value in qc),
    )
    each = [load * 0.4 * 0.5 / (2.5 * cone) * mm for cone in qc]
    q.number(
        "a", "Use a loop to add the settlements of the layers. What is the total?", sum(each), "mm",
        hints=["Before the loop, write total = 0. Then write: for qc in [ ... ]:",
               "Each layer adds q_net I_z Δz/E. With E in MPa, that is in mm."],
        slips={"Counting only the last layer. Put total = 0 above the loop.": each[-1],
               "Using the average of the cone resistances. A soft layer adds more than a stiff one "
               "removes, so add the layers one by one.": 12 * each[0] * qc[0] / np.mean(qc),
               _QC: 2.5 * sum(each),
               "Leaving out the brackets in / (2.5 * qc). Python then multiplies by qc.":
               load * 0.08 * sum(qc) * mm},
        solution=steps(
            "Before the loop, write: total = 0",
            f"Start the loop with: for qc in [{qc[0]:g}, {qc[1]:g}, ...]:",
            f"In the loop, after four spaces, write: total = total + {load:g} * 0.4 * 0.5 / (2.5 * "
            "qc)",
            f"The first layer adds {r(each[0] / mm)} mm. After the loop, print(total) gives "
            f"{r(sum(each) / mm)} mm.",
        ),
        sensible=(10, 50),
    )
