"""Problems on layered ground."""

import math
from functools import lru_cache
from statistics import mean, stdev
from typing import Any

from geocourse._text import rounded as r
from geocourse.formulas import drains, layered
from geocourse.formulas.terzaghi import average_degree, pore_pressure_ratio
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.problems.bank._steps import to_degree
from geocourse.tables import Table
from geocourse.units import mm


def _sketch(q: Writer, H1: float, upper: str, H2: float, lower: str, load: str) -> None:
    layers = [("clay", H1, upper), ("clay", H2, lower), ("rock", None, "Impermeable rock")]
    q.sketch("ground.section", layers=layers, load=load)


def _grid(draw: Draw) -> dict[str, float]:
    dz, cv = draw.pick([0.5, 0.8, 1.5, 2]), draw.step(1, 4, 0.2)
    dt = draw.pick([0.02, 0.025, 0.05, 0.1, 0.2, 0.25, 0.5])
    draw.require(0.15 < cv * dt / dz**2 < 0.42)
    return {"dz": dz, "cv": cv, "dt": dt, "load": draw.step(60, 140, 10)}


@problem("13-step-by-hand", "Two steps by hand", _grid, difficulty="routine")
def step_by_hand(q: Writer, dz: float, cv: float, dt: float, load: float) -> None:
    q.say(
        f"A clay with c_v = {cv:g} m²/yr is cut into six slices, each {dz:g} m thick, and the time "
        f"step is {dt:g} years. At the start u = 0 at the two drained faces, and {load:g} kPa at "
        "every point between them."
    )
    beta = q.number(
        "a", "What is β?", cv * dt / dz**2,
        hints=["β = c_v Δt/Δz², with the thickness of one slice."],
        slips={"That is the limit of stability, not this grid's β.": 0.5,
               "That multiplies by Δz². Divide by it.": cv * dt * dz**2,
               "Δz has not been squared.": cv * dt / dz,
               "That is the whole layer's time factor. β uses one slice.": cv * dt / (3 * dz) ** 2},
        solution=steps(
            r"$\beta = c_v\Delta t/\Delta z^2$",
            rf"$\beta = {cv:g} \times {dt:g}/{dz:g}^2 = {r(cv * dt / dz**2)}$",
        ), sensible=(0.1, 0.45),
    )
    one = load * (1 - beta)
    two = one + beta * (load - 2 * one)
    q.number(
        "b", f"What is u at the first point inside, {dz:g} m down, after two steps?", two, "kPa",
        hints=["new u = u + β (u above − 2u + u below), with all three from the step before.",
               "In the first step only the points next to the faces change."],
        slips={"That is the fall in pressure. Give what is left.": load - two,
               "That is the second point inside. Take the one next to the face.":
               load * (1 - beta**2),
               "That is after one step. Calculate the second step too.": one,
               "That subtracts as much in the second step as in the first. The gradient has "
               "fallen by then.": load * (1 - 2 * beta),
               "That lowers the point below too. After one step, its pressure is still the whole "
               "load.":
               one * (1 - beta)},
        solution=steps(
            r"In each step, $u_1$ becomes $u_1 + \beta(u_0 - 2u_1 + u_2)$. The drained face, "
            "point 0, stays at zero.",
            f"Step 1: ${load:g} + {r(beta)}(0 - {2 * load:g} + {load:g})$ $= {r(one)}$ kPa",
            f"Point 2 has not changed yet, because both its neighbours had {load:g} kPa.",
            rf"Step 2: ${r(one)} + {r(beta)}(0 - 2 \times {r(one)} + {load:g})$ $= {r(two)}$ kPa",
        ),
        sensible=(25, 110),
    )
    longest = 0.5 * (dz / 2) ** 2 / cv
    q.number(
        "c", "For a more accurate answer, you halve the thickness of the slices. "
        "What is now the longest stable step?",
        longest, "years",
        hints=["Put β at its limit of 1/2, with the new Δz, and solve for Δt."],
        slips={"That keeps the old β. The longest step has β = 1/2.": dt / 4,
               "That halves the old step. Put β at 1/2 and solve for Δt.": dt / 2,
               "The new Δz has not been squared.": longest / (dz / 2),
               "That is the limit for the old slices.": 4 * longest,
               "That is twice too long. Half the thickness allows a quarter of the time step, and "
               "the limit of β is 1/2.": 2 * longest},
        solution=steps(
            r"The method is stable up to $\beta = 1/2$, so $\Delta t = \Delta z^2/(2c_v)$.",
            f"The new slices are ${dz:g}/2 = {dz / 2:g}$ m thick.",
            rf"$\Delta t = {dz / 2:g}^2/(2 \times {cv:g}) = {r(longest)}$ years",
        ),
        sensible=(0.005, 0.6),
    )


