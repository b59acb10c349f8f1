"""Problems on the time rate of consolidation."""

import math
from typing import Any

from geocourse._text import rounded as r
from geocourse.formulas.terzaghi import average_degree, pore_pressure_ratio, time_factor
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.problems.bank._steps import power, to_degree, to_time_factor
from geocourse.tables import Table
from geocourse.units import minute, mm, month, second

_WITH_SAND = "That counts the metre of sand on top. Only the flow through the clay is slow."
_PARABOLA = "That comes from the parabola, T_v = πU²/4, which holds only up to U = 60%."
_T90 = time_factor(0.9)


def _sketch(q: Writer, H: float, text: str, double: bool, **extras: Any) -> None:
    base = ("sand", None, "Dense sand") if double else ("rock", None, "Impermeable rock")
    q.sketch("ground.section", layers=[("sand", 1, "Sand"), ("clay", H, text), base], **extras)


def _layer(draw: Draw) -> dict[str, float]:
    H, cv = draw.step(5, 12, 0.5), draw.step(1.2, 4, 0.1)
    draw.require(2 < _T90 * H**2 / 4 / cv < 20)
    return {"H": H, "cv": cv}


@problem("08-time-to-settle", "How long will it take?", _layer, difficulty="routine")
def time_to_settle(q: Writer, H: float, cv: float) -> None:
    q.say(
        f"A wide fill is placed quickly over {H:g} m of clay that lies between two sands. "
        f"The clay has c_v = {cv:g} m²/yr."
    )
    _sketch(q, H, f"Clay, $c_v$ = {cv:g} m²/yr", True, load="Wide fill")
    Hdr = q.number(
        "a", "What is the drainage path, H_dr?", H / 2, "m",
        hints=["Where in the clay is the water furthest from sand?"],
        slips={"That is the whole thickness. This clay drains through both faces, so the "
               "longest path starts at the middle.": H,
               "That halves the thickness twice. Water from the middle travels H/2.": H / 4,
               _WITH_SAND: (H + 1) / 2},
        solution=steps(
            "Both faces drain, so no water travels further than from the middle.",
            f"$H_{{dr}} = H/2 = {H:g}/2 = {H / 2:g}$ m",
        ),
        sensible=(2, 7),
    )
    for key, U in (("b", 0.9), ("c", 0.5)):
        Tv = time_factor(U)
        t = Tv * Hdr**2 / cv
        slips = {
            "That is four times too long, which is what the whole thickness gives as the "
            "drainage path. This clay drains through both faces.": Tv * H**2 / cv,
            "The drainage path has not been squared: t = T_v H_dr²/c_v.": Tv * Hdr / cv,
            "That uses U where the time factor T_v belongs. Turn U into T_v first.": t * U / Tv,
            "That multiplies by c_v. A larger c_v means a shorter time: divide.": t * cv**2,
            "That is the time factor. Turn it into a time, with H_dr²/c_v.": Tv,
            "That squares H and then halves it. Halve it first.": 2 * t,
            "That halves the drainage path again. It is half the thickness already.": t / 4,
        }
        if U > 0.6:
            slips[_PARABOLA] = math.pi / 4 * U**2 * Hdr**2 / cv
        else:
            slips["That multiplies the time to 90% by 50/90. Time is not proportional to U."] = (
                _T90 * Hdr**2 / cv * 5 / 9
            )
        q.number(
            key, f"How long does the clay take to reach {U:.0%} consolidation?", t, "years",
            hints=[f"Find the time factor for U = {U:.0%} from the lesson's table, or from one of "
                   "its two formulas.",
                   f"T_v = {Tv:.3f}. Now rearrange T_v = c_v t/H_dr² for t."],
            slips=slips,
            solution=steps(
                f"{to_time_factor(U)}",
                "Now turn the time factor into a time: $t = T_v H_{dr}^2/c_v$.",
                rf"$t = {Tv:.3f} \times {Hdr:g}^2/{cv:g} = {r(t)}$ years",
            ),
            sensible=(0.3, 25),
        )


