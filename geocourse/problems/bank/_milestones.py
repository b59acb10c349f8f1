"""The design project's brief, and the parts that make up each of its milestones."""

import math
from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas.terzaghi import time_factor
from geocourse.problems._define import Writer
from geocourse.problems.bank import _site
from geocourse.problems.bank._site import CLOSEST, HIGHEST, LIMIT, RISK, Site
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import minute, mm

_T90 = time_factor(0.9)


def design(q: Writer, site: Site, extra_fill: float, chance_within: float = 0) -> None:
    _untreated(q, site)
    spacing, height = _scheme(q, site)
    _chance(q, site, spacing, height, extra_fill, chance_within)
    _safer(q, site, spacing, height)


def increment(g: dict[str, Any], start: int) -> str:
    """The oedometer's load increment that begins at this reading."""
    return f"{g['stress'][start]:g} to {g['stress'][start + 1]:g} kPa"


def brief(q: Writer, g: dict[str, Any], timed: dict[str, Any], s: float, gain: str) -> None:
    base = "dense sand" if g["base"] == "sand" else "impermeable rock"
    q.say(
        f"The site. {g['sand']:g} m of sand (γ = {g['gamma_sand']:g} kN/m³, above and below the "
        f"water) lies on {g['H']:g} m of soft clay (γ = {g['gamma_clay']:g} kN/m³), over {base}. "
        f"The water table is {g['water']:g} m down. Take γ_w = 9.81 kN/m³.",
        "The building. A workshop's frame stands on a row of three square pads, founded 1 m "
        "down. Its angular distortion must not exceed 1/500 in either bay.",
        Table(
            {"Pad": "ABC", "Position x (m)": g["x"], "Width B (m)": g["B"],
             "Net load Q (kN)": g["Q"]},
            {"Position x (m)": ".1f", "Width B (m)": ".1f", "Net load Q (kN)": ".0f"},
        ),
        "The oedometer test (simulated). A saturated specimen from the middle of the clay was "
        f"20 mm high, with w = {g['w']:g}% and G_s = {g['Gs']:g}. It drained at both faces. The "
        "dial started at zero, and gave these readings at the end of each load:",
        Table({"Stress (kPa)": g["stress"], "Dial (mm)": g["dial"]},
              {"Stress (kPa)": "g", "Dial (mm)": ".3f"}),
        "The dial was also read against time:",
        Table({"Time (min)": g["minutes"], **timed},
              {"Time (min)": "g", **dict.fromkeys(timed, ".3f")}),
        "The method. Count only the clay's primary consolidation. Use three equal sublayers, "
        "with Boussinesq's stress from all three pads under each pad's centre. Take e_0, C_c, "
        "C_s and the overconsolidation margin σ′_p − σ′_0 to be the same at every depth.",
        f"The treatment. Before building, {g['area']:,.0f} m² can be preloaded for "
        f"{g['months']:g} months with fill (γ = 20 kN/m³, at most {HIGHEST:g} m high), which is "
        "then all removed. Band drains go from the surface to the base of the clay on a "
        f"triangular grid, at least 1 m apart, with d_w = 66 mm, s = {s}, k_h/k_s = 3 and no well "
        f"resistance. Take c_h = {g['ch_over_cv']:g} c_v, and leave out vertical flow. A fill of "
        f"height h increases the effective stress at every depth by Δσ′ = {gain}. Then σ′_0 + "
        "Δσ′ becomes the preconsolidation pressure σ′_p, if it is higher than the old one.",
        f"The money. Fill costs £{g['fill_price']:g} a cubic metre, placed and removed; ignore "
        f"its side slopes. Drains cost £{g['drain_price']:.2f} a metre. The budget is "
        f"£{g['budget']:,}.",
        "The uncertainty. C_c and C_s may both be wrong by one factor, and c_h by another. The "
        "two factors are independent and lognormal: their natural logarithms have a mean of 0, and "
        f"standard deviations of {_site.SPREAD_C:g} and {_site.SPREAD_CH:g} respectively.",
    )
    test = {name: g[name] for name in ("stress", "dial", "minutes")}
    q.chart("project.laboratory_sheet", **test, timed=timed)


