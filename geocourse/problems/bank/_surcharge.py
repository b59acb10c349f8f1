"""Problems on preloading."""

import math
from statistics import mean
from typing import Any

from geocourse._text import rounded as r
from geocourse.formulas import drains, preloading
from geocourse.formulas.compression import primary_settlement
from geocourse.formulas.terzaghi import average_degree, time_factor
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.problems.bank._steps import to_radial_degree, to_radial_time, to_time_factor
from geocourse.problems.bank._vertical_drains import _LEAST_SMEAR, _sketch, _spacings, _trial
from geocourse.units import cm, month

_BAND: dict[str, Any] = {"pattern": "triangular", "dw": 0.066, "s": 2, "kh_over_ks": 3}
_WHOLE = "That takes the whole thickness as the drainage path. Both faces drain."
_CONSTANT_MV = ("A constant m_v is accurate only for a load that is small compared with the "
                "clay's own stress. On soft clay it is unsafe, and removes the fill too soon: use "
                "the ratio of logarithms there.")


def _rule(q: float, p: float, sigma0: float | None) -> str:
    """The surcharge rule in LaTeX, with its numbers. With no `sigma0`, mv is constant."""
    if sigma0 is None:
        return f"{q:g}/{p:.4g}"
    return rf"\dfrac{{\log_{{10}}(1 + {q:g}/{sigma0:g})}}{{\log_{{10}}(1 + {p:.4g}/{sigma0:g})}}"


def _tank(draw: Draw) -> dict[str, float]:
    load, surcharge = draw.step(40, 70, 5), draw.step(25, 50, 5)
    H, cv = draw.step(4, 7, 0.5), draw.step(2, 5, 0.5)
    draw.require(0.5 < load / (load + surcharge) < 0.68 and 1.5 < H**2 / 4 / cv < 4)
    return {"load": load, "surcharge": surcharge, "H": H, "cv": cv}


@problem("12-when-to-lift-it", "A surcharge, with a constant mv", _tank, difficulty="routine")
def when_to_lift_it(q: Writer, load: float, surcharge: float, H: float, cv: float) -> None:
    q.say(
        f"A wide storage yard will put {load:g} kPa on {H:g} m of clay between two sands. That "
        f"load is placed together with a surcharge of {surcharge:g} kPa. The clay has c_v = "
        f"{cv:g} m²/yr and a constant m_v. There are no drains.",
        _CONSTANT_MV,
    )
    _sketch(
        q,
        H,
        f"Clay, $c_v$ = {cv:g} m²/yr",
        "",
        double=True,
        load=f"{load:g} kPa + {surcharge:g} kPa of surcharge",
    )
    right = preloading.degree_needed(q=load, surcharge=surcharge)
    U = q.number(
        "a", "What degree of consolidation is needed under the two together?", right, "%",
        hints=["With a constant m_v, settlement is proportional to load.", "U = q/(q + q_s)."],
        slips={"That is the surcharge's fraction. The effective stress must rise by q.":
               1 - right,
               "That is q_s/q. Compare the permanent load with the whole load.": surcharge / load},
        solution=steps(
            "With a constant $m_v$, settlement is proportional to load, so $U = q/(q + q_s)$.",
            f"$U = {load:g}/({load:g} + {surcharge:g}) = {right:.3f}$, or {right:.1%}",
        ),
        sensible=(50, 70),
    )
    scale = (H / 2) ** 2 / cv
    average = time_factor(U) * scale
    q.number(
        "b", "When does the settlement reach the yard's own final value?", average, "months",
        hints=["Settlement follows the average degree.", "Find T_v for U; t = T_v H_dr²/c_v."],
        slips={"The drainage path has not been squared.": average / (H / 2),
               "That is the time to 90%. Use the degree of part (a).": 0.848 * scale,
               _WHOLE: 4 * average,
               "That uses U where the time factor belongs.": U * scale,
               "That uses the parabola, which holds only up to U = 60%.":
               math.pi / 4 * U**2 * scale},
        solution=steps(
            f"{to_time_factor(U)}",
            f"Both faces drain, so $H_{{dr}} = {H / 2:g}$ m in $t = T_v H_{{dr}}^2/c_v$.",
            rf"$t = {r(average / scale)} \times {H / 2:g}^2/{cv:g} = {r(average)}$ years",
            f"That is {r(average / month)} months.",
        ),
        tolerance=0.03, sensible=(3, 20),
    )
    _middle_ready(q, "c", U, H, cv)


