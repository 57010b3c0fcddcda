"""The page while it is being drawn on: it knows where ink is, and finds room for labels."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, pairwise

from marker.drawing.primitives.ink import Box, Lines, Mark, Stroke, Text, unit
from marker.drawing.primitives.lettering import measure

TEXT_SIZE = 10.0
CLEARANCE = 1.6
_TURNS = [cmath.rect(1, math.radians(a)) for a in (0, 45, -45, 90, -90, 135, -135, 180)]
_FINE_TURNS = _TURNS + [turn * cmath.rect(1, math.pi / 8) for turn in _TURNS]
# Further from its anchor than this, a label needs a leader to show what it belongs to.
_NEAR_GAPS = (3.2, 6.5, 10.5, 14.5)
_LEADER_GAPS = (15.0, 22.0, 30.0, 40.0, 55.0, 75.0, 100.0, 140.0, 200.0)

Anchor = tuple[complex, complex]  # a point, and the side of it that is preferred


class Canvas:
    """Marks in the order of painting, and the lines and labels that others must avoid."""

    def __init__(self) -> None:
        self.marks: list[Mark] = []
        self._lines = Lines()
        self._labels: list[Box] = []

    def add(self, *strokes: Stroke) -> None:
        for stroke in strokes:
            self.marks.append(stroke)
            if not stroke.background:
                self._lines.add(stroke.path)

    def reserve(self, a: complex, b: complex) -> None:
        """Keep labels off a line, whether or not it is drawn."""
        self._lines.add((a, b))

    def is_clear(self, box: Box) -> bool:
        return not (any(map(box.overlaps, self._labels)) or self._lines.cut(box))

    def crowding(self, a: complex, b: complex, reach: float = 2.0) -> int:
        """How many of the points spaced along a line have ink within `reach`."""
        steps = math.ceil(abs(b - a) / (2 * reach)) or 1
        points = (a + (b - a) * i / steps for i in range(steps + 1))
        return sum(
            not self.is_clear(Box(p.real - reach, p.imag - reach, p.real + reach, p.imag + reach))
            for p in points
        )

    def write(self, text: Text) -> None:
        """Put a label exactly where it says."""
        self.marks.append(text)
        self._labels.append(text.box.grown(0.6))

    def label(self, markup: str, anchors: Sequence[Anchor], reach: float = math.inf) -> None:
        """Put a label in the best clear place by one of the anchors; earlier ones are better.

        If there is none nearby, or within `reach`, it goes further off with a leader.
        """
        if not markup:
            return
        for anchor, side, gap in _near_places(anchors):
            if gap > reach:
                continue
            text = beside(markup, anchor, side, gap)
            if self.is_clear(text.box.grown(CLEARANCE)):
                self.write(text)
                return
        self._label_with_leader(markup, *anchors[0])

    def _label_with_leader(self, markup: str, anchor: complex, side: complex) -> None:
        best: tuple[float, Text, complex] | None = None
        for gap in _LEADER_GAPS:
            if best and best[0] <= gap:
                break
            for turn in _FINE_TURNS:
                way = unit(side) * turn
                text, end = beside(markup, anchor, way, gap + 2), anchor + way * gap
                if not self.is_clear(text.box.grown(CLEARANCE)):
                    continue
                cost = gap + 3 * (1 - turn.real) + 6 * self.crowding(anchor + way * 5, end, 1.5)
                cost += 1000 * any(label.is_cut_by(anchor, end) for label in self._labels)
                if best is None or cost < best[0]:
                    best = cost, text, end
        _, text, end = best or (0, beside(markup, anchor, side, _NEAR_GAPS[0]), anchor)
        self._draw_leader(anchor, end)
        self.write(text)

    def _draw_leader(self, anchor: complex, end: complex) -> None:
        """A thin line that passes behind any labels which hem the anchor in."""
        crossed = [label for label in self._labels if label.is_cut_by(anchor, end)]
        steps = 1 + (int(abs(end - anchor)) if crossed else 0)
        pieces = pairwise(anchor + (end - anchor) * i / steps for i in range(steps + 1))
        for is_hidden, run in groupby(pieces, lambda p: any(box.is_cut_by(*p) for box in crossed)):
            if not is_hidden:
                shown = list(run)
                self.add(Stroke((shown[0][0], shown[-1][1]), 0.35))


def beside(markup: str, anchor: complex, side: complex, gap: float) -> Text:
    """A label on one side of a point, with its nearest edge or corner `gap` away."""
    width, height = (TEXT_SIZE * ems for ems in measure(markup))
    way = unit(side)
    # Straight above or beside the point the label is centred. On a slant its corner is nearest.
    across, up = (max(-1.0, min(1.0, 3 * part)) for part in (way.real, way.imag))
    centre = anchor + way * gap + complex(across * width, up * height) / 2
    return Text(markup, centre, width, height, TEXT_SIZE)


def _near_places(anchors: Sequence[Anchor]) -> Iterator[tuple[complex, complex, float]]:
    for rank, turn, gap in _search_order(len(anchors)):
        anchor, side = anchors[rank]
        yield anchor, unit(side) * turn, gap


@cache
def _search_order(anchors: int) -> list[tuple[int, complex, float]]:
    """Which anchor, how far round from its preferred side and how far out: the best first."""
    places = [
        (rank, turn, gap)
        for rank in range(anchors)
        for gap in _NEAR_GAPS
        for turn in (_FINE_TURNS if gap == _NEAR_GAPS[-1] else _TURNS)
    ]
    return sorted(places, key=lambda p: 2 * p[0] + 3 * (1 - p[1].real) + p[2])
