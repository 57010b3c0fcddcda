"""Derivatives, roots, minima and integrals of a formula in one of its names."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise

from marker.notation.formulas.expr import Call, Expr, Name, Number, call
from marker.notation.formulas.functions import FUNCTIONS

_SCAN = 64
_ZERO, _ONE = Number(0), Number(1)


def differentiate(expr: Expr, name: str) -> Expr:
    """The derivative. It must cope with any formula, since follow-through uses a student's.

    Terms that vanish are left out: otherwise a second derivative swells a hundredfold.
    """
    if not isinstance(expr, Call):
        return _ONE if expr == Name(name) else _ZERO
    function, arguments = expr.function, expr.arguments
    slopes = [differentiate(argument, name) for argument in arguments]
    if all(slope == _ZERO for slope in slopes):
        return _ZERO
    if function == "select":
        return call("select", arguments[0], *slopes[1:])
    if function in ("max", "min"):
        found = slopes[0]
        for argument, slope in zip(arguments[1:], slopes[1:], strict=True):
            governs = argument >= expr if function == "max" else argument <= expr
            found = call("select", governs, found, slope)
        return found
    rule = FUNCTIONS[function].slope if function in FUNCTIONS else None
    if rule is None:
        return _ZERO  # floor, ceil and the conditions are level between their steps
    partials = rule(*arguments)
    return _chained(partials if isinstance(partials, tuple) else [partials], slopes)


def _chained(partials: Sequence[Expr], slopes: Sequence[Expr]) -> Expr:
    terms = (
        slope if partial == _ONE else partial if slope == _ONE else partial * slope
        for partial, slope in zip(partials, slopes, strict=True)
        if slope != _ZERO
    )
    return reduce(operator.add, terms)


def lowest_root(f: Callable[[float], float], low: float, high: float) -> float:
    """The first change of sign, at a zero or a step but not at a pole; NaN if there is none."""
    from scipy.optimize import brentq

    for (a, fa), (b, fb) in pairwise((x, f(x)) for x in _grid(low, high)):
        if fa * fb <= 0:
            root = float(brentq(f, a, b, xtol=1e-14 * abs(high - low), disp=False))
            if abs(f(root)) <= max(abs(fa), abs(fb)):
                return root
    return math.nan


def minimiser(f: Callable[[float], float], low: float, high: float) -> float:
    """Where `f` is least in the range, which includes its ends."""
    from scipy.optimize import minimize_scalar

    grid = _grid(low, high)
    heights = [(y, i) for i, x in enumerate(grid) if math.isfinite(y := f(x))]
    if not heights:
        return math.nan
    least, i = min(heights)
    bounds = grid[max(i - 1, 0)], grid[min(i + 1, _SCAN)]
    found = minimize_scalar(f, bounds=bounds, options={"xatol": 1e-12 * abs(high - low)})
    if not found.fun < least:
        return grid[i]
    # A smooth minimum is fixed to only half of a float's figures; the rest would print as noise.
    scale = min(abs(found.x), abs(high - low)) or 1
    return round(float(found.x), 6 - math.floor(math.log10(scale)))


def integral(f: Callable[[float], float], low: float, high: float) -> float:
    from scipy.integrate import quad

    return float(quad(f, low, high, epsabs=0, epsrel=1e-9, limit=100, full_output=True)[0])


def _grid(low: float, high: float) -> list[float]:
    return [low + (high - low) * i / _SCAN for i in range(_SCAN + 1)]


SOLVERS = {"root": lowest_root, "minimiser": minimiser, "integral": integral}
