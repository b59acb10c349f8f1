"""Problems on line loads, Newmark's chart, and stress in other kinds of ground."""

import math
from typing import Any

import numpy as np

from geocourse._text import rounded as r
from geocourse.formulas import stress
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method, steps
from geocourse.units import mm


def _walls(draw: Draw) -> dict[str, float]:
    given = {"q1": draw.step(80, 200, 10), "x1": draw.step(1, 2.5, 0.5), "z": draw.step(3, 5, 0.5),
             "q2": draw.step(150, 300, 10), "x2": draw.step(2, 4, 0.5)}
    draw.require(given["x1"] < given["x2"] < given["z"] and given["q1"] != given["q2"])
    return given


@problem("17-two-walls", "Under two walls", _walls, difficulty="routine")
def two_walls(q: Writer, q1: float, x1: float, q2: float, x2: float, z: float) -> None:
    q.say(
        f"A sewer P runs {z:g} m below the ground, between two long walls. One carries {q1:g} kN/m "
        f"and is {x1:g} m to its left. The other carries {q2:g} kN/m and is {x2:g} m to its right."
    )
    q.sketch("plans.line_loads", loads=[(-x1, q1), (x2, q2)], z=z)
    left, right = stress.line(q=[q1, q2], z=z, x=[x1, x2])
    left = q.number(
        "a", "What vertical stress does the left wall add at P?", left, "kPa",
        hints=["Δσ = 2 q z³/(π (x² + z²)²), with x measured sideways from the wall."],
        slips={"That is the point load's formula. A wall is a line load.":
               stress.point(Q=q1, z=z, r=x1),
               "That is straight under the wall. P is off to one side.": 2 * q1 / (math.pi * z),
               "That has x and z the wrong way round.": stress.line(q=q1, z=x1, x=z),
               "The bracket x² + z² must be squared.": left * (x1**2 + z**2),
               "The π has been left out.": left * math.pi},
        solution=steps(
            r"For a line load, $\Delta\sigma = \dfrac{2 q z^3}{\pi (x^2 + z^2)^2}$.",
            rf"$\Delta\sigma = \dfrac{{2 \times {q1:g} \times {z:g}^3}}{{\pi ({x1:g}^2 + "
            f"{z:g}^2)^2}} = {r(left)}$ kPa",
        ),
        sensible=(3, 45),
    )
    q.number(
        "b", "What do both walls add together?", left + right, "kPa",
        hints=["Work out the right wall's share in the same way, and add."],
        slips={"That is the right wall alone. Add the left one.": right,
               "Vertical stresses add, whichever side they come from.": abs(left - right),
               "That measures x from the other wall. Measure it from P.":
               left + stress.line(q=q2, z=z, x=x1 + x2),
               "That puts both walls at the left one's distance.": left * (1 + q2 / q1)},
        solution=steps(
            rf"The right wall adds $\dfrac{{2 \times {q2:g} \times {z:g}^3}}{{\pi ({x2:g}^2 + "
            f"{z:g}^2)^2}} = {right:.2f}$ kPa.",
            "Both walls push down, so their stresses add.",
            rf"$\Delta\sigma = {left:.2f} + {right:.2f} \approx {r(left + right)}$ kPa",
        ),
        sensible=(8, 90),
    )


def _ring(draw: Draw) -> dict[str, float]:
    return {"percent": draw.pick([20, 30, 40, 60, 70, 80]), "length": draw.step(30, 60, 5)}


