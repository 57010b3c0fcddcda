"""Several figures as one."""

from collections.abc import Sequence

from marker.drawing.primitives.canvas import beside
from marker.drawing.primitives.figure import Figure
from marker.drawing.primitives.ink import Mark, extent
from marker.drawing.primitives.lettering import plain
from marker.drawing.primitives.page import MAX_WIDTH
from marker.drawing.primitives.svg import MARGIN, render
from marker.errors import InputError

_ROOM = MAX_WIDTH - 2 * MARGIN
_GAP = 22.0
# A row is shrunk no further than this, which leaves 8 point lettering; it wraps instead.
_SMALLEST = 0.8


def row(*figures: Figure, captions: Sequence[str] = ()) -> Figure:
    """Figures side by side. A row too wide for the page is shrunk a little, or else wraps."""
    lines: list[list[tuple[Figure, str]]] = [[]]
    for panel in _panels(figures, captions):
        if lines[-1] and _width([*lines[-1], panel]) * _SMALLEST > _ROOM:
            lines.append([])
        lines[-1].append(panel)
    return _arranged(lines)


def stack(*figures: Figure, captions: Sequence[str] = ()) -> Figure:
    """Figures one above another, centred."""
    return _arranged([[panel] for panel in _panels(figures, captions)])


def _panels(figures: Sequence[Figure], captions: Sequence[str]) -> list[tuple[Figure, str]]:
    if not figures or (captions and len(captions) != len(figures)):
        raise InputError(
            f"{len(figures)} figures are combined with {len(captions)} captions. "
            "Give at least one figure, and either no captions or one for each."
        )
    return list(zip(figures, captions or [""] * len(figures), strict=True))


def _panel_width(figure: Figure, caption: str) -> float:
    return max(figure.width, beside(caption, 0, -1j, 0).width)


def _width(line: Sequence[tuple[Figure, str]]) -> float:
    return sum(_panel_width(*panel) for panel in line) + _GAP * (len(line) - 1)


def _arranged(lines: Sequence[Sequence[tuple[Figure, str]]]) -> Figure:
    marks: list[Mark] = []
    top = 0.0
    for line in lines:
        placed: list[Mark] = []
        height, left = max(figure.height for figure, _ in line), -_width(line) / 2
        for figure, caption in line:
            middle = left + _panel_width(figure, caption) / 2
            corner = complex(middle - figure.width / 2, -(height + figure.height) / 2)
            placed += (mark.moved(corner) for mark in figure.marks)
            if caption:
                placed.append(beside(caption, complex(middle, -height), -1j, 5))
            left += _panel_width(figure, caption) + _GAP
        scale = min(1.0, _ROOM / _width(line))
        marks += (mark.moved(top * 1j, scale) for mark in placed)
        top = extent(marks).bottom - _GAP / 2
    descriptions = (
        f"{plain(caption)}: {figure.description}" if caption else figure.description
        for line in lines
        for figure, caption in line
    )
    return render(marks, " ".join(descriptions))