def _pair(draw: Draw) -> dict[str, float]:
    return {
        "H1": draw.step(2, 4, 0.5), "cv1": draw.step(3, 6, 0.5), "mv1": draw.step(0.06, 0.12, 0.01),
        "H2": draw.step(4, 7, 0.5), "cv2": draw.step(1, 2, 0.1), "mv2": draw.step(1, 1.8, 0.1),
    }


@problem("13-under-a-crust", "Soft clay under a crust", _pair)
def under_a_crust(
    q: Writer, H1: float, cv1: float, mv1: float, H2: float, cv2: float, mv2: float
) -> None:
    q.say(
        f"A stiff crust {H1:g} m thick (c_v = {cv1:g} m²/yr, m_v = {mv1:g} m²/MN) lies on {H2:g} m "
        f"of soft clay (c_v = {cv2:g} m²/yr, m_v = {mv2:g} m²/MN). Only the top drains."
    )
    _sketch(q, H1, "Stiff crust", H2, "Soft clay", "Wide fill")
    ratio = cv2 * mv2 / (cv1 * mv1)
    q.number(
        "a", "At the boundary, the pore pressure gradient in the crust is how many times that in "
        "the soft clay?", ratio,
        hints=["The same flow, k times the gradient, leaves one layer and enters the other.",
               "k = c_v m_v γ_w, and γ_w cancels in a ratio."],
        slips={"That compares m_v. Flow depends on k, which is proportional to c_v m_v.": mv2 / mv1,
               "That takes k as c_v/m_v. It is their product.": cv1 * mv2 / (cv2 * mv1),
               "That takes the gradients as equal. It is the flows that are equal.": 1,
               "That is upside down. The less permeable layer needs the steeper gradient.":
               1 / ratio,
               "That compares c_v. Flow depends on k, which is proportional to c_v m_v.":
               cv2 / cv1},
        solution=steps(
            "The flow, $k$ times the gradient, is the same on both sides. So the ratio of the "
            "gradients is $k$ in the soft clay divided by $k$ in the crust.",
            r"$k = c_v m_v\gamma_w$, and $\gamma_w$ cancels.",
            rf"$\dfrac{{{cv2:g} \times {mv2:g}}}{{{cv1:g} \times {mv1:g}}} = {r(ratio)}$",
        ),
        sensible=(1.3, 21),
    )
    H, one = H1 + H2, layered.equivalent_cv(H=[H1, H2], cv=[cv1, cv2])
    q.number(
        "b", "What t_90 does the equivalent-layer rule give?", 0.848 * H**2 / one, "years",
        hints=["The equivalent c_v is (ΣH)²/(Σ H/√c_v)².", "Then t_90 = 0.848 H_dr²/c_v."],
        slips={"That counts the soft clay alone. The rule takes both layers.": 0.848 * H2**2 / cv2,
               "That takes the mean of the two values of c_v. The rule adds up H/√c_v.":
               0.848 * H**2 / ((cv1 + cv2) / 2),
               "That leaves out the 0.848.": H**2 / one,
               "That halves the thickness, but only the top drains.": 0.848 * H**2 / 4 / one,
               "That averages c_v over the thickness. The rule adds up H/√c_v.":
               0.848 * H**3 / (H1 * cv1 + H2 * cv2),
               "That adds each layer's own t_90. The rule adds H/√c_v, and squares afterwards.":
               0.848 * (H1**2 / cv1 + H2**2 / cv2)},
        solution=steps(
            r"First add up $H/\sqrt{c_v}$.",
            rf"${H1:g}/\sqrt{{{cv1:g}}} + {H2:g}/\sqrt{{{cv2:g}}} = {r(H / math.sqrt(one))}$",
            f"The equivalent $c_v$ is $({H:g}/{r(H / math.sqrt(one))})^2 = {r(one)}$ m²/yr.",
            f"Only the top drains, so $H_{{dr}} = {H:g}$ m.",
            rf"$t_{{90}} = 0.848 \times {H:g}^2/{r(one)} = {r(0.848 * H**2 / one)}$ years",
        ),
        sensible=(8, 75),
    )
    q.choice(
        "c", "How will the real t_90 compare? Decide, then try layered.time_to_degree.",
        {
            "Much longer": "Nearly all the water comes from the soft clay, and must leave "
            "through a crust that is less permeable. The crust's high c_v comes from its "
            "stiffness, which does not help water to pass through it.",
            "Much shorter": "The crust has the higher c_v, but which has the higher k? And where "
            "does most of the water come from?",
            "Within a few per cent": "The rule is exact only if m_v √c_v is the same in both "
            "layers. Is it?",
        },
        hints=["Which layer holds most of the water that must leave? What must that water pass "
               "through?"],
    )