@problem("17-ring", "A ring of Newmark's chart", _ring, difficulty="routine")
def ring(q: Writer, percent: float, length: float) -> None:
    q.say(f"You are drawing Newmark's chart, with a line {length:g} mm long for the depth z.")
    p = percent / 100
    ratio = math.sqrt((1 - p) ** (-2 / 3) - 1)
    q.number(
        "a", f"What radius has the ring inside which a load gives {percent:g}% of its pressure?",
        ratio * length * mm, "mm",
        hints=[r"Use $R/z = \sqrt{(1 - p)^{-2/3} - 1}$, with p as a fraction.",
               "Then multiply by the length that stands for z."],
        slips={"That is R/z. Multiply by the length that stands for z.": ratio * mm,
               "The square root has been left out.": ratio**2 * length * mm,
               "That uses p where 1 − p belongs.": math.sqrt(p ** (-2 / 3) - 1) * length * mm,
               "The power is −2/3, not −3/2.": math.sqrt((1 - p) ** -1.5 - 1) * length * mm,
               "The −1 under the root has been left out.": (1 - p) ** (-1 / 3) * length * mm},
        solution=steps(
            rf"With $p = {p:g}$, use $R/z = \sqrt{{(1 - p)^{{-2/3}} - 1}}$.",
            rf"$R/z = \sqrt{{{1 - p:g}^{{-2/3}} - 1}} = {ratio:.3f}$",
            f"The depth is drawn {length:g} mm long.",
            rf"$R = {ratio:.3f} \times {length:g} = {r(ratio * length)}$ mm",
        ),
        sensible=(10, 90),
    )


def _site(draw: Draw) -> dict[str, Any]:
    z = draw.pick([5, 6, 8])
    reach = [(1, 1.4), (0.6, 1), (1.1, 1.4), (0.5, 0.8), (0.8, 1.2)]
    size = z if draw.revision == 1 else z * 2 ** draw.step(-2, 0.5, 0.05)
    left, far, right, low, high = (round(2 * size * draw.step(*ends, 0.1)) / 2 for ends in reach)
    corners = [(0, 0), (right, 0), (right, -low), (-far, -low), (-left, high), (0, high)]
    return {"corners": corners, "z": z, "pressure": draw.step(60, 140, 10)}


def _cover(corners: list[list[float]], z: float) -> np.ndarray:
    """The share of each of the 200 blocks that the plan covers, from sixteen points in each."""
    radii = z * np.sqrt((1 - (np.arange(40) + 0.5) / 40) ** (-2 / 3) - 1)
    points = radii[:, None] * np.exp(2j * np.pi * (np.arange(80) + 0.5) / 80)
    inside = stress.polygon(q=1, corners=corners, z=0, x=points.real, y=points.imag)
    return np.round(inside).reshape(10, 4, 20, 4).mean(axis=(1, 3))


@problem("17-count-the-blocks", "Counting on Newmark's chart", _site, revision=2)
def count_the_blocks(q: Writer, corners: list[list[float]], z: float, pressure: float) -> None:
    q.say(
        f"A raft carries a net {pressure:g} kPa. Its plan is drawn on Newmark's chart for a depth "
        f"of {z:g} m, with its inside corner at the centre. The chart has 200 blocks, 20 to a ring."
    )
    q.chart("plans.counting_sheet", corners=corners, z=z)
    exact, cover = 200 * stress.polygon(q=1, corners=corners, z=z), _cover(corners, z)
    whole, cut = int((cover == 1).sum()), int(((cover > 0) & (cover < 1)).sum())
    # Careful counts: exact, or each cut block as a half; and an eye that is out by a sixth of each.
    counts = exact - cut / 6, exact + cut / 6, whole + cut / 2
    blocks = q.judgement(
        "a", "How many blocks does the plan cover? Estimate the partly covered ones.",
        round(exact),
        accept=(math.floor(min(counts)), math.ceil(max(counts))),
        too_low="That is too few. Go ring by ring from the centre, and add up the part blocks too.",
        too_high="That is too many. A block that the outline cuts counts only in part.",
        hints=["Count one ring at a time, from the centre. A ring that is three quarters covered "
               "gives 15 blocks.",
               "Size does not matter: every whole block counts as one."],
        slips={"That counts only the whole blocks. Add the parts.": whole,
               "That counts every cut block as a whole one.": whole + cut},
        solution="Ring by ring from the centre: "
                 + " + ".join(f"{ring:.0f}" for ring in cover.sum(axis=1) if ring >= 0.5)
                 + f", or about {exact:.0f}.",
        sensible=(5, 135),
    )
    method(q, "a", "The blocks that are fully covered are counted.",
           "The partly covered blocks are added as fractions.")
    added = 0.005 * blocks * pressure
    q.number(
        "b", f"From your count, what stress does the raft add {z:g} m under that corner?",
        added, "kPa",
        hints=["Each block is worth 1/200 of the pressure."],
        slips={"That is Δσ/q. Multiply by the pressure.": 0.005 * blocks,
               "Each block is worth 0.005, not 0.01.": 2 * added,
               "Each block is worth 0.005, not 0.05.": 10 * added,
               "That is for a chart of 1,000 blocks. This one has 200.": added / 5,
               "The count already covers the whole plan: do not multiply by four.": 4 * added},
        solution=steps(
            r"Each block adds $0.005q$, so $\Delta\sigma = 0.005 M q$.",
            rf"$\Delta\sigma = 0.005 \times {blocks:g} \times {pressure:g} = {r(added)}$ kPa",
        ),
        sensible=(1, 95),
    )