def _middle_ready(q: Writer, key: str, U: float, H: float, cv: float) -> None:
    scale = (H / 2) ** 2 / cv
    average = time_factor(U) * scale
    middle = drains.time_to_degree(U=U, cv=cv, Hdr=H / 2, where="slowest")
    q.number(
        key, "When is the middle of the layer ready, so that the surcharge can be removed?", middle,
        "months",
        hints=["The local degree at mid-layer must reach the U of part (a).",
               "Read the mid-layer curve, or use T_v = (4/π²) ln(4/(π(1 − U_z)))."],
        slips={"That puts U_z where the formula has 1 − U_z.":
               4 / math.pi**2 * math.log(4 / (math.pi * U)) * scale,
               "That leaves 4/π out of the logarithm.": -4 / math.pi**2 * math.log1p(-U) * scale,
               "The drainage path has not been squared.": middle / (H / 2),
               "That is the time for the average to reach 90%. Use the degree of part (a).":
               0.848 * scale,
               "That is when the average reaches that degree. The middle is slower.": average,
               _WHOLE: 4 * middle,
               "That takes log10. The formula has the natural logarithm.": middle / math.log(10)},
        solution=steps(
            f"The middle must reach $U_z = {U:.3f}$. Use the first term of the series.",
            rf"$T_v = \dfrac{{4}}{{\pi^2}}\ln\dfrac{{4}}{{\pi(1 - {U:.3f})}} = "
            f"{r(middle / scale)}$",
            f"Both faces drain, so $H_{{dr}} = {H / 2:g}$ m in $t = T_v H_{{dr}}^2/c_v$.",
            rf"$t = {r(middle / scale)} \times {H / 2:g}^2/{cv:g} = {r(middle)}$ years",
            f"That is {r(middle / month)} months.",
        ),
        tolerance=0.05, sensible=(6, 36),
    )


def _embankment(draw: Draw) -> dict[str, float]:
    spacing, ch, t = draw.step(1.4, 1.9, 0.1), draw.step(2, 4, 0.5), draw.step(5, 9, 1)
    draw.require(0.7 < ch * t * month / spacing**2 < 0.95)
    return {
        "spacing": spacing,
        "ch": ch,
        "t": t,
        "H": draw.step(12, 16, 1),
        "load": draw.step(40, 60, 5),
        "sigma0": draw.step(50, 70, 5),
        "Cc": draw.step(0.4, 0.6, 0.05),
        "e0": draw.step(1.2, 1.6, 0.1),
    }


@problem("12-how-much-fill", "How much surcharge?", _embankment)
def how_much_fill(
    q: Writer,
    spacing: float,
    ch: float,
    t: float,
    H: float,
    load: float,
    sigma0: float,
    Cc: float,
    e0: float,
) -> None:
    grid = drains.Grid(spacing=spacing, **_BAND)
    q.say(
        f"A wide embankment will put {load:g} kPa on {H:g} m of normally consolidated clay, with "
        f"C_c = {Cc:g}, e_0 = {e0:g}, c_h = {ch:g} m²/yr and σ′_0 = {sigma0:g} kPa at mid-layer. "
        f"Its drains have R = {grid.R:.3f} m and μ = {grid.mu:.2f}. A surcharge of fill, "
        f"weighing 20 kN/m³, can stay for {t:g} months.",
        "Treat the clay as one layer. Vertical flow will not reach its middle in that time.",
    )
    _sketch(
        q,
        H,
        "Normally consolidated clay",
        "band drains",
        double=True,
        load=f"{load:g} kPa + surcharge",
    )
    final = primary_settlement(H=H, e0=e0, sigma0=sigma0, delta_sigma=load, Cc=Cc)
    q.number(
        "a", "How far would the embankment alone settle in the end?", final, "mm",
        hints=["This is lesson 7: s = C_c H/(1 + e_0) × log10((σ′_0 + q)/σ′_0)."],
        slips={"That takes the load as the final stress. Add σ′_0 to it.":
               Cc * H / (1 + e0) * abs(math.log10(load / sigma0)),
               "That divides by e_0, where the formula has 1 + e_0.": final * (1 + e0) / e0,
               "That takes ln. C_c is a slope against log10.": final * math.log(10),
               "That leaves out the 1 + e_0.": final * (1 + e0),
               "That uses half the thickness. All of the clay settles.": final / 2},
        logarithm=True,
        solution=steps(
            f"The stress rises from {sigma0:g} to {sigma0 + load:g} kPa, along the virgin line.",
            r"$s = \dfrac{C_c H}{1 + e_0}\log_{10}\dfrac{\sigma'_0 + q}{\sigma'_0}$",
            rf"$s = \dfrac{{{Cc:g} \times "
            rf"{H:g}}}{{{1 + e0:g}}}\log_{{10}}\dfrac{{{sigma0 + load:g}}}{{{sigma0:g}}} = "
            f"{r(final)}$ m",
            f"That is {r(1000 * final)} mm.",
        ),
        sensible=(300, 1600),
    )
    right = drains.degree_at_time(t=t * month, grid=grid, ch=ch)
    Tr = ch * t * month / (2 * grid.R) ** 2
    U = q.number(
        "b", "What degree of consolidation will the middle reach in the time allowed?", right, "%",
        hints=["Vertical flow does not reach the middle, so use radial flow alone.",
               "T_r = c_h t/(2R)², and U_r = 1 − exp(−8T_r/μ)."],
        slips={"That is T_r. Now use it to find U_r.": Tr,
               "That reads T_r on Terzaghi's curve, which is for vertical flow.":
               average_degree(Tr),
               "That leaves the 8 out of the exponent.": 1 - (1 - right) ** (1 / 8),
               "That leaves μ out of the exponent.": -math.expm1(-8 * Tr),
               "That divides by R². T_r divides by (2R)².": 1 - (1 - right) ** 4,
               "That is the fraction still to come. Subtract it from 1.": 1 - right},
        solution=steps(
            "Vertical flow does not reach the middle, so $U = U_r$.",
            f"{to_radial_degree(ch, t, grid.R, grid.mu)}",
            f"That is {right:.1%}.",
        ),
        tolerance=0.01, sensible=(65, 87),
    )
    surcharge = preloading.surcharge_needed(q=load, U=U, sigma0=sigma0)
    q.number(
        "c", "What height of surcharge, on top of the embankment, is just enough? Give it to two "
        "decimal places.", surcharge / 20, "m", decimals=2,
        hints=["The clay is normally consolidated, so use the surcharge rule, with its logarithms.",
               r"The whole stress must be $\sigma'_0 (1 + q/\sigma'_0)^{1/U}$. "
               "Subtract σ′_0 and q. Then divide by the fill's unit weight."],
        slips={"That is the whole stress at mid-layer. Subtract σ′_0 and the permanent load.":
               (surcharge + load + sigma0) / 20,
               "That subtracts the permanent load but not σ′_0.": (surcharge + sigma0) / 20,
               "That multiplies the load by 1 − U. Use the surcharge rule, with its logarithms.":
               load * (1 - U) / 20,
               "That takes m_v as constant. This clay gets stiffer as it is loaded, so it needs "
               "more surcharge.":
               preloading.surcharge_needed(q=load, U=U) / 20,
               "That is the embankment and the surcharge together. Subtract the permanent load.":
               (surcharge + load) / 20,
               "That is the surcharge in kPa. Divide by the fill's unit weight.": surcharge},
        solution=steps(
            r"The whole load must be $p = \sigma'_0[(1 + q/\sigma'_0)^{1/U} - 1]$.",
            f"$p = {sigma0:g}[(1 + {load:g}/{sigma0:g})^{{1/{U:.3f}}} - 1]$ $= "
            f"{r(surcharge + load)}$ kPa",
            f"$q_s = {r(surcharge + load)} - {load:g} = {r(surcharge)}$ kPa",
            f"Divide by the unit weight: ${r(surcharge)}/20 = {surcharge / 20:.2f}$ m.",
        ),
        tolerance=0.04, sensible=(0.4, 3),
    )


