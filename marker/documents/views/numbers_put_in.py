"""A formula with its numbers put in, all in one consistent set of units."""

import math
import re

from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, names_in, walk
from marker.notation.formulas.printing import PRODUCT, Printed, quantity_printed, typeset
from marker.notation.formulas.readable import FIGURES
from marker.notation.quantities.rounding import round_to
from marker.notation.units.model import Unit
from marker.notation.units.parsing import parse_unit
from marker.notation.units.systems import System
from marker.questions.graph.variant import Variant

_SIZE = "|"  # before a name: its magnitude


def _in_words(system: System, units: list[Unit]) -> str:
    """A sentence that names it, less the half that none of these units needs."""
    made = [each.text for unit in units if (each := system.unit(unit.dimension))]
    used = re.findall("[A-Za-z]+", " ".join(made))
    if system.force not in used:
        return f"Lengths are in {system.length}."
    if system.length not in used:
        return f"Forces are in {system.force}."
    return f"The numbers are in {system.force} and {system.length}."


_FOR_STRESSES = System("N", "mm")
_SYSTEMS = [System("kN", "m"), _FOR_STRESSES, System("N", "m"), System("kN", "mm")]
_MPA = parse_unit("MPa")


def numbers_put_in(variant: Variant, name: str, formula: Expr) -> tuple[str, str]:
    """Bare numbers in the units that most of them have; failing that, each with its own unit.

    With the line goes a sentence that names those units, if any number had to be converted.
    """
    nodes = variant.graph.nodes
    formula = _worked(variant, formula)
    names = [each.removeprefix(_SIZE) for each in names_in(formula)]
    if any(nodes[each].role == "symbol" or nodes[each].times is not None for each in names):
        return "", ""
    has_units = any(isinstance(part, UnitOf) for part in walk(formula))
    given = {each: nodes[each].unit for each in (*names, name)}
    units, system = (None, None) if has_units else _consistent(given, name)

    def printed(each: str) -> Printed:
        plain = each.removeprefix(_SIZE)
        own = nodes[plain].unit
        value = abs(variant.values[plain]) if each != plain else variant.values[plain]
        unit = units[plain] if units else own
        is_bare = units and (own.dimension.powers or own.factor == 1)
        figures = variant.figures(plain)
        return quantity_printed(value / unit.factor, None if is_bare else own, figures)

    line = typeset(formula, printed)
    converted = _converted(given, units or given)
    said = _in_words(system, [given[n] for n in names]) if system and converted - {name} else ""
    in_radians = given[name].pretty == "°" and "°" not in line.text and "^{-1}" not in line.text
    if not units or not (name in converted or in_radians):
        return line.text, said
    unit = r"\mathrm{rad}" if in_radians else units[name].latex
    whole = line.text if line.level >= PRODUCT else rf"\left({line.text}\right)"
    return rf"{whole}\;{unit}", said


def _converted(own: dict[str, Unit], units: dict[str, Unit]) -> set[str]:
    return {name for name in own if not math.isclose(units[name].factor, own[name].factor)}


def _consistent(own: dict[str, Unit], result: str) -> tuple[dict[str, Unit] | None, System | None]:
    """The fewest conversions; but if any is needed, a stress keeps to N and mm."""
    choices = {}
    for system in _SYSTEMS:
        units = {
            name: system.unit(unit.dimension) if unit.dimension.powers else unit
            for name, unit in own.items()
        }
        known = {name: unit for name, unit in units.items() if unit}
        if len(known) == len(own):
            choices[system] = known
    if not choices:
        return (own if all(unit.factor == 1 for unit in own.values()) else None), None

    def changes(system: System) -> float:
        return sum(1.1 if name == result else 1 for name in _converted(own, choices[system]))

    best = min(choices, key=changes)
    has_stress = any(u.dimension == _MPA.dimension and u.factor > 1e5 for u in own.values())
    best = _FOR_STRESSES if has_stress and changes(best) else best
    return choices[best], best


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
