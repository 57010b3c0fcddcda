"""The blank workbooks that are issued: one for each student, and one for the whole class."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from marker.questions.course.student import Student
from marker.spreadsheets.answers.stamp import ISSUED_UNIT, stamp
from marker.spreadsheets.workbooks.saving import workbook_bytes
from marker.spreadsheets.workbooks.styles import (
    CENTRED_HEADING,
    GREY,
    HEADING,
    INK,
    INPUT,
    QUIET,
    RULE,
    TEXT,
    TITLE,
    WRAPPED,
    Style,
)
from marker.spreadsheets.workbooks.tabs import Column, Tab

_CAPTION_WIDTH = 26
_PROMPT_WIDTH = 50
_HINT_WIDTH = 30
_LINE_HEIGHT = 15
_LINE = Style(align="left", valign="center", indent=1, wrap=True, rule=RULE)
_SMALL = replace(_LINE, size=9, colour=GREY, number_format="@")
_SHORT_INPUT = replace(INPUT, valign="center")
_column = partial(Column, heading_style=replace(HEADING, align="left", indent=1))
_COLUMNS = (
    _column("Box", _CAPTION_WIDTH, replace(_LINE, bold=True, colour=INK, number_format="@")),
    _column("Question", _PROMPT_WIDTH, _LINE),
    _column("Answer", 30, _SHORT_INPUT),
    _column("Unit", 10, _LINE),
    Column("Marks", 7, replace(_LINE, align="center", indent=0), CENTRED_HEADING),
    _column("What to type", _HINT_WIDTH, _SMALL),
    _column("Item", 20, _SMALL),
    _column(ISSUED_UNIT, 0, _SMALL),
)
_ANSWER = 2
_GUIDE_WIDTHS = {
    "Column": 24,
    "Box": _CAPTION_WIDTH,
    "Asks": _PROMPT_WIDTH,
    "Unit": 10,
    "Marks": 7,
    "What to type": _HINT_WIDTH,
}
_page = partial(Tab, gridlines=False, a4=True, landscape=True, one_page_wide=True)
_SPARE_ROWS = 1000
_INSTRUCTIONS = (
    "Your questions are on the next tab. Type each answer in its yellow box. A number is taken in "
    "the unit beside the box, unless you type another. Write powers as 2.5e6 or L^2.",
    "Working earns method marks: type -120 + 45*5 = 105, or =-C9+45*5 to use your answer in cell "
    "C9. Leave the rest as it is, then save this file and hand it in.",
)
_CLASS_INSTRUCTIONS = (
    "Enter the answers on the first sheet, one row for each student. A bare number is in the "
    "unit of its heading. Leave the row of an absent student empty."
)


@dataclass(frozen=True)
class AnswerBox:
    """Room for one answer. `caption` is its number and name; `long` is for prose."""

    label: str
    caption: str
    prompt: str
    unit: str
    marks: float
    hint: str
    choices: Sequence[str] = ()
    long: bool = False


def _lines(text: str, width: int) -> int:
    return sum(max(1, math.ceil(len(line) * 1.1 / width)) for line in text.split("\n"))


def _height(box: AnswerBox) -> int:
    lines = max(
        _lines(box.caption, _CAPTION_WIDTH - 2),
        _lines(box.prompt, _PROMPT_WIDTH),
        _lines(box.hint, _HINT_WIDTH),
        8 if box.long else 1,
    )
    return min(400, _LINE_HEIGHT * lines + 9)


def student_workbook(
    title: str,
    sitting_id: str,
    student: Student,
    boxes: Sequence[AnswerBox],
    version: str = "",
    questions: Tab | None = None,
) -> bytes:
    """One student's workbook. If their id is empty, it has boxes for their id and name."""
    tab = _page("Answers", _COLUMNS)
    _add_front(tab, title, sitting_id, student, version)
    tab.add_table(height=22)
    top = len(tab.rows)
    tab.repeated_rows = f"{top}:{top}"
    tab.selected = f"C{top + 1}" if student.id else "B3"
    for row, box in enumerate(boxes, start=top + 1):
        marks = round(box.marks, 2)
        values = (box.caption, box.prompt, "", box.unit, marks, box.hint, box.label, box.unit)
        tab.add_values(values, _height(box))
        if box.long:
            tab.rows[-1][_ANSWER] = ("", INPUT)
        tab.add_drop_down(_ANSWER + 1, range(row, row + 1), box.choices)
    return workbook_bytes(tab, questions) if questions else workbook_bytes(tab)


def _add_front(tab: Tab, title: str, sitting_id: str, student: Student, version: str) -> None:
    tab.add_row((title, TITLE), height=30)
    tab.add_row(
        (stamp(sitting_id, title, student.id), replace(QUIET, size=8, valign="top")), height=20
    )
    caption, given = replace(QUIET, valign="center"), replace(TEXT, bold=True, valign="center")
    fields = {"Student ID": student.id, "Name": student.name}
    if version:
        fields["Version"] = version
    for name, value in fields.items():
        style = given if value or student.id else _SHORT_INPUT
        tab.add_row((name, caption), (value, style), height=20)
    # No cells are merged: after a row is inserted, some programs lose what lands under a merge.
    tab.add_row((_INSTRUCTIONS[0], QUIET), height=26)
    tab.add_row((_INSTRUCTIONS[1], replace(QUIET, valign="top")), height=26)


def class_sheet(
    title: str,
    sitting_id: str,
    students: Sequence[Student],
    boxes: Sequence[AnswerBox],
    versions: Sequence[str] = (),
) -> bytes:
    """A row for each student and a column for each item; a second sheet lists the questions."""
    front = {"student": 14, **({"version": 9} if versions else {}), "name": 26}
    headings = {f"{box.label} [{box.unit}]" if box.unit else box.label: box for box in boxes}
    widths = front | {
        heading: max(len(heading) + 3, 40 if box.long else 12) for heading, box in headings.items()
    }
    heading_style = replace(HEADING, number_format="@")
    columns = [Column(heading, width, TEXT, heading_style) for heading, width in widths.items()]
    tab = Tab("Answers", columns, empty_style=TEXT, freeze="D2" if versions else "C2")
    tab.add_table(height=22)
    for student in students:
        # Some programs ignore a column's format, so the empty boxes are written too.
        known = {"student": student.id, "name": student.name}
        tab.add_values([known.get(heading) for heading in widths])
    rows = range(2, len(students) + _SPARE_ROWS + 2)
    tab.add_drop_down(2, rows, versions)
    for column, box in enumerate(boxes, start=len(front) + 1):
        tab.add_drop_down(column, rows, box.choices)
        tab.notes[1, column] = box.caption
    return workbook_bytes(tab, _guide(title, sitting_id, boxes))


def _guide(title: str, sitting_id: str, boxes: Sequence[AnswerBox]) -> Tab:
    style = replace(WRAPPED, align="left")
    tab = _page("About", [Column(name, width, style) for name, width in _GUIDE_WIDTHS.items()])
    tab.add_row((title, TITLE), height=30)
    tab.add_row((stamp(sitting_id, title), QUIET))
    tab.add_row((_CLASS_INSTRUCTIONS, QUIET))
    tab.add_row()
    tab.add_table()
    for box in boxes:
        values = (box.label, box.caption, box.prompt, box.unit, round(box.marks, 2), box.hint)
        tab.add_values(values, _height(replace(box, long=False)))
    return tab
