"""The table of operators and functions, and a formula's value in plain floats.

To add a function, add a row. Parsing, printing, sampling, algebra and calculus all read it here.
"""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

from marker.notation.formulas.expr import PI, Call, Expr, Name, Number, UnitOf, call

Evaluator = Callable[[Mapping[str, float]], float]

ROUND_OFF = 1e-12  # of the size of the terms: a generous bound on floating point's error


@dataclass(frozen=True)
class Function:
    """An operator or function that a formula can hold.

    NumPy and SymPy are slow to import, so their forms are given by name.
    """

    name: str
    on_floats: Callable[..., float]
    spellings: str = ""  # the words that may be typed for it, with spaces between
    _: KW_ONLY
    arity: int | None = 1  # None is two or more
    numpy: str = ""  # where it is not `name`
    sympy: str | Callable[..., Any] = ""  # likewise; an operator gives Python's own
    latex: str = ""  # where it is not \operatorname{name}; "#" stands for an enclosed argument
    # Its derivative as a formula, or a tuple of them if it has two arguments.
    slope: Callable[..., Any] | None = None
    # For a smooth function, a bound on its slope, given NumPy, its argument and its value.
    steepness: Callable[[Any, Any, Any], Any] | None = None
    # "kept": its arguments and its value share a unit. "cancelled": only its arguments do.
    units: Literal["kept", "cancelled"] | None = None
    switches: bool = False  # it has a step or a corner


@dataclass(frozen=True)
class Shorthand:
    """A function of one argument that is rewritten in terms of others as soon as it is read."""

    name: str
    meaning: Callable[[Expr], Expr]
    spellings: str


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


def _extreme(choose: Callable[[tuple[float, ...]], float]) -> Callable[..., float]:
    return lambda *values: math.nan if any(map(math.isnan, values)) else choose(values)


def _whole(rounding: Callable[[float], int]) -> Callable[[float], float]:
    """A whole number that floating point has left a hair short stays whole."""
    return lambda value: float(rounding(round(value, 9)))


def _one_less(power: Expr) -> Expr:
    return Number(power.value - 1) if isinstance(power, Number) else power - 1


def _equal(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=ROUND_OFF)


def _comparison(
    name: str, holds: Callable[[float, float], bool], numpy: str, latex: str
) -> Function:
    return Function(name, lambda a, b: float(holds(a, b)), arity=2, numpy=numpy, latex=latex,
                    units="cancelled", switches=True)  # fmt: skip


