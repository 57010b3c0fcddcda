"""Signs that the key is wrong: the strongest candidates do not get the answer that it gives."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from marker.analysis.clusters import FEWEST_ALIKE, Cluster
from marker.analysis.mistakes import Made
from marker.analysis.statistics import FEWEST
from marker.analysis.table import CohortTable, Column, Mask

_STRONG = 1 / 3
_HARDLY_ANY = 0.1


def key_doubt(
    table: CohortTable, column: Column, made: Sequence[Made], clusters: Sequence[Cluster]
) -> str:
    """Why the lecturer should check this item's key, or nothing.

    An answer that follows from an earlier error agrees with the key about this step.
    """
    if column.withdrawn or column.item.kind == "written":
        return ""
    right = table.accepted[:, column.index]
    strong = _strongest(table, column, right | table.wrong[:, column.index])
    total, with_key = int(strong.sum()), int(right[strong].sum())
    rivals = Counter({each.phrase: int(strong[each.rows].sum()) for each in made})
    rivals.update({f"gave {each.words}": int(strong[each.rows].sum()) for each in clusters})
    rivals.update(_same_answers(table, column, strong))
    who = f"Of the {total} strongest candidates to answer, "
    key = f"{with_key or 'none'} agreed with the key"
    for phrase, agreed in rivals.most_common(1):
        if agreed >= max(FEWEST_ALIKE, total / 2) and agreed > with_key:
            return f"{who}{agreed} {phrase}, and {key}. Check the key and the wording."
    unexplained = int(table.unexplained[strong, column.index].sum())
    if total >= FEWEST and with_key <= _HARDLY_ANY * total and unexplained > total / 2:
        return (
            f"{who}{key}, and no known mistake explains {unexplained} of their answers. "
            "Check the key, its tolerance and the wording."
        )
    return ""


def _strongest(table: CohortTable, column: Column, answered: Mask) -> Mask:
    """The top third, on the rest of the paper, of those who answered; all, if there is no rest."""
    rest = np.nan_to_num(table.rest([column]))
    if answered.sum() < FEWEST:
        return np.zeros_like(answered)
    ordered = np.sort(rest[answered])
    strong: Mask = answered & (rest >= ordered[-max(FEWEST, round(_STRONG * len(ordered)))])
    return strong


def _same_answers(table: CohortTable, column: Column, strong: Mask) -> Counter[str]:
    """Wrong answers with no ratio to go by: choices, and formulas of another form."""
    if column.item.kind == "diagram":  # each candidate's letters stand for different diagrams
        return Counter()
    results = table.results(column)
    rows = strong & table.unexplained[:, column.index] & np.isnan(table.ratios[:, column.index])
    read = (results[row].read_as for row in np.flatnonzero(rows))
    return Counter(f"gave '{text[:80]}'" for text in read if text)
