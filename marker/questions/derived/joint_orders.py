"""A truss's bar forces by each likely order of its joints, for a table in which they are not asked.

After a wrong reaction the truss is not in equilibrium, so the forces depend on the order.
"""

from functools import cache

from marker.notation.formulas.expr import Expr
from marker.questions.derived.bodies import Unknown, reactions
from marker.questions.derived.equations import Equation
from marker.questions.derived.layout import ZERO, Member
from marker.questions.derived.statics import Case

Forces = dict[Unknown, Expr]


class JointOrders:
    """A student works from one end as far as some joint, and then from the other end."""

    def __init__(self, case: Case) -> None:
        self._case, self._solved = case, cache(self._by_equation)
        places = {joint: at[0] for joint, at in case.equilibrium.geometry.places.items()}
        self._joints = sorted(places, key=lambda joint: (places[joint].real, places[joint].imag))
        self._equations: dict[str, list[Equation]] = {joint: [] for joint in places}
        for equation in case.equilibrium.equations:
            if equation.body.kind == "joint":
                self._equations[min(equation.body.joints)].append(equation)

    def tensions(self) -> dict[object, dict[Member, Expr]]:
        """For each choice, the bars that it reaches. A last bar may be resolved either way."""
        case, given = self._case, self._given()
        choices: dict[object, dict[Member, Expr]] = {}
        for way in (1, -1):
            for end in (1, -1):
                forces, order = given, self._joints[::end]
                for n in range(len(order)):
                    rest = forces
                    while more := self._next_joint(rest, order[::-1], way):
                        rest = more
                    choices["order", way, end, n] = {
                        bar: rest[unknown]
                        for bar in case.equilibrium.layout.bars
                        if (unknown := Unknown("T", "", bar)) in rest
                    }
                    forces = self._next_joint(forces, order, way) or forces
        return choices

    def _given(self) -> Forces:
        """The reactions, the answers, and whatever needs more than statics."""
        case = self._case
        held = reactions(case.equilibrium.layout)
        return case.granted | dict(zip(held, case.values(held), strict=True)) | case.answers

    def _next_joint(self, forces: Forces, order: list[str], way: int) -> Forces | None:
        for joint in order:
            equations = self._equations[joint]
            if 0 < len({u for each in equations for u in each.coefficients} - forces.keys()) <= 2:
                found = dict(forces)
                for equation in 2 * [*equations[:2][::way], *equations[2:]]:
                    if len(new := equation.coefficients.keys() - found.keys()) == 1:
                        known = tuple((u, found[u]) for u in equation.coefficients if u in found)
                        found[min(new)] = self._solved(min(new), equation, known)
                if len(found) > len(forces):
                    return found
        return None

    def _by_equation(
        self, bar: Unknown, equation: Equation, known: tuple[tuple[Unknown, Expr], ...]
    ) -> Expr:
        case = self._case
        formula = case.alone(bar, case.equilibrium.terms(equation, case.loads), dict(known))
        return formula if formula == ZERO else case.writer.other_way(formula, case.powers(bar))