def _piezometers(draw: Draw) -> dict[str, float]:
    load = draw.step(80, 140, 10)
    return {
        "H1": draw.step(3, 5, 0.5), "mv1": draw.step(0.8, 1.5, 0.1),
        "H2": draw.step(5, 8, 0.5), "mv2": draw.step(0.1, 0.25, 0.05), "load": load,
        "u1": round(load * draw.step(0.15, 0.3, 0.01)),
        "u2": round(load * draw.step(0.65, 0.8, 0.01)),
    }


@problem("13-two-degrees", "The survey and the piezometers disagree", _piezometers)
def two_degrees(
    q: Writer, H1: float, mv1: float, H2: float, mv2: float, load: float, u1: float, u2: float
) -> None:
    q.say(
        f"A wide fill of {load:g} kPa stands on {H1:g} m of soft clay (m_v = {mv1:g} m²/MN) over "
        f"{H2:g} m of firm clay (m_v = {mv2:g} m²/MN). Piezometers show that the excess pore "
        f"pressure now averages {u1:g} kPa in the soft clay and {u2:g} kPa in the firm clay."
    )
    _sketch(q, H1, f"Soft clay, mean $u$ = {u1:g} kPa", H2, f"Firm clay, mean $u$ = {u2:g} kPa",
            f"{load:g} kPa")
    final, left = (mv1 * H1 + mv2 * H2) * load, mv1 * H1 * u1 + mv2 * H2 * u2  # mm
    by_pore = 1 - (H1 * u1 + H2 * u2) / (H1 + H2) / load
    s = q.number(
        "a", "How much has the fill settled so far?", (final - left) * mm, "mm",
        hints=["Each layer has settled m_v H times its increase in effective stress.",
               "That increase is the load minus u. With m_v in m²/MN, m_v × H × kPa is in mm."],
        slips={"That is the soft clay alone. Add the firm clay.": mv1 * H1 * (load - u1) * mm,
               "That is the final settlement. The water still carries some load.": final * mm,
               "That is what is still to come. The grains carry the load minus u.": left * mm,
               "That applies one average pore pressure to both layers. Take them one at a time.":
               final * by_pore * mm},
        solution=steps(
            r"Each layer has compressed by $m_v H(q - \bar u)$. With $m_v$ in m²/MN, that is in "
            "mm.",
            rf"Soft clay: ${mv1:g} \times {H1:g} \times ({load:g} - {u1:g})$ $= "
            f"{r(mv1 * H1 * (load - u1))}$ mm",
            rf"Firm clay: ${mv2:g} \times {H2:g} \times ({load:g} - {u2:g})$ $= "
            f"{r(mv2 * H2 * (load - u2))}$ mm",
            f"Together they make {r(final - left)} mm.",
        ),
        sensible=(130, 1000),
    )
    q.number(
        "b", "What is the degree of consolidation by settlement?", s / mm / final, "%",
        hints=["Divide by the final settlement, when u is zero in both layers."],
        slips={"That is the fraction still to come. Subtract it from 100%.": 1 - s / mm / final,
               "That averages the layers' degrees. Divide the whole settlement so far by the "
               "whole final settlement.":
               1 - (u1 + u2) / 2 / load,
               "That is the degree by pore pressure, which ignores m_v.": by_pore,
               "That is the soft clay's own degree. Count both layers.": 1 - u1 / load},
        solution=steps(
            "In the end, both excess pressures are zero.",
            rf"$({mv1:g} \times {H1:g} + {mv2:g} \times {H2:g}) \times {load:g}$ $= {r(final)}$ mm",
            f"$U = {r(s / mm)}/{r(final)} = {s / mm / final:.3f}$, or {s / mm / final:.1%}",
        ),
        sensible=(45, 85),
    )
    q.number(
        "c", "What is the degree of consolidation by pore pressure?", by_pore, "%",
        hints=["Multiply each layer's u by its thickness. "
               "Add them, and divide by the whole thickness."],
        slips={"That is the firm clay's own degree. Count both layers.": 1 - u2 / load,
               "That is the fraction of the load that the water still carries. "
               "Subtract it from 100%.": 1 - by_pore,
               "That averages the two readings as if the layers were equally thick.":
               1 - (u1 + u2) / 2 / load,
               "That is the degree by settlement. This one ignores m_v.": 1 - left / final},
        solution=steps(
            "Average the excess pressure over the whole depth.",
            rf"$\bar u = \dfrac{{{H1:g} \times {u1:g} + {H2:g} \times {u2:g}}}{{{H1 + H2:g}}} = "
            f"{r((1 - by_pore) * load)}$ kPa",
            f"$U_p = 1 - {r((1 - by_pore) * load)}/{load:g} = {by_pore:.3f}$, or {by_pore:.1%}",
            "The firm clay holds much of the pressure, but causes little of the settlement.",
        ),
        sensible=(30, 62),
    )