def _plant(draw: Draw) -> dict[str, float]:
    H, mv, preload = draw.step(12, 20, 2), draw.step(0.2, 0.4, 0.05), draw.step(80, 110, 10)
    plant = draw.step(20, 60, 2)
    draw.require(0.65 < plant * cm / (mv / 1000 * preload * H) < 0.82)
    return {
        "H": H,
        "mv": mv,
        "preload": preload,
        "plant": plant,
        "allowed": draw.pick([2, 2.5]),
        "spacing": draw.step(2, 3, 0.2),
        "ch": draw.step(1.5, 3, 0.5),
    }


@problem("12-check-the-report", "Check a colleague's programme", _plant)
def check_the_report(
    q: Writer,
    H: float,
    mv: float,
    preload: float,
    plant: float,
    allowed: float,
    spacing: float,
    ch: float,
) -> None:
    grid = drains.Grid(spacing=spacing, pattern="square", dw=0.3)
    claimed = 1 - allowed / plant
    each = grid.mu * (2 * grid.R) ** 2 / (8 * ch)
    reported = -each * math.log1p(-claimed)
    q.say(
        f"A factory would settle {plant:g} cm on {H:g} m of clay, and may settle only "
        f"{allowed:g} cm. The site is to be preloaded with {preload:g} kPa. The clay has m_v = "
        f"{mv:g} m²/MN and c_h = {ch:g} m²/yr, and its sand drains have R = {grid.R:.3f} m and μ "
        f"= {grid.mu:.3f}. Leave out vertical flow, swelling and recompression.",
        f"A draft report says: “The preload must cause {plant - allowed:g} cm, so U = "
        f"{plant - allowed:g}/{plant:g} = {claimed:.1%}, which takes {reported / month:.1f} "
        "months.”",
    )
    _sketch(
        q, H, f"Clay, $m_v$ = {mv:g} m²/MN", "sand drains", double=True, load=f"{preload:g} kPa"
    )
    right = mv / 1000 * preload * H
    final = q.number(
        "a", "How far would the preload itself settle in the end?", right, "cm",
        hints=["s = m_v Δσ H, with m_v in m²/kN."],
        slips={"That is the settlement that the preload must cause. "
               "Use the preload's own m_v Δσ H.":
               (plant - allowed) * cm,
               "That uses the drainage path. Settlement takes the whole thickness.": right / 2},
        solution=steps(
            r"Use $s = m_v\Delta\sigma H$, with $m_v$ in m²/kN.",
            rf"$s = {mv / 1000:g} \times {preload:g} \times {H:g} = {r(right)}$ m",
            f"That is {r(right / cm)} cm.",
        ),
        sensible=(20, 90),
    )
    right = (plant - allowed) * cm / final
    U = q.number(
        "b", "What is the least degree of consolidation that is enough?", right, "%",
        hints=["U is a fraction of the final settlement under the load that is on the ground."],
        slips={"That is the fraction that may be left. Subtract it from 1.": 1 - right,
               "That subtracts the allowed settlement from the preload's. "
               "Subtract it from the factory's.":
               1 - allowed * cm / final,
               "That is the report's figure. It divides by the factory's settlement, but the load "
               "on the ground is the preload.": claimed,
               "That uses all of the factory's settlement. Subtract the part that is allowed.":
               plant * cm / final,
               "That adds the allowed settlement to the factory's. Subtract it.":
               (plant + allowed) * cm / final},
        solution=steps(
            f"The preload must cause ${plant:g} - {allowed:g} = {plant - allowed:g}$ cm.",
            "$U$ is a fraction of the preload's own final settlement.",
            f"$U = {plant - allowed:g}/{r(final / cm)} = {right:.3f}$, or {right:.1%}",
            "The report divides by the factory's settlement. That is safe, but it wastes months.",
        ),
        tolerance=0.01, sensible=(55, 80),
    )
    t = -each * math.log1p(-U)
    q.number(
        "c", "How long must the preload stay?", t, "months",
        hints=["t = μ (2R)² ln(1/(1 − U))/(8c_h), in years."],
        slips={"That takes log10. The formula has the natural logarithm.": t / math.log(10),
               "That takes ln(1/U), where the formula has ln(1/(1 − U)).": -each * math.log(U),
               "That leaves out μ.": t / grid.mu,
               "That is the report's time, for a U that is higher than is needed.": reported,
               "That uses R² in place of (2R)².": t / 4,
               "That takes the time as proportional to U, but time depends on ln(1/(1 − U)).":
               reported * U / claimed},
        solution=steps(
            f"{to_radial_time(U, ch, grid.R, grid.mu)}",
        ),
        tolerance=0.03, sensible=(2, 34),
    )


