"""The rows that a marked cohort is published as, and what has changed since the last run."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from marker.marking.cohort import Cohort, MarkedScript
from marker.marking.result import Result
from marker.notation.quantities.rounding import number_text
from marker.sitting.store import MarkChange, StoredDecision

ANSWERS = "results/answers.csv"
ANSWER_COLUMNS = (
    "student", "item", "typed", "read_as", "reference", "status", "marks", "out_of", "mistake",
    "reason",
)  # fmt: skip
STUDENT_COLUMNS = ("student", "marks", "out_of", "pending", "name", "absent")
DECISION_COLUMNS = (
    "student", "item", "marks", "out_of", "read_as", "comment", "by", "time", "in_bulk",
)  # fmt: skip
_LATE = "late penalty"  # stands among the items in a list of changes


def shown(marks: float | None) -> float | None:
    """Marks without the noise of binary fractions, and whole if they are whole."""
    if marks is None:
        return None
    whole = int(marks)
    return whole if whole == marks else round(marks, 9)


def answer_rows(cohort: Cohort) -> Iterator[tuple[Any, ...]]:
    for script in cohort.scripts:
        for question, variant, results in zip(
            cohort.questions, script.variants, script.results, strict=True
        ):
            for r in results:
                yield (
                    script.student.id,
                    question.labels[r.item],
                    r.typed,
                    r.read_as,
                    question.scheme.reference(variant, r.item),
                    r.status,
                    shown(r.marks),
                    shown(r.out_of),
                    r.mistake,
                    r.reason,
                )


def student_columns(cohort: Cohort) -> tuple[str, ...]:
    return (*STUDENT_COLUMNS, "late", "late_penalty") if cohort.paper.due else STUDENT_COLUMNS


def student_rows(cohort: Cohort) -> Iterator[tuple[Any, ...]]:
    """The absent have no marks, which is not zero."""
    width = len(student_columns(cohort))
    for s in cohort.scripts:
        marks = shown(s.marks), shown(s.out_of), s.pending
        yield (s.student.id, *marks, s.student.name, False, s.late, shown(s.penalty))[:width]
    for student in cohort.absent:
        yield (student.id, None, shown(cohort.out_of), 0, student.name, True, "", 0)[:width]


def decision_rows(decisions: Iterable[StoredDecision]) -> Iterator[tuple[Any, ...]]:
    for student, item, d, time, _ in decisions:
        marks = shown(d.marks), shown(d.out_of)
        yield student, item, *marks, d.read_as, d.comment, d.by, time, "yes" * d.bulk


def tracebacks(cohort: Cohort) -> list[str]:
    """An account of each answer on which the marker itself failed."""
    return [
        f"{script.student.id}, {label}, typed {result.typed!r}\n{result.traceback}"
        for script in cohort.scripts
        for label, result in cohort.labelled(script)
        if result.traceback
    ]


def compare_runs(
    cohort: Cohort, last: Mapping[str, str]
) -> tuple[list[MarkChange], dict[str, str]]:
    """The changes, and the results to store. A first run has nothing to be compared with."""
    changes: list[MarkChange] = []
    results = {}
    for script in cohort.scripts:
        id = script.student.id
        now: dict[str, tuple[str, float | None, float | None]] = {
            label: (r.status, shown(r.marks), shown(r.out_of))
            for label, r in cohort.labelled(script)
        }
        if script.penalty:
            now[_LATE] = (script.late, shown(-script.penalty), 0)
        text = json.dumps(now, separators=(",", ":"))
        if text != last.get(id):
            results[id] = text
            changes += _changes(cohort, script, json.loads(last.get(id, "{}"))) if last else []
    for student in cohort.absent:
        if before := json.loads(last.get(student.id, "{}")):
            results[student.id] = "{}"
            changes += [
                MarkChange(student.id, x, was[1], None, "Now absent.") for x, was in before.items()
            ]
    return changes, results


def _changes(
    cohort: Cohort, script: MarkedScript, before: dict[str, list[Any]]
) -> Iterator[MarkChange]:
    id = script.student.id
    for label, result in cohort.labelled(script):
        was = before.pop(label, None)
        if was is None:
            yield MarkChange(id, label, None, shown(result.marks), f"Newly marked. {result.reason}")
        elif was[1:] != [shown(result.marks), shown(result.out_of)]:
            yield MarkChange(id, label, was[1], shown(result.marks), _why(was, result))
    charged, penalty = before.pop(_LATE, ["", 0])[1], shown(-script.penalty)
    if charged != penalty:
        yield MarkChange(id, _LATE, charged, penalty, f"Handed in {script.late or 'on time'}.")
    for label, was in before.items():
        yield MarkChange(id, label, was[1], None, "The item is no longer set.")


def _why(was: list[Any], result: Result) -> str:
    status, _, out_of = was
    rescaled = ""
    if out_of != shown(result.out_of):
        rescaled = f" out of {number_text(out_of)}"
    now = f" out of {number_text(result.out_of)}" if rescaled else ""
    return f"Was {status}{rescaled}, now {result.status}{now}. {result.reason}"
