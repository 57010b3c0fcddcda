"""Writing tables in which text stays text, and equal contents give equal bytes."""

import csv
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from io import BytesIO, StringIO
from typing import Any

from marker.spreadsheets.formats.sheet import MAX_CELL_LENGTH

Value = str | int | float | None

INK = "#1F3A5F"
GREY = "#5F6B7A"
RULE = "#C9D1DB"

# Properties for `Workbook.add_format`; join them with `|`.
TITLE = {"bold": True, "font_size": 16, "font_color": INK, "valign": "vcenter"}
HEADING = {
    "bold": True,
    "font_color": "#FFFFFF",
    "bg_color": INK,
    "text_wrap": True,
    "valign": "vcenter",
}
NOTE = {"font_color": GREY, "text_wrap": True, "valign": "top"}
TEXT = {"num_format": "@"}
WRAPPED = {"text_wrap": True, "valign": "top"}
INPUT = TEXT | WRAPPED | {"bg_color": "#FFF9E5", "border": 1, "border_color": GREY}

_CREATED = datetime(2000, 1, 1)
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_STARTS_FORMULA = re.compile(r"'*\s*[-=+@＝＋－＠]")
_NUMBER = r"(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"[-+]{_NUMBER}(?:%|°| [^\W\d][\w°%·*/^ -]*| [°%]\w?)?")
_ALGEBRA = re.compile(r"-(?=.*[^\W\d])[\w .*/^()+-]+")
_CALL_OR_CELL = re.compile(r"[\w.]\s*\(|\b[A-Za-z]{1,3}\d+\b|\bR\d*C\d*\b|\d[eE][-+]?\d")


def storable(text: str) -> str:
    """The text without what a spreadsheet cannot hold: control codes, and too great a length."""
    text = _CONTROL.sub("\ufffd", text[: MAX_CELL_LENGTH + 1])
    if len(text.encode("utf-16-le")) <= 2 * (MAX_CELL_LENGTH - 1):
        return text
    return text.encode("utf-16-le")[: 2 * (MAX_CELL_LENGTH - 2)].decode("utf-16-le", "ignore") + "…"


def _is_harmless(text: str) -> bool:
    """Whether a leading sign starts only a quantity, or algebra that can reach nothing."""
    if len(text) > 500:
        return False
    algebra = _ALGEBRA.fullmatch(text) and not _CALL_OR_CELL.search(text)
    return bool(_QUANTITY.fullmatch(text) or algebra)


def _csv_field(value: Value) -> str:
    if isinstance(value, float):
        return f"{value:.15g}" if math.isfinite(value) else ""
    if not isinstance(value, str):
        return "" if value is None else str(value)
    if not value or (value[0].isalnum() and value.isprintable() and len(value) < 1000):
        return value
    text = storable(value)
    # Our readers take this apostrophe off again.
    return f"'{text}" if _STARTS_FORMULA.match(text) and not _is_harmless(text) else text


def csv_bytes(headings: Sequence[str], rows: Iterable[Sequence[Value]]) -> bytes:
    """UTF-8. The mark by which Excel knows it trips up scripts, so ASCII goes without."""
    stream = StringIO()
    writer = csv.writer(stream)
    writer.writerow(map(_csv_field, headings))
    writer.writerows(map(_csv_field, row) for row in rows)
    text = stream.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any = None) -> Any:
    if not text:
        return sheet.write_blank(row, column, None, style)
    text = storable(text)
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own rich text, and write it as XML.
        text += " "
    return sheet.write_string(row, column, text, style)


def _write_float(sheet: Any, row: int, column: int, value: float, style: Any = None) -> Any:
    return None if math.isfinite(value) else sheet.write_blank(row, column, None, style)


class Workbook:
    """An XlsxWriter workbook in memory. On its sheets, `write` never makes a formula or link."""

    def __init__(self) -> None:
        import xlsxwriter

        self._stream = BytesIO()
        self.book: Any = xlsxwriter.Workbook(
            self._stream,
            {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False},
        )
        self.book.set_properties({"created": _CREATED})

    def add_worksheet(self, name: str) -> Any:
        sheet = self.book.add_worksheet(name)
        sheet.add_write_handler(str, _write_text)
        sheet.add_write_handler(float, _write_float)
        return sheet

    def add_format(self, properties: Mapping[str, object]) -> Any:
        return self.book.add_format(dict(properties))

    def to_bytes(self) -> bytes:
        """Finish the workbook. Nothing can be added afterwards."""
        self.book.close()
        return self._stream.getvalue()


def new_workbook() -> Workbook:
    return Workbook()
