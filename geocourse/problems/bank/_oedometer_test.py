"""Problems on the oedometer test."""

import math
from typing import Any

import numpy as np

from geocourse import measured
from geocourse._text import rounded as r
from geocourse.formulas import correlations, oedometer
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import gram, mm

_LN = "That uses the natural logarithm. The indices are defined with log to base 10."
_MODULUS = "That is stress over strain, a modulus. m_v is the other way up."


def _specimen(draw: Draw) -> dict[str, float]:
    D, H0, Gs = draw.pick([63.5, 70, 75]), draw.pick([19, 20, 25]), draw.step(2.62, 2.78, 0.02)
    mass = draw.step(70, 170, 0.5)
    Hs = oedometer.height_of_solids(dry_mass=mass * gram, Gs=Gs, diameter=D * mm) / mm
    draw.require(1.2 < H0 / Hs - 1 < 1.5 or 0.7 < H0 / Hs - 1 < 0.85)
    zero = draw.step(1, 3, 0.05)
    return {"D": D, "H0": H0, "Gs": Gs, "mass": mass, "zero": zero,
            "dial": round(zero + draw.step(1.8, 3.2, 0.01), 2)}


@problem("05-dial-to-void-ratio", "From the dial to a void ratio", _specimen, difficulty="routine")
def dial_to_void_ratio(
    q: Writer, D: float, H0: float, Gs: float, mass: float, zero: float, dial: float
) -> None:
    q.say(
        f"A specimen starts {H0:g} mm high in a ring {D:g} mm in diameter. After the test it is "
        f"dried, and weighs {mass:g} g. Its grains have G_s = {Gs:.2f}, and water has a density "
        "of 1 g/cm³.",
        f"The dial counts up as the specimen shortens. It read {zero:.2f} mm before the first "
        f"load, and {dial:.2f} mm at the end of the 200 kPa increment.",
    )
    right = oedometer.height_of_solids(dry_mass=mass * gram, Gs=Gs, diameter=D * mm)
    area = math.pi * (D / 10) ** 2 / 4
    Hs = q.number(
        "a", "What is the height of solids, H_s?", right, "mm", tolerance=0.01,
        hints=["Find the volume of the grains from their mass, and spread it over the ring's area.",
               "H_s = M_s/(G_s ρ_w A). Grams and centimetres give H_s in centimetres."],
        slips={"That takes the diameter as the radius. A = πD²/4.": right / 4,
               "G_s has been left out. The grains are G_s times as dense as water.": right * Gs,
               "That leaves π out of the area. A = πD²/4.": right * math.pi,
               "That puts the radius into πD²/4. Use the diameter there, or πR².": 4 * right,
               "That is the volume of the grains in cm³. Divide it by the ring's area.":
               mass / Gs * mm,
               "That is the height of the voids. The solids are the rest.": H0 * mm - right},
        solution=steps(
            rf"Work in grams and centimetres: $A = \pi \times {D / 10:g}^2/4$ $= {area:.2f}$ cm²",
            rf"$H_s = \dfrac{{M_s}}{{G_s\,\rho_w A}}$ $= \dfrac{{{mass:g}}}{{{Gs:.2f} \times 1 "
            rf"\times {area:.2f}}}$ $= {right * 100:.3f}$ cm",
            f"That is {right / mm:.2f} mm.",
        ),
        sensible=(7, 15),
    ) / mm
    e0 = q.number(
        "b", "What was the void ratio at the start?", H0 / Hs - 1,
        hints=["The voids take up all of the height that the solids do not."],
        slips={"That is the porosity, voids over the whole height. A void ratio divides by the "
               "solids.": 1 - Hs / H0,
               "That is 1 + e_0. Take the solids out of the height first.": H0 / Hs,
               "That is solids over voids. A void ratio is voids over solids.": Hs / (H0 - Hs),
               "That takes the first dial reading off the height. Only changes in the dial reading "
               "matter.":
               (H0 - zero) / Hs - 1,
               "That is the height of the voids. Divide it by H_s.": H0 - Hs},
        solution=steps(
            rf"$e_0 = \dfrac{{H_0 - H_s}}{{H_s}}$ $= \dfrac{{{H0:g} - {Hs:.2f}}}{{{Hs:.2f}}}$ $= "
            f"{H0 / Hs - 1:.3f}$",
        ),
        sensible=(0.6, 1.6),
    )
    moved = dial - zero
    q.number(
        "c", "What is the void ratio under 200 kPa?", e0 - moved / Hs,
        hints=["How far has the dial moved?", "Δe = ΔH/H_s, and the void ratio falls."],
        slips={"That takes the dial reading as the compression. The dial did not start at zero.":
               e0 - dial / Hs,
               "That subtracts the strain, ΔH/H_0. A change in void ratio is ΔH/H_s.":
               e0 - moved / H0,
               "That is the fall in void ratio. Take it from e_0.": moved / Hs,
               "That adds the change. The specimen is shorter, so its void ratio has fallen.":
               e0 + moved / Hs,
               "That is 1 + e. Take the solids out of the height first.": 1 + e0 - moved / Hs,
               "That is the porosity. Divide the voids by the solids, not by the whole height.":
               1 - Hs / (H0 - moved),
               "That shrinks e in proportion to the height. All of ΔH comes out of the voids.":
               e0 * (1 - moved / H0)},
        solution=steps(
            rf"The compression is the change in the dial: $\Delta H = {dial:.2f} - {zero:.2f}$ $= "
            f"{moved:.2f}$ mm",
            rf"$\Delta e = \Delta H/H_s$ $= {moved:.2f}/{Hs:.2f}$ $= {moved / Hs:.3f}$",
            f"$e = {e0:.3f} - {moved / Hs:.3f}$ $= {e0 - moved / Hs:.3f}$",
        ),
        sensible=(0.35, 1.4),
    )


