"""Whether a key's formula works in real quantities, or gives a plain number in its row's unit.

A formula copied from a spreadsheet often converts units itself. Converting again would mark a
whole class wrong, so each such conversion is either recognised or refused.
"""

import math
import re
from collections.abc import Iterator, Mapping

from marker.notation.errors import NotationError
from marker.notation.formulas.expr import PI, Call, Expr, Name, Number, UnitOf, names_in, walk
from marker.notation.formulas.functions import evaluate
from marker.notation.formulas.printing import to_text
from marker.notation.units.model import Unit

_TO_AN_ANGLE = ("asin", "acos", "atan", "atan2")
_OF_AN_ANGLE = ("sin", "cos", "tan", "sec", "csc", "cot")
_TIME_FACTORS = (3.6, 60, 3600)
_RELATIVE_SCALES = ("°C", "°F")
NAME_OF_A_CHANGE = re.compile(r"^d|delta|δ|rise|drop|change|diff", re.IGNORECASE)


def in_si(formula: Expr, unit: Unit, inputs: Mapping[str, Unit]) -> Expr:
    """The formula for the SI value. `inputs` are the units of the names in it.

    Degrees and per cent have no dimension to check, so a conversion that the lecturer has written
    out, by 180/pi or by 100, is recognised and not made twice.
    """
    for node in walk(formula):
        if isinstance(node, Call):
            _refuse_bare_degrees(node, unit, inputs)
    _refuse_converted_turns(formula, inputs)
    _refuse_relative_temperatures(formula, unit, inputs)
    nodes = list(walk(formula))
    units = [*inputs.values(), *(node.unit for node in nodes if isinstance(node, UnitOf))]
    in_quantities = any(each.text for each in units)
    if _is_degrees(unit):
        converted = _multiplies_by(formula, 180) or _multiplies_by(formula, 180 / math.pi)
        in_quantities = (in_quantities or any(map(_is_an_arc, nodes))) and not converted
    elif unit.dimension.powers:
        in_quantities = any(each.dimension.powers for each in units)
    elif unit.factor != 1:
        in_quantities = in_quantities and not _multiplies_by(formula, 1 / unit.factor)
    if unit.text and not in_quantities:
        return formula * UnitOf(unit)
    _refuse_second_conversion(formula, unit, inputs)
    return formula


def _is_degrees(unit: Unit) -> bool:
    return math.isclose(unit.factor, math.pi / 180)


def _is_an_arc(expr: Expr) -> bool:
    return isinstance(expr, Call) and expr.function in _TO_AN_ANGLE


def _plain_value(expr: Expr) -> float | None:
    """The value of a part that has no names and no units, as 180/pi or 10^6."""
    return None if any(isinstance(n, Name | UnitOf) for n in walk(expr)) else evaluate(expr)


def _has_unit(expr: Expr) -> bool:
    """Whether this is a constant with its unit, as 180 [deg]."""
    if not isinstance(expr, Call) or expr.function != "*":
        return False
    return isinstance(expr.arguments[-1], UnitOf) and _plain_value(expr.arguments[0]) is not None


def _multipliers(expr: Expr) -> Iterator[float]:
    """The bare numbers by which a formula's terms are scaled: none in a function or quantity."""
    if (value := _plain_value(expr)) is not None:
        yield value
    if isinstance(expr, Call) and expr.function in ("+", "-", "*", "/", "neg"):
        parts = expr.arguments
        if expr.function == "/":
            if divisor := _plain_value(parts[1]):
                yield 1 / divisor
            parts = parts[:1]
        if expr.function == "*" and isinstance(parts[-1], UnitOf):  # as in x * 100 [W]
            before = parts[0]
            parts = before.arguments[:-1] if isinstance(before, Call) else ()
        for part in parts:
            yield from _multipliers(part)


def _multiplies_by(formula: Expr, factor: float) -> bool:
    return any(math.isclose(each, factor, rel_tol=1e-3) for each in _multipliers(formula))


