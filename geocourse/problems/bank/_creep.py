"""Problems on secondary compression."""

import math
from itertools import combinations
from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas import coefficient, compression, secondary
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import minute, mm, month

_LN = "That uses the natural logarithm. A log cycle is a factor of ten: use log10."
_RAW = "That uses C_α, a change in void ratio, as the strain. Divide it by 1 + e_p."
_DIFFERENCE = "That takes the logarithm of the difference of the times. Use their ratio."
_HALF = "That uses half the thickness. The whole layer creeps, with single or double drainage."


def _sketch(q: Writer, material: str, H: float, text: str, load: str) -> None:
    layers = [("sand", 1, "Sand"), (material, H, text), ("sand", None, "Dense sand")]
    q.sketch("ground.section", layers=layers, load=load)


def _creep_steps(strain: float, H: float, t1: float, t2: float) -> str:
    cycles = math.log10(t2 / t1)
    return steps(
        r"Use $s_s = C'_\alpha H\log_{10}(t_2/t_1)$, with the whole thickness in mm.",
        rf"$\log_{{10}}({t2:g}/{r(t1)}) = {cycles:.3f}$",
        rf"$s_s = {r(strain)} \times {H / mm:g} \times {cycles:.3f}$ $= "
        f"{r(strain * H * cycles / mm)}$ mm",
    )


def _tail(draw: Draw) -> dict[str, float]:
    Hs, moved = draw.step(8, 10, 0.1), draw.step(0.11, 0.24, 0.002)
    H_p, t1 = draw.step(17.5, 19, 0.1), draw.pick([100, 120, 240])
    draw.require(0.012 < moved / Hs / math.log10(1440 / t1) < 0.028)
    return {"Hs": Hs, "H_p": H_p, "t1": t1, "d1": draw.step(1.1, 1.6, 0.002), "moved": moved}


@problem("10-index-from-readings", "The index from two readings", _tail, difficulty="routine",
         revision=2)
def index_from_readings(
    q: Writer, Hs: float, H_p: float, t1: float, d1: float, moved: float
) -> None:
    q.say(
        f"A clay specimen is {H_p:g} mm high at the end of primary consolidation, and its height "
        f"of solids is H_s = {Hs:g} mm. On the straight tail that follows, the dial shows "
        f"{d1:.3f} mm of compression at {t1:g} minutes and {d1 + moved:.3f} mm at 1440 minutes."
    )
    cycles = math.log10(1440 / t1)
    index = moved / Hs / cycles
    C_alpha = q.number(
        "a",
        "What is C_α?",
        index,
        hints=[
            "Turn the dial's movement into a change in void ratio: Δe = ΔH/H_s.",
            "Divide by the number of log cycles, log10(t_2/t_1).",
        ],
        slips={
            _LN: index / math.log(10),
            "That divides by the specimen's height, which gives the strain, C′_α. For void "
            "ratio, divide by the height of solids.": index * Hs / H_p,
            "That is in millimetres for each log cycle. Divide by H_s for void ratio.": index * Hs,
            "That is Δe alone. Divide by the number of log cycles.": moved / Hs,
            _DIFFERENCE: moved / Hs / math.log10(1440 - t1),
            "That uses the whole of the last reading. Use the movement between the two.":
            (d1 + moved) / Hs / cycles,
            "That divides by the ratio of the times. Take its logarithm first.":
            moved / Hs * t1 / 1440,
        },
        logarithm=True,
        solution=steps(
            f"The dial moved ${d1 + moved:.3f} - {d1:.3f} = {moved:.3f}$ mm. Divide by the "
            "height of solids.",
            rf"$\Delta e = {moved:.3f}/{Hs:g} = {r(moved / Hs)}$",
            rf"The number of log cycles is $\log_{{10}}(1440/{t1:g}) = {cycles:.3f}$.",
            rf"$C_\alpha = {r(moved / Hs)}/{cycles:.3f} = {r(index)}$",
        ),
        absolute=0.0005 if q.revision == 1 else 0,
        sensible=(0.01, 0.03),
    )
    e_p = H_p / Hs - 1
    strain = secondary.modified_index(C_alpha=C_alpha, e_p=e_p)
    q.number(
        "b",
        "What is C′_α?",
        strain,
        hints=["C′_α = C_α/(1 + e_p), and e_p = (H − H_s)/H_s."],
        slips={
            "That divides by e_p. The whole volume is 1 + e_p.": C_alpha / e_p,
            "That multiplies by 1 + e_p. Divide by it.": C_alpha * (1 + e_p),
            "That takes e_p as H/H_s, which is already 1 + e_p.": C_alpha / (2 + e_p),
            "That divides by 1 + the porosity. The void ratio is (H − H_s)/H_s.":
            C_alpha / (2 - Hs / H_p),
        },
        solution=steps(
            "The void ratio is the height of voids divided by the height of solids.",
            f"$e_p = ({H_p:g} - {Hs:g})/{Hs:g} = {e_p:.3f}$",
            r"$C'_\alpha = C_\alpha/(1 + e_p)$",
            rf"$C'_\alpha = {r(C_alpha)}/{1 + e_p:.3f} = {r(strain)}$",
        ),
        absolute=0.0005 if q.revision == 1 and strain >= 0.01 else 0,
        sensible=(0.005, 0.016),
    )


