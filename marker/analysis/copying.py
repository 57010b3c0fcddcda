"""Candidates whose wrong answers fit somebody else's variant, or the original paper's.

The chance reported is that of a random variant fitting their answers as well as this one does.
It assumes nothing about how honest candidates go wrong.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from marker.analysis.cohort_table import CohortTable, Column, Floats, Indices, Mask
from marker.analysis.coincidence import CLOSE, Population
from marker.analysis.original_answers import Originals, OriginalSearch
from marker.marking.result import DIAGNOSED, TIE

ORIGINAL_PAPER = "the original paper"

_THRESHOLD = 0.05  # the chance, over all the pairs compared, below which a pair is flagged

_FEWEST_ITEMS = 2
_BEST_FEW = 3


class Flag(NamedTuple):
    """`shared_by` counts the candidates who had that variant, of whom `matches` is the first.

    It is 0 where `matches` is the original paper.
    """

    student: str
    matches: str
    items: list[str]
    chance: float
    shared_by: int


def copying_flags(table: CohortTable, originals: Originals) -> list[Flag]:
    """The least likely first."""
    with np.errstate(all="ignore"):  # an answer may be as large as a float can be
        search = _Search(table)
        flags = [*search.flags(), *search.original_flags(originals)]
    return sorted(flags, key=lambda flag: (flag.chance, flag.student))


def _is_guess(mistake: str) -> bool:
    return all(name.startswith(DIAGNOSED) for name in mistake.split(TIE))


def _rounded(chance: float) -> float:
    return float(f"{max(chance, 1e-300):.2g}")


def _log_ways(total: int, chosen: int) -> float:
    return math.log(math.comb(total, chosen))


def _near(values: Floats, value: Floats | float) -> Mask:
    return np.abs(values - value) <= CLOSE * np.abs(value)


@dataclass(frozen=True)
class _Targets:
    """What could be copied at one item: each variant's reference, and its holder's answer."""

    references: Floats
    answers: Floats

    @cached_property
    def ordered(self) -> tuple[Floats, Indices]:
        """All the values in order, and the variant of each."""
        distinct = np.where(_near(self.answers, self.references), np.nan, self.answers)
        values = np.concatenate([self.references, distinct])
        order = np.argsort(values, kind="stable")
        return values[order], order % len(self.references)

    def spans(self, values: Floats) -> tuple[Indices, Indices]:
        """Where in `ordered` the near neighbours of each value start and stop."""
        reach, ordered = CLOSE * np.abs(values), self.ordered[0]
        return ordered.searchsorted(values - reach), ordered.searchsorted(values + reach, "right")

    def fitting(self, value: float) -> Mask:
        return _near(self.references, value) | _near(self.answers, value)


@dataclass(frozen=True)
class _Search:
    table: CohortTable

    @cached_property
    def holders(self) -> tuple[Indices, Indices, Indices]:
        """The first row of each variant, the variant of each row, and how many share each."""
        names = np.array([script.holder for script in self.table.cohort.scripts], object)
        return np.unique(names, return_index=True, return_inverse=True, return_counts=True)[1:]

    @cached_property
    def targets(self) -> dict[int, _Targets]:
        table, (firsts, _, sharing) = self.table, self.holders
        explained = table.grid("accepted") | (table.grid("wrong") & ~self.foreign)
        scripts, targets = [table.cohort.scripts[row] for row in firsts], {}
        for place in range(len(table.cohort.questions)):
            values = [script.variants[place].values for script in scripts]
            for column in table.columns_of(place):
                if self._is_personal(column):
                    references = np.array([each[column.item.id] for each in values], float)
                    own = explained[firsts, column.index] & (sharing == 1)
                    answers = np.where(own, self.values[firsts, column.index], np.nan)
                    targets[column.index] = _Targets(references, answers)
        return targets

    def _is_personal(self, column: Column) -> bool:
        ancestors = column.question.scheme.graph.ancestors.get(column.item.id, frozenset())
        has_value = column.item.kind in ("number", "expression")
        return has_value and not ancestors.isdisjoint(self.table.draws[column.place])

    @cached_property
    def foreign(self) -> Mask:
        """Answers that the candidate's own data do not account for in any known way."""
        results = self.table.results
        guesses = [name for name in results.mistake.unique() if _is_guess(name)]
        foreign = results.unexplained | results.pending
        foreign |= results.wrong & results.mistake.isin(guesses)
        return np.reshape(foreign.to_numpy(), (self.table.size, len(self.table.columns)))

    @cached_property
    def values(self) -> Floats:
        return self.table.grid("value")

    @cached_property
    def suspect(self) -> Mask:
        """Answers other than the reference, in questions where one of them is foreign."""
        results = self.table.results
        suspect = np.isfinite(results.value) & (results.value != 0) & (results.outcome != "correct")
        suspect &= results.column.isin(self.targets)
        foreign = suspect & self.foreign.ravel()
        suspect &= foreign.groupby([results.index, results.place]).transform("any")
        return np.reshape(suspect.to_numpy(), self.foreign.shape)

    def flags(self) -> Iterator[Flag]:
        firsts, _, sharing = self.holders
        if len(firsts) < 2:
            return
        rows = np.flatnonzero(self.suspect.sum(axis=1) >= _FEWEST_ITEMS)
        pairs = max(1, len(rows) * (len(firsts) - 1))
        scripts = self.table.cohort.scripts
        for row, variants in self._shortlists(rows, math.log(pairs / _THRESHOLD)):
            log_chance, items, variant = min((*self._evidence(row, v), v) for v in variants)
            chance = pairs * math.exp(log_chance)
            if chance < _THRESHOLD and len(items) >= _FEWEST_ITEMS:
                student, other = scripts[row].student.id, scripts[firsts[variant]].student.id
                yield Flag(student, other, items, _rounded(chance), int(sharing[variant]))

    def original_flags(self, originals: Originals) -> Iterator[Flag]:
        for row, items, chance in OriginalSearch(self.table, originals, self.foreign).fits():
            if chance < _THRESHOLD and len(items) >= _FEWEST_ITEMS:
                student = self.table.cohort.scripts[row].student.id
                yield Flag(student, ORIGINAL_PAPER, items, _rounded(chance), 0)

    def _shortlists(self, rows: Indices, needed: float) -> Iterator[tuple[int, list[int]]]:
        """A quick first pass that treats items as independent. `_evidence` then checks each."""
        firsts, variant_of, _ = self.holders
        starts, stops = np.zeros((2, *self.suspect.shape), np.intp)
        for index, targets in self.targets.items():
            starts[:, index], stops[:, index] = targets.spans(self.values[:, index])
        counts = np.where(self.suspect, stops - starts, 0)
        surprise = np.log(len(firsts) / np.where(counts, counts, len(firsts))).clip(0)
        for row in rows[surprise[rows].sum(axis=1) > needed].tolist():
            indices = np.flatnonzero(surprise[row]).tolist()
            spans = zip(indices, starts[row, indices], stops[row, indices], strict=True)
            fitted = [self.targets[index].ordered[1][start:stop] for index, start, stop in spans]
            weights = np.repeat(surprise[row, indices], counts[row, indices])
            totals = np.bincount(np.concatenate(fitted), weights, len(firsts))
            totals[variant_of[row]] = 0
            found = np.flatnonzero(totals > needed)
            if len(found):
                yield row, found[np.argsort(-totals[found], kind="stable")[:_BEST_FEW]].tolist()

    def _evidence(self, row: int, variant: int) -> tuple[float, list[str]]:
        """The logarithm of the chance for one pair, and the labels of the items that fit."""
        suspects = [self.table.columns[index] for index in np.flatnonzero(self.suspect[row])]
        questions = [list(columns) for _, columns in groupby(suspects, lambda c: c.place)]
        logs, labels = [], []
        for columns in questions:
            fits = {column.index: self._fits(row, column.index) for column in columns}
            matched = [column for column in columns if fits[column.index][variant]]
            if any(self.foreign[row, column.index] for column in matched):
                joint = self._populations[matched[0].place].log_chance(
                    variant, [c.item.id for c in matched], [fits[c.index] for c in matched]
                )
                logs.append(min(0, joint + _log_ways(len(columns), len(matched))))
                labels += [column.label for column in matched]
        return sum(logs) + _log_ways(len(questions), len(logs)), labels

    def _fits(self, row: int, index: int) -> Mask:
        """The variants that an answer fits, except those with the candidate's own reference."""
        targets = self.targets[index]
        own = targets.references[self.holders[1][row]]
        return targets.fitting(self.values[row, index]) & ~_near(targets.references, own)

    @cached_property
    def _populations(self) -> list[Population]:
        cohort, firsts = self.table.cohort, self.holders[0]
        return [
            Population(
                question.scheme.graph,
                [cohort.scripts[row].variants[place] for row in firsts],
                {name: values[firsts] for name, values in self.table.draws[place].items()},
            )
            for place, question in enumerate(cohort.questions)
        ]