def _lifts(draw: Draw) -> dict[str, float]:
    H, cv, wait = draw.step(5, 9, 0.5), draw.step(1.5, 3, 0.1), draw.pick([1, 1.5, 2])
    t = wait + draw.pick([0.5, 0.75, 1])
    draw.require(0.35 < 4 * cv * t / H**2 < 0.7)
    return {"H": H, "cv": cv, "wait": wait, "t": t, "mv": draw.step(0.5, 1.1, 0.1),
            "q1": draw.step(40, 60, 5), "q2": draw.step(30, 50, 5)}


@problem("13-two-lifts", "A fill in two lifts", _lifts)
def two_lifts(
    q: Writer, H: float, cv: float, wait: float, t: float, mv: float, q1: float, q2: float
) -> None:
    q.say(
        f"A clay {H:g} m thick (c_v = {cv:g} m²/yr, m_v = {mv:g} m²/MN) drains at both faces. A "
        f"wide fill of {q1:g} kPa is placed quickly at t = 0, and {q2:g} kPa more at "
        f"t = {wait * 12:g} months. Consider the moment t = {t * 12:g} months."
    )
    Tv1, Tv2 = (4 * cv * age / H**2 for age in (t, t - wait))
    U1, U2 = average_degree([Tv1, Tv2])
    s1, s2 = mv * H * q1 * mm, mv * H * q2 * mm
    first = q.number(
        "a", "How much settlement has the first lift caused by then?", U1 * s1, "mm",
        hints=["Treat it as if it were alone: s = U m_v q H, with U from its time factor."],
        slips={"That uses the second lift's age. The first has been there since t = 0.": U2 * s1,
               "That uses T_v where U belongs.": Tv1 * s1,
               "That uses the parabola, which holds only up to U = 60%.":
               math.sqrt(4 * Tv1 / math.pi) * s1,
               "That counts both lifts. Take the first alone.": U1 * (s1 + s2),
               "That takes the whole thickness as the drainage path.": average_degree(Tv1 / 4) * s1,
               "That stops its time when the second lift arrives. It goes on consolidating.":
               average_degree(Tv1 - Tv2) * s1,
               "That is its final settlement. Multiply by U.": s1},
        solution=steps(
            f"The first lift is {t:g} years old, and $H_{{dr}} = {H / 2:g}$ m.",
            rf"$T_v = {cv:g} \times {t:g}/{H / 2:g}^2 = {r(Tv1)}$",
            f"{to_degree(Tv1)}",
            "With $m_v$ in m²/MN, $s = Um_v Hq$ is in mm.",
            rf"$s = {U1:.3f} \times {mv:g} \times {H:g} \times {q1:g}$ $= {r(U1 * s1 / mm)}$ mm",
        ),
        sensible=(60, 520),
    )
    total = q.number(
        "b", "What is the whole settlement by then?", first + U2 * s2, "mm",
        hints=["Count the second lift's time from the day on which it is placed."],
        slips={"That gives the second lift all of its final settlement.": first + s2,
               "That is the final settlement under both lifts.": s1 + s2,
               "That gives the second lift the whole load. It adds only its own.":
               first + U2 * (s1 + s2),
               "That uses the time at which the second lift was placed. Use the time since then.":
               first + average_degree(Tv1 - Tv2) * s2,
               "That counts the second lift's time from zero, before it was there.":
               first + U1 * s2,
               "That is the second lift's part alone. Add the first's.": U2 * s2},
        solution=steps(
            f"The second lift is {t - wait:g} years old.",
            rf"$T_v = {cv:g} \times {t - wait:g}/{H / 2:g}^2 = {r(Tv2)}$",
            f"{to_degree(Tv2)}",
            rf"$s = {U2:.3f} \times {mv:g} \times {H:g} \times {q2:g}$ $= {r(U2 * s2 / mm)}$ mm",
            f"Add the two: ${r(first / mm)} + {r(U2 * s2 / mm)} = {r((first + U2 * s2) / mm)}$ "
            "mm.",
        ),
        sensible=(80, 800),
    )
    gain = total / mm / (mv * H)
    q.number(
        "c", "What is the average excess pore pressure in the clay then?", q1 + q2 - gain, "kPa",
        absolute=0.6,
        hints=["The settlement tells you the increase in effective stress: s/(m_v H)."],
        slips={"That is the first lift's part. Add the second's.": q1 * (1 - U1),
               "That gives both lifts the first one's U.": (q1 + q2) * (1 - U1),
               "That is the increase in effective stress. The water carries the rest.": gain,
               "That is the second lift's part. Some of the first's is left too.": q2 * (1 - U2)},
        solution=steps(
            "The average increase in effective stress is $s/(m_v H)$.",
            rf"${r(total / mm)}/({mv:g} \times {H:g}) = {r(gain)}$ kPa",
            "The water carries the rest of the load.",
            rf"$\bar u = {q1 + q2:g} - {r(gain)} = {r(q1 + q2 - gain)}$ kPa",
        ),
        sensible=(15, 60),
    )


