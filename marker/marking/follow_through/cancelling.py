"""Where terms nearly cancel, the rounding of earlier answers outgrows this one's tolerance."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from marker.marking.follow_through.chance import TOO_LUCKY, luck
from marker.marking.follow_through.finding import BY_LUCK, ROUNDED, TRIVIAL, Finding
from marker.marking.follow_through.routes import Route, Routes
from marker.marking.follow_through.solving import response, root_of
from marker.marking.follow_through.triviality import is_trivial_route
from marker.marking.judges.base import NEAR, Judge
from marker.notation.formulas.chains import terms_of
from marker.questions.graph.state import State

_WIDEST_REACH = 0.04  # of an answer: beyond this, too many numbers would follow
_WITHIN = 0.12  # of an answer: a relation that gives nothing this near is not pursued
_ROUND_OFF = 1e-9
_SMALL = 0.01  # of the question's like quantities
_ONE_FIGURE = 1.5  # what is left of a zero may be typed so much larger than it is
_NEARLY_ZERO = "The right value is zero, and this may be only what rounding leaves of it."


class _Way(NamedTuple):
    """The item's own formula or a relation, with some of the student's answers put in."""

    route: Route
    value: float
    at: Callable[[State], float]
    is_relation: bool


def by_rounding(judge: Judge[Any, Any], typed: Any, routes: Routes) -> Finding | None:
    if not judge.is_numerical or _is_out_of_reach(judge, typed.value, routes):
        return None
    ways = list(_ways(judge, typed.value, routes))
    rounded = [way.value for way in ways if not way.route.wrong]
    if fits := [each for each in rounded if judge.is_close(typed.value, each)]:
        odds = min(luck(typed.value, each, rounded, routes.guesses) for each in fits)
        return ROUNDED._replace(doubt=BY_LUCK) if odds > TOO_LUCKY else ROUNDED
    zero = _of_zero(judge, typed.value, rounded)
    return zero if zero is ROUNDED else _unrounded(judge, typed, routes, ways) or zero


def _is_out_of_reach(judge: Judge[Any, Any], typed: float, routes: Routes) -> bool:
    """A quick test, true of most wrong answers: no route or relation comes near this one."""
    item, reference = judge.id, judge.reference()
    if not abs(typed) < 1e3 * abs(reference) or not typed:
        return False
    for family in routes.families(judge.scheme.sources[item]):
        values = (routes.route(each).state[item] for each in family.main if each)
        if any(abs(typed - v) <= NEAR * abs(v) or judge.is_close(typed, v) for v in values):
            return False
    for relation in judge.scheme.graph.relations_of(item):
        for family in routes.families((relation,)):
            for state in (routes.route(each).state for each in family.main if each):
                if not state[item]:
                    return False
                miss, factor = response(state, item, relation), typed / state[item]
                if not miss(factor * (1 - _WITHIN)) * miss(factor * (1 + _WITHIN)) > 0:
                    return False
    return True


def _ways(judge: Judge[Any, Any], typed: float, routes: Routes) -> Iterator[_Way]:
    item, start = judge.id, judge.reference() + typed / 3 or judge.reference() or 1.0
    for relation in (None, *judge.scheme.graph.relations_of(item)):
        at: Callable[[State], float] = (
            partial(root_of, relation=relation, name=item, start=start)
            if relation
            else lambda state: state[item]
        )
        for family in routes.families((relation,) if relation else judge.scheme.sources[item]):
            for route in (each for each in map(routes.route, family.main) if each.carries):
                if math.isfinite(value := at(route.state)):
                    yield _Way(route, value, at, bool(relation))


def _of_zero(judge: Judge[Any, Any], typed: float, rounded: list[float]) -> Finding | None:
    """A share of zero is no tolerance at all, so the answer is judged beside its like."""
    if judge.rule.tolerance.kind == "absolute":  # the author has said how near is near enough
        return None
    # Only its own terms can show a reference to be round-off: a strain is tiny beside much else.
    state = judge.variant.state()
    if judge.reference() and abs(judge.reference()) > _ROUND_OFF * max(_sizes(state, judge.id)):
        return None
    like = max(_like_sizes(judge), default=0)
    if abs(typed) > _SMALL * like:
        return None
    if abs(typed) <= _ONE_FIGURE * max(map(abs, rounded), default=0) + _ROUND_OFF * like:
        return ROUNDED
    return Finding("correct", 1.0, "This is nearly right.", doubt=_NEARLY_ZERO)


def _like_sizes(judge: Judge[Any, Any]) -> Iterator[float]:
    """Of each step in the item's unit, and of each term in one. A key's items may have nothing
    to do with each other, nor a deflection with a span, so only those that lead to this one count.
    """
    graph, state = judge.scheme.graph, judge.variant.state()
    apart = graph.items.keys() - graph.behind([judge.id, *graph.relations_of(judge.id)])
    item = graph.nodes[judge.id]
    for name, node in graph.nodes.items():
        is_like = (node.unit, node.dimension) == (item.unit, item.dimension) and name not in apart
        if is_like and node.role == "step" and node.terms is None and not node.options:
            yield from _sizes(state, name)


def _sizes(state: State, name: str) -> list[float]:
    """Of a step, and of each term in it."""
    node = state.graph.nodes[name]
    terms = () if node.formula is None or node.code else terms_of(node.formula)
    sizes = state[name], *(state.value(term) for _, term in terms)
    return [abs(each) if math.isfinite(each) else 0.0 for each in sizes]


def _unrounded(
    judge: Judge[Any, Any], typed: Any, routes: Routes, ways: list[_Way]
) -> Finding | None:
    """Wrong answers may have been carried with more figures than were typed."""
    found, rivals = [], [way.value for way in ways if way.route.wrong]
    for route, value, at, is_relation in (way for way in ways if way.route.wrong):
        gap, state = abs(typed.value - value), route.state
        if typed.value and gap > NEAR * abs(value):
            continue
        reach = judge.slack(typed) + sum(
            abs(at(state.altered({name: state[name] + carry.slack})) - value)
            for carry in route.wrong
            for name in carry.changes
            if carry.slack
        )
        if not gap <= reach:
            continue
        reason = f"Follows correctly from {route.basis}"
        solved = route._replace(state=state.altered({judge.id: value})) if is_relation else route
        if not typed.value or is_trivial_route(judge.id, judge.variant, solved):
            found.append(Finding("incorrect", 0, f"{reason}.", doubt=TRIVIAL))
            continue
        is_loose = reach > _WIDEST_REACH * abs(value) or routes.guesses > 1
        odds = luck(typed.value, value, rivals, routes.guesses)
        if odds > TOO_LUCKY and len(route.wrong) > 1:  # enough wrong values will fit anything
            continue
        is_loose |= is_relation and luck(value + reach, value, rivals, routes.guesses) > 1
        share, reason = judge.rule.follow_through, f"{reason}, before it was rounded."
        found.append(Finding("follow_through", share, reason, doubt=BY_LUCK * is_loose))
    return min(found, key=lambda each: (bool(each.doubt), -each.share), default=None)
