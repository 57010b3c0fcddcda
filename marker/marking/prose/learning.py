"""Proposals for one written item, learnt from the examiner's decisions on it.

Each marking point, or failing that each level of marks, is a yes or no. A Gaussian process on the
answers' likeness predicts it, and its covariance says which answer would teach most. It is solved
in closed form, so there is nothing to tune or to download.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from marker.marking.prose.likeness import Likeness
from marker.marking.prose.points import find_points
from marker.marking.prose.ticks import earned
from marker.marking.prose.words import words_of
from marker.questions.rubrics.rubric import Rule

Array = NDArray[np.float64]
_SHARPNESS = 2  # the power of the likeness: a near neighbour counts for much more than a far one
_SHARED = 0.15  # what any two answers have in common, which learns the usual mark
_NOISE = 0.05
_GUESS = 0.3  # the weight of the rubric's phrases, where 1 is a decision
SURE = 0.85
_FIRM = 0.5  # what a sure belief must keep if any one decision is left out
_FEWEST_FOR_SURE = 8
_POOL, _ORDERED = 600, 150  # the answers that are weighed, and those of them that are put in order
_MOST_LEVELS = 12
_SIMILAR = 0.35


class Taught(NamedTuple):
    """A person's marks for one answer, and the points that they ticked, if they ticked any."""

    marks: float
    points: frozenset[int] | None = None


class Proposal(NamedTuple):
    """`confidence` runs from 0 to about 1. `similar` are marked answers, the nearest first."""

    marks: float
    confidence: float
    is_sure: bool
    points: frozenset[int] | None
    similar: tuple[int, ...]


class Learnt(NamedTuple):
    """All by place among the texts. There are no `proposals` until there is a decision.

    `order` has the unmarked answers, those that will teach most first.
    """

    proposals: dict[int, Proposal]
    order: list[int]


def learn(rule: Rule, texts: Sequence[str], taught: Mapping[int, Taught]) -> Learnt:
    marked, waiting = sorted(taught), [n for n in range(len(texts)) if n not in taught]
    likeness, targets = Likeness(texts), _Targets(rule, texts, taught)
    among, across = likeness.between(marked, marked), likeness.between(waiting, marked)
    beliefs, is_steady = targets.prior[waiting], True
    firmness = np.full(len(waiting), np.inf)
    for column, (values, prior) in enumerate(
        zip(targets.values.T, targets.prior[marked].T, strict=True)
    ):
        known = np.flatnonzero(values)
        inverse = _inverse(among[np.ix_(known, known)])
        weights = inverse @ (values - prior)[known]
        beliefs[:, column] += _kernel(across[:, known]) @ weights
        surprises = weights / inverse.diagonal()
        # How much of each belief would be left without the decision that it rests on most.
        leaning = np.sign(beliefs[:, [column]]) * (_kernel(across[:, known]) @ inverse) * surprises
        firmness = np.minimum(firmness, np.abs(beliefs[:, column]) - leaning.max(axis=1, initial=0))
        left_out = values[known] - surprises
        is_steady &= not np.any(left_out * values[known] < -SURE)
    margins = np.abs(beliefs).min(axis=1)
    has_both = len({each.marks for each in taught.values()}) > 1
    can_be_sure = is_steady and has_both and len(taught) >= _FEWEST_FOR_SURE
    proposals = {}
    for row, place in enumerate(waiting if taught else ()):
        marks, points = targets.reading(beliefs[row])
        near = [
            marked[n]
            for n in np.argsort(-across[row], kind="stable")[:3]
            if across[row, n] >= _SIMILAR
        ]
        agree = bool(near) and all(abs(taught[n].marks - marks) < 1e-6 for n in near)
        is_sure = (
            can_be_sure
            and agree
            and margins[row] >= SURE
            and firmness[row] >= _FIRM
            and _sense(rule, texts[place]) == _sense(rule, texts[near[0]])
        )
        proposals[place] = Proposal(
            marks, min(1.0, float(margins[row])), bool(is_sure), points, tuple(near)
        )
    order = _teaching_order(likeness, marked, waiting, margins * has_both, _inverse(among))
    return Learnt(proposals, order)


