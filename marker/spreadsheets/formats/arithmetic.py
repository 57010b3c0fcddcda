"""A spreadsheet's formula as plain arithmetic in our notation, with its value."""

import math
import re
from collections.abc import Callable, Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import reduce
from typing import NamedTuple, TypeAlias

from marker.notation.formulas.expr import call
from marker.notation.formulas.functions import evaluate

_LONGEST = 1000
_DEEPEST = 50  # brackets and references, counted together
_SUM, _SIGNED, _PRODUCT, _POWER, _ATOM = range(5)
_LEVELS = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_ADDRESS = r"\$?[A-Z]{1,3}\$?\d{1,7}"
_TOKEN = re.compile(
    r"\s*(?:(?P<function>[A-Z][A-Z\d]*)\("
    rf"|(?P<reference>(?:(?:'[^']+'|\w+)!)?{_ADDRESS}(?::{_ADDRESS})?)"
    r"|(?P<number>(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?)"
    r"|(?P<sign>[-+*/^%(),;]))",
    re.IGNORECASE | re.ASCII,
)
_SPELT_ALIKE = ("sqrt", "abs", "exp", "ln", "log10", "sinh", "cosh", "tanh")
_CIRCULAR = ("sin", "cos", "tan", "asin", "acos", "atan")


class NotArithmetic(Exception):
    """The formula holds something that cannot be written out."""


