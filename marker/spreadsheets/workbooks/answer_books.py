"""The blank workbooks that are issued: one for each student, and one for the whole class."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from marker.spreadsheets.answers.stamp import ISSUED_UNIT, stamp
from marker.spreadsheets.tables.class_list import Student
from marker.spreadsheets.workbooks.writing import (
    GREY,
    HEADING,
    INK,
    INPUT,
    NOTE,
    RULE,
    TEXT,
    TITLE,
    Workbook,
    new_workbook,
)

_COLUMNS = {
    "Part": 11,
    "Question": 56,
    "Answer": 30,
    "Unit": 10,
    "Marks": 7,
    "What to type": 30,
    "Item": 20,
}
_ANSWER = list(_COLUMNS).index("Answer")
_LINE_HEIGHT = 15
_A4 = 9
_NO_WARNINGS = {"number_stored_as_text": "A1:XFD1048576"}
_SPARE_ROWS = 1000
_INSTRUCTIONS = (
    "Type each answer in its yellow box. A number is taken in the unit beside the box, unless you "
    "type a unit after it.",
    "Write powers as 2.5e6 or L^2. Leave the rest as it is, then save this file and hand it in.",
)
_CLASS_INSTRUCTIONS = (
    "Enter the answers on the first sheet, one row for each student. A bare number is in the "
    "unit of its heading. Leave the row of an absent student empty."
)


@dataclass(frozen=True)
class AnswerBox:
    """Room for one answer. `part` is as printed, such as 1(b)(i); `long` is for prose."""

    label: str
    part: str
    prompt: str
    unit: str
    marks: float
    hint: str
    choices: Sequence[str] = ()
    long: bool = False


class _DropDowns:
    """Lists are kept on a hidden sheet, because one written inline may not hold a comma."""

    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._sheet: Any = None
        self._count = 0

    def add(self, sheet: Any, rows: tuple[int, int], column: int, choices: Sequence[str]) -> None:
        if not choices:
            return
        if self._sheet is None:
            self._sheet = self._workbook.add_worksheet("Choices")
            self._sheet.hide()
        first = self._count + 1
        self._sheet.write_column(self._count, 0, choices)
        self._count += len(choices)
        source = f"=Choices!$A${first}:$A${self._count}"
        rule = {"validate": "list", "source": source, "error_type": "warning"}
        sheet.data_validation(rows[0], column, rows[1], column, rule)


def _lines(text: str, width: int) -> int:
    return sum(max(1, math.ceil(len(line) * 1.1 / width)) for line in text.split("\n"))


def _height(box: AnswerBox) -> int:
    lines = max(
        _lines(box.prompt, _COLUMNS["Question"]),
        _lines(box.hint, _COLUMNS["What to type"]),
        8 if box.long else 1,
    )
    return min(400, _LINE_HEIGHT * lines + 9)


def _set_page(sheet: Any) -> None:
    sheet.hide_gridlines(2)
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.ignore_errors(_NO_WARNINGS)


def student_workbook(
    title: str, sitting_id: str, student: Student, boxes: Sequence[AnswerBox], version: str = ""
) -> bytes:
    """One student's workbook. If their id is empty, it has boxes for their id and name."""
    workbook = new_workbook()
    sheet = workbook.add_worksheet("Answers")
    _set_page(sheet)
    for column, width in enumerate(_COLUMNS.values()):
        sheet.set_column(column, column, width)
    sheet.set_column(len(_COLUMNS), len(_COLUMNS), None, None, {"hidden": True})

    top = _write_front(workbook, sheet, title, sitting_id, student, version)
    sheet.set_row(top, 22)
    sheet.write_row(top, 0, [*_COLUMNS, ISSUED_UNIT], workbook.add_format(HEADING | {"indent": 1}))
    sheet.write(top, _ANSWER + 2, "Marks", workbook.add_format(HEADING | {"align": "center"}))
    sheet.repeat_rows(top)
    _write_boxes(workbook, sheet, top + 1, boxes)
    first_box = (top + 1, _ANSWER) if student.id else (2, 1)
    sheet.set_selection(*first_box, *first_box)
    return workbook.to_bytes()


def _write_front(
    workbook: Workbook, sheet: Any, title: str, sitting_id: str, student: Student, version: str
) -> int:
    """Write the title and identity, and return the row for the headings."""
    sheet.set_row(0, 30)
    sheet.write(0, 0, title, workbook.add_format(TITLE))
    small = workbook.add_format({"font_color": GREY, "font_size": 8, "valign": "top"})
    sheet.set_row(1, 20)
    sheet.write(1, 0, stamp(sitting_id, title), small)

    caption = workbook.add_format({"font_color": GREY, "valign": "vcenter"})
    given = workbook.add_format(TEXT | {"bold": True, "valign": "vcenter"})
    to_fill = workbook.add_format(INPUT | {"valign": "vcenter"})
    fields = {"Student ID": student.id, "Name": student.name}
    if version:
        fields["Version"] = version
    for row, (name, value) in enumerate(fields.items(), start=2):
        sheet.set_row(row, 20)
        sheet.write(row, 0, name, caption)
        sheet.write(row, 1, value, given if value or student.id else to_fill)

    # No cells are merged, since some programs lose what an inserted row pushes under a merge.
    row = 2 + len(fields)
    sheet.set_row(row, 26)
    sheet.write(row, 0, _INSTRUCTIONS[0], workbook.add_format({"font_color": GREY}))
    sheet.set_row(row + 1, 26)
    sheet.write(row + 1, 0, _INSTRUCTIONS[1], workbook.add_format(NOTE | {"text_wrap": False}))
    return row + 2