def parameters(
    q: Writer, g: dict[str, Any], pchip: bool = False, either: bool = False
) -> tuple[float, float, float, float]:
    """Milestone 1, but for cv: e0, Cc, Cs and the margin.

    With `either`, Casagrande's construction is accepted as well as Pacheco Silva's.
    """
    right = g["w"] / 100 * g["Gs"]
    e0 = q.number(
        "a", "Milestone 1, the soil. What is the void ratio e_0?", right,
        hints=["The specimen is saturated (lesson 2).", "e = w G_s, with w as a fraction."],
        slips={"That is the water content. Multiply it by G_s.": g["w"] / 100,
               "That divides the water content by G_s. Multiply.": right / g["Gs"] ** 2,
               "That is the porosity, e/(1 + e). The void ratio is w G_s.": right / (1 + right)},
        solution=rf"For a saturated soil, $e_0 = w G_s = {g['w'] / 100:g} \times {g['Gs']:g} = "
                 f"{r(right)}$.",
        tolerance=0.01, sensible=(1, 1.7),
    )
    e = e0 - (1 + e0) * np.array(g["dial"]) / 20
    indices = []
    loads = tuple(g["stress"])
    top = loads[8]
    for key, name, how, i in (
        ("b", "C_c", f"on loading from {loads[6]:g} to {top:g}", 6),
        ("c", "C_s", f"on unloading from {top:g} to {loads[10]:g}", 10),
    ):
        low = loads[i]
        slope = (e[i] - e[8]) / math.log10(top / low)
        index = q.number(
            key, f"What is {name}, {how} kPa?", slope,
            hints=["Turn each reading into a void ratio: e = e_0 − (1 + e_0) ΔH/H_0 (lesson 5).",
                   f"{name} is the change in e over log10 of the ratio of the two stresses."],
            slips={"That takes ln. The index is a slope against log10.": slope / math.log(10),
                   "That is the strain for each log cycle. Multiply by 1 + e_0 to get the "
                   "change in void ratio.": slope / (1 + e0),
                   "That is the dial's movement for each log cycle. Turn the readings into void "
                   "ratios first.": slope * 20 / (1 + e0),
                   "That is the change in e alone. Divide by log10 of the ratio of the stresses.":
                   e[i] - e[8]},
            logarithm=True,
            solution=steps(
                r"Use $e = e_0 - (1 + e_0)\Delta H/H_0$.",
                rf"At {low:g} kPa, $e = {e0:.3f} - {1 + e0:.3f} \times {g['dial'][i]:.3f}/20 = "
                f"{e[i]:.4f}$.",
                rf"At {top:g} kPa, $e = {e0:.3f} - {1 + e0:.3f} \times {g['dial'][8]:.3f}/20 = "
                f"{e[8]:.4f}$.",
                rf"${name} = {e[i] - e[8]:.4f}/\log_{{10}}({top:g}/{low:g}) = {r(slope)}$",
            ),
            tolerance=0.03, sensible=(0.02, 0.6),
        )
        indices.append(index)
    middle = g["sand"] + g["H"] / 2
    effective, pore = _site.effective_stress(g, middle), 9.81 * (middle - g["water"])
    sigma0 = q.number(
        "d", "What is σ′_0 at the middle of the clay?", effective, "kPa",
        hints=["Add the weight of all that is above, and take off the pore pressure (lesson 2)."],
        slips={"That is at the top of the clay. Go down to its middle.":
               _site.effective_stress(g, g["sand"]),
               "That is at the base of the clay. Take its middle.":
               _site.effective_stress(g, g["sand"] + g["H"]),
               "That is the total stress. Take off the pore pressure.": effective + pore,
               "That puts the water table at the surface.": effective - 9.81 * g["water"]},
        solution=steps(
            f"The middle of the clay is {middle:g} m down.",
            rf"$\sigma = {g['gamma_sand']:g} \times {g['sand']:g} + {g['gamma_clay']:g} \times "
            f"{g['H'] / 2:g} = {effective + pore:.1f}$ kPa",
            rf"$u = 9.81 \times {middle - g['water']:g} = {pore:.1f}$ kPa",
            rf"$\sigma'_0 = \sigma - u = {r(effective)}$ kPa",
        ),
        sensible=(40, 130),
    )
    found = _site.constructed_yield_stress(right, loads, tuple(g["dial"]), pchip)
    by, tolerance = ", by Pacheco Silva's construction", 0.05
    hint = "Go across from e_0 to the virgin line, down to the curve, and across to the line again."
    working = f"The construction gives σ′_p = {r(found)} kPa."
    if either:
        drawn = _site.casagrande(right, loads, tuple(g["dial"]))
        silva, casagrande = found, drawn.sigma_p
        found = (silva + casagrande) / 2
        by, tolerance = "", abs(casagrande - found) / found + 0.05
        hint = ("At the sharpest bend, draw the horizontal and the tangent. Bisect them, and "
                "meet the virgin line.")
        working = (
            f"Casagrande's construction gives {r(casagrande)} kPa, and Pacheco Silva's gives "
            f"{r(silva)} kPa. Either is accepted, and the lower is the safer. Their mean is "
            f"{r(found)} kPa."
        )
    sigma_p = q.number(
        "e", f"What is the specimen's preconsolidation pressure σ′_p{by}?", found, "kPa",
        hints=["Draw on the chart of dial reading against stress. It has the same shape as the "
               "curve of e (lesson 6).", hint],
        slips={"That is σ′_0. This clay has carried a little more in the past.": effective},
        solution=f"{working} That is above σ′_0, so the clay is lightly overconsolidated.",
        tolerance=tolerance, sensible=(45, 135),
    )
    if either:
        q.construction("e", "stress_history.casagrande_from_readings", stress=drawn.curve.stress,
                       e=drawn.curve.e, point=drawn.point[0],
                       virgin=(drawn.virgin.low, drawn.virgin.high))
    return e0, indices[0], indices[1], max(sigma_p - sigma0, 0)


