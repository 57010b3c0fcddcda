"""Directions, lever arms and components, as formulas whose signs are known."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from marker.notation.formulas.chains import Signed, product_of, sum_of
from marker.notation.formulas.expr import Expr, call
from marker.questions.derived.layout import AXES, ONE, ZERO, Layout, Load, Member, Point
from marker.questions.derived.lengths import Length
from marker.questions.derived.samples import Samples


class Factor(NamedTuple):
    """A signed product. Its sign is 0 if it vanishes."""

    sign: int
    above: tuple[Expr, ...] = ()
    below: tuple[Expr, ...] = ()

    def times(self, other: "Factor") -> "Factor":
        if not (self.below or other.below) and len(self.above + other.above) < 2:
            return Factor(self.sign * other.sign, self.above + other.above)
        above, below = list(self.above + other.above), []
        for each in self.below + other.below:
            if each in above:
                above.remove(each)
            else:
                below.append(each)
        return Factor(self.sign * other.sign, tuple(above), tuple(below))

    @property
    def inverse(self) -> "Factor":
        return Factor(self.sign, self.below, self.above)

    @property
    def negated(self) -> "Factor":
        return self._replace(sign=-self.sign)

    def of(self, *sizes: Expr) -> Signed:
        """This times `sizes`, as a term of a sum."""
        factors = [(1, each) for each in (*sizes, *self.above) if each != ONE]
        top = product_of(factors) if factors else ONE
        bottom = product_of([(1, each) for each in self.below]) if self.below else None
        return self.sign * (ZERO not in sizes), top if bottom is None else top / bottom


def total(terms: Iterable[Signed]) -> Expr:
    """The sum, with the terms that are added first."""
    kept = [term for term in terms if term[0] and term[1] != ZERO]
    return sum_of(sorted(kept, key=lambda term: term[0] < 0)) if kept else ZERO


class Direction(NamedTuple):
    x: Factor
    y: Factor
    numbers: tuple[complex, ...]  # in each sample

    @property
    def normal(self) -> "Direction":
        """A quarter turn anticlockwise."""
        return Direction(self.y.negated, self.x, tuple(1j * each for each in self.numbers))

    @property
    def reversed(self) -> "Direction":
        return Direction(self.x.negated, self.y.negated, tuple(-each for each in self.numbers))

    @property
    def is_oblique(self) -> bool:
        return bool(self.x.sign and self.y.sign)


def axis(way: str) -> Direction:
    x, y = AXES[way]
    return Direction(Factor(x), Factor(y), (complex(x, y),) * 2)


class Geometry:
    def __init__(self, layout: Layout, samples: Samples) -> None:
        self.layout, self.samples = layout, samples
        self.distance, self.towards = cache(self._distance), cache(self._towards)
        self._gap = cache(lambda start, end: self.signed(end - start))
        self.places = {joint: self.numbers(point) for joint, point in layout.joints.items()}

    def numbers(self, point: Point) -> tuple[complex, ...]:
        return tuple(map(complex, *map(self.samples.size, point)))

    def signed(self, length: Length) -> Factor:
        sign = self.samples.sign(length)
        return Factor(sign, ((length * sign).formula,))

    def offset(self, start: Point, end: Point) -> tuple[Factor, Factor]:
        return self._gap(start[0], end[0]), self._gap(start[1], end[1])

    def length(self, member: Member) -> Expr:
        return self.distance(member.start, member.end)

    def _distance(self, one: str, other: str) -> Expr:
        x, y = self.offset(self.layout.joints[one], self.layout.joints[other])
        if x.sign and y.sign:
            return call("sqrt", x.above[0] ** 2 + y.above[0] ** 2)
        return (x if x.sign else y).above[0]

    def _towards(self, one: str, other: str) -> Direction:
        x, y = self.offset(self.layout.joints[one], self.layout.joints[other])
        over = Factor(1, (), (self.distance(one, other),))
        runs = (b - a for a, b in zip(self.places[one], self.places[other], strict=True))
        return Direction(x.times(over), y.times(over), tuple(run / abs(run) for run in runs))

    def along(self, member: Member) -> Direction:
        return self.towards(member.start, member.end)

    def component(self, force: Direction, way: Direction) -> Factor:
        sizes = [(a * b.conjugate()).real for a, b in zip(force.numbers, way.numbers, strict=True)]
        if all(math.isclose(abs(size), 1, rel_tol=1e-13) for size in sizes):
            return Factor(round(sizes[0]))
        return self._sum(force.x.times(way.x), force.y.times(way.y), sizes)

    def arm(self, centre: str, point: Point, force: Direction) -> Factor:
        """The anticlockwise moment of a unit force."""
        x, y = self.offset(self.layout.joints[centre], point)
        runs = (b - a for a, b in zip(self.places[centre], self.numbers(point), strict=True))
        sizes = [(run.conjugate() * way).imag for run, way in zip(runs, force.numbers, strict=True)]
        return self._sum(x.times(force.y), y.times(force.x).negated, sizes)

    def _sum(self, first: Factor, second: Factor, sizes: list[float]) -> Factor:
        if max(map(abs, sizes)) < 1e-10:
            return Factor(0)
        if not (first.sign and second.sign):
            return first if first.sign else second
        sign = 1 if sizes[0] > 0 else -1
        return Factor(sign, (total(each.times(Factor(sign)).of() for each in (first, second)),))

    def share_of_way(self, one: str, other: str, share: Fraction) -> Point:
        (x0, y0), (x1, y1) = self.layout.joints[one], self.layout.joints[other]
        return x0 + (x1 - x0) * share, y0 + (y1 - y0) * share

    def intensity(self, load: Load, joint: str) -> Expr:
        """Of a spread load, at a joint of its path."""
        first, *_, last = load.path
        if load.last is None or joint == first:
            return load.size
        if joint == last:
            return load.last
        whole = (self.distance(first, last),)
        near, far = (Factor(1, (self.distance(joint, end),), whole) for end in (last, first))
        return total((near.of(load.size), far.of(load.last)))

    def loaded_length(self, load: Load, one: str, other: str) -> Expr:
        if not load.on_plan:
            return self.distance(one, other)
        x, y = self.offset(self.layout.joints[one], self.layout.joints[other])
        across = x if AXES[load.way][1] else y
        return across.above[0] if across.sign else ZERO

    def pressure(self, member: Member, joint: str, loads: Iterable[Load]) -> Expr:
        """The load per unit length at one end that would sag the member."""
        terms = []
        for load in loads:
            if {member.start, member.end} in map(set, pairwise(load.path)):
                loaded = self.loaded_length(load, member.start, member.end)
                share = Factor(loaded != ZERO, (loaded,)).times(
                    Factor(1, (), (self.length(member),))
                )
                across = self.component(axis(load.way), self.along(member).normal.reversed)
                terms.append(across.times(share).of(self.intensity(load, joint)))
        return total(terms)
