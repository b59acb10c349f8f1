"""Problems on the size of consolidation settlement."""

import math
from itertools import pairwise

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas import stress
from geocourse.formulas.compression import primary_settlement, settlement_by_mv, skempton_bjerrum
from geocourse.formulas.oedometer import void_ratio_from_water
from geocourse.inputs import Numbers
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.units import mm

_GAMMA_W = 9.81
_LN = "That is 2.3 times too large, which is what the natural logarithm gives. Use log10."
_NO_VOIDS = "That takes Δe as the strain. Divide it by 1 + e_0."
_AS_FINAL = "That takes Δσ as the final stress. The final stress is σ′_0 + Δσ."
_HALF = "That uses half the thickness. Stresses are taken at the middle, but all the clay settles."
_SAND = "That takes the sand's thickness as H. It is the clay that compresses."
_BOTH_LEGS = (
    "That uses both slopes, but the final stress is below σ′_p. The clay does not reach C_c."
)


def _raft(draw: Draw) -> dict[str, float]:
    return {
        "gross": draw.step(120, 200, 10),
        "D": draw.step(1.5, 3, 0.5),
        "gamma": draw.step(17, 19, 1),
        "H": draw.step(3, 6, 0.5),
        "mv": draw.step(0.2, 0.45, 0.01),
    }


@problem("07-raft-by-mv", "A wide raft", _raft, difficulty="routine")
def raft_by_mv(q: Writer, gross: float, D: float, gamma: float, H: float, mv: float) -> None:
    q.say(
        f"A raft with a gross pressure of {gross:g} kPa is founded {D:g} m down in sand weighing "
        f"{gamma:g} kN/m³, above the water table. Below lies {H:g} m of clay with m_v = {mv:g} "
        "m²/MN. The raft is so wide that all of the clay carries its full net pressure."
    )
    q.sketch("ground.section", footing=(D, f"Wide raft, {gross:g} kPa"), raft=True, water=4,
             layers=[("sand", 5, "Sand"), ("clay", H, f"Clay, $m_v$ = {mv:g} m²/MN"),
                     ("rock", None, "Rock")])
    net = q.number(
        "a", "By how much does the effective stress in the clay rise in the end?",
        gross - gamma * D, "kPa",
        hints=["The clay was already carrying the sand that has been dug out."],
        slips={"That is the gross pressure. Take off the weight of the sand dug out.": gross,
               "That takes off all of the sand. Only the sand above the base is dug out.":
               gross - gamma * 5,
               "That takes the dug sand as under water. It is above the water table.":
               gross - (gamma - _GAMMA_W) * D,
               "That adds the sand that was dug out. Take it off.": gross + gamma * D,
               "That is the weight of the sand dug out. Take it from the gross pressure.":
               gamma * D},
        solution=steps(
            "The raft is wide, so the clay gets the full net pressure.",
            rf"$\Delta\sigma = q_{{gross}} - \gamma D$ $= {gross:g} - {gamma:g} \times {D:g}$ $= "
            f"{gross - gamma * D:g}$ kPa",
        ),
        sensible=(60, 180),
    )
    s = settlement_by_mv(H=H, mv=mv / 1000, delta_sigma=net)
    q.number(
        "b", "What is the consolidation settlement?", s, "mm",
        hints=["s_c = m_v Δσ H.", "Δσ is in kN/m², so divide m_v by 1,000 to have it in m²/kN."],
        slips={"That leaves m_v in m²/MN. Divide it by 1,000.": 1000 * s, _HALF: s / 2,
               _SAND: s * 5 / H,
               "That uses the gross pressure. Only the net pressure is new to the clay.":
               mv / 1000 * gross * H,
               "That is the strain, in thousandths. Multiply by the clay's thickness.": s / H},
        solution=steps(
            f"Divide by 1,000: $m_v = {mv / 1000:g}$ m²/kN",
            rf"$s_c = m_v\,\Delta\sigma\,H$ $= {mv / 1000:g} \times {net:g} \times {H:g}$ $= "
            f"{r(s)}$ m, which is {r(s / mm)} mm.",
        ),
        sensible=(35, 480),
    )


def _footing(draw: Draw) -> dict[str, float]:
    return {
        "Q": draw.step(500, 1000, 50),
        "B": draw.step(2.5, 4, 0.5),
        "sand": draw.step(4, 6, 0.5),
        "H": draw.step(2, 3, 0.5),
        "w": draw.step(28, 40, 2),
        "Cc": draw.step(0.25, 0.4, 0.01),
    }


