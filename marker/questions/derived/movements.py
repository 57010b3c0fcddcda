"""Deflections and rotations: by Macaulay's method, or by a unit load."""

from collections.abc import Collection, Iterable, Iterator
from math import factorial
from typing import NamedTuple

from marker.notation.formulas.chains import Signed, sum_of
from marker.notation.formulas.expr import Expr, Name, Number, call
from marker.questions.derived.bodies import Unknown, reactions
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import AXES, HOLDS, ONE, ZERO, Layout, Load, Way
from marker.questions.derived.other_work import OtherWork, with_likely_reactions
from marker.questions.derived.statics import Case
from marker.questions.derived.virtual_work import Work, draw_unit_case, is_uniform, stiffness_of
from marker.questions.derived.writer import FORCE, MOMENT
from marker.questions.graph.model import AuthorError

_UNIT_LOADS = {
    "down": "load downwards",
    "right": "load to the right",
    "clockwise": "clockwise couple",
}
_UNCANCELLED: object = "as written"  # terms that rightly cancel do not, after an error


class Movement(NamedTuple):
    joint: str
    way: Way  # down, right or clockwise

    @property
    def is_turn(self) -> bool:
        return self.way == "clockwise"

    def is_held(self, layout: Layout) -> bool:
        reaction = {"down": "V", "right": "H", "clockwise": "C"}[self.way]
        return self.joint in layout.supports and reaction in HOLDS[layout.supports[self.joint]]

    @property
    def latex(self) -> str:
        letter = {"down": r"\delta", "right": "u", "clockwise": r"\theta"}[self.way]
        return f"{letter}_{{{self.joint}}}"

    @property
    def unit(self) -> str:
        return "rad" if self.is_turn else "mm"


def _unit_case(case: Case, wanted: Movement, released: Collection[Unknown]) -> Case:
    load, per = Load((wanted.joint,), wanted.way, ONE), MOMENT if wanted.is_turn else FORCE
    return case.other((load,), dict.fromkeys(released, ZERO), "", per)


def by_other_methods(
    case: Case, wanted: Movement, releases: Iterable[Collection[Unknown]]
) -> Iterator[Expr]:
    """The movement from the student's own forces, whichever method the solution takes."""
    units = [_unit_case(case, wanted, each) for each in releases] if case.answers else []
    if not units:
        return
    may_mix = len(units) == 1  # or there would be so many ways that any guess might fit one
    for work in map(OtherWork, with_likely_reactions(case)):
        for terms in dict.fromkeys(
            tuple(t) for u in units for t in work.terms(u, may_mix).values()
        ):
            parts = ((term, stiffness_of(member, "a movement")) for member, term in terms)
            yield total((1, term / stiffness) for term, stiffness in parts if term != ZERO)


def by_unit_load(case: Case, wanted: Movement, released: Collection[Unknown]) -> Name:
    """The unit load needs only to be in equilibrium, so it is put on the `released` structure."""
    writer, layout = case.writer, case.equilibrium.layout
    unit = _unit_case(case, wanted, released)
    lead = f"Use virtual work, with a unit {_UNIT_LOADS[wanted.way]} at {wanted.joint}."
    if released:
        lead += " Any forces that balance it will do, so leave out the redundants."
    draw_unit_case(unit, lead)
    work = Work(case, unit, "a movement")
    shared = (stiffness_of(layout.members[0], "a movement"),) if work.is_uniform else ()
    scale = Factor(1, (), shared)
    say = work.how if work.formula != ZERO else "Nothing that the unit load stresses is strained."
    formula = writer.without_noise(total([scale.of(work.formula)]))
    # `by_other_methods` has these for a determinate structure, but only some for any other.
    others = ({_UNCANCELLED: work.formula} | (work.other_ways() if released else {})).items()
    name = writer.step(wanted.latex, formula, wanted.unit, say)
    work.note_mistakes(name, scale)
    writer.other_ways[name.name] = {choice: total([scale.of(each)]) for choice, each in others}
    return name


class _Bracket(NamedTuple):
    """A term of the hogging moment: sign × size × <x - joint>^power / power!."""

    sign: int
    size: Expr
    joint: str
    power: int


def _in_order(terms: list[Signed]) -> Expr:
    """The sum, with its terms as they come along the beam."""
    kept = [(sign, term) for sign, term in terms if sign and term != ZERO]
    return sum_of(kept) if kept else ZERO


