"""Problems on vertical drains."""

import math
from statistics import mean
from typing import Any

from geocourse._text import rounded as r
from geocourse.formulas import drains
from geocourse.formulas.terzaghi import average_degree
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.problems.bank._steps import to_degree, to_radial_degree, to_radial_time
from geocourse.units import cm, mm, month

_RADIUS = {"square": 0.564, "triangular": 0.525}
_OTHER = {"square": "triangular", "triangular": "square"}
_LOG10 = "That takes log10. The drain factor uses the natural logarithm, ln."
_NOT_DIAMETER = "That divides by R². The radial time factor divides by the diameter squared, (2R)²."
_LN_TEN = math.log(10)
_LEAST_SMEAR = "(That is the least smear that sites report, so a real site may be slower.)"


def _sketch(
    q: Writer, H: float, text: str, grid: str, *, double: bool, load: str = "Wide fill"
) -> None:
    base = ("sand", None, "Dense sand") if double else ("rock", None, "Impermeable rock")
    layers = [("sand", 0.5, "Sand blanket"), ("clay", H, text), base]
    q.sketch("ground.section", layers=layers, load=load, drains=grid)


def _trial(widest: float, spacing: float, ch: float, months: float, drain: dict[str, Any]) -> str:
    """The working for the chosen spacing, on a triangular grid of 66 mm drains."""
    R, s, ratio = 0.525 * spacing, drain["s"], drain["kh_over_ks"]
    mu = math.log(R / 0.033 / s) + ratio * math.log(s) - 0.75
    return steps(
        f"Try several spacings. Here is the trial for {spacing:g} m.",
        rf"$R = 0.525 \times {spacing:g} = {R:.3f}$ m",
        f"$n = {R:.3f}/0.033 = {r(R / 0.033)}$",
        rf"$\mu = \ln({r(R / 0.033)}/{s}) + {ratio}\ln {s} - 0.75$ $= {r(mu)}$",
        f"{to_radial_degree(ch, months, R, mu)}",
        f"That is enough. More trials show that the limit is {widest:.3f} m. Round down, to "
        f"{spacing:g} m.",
    )


def _spacings(q: Writer, widest: float) -> tuple[float, float]:
    """The spacings to accept. A first revision passed one that just misses its deadline."""
    return 0.9 * widest, 1.01 * widest if q.revision == 1 else widest


def _band(draw: Draw) -> dict[str, Any]:
    spacing, ch, t = draw.step(1.4, 2.4, 0.1), draw.step(1.5, 4, 0.5), draw.step(3, 9, 1)
    draw.require(0.25 < ch * t * month / spacing**2 < 0.7)
    return {
        "width": draw.pick([95, 100]),
        "thickness": draw.step(3, 5, 1),
        "spacing": spacing,
        "pattern": draw.pick(["square", "triangular"]),
        "ch": ch,
        "t": t,
        "H": draw.step(10, 16, 1),
    }