@problem("07-footing-over-clay", "A footing over a clay layer", _footing)
def footing_over_clay(
    q: Writer, Q: float, B: float, sand: float, H: float, w: float, Cc: float
) -> None:
    q.say(
        f"A {B:g} m square footing carries a net load of {Q:g} kN. Its base is 1.5 m down in "
        f"{sand:g} m of sand (γ_sat = 18 kN/m³), and the water table is at the surface. Under the "
        f"sand is {H:g} m of normally consolidated clay with C_c = {Cc:g}, w = {w:g}% and G_s = "
        "2.65. Take γ_w = 9.81 kN/m³. Treat the clay as one layer, and use the 2:1 rule."
    )
    depth = sand + H / 2
    q.sketch("ground.section", footing=(1.5, f"{Q:g} kN net, {B:g} m square"), water=0,
             layers=[("sand", sand, "Sand"), ("clay", H, f"Clay, $C_c$ = {Cc:g}"),
                     ("sand", None, "Dense sand")], points=[(depth, "middle")])
    e0 = q.number(
        "a", "What is the clay's void ratio, e_0?", void_ratio_from_water(w=w / 100, Gs=2.65),
        hints=["The clay is saturated, so e_0 = w G_s."],
        slips={"That has w as a percentage. Use a fraction.": w * 2.65,
               "That is the water content, a ratio of masses. Multiply by G_s.": w / 100,
               "That divides by G_s. For a saturated soil, e = w G_s.": w / 265},
        solution=steps(
            rf"The clay is saturated: $e_0 = w G_s$ $= {w / 100:g} \times 2.65$ $= "
            f"{w / 100 * 2.65:.3f}$",
        ),
        sensible=(0.7, 1.1),
    )
    gamma = (2.65 + e0) / (1 + e0) * _GAMMA_W
    total = 18 * sand + gamma * H / 2
    right = total - _GAMMA_W * depth
    sigma0 = q.number(
        "b", "What is σ′_0 at the middle of the clay?", right, "kPa",
        hints=["The clay weighs γ_sat = (G_s + e_0) γ_w/(1 + e_0).",
               "Go from the ground surface to the middle of the clay, then take off u."],
        slips={"That is the total stress. Take off the pore pressure.": total,
               "That is at the base of the clay. Use its middle.":
               right + (gamma - _GAMMA_W) * H / 2,
               "That is at the top of the clay. Use its middle.": (18 - _GAMMA_W) * sand,
               "That starts from the footing's base. The stress before building comes from all "
               "the soil up to the surface.": right - (18 - _GAMMA_W) * 1.5,
               "That gives the clay the sand's unit weight. Find its own from G_s and e_0.":
               (18 - _GAMMA_W) * depth,
               "That uses the clay's dry unit weight. Its voids are full of water.":
               right - e0 / (1 + e0) * _GAMMA_W * H / 2,
               "That leaves out the sand. Everything above the point counts.":
               (gamma - _GAMMA_W) * H / 2},
        solution=steps(
            rf"For the clay, $\gamma_{{sat}} = \dfrac{{2.65 + {e0:.3f}}}{{1 + {e0:.3f}}} \times "
            f"9.81$ $= {gamma:.2f}$ kN/m³",
            rf"$\sigma = 18 \times {sand:g} + {gamma:.2f} \times {H / 2:g}$ $= {total:.1f}$ kPa",
            rf"$u = 9.81 \times {depth:g}$ $= {_GAMMA_W * depth:.1f}$ kPa",
            rf"$\sigma'_0 = {total:.1f} - {_GAMMA_W * depth:.1f}$ $= {r(right)}$ kPa",
        ),
        sensible=(35, 70),
    )
    z = depth - 1.5
    spread = stress.two_to_one(q=Q / B**2, B=B, L=B, z=z)
    added = q.number(
        "c", "What is Δσ there?", spread, "kPa",
        hints=["Δσ = Q/(B + z)², with z measured from the footing's base."],
        slips={"That measures z from the ground surface. The load spreads from the base.":
               Q / (B + depth) ** 2,
               "That is at the top of the clay. Use its middle.": Q / (B + sand - 1.5) ** 2,
               "That is the pressure at the base, before it has spread.": Q / B**2,
               "That spreads the load by z on each side. The 2:1 rule adds z to the width in "
               "all.": Q / (B + 2 * z) ** 2,
               "That spreads the load one way only, as for a strip. A square spreads both ways.":
               Q / B / (B + z),
               "That is at the base of the clay. Use its middle.": Q / (B + z + H / 2) ** 2,
               "That divides the pressure by the spread area. Divide the load.": spread / B**2},
        solution=steps(
            f"Measure from the base: $z = {depth:g} - 1.5$ $= {z:g}$ m",
            rf"$\Delta\sigma = \dfrac{{Q}}{{(B + z)^2}}$ $= \dfrac{{{Q:g}}}{{({B:g} + {z:g})^2}}$ "
            f"$= {r(spread)}$ kPa",
        ),
        sensible=(4, 30),
    )
    s = primary_settlement(H=H, e0=e0, sigma0=sigma0, delta_sigma=added, Cc=Cc)
    q.number(
        "d", "What is the consolidation settlement?", s, "mm", tolerance=0.03,
        absolute=1.5,  # what three figures in a stress ratio near 1 can cost
        hints=["The clay is normally consolidated, so the whole path follows C_c.",
               "s_c = C_c H/(1 + e_0) × log10((σ′_0 + Δσ)/σ′_0)."],
        slips={_LN: s * math.log(10), _NO_VOIDS: s * (1 + e0), _HALF: s / 2,
               _SAND: s * sand / H,
               "That uses the total stress for σ′_0. Use the effective stress.":
               primary_settlement(H=H, e0=e0, sigma0=total, delta_sigma=added, Cc=Cc),
               _AS_FINAL: Cc * H / (1 + e0) * math.log10(added / sigma0),
               "That takes Δσ as the final stress, and drops the sign. The final stress is σ′_0 "
               "+ Δσ.": Cc * H / (1 + e0) * math.log10(sigma0 / added),
               "That divides by e_0. The whole volume is 1 + e_0.": s * (1 + e0) / e0},
        logarithm=True,
        solution=steps(
            rf"$\sigma'_f = {sigma0:.2f} + {added:.2f}$ $= {sigma0 + added:.2f}$ kPa",
            rf"The clay is normally consolidated: $\Delta e = {Cc:g} "
            rf"\log_{{10}}\dfrac{{{sigma0 + added:.2f}}}{{{sigma0:.2f}}}$ $= "
            f"{s * (1 + e0) / H:.4f}$",
            rf"$s_c = \dfrac{{{H:g}}}{{1 + {e0:.3f}}} \times {s * (1 + e0) / H:.4f}$ $= {r(s)}$ m, "
            f"which is {r(s / mm)} mm.",
        ),
        sensible=(8, 140),
    )


