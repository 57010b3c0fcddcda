"""Tokens to a formula. Wherever the notation has two readings, `Choices` says which to take."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from marker.notation.errors import NotationError
from marker.notation.formulas.expr import PI, Call, Expr, Name, Number, UnitOf
from marker.notation.formulas.functions import FUNCTIONS
from marker.notation.parsing.ambiguity import Choices
from marker.notation.parsing.function_calls import (
    CIRCULAR,
    apply_function,
    holds_macaulay,
    in_radians,
    macaulay,
    raise_to,
    takes,
)
from marker.notation.parsing.tokens import Cuts, FormulaError, Token, UnknownName
from marker.notation.reading import MAX_NESTING
from marker.notation.units.parsing import parse_unit

_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "|": "|"}
_LETTERS = frozenset(("name", "pi", "euler"))
_FACTOR_STARTS = _LETTERS | {"number", "function", "unit", "·", *_CLOSERS}
_FACTOR_ENDS = frozenset(("+", "-", "*", "/", ")", "end"))
USUAL_FRACTIONAL_POWERS = {("1", "2"), ("3", "2"), ("1", "3"), ("2", "3"), ("1", "4")}
MAX_HEIGHT = 100  # of the tree, so that whatever recurses on it has room
_MANY_SLASHES = 3
_MINUS_ONE = Call("neg", (Number(1),))
_LEAST_DEGREES = 7  # no one writes a plain number of radians beyond a full turn


@dataclass(slots=True)
class _Factor:
    value: Expr
    start: int  # the index of its first token


def parse(stretches: Sequence[Cuts], choices: Choices, *, author: bool) -> Expr:
    """One reading. An author's `a = b` gives a - b; a student's is split before it comes here."""
    tokens: list[Token] = []
    for index, cuts in enumerate(stretches):
        tokens += cuts[choices.choose(("cut", index), len(cuts)) if len(cuts) > 1 else 0]
    if doubts := [token.doubt for token in tokens if token.doubt]:
        choices.suspect(max(doubts))
    end = tokens[-1].position + len(tokens[-1].text) if tokens else 0
    expr = _Parser([*tokens, *[Token("end", "", end)] * 4], choices, author).whole()
    if len(tokens) > MAX_HEIGHT and _height(expr) > MAX_HEIGHT:
        raise FormulaError(f"it has more than {MAX_HEIGHT} terms or factors in a row", 0)
    return expr


def _height(expr: Expr) -> int:
    level, height = [expr], 0
    while level:
        level = [part for node in level if isinstance(node, Call) for part in node.arguments]
        height += 1
    return height


@lru_cache(maxsize=4096)
def _leaf(kind: str, text: str) -> Expr | None:
    """A name or a finite number; None for any other token."""
    if kind == "number" and math.isfinite(float(text)):
        return Number(int(text) if text.isdigit() else float(text))
    return Name(text) if kind == "name" else None


def _product(factors: Sequence[_Factor], first: Expr | None = None) -> Expr:
    product = factors[0].value if first is None else first
    for factor in factors[first is None :]:
        product = Call("*", (product, factor.value))
    return product


class _Parser:
    def __init__(self, tokens: list[Token], choices: Choices, author: bool) -> None:
        self.tokens = tokens
        self.choices = choices
        self.author = author
        self.at = 0
        self.depth = 0
        self.closer = ""  # of the innermost open bracket
        self.in_angle = False

    def whole(self) -> Expr:
        expr = self._sum()
        if self._accept("="):
            other = self._sum()
            expr = expr if other == Number(0) else Call("-", (expr, other))
        if self.tokens[self.at].kind != "end":
            raise self._unexpected()
        return expr

    def _accept(self, kind: str) -> bool:
        found = self.tokens[self.at].kind == kind
        self.at += found
        return found

    def _error(self, message: str) -> FormulaError:
        return FormulaError(message, self.tokens[self.at].position)

    def _unexpected(self) -> FormulaError:
        token = self.tokens[self.at]
        for nearby in (token, self.tokens[self.at - 1]):
            if nearby.kind == "*" and nearby.text.isalpha():  # an x that cannot mean times
                return UnknownName(nearby.text, nearby.position)
        if token.kind == "end":
            return self._error("the formula stops short")
        return self._error(f"'{token.text}' is out of place")

    def _choose(self, fork: str, options: int, mend: str = "") -> int:
        """An author gets the first option or, if there is a `mend` to give, an error."""
        if not self.author:
            return self.choices.choose((fork, self.tokens[self.at].position), options)
        if mend and options > 1:
            raise self._error(f"what comes before has two readings: {mend}")
        return 0

    def _sum(self) -> Expr:
        total = self._term()
        while (sign := self.tokens[self.at].kind) in ("+", "-"):
            self.at += 1
            total = Call(sign, (total, self._term()))
        return total

    def _term(self) -> Expr:
        term = self._times(None)
        while (sign := self.tokens[self.at].kind) in ("*", "/"):
            self.at += 1
            term = self._times(term) if sign == "*" else self._quotient(term)
        return term

    def _times(self, left: Expr | None) -> Expr:
        """`left`, if there is one, times the factors that come next."""
        lone = self._lone_leaf()
        if lone is None:
            return _product(self._run(), left)
        return lone if left is None else Call("*", (left, lone))

    def _lone_leaf(self) -> Expr | None:
        """A name or number with nothing attached. Most are, and need none of the other rules."""
        if self.tokens[self.at + 1].kind not in _FACTOR_ENDS or self.depth > MAX_NESTING:
            return None
        token = self.tokens[self.at]
        leaf = _leaf(token.kind, token.text)
        self.at += leaf is not None
        return leaf

    def _quotient(self, top: Expr) -> Expr:
        run = self._run()
        starred = self.tokens[self.at].kind == "*" and not self.author
        if len(run) == 1 and not starred:
            return Call("/", (top, run[0].value))
        counts = [len(run), *(n for n in range(1, len(run)) if n == 1 or self._breaks(run[n]))]
        closed = len(run) > 1 and self._is_whole_denominator(run)
        if closed or (
            len(run) > 1 and isinstance(top, Number) and isinstance(run[0].value, Number)
        ):
            counts[0], counts[1] = counts[1], counts[0]  # 1/8 wL^2
        if len(run) > 1 and not self.author and self._has_many_slashes():
            counts.sort(key=self._habitual_count(run, counts[0]).__ne__)
        mend = "put brackets round the denominator, or * after it"
        option = self._choose("denominator", len(counts) + starred, mend)
        if option == len(counts):
            self.choices.suspect("brackets round the denominator seem to be missing")
            while self._accept("*"):
                run += self._run()
            return Call("/", (top, _product(run)))
        count = counts[option]
        if (closed and count > 1) or (count < len(run) and self._joined(run[count])):
            self.choices.suspect("it is not clear where the denominator ends")
        return _product(run[count:], Call("/", (top, _product(run[:count]))))

    def _has_many_slashes(self) -> bool:
        return [token.kind for token in self.tokens].count("/") >= _MANY_SLASHES

    def _habitual_count(self, run: list[_Factor], likeliest: int) -> int:
        """How many factors to put below the slash if the student ends every denominator alike.

        A long sum has too many readings to try them all, so these are tried first.
        """
        to_break = next((n for n in range(1, len(run)) if self._breaks(run[n])), len(run))
        return (likeliest, to_break, 1, len(run))[self.choices.choose("habit", 4)]

    def _is_whole_denominator(self, run: list[_Factor]) -> bool:
        """In 5/(12EI) WL the brackets can only be there to end the denominator."""
        first, second = run[:2]
        is_product = isinstance(first.value, Call) and first.value.function == "*"
        return is_product and self.tokens[second.start].kind != "("

    def _breaks(self, factor: _Factor) -> bool:
        token = self.tokens[factor.start]
        return token.spaced or token.kind not in _LETTERS

    def _joined(self, factor: _Factor) -> bool:
        """Whether it is written hard against the symbol before it, as the I in EI."""
        return not self._breaks(factor) and self.tokens[factor.start - 1].kind == "name"

    def _run(self, *, past_functions: bool = True) -> list[_Factor]:
        """Factors written side by side, with any sign on the first."""
        start = self.at
        if (lone := self._lone_leaf()) is not None:
            return [_Factor(lone, start)]
        negative = self._minus()
        mixed = self._mixed_number() if self.tokens[self.at + 1].kind == "number" else None
        first = self._power() if mixed is None else mixed
        run = [_Factor(Call("neg", (first,)) if negative else first, start)]
        while (kind := self.tokens[self.at].kind) in _FACTOR_STARTS and kind != self.closer:
            if kind == "function" and not past_functions:
                break
            if kind == "number" and self.tokens[self.at - 1].kind == "number":
                raise self._error("two numbers stand side by side")
            start = self.at
            self._accept("·")
            run.append(_Factor(self._power(), start))
        return run

    def _minus(self) -> bool:
        negative = False
        while (kind := self.tokens[self.at].kind) in ("+", "-"):
            negative ^= kind == "-"
            self.at += 1
        return negative

    def _mixed_number(self) -> Expr | None:
        whole, top, slash, bottom = self.tokens[self.at : self.at + 4]
        if slash.kind != "/" or not all(token.text.isdigit() for token in (whole, top, bottom)):
            return None
        if self.author or int(top.text) >= int(bottom.text):
            return None
        self.at += 4
        return Number(int(whole.text)) + Number(int(top.text)) / int(bottom.text)

    def _power(self) -> Expr:
        self.depth += 1
        if self.depth > MAX_NESTING + 1:
            raise self._error(f"the formula is nested more than {MAX_NESTING} deep")
        is_euler = self.tokens[self.at].kind == "euler"
        value = self._atom()
        following = self.tokens[self.at]
        if following.kind == "^":
            self.at += 1
            exponent = self._exponent(is_euler)
            value = Call("exp", (exponent,)) if is_euler else raise_to(value, exponent)
        elif is_euler:
            raise self._unexpected()
        elif following.kind == "°" and self.in_angle:
            self.at += 1
            value = in_radians(value)
        elif following.kind == "number" and not following.spaced and not self.author:
            value = self._lost_superscript(value)
        self.depth -= 1
        return value

    def _lost_superscript(self, base: Expr) -> Expr:
        """wL2/8, which is what wL²/8 becomes when it is pasted as plain text."""
        digits = self.tokens[self.at].text
        after_name = self.tokens[self.at - 1].kind == "name"
        could_be_power = digits in ("2", "3", "4", "5", "6") and not isinstance(base, Number)
        if after_name and digits in ("0", "1"):
            raise self._error(f"the subscript {digits} is not on any of the symbols")
        is_power = could_be_power and self._choose("superscript", 2) != after_name
        if is_power != after_name:
            self.choices.suspect(f"it is not clear whether {digits} is a power or a factor")
        return Call("^", (base, self._atom())) if is_power else base

    def _exponent(self, of_e: bool) -> Expr:
        if of_e and self.tokens[self.at].kind not in _CLOSERS:
            return self._bare_argument("exp")
        if self.tokens[self.at + 1].kind != "/" and (lone := self._lone_leaf()) is not None:
            return lone
        negative = self._minus()
        top, slash, bottom = self.tokens[self.at : self.at + 3]
        usual = slash.kind == "/" and (top.text, bottom.text) in USUAL_FRACTIONAL_POWERS
        if usual and self._choose("exponent", 2):
            self.choices.suspect("brackets round the power seem to be missing")
            self.at += 3
            exponent = Number(int(top.text)) / int(bottom.text)
        else:
            exponent = self._power()
        return Call("neg", (exponent,)) if negative else exponent

    def _atom(self) -> Expr:
        token = self.tokens[self.at]
        if token.kind in _CLOSERS:
            return self._bracket()
        if token.kind not in _FACTOR_STARTS or token.kind == "·":
            raise self._unexpected()
        self.at += 1
        if (leaf := _leaf(token.kind, token.text)) is not None:
            return leaf
        if token.kind == "number":
            raise FormulaError("a number is too large", token.position)
        if token.kind == "function":
            return self._function(token)
        if token.kind == "unit":
            try:
                return UnitOf(parse_unit(token.text[1:-1]))
            except NotationError as error:
                raise FormulaError(str(error), token.position) from error
        if token.kind == "euler":
            return Call("exp", (Number(1),))
        if self.tokens[self.at].kind == "(" and self.tokens[self.at + 1].kind == ")":
            self.at += 2  # a spreadsheet's PI()
        return PI

    def _enclosed(self, *, several: bool) -> tuple[Expr, ...]:
        outer, self.closer = self.closer, _CLOSERS[self.tokens[self.at].kind]
        self.at += 1
        inside = [self._sum()]
        while several and self._accept(","):
            inside.append(self._sum())
        if self.tokens[self.at].kind == "end":
            raise self._error(f"a closing '{self.closer}' is missing")
        if not self._accept(self.closer):
            raise self._unexpected()
        self.closer = outer
        return tuple(inside)

    def _bracket(self) -> Expr:
        opener = self.tokens[self.at].kind
        if self.author and opener in "[{":
            raise self._error("use ( ) to group, < > for a Macaulay bracket and [ ] for a unit")
        (inside,) = self._enclosed(several=False)
        if opener == "|":
            return Call("abs", (inside,))
        if opener == "<":
            return macaulay(inside)
        is_difference = isinstance(inside, Call) and inside.function == "-"
        if opener == "(" or not is_difference or holds_macaulay(inside):
            return inside
        # Textbooks write Macaulay brackets in both these ways. One answer keeps to one of them.
        is_macaulay = self.choices.choose(opener, 2) == (opener == "[")
        return macaulay(inside) if is_macaulay else inside

    def _function(self, token: Token) -> Expr:
        function, power = token.text, None
        if self._accept("^"):
            power = Call("neg", (self._atom(),)) if self._minus() else self._atom()
            if power == _MINUS_ONE and f"a{function}" in FUNCTIONS:
                function, power = f"a{function}", None
        if function == "log" and self._choose("base", 2):
            function = "log10"
        outer, self.in_angle = self.in_angle, function in CIRCULAR
        if self.tokens[self.at].kind in ("(", "[", "{"):
            arguments = self._enclosed(several=True)
        else:
            arguments = (self._bare_argument(function),)
        self.in_angle = outer
        if not takes(function, len(arguments)):
            raise FormulaError(f"{function} has the wrong number of arguments", token.position)
        if function in CIRCULAR and self._in_degrees(arguments[0]):
            arguments = (in_radians(arguments[0]),)
        value = apply_function(function, arguments)
        return value if power is None else Call("^", (value, power))

    def _in_degrees(self, angle: Expr) -> bool:
        if self.author or not isinstance(angle, Number):
            return False
        return self._choose("angle", 2) != (angle.value >= _LEAST_DEGREES)

    def _bare_argument(self, function: str) -> Expr:
        """The argument of sin αx, cos αL/2, √2 W or e^-kx, which no bracket ends."""
        start = self.at
        run = self._run(past_functions=False)
        ends = [factor.start for factor in run[1:]] + [self.at]
        counts = [len(run), *(n for n in range(1, len(run)) if n == 1 or self._breaks(run[n]))]
        is_root = function in ("sqrt", "cbrt")
        of_number = self.tokens[start].kind == "number"
        if len(run) > 1 and (self.tokens[ends[0]].spaced or (is_root and of_number)):
            counts[0], counts[1] = counts[1], counts[0]
        divided = self.tokens[self.at].kind == "/"
        option = self._choose(f"argument {start}", len(counts) + divided, "put brackets round it")
        if option < len(counts):
            self.at = ends[counts[option] - 1]
            return _product(run[: counts[option]])
        if is_root:
            self.choices.suspect("it is not clear where the root ends")
        self.at += 1
        return Call("/", (_product(run), _product(self._run(past_functions=False))))
