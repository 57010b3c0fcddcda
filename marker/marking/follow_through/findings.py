"""What explains an answer: in order, the reference, follow-through, a mistake or a slip."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from marker.marking.follow_through.routes import Family, Route, Routes
from marker.marking.judges.base import Judge
from marker.marking.judges.kinds import DiagramJudge
from marker.marking.result import TIE, Status
from marker.questions.graph.state import State
from marker.questions.rubrics.rubric import Mistake


class Finding(NamedTuple):
    status: Status
    share: float  # of the item's marks
    reason: str
    name: str = ""
    mistakes: tuple[Mistake, ...] = ()
    is_slip: bool = False

    @property
    def accepted(self) -> bool:
        return self.status in ("correct", "follow_through")


CORRECT = Finding("correct", 1.0, "Correct.")


def penalised(share: float, reason: str, name: str, **details: Any) -> Finding:
    return Finding("partial" if share else "incorrect", share, reason, name, **details)


def explain(
    judge: Judge[Any, Any], typed: Any, routes: Routes, charged: Collection[str]
) -> Finding | None:
    """`charged` names the mistakes that this student has already lost marks for."""
    if judge.matches(typed, judge.reference()):
        return CORRECT
    if isinstance(judge, DiagramJudge):
        return _diagram(judge, typed, charged)
    families = []
    for family in routes.families(judge.scheme.sources[judge.id]):
        families.append(family)
        for method in (None, *judge.rule.other_methods):
            if route := _fitting(judge, typed, routes, family, method):
                if not route.wrong:
                    return CORRECT
                reason = f"Follows correctly from {_basis(route)}."
                return Finding("follow_through", judge.rule.follow_through, reason)
    inherited = [m for m in judge.scheme.inherited[judge.id] if m.name not in charged]
    for mistakes in (judge.rule.mistakes, inherited):
        for family in families if mistakes else ():
            found = [(m, r) for m in mistakes if (r := _fitting(judge, typed, routes, family, m))]
            if found:
                return _mistakes(judge, [mistake for mistake, _ in found], found[0][1], charged)
    if judge.rule.slip is None:
        return None
    for family in families:
        for route in map(routes.route, family.main):
            if slip := judge.slip(typed, route.state):
                share = judge.rule.slip * _carried_share(judge, route)
                return penalised(share, slip.student + _also(route), slip.name, is_slip=True)
    return None


def _fitting(
    judge: Judge[Any, Any], typed: Any, routes: Routes, family: Family, mistake: Mistake | None
) -> Route | None:
    """The route of a family by which the right formula, or a mistake, gives the answer."""
    near = False
    for subsets in family:
        for subset in subsets:
            route = routes.route(subset)
            state, wrong_formula = _applied(judge, route, mistake)
            if judge.may_be_near(typed, state, wrong_formula):
                near = True
                if (subset or mistake) and judge.fits(typed, state, wrong_formula):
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
    judge: Judge[Any, Any], found: Sequence[Mistake], route: Route | None, charged: Collection[str]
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
        share, reason = share * _carried_share(judge, route), reason + _also(route)
    return penalised(share, reason, TIE.join(m.name for m in found), mistakes=tuple(found))


def _diagram(judge: DiagramJudge, typed: int, charged: Collection[str]) -> Finding | None:
    mistake = judge.scheme.mistake(judge.id, judge.variant.options[judge.id][typed])
    return None if mistake is None else _mistakes(judge, [mistake], None, charged)


def _carried_share(judge: Judge[Any, Any], route: Route) -> float:
    return judge.rule.follow_through if route.wrong else 1.0


def _basis(route: Route) -> str:
    return " and ".join(dict.fromkeys(carry.words for carry in route.wrong))


def _also(route: Route) -> str:
    return f" This allows for {_basis(route)}." if route.wrong else ""