def _settling(draw: Draw) -> dict[str, float]:
    H, cv, t = draw.step(4, 8, 0.5), draw.step(0.8, 2.5, 0.1), draw.step(12, 30, 2)
    draw.require(0.5 < cv * t / H**2 < 0.75)
    return {"H": H, "cv": cv, "t": t, "final": draw.step(80, 320, 10), "u0": draw.step(40, 120, 10)}


@problem("08-settlement-so-far", "Settlement and pore pressure so far", _settling)
def settlement_so_far(q: Writer, H: float, cv: float, t: float, final: float, u0: float) -> None:
    q.say(
        f"A wide load of {u0:g} kPa was placed {t:g} years ago on {H:g} m of clay, with sand above "
        f"it and impermeable rock below. The clay has c_v = {cv:g} m²/yr and will settle "
        f"{final:g} mm in the end."
    )
    _sketch(q, H, f"Clay, $c_v$ = {cv:g} m²/yr", False, load=f"{u0:g} kPa")
    Tv = q.number(
        "a", "What is the time factor now?", cv * t / H**2,
        hints=["How many faces can water leave through?", "T_v = c_v t/H_dr², with H_dr = H."],
        slips={"That takes half the thickness as the drainage path. The rock lets no water out, "
               "so H_dr is the whole thickness.": 4 * cv * t / H**2,
               "The drainage path has not been squared.": cv * t / H,
               "That is U. The time factor is c_v t/H_dr².": average_degree(cv * t / H**2),
               "That is upside down: T_v = c_v t/H_dr².": H**2 / cv / t,
               _WITH_SAND: cv * t / (H + 1) ** 2},
        solution=steps(
            f"Only the top drains, so $H_{{dr}} = H = {H:g}$ m.",
            "$T_v = c_v t/H_{dr}^2$",
            rf"$T_v = {cv:g} \times {t:g}/{H:g}^2 = {r(cv * t / H**2)}$",
        ),
        sensible=(0.4, 0.9),
    )
    U = average_degree(Tv)
    q.number(
        "b", "How much has the clay settled so far?", U * final * mm, "mm",
        hints=["Turn T_v into U, then multiply by the final settlement.",
               "T_v is above 0.286, so U is above 60%: use the first term of the series, or the "
               "table."],
        slips={_PARABOLA: math.sqrt(4 * Tv / math.pi) * final * mm,
               "That is the settlement still to come, (1 − U) times the final value.":
               (1 - U) * final * mm,
               "That multiplies by T_v. The fraction of the settlement is U.": Tv * final * mm,
               "That is U in per cent. Multiply the final settlement by it.": 100 * U * mm,
               "That uses the local degree at the base. Settlement follows the average, U.":
               (1 - pore_pressure_ratio(Z=1, Tv=Tv)) * final * mm},
        solution=steps(
            f"{to_degree(Tv)}",
            "The settlement so far is $s = U s_c$.",
            rf"$s = {U:.3f} \times {final:g} = {r(U * final)}$ mm",
        ),
        sensible=(40, 320),
    )
    ratio = pore_pressure_ratio(Z=1, Tv=Tv)
    q.number(
        "c", "What excess pore pressure would a piezometer at the base of the clay read now?",
        ratio * u0, "kPa", tolerance=0.05, absolute=0.015 * u0,
        hints=["The impermeable base is at Z = z/H_dr = 1. "
               "Read U_z there from the isochrone chart, "
               "or use the first term of the series.", "u = (1 − U_z) u_0, and u_0 is the load."],
        slips={"That uses the average U. The base is furthest from the sand and is slower than the "
               "average: use the local degree at Z = 1.": (1 - U) * u0,
               "That is the increase in effective stress, U_z u_0. The water carries the rest.":
               (1 - ratio) * u0,
               "That is at the middle of the clay, Z = 0.5. The base is at Z = 1.":
               pore_pressure_ratio(Z=0.5, Tv=Tv) * u0,
               "That reads the chart at Z = 2, a drained face. "
               "The impermeable base is at Z = 1.": 0,
               "That leaves the 4/π out of the series' first term.": math.pi / 4 * ratio * u0,
               "That adds the resting water pressure. Give the excess only.":
               ratio * u0 + 9.81 * H},
        solution=steps(
            "The base is one drainage path below the sand, so $Z = 1$.",
            f"The isochrone chart gives $U_z = {1 - ratio:.2f}$ there. So does the first term of "
            "the series:",
            r"$\dfrac{u}{u_0} = \dfrac{4}{\pi}\exp\left(-\dfrac{\pi^2}{4} \times "
            rf"{r(Tv)}\right)$ $= {ratio:.3f}$",
            rf"$u = {ratio:.3f} \times {u0:g} = {r(ratio * u0)}$ kPa",
        ),
        sensible=(5, 60),
    )
    q.construction("c", "time_rate.isochrones")


