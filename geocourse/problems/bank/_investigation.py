"""Problems of the open project."""

from functools import lru_cache

from geocourse._errors import InputError
from geocourse._text import rounded as r
from geocourse.investigation import _plans
from geocourse.investigation._ground import SAFETY, STATIONS, STRENGTH, Site
from geocourse.investigation._reasons import reasons
from geocourse.investigation._response import Outcome, respond
from geocourse.investigation._search import commission
from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank._solution import method
from geocourse.tables import Table
from geocourse.units import mm

_SIZES = {
    "pads": "Width of the pads", "raft": "Depth of the raft", "piles": "Length of the piles",
    "fill": "Height of fill, placed at a metre a month", "drains": "Spacing of the drains",
}
_PLAIN = _plans.Plan(pads=5)
_FORECAST = 1.25  # the factor within which a careful investigation finds their settlement


def _tests(draw: Draw) -> dict[str, object]:
    first = draw.revision == 1
    OCR = draw.step(1.7, 2.3, 0.05) if first else round(2 ** draw.step(0.4, 1.9, 0.02), 2)
    draw.require(first or not 1.85 < OCR < 2.15)  # every good test is in one of Lunne's classes
    factors = draw.pick([[1.05, 0.6, 0.95, 1], [0.96, 1.06, 0.55, 1], [0.6, 1, 1.06, 0.95]])
    sigma0 = [28, *(draw.step(40, 44, 1) + 13 * i for i in range(4))]
    soft = [round(OCR * f * s) for f, s in zip(factors, sigma0[1:], strict=True)]
    sigma_p = [draw.step(200, 260, 10), *soft]
    good, poor = [3.0, 4.8], [10.0, 14.0]
    if not first:
        good, poor = ([3.5, 6.5], [9.0, 14]) if OCR < 2 else ([2.2, 4.4], [7.2, 10])
    ranges = [poor if f < 0.7 else good for f in factors]
    lost = [1.4, *(draw.step(low, high, 0.1) for low, high in ranges)]
    return {"sigma0": sigma0, "sigma_p": sigma_p, "lost": lost}


@problem(
    "21-which-tests-to-trust", "Which tests will you trust?", _tests, difficulty="design",
    revision=2,
)
def which_tests_to_trust(
    q: Writer, sigma0: list[float], sigma_p: list[float], lost: list[float]
) -> None:
    depths = [2, 4, 6, 8, 10]
    q.say(
        "A borehole shows 3 m of stiff crust over soft clay. Five simulated oedometer tests gave "
        "these results. The last column is the share of the void ratio lost in reloading to σ′_0.",
        Table(
            {"Depth (m)": depths, "σ′_0 (kPa)": sigma0, "σ′_p (kPa)": sigma_p, "Δe/e_0 (%)": lost},
            {"σ′_0 (kPa)": "g", "σ′_p (kPa)": "g", "Δe/e_0 (%)": ".1f"},
        ),
    )
    every = [p / s for p, s in zip(sigma_p, sigma0, strict=True)]
    poor = lost.index(max(lost))
    kept = [i for i in range(1, 5) if i != poor]
    good = [every[i] for i in kept]
    mean = sum(good) / 3
    steps = [
        "The test at 2 m is of the crust, so leave it out.",
        f"The test at {depths[poor]} m has Δe/e_0 = {lost[poor]:g}%. The limit is 7% for an OCR of "
        "1 to 2, and 5% for an OCR of 2 to 4. So that sample is disturbed: leave it out.",
        *(
            rf"At {depths[i]} m, $\mathrm{{OCR}} = {sigma_p[i]:g}/{sigma0[i]:g} = {every[i]:.2f}$"
            for i in kept
        ),
        f"Their mean is ${r(mean, 3)}$. A mean is a best estimate, and it is not cautious. Check "
        f"your design with the lowest, ${min(good):.2f}$, too.",
    ]
    q.judgement(
        "a", "What OCR will you take for the soft clay?", mean,
        accept=(min(good) - 0.03, max(good) + 0.03),
        too_low="That is below every undisturbed test. Did you include a disturbed sample?",
        too_high="That is above every undisturbed test of the soft clay. Which soil was each from?",
        slips={"That average includes the crust, which is another soil.": sum(every) / 5,
               "That is the disturbed sample. Disturbance makes σ′_p too low.": min(every),
               "That is σ′_0/σ′_p. The OCR is σ′_p/σ′_0.": lambda OCR: 1 / OCR},
        hints=["Work out OCR = σ′_p/σ′_0 for each test.",
               "Which soil is each sample from? Which sample is disturbed?"],
        solution="\n".join(steps), sensible=(1.2, 4),
    )
    method(q, "a", "Leaves out the crust and the disturbed sample.",
           "Works out σ′_p/σ′_0 for the other three.")
    q.choice(
        "b", "That borehole is at one end of the building. What is the best use of £2,400 more?",
        {
            "Four cone soundings along the building.": "They show whether the layers change, and "
            "whether there is peat that this borehole missed.",
            "Six more tests from the same borehole.": "Three undisturbed tests already agree. What "
            "do you know about the other end?",
            "A second borehole beside the first, and one test.": "It would find the same ground.",
        },
        hints=["List what you know well, and what you do not know at all."],
    )


