"""The examiner's report as plain data: what report.json holds."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

from marker.analysis.cohort_table import CohortTable
from marker.analysis.comments import comment
from marker.analysis.copying import copying_flags
from marker.analysis.harder_draws import harder_draws
from marker.analysis.original_answers import Originals
from marker.analysis.paper_figures import PaperFigures
from marker.analysis.phrases import they
from marker.analysis.question_figures import Attempts, ItemFigures, QuestionFigures
from marker.analysis.summary import summary
from marker.analysis.wrong_keys import key_doubt
from marker.marking.cohort import Cohort

Data: TypeAlias = dict[str, Any]


def examiners_report(cohort: Cohort, originals: Originals | None = None) -> Data:
    """Only `flags` names any student."""
    table = CohortTable(cohort)
    paper = PaperFigures(table)
    questions = [QuestionFigures(table, place) for place in range(len(cohort.questions))]
    warnings = list(_warnings(table, questions))
    doubted = {each["item"] for each in warnings if each["kind"] == "key"}
    report = {
        "title": cohort.paper.title,
        "course": cohort.paper.course,
        "date": cohort.paper.date,
        "candidates": table.size,
        "absent": len(cohort.absent),
        "pending": paper.pending,
        "provisional": paper.provisional(),
        "best": cohort.paper.best if table.has_choice else None,
        "out_of": cohort.out_of,
        **paper.spread(paper.scripts),
        "alpha": paper.alpha,
        "standard_error": paper.standard_error,
        "comment": paper.comment(),
        "reliability": paper.reliability(),
        "summary": summary(paper, questions, doubted),
        "distribution": paper.distribution(),
        "groups": paper.groups(),
        "warnings": warnings,
        "questions": [_question(figures, questions, doubted) for figures in questions],
        "items": [_item(item) for figures in questions for item in figures.items],
        "notes": list(paper.notes()),
    }
    flags = copying_flags(table, originals or {})
    return {**_rounded(report), "flags": [flag._asdict() for flag in flags]}


def _rounded(data: Any) -> Any:
    """Rounded to ten figures, since the last few differ between machines."""
    if isinstance(data, dict):
        return {key: _rounded(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_rounded(value) for value in data]
    if isinstance(data, float):
        return float(f"{data:.10g}") if abs(data) > 1e-13 else 0.0
    return data


def _attempts(attempts: Attempts) -> Data:
    return {
        "out_of": attempts.out_of,
        "mean": attempts.mean,
        "mean_percent": None if attempts.share is None else 100 * attempts.share,
        "full_marks": attempts.full_marks,
        "pending": attempts.pending,
    }


def _question(
    figures: QuestionFigures, paper: Sequence[QuestionFigures], doubted: set[str]
) -> Data:
    return {
        "question": figures.question.scheme.graph.id,
        "number": figures.question.number,
        "name": figures.name,
        "attempts": len(figures.whole.marks),
        **_attempts(figures.whole),
        "comment": comment(figures, paper, doubted),
        "parts": [
            {"part": part, **_attempts(each), "omitted": each.omitted}
            for part, each in figures.parts.items()
        ],
    }


def _item(figures: ItemFigures) -> Data:
    column = figures.column
    return {
        "item": column.label,
        "id": column.item.id,
        "box": column.box,
        "name": column.name,
        "question": column.question.scheme.graph.id,
        "part": column.part,
        "kind": column.item.kind,
        "out_of": column.out_of,
        "withdrawn": column.withdrawn or None,
        "facility": figures.facility,
        "discrimination": figures.discrimination,
        "outcomes": figures.outcomes,
        "mistakes": [
            {
                "mistake": made.name,
                "count": len(made.rows),
                "description": they(len(made.rows), made.phrase),
            }
            for made in figures.made
        ],
        "unexplained": [
            {
                "ratio": cluster.ratio,
                "count": len(cluster.rows),
                "description": f"{len(cluster.rows)} answers are {cluster.words}."
                + " They only just miss: look at the tolerance." * cluster.is_near_miss,
                "rubric": cluster.rubric,
            }
            for cluster in figures.clusters
        ],
    }


def _warnings(table: CohortTable, questions: Sequence[QuestionFigures]) -> Iterator[Data]:
    for figures in questions:
        id = figures.question.scheme.graph.id
        for item in figures.items:
            if message := key_doubt(item):
                yield {"kind": "key", "question": id, "item": item.column.label, "message": message}
    for draw in harder_draws(table):
        id = questions[draw.place].question.scheme.graph.id
        yield {"kind": "draw", "question": id, "given": draw.given, "message": draw.message}
