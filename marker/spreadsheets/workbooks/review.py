"""`review.xlsx`: what needs a person, with like answers together, and room for their decisions."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from marker.marking.cohort import Cohort
from marker.marking.result import Result
from marker.notation.characters import normalise
from marker.spreadsheets.workbooks.writing import (
    HEADING,
    INPUT,
    NOTE,
    TEXT,
    TITLE,
    WRAPPED,
    new_workbook,
)

_WIDTHS = {
    "student": 14,
    "item": 22,
    "typed": 44,
    "reason": 62,
    "proposed": 10,
    "out_of": 8,
    "marks": 9,
    "read_as": 18,
    "comment": 30,
    "reference": 22,
}
_ON_PAPER = "Nothing was typed, which scores 0. If it was answered on paper, give its marks here."
_HELP = (
    "Fill in the yellow cells, save this file, and run 'marker mark' on the sitting again.",
    "marks: a number from 0 to out_of, or 'ok' to accept the proposed mark.",
    "read_as: the answer as it should be read, which is then marked and carried forward. "
    "Type - if it is no answer at all. Later answers that wait on this one need a reading.",
    "comment: kept with the decision, and shown to the student.",
    "To overrule any other answer, add a row with its student, item and marks.",
)


class Query(NamedTuple):
    student: str
    label: str
    result: Result
    reference: str


def queries(cohort: Cohort) -> list[Query]:
    """By item, then by what was typed, the commonest first. Prose left untyped comes last."""
    found = []
    for script in cohort.scripts:
        for question, variant, results in zip(
            cohort.questions, script.variants, script.results, strict=True
        ):
            for result in results:
                if result.status not in ("review", "blank"):
                    continue
                written = bool(question.scheme.rules[result.item].points)
                if result.status == "blank" and written:
                    result = result._replace(reason=_ON_PAPER)
                elif result.status == "blank":
                    continue
                unit = variant.graph.unit_of(result.item).text
                reference = "" if written else f"{variant.reference(result.item)} {unit}".strip()
                found.append(
                    Query(script.student.id, question.labels[result.item], result, reference)
                )
    order = {label: place for place, label in enumerate(cohort.labels)}
    counts = Counter(map(_likeness, found))

    def rank(query: Query) -> tuple[bool, int, tuple[int, ...], int, tuple[str, str]]:
        points = tuple(each.point for each in query.result.evidence)
        likeness = _likeness(query)
        return (
            query.result.status == "blank",
            order[query.label],
            points,
            -counts[likeness],
            likeness,
        )

    return sorted(found, key=rank)


def _likeness(query: Query) -> tuple[str, str]:
    return query.label, "".join(normalise(query.result.typed[:500]).casefold().split())


def review_workbook(rows: Sequence[Query]) -> bytes:
    workbook = new_workbook()
    sheet = workbook.add_worksheet("Review")
    text, plain = workbook.add_format(WRAPPED | TEXT), workbook.add_format({"valign": "top"})
    to_fill = workbook.add_format(INPUT)
    for column, width in enumerate(_WIDTHS.values()):
        sheet.set_column(column, column, width, text)
    sheet.write_row(0, 0, list(_WIDTHS), workbook.add_format(HEADING))
    sheet.freeze_panes(1, 2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.autofilter(0, 0, len(rows), len(_WIDTHS) - 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:J1048576"})
    for row, (student, label, result, reference) in enumerate(rows, start=1):
        proposed = None if result.proposed is None else round(result.proposed, 2)
        sheet.write_row(row, 0, [student, label, result.typed, result.reason], text)
        sheet.write_row(row, 4, [proposed, round(result.out_of, 2)], plain)
        sheet.write_row(row, 6, ["", "", ""], to_fill)
        sheet.write(row, 9, reference, text)
    guide = workbook.add_worksheet("How to use")
    guide.hide_gridlines(2)
    guide.set_column(0, 0, 120)
    guide.write(0, 0, "Deciding these answers", workbook.add_format(TITLE))
    guide.write_column(2, 0, _HELP, workbook.add_format(NOTE))
    return workbook.to_bytes()