def _specimen(draw: Draw) -> dict[str, float]:
    return {
        "h": draw.pick([19, 20, 25]),
        "t50": draw.step(6, 24, 1),
        "mv": draw.step(0.3, 0.9, 0.05),
        "H": draw.step(3, 6, 0.5),
    }


@problem("08-lab-to-field", "From the laboratory to the field", _specimen)
def lab_to_field(q: Writer, h: float, t50: float, mv: float, H: float) -> None:
    q.say(
        f"A specimen {h:g} mm thick, drained at both faces, reaches 50% consolidation in {t50:g} "
        f"minutes. Its m_v is {mv:g} m²/MN. On site the same clay is {H:g} m thick, with sand "
        "above and impermeable rock below. Take γ_w = 9.81 kN/m³."
    )
    T50 = time_factor(0.5)
    right = T50 * (h * mm / 2) ** 2 / (t50 * minute)
    cv = q.number(
        "a", "What is c_v?", right, "m²/yr",
        hints=["c_v = T_50 H_dr²/t_50, with the specimen's own drainage path.",
               "Work in metres and years. A year is 525,960 minutes."],
        slips={"That takes the whole specimen as the drainage path. It drains through both faces.":
               4 * right,
               "That uses T_90 = 0.848, but the time given is for 50%.": right * _T90 / T50,
               "That is in mm² a minute. Convert it, or give that as the unit: \"mm2/min\".":
               right * minute / mm**2,
               "That is in m² a minute. A year is 525,960 minutes.": right * minute,
               "That is in m² a second. A year is 31.56 million seconds.": right * second,
               "That puts U in place of the time factor. For 50%, T_v is 0.197.":
               right * 0.5 / T50,
               "The drainage path has not been squared.": right / (h * mm / 2)},
        solution=steps(
            f"Both faces of the specimen drain, so $H_{{dr}} = {h:g}/2$ mm, or {h / 2000:g} m.",
            "For 50%, $T_v = 0.197$. A year is 525,960 minutes.",
            "$c_v = T_v H_{dr}^2/t$",
            rf"$c_v = \dfrac{{0.197 \times {h / 2000:g}^2}}{{{t50:g}/525960}} = {r(right)}$ m²/yr",
        ),
        sensible=(0.3, 3),
    )
    t = _T90 * H**2 / cv
    q.number(
        "b", "How long will the layer on site take to reach 90%?", t, "years",
        hints=["The clay is the same, so c_v is the same. But how many faces drain on site?"],
        slips={"That halves the thickness, as for the specimen. On site only the top drains.":
               t / 4,
               "That is the time to 50%. For 90%, T_v = 0.848.": t * T50 / _T90,
               _PARABOLA: math.pi / 4 * 0.81 * H**2 / cv,
               "The drainage path has not been squared.": t / H,
               "That puts U in place of the time factor. For 90%, T_v is 0.848.": t * 0.9 / _T90},
        solution=steps(
            f"On site only the top drains, so $H_{{dr}} = {H:g}$ m. For 90%, $T_v = 0.848$.",
            "$t = T_v H_{dr}^2/c_v$",
            rf"$t = 0.848 \times {H:g}^2/{r(cv)} = {r(t)}$ years",
        ),
        sensible=(2, 90),
    )
    k = cv * mv / 1000 * 9.81
    q.number(
        "c", "What is the clay's permeability, k?", k, "m/s",
        hints=["Rearrange c_v = k/(m_v γ_w).",
               "Put m_v in m²/kN (divide by 1,000). A year is 3.156e7 seconds."],
        slips={"That is in metres a year. Divide by the seconds in a year, or give \"m/yr\" as the "
               "unit.": k / second,
               "That leaves m_v in m²/MN, while γ_w is in kN/m³. Divide m_v by 1,000.": 1000 * k,
               "The unit weight of water has been left out: k = c_v m_v γ_w.": k / 9.81,
               "That divides by m_v γ_w. Multiply: k = c_v m_v γ_w.": cv / (mv / 1000 * 9.81),
               "That divides by γ_w. Multiply: k = c_v m_v γ_w.": k / 9.81**2,
               "That is in metres a year, and leaves m_v in m²/MN too.": 1000 * k / second},
        solution=steps(
            f"Put $m_v$ in m²/kN: ${mv:g}/1000 = {mv / 1000:g}$.",
            r"$k = c_v m_v \gamma_w$",
            rf"$k = {r(cv)} \times {mv / 1000:g} \times 9.81$ $= {power(k)}$ m/yr",
            "Divide by the 31.56 million seconds in a year.",
            f"$k = {power(k * second)}$ m/s",
        ),
        sensible=(1e-11, 1e-9),
    )


