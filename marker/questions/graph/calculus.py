"""Derivatives, roots, minima and integrals of a formula in one of its names."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise

from marker.notation.formulas.expr import Call, Expr, Name, Number, call

_SCAN = 64
_ZERO, _ONE = Number(0), Number(1)

_SLOPES: dict[str, Callable[[Expr], Expr]] = {
    "neg": lambda u: Number(-1),
    "sqrt": lambda u: 1 / (2 * call("sqrt", u)),
    "abs": lambda u: u / abs(u),
    "exp": lambda u: call("exp", u),
    "ln": lambda u: 1 / u,
    "log10": lambda u: 1 / (u * call("ln", 10)),
    "sin": lambda u: call("cos", u),
    "cos": lambda u: -call("sin", u),
    "tan": lambda u: 1 / call("cos", u) ** 2,
    "asin": lambda u: 1 / call("sqrt", 1 - u**2),
    "acos": lambda u: -1 / call("sqrt", 1 - u**2),
    "atan": lambda u: 1 / (1 + u**2),
    "sinh": lambda u: call("cosh", u),
    "cosh": lambda u: call("sinh", u),
    "tanh": lambda u: 1 / call("cosh", u) ** 2,
    "asinh": lambda u: 1 / call("sqrt", u**2 + 1),
    "acosh": lambda u: 1 / call("sqrt", u**2 - 1),
    "atanh": lambda u: 1 / (1 - u**2),
}
_PARTIAL_SLOPES: dict[str, Callable[[Expr, Expr], tuple[Expr, Expr]]] = {
    "+": lambda u, v: (_ONE, _ONE),
    "-": lambda u, v: (_ONE, Number(-1)),
    "*": lambda u, v: (v, u),
    "/": lambda u, v: (1 / v, -u / v**2),
    "^": lambda u, v: (v * u ** _one_less(v), u**v * call("ln", u)),
    "atan2": lambda u, v: (v / (u**2 + v**2), -u / (u**2 + v**2)),
}


def differentiate(expr: Expr, name: str) -> Expr:
    """The slope of any formula, since a student's own may be carried here.

    Terms that vanish are left out: otherwise a second derivative swells a hundredfold.
    """
    if not isinstance(expr, Call):
        return _ONE if expr == Name(name) else _ZERO
    function, arguments = expr.function, expr.arguments
    slopes = [differentiate(argument, name) for argument in arguments]
    if all(slope == _ZERO for slope in slopes):
        return _ZERO
    if function in _SLOPES:
        return _chained([_SLOPES[function](*arguments)], slopes)
    if function in _PARTIAL_SLOPES:
        return _chained(_PARTIAL_SLOPES[function](*arguments), slopes)
    if function == "select":
        return call("select", arguments[0], *slopes[1:])
    if function in ("max", "min"):
        found = slopes[0]
        for argument, slope in zip(arguments[1:], slopes[1:], strict=True):
            governs = argument >= expr if function == "max" else argument <= expr
            found = call("select", governs, found, slope)
        return found
    return _ZERO  # whole-number parts and conditions are level between their steps


def _chained(partials: Sequence[Expr], slopes: Sequence[Expr]) -> Expr:
    terms = (
        slope if partial == _ONE else partial if slope == _ONE else partial * slope
        for partial, slope in zip(partials, slopes, strict=True)
        if slope != _ZERO
    )
    return reduce(operator.add, terms)


def _one_less(power: Expr) -> Expr:
    return Number(power.value - 1) if isinstance(power, Number) else power - 1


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
