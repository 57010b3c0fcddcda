"""Excel workbooks, streamed from their XML so that a formula and its result are seen together."""

import posixpath
import re
from dataclasses import dataclass
from functools import partial
from xml.etree.ElementTree import Element

from marker.spreadsheets.formats.archive import Package, attributes, local
from marker.spreadsheets.formats.cells import (
    date_cell,
    error_cell,
    join_runs,
    number_cell,
    text_cell,
)
from marker.spreadsheets.formats.formula_cells import (
    calculated_cell,
    column_index,
    uncalculated_cell,
)
from marker.spreadsheets.formats.sheet import (
    BLANK,
    Allowance,
    Cell,
    Formula,
    Row,
    Sheet,
    Unreadable,
)

# Built-in formats are named by number. Only dates and percentages change what a value means.
_DATE_FORMATS = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"} | {str(number): "d" for number in _DATE_FORMATS}
_ESCAPE = re.compile(r"_x(?!D[89A-F])([0-9A-F]{4})_", re.IGNORECASE)
_Shared = dict[str, tuple[str, int, int]]  # by its number, a formula and its row and column


@dataclass(frozen=True)
class _Book:
    strings: list[Cell]
    formats: dict[str, str]
    from_1904: bool
    awaits_calculation: bool


def read_xlsx(package: Package) -> list[Sheet]:
    main = dict(_links(package, "").values()).get("officeDocument", "")
    if not posixpath.basename(main).lower().startswith("workbook") or main.endswith(".bin"):
        raise Unreadable("is not a kind of workbook that can be read. Save it as xlsx.")
    links = _links(package, main)
    parts = dict(links.values())
    tabs, settings = [], {}
    for element in package.elements(main):
        if local(element.tag) == "sheet":
            tabs.append(attributes(element))
        elif local(element.tag) in ("workbookPr", "calcPr"):
            settings.update(element.attrib)
    book = _Book(
        _strings(package, parts.get("sharedStrings", "")),
        _formats(package, parts.get("styles", "")),
        from_1904=settings.get("date1904") in ("1", "true"),
        awaits_calculation=settings.get("fullCalcOnLoad") in ("1", "true"),
    )
    allowance = Allowance()
    return [
        Sheet(
            tab["name"],
            _rows(package, links[tab["id"]][1], book, allowance),
            hidden=tab.get("state", "visible") != "visible",
        )
        for tab in tabs
        if links.get(tab["id"], ("", ""))[0] == "worksheet"
    ]


def _links(package: Package, part: str) -> dict[str, tuple[str, str]]:
    """The kind and name of each part that this one refers to, by the link's id."""
    folder, name = posixpath.split(part)
    return {
        link.attrib["Id"]: (
            link.attrib["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, link.attrib["Target"])),
        )
        for link in package.elements(posixpath.join(folder, "_rels", f"{name}.rels"))
        if local(link.tag) == "Relationship"
    }


def _strings(package: Package, part: str) -> list[Cell]:
    strings = []
    allowance = Allowance()
    for element in package.elements(part, {"si"}) if part in package else ():
        if local(element.tag) == "si":
            strings.append(_string_cell(element))
            allowance.spend(0, 1, len(strings[-1].text))
    return strings


def _formats(package: Package, part: str) -> dict[str, str]:
    """Each style's number format, by the style's number as cells write it."""
    codes, styles = dict(_BUILT_IN_FORMATS), []
    for element in package.elements(part, {"numFmts", "cellXfs"}) if part in package else ():
        if local(element.tag) == "numFmts":
            codes.update({code.attrib["numFmtId"]: code.get("formatCode", "") for code in element})
        elif local(element.tag) == "cellXfs":
            styles = [style.get("numFmtId", "0") for style in element]
    return {str(index): codes.get(number, "") for index, number in enumerate(styles)}


def _string_cell(string: Element) -> Cell:
    runs = []
    for child in string:
        if local(child.tag) == "t":
            runs.append((child.text or "", False))
        elif local(child.tag) == "r":
            text = "".join(piece.text or "" for piece in child if local(piece.tag) == "t")
            runs.append((text, any(mark.get("val") == "superscript" for mark in child.iter())))
    return _escaped_cell(runs[0][0] if len(runs) == 1 else join_runs(runs))


def _escaped_cell(text: str) -> Cell:
    if "_" in text:
        text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    return text_cell(text)


def _rows(package: Package, part: str, book: _Book, allowance: Allowance) -> list[Row]:
    rows, number = [], 0
    shared: _Shared = {}
    for element in package.elements(part, {"row"}):
        if local(element.tag) != "row":
            continue
        number = int(element.get("r") or number + 1)
        cells, column = {}, -1
        for stored in element:
            address = stored.get("r")
            column = column_index(address.rstrip("0123456789")) if address else column + 1
            if len(stored) and not (cell := _cell(stored, book, number, column, shared)).blank:
                cells[column] = cell
        if cells:
            allowance.spend(1, len(cells), sum([len(cell.text) for cell in cells.values()]))
            rows.append(Row(number, cells))
    return rows


def _cell(stored: Element, book: _Book, row: int, column: int, shared: _Shared) -> Cell:
    kind, value, formula = stored.get("t", "n"), None, None
    for child in stored:
        tag = local(child.tag)
        if tag == "v":
            value = child.text or ""
        elif tag == "f":
            formula = _formula(child, row, column, shared)
        elif tag == "is":
            return _string_cell(child)
    number_format = book.formats.get(stored.get("s", "0"), "")
    if formula is None:
        return _value_cell(kind, value, number_format, book)
    if _lacks_result(kind, value, book):
        show = partial(number_cell, number_format=number_format, from_1904=book.from_1904)
        return uncalculated_cell(
            "" if formula.down or formula.across else formula.text, formula, show
        )
    return calculated_cell(_value_cell(kind, value, number_format, book), formula)


def _formula(stored: Element, row: int, column: int, shared: _Shared) -> Formula:
    """A formula that was filled down or across is written only in the first of its cells."""
    text = stored.text or ""
    if stored.get("t") != "shared":
        return Formula(text)
    if text:
        shared[stored.get("si", "")] = text, row, column
    text, first_row, first_column = shared.get(stored.get("si", ""), ("", row, column))
    return Formula(text, row - first_row, column - first_column)


def _value_cell(kind: str, value: str | None, number_format: str, book: _Book) -> Cell:
    if not value:
        return BLANK
    try:
        if kind == "n":
            return number_cell(float(value), number_format, book.from_1904)
        if kind == "s":
            return book.strings[int(value)]
    except (ValueError, IndexError):
        return Cell(value[:80], "The cell is damaged.")
    if kind == "b":
        return Cell("TRUE" if value in ("1", "true") else "FALSE")
    if kind == "e":
        return error_cell(value)
    return date_cell(value) if kind == "d" else _escaped_cell(value)


def _lacks_result(kind: str, value: str | None, book: _Book) -> bool:
    # Programs that cannot calculate save a result of 0, and ask Excel to calculate on opening.
    if book.awaits_calculation and value in ("", "0"):
        return True
    return value is None or (not value and kind != "str")