def _sense(rule: Rule, text: str) -> tuple[int, set[int]]:
    """One "not", or two names swapped, can reverse a long answer and leave it much alike."""
    points = {each.point for each in find_points(text, rule.points)}
    return sum(word.negates for word in words_of(text)), points


def _kernel(likeness: Array) -> Array:
    return likeness**_SHARPNESS + _SHARED


def _inverse(likeness: Array) -> Array:
    return np.linalg.inv(_kernel(likeness) + _NOISE * np.eye(len(likeness)))  # type: ignore[return-value]


class _Targets:
    """`values` hold 1 or -1 for each marked answer and each yes or no, and 0 where it is
    unknown.
    """

    def __init__(self, rule: Rule, texts: Sequence[str], taught: Mapping[int, Taught]) -> None:
        self._rule, decided = rule, [taught[place] for place in sorted(taught)]
        self._worth = np.array([point.marks for point in rule.points])
        found = [{each.point for each in find_points(text, rule.points)} for text in texts]
        ticks = [self._ticks(each) for each in decided]
        self._by_point = bool(rule.points) and 3 * ticks.count(None) <= len(ticks)
        if self._by_point:
            self.values, self.prior = self._signs(ticks), _GUESS * self._signs(found)
            return
        given = sorted({0.0, rule.marks, *(round(each.marks, 6) for each in decided)})
        self._levels = (
            given
            if len(given) <= _MOST_LEVELS
            else list(np.linspace(0, rule.marks, _MOST_LEVELS - 1))
        )
        halfway = (np.array(self._levels[1:]) + self._levels[:-1]) / 2
        self.values = np.where(
            np.array([each.marks for each in decided])[:, None] > halfway, 1.0, -1.0
        )
        guessed = np.array([earned(rule, each) for each in found])
        self.prior = np.where(guessed[:, None] > halfway, _GUESS, -_GUESS) * bool(rule.points)

    def reading(self, beliefs: Array) -> tuple[float, frozenset[int] | None]:
        if not self._by_point:
            return float(self._levels[int((beliefs > 0).sum())]), None
        points = frozenset(map(int, np.flatnonzero(beliefs > 0)))
        return earned(self._rule, points), points

    def _ticks(self, taught: Taught) -> frozenset[int] | None:
        """No marks, or all that the points are worth, say which were made."""
        if taught.points is not None or not taught.marks:
            return taught.points or frozenset()
        is_all = abs(taught.marks - self._worth.sum()) < 1e-6
        return frozenset(range(len(self._worth))) if is_all else None

    def _signs(self, made: Sequence[frozenset[int] | set[int] | None]) -> Array:
        signs = [
            [0 if each is None else 2 * (n in each) - 1 for n in range(len(self._worth))]
            for each in made
        ]
        return np.array(signs, float).reshape(len(made), len(self._worth))


def _teaching_order(
    likeness: Likeness, marked: list[int], waiting: list[int], margins: Array, inverse: Array
) -> list[int]:
    """Typical answers at first; as more are marked, more and more those that are in doubt.

    Each choice is taken as marked before the next is made, so any first few make a varied batch.
    """
    by_doubt = np.argsort(margins, kind="stable")
    pool = np.sort(by_doubt[:_POOL])
    places = [waiting[n] for n in pool]
    across = _kernel(likeness.between(places, marked))
    spread = _kernel(likeness.between(places, places)) - across @ inverse @ across.T
    share = len(marked) / max(1, len(marked) + len(waiting))
    scores = margins[pool] / np.sqrt(spread.diagonal().clip(0) + _NOISE)
    doubt = ndtr(-min(6.0, 0.2 + 24 * share**2) * scores) + 1e-12
    order = []
    for _ in range(min(len(pool), _ORDERED)):
        gain = doubt * np.sqrt(spread**2 @ doubt / (spread.diagonal() + _NOISE))
        best = int(np.where(doubt > 0, gain.round(12), -1).argmax())
        order.append(places[best])
        doubt[best] = 0
        spread -= np.outer(spread[best], spread[best] / (spread[best, best] + _NOISE))
    chosen = set(order)
    return [*order, *(waiting[n] for n in by_doubt if waiting[n] not in chosen)]
