"""A builder of line drawings in the model's own coordinates, with y upwards."""

import cmath
import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import TypeVar

from marker.drawing.primitives import load_arrows, symbols
from marker.drawing.primitives.canvas import Anchor, beside
from marker.drawing.primitives.dimensions import draw_chain
from marker.drawing.primitives.figure import Figure
from marker.drawing.primitives.ink import Point, Stroke, arc, extent, pair, unit
from marker.drawing.primitives.lettering import plain
from marker.drawing.primitives.page import Page, PageLayer, Step, lay_out
from marker.drawing.primitives.svg import render
from marker.errors import InputError, did_you_mean

Direction = str | Point  # one of DIRECTIONS, or a vector

DIRECTIONS = {"up": 1j, "down": -1j, "left": -1 + 0j, "right": 1 + 0j}
LINE_STYLES: dict[str, tuple[float, tuple[float, ...]]] = {
    "member": (1.8, ()),
    "rigid": (3.2, ()),
    "bar": (1.2, ()),
    "outline": (0.9, ()),
    "thin": (0.45, ()),
    "dashed": (0.9, (4, 2.5)),
    "dotted": (0.9, (1, 2)),
    "faint": (0.45, (2.5, 2)),
    "centre": (0.45, (9, 2, 1.5, 2)),
    "none": (0, ()),
}
# The ground colour of each fill, and the angle, spacing and dashes of its sets of lines.
FILLS: dict[str, tuple[str, list[tuple[float, float, tuple[float, ...]]]]] = {
    "none": ("none", []),
    "white": ("white", []),
    "grey": ("#dddddd", []),
    "black": ("black", []),
    "hatch": ("white", [(45, 4, ())]),
    "backhatch": ("white", [(-45, 4, ())]),
    "crosshatch": ("white", [(45, 5, ()), (-45, 5, ())]),
    "dots": ("white", [(33, 5, (0.7, 5.6))]),
}
SUPPORTS = {
    "pin": symbols.pinned_support,
    "roller": symbols.roller_support,
    "fixed": symbols.fixed_end,
    "slider": symbols.sliding_support,
}

_T = TypeVar("_T")


