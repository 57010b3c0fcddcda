"""Arrowheads keep out of a dimension that is too short for them."""

import pytest

from marker.drawing.primitives.canvas import Canvas
from marker.drawing.primitives.dimensions import draw_chain
from marker.drawing.primitives.ink import Stroke


def heads(*stations):
    """The stretch of the chain that each arrowhead covers."""
    canvas = Canvas()
    draw_chain(canvas, [complex(x, 0) for x in stations], [""] * (len(stations) - 1), -1j)
    filled = [mark for mark in canvas.marks if isinstance(mark, Stroke) and mark.closed]
    covered = ([round(point.real) for point in head.points] for head in filled)
    return sorted((min(each), max(each)) for each in covered)


@pytest.mark.parametrize(
    ("stations", "wanted"),
    [
        ((0, 50), [(0, 5), (45, 50)]),
        ((0, 13), [(-5, 0), (13, 18)]),
        ((0, 4, 54), [(-5, 0), (4, 9), (49, 54)]),
        ((0, 4, 8), [(-5, 0), (8, 13)]),
    ],
)
def test_a_short_gap_has_its_arrowheads_outside(stations, wanted):
    assert heads(*stations) == wanted