@problem("17-deeper", "The same plan, deeper down", difficulty="concept")
def deeper(q: Writer) -> None:
    q.say("You have used Newmark's chart for a point 5 m under the middle of a raft.")
    q.choice(
        "a", "What must you do for a point 10 m under it?",
        {"Redraw the plan half as large, and count again":
         "The chart's scale line now stands for 10 m, so the plan shrinks and covers fewer blocks.",
         "Redraw the plan twice as large, and count again":
         "That would cover more blocks, but the stress under the middle falls with depth.",
         "Keep the count, and halve the value of a block":
         "A block is always worth the same share of q. It is the plan's scale that changes.",
         "Keep the count, and divide the stress by four":
         "Stress falls as 1/z² only far below the load, where it acts as a point."},
        hints=["The chart does not change. What length of ground does its scale line stand for "
               "now?"],
    )


def _column(draw: Draw) -> dict[str, float]:
    return {"Q": draw.step(600, 1500, 50), "z": draw.step(3, 5, 0.5), "offset":
            draw.step(1.5, 2.5, 0.5)}


@problem("17-other-ground", "A column on three kinds of ground", _column)
def other_ground(q: Writer, Q: float, z: float, offset: float) -> None:
    q.say(f"Take a column's {Q:g} kN as a point load, and find the vertical stress {z:g} m down.")
    seamed = stress.westergaard(Q=Q, z=z, r=offset)
    q.number(
        "a", f"What is it {offset:g} m to one side, in a varved clay, by Westergaard with ν = 0?",
        seamed, "kPa",
        hints=[r"$\Delta\sigma = \dfrac{Q}{\pi z^2} [1 + 2 (r/z)^2]^{-3/2}$"],
        slips={"That is Boussinesq's stress.": stress.point(Q=Q, z=z, r=offset),
               "That is straight under the load.": Q / (math.pi * z**2),
               "That divides by 2π. With ν = 0 the 2 has already cancelled.": seamed / 2,
               "The 2 in front of (r/z)² has been left out.":
               Q / (math.pi * z**2) * (1 + (offset / z) ** 2) ** -1.5,
               "Westergaard's power is 3/2. The 5/2 is Boussinesq's.":
               seamed / (1 + 2 * (offset / z) ** 2)},
        solution=steps(
            r"Westergaard's formula is $\Delta\sigma = \dfrac{Q}{\pi z^2}[1 + 2(r/z)^2]^{-3/2}$.",
            rf"The bracket is $1 + 2 \times ({offset:g}/{z:g})^2 = "
            f"{1 + 2 * (offset / z) ** 2:.3f}$.",
            rf"$\Delta\sigma = \dfrac{{{Q:g}}}{{\pi \times {z:g}^2}} \times "
            f"{1 + 2 * (offset / z) ** 2:.3f}^{{-3/2}} = {r(seamed)}$ kPa",
        ),
        sensible=(3, 40),
    )
    focused = stress.point(Q=Q, z=z, concentration=4)
    q.number(
        "b", "What is it straight under the load in deep sand, with a concentration factor of 4?",
        focused, "kPa",
        hints=["On the axis, Δσ = n Q/(2π z²)."],
        slips={"That is Boussinesq's, with n = 3.": 0.75 * focused,
               "The factor replaces Boussinesq's 3. It does not multiply his stress.": 3 * focused,
               "That is off to the side. Here r = 0.":
               stress.point(Q=Q, z=z, r=offset, concentration=4),
               "That divides by π. Fröhlich's formula has 2π.": 2 * focused,
               "That divides by z, not z².": focused * z},
        solution=steps(
            r"Under the load $r = 0$, so Fröhlich's formula is $\Delta\sigma = \dfrac{nQ}{2\pi "
            "z^2}$.",
            rf"$\Delta\sigma = \dfrac{{4 \times {Q:g}}}{{2\pi \times {z:g}^2}} = {r(focused)}$ "
            "kPa",
        ),
        sensible=(10, 110),
    )


