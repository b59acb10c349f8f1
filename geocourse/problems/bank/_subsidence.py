"""Problems on pumping, swelling and collapse."""

import itertools
import math
from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas import terzaghi
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import mm


def _well(draw: Draw) -> dict[str, float]:
    return {"H": draw.step(6, 12, 1), "fall": draw.step(5, 12, 1), "sigma0":
            draw.step(110, 180, 10),
            "Cc": draw.step(0.25, 0.5, 0.05), "e0": draw.step(0.9, 1.3, 0.05)}


@problem("19-pumped-gravel", "Pumping from under a clay", _well, difficulty="routine")
def pumped_gravel(q: Writer, H: float, fall: float, sigma0: float, Cc: float, e0: float) -> None:
    q.say(
        f"A normally consolidated clay {H:g} m thick has C_c = {Cc:g}, e_0 = {e0:g} and "
        f"σ′_0 = {sigma0:g} kPa at its middle. Wells lower the head in the gravel under it by "
        f"{fall:g} m permanently. A river keeps the head in the sand above it unchanged."
    )
    q.sketch("ground.section", water=1, layers=[
        ("sand", round((sigma0 - 4 * H) / 9.5), "Sand: head unchanged"), ("clay", H, "Clay"),
        ("gravel", None, f"Gravel: head falls {fall:g} m")])
    added = q.number(
        "a", "In the end, how much has σ′ risen at the middle of the clay?", 9.81 * fall / 2, "kPa",
        hints=["The fall of head is zero at the top of the clay, and largest at its bottom."],
        slips={"That is at the bottom of the clay. At its top nothing changes.": 9.81 * fall,
               "That is the fall of head. Multiply by the unit weight of water.": fall / 2,
               "That is σ′ itself, not its rise.": sigma0 + 9.81 * fall / 2},
        solution=steps(
            f"The fall of head is 0 at the top and {fall:g} m at the bottom. The middle has the "
            "mean of these.",
            rf"$\Delta\sigma' = 9.81 \times (0 + {fall:g})/2 = {r(9.81 * fall / 2)}$ kPa",
        ),
        sensible=(20, 60),
    )
    per_cycle = H * Cc / (1 + e0)
    s = per_cycle * math.log10(1 + added / sigma0)
    q.number(
        "b", "Taking the clay as one layer, how far does the ground settle?", s, "mm",
        hints=["From here on it is lesson 7: s = H C_c/(1 + e_0) × log10(σ′_f/σ′_0)."],
        slips={"That uses the natural logarithm. It needs log10.": s * math.log(10),
               "The 1 + e_0 has been left out.": s * (1 + e0),
               "That uses half the thickness. All of the clay compresses.": s / 2,
               "That uses the rise at the bottom, not at the middle.":
               per_cycle * math.log10(1 + 9.81 * fall / sigma0),
               "That takes the rise for the final stress. Add σ′_0 to it.":
               per_cycle * abs(math.log10(added / sigma0))},
        logarithm=True,
        solution=steps(
            rf"$\sigma'_f = {sigma0:g} + {added:.1f} = {sigma0 + added:.1f}$ kPa",
            r"The clay is normally consolidated, so $s = \dfrac{H C_c}{1 + "
            r"e_0}\log_{10}\dfrac{\sigma'_f}{\sigma'_0}$.",
            rf"$s = \dfrac{{{H:g} \times {Cc:g}}}{{1 + "
            rf"{e0:g}}}\log_{{10}}\dfrac{{{sigma0 + added:.1f}}}{{{sigma0:g}}}$ m = {r(s / mm)} "
            "mm",
        ),
        sensible=(30, 650),
    )


def _aquitard(draw: Draw) -> dict[str, float]:
    given = {"H": draw.step(12, 24, 2), "k": draw.step(2, 6, 0.5), "Ss": draw.step(0.6, 1.5, 0.1),
             "fall": draw.step(10, 30, 2), "years": draw.step(10, 30, 5)}
    cv = given["k"] * 0.36525 / given["Ss"]
    draw.require(0.1 < cv * given["years"] / (given["H"] / 2) ** 2 < 0.17)
    return given


