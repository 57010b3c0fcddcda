"""Follow-through by a route that the question's own steps do not take.

Most other routes (the other free body, an invariant, scaling an earlier answer) amount to the
same problem with one value changed. So does one slip in something that was not asked. Both are
found by solving for the hidden value that gave an earlier wrong answer. The rest need a relation.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from marker.marking.follow_through.chance import TOO_LUCKY, luck
from marker.marking.follow_through.finding import BY_LUCK, Finding
from marker.marking.follow_through.routes import Error, Route, Routes
from marker.marking.follow_through.solving import factor_for, pins, response, scaled
from marker.marking.follow_through.triviality import is_trivial
from marker.marking.judges.base import CARRY_LIMIT, Judge
from marker.notation.quantities.rounding import number_text
from marker.questions.graph.naming import called
from marker.questions.graph.state import Change, Changes, State


class Inference(NamedTuple):
    """The node `name`, `factor` times its right value, would give an earlier wrong answer."""

    error: Error
    name: str
    factor: float

    def factor_at(self, point: Changes, routes: Routes) -> float:
        """Behind a formula, the value need not be the same multiple of the right one everywhere."""
        return (
            _factor(self.error, self.name, routes, point)
            if self.error.judge.points()
            else self.factor
        )

    def words(self, state: State) -> str:
        graph = state.graph
        node, what = graph.nodes[self.name], called(graph, self.name)
        if not graph.behind((self.name,)).isdisjoint(graph.symbols):
            return f"the same value for {what} as your answer {self.error.where} did"
        value = f"{number_text(state[self.name] / node.unit.factor, 3)} {node.unit.pretty}".strip()
        if node.dimension != node.unit.dimension:  # a step that is never shown has no unit
            return f"the same value for {what} as your answer {self.error.where} did"
        return f"taking {what} as {value}, as your answer {self.error.where} did"


def inferences(routes: Routes, sources: tuple[str, ...]) -> Iterator[Inference]:
    """Each value behind `sources` that would explain an earlier error, the likeliest first."""
    for error in reversed(routes.errors):
        for name in routes.scheme.shared_inputs(error.judge.id, sources):
            if name not in error.factors:
                error.factors[name] = _factor(error, name, routes)
            if not math.isnan(error.factors[name]):
                yield Inference(error, name, error.factors[name])


def other_errors(own: Changes, name: str, routes: Routes) -> list[State]:
    """The student's other errors: without those that follow from this value, then with them."""
    found = [routes.state(_apart_from(own, name, routes))]
    if len(own) - len(found[0].changes) > 1:  # one of them is the error that it explains
        found.append(routes.state({each: to for each, to in own.items() if each != name}))
    return found


def _apart_from(changes: Changes, name: str, routes: Routes) -> dict[str, float | Change]:
    follows = routes.scheme.graph.affected((name,))
    return {each: to for each, to in changes.items() if each not in follows}


def _factor(error: Error, name: str, routes: Routes, point: Changes | None = None) -> float:
    """NaN unless the value can be believed."""
    state = routes.state({**_apart_from(error.own, name, routes), **(point or {})})
    wanted = error.judge.value_at(error.typed, state)
    factor = factor_for(state, name, error.judge.id, wanted) if state[name] else math.nan
    return factor if _is_credible(factor, state.graph.nodes[name].role == "given") else math.nan


def _is_credible(factor: float, is_given: bool) -> bool:
    """A value that is far out makes the rest trivial, unless it is a slip in units or in sign."""
    if not math.isfinite(factor) or abs(factor) < 1e-13 or abs(factor - 1) < 1e-3:
        return False
    decades = math.log10(abs(factor))
    if abs(decades - round(decades)) < 0.004:
        return True
    return abs(decades) <= math.log10(CARRY_LIMIT) and (factor > 0 or not is_given)


class _Candidate(NamedTuple):
    """`at` gives the state that leads to `value`, or its like at another point of a formula."""

    value: float
    at: Callable[[Changes], State]
    words: Callable[[State], str]
    is_pinned: Callable[[], bool] = lambda: True  # slow, so asked only if some value is close
    is_relation: bool = False


def other_route(judge: Judge[Any, Any], typed: Any, routes: Routes) -> Finding | None:
    if not routes.errors or not (value := judge.value(typed)):
        return None
    candidates = [*_by_relation(judge, value, routes), *_by_hidden_value(judge, routes)]
    if not any(judge.is_close(value, each.value) for each in candidates):
        return None
    candidates = [each for each in candidates if each.is_pinned()]
    values, found = [each.value for each in candidates], []
    for candidate in candidates:
        if judge.is_close(value, candidate.value) and _holds(judge, typed, candidate):
            odds = luck(value, candidate.value, values, routes.guesses) * judge.is_numerical
            # However many ways there are, one who took a way exactly must not lose by that.
            is_exact = abs(value - candidate.value) <= judge.slack(typed)
            if odds <= TOO_LUCKY or (candidate.is_relation and is_exact):
                reason = f"This follows from {candidate.words(candidate.at({}))}."
                share = judge.rule.follow_through
                found.append(Finding("follow_through", share, reason, doubt=BY_LUCK * (odds > 1)))
            if odds <= 1:
                return found[-1]
    return found[0] if found else None


def _holds(judge: Judge[Any, Any], typed: Any, candidate: _Candidate) -> bool:
    return all(
        judge.is_close(
            judge.value_at(typed, judge.variant.state(point)), candidate.at(point)[judge.id]
        )
        for point in judge.points()
    ) and not is_trivial(judge.id, judge.variant, candidate.at({}), is_guess=False)


def _by_hidden_value(judge: Judge[Any, Any], routes: Routes) -> Iterator[_Candidate]:
    def at(inference: Inference, base: State, point: Changes) -> State:
        factor = inference.factor_at(point, routes) if point else inference.factor
        return scaled(routes.state({**base.changes, **point}), inference.name, factor)

    own, bases = routes.wrong_values(), {}
    for inference in inferences(routes, (judge.id,)):
        if inference.name not in bases:
            bases[inference.name] = other_errors(own, inference.name, routes)
        for base in bases[inference.name]:
            value = response(base, inference.name, judge.id)(inference.factor)
            yield _Candidate(value, partial(at, inference, base), inference.words)


def _by_relation(judge: Judge[Any, Any], value: float, routes: Routes) -> Iterator[_Candidate]:
    """Only earlier answers are carried, so two answers never prop each other up."""

    def at(relation: str, route: Route, point: Changes) -> State:
        state = routes.state({**route.state.changes, **point}) if point else route.state
        if judge.is_numerical and abs(state[judge.id]) < 1e-9 * abs(value):  # 0 cannot be scaled
            state = state.altered({judge.id: value})
            return scaled(state, judge.id, factor_for(state, judge.id, relation, 0, 1.001))
        start = 1.001 * value / route.state[judge.id] if route.state[judge.id] else 1
        return scaled(state, judge.id, factor_for(state, judge.id, relation, 0, start))

    def words(route: Route, _: State) -> str:
        return route.basis

    for relation in judge.scheme.graph.relations_of(judge.id):
        for family in routes.families((relation,)):
            for route in (each for each in map(routes.route, family.main) if each.wrong):
                solved = partial(at, relation, route)
                state = solved({})
                is_pinned = partial(pins, state, relation, judge.id)
                yield _Candidate(state[judge.id], solved, partial(words, route), is_pinned, True)