def _crust(draw: Draw) -> dict[str, float]:
    return {
        "H": draw.step(3, 6, 0.5),
        "e0": draw.step(0.8, 1.3, 0.05),
        "Cc": draw.step(0.3, 0.5, 0.02),
        "Cs": draw.step(0.04, 0.06, 0.01),
        "sigma0": draw.step(60, 100, 5),
        "margin": draw.step(45, 70, 5),
    }


def _clay(H: float, e0: float, Cc: float, Cs: float, sigma0: float, margin: float) -> str:
    return (
        f"The clay is {H:g} m thick, with e_0 = {e0:g}, C_c = {Cc:g} and C_s = {Cs:g}. At its "
        f"middle σ′_0 = {sigma0:g} kPa and σ′_p = {sigma0 + margin:g} kPa. Treat it as one layer."
    )


@problem(
    "07-past-the-yield-stress", "Load, overload, unload",
    lambda draw: _crust(draw) | {"light": draw.step(25, 40, 5), "heavy": draw.step(110, 160, 10)},
)
def past_the_yield_stress(
    q: Writer, H: float, e0: float, Cc: float, Cs: float, sigma0: float, margin: float,
    light: float, heavy: float,
) -> None:
    q.say("A wide stockpile is built over a buried clay. " + _clay(H, e0, Cc, Cs, sigma0, margin))
    q.sketch("ground.section", load="Wide stockpile", points=[(5 + H / 2, "middle")],
             layers=[("sand", 5, "Sand"), ("clay", H, "Overconsolidated clay"),
                     ("gravel", None, "Gravel")])
    sigma_p, solids = sigma0 + margin, H / (1 + e0)
    clay = {"H": H, "e0": e0, "Cc": Cc, "Cs": Cs, "sigma0": sigma0, "sigma_p": sigma_p}
    s = first = primary_settlement(**clay, delta_sigma=light)
    q.number(
        "a", f"How far does it settle under {light:g} kPa?", s, "mm",
        hints=["Compare the final stress with σ′_p first.", "The whole path follows C_s."],
        slips={"That uses C_c, but the final stress is still below σ′_p.": s * Cc / Cs,
               _LN: s * math.log(10), _NO_VOIDS: s * (1 + e0),
               _HALF: s / 2,
               _AS_FINAL: solids * Cs * math.log10(light / sigma0),
               "That takes Δσ as the final stress, and drops the sign. The final stress is σ′_0 "
               "+ Δσ.": solids * Cs * math.log10(sigma0 / light),
               _BOTH_LEGS: solids * (Cs * math.log10(sigma_p / sigma0)
                                     + Cc * math.log10((sigma0 + light) / sigma_p)),
               "That goes all the way to σ′_p. This load stops short of it.":
               solids * Cs * math.log10(sigma_p / sigma0),
               "That adds the load to σ′_p. The clay starts at σ′_0.":
               solids * Cs * math.log10(1 + light / sigma_p)},
        logarithm=True,
        solution=steps(
            rf"$\sigma'_f = {sigma0:g} + {light:g}$ $= {sigma0 + light:g}$ kPa. This is below "
            r"$\sigma'_p$, so use only $C_s$.",
            rf"$\Delta e = {Cs:g} \log_{{10}}({sigma0 + light:g}/{sigma0:g})$ $= {s / solids:.5f}$",
            rf"$s_c = \dfrac{{{H:g}}}{{1 + {e0:g}}} \times {s / solids:.5f}$ $= {r(s)}$ m, which "
            f"is {r(s / mm)} mm.",
        ),
        sensible=(4, 50),
    )
    final = sigma0 + heavy
    s = primary_settlement(**clay, delta_sigma=heavy)
    reload = primary_settlement(**clay, delta_sigma=margin)
    cycles = math.log10(final / sigma0)
    q.number(
        "b", f"The stockpile grows to {heavy:g} kPa. What is the settlement in all, from the "
        "start?", s, "mm",
        hints=["The path now has two parts.",
               f"Follow C_s from {sigma0:g} to {sigma_p:g} kPa, and C_c from there to {final:g}."],
        slips={"That uses C_c all the way, but up to σ′_p the clay follows C_s.":
               solids * Cc * cycles,
               "That uses C_s all the way, but past σ′_p the clay follows C_c.":
               solids * Cs * cycles,
               "That is the part past σ′_p alone. Add the part along C_s.": s - reload,
               "That is only what has been added since part (a). Count from the start.": s - first,
               "That starts the second part from σ′_0. It starts from σ′_p.":
               reload + solids * Cc * cycles,
               _LN: s * math.log(10), _NO_VOIDS: s * (1 + e0),
               _HALF: s / 2,
               _AS_FINAL: reload + solids * Cc * math.log10(heavy / sigma_p),
               "That adds the load to σ′_p. The clay starts at σ′_0.":
               reload + solids * Cc * math.log10(1 + heavy / sigma_p),
               "That adds the second load to the first. It is the whole stockpile.":
               s + solids * Cc * math.log10(1 + light / final),
               "That has C_c and C_s the wrong way round. The gentle slope comes first.":
               reload * Cc / Cs + (s - reload) * Cs / Cc},
        logarithm=True,
        solution=steps(
            rf"$\sigma'_f = {sigma0:g} + {heavy:g}$ $= {final:g}$ kPa. This is above $\sigma'_p$, "
            "so the path has two parts.",
            rf"$\Delta e_1 = {Cs:g} \log_{{10}}({sigma_p:g}/{sigma0:g})$ $= {reload / solids:.4f}$",
            rf"$\Delta e_2 = {Cc:g} \log_{{10}}({final:g}/{sigma_p:g})$ $= "
            f"{(s - reload) / solids:.4f}$",
            rf"$s_c = \dfrac{{{H:g}}}{{1 + {e0:g}}} \times {s / solids:.4f}$ $= {r(s)}$ m, which "
            f"is {r(s / mm)} mm.",
        ),
        sensible=(40, 600),
    )
    heave = solids * Cs * cycles
    q.number(
        "c", "Years later the whole stockpile is taken away. How far does the ground rise? Give a "
        "positive number.", heave, "mm",
        hints=["Unloading follows C_s all the way.",
               "H/(1 + e_0) is the height of the solids, which has not changed."],
        slips={"That gives back all of the settlement. Most of it is permanent.": s,
               "That swells along C_c. Unloading follows C_s.": solids * Cc * cycles,
               "That swells only from the old σ′_p. The clay unloads from the stockpile's full "
               "stress.": reload,
               "That swells only as far as the old σ′_p. The clay unloads all the way to σ′_0.":
               heave - reload,
               "That uses the thinner layer with the old e_0. H/(1 + e_0) has not changed.":
               heave * (H - s) / H,
               _LN: heave * math.log(10),
               _NO_VOIDS: heave * (1 + e0),
               "That is the settlement that stays. The heave is the rest.": s - heave,
               "That unloads from Δσ. The clay was carrying σ′_0 + Δσ.":
               solids * Cs * math.log10(heavy / sigma0)},
        logarithm=True,
        solution=steps(
            rf"Unloading follows $C_s$: $\Delta e = {Cs:g} \log_{{10}}({final:g}/{sigma0:g})$ $= "
            f"{Cs * cycles:.4f}$",
            rf"The heave is $\dfrac{{{H:g}}}{{1 + {e0:g}}} \times {Cs * cycles:.4f} = {r(heave)}$ "
            f"m, which is {r(heave / mm)} mm.",
            f"The other {r((s - heave) / mm)} mm of settlement is permanent.",
        ),
        sensible=(15, 120),
    )