@problem("19-still-sinking", "How much is still to come?", _aquitard)
def still_sinking(q: Writer, H: float, k: float, Ss: float, fall: float, years: float) -> None:
    q.say(
        f"A clay {H:g} m thick has k = {k:g} × 10⁻⁶ m/day and S_s = {Ss:g} × 10⁻³ per metre. "
        f"The head at both faces fell quickly by {fall:g} m, {years:g} years ago, and has stayed "
        "there."
    )
    per_day = k * 1e-3 / Ss
    cv = q.number(
        "a", "What is c_v?", per_day * 365.25, "m²/yr",
        hints=["c_v = k/S_s. Then turn days into years."],
        slips={"That is in m²/day. Multiply by 365.": per_day,
               "S_s already includes γ_w: do not divide by it again.": per_day * 365.25 / 9.81,
               "That multiplies by γ_w. c_v is simply k/S_s.": per_day * 365.25 * 9.81},
        solution=steps(
            "Use $c_v = k/S_s$, and multiply by the days in a year.",
            rf"$c_v = \dfrac{{{k:g} \times 10^{{-6}} \times 365.25}}{{{Ss:g} \times 10^{{-3}}}} "
            f"= {r(per_day * 365.25)}$ m²/yr",
        ),
        sensible=(0.4, 4),
    )
    final, Tv = Ss * 1e-3 * H * fall, cv * years / (H / 2) ** 2
    U = terzaghi.average_degree(Tv)
    q.number(
        "b", "How much settlement is still to come?", final * (1 - U), "mm",
        hints=["The final settlement is S_s H Δh.", "Both faces drain, so H_dr = H/2."],
        slips={"That is what has happened so far. Take it from the final value.": final * U,
               "That is the whole settlement. Some has already happened.": final,
               "That takes the whole thickness as the drainage path. Both faces drain.":
               final * (1 - terzaghi.average_degree(Tv / 4)),
               "That uses T_v as if it were U.": final * (1 - Tv),
               "That multiplies by γ_w, which S_s already includes.": 9.81 * final * (1 - U),
               "That halves the fall. Here both faces have the whole of it.": final * (1 - U) / 2},
        solution=steps(
            rf"The final settlement is $S_s H \Delta h = {Ss / 1000:g} \times {H:g} \times "
            f"{fall:g}$ m = {r(final / mm)} mm.",
            f"Both faces drain, so H_dr = {H / 2:g} m.",
            rf"$T_v = {r(cv)} \times {years:g}/{H / 2:g}^2 = {Tv:.3f}$",
            rf"Below 60%, $U = \sqrt{{4T_v/\pi}}$. Here U = {U:.3f}.",
            rf"Still to come: $(1 - {U:.3f}) \times {r(final / mm)} = {r(final * (1 - U) / mm)}$ "
            "mm",
        ),
        sensible=(30, 700),
    )


def _town(draw: Draw) -> dict[str, Any]:
    knee, stiff, soft = draw.step(11, 19, 0.5), draw.step(1, 2, 0.25), draw.step(10, 16, 1)
    falls = range(2, 31, 2)
    beyond = {h: 1.5 * math.log1p(math.exp((h - knee) / 1.5)) for h in falls}  # a rounded corner
    bent = [stiff * h + (soft - stiff) * beyond[h] for h in falls]
    s, past = [round(value + draw.step(-2, 2, 1)) for value in bent], draw.step(6, 8, 1)
    if draw.revision == 1:
        return {"s": s, "past": past}
    step = draw.pick([0.5, 0.8, 1.2, 2, 3, 4])  # m between readings
    return {"s": s, "past": round(past * step / 2, 1), "step": step}


