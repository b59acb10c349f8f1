"""Problems on very soft ground."""

from math import log, log10
from typing import Any

from geocourse._text import rounded as r
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import day, mm, month

_LN = "That uses the natural logarithm. RR, CR and C_a are strains for a factor of ten: use log10."


def _peat(draw: Draw) -> dict[str, float]:
    sigma0 = draw.step(6, 12, 1)
    return {
        "H": draw.step(3, 6, 0.5), "sigma0": sigma0, "sigma_p": sigma0 + draw.step(8, 14, 1),
        "RR": draw.step(0.06, 0.09, 0.01), "CR": draw.step(0.34, 0.46, 0.02),
        "load": draw.step(50, 90, 5),
    }


@problem("20-peat-under-fill", "Peat under a fill", _peat, difficulty="routine")
def peat_under_fill(
    q: Writer, H: float, sigma0: float, sigma_p: float, RR: float, CR: float, load: float
) -> None:
    q.say(
        f"A wide fill adds {load:g} kPa to {H:g} m of peat, in which σ′_0 = {sigma0:g} kPa, "
        f"σ′_p = {sigma_p:g} kPa, RR = {RR:g} and CR = {CR:g}. Take it as one layer, and leave out "
        "creep and the sinking of the fill."
    )
    end = sigma0 + load
    first, second = RR * log10(sigma_p / sigma0), CR * log10(end / sigma_p)
    s = H * (first + second)
    q.number(
        "a", "How far does it settle?", s, "m",
        hints=["Two strains add: RR up to σ′_p, and CR beyond it.",
               "Both are strains already, so multiply their sum by H."],
        slips={
            _LN: s * log(10),
            "That uses CR all the way. Up to σ′_p the slope is RR.": H * CR * log10(end / sigma0),
            "That uses RR all the way. Beyond σ′_p the slope is CR.": H * RR * log10(end / sigma0),
            "That leaves out the recompression from σ′_0 to σ′_p.": H * second,
            "That takes the load as the final stress. Add σ′_0.":
                H * (first + CR * log10(load / sigma_p)),
            "That is the strain. Multiply it by the thickness.": s / H,
            "That keeps the m_v at σ′_p for the whole load. The peat gets stiffer.":
                H * (first + CR / log(10) * (end - sigma_p) / sigma_p),
        },
        logarithm=True,
        solution=steps(
            f"The final stress is ${sigma0:g} + {load:g} = {end:g}$ kPa, which is above σ′_p.",
            rf"The strain up to σ′_p is ${RR:g}\log_{{10}}({sigma_p:g}/{sigma0:g}) = "
            f"{first:.4f}$.",
            rf"The strain beyond it is ${CR:g}\log_{{10}}({end:g}/{sigma_p:g}) = {second:.4f}$.",
            rf"$s = {H:g} \times ({first:.4f} + {second:.4f}) = {r(s)}$ m",
        ),
        sensible=(0.4, 2.8),
    )


def _lag(draw: Draw) -> dict[str, float]:
    return {
        "sigma0": draw.step(8, 15, 1), "load": draw.step(80, 140, 10),
        "percent": draw.pick([55, 60, 65, 70]),
    }


@problem("20-pore-pressure-lags", "What should the piezometer read?", _lag)
def pore_pressure_lags(q: Writer, sigma0: float, load: float, percent: float) -> None:
    q.say(
        f"Normally consolidated peat at σ′_0 = {sigma0:g} kPa is loaded by {load:g} kPa. Gauges "
        f"above and below a piezometer show that the peat round it has reached {percent:g}% of its "
        "final primary strain. Leave out creep."
    )
    U, end = percent / 100, sigma0 + load
    sigma = sigma0 * (end / sigma0) ** U
    q.number(
        "a", "What excess pore pressure should the piezometer show?", end - sigma, "kPa",
        hints=[r"Strain is proportional to log σ′, so $\sigma' = \sigma'_0 "
               r"(\sigma'_f/\sigma'_0)^U$.",
               "Then u = σ′_f − σ′."],
        slips={
            "That is Terzaghi's (1 − U) q, which needs a constant m_v. Here strain goes with "
            "log σ′.": (1 - U) * load,
            "That is U times the load. Find σ′ from the strain first.": U * load,
            "That is the effective stress. The water carries the rest.": sigma,
            "That is the increase in effective stress. The water carries the rest.": sigma - sigma0,
            "That takes σ′ from the load alone. The final stress includes σ′_0.": load - sigma,
            "That raises the ratio to 1 − U. The power is U.":
                end - sigma0 * (end / sigma0) ** (1 - U),
        },
        solution=steps(
            rf"The final stress is $\sigma'_f = {sigma0:g} + {load:g} = {end:g}$ kPa.",
            rf"Now $\sigma' = {sigma0:g} \times ({end:g}/{sigma0:g})^{{{U:g}}} = {r(sigma)}$ kPa.",
            f"The water carries the rest: $u = {end:g} - {r(sigma)} = {r(end - sigma)}$ kPa.",
            f"That is {(end - sigma) / load:.0%} of the load.",
        ),
        sensible=(30, 120),
    )


