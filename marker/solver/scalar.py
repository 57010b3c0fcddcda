"""Functions that serve plain numbers, a question's formulas and SymPy expressions alike.

A closed-form result is written once, with these. Given floats it returns a float; given a
question's steps it returns the formula, in the order written, for the worked solution.
"""

import math
from collections.abc import Callable, Sequence
from numbers import Real
from typing import Any, TypeAlias

from marker.solver.errors import SolverError

Scalar: TypeAlias = Any
"""A float, a question's formula or a SymPy expression. The solver may import neither kind."""

_SYMPY_NAMES = {"ceil": "ceiling", "ln": "log", "max": "Max", "min": "Min"}


def _apply(
    name: str, on_floats: Callable[..., float], arguments: Sequence[Scalar], like: Sequence[Scalar]
) -> Scalar:
    """A function of `arguments`, of the same kind as the values in `like`."""
    # SymPy's numbers count as Real, but must stay exact.
    if all(isinstance(value, Real) and not hasattr(value, "free_symbols") for value in like):
        try:
            return on_floats(*arguments)
        except (ValueError, OverflowError):
            raise SolverError(f"{name} of {float(arguments[0]):g} has no real value") from None
    for value in like:
        if hasattr(value, "apply"):
            return value.apply(name, *arguments)
    import sympy

    function = getattr(sympy, _SYMPY_NAMES.get(name, name))
    return function(*arguments) if arguments else function


def _function(name: str, on_floats: Callable[..., float]) -> Callable[..., Scalar]:
    return lambda *values: _apply(name, on_floats, values, like=values)


sqrt = _function("sqrt", math.sqrt)
exp = _function("exp", math.exp)
ln = _function("ln", math.log)
sin = _function("sin", math.sin)
cos = _function("cos", math.cos)
tan = _function("tan", math.tan)
asin = _function("asin", math.asin)
acos = _function("acos", math.acos)
atan = _function("atan", math.atan)
atan2 = _function("atan2", math.atan2)
sinh = _function("sinh", math.sinh)
cosh = _function("cosh", math.cosh)
tanh = _function("tanh", math.tanh)
asinh = _function("asinh", math.asinh)
acosh = _function("acosh", math.acosh)
atanh = _function("atanh", math.atanh)
# Rounded first, as in a formula, so that 0.3 / 0.1 has the floor 3.
floor = _function("floor", lambda value: math.floor(round(value, 9)))
ceil = _function("ceil", lambda value: math.ceil(round(value, 9)))
maximum = _function("max", max)
minimum = _function("min", min)


def log10(value: Scalar) -> Scalar:
    if hasattr(value, "free_symbols"):  # SymPy has no function of this name
        return ln(value) / ln(0 * value + 10)
    return _apply("log10", math.log10, (value,), like=(value,))


def pi_like(*values: Scalar) -> Scalar:
    """Pi, of the same kind as `values`, so that a formula shows it as a symbol."""
    return _apply("pi", lambda: math.pi, (), like=values)


def surd_like(number: int, *values: Scalar) -> Scalar:
    """The square root of `number`, of the same kind as `values`, so that a formula shows a surd."""
    return _apply("sqrt", math.sqrt, (number,), like=values)


def where(condition: Scalar, if_true: Scalar, if_false: Scalar) -> Scalar:
    """One value or the other, by a condition such as `slenderness < 0.75`."""
    if hasattr(condition, "apply"):
        return condition.apply("select", condition, if_false, if_true)
    if hasattr(condition, "free_symbols"):
        import sympy

        return sympy.Piecewise((if_true, condition), (if_false, True))
    return if_true if condition else if_false


def require_positive(**values: Scalar) -> None:
    """Refuse a number that must be positive and is not. Formulas pass: they have no value yet."""
    for name, value in values.items():
        if isinstance(value, Real) and not 0 < float(value) < math.inf:
            raise SolverError(f"{name} must be positive and finite, but is {float(value):g}")


def require_not_negative(**values: Scalar) -> None:
    """As `require_positive`, for a number that may also be zero."""
    for name, value in values.items():
        if isinstance(value, Real) and not 0 <= float(value) < math.inf:
            raise SolverError(f"{name} must be finite and not negative, but is {float(value):g}")


def require_finite(**values: Scalar) -> None:
    """As `require_positive`, for a number of either sign."""
    for name, value in values.items():
        if isinstance(value, Real) and not math.isfinite(value):
            raise SolverError(f"{name} must be finite, but is {float(value):g}")


def require_below(value: Scalar, limit: Scalar, cause: str) -> None:
    """Refuse, giving `cause`, a number that reaches its limit. Formulas pass."""
    if isinstance(value, Real) and isinstance(limit, Real) and not float(value) < float(limit):
        raise SolverError(f"{cause}: {float(value):g} is not below {float(limit):g}")
