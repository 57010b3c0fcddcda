"""A formula's numbers as a lecturer would print them: a short exact form, or four figures.

This is for the page only. Marking always uses the formula as it was.
"""

import math
from collections.abc import Callable

from marker.notation.formulas.chains import Signed, factors_of, product_of
from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, walk
from marker.notation.formulas.functions import evaluate
from marker.notation.quantities.rounding import round_to, split_number

FIGURES = 4
_MOST_DIGITS = 6  # in an exact form, such as 185/192


def readable(expr: Expr, figures: int = FIGURES) -> Expr:
    """Each coefficient that is too long to take in becomes a decimal, and then so do the rest."""
    if _with_decimals(expr, _is_clumsy) == expr:
        return expr
    return _with_decimals(expr, lambda c: _is_clumsy(c) or len(list(walk(c))) > 2, figures)


def rounded(expr: Expr) -> Expr:
    """An author's own formula, as it was written but for decimals of more than five figures."""
    if isinstance(expr, Call):
        return Call(expr.function, tuple(map(rounded, expr.arguments)))
    return _decimal(expr.value) if isinstance(expr, Number) and figures_in(expr.value) > 5 else expr


def in_decimals(expr: Expr, figures: int = FIGURES) -> Expr | None:
    """Its readable form with decimals for surds and awkward fractions; None if that has none."""
    expr = readable(expr, figures)
    is_one_term = not any(
        isinstance(part, Call) and part.function in ("+", "-") and not _is_constant(part)
        for part in walk(expr)
    )

    def is_opaque(coefficient: Expr) -> bool:
        parts = list(walk(coefficient))
        if any(isinstance(p, Call) and p.function not in ("*", "/", "neg", "pi") for p in parts):
            return True
        sizes = [abs(p.value) for p in parts if isinstance(p, Number)]
        return is_one_term and len(sizes) > 1 and min(sizes) > 1 and max(sizes) > 12

    decimal = _with_decimals(expr, is_opaque, figures)
    return None if decimal == expr else decimal


def figures_in(number: float) -> int:
    return len(split_number(abs(number), 12)[0].replace(".", "").strip("0"))


def _is_constant(expr: Expr) -> bool:
    return not any(isinstance(part, Name | UnitOf) for part in walk(expr))


def _is_clumsy(coefficient: Expr) -> bool:
    parts = list(walk(coefficient))
    numbers = [part.value for part in parts if isinstance(part, Number)]
    if len(numbers) <= 1:
        return any(figures_in(each) > FIGURES for each in numbers)
    calls = [part for part in parts if isinstance(part, Call)]
    within = [p for c in calls if c.function not in ("*", "/", "neg", "^") for p in walk(c)]
    match factors_of(coefficient):
        case [(1, Call("neg", (Number(int(top)),)) | Number(int(top))), (-1, Number(int(bottom)))]:
            if abs(top) < 100 and bottom < 10_000:  # as in 3/2048
                return False
    return (
        any(figures_in(each) + (abs(each) > 999) > 3 for each in numbers)
        or sum(map(figures_in, numbers)) > _MOST_DIGITS
        or any(isinstance(part, Call) and part.function == "/" for part in within)
    )


def _with_decimals(expr: Expr, wanted: Callable[[Expr], bool], figures: int = FIGURES) -> Expr:
    if _is_constant(expr):
        value = evaluate(expr)
        return _decimal(value, figures) if wanted(expr) and math.isfinite(value) else expr
    if not isinstance(expr, Call):
        return expr
    if expr.function == "^":  # an exponent stays exact
        return Call("^", (_with_decimals(expr.arguments[0], wanted, figures), expr.arguments[1]))
    factors = factors_of(expr)
    numbers = [each for each in factors if _is_constant(each[1])]
    if numbers and wanted(product_of(numbers)) and math.isfinite(evaluate(product_of(numbers))):
        rest: list[Signed] = [
            (side, _with_decimals(factor, wanted, figures))
            for side, factor in sorted(factors, key=lambda each: -each[0])
            if not _is_constant(factor)
        ]
        return product_of([(1, _decimal(evaluate(product_of(numbers)), figures)), *rest])
    return Call(expr.function, tuple(_with_decimals(e, wanted, figures) for e in expr.arguments))


def _decimal(value: float, figures: int = FIGURES) -> Number:
    return Number(round_to(value, figures))