def _surcharge(draw: Draw) -> dict[str, float]:
    given = {
        "H": draw.step(3, 6, 0.5), "RR": draw.step(0.05, 0.08, 0.01),
        "CR": draw.step(0.3, 0.42, 0.02), "Ca": draw.step(0.018, 0.026, 0.002),
        "sigma": draw.step(50, 80, 5), "surcharge": draw.step(10, 20, 1),
        "months": draw.step(4, 9, 1), "life": draw.pick([25, 30, 40]),
    }
    m = (given["CR"] - given["RR"]) / given["Ca"]
    draw.require(6 < given["months"] * month * (1 + given["surcharge"] / given["sigma"]) ** m < 20)
    return given


@problem("20-creep-after-surcharge", "Creep after a surcharge", _surcharge)
def creep_after_surcharge(
    q: Writer, H: float, RR: float, CR: float, Ca: float, sigma: float, surcharge: float,
    months: float, life: float,
) -> None:
    peak, m, age = sigma + surcharge, (CR - RR) / Ca, months * month
    q.say(
        f"A road stands on {H:g} m of drained peat with RR = {RR:g}, CR = {CR:g} and C_a = {Ca:g}. "
        f"Under a surcharge the peat has reached σ′ = {peak:g} kPa and an age of τ = {months:g} "
        f"months. The surcharge comes off, leaving σ′ = {sigma:g} kPa."
    )
    older = age * (peak / sigma) ** m
    tau = q.number(
        "a", "What is the peat's age now?", older, "years",
        hints=["m = (CR − RR)/C_a.",
               r"Multiply τ by $(\sigma'_{old}/\sigma'_{new})^m$, and give it in years."],
        slips={
            "That takes m as CR/C_a. The peat swells as it is unloaded: use CR − RR.":
                age * (peak / sigma) ** (CR / Ca),
            "That has the ratio upside down. Unloading makes the peat older.":
                age * (sigma / peak) ** m,
            "That is in months. Divide by 12.": older / month,
            "That multiplies by m. It is a power.": age * peak / sigma * m,
            "That leaves out the power m.": age * peak / sigma,
            "That starts from an age of one day. Start from the age under the surcharge.":
                day * (peak / sigma) ** m,
        },
        tolerance=0.04,
        solution=steps(
            f"$m = ({CR:g} - {RR:g})/{Ca:g} = {m:.2f}$",
            f"Unloading multiplies the age by $({peak:g}/{sigma:g})^{{{m:.2f}}} = "
            f"{r(older / age)}$.",
            rf"$\tau = ({months:g}/12) \times {r(older / age)} = {r(older)}$ years",
        ),
        sensible=(6, 20),
    )
    s = H * Ca * log10(1 + life / tau)
    q.number(
        "b", f"How far does the road creep in the next {life:g} years?", s, "mm",
        hints=["The age goes from τ to τ + Δt, so the strain is C_a log10(1 + Δt/τ)."],
        slips={
            _LN: s * log(10),
            "That uses the age before unloading, as if there had been no surcharge.":
                H * Ca * log10(1 + life / age),
            "That leaves out the 1. The age ends at τ + Δt, not at Δt.": H * Ca * log10(life / tau),
            "That is for one metre of peat. Multiply by the thickness.": s / H,
            "That is a whole log cycle. Count the cycles from τ to τ + Δt.": H * Ca,
        },
        logarithm=True,
        solution=steps(
            r"Use $s = H C_a \log_{10}(1 + \Delta t/\tau)$.",
            rf"$s = {H:g} \times {Ca:g} \times \log_{{10}}(1 + {life:g}/{r(tau)})$ m = "
            f"{r(s / mm)} mm",
        ),
        sensible=(15, 150),
    )


