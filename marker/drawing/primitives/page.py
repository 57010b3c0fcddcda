"""Fitting a sketch to the page, and the order in which its parts are drawn."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from enum import IntEnum, auto

from marker.drawing.primitives.canvas import Anchor, Canvas
from marker.drawing.primitives.ink import Box, Mark, Point, extent
from marker.drawing.primitives.svg import MARGIN

MAX_WIDTH = 430.0
# Figures without values are printed two to a row, so their lines and letters are this much larger.
OPTION_ZOOM = 1.6


class PageLayer(IntEnum):
    """The order of drawing. Labels and loads come after the lines that they must avoid."""

    REGIONS = auto()
    LINES = auto()
    SUPPORTS = auto()
    PINS = auto()
    FORCES = auto()
    BANDS = auto()
    COUPLES = auto()
    NAMES = auto()
    VALUES = auto()
    NOTES = auto()
    DIMENSIONS = auto()
    CAPTIONS = auto()


class Page(Canvas):
    """A canvas that knows the model's scale, in printed points per unit along each axis."""

    def __init__(self, origin: complex, x_scale: float, y_scale: float) -> None:
        super().__init__()
        self._origin, self._x_scale, self._y_scale = origin, x_scale, y_scale
        self.waiting: dict[PageLayer, list[tuple[str, Sequence[Anchor]]]] = defaultdict(list)

    def at(self, point: Point) -> complex:
        offset = complex(*point) - self._origin
        return complex(offset.real * self._x_scale, offset.imag * self._y_scale)

    def label_later(
        self, markup: str, anchors: Sequence[Anchor], layer: PageLayer = PageLayer.VALUES
    ) -> None:
        """Place a label once all the lines that it must avoid are drawn."""
        self.waiting[layer].append((markup, anchors))


Step = tuple[PageLayer, Callable[[Page], object]]


def lay_out(
    points: Sequence[complex], steps: Sequence[Step], room: complex, stretch: bool, zoom: float
) -> list[Mark]:
    """Run the steps at the largest scale that keeps `points` in `room` and all within the page."""
    span, limit = Box.around(points), (MAX_WIDTH - 2 * MARGIN) / zoom
    width, height = room.real / zoom, room.imag / zoom
    for _ in range(3):
        page = Page(span.centre, *_scales(span, width, height, stretch))
        for layer in PageLayer:
            for own_layer, step in steps:
                if own_layer is layer:
                    step(page)
            for markup, anchors in page.waiting[layer]:
                page.label(markup, anchors)
        if not page.marks or (drawn := extent(page.marks).width) <= limit:
            break
        used = (page.at((span.right, 0)) - page.at((span.left, 0))).real
        width = max(used - (drawn - limit) - 4, used / 2)
    else:
        zoom *= limit / drawn
    return page.marks if zoom == 1 else [mark.moved(0, zoom) for mark in page.marks]


def _scales(span: Box, width: float, height: float, stretch: bool) -> tuple[float, float]:
    fits = [room / size for room, size in ((width, span.width), (height, span.height)) if size]
    if stretch and len(fits) == 2:
        return fits[0], fits[1]
    scale = min(fits, default=1.0)
    return scale, scale