def choose_cv(q: Writer, g: dict[str, Any]) -> float:
    minutes = tuple(g["minutes"])
    by_root, by_log = _site.constructed_cv(tuple(g["timed_80"]), minutes)
    too_quick = _site.constructed_cv(tuple(g["timed_320"]), minutes)[0]
    Hdr = _site.specimen_path(g["timed_80"])
    t90 = _T90 * Hdr**2 / by_root
    low, high = (0.88, 1.12) if q.revision > 2 else (0.92, 1.08)  # for the error of a ruler
    cv = q.judgement(
        "f", "Choose a timed load and a construction. What c_v will you design with?", by_root,
        "m²/yr", accept=(low * min(by_root, by_log), high * max(by_root, by_log)),
        too_low="That is slower than either construction gives. H_dr is half the specimen's "
                "average height during the load.",
        too_high="That is quicker than this clay will be on site. Did you choose the load that is "
                 "nearer to its stresses? If so, draw the construction again, and check t_90.",
        hints=["c_v changes with stress. Start from your (d), and add 2 or 3 m of fill.",
               "Plot the dial against √t and find t_90 (lesson 9).",
               r"Then $c_v = 0.848 H_{dr}^2/t_{90}$."],
        slips={f"That is from {increment(g, 7)}, far above the stresses on site.":
               lambda cv: cv * too_quick / by_root,
               "That takes the whole height as the drainage path. Both faces drain.":
               lambda cv: 4 * cv,
               "That uses T_50 with t_90.": lambda cv: cv * 0.197 / _T90},
        solution=steps(
            "The fill takes the clay from your (d) to some 40 or 50 kPa more. So use the load "
            f"from {increment(g, 4)}.",
            f"The root-time construction gives t_90 = {r(t90 / minute)} minutes.",
            f"H_dr is half the mean height during that load, which is {Hdr / mm:.2f} mm.",
            rf"$c_v = 0.848 \times {Hdr / mm:.2f}^2/{r(t90 / minute)} = "
            f"{r(by_root * minute / mm**2)}$ mm²/min",
            f"Multiply by 0.526 to get {r(by_root)} m²/yr. The log-time method gives {r(by_log)}.",
        ),
        sensible=(0.9, 4.6),
    )
    method(q, "f", "Takes the timed load that is nearer to the stresses on site.",
           "Draws a construction correctly, with H_dr as half the mean height.")
    q.construction("f", "fitting.root_time_drawn", t=np.array(minutes) * minute,
                   d=np.array(g["timed_80"]) * mm)
    return cv


