"""The integral of M m along a straight length, from the values at its two ends."""

from typing import NamedTuple

from marker.notation.formulas.expr import Expr, Number
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import ZERO

Ends = tuple[Expr, Expr]
_PLUS = Factor(1)


class Product(NamedTuple):
    """`rule` is the line of a data book that gives it."""

    formula: Expr
    rule: str = ""


def straight(length: Expr, M: Ends, m: Ends) -> Product:
    """Where both vary linearly."""
    if (ZERO, ZERO) in (M, m):
        return Product(ZERO)
    if _rank(M) < _rank(m):
        M, m = m, M
    if m[0] == m[1]:
        if M[0] == M[1]:
            return Product(_product(M[0], m[0], length, 1), "$MmL$ for two rectangles")
        formula = _product(_weighted(1, 1, M), m[0], length, 2)
        if ZERO in M:
            return Product(formula, "$MmL/2$ for a triangle with a rectangle")
        return Product(formula, "$(M_1 + M_2)mL/2$ for a trapezium with a rectangle")
    if m[0] == ZERO:
        M, m = M[::-1], m[::-1]
    if m[1] != ZERO:
        inside = total([_PLUS.of(M[0], _weighted(2, 1, m)), _PLUS.of(M[1], _weighted(1, 2, m))])
        rule = "$[M_1(2m_1 + m_2) + M_2(m_1 + 2m_2)]L/6$ for two trapezia"
        return Product(inside * length / 6, rule)
    if M[1] == ZERO:
        rule = "$MmL/3$ for two triangles that peak at the same end"
        return Product(_product(M[0], m[0], length, 3), rule)
    if M[0] == ZERO:
        rule = "$MmL/6$ for two triangles that peak at opposite ends"
        return Product(_product(M[1], m[0], length, 6), rule)
    rule = "$(2M_1 + M_2)mL/6$ for a trapezium with a triangle that peaks beside $M_1$"
    return Product(_product(_weighted(2, 1, M), m[0], length, 6), rule)


def curved(length: Expr, w: Ends, m: Ends) -> Product:
    """What a spread load adds to the straight diagram's part."""
    if w == (ZERO, ZERO):
        return Product(ZERO)
    if w[0] == w[1] and m[0] == m[1]:
        rule = "Where $m$ is constant, a uniform load $w$ across a length adds $wL^3m/12$."
        return Product(w[0] * length**3 / 12 * m[0], rule)
    if w[0] == w[1]:
        rule = "A uniform load $w$ across a length adds $wL^3(m_1 + m_2)/24$."
        return Product(w[0] * length**3 / 24 * _weighted(1, 1, m), rule)
    parts = _PLUS.of(w[0], _weighted(8, 7, m)), _PLUS.of(w[1], _weighted(7, 8, m))
    rule = (
        "A load across a length that varies from $w_1$ to $w_2$ adds "
        "$L^3[w_1(8m_1 + 7m_2) + w_2(7m_1 + 8m_2)]/360$."
    )
    return Product(length**3 / 360 * total(parts), rule)


def _rank(ends: Ends) -> int:
    """A rectangle is simpler than a triangle, and that than a trapezium."""
    return 0 if ends[0] == ends[1] else 1 if ZERO in ends else 2


def _product(M: Expr, m: Expr, length: Expr, over: int) -> Expr:
    sizes = (M**2,) if M == m else (M, m)
    return total([Factor(1, (length,), (Number(over),) * (over > 1)).of(*sizes)])


def _weighted(first: int, second: int, m: Ends) -> Expr:
    return total([_PLUS.of(Number(first), m[0]), _PLUS.of(Number(second), m[1])])
