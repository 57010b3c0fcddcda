"""Long tables, put into a finished workbook as ready-made rows.

XlsxWriter keeps an object for every cell, which for a large class takes most of a run's time and
memory. So it writes the headings and formats, and the rows go straight into the sheets' XML.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from io import BytesIO
from typing import Any, NamedTuple, TypeAlias
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from marker.spreadsheets.workbooks.writing import Value, storable

Cell: TypeAlias = tuple[Value, str]
"""A value, and the name of its style."""

_END = "</sheetData>"
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


class Body(NamedTuple):
    """The `height` rows under a sheet's one row of `width` headings."""

    width: int
    height: int
    rows: Iterable[Sequence[Cell]]


def with_bodies(workbook: bytes, bodies: Sequence[Body], styles: Mapping[str, Any]) -> bytes:
    """`bodies` are those of the first sheets. Each of `styles` must be in use in the workbook."""
    from xlsxwriter.utility import xl_col_to_name

    @lru_cache(maxsize=10_000)
    def ending(cell: Cell) -> str:
        value, style = cell
        start = f'" s="{styles[style].xf_index}"'
        if value is None or value == "":
            return f"{start}/>"
        if not isinstance(value, str):
            return f"{start}><v>{value:.12g}</v></c>"
        text = _LIKE_AN_ESCAPE.sub("_x005F_", escape(storable(value)))
        return f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'

    paths = {f"xl/worksheets/sheet{n}.xml": body for n, body in enumerate(bodies, start=1)}
    stream = BytesIO()
    with (
        ZipFile(BytesIO(workbook)) as source,
        ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for path in source.namelist():
            with target.open(path, "w") as file:  # opened by name, it bears no date of today's
                if path not in paths:
                    file.write(source.read(path))
                    continue
                width, height, rows = paths[path]
                extent = f'<dimension ref="A1:{xl_col_to_name(width - 1)}{height + 1}"/>'
                head, _, tail = source.read(path).decode().partition(_END)
                file.write(re.sub(r"<dimension [^>]*>", extent, head, count=1).encode())
                starts = [f'<c r="{xl_col_to_name(column)}' for column in range(width)]
                for number, row in zip(map(str, range(2, height + 2)), rows, strict=True):
                    cells = [
                        f"{a}{number}{b}" for a, b in zip(starts, map(ending, row), strict=True)
                    ]
                    file.write(f'<row r="{number}">{"".join(cells)}</row>'.encode())
                file.write((_END + tail).encode())
    return stream.getvalue()