def root_time_cv(q: Writer, g: dict[str, Any]) -> float:
    t90 = _site.constructed_t90(tuple(g["timed_dial"]))
    Hdr = _site.specimen_path(g["timed_dial"]) / mm
    right = _T90 * (Hdr * mm) ** 2 / t90
    return q.number(
        "f", "What is c_v, by the root-time method?", right, "m²/yr",
        hints=["Plot the dial against √t and find t_90 (lesson 9).",
               r"$c_v = 0.848 H_{dr}^2/t_{90}$, where H_dr is half the specimen's average height "
               "during this load."],
        slips={"That takes the whole height as the drainage path. Both faces drain.": 4 * right,
               "That looks like H_dr = 10 mm, or a line forced through the reading at t = 0. Use "
               "the specimen's average height during this load, and let the line find its own "
               "zero.": right * (10 / Hdr) ** 2,
               "That uses T_50 with t_90.": right * 0.197 / _T90},
        solution=steps(
            f"The construction gives t_90 = {r(t90 / minute)} minutes.",
            f"H_dr is half the mean height during the load, which is {Hdr:.2f} mm.",
            rf"$c_v = 0.848 \times {Hdr:.2f}^2/{r(t90 / minute)} = {r(right * minute / mm**2)}$ "
            "mm²/min",
            f"Multiply by 0.526 to get {r(right)} m²/yr.",
        ),
        tolerance=0.08, sensible=(0.9, 2.9),
    )


