"""The forces at a cut from either side of it, for working in which they are not asked.

After a wrong reaction the two sides disagree, and a student may have taken either. A choice says
which side is taken at each cut. It has the same key in every step, so that one student's choices
run through all of an item's working.
"""

from collections.abc import Mapping
from functools import cache

from marker.notation.formulas.expr import Expr
from marker.questions.derived.bodies import Body, Unknown, moment_at, side_of
from marker.questions.derived.equations import Equation
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import ZERO, Member
from marker.questions.derived.products import Ends
from marker.questions.derived.statics import Case


class Sides:
    """The near side of a cut is the one with the first joint."""

    def __init__(self, case: Case) -> None:
        self._case, self._layout = case, case.equilibrium.layout
        self._force = cache(self._found)

    def end_moments(
        self, own: Mapping[Member, Ends], may_mix: bool = True
    ) -> dict[object, dict[Member, Ends]]:
        """For each choice, what stands for the solution's `own` moments.

        A student works from the near end as far as some place, and from the far end beyond it,
        writing either each member's moment as a formula or each joint's as a value. Or else they
        differ at one joint from the solution, or from the side that they take at all the others.
        Unless they `may_mix`, they work from one end throughout.
        """
        if not self._case.writer.has_items:
            return {}
        members = sorted(self._layout.beams, key=lambda m: len(self._body(m, m.start, True).beams))
        joints = list(dict.fromkeys(j for m in members for j in self._outwards(m)))
        choices: dict[object, dict[Member, Ends]] = {}
        for n in range(len(members) + 1) if may_mix else (0, len(members)):
            choices["members", n] = {
                m: (self._force("M", m, m.start, is_near), self._force("M", m, m.end, is_near))
                for m in own
                for is_near in [m in members[:n]]
            }
        by_joint = [{j: j in joints[:n] for j in joints} for n in range(len(joints) + 1)]
        by_joint += [{j: is_near} for j in joints for is_near in (True, False)]
        by_joint += [{j: (j == odd) == s for j in joints} for odd in joints for s in (True, False)]
        for n, sides in enumerate(by_joint if may_mix else ()):
            choices["joints", n] = {
                m: (self._at(m, m.start, first, sides), self._at(m, m.end, last, sides))
                for m, (first, last) in own.items()
            }
        return choices

    def at_end(self, member: Member, joint: str) -> dict[object, tuple[Expr, Expr]]:
        """For each choice, the moment and the shear at one end of a member."""
        return {
            is_near: (
                self._force("M", member, joint, is_near),
                self._force("S", member, joint, is_near),
            )
            for is_near in (True, False)
            if self._case.writer.has_items
        }

    def _at(self, member: Member, joint: str, own: Expr, sides: Mapping[str, bool]) -> Expr:
        is_settled = own == ZERO or moment_at(self._layout, member, joint) in self._case.answers
        if is_settled or joint not in sides:
            return own
        return self._force("M", member, joint, sides[joint])

    def _keeps_start(self, member: Member, is_near: bool) -> bool:
        beyond, _ = side_of(self._layout, member, member.end)
        return is_near != (next(iter(self._layout.joints)) in beyond)

    def _outwards(self, member: Member) -> tuple[str, ...]:
        return member[:2] if self._keeps_start(member, True) else member[1::-1]

    def _body(self, member: Member, joint: str, is_near: bool) -> Body:
        kept = member.start if self._keeps_start(member, is_near) else member.end
        joints, beams = side_of(self._layout, member, kept)
        return Body("part", joints, beams if joint == kept else beams | {member})

    def _found(self, kind: str, member: Member, joint: str, is_near: bool) -> Expr:
        case, equilibrium = self._case, self._case.equilibrium
        unknown, centre, way = moment_at(self._layout, member, joint), joint, None
        if kind == "S":
            unknown, centre = Unknown(kind, joint, member), ""
            way = equilibrium.geometry.along(member).normal.reversed
        equation = Equation(self._body(member, joint, is_near), centre, way, None, {}, 0, 0)
        terms = [t for t in equilibrium.terms(equation, case.loads) if t.action.unknown != unknown]
        others = [term.action.unknown for term in terms if term.action.unknown]
        values = dict(zip(others, case.values(others), strict=True)) | case.answers
        sign = Factor(-1 if self._keeps_start(member, is_near) else 1)
        formula = total([sign.of(case.sum_of(terms, values))])
        return formula if formula == ZERO else case.writer.other_way(formula, case.powers(unknown))
