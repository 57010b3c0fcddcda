"""The examiner's paragraph on a question: how it went, then what went wrong, commonest first."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from marker.analysis.cohort_table import FEWEST, CohortTable, Indices
from marker.analysis.phrases import item_name, per_cent, they
from marker.analysis.question_figures import Attempts, Made, QuestionFigures
from marker.analysis.weaknesses import Error, Weakness, common_weaknesses, errors_in
from marker.wording import counted, listed

_MOST_MISTAKES = 3
_MOST_SLIPS = 2
_CLEAR_LEAD = 0.02
_SHARES = {1 / 5: "a fifth", 1 / 4: "a quarter", 1 / 3: "a third", 1 / 2: "half"}


def comment(
    figures: QuestionFigures, paper: Sequence[QuestionFigures], doubted: Collection[str] = ()
) -> str:
    """Nothing is to be revised on the strength of the `doubted` items, whose key may be wrong."""
    attempts = len(figures.whole.marks)
    if all(item.column.withdrawn == "credited" for item in figures.items):
        return "The whole question was withdrawn and credited to all."
    if figures.whole.withdrawn:
        credit = ", and some of its marks were credited to all" * figures.whole.credited
        return f"The whole question was withdrawn{credit}."
    if not attempts:
        return " ".join(["Nobody attempted this question.", *_caveats(figures)])
    weaknesses = _leading(common_weaknesses(errors_in([figures], doubted), attempts))
    told = _worth_telling(figures, weaknesses)
    sentences = [
        _headline(figures, paper),
        _best_and_worst(figures),
        *_mistakes(figures, [error for error in told if not error.is_slip]),
        _slips([error for error in told if error.is_slip]),
        _unforeseen(figures),
        _omitted(figures),
        *_caveats(figures),
        _to_revise(weaknesses),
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
    full = f", {whole.full_marks or 'none'} with full marks"
    if whole.pending:  # those who wait may yet have full marks
        full = " so far" + f", at least {whole.full_marks} with full marks" * bool(whole.full_marks)
    return f"{attempts}, mean {per_cent(whole.share)}{full}{_standing(figures, paper)}."


def _rivals(figures: QuestionFigures, paper: Sequence[QuestionFigures]) -> list[QuestionFigures]:
    """The other questions that stand, or none if the comparison would not be fair."""
    standing = [each for each in paper if not each.whole.withdrawn and each.whole.out_of]
    others = [each for each in standing if each is not figures]
    is_fair = len(others) < len(standing) and min(len(q.whole.marks) for q in standing) >= FEWEST
    return others if is_fair else []


def is_hardest(figures: QuestionFigures, paper: Sequence[QuestionFigures]) -> bool:
    """Whatever the answers in review get."""
    others = _rivals(figures, paper)
    return bool(others) and all(_is_harder(figures, other) for other in others)


def _standing(figures: QuestionFigures, paper: Sequence[QuestionFigures]) -> str:
    others = _rivals(figures, paper)
    where = "on the paper" if len(others) == len(paper) - 1 else "that was not withdrawn"
    credited = any(each.whole.credited for each in (figures, *others))
    aside = ", leaving aside the marks credited to all" * credited
    if is_hardest(figures, paper):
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
        pieces = {item_name(column): figures.attempts_at([column]) for column in columns}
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
    lowest, highest = shares[worst] + _CLEAR_LEAD, shares[best] - _CLEAR_LEAD
    if sum(lowest <= each <= highest for each in shares.values()) < len(pieces) - 2:
        # Another is level with one of them, or is not known.
        return f"Candidates averaged {high} on {best}, but {low} on {worst}."
    return f"Candidates did best on {best}, with {high}, and worst on {worst}, with {low}."


def _leading(weaknesses: Sequence[Weakness]) -> Sequence[Weakness]:
    """The one or two that stand above the rest, if any do."""
    counts = [*(each.candidates for each in weaknesses), 0, 0, 0]
    if counts[1] < 0.8 * counts[0]:
        return weaknesses[:1]
    return weaknesses[:2] if counts[2] < counts[1] else []


def _worth_telling(figures: QuestionFigures, weaknesses: Sequence[Weakness]) -> list[Error]:
    """The commonest few, and always one to bear out each weakness that is named."""
    # In a large class, what one or two did belongs in the table and not in the paragraph.
    fewest = min(3, 1 + len(figures.whole.marks) // 25)
    errors = errors_in([figures])
    common = [error for error in errors if len(error.rows) >= fewest]
    mistakes = [error for error in common if not error.is_slip][:_MOST_MISTAKES]
    slips = [error for error in common if error.is_slip][:_MOST_SLIPS]
    phrases = {error.phrase for error in (*mistakes, *slips, *(w.errors[0] for w in weaknesses))}
    return [error for error in errors if error.phrase in phrases]


def _where(error: Error) -> str:
    columns = [made.column for made in error.made]
    places = list(dict.fromkeys(column.part or item_name(column) for column in columns))
    return listed(places) if len(places) <= 3 else "several places"


def _mistakes(figures: QuestionFigures, errors: Sequence[Error]) -> Iterator[str]:
    """The commonest comes first. The others follow in the order of the question."""
    if not errors:
        return
    first, *others = errors
    count = they(len(first.rows), first.phrase, "candidate")
    yield f"In {_where(first)}, {count}{_sequel(figures, first)}."
    by_part: dict[str, list[str]] = {_where(first): []}
    for error in sorted(others, key=lambda each: each.made[0].column.index):
        by_part.setdefault(_where(error), []).append(they(len(error.rows), error.phrase))
    if phrases := by_part.pop(_where(first)):
        yield f"There too, {listed(phrases)}."
    if clauses := [f"{where}, {listed(phrases)}" for where, phrases in by_part.items()]:
        yield f"In {'; in '.join(clauses)}."


def _sequel(figures: QuestionFigures, error: Error) -> str:
    """How many of those who made a mistake went on to earn the marks that depend on it."""
    table = figures.table
    kept = len({row for made in error.made for row in _kept_later_marks(table, made)})
    if kept < 2 or len(error.rows) < 3:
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


def _slips(errors: Sequence[Error]) -> str:
    said = [they(len(error.rows), error.phrase) for error in errors]
    return f"At one step or another, {listed(said)}." if said else ""


def _to_revise(weaknesses: Sequence[Weakness]) -> str:
    names = [each.theme.name for each in weaknesses]
    if len(names) == 2:
        return f"The things to revise are {names[0]}, and {names[1]}."
    return f"The common weakness is {names[0]}, and that is what to revise." if names else ""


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
