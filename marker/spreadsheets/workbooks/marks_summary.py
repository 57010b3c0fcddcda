"""The sheets of `marks.xlsx` that are for reading: the summary with its legend, and the flags."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from marker.spreadsheets.workbooks.styles import (
    CENTRED,
    CENTRED_HEADING,
    GREY,
    HEADING,
    NOTE,
    TEXT,
    TITLE,
    WRAPPED,
    WRAPPED_TEXT,
)
from marker.spreadsheets.workbooks.tabs import Column, Styled, Tab

_LEGEND = {
    "correct": ("Correct", replace(CENTRED, fill="D5EBDA")),
    "follow_through": ("Follows from an earlier error", replace(CENTRED, fill="D3E3F5")),
    "partial": ("Part marks", replace(CENTRED, fill="FCE3BD")),
    "incorrect": ("Wrong", replace(CENTRED, fill="F5CFCB")),
    "blank": ("No answer", replace(CENTRED, colour=GREY)),
    "review": (
        "To be marked; a total is the marks so far",
        replace(CENTRED, fill="FFF27F", italic=True),
    ),
    "decided": ("The examiner's own mark", replace(CENTRED, fill="E3D7F1", bold=True)),
    "withdrawn": ("Withdrawn", replace(CENTRED, fill="D9D9D9")),
    "uncounted": ("Not among the best questions", replace(CENTRED, colour=GREY, struck=True)),
    "absent": ("Absent, which is not zero", replace(CENTRED, fill="F2F2F2", colour=GREY)),
}
STYLES = {name: style for name, (_, style) in _LEGEND.items()}
ONE_PLACE = replace(CENTRED, number_format="0.0")
_TWO_PLACES = replace(CENTRED, number_format="0.00")
_ROUNDED = {
    **dict.fromkeys(("alpha", "facility", "discrimination"), _TWO_PLACES),
    **dict.fromkeys(("mean", "mean_percent", "median"), ONE_PLACE),
    **dict.fromkeys(("standard_deviation", "standard_error"), ONE_PLACE),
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
_FLAG_COLUMNS = (
    Column("student", 14, WRAPPED_TEXT),
    Column("name", 26, WRAPPED_TEXT),
    Column("matches", 14, WRAPPED_TEXT),
    Column("their name", 26, WRAPPED_TEXT),
    Column("items", 60, WRAPPED_TEXT),
    Column("chance", 11, replace(WRAPPED, number_format="0.0E+00")),
    Column("variant shared by", 18, WRAPPED),
)
_ABOUT_FLAGS = (
    "For the lecturer only. A row means that a student's wrong answers fit the data given to "
    "another, or those of the original paper. "
    "It changes no mark and accuses nobody: a sheet handed to the wrong person, or "
    "answers typed in the wrong row, look the same. 'chance' is the probability of so close a fit "
    "arising by luck anywhere in the class; it is not the probability that anyone is innocent."
)


def summary_tab(report: Mapping[str, Any], captions: Mapping[str, str]) -> Tab:
    """`captions` are the answer boxes' numbers and names, by their labels."""
    tab = Tab(
        "Summary",
        [Column("", 46), *[Column("", 15)] * 4, Column("", 46)],
        gridlines=False,
        one_page_wide=True,
    )
    waiting = "Provisional: totals and means count only the marks given so far."
    tab.add_row((report["title"], TITLE))
    tab.add_row((waiting if report["pending"] else "", TEXT))
    tab.add_row(("The paper", HEADING), ("", HEADING))
    for key, name in _PAPER.items():
        tab.add_row((name, TEXT), _figure(report, key))
    for row, entry in enumerate([("Legend", CENTRED_HEADING), *_LEGEND.values()], start=3):
        tab.rows[row - 1] += [("", CENTRED), entry]
        tab.merged.append(f"D{row}:F{row}")
    for table, columns in _TABLES.items():
        if not report[table]:
            continue
        first, *others = columns
        tab.add_row()
        tab.add_row((columns[first], HEADING), *((columns[key], CENTRED_HEADING) for key in others))
        if table == "items":
            tab.rows[-1].append(("Box", HEADING))
        for each in report[table]:
            tab.add_row((each[first], TEXT), *(_figure(each, key) for key in others))
            if table == "items":
                tab.rows[-1].append((captions[each[first]], TEXT))
    return tab


def _figure(figures: Mapping[str, Any], key: str) -> Styled:
    return "–" if figures[key] is None else figures[key], _ROUNDED.get(key, CENTRED)


def flags_tab(flags: Sequence[Mapping[str, Any]], names: Mapping[str, str]) -> Tab:
    tab = Tab("Flags", _FLAG_COLUMNS, freeze="A2", landscape=True, one_page_wide=True)
    tab.add_table()
    for flag in flags:
        student, other = flag["student"], flag["matches"]
        pair = (student, names[student], other, names[other] if flag["shared_by"] else "")
        tab.add_values([*pair, ", ".join(flag["items"]), flag["chance"], flag["shared_by"]])
    tab.add_row()
    tab.add_row((_ABOUT_FLAGS if flags else f"Nobody is flagged.\n{_ABOUT_FLAGS}", NOTE))
    tab.merged.append(f"A{len(tab.rows)}:E{len(tab.rows) + 4}")
    return tab