def _to_come(H1: float, H2: float, load: float, spacing: float, depth: float) -> float:
    """Settlement still to come 18 months after the start of a fill that takes 6 to build."""
    R = drains.influence_radius(spacing=spacing, pattern="triangular")
    result = layered.consolidate(
        H=[H1, H2], cv=[1.5, 3], mv=[1e-3, 3e-4], load=[(0, 0), (0.5, load)], t=1.5,
        bottom="sealed", drains=layered.Drains(R=R, rw=0.033, ch=[3, 5], depth=depth),
    )
    return result.final_settlement - result.settlement


@lru_cache(maxsize=1024)
def _least_depth(H1: float, H2: float, load: float, spacing: float, limit: float) -> float:
    from scipy.optimize import brentq

    return brentq(lambda d: _to_come(H1, H2, load, spacing, d) - limit * mm, 0, H1 + H2, xtol=1e-4)


def _road(draw: Draw) -> dict[str, float]:
    return {"H1": draw.step(4, 7, 0.5), "H2": draw.step(8, 10, 0.5), "load": draw.step(70, 100, 10),
            "spacing": draw.pick([1.4, 1.5, 1.6]), "limit": draw.pick([50, 60, 75])}


@problem("13-how-deep-the-drains", "How deep must the drains go?", _road, difficulty="design",
         revision=2)
def how_deep(q: Writer, H1: float, H2: float, load: float, spacing: float, limit: float) -> None:
    q.say(
        f"A wide fill of {load:g} kPa is built at a steady rate over 6 months on the ground below, "
        f"which drains only at its top. It will be paved 18 months after work starts, and may then "
        f"settle {limit:g} mm more. The drains are taken as ideal, with r_w = 0.033 m, on a "
        f"triangular grid at {spacing:g} m, so R = 0.525 × {spacing:g} m. (Real ones, with smear, "
        "would have to be closer.) Use layered.consolidate.",
        Table({"Layer": ["Soft clay", "Firm clay"], "H (m)": [f"{H1:g}", f"{H2:g}"],
               "m_v (m²/MN)": ["1.0", "0.3"], "c_v (m²/yr)": ["1.5", "3.0"],
               "c_h (m²/yr)": ["3.0", "5.0"]}),
    )
    _sketch(q, H1, "Soft clay", H2, "Firm clay", f"{load:g} kPa")
    final = (H1 + 0.3 * H2) * load * mm
    left = _to_come(H1, H2, load, spacing, H1)
    q.number(
        "a", "If the drains stop at the base of the soft clay, how much settlement is still to "
        "come on the day of paving?", left, "mm",
        hints=["Give load=[(0, 0), (0.5, q)], t=1.5 and bottom=\"sealed\", with m_v in m²/kN.",
               "Add drains=layered.Drains(R=..., rw=..., ch=[3, 5], depth=...), then subtract "
               ".settlement from .final_settlement."],
        slips={"That is what has happened by then. Subtract it from the final value.": final - left,
               "That is for drains through both layers. Set their depth.":
               _to_come(H1, H2, load, spacing, math.inf),
               "That has no drains at all.": _to_come(H1, H2, load, spacing, 0)},
        solution=steps(
            f"Call layered.consolidate with H=[{H1:g}, {H2:g}], cv=[1.5, 3], mv=[1e-3, 3e-4], "
            f"load=[(0, 0), (0.5, {load:g})], t=1.5 and bottom='sealed'.",
            f"Add drains=layered.Drains(R={0.525 * spacing:g}, rw=0.033, ch=[3, 5], "
            f"depth={H1:g}).",
            f"It gives a settlement of {r((final - left) / mm)} mm, and a final settlement of "
            f"{r(final / mm)} mm.",
            f"${r(final / mm)} - {r((final - left) / mm)} = {r(left / mm)}$ mm is still to come.",
        ),
        sensible=(100, 280),
    )
    least = _least_depth(H1, H2, load, spacing, limit)
    example = math.ceil(2 * least) / 2
    q.design(
        "b", "Choose the depth of the drains. It may be up to 1 m more than is needed.",
        example, "m", accept=(least - 0.05 if q.revision == 1 else least, least + 1),
        too_low="The pavement would settle more than is allowed. Round the depth up. "
                "Is the base sealed in your calculation?",
        too_high="That meets the limit, but shorter drains would too.",
        hints=["Put your call in a loop over depths, half a metre apart, and print what is left."],
        solution=steps(
            "Repeat the same call in a loop, with greater and greater depths.",
            f"The settlement still to come is within {limit:g} mm from a depth of "
            f"{math.ceil(100 * least) / 100:.2f} m.",
            f"Round a depth up: {example:g} m.",
        ),
        sensible=(6, 15.5),
    )


