"""Plain graphs: curves, marked points and asymptotes, on axes with numeric or symbolic ticks."""

import cmath
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from marker.drawing.primitives import symbols
from marker.drawing.primitives.canvas import beside
from marker.drawing.primitives.figure import Figure
from marker.drawing.primitives.ink import Box, Point, Stroke, cross, pair
from marker.drawing.primitives.page import OPTION_ZOOM, Page, PageLayer
from marker.drawing.primitives.sketch import Sketch
from marker.drawing.primitives.units import numeral
from marker.errors import InputError
from marker.wording import listed

Ticks = Mapping[float, str]
_CORNER = math.radians(4)


@dataclass(frozen=True)
class Curve:
    """Points to join in order, with one of a sketch's line styles."""

    points: Sequence[Point]
    label: str = ""
    style: str = "bar"

    def __post_init__(self) -> None:
        if len(self.points) < 2 or not all(cmath.isfinite(complex(*p)) for p in self.points):
            raise InputError("A curve needs at least two points, all of them finite.")

    @classmethod
    def of(
        cls,
        f: Callable[[float], float],
        start: float,
        end: float,
        label: str = "",
        style: str = "bar",
    ) -> "Curve":
        """The graph of y = f(x)."""
        xs = (start + (end - start) * i / 120 for i in range(121))
        return cls(tuple((x, float(f(x))) for x in xs), label, style)


def graph(
    *curves: Curve,
    x_label: str,
    y_label: str,
    values: bool = True,
    points: Mapping[str, Point] | None = None,
    x_ticks: Ticks | None = None,
    y_ticks: Ticks | None = None,
    x_asymptotes: Ticks | None = None,
    y_asymptotes: Ticks | None = None,
    x_range: Point | None = None,
    y_range: Point | None = None,
) -> Figure:
    """Curves on axes through the origin, or through the nearest corner of the ranges.

    Numbers are plotted as they are given. Ticks and asymptotes map a position to its label; an
    `x_asymptote` is upright. Ticks left out are numeric, or none without `values`. Curves are cut
    off at the ranges.
    """
    if not curves:
        raise InputError("A graph needs at least one Curve.")
    points, uprights, levels = points or {}, x_asymptotes or {}, y_asymptotes or {}
    data = [*(point for curve in curves for point in curve.points), *points.values()]
    left, right = _range(x_range, [*(x for x, _ in data), *uprights, *(x_ticks or ())])
    bottom, top = _range(y_range, [*(y for _, y in data), *levels, *(y_ticks or ())])
    box = Box(left, bottom, right, top)
    if x_ticks is None:
        x_ticks = _round_ticks(left, right) if values else {}
    if y_ticks is None:
        y_ticks = _round_ticks(bottom, top) if values else {}
    sketch = (
        Sketch(250, 150, stretch=True)
        if values
        else Sketch(290, 180, stretch=True, zoom=OPTION_ZOOM)
    )
    origin = min(max(0, left), right), min(max(0, bottom), top)
    draw_axis(sketch, (left, origin[1]), (right, origin[1]), x_label, {**x_ticks, **uprights})
    draw_axis(sketch, (origin[0], bottom), (origin[0], top), y_label, {**y_ticks, **levels})
    words = [f"A graph of {y_label} against {x_label}."]
    for curve in curves:
        for index, part in enumerate(_clipped(curve.points, box)):
            label = "" if index else curve.label
            sketch.line(*part, style=curve.style, label=label)
            name = f"The curve {curve.label}".strip() + (" comes back and" if index else "")
            words.append(f"{name} {_course(part, box, x_ticks, y_ticks)}.")
    for x, label in uprights.items():
        sketch.line((x, bottom), (x, top), style="faint")
        words.append(f"A dashed upright line marks {label or 'an asymptote'}.")
    for y, label in levels.items():
        sketch.line((left, y), (right, y), style="faint")
        words.append(f"A dashed level line marks {label or 'an asymptote'}.")
    for name, point in points.items():
        sketch.dot(point, name)
        words.append(f"Point {name} is {_where(point, box, x_ticks, y_ticks)}.")
    return sketch.figure(" ".join(words))


def draw_axis(sketch: Sketch, start: Point, end: Point, label: str, ticks: Ticks) -> None:
    """A level or upright axis, with tick labels below it or to its left."""
    is_level = start[1] == end[1]
    way, side = (1 + 0j, -1j) if is_level else (1j, -1 + 0j)

    def tick(page: Page, value: float) -> complex:
        return page.at((value, start[1]) if is_level else (start[0], value))

    def line(page: Page) -> None:
        tip = page.at(end) + 16 * way
        page.add(*symbols.arrow(page.at(start), tip, 0.6, 5.5))
        page.add(*(Stroke((tick(page, v), tick(page, v) + 3 * side), 0.5) for v in ticks))
        is_long = is_level and beside(label, tip, way, 0).width > 45
        page.label_later(label, [(tip + 14 * side, side - 0.4)] if is_long else [(tip, way)])

    def numbers(page: Page) -> None:
        for value, text in ticks.items():
            page.label(text, [(tick(page, value) + 2 * side, side)])

    sketch.draw(PageLayer.LINES, line, start, end)
    sketch.draw(PageLayer.NAMES, numbers)


