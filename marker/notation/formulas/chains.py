"""A formula as the terms of a sum or the factors of a product, and back again."""

from collections.abc import Sequence

from marker.notation.formulas.expr import Call, Expr, Number

Signed = tuple[int, Expr]  # with -1 for a term that is subtracted, or a factor that divides


def terms_of(expr: Expr, sign: int = 1) -> list[Signed]:
    return _chain(expr, sign, "+", "-")


def factors_of(expr: Expr, sign: int = 1) -> list[Signed]:
    return _chain(expr, sign, "*", "/")


def _chain(expr: Expr, sign: int, joins: str, opposite: str) -> list[Signed]:
    if isinstance(expr, Call) and expr.function in (joins, opposite):
        left, right = expr.arguments
        turned = sign if expr.function == joins else -sign
        return _chain(left, sign, joins, opposite) + _chain(right, turned, joins, opposite)
    return [(sign, expr)]


def sum_of(terms: Sequence[Signed]) -> Expr:
    (sign, total), *others = terms
    total = total if sign > 0 else -total
    for sign, term in others:
        total = Call("+" if sign > 0 else "-", (total, term))
    return total


def product_of(factors: Sequence[Signed]) -> Expr:
    (sign, total), *others = factors
    total = total if sign > 0 else Number(1) / total
    for sign, factor in others:
        total = Call("*" if sign > 0 else "/", (total, factor))
    return total