def _increment(draw: Draw) -> dict[str, float]:
    e1 = draw.step(0.75, 1.3, 0.005)
    return {"sigma1": draw.pick([50, 100, 150, 200]), "e1": e1,
            "e2": round(e1 - draw.step(0.085, 0.16, 0.001), 3)}


@problem("05-one-increment", "Three measures of one increment", _increment, difficulty="routine")
def one_increment(q: Writer, sigma1: float, e1: float, e2: float) -> None:
    sigma2, fall = 2 * sigma1, e1 - e2
    q.say(
        f"When the load on a specimen is raised from {sigma1:g} to {sigma2:g} kPa, its void ratio "
        f"falls from {e1:.3f} to {e2:.3f}. Both points lie on the virgin line."
    )
    step = {"e1": e1, "e2": e2, "sigma1": sigma1, "sigma2": sigma2}
    av = q.number(
        "a", "What is the coefficient of compressibility, a_v?",
        oedometer.compressibility(**step), "m²/kN",
        hints=["It is the fall in void ratio for each kilopascal that was added."],
        slips={"That divides by the final stress. Divide by the change in stress.": fall / sigma2,
               "That is m_v. For a_v, do not divide by 1 + e.": fall / sigma1 / (1 + e1),
               "That is upside down. The fall in void ratio goes on top.": sigma1 / fall,
               "That divides by the average stress. Divide by the change in stress.":
               fall / (1.5 * sigma1),
               "That is C_c. For a_v, divide by the change in stress, with no logarithm.":
               fall / math.log10(2)},
        solution=steps(
            rf"$a_v = \dfrac{{e_1 - e_2}}{{\sigma'_2 - \sigma'_1}}$ $= \dfrac{{{e1:.3f} - "
            f"{e2:.3f}}}{{{sigma2:g} - {sigma1:g}}}$ $= {fall / sigma1:.6f}$ m²/kN",
        ),
        sensible=(3e-4, 4e-3),
    )
    mv = av / (1 + e1)
    q.number(
        "b", "What is the coefficient of volume compressibility, m_v, based on the specimen at "
        "the start of the increment?", mv, "m²/MN",
        hints=["m_v = a_v/(1 + e), with the void ratio at the start of the increment.",
               "1 m²/kN is 1,000 m²/MN."],
        slips={"That is a_v. To make it a strain, divide by 1 + e.": av,
               "That divides by 1 + e at the end of the increment. Use the start.": av / (1 + e2),
               "That divides by e, which is only the voids. The whole volume is 1 + e.": av / e1,
               _MODULUS: 1e-6 / mv,
               "That multiplies by 1 + e. Divide by it.": av * (1 + e1),
               "That is the strain. Divide it by the added stress.": mv * sigma1,
               "That divides by 1 + the average void ratio, as some books do. Here use the "
               "start.": av / (1 + (e1 + e2) / 2)},
        solution=steps(
            rf"$m_v = \dfrac{{a_v}}{{1 + e_1}}$ $= \dfrac{{{av:.6f}}}{{1 + {e1:.3f}}}$ $= "
            f"{mv:.6f}$ m²/kN",
            f"Multiply by 1,000 to get {r(1000 * mv)} m²/MN.",
        ),
        sensible=(0.15, 2),
    )
    Cc = oedometer.compression_index(**step)
    q.number(
        "c", "What is the compression index, C_c?", Cc,
        hints=["It is the fall in void ratio for each tenfold rise in stress.",
               "Divide the fall by log₁₀(σ′_2/σ′_1). In Python that is log10, not log."],
        slips={_LN: fall / math.log(2),
               "That takes the logarithm of the difference between the stresses. It needs the "
               "logarithm of their ratio.": fall / math.log10(sigma1),
               "That is the fall over one doubling. Divide it by log₁₀ 2.": fall,
               "That multiplies by the logarithm. Divide by it.": fall * math.log10(2),
               "That divides by the ratio of the stresses. Take its logarithm first.": fall / 2,
               "That divides one logarithm by the other. Take the logarithm of the ratio.":
               fall * math.log(sigma1) / math.log(sigma2),
               "That is C_c/(1 + e), a strain. C_c itself is a fall in void ratio.":
               Cc / (1 + e1)},
        solution=steps(
            rf"$\log_{{10}}({sigma2:g}/{sigma1:g}) = 0.301$",
            rf"$C_c = \dfrac{{{e1:.3f} - {e2:.3f}}}{{0.301}}$ $= {r(Cc)}$",
        ),
        sensible=(0.25, 0.55),
        logarithm=True,
    )


