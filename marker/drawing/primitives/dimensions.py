"""Dimension lines, set just outside whatever has been drawn."""

from collections.abc import Sequence
from itertools import pairwise

from marker.drawing.primitives.canvas import Canvas, beside
from marker.drawing.primitives.ink import Segment, Stroke, unit
from marker.drawing.primitives.symbols import arrowhead

_HEAD = 5.0
_SHORTEST_WITH_HEADS = 3.2 * _HEAD
# A solid extension line any longer than this could be taken for a member.
_LONGEST_SOLID = 50.0
_STUB = 12.0


def draw_chain(
    canvas: Canvas, points: Sequence[complex], labels: Sequence[str], outwards: complex
) -> None:
    """Dimension the gaps between successive points, measured square to `outwards`."""
    # In these coordinates the real part runs outwards and the imaginary part along the chain.
    stations = [point / outwards for point in points]
    ink = [(a / outwards, b / outwards) for a, b in _outlines(canvas)]
    along = [station.imag for station in stations]
    edge = max(_reach(ink, min(along) - 4, max(along) + 4), *(s.real for s in stations))
    underneath = outwards.imag < -0.7
    level = edge + (17 if underneath else 10)
    for station in stations:
        start = max(_reach(ink, station.imag - 1.5, station.imag + 1.5), station.real) + 2.5
        near, stub, far = (
            complex(distance, station.imag) * outwards
            for distance in (start, level - _STUB, level + 3)
        )
        if level - start > _LONGEST_SOLID:
            canvas.add(Stroke((near, stub), 0.35, (0.7, 3.5)), Stroke((stub, far), 0.35))
        else:
            canvas.add(Stroke((near, far), 0.35))
    gaps = list(pairwise(complex(level, distance) * outwards for distance in along))
    _draw_gaps(canvas, gaps, outwards)
    sides = (-outwards, outwards) if underneath else (outwards, -outwards)
    crowded = []
    for (a, b), label in zip(gaps, labels, strict=True):
        places = (beside(label, (a + b) / 2, side, gap) for side in sides for gap in (2.8, 4.4))
        text = next((place for place in places if canvas.is_clear(place.box.grown(1))), None)
        if text is None:
            crowded.append((label, (a + b) / 2))
        elif label:
            canvas.write(text)
    for label, middle in crowded:
        canvas.label(label, [(middle, outwards)], reach=0)


def _draw_gaps(canvas: Canvas, gaps: Sequence[tuple[complex, complex]], outwards: complex) -> None:
    """A gap too short for arrowheads has them outside it, or shares its neighbour's."""
    roomy = [abs(b - a) > _SHORTEST_WITH_HEADS for a, b in gaps]
    for index, (a, b) in enumerate(gaps):
        canvas.add(Stroke((a, b), 0.4))
        for end, other, neighbour in ((a, b, index - 1), (b, a, index + 1)):
            is_outer = not 0 <= neighbour < len(gaps)
            if roomy[index]:
                canvas.add(arrowhead(end, end - other, _HEAD))
            elif is_outer and a != b:
                tail = end + unit(end - other) * 1.8 * _HEAD
                canvas.add(Stroke((tail, end), 0.4), arrowhead(end, other - end, _HEAD))
            elif is_outer or not roomy[neighbour]:
                slash = outwards * (2 + 2j)
                canvas.add(Stroke((end - slash, end + slash), 0.7))


def _outlines(canvas: Canvas) -> list[Segment]:
    segments: list[Segment] = []
    for mark in canvas.marks:
        if not isinstance(mark, Stroke):
            corners = mark.box.corners
            segments += pairwise((*corners, corners[0]))
        elif not mark.background:
            segments += mark.segments
    return segments


def _reach(ink: Sequence[Segment], low: float, high: float) -> float:
    """How far outwards the ink goes, within a strip."""
    furthest = float("-inf")
    for a, b in ink:
        if (a.imag < low and b.imag < low) or (a.imag > high and b.imag > high):
            continue
        for end in (a, b):
            inside = min(max(end.imag, low), high)
            slide = 0 if inside == end.imag else (inside - end.imag) / (b - a).imag
            furthest = max(furthest, end.real + slide * (b - a).real)
    return furthest
