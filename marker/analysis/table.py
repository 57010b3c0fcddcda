"""A marked cohort as arrays, with a row for each candidate and a column for each item."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from marker.marking.cohort import Cohort, SetQuestion
from marker.marking.result import Result
from marker.questions.graph.model import Item, part_label

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

OUTCOMES = ("correct", "follow_through", "partial", "incorrect", "blank", "review", "withdrawn")
CORRECT, FOLLOW_THROUGH, PARTIAL, INCORRECT, BLANK, REVIEW, WITHDRAWN = range(len(OUTCOMES))
NOISE = 1e-9

_DECIDED = len(OUTCOMES)
_CODES = {status: code for code, status in enumerate((*OUTCOMES, "decided"))}


@dataclass(frozen=True)
class Column:
    """`place` is that of the item's question on the paper, from 0."""

    index: int
    place: int
    question: SetQuestion
    item: Item
    label: str
    out_of: float
    withdrawn: str

    @property
    def part(self) -> str:
        return part_label(self.item.part)


@dataclass(frozen=True)
class CohortTable:
    """NaN stands for what is not known: above all, the mark of an answer in review."""

    cohort: Cohort

    @property
    def size(self) -> int:
        return len(self.cohort.scripts)

    @property
    def has_choice(self) -> bool:
        best = self.cohort.paper.best
        return best is not None and best < len(self.cohort.questions)

    @cached_property
    def columns(self) -> list[Column]:
        columns: list[Column] = []
        for place, question in enumerate(self.cohort.questions):
            for id, label in question.labels.items():
                how = self.cohort.withdrawn.get(label, "")
                out_of = 0 if how == "removed" else question.scheme.rules[id].marks
                item = question.scheme.graph.items[id]
                columns.append(Column(len(columns), place, question, item, label, out_of, how))
        return columns

    def columns_of(self, place: int) -> list[Column]:
        return [column for column in self.columns if column.place == place]

    @cached_property
    def _results(self) -> list[Result]:
        return [r for script in self.cohort.scripts for results in script.results for r in results]

    def results(self, column: Column) -> list[Result]:
        return self._results[column.index :: len(self.columns)]

    def _shaped(self, cells: Sequence[Any], kind: type) -> NDArray[Any]:
        return np.array(cells, kind).reshape(self.size, len(self.columns))

    def _field(self, name: str, kind: type) -> NDArray[Any]:
        return self._shaped(list(map(attrgetter(name), self._results)), kind)

    @cached_property
    def marks(self) -> Floats:
        return self._field("marks", float)

    @cached_property
    def values(self) -> Floats:
        return self._field("value", float)

    @cached_property
    def ratios(self) -> Floats:
        return self._field("ratio", float)

    @cached_property
    def mistakes(self) -> NDArray[np.object_]:
        return self._field("mistake", object)

    @cached_property
    def out_of(self) -> Floats:
        return np.array([column.out_of for column in self.columns], float)

    @cached_property
    def outcomes(self) -> NDArray[np.int8]:
        """Places in OUTCOMES. An examiner's own mark is classed by how much it gives."""
        codes = self._shaped([_CODES[result.status] for result in self._results], np.int8)
        full, some = self.marks >= self.out_of - NOISE, self.marks > 0
        by_marks = np.select([full, some], [CORRECT, PARTIAL], INCORRECT)
        return np.where(codes == _DECIDED, by_marks, codes).astype(np.int8)

    @cached_property
    def accepted(self) -> Mask:
        return self.outcomes <= FOLLOW_THROUGH

    @cached_property
    def wrong(self) -> Mask:
        wrong: Mask = (self.outcomes == PARTIAL) | (self.outcomes == INCORRECT)
        return wrong

    @cached_property
    def unexplained(self) -> Mask:
        unexplained: Mask = self.wrong & (self.mistakes == "")
        return unexplained

    @cached_property
    def attempted(self) -> Mask:
        """By candidate and question: whether any of its items was answered."""
        answered = self.outcomes != BLANK
        attempted = np.zeros((self.size, len(self.cohort.questions)), bool)
        for column in self.columns:
            if column.withdrawn:
                answered[:, column.index] = [bool(r.typed.strip()) for r in self.results(column)]
            attempted[:, column.place] |= answered[:, column.index]
        return attempted

    @cached_property
    def faced(self) -> Mask:
        """Whether an item was one to answer. An optional question that was left alone was not."""
        if not self.has_choice:
            return np.ones(self.marks.shape, bool)
        return self.attempted[:, [column.place for column in self.columns]]

    @cached_property
    def scores(self) -> Floats:
        """The marks that say something of a candidate, and NaN for the rest.

        An item is left out while most answers to it are in review: mainly its blanks would count.
        """
        waiting = (self.outcomes == REVIEW).sum(axis=0)
        is_marked = waiting <= (self.accepted | self.wrong).sum(axis=0)
        return np.where(self.faced & is_marked & (self.outcomes != WITHDRAWN), self.marks, np.nan)

    @cached_property
    def _earned_and_available(self) -> tuple[Floats, Floats]:
        return np.nansum(self.scores, axis=1), (~np.isnan(self.scores) * self.out_of).sum(axis=1)

    def share(self, columns: Sequence[Column]) -> Floats:
        """Each candidate's fraction of the marks for these items."""
        return _fraction(*self._within(columns))

    def rest(self, columns: Sequence[Column]) -> Floats:
        """Each candidate's fraction of the marks for all the other items."""
        (earned, available), (own, own_out_of) = self._earned_and_available, self._within(columns)
        return _fraction(earned - own, available - own_out_of)

    def _within(self, columns: Sequence[Column]) -> tuple[Floats, Floats]:
        indices = [column.index for column in columns]
        scores = self.scores[:, indices]
        return np.nansum(scores, axis=1), (~np.isnan(scores) * self.out_of[indices]).sum(axis=1)

    @cached_property
    def draws(self) -> list[dict[str, Floats]]:
        """For each question, each candidate's value of every given that is not the same for all.

        A value is as drawn, in the given's own unit; an option is its number.
        """
        return [self._draws(place) for place in range(len(self.cohort.questions))]

    def _draws(self, place: int) -> dict[str, Floats]:
        nodes = self.cohort.questions[place].scheme.graph.nodes
        draws = [script.variants[place].draws for script in self.cohort.scripts]
        varied = {}
        for name in draws[0] if draws else ():
            drawn = [each.get(name, np.nan) for each in draws]
            options = nodes[name].options if name in nodes else ()
            numbers = {option: number for number, option in enumerate(options)}
            values = np.array([numbers.get(str(v)) for v in drawn] if options else drawn, float)
            if name in nodes and len(np.unique(values)) > 1:
                varied[name] = values
        return varied


def _fraction(earned: Floats, available: Floats) -> Floats:
    shares: Floats = np.divide(
        earned, available, out=np.full(len(earned), np.nan), where=available > NOISE
    )
    return shares.round(12)  # so that equal marks tie, in whatever order they were added