def _monitored(draw: Draw) -> dict[str, float]:
    final, seen = draw.step(100, 240, 10), draw.step(25, 90, 5)
    draw.require(0.18 < seen / final < 0.4)
    return {
        "final": final,
        "seen": seen,
        "build": draw.step(10, 20, 2),
        "after": draw.step(12, 24, 3),
    }


@problem("08-check-the-report", "Check a colleague's prediction", _monitored)
def check_the_report(q: Writer, final: float, seen: float, build: float, after: float) -> None:
    t1, U1 = after + build / 2, seen / final
    claimed = t1 * (0.9 / U1) ** 2 / 12
    q.say(
        f"A building was built in {build:g} months. {after:g} months after it was finished it "
        f"had settled {seen:g} mm, of a predicted final {final:g} mm.",
        f"A draft report says: “Settlement grows as the square root of time, so 90% will be "
        f"reached {claimed:.1f} years after mid-construction.”",
    )
    t1 = q.number(
        "a", "By the mid-construction rule, how long had the load been acting at that survey?",
        t1 * month, "months",
        hints=["The rule places the whole load at the middle of the construction period."],
        slips={"That counts from the start of construction, when there was no load yet.":
               (after + build) * month,
               "That counts from the end of construction, but the clay was already "
               "consolidating by then.": after * month,
               "That halves the whole time. Only the construction period is halved.":
               (after + build) / 2 * month,
               "That subtracts half the construction period. Add it.":
               (after - build / 2) * month},
        solution=steps(
            "Count from the middle of construction: half of the building time, plus the time "
            "since.",
            f"$t = {build:g}/2 + {after:g} = {t1:g}$ months",
        ),
        sensible=(12, 40),
    )
    T1 = time_factor(U1)
    t90 = t1 * _T90 / T1
    q.number(
        "b", "How long after mid-construction will 90% really be reached?", t90, "years",
        hints=["Find U at the survey, then its time factor.",
               "For one layer, time is proportional to T_v: t_90/t = 0.848/T_v."],
        slips={"That is the report's figure. It uses the parabola at 90%, but the parabola "
               "holds only up to 60%.": t1 * (0.9 / U1) ** 2,
               "That takes time as proportional to U. It is proportional to T_v.": t1 * 0.9 / U1,
               "That uses U for the survey's time factor. Turn it into T_v first.":
               t1 * _T90 / U1,
               "That counts from the survey. Count from mid-construction.": t90 - t1,
               "That puts 0.9 in place of the time factor. For 90%, T_v is 0.848.": t1 * 0.9 / T1},
        solution=steps(
            f"At the survey, $U = {seen:g}/{final:g} = {U1:.3f}$.",
            f"{to_time_factor(U1)}",
            "For one layer, time is proportional to $T_v$. For 90%, $T_v = 0.848$.",
            rf"$t_{{90}} = {t1 / month:g} \times 0.848/{r(T1)}$ $= {r(t90 / month)}$ months",
            f"That is {r(t90)} years. The report used the parabola above 60%, so its time is 25% "
            "too short.",
        ),
        sensible=(5, 100),
    )