def _untreated(q: Writer, site: Site) -> None:
    """Milestones 2 and 3."""
    g, depths = site.given, _site.mid_depths(site.given)
    shares = _site.pad_stresses(g, depths - _site.FOUNDING_DEPTH)
    q.number(
        "g", "Milestone 2, the building on untreated ground. What is Δσ under pad B, at the "
        "middle of the lowest sublayer?", site.delta_sigma[1, 2], "kPa",
        hints=["Add the stress from each of the three pads, with q = Q/B² (lesson 2).",
               "stress.rectangle takes x from that pad's centre, and z from its base."],
        slips={"That is pad B's own share. So deep down, its neighbours matter too.":
               shares[1, 1, 2],
               "That measures z from the ground surface. Measure it from the base of the pads.":
               _site.pad_stresses(g, depths)[:, 1, 2].sum(),
               "That spreads pad B's load at 2:1. The brief asks for Boussinesq's stress.":
               g["Q"][1] / (g["B"][1] + depths[2] - _site.FOUNDING_DEPTH) ** 2},
        solution=steps(
            f"The point is {depths[2] - 1:.2f} m below the pads. Use corner factors for each "
            "pad, with $q = Q/B^2$.",
            f"Pads A, B and C add {shares[0, 1, 2]:.2f}, {shares[1, 1, 2]:.2f} and "
            f"{shares[2, 1, 2]:.2f} kPa.",
            f"Their sum is {r(site.delta_sigma[1, 2])} kPa.",
        ),
        sensible=(5, 35),
    )
    right, s = site.settlements(), []
    mistaken, tolerances = site.mistaken(), np.full(3, 0.03)
    if q.revision > 2:  # the lesson's short cut must pass, even where the pads are close
        tolerances = np.maximum(tolerances, np.abs(site.by_hand() / right - 1) + 0.005)
    for i, (key, pad) in enumerate(zip("hij", "ABC", strict=True)):
        settled = q.number(
            key, f"How far will pad {pad} settle?", right[i], "mm",
            hints=["Add up three sublayers, each with its own σ′_0, σ′_p and Δσ (lesson 7).",
                   "In each, σ′_p is its own σ′_0 plus the margin. Use C_s up to σ′_p, and C_c "
                   "beyond."],
            slips={f"That {does}.": wrong[i] for does, wrong in mistaken.items()},
            solution=_sublayers(site, i),
            tolerance=float(tolerances[i]), sensible=(3, 200),
        )
        s.append(settled)
    bays, spans = site.bays(s), np.diff(g["x"])
    worst = float(bays.max())
    q.number(
        "k", "Milestone 3, the verdict. The worse bay has an angular distortion of 1/N. What is "
        "N?", 1 / worst,
        hints=["In each bay, divide the difference in settlement by the span (lesson 1)."],
        slips={"That is the better bay. The smaller N is the worse.":
               1 / max(float(bays.min()), 1e-9),
               "That is δ/l itself. N is one over it.": worst,
               "That uses pad B's whole settlement. δ is the difference between two pads.":
               spans[bays.argmax()] / s[1]},
        solution=steps(
            rf"Bay AB: $\delta/l = {abs(s[1] - s[0]) / mm:.1f}/{spans[0] / mm:g} = {bays[0]:.5f}$",
            rf"Bay BC: $\delta/l = {abs(s[2] - s[1]) / mm:.1f}/{spans[1] / mm:g} = {bays[1]:.5f}$",
            f"The worse is 1/{1 / worst:.0f}. The limit is 1/500.",
        ),
        tolerance=0.03, sensible=(50, 330),
    )
    double = g["base"] == "sand"
    Hdr, other = (g["H"] / 2, g["H"]) if double else (g["H"], g["H"] / 2)
    faces = "Both faces drain" if double else "Only the top drains"
    t90 = _T90 * Hdr**2 / site.cv
    q.number(
        "l", "With no drains, how long would a wide preload take to reach 90%?", t90, "years",
        hints=[r"What lies under the clay? Then $t = T_v H_{dr}^2/c_v$ (lesson 8)."],
        slips={"That uses T_50. For 90%, T_v is 0.848.": t90 * 0.197 / _T90,
               "The drainage path has not been squared.": t90 / Hdr,
               f"Check the drainage path. {faces} on this site.": _T90 * other**2 / site.cv,
               "That uses c_h. With no drains the flow is vertical.": t90 / g["ch_over_cv"]},
        solution=steps(
            f"{faces}, so H_dr = {Hdr:g} m.",
            rf"$t_{{90}} = 0.848 \times {Hdr:g}^2/{r(site.cv)} = {r(t90)}$ years",
        ),
        sensible=(0.7, 80),
    )


def _sublayers(site: Site, pad: int) -> str:
    """The working for one pad on untreated ground."""
    K = site.given["H"] / 3 / (1 + site.e0) / mm
    lines = [
        f"This working takes σ′_p = σ′_0 + {site.margin:.1f} kPa in each sublayer. Another "
        "accepted σ′_p in (e) gives another answer, by the same steps.",
        f"For each sublayer, H/(1 + e_0) = {K:.0f} mm.",
    ]
    names = ("Top", "Middle", "Bottom")
    for name, start, added in zip(names, site.sigma0, site.delta_sigma[pad], strict=True):
        end = start + added
        bend = min(start + site.margin, end)
        fall = site.Cs * math.log10(bend / start) + site.Cc * math.log10(end / bend)
        terms = rf"${r(site.Cs)}\log_{{10}}({bend:.1f}/{start:.1f})$"
        if end > bend:
            terms += rf" + ${r(site.Cc)}\log_{{10}}({end:.1f}/{bend:.1f})$"
        lines.append(f"{name}: σ′_0 = {start:.1f} kPa and Δσ = {added:.1f} kPa.")
        lines.append(f"Δe = {terms} = {fall:.4f}, which gives {K * fall:.1f} mm.")
    return "\n".join([*lines, f"The three add up to {r(site.settlements()[pad] / mm)} mm."])