def _pad(draw: Draw) -> dict[str, float]:
    given = {"B": draw.step(3, 5, 0.5), "pressure": draw.step(100, 200, 10),
             "top": draw.pick([0.5, 1]), "H": draw.pick([5, 6, 7]), "mv":
             draw.step(0.15, 0.4, 0.05)}
    draw.require(given["H"] >= 1.5 * given["B"])
    return given


@problem("17-stiff-pad", "The mean stress under a stiff pad", _pad)
def stiff_pad(q: Writer, B: float, pressure: float, top: float, H: float, mv: float) -> None:
    q.say(
        f"A stiff pad {B:g} m square carries a net {pressure:g} kPa. A clay {H:g} m thick, with "
        f"m_v = {mv:g} m²/MN, starts {top:g} m below its base."
    )
    z = top + H * np.array([0, 0.5, 1])
    means = stress.mean_under_rectangle(q=pressure, B=B, L=B, z=z)
    centre = stress.rectangle(q=pressure, B=B, L=B, z=z)
    R_B, R = math.hypot(B, top), math.hypot(B, B, top)
    angle = math.atan(B * B / (top * R))
    second = top * (2 * R_B - R - top) / B**2
    means[0] = q.number(
        "a", "What is the added stress at the top of the clay, averaged over the pad's plan?",
        means[0], "kPa",
        hints=[r"Use $\Delta\sigma = (2q/\pi)(T_1 - T_2)$. Here $T_1 = \arctan[BL/(zR)]$, in "
               "radians, and $T_2 = z(R_B + R_L - R - z)/(BL)$."],
        slips={"That is under the centre. A stiff pad needs the mean.": centre[0],
               "That is the 2:1 rule.": stress.two_to_one(q=pressure, B=B, L=B, z=top),
               "That is at the middle of the clay.": means[1],
               "The second term has been left out.": 2 * pressure / math.pi * angle,
               "That has the angle in degrees. Set the calculator to radians.":
               means[0] + 2 * pressure / math.pi * (math.degrees(angle) - angle),
               "That uses half the sides. This formula takes the whole of B and L.":
               stress.mean_under_rectangle(q=pressure, B=B / 2, L=B / 2, z=top)},
        solution=steps(
            rf"$R_B = R_L = \sqrt{{{B:g}^2 + {top:g}^2}} = {R_B:.3f}$ m",
            rf"$R = \sqrt{{2 \times {B:g}^2 + {top:g}^2}} = {R:.3f}$ m",
            rf"In radians, $T_1 = \arctan\dfrac{{{B:g}^2}}{{{top:g} \times {R:.3f}}} = "
            f"{angle:.3f}$.",
            rf"$T_2 = \dfrac{{{top:g}({2 * R_B:.3f} - {R:.3f} - {top:g})}}{{{B:g}^2}} = "
            f"{second:.3f}$",
            rf"$\Delta\sigma = \dfrac{{2 \times {pressure:g}}}{{\pi}}({angle:.3f} - "
            f"{second:.3f}) = {r(means[0])}$ kPa",
        ),
        sensible=(50, 190),
    )
    strain = mv * 1e-3 * H
    average = means @ [1, 4, 1] / 6
    q.number(
        "b", f"At the middle and bottom of the clay the means are {means[1]:.1f} and "
        f"{means[2]:.1f} kPa. By Simpson's rule, how much does the clay settle?",
        strain * average, "mm",
        hints=["Average the stress over the depth as (top + 4 × middle + bottom)/6.",
               "s = m_v Δσ H."],
        slips={"That uses the middle stress alone.": strain * means[1],
               "That weights the three equally. The middle counts four times.":
               strain * means.mean(),
               "That averages the top and the bottom only.": strain * means[::2].mean(),
               "That uses the stresses under the centre.": strain * centre @ [1, 4, 1] / 6},
        solution=steps(
            "Simpson's rule gives the middle four times the weight.",
            rf"$\Delta\sigma = ({means[0]:.1f} + 4 \times {means[1]:.1f} + {means[2]:.1f})/6 = "
            f"{r(average)}$ kPa",
            r"Then $s = m_v \Delta\sigma H$. An m_v in m²/MN, times kPa and metres, gives "
            "millimetres.",
            rf"$s = {mv:g} \times {r(average)} \times {H:g} = {r(strain * average / mm)}$ mm",
        ),
        sensible=(10, 200),
    )