# fmt: off
_FUNCTIONS = (
    Function("+", _sum, arity=2, sympy=operator.add, units="kept",
             slope=lambda u, v: (Number(1), Number(1))),
    Function("-", lambda a, b: _sum(a, -b), arity=2, sympy=operator.sub, units="kept",
             slope=lambda u, v: (Number(1), Number(-1))),
    Function("*", operator.mul, arity=2, sympy=operator.mul, slope=lambda u, v: (v, u)),
    Function("/", operator.truediv, "Rational", arity=2, sympy=operator.truediv,
             slope=lambda u, v: (1 / v, -u / v**2)),
    Function("^", math.pow, "pow POWER", arity=2, sympy=operator.pow,
             slope=lambda u, v: (v * u ** _one_less(v), u**v * call("ln", u))),
    Function("neg", operator.neg, sympy=operator.neg, units="kept", slope=lambda u: Number(-1)),
    Function("pi", lambda: math.pi, arity=0),
    Function("sqrt", math.sqrt, "sqrt sqr root", latex=r"\sqrt{#}",
             slope=lambda u: 1 / (2 * call("sqrt", u))),
    Function("abs", abs, "abs Abs", sympy="Abs", latex=r"\left|#\right|", units="kept",
             switches=True, slope=lambda u: u / abs(u)),
    Function("exp", math.exp, "exp", slope=lambda u: call("exp", u), steepness=lambda np, x, y: y),
    Function("ln", math.log, "ln loge log_e", numpy="log", sympy="log",
             slope=lambda u: 1 / u, steepness=lambda np, x, y: 1 / x),
    Function("log10", math.log10, "log10 log_10", latex=r"\log_{10}",
             slope=lambda u: 1 / (u * call("ln", 10)),
             steepness=lambda np, x, y: 1 / (x * math.log(10))),
    Function("sin", _circular(math.sin), "sin",
             slope=lambda u: call("cos", u), steepness=lambda np, x, y: 1.0),
    Function("cos", _circular(math.cos), "cos",
             slope=lambda u: -call("sin", u), steepness=lambda np, x, y: np.minimum(abs(x), 1)),
    Function("tan", _circular(math.tan), "tan",
             slope=lambda u: 1 / call("cos", u) ** 2, steepness=lambda np, x, y: 1 + y * y),
    Function("asin", math.asin, "asin arsin arcsin", numpy="arcsin", latex=r"\sin^{-1}",
             slope=lambda u: 1 / call("sqrt", 1 - u**2),
             steepness=lambda np, x, y: 1 / np.sqrt(1 - x * x + ROUND_OFF)),
    Function("acos", math.acos, "acos arcos arccos", numpy="arccos", latex=r"\cos^{-1}",
             slope=lambda u: -1 / call("sqrt", 1 - u**2),
             steepness=lambda np, x, y: 1 / np.sqrt(1 - x * x + ROUND_OFF)),
    Function("atan", math.atan, "atan artan arctan", numpy="arctan", latex=r"\tan^{-1}",
             slope=lambda u: 1 / (1 + u**2), steepness=lambda np, x, y: 1 / (1 + x * x)),
    Function("atan2", math.atan2, "atan2", arity=2, numpy="arctan2", units="cancelled",
             slope=lambda u, v: (v / (u**2 + v**2), -u / (u**2 + v**2))),
    Function("sinh", math.sinh, "sinh",
             slope=lambda u: call("cosh", u), steepness=lambda np, x, y: np.cosh(x)),
    Function("cosh", math.cosh, "cosh",
             slope=lambda u: call("sinh", u), steepness=lambda np, x, y: np.sinh(x)),
    Function("tanh", math.tanh, "tanh",
             slope=lambda u: 1 / call("cosh", u) ** 2, steepness=lambda np, x, y: 1 - y * y),
    Function("asinh", math.asinh, "asinh arsinh arcsinh", numpy="arcsinh", latex=r"\sinh^{-1}",
             slope=lambda u: 1 / call("sqrt", u**2 + 1),
             steepness=lambda np, x, y: 1 / np.hypot(x, 1)),
    Function("acosh", math.acosh, "acosh arcosh arccosh", numpy="arccosh", latex=r"\cosh^{-1}",
             slope=lambda u: 1 / call("sqrt", u**2 - 1),
             steepness=lambda np, x, y: 1 / np.sqrt(x * x - 1 + ROUND_OFF)),
    Function("atanh", math.atanh, "atanh artanh arctanh", numpy="arctanh", latex=r"\tanh^{-1}",
             slope=lambda u: 1 / (1 - u**2), steepness=lambda np, x, y: 1 / (1 - x * x)),
    # A Macaulay bracket is max(x, 0).
    Function("max", _extreme(max), "max Max", arity=None, numpy="maximum", sympy="Max",
             units="kept", switches=True),
    Function("min", _extreme(min), "min Min", arity=None, numpy="minimum", sympy="Min",
             units="kept", switches=True),
    Function("floor", _whole(math.floor), "floor", latex=r"\left\lfloor #\right\rfloor",
             switches=True),
    Function("ceil", _whole(math.ceil), "ceil ceiling", sympy="ceiling",
             latex=r"\left\lceil #\right\rceil", switches=True),
)
# A condition is 1 or 0, and is written between its arguments.
_CONDITIONS = (
    _comparison("<", lambda a, b: a < b and not _equal(a, b), "less", "<"),
    _comparison(">", lambda a, b: a > b and not _equal(a, b), "greater", ">"),
    _comparison("<=", lambda a, b: a <= b or _equal(a, b), "less_equal", r"\le"),
    _comparison(">=", lambda a, b: a >= b or _equal(a, b), "greater_equal", r"\ge"),
    _comparison("==", _equal, "equal", "="),
    _comparison("!=", lambda a, b: not (_equal(a, b) or math.isnan(a - b)),
                "not_equal", r"\ne"),
    Function("and", lambda a, b: float(a == 1 and b == 1), arity=2, numpy="logical_and",
             latex=r"\;\mathrm{and}\;"),
    Function("or", lambda a, b: float(a == 1 or b == 1), arity=2, numpy="logical_or",
             latex=r"\;\mathrm{or}\;"),
)
# fmt: on
_SHORTHANDS = (
    Shorthand("sec", lambda u: 1 / call("cos", u), "sec"),
    Shorthand("csc", lambda u: 1 / call("sin", u), "csc cosec"),
    Shorthand("cot", lambda u: call("cos", u) / call("sin", u), "cot"),
    Shorthand("sech", lambda u: 1 / call("cosh", u), "sech"),
    Shorthand("csch", lambda u: 1 / call("sinh", u), "csch cosech"),
    Shorthand("coth", lambda u: 1 / call("tanh", u), "coth"),
    Shorthand("cbrt", lambda u: u ** (Number(1) / 3), "cbrt"),
    Shorthand("log", lambda u: call("ln", u), "log"),
    Shorthand("log2", lambda u: call("ln", u) / call("ln", 2), "log_2"),
    Shorthand("radians", lambda u: u * PI / 180, "RADIANS"),
    Shorthand("degrees", lambda u: u * 180 / PI, "DEGREES"),
    Shorthand("step", lambda u: u > 0, "Heaviside"),
)

