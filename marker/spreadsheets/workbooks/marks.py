"""`marks.xlsx`: totals, marks by question, part and item, a summary, and the lecturer's flags."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import chain
from typing import Any

from marker.marking.cohort import Cohort, MarkedScript
from marker.questions.graph.model import part_label
from marker.spreadsheets.workbooks.marks_summary import ONE_PLACE, STYLES, flags_tab, summary_tab
from marker.spreadsheets.workbooks.saving import workbook_bytes
from marker.spreadsheets.workbooks.styles import CENTRED, CENTRED_HEADING, TEXT, Style
from marker.spreadsheets.workbooks.tabs import Column, Styled, Tab
from marker.spreadsheets.workbooks.writing import Value

_TOTAL = replace(CENTRED, bold=True)
_TOTALS = ("total", "out_of", "percent", "pending", "status")
_WIDEST = 40


def marks_workbook(cohort: Cohort, report: Mapping[str, Any]) -> bytes:
    """`report` is what report.json holds."""
    parts = _parts(cohort)
    questions = [f"Q{question.number}" for question in cohort.questions if question.prefix]
    groups = ["group"] if report["groups"] else []
    lateness = ["late_penalty", "late"] if cohort.paper.due else []
    totals = partial(_totals, bool(questions), bool(lateness), bool(groups))
    tabs = [_marks_tab("Marks", cohort, [*_TOTALS, *questions, *lateness, *groups], totals)]
    if any(part for _, part in parts):
        labels = [f"Q{cohort.questions[place].number}{part}" for place, part in parts]
        tabs.append(_marks_tab("By part", cohort, labels, partial(_by_part, parts)))
    tabs.append(_marks_tab("By item", cohort, cohort.labels, _by_item))
    tabs[-1].notes = {(1, at): caption for at, caption in enumerate(cohort.captions.values(), 3)}
    names = {script.student.id: script.student.name for script in cohort.scripts}
    summary = summary_tab(report, cohort.captions)
    return workbook_bytes(*tabs, summary, flags_tab(report["flags"], names))


def _marks_tab(
    name: str,
    cohort: Cohort,
    headings: Sequence[str],
    cells: Callable[[MarkedScript], list[Styled]],
) -> Tab:
    students = [*(script.student for script in cohort.scripts), *cohort.absent]
    narrowest = 12 if name == "Marks" else 0
    columns = [
        Column("student", _width([student.id for student in students])),
        Column("name", _width([student.name for student in students])),
    ]
    for heading in headings:
        width = min(_WIDEST, max(len(heading) + 4, narrowest))
        columns.append(Column(heading, width, heading_style=CENTRED_HEADING))
    tab = Tab(name, columns, freeze="C2", filtered=True, landscape=True)
    tab.one_page_wide = name == "Marks"
    tab.repeated_rows, tab.repeated_columns = "1:1", "A:B"
    tab.add_table()
    shared = cache(lambda cell: cell)  # there are few different marks, in very many cells
    for script in cohort.scripts:
        who = (script.student.id, TEXT), (script.student.name, TEXT)
        tab.add_row(*who, *map(shared, cells(script)))
    for student in cohort.absent:
        known: dict[str, Value] = {}
        if name == "Marks":
            known = {"out_of": cohort.out_of, "status": "absent", "group": student.group}
        rest = ((known.get(heading), STYLES["absent"]) for heading in headings)
        tab.add_row((student.id, TEXT), (student.name, TEXT), *rest)
    return tab


def _width(texts: Sequence[str]) -> int:
    return min(_WIDEST, max([9, *map(len, texts)]) + 3)


def _totals(
    by_question: bool, with_lateness: bool, with_group: bool, script: MarkedScript
) -> list[Styled]:
    cells: list[Styled] = [
        (script.marks, STYLES["review"] if script.pending else _TOTAL),
        (script.out_of, CENTRED),
        (100 * script.marks / script.out_of if script.out_of else None, ONE_PLACE),
        (script.pending, CENTRED),
        ("provisional" if script.pending else "final", CENTRED),
    ]
    if by_question:
        questions = zip(script.question_marks, script.counted, script.results, strict=True)
        for marks, counted, results in questions:
            waiting = script.pending and any(result.marks is None for result in results)
            cells.append((marks, _style(bool(waiting), counted)))
    if with_lateness:
        cells += [(-script.penalty or None, CENTRED), (script.late, CENTRED)]
    if with_group:
        cells.append((script.student.group, CENTRED))
    return cells


def _style(waiting: bool, counted: bool) -> Style:
    if waiting:
        return STYLES["review"]
    return CENTRED if counted else STYLES["uncounted"]


def _parts(cohort: Cohort) -> dict[tuple[int, str], list[int]]:
    """The positions of each part's items, keyed by the question's position and the part's label."""
    parts: dict[tuple[int, str], list[int]] = {}
    for place, question in enumerate(cohort.questions):
        for index, id in enumerate(question.scheme.rules):
            part = part_label(question.scheme.graph.items[id].part)
            parts.setdefault((place, part), []).append(index)
    return parts


def _by_part(parts: Mapping[tuple[int, str], list[int]], script: MarkedScript) -> list[Styled]:
    cells: list[Styled] = []
    for (place, _), indices in parts.items():
        results = script.results[place]
        given = [marks for index in indices if (marks := results[index].marks) is not None]
        style = _style(len(given) < len(indices), script.counted[place])
        cells.append((sum(given) if given else None, style))
    return cells


def _by_item(script: MarkedScript) -> list[Styled]:
    return [(result.marks, STYLES[result.status]) for result in chain.from_iterable(script.results)]