def _road(draw: Draw) -> dict[str, float]:
    H, cv = draw.step(3, 6, 0.5), draw.step(2, 6, 0.5)
    final, allowed = draw.step(200, 450, 25), draw.pick([25, 40, 50])
    draw.require(0.8 < time_factor(1 - allowed / final) * H**2 / 4 / cv < 3)
    return {"H": H, "cv": cv, "final": final, "allowed": allowed}


@problem("08-when-to-pave", "When can the road be paved?", _road, difficulty="design", revision=2)
def when_to_pave(q: Writer, H: float, cv: float, final: float, allowed: float) -> None:
    q.say(
        f"A road embankment, placed quickly, will settle {final:g} mm on {H:g} m of clay between "
        f"two sands (c_v = {cv:g} m²/yr). The pavement can tolerate {allowed:g} mm of settlement "
        "after it is laid."
    )
    U = q.number(
        "a", "What degree of consolidation is needed before paving?", 1 - allowed / final, "%",
        hints=["Only the allowed settlement may be left for after paving. "
               "What fraction must come before?"],
        slips={"That is the fraction left for after paving. U is the fraction that has happened.":
               allowed / final},
        solution=steps(
            f"All except the last {allowed:g} mm must happen before paving.",
            f"$U = ({final:g} - {allowed:g})/{final:g} = {1 - allowed / final:.3f}$, or "
            f"{1 - allowed / final:.1%}",
        ),
        tolerance=0.01, sensible=(70, 96),
    )
    Tv = time_factor(U)
    least = Tv * (H / 2) ** 2 / cv
    example = math.ceil(least / month)
    wait = q.design(
        "b", "Choose how long to wait before paving. The client will not pay for a wait more than "
        "20% longer than is needed.", example * month, "months",
        accept=((0.98 if q.revision == 1 else 0.998) * least, 1.2 * least),
        too_low="Too soon: the road would settle more than is allowed. Above 60%, the parabola "
                "gives too short a time.",
        too_high="The road would be safe, but the wait is longer than the client will pay for. "
                 "Is your drainage path half the thickness?",
        hints=["Find the time to the U of part (a), then round up to whole months."],
        solution=steps(
            f"{to_time_factor(U)}",
            f"Both faces drain, so $H_{{dr}} = {H / 2:g}$ m in $t = T_v H_{{dr}}^2/c_v$.",
            rf"$t = {r(Tv)} \times {H / 2:g}^2/{cv:g} = {r(least)}$ years",
            f"That is {r(least / month)} months. Round a waiting time up: {example} months.",
        ),
        sensible=(9, 37),
    )
    sealed = average_degree(cv * wait / H**2)
    left = (1 - sealed) * final
    q.number(
        "c", "Suppose the lower sand is surrounded by clay, and lets no water out. If you "
        "pave at the time you chose, how much will the pavement settle?", left * mm, "mm",
        hints=["The drainage path doubles. Find T_v and U again at your own time from part (b).",
               "The pavement settles only by what is still to come: (1 − U) times the "
               "final value."],
        slips={"That still has both faces draining. The drainage path is now the whole thickness.":
               (1 - average_degree(4 * cv * wait / H**2)) * final * mm,
               "That is what has happened before paving. The rest comes after it.":
               sealed * final * mm,
               "That halves the time factor. Twice the drainage path gives a quarter of it.":
               (1 - average_degree(2 * cv * wait / H**2)) * final * mm,
               "That takes T_v as the fraction that has happened. Turn it into U first.":
               (1 - cv * wait / H**2) * final * mm},
        solution=steps(
            f"Now only the top drains, so $H_{{dr}} = {H:g}$ m. The wait is {r(wait)} years.",
            rf"$T_v = {cv:g} \times {r(wait)}/{H:g}^2 = {r(cv * wait / H**2)}$",
            f"{to_degree(cv * wait / H**2)}",
            "The pavement settles by what is still to come, $(1 - U)s_c$.",
            rf"$(1 - {sealed:.3f}) \times {final:g} = {r(left)}$ mm",
        ),
        sensible=(60, 300),
    )