def _lift(draw: Draw) -> dict[str, object]:
    first = draw.revision == 1
    sigma0 = draw.step(34, 44, 1) if first else draw.step(34, 66, 1)
    h = round(5.14 * 0.22 * sigma0 / (1.3 * 18) - 0.05, 1)  # as high as was safe
    left = draw.step(0.34, 0.42, 0.01) if first else draw.step(0.3, 0.7, 0.01)
    middle = round(18 * h * left)
    return {
        "sigma0": sigma0, "h": h,
        "sound": [middle + draw.step(1, 2, 1), middle - draw.step(1, 2, 1), middle],
        "edge": draw.step(3, 4, 1), "beside": draw.step(1, 2, 1), "stuck": round(18 * h) - 1,
        "order": draw.pick([[3, 0, 4, 1, 5, 2], [0, 5, 3, 1, 2, 4], [4, 1, 0, 5, 2, 3]]),
    }


@problem("20-next-lift", "Is it safe to add the next lift?", _lift, difficulty="design",
         revision=2)
def next_lift(
    q: Writer, sigma0: float, h: float, sound: list[float], edge: float, beside: float,
    stuck: float, order: list[int],
) -> None:
    load, now = 18 * h, [*sound, edge, beside, stuck, edge - 2]
    order = [*order, 6]  # the seventh keeps the stuck reading from cancelling the low ones
    q.say(
        f"Three months ago, {h:g} m of fill at 18 kN/m³ was placed on 8 m of normally consolidated "
        "clay over sand, with drains at 1.5 m. In the middle of the clay, where a slip would run, "
        f"σ′_0 was {sigma0:g} kPa. Seven piezometers under the crest show these simulated excess "
        "pressures.",
        Table(
            {
                "Piezometer": [f"P{n}" for n in range(1, 8)],
                "Depth in clay (m)": [[4, 3.5, 4.5, 0.3, 4, 4, 7.8][i] for i in order],
                "From a drain (m)": [[0.7, 0.6, 0.7, 0.7, 0.1, 0.7, 0.6][i] for i in order],
                "At first (kPa)": [round(load) - [0, 2, 1, 9, 12, 1, 11][i] for i in order],
                "Now (kPa)": [round(now[i]) for i in order],
            },
            {"Depth in clay (m)": ".1f", "From a drain (m)": ".1f"},
        ),
    )
    typical = sum(sound) / 3
    least = min(sound) if q.revision == 1 else typical  # below the mean is on the unsafe side
    u = q.judgement(
        "a", "What excess pore pressure will you adopt for the stability check?", typical, "kPa",
        accept=(least - 0.5, max(sound) + 1),
        too_low="That is on the unsafe side. Which instruments are where the water leaves first? "
                "Among the others, do not pick the lowest.",
        too_high="That is more than the working instruments show. Has every one of them responded?",
        slips={"That reading is from beside a drain. A slip passes through weaker clay.": beside,
               "That reading is from next to a drained face.": edge,
               "That averages every instrument. Leave out those that are stuck, or close to a way "
               "out for the water.": sum(now) / 7,
               "That instrument has not moved in three months, while its neighbours have. It is "
               "probably faulty, and must be checked.": stuck},
        hints=["Ask of each instrument: is it where a slip would run, and is it working?"],
        solution=steps(
            "Two piezometers are near a drained face, and one is beside a drain. They are not in "
            "the weakest clay.",
            "One has not moved in three months, so it is probably faulty. Have it checked before "
            "any more fill is placed.",
            f"The other three read {min(sound):g} to {max(sound):g} kPa. Their mean, "
            f"{r(typical)} kPa, is a best estimate. The highest is the safer choice.",
        ),
        sensible=(6, 45),
    )
    method(q, "a", "The piezometers near a drained face or a drain are left out.",
           "The one that has not moved is treated as faulty.")
    strength = 0.22 * (sigma0 + load - u)
    su = q.number(
        "b", "With s_u = 0.22 σ′, what is the strength now?", strength, "kPa",
        hints=["σ′ = σ′_0 + q − u, with your own u."],
        slips={
            "That counts the whole load. The water still carries u.": 0.22 * (sigma0 + load),
            "That is the strength before the fill.": 0.22 * sigma0,
            "That leaves out the fill. σ′ = σ′_0 + q − u.": 0.22 * (sigma0 - u),
            "That is the increase alone. Include σ′_0.": 0.22 * (load - u),
            "That adds u. It is the part that the grains do not yet carry.": 0.22 * (sigma0 + u),
            "That is σ′. Multiply it by 0.22.": strength / 0.22,
        },
        solution=steps(
            rf"The fill adds $18 \times {h:g} = {load:g}$ kPa.",
            rf"$\sigma' = {sigma0:g} + {load:g} - {r(u)} = {r(sigma0 + load - u)}$ kPa",
            rf"$s_u = 0.22 \times {r(sigma0 + load - u)} = {r(strength)}$ kPa",
        ),
        sensible=(8, 24),
    )
    height = 5.14 * su / (1.3 * 18)
    q.number(
        "c", "With that strength, what total height of fill has a factor of safety of 1.3?",
        height, "m",
        hints=["The fill fails when γh = 5.14 s_u."],
        slips={
            "That is the height at failure. Divide by the factor of safety.": 1.3 * height,
            "That multiplies by the factor of safety. Divide by it.": 1.3**2 * height,
            "That adds the first lift again. The formula gives the whole height.": height + h,
            "That is the next lift alone. Give the whole height.": height - h,
            "That is the pressure allowed. Divide by the fill's unit weight.": 18 * height,
        },
        solution=steps(
            r"Rearrange $F = 5.14 s_u/(\gamma h)$ for h.",
            rf"$h = \dfrac{{5.14 \times {r(su)}}}{{1.3 \times 18}} = {r(height)}$ m, and {h:g} m "
            "is in place.",
            "This is an upper limit, not a safe height. The clay under the toe is weaker, and "
            "0.22 is only an average.",
        ),
        sensible=(1.5, 5.5),
    )


