"""Formulas evaluated at many seeded points at once, with the sizes of their terms."""

import math
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf
from marker.notation.formulas.functions import FUNCTIONS, ROUND_OFF

Column: TypeAlias = NDArray[np.float64]  # a value for each point; a constant has no dimensions
Ranges: TypeAlias = Mapping[str, tuple[float, float]]

# Points lie within this many decades of 1: near for functions and brackets that switch, and far
# so that a term with a coefficient of 1e-9 is somewhere the largest.
_DECADES = (0.4, 1.0, 2.0, 4.0, 8.0)
_LARGEST = 1e100  # beyond which a product of a few such values might overflow or underflow
_SWITCHES = {"select", *(name for name, row in FUNCTIONS.items() if row.switches)}


@dataclass(slots=True)  # not frozen, which is several times slower to build
class Sample:
    """`size` is what `value` would be if no terms cancelled, and None where none can."""

    value: Any
    size: Any = None

    @property
    def terms(self) -> Any:
        return abs(self.value) if self.size is None else self.size


@lru_cache(maxsize=512)
def seeded_values(name: str, bounds: tuple[float, float] | None, count: int) -> Column:
    """The values that a symbol takes. NumPy promises never to change `RandomState`'s stream."""
    generator = np.random.RandomState(zlib.crc32(name.encode()))
    fractions = (generator.permutation(count) + generator.random_sample(count)) / count
    spread: Column = 10.0 ** (np.resize(_DECADES, count) * (2 * fractions - 1))
    low, high = bounds or (0.0, math.inf)
    if math.isinf(low) and math.isinf(high):
        return np.where(generator.random_sample(count) < 0.5, -spread, spread)
    if math.isinf(low) or math.isinf(high):
        return high - spread if math.isinf(low) else low + spread
    # Some crowd towards the lower end, where the low powers count in a wide range.
    crowded = generator.random_sample(count) < 0.2
    return low + (high - low) * np.where(crowded, fractions**6, fractions)


