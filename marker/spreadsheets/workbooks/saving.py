"""Saving sheets as xlsx. Text stays text, and equal contents give equal bytes.

openpyxl is slow to import, so it is imported only when a workbook is saved.
"""

from __future__ import annotations

import re
from datetime import datetime
from io import BytesIO
from typing import TYPE_CHECKING, Any
from zipfile import ZIP_DEFLATED, ZipFile

from marker.spreadsheets.workbooks.styles import PLAIN, Style
from marker.spreadsheets.workbooks.tabs import Tab
from marker.spreadsheets.workbooks.writing import Value, cell_value

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

_UNDATED = datetime(2000, 1, 1)
_A4 = 9
_PIXELS = 96 / 72  # to a point
_PADDING = 5 / 7  # a stored width includes five pixels of margin, at seven to a character
_NO_WARNINGS = (
    b'<ignoredErrors><ignoredError sqref="A1:XFD1048576" numberStoredAsText="1"/></ignoredErrors>'
)
_AFTER_WARNINGS = re.compile(rb"<(?:drawing|legacyDrawing) |</worksheet>")  # Excel needs this order


def workbook_bytes(*tabs: Tab) -> bytes:
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    book.properties.created = book.properties.modified = _UNDATED
    # Drop-down lists go on a hidden sheet, because an inline list cannot hold a comma.
    choices = Tab("Choices", hidden=True)
    for tab in tabs:
        sheet = book.create_sheet(tab.name)
        _fill(sheet, tab)
        _add_drop_downs(sheet, tab, choices)
        _add_pictures(sheet, tab)
    if choices.rows:
        _fill(book.create_sheet(choices.name), choices)
    draft, final = BytesIO(), BytesIO()
    packed = ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=1)
    ExcelWriter(book, packed).save()  # `book.save` would add the time of saving
    with ZipFile(draft) as source, ZipFile(final, "w", ZIP_DEFLATED) as target:
        for path in source.namelist():
            # openpyxl has no setting for the warning that a number is stored as text.
            xml = _AFTER_WARNINGS.sub(_NO_WARNINGS + rb"\g<0>", source.read(path), count=1)
            with target.open(path, "w") as file:  # a member that is opened by name is undated
                file.write(xml)
    return final.getvalue()


def _fill(sheet: Worksheet, tab: Tab) -> None:
    """Rows are written as they are added, so every setting above them must come first."""
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.comments import Comment

    _set_columns(sheet, tab)
    _set_view(sheet, tab)
    _set_printing(sheet, tab)
    for row, height in tab.heights.items():
        sheet.row_dimensions[row].height = height
    for area in tab.merged:
        sheet.merged_cells.add(area)
    known: dict[Style, Any] = {}

    def styled(value: Value, style: Style) -> Any:
        cell: Any = WriteOnlyCell(sheet, cell_value(value))
        if isinstance(cell.value, str):
            cell.data_type = "s"  # openpyxl takes "=1" for a formula and "#N/A" for an error
        if style not in known:
            known[style] = _apply(style, cell)._style
        cell._style = known[style]  # far quicker than applying the style again
        return cell

    for number, values in enumerate(tab.rows, start=1):
        cells = [styled(value, style) for value, style in values]
        for (row, column), note in tab.notes.items():
            if row == number:
                cells[column - 1].comment = Comment(str(cell_value(note)), "Marker", width=260)
        sheet.append(cells)


def _apply(style: Style, target: Any) -> Any:
    """Style a cell or a column, and return it."""
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

    def opaque(colour: str | None) -> str | None:
        return colour and f"FF{colour}"

    def line(colour: str | None) -> Side:
        return Side("thin" if colour else None, opaque(colour))

    if style is PLAIN:
        target.number_format = style.number_format
        return target
    target.font = Font(
        name="Calibri",
        family=2,
        size=style.size,
        bold=style.bold,
        italic=style.italic,
        strike=style.struck,
        color=opaque(style.colour),
    )
    if style.fill:
        target.fill = PatternFill("solid", fgColor=f"FF{style.fill}")
    box = line(style.box)
    target.border = Border(left=box, right=box, top=box, bottom=line(style.box or style.rule))
    target.alignment = Alignment(
        horizontal=style.align, vertical=style.valign, indent=style.indent, wrap_text=style.wrap
    )
    target.number_format = style.number_format
    return target


def _set_columns(sheet: Worksheet, tab: Tab) -> None:
    from openpyxl.utils import get_column_letter

    for number, column in enumerate(tab.columns, start=1):
        stored = _apply(tab.empty_style, sheet.column_dimensions[get_column_letter(number)])
        if column.width:
            stored.width = column.width + _PADDING
        else:
            stored.hidden = True


def _set_view(sheet: Worksheet, tab: Tab) -> None:
    from openpyxl.utils import get_column_letter

    sheet.sheet_state = "hidden" if tab.hidden else "visible"
    sheet.sheet_view.showGridLines = tab.gridlines
    sheet.freeze_panes = tab.freeze
    if tab.selected:
        selection = sheet.sheet_view.selection[0]
        selection.activeCell = selection.sqref = tab.selected
    if tab.filtered:
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(tab.columns))}{len(tab.rows)}"


def _set_printing(sheet: Worksheet, tab: Tab) -> None:
    from openpyxl.worksheet.page import PageMargins
    from openpyxl.worksheet.properties import PageSetupProperties

    sheet.page_margins = PageMargins(0.7, 0.7, 0.75, 0.75, 0.3, 0.3)  # Excel's "Normal"
    sheet.print_title_rows = tab.repeated_rows
    sheet.print_title_cols = tab.repeated_columns
    if tab.a4:
        sheet.page_setup.paperSize = _A4
    if tab.landscape:
        sheet.page_setup.orientation = "landscape"
    if tab.one_page_wide:
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToHeight = 0


def _add_pictures(sheet: Worksheet, tab: Tab) -> None:
    from openpyxl.drawing.image import Image

    for cell, picture in tab.pictures.items():
        image = Image(BytesIO(picture.png))
        image.width, image.height = round(picture.width * _PIXELS), round(picture.height * _PIXELS)
        image.anchor = cell
        sheet.add_image(image)


def _add_drop_downs(sheet: Worksheet, tab: Tab, lists: Tab) -> None:
    """Add each drop-down to the sheet, and its choices to `lists`."""
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    for column, rows, choices in tab.drop_downs:
        first, letter = len(lists.rows) + 1, get_column_letter(column)
        for choice in choices:
            lists.add_row((choice, PLAIN))
        rule = DataValidation(
            type="list",
            formula1=f"{lists.name}!$A${first}:$A${len(lists.rows)}",
            sqref=f"{letter}{rows[0]}:{letter}{rows[-1]}",
            allow_blank=True,
            showErrorMessage=True,
            errorStyle="warning",
        )
        sheet.data_validations.append(rule)