@problem("19-safe-drawdown", "How far may the head fall?", _town, revision=2)
def safe_drawdown(q: Writer, s: list[float], past: float, step: float = 2) -> None:
    fall, sunk = step * np.arange(1.0, 16), np.array(s)
    q.say(
        "These simulated levels show how a town settled as pumping lowered the head under it. "
        "Its clays are thin, so they consolidated without delay. New wells are planned on the "
        "same ground nearby, where the head has not yet fallen."
    )
    q.chart("subsidence.against_head", fall=fall, s=sunk * mm)
    # Where a line through the early readings meets one through the late, for each fair choice.
    early = [np.polyfit(fall[:n], sunk[:n], 1) for n in (3, 4, 5)]
    late = [np.polyfit(fall[-n:], sunk[-n:], 1) for n in (4, 5, 6)]
    knees = [(a[1] - b[1]) / (b[0] - a[0]) for a, b in itertools.product(early, late)]
    knee = q.judgement(
        "a", "At what fall of head do the clays yield?", round(float(np.median(knees)), 1), "m",
        accept=(min(knees) - step, max(knees) + step / 2),  # a reading lower is safe, and fair
        too_low="The readings there still lie on the first, flat line: the clays have not yielded.",
        too_high="By then the readings are on the steep line: the clays yielded earlier.",
        hints=["Draw one line through the flat readings, and another through the steep ones."],
        slips={"That is the last reading, long after the clays yielded.": fall[-1]},
        solution=f"The two straight lines meet at about {np.median(knees):.1f} m.",
        sensible=(2, 44),
    )
    method(q, "a", "A straight line is drawn through the readings before the bend.",
           "A second is drawn through those after it, to meet the first.")
    q.construction("a", "subsidence.against_head", fall=fall, s=sunk * mm, lines=True)
    stiff, soft = round(early[1][0], 1), round(late[1][0], 1)
    total = stiff * knee + soft * past
    q.number(
        "b", f"Take the two slopes as {stiff:.1f} and {soft:.1f} mm per metre. How far "
             "will the new "
        f"site settle, if its head falls {past:g} m further than your value?",
        total * mm, "mm",
        hints=["Use the flat slope up to your value, and the steep one beyond it."],
        slips={"That uses the steep slope all the way.": soft * (knee + past) * mm,
               "That uses the flat slope all the way.": stiff * (knee + past) * mm,
               "That leaves out the settlement before the clays yield.": soft * past * mm,
               "That has the slopes the wrong way round.": (soft * knee + stiff * past) * mm},
        solution=steps(
            rf"Up to {knee:g} m: ${stiff:.1f} \times {knee:g} = {stiff * knee:.1f}$ mm",
            rf"Beyond it: ${soft:.1f} \times {past:g} = {soft * past:.1f}$ mm",
            f"Add them: $s = {total:.0f}$ mm",
        ),
        sensible=(50, 190),
    )


@problem("19-heads-recover", "When the wells are shut", difficulty="concept")
def heads_recover(q: Writer) -> None:
    q.say("A city on thick clay has settled 2 m. It shuts its wells, and the heads recover fully.")
    q.choice(
        "a", "What does the ground do?",
        {"It stops sinking, and rises by a small part of the 2 m":
         "The clay was compressed along its virgin line, and swells back along the "
         "much flatter C_s.",
         "It rises by the whole 2 m, over as many years":
         "That needs a clay as soft in swelling as in first loading. It is far stiffer.",
         "It goes on to the settlement that the lowest heads would have given":
         "That needed the low heads to stay. With them gone, water flows back into the clay.",
         "It sinks faster, under the weight of the returning water":
         "The returning water raises the pore pressure, and so lowers the effective stress."},
        hints=["The effective stress falls again. Which line does a clay follow when it is "
               "unloaded?"],
    )


