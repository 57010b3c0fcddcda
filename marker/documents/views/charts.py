"""The report's charts. Their fills differ in black and white."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from marker.documents.views.prose import View
from marker.drawing.primitives.svg import FONTS

# Each outcome's name, fill, and the ink that shows on it. The fills go from dark to light.
OUTCOMES = {
    "correct": ("Correct", "#17462c", "white"),
    "follow_through": ("Follow-through", "#3d74ad", "white"),
    "partial": ("Partial", "#d9a441", "black"),
    "incorrect": ("Wrong", "#f3d3cd", "black"),
    "blank": ("Blank", "white", "black"),
    "review": ("To be marked", "white", "black"),
}
_WIDTH = 470
_SIZE = 8.5
_LETTER = 0.52 * _SIZE  # the width of an average letter
_ROW = 14
_LONGEST_LABEL = 44


class _Chart:
    """Measured in points, from the top left."""

    def __init__(self, width: float, height: float, description: str) -> None:
        import drawsvg

        self._svg, self._width, self._description = drawsvg, width, description
        self._page = drawsvg.Drawing(width, height, role="img", font_family=FONTS)
        self._page.svg_args.update(width=f"{width}pt", height=f"{height}pt")
        title = escape(description.partition(". ")[0])
        self._page.append(drawsvg.Raw(f"<title>{title}</title><desc>{escape(description)}</desc>"))

    def box(self, x: float, y: float, width: float, height: float, **style: Any) -> None:
        sizes = (round(size, 2) for size in (x, y, width, height))
        self._page.append(self._svg.Rectangle(*sizes, stroke="black", stroke_width=0.4, **style))

    def outcome(self, outcome: str, x: float, y: float, width: float, height: float) -> None:
        self.box(x, y, width, height, fill=OUTCOMES[outcome][1])
        if outcome == "review":  # hatched, to tell it from a blank
            ticks = [x + step for step in range(0, int(width) - 1, 3)]
            path = "".join(f"M{at:.1f},{y + height}l2,{-height}" for at in ticks) or f"M{x},{y}"
            self._page.append(self._svg.Path(path, stroke="#999999", stroke_width=0.4))

    def text(self, text: str, x: float, y: float, anchor: str, ink: str = "black") -> None:
        """`y` is the middle of the lettering."""
        place = round(x, 1), round(y + 0.33 * _SIZE, 1)
        self._page.append(self._svg.Text(text, _SIZE, *place, text_anchor=anchor, fill=ink))

    def view(self) -> View:
        svg = self._page.as_svg(header="")
        return {"svg": svg, "description": self._description, "width": self._width}


def distribution_chart(bands: Sequence[Mapping[str, int]]) -> View:
    counts = ", ".join(f"{b['count']} from {b['from']} to {b['to']} %" for b in bands if b["count"])
    width, base, left = 290, 112, 10
    chart = _Chart(width, base + 28, f"Candidates by total mark. {counts}.")
    step, tallest = (width - 2 * left) / len(bands), max(band["count"] for band in bands)
    chart.box(left, base, width - 2 * left, 0.1)
    for index, band in enumerate(bands):
        x = left + index * step
        chart.text(str(band["from"]), x, base + 8, "middle")
        if band["count"]:
            height = (base - 14) * band["count"] / tallest
            chart.box(x, base - height, step, height, fill="#a9bdd4")
            chart.text(str(band["count"]), x + step / 2, base - height - 6, "middle")
    chart.text(str(bands[-1]["to"]), width - left, base + 8, "middle")
    chart.text("Number of candidates by total mark, %", width / 2, base + 21, "middle")
    return chart.view()


def outcome_chart(rows: Sequence[tuple[str, Mapping[str, int]]]) -> View:
    """A bar for each item, from its label and the number of answers with each outcome."""
    told = (
        f"{label}: "
        + ", ".join(f"{n[key]} {OUTCOMES[key][0].lower()}" for key in OUTCOMES if n[key])
        for label, n in rows
    )
    chart = _Chart(_WIDTH, _ROW * len(rows) + 20, f"Answers to each item. {'. '.join(told)}.")
    left = 96 if max(len(label) for label, _ in rows) <= 19 else _LETTER * _LONGEST_LABEL
    for index, (label, counts) in enumerate(rows):
        x, y, total = left, 1 + index * _ROW, sum(counts[key] for key in OUTCOMES)
        short = label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
        chart.text(short, 0, y + 5.5, "start")
        for key in filter(counts.__getitem__, OUTCOMES):
            width, number = (_WIDTH - 1 - left) * counts[key] / total, str(counts[key])
            chart.outcome(key, x, y, width, 11)
            if width > _LETTER * len(number) + 1:
                chart.text(number, x + width / 2, y + 5.5, "middle", OUTCOMES[key][2])
            x += width
    x, y = 96.0, _ROW * len(rows) + 7
    for key, (name, _, _) in OUTCOMES.items():
        if key != "review" or any(counts[key] for _, counts in rows):
            chart.outcome(key, x, y, 11, 9)
            chart.text(name, x + 14, y + 4.5, "start")
            x += 24 + _LETTER * len(name)
    return chart.view()
