"""The plain tables of results that each marking writes, and its review sheet."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from marker.errors import Problem
from marker.marking.cohort import Cohort
from marker.sitting.outputs import Output, Outputs
from marker.sitting.store import MarkChange
from marker.spreadsheets.workbooks.review import Raised, queries, review_workbook
from marker.spreadsheets.workbooks.writing import csv_bytes
from marker.wording import counted
from marker.workflows.mark import results, second_marks
from marker.workflows.mark.decisions import Decider
from marker.workflows.mark.queries import StudentQuery, open_queries
from marker.workflows.mark.sheets import REVIEW, sheet_stamp

CHANGES = "results/changes.csv"
DECISIONS = "results/decisions.csv"
ERRORS = "results/errors.txt"


def tables(
    cohort: Cohort, changes: Sequence[MarkChange], decider: Decider, outputs: Outputs
) -> Iterator[Output]:
    store = decider.exam.store
    pairs = second_marks.pairs(store, decider.records)
    rows = queries(cohort, _raised(open_queries(store.folder), pairs))
    yield Output(REVIEW, review_workbook(rows, sheet_stamp(decider)))
    yield Output(results.ANSWERS, csv_bytes(results.ANSWER_COLUMNS, results.answer_rows(cohort)))
    yield Output(CHANGES, csv_bytes(MarkChange._fields, changes))
    if decisions := store.decisions():
        yield Output(
            DECISIONS, csv_bytes(results.DECISION_COLUMNS, results.decision_rows(decisions))
        )
    if pairs or outputs.written(second_marks.SECOND_MARKS):
        table = csv_bytes(second_marks.COLUMNS, second_marks.rows(pairs))
        yield Output(second_marks.SECOND_MARKS, table)


def _raised(
    asked: Sequence[StudentQuery], pairs: Sequence[second_marks.Pair]
) -> dict[tuple[str, str], Raised]:
    differing = [(pair[:2], pair.words, None) for pair in pairs if pair.status == "differs"]
    queried = [(each[1:3], f"The student asks: {each.text}", each.number) for each in asked]
    raised: dict[tuple[str, str], Raised] = {}
    for answer, words, number in (*differing, *queried):
        earlier = raised.get(answer, Raised("")).reason
        raised[answer] = Raised(f"{earlier}\n{words}".strip(), number)
    return raised


def keep_tracebacks(cohort: Cohort, outputs: Outputs, sitting: Path) -> list[Problem]:
    if failures := results.tracebacks(cohort):
        outputs.write([Output(ERRORS, "\n".join(failures).encode(errors="replace"))])
        message = (
            f"Marker itself failed on {counted(len(failures), 'answer')}, which a person must "
            "mark. Please report the fault with this file, less the students' ids."
        )
        return [Problem(str(sitting / ERRORS), "", message)]
    if outputs.written(ERRORS):
        outputs.remove(ERRORS)
    return []
