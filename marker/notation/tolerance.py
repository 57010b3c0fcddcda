"""How near an answer must be."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from marker.notation.characters import normalise
from marker.notation.errors import NotationError
from marker.notation.units.model import NO_UNIT, Unit
from marker.notation.units.parsing import describe, parse_unit

_FORM = re.compile(
    r"(?P<sign>\+/?-|±)? ?(?P<size>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?) ?(?P<rest>.*)"
)
_FIGURES = re.compile(r"s\.? ?f\.?|sig(?:nificant|\.)? ?fig(?:ure)?s?\.?", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"(?<=\b0),(?=\d)|(?<=\d),(?=\d\d?(?!\d))")
_MEND = "Write it like '1%', '0.1 mm', '+-0.1' (in the answer's unit) or '3 sf'"
_NOISE = 1e-12  # of the reference: what converting units in floating point may lose
_FOR_FORMULAS = 0.01


@dataclass(frozen=True, slots=True)
class Tolerance:
    """`size` is a fraction, a number of figures, or an amount in `unit` (else the item's own)."""

    text: str
    kind: Literal["relative", "absolute", "figures"]
    size: float
    unit: Unit | None = None

    def allowance(self, reference: float, unit: Unit) -> float:
        """How far from `reference` an answer may be, both in SI. Figures count in `unit`."""
        if self.kind == "relative":
            return self.size * abs(reference)
        if self.kind == "absolute":
            return self.size * (self.unit or unit).factor
        shown = abs(reference) / unit.factor
        if not 0 < shown < math.inf:
            return 0.0
        leading = math.floor(math.log10(shown) + _NOISE)
        return 0.5 * math.pow(10, leading + 1 - self.size) * unit.factor

    def accepts(self, value: float, reference: float, unit: Unit) -> bool:
        """Whether `value` is near enough. The limit itself is inside."""
        allowance = self.allowance(reference, unit)
        limit = allowance + _NOISE * (abs(reference) + allowance)
        return abs(value - reference) <= limit < math.inf

    @property
    def relative(self) -> float:
        """The fraction by which a formula's rounded coefficient may be out.

        Figures allow the most that rounding to them can lose. An absolute tolerance says
        nothing about a formula, which then has the usual 1 %.
        """
        if self.kind == "figures":
            return 0.5 * math.pow(10, 1 - self.size)
        return self.size if self.kind == "relative" else _FOR_FORMULAS

    def check(self, unit: Unit) -> None:
        """Refuse an absolute tolerance that does not measure what `unit` does."""
        if self.unit is not None and self.unit.dimension != unit.dimension:
            raise NotationError(
                f"the tolerance '{self.text}' is {describe(self.unit.dimension)}, but the answer "
                f"is {describe(unit.dimension)}. {_MEND}"
            )


@lru_cache(maxsize=1024)
def parse_tolerance(text: str) -> Tolerance:
    text = str(text).strip()
    match = _FORM.fullmatch(_DECIMAL_COMMA.sub(".", normalise(text)))
    if not match or not math.isfinite(size := float(match["size"])):
        raise NotationError(f"cannot read the tolerance '{text}'. {_MEND}")
    rest = match["rest"]
    if _FIGURES.fullmatch(rest):
        if not (size.is_integer() and 1 <= size <= 15):
            raise NotationError(f"the tolerance '{text}' needs a whole number of figures, 1 to 15")
        return Tolerance(text, "figures", size)
    try:
        unit = parse_unit(rest)
    except NotationError:
        raise NotationError(f"cannot read the tolerance '{text}'. {_MEND}") from None
    if unit.pretty == "%":
        return Tolerance(text, "relative", size / 100)
    if unit != NO_UNIT:
        return Tolerance(text, "absolute", size, unit)
    if not match["sign"]:
        raise NotationError(f"the tolerance '{text}' could be relative or absolute. {_MEND}")
    return Tolerance(text, "absolute", size)