def _wet(draw: Draw) -> dict[str, float]:
    return {"w": draw.step(24, 34, 0.2), "Gs": draw.step(2.62, 2.78, 0.02),
            "H": draw.step(15.2, 17, 0.05)}


@problem("05-work-backwards", "No dry mass", _wet)
def work_backwards(q: Writer, w: float, Gs: float, H: float) -> None:
    q.say(
        f"A specimen went into the ring 20 mm high. It came out {H:.2f} mm high and saturated, and "
        f"a piece of it then had a water content of {w:g}%. Its grains have G_s = {Gs:.2f}. "
        "Nobody dried and weighed the whole specimen."
    )
    right = oedometer.void_ratio_from_water(w=w / 100, Gs=Gs)
    e = q.number(
        "a", "What was the void ratio at the end?", right,
        hints=["In a saturated soil the voids hold nothing but water: e = w G_s."],
        slips={"That is the water content, a ratio of masses. Multiply by G_s for volumes.":
               w / 100,
               "That divides by G_s. For a saturated soil, e = w G_s.": w / 100 / Gs,
               "That is the porosity, e/(1 + e). The void ratio is w G_s itself.":
               right / (1 + right),
               "That is 1 + e. The void ratio is w G_s itself.": 1 + right},
        solution=steps(
            "The specimen is saturated. Write $w$ as a fraction.",
            rf"$e = w G_s$ $= {w / 100:.3f} \times {Gs:.2f}$ $= {right:.3f}$",
        ),
        sensible=(0.6, 1),
    )
    Hs = H / (1 + e)
    q.number(
        "b", "What was the void ratio at the start?", 20 / Hs - 1,
        hints=["One height stayed the same throughout. Find it from the final state.",
               "H = H_s (1 + e), at the end and at the start."],
        slips={"That scales the void ratio with the height. Only the voids shrank: it is 1 + e "
               "that is proportional to the height.": e * 20 / H,
               "That pairs the final void ratio with the first height. H_s is the final height "
               "over 1 + e.": e + (20 - H) * (1 + e) / 20,
               "That is 1 + e_0. Take the solids out of the height first.": 20 / Hs,
               "That is the fall in void ratio during the test. Add the final void ratio.":
               (20 - H) / Hs,
               "That adds the strain to e. A change in void ratio is ΔH/H_s.": e + (20 - H) / 20,
               "That takes H_s as H/e. The whole height is H_s (1 + e).": 20 * e / H - 1},
        solution=steps(
            rf"From the end of the test, $H_s = \dfrac{{H}}{{1 + e}}$ $= \dfrac{{{H:.2f}}}{{1 + "
            f"{e:.3f}}}$ $= {Hs:.2f}$ mm",
            "The height of solids was the same at the start.",
            rf"$e_0 = \dfrac{{20 - {Hs:.2f}}}{{{Hs:.2f}}}$ $= {20 / Hs - 1:.3f}$",
        ),
        sensible=(0.85, 1.65),
    )


_LOADS = [25, 50, 100, 200, 400, 800, 200, 50]


def _test(draw: Draw) -> dict[str, Any]:
    Cc = draw.step(0.3, 0.5, 0.01)
    test = oedometer.simulated_curve(
        stress=_LOADS, e0=draw.step(1.1, 1.4, 0.01), Cc=Cc, Cs=draw.step(0.05, 0.08, 0.002),
        sigma_p=draw.step(60, 100, 5),
    )
    return {"e": [round(e, 3) for e in test.e.tolist()],
            "LL": round(10 + Cc / 0.009) + draw.step(-6, 10, 1)}


