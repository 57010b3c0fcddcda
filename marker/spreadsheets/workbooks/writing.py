"""Values as a workbook or a CSV file can hold them, so that text stays text."""

import csv
import math
import re
from codecs import BOM_UTF8
from collections.abc import Iterable, Sequence
from io import BytesIO, TextIOWrapper

from marker.spreadsheets.formats.sheet import MAX_CELL_LENGTH

Value = str | int | float | None

_NEEDS_ESCAPE = re.compile(r"\r|_(?=x[0-9A-Fa-f]{4}[_\r])")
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


def _guard(text: str) -> str:
    """What must stand before text that starts like a formula. Our readers take it off again."""
    if len(text) > 500:
        return "'"
    if _QUANTITY.fullmatch(text):
        return ""
    # Plain algebra can do no harm, and a space keeps it as text that a script can still parse.
    return " " if _ALGEBRA.fullmatch(text) and not _CALL_OR_CELL.search(text) else "'"


def _csv_field(value: Value) -> str:
    if isinstance(value, float):
        return f"{value:.15g}" if math.isfinite(value) else ""
    if not isinstance(value, str):
        return "" if value is None else str(value)
    if not value or (value[0].isalnum() and value.isprintable() and len(value) < 1000):
        return value
    text = storable(value)
    return _guard(text) + text if _STARTS_FORMULA.match(text) else text


def csv_bytes(headings: Sequence[str], rows: Iterable[Sequence[Value]]) -> bytes:
    """UTF-8. Excel needs a byte order mark but scripts trip on it, so plain ASCII has none."""
    data = BytesIO()
    with TextIOWrapper(data, "utf-8", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(map(_csv_field, headings))
        writer.writerows(map(_csv_field, row) for row in rows)
        stream.flush()
        text = data.getvalue()
    return text if text.isascii() else BOM_UTF8 + text


def cell_value(value: Value) -> Value:
    """What an xlsx cell stores. There `_x000D_` is a carriage return, and `_x005F_` is `_`."""
    if isinstance(value, str):
        return _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", storable(value)) or None
    if isinstance(value, float):
        return float(f"{value:.12g}") if math.isfinite(value) else None
    return value