def _solver(draw: Draw) -> dict[str, float]:
    cv, dt = draw.step(1.4, 2.4, 0.2), draw.pick([0.04, 0.05])
    draw.require(4 * cv * dt < 0.45)
    return {"cv": cv, "dt": dt, "q1": draw.step(40, 70, 5), "q2": draw.step(30, 50, 5),
            "first": draw.step(40, 70, 10), "then": draw.step(40, 60, 10)}


def _march(
    beta: float, lifts: list[tuple[float, float]], base: float | None = 2, in_place: bool = False,
    top: float = 0,
) -> list[float]:
    """u at nine points after each (load, steps).

    `base` weights the flow from the lowest point. With None, that point copies its neighbour.
    `top` is the pressure at the top after the first lift.
    """
    u = [0.0] * 9
    for lift, (load, count) in enumerate(lifts):
        u[0] = top if lift else 0
        u[1:] = [value + load for value in u[1:]]
        for _ in range(round(count)):
            old = u if in_place else u.copy()
            for i in range(1, 8):
                u[i] = old[i] + beta * (old[i - 1] - 2 * old[i] + old[i + 1])
            if base is None:
                u[8] = u[7]
            else:
                u[8] = 0 if math.isinf(base) else old[8] + base * beta * (old[7] - old[8])
    return u


@problem("13-write-a-solver", "Write a solver", _solver)
def write_a_solver(
    q: Writer, cv: float, dt: float, q1: float, q2: float, first: float, then: float
) -> None:
    q.say(
        f"A clay 4 m thick, with c_v = {cv:g} m²/yr, drains at its top and lies on impermeable "
        f"rock. Write a finite-difference solver for it, in Python or a spreadsheet, with Δz = "
        f"0.5 m and Δt = {dt:g} years. At the start u = {q1:g} kPa at every point but the top, "
        "which stays at 0. No water crosses the base, so treat the missing point below it as a "
        "mirror image of the point above."
    )
    beta = cv * dt / 0.25
    hint = f"There are nine points, 0 to 8, and β = {r(beta)}."
    for key, prompt, lifts, at, more in (
        ("a", f"What is u at the base after {first:g} steps?", [(q1, first)], 8,
         "At the base, new u[8] = old[8] + β (2 old[7] − 2 old[8])."),
        ("b", f"A second lift then adds {q2:g} kPa at every point but the top. What is u at "
         f"mid-depth, {then:g} steps later?", [(q1, first), (q2, then)], 4,
         "Add the lift to the pressures at points 1 to 8, and continue the steps."),
    ):
        u = _march(beta, lifts)
        ages = [sum(count for _, count in lifts[i:]) * dt for i in range(len(lifts))]
        exact = sum(load * pore_pressure_ratio(Z=at / 8, Tv=cv * age / 4**2)
                    for (load, _), age in zip(lifts, ages, strict=True))
        slips = {
            "That is the exact solution. It is a good test of your solver, whose own answer "
            "will be a little lower.": exact,
            "That sets the base equal to the point above it. Update it like the others, with the "
            "mirror image as its lower neighbour.": _march(beta, lifts, None)[at],
            "That drains the base. It is impermeable, so update its pressure in each step too.":
            _march(beta, lifts, math.inf)[at],
            "That never updates the base, which keeps its first pressure.":
            _march(beta, lifts, 0)[at],
            "That mixes new values with old. Copy the pressures before each step.":
            _march(beta, lifts, in_place=True)[at],
            "At the base, the point above counts twice: once as itself and once in the mirror.":
            _march(beta, lifts, 1)[at],
            "That is u at the wrong depth. Mid-depth is point 4, and the base is point 8.":
            u[12 - at],
            "That has Δz in β, where it needs Δz².": _march(beta / 2, lifts)[at],
        }
        if key == "b":
            slips["That adds the second lift at the drained top too. Keep point 0 at zero."] = (
                _march(beta, lifts, top=q2)[at])
            slips["That starts again from zero. Add the lift to the pressure that is left."] = (
                _march(beta, lifts[1:])[at])
            slips["That places both lifts at the start."] = (
                _march(beta, [(q1 + q2, first + then)])[at])
        q.number(
            key, f"{prompt} Give it to two decimal places.", u[at], "kPa", decimals=2,
            hints=[hint, more],
            slips=slips, tolerance=0.002,  # closer than the exact solution comes
            solution=steps(
                rf"$\beta = {cv:g} \times {dt:g}/0.5^2 = {r(beta)}$",
                "Keep point 0 at zero. Update points 1 to 7 with the usual formula.",
                f"{more}",
                f"The nine pressures are then {', '.join(f'{value:.1f}' for value in u)} kPa.",
                f"Point {at} has {u[at]:.2f} kPa.",
            ),
            sensible=(10, 80),
        )


