"""A unit, once its spelling has been resolved."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Dimension:
    """Powers of the base dimensions, sorted by name. Angles and ratios have none."""

    powers: tuple[tuple[str, Fraction | int], ...] = ()

    def __post_init__(self) -> None:
        # Whole powers are held as integers, whose arithmetic is many times faster.
        whole = [(base, p.numerator if p.denominator == 1 else p) for base, p in self.powers]
        object.__setattr__(self, "powers", tuple(whole))

    def __mul__(self, other: "Dimension") -> "Dimension":
        if not other.powers:
            return self
        total = dict(self.powers)
        for base, power in other.powers:
            total[base] = total.get(base, 0) + power
        return Dimension(tuple(sorted((base, p) for base, p in total.items() if p)))

    def __pow__(self, exponent: Fraction | int) -> "Dimension":
        return Dimension(tuple((base, p * exponent) for base, p in self.powers if exponent))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1


@dataclass(frozen=True, slots=True)
class Unit:
    """`factor` is the size of one of these in SI; a degree is pi/180 and a per cent 0.01."""

    text: str  # as the author wrote it: "kN*m", "N/mm^2"
    factor: float
    dimension: Dimension
    pretty: str  # for plain text: "kN m", "N/mm²"
    latex: str  # for mathematics: r"\mathrm{kN\,m}"


NO_UNIT = Unit("", 1.0, Dimension(), "", "")
