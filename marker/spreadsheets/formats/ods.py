"""OpenDocument spreadsheets, streamed from their XML."""

import re
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from marker.spreadsheets.formats.archive import Package, attributes, local
from marker.spreadsheets.formats.cells import (
    Look,
    date_cell,
    error_cell,
    join_runs,
    shown_as,
    text_cell,
    without_ornament,
)
from marker.spreadsheets.formats.formula_cells import calculated_cell, from_ods, uncalculated_cell
from marker.spreadsheets.formats.sheet import Allowance, Cell, Formula, Row, Sheet

_RAISED = re.compile(r"super|[1-9]")
_DISPLAY = re.compile(
    r"(?P<before>\D*?)[-−]?"
    r"(?P<number>[.,]?\d(?:[-–\d.,'’\s/():_]*\d)?(?:E[-+]?\d+)?)(?P<after>.*)",
    re.S,
)


def read_ods(package: Package) -> list[Sheet]:
    sheets: list[Sheet] = []
    rows: list[Row] = []
    raised_styles, hidden_styles = set(), set()
    allowance, number = Allowance(), 1
    for element in package.elements("content.xml", {"table-row", "style"}):
        tag, settings = local(element.tag), attributes(element)
        if tag == "style":
            for properties in map(attributes, element):
                if _RAISED.match(properties.get("text-position", "")):
                    raised_styles.add(settings.get("name", ""))
                if properties.get("display") == "false":
                    hidden_styles.add(settings.get("name", ""))
        elif tag == "table-row":
            repeats = max(1, int(settings.get("number-rows-repeated", 1)))
            if cells := _cells(element, raised_styles, allowance):
                allowance.spend(repeats, (repeats - 1) * len(cells))
                rows.extend(Row(number + offset, cells) for offset in range(repeats))
            number += repeats
        elif tag == "table":
            hidden = settings.get("style-name") in hidden_styles
            sheets.append(Sheet(settings.get("name", ""), rows, hidden))
            rows, number = [], 1
    return sheets


def _cells(row: Element, raised_styles: set[str], allowance: Allowance) -> dict[int, Cell]:
    cells: dict[int, Cell] = {}
    column = 0
    for stored in row:
        settings = attributes(stored)
        repeats = max(1, int(settings.get("number-columns-repeated", 1)))
        cell = _cell(stored, settings, raised_styles)
        if not cell.blank:
            allowance.spend(0, repeats, len(cell.text))
            cells.update(dict.fromkeys(range(column, column + repeats), cell))
        column += repeats
    return cells


def _runs(element: Element, raised_styles: set[str], raised: bool) -> Iterator[tuple[str, bool]]:
    yield element.text or "", raised
    for child in element:
        tag, settings = local(child.tag), attributes(child)
        if tag == "s":
            yield " " * min(int(settings.get("c", 1)), 8), raised
        elif tag in ("tab", "line-break"):
            yield "\t" if tag == "tab" else "\n", False
        elif tag != "annotation":
            inner = raised or settings.get("style-name") in raised_styles
            yield from _runs(child, raised_styles, inner)
        yield child.tail or "", raised


def _cell(stored: Element, settings: dict[str, str], raised_styles: set[str]) -> Cell:
    result = _value_cell(stored, settings, raised_styles)
    if "formula" not in settings:
        return result
    typed = settings["formula"].partition("=")[2]
    formula = Formula(from_ods(typed))
    has_text = "string-value" in settings or any(local(line.tag) == "p" for line in stored)
    if result.blank and not has_text:
        return uncalculated_cell(typed, formula, partial(shown_as, look=Look()))
    return calculated_cell(result, formula)


def _value_cell(stored: Element, settings: dict[str, str], raised_styles: set[str]) -> Cell:
    lines = [line for line in stored if local(line.tag) == "p"]
    display = "\n".join(join_runs(_runs(line, raised_styles, False)) for line in lines)
    # LibreOffice writes two value types, and only its own says "error".
    kinds = {value for name, value in stored.items() if local(name) == "value-type"}
    if "error" in kinds:
        return error_cell(display or "#N/A")
    if kinds & {"date", "time"}:
        return date_cell(settings.get("date-value", display or "time").replace("T", " "))
    if "boolean" in kinds:
        return Cell(settings.get("boolean-value", display).upper())
    if "value" in settings and "string" not in kinds:
        try:
            value = float(settings["value"])
        except ValueError:
            return Cell(settings["value"][:80], "The cell is damaged.")
        if "percentage" in kinds:
            return shown_as(value, Look(after="%", scale=100.0))
        return _number_cell(value, "" if "currency" in kinds else display)
    return text_cell(display or settings.get("string-value", ""))


def _number_cell(value: float, display: str) -> Cell:
    """The stored number, with the unit or leading zeros that are displayed with it."""
    parts = _DISPLAY.fullmatch(display[:255])
    if not parts:
        return shown_as(value, Look())
    number = parts["number"]
    before, after = without_ornament(parts["before"]), without_ornament(parts["after"])
    figures = re.sub(r"\D", "", number)
    is_padded = number.startswith("0") and (number.isdigit() or 0 < value == int(figures))
    digits = len(figures) if is_padded else 0
    if not after or "E" in number or "/" in number:
        return shown_as(value, Look(before=before, after=after, digits=digits))
    for scale in (1.0, 1e-3, 1e-6, 1e-9):
        if _is_rounding(number, abs(value) * scale):
            return shown_as(value, Look(before=before, after=after, scale=scale, digits=digits))
    return Cell(display, "The cell shows one number and holds another.")


def _is_rounding(number: str, value: float) -> bool:
    """Whether the value could be displayed so, with either decimal mark."""
    figures = float(re.sub(r"\D", "", number))
    decimals = len(re.split(r"[.,]", number)[-1]) if re.search(r"[.,]", number) else 0
    return any(abs(value * 10.0**places - figures) <= 0.501 for places in (0, decimals))