def _warehouse(draw: Draw) -> dict[str, float]:
    load, su = draw.step(40, 60, 5), draw.step(20, 30, 1)
    ch, t = draw.step(2, 4, 0.5), draw.step(6, 10, 1)
    draw.require(0.55 < load / (5.14 * su / 1.3) < 0.65 and 1.3 < ch * t * month < 2.5)
    return {"load": load, "su": su, "ch": ch, "t": t, "H": draw.step(12, 16, 1)}


@problem("12-design-a-preload", "A preload, with a constant mv", _warehouse, difficulty="design",
         revision=2)
def design_a_preload(q: Writer, load: float, su: float, ch: float, t: float, H: float) -> None:
    _preload(q, load, su, ch, t, H, None, _BAND)
    q.say(_LEAST_SMEAR, _CONSTANT_MV)


def _soft_warehouse(draw: Draw) -> dict[str, float]:
    return _warehouse(draw) | {"sigma0": draw.step(50, 70, 5)}


@problem("12-preload-soft-clay", "Design a preload", _soft_warehouse, difficulty="design",
         revision=2)
def preload_soft_clay(
    q: Writer, load: float, su: float, ch: float, t: float, H: float, sigma0: float
) -> None:
    _preload(q, load, su, ch, t, H, sigma0, _BAND | {"s": 3})


