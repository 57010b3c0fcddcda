"""Explaining an answer. The steps of `explain` are the order in which marks are decided."""

from collections.abc import Callable, Sequence, Set
from functools import partial
from typing import Any

from marker.marking.diagnosis.search import diagnose
from marker.marking.diagnosis.terms import right_terms
from marker.marking.follow_through.cancelling import by_rounding
from marker.marking.follow_through.chance import share_of_tolerance
from marker.marking.follow_through.finding import BY_LUCK, CORRECT, TRIVIAL, Finding, penalised
from marker.marking.follow_through.other_routes import other_route
from marker.marking.follow_through.routes import Family, Route, Routes
from marker.marking.follow_through.triviality import is_trivial_route
from marker.marking.follow_through.working import right_method
from marker.marking.judges.base import Judge
from marker.marking.judges.kinds import ChoiceJudge, DiagramJudge
from marker.marking.judges.slips import ARITHMETIC
from marker.marking.result import TIE, Answer
from marker.notation.formulas.expr import Expr
from marker.notation.parsing.working import read_working
from marker.questions.graph.state import State
from marker.questions.rubrics.rubric import Mistake


def explain(
    judge: Judge[Any, Any], typed: Any, routes: Routes, charged: Set[str], answer: Answer
) -> Finding | None:
    """`charged` names the mistakes that this student has already lost marks for."""
    if isinstance(judge, DiagramJudge):
        return _diagram(judge, typed, routes, charged)
    if found := by_own_steps(judge, typed, routes):
        is_loose = found.accepted and found.doubt == BY_LUCK
        return (_sure(by_rounding(judge, typed, routes)) if is_loose else None) or found
    if isinstance(judge, ChoiceJudge):
        return _known_mistake(judge, typed, routes, charged)
    lucky = other_route(judge, typed, routes)
    if lucky and not lucky.doubt:
        return lucky
    return (
        _by_working(judge, typed, routes, answer)
        or _sure(unrounded := by_rounding(judge, typed, routes))
        or _repeated(known := _known_mistake(judge, typed, routes, charged))
        or lucky
        or known
        or unrounded
        or _general_slip(judge, typed, routes)
        or _unlisted_slip(judge, typed, routes, charged)
    )


def _repeated(finding: Finding | None) -> Finding | None:
    return finding if finding and finding.accepted else None


def _sure(finding: Finding | None) -> Finding | None:
    return finding if finding and not finding.doubt else None


def by_own_steps(judge: Judge[Any, Any], typed: Any, routes: Routes) -> Finding | None:
    """The reference, or what the question's methods give from the student's earlier answers."""
    if judge.matches(typed, judge.reference()):
        return CORRECT
    return _closely(partial(_carried, judge, typed, routes), judge, routes)


def _closely(
    search: Callable[[float], Finding | None], judge: Judge[Any, Any], routes: Routes
) -> Finding | None:
    """What a search finds within the tolerance, with a doubt if it fits too loosely to trust."""
    found, share = search(1), share_of_tolerance(routes.guesses)
    if found is None or found.status == "correct" or share == 1 or not judge.is_numerical:
        return found
    return search(share) or found._replace(doubt=BY_LUCK * bool(found.share) or found.doubt)


def _carried(judge: Judge[Any, Any], typed: Any, routes: Routes, within: float) -> Finding | None:
    trivial = None
    for family in routes.families(judge.scheme.sources[judge.id]):
        for method in (None, *judge.rule.other_methods):
            if route := _fitting(judge, typed, routes, family, method, within):
                if not route.wrong:
                    return CORRECT
                reason = f"Follows correctly from {route.basis}."
                if not is_trivial_route(judge.id, judge.variant, route):
                    return Finding("follow_through", judge.rule.follow_through, reason)
                trivial = Finding("incorrect", 0, reason, doubt=TRIVIAL)
    return trivial


def _by_working(
    judge: Judge[Any, Any], typed: Any, routes: Routes, answer: Answer
) -> Finding | None:
    """Only the first and last sides count, so that a long chain cannot hedge its bets."""
    graph = judge.scheme.graph
    is_worked = "=" in answer.typed or answer.working
    if not is_worked and not routes.errors:
        return None
    letters = (*graph.symbols, *(graph.nodes[judge.id].terms or ()))
    sides: list[list[Expr]] = [[typed]]  # a formula with no other side is its own working
    if is_worked or judge.is_numerical:
        sides = read_working(answer.working, letters, "en") or read_working(
            answer.typed, letters, judge.locale(answer)
        )
    slip = None
    for side in sides[:1] + sides[1:][-2:]:
        for working, scale, instead in judge.workings(typed, side):
            found = None if instead is None else by_own_steps(judge, instead, routes)
            found = found or right_method(judge, working, scale, routes)
            if found and instead is None:
                return found
            if found and found.accepted and judge.rule.slip is not None:
                share, name = judge.rule.slip * found.share, ARITHMETIC.name
                slip = penalised(share, ARITHMETIC.student, name, is_slip=True, doubt=found.doubt)
    return slip