class Macaulay:
    """The deflected shape of a uniform level beam with no hinge, written once for all its items."""

    def __init__(self, case: Case) -> None:
        self._case, self._writer = case, case.writer
        layout = self._layout = case.equilibrium.layout
        if not self.suits(case):
            raise AuthorError(
                "Macaulay's method is for a uniform level beam with no hinge. Use 'unit load'."
            )
        self._EI = stiffness_of(layout.members[0], "a movement")
        self._joints = list(layout.joints)
        self._brackets = sorted(self._terms(), key=lambda each: self._joints.index(each.joint))
        self._slope: Expr = ZERO
        self._offset: Expr = ZERO
        self._write()

    @staticmethod
    def suits(case: Case) -> bool:
        layout = case.equilibrium.layout
        return layout.kind == "beam" and not layout.hinges and is_uniform(layout)

    def find(self, wanted: Movement) -> Name:
        whole = self._at(wanted.joint, 1 if wanted.is_turn else 2)
        formula, scale = self._writer.without_noise(whole), Factor(1, (), (self._EI,))
        x = self._writer.value(self._x(wanted.joint), (0, 1))
        prime = "'" if wanted.is_turn else ""
        say = f"At {wanted.joint}, $x$ is {x}. Put that in $EIv{prime}$."
        name = self._writer.step(wanted.latex, total([scale.of(formula)]), wanted.unit, say, 1.5)
        self._writer.other_ways[name.name] = {_UNCANCELLED: total([scale.of(whole)])}
        return name

    def _terms(self) -> Iterator[_Bracket]:
        geometry, last = self._case.equilibrium.geometry, self._joints[-1]
        held = [each for each in reactions(self._layout) if each.kind != "H" and each.joint != last]
        for each, size in zip(held, self._reactions(held), strict=True):
            yield (
                _Bracket(-1, size, each.joint, 1)
                if each.kind == "V"
                else _Bracket(1, size, each.joint, 0)
            )
        for load in self._layout.loads:
            start, *others = sorted((load.path[0], load.path[-1]), key=self._joints.index)
            down = -AXES.get(load.way, (0, 0))[1]
            if load.is_couple:
                yield _Bracket(-1 if load.way == "clockwise" else 1, load.size, start, 0)
            elif len(load.path) == 1:
                yield _Bracket(down, load.size, start, 1)
            else:
                w1, w2 = (geometry.intensity(load, joint) for joint in (start, *others))
                yield from (_Bracket(down, w1, start, 2), _Bracket(-down, w2, others[0], 2))
                if w1 != w2:
                    rise = total([(1, w2), (-1, w1)])
                    sign = 1 if geometry.samples.values(rise)[0] > 0 else -1
                    rate = total([(sign, w2), (-sign, w1)]) / geometry.distance(start, others[0])
                    yield from (
                        _Bracket(sign * down, rate, start, 3),
                        _Bracket(-sign * down, rate, others[0], 3),
                    )

    def _reactions(self, held: list[Unknown]) -> list[Expr]:
        case = self._case
        return list(map(case.find, held)) if case.shortcut else case.find_all(held, drawn=True)

    def _x(self, joint: str) -> Expr:
        return (
            ZERO
            if joint == self._joints[0]
            else self._case.equilibrium.geometry.distance(self._joints[0], joint)
        )

    def _sum(self, reach: dict[str, Expr], times: int) -> list[Signed]:
        """The brackets integrated so many `times`, each with its argument in `reach`."""
        terms = []
        for sign, size, joint, power in self._brackets:
            if joint in reach:
                n = power + times
                is_bare = n == 0 and joint == self._joints[0]
                above = () if is_bare else (reach[joint] if n == 1 else reach[joint] ** n,)
                terms.append(Factor(sign, above, (Number(factorial(n)),) * (n > 1)).of(size))
        return terms

    def _at(self, joint: str, times: int) -> Expr:
        distance = self._case.equilibrium.geometry.distance
        reach = {each: distance(each, joint) for each in self._joints[: self._joints.index(joint)]}
        constants = (
            [(1, self._slope)]
            if times == 1
            else [Factor(1).of(self._slope, self._x(joint)), (1, self._offset)]
        )
        return _in_order([*self._sum(reach, times), *constants])

    def _write(self) -> None:
        writer, first = self._writer, self._joints[0]
        x, A, B = map(writer.letter, ("x", "c_1", "c_2"))
        reach = {j: x if j == first else call("max", x - self._x(j), 0) for j in self._joints[:-1]}
        has_brackets = any(each.joint in self._joints[1:-1] for each in self._brackets)
        note = " A bracket counts only where it is positive." if has_brackets else ""
        writer.q.explain(
            f"Use Macaulay's method, with $x$ measured from {first} and the deflection $v$ "
            f"downwards. Write $EIv'' = -M$, and integrate twice.{note}"
        )
        writer.equation("EIv''", _in_order(self._sum(reach, 0)))
        writer.equation("EIv'", _in_order([*self._sum(reach, 1), (1, A)]))
        writer.equation("EIv", _in_order([*self._sum(reach, 2), (1, A * x), (1, B)]))
        writer.effort += 2
        held = [joint for joint, hold in self._layout.supports.items() if hold != "wall roller"]
        wall = next((joint for joint in held if self._layout.supports[joint] == "fixed"), "")
        if wall == first:
            writer.q.explain(f"The beam is built in at {first}, so $c_1$ and $c_2$ are both zero.")
            return
        anchor = wall or held[0]
        if wall:
            slope, say = total([(-1, self._at(wall, 1))]), f"The slope is zero at {wall}."
        else:
            gap = self._case.equilibrium.geometry.distance(held[0], held[1])
            rise = total([(1, self._at(held[0], 2)), (-1, self._at(held[1], 2))])
            slope = total([Factor(1, (), (gap,)).of(rise)])
            say = f"There is no deflection at {held[0]} or at {held[1]}. "
            if anchor == first:
                say += "The first makes $c_2$ zero, and the second gives:"
            else:
                say += "Subtract one condition from the other."
        self._slope = writer.step("c_1", slope, (1, 2), say)
        if anchor != first:
            offset = total([(-1, self._at(anchor, 2))])
            self._offset = writer.step(
                "c_2", offset, (1, 3), f"The deflection is zero at {anchor}."
            )