def _preload(
    q: Writer, load: float, su: float, ch: float, t: float, H: float, sigma0: float | None,
    band: dict[str, Any],
) -> None:
    """Ask for a fill and its drains. With no `sigma0`, mv is constant."""
    clay, rule = "It has a constant m_v.", "q/(20h)"
    if sigma0:
        clay = f"It is normally consolidated, with σ′_0 = {sigma0:g} kPa at mid-layer."
        rule = "log10(1 + q/σ′_0)/log10(1 + 20h/σ′_0)"
    q.say(
        f"A wide warehouse floor will put {load:g} kPa on {H:g} m of clay with c_h = {ch:g} "
        f"m²/yr and an undrained strength c_u = {su:g} kPa. {clay} You have {t:g} "
        "months to preload it with fill weighing 20 kN/m³, all of which will then be removed. "
        "The middle of the layer must be ready, and vertical flow will not reach it.",
        "The ground fails under 5.14 c_u, and the factor of safety must be at least 1.3. Band "
        "drains go on a triangular grid, no closer than 1 m, with d_w = 66 mm, "
        f"s = {band['s']} and k_h/k_s = 3.",
    )
    _sketch(
        q,
        H,
        f"Clay, $c_u$ = {su:g} kPa",
        "spacing to be chosen",
        double=True,
        load="Fill, height to be chosen",
    )
    right = 5.14 * su / 1.3 / 20
    highest = q.number(
        "a", "What is the greatest safe height of fill?", right, "m",
        hints=["Divide the failure pressure by the factor of safety, then by the unit weight."],
        slips={"That is the safe pressure in kPa. Divide by the unit weight.": 20 * right,
               "That leaves out the 5.14.": right / 5.14,
               "That is the height at which the ground fails. Apply the factor of safety.":
               1.3 * right,
               "That multiplies by the factor of safety. Divide by it.": 1.69 * right,
               "That subtracts the floor's load. The floor is not built until the fill has gone, "
               "so the fill alone may reach the safe pressure.": right - load / 20},
        solution=steps(
            "The safe pressure is $5.14c_u/F$.",
            rf"$5.14 \times {su:g}/1.3 = {r(20 * right)}$ kPa",
            f"Divide by the unit weight: $h = {r(20 * right)}/20 = {r(right)}$ m.",
        ),
        sensible=(3, 6),
    )
    best = drains.degree_at_time(t=t * month, grid=drains.Grid(spacing=1, **band), ch=ch)
    lowest = (load + preloading.surcharge_needed(q=load, U=best, sigma0=sigma0)) / 20
    example = math.floor(10 * 0.85 * highest) / 10
    h = q.design(
        "b", "Choose the whole height of fill.", example, "m",
        accept=(1.001 * lowest, (1.01 if q.revision == 1 else 1.002) * highest),
        too_low="Too low: even with drains at 1 m, the clay would not be ready for the floor in "
                "time. The fill must weigh more than the floor.",
        too_high="That fill would not have the factor of safety that the question asks for.",
        hints=["It must weigh more than the floor, and no more than is safe. A higher fill "
               "needs fewer drains."],
        solution=steps(
            f"The fill must be no higher than the safe {r(highest)} m.",
            f"The closest drains, at 1 m, reach $U_r = {best:.3f}$. Even they need {lowest:.2f} "
            "m of fill.",
            f"Choose a height between those, such as {example:g} m. A higher fill needs fewer "
            "drains.",
        ),
        sensible=(2.5, 5.2),
    )
    U = preloading.degree_needed(q=load, surcharge=20 * h - load, sigma0=sigma0)
    widest = drains.spacing_for_degree(U=U, t=t * month, ch=ch, **band)
    example = max(math.floor(20 * widest) / 20, 1)
    least, most = _spacings(q, widest)
    q.design(
        "c", "Choose the drain spacing for your fill, no more than 10% closer than is needed.",
        example, "m", accept=(max(least, 1), most),
        too_low="Too close: either your fill does not need so many drains, or they are less than "
                "1 m apart.",
        too_high="Too wide: the middle of the clay would not be ready in time. Check the U "
                 "that you need, and that the smear is in your μ.",
        hints=[f"Your fill must reach U = {rule}.",
               "Try spacings, as in lesson 11, until U_r at the deadline is just above that."],
        solution=steps(
            rf"The whole load is $p = 20 \times {h:g} = {r(20 * h)}$ kPa.",
            f"$U = {_rule(load, 20 * h, sigma0)} = {U:.3f}$",
            f"{_trial(widest, example, ch, t, band)}",
        ),
        sensible=(1.05, 2.4),
    )


def _yard(draw: Draw) -> dict[str, float]:
    return _tank(draw) | {"sigma0": draw.step(35, 60, 5)}


@problem("12-the-degree-needed", "When can the surcharge be removed?", _yard, difficulty="routine")
def the_degree_needed(
    q: Writer, load: float, surcharge: float, H: float, cv: float, sigma0: float
) -> None:
    q.say(
        f"A permanent load of {load:g} kPa and a surcharge of {surcharge:g} kPa are placed "
        "together "
        f"on {H:g} m of normally consolidated clay, between two sands. It has c_v = {cv:g} m²/yr, "
        f"and σ′_0 = {sigma0:g} kPa at mid-layer. There are no drains."
    )
    right = preloading.degree_needed(q=load, surcharge=surcharge, sigma0=sigma0)
    U = q.number(
        "a", "What degree of consolidation is needed under the two together?", right, "%",
        hints=["Divide the final settlement under q by that under q + q_s.",
               "U = log10(1 + q/σ′_0)/log10(1 + (q + q_s)/σ′_0)."],
        slips={"That takes settlement as proportional to load, which is unsafe. Use logarithms.":
               load / (load + surcharge),
               "That is the fraction that may be left. Subtract it from 1.": 1 - right,
               "That is upside down. The permanent load goes on top.": 1 / right,
               "That divides the final stresses. Divide the logarithms of the stress ratios.":
               (sigma0 + load) / (sigma0 + load + surcharge),
               "That has the surcharge alone underneath. The clay carries q + q_s.":
               math.log1p(load / sigma0) / math.log1p(surcharge / sigma0)},
        logarithm=True,
        solution=steps(
            f"The whole load is $p = {load:g} + {surcharge:g} = {load + surcharge:g}$ kPa.",
            r"$U = \dfrac{\log_{10}(1 + q/\sigma'_0)}{\log_{10}(1 + p/\sigma'_0)}$",
            f"$U = {_rule(load, load + surcharge, sigma0)} = {right:.3f}$, or {right:.1%}",
        ),
        sensible=(55, 82),
    )
    _middle_ready(q, "b", U, H, cv)