def _tank(draw: Draw) -> dict[str, float]:
    return {
        "B": draw.step(6, 12, 2),
        "load": draw.step(80, 160, 10),
        "upper": draw.step(0.16, 0.24, 0.02),
        "lower": draw.step(0.08, 0.12, 0.01),
        "A": draw.step(0.2, 0.45, 0.05),
    }


@problem("07-tank-on-stiff-clay", "A tank on stiff clay", _tank)
def tank_on_stiff_clay(
    q: Writer, B: float, load: float, upper: float, lower: float, A: float
) -> None:
    h = B / 2
    q.say(
        f"A round tank {B:g} m across puts {load:g} kPa on the surface of {B:g} m of stiff clay. "
        f"Use two equal sublayers, with m_v = {upper:g} m²/MN in the upper and {lower:g} m²/MN in "
        f"the lower. The clay's pore pressure coefficient is A = {A:g}. At depth z under the "
        r"centre of a circle of radius R, $\Delta\sigma = q [1 - z^3/(R^2 + z^2)^{1.5}]$."
    )
    q.sketch("ground.section", footing=(0, f"Tank, {B:g} m across, {load:g} kPa"), tank=True,
             layers=[("clay", h, f"Clay, $m_v$ = {upper:g} m²/MN"),
                     ("clay", h, f"Clay, $m_v$ = {lower:g} m²/MN"), ("rock", None, "Rock")])

    def summed(stresses: list[float]) -> float:
        return (upper * stresses[0] + lower * stresses[1]) / 1000 * h

    top, bottom = stress.circle(q=load, R=h, z=[h / 2, 1.5 * h])
    right = summed([top, bottom])
    oedometer = q.number(
        "a", "What settlement does the oedometer method give under the centre?", right, "mm",
        hints=[f"Find Δσ at the two mid-depths, {h / 2:g} and {1.5 * h:g} m.",
               "Add m_v Δσ H for the two sublayers, with m_v in m²/kN."],
        slips={"That takes the diameter as the radius.":
               summed(stress.circle(q=load, R=B, z=[h / 2, 1.5 * h])),
               "That gives both sublayers the full pressure. It spreads with depth.":
               summed([load, load]),
               "That takes Δσ at the base of each sublayer. Use its middle.":
               summed(stress.circle(q=load, R=h, z=[h, B])),
               "That gives each sublayer the thickness of the whole clay.": 2 * right,
               "That is the upper sublayer alone. Add the lower.": summed([top, 0]),
               "That takes Δσ at the top of each sublayer. Use its middle.":
               summed(stress.circle(q=load, R=h, z=[0, h])),
               "That takes Δσ at the middle of the whole clay. Each sublayer has its own.":
               summed(stress.circle(q=load, R=h, z=[h, h]))},
        solution=steps(
            f"The radius is {h:g} m, and each sublayer is {h:g} m thick.",
            rf"At $z = {h / 2:g}$ m, $\Delta\sigma = {load:g} \times (1 - {1 - top / load:.4f})$ "
            f"$= {r(top)}$ kPa",
            rf"At $z = {1.5 * h:g}$ m, $\Delta\sigma = {load:g} \times (1 - "
            f"{1 - bottom / load:.4f})$ $= {r(bottom)}$ kPa",
            r"With $m_v$ in m²/MN, $m_v\,\Delta\sigma\,H$ is in mm.",
            rf"$s_{{oed}} = ({upper:g} \times {r(top)} + {lower:g} \times {r(bottom)}) \times "
            f"{h:g}$ $= {r(right / mm)}$ mm",
        ),
        sensible=(35, 280),
    )
    mu, alpha = skempton_bjerrum(A=[A, 0], H_over_B=1)
    q.number(
        "b", "What is the consolidation settlement after Skempton and Bjerrum's correction?",
        mu * oedometer, "mm", tolerance=0.04,
        hints=["Find H/B for the whole clay, and take α from the chart for a circle.",
               f"H/B = 1, so α = {alpha:.2f}. Then μ = A + α(1 − A)."],
        slips={"That multiplies by A. The factor is μ = A + α(1 − A).": A * oedometer,
               "That multiplies by α. The factor is μ = A + α(1 − A).": alpha * oedometer,
               "That takes H as one sublayer. It is the whole thickness of clay.":
               skempton_bjerrum(A=A, H_over_B=0.5) * oedometer,
               "That divides by μ. Multiply by it.": oedometer / mu,
               "That is μ. Multiply the settlement by it.": mu * mm,
               "That is the reduction. The settlement is what is left.": (1 - mu) * oedometer,
               "That takes B as the radius. It is the diameter.":
               skempton_bjerrum(A=A, H_over_B=2) * oedometer},
        solution=steps(
            rf"For the whole clay, $H/B = 1$, so the chart gives $\alpha = {alpha:.2f}$.",
            rf"$\mu = A + \alpha(1 - A)$ $= {A:g} + {alpha:.2f} \times {1 - A:g}$ $= {mu:.3f}$",
            rf"$s_c = \mu\,s_{{oed}}$ $= {mu:.3f} \times {r(oedometer / mm)}$ $= "
            f"{r(mu * oedometer / mm)}$ mm",
        ),
        sensible=(15, 190),
    )