def _slab(draw: Draw) -> dict[str, Any]:
    swell = [draw.step(3.6, 5, 0.2), draw.step(2.2, 3, 0.2), draw.step(1.2, 1.8, 0.2),
             draw.step(0.4, 0.8, 0.2), 0]
    return {"swell": swell, "step": draw.pick([0.6, 0.75, 0.8])}


@problem("19-heave", "A slab on swelling clay", _slab)
def heave(q: Writer, swell: list[float], step: float) -> None:
    q.say(
        "Samples from under a slab were flooded, each under the stress that it will carry.",
        Table({"Depth (m)": step * np.arange(5), "Swell (%)": swell},
              {"Depth (m)": "g", "Swell (%)": "g"}),
    )
    strain = np.array(swell) / 100
    slices = (strain[:-1] + strain[1:]) / 2 * step
    working = "\n".join(
        rf"$({top:g} + {bottom:g})/2 \times {step / mm:g}/100 = {rise / mm:.2f}$ mm"
        for top, bottom, rise in zip(swell, swell[1:], slices, strict=False)
    )
    total = q.number(
        "a", "How far will the slab rise if the clay is wetted right through?", slices.sum(), "mm",
        hints=["The heave is the area under the plot of swell against depth."],
        slips={"That gives each slice the swell at its top. Use its mean.": strain.sum() * step,
               "That gives each slice the swell at its bottom. Use its mean.":
               strain[1:].sum() * step,
               "That gives the whole depth the surface's swell.": strain[0] * 4 * step,
               "That is one triangle. The swell does not fall in a straight line.":
               strain[0] * 2 * step,
               "That averages the five samples. The two at the ends count only half.":
               strain.mean() * 4 * step,
               "That takes the slices as 1 m thick.": slices.sum() / step},
        solution=steps(
            f"Each slice is {step / mm:g} mm thick. Multiply that by the mean of the swells at "
            "its top and bottom.",
            f"{working}",
            f"Add them: the slab rises {r(slices.sum() / mm)} mm.",
        ),
        sensible=(30, 70),
    )
    dug = slices[:2].sum()
    q.number(
        "b", f"How far, if the top {2 * step:g} m is replaced by gravel of the same weight?",
        total - dug, "mm", tolerance=0.03,
        hints=["Only the slices below the gravel are left."],
        slips={"That is the heave removed, not the heave left.": dug,
               "Half the depth is not half the heave: the top swells most.": total / 2,
               "That gives each slice the swell at its top. Use its mean.": strain[2:].sum() * step,
               "That removes only one slice.": total - slices[0]},
        solution=steps(
            f"The top two slices gave ${slices[0] / mm:.2f} + {slices[1] / mm:.2f} = "
            f"{dug / mm:.2f}$ mm.",
            f"That leaves ${total / mm:.2f} - {dug / mm:.2f} = {(total - dug) / mm:.2f}$ mm.",
            "Gravel lets water reach the clay below it, so expect all of this heave to happen.",
        ),
        sensible=(5, 20),
    )


def _loess(draw: Draw) -> dict[str, float]:
    e0 = draw.step(0.8, 1.05, 0.01)
    dry = round(e0 - draw.step(0.07, 0.1, 0.01), 2)
    return {"e0": e0, "dry": dry, "wet": round(dry - draw.step(0.05, 0.16, 0.01), 2),
            "H": draw.step(2, 4, 0.5)}