class Term(NamedTuple):
    """It is not `sure` if its author may have meant another value than a spreadsheet gives."""

    text: str
    value: float
    sure: bool = True
    level: int = _ATOM

    def within(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"


# From a reference and the depth reached, to what its cell holds, or each filled cell of its range.
Lookup: TypeAlias = Callable[[str, int], Sequence[Term]]


def bracketed(value: float, sure: bool = True) -> Term:
    return Term(f"({value + 0.0:.15g})", value, sure)


def per_cent(term: Term) -> Term:
    return _joined(term, "/", Term("100", 100))


def written_out(formula: str, lookup: Lookup | None = None, depth: int = 0) -> Term:
    """`formula` is in Excel's spelling, without its `=`. Raises `NotArithmetic`."""
    if len(formula) > _LONGEST:
        raise NotArithmetic
    parser = _Parser(formula.strip(), lookup, depth)
    term = parser.sum()
    if parser.tokens:
        raise NotArithmetic
    return term


def _value(function: str, *arguments: Term) -> float:
    value = evaluate(call(function, *(float(each.value) for each in arguments)))
    if not math.isfinite(value):
        raise NotArithmetic
    return value


def _joined(left: Term, sign: str, right: Term) -> Term:
    level, sure = _LEVELS[sign], left.sure and right.sure
    if sign == "^":
        text = f"{left.within(_ATOM)}^{right.within(_ATOM)}"
    else:
        first = left.within(min(level, _SIGNED))
        text = f"{first}{sign}{right.within(max(level + 1, _PRODUCT))}"
        level = min(level, left.level) if left.level == _SIGNED else level
    return Term(text, _value(sign, left, right), sure, level)


def _folded(sign: str, terms: Sequence[Term]) -> Term:
    return reduce(lambda left, right: _joined(left, sign, right), terms)


def _applied(name: str, arguments: Sequence[Term]) -> Term:
    text = f"{name}({', '.join(each.text for each in arguments)})"
    return Term(text, _value(name, *arguments), all(each.sure for each in arguments))


def _rounded(term: Term, places: Term) -> Term:
    """Rounding is no part of the method, so it changes the value and is not written."""
    if abs(places.value) > 15:
        raise NotArithmetic
    shift = int(places.value)
    whole = Decimal(f"{term.value:.15g}").scaleb(shift).to_integral_value(ROUND_HALF_UP)
    return term._replace(value=float(whole.scaleb(-shift)), sure=term.sure and places.sure)


def _function(name: str, arguments: Sequence[Term]) -> Term:
    pi, half_turn = Term("pi", math.pi), Term("180", 180)
    match name, arguments:
        case "pi", []:
            return pi
        case _, [only] if name in _SPELT_ALIKE or name in _CIRCULAR:
            return _applied(name, [only])
        case "log", [only]:
            return _applied("log10", [only])
        case "log", [number, base]:
            return _joined(_applied("ln", [number]), "/", _applied("ln", [base]))
        case "radians", [angle]:
            return _joined(_joined(angle, "*", pi), "/", half_turn)
        case "degrees", [angle]:
            return _joined(_joined(angle, "*", half_turn), "/", pi)
        case "atan2", [x, y]:
            return _applied("atan2", [y, x])
        case "power", [base, power]:
            return _joined(base, "^", power)
        case "round", [number, places]:
            return _rounded(number, places)
        case "sum", [_, *_]:
            return _folded("+", arguments)
        case "product", [_, *_]:
            return _folded("*", arguments)
        case "sumsq", [_, *_]:
            return _folded("+", [_joined(each, "^", Term("2", 2)) for each in arguments])
        case "average", [_, *_]:
            count = len(arguments)
            return _joined(_folded("+", arguments), "/", Term(str(count), count))
        case "max" | "min", [first, *others]:
            return _applied(name, arguments) if others else first
    raise NotArithmetic


class _Parser:
    """In a spreadsheet a sign binds more tightly than a power, and powers go from the left."""

    def __init__(self, formula: str, lookup: Lookup | None, depth: int) -> None:
        self._lookup = lookup
        self._depth = depth
        self.tokens: list[tuple[str, str]] = []  # each one's kind and text, the next one last
        at = 0
        while at < len(formula):
            found = _TOKEN.match(formula, at)
            if not found or not found.lastgroup:
                raise NotArithmetic
            self.tokens.append((found.lastgroup, found[found.lastgroup]))
            at = found.end()
        self.tokens.reverse()

    def _take(self, *signs: str) -> str:
        return self.tokens.pop()[1] if self.tokens and self.tokens[-1][1] in signs else ""

    def sum(self) -> Term:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise NotArithmetic
        term = self._product()
        while sign := self._take("+", "-"):
            term = _joined(term, sign, self._product())
        self._depth -= 1
        return term

    def _product(self) -> Term:
        term = self._power()
        while sign := self._take("*", "/"):
            term = _joined(term, sign, self._power())
        return term

    def _power(self) -> Term:
        term, two_meanings = self._signed()
        while self._take("^"):
            term = _joined(term, "^", self._signed()[0])
            # A textbook takes -2^2 as -4 and 2^3^2 as 512. A spreadsheet gives 4 and 64.
            term = term._replace(sure=term.sure and not two_meanings)
            two_meanings = True
        return term

    def _signed(self) -> tuple[Term, bool]:
        """The term, and whether it has a minus sign before it."""
        negative = False
        while sign := self._take("+", "-"):
            negative ^= sign == "-"
        term = self._atom()
        while self._take("%"):
            term = per_cent(term)
        if negative:
            term = Term(f"-{term.within(_PRODUCT)}", -term.value, term.sure, _SIGNED)
        return term, negative

    def _atom(self) -> Term:
        kind, text = self.tokens.pop() if self.tokens else ("", "")
        if kind == "number" and math.isfinite(float(text)):
            return Term(f"{float(text):.15g}", float(text))
        if kind == "reference" and ":" not in text:
            return self._cells(text)[0]
        if kind == "function":
            return _function(text.lower(), self._arguments())
        if text == "(":
            term = self.sum()
            if self._take(")"):
                return term
        raise NotArithmetic

    def _cells(self, reference: str) -> Sequence[Term]:
        if self._lookup is None:
            raise NotArithmetic
        return self._lookup(reference, self._depth)

    def _arguments(self) -> list[Term]:
        arguments: list[Term] = []
        if self._take(")"):
            return arguments
        while True:
            if self.tokens and ":" in self.tokens[-1][1]:
                arguments += self._cells(self.tokens.pop()[1])
            else:
                arguments.append(self.sum())
            if self._take(")"):
                return arguments
            if not self._take(",", ";"):
                raise NotArithmetic
