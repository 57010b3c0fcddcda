"""The figures of each question and item."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from marker.analysis.cohort_table import FEWEST, NOISE, CohortTable, Column, Indices, known, varies
from marker.analysis.unforeseen_mistakes import Cluster, unforeseen
from marker.marking.cohort import SetQuestion
from marker.marking.judges.slips import SLIPS
from marker.marking.result import TIE


@dataclass(frozen=True)
class Made:
    """A named mistake at one item, and the `rows` of the candidates who made it."""

    column: Column
    name: str
    rows: Indices
    cause: str = ""  # where it was diagnosed, and so has no entry in the rubric

    @property
    def phrase(self) -> str:
        """Completes "14 candidates ...". Mistakes that give the same answer share one phrase."""
        if self.cause:
            return f"gave the answer that follows if {self.cause}"
        scheme, phrases = self.column.question.scheme, []
        for name in self.name.split(TIE):
            found = scheme.mistake(self.column.item.id, name) or SLIPS.get(name)
            phrases.append(found.examiner.rstrip(".") if found else f"made the mistake '{name}'")
        if self.column.item.kind == "diagram":  # one option may show two mistakes
            return ", and also ".join(phrases)
        return "either " * (len(phrases) > 1) + " or ".join(phrases)


@dataclass(frozen=True)
class ItemFigures:
    """`answers` has a row for each candidate. `made` lists the commonest mistake first."""

    column: Column
    answers: pd.DataFrame
    facility: float | None
    discrimination: float | None
    outcomes: dict[str, int]
    made: list[Made]
    clusters: list[Cluster]

    @classmethod
    def of(cls, table: CohortTable, column: Column) -> "ItemFigures":
        shares = table.shares([column])
        answers, pairs = table.answers(column).assign(rest=shares.rest), shares.dropna()
        correlated = len(pairs) >= FEWEST and varies(pairs.share) and varies(pairs.rest)
        counts = answers.outcome[answers.faced].value_counts(sort=False)
        makers = answers.groupby(answers.mistake.where(~answers.pending, "").to_numpy()).indices
        made = [
            Made(column, str(name), np.array(rows), answers.cause.iloc[rows].max())
            for name, rows in makers.items()
            if name
        ]
        return cls(
            column,
            answers,
            known(shares.share.mean()),
            pairs.share.corr(pairs.rest) if correlated else None,
            {str(outcome): count for outcome, count in counts.items()},
            sorted(made, key=lambda each: (-len(each.rows), each.name)),
            unforeseen(column, answers),
        )


@dataclass(frozen=True)
class Attempts:
    """The marks so far for a question or a part, among those who attempted the question.

    It is `withdrawn` if all of its items are, and `credited` if any is credited to all.
    """

    marks: "pd.Series[float]"
    out_of: float
    pending: int
    omitted: int
    withdrawn: bool
    credited: bool

    @property
    def mean(self) -> float | None:
        return known(self.marks.mean())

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
        """A lecturer's own key has no question numbers."""
        question = self.question
        numbered = f"Q{question.number}, {question.scheme.graph.title}"
        return numbered if question.prefix else "All items"

    @cached_property
    def results(self) -> pd.DataFrame:
        """The question's rows of the cohort's results, for those who attempted it."""
        results = self.table.results[["place", "column", "attempted", "marks", "pending", "blank"]]
        return results[(results.place == self.place) & results.attempted]

    @cached_property
    def items(self) -> list[ItemFigures]:
        return [ItemFigures.of(self.table, column) for column in self.table.columns_of(self.place)]

    @cached_property
    def whole(self) -> Attempts:
        cohort = self.table.cohort
        attempts = self.attempts_at(self.table.columns_of(self.place))
        marks = [cohort.scripts[row].question_marks[self.place] for row in attempts.marks.index]
        out_of = cohort.question_out_of[self.place]
        return replace(attempts, marks=pd.Series(marks, dtype=float), out_of=out_of)

    @cached_property
    def parts(self) -> dict[str, Attempts]:
        parts: dict[str, list[Column]] = {}
        for column in self.table.columns_of(self.place):
            parts.setdefault(column.part, []).append(column)
        return {part: self.attempts_at(columns) for part, columns in parts.items()}

    def attempts_at(self, columns: list[Column]) -> Attempts:
        results = self.results[self.results.column.isin([each.index for each in columns])]
        by_candidate = results.groupby("candidate")
        return Attempts(
            by_candidate.marks.sum(),
            sum(column.out_of for column in columns),
            int(results.pending.sum()),
            int(by_candidate.blank.all().sum()),
            all(column.withdrawn for column in columns),
            any(column.withdrawn == "credited" for column in columns),
        )
