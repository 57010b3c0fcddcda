"""Marks to SVG, with presentation attributes only, so that many can share a page under a CSP."""

from collections.abc import Sequence
from html import escape

from marker.drawing.primitives.figure import Figure
from marker.drawing.primitives.ink import Mark, Stroke, Text, extent
from marker.drawing.primitives.lettering import SCRIPT_SIZE, runs
from marker.errors import InputError

FONTS = "'New Computer Modern', 'Libertinus Serif', 'Times New Roman', 'Liberation Serif', serif"
# Computer Modern's italic alpha is an "a".
GREEK_FONTS = FONTS.partition(", ")[2]
MARGIN = 3.0
_RISE = {0: 0.0, 1: 0.36, -1: -0.2}  # of the baseline, in ems


def render(marks: Sequence[Mark], description: str) -> Figure:
    """The figure that just holds these marks."""
    import drawsvg

    description = " ".join("".join(c if c.isprintable() else " " for c in description).split())
    if not description:
        raise InputError("A figure needs a description, for those who cannot see it.")
    box = extent(marks).grown(MARGIN)
    placed = tuple(mark.moved(-complex(box.left, box.bottom)) for mark in marks)
    width, height = round(box.width, 1), round(box.height, 1)
    page = drawsvg.Drawing(
        width, height, role="img", font_family=FONTS, text_anchor="middle", stroke_linejoin="round"
    )
    page.svg_args.update(width=f"{width}pt", height=f"{height}pt")
    title = description.split(". ")[0].split(": ")[0].rstrip(".")
    page.append(drawsvg.Raw(f"<title>{escape(title)}</title><desc>{escape(description)}</desc>"))
    page.append(drawsvg.Rectangle(0, 0, width, height, fill="white"))
    # One string, because an element object for each of some hundred strokes doubles the time.
    elements = (_path(m, height) if isinstance(m, Stroke) else _text(m, height) for m in placed)
    page.append(drawsvg.Raw("\n".join(elements)))
    return Figure(page.as_svg(header=""), description, width, height, marks=placed)


def _path(stroke: Stroke, height: float) -> str:
    points = " ".join([f"{p.real:.2f},{height - p.imag:.2f}" for p in stroke.points])
    attributes = f'd="M{points}{"Z" if stroke.closed else ""}" fill="{stroke.fill}"'
    if stroke.width:
        attributes += f' stroke="black" stroke-width="{stroke.width:.2f}"'
    if stroke.dash:
        attributes += f' stroke-dasharray="{" ".join(f"{d:.1f}" for d in stroke.dash)}"'
    elif stroke.width > 1:
        attributes += ' stroke-linecap="round"'
    return f"<path {attributes}/>"


def _text(text: Text, height: float) -> str:
    spans, rise = [], 0.0
    for run in runs(text.markup):
        attributes = ' font-style="italic"' if run.italic else ""
        if run.is_greek:
            attributes += f' font-family="{GREEK_FONTS}"'
        if run.level:
            attributes += f' font-size="{text.size * SCRIPT_SIZE:.1f}"'
        if _RISE[run.level] != rise:
            attributes += f' dy="{(rise - _RISE[run.level]) * text.size:.1f}"'
            rise = _RISE[run.level]
        # Renderers disagree about ordinary spaces at the ends of spans.
        content = escape(run.text).replace(" ", "\u00a0")
        spans.append(f"<tspan{attributes}>{content}</tspan>")
    x, y = text.centre.real, height - text.centre.imag + 0.32 * text.size
    return f'<text x="{x:.1f}" y="{y:.1f}" font-size="{text.size:.1f}">{"".join(spans)}</text>'