def _layer(draw: Draw) -> dict[str, float]:
    sigma0, load = draw.step(40, 70, 5), draw.step(50, 90, 5)
    return {
        "H": draw.step(3, 5, 0.5),
        "e0": draw.step(1.3, 1.8, 0.05),
        "Cc": draw.step(0.55, 0.8, 0.05),
        "sigma0": sigma0,
        "load": load,
        "t_p": draw.step(1.5, 4, 0.5),
        "life": draw.pick([30, 50, 60]),
    }


@problem("10-primary-and-creep", "Primary settlement, then creep", _layer)
def primary_and_creep(
    q: Writer, H: float, e0: float, Cc: float, sigma0: float, load: float, t_p: float, life: float
) -> None:
    q.say(
        f"A wide fill adds {load:g} kPa to {H:g} m of normally consolidated clay, with "
        f"e_0 = {e0:g}, C_c = {Cc:g} and σ′_0 = {sigma0:g} kPa at its middle. Treat it as one "
        f"layer. Primary consolidation ends {t_p:g} years after loading. Take C_α/C_c = 0.04."
    )
    _sketch(q, "clay", H, f"Clay, $e_0$ = {e0:g}, $C_c$ = {Cc:g}", f"{load:g} kPa")
    fall = compression.void_ratio_change(sigma0=sigma0, delta_sigma=load, Cc=Cc)
    e_p = q.number(
        "a",
        "What is the void ratio at the end of primary consolidation, e_p?",
        e0 - fall,
        hints=["Δe = C_c log10((σ′_0 + Δσ)/σ′_0), as in lesson 7. Subtract it from e_0."],
        slips={
            _LN: e0 - fall * math.log(10),
            "That is the fall in void ratio. Subtract it from e_0.": fall,
            "The void ratio falls under load: subtract Δe.": e0 + fall,
            "That subtracts the strain from e_0. Δe itself is not divided by 1 + e_0.":
            e0 - fall / (1 + e0),
            "That puts the load alone in the logarithm. The final stress is σ′_0 + Δσ.":
            e0 - Cc * math.log10(load / sigma0),
        },
        logarithm=True,
        solution=steps(
            f"The stress rises from {sigma0:g} to ${sigma0:g} + {load:g} = {sigma0 + load:g}$ "
            "kPa.",
            rf"$\Delta e = {Cc:g}\log_{{10}}({sigma0 + load:g}/{sigma0:g}) = {fall:.3f}$",
            f"$e_p = {e0:g} - {fall:.3f} = {e0 - fall:.3f}$",
        ),
        tolerance=0.01,
        sensible=(0.85, 1.7),
    )
    creep = secondary.settlement(H=H, C_alpha=0.04 * Cc, e_p=e_p, t1=t_p, t2=life)
    per_cycle = creep / math.log10(life / t_p)
    s_s = q.number(
        "b",
        f"How much secondary settlement is there {life:g} years after loading?",
        creep,
        "mm",
        hints=[
            "C_α = 0.04 C_c, and C′_α = C_α/(1 + e_p).",
            "s_s = C′_α H log10(t_2/t_1), from the end of primary. Use the H given.",
        ],
        slips={
            _LN: creep * math.log(10),
            _RAW: creep * (1 + e_p),
            "That divides by 1 + e_0. Creep starts from e_p.": creep * (1 + e_p) / (1 + e0),
            "That takes 0.04 as C_α. It is the ratio of C_α to C_c.": creep / Cc,
            _HALF: creep / 2,
            f"That counts {life:g} years from the end of primary. Both times count from the "
            "loading.": per_cycle * math.log10((t_p + life) / t_p),
            _DIFFERENCE: per_cycle * math.log10(life - t_p),
            "That counts from year 1. Creep is counted from the end of primary.":
            per_cycle * math.log10(life),
            "That takes 0.04 as C′_α. It is the ratio of C_α to C_c.": creep / Cc * (1 + e_p),
            "That is for one log cycle. Multiply by the number of cycles.": per_cycle,
        },
        logarithm=True,
        solution=steps(
            rf"$C_\alpha = 0.04 \times {Cc:g} = {r(0.04 * Cc)}$",
            rf"$C'_\alpha = {r(0.04 * Cc)}/(1 + {e_p:.3f}) = {r(0.04 * Cc / (1 + e_p))}$",
            f"{_creep_steps(0.04 * Cc / (1 + e_p), H, t_p, life)}",
        ),
        sensible=(15, 130),
    )
    s_c = H * (e0 - e_p) / (1 + e0)
    q.number(
        "c",
        "What is the total of primary and secondary settlement by then?",
        s_c + s_s,
        "mm",
        hints=["The primary settlement is H Δe/(1 + e_0)."],
        slips={
            "That is the primary settlement alone. Add the creep.": s_c,
            "That divides the primary part by 1 + e_p. It starts from e_0.": H
            * (e0 - e_p)
            / (1 + e_p)
            + s_s,
            "That takes Δe as the primary strain. Divide it by 1 + e_0.": H * (e0 - e_p) + s_s,
        },
        solution=steps(
            r"The primary settlement is $s_c = H\Delta e/(1 + e_0)$, with $H$ in mm.",
            rf"$s_c = {H / mm:g} \times {e0 - e_p:.3f}/{1 + e0:g} = {r(s_c / mm)}$ mm",
            f"Add the creep: ${r(s_c / mm)} + {r(s_s / mm)} = {r((s_c + s_s) / mm)}$ mm",
        ),
        sensible=(140, 1050),
    )


