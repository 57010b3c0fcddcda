"""The conventional signs of a structural drawing, at their printed size."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from marker.drawing.primitives.ink import Stroke, arc, cross, dot, unit

PIN_RADIUS = 2.3
MOMENT_RADIUS = 13.0
SPRING_LENGTH = 30.0


def disc(centre: complex, radius: float, fill: str, width: float = 0.8) -> Stroke:
    return Stroke(tuple([centre + p for p in _ring(radius)]), width, fill=fill, closed=True)


@lru_cache(maxsize=64)
def _ring(radius: float) -> tuple[complex, ...]:
    return arc(0, radius, 0, math.tau)[:-1]


def arrowhead(tip: complex, way: complex, length: float) -> Stroke:
    back = tip - unit(way) * length
    barb = unit(way) * 0.3j * length
    return Stroke((tip, back + barb, back - barb), 0, fill="black", closed=True)


def arrow(tail: complex, tip: complex, width: float = 1.0, head: float = 7.0) -> list[Stroke]:
    head = min(head, abs(tip - tail))
    shaft = Stroke((tail, tip - unit(tip - tail) * head * 0.8), width)
    return [shaft, arrowhead(tip, tip - tail, head)]


def curved_arrow(centre: complex, middle: complex, anticlockwise: bool) -> list[Stroke]:
    """A couple: three quarters of a turn about `centre`, bulging towards `middle`."""
    sense = 1 if anticlockwise else -1
    start, end = (cmath.phase(middle) + sense * turn for turn in (-2.1, 1.95))
    points = arc(centre, MOMENT_RADIUS, start, end)
    tip = centre + cmath.rect(MOMENT_RADIUS, end + sense * 0.5)
    return [Stroke(points, 1.0), arrowhead(tip, tip - points[-1], 7.0)]


def ground(a: complex, b: complex, solid: complex) -> list[Stroke]:
    """A fixed surface, with hatching on its `solid` side."""
    along = unit(b - a)
    inwards = along * 1j * math.copysign(1, cross(along, solid))
    count = max(2, round(abs(b - a) / 3.6))
    roots = [a + (b - a) * i / count for i in range(count + 1)]
    return [Stroke((a, b), 0.9)] + [Stroke((p, p + inwards * (4 - 3j)), 0.45) for p in roots]


def fixed_end(at: complex, towards: complex) -> list[Stroke]:
    return ground(at + towards * 11j, at - towards * 11j, towards)


def pinned_support(at: complex, towards: complex) -> list[Stroke]:
    return [_triangle(at, towards, 11), *fixed_end(at + towards * 11, towards)]


def roller_support(at: complex, towards: complex) -> list[Stroke]:
    wheels = [disc(at + towards * complex(10.5, across), 2, "white", 0.6) for across in (-3.4, 3.4)]
    return [_triangle(at, towards, 8.5), *wheels, *fixed_end(at + towards * 12.7, towards)]


def sliding_support(at: complex, towards: complex) -> list[Stroke]:
    """A plate on rollers: it can slide, but not turn."""
    wheels = [disc(at + towards * complex(2.8, across), 2, "white", 0.6) for across in (-5, 0, 5)]
    plate = Stroke((at + towards * 9j, at - towards * 9j), 1.6)
    return [plate, *wheels, *fixed_end(at + towards * 5.2, towards)]


def spring(a: complex, b: complex) -> Stroke:
    along, length = unit(b - a), abs(b - a)
    coiled = min(0.66 * length, 30.0)
    start = a + along * (length - coiled) / 2
    zigzag = (start + along * complex(coiled * (i + 0.5) / 7, 3.8 * (-1) ** i) for i in range(7))
    return Stroke((a, start, *zigzag, start + along * coiled, b), 0.8)


def coil(at: complex, towards: complex) -> Stroke:
    """A rotational spring, whose outer end is 10 points from `at`."""
    points = (at + towards * cmath.rect(10 - i / 6, i * math.tau / 24) for i in range(48))
    return Stroke(tuple(points), 0.7)


def hatching(
    outlines: Sequence[Sequence[complex]],
    degrees: float,
    spacing: float,
    dash: tuple[float, ...] = (),
) -> list[Stroke]:
    """Parallel lines over a region; an outline within another is a hole.

    They are real lines, because an SVG pattern would need an id.
    """
    along = cmath.rect(1, math.radians(degrees))
    crossings: dict[int, list[float]] = {}
    for outline in outlines:
        for a, b in pairwise([*outline, outline[0]]):
            low, high = cross(along, a) / spacing, cross(along, b) / spacing
            for row in range(math.ceil(min(low, high)), math.ceil(max(low, high))):
                point = a + (b - a) * (row - low) / (high - low)
                crossings.setdefault(row, []).append(dot(along, point))
    lines = []
    for row, found in crossings.items():
        found.sort()
        for span in zip(found[::2], found[1::2], strict=True):
            ends = tuple(along * complex(distance, row * spacing) for distance in span)
            lines.append(Stroke(ends, 0.7 if dash else 0.35, dash, background=True))
    return lines


def _triangle(apex: complex, towards: complex, height: float) -> Stroke:
    base = (apex + towards * complex(height, across) for across in (-6.5, 6.5))
    return Stroke((apex, *base), 0.8, fill="white", closed=True)
