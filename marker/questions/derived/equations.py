"""The equations of equilibrium of every free body: in numbers to plan with, and as formulas."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from marker.notation.formulas.expr import Expr, Number
from marker.questions.derived.bodies import Body, Unknown, cuts, free_bodies, moment_at, reactions
from marker.questions.derived.geometry import Direction, Factor, Geometry, axis
from marker.questions.derived.layout import ZERO, Load, Member, Point

_EFFORT = {"whole": 0.9, "joint": 1.0, "part": 1.0, "section": 1.15, "member": 3.0}
_HALF = Factor(1, (), (Number(2),))


class Action(NamedTuple):
    """A force at a point, or with no `way` an anticlockwise couple: `scale` times its size."""

    point: Point
    way: Direction | None
    unknown: Unknown | None = None
    sizes: tuple[Expr, ...] = ()
    scale: Factor = Factor(1)
    load: Load | None = None
    stretch: tuple[str, ...] = ()  # the ends of a spread load, the heavier first


class Term(NamedTuple):
    factor: Factor
    action: Action


@dataclass(frozen=True, eq=False)
class Equation:
    """Moments about a joint, or the forces in one direction, which may be set by a member."""

    body: Body
    centre: str
    way: Direction | None
    member: Member | None
    coefficients: dict[Unknown, float]
    mask: int  # the bits of its unknowns
    effort: float
    is_along: bool = False
    awkwardness: float = 0  # keeps it out of the solution, though a student may still use it


def bits(mask: int) -> Iterator[int]:
    while mask:
        yield (lowest := mask & -mask)
        mask ^= lowest


class Equilibrium:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry, self.layout = geometry, geometry.layout
        self._unknowns, self._loads = cache(self._unknown_actions), cache(self._load_actions)
        self.loads_in, self.terms = cache(self._loads_in), cache(self._terms)
        self.unknowns: dict[int, Unknown] = {}  # by their bits
        self._bits: dict[Unknown, int] = {}

    def mask(self, unknowns: Iterable[Unknown]) -> int:
        found = 0
        for unknown in unknowns:
            if not (bit := self._bits.get(unknown, 0)):
                bit = self._bits[unknown] = 1 << len(self._bits)
                self.unknowns[bit] = unknown
            found |= bit
        return found

    @cached_property
    def equations(self) -> list[Equation]:
        found = (each for body in free_bodies(self.layout) for each in self.equations_of(body))
        return [each for each in found if each.coefficients]

    @cached_property
    def holding(self) -> dict[Unknown, list[Equation]]:
        found: dict[Unknown, list[Equation]] = {}
        for equation in self.equations:
            for unknown in equation.coefficients:
                found.setdefault(unknown, []).append(equation)
        return found

    def _terms(self, equation: Equation, loads: tuple[Load, ...]) -> list[Term]:
        actions = (*self._unknowns(equation.body), *self._loads(equation.body, loads))
        terms = (self.term(equation, action) for action, _ in actions)
        return [term for term in terms if term.factor.sign]

    def term(self, equation: Equation, action: Action) -> Term:
        if action.way is None:
            factor = Factor(equation.way is None)
        elif equation.way is not None:
            factor = self.geometry.component(action.way, equation.way)
        else:
            factor = self.geometry.arm(equation.centre, action.point, action.way)
        return Term(action.scale.times(factor), action)

    def _loads_in(self, loads: tuple[Load, ...]) -> dict[Equation, int]:
        """How many terms these loads put into each equation."""
        on = {body: self._loads(body, loads) for body in {each.body for each in self.equations}}
        return {
            each: sum(bool(self._size(each.centre, each.way, *pair)) for pair in on[each.body])
            for each in self.equations
        }

    def _size(
        self, centre: str, way: Direction | None, action: Action, at: tuple[complex, ...]
    ) -> float:
        """The action's part in an equation, per unit of its size; 0 only if it is always so."""
        if action.way is None:
            return float(way is None)
        (first, second), origin = action.way.numbers, self.geometry.places.get(centre)
        if origin:
            sizes = (
                ((at[0] - origin[0]).conjugate() * first).imag,
                ((at[1] - origin[1]).conjugate() * second).imag,
            )
        else:
            assert way is not None
            sizes = (first / way.numbers[0]).real, (second / way.numbers[1]).real
        return sizes[0] if max(abs(sizes[0]), abs(sizes[1])) > 1e-10 else 0.0

    def equations_of(self, body: Body) -> Iterator[Equation]:
        layout, cut = self.layout, list(cuts(self.layout, body))
        ways: list[tuple[Direction, Member | None]] = [(axis("up"), None), (axis("right"), None)]
        for each in dict.fromkeys(member for member, _, _ in cut):
            if (along := self.geometry.along(each)).is_oblique:
                ways += [(along.normal, each), *[(along, each)] * (not each.is_bar)]
        is_pin = body.kind == "joint" and all(member.is_bar for member, _, _ in cut)
        centres = [] if is_pin else list(body.joints if body.kind == "joint" else layout.joints)
        natural = {*layout.supports} if body.kind == "whole" else {joint for _, joint, _ in cut}
        natural |= {joint for member, _, _ in cut if member.is_bar for joint in member[:2]}
        effort = _EFFORT[body.kind] + 0.6 * (body.kind == "joint" and len(cut) > 1 and not is_pin)
        awkward = self._awkwardness(body, cut)
        oblique = [self.geometry.along(member) for _, member in ways if member]
        are_askew = any(abs((a.numbers[0] / oblique[0].numbers[0]).imag) > 1e-9 for a in oblique)
        actions = self._unknowns(body)
        for centre, way, member in [*(("", *w) for w in ways), *((c, None, None) for c in centres)]:
            found: dict[Unknown, float] = {}
            for action, at in actions:
                assert action.unknown is not None
                size = action.scale.sign * self._size(centre, way, action, at)
                found[action.unknown] = found.get(action.unknown, 0) + size
            found = {unknown: size for unknown, size in found.items() if size}
            extra = 0.5 * (member is not None) + 0.1 * bool(centre)
            extra += 0.8 * (bool(centre) and centre not in natural)
            is_along = member is not None and way == self.geometry.along(member)
            whole = effort + extra + 0.1 * len(found)
            odd = awkward + 2 * (are_askew and member is not None)
            yield Equation(body, centre, way, member, found, self.mask(found), whole, is_along, odd)

    def _awkwardness(self, body: Body, cut: Sequence[tuple[Member, str, bool]]) -> float:
        """Nobody keeps all of a structure but one pin, or a joint's forces when they need not."""
        lost = [joint for joint in self.layout.joints if joint not in body.joints]
        if body.kind == "section":
            return 2.0 * (len(lost) == 1 and len(cut) > 1)
        if body.kind != "part":
            return 0
        if len(lost) == 1 == len(cut) and cut[0][1] in lost:  # it is cut at its very end
            return 2.0 * (self.layout.supports.get(lost[0]) != "fixed")
        return 0.01 * any(joint in body.joints for _, joint, _ in cut)

    def _placed(self, actions: Sequence[Action]) -> list[tuple[Action, tuple[complex, ...]]]:
        return [(action, self.geometry.numbers(action.point)) for action in actions]

    def _unknown_actions(self, body: Body) -> list[tuple[Action, tuple[complex, ...]]]:
        layout, ways = self.layout, {"H": axis("right"), "V": axis("up"), "C": None}
        found = [
            Action(layout.joints[each.joint], ways[each.kind], each)
            for each in reactions(layout)
            if each.joint in body.joints
        ]
        for member, joint, on_start_side in cuts(layout, body):
            point, along = layout.joints[joint], self.geometry.along(member)
            out = along if on_start_side else along.reversed
            if member.is_bar:
                found.append(Action(point, out, Unknown("T", "", member)))
                continue
            found.append(Action(point, out, Unknown("N", joint, member)))
            found.append(Action(point, out.normal.reversed, Unknown("S", joint, member)))
            if joint not in layout.hinges:
                sense = Factor(1 if on_start_side else -1)
                found.append(Action(point, None, moment_at(layout, member, joint), (), sense))
        return self._placed(found)

    def _load_actions(
        self, body: Body, loads: tuple[Load, ...]
    ) -> list[tuple[Action, tuple[complex, ...]]]:
        found: list[Action] = []
        for load in loads:
            if len(load.path) > 1:
                found += self._resultants(body, load)
            elif load.path[0] in body.joints:
                way = None if load.is_couple else axis(load.way)
                sense = Factor(-1 if load.way == "clockwise" else 1)
                found.append(
                    Action(self.layout.joints[load.path[0]], way, None, (load.size,), sense, load)
                )
        return self._placed(found)

    def _resultants(self, body: Body, load: Load) -> Iterator[Action]:
        """One for a uniform load, and for a varying one a triangle at each end."""
        geometry, way = self.geometry, axis(load.way)
        runs = groupby(pairwise(load.path), lambda ends: self.layout.between(*ends) in body.beams)
        for run in (list(pairs) for is_in, pairs in runs if is_in):
            ends = run[0][0], run[-1][1]
            length = geometry.loaded_length(load, *ends)
            shapes = [(ends, Fraction(1, 2), Factor(1))]
            if load.last is not None:
                shapes = [(each, Fraction(1, 3), _HALF) for each in (ends, ends[::-1])]
            for stretch, share, scale in shapes:
                sizes = geometry.intensity(load, stretch[0]), length
                if ZERO not in sizes:
                    point = geometry.share_of_way(stretch[0], stretch[1], share)
                    yield Action(point, way, None, sizes, scale, load, stretch)