@problem("08-what-sets-the-pace", "What controls the time?", difficulty="concept")
def what_sets_the_pace(q: Writer) -> None:
    q.say("Two sites have the same clay layer. The fill on the second is twice as heavy.")
    q.choice(
        "a", "By Terzaghi's theory, how long does the second site take to reach 90%?",
        {
            "The same time": "Twice as much water must leave, and twice the pressure "
            "pushes it. The load does not appear in T_v.",
            "Twice as long": "Twice as much water must leave. But what has happened to "
            "the pressure that pushes it?",
            "Half as long": "The water does flow twice as fast, but how much of it must leave?",
            "Four times as long": "That needs twice the drainage path. Has the path changed?",
        },
        hints=["Write down the time factor. Which quantities are in it?"],
    )
    q.choice(
        "b", "A thin, continuous seam of free-draining sand is found at the middle of a clay layer "
        "that already drains at top and base. What does it change?",
        {
            "The settlement is the same, and takes a quarter of the time": "The seam halves the "
            "drainage path, and time is proportional to its square. "
            "The amount of clay is the same.",
            "The settlement is the same, and takes half the time": "The drainage path is halved. "
            "Look at the power of H_dr in the time factor.",
            "The settlement is halved, and takes the same time": "Each half settles half as much, "
            "but there are two halves. Drainage changes when, not how much.",
            "Nothing, because the seam is thin": "Sand passes water so much more easily than clay "
            "that even a thin seam is a drained face.",
        },
        hints=["How far must the water now travel? Has the amount of clay changed?"],
    )


def _tests(draw: Draw) -> dict[str, Any]:
    typical = draw.step(1.2, 3, 0.1) if draw.revision == 1 else 0.5 * 20 ** draw.step(0, 1, 0.02)
    virgin = [round(typical * draw.step(0.7, 1.3, 0.05), 1) for _ in range(4)]
    draw.require(1.4 < max(virgin) / min(virgin) < 1.8)
    reloading = [round(typical * draw.step(6, 10, 0.5)) for _ in range(4)]
    return {"virgin": virgin, "reloading": reloading, "H": draw.step(5, 8, 0.5),
            "seamed": draw.pick([0, 1, 2, 3]), "high": round(typical * draw.step(14, 20, 1))}


