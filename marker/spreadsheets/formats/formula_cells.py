"""Cells that hold a formula, and the addresses in it."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from marker.spreadsheets.formats.sheet import MAX_CELL_LENGTH, Cell, Formula

ADDRESS = re.compile(r"(?<![\w.$])(\$?)([A-Za-z]{1,3})(\$?)(\d{1,7})(?![\w(!'])")

_ODS_REFERENCE = re.compile(r"\[\$?('[^']+'|\w*)\.([$\w]+)(?::\$?\1?\.([$\w]+))?\]")


@lru_cache(maxsize=1024)
def column_index(letters: str) -> int:
    number = 0
    for letter in letters[:3].upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def from_ods(formula: str) -> str:
    """Excel's spelling of references: `[$Rough.C9:.C11]` is `Rough!C9:C11`."""

    def respelt(found: re.Match[str]) -> str:
        sheet, first, last = found.groups()
        return (f"{sheet}!" if sheet else "") + first + (f":{last}" if last else "")

    return _ODS_REFERENCE.sub(respelt, formula)


def calculated_cell(result: Cell, formula: Formula) -> Cell:
    return Cell(result.text, result.doubt, result.decimal, formula=formula)


def uncalculated_cell(typed: str, formula: Formula, show: Callable[[float], Cell]) -> Cell:
    """A formula with no saved result. `show` gives a number the cell's format."""
    from marker.spreadsheets.formats.arithmetic import NotArithmetic, written_out

    try:
        term = written_out(formula.text)
    except NotArithmetic:
        term = None
    if term and term.sure:
        return calculated_cell(show(term.value), formula)
    return Cell(
        f"={typed}"[:MAX_CELL_LENGTH],
        "The cell holds a formula with no saved result. Open the file and save it again.",
        formula=replace(formula, show=show),
    )