def _scaled(draw: Draw) -> dict[str, float]:
    H, lab = draw.step(3, 6, 0.5), draw.step(30, 80, 5)
    draw.require(2 < lab * minute * (H / 0.02) ** 2 < 8)
    return {"H": H, "lab": lab, "strain": draw.step(0.008, 0.016, 0.001)}


@problem("10-check-the-report", "Check an alarming report", _scaled)
def check_the_report(q: Writer, H: float, lab: float, strain: float) -> None:
    claimed = strain * H * math.log10(50 / (lab * minute))
    q.say(
        f"A warehouse is to stand on {H:g} m of clay between two sands. A 20 mm specimen, drained "
        f"at both faces, ended its primary consolidation in {lab:g} minutes and gave "
        f"C′_α = {strain:g}. A year is 525,960 minutes.",
        f"A draft report says: “Creep from {lab:g} minutes to 50 years will add "
        f"{claimed / mm:.0f} mm to the primary settlement, so the warehouse needs piles.”",
    )
    _sketch(q, "clay", H, "Clay", "Warehouse")
    scale = H / 0.02
    t_p = q.number(
        "a",
        "When does primary consolidation end on site?",
        lab * minute * scale**2,
        "years",
        hints=[
            "The clay is the same, so time is proportional to the square of the drainage path.",
            "Both the specimen and the layer drain through two faces.",
        ],
        slips={
            "That takes time as proportional to the drainage path. Use its square.":
            lab * minute * scale,
            "That halves the specimen but not the layer. Both drain through two faces.": 4
            * lab
            * minute
            * scale**2,
            "That halves the layer but not the specimen. Both drain through two faces.": lab
            * minute
            * scale**2
            / 4,
            "That is the specimen's own time. The layer is far thicker.": lab * minute,
        },
        solution=steps(
            "The clay is the same, so time is proportional to $H_{dr}^2$.",
            f"The drainage paths are 0.01 m in the specimen, and {H / 2:g} m on site.",
            rf"$t_p = \dfrac{{{lab:g}}}{{525960}}\left(\dfrac{{{H / 2:g}}}{{0.01}}\right)^2 = "
            f"{r(lab * minute * scale**2)}$ years",
        ),
        sensible=(2, 8),
    )
    creep = strain * H * math.log10(50 / t_p)
    q.number(
        "b",
        "Counting creep from then, how much is there 50 years after loading?",
        creep,
        "mm",
        hints=["s_s = C′_α H log10(t_2/t_1), with the site's own t_p for t_1."],
        slips={
            "That is the report's figure, which starts from the specimen's t_p.": claimed,
            _LN: creep * math.log(10),
            _DIFFERENCE: strain * H * math.log10(50 - t_p),
            _HALF: creep / 2,
            "That counts from year 1. Count from the site's t_p.": strain * H * math.log10(50),
            "That counts 50 years from the end of primary. Both times count from the loading.":
            strain * H * math.log10(1 + 50 / t_p),
        },
        logarithm=True,
        solution=steps(
            f"{_creep_steps(strain, H, t_p, 50)}",
            "The report used the specimen's $t_p$, and so counted nearly five extra log cycles.",
        ),
        sensible=(15, 140),
    )


