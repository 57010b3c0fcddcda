"""A sheet as a person sees it, whatever format it was saved in."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from marker.errors import printable

MAX_CELLS = 2_500_000
MAX_ROWS = 650_000
MAX_CELL_LENGTH = 32_767
MAX_STUDENTS = 50_000

_CHARACTERS_AS_A_CELL = 40

DecimalMark = Literal["", ".", ","]


class Unreadable(Exception):
    """A file cannot be used. The message follows the file's name, and gives the mend."""


@dataclass(frozen=True, slots=True)
class Formula:
    """In Excel's spelling. A shared formula was written for a cell `down` and `across` before.

    If it has no result yet, `show` gives a number the format of its cell.
    """

    text: str
    down: int = 0
    across: int = 0
    show: "Callable[[float], Cell] | None" = None


@dataclass(frozen=True, slots=True)
class Cell:
    """`doubt` is why a person must look. `decimal` is the decimal mark, if it is certain.

    `working` is an answer's `formula` as plain arithmetic, with numbers in place of references.
    """

    text: str
    doubt: str = ""
    decimal: DecimalMark = ""
    working: str = ""
    formula: Formula | None = field(default=None, compare=False)

    @property
    def blank(self) -> bool:
        return not (self.text or self.doubt)


BLANK = Cell("")


@dataclass(frozen=True, slots=True)
class Row:
    """The cells that are not blank, by column from 0. Only rows of a text file have a `width`."""

    number: int
    cells: Mapping[int, Cell]
    width: int = 0

    def at(self, column: int | None) -> Cell:
        return BLANK if column is None else self.cells.get(column, BLANK)


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank. The name is empty for a file's only sheet."""

    name: str
    rows: Sequence[Row]
    hidden: bool = False

    def place(self, row: Row) -> str:
        return f"sheet {quoted(self.name)}, row {row.number}" if self.name else f"row {row.number}"


class Allowance:
    """Counts what one file holds, so that reading stops before memory runs out."""

    def __init__(self) -> None:
        self._rows = 0
        self._cells = 0

    def spend(self, rows: int, cells: int, characters: int = 0) -> None:
        self._rows += rows
        self._cells += cells + characters // _CHARACTERS_AS_A_CELL
        if self._rows > MAX_ROWS or self._cells > MAX_CELLS:
            raise Unreadable(
                f"is over the limit of {MAX_ROWS:,} filled rows or {MAX_CELLS:,} filled cells. "
                "Split it into smaller files."
            )


def quoted(text: str) -> str:
    """Somebody's text, made fit to stand in a message."""
    return f"'{printable(text[:80])}{'...' if len(text) > 80 else ''}'"
