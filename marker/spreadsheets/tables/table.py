"""A table with named columns: a class list, a key, a data file or a review sheet."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from marker.errors import InputError
from marker.files import read_bytes
from marker.spreadsheets.formats.detection import read_sheets
from marker.spreadsheets.formats.sheet import BLANK, Cell, Row, Sheet, Unreadable, quoted
from marker.spreadsheets.tables.contents import Contents
from marker.spreadsheets.tables.headings import HEADING_DEPTH, find_columns, is_bare_id

__all__ = ["Cell", "Table", "TableRow", "read_records"]

SHIFTED = (
    "The row has more cells than there are headings, so they may have slipped sideways. "
    "Put quotation marks round any cell that holds a comma."
)


@dataclass(frozen=True)
class Table:
    """A sheet, and which of its rows is the headings."""

    sheet: Sheet
    start: int

    @property
    def heading_row(self) -> Row:
        return self.sheet.rows[self.start]

    @cached_property
    def headings(self) -> dict[int, str]:
        return {column: cell.text for column, cell in self.heading_row.cells.items()}

    @cached_property
    def contents(self) -> Contents:
        return Contents.of(self.sheet.rows[self.start + 1 :])

    def body(self) -> Iterator[Row]:
        """The rows below the headings, with a doubt on any that has gained a cell."""
        top, rows = self.heading_row, self.sheet.rows[self.start + 1 :]
        widths = Counter(row.width for row in rows)
        widths[top.width] += 1
        usual_width = max(top.width, widths.most_common(1)[0][0])
        for row in rows:
            if row.cells == top.cells:
                continue
            if row.width > usual_width or 0 < top.width <= max(row.cells):
                cells = {at: replace(cell, doubt=SHIFTED) for at, cell in row.cells.items()}
                yield replace(row, cells=cells)
            else:
                yield row


@dataclass(frozen=True, slots=True)
class TableRow:
    """One row. `columns` gives the heading, as written, of each column that was asked for."""

    columns: Mapping[str, str]
    _indexes: Mapping[str, Sequence[int]]
    _sheet: Sheet
    _row: Row

    @property
    def row(self) -> int:
        return self._row.number

    @property
    def place(self) -> str:
        return self._sheet.place(self._row)

    @property
    def cells(self) -> Mapping[str, Cell]:
        """Every column's cell, by its heading as written."""
        return {heading: self._under(heading) for heading in self._indexes}

    def cell(self, column: str) -> Cell:
        heading = self.columns.get(column, column)
        return self._under(heading) if heading in self._indexes else BLANK

    def _under(self, heading: str) -> Cell:
        first, *others = map(self._row.at, self._indexes[heading])
        if any(other != first for other in others):
            return replace(first, doubt=f"Two columns are headed {quoted(heading)}, and differ.")
        return first

    def get(self, column: str) -> str:
        return self.cell(column).text


def read_records(
    path: Path, required: Sequence[str], optional: Sequence[str] = ()
) -> list[TableRow]:
    """The rows of the table that best fits the columns, and of sheets with the same headings."""
    try:
        sheets = read_sheets(read_bytes(path))
    except Unreadable as error:
        raise InputError(str(error), path) from None
    columns = [*required, *optional]

    def fit(table: Table) -> tuple[int, bool, bool, int, int]:
        found = find_columns(table.heading_row, columns)
        has_body = table.start + 1 < len(table.sheet.rows)
        needed = sum(name in found for name in required)
        return needed, not table.sheet.hidden, has_body, len(found), len(table.headings)

    tables = [
        max(
            (Table(sheet, start) for start in range(min(len(sheet.rows), HEADING_DEPTH))),
            key=fit,
        )
        for sheet in sheets
    ]
    best = max(tables, key=fit)
    _check_required(best, required, columns, path)
    return [
        record
        for table in tables
        if fit(table) == fit(best) and set(table.headings.values()) == set(best.headings.values())
        for record in _records(table, columns, path)
    ]


def _check_required(
    table: Table, required: Sequence[str], columns: Sequence[str], path: Path
) -> None:
    found = find_columns(table.heading_row, columns)
    if missing := [f"'{name}'" for name in required if name not in found]:
        seen = ", ".join(map(quoted, list(table.headings.values())[:12]))
        raise InputError(
            f"there is no column headed {' or '.join(missing)}; this row has {seen}. "
            "Add or correct the heading.",
            path,
            table.sheet.place(table.heading_row),
        )


def _refuse_response_numbers(table: Table, student: int, path: Path) -> None:
    """A class may be numbered from 1, so only a form's times tell against its 'id' column."""
    heading = table.headings[student]
    if not is_bare_id(heading):
        return
    times = table.contents.times(min(table.contents.addresses(), default=None))
    if student + 1 in times and table.contents.numbers_responses(student, times, None):
        raise InputError(
            f"the column {quoted(heading)} looks like a form's numbering of its responses. "
            "Head the column of students' ids or addresses 'student'.",
            path,
            table.sheet.place(table.heading_row),
        )


def _records(table: Table, columns: Sequence[str], path: Path) -> list[TableRow]:
    rows = list(table.body())
    found = find_columns(table.heading_row, columns)
    if "student" in found:
        _refuse_response_numbers(table, found["student"][0], path)
    alike: dict[str, list[int]] = {}
    for index, heading in table.headings.items():
        alike.setdefault(heading, []).append(index)
    for first, *others in found.values():
        if any(row.at(first) != row.at(other) for other in others for row in rows):
            raise InputError(
                f"two columns are headed {quoted(table.headings[first])}, and they differ. "
                "Rename or remove one.",
                path,
                table.sheet.place(table.heading_row),
            )
    names = {name: table.headings[indexes[0]] for name, indexes in found.items()}
    return [TableRow(names, alike, table.sheet, row) for row in rows]