def _range(given: Point | None, values: Sequence[float]) -> Point:
    if given is not None and not given[0] < given[1]:
        raise InputError(f"A graph's range must run from low to high, not {given}.")
    low, high = given or (min(0, *values), max(0, *values))
    return (low, high) if high > low else (0, 1)


def _round_ticks(low: float, high: float) -> dict[float, str]:
    decade = 10.0 ** math.floor(math.log10((high - low) / 6))
    step = next(m * decade for m in (1, 2, 5, 10) if (high - low) / (m * decade) <= 6.001)
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return {i * step: numeral(i * step, 6) for i in counts if i or not low}


def _clipped(points: Sequence[Point], box: Box) -> list[list[Point]]:
    """The parts of a line that lie within a box."""
    parts: list[list[Point]] = []
    is_unbroken = False
    for a, b in pairwise(points):
        enters, leaves = 0.0, 1.0
        for axis, low, high in ((0, box.left, box.right), (1, box.bottom, box.top)):
            if run := b[axis] - a[axis]:
                first, last = sorted(((low - a[axis]) / run, (high - a[axis]) / run))
                enters, leaves = max(enters, first), min(leaves, last)
            elif not low <= a[axis] <= high:
                leaves = -1
        if a == b:
            continue
        if enters < leaves:
            start, end = (pair(complex(*a) * (1 - t) + complex(*b) * t) for t in (enters, leaves))
            if not is_unbroken:
                parts.append([start])
            parts[-1].append(end)
        is_unbroken = enters < leaves and leaves == 1
    return parts


def _where(point: Point, box: Box, x_ticks: Ticks, y_ticks: Ticks) -> str:
    if abs(point[0]) < 1e-6 * box.width and abs(point[1]) < 1e-6 * box.height:
        return "at the origin"
    x = _coordinate(
        point[0], box.left, box.right, x_ticks, ("far left", "left", "middle", "right", "far right")
    )
    y = _coordinate(
        point[1], box.bottom, box.top, y_ticks, ("bottom", "low", "mid-height", "high", "top")
    )
    return f"at ({x}, {y})"


def _coordinate(value: float, low: float, high: float, ticks: Ticks, words: Sequence[str]) -> str:
    for at, label in {0.0: "zero", **ticks}.items():
        if abs(value - at) < 1e-3 * (high - low):
            return label
    if ticks and all(label == numeral(at, 6) for at, label in ticks.items()):
        return numeral(value)
    return words[round(4 * min(max((value - low) / (high - low), 0), 1))]


def _course(points: Sequence[Point], box: Box, x_ticks: Ticks, y_ticks: Ticks) -> str:
    """A curve in words, stretch by stretch between its corners and turning points."""
    steps = [
        (complex((b[0] - a[0]) / box.width, (b[1] - a[1]) / box.height), b)
        for a, b in pairwise(points)
        if a != b
    ] or [(1 + 0j, points[0])]
    turns = [abs(cmath.phase(b / a)) for (a, _), (b, _) in pairwise(steps)]
    stretches = [[steps[0]]]
    for index, (turn, step) in enumerate(zip(turns, steps[1:], strict=True)):
        # At a true corner the neighbouring steps hardly turn. In a tight curve they turn too.
        beside_it = turns[max(index - 1, 0) : index] + turns[index + 1 : index + 2]
        is_corner = turn > _CORNER and (len(steps) < 12 or turn > 3 * min(beside_it))
        if is_corner or _heading(steps[index][0]) != _heading(step[0]):
            stretches.append([])
        stretches[-1].append(step)
    words = [f"starts {_where(points[0], box, x_ticks, y_ticks)}"]
    before = 0j
    for stretch in stretches:
        first, manner = stretch[0][0], _manner([step for step, _ in stretch])
        if before and _heading(before) == _heading(first):
            is_steeper = abs(first.imag * before.real) > abs(before.imag * first.real)
            manner += f", {'more' if is_steeper else 'less'} steeply,"
        before, end = stretch[-1]
        words.append(f"{manner} to {_where(end, box, x_ticks, y_ticks).removeprefix('at ')}")
    return listed(words)


def _heading(step: complex) -> str:
    if abs(step.imag) < 1e-9 * abs(step):
        return "runs level" if step.real > 0 else "runs back level"
    verb = "rises" if step.imag > 0 else "falls"
    if abs(step.real) < 1e-9 * abs(step):
        return f"{verb} vertically"
    return verb if step.real > 0 else f"{verb} leftwards"


def _manner(steps: Sequence[complex]) -> str:
    heading = _heading(steps[0])
    bends = [
        "steepening" if turn * a.real * a.imag > 0 else "flattening"
        for a, b in pairwise(steps)
        if abs(turn := cross(a, b) / abs(a * b)) > 1e-7
    ]
    if bends:
        return f"{heading} in a {' then '.join(bend for bend, _ in groupby(bends))} curve"
    return heading if heading.endswith(("level", "vertically")) else f"{heading} in a straight line"