@problem("05-check-the-laboratory", "Check the laboratory's figure", _test)
def check_the_laboratory(q: Writer, e: list[float], LL: float) -> None:
    Cc, Cs = (e[3] - e[5]) / math.log10(4), (e[7] - e[5]) / math.log10(16)
    reported = (e[3] - e[5]) / math.log(4)
    q.say(
        f"These simulated readings are in test order, for a natural clay with a liquid limit of "
        f"{LL:g}%. The report that came with them says C_c = {reported:.2f}.",
        Table({"σ′ (kPa)": _LOADS, "e": e}, {"e": ".3f"}),
    )
    q.chart("stress_history.paper", stress=_LOADS, e=e)
    guess = correlations.compression_index(LL=LL / 100)
    q.number(
        "a", "What C_c would you expect from Skempton's rule for undisturbed clay?", guess,
        hints=["C_c = 0.009 (LL − 10), with LL in per cent."],
        slips={"That is the rule for remoulded clay, with 0.007.": 0.007 * (LL - 10),
               "The 10 has not been taken off the liquid limit.": 0.009 * LL,
               "That takes the liquid limit as a fraction. The rule needs it in per cent.":
               0.009 * (LL / 100 - 10)},
        solution=steps(
            rf"$C_c \approx 0.009\,(LL - 10) = 0.009 \times ({LL:g} - 10)$ $= {r(guess)}$",
            "That is far above the value in the report.",
        ),
        sensible=(0.2, 0.65),
    )
    from_100 = (e[2] - e[5]) / math.log10(8)  # by eye, the curve may look straight from here
    q.number(
        "b", "What is C_c, from the straight part of the loading curve?", Cc,
        tolerance=max(0.03, 1.005 - from_100 / Cc),
        hints=["Leave out the flat start and the bend. The curve is straight from 200 kPa.",
               "C_c = (e_1 − e_2)/log₁₀(σ′_2/σ′_1)."],
        slips={"That is the report's figure, and the report's mistake: the natural logarithm. "
               "Use log to base 10.": reported,
               "That line starts at the first reading, so it includes the flat part before the "
               "bend. Use the straight part only.": (e[0] - e[5]) / math.log10(32),
               "That line starts at 50 kPa, before the bend. Use the straight part only.":
               (e[1] - e[5]) / math.log10(16),
               "That is the fall from 200 to 800 kPa. Divide it by the log cycles.": e[3] - e[5],
               "That is the fall over one doubling. Divide it by log₁₀ 2.": e[4] - e[5],
               "That takes the 200 kPa reading on the way down. Use the first loading.":
               (e[6] - e[5]) / math.log10(4)},
        solution=steps(
            "The loading curve is straight from 200 to 800 kPa.",
            rf"$C_c = \dfrac{{{e[3]:.3f} - {e[5]:.3f}}}{{\log_{{10}}(800/200)}}$ $= {r(Cc)}$",
            "The report is 2.3 times too small, so it probably used the natural logarithm.",
        ),
        sensible=(0.28, 0.52),
        logarithm=True,
    )
    q.number(
        "c", "What is C_s, from the two ends of the unloading curve?", Cs, tolerance=0.03,
        hints=["Unloading starts at the greatest load, 800 kPa, and ends at the last reading."],
        slips={_LN: Cs / math.log(10),
               "That takes the 50 kPa reading on the way up. Use the last row.":
               (e[1] - e[5]) / math.log10(16),
               "That leaves out the first unloading step. Start from 800 kPa.":
               (e[7] - e[6]) / math.log10(4),
               "That is the first unloading step alone. Go on to the last row.":
               (e[6] - e[5]) / math.log10(4),
               "That is the flat start of the loading curve. Use the unloading, from 800 kPa.":
               (e[0] - e[1]) / math.log10(2),
               "That is the rise in void ratio. Divide it by the log cycles.": e[7] - e[5],
               "That counts the log cycles from 200 kPa only. Unloading runs from 800 to 50.":
               2 * Cs},
        solution=steps(
            "Unloading starts at 800 kPa and ends at the last reading.",
            rf"$C_s = \dfrac{{{e[7]:.3f} - {e[5]:.3f}}}{{\log_{{10}}(800/50)}}$ $= {r(Cs)}$",
        ),
        sensible=(0.04, 0.09),
        logarithm=True,
    )


def _yard(draw: Draw) -> dict[str, float]:
    numbers = {"H": draw.step(3, 6, 0.5), "h": draw.step(17.5, 19, 0.1),
               "moved": draw.step(0.5, 0.9, 0.01), "allowed": draw.step(100, 200, 10),
               "gamma": draw.step(18, 21, 0.5)}
    strain = numbers["allowed"] * mm / numbers["H"]
    draw.require(0.7 < strain / (numbers["moved"] / numbers["h"]) < 0.98)
    return numbers


