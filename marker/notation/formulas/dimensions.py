"""The dimension of a formula. One that mixes dimensions raises an error."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from marker.notation.errors import NotationError
from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, names_in
from marker.notation.formulas.functions import FUNCTIONS, KEEP_UNITS, evaluate
from marker.notation.formulas.printing import to_text
from marker.notation.units.model import Dimension
from marker.notation.units.parsing import describe

_PURE = Dimension()


def dimension_of(
    expr: Expr, names: Callable[[str], Dimension | None], values: Mapping[str, float]
) -> Dimension | None:
    """None means any dimension, as for zero. `values` gives the names used in exponents."""
    return _Checker(names, values).of(expr)


@dataclass(frozen=True)
class _Checker:
    names: Callable[[str], Dimension | None]
    values: Mapping[str, float]

    def of(self, expr: Expr) -> Dimension | None:
        if isinstance(expr, Name):
            return self.names(expr.name)
        if isinstance(expr, Number):
            return _PURE if expr.value else None
        if isinstance(expr, UnitOf):
            return expr.unit.dimension
        assert isinstance(expr, Call)
        parts = [self.of(argument) for argument in expr.arguments]
        match expr.function:
            case function if function in KEEP_UNITS:
                return _common(expr, parts)
            case function if function in FUNCTIONS and FUNCTIONS[function].units == "cancelled":
                _common(expr, parts)
                return _PURE
            case "select":
                return _common(expr, parts[1:])
            case "*":
                return _product(parts[0], parts[1], 1)
            case "/" | "derivative":
                return _product(parts[0], parts[1], -1)
            case "sqrt":
                return parts[0] and parts[0] ** Fraction(1, 2)
            case "^":
                _common(expr, [parts[1], _PURE])
                return self.power(parts[0], expr.arguments[1])
            case "at":
                for name, value in zip(parts[1::2], parts[2::2], strict=True):
                    _common(expr, [name, value])
                return parts[0]
            case "root" | "minimiser":
                return _common(expr, parts[1:])
            case "integral":
                return _product(parts[0], _common(expr, parts[1:]), 1)
        for part in parts:
            if part not in (None, _PURE):
                assert part is not None
                raise NotationError(
                    f"{to_text(expr)} needs a pure number, but is given {describe(part)}."
                )
        return _PURE

    def power(self, base: Dimension | None, exponent: Expr) -> Dimension | None:
        if base is None or base == _PURE:
            return base
        if isinstance(exponent, Number) and isinstance(exponent.value, int):
            return base**exponent.value
        known = all(name in self.values for name in names_in(exponent))
        value = evaluate(exponent, self.values) if known else math.nan
        return base ** Fraction(value).limit_denominator(1000) if math.isfinite(value) else None


def _product(left: Dimension | None, right: Dimension | None, power: int) -> Dimension | None:
    return None if left is None or right is None else left * right**power


def _common(expr: Expr, parts: list[Dimension | None]) -> Dimension | None:
    known = list(dict.fromkeys(part for part in parts if part is not None))
    if len(known) > 1:
        raise NotationError(
            f"{to_text(expr)} mixes {describe(known[0])} with {describe(known[1])}."
        )
    return known[0] if known else None