@problem("11-band-drains", "A grid of band drains", _band, difficulty="routine")
def band_drains(
    q: Writer,
    width: float,
    thickness: float,
    spacing: float,
    pattern: str,
    ch: float,
    t: float,
    H: float,
) -> None:
    q.say(
        f"Band drains {width:g} mm wide and {thickness:g} mm thick are installed {spacing:g} m "
        f"apart on a {pattern} grid, in clay with c_h = {ch:g} m²/yr. Treat them as ideal, and "
        "leave out vertical flow.",
    )
    _sketch(q, H, f"Clay, $c_h$ = {ch:g} m²/yr", f"{spacing:g} m {pattern} grid", double=False)
    right = drains.equivalent_diameter(width=width * mm, thickness=thickness * mm)
    dw = q.number(
        "a", "What is the equivalent diameter of a drain, by its perimeter?", right, "mm",
        hints=["Find the circle whose perimeter is that of the band.", "π d_w = 2(a + b)."],
        slips={"That is the perimeter. Divide it by π.": right * math.pi,
               "That leaves out the band's thickness.": 2 * width * mm / math.pi,
               "That is the mean of width and thickness. Find the circle with the same perimeter.":
               (width + thickness) / 2 * mm,
               "That is the radius, r_w. The diameter is twice as much.": right / 2,
               "That circle has the band's area. Water enters through the surface, so use the same "
               "perimeter.": math.sqrt(4 * width * thickness / math.pi) * mm},
        solution=steps(
            r"The circle has the same perimeter as the band: $d_w = 2(a + b)/\pi$.",
            rf"$d_w = 2 \times ({width:g} + {thickness:g})/\pi = {r(right / mm)}$ mm",
        ),
        sensible=(60, 70),
    )
    R = drains.influence_radius(spacing=spacing, pattern=pattern)
    n = q.number(
        "b", "What is the spacing ratio, n?", 2 * R / dw,
        hints=[f"On a {pattern} grid, R = {_RADIUS[pattern]} l.",
               "n = R/r_w, with both radii in the same unit."],
        slips={"That divides the diameter 2R by the radius r_w. Use two radii.": 4 * R / dw,
               "That divides the spacing by d_w. Turn the spacing into R first.": spacing / dw,
               "That is upside down: R goes on top.": dw / (2 * R),
               "That divides a radius by a diameter. n = R/r_w, and r_w is half of d_w.": R / dw,
               f"That is R for a {_OTHER[pattern]} grid, but this one is {pattern}.":
               2 * _RADIUS[_OTHER[pattern]] * spacing / dw,
               "That divides the spacing itself by r_w. Turn it into R first.": 2 * spacing / dw},
        solution=steps(
            rf"The grid is {pattern}, so $R = {_RADIUS[pattern]} \times {spacing:g} = {R:.3f}$ "
            "m.",
            f"The drain's radius is half of $d_w$, in metres: $r_w = {r(dw / 2)}$ m.",
            f"$n = {R:.3f}/{r(dw / 2)} = {r(2 * R / dw)}$",
        ),
        sensible=(20, 45),
    )
    mu, Tr = math.log(n) - 0.75, ch * t * month / (2 * R) ** 2
    Ur = -math.expm1(-8 * Tr / mu)
    q.number(
        "c", f"What is the radial degree of consolidation after {t:g} months?", Ur, "%",
        hints=["You need the drain factor μ and the time factor T_r, with t in years.",
               "μ = ln(n) − 0.75, T_r = c_h t/(2R)², and U_r = 1 − exp(−8T_r/μ)."],
        slips={"That reads T_r on Terzaghi's curve, which is for vertical flow.":
               average_degree(Tr),
               "That divides by the spacing squared in T_r, which needs (2R)².":
               -math.expm1(-8 * ch * t * month / spacing**2 / mu),
               "That leaves the 8 out of the exponent.": -math.expm1(-Tr / mu),
               "That is T_r. Now use it to find U_r.": Tr,
               "That divides by R² in T_r, which needs the diameter squared, (2R)².":
               -math.expm1(-32 * Tr / mu),
               "That takes log10 in μ, which needs ln.":
               -math.expm1(-8 * Tr / (math.log10(n) - 0.75)),
               "That is the fraction still to come, exp(−8T_r/μ). Subtract it from 1.": 1 - Ur,
               "That leaves the 0.75 out of μ.": -math.expm1(-8 * Tr / math.log(n))},
        solution=steps(
            rf"$\mu = \ln {r(n)} - 0.75 = {r(mu)}$",
            f"{to_radial_degree(ch, t, R, mu)}",
            f"That is {Ur:.1%}.",
        ),
        sensible=(35, 92),
    )


def _sand(draw: Draw) -> dict[str, float]:
    H, cv, t = draw.step(5, 9, 0.5), draw.step(1.2, 2.4, 0.2), draw.step(4, 10, 1)
    spacing, ch = draw.step(2.4, 3.6, 0.2), round(cv * draw.pick([1.5, 2]), 1)
    dw = draw.step(300, 450, 50)
    draw.require(0.1 < ch * t * month / spacing**2 < 0.25 and 6 < 1128 * spacing / dw < 10)
    return {
        "H": H,
        "cv": cv,
        "ch": ch,
        "t": t,
        "spacing": spacing,
        "dw": dw,
        "final": draw.step(300, 700, 25),
    }


