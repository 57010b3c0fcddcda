"""A consistent set of units, made from one of force and one of length."""

from typing import NamedTuple

from marker.notation.units.model import Dimension, Unit
from marker.notation.units.parsing import parse_unit


class System(NamedTuple):
    force: str
    length: str

    def __str__(self) -> str:
        return f"{self.force} {self.length}"

    def text(self, force: int, length: int) -> str:
        """The unit with these powers, as "kN*m^2"."""
        parts = [(self.force, force), (self.length, length)]
        above = "*".join(f"{name}^{p}".removesuffix("^1") for name, p in parts if p > 0)
        below = "".join(f"/{name}^{-p}".removesuffix("^1") for name, p in parts if p < 0)
        return (above or "1" * bool(below)) + below

    def unit(self, dimension: Dimension) -> Unit | None:
        """None for what is not made of force and length."""
        powers = dict(dimension.powers)
        force = powers.pop("mass", 0)
        length = powers.pop("length", 0) - force
        if powers.pop("time", 0) != -2 * force or powers or force % 1 or length % 1:
            return None
        return parse_unit(self.text(int(force), int(length)))
