"""The sum of virtual work as a student may take it, after a wrong reaction or force.

Every hand method for a movement comes to this sum. Macaulay's takes each moment from one end, and
its two conditions are the two reactions that hold the unit load.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import combinations

from marker.notation.formulas.expr import Expr
from marker.questions.derived import products
from marker.questions.derived.bodies import Unknown, reactions
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.joint_orders import JointOrders
from marker.questions.derived.layout import ZERO, Layout, Member
from marker.questions.derived.products import Ends
from marker.questions.derived.reworking import WithErrors
from marker.questions.derived.sides import Sides
from marker.questions.derived.statics import Case

Terms = list[tuple[Member, Expr]]


class OtherWork:
    """The real forces for each of a student's choices, and their work on a unit case."""

    def __init__(self, real: Case) -> None:
        self._real, self._layout = real, real.equilibrium.layout
        self._integral, self._sides = cache(self._along), Sides(real)

    def terms(self, unit: Case, may_mix: bool = True) -> dict[object, Terms]:
        """For each choice, the work in each member that the unit case strains."""
        real, layout, is_idle = self._real, self._layout, self._real.writer.is_idle
        if not real.writer.has_items:
            return {}
        virtual = {bar: t for bar, t in unit.tensions(layout.bars).items() if not is_idle(t)}
        own, length = real.tensions(virtual), real.equilibrium.geometry.length
        powers = 1 - unit.per[0], 1 - unit.per[1]
        arms = {bar: real.writer.other_way(t * length(bar), powers) for bar, t in virtual.items()}

        def in_bars(forces: Mapping[Member, Expr]) -> Terms:
            return [
                (bar, total([Factor(1).of(forces.get(bar, own[bar]), arms[bar])])) for bar in own
            ]

        if layout.kind == "truss":
            return {key: in_bars(forces) for key, forces in JointOrders(real).tensions().items()}
        moments = unit.end_moments(layout.beams, shown=False)
        bent = {member: m for member, m in moments.items() if not all(map(is_idle, m))}
        return {
            key: [*in_bars({}), *((each, self._integral(each, M[each], bent[each])) for each in M)]
            for key, M in self._sides.end_moments(
                real.end_moments(bent, shown=False), may_mix
            ).items()
        }

    def _along(self, member: Member, M: Ends, m: Ends) -> Expr:
        length, load = self._real.equilibrium.geometry.length(member), self._real.load_on(member)
        parts = products.straight(length, M, m), products.curved(length, load, m)
        return total((1, part.formula) for part in parts)


def with_likely_reactions(case: Case) -> Iterator[Case]:
    """Reactions that are not asked may be found as in the solution, afresh, or from those that are.

    Only the cases that pass on errors in a way of their own are given.
    """
    held = reactions(case.equilibrium.layout)
    fresh = replace(case, known=case.granted, unseen={})
    afresh = dict(zip(held, fresh.values(held), strict=True))
    errors = WithErrors(case.writer)
    for known in (case.known, afresh, _by_resolving(case)):
        other = replace(case, known=case.granted | known | case.answers, unseen={})
        if errors.is_new(*other.values(held)):
            yield other


def _by_resolving(case: Case) -> dict[Unknown, Expr]:
    found: dict[Unknown, Expr] = {}
    for equation in case.equilibrium.equations:
        new = list(equation.coefficients.keys() - case.answers.keys())
        if equation.body.kind == "whole" and equation.way is not None and len(new) == 1:
            terms = case.equilibrium.terms(equation, case.loads)
            formula = case.alone(new[0], terms, case.answers)
            found[new[0]] = formula if formula == ZERO else case.node(new[0], formula)
    return found


def beam_releases(layout: Layout) -> Iterator[list[Unknown]]:
    """The reactions that a unit case may leave out. Any two will hold a beam with no hinge."""
    held = [each for each in reactions(layout) if each.kind != "H"]
    for pair in combinations(held, 2):
        if any(each.kind == "V" for each in pair):
            yield [each for each in held if each not in pair]