FUNCTIONS = {row.name: row for row in (*_FUNCTIONS, *_CONDITIONS)}
CONDITIONS = frozenset(row.name for row in _CONDITIONS)
KEEP_UNITS = frozenset(name for name, row in FUNCTIONS.items() if row.units == "kept")
SHORTHANDS = {row.name: row for row in _SHORTHANDS}
FUNCTION_SPELLINGS = {
    spelling: name
    for table in (FUNCTIONS, SHORTHANDS)
    for name, row in table.items()
    for spelling in row.spellings.split()
}


def compile_formula(expr: Expr) -> Evaluator:
    """A function from the values of names to the formula's value: NaN where it has none."""
    inner = unguarded(expr)

    def evaluator(values: Mapping[str, float]) -> float:
        try:
            return inner(values)
        except (ArithmeticError, ValueError, IndexError):
            return math.nan

    return evaluator


def evaluate(expr: Expr, values: Mapping[str, float] | None = None) -> float:
    """As `compile_formula`, and quicker for a formula that is wanted only once."""
    try:
        return _value(expr, {} if values is None else values)
    except (ArithmeticError, ValueError, IndexError):
        return math.nan


def _value(expr: Expr, values: Mapping[str, float]) -> float:
    if isinstance(expr, Call):
        parts = expr.arguments
        if expr.function == "select":
            return _value(parts[1:][round(_value(parts[0], values))], values)
        function = FUNCTIONS[expr.function].on_floats
        if len(parts) == 2:
            return function(_value(parts[0], values), _value(parts[1], values))
        return function(*[_value(part, values) for part in parts])
    if isinstance(expr, Name):
        return values[expr.name]
    if isinstance(expr, Number):
        return float(expr.value)
    assert isinstance(expr, UnitOf)
    return expr.unit.factor


def unguarded(expr: Expr) -> Evaluator:
    """As `compile_formula`, but it raises where the formula has no value."""
    if isinstance(expr, Name):
        return operator.itemgetter(expr.name)
    if isinstance(expr, Number):
        number = expr.value
        return lambda _: float(number)
    if isinstance(expr, UnitOf):
        factor = expr.unit.factor
        return lambda _: factor
    assert isinstance(expr, Call)
    parts = [unguarded(argument) for argument in expr.arguments]
    if expr.function == "select":  # select(i, a, b, ...) evaluates only the branch numbered i
        index, *branches = parts
        return lambda values: branches[round(index(values))](values)
    function = FUNCTIONS[expr.function].on_floats
    if len(parts) == 1:
        (only,) = parts
        return lambda values: function(only(values))
    if len(parts) == 2:
        left, right = parts
        return lambda values: function(left(values), right(values))
    return lambda values: function(*[part(values) for part in parts])
