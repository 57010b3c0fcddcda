"""Piecewise polynomials: the exact form of shear, moment, deflection and influence lines."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from marker.solver.errors import SolverError
from marker.solver.scalar import Scalar

Polynomial: TypeAlias = tuple[Scalar, ...]
"""Coefficients, the constant first."""

ROUNDING = 1e-10
"""A difference smaller than this, relative to the size of the whole, is rounding error."""


class Ordinate(NamedTuple):
    """A position and the value there."""

    x: float
    value: float


def evaluate(polynomial: Polynomial, x: Scalar) -> Scalar:
    """The value of a polynomial."""
    total = 0
    for coefficient in reversed(polynomial):
        total = total * x + coefficient
    return total


def shifted(polynomial: Polynomial, by: Scalar) -> Polynomial:
    """The coefficients of p(x + by)."""
    terms = list(polynomial)
    for done in range(len(terms) - 1):
        for power in range(len(terms) - 2, done - 1, -1):
            terms[power] += by * terms[power + 1]
    return tuple(terms)


def _derivative(polynomial: Polynomial) -> Polynomial:
    return tuple(power * term for power, term in enumerate(polynomial))[1:] or (0.0,)


def _crossings(polynomial: Polynomial, length: float) -> list[float]:
    """Where the sign changes in (0, length). Bisection between turning points misses none."""
    if len(polynomial) < 2:
        return []
    found = []
    for low, high in pairwise([0.0, *_crossings(_derivative(polynomial), length), length]):
        at_low = evaluate(polynomial, low)
        if at_low * evaluate(polynomial, high) < 0:
            found.append(_bisect(polynomial, low, high, rising=at_low < 0))
    return found


def _bisect(polynomial: Polynomial, low: float, high: float, rising: bool) -> float:
    if len(polynomial) == 2:
        return float(-polynomial[0] / polynomial[1])
    for _ in range(55):
        middle = (low + high) / 2
        low, high = (
            (middle, high) if (evaluate(polynomial, middle) < 0) == rising else (low, middle)
        )
    return (low + high) / 2


@dataclass(frozen=True)
class Piecewise:
    """A function that is one polynomial between each break and the next, and may jump at breaks.

    `breaks` includes both ends. `pieces[i]` is in powers of the distance from `breaks[i]`.
    """

    breaks: tuple[Scalar, ...]
    pieces: tuple[Polynomial, ...]

    def __call__(self, x: float) -> float:
        """The value at `x`. At a jump there is no one value: use `left` or `right`."""
        left, right = self.left(x), self.right(x)
        if abs(left - right) > 100 * self._noise:
            raise SolverError(
                f"the value jumps from {left:g} to {right:g} at {x:g}; ask for left or right"
            )
        return right

    def left(self, x: float) -> float:
        """The value just before `x`; at the very start, the first value."""
        return self._value(bisect_left(self.breaks, x - self._near) - 1, x)

    def right(self, x: float) -> float:
        """The value just after `x`; at the very end, the last value."""
        return self._value(bisect_right(self.breaks, x + self._near) - 1, x)

    def coefficients(self, piece: int) -> Polynomial:
        """One piece in powers of x itself, the constant first."""
        return shifted(self.pieces[piece], -self.breaks[:-1][piece])

    @property
    def degrees(self) -> tuple[int, ...]:
        """The degree of each piece: 0 if level, 1 if sloping, 2 if a parabola, and so on."""
        return tuple(
            max(
                (n for n, term in enumerate(piece) if abs(term) * length**n > self._noise),
                default=0,
            )
            for _, length, piece in self._spans()
        )

    def maximum(self, start: float | None = None, end: float | None = None) -> Ordinate:
        """The greatest value, overall or from `start` to `end`; the first, if there is a tie."""
        salient = self.between(start, end).salient()
        greatest = max(point.value for point in salient)
        return next(point for point in salient if point.value >= greatest - self._noise)

    def minimum(self, start: float | None = None, end: float | None = None) -> Ordinate:
        """The least (most negative) value, overall or from `start` to `end`."""
        x, value = self.scaled(-1).maximum(start, end)
        return Ordinate(x, 0.0 - value)

    def peak(self, start: float | None = None, end: float | None = None) -> Ordinate:
        """The value of greatest magnitude, with its sign."""
        return max(self.maximum(start, end), self.minimum(start, end), key=lambda p: abs(p.value))

    def turning_points(self) -> list[Ordinate]:
        """The smooth peaks and troughs strictly inside pieces."""
        return [point for outline in self._outlines for point in outline[1:-1]]

    def salient(self) -> list[Ordinate]:
        """In order: both ends, the breaks (twice where there is a jump) and the turning points."""
        points: list[Ordinate] = []
        for outline in self._outlines:
            continuous = points and abs(points[-1].value - outline[0].value) <= 100 * self._noise
            points += outline[1:] if continuous else outline
        return points

    def zeros(self) -> list[float]:
        """Where the value is zero, or jumps across zero. A stretch of zero gives its breaks."""
        found = []
        for index, (start, length, piece) in enumerate(self._spans()):
            outline = self._outlines[index]
            found += [x for x, value in outline if value == 0]
            if index and self.left(start) * self.right(start) < 0:
                found.append(start)
            found += [
                start + _bisect(piece, x0 - start, min(x1 - start, length), rising=before < 0)
                for (x0, before), (x1, after) in pairwise(outline)
                if before * after < 0
            ]
        return sorted(set(found))

    def integral(self, start: float | None = None, end: float | None = None) -> float:
        """The signed area, overall or from `start` to `end`."""
        return float(self.between(start, end).antiderivative().last)

    def points(self, per_curve: int = 24) -> list[Ordinate]:
        """Points to draw through, in order. Both sides of every break are included."""
        points = []
        for index, ((start, length, _), degree) in enumerate(
            zip(self._spans(), self.degrees, strict=True)
        ):
            steps = per_curve if degree > 1 else 1
            inside = [start + length * step / steps for step in range(1, steps)]
            points += sorted(
                self._outlines[index] + [Ordinate(x, self._value(index, x)) for x in inside]
            )
        return points

    def between(self, start: float | None = None, end: float | None = None) -> "Piecewise":
        """The part from `start` to `end`, with positions unchanged."""
        if start is None and end is None:
            return self
        low = self.breaks[0] if start is None else self._inside(start)
        high = self.breaks[-1] if end is None else self._inside(end)
        if high - low <= 2 * self._near:
            raise SolverError(f"the range from {low:g} to {high:g} is empty")
        first = bisect_right(self.breaks, low + self._near) - 1
        stop = bisect_left(self.breaks, high - self._near)
        opening = shifted(self.pieces[first], low - self.breaks[first])
        return Piecewise(
            (low, *self.breaks[first + 1 : stop], high), (opening, *self.pieces[first + 1 : stop])
        )

    @property
    def last(self) -> Scalar:
        """The value at the far end."""
        return evaluate(self.pieces[-1], self.breaks[-1] - self.breaks[-2])

    def scaled(self, factor: Scalar) -> "Piecewise":
        """Every value multiplied by `factor`."""
        return Piecewise(self.breaks, tuple(tuple(factor * c for c in p) for p in self.pieces))

    def plus_line(self, first: Scalar, slope: Scalar = 0) -> "Piecewise":
        """The sum of this and a straight line whose value at the start is `first`."""
        pieces = []
        for start, _, piece in self._spans():
            constant, linear, *higher = piece if len(piece) > 1 else (*piece, 0)
            offset = first + slope * (start - self.breaks[0])
            pieces.append((constant + offset, linear + slope, *higher))
        return Piecewise(self.breaks, tuple(pieces))

    def derivative(self) -> "Piecewise":
        """The slope, leaving jumps aside."""
        return Piecewise(self.breaks, tuple(_derivative(piece) for piece in self.pieces))

    def antiderivative(self) -> "Piecewise":
        """The area from the start up to each position."""
        pieces, area = [], 0
        for _, length, piece in self._spans():
            pieces.append((area, *(c / (n + 1) if c != 0 else c for n, c in enumerate(piece))))
            area = evaluate(pieces[-1], length)
        return Piecewise(self.breaks, tuple(pieces))

    def mirrored(self) -> "Piecewise":
        """The same values, met from the other end."""
        pieces = [
            tuple(-c if n % 2 else c for n, c in enumerate(shifted(piece, length)))
            for _, length, piece in self._spans()
        ]
        ends = self.breaks[0] + self.breaks[-1]
        return Piecewise(tuple(ends - x for x in reversed(self.breaks)), tuple(reversed(pieces)))

    def _spans(self) -> Iterator[tuple[Scalar, Scalar, Polynomial]]:
        for (start, end), piece in zip(pairwise(self.breaks), self.pieces, strict=True):
            yield start, end - start, piece

    @cached_property
    def _noise(self) -> float:
        sizes = (abs(c) * length**n for _, length, p in self._spans() for n, c in enumerate(p))
        return ROUNDING * float(max(sizes))

    @cached_property
    def _near(self) -> float:
        return ROUNDING * float(self.breaks[-1] - self.breaks[0])

    def _inside(self, x: float) -> float:
        start, end = self.breaks[0], self.breaks[-1]
        if not (math.isfinite(x) and start - self._near <= x <= end + self._near):
            raise SolverError(f"{x:g} is outside the diagram, which runs from {start:g} to {end:g}")
        return float(min(max(x, start), end))

    def _value(self, index: int, x: float) -> float:
        index = min(max(index, 0), len(self.pieces) - 1)
        value = float(evaluate(self.pieces[index], self._inside(x) - self.breaks[index]))
        return value if abs(value) > self._noise else 0.0

    @cached_property
    def _outlines(self) -> list[list[Ordinate]]:
        return [self._outline(index) for index in range(len(self.pieces))]

    def _outline(self, index: int) -> list[Ordinate]:
        """The ends and turning points of one piece, between which it only rises or falls."""
        start, end = self.breaks[index : index + 2]
        length = end - start
        turns = _crossings(_derivative(self.pieces[index]), length)
        # Rounding splits a double root by about the square root of the machine's precision.
        inside = [start + t for t in turns if 1e-6 * length < t < (1 - 1e-6) * length]
        return [Ordinate(x, self._value(index, x)) for x in (start, *inside, end)]


def joined(parts: Iterable[Piecewise]) -> Piecewise:
    """Several functions laid end to end, starting from 0."""
    breaks: list[Scalar] = [0]
    pieces: list[Polynomial] = []
    for part in parts:
        offset = breaks[-1] - part.breaks[0]
        breaks += [offset + x for x in part.breaks[1:]]
        pieces += part.pieces
    return Piecewise(tuple(breaks), tuple(pieces))