def _basement(draw: Draw) -> dict[str, float]:
    site = _crust(draw) | {"gross": draw.step(140, 170, 10), "allowed": draw.pick([50, 60, 75])}
    site["sigma0"] = 18 * 6.5 + 4 * site["H"]  # the clay's buoyant unit weight is 8 kN/m³
    clay = {name: site[name] for name in ("H", "e0", "Cc", "Cs", "sigma0")}
    shallow = primary_settlement(
        **clay, sigma_p=site["sigma0"] + site["margin"], delta_sigma=site["gross"] - 18 * 2
    )
    draw.require(shallow > site["allowed"] * mm and site["gross"] - site["margin"] < 18 * 6)
    return site


@problem("07-how-deep-a-basement", "How deep a basement?", _basement, difficulty="design")
def how_deep_a_basement(
    q: Writer, H: float, e0: float, Cc: float, Cs: float, sigma0: float, margin: float,
    gross: float, allowed: float,
) -> None:
    q.say(
        f"A very wide building has a gross pressure of {gross:g} kPa, basement included. The site "
        "has 6.5 m of sand, weighing 18 kN/m³ and above the water table, over clay. "
        + _clay(H, e0, Cc, Cs, sigma0, margin),
        f"The clay may settle {allowed:g} mm. Ignore any heave while the hole is open.",
    )
    q.sketch("ground.section", raft=True, water=6.5,
             footing=(3, f"Wide building, {gross:g} kPa", "D = ?"),
             layers=[("sand", 6.5, "Sand, 18 kN/m³"), ("clay", H, "Overconsolidated clay"),
                     ("gravel", None, "Gravel")])
    sigma_p = sigma0 + margin
    fall, reload = allowed * mm * (1 + e0) / H, Cs * math.log10(sigma_p / sigma0)
    final = sigma_p * 10 ** ((fall - reload) / Cc)
    most = q.number(
        "a", "What is the greatest Δσ that the clay can take?", final - sigma0, "kPa",
        hints=["Turn the allowed settlement into an allowed Δe.",
               "Take off the Δe used in reaching σ′_p. What is left is C_c log10(σ′_f/σ′_p).",
               "Undo log10 with a power of ten, and then subtract σ′_0."],
        slips={"That is the final stress. Subtract σ′_0.": final,
               "That treats the clay as normally consolidated. Up to σ′_p it follows C_s.":
               sigma0 * (10 ** (fall / Cc) - 1),
               "That only reaches σ′_p, with some of the allowed settlement unused.": margin,
               "That forgets the settlement on the way to σ′_p.":
               sigma_p * 10 ** (fall / Cc) - sigma0,
               "That counts from σ′_p. The clay starts at σ′_0.": final - sigma_p,
               "That undoes a base-10 logarithm with exp. Use 10 to the power.":
               sigma_p * math.exp((fall - reload) / Cc) - sigma0,
               "That takes the strain as Δe. Multiply it by 1 + e_0.":
               sigma_p * 10 ** ((fall / (1 + e0) - reload) / Cc) - sigma0},
        solution=steps(
            rf"The allowed fall in void ratio is $\Delta e = {allowed / 1000:g} \times "
            f"{1 + e0:g}/{H:g}$ $= {fall:.4f}$",
            rf"Reaching $\sigma'_p$ takes ${Cs:g} \log_{{10}}({sigma_p:g}/{sigma0:g}) = "
            f"{reload:.4f}$",
            f"That leaves {fall - reload:.4f} for the virgin line, which is "
            f"${fall - reload:.4f}/{Cc:g} = {(fall - reload) / Cc:.4f}$ log cycles.",
            rf"$\sigma'_f = {sigma_p:g} \times 10^{{{(fall - reload) / Cc:.4f}}}$ $= {final:.1f}$ "
            "kPa",
            rf"$\Delta\sigma = {final:.1f} - {sigma0:g}$ $= {r(final - sigma0)}$ kPa",
        ),
        sensible=(48, 170),
    )
    least = (gross - most) / 18
    example = math.ceil(10 * least) / 10
    q.design(
        "b", "Choose the depth of the basement, no more than 0.5 m deeper than is needed.",
        example, "m", accept=(least - 0.05, least + 0.5),
        too_low="Too shallow: the net pressure is more than the clay can take.",
        too_high="That would work, but digs more than is needed. The net pressure need not be "
                 "zero: the clay can take the Δσ of part (a).",
        hints=["Each metre dug out takes 18 kPa off the net pressure."],
        solution=steps(
            f"The net pressure, ${gross:g} - 18D$, must not be more than {r(most)} kPa.",
            f"$D = ({gross:g} - {r(most)})/18$ $= {least:.2f}$ m. Round up, to {example:g} m.",
        ),
        sensible=(1, 6),
    )


