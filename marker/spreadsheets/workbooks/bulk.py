"""The rows of a long table, written straight into its sheet's XML.

For a large class openpyxl would take much of a marking run to write them, even in write-only mode.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from html import escape

from marker.spreadsheets.workbooks.styles import Style
from marker.spreadsheets.workbooks.tabs import Styled, Tab
from marker.spreadsheets.workbooks.writing import cell_value


def with_rows(xml: bytes, tab: Tab, style_numbers: Mapping[Style, int]) -> Iterator[bytes]:
    """`xml` is the sheet with only its headings. Yields the whole sheet, piece by piece."""
    from openpyxl.utils import get_column_letter

    @lru_cache(maxsize=10_000)
    def after_address(cell: Styled) -> str:
        value, style = cell_value(cell[0]), f's="{style_numbers[cell[1]]}"'
        if value is None:
            return f"{style}/>"
        if isinstance(value, str):
            return f'{style} t="inlineStr"><is><t xml:space="preserve">{escape(value)}</t></is></c>'
        return f"{style}><v>{value:.12g}</v></c>"

    letters = [get_column_letter(index + 1) for index in range(len(tab.columns))]
    head, end, tail = xml.partition(b"</sheetData>")
    extent = f'<dimension ref="A1:{letters[-1]}{len(tab.rows)}"/>'
    yield re.sub(rb"<dimension [^>]*>", extent.encode(), head, count=1)
    for number, row in enumerate(tab.rows[1:], start=2):
        cells = zip(letters, map(after_address, row), strict=True)
        text = "".join(f'<c r="{letter}{number}" {rest}' for letter, rest in cells)
        yield f'<row r="{number}">{text}</row>'.encode()
    yield end + tail