def _fill(draw: Draw) -> dict[str, object]:
    sigma0, OCR, h = draw.step(30, 60, 1), draw.step(1.3, 2.2, 0.05), draw.step(3, 6, 0.5)
    share = draw.step(0.8, 0.96, 0.02)
    draw.require(0.8 < 5.14 * STRENGTH * OCR * sigma0 / (20 * share * h) < 1.2)
    return {"sigma0": sigma0, "OCR": OCR, "h": h, "share": share}


@problem("21-is-the-fill-safe", "Is the fill safe?", _fill)
def is_the_fill_safe(q: Writer, sigma0: float, OCR: float, h: float, share: float) -> None:
    q.say(
        f"A fill {h:g} m high, of unit weight 20 kN/m³, is placed quickly. At the top of the soft "
        f"clay, σ′_0 = {sigma0:g} kPa and the OCR is {OCR:g}. The added stress there is {share:g} "
        f"times the pressure of the fill. Take s_u = {STRENGTH} σ′_p."
    )
    right = STRENGTH * OCR * sigma0
    su = q.number(
        "a", "The undrained shear strength at the top of the clay.", right, "kPa",
        slips={"That uses σ′_0. The strength depends on σ′_p.": STRENGTH * sigma0,
               f"That is σ′_p. Multiply it by {STRENGTH}.": OCR * sigma0},
        hints=["Find σ′_p first, from the OCR."], sensible=(5, 40),
        solution=rf"$\sigma'_p = {OCR:g} \times {sigma0:g} = {OCR * sigma0:g}$ kPa" "\n"
        rf"$s_u = {STRENGTH} \times {OCR * sigma0:g} = {r(right, 3)}$ kPa",
    )
    added = 20 * share * h
    q.number(
        "b", "The factor of safety.", 5.14 * su / added,
        slips={"That is upside down: F is the resistance divided by the load.": added / 5.14 / su,
               "That leaves out the factor 5.14.": su / added,
               "That uses the whole pressure of the fill.": 5.14 * su / (20 * h)},
        hints=["Find the added stress at the top of the clay.", "The clay fails at 5.14 s_u."],
        sensible=(0.5, 2),
        solution=rf"$\Delta\sigma = {share:g} \times 20 \times {h:g} = {added:g}$ kPa" "\n"
        r"$F = 5.14\,s_u/\Delta\sigma$" "\n"
        rf"$F = 5.14 \times {r(su, 3)}/{added:g} = {r(5.14 * su / added, 3)}$",
    )
    allowed = 5.14 * su / SAFETY
    highest = allowed / (20 * share)
    q.number(
        "c", f"The greatest height that can be placed quickly, for F = {SAFETY}.", highest, "m",
        slips={"At that height F = 1, and the fill slips.": highest * SAFETY,
               f"Divide the resistance by {SAFETY}. Do not multiply it.": highest * SAFETY**2},
        hints=["Find the added stress that gives this F. Then find the height that adds it."],
        sensible=(1, 6),
        solution=rf"$\Delta\sigma = 5.14 \times {r(su, 3)}/{SAFETY} = {r(allowed, 3)}$ kPa" "\n"
        rf"$h = {r(allowed, 3)}/({share:g} \times 20) = {r(highest, 3)}$ m",
    )
    q.written(
        "d", "Explain why a higher fill can be safe if it is placed slowly, over vertical drains.",
        solution="At first the water carries the load, so the effective stress and the strength "
        "do not change. Time and drains let the excess pore pressure fall, so the effective stress "
        "rises. When it passes the old σ′_p, it becomes the new σ′_p, and s_u rises with it. "
        "Piezometers should confirm this before more fill is placed.",
        hints=["What does s_u depend on? When does that change?"],
    )
    q.scheme(
        "d", "A load placed quickly raises the pore pressure, and not the strength.",
        "Time and drains let the effective stress rise.",
        "The strength rises only after the effective stress passes the old σ′_p.",
    )