def _yard(draw: Draw) -> dict[str, float]:
    H, strain = draw.step(2, 4, 0.5), draw.step(0.04, 0.06, 0.005)
    allowed, service = draw.step(75, 200, 25), draw.pick([15, 20, 25])
    draw.require(1.5 < service / (10 ** (allowed * mm / strain / H) - 1) < 4)
    return {"H": H, "strain": strain, "allowed": allowed, "service": service}


@problem("10-when-to-surface", "When can a yard on peat be surfaced?", _yard, difficulty="design",
         revision=3)
def when_to_surface(q: Writer, H: float, strain: float, allowed: float, service: float) -> None:
    q.say(
        f"A storage yard is built on fill over {H:g} m of peat with C′_α = {strain:g}. Primary "
        f"consolidation ends 3 months after filling. The asphalt must last {service:g} years from "
        f"the day that it is laid, and can tolerate {allowed:g} mm of settlement in that time."
    )
    _sketch(q, "peat", H, "Peat", "Fill")
    rate, t_p = strain * H, 3 * month
    creep = rate * math.log10((t_p + service) / t_p)
    q.number(
        "a",
        "If it is laid as soon as primary consolidation ends, how much does it settle?",
        creep,
        "mm",
        hints=[
            "Both times count from the filling, and must be in the same unit.",
            f"t_1 = 0.25 years and t_2 = {service + 0.25:g} years.",
        ],
        slips={
            _LN: creep * math.log(10),
            "That mixes months with years. Three months is 0.25 years.": rate
            * math.log10(service / 3),
            "That takes t_1 as 3 years. Three months is 0.25 years.": rate
            * math.log10((service + 3) / 3),
            _HALF: creep / 2,
            "That counts from year 1. Count from the end of primary.": rate * math.log10(service),
        },
        logarithm=True,
        solution=steps(
            "Count both times from the filling: $t_1 = 0.25$ years, and $t_2 = 0.25 + "
            f"{service:g}$ years.",
            f"{_creep_steps(strain, H, t_p, t_p + service)}",
        ),
        sensible=(140, 490),
    )
    cycles = allowed * mm / rate
    least = service / (10**cycles - 1)
    example = math.ceil(least * 10) / 10
    soonest, latest = {1: (0.98, 1.01 * 1.2), 2: (0.998, 1.01 * 1.2)}.get(q.revision, (1, 1.2))
    q.design(
        "b",
        "Choose how long after filling to lay the asphalt. The owner will not wait more than "
        "20% longer than is needed.",
        example,
        "years",
        accept=(soonest * least, latest * least),
        too_low=f"Too soon: it would settle more than {allowed:g} mm. If it is laid t years after "
        f"filling, it must last until t + {service:g}.",
        too_high="The asphalt would be safe, but the wait is longer than the owner will accept.",
        hints=[
            "How many log cycles of creep can the asphalt tolerate?",
            f"Solve log10((t + {service:g})/t) = that number for t, or try a few values of t.",
        ],
        solution=steps(
            rf"One log cycle gives ${strain:g} \times {H / mm:g} = {r(rate / mm)}$ mm.",
            f"So the asphalt can tolerate ${allowed:g}/{r(rate / mm)} = {cycles:.3f}$ log cycles.",
            f"If it is laid at the time $t$, then $(t + {service:g})/t = 10^{{{cycles:.3f}}} = "
            f"{r(10**cycles)}$.",
            f"$t = {service:g}/({r(10**cycles)} - 1) = {r(least)}$ years",
            f"Round a waiting time up: {example:g} years.",
        ),
        sensible=(1.5, 4.1),
    )


