"""Whether a student's own values have taken the work out of a step."""

import math
from collections.abc import Iterable, Iterator

from marker.marking.follow_through.routes import Route
from marker.notation.formulas.expr import Call, Expr, Name, names_in
from marker.notation.formulas.functions import FUNCTIONS
from marker.questions.graph.model import is_arithmetic
from marker.questions.graph.state import State
from marker.questions.graph.variant import Variant

_NOISE = 1e-6
_SAME = 3e-4


def is_trivial_route(item: str, variant: Variant, route: Route) -> bool:
    is_guess = any(carry.is_guess for carry in route.carries)
    is_copied = any(carry.is_copied for carry in route.carries)
    return is_copied or is_trivial(item, variant, route.state, is_guess)


def is_trivial(item: str, variant: Variant, state: State, is_guess: bool) -> bool:
    """Whether something falls out that would not with the right values.

    A term vanishes, a ratio is 1, or the result is 0, 1 or just half of a datum, as it is for
    anyone who assumes symmetry. Where the state rests on a guess, a result that is already on the
    page counts too; otherwise that is coincidence.

    A known mistake may itself set a step to zero. That is held against the student only if the
    result is then zero, which could as well have been written with no work at all.
    """
    graph = variant.graph
    if graph.nodes[item].options or graph.items[item].equation:
        return False
    fair = variant.state({n: 0.0 for n in state.changes if n not in graph.items and not state[n]})
    if abs(state[item]) < _NOISE * abs(variant.values[item]):
        return True
    if graph.nodes[item].terms is None:
        if not graph.nodes[item].unit.text and _same(state[item], 1) and not _same(fair[item], 1):
            return True
        if repeats(item, graph.givens, state, fair, share=0.5):
            return True
        on_the_page = (*graph.givens, *(name for name in state.changes if name in graph.items))
        if is_guess and repeats(item, on_the_page, state, fair):
            return True
    return any(_falls_out(part, state, fair) for part in _parts(Name(item), state, set()))


def repeats(item: str, others: Iterable[str], state: State, fair: State, share: float = 1) -> bool:
    """Whether the item is that share of another quantity of its kind, and rightly is not."""
    nodes = state.graph.nodes
    if not nodes[item].unit.text and state[item] % 1 == 0:  # small whole numbers often coincide
        return False
    return any(
        _same(state[item], share * state[other])
        and not _same(abs(fair[item]), share * abs(fair[other]))
        for other in others
        if other in nodes  # a diagram has no value
        if nodes[other].dimension == nodes[item].dimension and not nodes[other].options
    )


def _same(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=_SAME)


def _falls_out(part: Call, state: State, fair: State) -> bool:
    if part.function != "/":
        return abs(state.value(part)) < _NOISE * abs(fair.value(part))
    top, bottom = (state.graph.nodes[name] for name in names_in(part))
    alike = top.dimension == bottom.dimension
    one = 1 if alike else top.unit.factor / bottom.unit.factor  # the same figures, as printed
    return _same(state.value(part), one) and not _same(fair.value(part), one)


def _parts(expr: Expr, state: State, seen: set[str]) -> Iterator[Call]:
    """The sums, and the ratios of two quantities, that are worked out on the way to a result."""
    nodes = state.graph.nodes
    if isinstance(expr, Name) and expr.name not in seen and expr.name not in state.changes:
        seen.add(expr.name)
        formula = nodes[expr.name].formula
        if formula is not None and not nodes[expr.name].code and is_arithmetic(formula):
            yield from _parts(formula, state, seen)
    if isinstance(expr, Call) and expr.function == "select":
        index, cases = state.value(expr.arguments[0]), expr.arguments[1:]
        yield from _parts(cases[round(index)], state, seen) if 0 <= index < len(cases) else ()
    # Which side of a load a point lies on may rightly change, and switch a term off.
    elif isinstance(expr, Call) and not FUNCTIONS[expr.function].switches:
        is_ratio = expr.function == "/" and len({*expr.arguments}) == 2
        if expr.function in ("+", "-") or (
            is_ratio and all(isinstance(a, Name) for a in expr.arguments)
        ):
            yield expr
        for argument in expr.arguments:
            yield from _parts(argument, state, seen)