class Sketch:
    """Collects lines, symbols and labels; `figure` scales them to fit and places the labels.

    The points given fill at most `width` by `height` printed points. With `stretch`, x and y are
    scaled separately, as for a graph. `zoom` enlarges everything, lettering too, for a figure that
    will be printed small. Symbols keep their printed size, whatever the model's.
    """

    def __init__(
        self, width: float = 300, height: float = 160, *, stretch: bool = False, zoom: float = 1
    ) -> None:
        self._room, self._stretch, self._zoom = complex(width, height), stretch, zoom
        self._points: list[complex] = []
        self._steps: list[Step] = []
        self._couples: list[Point] = []

    def figure(self, description: str) -> Figure:
        """The finished drawing. The description should tell a listener all that it shows."""
        if not self._points:
            raise InputError("The sketch is empty. Draw something before asking for its figure.")
        marks = lay_out(self._points, self._steps, self._room, self._stretch, self._zoom)
        return render(marks, plain(description))

    def include(self, *points: Point) -> None:
        """Scale the drawing as if something were drawn at these points."""
        for point in points:
            position = complex(*point)
            if not cmath.isfinite(position):
                raise InputError(f"A sketch cannot show the point {point}. Give finite numbers.")
            self._points.append(position)

    def draw(self, layer: PageLayer, step: Callable[[Page], object], *points: Point) -> None:
        """Draw directly on the page, once its scale is known, something that spans `points`."""
        self.include(*points)
        self._steps.append((layer, step))

    def line(self, *points: Point, style: str = "member", label: str = "") -> None:
        """Straight lines through the points, in one of LINE_STYLES."""
        width, dash = _choose(LINE_STYLES, style, "line style")
        if len(points) < 2:
            raise InputError("A line in a sketch needs at least two points.")

        def step(page: Page) -> None:
            placed = tuple(map(page.at, points))
            page.add(Stroke(placed, width, dash))
            if label:
                page.label_later(label, _alongside(placed), PageLayer.NOTES)

        self.draw(PageLayer.LINES, step, *points)

    def curve(
        self,
        point_at: Callable[[float], Point],
        start: float = 0,
        end: float = 1,
        *,
        style: str = "outline",
        label: str = "",
    ) -> None:
        """The curve that `point_at` traces as its parameter goes from `start` to `end`."""
        points = (point_at(start + (end - start) * i / 72) for i in range(73))
        self.line(*points, style=style, label=label)

    def circle(
        self, centre: Point, radius: float, *, style: str = "outline", fill: str = "none"
    ) -> None:
        points = (complex(*centre) + cmath.rect(radius, math.tau * i / 72) for i in range(72))
        self.region(*map(pair, points), style=style, fill=fill)

    def region(
        self,
        *corners: Point,
        fill: str = "hatch",
        style: str = "outline",
        holes: Sequence[Sequence[Point]] = (),
    ) -> None:
        """A polygon with one of FILLS. Later regions cover earlier ones."""
        width, dash = _choose(LINE_STYLES, style, "line style")
        colour, hatches = _choose(FILLS, fill, "fill")
        if len(corners) < 3:
            raise InputError("A region in a sketch needs at least three corners.")

        def step(page: Page) -> None:
            outer, *inner = (tuple(map(page.at, ring)) for ring in (corners, *holes))
            if colour != "none":
                page.add(Stroke(outer, 0, fill=colour, closed=True, background=True))
                page.add(*(Stroke(r, 0, fill="white", closed=True, background=True) for r in inner))
            for hatch in hatches:
                page.add(*symbols.hatching([outer, *inner], *hatch))
            if hatches or fill == "black":
                for line in symbols.hatching([outer, *inner], 0, 9):
                    page.reserve(*line.points)
            if width:
                page.add(*(Stroke(ring, width, dash, closed=True) for ring in (outer, *inner)))

        self.draw(PageLayer.REGIONS, step, *corners)

    def ground(self, a: Point, b: Point, solid: Direction = "down") -> None:
        """A fixed surface or clamped edge, hatched on its solid side."""
        way = _way(solid)
        self.draw(PageLayer.LINES, lambda p: p.add(*symbols.ground(p.at(a), p.at(b), way)), a, b)

    def support(self, at: Point, kind: str = "pin", towards: Direction = "down") -> None:
        """One of SUPPORTS, with the ground lying `towards` from the point."""
        symbol, way = _choose(SUPPORTS, kind, "support"), _way(towards)
        self.draw(PageLayer.SUPPORTS, lambda page: page.add(*symbol(page.at(at), way)), at)

    def pin(self, at: Point, label: str = "") -> None:
        """An open circle: a frictionless hinge."""
        self._disc(at, symbols.PIN_RADIUS, "white", label)

    def dot(self, at: Point, label: str = "", *, radius: float = 1.7) -> None:
        """A black spot, its radius in printed points: a marked point, or a plastic hinge."""
        self._disc(at, radius, "black", label)

    def spring(self, a: Point, b: Point, label: str = "") -> None:
        def step(page: Page) -> None:
            start, end = page.at(a), page.at(b)
            page.add(symbols.spring(start, end))
            sides = (unit(end - start) * turn for turn in (1j, -1j))
            page.label_later(label, [((start + end) / 2 + 4 * side, side) for side in sides])

        self.draw(PageLayer.SUPPORTS, step, a, b)

    def ground_spring(self, at: Point, towards: Direction = "down", label: str = "") -> None:
        """A spring of standard length from a point to the ground."""
        way = _way(towards)

        def step(page: Page) -> None:
            start, end = page.at(at), page.at(at) + way * symbols.SPRING_LENGTH
            page.add(symbols.spring(start, end), *symbols.fixed_end(end, way))
            sides = (way * 1j, way * -1j)
            page.label_later(label, [((start + end) / 2 + 4 * side, side) for side in sides])

        self.draw(PageLayer.SUPPORTS, step, at)

    def rotational_spring(self, at: Point, label: str = "") -> None:
        def step(page: Page) -> None:
            page.add(symbols.coil(page.at(at), -1j))
            sides = map(unit, (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j))
            page.label_later(label, [(page.at(at) + 9 * side, side) for side in sides])

        self.draw(PageLayer.SUPPORTS, step, at)

    def force(
        self,
        at: Point,
        direction: Direction,
        label: str = "",
        *,
        side: Direction | None = None,
        length: float = load_arrows.FORCE_LENGTH,
    ) -> None:
        """An arrow `length` printed points long, on the given side or else the more open."""
        way, lies = _way(direction), None if side is None else _way(side)
        self._load(
            PageLayer.FORCES,
            lambda p: load_arrows.draw_force(p, p.at(at), way, lies, length),
            label,
            at,
        )

    def turning_arrow(self, at: Point, radius: float) -> None:
        """A torque on a level shaft. A positive radius is anticlockwise, seen from the right."""

        def point(angle: float) -> Point:
            return at[0] - 0.35 * abs(radius) * math.sin(angle), at[1] + radius * math.cos(angle)

        self.curve(point, -0.75, 2.5, style="bar")
        self.arrow(point(2.3), point(3.0))

    def moment(self, at: Point, label: str = "", *, anticlockwise: bool = True) -> None:
        self._couples.append(at)
        self._load(
            PageLayer.COUPLES,
            lambda p: load_arrows.draw_couple(p, p.at(at), anticlockwise),
            label,
            at,
        )

    def distributed(
        self,
        a: Point,
        b: Point,
        direction: Direction = "down",
        label: str = "",
        *,
        sizes: tuple[float, float] = (1, 1),
        tier: int = 0,
    ) -> None:
        """A row of arrows. `sizes`, up to 1, taper it; a higher `tier` stands over another load."""
        way = _way(direction)

        def band(page: Page) -> list[Anchor]:
            couples = [page.at(each) for each in self._couples]
            return load_arrows.draw_band(page, page.at(a), page.at(b), way, sizes, tier, couples)

        self._load(PageLayer.BANDS, band, label, a, b)

    def arrow(self, tail: Point, tip: Point, label: str = "") -> None:
        """A light arrow between two points, labelled at its tip: an axis or a movement."""

        def step(page: Page) -> None:
            start, end = page.at(tail), page.at(tip)
            page.add(*symbols.arrow(start, end, 0.6, 5.5))
            page.label_later(label, [(end, end - start)])

        self.draw(PageLayer.LINES, step, tail, tip)

    def dimension(
        self, *points: Point, label: str | Sequence[str], side: Direction = "down"
    ) -> None:
        """A chain of dimensions on one side of the drawing, with a label for each gap.

        Distances are measured square to `side`. A later chain goes outside an earlier one.
        """
        labels, way = [label] if isinstance(label, str) else label, _way(side)
        if len(labels) != len(points) - 1 or not labels:
            raise InputError(
                f"A dimension has {len(points)} points and {len(labels)} labels. "
                "Give one label for each gap between points."
            )
        self.draw(
            PageLayer.DIMENSIONS,
            lambda p: draw_chain(p, [*map(p.at, points)], labels, way),
            *points,
        )

    def angle(self, vertex: Point, first: Point, second: Point, label: str) -> None:
        """The smaller angle between the lines from `vertex` to two other points."""

        def step(page: Page) -> None:
            centre = page.at(vertex)
            a, b = page.at(first) - centre, page.at(second) - centre
            start, sweep = cmath.phase(a), cmath.phase(unit(b) / unit(a))
            radius = min(max(18, 14 / max(abs(sweep), 0.01)), 0.7 * max(abs(a), abs(b)), 70)
            page.add(Stroke(arc(centre, radius, start, start + sweep), 0.45))
            middle = cmath.rect(1, start + sweep / 2)
            page.label_later(label, [(centre + middle * radius, middle)])

        self.draw(PageLayer.LINES, step, vertex)

    def label(self, at: Point, text: str, side: Direction = "up", *, leader: bool = False) -> None:
        """Text near a point, on the given side if there is room; `leader` draws a line to it."""
        way = _way(side)
        layer, reach = (PageLayer.NOTES, 0) if leader else (PageLayer.NAMES, math.inf)
        self.draw(layer, lambda page: page.label(text, [(page.at(at), way)], reach), at)

    def caption(self, text: str) -> None:
        """A line of text under everything else."""

        def step(page: Page) -> None:
            box = extent(page.marks)
            page.write(beside(text, complex(box.centre.real, box.bottom), -1j, 6))

        self.draw(PageLayer.CAPTIONS, step)

    def _disc(self, at: Point, radius: float, fill: str, label: str) -> None:
        self.draw(
            PageLayer.PINS, lambda page: page.add(symbols.disc(page.at(at), radius, fill)), at
        )
        if label:
            self.label(at, label, (1, 1))

    def _load(
        self, layer: PageLayer, symbol: Callable[[Page], list[Anchor]], label: str, *points: Point
    ) -> None:
        self.draw(layer, lambda page: page.label_later(label, symbol(page)), *points)


def _choose(known: Mapping[str, _T], name: str, what: str) -> _T:
    if name not in known:
        hint = did_you_mean(name, known) or f" Use one of: {', '.join(known)}."
        raise InputError(f"A sketch has no {what} called '{name}'.{hint}")
    return known[name]


def _way(direction: Direction) -> complex:
    if isinstance(direction, str):
        return _choose(DIRECTIONS, direction, "direction")
    vector = complex(*direction)
    if not vector or not cmath.isfinite(vector):
        raise InputError(f"{direction} is not a direction. Give a vector that has some length.")
    return unit(vector)


def _alongside(points: Sequence[complex]) -> list[Anchor]:
    """Places beside a line, from its middle outwards, the upper side first."""
    total = sum(abs(b - a) for a, b in pairwise(points))
    anchors = []
    for fraction in (0.5, 0.35, 0.65, 0.8, 0.2):
        left = fraction * total
        for a, b in pairwise(points):
            if left <= abs(b - a):
                normal = unit(b - a) * 1j
                normal *= -1 if normal.imag < -1e-9 else 1
                anchors += [(a + unit(b - a) * left, side) for side in (normal, -normal)]
                break
            left -= abs(b - a)
    return anchors