@problem("05-how-much-fill", "How much fill?", _yard, difficulty="design")
def how_much_fill(
    q: Writer, H: float, h: float, moved: float, allowed: float, gamma: float
) -> None:
    q.say(
        f"A yard is to be raised with a wide fill of unit weight {gamma:g} kN/m³, over {H:g} m of "
        f"clay. Its pipes can take {allowed:g} mm of settlement. The effective stress at the "
        "middle of the clay is now 50 kPa.",
        f"A specimen from there was {h:.1f} mm high under 50 kPa, and shortened by a further "
        f"{moved:.2f} mm under 100 kPa. Take m_v as constant over that range.",
    )
    q.sketch("ground.section", load="Wide fill", points=[(2 + H / 2, "Specimen")],
             layers=[("sand", 2, "Sand"), ("clay", H, "Clay"), ("gravel", None, "Gravel")])
    right = moved / h / 50
    mv = q.number(
        "a", "What is m_v?", right, "m²/MN",
        hints=["You need no void ratio: m_v is the strain for each kilopascal.",
               "m_v = (ΔH/H)/Δσ′, and 1 m²/kN is 1,000 m²/MN."],
        slips={"That divides by the final stress. Divide by the change in stress.": right / 2,
               "That is the strain. Divide it by the stress that was added.": right * 50,
               "That uses the compression, not the strain. Divide by the height.": right * h,
               _MODULUS: 1e-6 / right,
               "That divides by 20 mm. Use this specimen's height under 50 kPa.": moved / 20 / 50,
               "That divides by the height at the end of the increment. Use the start.":
               moved / (h - moved) / 50},
        solution=steps(
            f"The strain is ${moved:.2f}/{h:.1f} = {moved / h:.4f}$",
            f"$m_v = {moved / h:.4f}/(100 - 50)$ $= {right:.6f}$ m²/kN, which is {r(1000 * right)} "
            "m²/MN.",
        ),
        sensible=(0.5, 1.1),
    )
    most = allowed * mm / (mv * H * gamma)
    example = math.floor(most * 10) / 10
    fill = q.design(
        "b", "Choose a thickness of fill. The client wants at least 90% of the most that is safe.",
        example, "m", accept=(0.9 * most, 1.01 * most),
        too_low="That is safe, but the yard could be higher. Work from s_c = m_v Δσ′ H.",
        too_high="The yard would settle more than is allowed. Find Δσ′ from s_c = m_v Δσ′ H, with "
                 "the clay's whole thickness. Divide it by the fill's unit weight, and round down.",
        hints=["The layer strains as the specimen does: s_c = m_v Δσ′ H.",
               "Find the Δσ′ that gives the allowed settlement, and divide by the unit weight."],
        solution=steps(
            r"Rearrange $s_c = m_v\,\Delta\sigma' H$.",
            rf"$\Delta\sigma' = \dfrac{{{allowed / 1000:g}}}{{{mv:.6f} \times {H:g}}}$ $= "
            f"{r(most * gamma)}$ kPa",
            f"That is ${r(most * gamma)}/{gamma:g} = {most:.2f}$ m of fill. Round down, to "
            f"{example:g} m.",
        ),
        sensible=(1.4, 2.8),
    )
    s = mv * gamma * fill * H
    q.number(
        "c", "How far will the yard settle under the fill that you chose?", s, "mm",
        hints=["Δσ′ is the fill's unit weight times your thickness."],
        slips={"That uses the final stress. Only the added stress causes new settlement.":
               mv * (50 + gamma * fill) * H,
               "That takes half of the clay. The middle represents the whole thickness.": s / 2,
               "That takes the fill's thickness as the stress. Multiply by its unit weight.":
               s / gamma,
               "That takes the fill's thickness as H. It is the clay that compresses.":
               s * fill / H,
               "That uses the test's 50 kPa. Use the weight of your own fill.": mv * 50 * H},
        solution=steps(
            rf"$\Delta\sigma' = {gamma:g} \times {fill:g}$ $= {gamma * fill:.1f}$ kPa",
            rf"$s_c = {mv:.6f} \times {gamma * fill:.1f} \times {H:g}$ $= {r(s)}$ m, which is "
            f"{r(s / mm)} mm.",
        ),
        sensible=(90, 200),
    )