@problem("20-what-the-model-says", "What do isotaches say?", difficulty="concept")
def what_the_model_says(q: Writer) -> None:
    q.say(
        "Two sites have the same peat, and the same fill is placed on both on the same day. One "
        "has drains, and its excess pore pressure is gone in two months. The other takes five "
        "years."
    )
    q.choice(
        "a", "By the isotache model, how do their settlements compare after fifty years?",
        {
            "They are nearly the same.": "Creep runs during primary consolidation too, so both "
            "end near the fifty-year isotache. Drains only get the peat there sooner.",
            "The drained site has settled much more, having crept for longer.": "That is what "
            "the hand rule says, by starting creep at t_p. Does the other site's peat wait?",
            "The site with no drains has settled much more, after a longer primary stage.": "It "
            "does end its primary stage at a larger strain. But what was the drained site doing "
            "in those five years?",
            "Neither has moved since its pore pressure went.": "Creep needs no excess pore "
            "pressure that a piezometer could show.",
        },
        hints=["In this model, does creep wait for the excess pore pressure to go?"],
    )


def _vacuum(draw: Draw) -> dict[str, float]:
    return {
        "H": draw.step(5, 8, 0.5), "sigma0": draw.step(16, 26, 1), "CR": draw.step(0.2, 0.3, 0.01),
        "suction": draw.step(60, 80, 5), "h": draw.step(1, 2, 0.5),
    }


