"""Mistakes that nobody foresaw: wrong answers that share a ratio to their own reference."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

import numpy as np
import pandas as pd

from marker.analysis.cohort_table import Column, Floats, Indices
from marker.notation.quantities.rounding import number_text, round_to

FEWEST_ALIKE = 3

# These three are spans of the ratio's logarithm.
_WIDTH = 0.012  # rounding to three figures moves an answer up to 0.5 % either way
_NARROWEST = 0.002
_NEIGHBOURHOOD = 0.4
_BY_CHANCE = 0.002  # for each item
_NEAR_MISS = 0.03
_SIMPLE_WITHIN = 0.0025
_IN_WORDS = {"2": "twice", "1/2": "half", "1/3": "a third of", "1/4": "a quarter of"}
_CONSTANTS = {"pi": math.pi, "sqrt(2)": math.sqrt(2), "sqrt(3)": math.sqrt(3), "9.81": 9.81}
_SIMPLE = {
    **{str(Fraction(p, q)): p / q for p in range(1, 61) for q in range(1, 60 // p + 1)},
    **_CONSTANTS,
    **{f"1/{text}": 1 / value for text, value in _CONSTANTS.items()},
}


@dataclass(frozen=True)
class Cluster:
    """`factor` is the size of `ratio` as a rubric would write it."""

    column: Column
    ratio: float
    factor: str
    rows: Indices

    @property
    def is_near_miss(self) -> bool:
        return abs(self.ratio - 1) < _NEAR_MISS

    @property
    def words(self) -> str:
        """Completes "23 answers are ..."."""
        if self.ratio == 0:
            return "zero"
        if self.is_near_miss:
            gap = number_text(max(0.1, round(100 * abs(self.ratio - 1), 1)))
            return (
                f"about {gap}\u00a0% {'larger' if self.ratio > 1 else 'smaller'} than the reference"
            )
        if self.ratio == -1:
            return "the reference with its sign reversed"
        factor = self.factor.replace("pi", "π").replace("sqrt(", "√").replace(")", "")
        size = _IN_WORDS.get(factor, f"{factor} times")
        return f"{size} the reference" + " with the sign reversed" * (self.ratio < 0)

    @property
    def rubric(self) -> str:
        """Lines to paste under the item in its rubric, or under its `mistakes` if it has any."""
        if self.is_near_miss or not self.column.question.prefix:
            return ""
        scheme, id = self.column.question.scheme, self.column.item.id
        name = next(n for k in count(1) if not scheme.mistake(id, n := self._name(k)))
        formula = f"{'-' * (self.ratio < 0)}{self.factor}*{id}"
        lines = [
            *(() if scheme.rules[id].mistakes else ["  mistakes:"]),
            f"    {name}:",
            f"      formula: {formula}",
            f"      student: Your answer is {self.words.replace('reference', 'right one')}.",
            f"      examiner: gave {self.words.replace('reference', 'right answer')}",
        ]
        return "\n".join(lines)

    def _name(self, attempt: int) -> str:
        # A mistake is charged once by name, so each item's has a name of its own.
        factor = self.factor.replace("/", "_over_").replace("-", "_minus_").replace(")", "")
        size = "minus_" * (self.ratio < 0) + factor.replace("(", "_").replace(".", "_")
        return f"{self.column.item.id}_times_{size}" + f"_again_{attempt}" * (attempt > 1)


def unforeseen(column: Column, answers: pd.DataFrame) -> list[Cluster]:
    """The largest first."""
    ratios = answers.ratio.to_numpy()
    usable = answers.unexplained.to_numpy() & np.isfinite(ratios)
    zeros = np.flatnonzero(usable & (ratios == 0))
    clusters = [Cluster(column, 0.0, "0", zeros)] if len(zeros) >= FEWEST_ALIKE else []
    for sign in (1, -1):
        rows = np.flatnonzero(usable & (np.sign(ratios) == sign))
        for members in _crowds(np.log(sign * ratios[rows])):
            factor, size = _simplest(float(np.median(sign * ratios[rows[members]])), sign)
            clusters.append(Cluster(column, sign * size, factor, np.sort(rows[members])))
    return sorted(clusters, key=lambda cluster: (-len(cluster.rows), cluster.ratio))


def _crowds(logs: Floats) -> list[Indices]:
    """Groups that are too tight to be chance, given the scatter of wrong answers round them."""
    left, crowds = np.argsort(logs, kind="stable"), []
    while len(left) >= FEWEST_ALIKE:
        ordered = logs[left]
        sizes = np.searchsorted(ordered, ordered + _WIDTH, "right") - np.arange(len(left))
        start = int(sizes.argmax())
        size = int(sizes[start])
        if size < FEWEST_ALIKE:
            break
        low, high = ordered[start], ordered[start + size - 1]
        # Use the busier side: the other may be empty because answers there are marked right.
        below = start - np.searchsorted(ordered, low - _NEIGHBOURHOOD / 2)
        above = np.searchsorted(ordered, high + _NEIGHBOURHOOD / 2) - start - size
        share = max(high - low, _NARROWEST) / _NEIGHBOURHOOD
        trials = size - 1 + 2 * int(max(below, above))
        if len(logs) * _chance_of_more(size - 2, trials, share) < _BY_CHANCE:
            crowds.append(left[start : start + size])
        left = np.delete(left, slice(start, start + size))
    return crowds


def _chance_of_more(count: int, trials: int, share: float) -> float:
    from scipy.special import bdtrc  # the binomial tail; slow to import, and seldom needed

    return float(bdtrc(count, trials, share))


def _simplest(size: float, sign: int) -> tuple[str, float]:
    text, value = min(_SIMPLE.items(), key=lambda pair: abs(pair[1] / size - 1))
    if abs(value / size - 1) < _SIMPLE_WITHIN and sign * value != 1:
        return text, value
    return number_text(size, 4), round_to(size, 4)