def _specimens(draw: Draw) -> dict[str, Any]:
    soft, firm, count = draw.step(1, 1.6, 0.1), draw.step(0.2, 0.3, 0.05), draw.pick([4, 5, 6, 7])
    depths = {}
    if draw.revision > 1:
        soft, count = 0.4 * 7 ** draw.step(0, 1, 0.02), count + 1
        firm, depths = soft / 5, {"dz": draw.pick([0.2, 0.3, 0.4, 0.6, 0.8, 1.2, 1.6, 2])}
        draw.require(soft * count * depths["dz"] < 24)
    typical = [soft] * count + [(soft + firm) / 2] + [firm] * (11 - count)
    return {"mv": [round(value * draw.step(0.84, 1.16, 0.04), 2) for value in typical],
            "count": count, "load": draw.step(50, 90, 10), **depths}


@problem("13-divide-the-ground", "Divide the ground", _specimens, difficulty="design", revision=2)
def divide_the_ground(q: Writer, mv: list[float], count: int, load: float, dz: float = 1) -> None:
    soft = mv[:count]
    tests = {"z": [round((n + 0.5) * dz, 2) for n in range(12)], "values": mv,
             "quantity": "$m_v$ (m²/MN)"}
    q.say(
        "The chart shows m_v from twelve (simulated) oedometer tests down one borehole. You must "
        f"describe this ground to a solver as two layers, under a wide fill of {load:g} kPa."
    )
    q.chart("layers.borehole", **tests)
    H = q.judgement(
        "a", "Choose the depth of the boundary.", (count + 0.5) * dz, "m",
        accept=((count - 0.5) * dz, (count + 1.5) * dz),
        too_low="That puts specimens that are clearly soft in the firm layer.",
        too_high="That puts specimens that are clearly firm in the soft layer.",
        hints=["Look for two groups, and ignore the scatter within each."],
        solution=steps(
            f"The clay is soft down to the test at {(count - 0.5) * dz:g} m. It is firm from "
            f"{(count + 1.5) * dz:g} m.",
            "The test between could belong to either layer. So any boundary in that range is "
            f"reasonable, such as {(count + 0.5) * dz:g} m.",
        ),
        sensible=(1, 17),
    )
    method(q, "a", "The boundary is put between the last soft test and the first firm one.")
    cautious = mean(soft) - 2 * stdev(soft) / math.sqrt(count)
    chosen = q.judgement(
        "b", "Choose m_v for the upper layer.", round(mean(soft), 2) / 1000, "m²/MN",
        accept=(min(cautious, mean(mv[: count + 1])) / 1000 - 2e-5, max(soft) / 1000 + 2e-5),
        too_low="That is stiffer than the upper tests show, so the predicted settlement would be "
                "too small.",
        too_high="That is softer than any specimen.",
        hints=["Settlement is a sum over the depth, so use the mean of the layer's tests."],
        slips={"That averages the whole borehole. Use the upper layer's tests.": mean(mv) / 1000,
               "That is the lower layer's value.": mean(mv[count + 1 :]) / 1000},
        solution=steps(
            f"Settlement is a sum over the depth, so use the mean of the {count} soft specimens.",
            f"$m_v = {sum(soft):.2f}/{count} = {mean(soft):.2f}$ m²/MN",
        ),
        sensible=(0.3, 3.3),
    )
    method(q, "b", "The mean is taken of the soft specimens alone.")
    q.construction("b", "layers.borehole", **tests, chosen=(mean(soft), 0, (count + 0.5) * dz))
    s = chosen * load * H
    q.number(
        "c", "With your choices, how far will the upper layer compress in the end?", s, "mm",
        hints=["s = m_v q H. With m_v in m²/MN, the result is in millimetres."],
        slips={"That takes the whole depth. Use the upper layer's.": s * 12 * dz / H,
               "That uses half the thickness. All of the layer compresses.": s / 2,
               "That is the strain, m_v q. Multiply by the thickness.": s / H},
        solution=steps(
            "With $m_v$ in m²/MN, $s = m_v qH$ is in mm.",
            rf"$s = {r(1000 * chosen)} \times {load:g} \times {H:g} = {r(s / mm)}$ mm",
        ),
        sensible=(15, 2600),
    )


