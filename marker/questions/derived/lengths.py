"""Lengths as sums of the givens, so that (L + 2 m) - L comes out as 2 m."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from marker.notation.formulas.chains import sum_of
from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, lift, names_in, walk
from marker.notation.formulas.functions import evaluate
from marker.notation.units.parsing import parse_unit
from marker.questions.graph.state import as_fraction

METRE = UnitOf(parse_unit("m"))


@dataclass(frozen=True)
class Length:
    terms: tuple[tuple[Expr, Fraction], ...] = ()

    @classmethod
    def of(cls, expr: Expr) -> "Length":
        if not names_in(expr):
            return cls._gathered([(METRE, as_fraction(evaluate(expr)))])
        match expr:
            case Call("+", (left, right)):
                return cls.of(left) + cls.of(right)
            case Call("-", (left, right)):
                return cls.of(left) - cls.of(right)
            case Call("neg", (inner,)):
                return cls.of(inner) * -1
            case Call("*", (number, rest)) if _is_pure(number):
                return cls.of(rest) * as_fraction(evaluate(number))
            case Call("*", (rest, number)) if _is_pure(number):
                return cls.of(rest) * as_fraction(evaluate(number))
            case Call("/", (rest, number)) if _is_pure(number):
                return cls.of(rest) * (1 / as_fraction(evaluate(number)))
        return cls(((expr, Fraction(1)),))

    @classmethod
    def _gathered(cls, terms: Iterable[tuple[Expr, Fraction]]) -> "Length":
        total: dict[Expr, Fraction] = {}
        for atom, times in terms:
            total[atom] = total.get(atom, Fraction(0)) + times
        kept = ((atom, times) for atom, times in total.items() if times)
        return cls(tuple(sorted(kept, key=lambda term: repr(term[0]))))

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(self.terms)

    def __add__(self, other: "Length") -> "Length":
        return self._gathered((*self.terms, *other.terms))

    def __sub__(self, other: "Length") -> "Length":
        return self + other * -1

    def __mul__(self, number: Fraction | int) -> "Length":
        return Length(tuple((atom, times * number) for atom, times in self.terms if number))

    @cached_property
    def formula(self) -> Expr:
        ordered = sorted(self.terms, key=lambda term: term[1] < 0)
        terms = [(1 if times > 0 else -1, _times(atom, abs(times))) for atom, times in ordered]
        return sum_of(terms) if terms else Number(0)


def _is_pure(expr: Expr) -> bool:
    return not any(isinstance(part, Name | UnitOf) for part in walk(expr))


def _times(atom: Expr, times: Fraction) -> Expr:
    if atom == METRE:
        return lift(float(times) if 1000 % times.denominator == 0 else times) * atom
    above = atom if times.numerator == 1 else times.numerator * atom
    return above if times.denominator == 1 else above / times.denominator