@problem("11-both-ways", "Vertical and radial flow together", _sand)
def both_ways(
    q: Writer, H: float, cv: float, ch: float, t: float, spacing: float, dw: float, final: float
) -> None:
    q.say(
        f"A wide fill will settle {final:g} mm on {H:g} m of clay between two sands. The clay "
        f"has c_v = {cv:g} m²/yr and c_h = {ch:g} m²/yr. Ideal sand drains, {dw:g} mm in "
        f"diameter, stand {spacing:g} m apart on a square grid. The fill has been in place for "
        f"{t:g} months.",
    )
    _sketch(q, H, "Clay", f"{spacing:g} m square grid", double=True)
    Tv = cv * t * month / (H / 2) ** 2
    Uv = q.number(
        "a", "What degree of consolidation would vertical flow alone have reached?",
        average_degree(Tv), "%",
        hints=["This is lesson 8: find T_v with the drainage path, then U_v.",
               "U_v is below 60%, so U_v = √(4T_v/π)."],
        slips={"That is T_v. Now use it to find U_v.": Tv,
               "That has π/4 under the square root. It should be 4/π.": math.sqrt(math.pi * Tv / 4),
               "That leaves out the square root.": 4 * Tv / math.pi,
               "That takes the whole thickness as the drainage path. Both faces drain.":
               average_degree(Tv / 4),
               "That uses c_h. Vertical flow depends on c_v.": average_degree(Tv * ch / cv)},
        solution=steps(
            f"Both faces drain, so $H_{{dr}} = {H / 2:g}$ m. Put the time in years.",
            rf"$T_v = \dfrac{{{cv:g} \times {t:g}/12}}{{{H / 2:g}^2}} = {r(Tv)}$",
            f"{to_degree(Tv, 'U_v')}",
            f"That is {average_degree(Tv):.1%}.",
        ),
        sensible=(12, 60),
    )
    grid = drains.Grid(spacing=spacing, pattern="square", dw=dw * mm)
    Tr, n = ch * t * month / (2 * grid.R) ** 2, grid.n
    right = drains.radial_degree(Tr=Tr, n=n)
    Ur = q.number(
        "b", "What would radial flow alone have reached? "
        "Use Barron's full expression for μ.", right, "%",
        hints=["Find R, n and T_r, with c_h this time.",
               "μ = n² ln(n)/(n² − 1) − (3n² − 1)/(4n²), and U_r = 1 − exp(−8T_r/μ)."],
        slips={"That reads T_r on Terzaghi's curve, which is for vertical flow.":
               average_degree(Tr),
               "That is the fraction still to come. Subtract it from 1.": 1 - right,
               "That takes R for a triangular grid. Here R = 0.564 l.":
               drains.radial_degree(Tr=Tr * (0.564 / 0.525) ** 2, n=n * 0.525 / 0.564),
               "That uses c_v. Flow to a drain is horizontal, and depends on c_h.":
               drains.radial_degree(Tr=Tr * cv / ch, n=n),
               _NOT_DIAMETER: drains.radial_degree(Tr=4 * Tr, n=n),
               "That puts the drain's diameter in n. It is R over the drain's radius.":
               drains.radial_degree(Tr=Tr, n=n / 2)},
        solution=steps(
            rf"$R = 0.564 \times {spacing:g} = {grid.R:.3f}$ m",
            f"$n = {grid.R:.3f}/{dw / 2000:g} = {r(n)}$, so $n^2 = {r(n**2)}$",
            rf"$\mu = \dfrac{{{r(n**2)}\ln {r(n)}}}{{{r(n**2)} - 1}}$ $- \dfrac{{3 \times "
            rf"{r(n**2)} - 1}}{{4 \times {r(n**2)}}} = {r(grid.mu)}$",
            f"{to_radial_degree(ch, t, grid.R, grid.mu)}",
            f"That is {right:.1%}.",
        ),
        sensible=(30, 80),
    )
    U = drains.combined_degree(Uv=Uv, Ur=Ur)
    q.number(
        "c", "How much has the fill settled?", U * final * mm, "mm",
        hints=["Combine the two degrees, then multiply by the final settlement.",
               "1 − U = (1 − U_v)(1 − U_r)."],
        slips={"That multiplies the two degrees. Multiply the fractions that each flow leaves.":
               Uv * Ur * final * mm,
               "That averages the two degrees. Together they do more than either.":
               (Uv + Ur) / 2 * final * mm,
               "That counts only the vertical flow.": Uv * final * mm,
               "That adds the two degrees, which counts some water twice. Multiply the fractions "
               "that each flow leaves.": (Uv + Ur) * final * mm,
               "That is what is still to come: (1 − U_v)(1 − U_r) is 1 − U.": (1 - U) * final * mm,
               "That counts only the flow to the drains.": Ur * final * mm},
        solution=steps(
            "Multiply the fractions that each flow leaves.",
            f"$U = 1 - (1 - {Uv:.3f})(1 - {Ur:.3f})$ $= {U:.3f}$",
            rf"$s = {U:.3f} \times {final:g} = {r(U * final)}$ mm",
        ),
        sensible=(120, 650),
    )


def _deep(draw: Draw) -> dict[str, float]:
    H, kh, qw = draw.step(20, 32, 2), draw.step(0.02, 0.06, 0.01), draw.step(20, 60, 10)
    draw.require(0.8 < 2 * H**2 * kh / qw < 2.5)
    return {
        "H": H,
        "kh": kh,
        "qw": qw,
        "spacing": draw.step(1.4, 1.9, 0.1),
        "ch": draw.step(3, 6, 0.5),
        "s": draw.pick([2, 2.5, 3]),
        "ratio": draw.pick([2, 3, 4]),
    }


