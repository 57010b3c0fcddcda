"""`marks.xlsx`: totals, marks by question, part and item, a summary, and the lecturer's flags."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any

from marker.marking.cohort import Cohort, MarkedScript
from marker.questions.graph.model import part_label
from marker.spreadsheets.workbooks.bulk import Body, Cell, with_bodies
from marker.spreadsheets.workbooks.marks_summary import STYLES, write_flags, write_summary
from marker.spreadsheets.workbooks.writing import HEADING, Value, Workbook, new_workbook

_TOTALS = ("total", "out_of", "percent", "pending", "status")
_WIDEST = 40


def marks_workbook(cohort: Cohort, report: Mapping[str, Any]) -> bytes:
    """`report` is what report.json holds."""
    workbook = new_workbook()
    styles = {name: workbook.add_format(style) for name, style in STYLES.items()}
    parts = _parts(cohort)
    questions = [f"Q{question.number}" for question in cohort.questions if question.prefix]
    groups = ["group"] if report["groups"] else []
    add = partial(_add_sheet, workbook, cohort)
    headings = [*_TOTALS, *questions, *groups]
    bodies = [add("Marks", headings, partial(_totals, bool(questions), bool(groups)))]
    if any(part for _, part in parts):
        labels = [f"Q{cohort.questions[place].number}{part}" for place, part in parts]
        bodies.append(add("By part", labels, partial(_by_part, parts)))
    bodies.append(add("By item", cohort.labels, _by_item))
    write_summary(workbook, report, styles)
    write_flags(workbook, report["flags"], {s.student.id: s.student.name for s in cohort.scripts})
    return with_bodies(workbook.to_bytes(), bodies, styles)


def _add_sheet(
    workbook: Workbook,
    cohort: Cohort,
    name: str,
    headings: Sequence[str],
    cells: Callable[[MarkedScript], list[Cell]],
) -> Body:
    students = [*(script.student for script in cohort.scripts), *cohort.absent]
    sheet, width = workbook.add_worksheet(name), len(headings) + 2
    sheet.write_row(0, 0, ["student", "name"], workbook.add_format(HEADING))
    sheet.write_row(0, 2, headings, workbook.add_format(HEADING | {"align": "center"}))
    for column, texts in enumerate(([s.id for s in students], [s.name for s in students])):
        sheet.set_column(column, column, min(_WIDEST, max([9, *map(len, texts)]) + 3))
    for column, heading in enumerate(headings, start=2):
        sheet.set_column(
            column, column, min(_WIDEST, max(len(heading) + 4, 12 * (name == "Marks")))
        )
    sheet.freeze_panes(1, 2)
    sheet.autofilter(0, 0, len(students), width - 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:A1048576"})
    sheet.set_landscape()
    sheet.repeat_rows(0)
    sheet.repeat_columns(0, 1)

    def rows() -> Iterator[list[Cell]]:
        for script in cohort.scripts:
            yield [(script.student.id, "text"), (script.student.name, "text"), *cells(script)]
        for student in cohort.absent:
            known: dict[str, Value] = {
                "out_of": cohort.out_of,
                "status": "absent",
                "group": student.group,
            }
            rest = (known.get(heading) if name == "Marks" else None for heading in headings)
            yield [(student.id, "text"), (student.name, "text"), *((v, "absent") for v in rest)]

    return Body(width, len(students), rows())


def _totals(by_question: bool, with_group: bool, script: MarkedScript) -> list[Cell]:
    cells: list[Cell] = [
        (script.marks, "review" if script.pending else "total"),
        (script.out_of, "number"),
        (100 * script.marks / script.out_of if script.out_of else None, "percent"),
        (script.pending, "number"),
        ("provisional" if script.pending else "final", "number"),
    ]
    if by_question:
        questions = zip(script.question_marks, script.counted, script.results, strict=True)
        for marks, counted, results in questions:
            waiting = script.pending and any(result.marks is None for result in results)
            cells.append((marks, "review" if waiting else "number" if counted else "uncounted"))
    if with_group:
        cells.append((script.student.group, "number"))
    return cells


def _parts(cohort: Cohort) -> dict[tuple[int, str], list[int]]:
    """By a question's place and a part's label, the places of its items in the question."""
    parts: dict[tuple[int, str], list[int]] = {}
    for place, question in enumerate(cohort.questions):
        for index, id in enumerate(question.scheme.rules):
            part = part_label(question.scheme.graph.items[id].part)
            parts.setdefault((place, part), []).append(index)
    return parts


def _by_part(parts: Mapping[tuple[int, str], list[int]], script: MarkedScript) -> list[Cell]:
    cells: list[Cell] = []
    for (place, _), indices in parts.items():
        results = script.results[place]
        given = [marks for index in indices if (marks := results[index].marks) is not None]
        style = "number" if script.counted[place] else "uncounted"
        cells.append(
            (sum(given) if given else None, "review" if len(given) < len(indices) else style)
        )
    return cells


def _by_item(script: MarkedScript) -> list[Cell]:
    return [(result.marks, result.status) for result in chain.from_iterable(script.results)]