@problem("10-what-creep-depends-on", "What does creep depend on?", difficulty="concept")
def what_creep_depends_on(q: Writer) -> None:
    q.say("A clay layer ends its primary consolidation in one year. By year 10 it has crept 40 mm.")
    q.choice(
        "a",
        "How much more will it creep between year 10 and year 100?",
        {
            "40 mm": "Each period is one log cycle, and each log cycle adds the same settlement.",
            "400 mm": "That keeps the rate constant. Creep is a straight line against log time, "
            "so its rate keeps falling.",
            "4 mm": "The rate is ten times slower, but it acts for ten times as long.",
            "None": "Terzaghi's curve becomes level. Does a real tail become level, on a log "
            "scale?",
        },
        hints=["Count the log cycles in each period."],
    )
    q.choice(
        "b",
        "What would a piezometer in the clay show at year 20?",
        {
            "Almost no excess pressure": "Water still leaves, but so slowly that it needs almost "
            "no pressure to push it. The grains control the rate.",
            "An excess pressure that falls as the settlement grows": "That is primary "
            "consolidation, which ended long ago.",
            "A rising excess pressure, because the water is trapped": "The water is not trapped. "
            "It can leave much faster than the clay now creeps.",
        },
        hints=["Use Darcy's law. How fast is water leaving the clay by then?"],
    )
    q.choice(
        "c",
        "Drains would have ended primary consolidation in a tenth of the time. By the usual "
        "formula, what would the secondary settlement have been at year 10?",
        {
            "80 mm": "From 0.1 to 10 years is two log cycles. Drains do not change the rate at "
            "which the grains creep. The formula gives more only because it starts counting at "
            "t_p, and that is its weakness.",
            "40 mm": "The slope is the same. But from what time is creep counted?",
            "4 mm": "Drains let the water leave sooner. But it is not the water that delays creep.",
            "400 mm": "The count starts ten times sooner, which adds one log cycle, not nine.",
        },
        hints=["Write down t_1 and t_2 for the clay with drains. Then count the log cycles."],
    )


_TIMES = [4, 8, 15, 30, 60, 120, 240, 480, 1440, 2880]


def _knocked(draw: Draw) -> dict[str, Any]:
    least, most = (0.14, 0.24) if draw.revision == 1 else (0.12, 0.36)
    test = coefficient.simulated_increment(
        cv=draw.step(1.6, 2.4, 0.1), primary=draw.step(0.7, 1, 0.01) * mm,
        creep=draw.step(least, most, 0.005) * mm, t=np.array(_TIMES) * minute,
    )
    d = test.d / mm + [draw.step(-0.003, 0.003, 0.001) for _ in _TIMES]
    d[-1] += draw.step(0.12, 0.16, 0.01)  # the bench was knocked
    return {"d": [round(reading, 3) for reading in d.tolist()], "H": draw.step(3, 6, 0.5),
            "t_p": draw.step(1.5, 4, 0.5)}