@problem("11-real-drains", "Real drains in deep clay", _deep)
def real_drains(
    q: Writer, H: float, kh: float, qw: float, spacing: float, ch: float, s: float, ratio: float
) -> None:
    q.say(
        f"Band drains with d_w = 66 mm run through {H:g} m of clay to impermeable rock, "
        f"{spacing:g} m apart on a triangular grid. The clay has c_h = {ch:g} m²/yr and k_h = "
        f"{kh:g} m/yr. Smear has s = {s:g} and k_h/k_s = {ratio:g}. After the settlement has "
        f"folded it, a drain carries q_w = {qw:g} m³/yr. Leave out vertical flow in the clay.",
    )
    _sketch(q, H, "Clay", f"{spacing:g} m triangular grid", double=False)
    R = drains.influence_radius(spacing=spacing, pattern="triangular")
    n = R / 0.033
    right = math.log(n / s) + ratio * math.log(s) - 0.75
    mu = q.number(
        "a", "What is the drain factor μ, with smear but no well resistance?", right,
        hints=["Find n first, as for an ideal drain.", "μ = ln(n/s) + (k_h/k_s) ln(s) − 0.75."],
        slips={"That leaves out the 0.75.": right + 0.75,
               "That divides R by d_w for n. Use the radius, r_w.": right - math.log(2),
               "That is the ideal drain's μ. Add the smear.": math.log(n) - 0.75,
               _LOG10: (right + 0.75) / _LN_TEN - 0.75,
               "The permeability ratio is upside down. Smear slows the flow, so it raises μ.":
               math.log(n / s) + math.log(s) / ratio - 0.75,
               "That uses ln(n) in place of ln(n/s), so it counts the smear zone twice.":
               right + math.log(s)},
        solution=steps(
            rf"$R = 0.525 \times {spacing:g} = {R:.3f}$ m",
            f"$n = {R:.3f}/0.033 = {r(n)}$",
            r"$\mu = \ln(n/s) + (k_h/k_s)\ln s - 0.75$",
            rf"$\mu = \ln({r(n)}/{s:g}) + {ratio:g}\ln {s:g} - 0.75$ $= {r(right)}$",
        ),
        sensible=(3, 6.5),
    )
    right = drains.well_resistance(n=n, kh=kh, qw=qw, length=H)
    mu_w = q.number(
        "b", "What does well resistance add to it, on average over the depth?", right,
        hints=["How far must water travel along a drain to reach the sand blanket?",
               "μ_w = (2π/3) L² k_h/q_w."],
        slips={"That leaves out the π.": right / math.pi,
               "The length has not been squared.": right / H,
               "That halves the length. No water leaves into the rock, so all the water goes to "
               "the top.":
               right / 4,
               "That is the value at the tip, πL² k_h/q_w. The average is two thirds of it.":
               1.5 * right,
               "That is μ + μ_w. Give only what is added, μ_w.": mu + right},
        solution=steps(
            f"Only the top is open, so $L$ is the whole {H:g} m.",
            r"$\mu_w = (2\pi/3)L^2 k_h/q_w$",
            rf"$\mu_w = \dfrac{{2\pi}}{{3}} \times {H:g}^2 \times \dfrac{{{kh:g}}}{{{qw:g}}} = "
            f"{r(right)}$",
        ),
        sensible=(0.7, 2.8),
    )
    each = (2 * R) ** 2 * _LN_TEN / (8 * ch)
    t = (mu + mu_w) * each
    q.number(
        "c", "How long does the clay take to reach 90%?", t, "months",
        hints=["Add the two factors, then solve Barron's equation for the time.",
               "t = (μ + μ_w) (2R)² ln(1/(1 − U_r))/(8c_h), in years."],
        slips={"That takes ln(1/0.9). It is ln(1/(1 − U_r)).": t * math.log(1 / 0.9) / _LN_TEN,
               "That uses Terzaghi's 0.848, which is for vertical flow.": 0.848 * (2 * R) ** 2 / ch,
               "That has the spacing in place of 2R.": t * (spacing / (2 * R)) ** 2,
               "That leaves out the well resistance. Use μ + μ_w.": mu * each,
               _NOT_DIAMETER: t / 4,
               "That takes log10(10) = 1. It is the natural logarithm: ln(10) = 2.30.":
               t / _LN_TEN,
               "That is in years. Multiply by 12, or give \"years\" as the unit.": t * month},
        solution=steps(
            f"Add the two factors: ${r(mu)} + {r(mu_w)} = {r(mu + mu_w)}$.",
            f"{to_radial_time(0.9, ch, R, mu + mu_w)}",
        ),
        sensible=(4, 42),
    )


