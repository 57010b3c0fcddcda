"""The integral of M m along a straight length, from the values at its two ends."""

from collections.abc import Sequence

from marker.notation.formulas.expr import Expr, Number
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import ZERO

Ends = tuple[Expr, Expr]
_PLUS = Factor(1)


def rule(M: str, m: str, loads: Sequence[Ends]) -> str:
    """The formula in words and LaTeX, with only the terms that these loads need."""
    formula = (
        rf"\int {M}\,{m}\,\mathrm{{d}}s = \frac{{L}}{{6}}"
        rf"\left[{M}_1(2{m}_1 + {m}_2) + {M}_2({m}_1 + 2{m}_2)\right]"
    )
    words = ""
    if any(first != last for first, last in loads):
        formula += (
            rf" + \frac{{L^3}}{{360}}\left[w_1(8{m}_1 + 7{m}_2) + w_2(7{m}_1 + 8{m}_2)\right]"
        )
        words = ", under a load across it that varies from $w_1$ to $w_2$"
    elif any(first != ZERO for first, _ in loads):
        formula += rf" + \frac{{wL^3}}{{24}}({m}_1 + {m}_2)"
        words = ", under a uniform load $w$ across it"
    return f"For a length $L$ between ends 1 and 2{words}, $${formula}$$"


def straight(length: Expr, M: Ends, m: Ends) -> Expr:
    """Where both vary linearly. Rectangles and triangles have their own short forms."""
    (M1, M2), (m1, m2) = M, m
    if M1 == M2 and m1 == m2:
        return _product(M1, m1, length, 1)
    if m1 == m2:
        return _product(total([(1, M1), (1, M2)]), m1, length, 2)
    if M1 == M2:
        return _product(M1, total([(1, m1), (1, m2)]), length, 2)
    pairs = [(M1, m1, 3), (M1, m2, 6), (M2, m1, 6), (M2, m2, 3)]
    pairs = [each for each in pairs if ZERO not in each[:2]]
    if len(pairs) == 1:
        return _product(*pairs[0][:2], length, pairs[0][2])
    inside = total([_PLUS.of(M1, _weighted(2, 1, m)), _PLUS.of(M2, _weighted(1, 2, m))])
    return ZERO if inside == ZERO else length * inside / 6


def curved(length: Expr, w: Ends, m: Ends) -> Expr:
    """What a spread load adds to the straight diagram's part."""
    if w[0] == w[1]:
        return ZERO if w[0] == ZERO else w[0] * length**3 / 24 * _weighted(1, 1, m)
    parts = _PLUS.of(w[0], _weighted(8, 7, m)), _PLUS.of(w[1], _weighted(7, 8, m))
    return length**3 / 360 * total(parts)


def _product(M: Expr, m: Expr, length: Expr, over: int) -> Expr:
    sizes = (M**2,) if M == m != ZERO else (M, m)
    return total([Factor(1, (length,), (Number(over),) * (over > 1)).of(*sizes)])


def _weighted(first: int, second: int, m: Ends) -> Expr:
    return total([_PLUS.of(Number(first), m[0]), _PLUS.of(Number(second), m[1])])
