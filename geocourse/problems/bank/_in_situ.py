"""Problems on settlement from blow counts, the cone, plates and the pressuremeter."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas import schmertmann
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.tables import Table
from geocourse.units import MPa, mm


def _burland(q: float, B: float, N: float) -> float:
    return q * B**0.7 * 1.71 / N**1.4 * mm


def _burland_slips(q: float, B: float, N: float) -> dict[str, float]:
    s = _burland(q, B, N)
    return {"The power 1.4 on N has been left out.": s * N**0.4,
            "The power 0.7 on B has been left out.": s * B**0.3,
            "The power on B is 0.7. The 0.75 is for the depth of influence.": s * B**0.05,
            "The width has been left out.": s / B**0.7,
            "The 1.71 has been left out.": s / 1.71}


def _burland_steps(q: float, B: float, N: float) -> str:
    Ic = 1.71 / N**1.4
    return steps(
        "The index of compressibility is $I_c = 1.71/N^{1.4}$.",
        f"$I_c = 1.71/{N:.4g}^{{1.4}} = {r(Ic)}$",
        "In millimetres, $s = q B^{0.7} I_c$.",
        rf"$s = {q:.4g} \times {B:g}^{{0.7}} \times {r(Ic)} = {r(_burland(q, B, N) / mm)}$ mm",
    )


def _blows(draw: Draw) -> dict[str, Any]:
    first = draw.step(2, 5, 1)
    return {"blows": [first, first + draw.step(2, 3, 1), first + draw.step(4, 5, 1)],
            "energy": draw.pick([45, 72, 75, 80]), "B": draw.step(2, 3.5, 0.25),
            "pressure": draw.step(100, 200, 10)}


@problem("16-blow-count", "From the driller's log", _blows, difficulty="routine")
def blow_count(q: Writer, blows: list[float], energy: float, B: float, pressure: float) -> None:
    q.say(
        f"A test in sand took {blows[0]:g}, {blows[1]:g} and {blows[2]:g} blows for its three "
        f"steps of 150 mm. The hammer delivers {energy:g}% of its energy. No other correction is "
        "needed."
    )
    N = blows[1] + blows[2]
    N60 = q.number(
        "a", "What is N_60?", N * energy / 60,
        hints=["The first 150 mm is in disturbed soil, so do not count it.",
               "N_60 = N × E_r/60, where E_r is the hammer's energy in per cent."],
        slips={"That is N. Correct it for the hammer.": N,
               "The ratio is upside down: a stronger hammer needs fewer blows.": N * 60 / energy,
               "That counts the first 150 mm, which is in disturbed soil.":
               sum(blows) * energy / 60,
               "That divides by 100. The standard is 60%.": N * energy / 100,
               "That counts the first two steps. N is the last two.": sum(blows[:2]) * energy / 60},
        solution=steps(
            f"Add the last two steps: $N = {blows[1]:g} + {blows[2]:g} = {N:g}$",
            "Correct for the hammer: $N_{60} = N E_r/60$",
            rf"$N_{{60}} = {N:g} \times {energy:g}/60 = {r(N * energy / 60)}$",
        ),
        sensible=(7, 25),
    )
    s = _burland(pressure, B, N60)
    q.number(
        "b", f"By Burland and Burbidge, how far does a pad {B:g} m square settle on "
             "this sand under "
        f"{pressure:g} kPa? The sand has never been loaded.", s, "mm", tolerance=0.03,
        hints=[r"$s = q B^{0.7} \times 1.71/N^{1.4}$ mm, with q in kPa and B in metres."],
        slips=_burland_slips(pressure, B, N60) | {"That uses N, not N_60.":
                                                  _burland(pressure, B, N)},
        solution=_burland_steps(pressure, B, N60),
        sensible=(2, 55),
    )


def _log(draw: Draw) -> dict[str, Any]:
    first = draw.revision == 1
    typical = draw.step(10, 16, 1) if first else draw.step(8, 38, 1)
    N = [draw.step(3, 5, 1), *(typical + draw.step(-2, 2, 1) for _ in range(4))]
    N += [typical + step + draw.step(-2, 2, 1) for step in (3, 12, 17, 20, 24)]
    N[draw.pick([2, 3])] = draw.step(44, 58, 1) + (0 if first else typical - 10)
    return {"N": N, "B": draw.pick([4, 4.5]), "pressure": draw.step(120, 200, 10)}


@problem("16-choose-n", "Which blow count?", _log, revision=2)
def choose_n(q: Writer, N: list[float], B: float, pressure: float) -> None:
    z, counts = 0.6 + 0.75 * np.arange(10), np.array(N)
    cobble = int(np.argmax(counts[:5]))
    notes = ["Topsoil and sand", *["Sand"] * 5, *["Sand, denser"] * 4]
    notes[cobble] = "Sand; broken stone in the tube"
    q.say(
        f"A pad {B:g} m square will be founded 1 m down, and carry {pressure:g} kPa. "
        "Ignore the soil "
        "that is dug out. This log is simulated.",
        Table({"Depth (m)": z, "N_60": N, "Driller's note": notes},
              {"Depth (m)": ".2f", "N_60": "g"}),
    )
    within = (z > 1) & (z < 1 + B**0.75)
    good = counts[within & (np.arange(10) != cobble)]
    one_more = np.append(good, counts[np.flatnonzero(within)[-1] + 1])
    chosen = q.judgement(
        "a", "What N would you use in Burland and Burbidge's method?", round(good.mean(), 1),
        accept=(min(good.min(), good.mean() - 1),
                max(good.mean(), one_more.mean(), np.median(counts[within])) + 0.5),
        too_low="That is lower than the sand under the pad. The topsoil is dug out.",
        too_high="That is too high. Which tests are within the depth of influence? Did each of "
                 "them measure the sand?",
        hints=["The depth of influence is about $B^{0.75}$, from the base.",
               "Read the driller's notes."],
        slips={"That keeps the test that hit a stone. It says nothing about the sand.":
               counts[within].mean(),
               "That averages the whole log. The dense sand is too deep.": counts.mean(),
               "That includes dense sand below the depth of influence.":
               np.delete(counts, [0, cobble]).mean()},
        solution=steps(
            f"The depth of influence is $z_I = {B:g}^{{0.75}} = {B**0.75:.1f}$ m.",
            f"So use the tests from 1 m to {1 + B**0.75:.1f} m, except the one that hit a stone.",
            f"$N = ({' + '.join(f'{n:g}' for n in good)})/{good.size} = {good.mean():.1f}$",
        ),
        sensible=(5, 42),
    )
    method(q, "a", "The depth of influence is found.",
           "The tests within it are averaged, without the one that hit a stone.")
    q.construction("a", "in_situ.blow_counts", z=z, N=N, D=1, B=B, rejected=[z[cobble]])
    s = _burland(pressure, B, chosen)
    q.number(
        "b", "With your N, how far does the pad settle?", s, "mm",
        hints=[r"$s = q B^{0.7} \times 1.71/N^{1.4}$ mm."],
        slips=_burland_slips(pressure, B, chosen)
        | {"That takes off the soil dug out, which the question says to ignore.":
           _burland(pressure - 12, B, chosen)},
        solution=_burland_steps(pressure, B, chosen),
        sensible=(2, 90),
    )


def _allowed(draw: Draw) -> dict[str, float]:
    return {"B": draw.step(2, 3, 0.25), "D": draw.step(1, 1.8, 0.2), "N": draw.step(8, 18, 1),
            "limit": draw.pick([15, 20, 25])}


@problem("16-allowable-pressure", "The pressure for a given settlement", _allowed,
         difficulty="routine")
def allowable_pressure(q: Writer, B: float, D: float, N: float, limit: float) -> None:
    q.say(f"A pad {B:g} m square is founded {D:g} m down in sand with N_60 = {N:g}.")
    Fd, widening = 1 + 0.33 * D / B, ((B + 0.3) / B) ** 2
    allowed = limit * N * Fd * widening / 2
    q.number(
        "a", f"By Meyerhof, what net pressure settles it {limit:g} mm?", allowed, "kPa",
        hints=["First find the depth factor, F_d = 1 + 0.33 D/B.",
               r"Rearrange $s = \dfrac{2q}{N F_d}\left(\dfrac{B}{B + 0.3}\right)^2$ for q."],
        slips={"The depth factor has been left out.": allowed / Fd,
               "The depth factor should raise the pressure, not lower it.": allowed / Fd**2,
               "That is the formula for a narrow footing.": limit * N * Fd / 1.25,
               "The bracket is upside down.": allowed / widening**2,
               "The bracket has not been squared.": allowed / math.sqrt(widening)},
        solution=steps(
            rf"The depth factor is $F_d = 1 + 0.33 \times {D:g}/{B:g} = {Fd:.3f}$.",
            r"Rearrange Meyerhof's formula: $q = \dfrac{s N F_d}{2}\left(\dfrac{B + "
            r"0.3}{B}\right)^2$",
            f"The squared bracket is $({B + 0.3:g}/{B:g})^2 = {widening:.3f}$.",
            rf"$q = {limit:g} \times {N:g} \times {Fd:.3f} \times {widening:.3f}/2$",
            f"$q = {r(allowed)}$ kPa",
        ),
        sensible=(70, 400),
    )


@problem("16-what-a-plate-sees", "What a plate test sees", difficulty="concept")
def what_a_plate_sees(q: Writer) -> None:
    q.say("A 0.3 m plate on dense sand settles 2 mm under 200 kPa. A raft 12 m wide will "
          "apply the same.")
    q.choice(
        "a", "What does the test tell you about the raft?",
        {"Little, until boreholes show what lies deeper":
         "The plate stressed about 0.6 m of ground. The raft will stress many metres.",
         "It will settle 2 mm, since the pressure is the same":
         "At one pressure, a wider base strains a greater depth and settles more.",
         "It cannot settle more than 8 mm":
         "Four times the plate is the limit of one rule, for uniform sand. Real rafts exceed it.",
         "It will settle 80 mm, in proportion to its width":
         "That is for ground of one modulus to great depth. Sand is stiffer at depth."},
        hints=["A base stresses the ground to a depth of about twice its width. How deep is that "
               "for each?"],
    )


def _pier(draw: Draw) -> dict[str, float]:
    return {"B": draw.step(3, 5, 0.5), "L": draw.step(10, 16, 1), "D": draw.step(2, 3, 0.5),
            "gross": draw.step(180, 280, 10), "N": draw.step(12, 22, 1), "H": draw.pick([1.2, 1.5]),
            "years": draw.pick([30, 50, 60])}


@problem("16-every-correction", "A long base on thin sand", _pier)
def every_correction(
    q: Writer, B: float, L: float, D: float, gross: float, N: float, H: float, years: float
) -> None:
    q.say(
        f"A base {B:g} m by {L:g} m carries a steady gross {gross:g} kPa, {D:g} m down in dry sand "
        f"with γ = 18 kN/m³ and N_60 = {N:g}. Rock is {H:g} m below it. Use Burland and Burbidge, "
        "with $z_I = B^{0.75}$."
    )
    dug, part = 18 * D, H / B**0.75
    counts = q.number(
        "a", "What pressure goes into the formula?", gross - 2 * dug / 3, "kPa",
        hints=["The sand at the base has already carried the soil that was dug out."],
        slips={"That subtracts all of the soil dug out. Reloading causes some settlement, so "
               "subtract two thirds.":
               gross - dug, "That takes off one third. Take off two.": gross - dug / 3,
               "That is the gross pressure.": gross,
               "A third of q is only for a pressure below σ′_p.": gross / 3},
        solution=steps(
            rf"The soil dug out pressed with $\sigma'_p = 18 \times {D:g} = {dug:g}$ kPa.",
            r"Reloading counts only a third, so use $q - \frac{2}{3}\sigma'_p$.",
            rf"${gross:g} - \frac{{2}}{{3}} \times {dug:g} = {r(gross - 2 * dug / 3)}$ kPa",
        ),
        sensible=(130, 270),
    )
    fs, fl = (1.25 * L / (L + 0.25 * B)) ** 2, part * (2 - part)
    ft = 1.3 + 0.2 * math.log10(years / 3)
    s = fs * fl * ft * _burland(counts, B, N)
    q.number(
        "b", f"How far has it settled after {years:g} years?", s, "mm",
        hints=["Multiply the plain formula by f_s, f_l and f_t."],
        slips={"The shape factor has been left out.": s / fs,
               "The shape factor has not been squared.": s / math.sqrt(fs),
               "The factor for a thin layer has been left out.": s / fl,
               "The factor for a thin layer is not simply H/z_I.": s / (2 - part),
               "The time factor has been left out.": s / ft,
               "That has log10(t) in f_t, in place of log10(t/3).":
               s / ft * (1.3 + 0.2 * math.log10(years)),
               "That uses the natural logarithm in f_t.":
               s / ft * (1.3 + 0.2 * math.log(years / 3))},
        solution=steps(
            f"{_burland_steps(counts, B, N)}",
            f"For the shape, $L/B = {L / B:.3f}$.",
            rf"$f_s = (1.25 \times {L / B:.3f}/{L / B + 0.25:.3f})^2 = {fs:.3f}$",
            f"For the thin layer, $H/z_I = {H:g}/{B:g}^{{0.75}} = {part:.3f}$.",
            rf"$f_l = {part:.3f} \times (2 - {part:.3f}) = {fl:.3f}$",
            rf"For creep, $f_t = 1.3 + 0.2\log_{{10}}({years:g}/3) = {ft:.3f}$.",
            rf"$s = {fs:.3f} \times {fl:.3f} \times {ft:.3f} \times "
            f"{r(_burland(counts, B, N) / mm)}$",
            f"$s = {r(s / mm)}$ mm",
        ),
        sensible=(8, 70),
    )


def _abutment(draw: Draw) -> dict[str, Any]:
    return {"B": draw.step(2.5, 4, 0.5), "pressure": draw.step(150, 260, 10), "D":
            draw.pick([1, 1.5, 2]),
            "H": [draw.pick([2, 3]), draw.pick([4, 5])], "C":
            [draw.step(50, 75, 5), draw.step(90, 130, 10)]}


@problem("16-hough", "Two layers by Hough's method", _abutment)
def hough(q: Writer, B: float, pressure: float, D: float, H: list[float], C: list[float]) -> None:
    q.say(
        f"A pad {B:g} m square adds {pressure:g} kPa, {D:g} m down in dry sand with γ = 19 kN/m³. "
        f"Under it are {H[0]:g} m with C′ = {C[0]:g}, then {H[1]:g} m with C′ = "
        f"{C[1]:g}, then rock."
    )
    thick = np.array(H)
    z = np.cumsum(thick) - thick / 2

    def parts(depth: Any = z, buried: float = D) -> Any:
        return thick / C * np.log10(1 + pressure * (B / (B + depth)) ** 2 / (19 * (buried + z)))

    s, stages = parts().sum(), []
    for i, name in enumerate(["Upper", "Lower"]):
        start, added = 19 * (D + z[i]), pressure * (B / (B + z[i])) ** 2
        stages.append(steps(
            f"{name} layer: its middle is {z[i]:g} m below the base.",
            rf"$\sigma'_0 = 19 \times {D + z[i]:g} = {start:.1f}$ kPa",
            rf"$\Delta\sigma = {pressure:g} \times {B:g}^2/{B + z[i]:g}^2 = {added:.1f}$ kPa",
            "$s = "
            rf"\dfrac{{{H[i] / mm:g}}}{{{C[i]:g}}}"
            rf"\log_{{10}}\dfrac{{{start + added:.1f}}}{{{start:.1f}}} "
            f"= {r(parts()[i] / mm)}$ mm",
        ))
    q.number(
        "a", "With 2:1 stresses at the middle of each layer, how far does it settle?", s, "mm",
        hints=["σ′_0 runs from the ground surface; the 2:1 spread runs from the base.",
               "Each layer gives (H/C′) log10(σ′_f/σ′_0)."],
        slips={"That uses the natural logarithm. It needs log10.": s * math.log(10),
               "That measures σ′_0 from the base.": parts(buried=0).sum(),
               "That spreads the load from the ground surface.": parts(z + D).sum(),
               "That does not spread the load at all.": parts(0).sum(),
               "That is the upper layer alone.": parts()[0]},
        solution="\n".join([*stages, f"Add the two layers: $s = {r(s / mm)}$ mm"]),
        sensible=(8, 50),
    )


def _cone(draw: Draw) -> dict[str, Any]:
    if draw.revision == 1:
        change, loose, dense = draw.step(2.2, 3, 0.2), draw.step(3, 5, 0.5), draw.step(10, 14, 1)
        readings, scatter = 30, (0.85, 1.15, 0.05)
    else:
        change, loose = draw.step(2.4, 7.6, 0.2), 2 ** draw.step(1, 3.2, 0.05)
        dense, readings, scatter = loose + draw.step(7, 11, 1), 50, (0.9, 1.1, 0.05)
    depths = [0.1 + 0.2 * i for i in range(readings)]
    trend = [loose + (dense - loose) / (1 + math.exp((change - z) / 0.12)) for z in depths]
    return {"qc": [round(value * draw.step(*scatter), 1) for value in trend],
            "net": draw.step(120, 180, 10)}


@problem("16-read-the-cone", "From a sounding to a settlement", _cone, revision=2)
def read_the_cone(q: Writer, qc: list[float], net: float) -> None:
    z, trace = 0.1 + 0.2 * np.arange(len(qc)), np.array(qc) * MPa
    first = q.revision == 1
    B = 2 if first else 4
    q.say(
        f"A pad {B} m square carries a net {net:g} kPa, 1 m down in dry sand with γ = 18 kN/m³. "
        "This sounding is simulated. Use Schmertmann's 1978 diagram with a peak of 0.6, and no "
        "creep."
    )
    q.chart("in_situ.sounding", z=z, qc=trace)
    upper, lower = trace[5:9], trace[17:25] if first else trace[-8:]
    halfway = z[np.argmax(trace > (upper.mean() + lower.mean()) / 2)] - 0.1
    change = q.judgement(
        "a", "At what depth below the surface does the looser layer end?", round(halfway, 1),
        "m",
        accept=(halfway - 0.35, halfway + 0.35),  # the trace takes 0.7 m to climb
        too_low="The readings are still low there.",
        too_high="The readings are already high there.",
        hints=["The readings rise gradually from one layer to the next. Take the middle of the "
               "rise."],
        slips={"That is measured from the base. Give the depth below the surface.":
               lambda depth: depth - 1},
        solution=f"The readings are halfway between the two layers' values at {halfway:.1f} m.",
        sensible=(1.9, 8),
    )
    method(q, "a",
           "The boundary is put where the readings change from one layer's value to the other's.")
    looser = trace[z < halfway - 0.6]
    loose = q.judgement(
        "b", "What q_c would you give the looser layer?", round(upper.mean(), -2), "MPa",
        accept=(looser.min(), looser.max()) if not first else
               (trace[:9].min(), trace[z < halfway - 0.2].max()),
        too_low="That is below every reading.",
        too_high="That is above that layer's readings.",
        hints=["Draw a vertical line through the middle of its readings."],
        slips={"That averages the dense sand in too.": trace.mean()},
        solution=f"A vertical line through its readings is at about {upper.mean() / MPa:.1f} MPa.",
        sensible=(1.5, 11),
    )
    method(q, "b", "A vertical line is drawn through the middle of the looser layer's readings.")
    dense = round(lower.mean(), -3)
    diagram, C1 = schmertmann.diagram(B=B, L=B, peak=0.6), 1 - 9 / net

    def settles(thickness: float) -> float:
        areas = diagram.area([0, thickness], [thickness, np.inf])
        return C1 * net * areas @ [1 / loose, 1 / dense] / 2.5

    s = settles(change - 1)
    corners = sorted({0, B / 2, min(change - 1, 2 * B), 2 * B})
    pieces, total = [], 0.0
    for top, bottom in pairwise(corners):
        Iz = np.interp([top, bottom], [0, B / 2, 2 * B], [0.1, 0.6, 0])
        E = 2.5 * (loose if bottom <= change - 1 else dense) / MPa
        share = Iz.mean() * (bottom - top) / E
        total += share
        pieces.append(steps(
            f"From {top:.3g} to {bottom:.3g} m, I_z goes from {Iz[0]:.3f} to {Iz[1]:.3f}, and E "
            f"= {E:.4g} MPa.",
            rf"${Iz.mean():.3f} \times {bottom - top:.3g}/{E:.4g} = {share:.4f}$ m/MPa",
        ))
    working = "\n".join(pieces)
    q.number(
        "c", f"With your values, and {dense / MPa:g} MPa below, how far does the pad settle?", s,
        "mm",
        tolerance=0.03,
        hints=["Split the diagram at its peak, and at your boundary. E = 2.5 q_c."],
        slips={"That takes the boundary's depth from the base. It is from the surface.":
               settles(change),
               "That uses q_c as the modulus. E = 2.5 q_c.": 2.5 * s,
               "That uses E = 2 q_c, which goes with the 1970 diagram.": 1.25 * s,
               "The embedment factor C_1 has been left out.": s / C1},
        solution=steps(
            f"Measure depth from the base. The diagram peaks at {B / 2:g} m and ends at {2 * B} "
            "m.",
            "Split it at the peak and at the boundary. For each piece, find the mean $I_z "
            r"\Delta z/E$, with $E = 2.5 q_c$.",
            f"{working}",
            f"These add up to {total:.4f} m/MPa.",
            rf"$C_1 = 1 - 0.5 \times 18/{net:g} = {C1:.3f}$",
            rf"$s = {C1:.3f} \times {net:g} \times {total:.4f} = {r(s / mm)}$ mm",
        ),
        sensible=(5, 90),
    )


def _plates(draw: Draw) -> dict[str, float]:
    m, n = draw.step(80, 160, 10), draw.step(15, 30, 1)
    return {"small": round(0.09 * m + 1.2 * n), "large": round(0.36 * m + 2.4 * n),
            "B": draw.step(1.5, 2.5, 0.25), "s": draw.step(4, 9, 0.5)}


@problem("16-two-plates", "From plates to footings", _plates)
def two_plates(q: Writer, small: float, large: float, B: float, s: float) -> None:
    q.say(f"Plate tests are made at two sites, each for a footing {B:g} m square.")
    ratio = B * 0.9 / (0.6 * (B + 0.3))
    q.number(
        "a", f"On sand, a 0.6 m plate settles {s:g} mm at the footing's pressure. By Terzaghi and "
        "Peck, how far will the footing settle?", s * ratio**2 * mm, "mm",
        hints=["s/s_p = [B (B_p + 0.3)/(B_p (B + 0.3))]²."],
        slips={"That is the rule for clay.": s * B / 0.6 * mm,
               "The bracket has not been squared.": s * ratio * mm,
               "That is the form for a 0.3 m plate.": s * (2 * B / (B + 0.3)) ** 2 * mm,
               "That has the plate and the footing the wrong way round.": s / ratio**2 * mm},
        solution=steps(
            r"For sand, $\dfrac{s}{s_p} = \left[\dfrac{B(B_p + 0.3)}{B_p(B + 0.3)}\right]^2$.",
            rf"The bracket is $\dfrac{{{B:g} \times 0.9}}{{0.6 \times {B + 0.3:g}}} = "
            f"{ratio:.3f}$.",
            rf"$s = {s:g} \times {ratio:.3f}^2 = {r(s * ratio**2)}$ mm",
            "This rule can give too little. Burland and Burbidge's power of 0.7 gives "
            f"{r(s * (B / 0.6) ** 0.7)} mm.",
        ),
        sensible=(5, 18),
    )
    m = (large - 2 * small) / 0.18
    n = (small - 0.09 * m) / 1.2
    q.number(
        "b", f"On a clayey sand, square plates of 0.3 and 0.6 m settle 10 mm under {small:g} and "
        f"{large:g} kN. By Housel, what load settles the footing 10 mm?", m * B**2 + 4 * n * B,
        "kN",
        hints=["Write Q = A m + P n for each plate, and solve for m and n."],
        slips={"That scales the larger plate by area alone.": large * (B / 0.6) ** 2,
               "That scales the larger plate by its perimeter alone.": large * B / 0.6,
               "The perimeter's share has been left out.": m * B**2,
               "The footing's perimeter is 4B, not B.": m * B**2 + n * B},
        solution=steps(
            "Write $Q = Am + Pn$ for each plate.",
            f"${small:g} = 0.09m + 1.2n$",
            f"${large:g} = 0.36m + 2.4n$",
            f"Subtract twice the first from the second: $m = {large - 2 * small:g}/0.18 = "
            f"{m:.1f}$ kPa",
            rf"$n = ({small:g} - 0.09 \times {m:.1f})/1.2 = {n:.2f}$ kN/m",
            f"The footing has A = {B**2:g} m² and P = {4 * B:g} m.",
            rf"$Q = {B**2:g} \times {m:.1f} + {4 * B:g} \times {n:.2f} = "
            f"{r(m * B**2 + 4 * n * B)}$ kN",
        ),
        sensible=(230, 1400),
    )


def _menard(draw: Draw) -> dict[str, float]:
    return {"B": draw.step(2, 3.5, 0.25), "net": draw.step(150, 300, 10), "Ec":
            draw.step(5, 8, 0.5),
            "Ed": draw.step(10, 14, 1)}


@problem("16-pressuremeter", "A pad by Ménard's rule", _menard)
def pressuremeter(q: Writer, B: float, net: float, Ec: float, Ed: float) -> None:
    q.say(
        f"A pad {B:g} m square carries a net {net:g} kPa on silt, with α = "
        "0.5. Pressuremeter tests "
        f"give E_c = {Ec:g} MPa and E_d = {Ed:g} MPa. For a square, λ_c = 1.10 and λ_d = 1.12."
    )
    shear = 2 * net * 0.6 * math.sqrt(1.12 * B / 0.6) / (9 * Ed * MPa)
    squeeze = 0.5 * net * 1.1 * B / (9 * Ec * MPa)
    q.number(
        "a", "How far does it settle?", shear + squeeze, "mm",
        hints=[r"s = (q/9) [2 B_0 $(\lambda_d B/B_0)^\alpha$/E_d + α λ_c B/E_c], "
               "with B_0 = 0.6 m."],
        slips={"That is the first term alone.": shear, "That is the second term alone.": squeeze,
               "The moduli are the wrong way round.": shear * Ed / Ec + squeeze * Ec / Ed,
               "The power α has been left out.": shear * math.sqrt(1.12 * B / 0.6) + squeeze,
               "The α in the second term has been left out.": shear + 2 * squeeze},
        solution=steps(
            r"The change of shape gives $s_d = \dfrac{2 q B_0}{9 E_d}\left(\dfrac{\lambda_d "
            r"B}{B_0}\right)^{\alpha}$.",
            rf"$(1.12 \times {B:g}/0.6)^{{0.5}} = {math.sqrt(1.12 * B / 0.6):.3f}$",
            rf"$s_d = \dfrac{{2 \times {net:g} \times 0.6 \times "
            rf"{math.sqrt(1.12 * B / 0.6):.3f}}}{{9 \times {Ed * MPa:g}}}$ m = {r(shear / mm)} mm",
            r"The compression gives $s_c = \dfrac{\alpha q \lambda_c B}{9 E_c}$.",
            rf"$s_c = \dfrac{{0.5 \times {net:g} \times 1.1 \times {B:g}}}{{9 \times "
            f"{Ec * MPa:g}}}$ m = {r(squeeze / mm)} mm",
            f"Add them: $s = {r((shear + squeeze) / mm)}$ mm",
        ),
        sensible=(4, 26),
    )


def _fine_sand(draw: Draw) -> dict[str, float]:
    return {"N": draw.step(22, 34, 1), "energy": draw.pick([48, 72, 78]),
            "z": draw.step(3, 5, 0.5), "water": draw.step(0.5, 1.5, 0.5),
            "gamma": draw.step(18, 20, 0.5)}


@problem("16-three-corrections", "Three corrections, in order", _fine_sand, difficulty="routine")
def three_corrections(
    q: Writer, N: float, energy: float, z: float, water: float, gamma: float
) -> None:
    q.say(
        f"A standard penetration test {z:g} m down in fine silty sand gives N = {N:g}. The "
        f"hammer delivers {energy:g}% of its energy. The sand weighs {gamma:g} kN/m³, and the "
        rf"water table is {water:g} m down. Use $C_N = \sqrt{{100/\sigma'_0}}$, with the stress "
        "in kPa."
    )
    sigma0, N60 = gamma * z - 9.81 * (z - water), N * energy / 60
    CN = math.sqrt(100 / sigma0)
    for_depth = q.number(
        "a", "What is N′, the count corrected for energy and for overburden?", CN * N60,
        hints=["Find N_60 first. Then find the effective stress at the depth of the test.",
               "N′ = C_N × N_60."],
        slips={"That is N_60. Multiply it by C_N.": N60,
               "The energy correction has been left out.": CN * N,
               "The energy ratio is upside down.": CN * N * 60 / energy,
               "That uses the total stress. Subtract the pore pressure.":
               N60 * math.sqrt(100 / (gamma * z)),
               "C_N is upside down. A shallow count must be increased.": N60 / CN,
               "The square root in C_N has been left out.": N60 * CN**2},
        solution=steps(
            rf"For energy, $N_{{60}} = {N:g} \times {energy:g}/60 = {N60:.1f}$.",
            rf"$\sigma'_0 = {gamma:g} \times {z:g} - 9.81 \times {z - water:g} = {sigma0:.1f}$ "
            "kPa",
            rf"$C_N = \sqrt{{100/{sigma0:.1f}}} = {CN:.3f}$, which is below the limit of 2.",
            rf"$N' = {CN:.3f} \times {N60:.1f} = {CN * N60:.1f}$",
        ),
        sensible=(18, 85),
    )
    final = min(for_depth, 15 + (for_depth - 15) / 2)
    q.number(
        "b", "What is N″, the count with all three corrections?", final,
        hints=["It is a fine sand below the water table, so correct it for dilatancy.",
               "Keep the first 15 of N′, and half of the rest."],
        slips={"That corrects for dilatancy before overburden. Dilatancy comes last.":
               CN * (15 + (N60 - 15) / 2),
               "That halves the whole count. Halve only the part above 15.": for_depth / 2,
               "That applies the dilatancy correction to N_60. Apply it to N′.":
               15 + (N60 - 15) / 2,
               "That is only the halved part. Add the first 15.": final - 15},
        solution=steps(
            "It is a fine sand below the water table, so keep half of any count above 15.",
            f"$N'' = 15 + ({for_depth:.1f} - 15)/2 = {final:.1f}$",
        ),
        sensible=(16, 50),
    )
    q.choice(
        "c", "Why is the count too high in dense, fine sand below the water table?",
        {"The sand tries to expand, so the pore pressure falls during each blow":
         "Water cannot flow in quickly enough. The effective stress rises for a moment, and the "
         "sand resists more than it will under a building.",
         "The sand is buoyant, so its effective stress is low":
         "A low effective stress makes a count lower, not higher.",
         "The hammer loses energy in the water":
         "The hammer is above the ground. The energy correction allows for its losses."},
        hints=["What happens to the volume of dense sand when it is sheared?"],
    )


@problem("16-explain-the-plate", "Explain the limits of a plate test", difficulty="concept")
def explain_the_plate(q: Writer) -> None:
    q.say("A contractor plans to predict the settlement of a raft 10 m wide on sand. He will use "
          "one test on a 0.3 m plate, and Terzaghi and Peck's rule.")
    q.written(
        "a", "Sketch the ground that each stresses. Explain why the plan is unsafe, and say what "
        "you would do instead.",
        hints=["How deep does each stress the ground?",
               "What does the rule give as B becomes very large?"],
        solution=steps(
            "The plate stresses about 0.6 m of ground. The raft stresses many metres, so it may "
            "load a soft layer that the plate never reached.",
            "For a 0.3 m plate the rule is $s/s_p = [2B/(B + 0.3)]^2$, which can never exceed 4. "
            "Real settlements go on growing with width: $(10/0.3)^{0.7}$ is about 12.",
            "So the rule gives too little settlement, even in uniform sand.",
            "Make boreholes or cone tests to at least twice the raft's width. Use a method that "
            "was fitted to wide foundations, such as Burland and Burbidge's.",
        ),
    )
    q.scheme("a", "The sketch shows the raft stressing the ground much more deeply than the plate",
             "A deep soft layer would be missed",
             "The rule levels off, but real settlement goes on growing with width",
             "Recommends deep tests, and a method for wide foundations")


def _long_log(draw: Draw) -> dict[str, Any]:
    return {"N": [draw.step(6, 13, 1) if i % 3 == 0 else draw.step(17, 38, 1) for i in range(16)]}


@problem("16-python-log", "Python: correct a whole log", _long_log, difficulty="routine")
def python_log(q: Writer, N: list[float]) -> None:
    q.say("These simulated counts are N_60, in fine sand below the water table.",
          f"`counts = [{', '.join(f'{n:g}' for n in N)}]`")
    corrected = [min(n, 15 + (n - 15) / 2) for n in N]
    mean = sum(corrected) / len(N)
    q.number(
        "a", "Correct each count for dilatancy. What is the mean, to three figures?", mean,
        tolerance=0.005, figures=3,
        hints=["Copy the list. Loop over it, and append one value for every count.",
               "A count of 15 or less is appended as it is."],
        slips={"That is the mean of the uncorrected counts.": sum(N) / len(N),
               "That corrects every count, or the mean. Leave a count of 15 or less as it is.":
               15 + (sum(N) / len(N) - 15) / 2,
               "The low counts have been lost. Add an else.":
               float(np.mean([n for n in corrected if n > 15]))},
        solution=steps(
            "Use the lesson's loop, with counts in place of its list. The corrected counts are:",
            f"{', '.join(f'{n:g}' for n in corrected)}",
            f"Their mean is ${sum(corrected):g}/{len(N)} = {r(mean)}$.",
        ),
        sensible=(12, 22),
    )
