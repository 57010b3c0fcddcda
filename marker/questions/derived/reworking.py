"""An item's formula again, for each other way in which the steps behind it may be worked."""

import math
from functools import cache

from marker.notation.formulas.expr import Expr, Name, names_in, replace_names
from marker.notation.formulas.functions import compile_formula
from marker.questions.authoring.draws import chance
from marker.questions.derived.writer import Writer
from marker.questions.graph.model import is_arithmetic

_ERROR = 0.01  # the most by which an earlier answer is put out


class _WithErrors(dict[str, float]):
    """Every step's value when all the answers so far are a little out, each by its own share."""

    def __init__(self, writer: Writer) -> None:
        self._writer = writer

    def __missing__(self, name: str) -> float:
        formula, right = self._writer.definition(name), self._writer.samples.nudged[0]
        if formula is not None and is_arithmetic(formula):
            value = compile_formula(formula)(self)
        else:
            error = _ERROR * math.sin(chance("error", name) % 10**6) * self._writer.is_item(name)
            value = right[name] * (1 + error)
        self[name] = value
        return value


def reworked(writer: Writer, step: Name) -> list[Expr]:
    """Only those that pass on the errors of earlier answers in a way of their own."""
    behind, unasked = [step.name], {}
    for name in behind:
        formula = writer.definition(name)
        if name not in unasked and formula is not None and is_arithmetic(formula):
            unasked[name] = formula
            behind += names_in(formula)
    ways = {name: writer.other_ways[name] for name in unasked if name in writer.other_ways}
    if not ways:
        return []

    def by(choice: object) -> Expr:
        @cache
        def written_out(leaf: Name) -> Expr:
            if leaf.name not in unasked:
                return leaf
            own = unasked[leaf.name]
            formula = replace_names(ways.get(leaf.name, {}).get(choice, own), written_out)
            return leaf if formula == own else formula

        return written_out(step)

    state = _WithErrors(writer)
    seen, found = [state[step.name]], []
    for formula in map(by, dict.fromkeys(choice for each in ways.values() for choice in each)):
        value = compile_formula(formula)(state)
        if not any(math.isclose(value, each, rel_tol=1e-9, abs_tol=1e-14) for each in seen):
            seen.append(value)
            found.append(formula)
    return found
