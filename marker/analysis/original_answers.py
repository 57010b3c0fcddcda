"""Candidates whose wrong answers are those of the original paper, which anyone can look up.

The class may be one student, so the chance does not come from the other variants. It is that
of an honest slip landing on the original's answer.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import TypeAlias

import numpy as np

from marker.analysis.cohort_table import CohortTable, Column, Mask
from marker.analysis.coincidence import CLOSE
from marker.questions.graph.state import CodeUnavailableError

# By a question's number, the value in SI of each given and step with the original data.
Originals: TypeAlias = Mapping[int, Mapping[str, float]]

# The chance that one wrong answer is a particular number. Slips favour round numbers, and
# such multiples of the right answer as a half or a thousand.
_ANY_NUMBER = 0.002
_ROUND_NUMBER = 0.03
_COMMON_MULTIPLE = 0.2
_MULTIPLES = (1, 2, 3, 4, 8, 1.5, math.sqrt(2))


def _near(first: float, second: float) -> bool:
    return abs(first - second) <= CLOSE * abs(second)


def _luck(typed: float, original: float, own: float) -> float:
    if not own or not math.isfinite(original / own):
        return _COMMON_MULTIPLE
    decades = math.log10(abs(original / own))
    shifts = (decades + sign * math.log10(each) for each in _MULTIPLES for sign in (1, -1))
    if any(_near(10 ** (shift - round(shift)), 1) for shift in shifts):
        return _COMMON_MULTIPLE
    if math.isclose(float(f"{original:.2g}"), original):
        return _ROUND_NUMBER
    return max(_ANY_NUMBER, 2 * abs(typed / original - 1))


@dataclass(frozen=True)
class OriginalSearch:
    """`foreign` marks the answers that a candidate's own data do not account for."""

    table: CohortTable
    originals: Originals
    foreign: Mask

    def fits(self) -> Iterator[tuple[int, list[str], float]]:
        """A candidate's row, the labels that fit, and the chance of that anywhere in the class."""
        table = self.table
        public = np.array([self._original(column) for column in table.columns])
        values = table.grid("value")
        wrong = np.isfinite(values) & (table.grid("outcome") != "correct")
        fitting = wrong & (values != 0) & (np.abs(values - public) <= CLOSE * np.abs(public))
        tries = wrong & self.foreign
        compared = int(tries.any(axis=1).sum())
        for row in np.flatnonzero((fitting & self.foreign).any(axis=1)).tolist():
            columns = [table.columns[index] for index in np.flatnonzero(fitting[row])]
            labels, lucks = [], []
            for _, group in groupby(columns, lambda column: column.place):
                chain = [each for each in group if not self._is_own(row, each)]
                if any(self.foreign[row, each.index] for each in chain):
                    labels += [each.label for each in chain]
                    lucks += self._coincidences(row, chain)
            ways = math.comb(max(int(tries[row].sum()), len(lucks)), len(lucks))
            yield row, labels, compared * ways * math.prod(lucks)

    def _original(self, column: Column) -> float:
        if column.item.kind not in ("number", "expression"):
            return math.nan
        return self.originals.get(column.question.number, {}).get(column.item.id, math.nan)

    def _is_own(self, row: int, column: Column) -> bool:
        own = self.table.cohort.scripts[row].variants[column.place].values[column.item.id]
        return _near(own, self._original(column))

    def _coincidences(self, row: int, chain: list[Column]) -> list[float]:
        """The chance of each fit that one slip, carried forward, would not bring with it."""
        variant = self.table.cohort.scripts[row].variants[chain[0].place]
        original, graph = self.originals[chain[0].question.number], variant.graph
        carried: dict[str, float] = {}
        ratios, lucks, behind = list[float](), list[float](), set[str]()
        for column in chain:
            item, public = column.item.id, self._original(column)
            own = variant.values[item]
            try:
                follows = _near(variant.state(carried)[item], public)
            except (CodeUnavailableError, ArithmeticError, ValueError):
                follows = True
            if not follows and not any(_near(own / public, ratio) for ratio in ratios):
                lucks.append(_luck(self.table.grid("value")[row, column.index], public, own))
            ratios.append(own / public)
            behind |= graph.ancestors[item]
            if column.item.kind == "number":
                carried = {**carried, item: public}
        # If only one datum differs from the original's, misreading it gives every answer.
        differing = [
            n for n in behind & variant.draws.keys() if variant.values[n] != original.get(n)
        ]
        return sorted(lucks, reverse=len(differing) == 1)[: len(differing)]