@problem("07-which-settles-more", "Which settles more?", difficulty="concept")
def which_settles_more(q: Writer) -> None:
    q.choice(
        "a", "Two normally consolidated layers have the same thickness, e_0 and C_c. One is 3 m "
        "down and the other 20 m down. A very wide fill is placed. Which compresses more?",
        {
            "The upper, because its σ′_0 is smaller": "Compression follows the ratio σ′_f/σ′_0, "
            "and the same Δσ is a larger share of a small stress.",
            "The upper, because the load has spread out before it reaches the lower": "A very wide "
                                                                                      "fill cannot "
                                                                                      "spread: Δσ "
                                                                                      "is the same "
                                                                                      "at both "
                                                                                      "depths.",
            "The lower, because it carries more stress": "It finished settling under that stress "
            "long ago. Look at what is inside the logarithm.",
            "Neither, because Δσ is the same": "Δσ is the same, but the formula uses a ratio of "
            "stresses, not a difference.",
        },
        hints=["Choose a σ′_0 for each depth, add the same Δσ to both, and compare the two "
               "ratios."],
    )
    q.choice(
        "b", "A narrow footing stands directly on a thick, uniform clay. A colleague treats all "
        "of it as one layer, with stresses at its middle. What is the likely result?",
        {
            "Much too little settlement": "Most of the strain is just under the footing, where Δσ "
                                          "is large and σ′_0 small. The strain at the middle of "
                                          "the layer is much smaller.",
            "Much too much settlement": "Where is the strain greatest, and is it as great at the "
                                        "middle of the layer?",
            "The right settlement, since the middle gives the average": "It would if strain fell "
            "in a straight line with depth. Does it, under a narrow footing?",
        },
        hints=["Sketch the strain against depth. Compare its value at the middle with its "
               "average."],
    )


def _deep_clay(draw: Draw) -> dict[str, float]:
    B = draw.step(2, 3, 0.5)
    return {"B": B, "load": draw.step(100, 160, 10), "H": B * draw.pick([5, 6]),
            "mv": draw.step(0.2, 0.3, 0.01)}