def _deadline(draw: Draw) -> dict[str, float]:
    cv, t = draw.step(1.2, 2.6, 0.2), draw.step(6, 12, 1)
    draw.require(1 < cv * t * month < 2)
    return {
        "H": draw.step(7, 11, 0.5),
        "cv": cv,
        "ch": 2 * cv,
        "t": t,
        "U": draw.pick([85, 90, 95]),
        "length": draw.step(80, 200, 20),
        "width": draw.step(30, 60, 10),
    }


@problem("11-meet-the-deadline", "Drains for a deadline", _deadline, difficulty="design",
         revision=2)
def meet_the_deadline(
    q: Writer, H: float, cv: float, ch: float, t: float, U: float, length: float, width: float
) -> None:
    q.say(
        f"A container yard, {length:g} m by {width:g} m, must reach {U:g}% consolidation {t:g} "
        f"months after its fill is placed. It lies on {H:g} m of clay between two sands, with "
        f"c_v = {cv:g} m²/yr and c_h = {ch:g} m²/yr. The contractor offers band drains on a "
        "triangular grid, with d_w = 66 mm, s = 2 and k_h/k_s = 3, and no well resistance. "
        + _LEAST_SMEAR,
    )
    _sketch(q, H, "Clay", "spacing to be chosen", double=True)
    U, Tv = U / 100, cv * t * month / (H / 2) ** 2
    Uv = average_degree(Tv)
    right = 1 - (1 - U) / (1 - Uv)
    Ur = q.number(
        "a", "Allowing for vertical flow, what U_r must the drains provide?", right, "%",
        hints=["Find U_v at the deadline.", "Rearrange 1 − U = (1 − U_v)(1 − U_r)."],
        slips={"That is the fraction that the drains may leave. Subtract it from 1.": 1 - right,
               "That is U_v. Now find the U_r that the drains must give.": Uv,
               "That takes the whole thickness as the drainage path. Both faces drain.":
               1 - (1 - U) / (1 - average_degree(Tv / 4)),
               "That finds U_v with c_h. Vertical flow depends on c_v.":
               1 - (1 - U) / (1 - average_degree(2 * Tv)),
               "That subtracts U_v from U, but degrees do not add. Divide 1 − U by 1 − U_v.":
               U - Uv,
               "That is the whole U that is needed. Vertical flow gives part of it.": U},
        solution=steps(
            f"Both faces drain, so $H_{{dr}} = {H / 2:g}$ m. Put the time in years.",
            rf"$T_v = \dfrac{{{cv:g} \times {t:g}/12}}{{{H / 2:g}^2}} = {r(Tv)}$",
            f"{to_degree(Tv, 'U_v')}",
            rf"$U_r = 1 - \dfrac{{1 - {U:g}}}{{1 - {Uv:.3f}}} = {right:.3f}$, or {right:.1%}",
        ),
        tolerance=0.005, sensible=(70, 95),
    )
    drain: dict[str, Any] = {"pattern": "triangular", "dw": 0.066, "s": 2, "kh_over_ks": 3}
    widest = drains.spacing_for_degree(U=Ur, t=t * month, ch=ch, **drain)
    example = math.floor(20 * widest) / 20
    spacing = q.design(
        "b", "Choose a spacing. The client will not pay for one more than 10% closer than is "
        "needed.", example, "m", accept=_spacings(q, widest),
        too_low="That meets the deadline, but with more drains than the client will pay for. Try "
                "a wider spacing.",
        too_high="Too wide: the yard would miss its deadline. Round down, and "
                 "check that your μ includes the smear.",
        hints=["The spacing is in both T_r and μ, so try a value and find U_r. "
               "If U_r is too low, try a closer spacing.",
               "Start at 1.5 m: R = 0.525 l, n = R/0.033, μ = ln(n/2) + 3 ln(2) − 0.75."],
        solution=steps(
            f"{_trial(widest, example, ch, t, drain)}",
        ),
        sensible=(1, 2.4),
    )
    count = length * width / drains.plan_area(spacing=spacing, pattern="triangular")
    q.number(
        "c", "About how many drains does your design need?", count,
        hints=["Divide the yard's area by the area that one drain serves.",
               "On a triangular grid that is 0.866 l², which is πR²."],
        slips={"That multiplies by 0.866. Divide by the area that each serves.": 0.75 * count,
               "That divides by the spacing, not by its square.": count * spacing,
               "That gives each drain l², as on a square grid. Here each serves 0.866 l².":
               length * width / spacing**2},
        solution=steps(
            "On a triangular grid, each drain serves $0.866l^2$.",
            rf"$\dfrac{{{length:g} \times {width:g}}}{{0.866 \times {spacing:g}^2}} = "
            f"{count:.0f}$ drains",
        ),
        tolerance=0.04, sensible=(400, 14_000),
    )