@problem("05-who-carries-the-load", "Who carries the load?", difficulty="concept")
def who_carries_the_load(q: Writer) -> None:
    q.say("A saturated specimen has come to rest under 100 kPa. The load is raised to 200 kPa.")
    q.choice(
        "a", "What are the stresses at the middle of the specimen a moment later?",
        {
            "Effective stress 100 kPa, excess pore pressure 100 kPa": "No water has left, so the "
            "grains carry what they did before, and the water takes all that was added.",
            "Effective stress 200 kPa, no excess pore pressure": "That is the state next morning. "
            "The grains can take more only by moving closer, and water must leave first.",
            "No effective stress, excess pore pressure 200 kPa": "The grains were already carrying "
            "the first 100 kPa, and nothing has taken it from them.",
            "Effective stress 150 kPa, excess pore pressure 50 kPa": "They will share it like that "
            "for an instant later on. How far has the spring shortened so far?",
        },
        hints=["Think of the spring and cylinder. Has any water left yet?"],
    )
    q.choice(
        "b", "On the virgin line, this doubling shortens the specimen by 1.0 mm. About how much "
        "will the next, from 200 to 400 kPa, shorten it?",
        {
            "1.0 mm": "Equal ratios of stress give equal falls in void ratio, and each fall is "
            "ΔH/H_s. So m_v has nearly halved.",
            "2.0 mm": "That would be so if m_v were constant. On which kind of axis is the virgin "
                      "line straight?",
            "0.5 mm": "The clay is about twice as stiff, but twice as much stress is being added.",
            "4.0 mm": "On the virgin line, clay grows stiffer as it compresses, not softer.",
        },
        hints=["Write the fall in void ratio in terms of C_c, for each of the two increments."],
    )


def _store(draw: Draw) -> dict[str, float]:
    if draw.revision == 1:
        sigma0, load = draw.step(55, 90, 5), draw.step(120, 220, 10)
    else:
        sigma0 = draw.pick([30, 35, 40, 55, 65, 80, 95, 120, 150, 180, 220, 260])
        load = 10 * round(sigma0 * draw.step(1.6, 2.8, 0.2) / 10)
    return {"sigma0": sigma0, "load": load, "H": draw.step(2, 4, 0.5)}


@problem("05-choose-mv", "Choose m_v from a real test", _store, revision=2)
def choose_mv(q: Writer, sigma0: float, load: float, H: float) -> None:
    stress, e, final = measured.kaolin.sigma[:8], measured.kaolin.e[:8], sigma0 + load
    q.say(
        f"A wide warehouse will add {load:g} kPa to {H:g} m of clay, whose middle now carries an "
        f"effective stress of {sigma0:g} kPa. Suppose that the clay is this kaolin. The readings "
        "are in test order, and no increment matches the site.",
        Table({"σ′ (kPa)": stress, "e": e}, {"σ′ (kPa)": "g", "e": ".3f"},
              note=f"Measured. {measured.kaolin.credit}."),
    )
    q.chart("stress_history.paper", stress=stress, e=e)

    def between(e1: float, e2: float, added: float = load) -> float:
        return (e1 - e2) / (1 + e1) / added

    e1, e2 = np.interp(np.log10([sigma0, final]), np.log10(stress[:5]), e[:5])
    # Readings joined on log paper or on ordinary paper, each end read to 0.01.
    ends = [(e1, e2), np.interp([sigma0, final], stress[:5], e[:5])]
    sound = [between(start + error, end - error) for start, end in ends for error in (-0.01, 0.01)]
    increments = zip(stress[:4], stress[1:], oedometer.curve(stress=stress, e=e).mv, strict=False)
    one_increment = {
        f"That is the increment from {low:g} to {high:g} kPa alone. Use the site's own two "
        "stresses.": value for low, high, value in increments
    }
    right = between(e1, e2)
    mv = q.judgement(
        "a", "What m_v would you use for this site?", right, "m²/MN",
        accept=(min(sound), max(sound)),
        too_low="That is stiffer than the clay is over the site's stresses. Read e from the curve "
                "at the first stress and at the last.",
        too_high="That is softer than the clay is over the site's stresses. Read e from the curve "
                 "at the first stress and at the last.",
        hints=["Between which two effective stresses will the clay in the ground move?",
               "Read e at both from the solid curve. Then m_v = Δe/((1 + e_1) Δσ′)."],
        slips={**one_increment,
               "That takes the warehouse's load as the final stress. Add it to the stress already "
               "there.": between(e1, np.interp(np.log10(load), np.log10(stress[:5]), e[:5]),
                                 load - sigma0),
               _MODULUS: lambda mv: 1e-6 / mv,
               "That is a_v. To make it a strain, divide by 1 + e.": lambda mv: mv * (1 + e1),
               "That is the strain. Divide it by the stress that is added.":
               lambda mv: mv * load / 1000},
        solution=steps(
            f"The stress rises from {sigma0:g} kPa to ${sigma0:g} + {load:g} = {final:g}$ kPa.",
            "Read the loading curve at those stresses, or interpolate on the log axis: $e_1 = "
            f"{e1:.3f}$ and $e_2 = {e2:.3f}$.",
            r"$m_v = \dfrac{e_1 - e_2}{(1 + e_1)\,\Delta\sigma'}$ $= "
            rf"\dfrac{{{e1 - e2:.3f}}}{{{1 + e1:.3f} \times {load:g}}}$ $= {right:.6f}$ m²/kN",
            f"That is {r(1000 * right)} m²/MN.",
        ),
        sensible=(0.1, 2),
    )
    method(q, "a", "The site's first and last effective stresses are used.",
           "The void ratio at each is read from the loading curve.",
           "The fall in void ratio is divided by 1 + e_1 and by the increase in stress.")
    q.construction("a", "stress_history.paper", stress=stress, e=e,
                   marked=[(sigma0, e1), (final, e2)])
    s = mv * load * H
    q.number(
        "b", "With your m_v, how far will the warehouse settle?", s, "mm",
        hints=["s_c = m_v Δσ′ H, with m_v in m²/kN."],
        slips={"That uses the final stress. Only the added stress causes new settlement.":
               mv * final * H,
               "That takes the warehouse's load as the final stress. It is all added stress.":
               mv * (load - sigma0) * H,
               "That takes half of the clay. The middle represents the whole thickness.": s / 2,
               "That divides by 1 + e again. It is in m_v already.": s / (1 + e1)},
        solution=steps(
            rf"$s_c = m_v\,\Delta\sigma' H$ $= {mv:.6f} \times {load:g} \times {H:g}$ $= {r(s)}$ m",
            f"That is {r(s / mm)} mm.",
        ),
        sensible=(100, 620),
    )


