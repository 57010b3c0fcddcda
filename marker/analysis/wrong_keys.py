"""Signs that the key is wrong: the strongest candidates do not get the answer that it gives."""

from collections import Counter

import pandas as pd

from marker.analysis.cohort_table import FEWEST
from marker.analysis.question_figures import ItemFigures
from marker.analysis.unforeseen_mistakes import FEWEST_ALIKE

_STRONG = 1 / 3
_HARDLY_ANY = 0.1


def key_doubt(item: ItemFigures) -> str:
    """Why the lecturer should check this item's key, or nothing.

    A follow-through answer counts as agreeing with the key.
    """
    if item.column.withdrawn or item.column.item.kind == "written":
        return ""
    marked, waiting = (
        item.answers[item.answers.accepted | item.answers.wrong],
        item.outcomes["review"],
    )
    if waiting > len(marked):
        return ""
    strong = _strongest(marked)
    total, with_key = len(strong), int(strong.accepted.sum())
    named = [each for each in item.made if not (each.cause and item.clusters)]
    rivals = Counter({f"gave {c.words}": strong.index.isin(c.rows).sum() for c in item.clusters})
    rivals.update({each.phrase: strong.index.isin(each.rows).sum() for each in named})
    if item.column.item.kind != "diagram":  # each candidate's letters stand for different diagrams
        # Choices, and formulas of another form, have no ratio to group them by.
        others = strong.read_as[strong.unexplained & strong.ratio.isna()]
        rivals.update(f"gave '{text[:80]}'" for text in others if text)
    which = "strongest candidates" if total < len(marked) else "candidates"
    who = f"Of the {total} {which} {'whose answers are marked' if waiting else 'to answer'}, "
    key = f"{with_key or 'none'} agreed with the key"
    for phrase, agreed in rivals.most_common(1):
        if agreed >= max(FEWEST_ALIKE, total / 2) and agreed > with_key:
            return f"{who}{agreed} {phrase}, and {key}. Check the key and the wording."
    unexplained = int(strong.unexplained.sum())
    if total >= FEWEST and with_key <= _HARDLY_ANY * total and unexplained > total / 2:
        return (
            f"{who}{key}, and no known mistake explains {unexplained} of their answers. "
            "Check the key, its tolerance and the wording."
        )
    return ""


def _strongest(answers: pd.DataFrame) -> pd.DataFrame:
    """The top third on the rest of the paper, with any who tie. With no other items, all tie."""
    if len(answers) < FEWEST:
        return answers.iloc[:0]
    places = answers.rest.fillna(0).rank(method="min", ascending=False)
    return answers[places <= max(FEWEST, round(_STRONG * len(answers)))]
