"""Diagnosing a wrong answer as one slip in the item's working."""

import math
from collections.abc import Collection
from typing import Any

from marker.marking.diagnosis.edits import COMMON
from marker.marking.diagnosis.suspects import Suspect, Suspects, Working
from marker.marking.diagnosis.wording import cause_of, name_of
from marker.marking.follow_through.chance import TOO_LUCKY, luck
from marker.marking.follow_through.finding import BY_LUCK, Finding, penalised
from marker.marking.follow_through.routes import Route, Routes
from marker.marking.judges.base import Judge
from marker.questions.graph.state import Change, Changes, State

_NEAR = 0.015  # another rounding of the earlier answers might bring a value this near into line
_WHOLE_POINT = 3  # in working with so few quantities, as wL/2, any slip is the whole point
_MOST_CONFIRMED = 12  # formulas compared in full


def diagnose(
    judge: Judge[Any, Any], typed: Any, routes: Routes, charged: Collection[str]
) -> Finding | None:
    route = routes.own(judge.scheme.graph.ancestors[judge.id])
    changes = routes.wrong_values()
    formulas = {
        name: own.formula if isinstance(own := changes.get(name), Change) else right
        for name, right in judge.variant.formulas.items()
    }
    suspects = _working(judge, routes, changes).suspects(route.state, formulas)
    if not suspects.all:
        return None
    value = judge.value(typed)
    values = suspects.values(route.state) if value else []
    if value:
        low, high = sorted((value * (1 - _NEAR), value * (1 + _NEAR)))
        near = [place for place, each in enumerate(values) if low <= each <= high]
    else:  # an equation has no one value to go by
        common = (place for place, each in enumerate(suspects.all) if each.edit.rarity == COMMON)
        near = list(common) if value is None else []
    fitting = [
        place
        for place in near[: None if judge.is_numerical else _MOST_CONFIRMED]
        if _fits(judge, typed, suspects.change(place), routes, route)
    ]
    if not fitting:
        return None
    finding = _finding(judge, suspects, [suspects.all[place] for place in fitting], route, charged)
    if value and judge.is_numerical:
        rarity = suspects.all[fitting[0]].edit.rarity
        rivals = (v for v, s in zip(values, suspects.all, strict=True) if s.edit.rarity <= rarity)
        odds = luck(value, values[fitting[0]], rivals, routes.guesses)
        if odds > TOO_LUCKY:
            return None
        if odds > 1 and finding.share:
            return finding._replace(doubt=BY_LUCK)
    return finding


def _working(judge: Judge[Any, Any], routes: Routes, wrong: Changes) -> Working:
    """A right formula is worked again when numbers are put into it, so it may slip there too."""
    graph = judge.scheme.graph
    known = frozenset(
        name
        for name in graph.ancestors[judge.id]
        if name in wrong
        or (name in routes.answered and not (judge.is_numerical and graph.nodes[name].terms))
    )
    key, cache = ("working", judge.id, known), judge.scheme.route_cache
    if key not in cache:
        cache[key] = Working(graph, judge.id, known)
    working: Working = cache[key]
    return working


def _fits(
    judge: Judge[Any, Any], typed: Any, changes: Changes, routes: Routes, route: Route
) -> bool:
    """With the student's earlier answers as typed, or as they were before rounding."""
    unrounded = {name: to for carry in route.wrong for name, to in carry.changes.items()}
    states: list[State] = [route.state]
    if judge.is_numerical and unrounded != route.state.changes:
        states.append(routes.state(unrounded))
    return any(
        judge.fits_exactly(typed, slipped := state.altered(changes))
        and not math.isclose(slipped[judge.id], state[judge.id])
        for state in states
    )


def _finding(
    judge: Judge[Any, Any],
    suspects: Suspects,
    fitting: list[Suspect],
    route: Route,
    charged: Collection[str],
) -> Finding:
    graph, rule = judge.scheme.graph, judge.rule
    repeated = [each for each in fitting if name_of(each.edit, each.step) in charged]
    first = (repeated or fitting)[0]
    causes = list(
        dict.fromkeys(cause_of(s.edit, graph, s.step, judge.id) for s in [first, *fitting])
    )
    if repeated:
        reason = f"Follows from your earlier slip, which is charged once: {causes[0]}."
        return Finding("follow_through", rule.follow_through, reason)
    share = 0.0
    if rule.diagnosis_credit and suspects.size > _WHOLE_POINT:
        share = min(rule.slip or 0, max(0, 1 - first.edit.spoils / suspects.size))
    reason = f"This is what you get if {', or if '.join(causes[:2])}.{route.allowed_for}"
    share *= rule.follow_through if route.wrong else 1
    return penalised(share, reason, name_of(first.edit, first.step), is_slip=True, cause=causes[0])