@problem("20-vacuum", "A vacuum in place of fill", _vacuum)
def vacuum(q: Writer, H: float, sigma0: float, CR: float, suction: float, h: float) -> None:
    q.say(
        f"{H:g} m of normally consolidated clay on rock has σ′_0 = {sigma0:g} kPa and CR = {CR:g}. "
        f"It is given drains, a suction of {suction:g} kPa that reaches all of it, and {h:g} m of "
        "fill at 18 kN/m³. Take it as one layer, and leave out creep and the sinking of the fill."
    )
    q.sketch(
        "ground.section", layers=[("clay", H, "Soft clay"), ("rock", None, "Rock")],
        load=f"{h:g} m of fill on a membrane", drains=f"Suction {suction:g} kPa",
    )

    def settles(added: float) -> float:
        return H * CR * log10(1 + added / sigma0)

    s = settles(18 * h + suction)
    q.number(
        "a", "What is the final settlement?", s, "m",
        hints=["Lowering u by the suction raises σ′ by as much.", "Add both to σ′_0 at once."],
        slips={
            _LN: s * log(10),
            "That is the fill alone. The suction raises σ′ too.": settles(18 * h),
            "That is the suction alone. Add the fill.": settles(suction),
            "That adds two separate settlements. The clay stiffens, so add the stresses first.":
                settles(18 * h) + settles(suction),
            "That leaves σ′_0 out of the final stress.": settles(18 * h + suction - sigma0),
        },
        logarithm=True,
        solution=steps(
            rf"The fill adds $18 \times {h:g} = {18 * h:g}$ kPa. The suction adds {suction:g} "
            "kPa more to the effective stress.",
            rf"$\sigma'_f = {sigma0:g} + {18 * h:g} + {suction:g} = "
            f"{sigma0 + 18 * h + suction:g}$ kPa",
            rf"$s = {H:g} \times {CR:g} \times "
            rf"\log_{{10}}({sigma0 + 18 * h + suction:g}/{sigma0:g}) = {r(s)}$ m",
        ),
        sensible=(0.5, 2.4),
    )
    q.choice(
        "b", "Why can the whole suction go on at once, when as much fill would fail?",
        {
            "It adds no total stress, so nothing pushes the clay outwards.": "Water pressure is "
            "the same in every direction, so lowering it pulls the clay inwards.",
            "It raises the effective stress at once.": "The water must still flow to the drains, "
            "so the effective stress rises no sooner than under fill.",
            "The membrane holds the clay together.": "The membrane only keeps the air out.",
        },
        hints=["What makes clay squeeze out sideways from under a fill? Does suction add any of "
               "that?"],
    )


def _sinking(draw: Draw) -> dict[str, float]:
    return {
        "H": draw.step(5, 7, 0.5), "sigma0": draw.step(6, 10, 1),
        "CR": draw.step(0.38, 0.46, 0.02), "h": draw.step(3, 4, 0.5),
    }


@problem("20-sinking-fill", "A fill that sinks", _sinking)
def sinking_fill(q: Writer, H: float, sigma0: float, CR: float, h: float) -> None:
    q.say(
        f"{h:g} m of fill is placed on {H:g} m of normally consolidated peat with σ′_0 = "
        f"{sigma0:g} kPa and CR = {CR:g}. The water table stays at the old ground level. The fill "
        "weighs 18 kN/m³ above it and 20 kN/m³ below. Take one layer, and leave out creep."
    )

    def settled(loss: float, rounds: int = 60) -> float:
        s = 0.0
        for _ in range(rounds):
            s = H * CR * log10(1 + max(18 * h - loss * s, 0) / sigma0)
        return s

    s = settled(7.81)
    q.number(
        "a", "What is the final settlement? Repeat the sum until its first three figures stop "
        "changing.", s, "m",
        hints=["A metre of sunken fill presses with 20 − 9.81 kPa, in place of 18.",
               "Find s, take 7.81 s off the load, and find s again."],
        slips={
            "That is the first round, with no fill under water.": settled(0),
            "That stops after one correction, which is too large. Repeat it.": settled(7.81, 2),
            "That takes off γ_w for each metre. The wet fill is also 2 kN/m³ heavier.":
                settled(9.81),
            "That takes the sunken fill to weigh nothing.": settled(18),
            "That takes all of the fill to be under water.": H * CR * log10(1 + 10.19 * h / sigma0),
        },
        tolerance=0.01, figures=3,
        logarithm=True,
        solution=steps(
            "Each metre that sinks takes $18 - (20 - 9.81) = 7.81$ kPa off the load.",
            rf"$s = {H * CR:g}\log_{{10}}\dfrac{{{sigma0 + 18 * h:g} - 7.81 s}}{{{sigma0:g}}}$",
            f"Start with s = 0 on the right. That gives {settled(0):.3f} m.",
            f"Put each result back in. The next three are {settled(7.81, 2):.3f}, "
            f"{settled(7.81, 3):.3f} and {settled(7.81, 4):.3f} m.",
            f"They approach s = {r(s)} m.",
        ),
        sensible=(1.2, 3.5),
    )


