"""An item's formula again, for each other way in which the steps behind it may be worked."""

import math
from collections.abc import Iterable
from functools import cache, partial

from marker.notation.formulas.expr import Expr, Name, names_in, replace_names
from marker.notation.formulas.functions import compile_formula
from marker.questions.authoring.draws import chance
from marker.questions.derived.writer import Writer
from marker.questions.graph.model import is_arithmetic

_same = partial(math.isclose, rel_tol=1e-9, abs_tol=1e-14)
_ERROR = 0.01  # the most by which an earlier answer is put out


class WithErrors(dict[str, float]):
    """Every step's value when all the answers so far are a little out, each by its own share."""

    def __init__(self, writer: Writer) -> None:
        self._writer = writer
        self._seen: list[list[float]] = []

    def value(self, formula: Expr) -> float:
        return compile_formula(formula)(self)

    def is_new(self, *formulas: Expr) -> bool:
        """Whether these pass on the errors otherwise than any that were asked about before."""
        values = list(map(self.value, formulas))
        if any(all(map(_same, values, each)) for each in self._seen):
            return False
        self._seen.append(values)
        return True

    def __missing__(self, name: str) -> float:
        formula, right = self._writer.definition(name), self._writer.samples.nudged[0]
        if formula is not None and is_arithmetic(formula):
            value = self.value(formula)
        else:
            error = _ERROR * math.sin(chance("error", name) % 10**6) * self._writer.is_item(name)
            value = right[name] * (1 + error)
        self[name] = value
        return value


def reworked(writer: Writer, step: Name) -> list[Expr]:
    """For each choice that a student has in the steps that are not asked."""
    behind, unasked = [step.name], {}
    for name in behind:
        formula = writer.definition(name)
        if name not in unasked and formula is not None and is_arithmetic(formula):
            unasked[name] = formula
            behind += names_in(formula)
    ways = {name: writer.other_ways[name] for name in unasked if name in writer.other_ways}

    def by(choice: object) -> Expr:
        @cache
        def written_out(leaf: Name) -> Expr:
            if leaf.name not in unasked:
                return leaf
            own = unasked[leaf.name]
            formula = replace_names(ways.get(leaf.name, {}).get(choice, own), written_out)
            return leaf if formula == own else formula

        return written_out(step)

    choices = dict.fromkeys(choice for each in ways.values() for choice in each)
    return [formula for formula in map(by, choices) if formula != step]


def tie(writer: Writer, item: Name, others: Iterable[Expr]) -> None:
    """Make a relation of each formula that passes on earlier errors in a way of its own."""
    errors = WithErrors(writer)
    errors.is_new(writer.formula_of(item))
    for other in filter(errors.is_new, others):
        writer.relation(item, other)
