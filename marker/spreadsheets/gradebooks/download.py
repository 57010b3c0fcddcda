"""A gradebook as it was downloaded, and the same file with grades put in."""

import csv
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from io import BytesIO, StringIO
from typing import TYPE_CHECKING

from marker.files import encoding_of
from marker.spreadsheets.formats.archive import is_zip
from marker.spreadsheets.formats.delimited import TextLine, delimiter_of, read_lines
from marker.spreadsheets.formats.detection import is_workbook, read_sheets
from marker.spreadsheets.formats.sheet import Allowance, Sheet, Unreadable
from marker.spreadsheets.gradebooks.platforms import Rows

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

GRADE = re.compile(r"\d+(?:[.,]\d+)*")
_NOT_A_GRADEBOOK = "is not a gradebook. Give the file just as it was downloaded."


@dataclass(frozen=True)
class Download:
    """`rows` start with the headings, and `numbers` says where each stands in the file."""

    rows: Rows
    numbers: Sequence[int]

    def place(self, row: int) -> str:
        return f"row {self.numbers[row]}"

    def with_grades(self, column: int, grades: Mapping[int, Decimal]) -> bytes:
        """As a new CSV file. A download that can keep its own form does so instead."""
        rows = [list(row) for row in self.rows]
        for row, grade in grades.items():
            rows[row][column] = str(grade)
        stream = StringIO()
        csv.writer(stream).writerows(rows)
        return stream.getvalue().encode()


@dataclass(frozen=True)
class TextDownload(Download):
    """Split so that it can be rebuilt byte for byte."""

    mark: bytes
    codec: str
    delimiter: str
    lines: Sequence[TextLine]

    def with_grades(self, column: int, grades: Mapping[int, Decimal]) -> bytes:
        point = "," if self._uses_decimal_comma() else "."
        sources = [line.source for line in self.lines]
        for row, grade in grades.items():
            at, value = self.numbers[row] - 1, str(grade).replace(".", point)
            sources[at] = _with_field(sources[at], self.delimiter, column, value)
        return self.mark + "".join(sources).encode(self.codec, _lossless(self.codec))

    def _uses_decimal_comma(self) -> bool:
        numbers = (field for row in self.rows[1:] for field in row if GRADE.fullmatch(field))
        return any(re.search(r",(\d\d?|\d{4,})$", number) for number in numbers)


@dataclass(frozen=True)
class XlsxDownload(Download):
    """`sheet` is empty if only one sheet holds anything."""

    data: bytes
    sheet: str

    def with_grades(self, column: int, grades: Mapping[int, Decimal]) -> bytes:
        from openpyxl import load_workbook

        stream = BytesIO()
        try:
            book = load_workbook(BytesIO(self.data), rich_text=True)
            sheet = book[self.sheet] if self.sheet else next(filter(_has_text, book.worksheets))
            for row, grade in grades.items():
                sheet.cell(self.numbers[row], column + 1, float(grade))
            book.save(stream)
        except Exception as error:  # openpyxl has no error of its own for a file it cannot follow
            raise Unreadable(
                "cannot be saved again as a workbook. Give --out a name that ends in .csv."
            ) from error
        return stream.getvalue()


def _has_text(sheet: "Worksheet") -> bool:
    return any(str(value or "").strip() for row in sheet.values for value in row)


def only_as_text(data: bytes) -> bool:
    """Whether this is a kind of workbook that cannot be written back: ods or xls."""
    return is_workbook(data) and not (is_zip(data) and b"_rels/.rels" in data)


def read_download(data: bytes, as_csv: bool) -> Download:
    """With `as_csv`, a workbook is to be written out as text. Raises `Unreadable`."""
    if not is_workbook(data):
        return _text(data)
    sheets = sorted(read_sheets(data), key=lambda sheet: sheet.hidden)
    sheet = next((each for each in sheets if any(len(row.cells) > 2 for row in each.rows)), None)
    if sheet is None:
        raise Unreadable(_NOT_A_GRADEBOOK)
    rows, numbers = _grid(sheet)
    if as_csv:
        return Download(rows, numbers)
    if only_as_text(data):
        raise Unreadable(
            "is an ods or xls workbook, which Marker can fill in only as text. "
            "Give --out a name that ends in .csv."
        )
    return XlsxDownload(rows, numbers, data, sheet.name)


def _grid(sheet: Sheet) -> tuple[Rows, list[int]]:
    top = next(at for at, row in enumerate(sheet.rows) if len(row.cells) > 2)
    rows = sheet.rows[top:]
    width = 1 + max(max(row.cells) for row in rows)
    Allowance().spend(0, width * len(rows))
    grid = [[row.at(column).text for column in range(width)] for row in rows]
    return grid, [row.number for row in rows]


def _text(data: bytes) -> TextDownload:
    mark, codec = encoding_of(data)
    try:
        text = data[len(mark) :].decode(codec, _lossless(codec))
    except UnicodeDecodeError:
        raise Unreadable("is damaged or incomplete. Download it again.") from None
    delimiter = delimiter_of(text)
    lines, allowance = [], Allowance()
    for line in read_lines(text, delimiter):
        lines.append(line)
        allowance.spend(1, len(line.fields))
    top = next((at for at, line in enumerate(lines) if sum(map(bool, line.fields)) > 2), None)
    if top is None:
        raise Unreadable(_NOT_A_GRADEBOOK)
    width = len(lines[top].fields)
    Allowance().spend(0, width * len(lines))
    rows = [
        [field.strip() for field in line.fields] + [""] * (width - len(line.fields))
        for line in lines[top:]
    ]
    return TextDownload(rows, range(top + 1, len(lines) + 1), mark, codec, delimiter, lines)


def _lossless(codec: str) -> str:
    return "surrogatepass" if codec.startswith(("utf-16", "utf-32")) else "surrogateescape"


def _with_field(source: str, delimiter: str, column: int, value: str) -> str:
    body = source.rstrip("\r\n")
    gap = re.escape(delimiter)
    fields = re.findall(rf'{gap}( *"(?:[^"]|"")*"[^{gap}]*|[^{gap}]*)', delimiter + body)
    fields += [""] * (column + 1 - len(fields))
    needs_quotes = delimiter in value or fields[column].lstrip().startswith('"')
    fields[column] = f'"{value}"' if needs_quotes else value
    return delimiter.join(fields) + source[len(body) :]