def _smeared(draw: Draw) -> dict[str, float]:
    return {"n": draw.step(22, 32, 1), "s": draw.pick([3, 3.5, 4]), "ratio": draw.pick([3, 4, 5]),
            "Tr": draw.step(0.5, 0.9, 0.05), "Uv": draw.step(20, 35, 1)}


@problem("11-what-smear-costs", "The effect of smear", _smeared, difficulty="routine")
def what_smear_costs(q: Writer, n: float, s: float, ratio: float, Tr: float, Uv: float) -> None:
    q.say(
        f"Band drains have n = {n:g}, and smear with s = {s:g} and k_h/k_s = {ratio:g}. On the "
        f"day of paving T_r = {Tr:g}, and vertical flow alone would have reached {Uv:g}%."
    )
    ideal, right = math.log(n) - 0.75, math.log(n / s) + ratio * math.log(s) - 0.75
    mu = q.number(
        "a", "What is the drain factor μ?", right,
        hints=["μ = ln(n/s) + (k_h/k_s) ln(s) − 0.75."],
        slips={"That is the ideal drain's μ. Add the smear.": ideal,
               _LOG10: (right + 0.75) / _LN_TEN - 0.75,
               "The permeability ratio is upside down. Smear raises μ.":
               math.log(n / s) + math.log(s) / ratio - 0.75,
               "That uses ln(n) in place of ln(n/s), so it counts the smear zone twice.":
               right + math.log(s),
               "That leaves out the 0.75.": right + 0.75},
        solution=steps(
            r"$\mu = \ln(n/s) + (k_h/k_s)\ln s - 0.75$",
            rf"$\mu = \ln({n:g}/{s:g}) + {ratio:g}\ln {s:g} - 0.75$ $= {r(right)}$",
        ),
        sensible=(4, 9),
    )
    Uv, Ur = Uv / 100, -math.expm1(-8 * Tr / mu)
    U = 1 - (1 - Uv) * (1 - Ur)
    q.number(
        "b", "What degree of consolidation do both kinds of flow reach together?", U, "%",
        hints=["First U_r = 1 − exp(−8T_r/μ).", "Then 1 − U = (1 − U_v)(1 − U_r)."],
        slips={"That is U_r alone. Combine it with U_v.": Ur,
               "That adds the two degrees. Multiply the fractions that each flow leaves.": Uv + Ur,
               "That is the fraction still to come. Subtract it from 1.": 1 - U,
               "That multiplies the degrees. Multiply the fractions that each leaves.": Uv * Ur,
               "That uses the ideal drain's μ. Use the one with smear.":
               1 - (1 - Uv) * math.exp(-8 * Tr / ideal)},
        solution=steps(
            r"First use Barron's solution, $U_r = 1 - \exp(-8T_r/\mu)$.",
            rf"$U_r = 1 - \exp(-8 \times {Tr:g}/{r(mu)})$ $= {Ur:.3f}$",
            "Then multiply the fractions that each flow leaves.",
            f"$U = 1 - (1 - {Uv:.2f})(1 - {Ur:.3f})$ $= {U:.3f}$, or {U:.1%}",
        ),
        sensible=(45, 90),
    )


def _dissipation(draw: Draw) -> dict[str, Any]:
    if draw.revision == 1:
        typical, t = draw.step(2.4, 4, 0.2), draw.step(9, 14, 1)
    else:
        typical = 1.1 * 10 ** draw.step(0, 1, 0.02)
        t = round(draw.step(32, 48, 1) / typical)
    seam = draw.pick(range(1, 6))
    clay = [round(typical * draw.step(0.7, 1.3, 0.05), 1) for _ in range(6)]
    draw.require(min(clay) < 0.85 * mean(clay) and max(clay) > 1.15 * mean(clay))
    draw.require(min(clay) * t * month > 1.8)
    silt = round(typical * draw.step(3.5, 4.5, 0.1), 1)
    return {"ch": [*clay[:seam], silt, *clay[seam:]], "t": t}


