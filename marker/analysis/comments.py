"""The examiner's paragraph on a question: how it went, then what went wrong, commonest first."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from marker.analysis.cohort_table import FEWEST, NOISE, CohortTable, Indices
from marker.analysis.phrases import item_name, per_cent, they
from marker.analysis.question_figures import Attempts, Made, QuestionFigures
from marker.marking.judges.slips import SLIPS
from marker.wording import counted, listed

_MOST_MISTAKES = 5
_CLEAR_LEAD = 0.02
_SHARES = {1 / 5: "a fifth", 1 / 4: "a quarter", 1 / 3: "a third", 1 / 2: "half"}


class _Error(NamedTuple):
    """One mistake, at whichever items of the question it was made."""

    phrase: str
    made: list[Made]
    rows: Indices


def comment(figures: QuestionFigures, paper: Sequence[QuestionFigures]) -> str:
    attempts = len(figures.whole.marks)
    if all(item.column.withdrawn == "credited" for item in figures.items):
        return "The whole question was withdrawn and credited to all."
    if figures.whole.withdrawn:
        credit = ", and some of its marks were credited to all" * figures.whole.credited
        return f"The whole question was withdrawn{credit}."
    if not attempts:
        return " ".join(["Nobody attempted this question.", *_caveats(figures)])
    sentences = [
        _headline(figures, paper),
        _best_and_worst(figures),
        *_mistakes(figures),
        _slips(figures),
        _unforeseen(figures),
        _omitted(figures),
        *_caveats(figures),
    ]
    return " ".join(filter(None, sentences))


def _headline(figures: QuestionFigures, paper: Sequence[QuestionFigures]) -> str:
    whole, attempts = figures.whole, counted(len(figures.whole.marks), "attempt")
    if whole.share is None:
        return f"{attempts}."
    is_marked = any(
        item.answers.accepted.any() or item.answers.wrong.any() for item in figures.items
    )
    if whole.pending and not is_marked:
        return f"{attempts}, with no answer marked yet."
    so_far, as_yet = (" so far", " as yet") if whole.pending else ("", "")
    return (
        f"{attempts}, mean {per_cent(whole.share)}{so_far}, "
        f"{whole.full_marks or 'none'} with full marks{as_yet}{_standing(figures, paper)}."
    )


def _standing(figures: QuestionFigures, paper: Sequence[QuestionFigures]) -> str:
    """Whether it was the hardest or easiest question, whatever the answers in review get."""
    standing = [each for each in paper if not each.whole.withdrawn and each.whole.out_of]
    others = [each for each in standing if each is not figures]
    if not others or min(len(each.whole.marks) for each in standing) < FEWEST:
        return ""
    where = "on the paper" if len(standing) == len(paper) else "that was not withdrawn"
    aside = ", leaving aside the marks credited to all" * any(q.whole.credited for q in standing)
    if all(_is_harder(figures, other) for other in others):
        if len(paper) == 2:
            return f": the harder of the two questions{aside}"
        return f": the hardest question {where}{aside}"
    if len(others) > 1 and all(_is_harder(other, figures) for other in others):
        return f": the best answered question {where}{aside}"
    return ""


def _is_harder(one: QuestionFigures, other: QuestionFigures) -> bool:
    """Over the attempts; and with no choice, also when those who left it blank count as zero."""
    most, least = _range(one)[1], _range(other)[0]
    is_over_all = most * len(one.whole.marks) < least * len(other.whole.marks)
    return most + _CLEAR_LEAD <= least and (one.table.has_choice or is_over_all)


def _range(figures: QuestionFigures) -> tuple[float, float]:
    """The least and the most that the attempts can earn, as shares of the items that stand."""
    items = [item for item in figures.items if not item.column.withdrawn]
    available = len(figures.whole.marks) * sum(item.column.out_of for item in items)
    if not available:
        return 0, 1
    earned = sum(item.answers.marks.sum() for item in items)
    at_stake = sum(item.outcomes["review"] * item.column.out_of for item in items)
    return earned / available, (earned + at_stake) / available


def _pieces(figures: QuestionFigures) -> dict[str, Attempts]:
    """The parts, or the items if there are none, less those that were withdrawn."""
    pieces = {f"part {part}": each for part, each in figures.parts.items() if part}
    if len(pieces) < 2:
        columns = (item.column for item in figures.items)
        pieces = {f"item {column.item.id}": figures.attempts_at([column]) for column in columns}
    return {name: each for name, each in pieces.items() if not each.withdrawn}


def _best_and_worst(figures: QuestionFigures) -> str:
    """Quotes only averages that are final, and that were earned."""
    attempts, pieces = len(figures.whole.marks), _pieces(figures)
    shares = {
        name: each.share
        for name, each in pieces.items()
        if each.share is not None and not each.pending and not each.credited
    }
    if len(shares) < 2 or attempts < FEWEST:
        return ""
    best, worst = max(shares, key=shares.__getitem__), min(shares, key=shares.__getitem__)
    high, low, full = per_cent(shares[best]), per_cent(shares[worst]), pieces[best].full_marks
    if shares[best] - shares[worst] < 0.1:
        return ""
    if full >= 0.85 * attempts:
        who = "Everyone" if full == attempts else "Nearly everyone"
        who += " who attempted it" * (attempts < figures.table.size)
        return f"{who} had full marks for {best}, but {worst} averaged {low}."
    between = sum(shares[worst] + NOISE < each < shares[best] - NOISE for each in shares.values())
    if between < len(pieces) - 2:  # another ties with one of them, or is not known
        return f"The average was {high} for {best}, but {low} for {worst}."
    return f"The best answered was {best}, at {high}, and the weakest {worst}, at {low}."


def _errors(figures: QuestionFigures, slips: bool) -> list[_Error]:
    by_phrase: dict[str, list[Made]] = {}
    for item in figures.items:
        for made in item.made:
            if (made.name in SLIPS) == slips:
                by_phrase.setdefault(made.phrase, []).append(made)
    errors = [
        _Error(phrase, made, np.unique(np.concatenate([each.rows for each in made])))
        for phrase, made in by_phrase.items()
    ]
    # In a large class, what one or two did belongs in the table and not in the paragraph.
    fewest = min(3, 1 + len(figures.whole.marks) // 25)
    return sorted((e for e in errors if len(e.rows) >= fewest), key=lambda e: -len(e.rows))


def _where(error: _Error) -> str:
    places = list(dict.fromkeys(m.column.part or m.column.item.id for m in error.made))
    return listed(places) if len(places) <= 3 else "several places"


def _mistakes(figures: QuestionFigures) -> Iterator[str]:
    """The commonest has a sentence to itself. The others share one for each part."""
    errors = _errors(figures, slips=False)[:_MOST_MISTAKES]
    if not errors:
        return
    first, *others = errors
    count = they(len(first.rows), first.phrase, "candidate")
    yield f"In {_where(first)}, {count}{_sequel(figures, first)}."
    by_part: dict[str, list[str]] = {}
    for error in others:
        by_part.setdefault(_where(error), []).append(they(len(error.rows), error.phrase))
    for place, (where, phrases) in enumerate(by_part.items()):
        opening = "Also in" if place == 0 and where == _where(first) else "In"
        yield f"{opening} {where}, {listed(phrases)}."


def _sequel(figures: QuestionFigures, error: _Error) -> str:
    """How many of those who made a mistake went on to earn the marks that depend on it."""
    table = figures.table
    kept = len({row for made in error.made for row in _kept_later_marks(table, made)})
    if not kept or len(error.rows) < 3:
        return ""
    waiting = figures.results.index[figures.results.pending]
    at_least = "at least " if waiting.isin(error.rows).any() else ""
    who = "all" if kept == len(error.rows) else f"{at_least}{kept} of them"
    return f"; {who} went on from there to keep most of the later marks"


def _kept_later_marks(table: CohortTable, made: Made) -> Indices:
    ancestors = made.column.question.scheme.graph.ancestors
    later = [
        other
        for other in table.columns_of(made.column.place)
        if made.column.item.id in ancestors.get(other.item.id, ()) and not other.withdrawn
    ]
    earned = np.nansum(table.grid("marks")[made.rows][:, [each.index for each in later]], axis=1)
    kept: Indices = made.rows[earned > sum(each.out_of for each in later) / 2]
    return kept


def _slips(figures: QuestionFigures) -> str:
    said = [they(len(error.rows), error.phrase) for error in _errors(figures, slips=True)[:3]]
    return f"At one step or another, {listed(said)}." if said else ""


def _unforeseen(figures: QuestionFigures) -> str:
    clusters = [cluster for item in figures.items for cluster in item.clusters]
    if not clusters:
        return ""
    cluster = max(clusters, key=lambda each: len(each.rows))
    return (
        f"For {item_name(cluster.column)}, {len(cluster.rows)} answers are {cluster.words}, which "
        "no listed mistake explains."
    )


def _omitted(figures: QuestionFigures) -> str:
    attempts = len(figures.whole.marks)
    blank = {part: each.omitted for part, each in figures.parts.items() if not each.withdrawn}
    part = max(blank, key=blank.__getitem__, default="")
    if not part or blank[part] < max(2, 0.15 * attempts):
        return ""
    share = blank[part] / attempts
    words = next((w for s, w in _SHARES.items() if abs(share - s) < 0.02), per_cent(share))
    return f"Of those who began the question, {blank[part]} ({words}) did not attempt {part}."


def _caveats(figures: QuestionFigures) -> Iterator[str]:
    for how, outcome in (("removed", "withdrawn"), ("credited", "withdrawn and credited to all")):
        names = [item_name(i.column) for i in figures.items if i.column.withdrawn == how]
        if names:
            subject = f"Item {names[0]} was" if len(names) == 1 else f"Items {listed(names)} were"
            yield f"{subject} {outcome}."
    if pending := figures.whole.pending:
        verb = "is" if pending == 1 else "are"
        yield f"The mean may rise: {counted(pending, 'answer')} {verb} still to be marked."
