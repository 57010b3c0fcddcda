"""The tab of a student's workbook that holds their questions, so that one file is enough."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from marker.spreadsheets.answers.stamp import NOT_READ
from marker.spreadsheets.workbooks.styles import GREY, HEADING, INK, QUIET, RULE, TITLE, WRAPPED
from marker.spreadsheets.workbooks.tabs import Column, Picture, Tab
from marker.spreadsheets.workbooks.writing import Value

_COLUMNS, _WIDTH = 8, 12  # beside the margin, which holds the parts' letters
_POINTS_WIDE = 66  # of each of those
_TALLEST = 400  # points, about the most that a row can be
_MARGIN = replace(WRAPPED, bold=True, colour=INK)
_CAPTION = replace(WRAPPED, size=9, colour=GREY)
_CELL = replace(WRAPPED, box=RULE, align="left", indent=1)


class Heading(NamedTuple):
    text: str


class Words(NamedTuple):
    label: str
    text: str


class Grid(NamedTuple):
    """Its first row is the headings."""

    label: str
    rows: Sequence[Sequence[Value]]


class Drawing(NamedTuple):
    label: str
    picture: Picture
    description: str


Passage: TypeAlias = Heading | Words | Grid | Drawing


def question_tab(title: str, who: str, passages: Sequence[Passage]) -> Tab:
    """It has no stamp, so that only the answers' own tab says whose they are."""
    columns = [Column("", 8), *[Column("", _WIDTH)] * _COLUMNS]
    tab = Tab("Questions", columns, gridlines=False, a4=True, one_page_wide=True)
    tab.add_row((title, TITLE), height=30)
    tab.add_row((NOT_READ, QUIET))
    tab.add_row((f"For {who}" if who else "", QUIET), height=24)
    for passage in passages:
        if isinstance(passage, Heading):
            tab.add_row(height=12)
            tab.add_row((passage.text, HEADING), height=22)
            _merge(tab, "A")
            tab.add_row(height=6)
        elif isinstance(passage, Words):
            height = _height(passage.text, _COLUMNS * _WIDTH)
            tab.add_row((passage.label, _MARGIN), (passage.text, WRAPPED), height=height)
            _merge(tab, "B")
        elif isinstance(passage, Grid):
            _add_grid(tab, passage)
        else:
            _add_drawing(tab, passage)
    return tab


def _merge(tab: Tab, first: str) -> None:
    tab.merged.append(f"{first}{len(tab.rows)}:{chr(ord('A') + _COLUMNS)}{len(tab.rows)}")


def _height(text: str, width: float, line: int = 15) -> int:
    lines = sum(max(1, math.ceil(len(each) / width)) for each in text.split("\n"))
    return min(_TALLEST, line * lines + 6)


def _add_grid(tab: Tab, grid: Grid) -> None:
    for index, row in enumerate(grid.rows):
        style = _CELL if index else replace(_CELL, bold=True)
        height = max(_height(str(value), _WIDTH - 1) for value in row) - 4
        cells = [(value, style) for value in row]
        tab.add_row(("" if index else grid.label, _MARGIN), *cells, height=height)
    tab.add_row(height=8)


def _add_drawing(tab: Tab, drawing: Drawing) -> None:
    """A narrow one has its description beside it, and a wide one below."""
    png, width, height = drawing.picture
    scale = min(1, _COLUMNS * _POINTS_WIDE / width, (_TALLEST - 8) / height)
    tab.pictures[f"B{len(tab.rows) + 1}"] = Picture(png, width * scale, height * scale)
    half, tall = _COLUMNS // 2, math.ceil(height * scale) + 8
    if width * scale <= half * _POINTS_WIDE:
        tall = max(tall, _height(drawing.description, half * _WIDTH * 1.2, 12))
        gap = [("", WRAPPED)] * half
        tab.add_row((drawing.label, _MARGIN), *gap, (drawing.description, _CAPTION), height=tall)
        _merge(tab, chr(ord("B") + half))
    else:
        tab.add_row((drawing.label, _MARGIN), height=tall)
        tall = _height(drawing.description, _COLUMNS * _WIDTH * 1.2, 12)
        tab.add_row(("", _MARGIN), (drawing.description, _CAPTION), height=tall)
        _merge(tab, "B")
