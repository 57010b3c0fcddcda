"""A structure's members as separate spans, each with the loads that fall on it.

Written once for numbers and for symbols: an `Arithmetic` supplies what differs.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, cmp_to_key
from itertools import zip_longest
from typing import NamedTuple

from marker.solver.errors import SolverError
from marker.solver.piecewise import ROUNDING, Piecewise, Polynomial, shifted
from marker.solver.results import MemberForces, MemberMovement
from marker.solver.scalar import Scalar
from marker.solver.structure import (
    RIGID,
    Bar,
    Beam,
    Couple,
    Distributed,
    Extension,
    Member,
    Path,
    PointLoad,
    SelfWeight,
    Structure,
    Temperature,
    name_of,
)


class Arithmetic:
    """Arithmetic in floats."""

    def number(self, value: Scalar, what: str) -> Scalar:
        """One datum, checked."""
        try:
            number = float(value)
        except (TypeError, ValueError):
            raise SolverError(
                f"{what} must be a number, but is {value}; for symbols use solve_exactly"
            ) from None
        if not math.isfinite(number):
            raise SolverError(f"{what} must be finite, but is {number}")
        return number

    def distance(self, dx: Scalar, dy: Scalar) -> Scalar:
        """The length of a vector."""
        return math.hypot(dx, dy)

    def sign(self, value: Scalar, size: Scalar) -> int:
        """-1, 0 or 1, where 0 includes the rounding error on something of this `size`."""
        return 0 if abs(value) <= 10 * ROUNDING * size else 1 if value > 0 else -1

    def positive(self, value: Scalar, what: str) -> Scalar:
        """A stiffness or a strength, checked."""
        number = self.number(value, what)
        if self.sign(number, 0) <= 0:
            raise SolverError(f"{what} must be positive, but is {value}")
        return number


FLOATS = Arithmetic()


class _Step(NamedTuple):
    """What a load adds to the tension and the moment beyond `at`, in powers of the distance."""

    at: Scalar
    axial: Polynomial
    moment: Polynomial


@dataclass
class Span:
    """One member. `per_EA` and `per_EI` are 0 where it is rigid and None where not given."""

    member: Member
    length: Scalar
    cos: Scalar
    sin: Scalar
    per_EA: Scalar
    per_EI: Scalar
    arithmetic: Arithmetic
    extension: Scalar = 0
    steps: list[_Step] = field(default_factory=list)

    def local(self, x: Scalar, y: Scalar) -> tuple[Scalar, Scalar]:
        """The components of a vector along the member and across it."""
        return x * self.cos + y * self.sin, y * self.cos - x * self.sin

    def add_point(self, at: Scalar, x: Scalar, y: Scalar, couple: Scalar) -> None:
        """Apply a force and an anticlockwise couple."""
        along, across = self.local(x, y)
        self.steps.append(_Step(at, (-along, 0), (-couple, across, 0)))

    def add_uniform(self, start: Scalar, end: Scalar, x: Scalar, y: Scalar) -> None:
        """Apply a force per unit length."""
        along, across = self.local(x, y)
        self.steps.append(_Step(start, (0, -along), (0, 0, across / 2)))
        if self.arithmetic.sign(self.length - end, self.length):
            self.steps.append(_Step(end, (0, along), (0, 0, -across / 2)))

    def add_ramp(self, start: Scalar, end: Scalar, x: Scalar, y: Scalar) -> None:
        """Apply a force per unit length that grows from nothing at `start` to this at `end`."""
        along, across = self.local(x, y)
        a, b = along / (2 * (end - start)), across / (6 * (end - start))
        self.steps.append(_Step(start, (0, 0, -a), (0, 0, 0, b)))
        if self.arithmetic.sign(self.length - end, self.length):
            self.steps.append(_Step(end, (0, along, a), (0, 0, -across / 2, -b)))

    @cached_property
    def overhung(self) -> MemberForces:
        """The forces from its own loads, were its start free and its end built in."""
        sign = self.arithmetic.sign
        breaks: list[Scalar] = [0]
        axial: list[Polynomial] = [(0, 0)]
        moment: list[Polynomial] = [(0, 0, 0)]
        position: Callable[[Scalar], Scalar] = cmp_to_key(lambda a, b: sign(a - b, self.length))
        for step in sorted(self.steps, key=lambda step: position(step.at)):
            if sign(gap := step.at - breaks[-1], self.length):
                breaks.append(step.at)
                axial.append(shifted(axial[-1], gap))
                moment.append(shifted(moment[-1], gap))
            axial[-1] = tuple(a + b for a, b in zip_longest(axial[-1], step.axial, fillvalue=0))
            moment[-1] = tuple(a + b for a, b in zip_longest(moment[-1], step.moment, fillvalue=0))
        ends = (*breaks, self.length)
        return MemberForces(Piecewise(ends, tuple(axial)), Piecewise(ends, tuple(moment)))

    def forces(self, tension: Scalar, at_start: Scalar, at_end: Scalar) -> MemberForces:
        """The forces under its loads, given the tension at its start and both end moments."""
        axial, moment = self.overhung
        shear = (at_end - at_start - moment.last) / self.length
        return MemberForces(axial.plus_line(tension), moment.plus_line(at_start, shear))

    def movement(
        self, forces: MemberForces, start: tuple[Scalar, Scalar], end: tuple[Scalar, Scalar]
    ) -> MemberMovement:
        """How it moves under these forces, given the (x, y) movement of each end."""
        stretch = forces.axial.scaled(self.per_EA or 0).antiderivative()
        bend = forces.moment.scaled(self.per_EI or 0).antiderivative().antiderivative()
        along, across = (
            part.plus_line(first, (last - first - part.last) / self.length)
            for part, first, last in zip(
                (stretch, bend), self.local(*start), self.local(*end), strict=True
            )
        )
        return MemberMovement(along, across)


class Spans:
    """Every member's `Span`, and the (x, y, anticlockwise) loads that act on the joints."""

    def __init__(self, structure: Structure, arithmetic: Arithmetic = FLOATS) -> None:
        self.structure = structure
        self.arithmetic = arithmetic
        self._spans = {(m.start, m.end): self._span(m) for m in structure.members}
        self.on_joints: dict[str, list[Scalar]] = {name: [0, 0, 0] for name in structure.joints}
        for load in structure.loads:
            match load:
                case PointLoad():
                    right, down = self.data(load, "right", "down")
                    self._concentrate(load, right, -down, 0)
                case Couple():
                    self._concentrate(load, 0, 0, *self.data(load, "anticlockwise"))
                case Distributed():
                    self._distribute(load)
                case SelfWeight():
                    self._weigh(*self.data(load, "per_length"))
                case Temperature():
                    alpha, rise = self.data(load, "alpha", "rise")
                    for member, _ in structure.walk(load.on):
                        self.of(member).extension += alpha * rise * self.of(member).length
                case Extension():
                    self.of(structure.member(*load.on)).extension += self.data(load, "by")[0]

    def of(self, member: Member) -> Span:
        """The span of one member."""
        return self._spans[member.start, member.end]

    def all(self) -> list[Span]:
        """The spans, in the order of the members."""
        return list(self._spans.values())

    def data(self, load: object, *names: str) -> list[Scalar]:
        """A load's values, checked."""
        kind = type(load).__name__
        return [self.arithmetic.number(getattr(load, n), f"`{n}` of a {kind}") for n in names]

    def _span(self, member: Member) -> Span:
        arithmetic, name = self.arithmetic, name_of(member)
        x0, y0, x1, y1 = (
            arithmetic.number(value, f"the position of joint {joint}")
            for joint in (member.start, member.end)
            for value in self.structure.joints[joint]
        )
        length = arithmetic.distance(x1 - x0, y1 - y0)
        if not arithmetic.sign(length, abs(x0) + abs(y0)):
            raise SolverError(f"member {name} has no length: its joints are at the same place")

        def flexibility(stiffness: Scalar, what: str) -> Scalar:
            if stiffness is None:
                return None
            return 0 if stiffness == RIGID else 1 / arithmetic.positive(stiffness, what)

        per_EA, per_EI = flexibility(member.EA, f"EA of {name}"), 0
        if isinstance(member, Beam):
            per_EA, per_EI = per_EA or 0, flexibility(member.EI, f"EI of {name}")
        return Span(
            member, length, (x1 - x0) / length, (y1 - y0) / length, per_EA, per_EI, arithmetic
        )

    def _route(self, path: Path) -> tuple[list[tuple[Span, bool, Scalar]], Scalar]:
        """Each span of a path, its direction and the distance to it; and the whole length."""
        route, distance = [], 0
        for member, forwards in self.structure.walk(path):
            route.append((self.of(member), forwards, distance))
            distance += self.of(member).length
        return route, distance

    def _position(self, load: PointLoad | Couple | Distributed, name: str, total: Scalar) -> Scalar:
        (at,) = self.data(load, name)
        if self.arithmetic.sign(at, total) < 0 or self.arithmetic.sign(total - at, total) < 0:
            raise SolverError(
                f"a {type(load).__name__} with {name}={at} is off {'-'.join(load.on)}, "
                f"which is {total} long"
            )
        return at

    def _add_to_joint(self, joint: str, *action: Scalar) -> None:
        self.on_joints[joint] = [a + b for a, b in zip(self.on_joints[joint], action, strict=True)]

    def _concentrate(self, load: PointLoad | Couple, x: Scalar, y: Scalar, couple: Scalar) -> None:
        if isinstance(load.on, str):
            self._add_to_joint(load.on, x, y, couple)
            return
        route, total = self._route(load.on)
        at = self._position(load, "at", total)
        for joint, (span, forwards, before) in zip(load.on, route, strict=False):
            if not self.arithmetic.sign(at - before, total):
                self._add_to_joint(joint, x, y, couple)
                return
            if self.arithmetic.sign(before + span.length - at, total) > 0:
                _require_beam(span)
                span.add_point(at - before if forwards else before + span.length - at, x, y, couple)
                return
        self._add_to_joint(load.on[-1], x, y, couple)

    def _distribute(self, load: Distributed) -> None:
        sign = self.arithmetic.sign
        right, down = self.data(load, "right", "down")
        first, last = (self.arithmetic.number(each, "`taper` of a load") for each in load.taper)
        route, total = self._route(load.on)
        start = 0 if load.start is None else self._position(load, "start", total)
        end = total if load.end is None else self._position(load, "end", total)
        if sign(end - start, total) < 0:
            raise SolverError(f"a Distributed load ends at {end}, before its start at {start}")
        for span, forwards, before in route:
            low = start - before if sign(start - before, total) > 0 else 0
            high = end - before if sign(before + span.length - end, total) > 0 else span.length
            if sign(high - low, total) <= 0:
                continue
            _require_beam(span)
            x, y = right, -down
            if load.on_plan:
                x, y = x * span.sin * sign(span.sin, 0), y * span.cos * sign(span.cos, 0)
            near, far = (
                first
                if first == last
                else first + (last - first) * (before + at - start) / (end - start)
                for at in (low, high)
            )
            if not forwards:
                low, high, near, far = span.length - high, span.length - low, far, near
            span.add_uniform(low, high, x * near, y * near)
            if near != far:
                span.add_ramp(low, high, x * (far - near), y * (far - near))

    def _weigh(self, per_length: Scalar) -> None:
        for span in self.all():
            if isinstance(span.member, Bar):
                for joint in (span.member.start, span.member.end):
                    self._add_to_joint(joint, 0, -per_length * span.length / 2, 0)
            else:
                span.add_uniform(0, span.length, 0, -per_length)


def _require_beam(span: Span) -> None:
    if isinstance(span.member, Bar):
        raise SolverError(
            f"bar {name_of(span.member)} can be loaded only at its ends; "
            "load its joints, or make it a Beam"
        )
