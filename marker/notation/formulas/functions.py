"""The operators and functions of a formula, and its value in plain floats."""

import math
import operator
from collections.abc import Callable, Mapping

from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf

Evaluator = Callable[[Mapping[str, float]], float]


def _sum(a: float, b: float) -> float:
    """Terms that cancel to rounding noise give zero, which no relative tolerance would forgive."""
    total = a + b
    return 0.0 if abs(total) < 1e-14 * abs(a) else total


def _circular(function: Callable[[float], float]) -> Callable[[float], float]:
    """cos(pi/2) is zero, though pi itself has been rounded."""

    def exact(angle: float) -> float:
        value = function(angle)
        return 0.0 if abs(value) < 1e-15 * min(abs(angle), 100) else value

    return exact


FUNCTIONS: dict[str, Callable[..., float]] = {
    "+": _sum,
    "-": lambda a, b: _sum(a, -b),
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "pi": lambda: math.pi,
    "sqrt": math.sqrt,
    "abs": abs,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "sin": _circular(math.sin),
    "cos": _circular(math.cos),
    "tan": _circular(math.tan),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "atan2": math.atan2,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "asinh": math.asinh,
    "acosh": math.acosh,
    "atanh": math.atanh,
    # A Macaulay bracket is max(x, 0).
    "max": lambda *values: math.nan if any(map(math.isnan, values)) else max(values),
    "min": lambda *values: math.nan if any(map(math.isnan, values)) else min(values),
    # A whole number that floating point has left a hair short stays whole.
    "floor": lambda value: float(math.floor(round(value, 9))),
    "ceil": lambda value: float(math.ceil(round(value, 9))),
    # Conditions are 1 or 0. With `select`, they are for authors only.
    "<": lambda a, b: float(a < b),
    "<=": lambda a, b: float(a <= b or math.isclose(a, b, rel_tol=1e-12)),
    ">": lambda a, b: float(a > b),
    ">=": lambda a, b: float(a >= b or math.isclose(a, b, rel_tol=1e-12)),
    "and": lambda a, b: float(a == 1 and b == 1),
    "or": lambda a, b: float(a == 1 or b == 1),
}


def compile_formula(expr: Expr) -> Evaluator:
    """A function from the values of names to the formula's value: NaN where it has none."""
    inner = _compile(expr)

    def evaluator(values: Mapping[str, float]) -> float:
        try:
            return inner(values)
        except (ArithmeticError, ValueError, IndexError):
            return math.nan

    return evaluator


def evaluate(expr: Expr, values: Mapping[str, float] | None = None) -> float:
    return compile_formula(expr)({} if values is None else values)


def _compile(expr: Expr) -> Evaluator:
    if isinstance(expr, Name):
        return operator.itemgetter(expr.name)
    if isinstance(expr, Number):
        number = expr.value
        return lambda _: float(number)
    if isinstance(expr, UnitOf):
        factor = expr.unit.factor
        return lambda _: factor
    assert isinstance(expr, Call)
    parts = [_compile(argument) for argument in expr.arguments]
    if expr.function == "select":  # select(i, a, b, ...) evaluates only the branch numbered i
        index, *branches = parts
        return lambda values: branches[round(index(values))](values)
    function = FUNCTIONS[expr.function]
    if len(parts) == 2:
        left, right = parts
        return lambda values: function(left(values), right(values))
    return lambda values: function(*[part(values) for part in parts])