@problem("08-choose-cv", "Choose c_v for a site", _tests, revision=2)
def choose_cv(
    q: Writer, virgin: list[float], reloading: list[float], H: float, seamed: int, high: float
) -> None:
    column, notes = [*virgin], [""] * 4
    column.insert(seamed, high)
    notes.insert(seamed, "Mostly a pocket of silt")
    early = [*reloading[:seamed], 2 * high, *reloading[seamed:]]
    q.say(
        f"A wide fill will take {H:g} m of clay, between two sands, from 90 to 190 kPa. The clay "
        "has a preconsolidation pressure of about 100 kPa. Five specimens gave these simulated "
        "values of c_v, in m²/yr.",
        Table({"Specimen": range(1, 6), "25 to 50 kPa": early, "100 to 200 kPa": column,
               "Note": notes}, {"25 to 50 kPa": "g", "100 to 200 kPa": "g"}),
    )
    mean = sum(virgin) / 4
    cv = q.judgement(
        "a", "What c_v would you use to predict the settlement?", round(mean, 1), "m²/yr",
        accept=(0.95 * min(virgin), max(virgin)),
        too_low="That is slower than any specimen. The tests give no reason for so low a value.",
        too_high="That is faster than the clay will be. Which stresses will it carry, and which "
                 "specimens are typical of it?",
        hints=["Which column covers the stresses on site?",
               "A pocket of silt does not drain the clay round it. Use the other specimens."],
        slips={"That average includes the silt pocket, which is not the clay.": sum(column) / 5,
               "That is for 25 to 50 kPa, where the clay is still stiff. "
               "Use the site's stresses.": sum(reloading) / 4,
               "That averages both columns. Only one has the site's stresses.":
               (sum(virgin) + sum(reloading)) / 8,
               "That averages everything. Only one column has the site's stresses, and one "
               "specimen is not the clay.": (sum(column) + sum(early)) / 10},
        solution=steps(
            "The site goes from 90 to 190 kPa, so use the column for 100 to 200 kPa.",
            f"Leave out specimen {seamed + 1}, which is mostly silt.",
            f"The mean of the others is ${sum(virgin):.1f}/4 = {mean:.1f}$ m²/yr.",
            f"Any value from {min(virgin):g} to {max(virgin):g} is reasonable. A lower one is "
            "more cautious.",
        ),
        sensible=(0.3, 13),
    )
    method(q, "a", "The load step that matches the site's stresses is used.",
           "The silty specimen is left out.")
    t = _T90 * (H / 2) ** 2 / cv
    q.number(
        "b", "With your c_v, how long will the clay take to reach 90%?", t, "years",
        hints=["How many faces drain?", "t = T_v H_dr²/c_v, and T_90 = 0.848."],
        slips={"That takes the whole thickness as the drainage path. Both faces drain.": 4 * t,
               "The drainage path has not been squared.": t / (H / 2),
               "That is the time to 50%. For 90%, T_v = 0.848.": t * 0.197 / _T90,
               "That puts U in place of the time factor. For 90%, T_v is 0.848.": t * 0.9 / _T90,
               _PARABOLA: t * math.pi / 4 * 0.81 / _T90},
        solution=steps(
            f"Both faces drain, so $H_{{dr}} = {H:g}/2 = {H / 2:g}$ m. For 90%, $T_v = 0.848$.",
            "$t = T_v H_{dr}^2/c_v$",
            rf"$t = 0.848 \times {H / 2:g}^2/{cv:g} = {r(t)}$ years",
        ),
        sensible=(0.4, 35),
    )


def _series(draw: Draw) -> dict[str, float]:
    return {"Tv": draw.step(0.002, 0.009, 0.001), "Z": draw.step(0.04, 0.12, 0.01),
            "terms": draw.step(3, 5, 1)}


@problem("08-sum-the-series", "Python: add up Terzaghi's series", _series, difficulty="routine")
def sum_the_series(q: Writer, Tv: float, Z: float, terms: float) -> None:
    q.say(
        "Very early in consolidation, Terzaghi's series needs many terms. Use a loop with range "
        f"to add them up at T_v = {Tv:g}. The terms have M = (2m + 1)π/2, for m = 0, 1, 2 and so "
        "on.",
    )
    M = [(2 * m + 1) * math.pi / 2 for m in range(100)]
    left = [2 / x**2 * math.exp(-(x**2) * Tv) for x in M]
    count = round(terms)
    U = 1 - sum(left[:count])
    q.number(
        "a", f"What U do the first {count} terms alone give? Give it to four decimal places.", U,
        decimals=4, tolerance=0.002,
        hints=[f"Start from the lesson's loop, with range({count}).", "U is 1 minus the total."],
        slips={"That misses the first term. Start m at 0.": 1 - sum(left[1:count]),
               "That has one term too many. range(3) gives three values: 0, 1 and 2.":
               1 - sum(left[: count + 1]),
               "That is the total. Subtract it from 1.": 1 - U,
               "That keeps only the last term. Add each term to the total.": 1 - left[count - 1]},
        solution=steps(
            f"Start with total = 0, and loop with: for m in range({count}).",
            "Each time, add 2 / M**2 * exp(-(M**2) * Tv) to the total.",
            f"The terms are {', '.join(f'{term:.5f}' for term in left[:count])}.",
            f"$U = 1 - {1 - U:.4f} = {U:.4f}$",
        ),
        sensible=(0.04, 0.13),
    )
    waves = [2 / x * math.sin(x * Z) * math.exp(-(x**2) * Tv) for x in M]
    q.number(
        "b", f"Now use 100 terms. What is u/u_0 at Z = {Z:g}? Give it to three decimal places.",
        sum(waves), decimals=3, tolerance=0.004,
        hints=["Each term is now (2/M) sin(MZ) exp(−M² T_v).",
               "Import sin from math. This time the total itself is the answer."],
        slips={"That is U_z. The total itself is u/u_0.": 1 - sum(waves),
               "That misses the first term. Start m at 0.": sum(waves[1:]),
               "That is the first term alone. Add each term to the total.": waves[0],
               f"That still has {count} terms. Use range(100).": sum(waves[:count])},
        solution=steps(
            "Start with total = 0, and loop with: for m in range(100).",
            "Each time, add 2 / M * sin(M * Z) * exp(-(M**2) * Tv) to the total.",
            f"$u/u_0 = {sum(waves):.3f}$",
        ),
        sensible=(0.2, 0.96),
    )


