"""Writing an examination question: lines of working, each worth a mark, and then the part."""

from collections.abc import Mapping
from dataclasses import dataclass
from string import ascii_lowercase

from geocourse import units
from geocourse.problems._define import Writer


@dataclass(frozen=True)
class System:
    """A consistent set of units. Settlements are asked for in `small`, `per` to the length."""

    length: str
    small: str
    per: int
    stress: str
    weight: str
    time: str
    cv: str
    water: float


SI = System("m", "mm", 1000, "kPa", "kN/m³", "years", "m²/yr", 9.81)
US = System("ft", "inches", 12, "psf", "pcf", "days", "ft²/day", 62.4)

# What any answer in these units must lie between, to be one that an engineer could meet.
_SENSIBLE = {
    "": (0.001, 5000), "%": (1, 99.9), "m": (0.5, 15), "mm": (1, 2000), "kPa": (2, 600),
    "years": (0.05, 100), "months": (0.5, 120), "m²/yr": (0.2, 20), "m²/MN": (0.05, 3),
    "m/s": (1e-11, 1e-8), "ft": (2, 30), "inches": (0.1, 50), "psf": (100, 12000),
    "days": (10, 20000), "ft²/day": (0.01, 1),
}


class Script:
    """One question being written. Values go in and out in the units that the student uses."""

    def __init__(self, q: Writer, system: System = SI) -> None:
        self.q, self.units = q, system
        self._keys = iter(ascii_lowercase)
        self._lines: list[tuple[str, str]] = []

    def step(self, words: str, formula: str = "", *numbers: float, unit: str = "") -> None:
        """Add a line of working, worth a mark. Each # in the LaTeX `formula` takes a number."""
        for number in numbers:
            formula = formula.replace("#", _figures(number), 1)
        sides = formula.replace("*", r"\times ").split(" = ")  # so that a narrow page can wrap it
        typeset = " ".join(f"${'= ' if n else ''}{side}$" for n, side in enumerate(sides))
        self._lines.append((words, f"{typeset} {unit}".strip() if formula else ""))

    def ask(
        self, prompt: str, answer: float, unit: str, *, like: str, hint: str,
        slips: Mapping[str, float], tolerance: float = 0.02, logarithm: bool = False,
    ) -> float:
        """Ask for the result of the working so far. `like` is the lesson's exercise on it."""
        key, size = next(self._keys), units.size(unit)
        carried = self.q.number(
            key, prompt, answer * size, unit, hints=self._hints(hint), solution=self._solution(),
            slips={why: value * size for why, value in slips.items()}, tolerance=tolerance,
            logarithm=logarithm, sensible=_SENSIBLE[unit],
        )
        self._finish(key, like, _accuracy(unit))
        return carried / size

    def choose(
        self, prompt: str, example: float, unit: str, accept: tuple[float, float], *, like: str,
        hint: str, too_low: str, too_high: str,
    ) -> float:
        """Ask for any value that meets a limit."""
        key, size = next(self._keys), units.size(unit)
        carried = self.q.design(
            key, prompt, example * size, unit, accept=(accept[0] * size, accept[1] * size),
            too_low=too_low, too_high=too_high, hints=self._hints(hint), solution=self._solution(),
            sensible=_SENSIBLE[unit],
        )
        self._finish(key, like, _accuracy(unit))
        return carried / size

    def explain(self, prompt: str, *points: str, like: str) -> None:
        """Ask for words, a derivation or a sketch. The `points` together are the model answer."""
        key = next(self._keys)
        self.q.written(key, prompt, solution="\n".join(points),
                       hints=[f"A full answer makes {len(points)} separate points."])
        self._lines = [(point, "") for point in points]
        self._finish(key, like)

    def _hints(self, first: str) -> list[str]:
        return [first, "The steps are these. " + " ".join(words for words, _ in self._lines)]

    def _solution(self) -> str:
        return "\n".join(filter(None, (text for line in self._lines for text in line)))

    def _finish(self, key: str, like: str, *more: str) -> None:
        self.q.scheme(key, *(words for words, _ in self._lines), *more)
        self.q._amend(key, like=like)
        self._lines = []


def _accuracy(unit: str) -> str:
    return "The answer is accurate, and has its unit." if unit else "The answer is accurate."


def _figures(number: float) -> str:
    """Four figures, so that a calculator gets each line from the one above it."""
    if abs(number) >= 1000:
        return f"{number:.0f}"
    digits, _, power = f"{number:.4g}".partition("e")
    return rf"{digits}\times 10^{{{int(power)}}}" if power else digits
