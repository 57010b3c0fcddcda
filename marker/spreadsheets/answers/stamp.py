"""Recognising the workbooks that Marker wrote. A stamp is the line that names their sitting.

It is an ordinary cell, because some programs drop defined names and document properties.
"""

import re
from collections.abc import Iterable, Sequence

from marker.spreadsheets.formats.sheet import Sheet, Unreadable, quoted
from marker.spreadsheets.tables.headings import HEADING_DEPTH

ISSUED_UNIT = "Unit as issued"
NOT_READ = "Type your answers on the Answers tab. Nothing on this tab is marked."

_STAMP = re.compile(r"Marker sitting \[(.*?)\] ?(.*?)(?: · issued to \[(.*)\])?", re.DOTALL)
_MARKS_SHEETS = {"Marks", "By item", "Summary"}
_REVIEW_HEADINGS = {"proposed", "marks", "read_as"}
_SECOND_HEADINGS = {"typed", "out_of", "second", "by"}


def stamp(sitting_id: str, title: str, student: str = "") -> str:
    return f"Marker sitting [{sitting_id}] {title}" + f" · issued to [{student}]" * bool(student)


def read_stamp(sheets: Iterable[Sheet], sitting_id: str) -> str:
    """Refuse another sitting's workbook, and return the id of the student it was issued to.

    A workbook that we did not issue has no stamp, and passes. Not every stamp names a student.
    """
    stamps = [
        found
        for sheet in sheets
        for row in sheet.rows[:HEADING_DEPTH]
        # A stamp is alone in its row, so one that a student types as an answer is ignored.
        if len(row.cells) == 1 and (found := _STAMP.fullmatch(row.cells[min(row.cells)].text))
    ]
    if stamps and all(found[1] != sitting_id for found in stamps):
        raise Unreadable(
            f"was issued for another sitting, {quoted(stamps[0][2])} ({quoted(stamps[0][1])}), "
            "so it was not marked. Mark it there, or use the workbook issued for this one."
        )
    students = {found[3] for found in stamps if found[3]}
    return students.pop() if len(students) == 1 else ""


def is_questions(sheet: Sheet) -> bool:
    """Whether it is the tab of a student's questions, whose tables could pass for answers."""
    return any(row.at(0).text == NOT_READ for row in sheet.rows[:HEADING_DEPTH])


def refuse_results(sheets: Sequence[Sheet]) -> None:
    """Refuse a marks or review workbook, which could otherwise be mistaken for answers."""
    if _MARKS_SHEETS <= {sheet.name for sheet in sheets}:
        raise Unreadable("holds marks, not answers, so it was not read. Give the answers instead.")
    top = (row for sheet in sheets for row in sheet.rows[:1])
    headings = [{cell.text for cell in row.cells.values()} for row in top]
    if any(_REVIEW_HEADINGS <= each or _SECOND_HEADINGS <= each for each in headings):
        raise Unreadable(
            "is a review sheet, not answers, so it was not read. To take in its decisions, save "
            "it as results/review.xlsx in the sitting, or put a marker's sheet in the folder "
            "'markers', and mark again."
        )
