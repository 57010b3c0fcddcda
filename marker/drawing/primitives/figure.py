"""A finished drawing, and whether two of them can be told apart."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from marker.drawing.primitives.ink import Box, Lines, Mark, Stroke, Text

if TYPE_CHECKING:
    from marker.drawing.primitives.units import Units
    from marker.solver.piecewise import Piecewise
    from marker.solver.structure import Structure

_LARGE_LETTERING = 13  # points
# At half size this is a millimetre on paper.
VISIBLE_GAP = 5.7


@dataclass(frozen=True)
class BeamPlot:
    """What a shear or moment diagram of a straight horizontal beam shows.

    `curve` is in SI with the solver's signs, against distance from the beam's left end.
    """

    kind: Literal["shear", "moment"]
    curve: Piecewise
    structure: Structure
    units: Units


@dataclass(frozen=True)
class Figure:
    """A standalone SVG of natural size `width` by `height` points, and the same in words."""

    svg: str = field(repr=False)
    description: str
    width: float
    height: float
    plot: BeamPlot | None = field(default=None, repr=False, compare=False)
    marks: tuple[Mark, ...] = field(default=(), repr=False, compare=False)

    @property
    def is_enlarged(self) -> bool:
        """Whether its lettering was drawn large, for printing at half size."""
        return any(isinstance(mark, Text) and mark.size > _LARGE_LETTERING for mark in self.marks)


def visibly_different(a: Figure, b: Figure) -> bool:
    """Whether a student could tell two figures apart on paper at half size.

    They can if the labels differ, or if a line of one strays a millimetre from all of the other's.
    """
    if not (a.marks and b.marks):
        return a.svg.rpartition("</title>")[2] != b.svg.rpartition("</title>")[2]
    if _labels(a) != _labels(b):
        return True
    return _juts(a, b) or _juts(b, a) or _strays(a, b) or _strays(b, a)


def _labels(figure: Figure) -> list[str]:
    return sorted(mark.markup for mark in figure.marks if isinstance(mark, Text))


def _juts(a: Figure, b: Figure) -> bool:
    """A quick proof that `a` strays, which nearly always serves: a corner far from all lines."""
    lines, reach = Lines(), VISIBLE_GAP + 1e-6
    for stroke in _inked(b):
        lines.add(stroke.path)
    corners = [p for stroke in _inked(a) if len(stroke.path) > 1 for p in stroke.points]
    squares = (Box(p.real, p.imag, p.real, p.imag).grown(reach) for p in corners[::3])
    return not all(map(lines.cut, squares))


def _inked(figure: Figure) -> list[Stroke]:
    return [mark for mark in figure.marks if isinstance(mark, Stroke) and not mark.background]


def _strays(a: Figure, b: Figure) -> bool:
    inked: dict[tuple[int, int], list[complex]] = {}
    for point in ink_points(b):
        inked.setdefault(_cell(point), []).append(point)

    def is_matched(point: complex) -> bool:
        column, row = _cell(point)
        return any(
            abs(point - other) <= VISIBLE_GAP
            for i in (0, -1, 1)
            for j in (0, -1, 1)
            for other in inked.get((column + i, row + j), ())
        )

    return not all(map(is_matched, ink_points(a)))


def _cell(point: complex) -> tuple[int, int]:
    return int(point.real // VISIBLE_GAP), int(point.imag // VISIBLE_GAP)


def ink_points(figure: Figure) -> list[complex]:
    points: list[complex] = []
    for stroke in _inked(figure):
        for start, end in stroke.segments:
            steps = math.ceil(abs(end - start) / 2) or 1
            points += [start + (end - start) * i / steps for i in range(steps + 1)]
    return points