def _refuse_bare_degrees(node: Call, unit: Unit, inputs: Mapping[str, Unit]) -> None:
    """An input in degrees or per cent is already a true angle or ratio when the formula sees it."""
    if node.function in _OF_AN_ANGLE:
        (angle,) = node.arguments
        if isinstance(angle, Number) and angle.value > 2 * math.pi:
            raise NotationError(
                f"{to_text(node)} would be in radians. Write the angle's unit, as in 30 [deg]."
            )
    if node.function not in ("+", "-", "*", "/"):
        return
    parts = _joined(node, node.function)
    units = [inputs[each.name] for each in parts if isinstance(each, Name)]
    numbers = [each.value for each in parts if isinstance(each, Number) and each.value]
    adding = node.function in "+-"
    angles = any(map(_is_degrees, units)) or (
        adding and _is_degrees(unit) and any(map(_is_an_arc, parts))
    )
    if angles and (numbers if adding else 180 in numbers):
        raise NotationError(
            f"in {to_text(node)} an angle is converted from degrees for you. Leave out pi/180, "
            "and write a fixed angle with its unit, as in 90 [deg]."
        )
    if any(each.pretty == "%" for each in units) and 100 in numbers:
        raise NotationError(
            f"in {to_text(node)} a percentage is already a ratio, so 5 % is 0.05. Leave out "
            "the 100, or write 100 [%]."
        )


def _refuse_converted_turns(formula: Expr, inputs: Mapping[str, Unit]) -> None:
    for name, unit in inputs.items():
        if math.isclose(unit.factor, math.pi / 30) and any(
            isinstance(node, Call)
            and node.function in ("*", "/")
            and Name(name) in (parts := _joined(node, "*"))
            and (PI in parts or Number(60) in parts)
            for node in walk(formula)
        ):
            raise NotationError(
                f"{name} is converted from {unit.text} to rad/s for you. Leave out 2*pi/60; for "
                f"turns a second write {name}/(1 [rev])."
            )


def _refuse_relative_temperatures(formula: Expr, unit: Unit, inputs: Mapping[str, Unit]) -> None:
    """20 degC is held as 20 K, which is right only for a change of temperature."""
    for name in outside_sums(formula):
        scale = inputs[name]
        is_relative = scale.pretty in _RELATIVE_SCALES and scale.pretty != unit.pretty
        if is_relative and not NAME_OF_A_CHANGE.search(name):
            raise NotationError(
                f"{name} is in {scale.text}. If it is a change of temperature, call it d{name}; "
                f"if not, add its absolute zero, as in ({name} + 273.15 [K])."
            )


def outside_sums(expr: Expr) -> Iterator[str]:
    """The names that are not a term of a difference, or added to a constant."""
    if isinstance(expr, Name):
        yield expr.name
    elif isinstance(expr, Call):
        shifts = expr.function == "-" or (
            expr.function == "+" and not all(map(names_in, expr.arguments))
        )
        for part in expr.arguments:
            if not (shifts and isinstance(part, Name)):
                yield from outside_sums(part)


def _refuse_second_conversion(formula: Expr, unit: Unit, inputs: Mapping[str, Unit]) -> None:
    """Refuse round factors that do, on bare numbers, just what the units do anyway."""
    bare = {name: 1.37 + 0.61 * count for count, name in enumerate(inputs)}
    si = {name: value * inputs[name].factor for name, value in bare.items()}
    as_a_spreadsheet = evaluate(formula, bare)
    as_written, without = (evaluate(f, si) / unit.factor for f in (formula, _unscaled(formula)))
    if math.isclose(as_a_spreadsheet, without) and not math.isclose(as_written, without):
        raise NotationError(
            f"{to_text(formula)} seems to convert units, but that is done for you. Leave out the "
            "factor; or if it is meant, write it another way, as 2*500 for 1000."
        )


def _unscaled(expr: Expr) -> Expr:
    """The formula without the factors that convert units: powers of ten, and those of time."""
    if not isinstance(expr, Call) or _has_unit(expr):
        return expr
    scales = expr.function in ("*", "/")
    parts = (Number(1) if scales and _converts(a) else _unscaled(a) for a in expr.arguments)
    return Call(expr.function, tuple(parts))


def _converts(expr: Expr) -> bool:
    is_literal = isinstance(expr, Number) or (isinstance(expr, Call) and expr.function == "^")
    value = _plain_value(expr) if is_literal else None
    if value is None or not 0 < value < math.inf:
        return False
    return value in _TIME_FACTORS or math.isclose(value, 10.0 ** round(math.log10(value)))


def _joined(expr: Expr, function: str) -> list[Expr]:
    """The terms of a sum, or the factors of a product. A constant keeps its unit."""
    family = ("+", "-") if function in "+-" else ("*", "/")
    if isinstance(expr, Call) and expr.function in family and not _has_unit(expr):
        return [each for argument in expr.arguments for each in _joined(argument, function)]
    return [expr]