@problem("11-choose-ch", "Seven tests, one spacing", _dissipation, difficulty="design", revision=2)
def choose_ch(q: Writer, ch: list[float], t: float) -> None:
    z = [1.5 * n for n in range(1, 8)]
    *clay, silt = sorted(ch)
    q.say(
        "The chart shows c_h from seven (simulated) tests in 12 m of soft clay. The borehole log "
        "notes one thin seam of silt, and no other change. The whole layer must reach U_r = 90% "
        f"in {t:g} months. Band drains go on a triangular grid, with d_w = 66 mm, s = 3 and "
        "k_h/k_s = 3. Leave out vertical flow."
    )
    q.chart("layers.borehole", z=z, values=ch, quantity="$c_h$ (m²/yr)")
    example = round((min(clay) + mean(clay)) / 2, 1)
    chosen = q.judgement(
        "a", "Choose a c_h to design with.", example, "m²/yr",
        accept=(min(clay) - 0.1, mean(clay) + 0.1),
        too_low="That is slower than any test. The client would pay for more drains than the tests "
                "show to be needed.",
        too_high="Much of this clay is slower than that, and would miss the deadline. Which tests "
                 "describe the clay?",
        hints=["Does every point describe the clay?",
               "Leave out the seam. Then choose between the slowest test and the average."],
        slips={"That averages all seven tests, though one measured the silt.": mean(ch),
               "That is the silt seam, which is a very small part of the layer.": silt,
               "That is the fastest test in the clay. The rest would miss the deadline.":
               max(clay)},
        solution=steps(
            f"The {silt:g} m²/yr at {z[ch.index(silt)]:g} m is the silt, so leave it out.",
            f"The mean of the other six is ${sum(clay):.1f}/6 = {mean(clay):.1f}$, and the "
            f"lowest is {min(clay):g}.",
            "The slowest clay finishes last, so choose a value between those two, such as "
            f"{example:g} m²/yr.",
        ),
        sensible=(0.7, 13),
    )
    method(q, "a", "The test in the silt is left out.",
           "The value chosen is between the lowest and the mean of the rest.")
    q.construction("a", "layers.borehole", z=z, values=ch, quantity="$c_h$ (m²/yr)",
                   chosen=(example, 0.5, 10.8))
    drain: dict[str, Any] = {"pattern": "triangular", "dw": 0.066, "s": 3, "kh_over_ks": 3}
    widest = drains.spacing_for_degree(U=0.9, t=t * month, ch=chosen, **drain)
    example = math.floor(20 * widest) / 20
    q.design(
        "b", "Choose a spacing for your c_h, no more than 10% closer than is needed.", example,
        "m", accept=_spacings(q, widest),
        too_low="That meets the deadline, but with more drains than your c_h needs. "
                "Try a wider one.",
        too_high="Too wide: with your c_h the clay would miss the deadline. Round down, and "
                 "check that your μ includes the smear.",
        hints=["Try a spacing, and find U_r at the deadline. "
               "If it is too low, try a closer spacing.",
               "Start at 1.3 m: R = 0.525 l, n = R/0.033, μ = ln(n/3) + 3 ln(3) − 0.75."],
        solution=steps(
            f"{_trial(widest, example, chosen, t, drain)}",
        ),
        sensible=(1, 2.6),
    )


@problem("11-what-drains-change", "What do drains change?", difficulty="concept")
def what_drains_change(q: Writer) -> None:
    q.say("A wide fill is to be placed on 15 m of soft clay.")
    q.choice(
        "a", "What will band drains do to its final primary settlement?",
        {"Nothing: it only comes sooner": "The final settlement depends on the load and the "
         "clay's compressibility. Drains change neither.",
         "Increase it, because more water gets out": "The same water leaves in the end, with or "
         "without drains. What decides how much?",
         "Reduce it, because the drains carry some load": "A strip of plastic 4 mm thick folds "
         "as the clay settles, and carries nothing.",
         "Cause it, even before the fill is placed": "Water flows to a drain only when there is "
         "excess pressure to push it, and that needs a load."},
        hints=["Write down lesson 7's formula for the final settlement. Which of its terms does "
               "a drain change?"],
    )
    q.choice(
        "b", "The first design is too slow. Which change saves the most time?",
        {"Halving the spacing": "Time is proportional to (2R)², and μ falls a little too, "
        "so this takes less than a quarter of the time.",
         "Doubling each drain's diameter": "The diameter is only inside a logarithm: doubling "
         "it lowers μ by only 0.69, and μ is 3 to 5.",
         "Doubling the height of the fill": "That gives more settlement, but the load is in "
         "neither T_r nor μ, so the time to 90% stays the same.",
         "Changing the grid from square to triangular, at the same spacing":
         "That makes R smaller by 7%, which saves only about 15% of the time."},
        hints=["Find each quantity in T_r or in μ. Is it squared, inside a logarithm, or absent?"],
    )