def _trial(site: Site, gain: float) -> str:
    """One line of the search for the least increase in effective stress."""
    s = site.settlements(gain)
    return (f"With Δσ′ = {r(gain)} kPa, the pads settle {_listed(s / mm)} mm. The worse bay is "
            f"1/{1 / site.bays(s).max():.0f}.")


def _scheme(q: Writer, site: Site) -> tuple[float, float]:
    """Milestone 4."""
    g, right = site.given, site.gain_for(LIMIT)
    gain = q.number(
        "m", "Milestone 4, the scheme. What is the least increase in effective stress, Δσ′, that "
        "brings the distortion down to 1/500?", right, "kPa",
        hints=["Repeat milestones 2 and 3 with σ′_p = σ′_0 + Δσ′ in every sublayer.",
               "Try several values of Δσ′, and take the least at which both bays pass."],
        slips={"That is the new σ′_p at the middle. Subtract σ′_0.": right + site.sigma0[1],
               "That adds Δσ′ to the old σ′_p. The preload starts from σ′_0, so the new σ′_p is "
               "σ′_0 + Δσ′.": right - site.margin,
               "That keeps every sublayer on its reloading line. A smaller Δσ′ is enough.":
               site.delta_sigma.max()},
        solution=steps(
            "Try a value of Δσ′. Repeat (h) to (k), with σ′_p = σ′_0 + Δσ′ in every sublayer.",
            *(_trial(site, tried) for tried in (math.floor(right) - 2, math.ceil(right) + 1)),
            "The answer lies between these two. Try values between them.",
            _trial(site, right),
        ),
        tolerance=0.02, sensible=(18, 75),
    )
    spacings, _, costs = site.schemes(gain)
    affordable = spacings[costs <= g["budget"]]
    best = round(20 * spacings[costs.argmin()]) / 20
    spacing = q.design(
        "n", "Choose a drain spacing at which the limit can be met within the budget.", best, "m",
        accept=(max(affordable.min() - 0.01, CLOSEST), affordable.max() + 0.01),
        too_low="Too close: the drains cost so much that the fill cannot be paid for, or they "
                "are under 1 m apart.",
        too_high="Too wide: U_r is so low that the fill needed is over the budget, or too high.",
        hints=["For any spacing, find U_r at the deadline (lesson 11), then the least height "
               "that gives your Δσ′, then the cost.",
               "Loop over spacings from 1 m to 2.5 m, and look for the cheapest."],
        solution=f"Spacings from {affordable.min():.2f} to {affordable.max():.2f} m can be "
                 f"afforded. The cheapest scheme costs about £{round(costs.min(), -2):,.0f}, "
                 f"near {best:g} m.",
        sensible=(1.1, 2),
    )
    U = site.degree(spacing)
    least = site.height(gain, U)
    most = min((g["budget"] - site.cost(spacing, 0)) / (g["area"] * g["fill_price"]), HIGHEST)
    example = math.ceil(20 * least) / 20
    ch, years = g["ch_over_cv"] * site.cv, g["months"] / 12
    Tr = ch * years / (1.05 * spacing) ** 2
    smear = site.drain["s"]
    mu = math.log(1.05 * spacing / 0.066 / smear) + 3 * math.log(smear) - 0.75
    height = q.design(
        "o", "Choose a height of fill for your spacing, to meet the limit within the budget.",
        example if example <= most else least, "m", accept=(0.99 * least, max(most, least)),
        too_low="Too low: at your spacing, σ′ would not increase enough by the deadline. Have "
                "you used the brief's rule for Δσ′, and its smear?",
        too_high="That meets the limit, but it is over the budget or over 5 m.",
        hints=["Rearrange the brief's rule for Δσ′ to give h. Round up, and check the cost."],
        solution=steps(
            rf"$T_r = {r(ch)} \times {r(years)}/(1.05 \times {spacing:g})^2 = {r(Tr)}$",
            rf"$n = 1.05 \times {spacing:g}/0.066 = {1.05 * spacing / 0.066:.1f}$",
            rf"$\mu \approx \ln(n/{smear}) + 3\ln {smear} - 0.75 = {r(mu)}$",
            rf"$U_r = 1 - \exp(-8T_r/\mu) \approx {U:.2f}$",
            f"For Δσ′ = {r(gain)} kPa, the brief's rule then needs γh = {r(20 * least)} kPa.",
            f"That is at least {least:.2f} m of fill. The budget pays for at most {most:.2f} m.",
        ),
        sensible=(1, 4.5),
    )
    cost, drains = site.cost(spacing, height), site.cost(spacing, 0)
    q.number(
        "p", "What does your scheme cost, in pounds?", cost,
        hints=["Each drain serves 0.866 l² of the area, and runs through the sand and the clay."],
        slips={"That pays only for the length in the clay. The drains start at the surface.":
               cost - drains * g["sand"] / (g["sand"] + g["H"]),
               "That gives each drain l², as on a square grid.": cost - drains * (1 - 3**0.5 / 2),
               "That is the fill alone. Add the drains.": cost - drains,
               "That is the cost of one square metre. Multiply by the area.": cost / g["area"]},
        solution=steps(
            rf"The number of drains is ${g['area']:g}/(0.866 \times {spacing:g}^2) = "
            f"{g['area'] / (0.866 * spacing**2):.0f}$.",
            f"Each is {g['sand'] + g['H']:g} m long, at £{g['drain_price']:.2f} a metre. They "
            f"cost £{drains:,.0f}.",
            rf"The fill costs ${g['area']:g} \times {height:g} \times {g['fill_price']:g}$ = "
            f"£{cost - drains:,.0f}.",
            f"The total is £{cost:,.0f}.",
        ),
        tolerance=0.01, sensible=(20_000, 200_000),
    )
    return spacing, height