@problem("10-choose-the-tail", "Choose the readings to trust", _knocked, revision=2)
def choose_the_tail(q: Writer, d: list[float], H: float, t_p: float) -> None:
    q.say(
        "A specimen, 19 mm high at the end of primary consolidation, was left under one load for "
        "two days, while builders were working in the laboratory. These readings are simulated. "
        "On site "
        f"the clay is {H:g} m thick, and its primary consolidation will take {t_p:g} years.",
        Table({"t (min)": _TIMES, "d (mm)": d}, {"d (mm)": ".3f"}),
    )
    q.chart("fitting.readings", t=np.array(_TIMES) * minute, d=np.array(d) * mm, scale="log")
    at = dict(zip(_TIMES, d, strict=True))

    def slope(t1: int, t2: int) -> float:
        return (at[t2] - at[t1]) / 19 / math.log10(t2 / t1)

    sound = [slope(*pair) for pair in combinations([60, 120, 240, 480, 1440], 2)]
    right = slope(120, 1440)
    strain = q.judgement(
        "a", "What C′_α would you report?", right,
        accept=(0.97 * min(sound), 1.03 * max(sound)),
        too_low="That is flatter than the tail. Find its fall in one log cycle, and divide by the "
                "specimen's height.",
        too_high="That is steeper than the tail. Leave out the readings before the bend, and any "
                 "that has jumped off the line.",
        hints=["Lay a straight edge along the tail. Which readings lie on it?",
               "C′_α is the strain in one log cycle: (Δd/19 mm)/log10(t_2/t_1)."],
        slips={"That uses the last reading, which has jumped off the line.": slope(120, 2880),
               "That line goes from 240 minutes to the last reading, which is off the line.":
               slope(240, 2880),
               "That uses the last two readings, and the last is off the line.": slope(1440, 2880),
               "That starts during primary consolidation. Use the tail only.": slope(4, 1440),
               "That is in millimetres for each log cycle. Divide by the height.": lambda c: 19 * c,
               _LN: lambda c: c / math.log(10)},
        solution=steps(
            "The tail is straight from 60 to 1440 minutes. The last reading has jumped off it, "
            "so leave that out.",
            f"From 120 to 1440 minutes, the strain is $({at[1440]:.3f} - {at[120]:.3f})/19$ $= "
            f"{r((at[1440] - at[120]) / 19)}$.",
            r"The number of log cycles is $\log_{10}(1440/120) = 1.079$.",
            rf"$C'_\alpha = {r((at[1440] - at[120]) / 19)}/1.079 = {r(right)}$",
        ),
        sensible=(0.005, 0.02),
    )
    method(q, "a", "The straight tail is used, without the reading that is off it.",
           "The movement along the tail is turned into a strain.",
           "The strain is divided by the number of log cycles.")
    q.construction("a", "creep.tail_drawn", t=np.array(_TIMES) * minute, d=np.array(d) * mm,
                   first=_TIMES.index(120), last=_TIMES.index(1440))
    rate, cycles = strain * H, math.log10(50 / t_p)
    q.number(
        "b", "With your value, how much will the layer have crept 50 years after loading?",
        rate * cycles, "mm",
        hints=["s_s = C′_α H log10(t_2/t_1), from the end of primary on site."],
        slips={_LN: rate * cycles * math.log(10), _HALF: rate * cycles / 2,
               _DIFFERENCE: rate * math.log10(50 - t_p),
               "That is for one log cycle. Multiply by the number of cycles.": rate,
               "That starts from the specimen's half an hour. Use the site's own t_p.":
               rate * math.log10(50 / (30 * minute))},
        logarithm=True,
        solution=steps(
            "Count from the end of primary consolidation on site.",
            f"{_creep_steps(strain, H, t_p, 50)}",
        ),
        sensible=(15, 185),
    )


def _several(draw: Draw) -> dict[str, Any]:
    layers = range(6)
    return {"H": [draw.step(0.5, 3, 0.5) for _ in layers],
            "C_alpha": [draw.step(0.01, 0.06, 0.005) for _ in layers],
            "e_p": [draw.step(0.9, 2.4, 0.1) for _ in layers],
            "t_p": [draw.step(0.5, 6, 0.5) for _ in layers]}