def _gauged(draw: Draw) -> dict[str, float]:
    return {"before": draw.step(60, 90, 10), "load": draw.step(110, 150, 10),
            "u": draw.step(25, 45, 10)}


@problem("05-share-the-load", "Part of the way there", _gauged, difficulty="routine")
def share_the_load(q: Writer, before: float, load: float, u: float) -> None:
    q.say(
        f"A clay is at rest under an effective stress of {before:g} kPa. A wide load adds "
        f"{load:g} kPa. Some time later a gauge in it reads an excess pore pressure of {u:g} kPa."
    )
    q.number(
        "a", "What is the effective stress at the gauge now?", before + load - u, "kPa",
        hints=["The grains keep what they had, and also take the part of the load that the water "
               "no longer carries."],
        slips={"That is only the increase. Add what the grains already carried.": load - u,
               "That is the end, when the water carries nothing. Take off what it still holds.":
               before + load,
               "That gives the grains the water's share. They have the rest.": before + u,
               "That adds the pore pressure. Take it off.": before + load + u,
               "That takes u from the old stress, and leaves out the load.": before - u},
        solution=steps(
            "The soil skeleton has the part of the load that the water no longer carries.",
            rf"$\Delta\sigma' = \Delta\sigma - u$ $= {load:g} - {u:g}$ $= {load - u:g}$ kPa",
            rf"$\sigma' = {before:g} + {load - u:g}$ $= {before + load - u:g}$ kPa",
        ),
        sensible=(120, 220),
    )


def _two_readings(draw: Draw) -> dict[str, float]:
    low, e1 = draw.pick([50, 100, 200]), draw.step(0.9, 1.4, 0.005)
    return {"low": low, "at": low * draw.pick([1.5, 1.8, 2.2]), "e1": e1,
            "e2": round(e1 - draw.step(0.2, 0.3, 0.005), 3)}


@problem("05-between-the-readings", "Between two readings", _two_readings, difficulty="routine")
def between_the_readings(q: Writer, low: float, at: float, e1: float, e2: float) -> None:
    high, fall = 4 * low, e1 - e2
    q.say(f"A test gives e = {e1:.3f} at {low:g} kPa, and e = {e2:.3f} at {high:g} kPa. Between "
          "these readings, the curve is straight on a logarithmic axis of stress.")
    share = math.log(at / low, 4)
    q.number(
        "a", f"What is the void ratio at {at:g} kPa, to three decimal places?", e1 - share * fall,
        tolerance=0, absolute=0.002, decimals=3,
        hints=["Find the fraction of the way along the log axis, from the first reading.",
               "That fraction is log₁₀(σ′/σ′_1) divided by log₁₀(σ′_2/σ′_1)."],
        slips={"That interpolates on a linear axis. Use the logarithms of the stress ratios.":
               e1 - (at - low) / (high - low) * fall,
               "That measures the fraction from the wrong end.": e2 + share * fall,
               "That does not divide by the whole distance, log₁₀(σ′_2/σ′_1).":
               e1 - math.log10(at / low) * fall,
               "That adds the change. The void ratio falls as the stress rises.": e1 + share * fall,
               "That is the fall in void ratio. Subtract it from the first reading.": share * fall},
        solution=steps(
            rf"$f = \dfrac{{\log_{{10}}({at:g}/{low:g})}}{{\log_{{10}}({high:g}/{low:g})}}$ $= "
            f"{share:.3f}$",
            rf"$e = {e1:.3f} - {share:.3f} \times ({e1:.3f} - {e2:.3f})$ $= "
            f"{e1 - share * fall:.3f}$",
        ),
        sensible=(0.7, 1.35),
    )
    q.construction("a", "oedometer_test.log_interpolation", stress=[low, high], e=[e1, e2], at=at)


