"""Forces, couples and distributed loads, each drawn where there is most room for it."""

import math
from collections.abc import Sequence

from marker.drawing.primitives import symbols
from marker.drawing.primitives.canvas import Anchor, Canvas
from marker.drawing.primitives.ink import Stroke, cross, dot, unit

FORCE_LENGTH = 32.0
BAND_DEPTH = 15.0
TIER_HEIGHT = 30.0
_ARROW_SPACING = 11.0
_COUPLE_ROOM = symbols.MOMENT_RADIUS + 4


def draw_force(
    canvas: Canvas, at: complex, way: complex, side: complex | None, length: float
) -> list[Anchor]:
    """An arrow that pushes on a point or, if that is more open, pulls on it.

    If members are in the way, the arrow moves sideways: moved along a member, it would seem to act
    on another joint. An arrow with a given `side` moves outwards instead, past the support.
    """
    if side is None:
        options = [(s, 2.0 + step) for step in (0j, 7j, -7j) for s in (-way, way)]
    else:
        chosen = way if dot(way, side) > 0 else -way
        options = [(chosen, gap + 0j) for gap in (2.0, 20.0, 38.0)]

    def cost(option: tuple[complex, complex]) -> float:
        out, offset = option
        crowding = canvas.crowding(at + out * (offset + 5), at + out * (offset + length))
        return crowding + offset.real / 12 + 3 * bool(offset.imag) + 0.5 * (out == way)

    out, offset = min(options, key=cost)
    near, far = at + out * offset, at + out * (offset + length)
    canvas.add(*(symbols.arrow(near, far) if out == way else symbols.arrow(far, near)))
    if offset.imag:
        canvas.add(Stroke((at + unit(near - at) * symbols.PIN_RADIUS, near), 0.5))
    shaft = far - out * 7
    return [(far, out), (shaft, out * 1j), (shaft, out * -1j)]


def draw_couple(canvas: Canvas, at: complex, anticlockwise: bool) -> list[Anchor]:
    def cost(side: complex) -> int:
        points = symbols.curved_arrow(at, side, anticlockwise)[0].points[::2]
        return sum(canvas.crowding(point, point) for point in points)

    side = min((1j, -1 + 0j, 1 + 0j, -1j), key=cost)
    canvas.add(*symbols.curved_arrow(at, side, anticlockwise))
    ways = (side * unit(turn) for turn in (1, 1 + 1j, 1 - 1j))
    return [(at + way * symbols.MOMENT_RADIUS, way) for way in ways]


def draw_band(
    canvas: Canvas,
    a: complex,
    b: complex,
    way: complex,
    sizes: tuple[float, float],
    tier: int,
    couples: Sequence[complex],
) -> list[Anchor]:
    """A row of arrows from `a` to `b`. `sizes`, from -1 to 1, are its depths at the two ends.

    It leaves a gap in its arrows for the arc about each of the `couples`.
    """
    along = unit(b - a)
    count = max(1, math.ceil(abs(b - a) / _ARROW_SPACING))
    if abs(cross(along, way)) < 0.25:
        return _draw_traction(canvas, a, b, way * math.copysign(1, sum(sizes)), tier)
    clear = -way * (1.5 + tier * TIER_HEIGHT) * math.copysign(1, sum(sizes))
    tips = [a + (b - a) * i / count + clear for i in range(count + 1)]
    depths = [BAND_DEPTH * (sizes[0] + (sizes[1] - sizes[0]) * i / count) for i in range(count + 1)]
    tails = [tip - way * depth for tip, depth in zip(tips, depths, strict=True)]
    for tail, tip in zip(tails, tips, strict=True):
        is_end = tip in (tips[0], tips[-1])
        if any(abs(tip - each) < _COUPLE_ROOM for each in couples):
            continue
        if abs(tip - tail) > 3 and (is_end or not canvas.crowding(tail, tail)):
            canvas.add(*symbols.arrow(tail, tip, 0.5, 4.5))
    canvas.add(Stroke((tails[0], tails[-1]), 0.6))
    if tier:
        canvas.add(Stroke((tips[0], tips[-1]), 0.35))
    canvas.reserve((tails[0] + tips[0]) / 2, (tails[-1] + tips[-1]) / 2)
    outwards = along * 1j * math.copysign(1, cross(along, clear))
    return [(tails[0] + (tails[-1] - tails[0]) * t, outwards) for t in (0.5, 0.3, 0.7, 0.12, 0.88)]


def _draw_traction(canvas: Canvas, a: complex, b: complex, way: complex, tier: int) -> list[Anchor]:
    """A load that runs along its member, as short arrows beside it."""
    side = unit(b - a) * 1j
    count = max(1, round(abs(b - a) / 16))
    offset = side * (5 + 6 * tier)
    for i in range(count):
        middle = a + (b - a) * (i + 0.5) / count + offset
        canvas.add(*symbols.arrow(middle - way * 5.5, middle + way * 5.5, 0.5, 4.5))
    return [(a + (b - a) * t + offset, side) for t in (0.5, 0.3, 0.7)]