def _known_mistake(
    judge: Judge[Any, Any], typed: Any, routes: Routes, charged: Set[str]
) -> Finding | None:
    inherited = [m for m in judge.scheme.inherited[judge.id] if m.name not in charged]

    def search(within: float) -> Finding | None:
        for mistakes in (judge.rule.mistakes, inherited):
            for family in routes.families(judge.scheme.sources[judge.id]) if mistakes else ():
                fits = ((m, _fitting(judge, typed, routes, family, m, within)) for m in mistakes)
                if found := [(mistake, route) for mistake, route in fits if route]:
                    return _mistakes(judge, [m for m, _ in found], found[0][1], charged)
        return None

    return _closely(search, judge, routes)


def _general_slip(judge: Judge[Any, Any], typed: Any, routes: Routes) -> Finding | None:
    if judge.rule.slip is None:
        return None
    for family in routes.families(judge.scheme.sources[judge.id]):
        for route in map(routes.route, family.main):
            if slip := judge.slip(typed, route.state):
                share = judge.rule.slip * _carried_share(judge, route)
                return penalised(share, slip.student + route.allowed_for, slip.name, is_slip=True)
    return None


def _unlisted_slip(
    judge: Judge[Any, Any], typed: Any, routes: Routes, charged: Set[str]
) -> Finding | None:
    """A diagnosis says more than a count of right terms, but the better credit is given."""
    if not judge.scheme.needs[judge.id].isdisjoint(routes.dropped):
        return None  # a zero that is not carried would come back as a term left out
    slip, terms = diagnose(judge, typed, routes, charged), right_terms(judge, typed, routes)
    if slip and terms and terms.share > slip.share:
        return slip._replace(status=terms.status, share=terms.share)
    return slip or terms


def _fitting(
    judge: Judge[Any, Any],
    typed: Any,
    routes: Routes,
    family: Family,
    mistake: Mistake | None,
    within: float,
) -> Route | None:
    """The route of a family by which the right formula, or a mistake, gives the answer."""
    near = False
    for subsets in family:
        for subset in subsets:
            route = routes.route(subset)
            state, wrong_formula = _applied(judge, route, mistake)
            if judge.may_be_near(typed, state, wrong_formula):
                near = True
                if (subset or mistake) and judge.fits_within(typed, state, wrong_formula, within):
                    return route
        if not near:
            break
    return None


def _applied(
    judge: Judge[Any, Any], route: Route, mistake: Mistake | None
) -> tuple[State, Mistake | None]:
    """The state with a mistake's wrong values in it, and the mistake if it is a wrong formula."""
    if mistake is None or mistake.formula is not None:
        return route.state, mistake
    return judge.variant.state({**route.state.changes, **mistake.changes}), None


def mistaken(judge: Judge[Any, Any], route: Route, mistake: Mistake) -> Any:
    """The answer that a mistake gives on top of a route."""
    return judge.expected(*_applied(judge, route, mistake))


def _mistakes(
    judge: Judge[Any, Any], found: Sequence[Mistake], route: Route | None, charged: Set[str]
) -> Finding:
    if repeated := [mistake for mistake in found if mistake.name in charged]:
        reason = f"Follows from your earlier mistake, which is charged once. {repeated[0].student}"
        return Finding("follow_through", judge.rule.follow_through, reason)
    reason = found[0].student
    if len(found) > 1:
        reason = "More than one mistake gives this answer. " + " Or: ".join(
            m.student for m in found
        )
    share = max(mistake.credit for mistake in found)
    if route is not None:
        share, reason = share * _carried_share(judge, route), reason + route.allowed_for
    return penalised(share, reason, TIE.join(m.name for m in found), mistakes=tuple(found))


def _diagram(judge: DiagramJudge, typed: int, routes: Routes, charged: Set[str]) -> Finding | None:
    if judge.matches(typed, judge.reference()):
        return CORRECT
    mistake = judge.scheme.mistake(judge.id, judge.variant.options[judge.id][typed])
    if mistake is None:
        return None
    parts = mistake.parts or (mistake,)
    earlier = {part.name: _shown_earlier(judge, part, routes) for part in parts}
    new = [part for part in parts if part.name not in charged and not earlier[part.name]]
    if not new and (where := next(filter(None, earlier.values()), "")):
        reason = f"This is the diagram that goes with your answer {where}."
        if charged.isdisjoint(earlier):
            return Finding("follow_through", judge.rule.follow_through, reason)
    if len(new) < 2:
        return _mistakes(judge, new or parts, None, charged)
    name = TIE.join(part.name for part in parts)
    return penalised(mistake.credit, mistake.student, name, mistakes=parts)


def _shown_earlier(judge: DiagramJudge, mistake: Mistake, routes: Routes) -> str:
    """Where an earlier wrong answer has the very values from which a wrong diagram is drawn."""
    if not mistake.changes:
        return ""
    state = judge.variant.state(mistake.changes)
    return next((e.where for e in routes.errors if e.judge.fits(e.typed, state, None)), "")


def _carried_share(judge: Judge[Any, Any], route: Route) -> float:
    return judge.rule.follow_through if route.wrong else 1.0