def _write_boxes(workbook: Workbook, sheet: Any, start: int, boxes: Sequence[AnswerBox]) -> None:
    line = {"valign": "vcenter", "text_wrap": True, "bottom": 1, "bottom_color": RULE, "indent": 1}
    plain = workbook.add_format(line)
    part = workbook.add_format(line | TEXT | {"bold": True, "font_color": INK})
    marks = workbook.add_format(line | {"align": "center", "indent": 0})
    quiet = workbook.add_format(line | TEXT | {"font_color": GREY, "font_size": 9})
    short = workbook.add_format(INPUT | {"valign": "vcenter"})
    long = workbook.add_format(INPUT)
    drop_downs = _DropDowns(workbook)
    for row, box in enumerate(boxes, start=start):
        sheet.set_row(row, _height(box))
        cells = (
            (box.part, part),
            (box.prompt, plain),
            ("", long if box.long else short),
            (box.unit, plain),
            (round(box.marks, 2), marks),
            (box.hint, quiet),
            (box.label, quiet),
            (box.unit, quiet),
        )
        for column, (value, style) in enumerate(cells):
            sheet.write(row, column, value, style)
        drop_downs.add(sheet, (row, row), _ANSWER, box.choices)


def class_sheet(
    title: str,
    sitting_id: str,
    students: Sequence[Student],
    boxes: Sequence[AnswerBox],
    versions: Sequence[str] = (),
) -> bytes:
    """A row for each student and a column for each item; a second sheet lists the questions."""
    workbook = new_workbook()
    sheet = workbook.add_worksheet("Answers")
    _write_guide(workbook, title, sitting_id, boxes)
    front = {"student": 14, **({"version": 9} if versions else {}), "name": 26}
    headings = {f"{box.label} [{box.unit}]" if box.unit else box.label: box for box in boxes}
    widths = front | {
        heading: max(len(heading) + 3, 40 if box.long else 12) for heading, box in headings.items()
    }
    text = workbook.add_format(TEXT)
    for column, width in enumerate(widths.values()):
        sheet.set_column(column, column, width, text)
    sheet.set_row(0, 22)
    sheet.write_row(0, 0, list(widths), workbook.add_format(HEADING | TEXT))
    sheet.freeze_panes(1, len(front))
    for row, student in enumerate(students, start=1):
        sheet.write(row, 0, student.id, text)
        sheet.write(row, len(front) - 1, student.name, text)
        # Some programs ignore a column's format, so each box carries its own.
        for column in range(len(front), len(widths)):
            sheet.write_blank(row, column, None, text)

    rows = (1, len(students) + _SPARE_ROWS)
    sheet.ignore_errors(_NO_WARNINGS)
    drop_downs = _DropDowns(workbook)
    drop_downs.add(sheet, rows, 1, versions)
    for column, box in enumerate(boxes, start=len(front)):
        drop_downs.add(sheet, rows, column, box.choices)
    return workbook.to_bytes()


def _write_guide(
    workbook: Workbook, title: str, sitting_id: str, boxes: Sequence[AnswerBox]
) -> None:
    sheet = workbook.add_worksheet("About")
    _set_page(sheet)
    for column, width in enumerate((24, 11, _COLUMNS["Question"], 10, 7, _COLUMNS["What to type"])):
        sheet.set_column(column, column, width)
    grey = workbook.add_format({"font_color": GREY})
    sheet.set_row(0, 30)
    sheet.write(0, 0, title, workbook.add_format(TITLE))
    sheet.write(1, 0, stamp(sitting_id, title), grey)
    sheet.write(2, 0, _CLASS_INSTRUCTIONS, grey)
    headings = ["Column", "Part", "Asks", "Unit", "Marks", "What to type"]
    sheet.write_row(4, 0, headings, workbook.add_format(HEADING))
    style = workbook.add_format({"text_wrap": True, "valign": "top", "align": "left"})
    for row, box in enumerate(boxes, start=5):
        cells = [box.label, box.part, box.prompt, box.unit, round(box.marks, 2), box.hint]
        sheet.set_row(row, _height(replace(box, long=False)))
        sheet.write_row(row, 0, cells, style)