@problem("20-explain-the-lag", "Why do plates and piezometers disagree?", difficulty="concept")
def explain_the_lag(q: Writer) -> None:
    q.say("A fill on normally consolidated peat has completed 70% of its primary settlement. The "
          "piezometers show that only half of the excess pore pressure has gone. The contractor "
          "says that they must be faulty, and wants to place the next lift.")
    q.written(
        "a", "Derive the effective stress where a fraction U of the strain has happened. Use it to "
        "answer the contractor.",
        hints=["Write the strain now and the final strain with CR, and divide one by the other."],
        solution=steps(
            r"The strain now is $CR\log_{10}(\sigma'/\sigma'_0)$, and the final strain is "
            r"$CR\log_{10}(\sigma'_f/\sigma'_0)$.",
            r"Their ratio is U, so $\sigma' = \sigma'_0 (\sigma'_f/\sigma'_0)^U$.",
            "The peat is softest at the start, so a small rise in σ′ causes much of the strain. "
            "From 10 to 100 kPa, for example, U = 0.7 gives σ′ = 50 kPa. Only 45% of the pore "
            "pressure has then gone.",
            "So both readings can be right. Strength depends on effective stress, so the "
            "piezometers must decide when the next lift is safe.",
        ),
    )
    q.scheme("a", "Writes both strains with logarithms of the stress",
             "Sets their ratio equal to U, and solves for σ′",
             "Explains that settlement runs ahead because the peat is softest at first",
             "Says that strength follows effective stress, so the piezometers govern")


def _stages(draw: Draw) -> dict[str, Any]:
    stresses = [draw.step(20, 26, 1), draw.step(32, 40, 1), draw.step(58, 62, 1)]
    return {"stresses": [*stresses, stresses[-1] - draw.step(6, 10, 1)], "H": draw.step(3, 6, 0.5)}


@problem("20-python-ages", "Python: follow the age of a peat", _stages)
def python_ages(q: Writer, stresses: list[float], H: float) -> None:
    q.say(
        f"{H:g} m of drained peat has RR = 0.04, CR = 0.4 and C_a = 0.02. It starts at σ′ = 15 "
        "kPa, with an age of 100 years. It then carries each of these effective stresses (kPa) "
        "for the time (years) below it.",
        f"`stresses = [{', '.join(f'{stress:g}' for stress in stresses)}]`",
        "`waits = [0.25, 0.25, 0.5, 30]`",
    )
    old, tau, elastic, creep, stages = 15.0, 100.0, 0.0, [], []
    for new, wait in zip(stresses, [0.25, 0.25, 0.5, 30], strict=True):
        tau *= (old / new) ** 18
        elastic += 0.04 * log10(new / old)
        creep.append(0.02 * log10(1 + wait / tau))
        stages.append(f"At {new:g} kPa the age starts at {tau:.3g} years. The strain reaches "
                     f"{elastic + sum(creep):.4f}.")
        old, tau = new, tau + wait
    s = H * (elastic + sum(creep))
    q.number(
        "a", "How far has it settled at the end?", s, "m", logarithm=True,
        hints=["Use the lesson's loop, with these lists and starting values.",
               "At the end of each pass, update both the stress and the age."],
        slips={"That is the strain. Multiply it by the thickness.": s / H,
               "That leaves out the strain along RR at each change of stress.": H * sum(creep),
               "That is the last wait alone. Add each stage to the total.": H * creep[-1]},
        solution=steps(
            "Here $m = (0.4 - 0.04)/0.02 = 18$. Apply the two rules to each stage in turn.",
            *stages,
            rf"$s = {H:g} \times {s / H:.4f} = {r(s)}$ m",
        ),
        sensible=(0.5, 1.6),
    )
