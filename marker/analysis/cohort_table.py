"""A marked cohort as one long table, with a row for each candidate's answer to each item."""

from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from marker.marking.cohort import Cohort, SetQuestion
from marker.notation.characters import is_blank
from marker.questions.graph.model import Item, part_label

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

OUTCOMES = ("correct", "follow_through", "partial", "incorrect", "blank", "review", "withdrawn")
NOISE = 1e-9
FEWEST = 5  # candidates, for a correlation, for alpha, or for a group's own figures
_FIELDS = {
    **dict.fromkeys(("typed", "read_as", "status", "mistake", "cause"), object),
    **dict.fromkeys(("marks", "value", "ratio"), float),
}


@dataclass(frozen=True)
class Column:
    """One item. `index` counts the paper's items from 0, and `place` counts its questions."""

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

    @property
    def box(self) -> str:
        """Its number on the sheet. A lecturer's own key has no sheet."""
        question = self.question
        return question.scheme.box(self.item.id, question.number) if question.prefix else ""

    @property
    def name(self) -> str:
        """In words; or in a lecturer's own key, as they headed it."""
        return self.question.scheme.names[self.item.id] if self.question.prefix else self.label


@dataclass(frozen=True)
class CohortTable:
    """NaN means not known, as with the mark of an answer in review."""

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
    def results(self) -> pd.DataFrame:
        """The `_FIELDS` of every `Result`, with those added below, indexed by candidate from 0."""
        scripts = self.cohort.scripts
        rows = [result for script in scripts for results in script.results for result in results]
        frame = pd.DataFrame(
            {
                name: pd.Series(map(attrgetter(name), rows), dtype=kind)
                for name, kind in _FIELDS.items()
            },
            copy=False,
        )
        frame.index = pd.RangeIndex(self.size, name="candidate").repeat(len(self.columns))
        frame["column"] = np.tile([each.index for each in self.columns], self.size)
        frame["place"] = np.tile([each.place for each in self.columns], self.size)
        frame["out_of"] = np.tile([each.out_of for each in self.columns], self.size)

        frame["blank"] = _blanks(frame)
        frame["outcome"] = _outcomes(frame)
        frame["accepted"] = frame.outcome.isin(["correct", "follow_through"])
        frame["wrong"] = frame.outcome.isin(["partial", "incorrect"])
        frame["pending"] = frame.outcome == "review"
        # A diagnosis is only a likelihood, so the rubric has still to explain such an answer.
        diagnosed = frame.cause != ""
        frame["unexplained"] = diagnosed | (frame.wrong & (frame.mistake == ""))

        by_question = frame.groupby(["candidate", "place"])
        frame["attempted"] = ~by_question.blank.transform("all")
        # Where there is a choice, a question that was left alone does not count as blanks.
        frame["faced"] = frame.attempted | (not self.has_choice)
        frame["score"] = _scores(frame)
        frame["available"] = frame.out_of.where(frame.score.notna(), 0)
        return frame

    def answers(self, column: Column) -> pd.DataFrame:
        """The rows of `results` for one item."""
        return self.results.iloc[column.index :: len(self.columns)]

    def shares(self, columns: list[Column]) -> pd.DataFrame:
        """Each candidate's `share` of the marks for these items, and of the `rest` of the paper."""
        # Summed as arrays: a group-by for every item is slow on a large class.
        inside = np.isin(range(len(self.columns)), [column.index for column in columns])
        scores, available = np.nan_to_num(self.grid("score")), self.grid("available")
        share = _fraction(scores @ inside, available @ inside)
        rest = _fraction(scores @ ~inside, available @ ~inside)
        return pd.DataFrame({"share": share, "rest": rest})

    def grid(self, field: str) -> NDArray[Any]:
        """One field of `results`, with a row for each candidate and a column for each item."""
        return self.results[field].to_numpy().reshape(self.size, len(self.columns))

    @cached_property
    def draws(self) -> list[dict[str, Floats]]:
        """For each question, each candidate's value of every given that varies.

        A value is as drawn, in the given's own unit. An option is stored as its number.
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


def known(figure: float) -> float | None:
    """JSON has no NaN."""
    return None if np.isnan(figure) else float(figure)


def varies(values: "pd.Series[float]") -> bool:
    return bool(values.max() - values.min() >= NOISE)


def _blanks(frame: pd.DataFrame) -> Mask:
    """A withdrawal or a person's zero replaces the status, so there the text has to tell."""
    blank = np.array(frame.status == "blank")
    hidden = (frame.status == "withdrawn") | ((frame.status == "decided") & (frame.marks == 0))
    texts = zip(frame.typed[hidden], frame.read_as[hidden], strict=True)
    blank[hidden] = [is_blank(typed) and not read_as for typed, read_as in texts]
    return blank


def _outcomes(frame: pd.DataFrame) -> pd.Categorical:
    """An examiner's own mark is classed by how much it gives."""
    full, some = frame.marks >= frame.out_of - NOISE, frame.marks > 0
    cases = [frame.status != "decided", frame.blank, full, some]
    outcomes = np.select(cases, [frame.status, "blank", "correct", "partial"], "incorrect")
    return pd.Categorical(outcomes, OUTCOMES)


def _scores(frame: pd.DataFrame) -> "pd.Series[float]":
    """The marks that count in the statistics, and NaN for the rest.

    An item is left out while most answers to it are in review, or its blanks would dominate.
    """
    counts = frame.groupby("column")[["pending", "accepted", "wrong"]].transform("sum")
    is_marked = counts.pending <= counts.accepted + counts.wrong
    return frame.marks.where(frame.faced & is_marked & (frame.outcome != "withdrawn"))


def _fraction(earned: Floats, available: Floats) -> Floats:
    """Rounded so that equal marks tie, in whatever order they were added."""
    return np.round(earned / np.where(available > NOISE, available, np.nan), 12)
