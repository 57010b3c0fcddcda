"""Formula cells that were saved without a result."""

import re

from marker.spreadsheets.formats.sheet import MAX_CELL_LENGTH, Cell

_NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_OPERAND = rf"[-+(]*{_NUMBER}\)*"
_ARITHMETIC = re.compile(rf"{_OPERAND}(?:[-+*/^]{_OPERAND})*")
# A spreadsheet takes -2^2 as 4 and 2^3^2 as 64. The student may have meant either that or the
# usual thing, so such a formula is left to a person.
_SPREADSHEET_PRECEDENCE = re.compile(
    rf"(?<![\d.)eE])-\+*(?:{_NUMBER}|\(.*\))\^|\^[-+]*(?:{_NUMBER}|\(.*\))\^"
)
_LONGEST = 200


def value_of(formula: str) -> float | None:
    """The result of a formula that is plain arithmetic with only one meaning."""
    from marker.notation.parsing.formula import read_arithmetic

    if len(formula) > _LONGEST or re.search(r"[\d.]\s+[\d.]", formula):
        return None
    text = "".join(formula.split())
    if not _ARITHMETIC.fullmatch(text) or _SPREADSHEET_PRECEDENCE.search(text):
        return None
    values = read_arithmetic(text)
    return values[0] if len(values) == 1 else None


def uncalculated_cell(formula: str) -> Cell:
    return Cell(
        f"={formula}"[:MAX_CELL_LENGTH],
        "The cell holds a formula with no saved result. Open the file and save it again.",
    )
