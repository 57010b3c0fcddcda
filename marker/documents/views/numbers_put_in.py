"""A formula with its numbers put in, all in one consistent set of units."""

import math
from typing import NamedTuple

from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, names_in, walk
from marker.notation.formulas.printing import PRODUCT, Printed, quantity_printed, typeset
from marker.notation.formulas.readable import FIGURES
from marker.notation.quantities.rounding import round_to
from marker.notation.units.model import Dimension, Unit
from marker.notation.units.parsing import parse_unit
from marker.questions.graph.variant import Variant

_SIZE = "|"  # before a name: its magnitude


class _System(NamedTuple):
    force: str
    length: str

    def unit(self, dimension: Dimension) -> Unit | None:
        """None for what is not made of force and length."""
        powers = dict(dimension.powers)
        force = powers.pop("mass", 0)
        length = powers.pop("length", 0) - force
        if powers.pop("time", 0) != -2 * force or powers or force % 1 or length % 1:
            return None
        parts = [(self.force, force), (self.length, length)]
        above = "*".join(f"{name}^{p}".removesuffix("^1") for name, p in parts if p > 0)
        below = "".join(f"/{name}^{-p}".removesuffix("^1") for name, p in parts if p < 0)
        return parse_unit((above or "1" * bool(below)) + below)


_SYSTEMS = [_System(*each) for each in (("kN", "m"), ("N", "mm"), ("N", "m"), ("kN", "mm"))]


def numbers_put_in(variant: Variant, name: str, formula: Expr) -> str:
    """Bare numbers in the units that most of them have; failing that, each with its own unit."""
    nodes = variant.graph.nodes
    formula = _worked(variant, formula)
    names = [each.removeprefix(_SIZE) for each in names_in(formula)]
    if any(nodes[each].role == "symbol" or nodes[each].times is not None for each in names):
        return ""
    has_units = any(isinstance(part, UnitOf) for part in walk(formula))
    units = None if has_units else _consistent({n: nodes[n].unit for n in (*names, name)}, name)

    def printed(each: str) -> Printed:
        plain = each.removeprefix(_SIZE)
        own = nodes[plain].unit
        value = abs(variant.values[plain]) if each != plain else variant.values[plain]
        unit = units[plain] if units else own
        is_bare = units and (own.dimension.powers or own.factor == 1)
        figures = variant.figures(plain)
        return quantity_printed(value / unit.factor, None if is_bare else own, figures)

    line = typeset(formula, printed)
    if not units or math.isclose(units[name].factor, nodes[name].unit.factor):
        return line.text
    whole = line.text if line.level >= PRODUCT else rf"\left({line.text}\right)"
    return rf"{whole}\;{units[name].latex}"


def _consistent(own: dict[str, Unit], result: str) -> dict[str, Unit] | None:
    def changes(units: dict[str, Unit]) -> float:
        changed = (n for n, unit in units.items() if not math.isclose(unit.factor, own[n].factor))
        return sum(1.1 if name == result else 1 for name in changed)

    choices = []
    for system in _SYSTEMS:
        units = {
            name: system.unit(unit.dimension) if unit.dimension.powers else unit
            for name, unit in own.items()
        }
        if known := {name: unit for name, unit in units.items() if unit}:
            choices += [known] * (len(known) == len(own))
    if choices:
        return min(choices, key=changes)
    return own if all(unit.factor == 1 for unit in own.values()) else None


def _worked(variant: Variant, expr: Expr) -> Expr:
    """With each magnitude taken, and each quantity of an empirical rule as its bare number."""
    match expr:
        case Call("abs", (Name(name),)):
            return Name(_SIZE + name)
        case Call("abs", (inner,)) if variant.state().value(inner) >= 0:
            return _worked(variant, inner)
        case Call("/", (Name(), UnitOf())):
            return Number(round_to(variant.state().value(expr), FIGURES))
        case Call(function, arguments):
            return Call(function, tuple(_worked(variant, each) for each in arguments))
    return expr
