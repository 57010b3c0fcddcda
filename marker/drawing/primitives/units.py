"""How a model's SI values are written on its figure."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from marker.errors import InputError
from marker.notation.quantities.rounding import split_number
from marker.notation.units.parsing import parse_unit

Quantity = Literal["length", "force", "moment", "intensity", "stress", "ratio"]

# Data must be shown in full, since students work from the figure; results are rounded.
DATA_FIGURES = 6
RESULT_FIGURES = 3

POWERS: dict[Quantity, tuple[int, int]] = {  # of force and of length
    "length": (0, 1),
    "force": (1, 0),
    "moment": (1, 1),
    "intensity": (1, -1),
    "stress": (1, -2),
    "ratio": (0, 0),
}


@dataclass(frozen=True)
class Units:
    """The units of a figure's labels. For an algebraic question use `Units.symbolic`."""

    length: str = "m"
    force: str = "kN"
    stress: str = "N/mm^2"
    intensity: str = ""  # the symbol for load per unit length, in an algebraic question
    is_symbolic: bool = False

    def __post_init__(self) -> None:
        if self.is_symbolic:
            return
        for name, like in (("length", "m"), ("force", "N"), ("stress", "Pa")):
            if parse_unit(getattr(self, name)).dimension != parse_unit(like).dimension:
                raise InputError(
                    f"A figure's {name} needs a unit like {like}, not {getattr(self, name)}."
                )

    @classmethod
    def symbolic(cls, length: str = "L", force: str = "", intensity: str = "") -> "Units":
        """Multiples of symbols, for a model built with each of them equal to 1.

        Name the `force` ("W") to get WL/4, or the `intensity` ("w") to get wL²/8. With both,
        distributed loads are in terms of the intensity and all else in terms of the force.
        """
        return cls(length, force or ("" if intensity else "W"), "", intensity, is_symbolic=True)

    def label(self, value: float, quantity: Quantity, figures: int = DATA_FIGURES) -> str:
        """An SI value with its unit or symbols, in label markup: "2.5 m" or "$WL/4$"."""
        return f"{self.number(value, quantity, figures)} {self.name(quantity)}".strip()

    def number(self, value: float, quantity: Quantity, figures: int = RESULT_FIGURES) -> str:
        """The same without its unit, for a figure that states the unit once."""
        if self.is_symbolic:
            return _multiple(value, *self._symbols(quantity), figures)
        return numeral(value / self.factor(quantity), figures)

    def name(self, quantity: Quantity) -> str:
        """The unit as it is printed, such as "kN m"; nothing, if values are algebraic."""
        if self.is_symbolic or quantity == "ratio":
            return ""
        if quantity in ("moment", "intensity"):
            joiner = " " if quantity == "moment" else "/"
            return self.name("force") + joiner + self.name("length")
        return parse_unit(getattr(self, quantity)).pretty

    def factor(self, quantity: Quantity) -> float:
        """The size in SI of the unit in which a quantity is written."""
        if self.is_symbolic:
            return 1.0
        if quantity == "stress":
            return parse_unit(self.stress).factor
        force, length = POWERS[quantity]
        return parse_unit(self.force).factor ** force * parse_unit(self.length).factor ** length

    def _symbols(self, quantity: Quantity) -> tuple[str, str]:
        """The symbols above and below the line."""
        loaded, power = POWERS[quantity]
        load = self.force if loaded else ""
        if loaded and self.intensity and (quantity == "intensity" or not self.force):
            load, power = self.intensity, power + 1
        length = "" if not power else f"{{{self.length}}}" + (f"^{abs(power)}" * (abs(power) > 1))
        load = f"{{{load}}}" if load else ""
        return (load + length, "") if power >= 0 else (load, length)


def numeral(value: float, figures: int = RESULT_FIGURES) -> str:
    """A plain number in label markup."""
    digits, exponent = split_number(value, figures)
    digits = digits.replace("-", "−")
    return rf"${digits}\times10^{{{exponent}}}$" if exponent else digits


def _multiple(value: float, above: str, below: str, figures: int) -> str:
    if value == 0:
        return "0"
    size = abs(value)
    ratio = Fraction(size).limit_denominator(400)
    # A datum is written as the question's text writes it: L/2, but 3.5L.
    is_datum = figures == DATA_FIGURES and ratio.numerator > 1
    is_decimal = (is_datum or ratio.denominator % 5 == 0) and 1000 % ratio.denominator == 0
    if abs(ratio - size) > 1e-9 * size or is_decimal:
        top, bottom = numeral(size, figures).strip("$"), "1"
    else:
        top, bottom = str(ratio.numerator), str(ratio.denominator)
    top = above if top == "1" and above else top + above
    if bottom == "1":
        bottom = below
    elif below:
        bottom = f"({bottom}{below})"
    return f"${'-' * (value < 0)}{top}{'/' * bool(bottom)}{bottom}$"
