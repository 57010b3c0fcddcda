"""Whether some drawn value made a question measurably harder for those who had it."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import comb, sqrt

import numpy as np
import pandas as pd

from marker.analysis.cohort_table import CohortTable, Column, Floats, Mask, varies
from marker.analysis.phrases import item_name, per_cent
from marker.notation.formulas.printing import to_text
from marker.notation.latex.plain_text import plain_math
from marker.notation.quantities.rounding import number_text
from marker.questions.graph.model import Node
from marker.wording import listed

_FEWEST_EACH_SIDE = 8
_SMALLEST_GAP = 0.1  # of the marks
_BY_CHANCE = 0.02  # for the whole paper


@dataclass(frozen=True)
class HarderDraw:
    place: int
    given: str
    message: str


@dataclass(frozen=True)
class _Split:
    """The attempts at a question whose data fit `words`, such as "L ≥ 6 m"."""

    given: str
    words: str
    members: Mask


@dataclass(frozen=True)
class _Gap:
    chance: float
    split: _Split
    finding: str


def harder_draws(table: CohortTable) -> list[HarderDraw]:
    """At most one for each question: the clearest."""
    places = range(len(table.cohort.questions))
    splits = [list(_splits(table, place)) for place in places]
    tests = sum(len(splits[place]) * (1 + len(table.columns_of(place))) for place in places)
    found, limit = [], _BY_CHANCE / max(1, tests)
    for place in places:
        columns = table.columns_of(place)
        gaps = list(_question_gaps(table, columns, splits[place]))
        for column in columns:
            gaps += _item_gaps(table, column, splits[place], limit)
        gap = min(gaps, key=lambda gap: gap.chance, default=None)
        if gap and gap.chance < limit:
            alike = [s.words for s in splits[place] if (s.members == gap.split.members).all()]
            message = (
                f"Candidates who drew {listed(alike[:4])} {gap.finding}. That is more than chance "
                "explains: check that the question is as easy with these data."
            )
            found.append(HarderDraw(place, gap.split.given, message))
    return found


def _splits(table: CohortTable, place: int) -> Iterator[_Split]:
    """Each common value of a given; and, if it has many values, its low and high ends."""
    attempted = table.grid("attempted")[:, table.columns_of(place)[0].index]
    for name, values in table.draws[place].items():
        node = table.cohort.questions[place].scheme.graph.nodes[name]
        known = values[attempted & ~np.isnan(values)]
        levels, counts = np.unique(known, return_counts=True)
        cuts = [("=", level, values == level) for level in levels[counts >= _FEWEST_EACH_SIDE]]
        if len(levels) > 3 and not node.options:
            quartiles = np.sort(known)[[len(known) * k // 4 for k in (1, 2, 3)]]
            for cut in np.intersect1d(quartiles, levels[1:-1]):
                cuts += [("≤", cut, values <= cut), ("≥", cut, values >= cut)]
        for relation, value, members in cuts:
            words = f"{plain_math(node.latex)} {relation} " * (not node.options)
            words += _as_drawn(node, value)
            yield _Split(name, words, members & attempted)


def _as_drawn(node: Node, value: float) -> str:
    if node.options:
        return node.options[int(value)]
    unit = node.unit.pretty if node.times is None else to_text(node.times)
    return f"{number_text(value)} {unit}".strip()


def _is_comparable(size: int, total: int) -> bool:
    return min(size, total - size) >= _FEWEST_EACH_SIDE


def _question_gaps(
    table: CohortTable, columns: list[Column], splits: list[_Split]
) -> Iterator[_Gap]:
    """Wilcoxon's test on the question's marks, less what the rest of the paper predicts."""
    shares = table.shares(columns)
    known = (table.answers(columns[0]).attempted & shares.share.notna()).to_numpy()
    shares, total = shares[known], int(known.sum())
    if not varies(shares.share):
        return
    marks, ranks = shares.share.to_numpy(), np.asarray(_residuals(shares).rank(), np.float64)
    waiting = any(table.answers(column).pending.any() for column in columns)
    credited = any(column.withdrawn == "credited" for column in columns)
    basis = " on what is marked so far" * waiting + ", leaving aside credited marks" * credited
    for split in splits if np.ptp(ranks) else ():
        members = split.members[known]
        size = int(members.sum())
        if not _is_comparable(size, total):
            continue
        theirs, others = marks[members].mean(), marks[~members].mean()
        if others - theirs >= _SMALLEST_GAP:
            finding = (
                f"averaged {per_cent(theirs)} over {size} attempts, against {per_cent(others)} "
                f"over the other {total - size}{basis}"
            )
            yield _Gap(_chance_of_lower_ranks(ranks, members), split, finding)


def _chance_of_lower_ranks(ranks: Floats, members: Mask) -> float:
    """The normal approximation. Taking the variance from the ranks themselves allows for ties."""
    from scipy.special import ndtr  # slow to import, and seldom needed

    size, total = int(members.sum()), len(ranks)
    spread = sqrt(ranks.var(ddof=1) * size * (total - size) / total)
    return float(ndtr((ranks[members].sum() - size * ranks.mean()) / spread))


def _residuals(shares: pd.DataFrame) -> "pd.Series[float]":
    if not varies(shares.rest):
        return shares.share
    centred = (shares.rest - shares.rest.mean()).fillna(0)
    slope = centred.cov(shares.share) / centred.var()
    return shares.share.sub(slope * centred).round(9)


def _item_gaps(
    table: CohortTable, column: Column, splits: list[_Split], limit: float
) -> Iterator[_Gap]:
    """Fisher's test on how many had the item accepted, for a value that upsets one step."""
    answers = table.answers(column)
    known = (answers.attempted & answers.score.notna()).to_numpy()
    accepted = answers.accepted.to_numpy() & known
    total, successes = int(known.sum()), int(accepted.sum())
    attempts = "marked attempts" if answers.pending.any() else "attempts"
    for split in splits:
        size = int(np.count_nonzero(split.members & known))
        theirs = int(np.count_nonzero(split.members & accepted))
        others, other_size = successes - theirs, total - size
        if (
            not _is_comparable(size, total)
            or others / other_size - theirs / size < 2 * _SMALLEST_GAP
        ):
            continue
        # If this very outcome is likely enough, so is one as bad, and the test can find nothing.
        if comb(size, theirs) * comb(other_size, others) / comb(total, successes) >= limit:
            continue
        from scipy.stats import hypergeom  # takes a second to import

        finding = (
            f"got {item_name(column)} right in {theirs} of {size} {attempts}, against {others} "
            f"of the other {other_size}"
        )
        yield _Gap(hypergeom.cdf(theirs, total, successes, size), split, finding)