def _profile(draw: Draw) -> dict[str, object]:
    top, OCR, load = draw.step(30, 50, 1), draw.step(1.6, 2.6, 0.1), draw.step(50, 90, 5)
    peat = draw.pick([1, 2, 3])
    sigma_p = [round((top + 7 * i) * (0.6 * OCR if i == peat else OCR)) for i in range(6)]
    return {"sigma_p": sigma_p, "added": [round(load * (1 - 0.04 * i)) for i in range(6)]}


@problem("21-weakest-sublayer", "Python: the weakest sublayer", _profile, difficulty="routine")
def weakest_sublayer(q: Writer, sigma_p: list[float], added: list[float]) -> None:
    q.say(
        "These lists give the preconsolidation pressure and the added stress in six sublayers, "
        f"in kPa. In each sublayer, F = 5.14 × {STRENGTH} σ′_p/Δσ.",
        f"`sigma_p = {sigma_p}`", f"`added = {added}`",
    )
    every = [5.14 * STRENGTH * p / load for p, load in zip(sigma_p, added, strict=True)]
    q.number(
        "a", "The lowest factor of safety.", min(every),
        slips={"That is the mean. The weakest sublayer decides.": sum(every) / 6,
               "That is the top sublayer. A lower one is weaker.": every[0],
               "That is the highest. Use min.": max(every)},
        hints=["Make each list an array with np.array. Work out all six values of F in one line."],
        sensible=(0.4, 3),
        solution=f"`F = 5.14 * {STRENGTH} * np.array(sigma_p) / np.array(added)`\n"
        f"The values are {', '.join(r(F, 3) for F in every)}.\n`min(F)` is {r(min(every), 3)}.",
    )


@lru_cache(maxsize=64)
def _built(site: str, plan: _plans.Plan) -> Outcome:
    hidden, known, outcome, _ = commission(site)
    return outcome if plan == known else respond(hidden.brief, hidden.ground, plan)


@lru_cache(maxsize=64)
def _untreated(site: str) -> Outcome:
    hidden = Site(site)
    return respond(hidden.brief, hidden.ground, _PLAIN)


def _site(draw: Draw) -> dict[str, object]:
    """The name tells `Project` which revision's ground to show."""
    site = f"{'H' if draw.revision == 1 else 'H2'}-{draw.step(1e5, 999999, 1):.0f}"
    if draw.revision > 2:  # or there would be no settlement to forecast
        draw.require(_untreated(site).F > 1.1)
    return {"site": site}


def _forecast_untreated(q: Writer, site: str) -> None:
    """Sound designs all settle alike, but on plain pads one site settles many times another."""
    found = _untreated(site)
    s, trial = found.settlement, f"`site.design(pads={_PLAIN.pads:g})`"
    check = "Check the depth of the clay, its OCR and its CR."
    q.judgement(
        "g", f"The client asks about pads {_PLAIN.pads:g} m wide, with no fill or drains. "
        "Forecast their greatest movement after handover, whatever your own design is.", s, "mm",
        accept=(s / _FORECAST, s * _FORECAST),
        too_low=f"The true ground is softer than that. Did you miss any peat? {check}",
        too_high=f"The true ground is stiffer than that. Did you use a disturbed sample? {check}",
        hints=[f"Finish your section and your soils. Then try {trial}.",
               "Forecast with your best estimates, and not with cautious ones."],
        solution=f"On the true ground, those pads give {found}. A forecast within a factor of "
        f"{_FORECAST} shows that the section and the soils are close to the truth.",
        sensible=(5, 450),
    )
    q.scheme("g", f"The forecast is within a factor of {_FORECAST} of the movement.", marks=2)


