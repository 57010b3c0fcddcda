"""What a drawing is made of. Positions are complex numbers, x + iy, in points with y upwards."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]  # as authors give it, in the model's own coordinates
Segment = tuple[complex, complex]


class Box(NamedTuple):
    """An upright rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[complex]) -> "Box":
        listed = list(points)
        xs, ys = [p.real for p in listed], [p.imag for p in listed]
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[complex, ...]:
        return (
            complex(self.left, self.bottom),
            complex(self.right, self.bottom),
            complex(self.right, self.top),
            complex(self.left, self.top),
        )

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )

    def is_cut_by(self, a: complex, b: complex) -> bool:
        """Whether any part of the straight line from `a` to `b` is inside."""
        x, y, u, v = a.real, a.imag, b.real, b.imag
        if (x < self.left and u < self.left) or (x > self.right and u > self.right):
            return False
        if (y < self.bottom and v < self.bottom) or (y > self.top and v > self.top):
            return False
        across, up = u - x, v - y
        rises = across * (self.bottom - y), across * (self.top - y)
        runs = up * (self.left - x), up * (self.right - x)
        return min(rises) <= max(runs) and min(runs) <= max(rises)  # it has corners on both sides


class Lines:
    """Lines in short runs, each with its extent, so that most are passed over at a glance."""

    _RUN = 16

    def __init__(self) -> None:
        self._runs: list[tuple[float, float, float, float, Sequence[complex]]] = []

    def add(self, path: Sequence[complex]) -> None:
        for start in range(0, len(path) - 1, self._RUN):
            run = path[start : start + self._RUN + 1]
            xs, ys = [p.real for p in run], [p.imag for p in run]
            self._runs.append((min(xs), min(ys), max(xs), max(ys), run))

    def cut(self, box: Box) -> bool:
        """Whether any part of any of them is inside the box."""
        left, bottom, right, top = box
        for x0, y0, x1, y1, run in self._runs:
            is_near = x0 <= right and left <= x1 and y0 <= top and bottom <= y1
            if is_near and any(map(box.is_cut_by, run, run[1:])):
                return True
        return False


@dataclass(frozen=True, slots=True)
class Stroke:
    """A line through points. Labels keep off it unless it is `background`, as hatching is."""

    points: tuple[complex, ...]
    width: float = 0.6
    dash: tuple[float, ...] = ()
    fill: str = "none"
    closed: bool = False
    background: bool = False

    @property
    def path(self) -> tuple[complex, ...]:
        return self.points + self.points[:1] if self.closed else self.points

    @property
    def segments(self) -> list[Segment]:
        return list(pairwise(self.path))

    @property
    def box(self) -> Box:
        return Box.around(self.points)

    def moved(self, by: complex, scale: float = 1.0) -> "Stroke":
        points = tuple([p * scale + by for p in self.points])
        dash = tuple(length * scale for length in self.dash)
        return Stroke(points, self.width * scale, dash, self.fill, self.closed, self.background)


@dataclass(frozen=True, slots=True)
class Text:
    """A label in our markup, with the centre and extent of the room that it takes."""

    markup: str
    centre: complex
    width: float
    height: float
    size: float

    @property
    def box(self) -> Box:
        x, y = self.centre.real, self.centre.imag
        return Box(x - self.width / 2, y - self.height / 2, x + self.width / 2, y + self.height / 2)

    def moved(self, by: complex, scale: float = 1.0) -> "Text":
        return Text(
            self.markup,
            self.centre * scale + by,
            self.width * scale,
            self.height * scale,
            self.size * scale,
        )


Mark = Stroke | Text


def extent(marks: Iterable[Mark]) -> Box:
    """The smallest box that holds all the marks."""
    points: list[complex] = []
    for mark in marks:
        points += mark.points if isinstance(mark, Stroke) else mark.box.corners
    return Box.around(points)


def pair(position: complex) -> Point:
    return position.real, position.imag


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def unit(vector: complex) -> complex:
    """The direction of a vector; to the right if it has none."""
    return vector / abs(vector) if vector else 1 + 0j


def arc(centre: complex, radius: float, start: float, end: float) -> tuple[complex, ...]:
    """Points along a circular arc, close enough to print as a curve. Angles are in radians."""
    steps = max(2, math.ceil(abs(end - start) * math.sqrt(max(radius, 4.0)) * 1.2))
    return tuple(
        centre + cmath.rect(radius, start + (end - start) * i / steps) for i in range(steps + 1)
    )
