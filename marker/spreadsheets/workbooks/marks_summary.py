"""The sheets of `marks.xlsx` that are for reading: the summary with its legend, and the flags."""

from collections.abc import Mapping, Sequence
from typing import Any

from marker.spreadsheets.workbooks.writing import (
    GREY,
    HEADING,
    NOTE,
    TEXT,
    TITLE,
    WRAPPED,
    Workbook,
)

_CENTRED = {"align": "center"}
_LEGEND: dict[str, tuple[str, dict[str, object]]] = {
    "correct": ("Correct", {"bg_color": "#D5EBDA"}),
    "follow_through": ("Follows from an earlier error", {"bg_color": "#D3E3F5"}),
    "partial": ("Part marks", {"bg_color": "#FCE3BD"}),
    "incorrect": ("Wrong", {"bg_color": "#F5CFCB"}),
    "blank": ("No answer", {"font_color": GREY}),
    "review": ("To be marked; a total is the marks so far", {"bg_color": "#FFF27F", "italic": 1}),
    "decided": ("The examiner's own mark", {"bg_color": "#E3D7F1", "bold": 1}),
    "withdrawn": ("Withdrawn", {"bg_color": "#D9D9D9"}),
    "uncounted": ("Not among the best questions", {"font_color": GREY, "font_strikeout": 1}),
    "absent": ("Absent, which is not zero", {"bg_color": "#F2F2F2", "font_color": GREY}),
}
STYLES: dict[str, Mapping[str, object]] = {
    "text": TEXT,
    "number": _CENTRED,
    "total": _CENTRED | {"bold": True},
    "percent": _CENTRED | {"num_format": "0.0"},
    **{name: style | _CENTRED for name, (_, style) in _LEGEND.items()},
}

_PAPER = {
    "candidates": "Candidates",
    "absent": "Absent",
    "pending": "Answers to be marked",
    "out_of": "Marks available",
    "mean": "Mean",
    "mean_percent": "Mean, %",
    "median": "Median",
    "standard_deviation": "Standard deviation",
    "lowest": "Lowest",
    "highest": "Highest",
    "alpha": "Cronbach's alpha",
    "standard_error": "Standard error of measurement",
}
_TABLES = {
    "questions": {
        "name": "Question",
        "out_of": "Out of",
        "attempts": "Attempts",
        "mean": "Mean",
        "mean_percent": "Mean, %",
        "full_marks": "Full marks",
    },
    "groups": {
        "group": "Group",
        "candidates": "Candidates",
        "absent": "Absent",
        "mean": "Mean",
        "mean_percent": "Mean, %",
        "median": "Median",
    },
    "items": {
        "item": "Item",
        "out_of": "Out of",
        "part": "Part",
        "facility": "Facility",
        "discrimination": "Discrimination",
    },
}
_FLAG_WIDTHS = {
    "student": 14,
    "name": 26,
    "matches": 14,
    "their name": 26,
    "items": 60,
    "chance": 11,
    "variant shared by": 18,
}
_ABOUT_FLAGS = (
    "For the lecturer only. A row means that a student's wrong answers fit the data given to "
    "another. It changes no mark and accuses nobody: a sheet handed to the wrong person, or "
    "answers typed in the wrong row, look the same. 'chance' is the probability of so close a fit "
    "arising by luck anywhere in the class; it is not the probability that anyone is innocent."
)


def write_summary(workbook: Workbook, report: Mapping[str, Any], styles: Mapping[str, Any]) -> None:
    """Every one of `styles` is used here, so the workbook keeps them all."""
    sheet = workbook.add_worksheet("Summary")
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    sheet.set_column(0, 0, 46, styles["text"])
    sheet.set_column(1, 5, 15, styles["number"])
    heading, centred = workbook.add_format(HEADING), workbook.add_format(HEADING | _CENTRED)
    fraction = workbook.add_format(_CENTRED | {"num_format": "0.00"})
    formats = dict.fromkeys(("alpha", "facility", "discrimination"), fraction)
    formats |= dict.fromkeys(("mean", "mean_percent", "median"), styles["percent"])
    formats |= dict.fromkeys(("standard_deviation", "standard_error"), styles["percent"])
    sheet.write(0, 0, report["title"], workbook.add_format(TITLE))
    waiting = "Provisional: totals and means count only the marks given so far."
    sheet.write(1, 0, waiting if report["pending"] else "", styles["text"])
    sheet.write_blank(1, 1, None, styles["total"])
    sheet.write_row(2, 0, ["The paper", ""], heading)
    for row, (key, name) in enumerate(_PAPER.items(), start=3):
        sheet.write(row, 0, name)
        sheet.write(row, 1, "–" if report[key] is None else report[key], formats.get(key))
    sheet.merge_range(2, 3, 2, 5, "Legend", centred)
    for row, (name, (meaning, _)) in enumerate(_LEGEND.items(), start=3):
        sheet.merge_range(row, 3, row, 5, meaning, styles[name])
    row = 3 + len(_PAPER)
    for table, columns in _TABLES.items():
        if not report[table]:
            continue
        first, *others = columns.values()
        sheet.write(row + 1, 0, first, heading)
        sheet.write_row(row + 1, 1, others, centred)
        row += 2
        for each in report[table]:
            for column, key in enumerate(columns):
                sheet.write(row, column, "–" if each[key] is None else each[key], formats.get(key))
            row += 1


def write_flags(
    workbook: Workbook, flags: Sequence[Mapping[str, Any]], names: Mapping[str, str]
) -> None:
    sheet = workbook.add_worksheet("Flags")
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    text = workbook.add_format(WRAPPED | TEXT)
    chance = workbook.add_format(WRAPPED | {"num_format": "0.0E+00"})
    for column, width in enumerate(_FLAG_WIDTHS.values()):
        sheet.set_column(column, column, width)
    sheet.write_row(0, 0, list(_FLAG_WIDTHS), workbook.add_format(HEADING))
    sheet.freeze_panes(1, 0)
    for row, flag in enumerate(flags, start=1):
        student, other = flag["student"], flag["matches"]
        items = ", ".join(flag["items"])
        sheet.write_row(row, 0, [student, names[student], other, names[other], items], text)
        sheet.write(row, 5, flag["chance"], chance)
        sheet.write(row, 6, flag["shared_by"], workbook.add_format(WRAPPED))
    note = _ABOUT_FLAGS if flags else f"Nobody is flagged.\n{_ABOUT_FLAGS}"
    sheet.merge_range(len(flags) + 2, 0, len(flags) + 6, 4, note, workbook.add_format(NOTE))
