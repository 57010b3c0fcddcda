"""A second marker's sheet. It shows neither the first mark nor a proposal."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from marker.spreadsheets.workbooks.review import SheetStamp, guide_tab
from marker.spreadsheets.workbooks.saving import workbook_bytes
from marker.spreadsheets.workbooks.styles import INPUT, WRAPPED_TEXT, Style
from marker.spreadsheets.workbooks.tabs import Column, Tab

_COLUMNS = (
    Column("student", 14, WRAPPED_TEXT),
    Column("item", 22, WRAPPED_TEXT),
    Column("typed", 50, WRAPPED_TEXT),
    Column("reference", 56, WRAPPED_TEXT),
    Column("out_of", 8, Style(valign="top")),
    Column("second", 9, INPUT),
    Column("comment", 30, INPUT),
    Column("box", 30, WRAPPED_TEXT),
    Column("by", 14, WRAPPED_TEXT),
)
_HELP = (
    "Someone else has marked these answers. Give your own mark under 'second', and send this file "
    "back. It goes in the sitting's folder 'markers', and is read by 'marker mark'.",
    "Your marks change nothing by themselves. Those that differ from the first are listed for "
    "the examiner to settle, with your comment. No student sees them.",
)


class Sampled(NamedTuple):
    student: str
    label: str
    typed: str
    out_of: float
    reference: str


def second_workbook(
    rows: Sequence[Sampled], captions: Mapping[str, str], stamp: SheetStamp, by: str
) -> bytes:
    tab = Tab("Second marks", _COLUMNS, empty_style=WRAPPED_TEXT, freeze="C2", filtered=True)
    tab.landscape = tab.one_page_wide = True
    tab.add_table(
        (student, label, typed, reference, round(out_of, 2), "", "", captions[label], by)
        for student, label, typed, out_of, reference in rows
    )
    return workbook_bytes(tab, guide_tab("Marking these answers a second time", _HELP, stamp))