def _chance(
    q: Writer, site: Site, spacing: float, height: float, extra: float, within: float
) -> None:
    """Milestone 5, for the scheme with `extra` m more fill. `within` replaces its own range."""
    chance, as_it_was = site.chance(spacing, [height + extra, height])
    scatter = math.sqrt(chance * (1 - chance))  # of a run of 10,000 cases, in percentage points
    added = f"Add {extra:g} m of fill to your scheme. " if extra else ""
    unchanged = {"That is your scheme as it was. Add the extra fill.": as_it_was} if extra else {}
    q.number(
        "q", f"Milestone 5, the risk. {added}In 10,000 random cases, how often does your scheme "
        "miss the limit?", chance, "%",
        hints=["Draw 10,000 of each factor. One scales c_h, and so changes U_r and Δσ′; "
               "the other scales C_c and C_s.",
               "Pass the arrays through the same sums, and count the cases worse than 1/500."],
        slips={"That is the chance of meeting the limit. Count the cases that miss it.":
               1 - chance,
               "No case misses, which is what the best estimates give. Check that both random "
               "factors reach your sums.": 0,
               "Every case misses, as on untreated ground. Check that Δσ′ from your fill "
               "reaches σ′_p.": 1, **unchanged},
        solution=steps(
            f"Draw 10,000 factors for C_c and C_s, with a spread of {_site.SPREAD_C:g}. Draw "
            f"10,000 more for c_h, with a spread of {_site.SPREAD_CH:g}.",
            f"In each case, multiply c_h by its factor. Find U_r for drains at {spacing:g} m, and "
            f"then Δσ′ under {height + extra:g} m of fill.",
            "Find the three settlements with that Δσ′, and multiply them by the other factor.",
            f"Count the cases in which either bay is worse than 1/500. About {chance:.0%} are.",
            "Another run may differ by up to one percentage point.",
        ),
        absolute=within or 0.3 + 3 * scatter, sensible=(0.5, 70),
    )