def _search(draw: Draw) -> dict[str, float]:
    return {"ch": draw.step(2, 5, 0.1), "t": draw.step(9, 18, 1), "U": draw.step(80, 92, 1)}


@problem("11-search-for-a-spacing", "Python: search for a spacing", _search, difficulty="routine")
def search_for_a_spacing(q: Writer, ch: float, t: float, U: float) -> None:
    q.say(
        f"Band drains go on a square grid, in clay with c_h = {ch:g} m²/yr. They must reach U_r "
        f"= {U:g}% in {t:g} months. Take R = 0.564 l and μ = ln(R/0.033/3) + 4 ln(3) − 0.75. Try "
        "every spacing from 50 to 299 cm, in steps of 1 cm.",
    )

    def degree(centimetres: int, factor: float = 0.564, ratio: float = 4) -> float:
        R = factor * centimetres / 100
        mu = math.log(R / 0.033 / 3) + ratio * math.log(3) - 0.75
        return -math.expm1(-8 * ch * t * month / (2 * R) ** 2 / mu)

    def search(**changes: float) -> int:
        return max((c for c in range(50, 300) if degree(c, **changes) >= U / 100), default=0)

    best = search()
    q.number(
        "a", "What is the widest spacing that is enough?", best * cm, "cm", tolerance=0.001,
        figures=3,
        hints=["Copy the lesson's function, and change its grid, its μ, its c_h and its time.",
               "Loop over range(50, 300). Keep each spacing whose U_r is at least the target."],
        slips={"That is the first spacing that fails. Keep the last one that passes.":
               (best + 1) * cm,
               "That is the first spacing that passes. Let the loop continue.": 50 * cm,
               "That still has a triangular grid. Use 0.564.": search(factor=0.525) * cm,
               "That still has 3 ln(3) in μ. Here it is 4 ln(3).": search(ratio=3) * cm,
               "No spacing passed. Compare U_r with a fraction, not with a percentage.": 0},
        solution=steps(
            "Loop over range(50, 300). Keep a spacing whenever its $U_r$ is at least "
            f"{U / 100:g}.",
            f"At {best} cm, $U_r = {degree(best):.4f}$, which passes.",
            f"At {best + 1} cm, $U_r = {degree(best + 1):.4f}$, which fails.",
            f"So the answer is {best} cm.",
        ),
        sensible=(80, 260),
    )


@problem("11-explain-drains", "Why drains work", difficulty="concept")
def explain_drains(q: Writer) -> None:
    q.say("Band drains are installed in a thick layer of soft clay, under a wide fill.")
    q.written(
        "a", "The drains hold the average excess pore pressure at ū = (γ_w R² μ/2k_h) × the rate "
        "of strain. Derive Barron's solution for U_r from this.",
        hints=["Write the rate of strain with m_v and the rate at which ū falls."],
        solution=steps(
            r"The load is constant, so the rate of strain is $-m_v\dfrac{d\bar u}{dt}$.",
            r"Put that in, and write $c_h = k_h/(m_v\gamma_w)$.",
            r"$\dfrac{d\bar u}{dt} = -\dfrac{2c_h}{\mu R^2}\bar u$",
            r"Integrate from $u_0$: $\bar u/u_0 = \exp(-2c_h t/\mu R^2)$.",
            r"With $T_r = c_h t/(2R)^2$ and $U_r = 1 - \bar u/u_0$,",
            r"$U_r = 1 - \exp(-8T_r/\mu)$",
        ),
    )
    q.scheme(
        "a",
        "The rate of strain is m_v times the rate at which ū falls",
        "So ū falls at a rate proportional to itself, and so exponentially",
        "The definitions of T_r and U_r then give U_r = 1 − exp(−8T_r/μ)",
    )
    q.written(
        "b", "Explain what smear is, and why so thin a zone slows consolidation so much.",
        hints=["How is a drain installed? How much water crosses the zone, and over what area?"],
        solution=steps(
            "The mandrel disturbs a ring of clay round the drain, and lowers its permeability.",
            "All the water must cross that ring, where the area for flow is smallest.",
            r"So a large part of the pressure is lost there. This raises $\mu$, and the time is "
            r"proportional to $\mu$.",
        ),
    )
    q.scheme(
        "b",
        "Installation disturbs a ring of clay, and lowers its permeability",
        "All the water crosses the ring, through the smallest area",
        "So μ rises, and the time rises with it",
    )
