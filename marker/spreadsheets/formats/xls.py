"""Excel 97-2003 workbooks."""

from io import StringIO
from typing import Any

import xlrd

from marker.spreadsheets.formats.archive import DAMAGED, PROTECTED
from marker.spreadsheets.formats.cells import error_cell, join_runs, number_cell, text_cell
from marker.spreadsheets.formats.sheet import BLANK, Allowance, Cell, Row, Sheet, Unreadable

_SUPERSCRIPT = 1


def read_xls(data: bytes) -> list[Sheet]:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise Unreadable(PROTECTED)
    # Excel and LibreOffice add this stream. Libraries that cannot calculate do not.
    calculated = "SummaryInformation".encode("utf-16-le") in data
    allowance = Allowance()
    try:
        book = xlrd.open_workbook(
            file_contents=data,
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
            logfile=StringIO(),
        )
        return [_sheet(book, index, allowance, calculated) for index in range(book.nsheets)]
    except Unreadable:
        raise
    except Exception as error:  # xlrd meets damage with errors of every type, assertions included
        if "encrypted" in str(error):
            raise Unreadable(PROTECTED) from None
        raise Unreadable(f"is not a workbook, or {DAMAGED}") from None


def _sheet(book: Any, index: int, allowance: Allowance, calculated: bool) -> Sheet:
    stored = book.sheet_by_index(index)
    rows = []
    for row in range(stored.nrows):
        cells = {
            column: cell
            for column, kind in enumerate(stored.row_types(row))
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
            and not (cell := _cell(book, stored, row, column, calculated)).blank
        }
        if cells:
            allowance.spend(1, len(cells))
            rows.append(Row(row + 1, cells))
    book.unload_sheet(index)
    return Sheet(stored.name, rows, hidden=bool(stored.visibility))


def _cell(book: Any, sheet: Any, row: int, column: int, calculated: bool) -> Cell:
    kind, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
    style = book.xf_list[sheet.cell_xf_index(row, column)]
    if kind == xlrd.XL_CELL_DATE and style.format_key < 164:
        return number_cell(value, "d", bool(book.datemode))
    if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        code = book.format_map.get(style.format_key)
        return number_cell(value, (code and code.format_str) or "", bool(book.datemode))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return Cell("TRUE" if value else "FALSE")
    if kind == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(value, "#N/A"))
    if kind != xlrd.XL_CELL_TEXT or (calculated and not value):
        return BLANK
    if not value:
        # xlrd hides formulas, and empty text is the only trace of one that was never calculated.
        return Cell("=", "The cell seems to hold a formula with no saved result.")
    starts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), ())]
    ends = [start for start, _ in starts[1:]] + [len(value)]
    return text_cell(
        join_runs(
            (value[start:end], book.font_list[font].escapement == _SUPERSCRIPT)
            for (start, font), end in zip(starts, ends, strict=True)
        )
    )
