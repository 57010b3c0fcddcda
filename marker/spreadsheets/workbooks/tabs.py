"""A sheet that is yet to be written: its cells, and how it is shown and printed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from marker.spreadsheets.workbooks.styles import HEADING, PLAIN, Style
from marker.spreadsheets.workbooks.writing import Value

Styled = tuple[Value, Style]


class Column(NamedTuple):
    """A column of no width is hidden."""

    heading: str
    width: int
    style: Style = PLAIN
    heading_style: Style = HEADING


class Picture(NamedTuple):
    """It is shown `width` by `height` points."""

    png: bytes
    width: float
    height: float


@dataclass
class Tab:
    """Places are as a spreadsheet names them, so the first row is 1.

    `empty_style` is for the cells of `columns` that are not written. `freeze` is the first cell
    that scrolls.
    """

    name: str
    columns: Sequence[Column] = ()
    empty_style: Style = PLAIN
    freeze: str | None = None
    selected: str | None = None
    filtered: bool = False
    gridlines: bool = True
    hidden: bool = False
    a4: bool = False
    landscape: bool = False
    one_page_wide: bool = False
    repeated_rows: str | None = None
    repeated_columns: str | None = None
    rows: list[list[Styled]] = field(default_factory=list)
    heights: dict[int, int] = field(default_factory=dict)
    merged: list[str] = field(default_factory=list)
    notes: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column
    pictures: dict[str, Picture] = field(default_factory=dict)  # by their top left cells
    drop_downs: list[tuple[int, range, Sequence[str]]] = field(default_factory=list)

    def add_row(self, *cells: Styled, height: int | None = None) -> None:
        self.rows.append(list(cells))
        if height:
            self.heights[len(self.rows)] = height

    def add_table(self, rows: Iterable[Sequence[Value]] = (), height: int | None = None) -> None:
        """The headings, `height` high, and then the rows in the styles of their columns."""
        self.add_row(*((each.heading, each.heading_style) for each in self.columns), height=height)
        for row in rows:
            self.add_values(row)

    def add_values(self, values: Sequence[Value], height: int | None = None) -> None:
        self.add_row(
            *zip(values, (each.style for each in self.columns), strict=True), height=height
        )

    def add_drop_down(self, column: int, rows: range, choices: Sequence[str]) -> None:
        if choices:
            self.drop_downs.append((column, rows, choices))