@problem("07-slice-the-ground", "Choose your own sublayers", _deep_clay)
def slice_the_ground(q: Writer, B: float, load: float, H: float, mv: float) -> None:
    q.say(
        f"A {B:g} m square footing puts a net pressure of {load:g} kPa on top of {H:g} m of clay "
        f"with m_v = {mv:g} m²/MN. The footing is rigid, so use the 2:1 rule's average, "
        "Δσ = q B²/(B + z)². Divide the clay into sublayers of your own choosing. Four are enough, "
        "if they are well placed."
    )
    q.sketch("ground.section", footing=(0, f"{load:g} kPa, {B:g} m square"), pressure=True,
             layers=[("clay", H, f"Clay, $m_v$ = {mv:g} m²/MN"), ("rock", None, "Rock")])

    def summed(faces: Numbers, share: float = 0.5) -> float:
        thick = np.diff(faces)
        z = np.asarray(faces)[:-1] + share * thick
        return float(np.sum(mv / 1000 * stress.two_to_one(q=load, B=B, L=B, z=z) * thick))

    faces = [0, B / 2, 1.5 * B, 3 * B, H]
    right, thin = summed(faces), mv / 1000 * load * B * H / (B + H)
    rows = steps(*(
        rf"From {top:g} to {base:g} m: $z = {(top + base) / 2:g}$ m, $\Delta\sigma = "
        f"{load * (B / (B + (top + base) / 2)) ** 2:.1f}$ kPa and $s = "
        f"{summed([top, base]) / mm:.1f}$ mm"
        for top, base in pairwise(faces)
    ))
    s = q.judgement(
        "a", "What consolidation settlement do you find?", right, "mm",
        accept=(0.9 * thin, 1.03 * thin),
        too_low="That misses over a tenth of the settlement. Make the sublayers thinnest just "
                "under the footing, where Δσ changes fastest, and go all the way to the rock.",
        too_high="That is more than even very thin sublayers give. Take Δσ at the middle of each.",
        hints=["Δσ falls fastest just under the footing. Where should the thin sublayers go?",
               "Start with one about B/2 thick, and let each be up to twice the last.",
               "Add up m_v Δσ H, with Δσ at the middle of each sublayer and m_v in m²/kN."],
        slips={"That treats the clay as one layer, but very little stress reaches its middle.":
               summed([0, H]),
               "That uses two equal sublayers. The upper is far too thick.": summed([0, H / 2, H]),
               "That uses three equal sublayers. Make the top one thinner.":
               summed(np.linspace(0, H, 4)),
               "That takes Δσ at the top of each sublayer. Use its middle.": summed(faces, 0),
               "That leaves m_v in m²/MN. Divide it by 1,000.": lambda s: 1000 * s,
               "That gives all the clay the full pressure. It spreads with depth.":
               mv / 1000 * load * H},
        solution=steps(
            r"Make the sublayers thinnest at the top. At the middle of each, find $\Delta\sigma = "
            rf"{load:g} \times {B:g}^2/({B:g} + z)^2$ and then $s = m_v\,\Delta\sigma\,H$.",
            f"{rows}",
            f"The sum is {r(right / mm)} mm. Very thin sublayers give {r(thin / mm)} mm.",
        ),
        sensible=(28, 125),
    )
    method(q, "a", "The clay is divided into sublayers that are thinnest at the top.",
           "The increase in stress is found at the middle of each.",
           "Each sublayer's settlement is found, and they are added.")
    q.number(
        "b", "By your result, what net pressure would keep the settlement to 25 mm?",
        load * 25 * mm / s, "kPa",
        hints=["With one m_v, settlement is in proportion to the pressure."],
        slips={"That ratio is upside down. Less settlement needs less pressure.":
               load * s / (25 * mm),
               "That is the pressure to take off. Give what is left.": load * (1 - 25 * mm / s),
               "That gives all the clay the full pressure. Scale your own settlement.":
               25 / mv / H},
        solution=steps(
            "With one $m_v$, settlement is proportional to pressure.",
            rf"$q = {load:g} \times 25/{r(s / mm)}$ $= {r(load * 25 * mm / s)}$ kPa",
        ),
        sensible=(25, 85),
    )


def _second_store(draw: Draw) -> dict[str, float]:
    return {"H": draw.step(3, 6, 0.5), "load": draw.step(60, 75, 5),
            "low": draw.step(85, 95, 5), "high": draw.step(135, 145, 5)}


@problem("07-give-a-range", "Give a range", _second_store, difficulty="routine")
def give_a_range(q: Writer, H: float, load: float, low: float, high: float) -> None:
    e0, Cs, Cc, sigma0, final = 1.15, 0.093, 0.44, 50, 50 + load
    q.say(
        f"A wide warehouse will add {load:g} kPa to {H:g} m of Wallaceburg clay, with e_0 = "
        f"{e0:g}, C_s = {Cs:g} and C_c = {Cc:g}. At its middle σ′_0 = {sigma0:g} kPa. You judge "
        f"that the preconsolidation pressure lies between {low:g} and {high:g} kPa. Treat the clay "
        "as one layer."
    )
    solids = H / (1 + e0)

    def legs(sigma_p: float, end: float = final) -> float:
        return solids * (Cs * math.log10(sigma_p / sigma0) + Cc * math.log10(end / sigma_p))

    most, least = legs(low), legs(final)
    q.number(
        "a", "What is the most that the warehouse might settle?", most, "mm",
        hints=["Which end of the range puts more of the path on the steep slope?",
               f"Follow C_s from {sigma0:g} to {low:g} kPa, and C_c from there to {final:g}."],
        slips={"That uses the highest preconsolidation pressure. The lowest gives the most "
               "settlement.": least,
               "That uses the middle of the range. The lowest preconsolidation pressure gives the "
               "most settlement.": legs(min((low + high) / 2, final)),
               "That uses C_c all the way, but up to σ′_p the clay follows C_s.": legs(sigma0),
               "That is the part past σ′_p alone. Add the part along C_s.": most - legs(low, low),
               "That adds the load to σ′_p. The clay starts at σ′_0.": legs(low, low + load),
               _AS_FINAL: legs(low, load), _LN: most * math.log(10), _NO_VOIDS: most * (1 + e0),
               _HALF: most / 2},
        logarithm=True,
        solution=steps(
            rf"$\sigma'_f = 50 + {load:g}$ $= {final:g}$ kPa. The lowest $\sigma'_p$ gives the "
            "most settlement.",
            rf"$\Delta e_1 = {Cs:g} \log_{{10}}({low:g}/50)$ $= {legs(low, low) / solids:.4f}$",
            rf"$\Delta e_2 = {Cc:g} \log_{{10}}({final:g}/{low:g})$ $= "
            f"{(most - legs(low, low)) / solids:.4f}$",
            rf"$s_c = \dfrac{{{H:g}}}{{1 + {e0:g}}} \times {most / solids:.4f}$ $= {r(most)}$ m, "
            f"which is {r(most / mm)} mm.",
        ),
        sensible=(70, 270),
    )
    q.number(
        "b", "What is the least that it might settle?", least, "mm",
        hints=["Take the other end of the range. Does the clay still reach its preconsolidation "
               "pressure?"],
        slips={_BOTH_LEGS: legs(high),
               "That goes all the way to σ′_p. This load stops short of it.": legs(high, high),
               "That uses the lowest preconsolidation pressure. The highest gives the least "
               "settlement.": most,
               "That uses C_c, but the final stress is still below σ′_p.": legs(sigma0),
               _AS_FINAL: legs(load, load), _LN: least * math.log(10),
               _NO_VOIDS: least * (1 + e0), _HALF: least / 2},
        logarithm=True,
        solution=steps(
            rf"With $\sigma'_p = {high:g}$ kPa, the final stress is below $\sigma'_p$. So use only "
            "$C_s$.",
            rf"$\Delta e = {Cs:g} \log_{{10}}({final:g}/50)$ $= {least / solids:.4f}$",
            rf"$s_c = \dfrac{{{H:g}}}{{1 + {e0:g}}} \times {least / solids:.4f}$ $= {r(least)}$ m, "
            f"which is {r(least / mm)} mm.",
        ),
        sensible=(40, 110),
    )


