"""The design project. Its milestones are the parts of one problem, so that they share one site."""

from math import log
from statistics import NormalDist
from typing import Any

from geocourse.problems._define import Draw, Writer, problem
from geocourse.problems.bank import _milestones, _site
from geocourse.problems.bank._solution import steps


@problem("15-workshop", "A workshop on soft clay", _site.soft_numbers, difficulty="design",
         revision=3)
def workshop(q: Writer, **g: Any) -> None:
    timed = {f"{_milestones.increment(g, 4)} (mm)": g["timed_80"],
             f"{_milestones.increment(g, 7)} (mm)": g["timed_320"]}
    rule = (r"$\sigma'_m [(1 + \gamma h/\sigma'_m)^{U_r} - 1]$, where σ′_m is σ′_0 at the middle "
            "of the clay")
    _milestones.brief(q, g, timed, 3, rule)
    soil = _milestones.parameters(q, g, either=q.revision > 1)
    site = _site.SoftSite(g, *soil, _milestones.choose_cv(q, g))
    _milestones.design(q, site, g["extra_fill"])


@problem("15-design-project", "A workshop, on simple rules", _site.numbers, difficulty="design",
         revision=2)
def design_project(q: Writer, **g: Any) -> None:
    _milestones.brief(q, g, {"160 to 320 kPa (mm)": g["timed_dial"]}, 2, "U_r γh")
    q.say(
        "Three of these rules are on the unsafe side, and a real design would not use them. The "
        "timed load is above any stress on the site. The smear ratio of 2 is the least that "
        "sites report. The effective stress in a soft clay increases by less than U_r γh (lesson "
        "12)."
    )
    first = q.revision == 1
    site = _site.Site(g, *_milestones.parameters(q, g, pchip=first), _milestones.root_time_cv(q, g))
    _milestones.design(q, site, 0, chance_within=3 if first else 0)


@problem("15-reading-the-risk", "Reading the risk", difficulty="concept")
def reading_the_risk(q: Writer) -> None:
    q.say(
        "A preloading scheme just meets its limit on angular distortion when every soil parameter "
        "takes its best estimate. A Monte Carlo run of 10,000 cases is then made."
    )
    q.choice(
        "a", "About how many of the cases miss the limit?",
        {"Half of them": "A best estimate is as likely to be too high as too low, and the "
         "scheme has nothing to spare.",
         "None: the scheme meets the limit": "It meets the limit for one set of parameters. "
         "What happens when the clay is a little worse?",
         "One in twenty": "That would need fill in reserve. How much has this scheme got?",
         "Nearly all of them": "The clay is as likely to be better than the estimate as worse."},
        hints=["Is the real clay more likely to be better than the best estimate, or worse?"],
    )
    q.choice(
        "b", "The spread of c_h was a guess. What would do most to make the computed chance "
        "trustworthy?",
        {"Measuring c_h on site, with a trial fill": "The answer is only as good as the spreads "
         "that go in, and only measurement improves those.",
         "Running a million cases": "That gives the result of the same guess to more decimal "
         "places. Ten thousand already fix it to about half a percentage point.",
         "Running again with another random seed": "That shows the scatter of the sampling, "
         "which is small. The guess is the same.",
         "Using thirty sublayers in place of three": "That refines the sum, but does nothing "
         "about the guess."},
        hints=["Which of these changes what we know about the ground?"],
    )
    q.choice(
        "c", "Each case gives the clay under every pad the same compressibility. In real ground "
        "it varies from pad to pad. What does that do to the chance of missing the limit?",
        {"It is likely to be higher than computed": "Distortion comes from differences, and this "
         "is a source of difference that the run left out.",
         "It is lower, since the variations average out": "They would in the average settlement. "
         "Distortion depends on the difference between one pad and the next.",
         "Nothing, since the average soil is the same": "Think of two equal pads. On uniform "
         "ground they never distort the frame, however soft it is. Can they on uneven ground?"},
        hints=["Angular distortion comes from the difference between two pads."],
    )


@problem("15-explain-a-small-preload", "Why a small preload does not help", difficulty="concept")
def explain_a_small_preload(q: Writer) -> None:
    q.say("Two pads stand on one layer of clay. Pad B adds more stress than pad A. A small "
          "preload raises σ′_p, but both pads still take the clay beyond it.")
    q.written(
        "a", "Show that the preload reduces both settlements, but not the difference between them.",
        hints=["Write each pad's settlement with a C_s term and a C_c term. Then subtract."],
        solution=steps(
            "Let $K = H/(1 + e_0)$, and let σ′_A be the final stress under pad A.",
            r"Its settlement is the sum of $K C_s \log_{10}(\sigma'_p/\sigma'_0)$ and $K C_c "
            r"\log_{10}(\sigma'_A/\sigma'_p)$. Pad B's has σ′_B in place of σ′_A.",
            "A higher σ′_p moves part of each pad's stress from C_c to the smaller C_s. So both "
            "settle less.",
            "When we subtract, the C_s terms cancel, and so does σ′_p:",
            r"$s_B - s_A = K C_c \log_{10}(\sigma'_B/\sigma'_A)$",
            "So the distortion stays the same until σ′_p is above σ′_A.",
        ),
    )
    q.scheme("a", "Writes both settlements with a C_s term and a C_c term",
             "Says why a higher σ′_p reduces each", "Subtracts, and shows that σ′_p cancels",
             "Says that the distortion falls only when σ′_p passes the lighter pad's final stress")


def _uncertain(draw: Draw) -> dict[str, float]:
    return {"best": draw.step(28, 42, 1), "limit": 50, "spread": draw.step(0.3, 0.45, 0.05)}


@problem("15-python-monte-carlo", "Python: a first Monte Carlo run", _uncertain)
def python_monte_carlo(q: Writer, best: float, limit: float, spread: float) -> None:
    q.say(f"The best estimate of a pad's settlement is {best:g} mm. The real settlement is that "
          f"times a lognormal factor, whose spread is {spread:g}. The limit is {limit:g} mm.")
    chance = 1 - NormalDist(0, spread).cdf(log(limit / best))
    q.number(
        "a", "In 100,000 random cases, how often is the limit exceeded?", chance, "%", absolute=0.5,
        hints=["Draw the factors with lognormal, and multiply them by the best estimate.",
               "Take np.mean of the comparison with the limit. Multiply it by 100."],
        slips={"That counts the cases that pass. Reverse the comparison.": 1 - chance,
               "That compares the mean settlement with the limit. Compare each case first.": 0},
        solution=steps(
            f"`factors = np.random.default_rng(1).lognormal(0, {spread:g}, size=100_000)`",
            f"`print(100 * np.mean({best:g} * factors > {limit:g}))`",
            f"This prints about {100 * chance:.1f}. Another run will differ by a few tenths.",
        ),
        sensible=(2, 40),
    )