def _vanes(draw: Draw) -> dict[str, Any]:
    typical = draw.step(19, 26, 1) if draw.revision == 1 else 13 * 4 ** draw.step(0, 1, 0.02)
    crust = draw.pick([2, 3])
    soft = [round(typical * draw.step(0.8, 1.2, 0.04)) for _ in range(9)]
    draw.require(min(soft) <= mean(soft) - 2 and max(soft) >= mean(soft) + 3)
    top = [draw.step(54, 62, 1), draw.step(42, 50, 1), draw.step(34, 39, 1)][:crust]
    if draw.revision == 1:
        return {"cu": top + soft, "load": draw.step(30, 45, 5)}
    return {"cu": [round(value * typical / 22) for value in top] + soft,
            "load": 5 * round(typical * draw.step(1.5, 2, 0.1) / 5)}


@problem("12-choose-the-strength", "Choose the strength", _vanes, difficulty="design",
         revision=2)
def choose_the_strength(q: Writer, cu: list[float], load: float) -> None:
    soft, crust = cu[-9:], len(cu) - 9
    z = [0.4 * (n + 1) for n in range(crust)] + [*range(2, 11)]
    q.say(
        "The chart shows the undrained strength of a clay, from (simulated) vane tests. A fill 60 "
        f"m wide will put a permanent {load:g} kPa on it, "
        "and a surcharge weighing 20 kN/m³ will be "
        "placed at the same time. The ground fails under 5.14 c_u, and the factor of safety must "
        "be at least 1.3."
    )
    q.chart("layers.borehole", z=[round(depth, 1) for depth in z], values=cu,
            quantity="Undrained strength, $c_u$ (kPa)")
    example = round((min(soft) + mean(soft)) / 2)
    chosen = q.judgement(
        "a", "Choose a c_u to design with.", example, "kPa",
        accept=(min(soft) - 0.5, mean(soft) + 0.5),
        too_low="That is weaker than any test, and the factor of safety will add its own margin.",
        too_high="Too high. Under such a wide fill, the ground fails deep in the clay. "
                 "Which tests describe that clay?",
        hints=["A thin dried crust cracks under a wide fill, and adds little strength.",
               "Choose a value between the lowest test in the soft clay and the mean of those "
               "tests."],
        slips={"That averages the crust with the soft clay, where the ground would fail.": mean(cu),
               "That is the crust, which is too thin to carry a wide fill.": max(cu),
               "That is the highest test in the soft clay. "
               "The ground fails where the clay is weak.": max(soft)},
        solution=steps(
            f"The top {crust} tests are in a dried crust. A wide fill fails far below it, so "
            "leave them out.",
            f"The mean of the other nine is ${sum(soft):g}/9 = {mean(soft):.1f}$ kPa, and the "
            f"lowest is {min(soft):g} kPa.",
            f"Choose a value between those two, such as {example:g} kPa.",
        ),
        sensible=(10, 56),
    )
    method(q, "a", "The tests in the crust are left out.",
           "The value chosen is between the lowest and the mean of the rest.")
    q.construction("a", "layers.borehole", z=[round(depth, 1) for depth in z], values=cu,
                   quantity="Undrained strength, $c_u$ (kPa)", chosen=(example, 1.6, 10.5))
    safe = 5.14 * chosen / 1.3
    q.number(
        "b", "With your c_u, what is the greatest safe height of surcharge?", (safe - load) / 20,
        "m", absolute=0.03,
        hints=["The permanent load and the surcharge together must stay within 5.14 c_u/F."],
        slips={"That is the whole fill. Subtract the permanent load.": safe / 20,
               "That leaves out the factor of safety.": (1.3 * safe - load) / 20,
               "That multiplies by the factor of safety. Divide by it.": (1.69 * safe - load) / 20,
               "That applies the factor of safety to the surcharge alone, not to the whole load.":
               (1.3 * safe - load) / 26,
               "That is the surcharge in kPa. Divide by the unit weight.": safe - load},
        solution=steps(
            "The whole load may be $p = 5.14c_u/F$.",
            rf"$p = 5.14 \times {chosen:g}/1.3 = {r(safe)}$ kPa",
            f"Subtract the permanent load: ${r(safe)} - {load:g} = {r(safe - load)}$ kPa.",
            f"Divide by the unit weight: ${r(safe - load)}/20 = {r((safe - load) / 20)}$ m.",
        ),
        sensible=(0.5, 7),
    )


