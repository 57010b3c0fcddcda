"""The formula tree shared by question steps, rubrics, keys and students' answers.

It records operations exactly as they were written and never rearranges them, so that a worked
solution prints in its author's order.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral, Real
from typing import NoReturn, TypeAlias

from marker.notation.units.model import Unit

Operand: TypeAlias = "Expr | float | Fraction"

POWER_MEND = "^ is not a power in Python. Write a**2 for a^2, and 2e5 for 2*10^5"


class Expr:
    """A formula. Python's arithmetic, `<`, `>` and `&` on formulas build larger ones.

    `==` asks whether two trees are the same, except in a question file, where it is a condition.
    """

    __slots__ = ()
    __array_priority__ = 100  # so that a NumPy number on the left defers to the formula

    def __add__(self, other: Operand) -> Expr:
        return call("+", self, other)

    def __radd__(self, other: Operand) -> Expr:
        return self if other == 0 else call("+", other, self)  # sum() starts from 0

    def __sub__(self, other: Operand) -> Expr:
        return call("-", self, other)

    def __rsub__(self, other: Operand) -> Expr:
        return call("-", other, self)

    def __mul__(self, other: Operand) -> Expr:
        return call("*", self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return call("*", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return call("/", self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return call("/", other, self)

    def __pow__(self, other: Operand) -> Expr:
        return call("^", self, other)

    def __rpow__(self, other: Operand) -> Expr:
        return call("^", other, self)

    def __floordiv__(self, other: Operand) -> Expr:
        return call("floor", self / other)

    def __rfloordiv__(self, other: Operand) -> Expr:
        return lift(other) // self

    def __mod__(self, other: Operand) -> Expr:
        return self - other * (self // other)

    def __rmod__(self, other: Operand) -> Expr:
        return lift(other) % self

    def __xor__(self, other: Operand) -> NoReturn:
        raise TypeError(POWER_MEND)  # it binds more loosely than + and *, so it cannot be made one

    __rxor__ = __xor__

    def __pos__(self) -> Expr:
        return self

    def __neg__(self) -> Expr:
        return call("neg", self)

    def __abs__(self) -> Expr:
        return call("abs", self)

    def __lt__(self, other: Operand) -> Expr:
        return call("<", self, other)

    def __le__(self, other: Operand) -> Expr:
        return call("<=", self, other)

    def __gt__(self, other: Operand) -> Expr:
        return call(">", self, other)

    def __ge__(self, other: Operand) -> Expr:
        return call(">=", self, other)

    def __and__(self, other: Expr) -> Expr:
        return call("and", self, other)

    def __or__(self, other: Expr) -> Expr:
        return call("or", self, other)

    def __rand__(self, other: bool) -> Expr:
        return call("and", other, self)

    def __ror__(self, other: bool) -> Expr:
        return call("or", other, self)

    def __invert__(self) -> Expr:
        return call("==", self, 0)

    def __round__(self, digits: int = 0) -> NoReturn:
        raise TypeError(
            "a formula cannot be rounded until its numbers are drawn. Write floor(x + 0.5) for "
            "the nearest whole number, or step * floor(x / step + 0.5)"
        )

    def __bool__(self) -> bool:
        raise TypeError(
            "a formula is neither true nor false until its numbers are drawn. Write "
            "(a < b) & (b < c) for a < b < c, & | ~ for and, or, not, where(...) for if, and "
            "minimum or maximum for min or max"
        )

    def apply(self, function: str, *arguments: Operand) -> Expr:
        """A named function of `arguments`: how the solver builds formulas without importing us."""
        return call(function, *arguments)


@dataclass(frozen=True, slots=True)
class Number(Expr):
    """An `int` is exact. A `float` was written as a decimal, and so may have been rounded."""

    value: int | float


@dataclass(frozen=True, slots=True)
class Name(Expr):
    name: str


@dataclass(frozen=True, slots=True)
class UnitOf(Expr):
    """One of a unit, as in an empirical rule that holds only in N/mm^2."""

    unit: Unit


@dataclass(frozen=True, slots=True)
class Call(Expr):
    """An operator or function, named as in `marker.notation.formulas.functions`."""

    function: str
    arguments: tuple[Expr, ...]


PI = Call("pi", ())


def lift(value: Operand) -> Expr:
    """A Python number as a formula."""
    if isinstance(value, Expr):
        return value
    if isinstance(value, Integral):
        return Number(int(value))
    if isinstance(value, Fraction):
        top = Number(value.numerator)
        return top if value.denominator == 1 else Call("/", (top, Number(value.denominator)))
    if isinstance(value, Real):
        return PI if value == math.pi else Number(float(value))
    raise TypeError(f"{value!r} is not a number or a formula")


def call(function: str, *arguments: Operand) -> Expr:
    return Call(function, tuple(lift(argument) for argument in arguments))


def walk(expr: Expr) -> Iterator[Expr]:
    """Every node, parents first and left to right."""
    stack = [expr]
    while stack:
        node = stack.pop()
        yield node
        if isinstance(node, Call):
            stack.extend(reversed(node.arguments))


def names_in(expr: Expr) -> tuple[str, ...]:
    """The names used, in order of first appearance."""
    return tuple(dict.fromkeys(node.name for node in walk(expr) if isinstance(node, Name)))


def replace_names(expr: Expr, replacement: Callable[[Name], Expr]) -> Expr:
    if isinstance(expr, Name):
        return replacement(expr)
    if isinstance(expr, Call):
        return Call(expr.function, tuple(replace_names(a, replacement) for a in expr.arguments))
    return expr


def substitute(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    return replace_names(expr, lambda node: values.get(node.name, node))
