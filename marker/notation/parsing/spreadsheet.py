"""An author's formula as a spreadsheet spells it: capitals, IF, ROUND and comparisons."""

import operator
import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import islice, pairwise
from typing import NamedTuple

from marker.notation.errors import NotationError
from marker.notation.formulas.expr import Expr, Number, call, substitute, walk
from marker.notation.formulas.functions import FUNCTION_SPELLINGS
from marker.notation.reading import MAX_NESTING

_CALLED = re.compile(r"(?<![\w\\])([A-Za-z][A-Za-z0-9]*)\(")
_ANY_CALL = re.compile(r"\((?<=[A-Za-z0-9]\()(?<!\bsqrt\()")  # far quicker to seek
_COMPARISON = r"<=|>=|<>|!=|==|=|<|>|≤|≥|≠"
_MOST_OPERATIONS = 5000  # ROUND repeats its argument, so nesting it multiplies a formula
_OURS = {"<>": "!=", "=": "==", "≤": "<=", "≥": ">=", "≠": "!="}


def _rounding(whole: Callable[[Expr], Expr]) -> Callable[..., Expr]:
    """On the magnitude, as a spreadsheet does. The value must be a pure number."""

    def rounded(value: Expr, places: Expr) -> Expr:
        scale = Number(10) ** places
        size = whole(abs(value) * scale) / scale if places != Number(0) else whole(abs(value))
        return call("select", value < 0, size, -size)

    return rounded


class _Special(NamedTuple):
    conditions: int  # among its first arguments
    arguments: int | None
    meaning: Callable[..., Expr]


_SPECIAL = {
    "IF": _Special(1, 3, lambda test, then, otherwise: call("select", test, otherwise, then)),
    "SELECT": _Special(1, None, lambda *parts: call("select", *parts)),
    "AND": _Special(99, None, lambda *tests: reduce(operator.and_, tests)),
    "OR": _Special(99, None, lambda *tests: reduce(operator.or_, tests)),
    "NOT": _Special(1, 1, operator.invert),
    "SUM": _Special(0, None, lambda *parts: reduce(operator.add, parts)),
    "AVERAGE": _Special(0, None, lambda *parts: reduce(operator.add, parts) / len(parts)),
    "INT": _Special(0, 1, lambda value: call("floor", value)),
    "MOD": _Special(0, 2, operator.mod),
    "ROUND": _Special(0, 2, _rounding(lambda size: call("floor", size + 0.5))),
    "ROUNDUP": _Special(0, 2, _rounding(lambda size: call("ceil", size))),
    "ROUNDDOWN": _Special(0, 2, _rounding(lambda size: call("floor", size))),
}
# These differ from our own functions of the same name, so only capitals mean them.
_IN_CAPITALS = {
    "ATAN2": _Special(0, 2, lambda x, y: call("atan2", y, x)),
    "CEILING": _Special(0, 2, lambda value, step: step * call("ceil", value / step)),
    "FLOOR": _Special(0, 2, lambda value, step: step * call("floor", value / step)),
}


def at_top_level(text: str, pattern: str) -> list[str]:
    """The text split at each match that is outside all brackets, with the matches between."""
    pieces, depth, start = [], 0, 0
    for found in re.finditer(rf"[(\[{{]|[)\]}}]|(?P<cut>{pattern})", text):
        if found["cut"] is None:
            depth += 1 if found[0] in "([{" else -1
        elif depth == 0:
            pieces += [text[start : found.start()], found[0].strip()]
            start = found.end()
    return [*pieces, text[start:]]


def is_equation(text: str) -> bool:
    return len(at_top_level(text.lstrip("= "), "=")) > 1


@dataclass(frozen=True)
class SpreadsheetReader:
    """`plain` reads what is left when the spreadsheet's own functions have been taken out."""

    names: Collection[str]
    plain: Callable[[str, Collection[str]], Expr]
    depth: int = 0

    def formula(self, text: str) -> Expr:
        if self.depth > MAX_NESTING:
            raise NotationError(f"the formula is nested more than {MAX_NESTING} deep")
        if not _ANY_CALL.search(text):
            return self.plain(text, self.names)
        held: dict[str, Expr] = {}
        rest = "".join(self._pieces(text, held))
        formula = self.plain(rest, (*self.names, *held) if held else self.names)
        return substitute(formula, held) if held else formula

    def condition(self, text: str) -> Expr:
        text = text.strip()
        for word, join in (("or", operator.or_), ("and", operator.and_)):
            if len(sides := at_top_level(text, rf"\s(?i:{word})\s")) > 1:
                return reduce(join, map(self._deeper.condition, sides[::2]))
        pieces = at_top_level(text, _COMPARISON)
        if len(pieces) == 1 and text[:1] == "(" and _closing(text, 0) == len(text) - 1:
            self.formula("0")  # refuses too great a depth
            return self._deeper.condition(text[1:-1])
        terms = [self.formula(each.strip()) for each in pieces[::2]]
        signs = (_OURS.get(sign, sign) for sign in pieces[1::2])
        tests = [call(sign, *pair) for sign, pair in zip(signs, pairwise(terms), strict=True)]
        return reduce(operator.and_, tests) if tests else terms[0]

    @property
    def _deeper(self) -> "SpreadsheetReader":
        return SpreadsheetReader(self.names, self.plain, self.depth + 1)

    def _pieces(self, text: str, held: dict[str, Expr]) -> Iterator[str]:
        done = 0
        for found in _CALLED.finditer(text):
            name = found[1]
            if found.start() < done or name in self.names:
                continue
            special = _IN_CAPITALS.get(name) or _SPECIAL.get(name.upper())
            yield text[done : found.start()]
            if special is None:
                is_ours = name not in FUNCTION_SPELLINGS and name.lower() in FUNCTION_SPELLINGS
                yield (name.lower() if is_ours else name) + "("
                done = found.end()
                continue
            tests, count, meaning = special
            end = _closing(text, found.end() - 1)
            inside = text[found.end() : end]
            arguments = at_top_level(inside, ";" if ";" in inside else ",")[::2]
            if count not in (None, len(arguments)):
                raise NotationError(f"{name} takes {count} arguments, but has {len(arguments)}")
            stand_in = f"{name}_{len(held) + 1}"
            held[stand_in] = meaning(
                *(
                    self._deeper.condition(each)
                    if n < tests
                    else self._deeper.formula(each.strip())
                    for n, each in enumerate(arguments)
                )
            )
            if next(islice(walk(held[stand_in]), _MOST_OPERATIONS, None), None) is not None:
                raise NotationError(f"{name} is too long once it is written out. Split it.")
            yield f"({stand_in})"
            done = end + 1
        yield text[done:]


def _closing(text: str, opening: int) -> int:
    depth = 0
    for place in range(opening, len(text)):
        depth += (text[place] == "(") - (text[place] == ")")
        if depth == 0:
            return place
    raise NotationError(f"a closing ')' is missing in '{text[:60]}'")