@problem("10-creep-in-arrays", "Python: the creep of six layers", _several, difficulty="routine")
def creep_in_arrays(
    q: Writer, H: list[float], C_alpha: list[float], e_p: list[float], t_p: list[float]
) -> None:
    q.say(
        "A site has six layers of clay, with sand between them. Turn each of these lists into "
        "an array.",
        f"Thickness, in m: {H}",
        f"C_α: {C_alpha}",
        f"e_p: {e_p}",
        f"t_p, in years: {t_p}",
    )
    raw = np.array(C_alpha) * H
    each = raw / (1 + np.array(e_p))
    q.number(
        "a", "When all the layers are creeping, how much do they settle in one log cycle? Give it "
        "to one decimal place.", each.sum(), "mm", decimals=1, tolerance=0.003,
        hints=["For each layer it is C_α/(1 + e_p) × H. With arrays, that is one line.",
               "Use sum to add the layers, and multiply by 1000 for millimetres."],
        slips={_RAW: raw.sum(), "That is the mean of the layers. Add them.": each.mean(),
               "That divides by e_p. Put brackets round 1 + e_p.": (raw / e_p).sum()},
        solution=steps(
            "With arrays: each = Calpha / (1 + ep) * H * 1000",
            f"That gives {', '.join(f'{x / mm:.2f}' for x in each)} mm.",
            f"Their sum is {each.sum() / mm:.1f} mm.",
        ),
        sensible=(30, 400),
    )
    creep = each * np.log10(50 / np.array(t_p))
    q.number(
        "b", "What is the whole secondary settlement 50 years after loading? Give it to one "
        "decimal place.", creep.sum(), "mm", decimals=1, tolerance=0.003, logarithm=True,
        hints=["Each layer has its own number of log cycles: np.log10(50 / tp).",
               "Multiply the arrays first, and add afterwards."],
        slips={_LN: creep.sum() * math.log(10),
               "That uses the mean t_p for every layer. Each has its own.":
               each.sum() * math.log10(50 / np.mean(t_p)),
               _DIFFERENCE: (each * np.log10(50 - np.array(t_p))).sum()},
        solution=steps(
            "With arrays: creep = each * np.log10(50 / tp)",
            f"That gives {', '.join(f'{x / mm:.2f}' for x in creep)} mm.",
            f"Their sum is {creep.sum() / mm:.1f} mm.",
        ),
        sensible=(30, 600),
    )


@problem("10-explain-creep", "Primary and secondary compression", difficulty="concept")
def explain_creep(q: Writer) -> None:
    q.say("One load is left on an oedometer specimen of clay for a week.")
    q.written(
        "a", "Explain how secondary compression differs from primary consolidation.",
        hints=["For each, think about the pore pressure, the cause of the delay, "
               "and the thickness."],
        solution=steps(
            "In primary consolidation, the excess pore pressure falls and the effective stress "
            "rises. The flow of water controls the rate, so the time is proportional to "
            "$H_{dr}^2$.",
            "In secondary compression, the effective stress is constant. The grains slowly slip "
            "into a closer packing, and that controls the rate. The drainage path does not "
            "matter.",
        ),
    )
    q.scheme(
        "a",
        "The effective stress rises in the first, and is constant in the second",
        "The flow of water controls the rate of the first",
        "The slipping of the grains controls the rate of the second",
    )
    q.written(
        "b", "Sketch the void ratio against log time. Describe how you would find C_α "
        "from it, and why you cannot use the specimen's t_p for a layer on site.",
        hints=["Where does primary consolidation end on your sketch? What does that time "
               "depend on?"],
        solution=steps(
            "The curve has a steep part and then a straight tail. Lines along the two meet at "
            "$t_p$.",
            r"$C_\alpha$ is the fall in void ratio in one log cycle of the tail.",
            "$t_p$ is proportional to $H_{dr}^2$, so on site it is years and not minutes. The "
            "specimen's value would count several extra log cycles.",
        ),
    )
    q.scheme(
        "b",
        "A steep part and a straight tail, which meet at t_p",
        "C_α is the fall in void ratio in one log cycle of the tail",
        "t_p is proportional to the square of the drainage path, so it is far longer on site",
    )