@problem("19-collapse", "A leak into loess", _loess)
def collapse(q: Writer, e0: float, dry: float, wet: float, H: float) -> None:
    q.say(
        f"A loess has e_0 = {e0:g}. Loaded to 200 kPa at its natural water content, it reaches "
        f"e = {dry:g}. Flooded under that load, it falls to e = {wet:g}."
    )
    strain = (dry - wet) / (1 + e0)
    potential = q.number(
        "a", "What is its collapse potential?", strain, "%",
        hints=["It is the strain that the flooding alone causes."],
        slips={"That includes the compression before flooding.": (e0 - wet) / (1 + e0),
               "That is the fall in void ratio. Divide by 1 + e_0.": dry - wet,
               "That divides by e_0, not by 1 + e_0.": (dry - wet) / e0,
               "That divides by 1 + e just before flooding. Use the natural e_0.":
               (dry - wet) / (1 + dry)},
        solution=steps(
            "Count only the fall in void ratio that the flooding causes.",
            rf"$\dfrac{{e_1 - e_2}}{{1 + e_0}} = \dfrac{{{dry:g} - {wet:g}}}{{1 + {e0:g}}} = "
            f"{r(strain)}$, or {r(100 * strain)}%",
        ),
        sensible=(2, 10),
    )
    q.number(
        "b", f"A water pipe bursts, and soaks {H:g} m of it under about that stress. What "
        "settlement does this add?", potential * H, "mm",
        hints=["Multiply the collapse strain by the thickness that is wetted."],
        slips={"That includes the settlement that came before the leak.": (e0 - wet) / (1 + e0) * H,
               "That uses the fall in void ratio as the strain.": (dry - wet) * H,
               "That uses half the thickness.": potential * H / 2},
        solution=steps(
            "Multiply the strain by the thickness that is wetted.",
            rf"$s = {r(potential)} \times {H / mm:g} = {r(potential * H / mm)}$ mm",
        ),
        sensible=(40, 400),
    )


def _open_sand(draw: Draw) -> dict[str, float]:
    return {"sand": draw.step(6, 9, 0.5), "water": draw.step(0.5, 1.5, 0.5),
            "fall": draw.step(2.5, 4, 0.5), "drained": draw.step(16, 17.5, 0.5),
            "wet": draw.step(19.5, 21, 0.5), "H": draw.step(3, 6, 0.5),
            "mv": draw.step(0.3, 0.8, 0.05)}


@problem("19-lower-the-water-table", "Lowering the water table", _open_sand, difficulty="routine")
def lower_the_water_table(
    q: Writer, sand: float, water: float, fall: float, drained: float, wet: float, H: float,
    mv: float,
) -> None:
    q.say(
        f"{sand:g} m of sand lies on {H:g} m of clay, over impermeable rock. The sand weighs "
        f"{drained:g} kN/m³ above the water table and {wet:g} kN/m³ below it. The clay has m_v = "
        f"{mv:g} m²/MN. The water table is lowered permanently, from a depth of {water:g} m to "
        f"{water + fall:g} m."
    )
    q.sketch("ground.section", water=water, new_water=water + fall,
             layers=[("sand", sand, "Sand"), ("clay", H, "Clay"), ("rock", None, "Rock")])
    lighter, relieved = (wet - drained) * fall, 9.81 * fall
    added = q.number(
        "a", "In the end, how much has σ′ risen in the clay?", relieved - lighter, "kPa",
        hints=["Find the change in the pore pressure, and the change in the total stress."],
        slips={"That is the fall in pore pressure. The drained sand also gets lighter.": relieved,
               "Lighter sand reduces the stress. Subtract that change.": relieved + lighter,
               "That uses the new depth of the water table. Use its fall.":
               (relieved - lighter) * (water + fall) / fall},
        solution=steps(
            rf"The pore pressure falls by $9.81 \times {fall:g} = {relieved:.1f}$ kPa.",
            rf"The total stress falls by $({wet:g} - {drained:g}) \times {fall:g} = {lighter:g}$ "
            "kPa.",
            rf"$\Delta\sigma' = {relieved:.1f} - {lighter:g} = {r(relieved - lighter)}$ kPa",
        ),
        sensible=(10, 35),
    )
    s = mv * 1e-3 * added * H
    q.number(
        "b", "How far does the clay settle?", s, "mm",
        hints=["No water seeps through the rock. So the whole clay has the same rise in σ′."],
        slips={"That halves the rise in σ′. Over rock, the whole clay has all of it.": s / 2,
               "That uses the thickness of the sand.": s * sand / H},
        solution=steps(
            r"$s = m_v \Delta\sigma' H$",
            rf"$s = {mv / 1000:g} \times {r(added)} \times {H:g}$ m = {r(s / mm)} mm",
        ),
        sensible=(10, 160),
    )