@problem("07-derive-the-settlement", "Derive the settlement formula", difficulty="concept")
def derive_the_settlement(q: Writer) -> None:
    q.say("A layer of overconsolidated clay has a thickness H and a void ratio e_0. A wide load "
          "raises its effective stress from σ′_0 to σ′_f, which is above σ′_p.")
    q.written(
        "a", "Sketch its path on a plot of e against log σ′, and derive its final settlement.",
        hints=["Find the fall in void ratio on each straight part. Then turn it into a strain."],
        solution=steps(
            r"The path follows the slope $C_s$ from $\sigma'_0$ to $\sigma'_p$, and then $C_c$ to "
            r"$\sigma'_f$.",
            "Each fall in $e$ is the slope times the number of log cycles.",
            r"$\Delta e = C_s \log_{10}\dfrac{\sigma'_p}{\sigma'_0} + C_c "
            r"\log_{10}\dfrac{\sigma'_f}{\sigma'_p}$",
            r"The load is wide, so the clay compresses only vertically, and its strain is $\Delta "
            "e/(1 + e_0)$.",
            r"Settlement is strain times thickness: $s_c = \dfrac{H}{1 + e_0}\,\Delta e$",
        ),
    )
    q.scheme("a", "The sketch has a gentle slope C_s up to σ′_p, and a steep slope C_c after it.",
             "The first fall is C_s log₁₀(σ′_p/σ′_0).", "The second fall is C_c log₁₀(σ′_f/σ′_p).",
             "The strain is Δe/(1 + e_0), and the settlement is the strain times H.")
    q.construction("a", "final_settlement.three_paths")


def _under_fill(draw: Draw) -> dict[str, float]:
    return {"load": draw.step(30, 70, 5), "top": draw.step(10, 20, 2),
            "Cc": draw.step(0.3, 0.5, 0.02), "e0": draw.step(1.1, 1.5, 0.05)}


@problem("07-python-sublayers", "Python: eight sublayers", _under_fill, difficulty="routine")
def python_sublayers(q: Writer, load: float, top: float, Cc: float, e0: float) -> None:
    q.say(f"A wide fill adds {load:g} kPa to 8 m of normally consolidated clay, with C_c = {Cc:g} "
          f"and e_0 = {e0:g}. At z metres below the top of the clay, σ′_0 = {top:g} + 7z kPa. "
          "Write a Python function that returns the settlement of one sublayer, from the z of its "
          "middle and its thickness.")

    def settles(z: Numbers, H: float) -> float:
        before = top + 7 * np.asarray(z)
        return float(np.sum(H / (1 + e0) * Cc * np.log10((before + load) / before)))

    one, z = settles(4, 8), np.arange(8)
    q.number(
        "a", "Test your function on the whole clay as one layer. What does it give?", one, "mm",
        tolerance=0.005, figures=3, logarithm=True,
        hints=["Start with: def sublayer(z, H):", "Call it with z=4 and H=8."],
        slips={_LN: one * math.log(10), _NO_VOIDS: one * (1 + e0), _HALF: one / 2,
               "That takes the stress at the base of the clay. Use its middle.": settles(8, 8)},
        solution=steps(
            "The first line of the function is: def sublayer(z, H):",
            f"The next line is: before = {top:g} + 7 * z",
            f"The last is: return 1000 * H / {1 + e0:g} * {Cc:g} * log10((before + {load:g}) / "
            "before)",
            f"Then print(sublayer(z=4, H=8)) gives {r(one / mm)} mm.",
        ),
        sensible=(190, 900),
    )
    total = settles(z + 0.5, 1)
    q.number(
        "b", "Now loop over eight sublayers, each 1 m thick. What is the total?", total, "mm",
        tolerance=0.005, figures=3, logarithm=True,
        hints=["The middles are at z = 0.5, 1.5 and so on, to 7.5.",
               "Start a running total at zero, and add your function's result each time."],
        slips={"That keeps H = 8 m for every sublayer. Each is 1 m thick.": 8 * total,
               "That is only the last sublayer. Put total = 0 above the loop.": settles(7.5, 1),
               "That uses the base of each sublayer. Use its middle.": settles(z + 1, 1),
               "That uses the top of each sublayer. Use its middle.": settles(z, 1)},
        solution=steps(
            "Before the loop, write: total = 0",
            "Start the loop with: for z in [0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5]:",
            "In the loop, write: total = total + sublayer(z=z, H=1)",
            f"After the loop, print(total) gives {r(total / mm)} mm. One layer gave too little.",
        ),
        sensible=(200, 1000),
    )
