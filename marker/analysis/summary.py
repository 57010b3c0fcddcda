"""The report's opening: how the paper went, what was misunderstood, and what to teach again."""

from collections.abc import Collection, Sequence
from typing import Any

from marker.analysis.cohort_table import FEWEST, NOISE, CohortTable
from marker.analysis.comments import is_hardest
from marker.analysis.paper_figures import PaperFigures
from marker.analysis.phrases import item_name, per_cent, they
from marker.analysis.question_figures import QuestionFigures
from marker.analysis.weaknesses import Error, Weakness, common_weaknesses, errors_in, is_common
from marker.wording import counted, listed

_MOST_THEMES = 3
_MOST_EXAMPLES = 2
_POOR = 0.5  # of the marks


def summary(
    paper: PaperFigures, questions: Sequence[QuestionFigures], doubted: Collection[str]
) -> dict[str, Any]:
    """`doubted` are the labels of items whose key may be wrong, which show nothing of the class."""
    table = paper.table
    errors = errors_in(questions, doubted)
    weaknesses = common_weaknesses(errors, table.size)[:_MOST_THEMES]
    unplaced = [e for e in errors if not e.theme and is_common(len(e.rows), table.size)]
    teach = [_lessons(weaknesses), _weakest_item(questions, doubted)]
    return {
        "outcome": _joined(paper.outcome(), _under_half(paper), _hardest(questions)),
        "themes": [_theme(table, each) for each in weaknesses],
        "errors": _joined(_other_error(table, unplaced, weaknesses), _basis(table)),
        "teach": _joined(*teach),
    }


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _under_half(paper: PaperFigures) -> str:
    if paper.pending or paper.table.size < FEWEST or not paper.table.cohort.out_of:
        return ""
    count = int((paper.scripts.share < _POOR - NOISE).sum())
    return f"{counted(count, 'candidate') if count else 'Nobody'} had less than half marks."


def _hardest(questions: Sequence[QuestionFigures]) -> str:
    if any(each.whole.credited for each in questions):  # the means are then not what was earned
        return ""
    for each in questions:
        if each.whole.share is not None and is_hardest(each, questions):
            mean = per_cent(each.whole.share) + " so far" * bool(each.whole.pending)
            which = "harder" if len(questions) == 2 else "hardest"
            return f"The {which} question was {each.name}, with a mean of {mean}."
    return ""


def _in_questions(table: CohortTable, errors: Sequence[Error]) -> str:
    numbers = listed(f"Q{number}" for number in _numbers(errors))
    return f" (in {numbers})" if len(table.cohort.questions) > 1 else ""


def _numbers(errors: Sequence[Error]) -> list[int]:
    return sorted({made.column.question.number for error in errors for made in error.made})


def _example(table: CohortTable, error: Error, noun: str = "") -> str:
    return they(len(error.rows), error.phrase, noun) + _in_questions(table, [error])


def _theme(table: CohortTable, weakness: Weakness) -> dict[str, Any]:
    errors, count = weakness.errors, f"{weakness.candidates} of the {table.size} candidates"
    if len(errors) == 1:
        text = f"{count} {errors[0].phrase}{_in_questions(table, errors)}."
    else:
        examples = ", and ".join(_example(table, error) for error in errors[:_MOST_EXAMPLES])
        text = f"{count}. Of these, {examples}."
    return {
        "theme": weakness.theme.key,
        "name": weakness.theme.name,
        "candidates": weakness.candidates,
        "questions": _numbers(errors),
        "description": text,
    }


def _other_error(table: CohortTable, unplaced: Sequence[Error], told: Sequence[Weakness]) -> str:
    """A mistake that fits no theme may still be the commonest."""
    error = max(unplaced, key=lambda each: len(each.rows), default=None)
    if error is None or (len(told) == _MOST_THEMES and len(error.rows) < told[-1].candidates):
        return ""
    return f"{'Besides these, ' * bool(told)}{_example(table, error, 'candidate')}."


def _basis(table: CohortTable) -> str:
    """How much of what went wrong the marks can speak for."""
    results = table.results
    wrong, unknown = int(results.wrong.sum()), int((results.wrong & (results.mistake == "")).sum())
    if not wrong:
        return ""
    marked = f"{counted(wrong, 'answer')} marked wrong or partly right"
    if unknown == wrong:
        return f"The marks do not show what lay behind the {marked}."
    return f"Of the {marked}, {f'{wrong - unknown:,}' if unknown else 'all'} " + (
        "fits a known mistake." if wrong - unknown == 1 else "fit a known mistake."
    )


def _lessons(weaknesses: Sequence[Weakness]) -> str:
    lessons = [each.theme.lesson for each in weaknesses]
    if len(lessons) > 1:
        lessons[-1] = f"and {lessons[-1]}"
    return f"Go over {'; '.join(lessons)}." if lessons else ""


def _weakest_item(questions: Sequence[QuestionFigures], doubted: Collection[str]) -> str:
    marked = [
        (item.facility, item.column)
        for figures in questions
        for item in figures.items
        if item.facility is not None and len(figures.whole.marks) >= FEWEST
        if not item.outcomes["review"] and item.column.label not in doubted
    ]
    if not marked:
        return ""
    share, column = min(marked, key=lambda pair: pair[0])
    if share >= _POOR:
        return ""
    return f"Work through {item_name(column)}, which earned only {per_cent(share)} of its marks."
