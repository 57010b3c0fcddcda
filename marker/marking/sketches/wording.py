"""A drawing as the text of an answer: `drawn: 0 to 12.5 straight; 12.5 to -3 curved up`."""

import re

from marker.marking.result import DRAWN
from marker.marking.sketches.outline import Frame, Outline, Shape, Stretch
from marker.notation.latex.plain_text import plain_math
from marker.notation.quantities.rounding import number_text

_SHAPES: dict[str, Shape] = {"straight": "straight", "curved up": "up", "curved down": "down"}
_NUMBER = r"([-+]?[0-9]{1,20}(?:\.[0-9]{1,30})?(?:e[-+]?[0-9]{1,2})?)"
_STRETCH = re.compile(rf"{_NUMBER} to {_NUMBER} ({'|'.join(_SHAPES)})")


def read_drawing(typed: str) -> Outline | None:
    """None unless every stretch can be read."""
    outline = []
    for text in typed.removeprefix(DRAWN).split(";"):
        if (found := _STRETCH.fullmatch(text.strip())) is None:
            return None
        outline.append(Stretch(float(found[1]), float(found[2]), _SHAPES[found[3]]))
    return outline


def in_words(frame: Frame, drawn: Outline) -> str:
    shapes, units = {shape: words for words, shape in _SHAPES.items()}, frame.plot.units
    one = units.number(frame.factor, frame.quantity).strip("$")
    unit = plain_math(one) if units.is_symbolic else units.name(frame.quantity)
    stretches = (
        f"{shapes[each.shape]} from {number_text(each.start)} at {frame.name(index)} "
        f"to {number_text(each.end)} at {frame.name(index + 1)}"
        for index, each in enumerate(drawn)
    )
    return f"a drawing in {unit}: {'; '.join(stretches)}"