@problem("08-derive-the-equation", "Derive Terzaghi's equation", difficulty="concept")
def derive_the_equation(q: Writer) -> None:
    q.say("A wide load is placed quickly on a layer of clay between two sands.")
    q.written(
        "a", "State four of the assumptions in Terzaghi's theory of consolidation.",
        hints=["Think in turn about the clay, the water, the direction of flow, and the strain."],
        solution=steps(
            "Any four of these. The clay is homogeneous. It is saturated. The grains and the "
            "water are incompressible. Compression and flow are vertical only. Darcy's law "
            "holds.",
            "The strains are small, and $k$ and $m_v$ stay constant. The void ratio depends "
            "only on the effective stress, so there is no creep.",
        ),
    )
    q.scheme("a", *(f"A {nth} correct "
                    "assumption" for nth in ("first", "second", "third", "fourth")))
    q.written(
        "b", "Derive the equation that governs the excess pore pressure u in the clay.",
        hints=["Take a slice of thickness dz. Find the water that it loses, and its compression.",
               "Use Darcy's law for the first, and m_v for the second. They must be equal."],
        solution=steps(
            r"By Darcy's law, the upward flow is $v = \dfrac{k}{\gamma_w}\dfrac{\partial "
            r"u}{\partial z}$.",
            r"A slice loses water at the rate $-\dfrac{\partial v}{\partial z}dz = "
            r"-\dfrac{k}{\gamma_w}\dfrac{\partial^2 u}{\partial z^2}dz$.",
            r"The load is constant, so $\sigma'$ rises as fast as $u$ falls.",
            r"So the slice compresses at the rate $-m_v\dfrac{\partial u}{\partial t}dz$.",
            "The clay is saturated, and grains and water are incompressible. So the two rates "
            "are equal.",
            r"$\dfrac{\partial u}{\partial t} = c_v\dfrac{\partial^2 u}{\partial z^2}$, "
            r"with $c_v = \dfrac{k}{m_v\gamma_w}$",
        ),
    )
    q.scheme(
        "b",
        "Darcy's law, with the hydraulic gradient written in terms of u",
        "The slice's loss of water, as outflow minus inflow",
        "Its compression, from m_v and the rise in effective stress, which equals the fall in u",
        "The two set equal, giving the equation and the definition of c_v",
    )
    q.written(
        "c", "State the initial and boundary conditions. Sketch the isochrones at three times, "
        "and describe them in words.",
        hints=["What carries the load at first? What is u where the clay touches sand?"],
        solution=steps(
            "At $t = 0$, $u$ equals the load at every depth. After that, $u = 0$ at both faces.",
            "Each isochrone is symmetrical. The pressure is greatest at the middle, where no "
            "water flows.",
            "Later isochrones have less pressure at every depth. The chart shows them as $U_z = "
            "1 - u/u_0$.",
        ),
    )
    q.scheme(
        "c",
        "At the start, u equals the load at every depth",
        "u = 0 at both faces",
        "Symmetrical curves, with the greatest pressure at the middle, falling with time",
    )
    q.construction("c", "time_rate.isochrones")
