"""A continuous beam's inner reactions from the shears in its spans, given the support moments."""

from marker.questions.derived.bodies import Body, Unknown
from marker.questions.derived.layout import Layout, Member
from marker.questions.derived.planner import Move
from marker.questions.derived.statics import Case


def members_between(layout: Layout, left: str, right: str) -> list[Member]:
    joints = list(layout.joints)
    return list(layout.members[joints.index(left) : joints.index(right)])


def by_span_shears(case: Case, wanted: Unknown) -> None:
    """The last reaction is left alone, since resolving vertically gives it at once."""
    layout, joint = case.equilibrium.layout, wanted.joint
    supports = list(layout.supports)
    others = {Unknown("V", each) for each in supports if each != joint}
    if wanted.kind != "V" or joint not in supports[1:-1] or others <= case.known.keys():
        return
    n = supports.index(joint)
    for left, right in (supports[n - 1 : n + 1], supports[n : n + 2]):
        members = members_between(layout, left, right)
        span = Body("member", frozenset(each.end for each in members[:-1]), frozenset(members))
        far, beside = (left, members[-1]) if right == joint else (right, members[0])
        _solve(case, Unknown("S", joint, beside), span, far)
    _solve(case, wanted, Body("joint", frozenset([joint]), frozenset()), "")


def _solve(case: Case, unknown: Unknown, body: Body, centre: str) -> None:
    """By moments about `centre`, or with none by resolving."""
    equations = case.equilibrium.equations_of(body)
    equation = next(e for e in equations if e.centre == centre and unknown in e.coefficients)
    if unknown not in case.known:
        case.find_all([each for each in equation.coefficients if each != unknown])
        case.take(Move(unknown, equation))