@problem("13-trust-the-solver", "When should you trust a solver?", difficulty="concept")
def trust_the_solver(q: Writer) -> None:
    q.choice(
        "a", "Your finite-difference pressures zigzag and grow without limit. What will stop that?",
        {
            "A shorter time step": "That lowers β = c_v Δt/Δz². At 1/2 or less each new value is "
            "an average of old ones, so it must lie between them.",
            "Thinner slices": "That raises β = c_v Δt/Δz², and makes the zigzag worse.",
            "A smaller load": "The zigzag would start smaller, and grow just as fast.",
            "More decimal places": "The growth comes from the method, and would happen in exact "
            "arithmetic too.",
        },
        hints=["Write down β. What is its limit, and which change lowers it?"],
    )
    q.choice(
        "b", "A preload has settled 400 mm and finished consolidating. "
        "You remove all of the load in "
        "your calculation, and layered.consolidate says that the ground rises 400 mm. "
        "What will really happen?",
        {
            "It will rise by a small part of that": "The solver keeps one m_v. Real clay unloads "
            "along its swelling line, which is five to ten times stiffer.",
            "It will rise 400 mm, since the solver is exact": "It solves its equation exactly. "
            "What does that equation assume about m_v?",
            "It will not rise at all": "Most of the compression is permanent, but clay does swell "
            "a little as water flows back into it.",
        },
        hints=["Compare the slopes of a clay's loading and unloading curves. How many slopes does "
               "the solver use?"],
    )


@problem("13-explain-layers", "Steps and layers", difficulty="concept")
def explain_layers(q: Writer) -> None:
    q.written(
        "a", "Derive the finite-difference form of Terzaghi's equation, "
             "and its limit of stability.",
        hints=["Write each derivative as a difference. Then collect the terms in u_i."],
        solution=steps(
            r"The second derivative is about $(u_{i-1} - 2u_i + u_{i+1})/\Delta z^2$.",
            r"The rate of change is about $(u_i^{new} - u_i)/\Delta t$.",
            r"Put both into the equation, with $\beta = c_v\Delta t/\Delta z^2$.",
            r"$u_i^{new} = \beta u_{i-1} + (1 - 2\beta)u_i + \beta u_{i+1}$",
            r"This is an average of old values only if $1 - 2\beta$ is not negative. So $\beta "
            r"\le 1/2$.",
        ),
    )
    q.scheme(
        "a",
        "Both derivatives written as differences",
        "The formula for the new u_i, with β defined",
        "No multiplier may be negative, so β is at most 1/2",
    )
    q.written(
        "b", "A soft clay and a stiff clay have the same c_v. They lie one above the other on "
        "impermeable rock. Explain why their order changes the time to 90% of the settlement.",
        hints=["Use k = c_v m_v γ_w. Which clay gives most of the water, and where must it go?"],
        solution=steps(
            "The soft clay has the larger $m_v$, so most of the water comes from it.",
            "The two have the same $c_v$, so the stiff clay has the lower permeability.",
            "If the soft clay is underneath, its water must pass through the stiff clay, which "
            "is slow. If it is on top, its water leaves directly.",
        ),
    )
    q.scheme(
        "b",
        "Most of the water comes from the soft clay",
        "The stiff clay has the lower permeability",
        "It is slowest with the soft clay underneath, because that water must cross the stiff "
        "clay",
    )