@problem("19-explain-pumping", "Explain settlement by pumping", difficulty="concept")
def explain_pumping(q: Writer) -> None:
    q.say("A thick clay lies between two sands. Wells quickly lower the head in the lower sand, "
          "and then hold it steady. The head in the upper sand does not change.")
    q.written(
        "a", "Sketch the pore pressure through the clay before pumping, soon after it starts, and "
        "long after. Explain why the ground settles, and why it goes on settling for years.",
        hints=["What happens to the total stress?", "Which part of the clay drains first?"],
        solution=steps(
            "Before pumping, the pore pressure is hydrostatic. Soon after, it has fallen only "
            "near the bottom of the clay, so the line is curved there. Long after, it is "
            "straight again: unchanged at the top, and lower by γ_w Δh at the bottom.",
            "The total stress does not change. So the effective stress rises as much as the pore "
            "pressure falls, and the clay compresses.",
            "The pore pressure inside the clay can fall only as water flows out. The clay's "
            "permeability is low and its drainage path is long, so this takes years.",
        ),
    )
    q.scheme("a", "The early curve has fallen only near the lower face",
             "The final line is straight, and unchanged at the top",
             "Total stress is constant, so effective stress rises as pore pressure falls",
             "The delay comes from low permeability and a long drainage path")
    q.construction("a", "subsidence.pore_pressures")


def _falls(draw: Draw) -> dict[str, Any]:
    return {"falls": [draw.step(2, 7, 1) for _ in range(5)], "H": draw.step(18, 24, 2),
            "cv": draw.step(0.3, 0.5, 0.05), "Ss": draw.step(0.8, 1.4, 0.1)}


@problem("19-python-steps", "Python: a head that falls in steps", _falls)
def python_steps(q: Writer, falls: list[float], H: float, cv: float, Ss: float) -> None:
    q.say(
        f"A clay {H:g} m thick has c_v = {cv:g} m²/yr and S_s = {Ss / 1000:g} per metre. The "
        "head at both faces fell in five steps, of these sizes in metres. U stays below 60%.",
        "`years = [1970, 1980, 1990, 2000, 2010]`",
        f"`falls = [{', '.join(f'{fall:g}' for fall in falls)}]`",
    )
    waited, finals = np.arange(50, 0, -10), Ss * 1e-3 * H * np.array(falls)
    U = np.sqrt(4 * cv * waited / (H / 2) ** 2 / math.pi)
    s = finals @ U
    working = "\n".join(
        rf"After {t} years, U = {degree:.3f}: ${degree:.3f} \times {final / mm:.1f} = "
        f"{degree * final / mm:.1f}$ mm"
        for t, degree, final in zip(waited, U, finals, strict=True)
    )
    q.number(
        "a", "How far had the ground settled by 2020?", s, "mm",
        hints=["Each step has its own time, counted from its own year.",
               "Add U × S_s × H × fall for the five steps."],
        slips={"That counts every step's time from 1970.": finals.sum() * U[0],
               "That is the final settlement. Multiply each step by its U.": finals.sum(),
               "That takes the whole thickness as the drainage path.": s / 2,
               "That is the last step alone. Add each step to the total.": finals[-1] * U[-1]},
        solution=steps(
            r"Each step gives $S_s H \Delta h$ in the end. It has reached $U = \sqrt{4 "
            rf"T_v/\pi}}$, with H_dr = {H / 2:g} m.",
            f"{working}",
            f"The sum is {r(s / mm)} mm.",
        ),
        sensible=(40, 500),
    )