@problem("12-is-it-ready", "Is it ready?", difficulty="concept")
def is_it_ready(q: Writer) -> None:
    q.say(
        "A surcharge stands on clay between two sands, with no drains. A survey shows that "
        "it has just reached the final settlement predicted for the permanent load alone.",
    )
    q.choice(
        "a", "What happens if the surcharge is removed today?",
        {"The ground goes on settling for a time": "The effective stress at the middle has not "
         "yet risen by the permanent load, so the middle compresses along C_c. "
         "The faces swell only along C_s.",
         "Nothing more: the settlement is complete": "The total is right, but did it happen at the "
         "right depths? Think of the isochrone.",
         "The middle settles and the faces swell by as much, so the surface stays still":
         "That would be true if clay swelled as easily as it compresses. Compare C_s with C_c.",
         "The ground rises back to where it began": "Most of a clay's virgin compression is "
         "never recovered. That is why preloading works."},
        hints=["The settlement shows only the average degree. Sketch the isochrone: "
               "is every depth equally ready?"],
    )
    q.choice(
        "b", "Why does a surcharge save time?",
        {"A smaller fraction of a larger settlement is enough": "U grows at the same rate as "
         "before, but the U that you need is lower, and the early part of consolidation is the "
         "fastest.",
         "It raises c_v": "In Terzaghi's theory c_v depends on the clay, and not on the load.",
         "It shortens the drainage path": "The clay gets a little thinner, but that is not the "
         "reason. Drains shorten the path; what does a surcharge change?",
         "It makes U rise faster": "The load is not in T_v, so U rises at the same rate as "
         "before. U is a fraction of which settlement?"},
        hints=["Is the load in T_v? Is it in the final settlement?"],
    )


def _preloaded(draw: Draw) -> dict[str, float]:
    sigma0 = draw.step(40, 90, 5)
    preload = draw.step(70, 150, 10)
    OCR = draw.step(1.3, 1.7, 0.1)
    draw.require(1.4 * OCR < (sigma0 + preload) / sigma0 < 2.5)
    return {"sigma0": sigma0, "sigma_p": round(OCR * sigma0), "preload": preload,
            "S": draw.step(0.2, 0.26, 0.01)}


@problem("12-strength-from-ocr", "Strength before and after a preload", _preloaded)
def strength_from_ocr(q: Writer, sigma0: float, sigma_p: float, preload: float, S: float) -> None:
    q.say(
        f"At the middle of a clay layer, the vertical effective stress is {sigma0:g} kPa and the "
        f"preconsolidation pressure is {sigma_p:g} kPa. Tests on this clay give $c_u = "
        rf"{S:g}\,\sigma'\,\text{{OCR}}^{{0.8}}$.",
    )

    def strength(key: str, prompt: str, greatest: float, found: str, **slips: float) -> float:
        OCR = greatest / sigma0
        cu = preloading.undrained_strength(sigma=sigma0, OCR=OCR, S=S)
        return q.number(
            key, prompt, cu, "kPa", tolerance=0.015,
            hints=["The OCR is the greatest effective stress so far, divided by the present one.",
                   "In the formula, σ′ is the present effective stress."],
            slips={"That leaves out the OCR.": S * sigma0,
                   "That leaves out the power of 0.8.": S * greatest,
                   "That multiplies the OCR by 0.8. Raise it to the power 0.8.": 0.8 * S * greatest,
                   "That uses σ′_p for σ′. Use the present stress.": cu * OCR,
                   "The OCR is upside down. It is never below 1.": S * sigma0 / OCR**0.8, **slips},
            solution=steps(
                rf"{found}$\text{{OCR}} = {greatest:g}/{sigma0:g} = {r(OCR)}$",
                rf"$c_u = {S:g} \times {sigma0:g} \times {r(OCR)}^{{0.8}}$ $= {r(cu)}$ kPa",
            ),
            sensible=(9, 55),
        )

    before = strength("a", "What is the undrained shear strength now?", sigma_p, "")
    after = strength(
        "b", f"A wide preload of {preload:g} kPa is built slowly, left until the clay has fully "
        "consolidated, and then removed. What is the strength after the clay has swelled?",
        sigma0 + preload,
        f"The preload raises σ′_p to ${sigma0:g} + {preload:g} = {sigma0 + preload:g}$ kPa.\n",
        **{"That adds the preload to the old σ′_p. It adds to the effective stress.":
           S * sigma0 * ((sigma_p + preload) / sigma0) ** 0.8},
    )
    safe = preloading.safe_load(cu=after)
    q.number(
        "c", "What wide load could then be placed quickly, with a factor of safety of 1.3? Take "
        "your (b) as the strength at every depth.", safe, "kPa",
        hints=["Find the pressure that causes failure, and divide it by the factor of safety."],
        slips={"That is the pressure at failure. Divide it by the factor of safety.": 1.3 * safe,
               "That multiplies by the factor of safety. Divide by it.": 1.69 * safe,
               "That leaves out the 5.14.": safe / 5.14,
               "That uses the strength from before the preload.": safe * before / after},
        solution=steps(
            "$p = 5.14c_u/F$",
            rf"$p = 5.14 \times {r(after)}/1.3 = {r(safe)}$ kPa",
        ),
        sensible=(60, 220),
    )