def _safer(q: Writer, site: Site, spacing: float, height: float) -> None:
    """The rest of milestone 5, and milestone 6."""
    chance = site.chance(spacing, height)
    # The extra point allows for the scatter of the student's own 10,000 cases.
    least, lenient = site.heights_for(spacing, [RISK, RISK + 0.01], refine=q.revision > 2)
    example = math.ceil(20 * least) / 20
    safer = q.design(
        "r", "The client will raise the budget to bring that chance to 10% or less. Keep your "
        "spacing, and choose a height of fill no more than 10% above what that needs.", example,
        "m", accept=(lenient, min(1.1 * least, HIGHEST)),
        too_low="At your spacing, that fill still misses the limit in more than one case in ten.",
        too_high="That is safe enough, but it is more fill than the client will pay for, or "
                 "over 5 m.",
        hints=["Keep the same 10,000 cases, and raise the fill 0.05 m at a time."],
        solution=f"At {spacing:g} m the chance falls to 10% at {least:.2f} m of fill. Take "
                 f"{example:g} m.",
        sensible=(1.4, 5),
    )
    g, untreated = site.given, site.settlements()
    F = 5.14 * 0.22 * (site.sigma0[0] + site.margin) / (_site.GAMMA_FILL * safer)
    stability = "Measure the strength before filling"
    if F < 1.3:
        stability += ", and expect to place the fill in stages, which takes longer"
    price, cheapest = (round(site.cost(spacing, h), -3) for h in (safer, height))
    q.written(
        "s", "Milestone 6, the note. In under 300 words, tell the client what you recommend and "
        "why, what it costs, what risk remains, what you left out, and what to measure before "
        "the fill comes off.",
        solution=f"Install band drains {g['sand'] + g['H']:g} m deep on a {spacing:g} m triangular "
                 f"grid, over {g['area']:,.0f} m². Place {safer:g} m of fill, leave it for "
                 f"{g['months']:g} months, then remove it and build. Allow £{price:,.0f}. "
                 f"Untreated, the middle column would settle about {untreated[1] / mm:.0f} mm and "
                 f"distort the frame by about 1/{round(1 / site.bays(untreated).max(), -1):.0f}, "
                 "where walls are safe only up to 1/500. If the fill comes off on that date "
                 "whatever the readings, the chance of missing the limit is about "
                 f"{site.chance(spacing, safer):.0%}. With {height:g} m of fill the work would "
                 f"cost £{cheapest:,.0f}, but the chance would be {chance:.0%}. The figures rest "
                 "on one specimen, and leave out immediate settlement, creep and differences in "
                 "the ground from pad to pad. With an estimated strength in the top sublayer, the "
                 f"fill's factor of safety is {F:.1f}, and it needs 1.3. {stability}. Read plates "
                 "and piezometers weekly. We expect the effective stress to increase by "
                 f"{site.gain(safer, site.degree(spacing)):.0f} kPa. If it increases more "
                 "slowly, wait longer, which removes most of the risk.",
    )
    q.scheme("s", "Opens with the scheme: depth and spacing of drains, height of fill, and time",
             "Gives the cost, rounded", "Says what would happen on untreated ground",
             "Gives the chance of missing the limit, and what a cheaper scheme would risk",
             "Lists what is left out, and says whether the fill is stable",
             "Says what to measure, and what to do if the clay is slower than expected")


def _listed(values: Any) -> str:
    return ", ".join(f"{value:.1f}" for value in values)