@problem("17-explain-the-chart", "Explain Newmark's chart", difficulty="concept")
def explain_the_chart(q: Writer) -> None:
    q.say("At a depth z under the centre of a loaded circle of radius R, the fraction of the "
          "pressure that arrives is $p = 1 - [1 + (R/z)^2]^{-3/2}$.")
    q.written(
        "a", "Derive a formula for R/z. Then explain how to draw a chart whose influence value is "
        "0.01, and why one chart serves every depth.",
        hints=["Get the bracket alone on one side.", "How many equal blocks are needed?"],
        solution=steps(
            "Move the bracket to one side: $[1 + (R/z)^2]^{-3/2} = 1 - p$",
            "Raise both sides to the power −2/3: $1 + (R/z)^2 = (1 - p)^{-2/3}$",
            r"So $R/z = \sqrt{(1 - p)^{-2/3} - 1}$.",
            "Draw circles for p = 0.1, 0.2 and so on, up to 0.9. Each ring then adds 0.1q. Cut "
            "the rings into 10 equal sectors. That makes 100 blocks, and each adds 0.01q.",
            "The stress depends only on the ratio R/z. So for a new depth we keep the chart, and "
            "draw the plan to the scale at which the chart's scale line stands for that depth.",
        ),
    )
    q.scheme("a", "Rearranges correctly for R/z", "Draws the circles at equal steps of p",
             "Makes 100 blocks, such as 10 rings by 10 equal sectors",
             "Says that only R/z matters, so the plan is scaled to the depth")


def _short_wall(draw: Draw) -> dict[str, float]:
    return {"load": draw.step(100, 240, 10), "length": draw.step(2, 4, 0.5),
            "z": draw.step(4, 6, 0.5), "x": draw.step(1.5, 3, 0.5)}


@problem("17-python-short-wall", "Python: a short wall", _short_wall)
def python_short_wall(q: Writer, load: float, length: float, z: float, x: float) -> None:
    q.say(f"A wall {length:g} m long carries {load:g} kN/m. The point P is level with one end of "
          f"the wall, {x:g} m to one side of it and {z:g} m below the ground.")
    dy = length / 100
    y = (np.arange(100) + 0.5) * dy
    added = stress.point(Q=load * dy, z=z, r=np.hypot(x, y)).sum()
    q.number(
        "a", "Cut the wall into 100 point loads. What stress do they add at P?", added, "kPa",
        hints=["Start from the lesson's loop. The distance to P now has three parts.",
               "`R = sqrt(x**2 + y**2 + z**2)`"],
        slips={"Each piece carries q × dy, not q.": added / dy,
               "That is straight under the end of the wall. Include x in R.":
               stress.point(Q=load * dy, z=z, r=y).sum(),
               "That is for an endless wall.": stress.line(q=load, z=z, x=x),
               "That is the last piece alone. Add each piece to the total.":
               stress.point(Q=load * dy, z=z, r=math.hypot(x, y[-1]))},
        solution=steps(
            rf"Each piece is {dy:g} m long, and carries $Q = {load:g} \times {dy:g} = "
            f"{load * dy:g}$ kN.",
            rf"Piece i is at $y = (i + 0.5) \times {dy:g}$, so $R = \sqrt{{{x:g}^2 + y^2 + "
            f"{z:g}^2}}$.",
            rf"It adds $3Qz^3/(2\pi R^5)$. The sum of the 100 pieces is {r(added)} kPa.",
        ),
        sensible=(1, 16),
    )
