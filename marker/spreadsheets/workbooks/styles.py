"""How cells look. Vary a style with `dataclasses.replace`."""

from dataclasses import dataclass, replace
from typing import Literal

INK = "1F3A5F"
GREY = "5F6B7A"
RULE = "C9D1DB"


@dataclass(frozen=True, eq=False)  # compared by identity, which is quick for a large sheet
class Style:
    """`colour` is that of the text, `box` of a border all round, and `rule` of a line below."""

    size: int = 11
    bold: bool = False
    italic: bool = False
    struck: bool = False
    colour: str | None = None
    fill: str | None = None
    box: str | None = None
    rule: str | None = None
    align: Literal["left", "center"] | None = None
    valign: Literal["top", "center"] | None = None
    indent: int = 0
    wrap: bool = False
    number_format: str = "General"


PLAIN = Style()
TEXT = Style(number_format="@")
CENTRED = Style(align="center")
QUIET = Style(colour=GREY)
TITLE = Style(size=16, bold=True, colour=INK, valign="center")
HEADING = Style(bold=True, colour="FFFFFF", fill=INK, valign="center", wrap=True)
CENTRED_HEADING = replace(HEADING, align="center")
WRAPPED = Style(valign="top", wrap=True)
WRAPPED_TEXT = replace(WRAPPED, number_format="@")
NOTE = replace(WRAPPED, colour=GREY)
INPUT = replace(WRAPPED_TEXT, fill="FFF9E5", box=GREY)