@problem("05-derive-the-strain", "Derive the strain", difficulty="concept")
def derive_the_strain(q: Writer) -> None:
    q.written(
        "a", "With a phase diagram, show that a specimen in an oedometer has the strain "
             r"$\dfrac{\Delta H}{H_0} = \dfrac{\Delta e}{1 + e_0}$. State what you assume.",
        hints=["Write the first height, and the change in height, in terms of H_s."],
        solution=steps(
            "The ring keeps the area constant, so heights are proportional to volumes.",
            "The grains do not compress, so the height of solids $H_s$ is constant.",
            "The voids start with a height $e_0 H_s$, so $H_0 = H_s (1 + e_0)$.",
            r"Only the voids become smaller, so $\Delta H = H_s\,\Delta e$.",
            "Divide the second by the first, and $H_s$ cancels.",
        ),
    )
    q.scheme("a", "The clay cannot spread sideways, and the grains do not compress.",
             "The diagram shows heights H_s and e_0 H_s, so H_0 = H_s (1 + e_0).",
             "All the compression comes from the voids, so ΔH = H_s Δe.",
             "Dividing one by the other cancels H_s.")
    q.construction("a", "oedometer_test.phases")
    q.written(
        "b", "Explain why each load in the test is left on for a day before the next is added.",
        hints=["What carries the new load at first? Which stress is plotted against e?"],
        solution="At first the water carries the new load, as excess pore pressure. Water must "
                 "flow out to the porous stones before the soil skeleton can carry it, and in clay "
                 "that is slow. After a day the excess pore pressure is zero. The pressure on the "
                 "cap is then the effective stress, which is the stress that decides the void "
                 "ratio.",
    )
    q.scheme("b", "The water carries a new load at first, and leaves a clay slowly.",
             "After a day u = 0, so the applied pressure equals the effective stress.")


def _many_loads(draw: Draw) -> dict[str, Any]:
    loads = [10, 20, 40, 60, 100, 150, 250, 400, 800]
    slopes = [draw.step(0.04, 0.08, 0.005) for _ in range(3)]
    slopes += [draw.step(0.25, 0.6, 0.01) for _ in range(5)]
    draw.require(max(slopes) > 1.08 * sorted(slopes)[-2] and slopes[-1] < max(slopes))
    e = draw.step(1.3, 1.6, 0.01) - np.cumsum([0, *np.diff(np.log10(loads)) * slopes])
    return {"loads": loads, "e": e.round(3)}


@problem("05-python-steepest", "Python: the steepest increment", _many_loads, difficulty="routine")
def python_steepest(q: Writer, loads: list[float], e: list[float]) -> None:
    q.say("Copy these simulated readings into two Python lists, called load (in kPa) and e.",
          ", ".join(f"{value:g}" for value in loads), ", ".join(f"{value:.3f}" for value in e))
    falls = -np.diff(e)
    slopes = falls / np.diff(np.log10(loads))
    i = int(slopes.argmax()) + 1
    q.number(
        "a", "Use a loop to print the slope of every increment on the logarithmic plot. What is "
             "the largest?", slopes.max(), logarithm=True,
        hints=["There are nine readings, so loop over i in [1, 2, 3, 4, 5, 6, 7, 8].",
               "Each slope is (e[i - 1] - e[i]) / log10(load[i] / load[i - 1])."],
        slips={"That is the last increment. Put print inside the loop, and look at them all.":
               slopes[-1],
               "That is the largest fall in e. Divide each fall by its log cycles.": falls.max(),
               _LN: slopes.max() / math.log(10),
               "That joins the first reading to the last. Start the loop at i = 1.":
               (e[0] - e[-1]) / math.log10(80)},
        solution=steps(
            "Start the loop with: for i in [1, 2, 3, 4, 5, 6, 7, 8]:",
            "In the loop, write: print((e[i - 1] - e[i]) / log10(load[i] / load[i - 1]))",
            rf"The largest is at i = {i}: $\dfrac{{{e[i - 1]:.3f} - "
            rf"{e[i]:.3f}}}{{\log_{{10}}({loads[i]:g}/{loads[i - 1]:g})}} = {r(slopes.max())}$",
        ),
        sensible=(0.28, 0.62),
    )
