"""The figures of each question and item."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from marker.analysis.clusters import Cluster, unforeseen
from marker.analysis.mistakes import Made, mistakes_made
from marker.analysis.statistics import correlation, mean
from marker.analysis.table import BLANK, NOISE, OUTCOMES, REVIEW, CohortTable, Column, Floats, Mask
from marker.marking.cohort import SetQuestion


@dataclass(frozen=True)
class ItemFigures:
    column: Column
    facility: float | None
    discrimination: float | None
    outcomes: dict[str, int]
    made: list[Made]
    clusters: list[Cluster]

    @classmethod
    def of(cls, table: CohortTable, column: Column) -> "ItemFigures":
        shares = table.share([column])
        outcomes = table.outcomes[table.faced[:, column.index], column.index]
        counts = np.bincount(outcomes, minlength=len(OUTCOMES)).tolist()
        return cls(
            column,
            mean(shares),
            correlation(shares, table.rest([column])),
            dict(zip(OUTCOMES, counts, strict=True)),
            mistakes_made(table, column),
            unforeseen(table, column),
        )


@dataclass(frozen=True)
class Attempts:
    """The marks so far, for a question or one part of it, of those who attempted the question."""

    marks: Floats
    out_of: float
    pending: int
    omitted: int
    withdrawn: bool

    @property
    def mean(self) -> float | None:
        return mean(self.marks)

    @property
    def share(self) -> float | None:
        return None if self.mean is None or not self.out_of else self.mean / self.out_of

    @property
    def full_marks(self) -> int:
        return int((self.marks >= self.out_of - 100 * NOISE).sum()) if self.out_of else 0


@dataclass(frozen=True)
class QuestionFigures:
    table: CohortTable
    place: int

    @property
    def question(self) -> SetQuestion:
        return self.table.cohort.questions[self.place]

    @property
    def name(self) -> str:
        """A lecturer's own key is the whole paper."""
        question = self.question
        numbered = f"Q{question.number}, {question.scheme.graph.title}"
        return numbered if question.prefix else "All items"

    @property
    def attempted(self) -> Mask:
        return self.table.attempted[:, self.place]

    @cached_property
    def items(self) -> list[ItemFigures]:
        return [ItemFigures.of(self.table, column) for column in self.table.columns_of(self.place)]

    @cached_property
    def whole(self) -> Attempts:
        cohort = self.table.cohort
        marks = np.array([script.question_marks[self.place] for script in cohort.scripts], float)
        return replace(
            self.attempts_at(self.table.columns_of(self.place)),
            marks=marks[self.attempted],
            out_of=cohort.question_out_of[self.place],
        )

    @cached_property
    def parts(self) -> dict[str, Attempts]:
        parts: dict[str, list[Column]] = {}
        for column in self.table.columns_of(self.place):
            parts.setdefault(column.part, []).append(column)
        return {part: self.attempts_at(columns) for part, columns in parts.items()}

    def attempts_at(self, columns: list[Column]) -> Attempts:
        cells = np.ix_(np.flatnonzero(self.attempted), np.array([each.index for each in columns]))
        return Attempts(
            np.nansum(self.table.marks[cells], axis=1),
            sum(column.out_of for column in columns),
            int((self.table.outcomes[cells] == REVIEW).sum()),
            int((self.table.outcomes[cells] == BLANK).all(axis=1).sum()),
            all(column.withdrawn for column in columns),
        )
