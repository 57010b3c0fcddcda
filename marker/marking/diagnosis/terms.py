"""Part marks for the terms of a formula that are right."""

import math
from collections.abc import Sequence
from itertools import product
from typing import Any

from marker.marking.follow_through.finding import Finding, penalised
from marker.marking.follow_through.routes import Routes
from marker.marking.judges.base import Judge
from marker.marking.judges.slips import SOME_TERMS
from marker.notation.formulas.chains import terms_of
from marker.notation.formulas.expr import Call, Expr, Number
from marker.notation.formulas.functions import compile_formula
from marker.questions.graph.state import State

_MOST_TERMS = 64
Values = list[float]  # of one term, at each point


def right_terms(judge: Judge[Any, Any], typed: Any, routes: Routes) -> Finding | None:
    """Like terms are gathered first, so the way in which either is arranged does not matter."""
    rule, points = judge.rule, judge.points()
    if not (points and rule.slip and rule.diagnosis_credit) or judge.value(typed) is None:
        return None
    route = routes.own(judge.scheme.graph.ancestors[judge.id])
    expected = judge.expected(route.state) if route.wrong else judge.reference()
    if len(expanded := _expanded(expected)) < 2:
        return None
    states = [judge.variant.state(point) for point in ({}, *points)]
    wanted, given = _gathered(expanded, states), _gathered(_expanded(typed), states)
    right = sum(any(all(map(judge.is_close, own, term)) for own in given) for term in wanted)
    count = max(len(wanted), len(given))
    if not right or len(wanted) < 2:
        return None
    reason = SOME_TERMS.student
    if right < len(wanted):
        reason = f"{right} of the {len(wanted)} terms {'is' if right == 1 else 'are'} right."
    elif right < count:
        reason = "The terms that should be there are right, but another should not be there."
    share = min(rule.slip, right / count) * (rule.follow_through if route.wrong else 1)
    return penalised(share, reason + route.allowed_for, SOME_TERMS.name, is_slip=True)


def _expanded(expr: Expr) -> list[Expr]:
    """The terms, with brackets multiplied out. A denominator stays whole."""
    if not isinstance(expr, Call):
        return [expr]
    match expr.function, expr.arguments:
        case "+" | "-", _:
            found = [t if s > 0 else -t for s, part in terms_of(expr) for t in _expanded(part)]
        case "neg", (inner,):
            found = [-term for term in _expanded(inner)]
        case "*", (left, right):
            found = [a * b for a, b in product(_expanded(left), _expanded(right))]
        case "/", (top, bottom):
            found = [term / bottom for term in _expanded(top)]
        case "^", (base, Number(2)):
            found = _expanded(base * base)
        case _:
            found = [expr]
    return found if len(found) <= _MOST_TERMS else [expr]


def _gathered(terms: Sequence[Expr], states: Sequence[State]) -> list[Values]:
    groups: list[tuple[Values, Values]] = []  # the first term of each kind, and the sum of them
    for term in terms:
        values = list(map(compile_formula(term), states))
        total = next((total for first, total in groups if _in_proportion(first, values)), None)
        if total is not None:
            total[:] = [a + b for a, b in zip(total, values, strict=True)]
        elif any(values):
            groups.append((values, values.copy()))
    return [total for first, total in groups if math.hypot(*total) > 1e-9 * math.hypot(*first)]


def _in_proportion(a: Values, b: Values) -> bool:
    along = sum(x * y for x, y in zip(a, b, strict=True))
    return math.isclose(abs(along), math.hypot(*a) * math.hypot(*b), rel_tol=1e-12)