def _forecast_own(q: Writer, s: float, unbuilt: str) -> None:
    """Part (g) before revision 3. `unbuilt` says why the design cannot be built, if it cannot."""
    moved = unbuilt or f"Your design moved {s / mm:.0f} mm."
    q.judgement(
        "g", "Your forecast of the greatest movement after handover.", s, "mm",
        accept=(max(min(s / 1.5, s - 8 * mm), 0), max(1.5 * s, s + 8 * mm)),
        too_low=moved, too_high=moved, hints=["Forecast what you expect, not the worst case."],
        solution=f"{moved} A forecast within a factor of 1.5, or 8 mm, is a good one.",
        sensible=(0, 60),
    )
    q.scheme("g", "The forecast is within a factor of 1.5, or 8 mm, of the movement.", marks=2)
    if unbuilt:
        q.fail("g", unbuilt)


@problem("21-your-own-site", "Your own site", _site, difficulty="design", revision=3)
def your_own_site(q: Writer, site: str) -> None:
    hidden, known, _, budget = commission(site)
    brief, most = hidden.brief, budget - _plans.ALLOWANCE
    q.say(
        f"Site {site}. {brief}",
        f"Of the budget of £{budget:,.0f}, £{_plans.ALLOWANCE:,} is for investigation and the "
        f"works may cost £{most:,.0f}. The ground is simulated and the prices are invented.",
        "Investigate and design as in lesson 21, starting with these two lines. The marker will "
        "build what you hand in. Give one of the three foundations, and 0 for all that you "
        "leave out. Parts (a) to (e) only record your design: part (f) says whether it works.",
        "`from geocourse.investigation import Project`",
        f'`site = Project("{site}")`',
    )
    sizes = {
        name: q.design(
            key, f"{title}.", getattr(known, name), "m", accept=(0, _plans.RANGES[name][1]),
            too_low="A size cannot be negative.", too_high="That is more than can be built.",
            hints=["Try it with site.design on your own section. Stay well inside the limits."],
            solution=f"One design that works is {known}.", sensible=(0, 25),
        )
        for key, (name, title) in zip("abcde", _SIZES.items(), strict=True)
    }
    for key in "abcde":
        q.scheme(key, marks=0)
    if q._own:  # a size that the student left blank is 0, not the example's
        sizes = {n: sizes[n] if key in q._own else 0 for key, n in zip("abcde", sizes, strict=True)}
    price, s, fault = 0.0, 0.0, ""
    try:
        plan = _plans.plan(brief, None, **sizes)
        price, outcome = _plans.price(brief, plan), _built(site, plan)
        s = outcome.settlement
        if outcome.used(brief) > 1:
            fault = f"Built on the true ground, your design misses the brief: {outcome}. "
            fault += " ".join(reasons(brief, hidden.ground, plan, outcome))
        elif price > most:
            fault = f"Your design keeps the limits, but costs £{price:,.0f}: over the budget."
    except InputError as error:
        fault = f"Your design cannot be built. {error}"
    wrong = "That is not the price that site.design gives for your design, in thousands of pounds."
    q.design(
        "f", "The price of your works, in thousands of pounds. It earns its marks only if the "
        "design meets the brief when it is built.", price / 1000,
        accept=(price / 1000 - 1, price / 1000 + 1), too_low=wrong, too_high=wrong,
        hints=["site.design gives the price in pounds. Divide it by 1,000."],
        solution=fault or f"The works cost £{price:,.0f}.", sensible=(5, 250),
    )
    q.scheme("f", "The design meets every limit on the true ground, within the budget.", marks=5)
    if fault:
        q.fail("f", fault)
    if q.revision > 2:
        _forecast_untreated(q, site)
    else:
        _forecast_own(q, s, "" if price else fault)
    clay = hidden.soils["clay"]
    section = "; ".join(
        f"x = {x}: " + ", ".join(f"{soil} to {base:.1f} m" for soil, base in layers)
        for x, layers in zip(STATIONS, hidden.ground.columns, strict=True)
    )
    q.written(
        "h", "In 200 words: what did you buy and why, what is the ground, which results did you "
        "distrust, and what is the greatest risk left in your design?",
        solution=f"The true ground is {section}. The clay has CR = {clay.CR:g}, OCR = "
        f"{r(clay.OCR, 2)} and c_v = {r(clay.cv, 2)} m²/yr. A good answer reasons from its own "
        "records, rejects at least one other remedy on price or risk, and says how much error the "
        "design can tolerate.",
    )
    q.scheme(
        "h", "The section and the soil values follow from the records that were bought.",
        "Each disturbed or doubtful result is set aside, with a reason.",
        "The greatest risk is named, with what the design does about it.",
    )