def _filling(draw: Draw) -> dict[str, Any]:
    return {"fraction": [draw.step(0.012, 0.02, 0.001), draw.step(0.008, 0.011, 0.001),
                         draw.step(0.003, 0.005, 0.001), draw.step(0.006, 0.007, 0.001)],
            "rate": draw.step(1, 2, 0.1), "days": draw.step(40, 60, 5),
            "wait": draw.step(90, 150, 10)}


@problem("12-step-through-time", "Python: pore pressures day by day", _filling,
         difficulty="routine")
def step_through_time(
    q: Writer, fraction: list[float], rate: float, days: float, wait: float
) -> None:
    q.say(
        "A clay with drains has four sublayers of equal thickness. In one day they lose these "
        f"fractions of their excess pore pressure: {fraction}.",
        f"Filling adds {rate:g} kPa a day for {days:g} days. Start from u = 0 in every sublayer. "
        "On each day, new u = u − fraction × u + that day's load.",
    )

    def filled(count: float) -> list[float]:
        return [rate * (1 - (1 - f) ** count) / f for f in fraction]

    u = filled(days)
    q.number(
        "a", "What is the highest excess pore pressure at the end of filling? Give it to two "
        "decimal places.", max(u), "kPa", decimals=2, tolerance=0.002,
        hints=["Start with u = [0, 0, 0, 0]. Put a loop over range(4) inside a loop over the days.",
               "After both loops, print max(u)."],
        slips={"That is the whole load. Some pressure drains away on each day.": rate * days,
               "That is one day's load. Set the starting values above both loops.": rate,
               "That has one day too few. range(3) repeats three times.": max(filled(days - 1)),
               "That is the lowest of the four. Use max.": min(u)},
        solution=steps(
            f"For each of {days:g} days, and for each i: u[i] = u[i] - fraction[i] * u[i] + "
            f"{rate:g}",
            f"That gives {', '.join(f'{x:.2f}' for x in u)} kPa.",
            f"The highest is {max(u):.2f} kPa, in the slowest sublayer.",
        ),
        sensible=(30, 115),
    )
    later = [x * (1 - f) ** wait for x, f in zip(u, fraction, strict=True)]
    q.number(
        "b", f"Continue for {wait:g} more days, with no more fill. What is the mean of the four "
        "pressures? Give it to two decimal places.", mean(later), "kPa", decimals=2,
        tolerance=0.002,
        hints=["Write a second pair of loops below the first. Do not set u back to zero.",
               "Leave the load out of the new loops."],
        slips={"That continues to add fill. The filling has stopped.": mean(filled(days + wait)),
               "That is the sum. Divide it by 4.": sum(later),
               "That is the highest. Give the mean.": max(later)},
        solution=steps(
            f"For each of {wait:g} more days, and for each i: u[i] = u[i] - fraction[i] * u[i]",
            f"That gives {', '.join(f'{x:.2f}' for x in later)} kPa.",
            f"The mean is ${sum(later):.2f}/4 = {mean(later):.2f}$ kPa.",
        ),
        sensible=(7, 60),
    )


@problem("12-explain-the-surcharge", "Why a surcharge works", difficulty="concept")
def explain_the_surcharge(q: Writer) -> None:
    q.say(
        "A permanent load q and a surcharge q_s are placed together on normally consolidated "
        "clay between two sands. There are no drains.",
    )
    q.written(
        "a", "Derive the degree of consolidation at which the settlement equals the final "
        "settlement under q alone.",
        hints=["Write the final settlement under q, and under q + q_s. Which one is U a fraction "
               "of?"],
        solution=steps(
            r"Under $q$ alone, $s_q = \dfrac{C_c H}{1 + e_0}\log_{10}(1 + q/\sigma'_0)$.",
            r"Under $p = q + q_s$, $s_p = \dfrac{C_c H}{1 + e_0}\log_{10}(1 + "
            r"p/\sigma'_0)$.",
            "The settlement so far is $Us_p$. Set it equal to $s_q$.",
            r"$U = \dfrac{\log_{10}(1 + q/\sigma'_0)}{\log_{10}(1 + p/\sigma'_0)}$",
        ),
    )
    q.scheme(
        "a",
        "Both final settlements, from C_c and the logarithm of the stress ratio",
        "U times the settlement under the whole load equals the settlement under q",
        "The ratio of the two logarithms",
    )
    q.written(
        "b", "Explain why the surcharge must stay after the average degree has reached that value.",
        hints=["Sketch the isochrone. What does each depth do when the surcharge is removed?"],
        solution=steps(
            "The middle is behind the average. Its effective stress has not yet risen by $q$.",
            "If the surcharge is removed, the middle goes on compressing along the steep $C_c$ "
            "line.",
            "The clay near the sands swells, but only along the flat $C_s$ line. So the surface "
            "goes on settling.",
            "Wait until the local degree at the middle reaches the value.",
        ),
    )
    q.scheme(
        "b",
        "The middle is behind the average",
        "It would go on compressing along C_c, while the faces swell only along C_s",
        "So the local degree at the middle must reach the value",
    )
