"""A truss's bar forces by each likely order of its joints, for a table in which they are not asked.

After a wrong reaction the truss is not in equilibrium, so the forces depend on the order.
"""

from functools import cache, reduce
from operator import or_
from typing import NamedTuple

from marker.notation.formulas.expr import Expr
from marker.questions.derived.bodies import Unknown, reactions
from marker.questions.derived.equations import Equation, bits
from marker.questions.derived.layout import ZERO, Member
from marker.questions.derived.reworking import WithErrors
from marker.questions.derived.statics import Case


class _Forces(NamedTuple):
    """Those in hand, by their bits."""

    mask: int
    values: dict[int, Expr]


class _Joint(NamedTuple):
    mask: int
    equations: list[Equation]  # up, across, and then normal to each sloping bar


class JointOrders:
    """A student works from one end as far as some joint, and then from the other end."""

    def __init__(self, case: Case) -> None:
        self._case, self._solved = case, cache(self._by_equation)
        self._errors, self._nodes = WithErrors(case.writer), dict[tuple[int, str], Expr]()
        places = case.equilibrium.geometry.places
        own: dict[str, list[Equation]] = {
            joint: []
            for joint in sorted(places, key=lambda j: (places[j][0].real, places[j][0].imag))
        }
        for equation in case.equilibrium.equations:
            if equation.body.kind == "joint":
                own[min(equation.body.joints)].append(equation)
        self._joints = [_Joint(reduce(or_, (e.mask for e in each)), each) for each in own.values()]

    def tensions(self) -> dict[object, dict[Member, Expr]]:
        """For each choice, the bars that it reaches. A last bar may be resolved either way."""
        equilibrium, given = self._case.equilibrium, self._given()
        bars = {equilibrium.mask([Unknown("T", "", bar)]): bar for bar in equilibrium.layout.bars}
        distinct: dict[tuple[Expr | None, ...], object] = {}
        for way in (1, -1):
            for end in (1, -1):
                forces, order = given, self._joints[::end]
                for n in range(len(order)):
                    rest = forces
                    while more := self._next_joint(rest, order[::-1], way):
                        rest = more
                    distinct.setdefault(tuple(map(rest.values.get, bars)), ("order", way, end, n))
                    forces = self._next_joint(forces, order, way) or forces
        return {
            choice: {bar: t for bar, t in zip(bars.values(), found, strict=True) if t is not None}
            for found, choice in distinct.items()
        }

    def _given(self) -> _Forces:
        """The reactions, the answers, and whatever needs more than statics."""
        case, mask = self._case, self._case.equilibrium.mask
        held = reactions(case.equilibrium.layout)
        known = case.granted | dict(zip(held, case.values(held), strict=True)) | case.answers
        return _Forces(mask(known), {mask([each]): value for each, value in known.items()})

    def _next_joint(self, forces: _Forces, order: list[_Joint], way: int) -> _Forces | None:
        for joint, equations in order:
            if 0 < (joint & ~forces.mask).bit_count() <= 2:
                mask, values = forces.mask, dict(forces.values)
                for equation in 2 * [*equations[:2][::way], *equations[2:]]:
                    if (new := equation.mask & ~mask).bit_count() == 1:
                        known = tuple(values[each] for each in bits(equation.mask & mask))
                        values[new], mask = self._solved(new, equation, known), mask | new
                if mask != forces.mask:
                    return _Forces(mask, values)
        return None

    def _by_equation(self, bit: int, equation: Equation, known: tuple[Expr, ...]) -> Expr:
        """One step serves all the equations that pass on the errors alike."""
        case, unknowns = self._case, self._case.equilibrium.unknowns
        others = dict(zip(map(unknowns.__getitem__, bits(equation.mask ^ bit)), known, strict=True))
        formula = case.alone(unknowns[bit], case.equilibrium.terms(equation, case.loads), others)
        key = bit, f"{self._errors.value(formula):.9e}"
        if key not in self._nodes and formula != ZERO:
            self._nodes[key] = case.writer.other_way(formula, case.powers(unknowns[bit]))
        return self._nodes.get(key, ZERO)
