"""General slips: the errors that any numerical answer can suffer, whatever the question."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass

from marker.notation.formulas.expr import Expr, Number, walk
from marker.notation.quantities.rounding import round_to
from marker.notation.tolerance import Tolerance
from marker.notation.units.model import Unit

_DEGREE = math.pi / 180
_ANGLE = re.compile(r"\b(deg|degrees?|m?rad|radians?)\b|°(?![CF])")
_CLOSE = 0.05  # however wide the tolerance, a slip must fit this well to be believed
_LARGEST_POWER = 15


@dataclass(frozen=True)
class Slip:
    name: str
    student: str
    examiner: str


SIGN = Slip("slip_sign", "The size is right, but the sign is wrong.", "gave the wrong sign")
ANGLE = Slip(
    "slip_angle", "Degrees and radians have been confused.", "confused degrees and radians"
)
ROUNDING = Slip(
    "slip_rounding",
    "This is right to two figures, which is not close enough: give at least three.",
    "rounded to two figures",
)
NO_UNIT = Slip("slip_no_unit", "The number is right, but it needs its unit.", "gave no unit")
POWER_OF_TEN = Slip(
    "slip_power_of_ten",
    "The figures are right, but the value is {factor} times too {size}: check your units and "
    "powers of ten.",
    "were out by a power of ten",
)
ARITHMETIC = Slip(
    "slip_arithmetic",
    "Your working is right, but it does not come to the answer that you gave.",
    "slipped in the last arithmetic",
)
SOME_TERMS = Slip("slip_terms", "Only some of the terms are right.", "had only some terms right")
SLIPS = {
    slip.name: slip
    for slip in (SIGN, ANGLE, ROUNDING, NO_UNIT, POWER_OF_TEN, ARITHMETIC, SOME_TERMS)
}


def number_slip(value: float, expected: float, unit: Unit, tolerance: Tolerance) -> Slip | None:
    """The slip that turns `expected` into `value`, both in SI."""
    if not (value and expected and math.isfinite(ratio := value / expected) and ratio):
        return None

    def fits(factor: float) -> bool:
        close = abs(ratio / factor - 1) <= _CLOSE
        return close and tolerance.accepts(value / factor, expected, unit)

    if slip := _factor_slip(ratio, fits):
        return slip
    if _ANGLE.search(unit.text) and (fits(_DEGREE) or fits(1 / _DEGREE)):
        return ANGLE
    if 0.9 < ratio < 1.1 and math.isclose(value, round_to(expected / unit.factor, 2) * unit.factor):
        return ROUNDING
    return None


def formula_slip(typed: Expr, ratio: float | None, fits: Callable[[float], bool]) -> Slip | None:
    """The slip in a formula that is `ratio` times the expected one; `fits` tries a factor."""
    if not ratio:
        return None
    decimals = [
        n.value for n in walk(typed) if isinstance(n, Number) and isinstance(n.value, float)
    ]
    if 0.9 < ratio < 1.1 and any(
        decimal in (round_to(decimal / ratio, 2), round_to(decimal * ratio, 2))
        for decimal in decimals
    ):
        return ROUNDING
    return _factor_slip(ratio, fits)


def _factor_slip(ratio: float, fits: Callable[[float], bool]) -> Slip | None:
    if ratio < 0:
        return SIGN if fits(-1) else None
    power = round(math.log10(ratio))
    if not 0 < abs(power) <= _LARGEST_POWER or not fits(10.0**power):
        return None
    factor = str(10 ** abs(power)) if abs(power) < 5 else f"10^{abs(power)}"
    student = POWER_OF_TEN.student.format(factor=factor, size="large" if power > 0 else "small")
    return Slip(POWER_OF_TEN.name, student, POWER_OF_TEN.examiner)
