"""The single slips that can be made in a formula."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

from marker.notation.errors import NotationError
from marker.notation.formulas.chains import Signed, factors_of, product_of, sum_of, terms_of
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf
from marker.questions.graph.model import Graph
from marker.questions.graph.naming import noun_for

COMMON, LESS_COMMON, RARE = 0, 1, 2
_N_AND_MM = {"length": 1e-3, "mass": 1e3}  # the base units in which a force is in newtons
_CONFUSED = {
    "sin": ("cos", "tan"),
    "cos": ("sin",),
    "tan": ("sin",),
    "ln": ("log10",),
    "log10": ("ln",),
    "max": ("min",),
    "min": ("max",),
}


class Edit(NamedTuple):
    """`kind` picks the words, and `subjects` go into them."""

    kind: str
    subjects: tuple[Expr, ...]
    rarity: int = COMMON
    spoils: int = 1  # how many of the formula's quantities it touches


Edited = tuple[Expr, Edit]


def size(expr: Expr) -> int:
    """How many quantities and numbers go into a formula, not counting plain powers."""
    if isinstance(expr, Call) and expr.arguments:
        is_plain_power = expr.function == "^" and isinstance(expr.arguments[1], Number)
        return sum(map(size, expr.arguments[: 1 if is_plain_power else None]))
    return int(not isinstance(expr, UnitOf))


@dataclass(frozen=True)
class Editor:
    """`data` are the quantities that one might be taken for another.

    A slip that breaks the dimensions gives a number that depends on the units in use, so where
    the answer `is_numerical` it is tried in each likely set.
    """

    graph: Graph
    data: Sequence[str]
    is_numerical: bool

    def edits(self, expr: Expr) -> Iterator[Edited]:
        if isinstance(expr, Name):
            yield from self.misreadings(expr)
        elif isinstance(expr, Call) and expr.function in ("+", "-"):
            yield from self._in_sum(terms_of(expr))
        elif isinstance(expr, Call) and expr.function in ("*", "/"):
            yield from self._in_product(expr, factors_of(expr))
        elif isinstance(expr, Call) and expr.arguments:
            yield from self._of_function(expr)
            for place, argument in enumerate(expr.arguments):
                for edited, edit in self.edits(argument):
                    arguments = (*expr.arguments[:place], edited, *expr.arguments[place + 1 :])
                    yield Call(expr.function, arguments), edit

    def misreadings(self, name: Name) -> Iterator[Edited]:
        """The wrong values that may be put in for one quantity."""
        node = self.graph.nodes[name.name]
        if name.name not in self.data:
            return
        noun = noun_for(self.graph, name.name)
        is_radius, is_diameter = noun == "radius", noun in ("diameter", "bore")
        yield (
            2 * name,
            Edit("diameter" if is_radius else "doubled", (name,), RARE * (not is_radius)),
        )
        yield (
            name / 2,
            Edit("radius" if is_diameter else "halved", (name,), RARE * (not is_diameter)),
        )
        if self.is_numerical and node.unit.text:
            for system in dict.fromkeys((1.0, self._size(name, _N_AND_MM))):
                if not math.isclose(system, node.unit.factor):
                    yield name * (system / node.unit.factor), Edit("unconverted", (name,))
        for other in self.data:
            if other != name.name and self.graph.nodes[other].dimension == node.dimension:
                rarity = LESS_COMMON if node.dimension and node.dimension.powers else RARE
                yield Name(other), Edit("swapped", (name, Name(other)), rarity)

    def _in_sum(self, terms: list[Signed]) -> Iterator[Edited]:
        for place, (sign, term) in enumerate(terms):
            before, after = terms[:place], terms[place + 1 :]
            yield sum_of(before + after), Edit("term_left_out", (term,), spoils=size(term))
            kind = "subtracted" if sign > 0 else "added"
            yield sum_of([*before, (-sign, term), *after]), Edit(kind, (term,), int(not place))
            for edited, edit in self.edits(term):
                yield sum_of([*before, (sign, edited), *after]), edit
            if size(term) > 1:
                for factor, kind in ((2, "term_doubled"), (0.5, "term_halved")):
                    edited = sum_of([*before, (sign, factor * term), *after])
                    yield edited, Edit(kind, (term,), LESS_COMMON)

    def _in_product(self, whole: Expr, factors: list[Signed]) -> Iterator[Edited]:
        for place, (sign, factor) in enumerate(factors):
            if isinstance(factor, UnitOf) or factor == Number(1):
                continue
            for edited, edit in self._of_factor(factor, divides=sign < 0):
                if edit.subjects == (factor,) and isinstance(factor, Number):
                    edit = edit._replace(subjects=(factor, whole))
                yield product_of([*factors[:place], (sign, edited), *factors[place + 1 :]]), edit
        for (i, (up, top)), (j, (down, bottom)) in permutations(enumerate(factors), 2):
            if up > down and self._are_alike(top, bottom):
                turned = [(-s if k in (i, j) else s, f) for k, (s, f) in enumerate(factors)]
                yield product_of(turned), Edit("upside_down", (top / bottom,))
        if any(sign < 0 for sign, _ in factors):
            for rarity, one in self._ones(whole):
                yield one * one / whole, Edit("upside_down", (whole,), rarity, size(whole))

    def _are_alike(self, a: Expr, b: Expr) -> bool:
        if not (isinstance(a, Name) and isinstance(b, Name)):
            return False
        return self.graph.nodes[a.name].dimension == self.graph.nodes[b.name].dimension

    def _of_factor(self, factor: Expr, divides: bool) -> Iterator[Edited]:
        for rarity, one in self._ones(factor):
            kind = "divisor_left_out" if divides else "factor_left_out"
            yield one, Edit(kind, (factor,), rarity, size(factor))
            kind = "multiplied" if divides else "divided"
            yield one * one / factor, Edit(kind, (factor,), rarity + isinstance(factor, Number))
            if isinstance(factor, Name):
                yield factor * factor / one, Edit("squared", (factor,), RARE)
        if isinstance(factor, Number) and isinstance(factor.value, int):
            halved = [factor.value // 2] if factor.value % 2 == 0 and factor.value > 2 else []
            for other in (*halved, 2 * factor.value):
                yield Number(other), Edit("constant", (factor, Number(other)), LESS_COMMON)
            for other in {2, 3, 4} - {factor.value, *halved} if factor.value <= 4 else ():
                yield Number(other), Edit("constant", (factor, Number(other)), RARE)
        yield from self.edits(factor)

    def _of_function(self, expr: Call) -> Iterator[Edited]:
        inner, *others = expr.arguments
        for other in _CONFUSED.get(expr.function, ()):
            edited = Call(other, expr.arguments)
            yield edited, Edit("function", (Name(expr.function), Name(other)))
        if expr.function == "neg":
            yield inner, Edit("minus_left_out", (inner,))
        elif expr.function == "atan2":
            yield Call("atan2", expr.arguments[::-1]), Edit("upside_down", (inner / others[0],))
        elif expr.function == "sqrt":
            for rarity, one in self._ones(expr):
                yield inner / one, Edit("root_left_out", (inner,), rarity)
        elif expr.function == "^" and isinstance(power := others[0], Number):
            for wrong in {1, power.value - 1, power.value + 1} - {0, power.value}:
                for rarity, one in self._ones(inner):
                    edit = Edit(
                        "power", (inner, power, Number(wrong)), rarity + (wrong > power.value)
                    )
                    yield inner ** Number(wrong) * one ** (power.value - wrong), edit
        elif expr.function == "^":
            yield inner, Edit("power_left_out", (inner, others[0]), spoils=size(others[0]))

    def _ones(self, expr: Expr) -> Iterator[tuple[int, Expr]]:
        """One of the unit that `expr` was worked in, in SI, for each likely unit."""
        sizes = {1.0: COMMON}
        if self.is_numerical:
            sizes[self._size(expr, _N_AND_MM)] = COMMON
            if (
                isinstance(expr, Name)
                and (unit := self.graph.nodes[expr.name].unit).dimension.powers
            ):
                sizes.setdefault(unit.factor, LESS_COMMON)
        return ((rarity, Number(1 if one == 1 else one)) for one, rarity in sizes.items())

    def _size(self, expr: Expr, system: dict[str, float]) -> float:
        try:
            found = dimension_of(expr, lambda name: self.graph.nodes[name].dimension, {})
        except NotationError:
            return 1.0
        powers = found.powers if found else ()
        return float(f"{math.prod(system.get(base, 1.0) ** float(p) for base, p in powers):.12g}")
