"""The working in an answer such as "-120 + 45*5 = 105", as formulas."""

import re
from collections.abc import Sequence

from marker.notation.characters import normalise
from marker.notation.formulas.expr import PI, Call, Expr, walk
from marker.notation.parsing.formula import read_formula
from marker.notation.quantities.numerals import decimal_mark
from marker.notation.reading import MAX_ANSWER_LENGTH

_EQUALS = re.compile(r"=+>?|[≈⇒]")
_OPERATOR = re.compile(r"[\w).°] ?[-+*/^x×·] ?[-\w(.√]|\d ?\(|[a-z√]\(|√")
_TIMES = re.compile(r"(?<=[\d)]) ?[xX×] ?(?=[-\d(.√]|pi|π|sqrt)")
_UNIT_WORD = r"(?:[kMG]?(?:N|Pa|J)(?:m{1,2})?|[cmk]?m|kg|s|rad)(?:\^?-?[234])?\b"
_UNIT = re.compile(rf"(?<=[\d)]) ?{_UNIT_WORD}(?:[ /]{_UNIT_WORD})*")
_THOUSANDS = re.compile(r"(?<=\d)[, ](?=\d{3}(?!\d))")
_OF_AN_ANGLE, _TO_AN_ANGLE = ("sin", "cos", "tan"), ("asin", "acos", "atan", "atan2")


def read_working(typed: str, symbols: Sequence[str], locale: str) -> list[list[Expr]]:
    """The readings of each side that does some arithmetic. Units are left out.

    A calculator may have been in degrees, so a side with trigonometry has that reading too.
    """
    if len(typed) > MAX_ANSWER_LENGTH or not _OPERATOR.search(typed):
        return []
    sides = (_readings(side.strip(), symbols, locale) for side in _EQUALS.split(normalise(typed)))
    return [side for side in sides if side]


def _readings(text: str, symbols: Sequence[str], locale: str) -> list[Expr]:
    plain = _TIMES.sub("*", text)
    plain = _THOUSANDS.sub("", plain) if decimal_mark(locale) == "." else plain
    for attempt in dict.fromkeys((text, plain, _UNIT.sub("", plain))):
        if not _OPERATOR.search(attempt):
            break
        meanings = read_formula(attempt, symbols, locale=locale).meanings
        if found := [each.value for each in meanings if not each.doubt][:2]:
            return (
                list(dict.fromkeys((*found, *map(_in_degrees, found)))) if _works(found[0]) else []
            )
    return []


def _works(expr: Expr) -> bool:
    """Whether it is more than one number, such as -2.5e-3."""
    return any(isinstance(node, Call) and node.function != "neg" for node in walk(expr))


def _in_degrees(expr: Expr) -> Expr:
    if not isinstance(expr, Call):
        return expr
    arguments = tuple(map(_in_degrees, expr.arguments))
    if expr.function in _OF_AN_ANGLE and PI not in walk(expr):
        return Call(expr.function, (arguments[0] * PI / 180,))
    result = Call(expr.function, arguments)
    return result * 180 / PI if expr.function in _TO_AN_ANGLE else result