class Sampler:
    """Evaluates formulas at the same points, noting what makes a comparison of them delicate.

    Use it within `numpy.errstate(all="ignore")`: a point outside a domain is simply NaN.
    """

    def __init__(self, ranges: Ranges, count: int, *, rounded_switches: bool = False) -> None:
        self.ranges = ranges
        self.count = count
        self.rounded_switches = rounded_switches
        self.columns: dict[str, Column] = {}
        self.inexact = 0  # how many decimal or irrational coefficients were met
        self.switches = False
        self.met_rounded_switch = False
        # The most that a denominator or an argument magnifies a small error in a coefficient.
        # Where this is large, the sizes of the terms are no guide to the error.
        self.strain: Any = 1.0
        self.is_strained = False
        self._bounds: dict[str, tuple[float, float] | None] = {}  # of the columns that are seeded
        self._known: dict[int | str, Sample] = {}

    def sample(self, expr: Expr) -> Sample:
        if isinstance(expr, Call):
            known = self._known.get(id(expr))  # substitution shares one subtree many times
            if known is None:
                is_product = expr.function == "*" or expr.function == "/"
                known = self._product(expr) if is_product else self._call(expr)
                self._known[id(expr)] = known
            return known
        if isinstance(expr, Name):
            return self._known.get(expr.name) or self._symbol(expr.name)
        if isinstance(expr, Number):
            self.inexact += isinstance(expr.value, float)
            return _constant(expr.value)
        assert isinstance(expr, UnitOf)
        return Sample(np.float64(expr.unit.factor))

    def _symbol(self, name: str) -> Sample:
        if name not in self.columns:
            bounds = self.ranges.get(name)
            span = self._bounds[name] = None if bounds is None else (bounds[0], bounds[1])
            self.columns[name] = seeded_values(name, span, self.count)
        sample = self._known[name] = Sample(self.columns[name])
        return sample

    def _product(self, expr: Expr) -> Sample:
        """A whole row of factors and divisors, from the left."""
        row = []
        while isinstance(expr, Call) and (expr.function == "*" or expr.function == "/"):
            row.append(expr)
            expr = expr.arguments[0]
        first = self.sample(expr)
        total = Sample(first.value, first.size)
        for step in reversed(row):
            other = self.sample(step.arguments[1])
            if step.function == "/":
                total = self._quotient(total, other)
                continue
            if total.size is not None or other.size is not None:
                total.size = total.terms * other.terms
            total.value = total.value * other.value
        return total

    def _call(self, expr: Call) -> Sample:
        function = expr.function
        if function == "^":
            base, power = expr.arguments
            sample = self.sample(base)
            if (
                isinstance(base, Name)
                and isinstance(power, Number)
                and base.name in self._bounds
                and isinstance(power.value, int)
            ):
                return _symbol_raised(base.name, self._bounds[base.name], self.count, power.value)
            return self._folded(self._power(sample, power))
        if function == "+" or function == "-":
            a, b = self.sample(expr.arguments[0]), self.sample(expr.arguments[1])
            total = a.value + b.value if function == "+" else a.value - b.value
            return _fold(Sample(total, a.terms + b.terms))
        before = self.inexact
        parts = [self.sample(argument) for argument in expr.arguments]
        if function == "neg":
            return Sample(-parts[0].value, parts[0].size)
        if function == "sqrt":
            return self._folded(self.raised(parts[0], 0.5))
        if function != "select" and (steepness := FUNCTIONS[function].steepness):
            return self._folded(self._smooth(function, steepness, parts[0]))
        if function in _SWITCHES:
            self.switches = True
            self.met_rounded_switch |= self.inexact > before
        return self._other(function, parts)

    def _folded(self, sample: Sample) -> Sample:
        """As `_fold`, for a power or function, whose constant value may be irrational."""
        if sample.value.ndim == 0 and np.isfinite(sample.value):
            self.inexact += not _is_simple_fraction(float(sample.value))
        return _fold(sample)

    def _strained(self, by: Any) -> None:
        self.strain = np.fmax(self.strain, by)
        self.is_strained = True

    def _quotient(self, a: Sample, b: Sample) -> Sample:
        value = a.value / b.value
        if b.size is None:
            return Sample(value, None if a.size is None else a.size / abs(b.value))
        bottom = abs(b.value)
        strain = b.size / bottom
        self._strained(strain)
        return Sample(value, np.maximum(a.terms / bottom, abs(value) * strain))

    def _power(self, base: Sample, exponent: Expr) -> Sample:
        before = self.inexact
        power = self.sample(exponent)
        if power.value.ndim == 0:
            constant = float(power.value)
            if (4 * constant).is_integer():
                self.inexact = before  # the 0.5 in x^0.5 has not been rounded
            return self.raised(base, constant)
        value = _moderate(base.value**power.value, base.value)
        strain = power.terms * (abs(np.log(abs(base.value))) + base.terms / abs(base.value))
        strain = np.where(value == 0, 1, strain)
        self._strained(strain)
        return Sample(value, abs(value) * np.maximum(strain, 1))

    def raised(self, base: Sample, power: float) -> Sample:
        value = base.value**power
        if abs(power) > 8:
            value = _moderate(value, base.value)
        if base.size is None:
            return Sample(value)
        if power >= 1:
            return Sample(value, base.size**power)
        strain = np.where(base.size == 0, 1, base.size / abs(base.value))
        self._strained(strain)
        return Sample(value, abs(value) * strain)

    def _smooth(self, function: str, steepness: Callable[..., Any], argument: Sample) -> Sample:
        value = _on_arrays(function)(argument.value)
        if function in ("exp", "sinh", "cosh"):
            value = _moderate(value, argument.value)
        size = np.maximum(abs(value), abs(steepness(np, argument.value, value)) * argument.terms)
        self._strained(size / np.maximum(abs(value), 1))
        if function in ("exp", "sin", "cos", "tan"):
            self._strained(argument.terms)
        return Sample(value, size)

    def _other(self, function: str, parts: list[Sample]) -> Sample:
        values = [part.value for part in parts]
        if function == "pi":
            self.inexact += 1
            return Sample(np.float64(math.pi))
        if function == "abs":
            return Sample(abs(values[0]), parts[0].size)
        if function in ("max", "min"):
            value = reduce(_on_arrays(function), values)
            if not self.rounded_switches:
                return Sample(value)  # a Macaulay bracket is never multiplied out: it is one term
            size = reduce(np.maximum, [part.terms for part in parts])
            margin = reduce(np.maximum, [abs(other - value) for other in values])
            self._strained(size / margin)
            return _fold(Sample(value, np.where(value == 0, 0, size)))
        if function == "select":
            chosen = [np.round(values[0]) == number for number in range(len(parts) - 1)]
            sizes = [part.terms for part in parts[1:]]
            value, size = np.select(chosen, values[1:], np.nan), np.select(chosen, sizes, np.nan)
            return _fold(Sample(value[()], size[()]))
        finite = np.isfinite(sum(values))
        if function in ("floor", "ceil"):
            values = [np.round(values[0], 9)]  # as for floats
        return Sample(np.where(finite, _on_arrays(function)(*values), np.nan)[()])


def _on_arrays(function: str) -> Any:
    return getattr(np, FUNCTIONS[function].numpy or function)


@lru_cache(maxsize=512)
def _symbol_raised(name: str, bounds: tuple[float, float] | None, count: int, power: int) -> Sample:
    return Sampler({}, count).raised(Sample(seeded_values(name, bounds, count)), float(power))


@lru_cache(maxsize=4096)
def _constant(value: float) -> Sample:
    """As an array of no dimensions, by which NumPy multiplies faster than by a scalar."""
    return Sample(np.array(value, dtype=np.float64))


def _fold(sample: Sample) -> Sample:
    """A constant is one term, however it was written; and cos(pi/2) is 0."""
    if sample.value.ndim or sample.size is None:
        return sample
    cancelled = abs(sample.value) <= 1e-2 * ROUND_OFF * sample.size < math.inf
    return Sample(np.float64(0) if cancelled else sample.value)


def _moderate(value: Any, argument: Any) -> Any:
    """NaN in place of values that have overflowed or underflowed, or soon might."""
    usable = (abs(value) < _LARGEST) & ((abs(value) > 1 / _LARGEST) | (abs(argument) < 1e-9))
    return np.where(usable, value, np.nan)[()]


def _is_simple_fraction(value: float) -> bool:
    """True of sqrt(4), 2^-3 and sin(pi/6), but not of sqrt(2)."""
    multiples = (value * 3600, 3600 / value) if value else (0.0,)
    return any(
        math.isfinite(multiple) and math.isclose(multiple, round(multiple), rel_tol=ROUND_OFF)
        for multiple in multiples
    )
