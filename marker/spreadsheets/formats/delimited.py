"""Tables saved as text, with commas, semicolons, tabs or bars between the cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from marker.files import MAX_FILE_BYTES
from marker.spreadsheets.formats.cells import text_cell
from marker.spreadsheets.formats.sheet import (
    MAX_CELLS,
    Allowance,
    Cell,
    DecimalMark,
    Row,
    Sheet,
    Unreadable,
)

# On a tie the earlier wins, because cells hold commas far more often than tabs.
_DELIMITERS = "\t;,|"
_MAX_LINES = 1_100_000
_DECLARATION = re.compile(r'"?sep=(.)"?[\r\n]', re.IGNORECASE)
_NUMBER = re.compile(r"[-+−]?(\d[\d.,' \u00a0\u202f]*\d)(?:[eE][-+]?\d+)?\s*%?")
_LEADING_NUMBER = re.compile(r"[-+−]?(\d[\d.,]*\d)")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*")


@dataclass(frozen=True, slots=True)
class TextLine:
    """One row's fields, and the text that they were read from."""

    fields: list[str]
    source: str


def read_lines(text: str, delimiter: str) -> Iterator[TextLine]:
    """The rows. A stray quotation mark spoils only its own line, not all that follows."""
    csv.field_size_limit(MAX_FILE_BYTES)
    ends = re.compile(r"[^\r\n]*(?:\r\n?|\n|$)")
    start = end = 0

    def physical_lines() -> Iterator[str]:
        nonlocal end
        for found in ends.finditer(text, end):
            if not found[0]:
                return
            if found[0].count(delimiter) > MAX_CELLS:
                raise Unreadable(f"has a row of over {MAX_CELLS:,} cells. Check the file.")
            end = found.end()
            yield found[0]

    while start < len(text):
        try:
            for fields in csv.reader(
                physical_lines(), delimiter=delimiter, skipinitialspace=True, strict=True
            ):
                yield TextLine(fields, text[start:end])
                start = end
        except csv.Error:
            end = start
            source = next(physical_lines())
            if source.count('"') % 2:
                yield TextLine(source.rstrip("\r\n").split(delimiter), source)
            else:
                yield TextLine(next(csv.reader([source], delimiter=delimiter)), source)
            start = end


def delimiter_of(text: str) -> str:
    """The delimiter that splits most of the opening rows, and splits them alike."""
    if declared := _DECLARATION.match(text):
        return declared[1] if declared[1] in _DELIMITERS else ","
    head = text[:100_000].lstrip()

    def fit(delimiter: str) -> int:
        others = re.escape(_DELIMITERS.replace(delimiter, ""))
        cuts_quotes = re.compile(rf'[{others}]"|"[{others}]')
        lines = islice((line for line in read_lines(head, delimiter) if line.source.strip()), 60)
        widths = Counter(
            len(line.fields)
            for line in lines
            if len(line.fields) > 1
            and ('""' in line.source or not any(map(cuts_quotes.search, line.fields)))
        )
        return widths.total() + max(widths.values(), default=0)

    return max(_DELIMITERS, key=fit)


def read_delimited(text: str) -> Sheet:
    delimiter = delimiter_of(text)
    allowance = Allowance()
    rows: list[tuple[int, dict[int, Cell], int]] = []
    for number, line in enumerate(read_lines(text.rstrip("\x1a\r\n"), delimiter), start=1):
        cells = {
            column: cell
            for column, field in enumerate(line.fields)
            if field and not (cell := text_cell(field)).blank
        }
        if number > _MAX_LINES:
            raise Unreadable(f"has more than {_MAX_LINES:,} lines. Remove the empty ones.")
        if cells:
            allowance.spend(1, len(cells))
            rows.append((number, cells, len(line.fields)))
    _mark_decimals([cells for _, cells, _ in rows], delimiter)
    return Sheet("", [Row(*row) for row in rows])


def _mark_in(number: re.Match[str] | None) -> DecimalMark:
    """The decimal mark that a number proves: 1,25 and 0,125 prove one, and 1,250 does not."""
    if not number or _GROUPED.fullmatch(number[1]):
        return ""
    point, comma = number[1].rfind("."), number[1].rfind(",")
    mark: DecimalMark = "." if point > comma else ","
    return mark if number[1].count(mark) == 1 else ""


def _mark_decimals(rows: list[dict[int, Cell]], delimiter: str) -> None:
    """Give each cell the file's decimal mark, where its numbers all agree on one.

    A spreadsheet rewrites bare numbers when it saves, but leaves text such as `1,5 kN` alone.
    So text is given the decimal comma only if no cell shows a decimal point. A decimal point in
    one cell never decides what `1,250` means in another.
    """
    texts = {cell.text for cells in rows for cell in cells.values() if not cell.doubt}
    bare = {text: found for text in texts if len(text) < 40 and (found := _NUMBER.fullmatch(text))}
    shown = {_mark_in(found) for found in bare.values()} - {""}
    typed = {_mark_in(_LEADING_NUMBER.match(text[:40])) for text in texts} - {""}
    mark: DecimalMark
    if delimiter != "," and typed | shown == {","}:
        mark, settled = ",", texts
    elif delimiter != "," and shown == {","}:
        mark, settled = ",", set(bare)
    elif shown == {"."}:
        mark, settled = ".", {text for text in bare if "," not in text}
    else:
        return
    for cells in rows:
        for column, cell in cells.items():
            if cell.text in settled and ("," in cell.text or "." in cell.text):
                cells[column] = Cell(cell.text, cell.doubt, mark)
