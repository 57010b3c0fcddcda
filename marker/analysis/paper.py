"""The figures of the paper as a whole, and the sentences that go with them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from marker.analysis.statistics import FEWEST, cronbach_alpha, deviation, mean
from marker.analysis.table import NOISE, REVIEW, CohortTable, Floats
from marker.analysis.wording import counted, listed, per_cent
from marker.notation.quantities.rounding import number_text

_BANDS = 10
_STEADY = 30  # candidates, below which correlations are rough


@dataclass(frozen=True)
class PaperFigures:
    table: CohortTable

    @cached_property
    def totals(self) -> Floats:
        return np.array([script.marks for script in self.table.cohort.scripts], float)

    @cached_property
    def shares(self) -> Floats:
        scripts = self.table.cohort.scripts
        return np.array([s.marks / s.out_of if s.out_of else 0 for s in scripts], float)

    @cached_property
    def pending(self) -> int:
        return sum(script.pending for script in self.table.cohort.scripts)

    @cached_property
    def alpha(self) -> float | None:
        return None if self.table.has_choice else cronbach_alpha(self.table.scores)

    @property
    def standard_error(self) -> float | None:
        """Of measurement, in marks."""
        return _standard_error(self.totals, self.alpha)

    def spread(self, rows: list[int] | slice) -> dict[str, float | None]:
        """In marks, but for `mean_percent`."""
        totals, share = self.totals[rows], mean(self.shares[rows])
        names = ("lowest", "lower_quartile", "median", "upper_quartile", "highest")
        points = np.percentile(totals, [0, 25, 50, 75, 100]).tolist() if len(totals) else [None] * 5
        return {
            "mean": mean(totals),
            "mean_percent": None if share is None else 100 * share,
            "standard_deviation": deviation(totals),
            **dict(zip(names, points, strict=True)),
        }

    def distribution(self) -> list[dict[str, int]]:
        """Bands of per cent. Each includes its lower limit, and the last includes 100."""
        bands = np.minimum((self.shares * _BANDS + NOISE).astype(int), _BANDS - 1)
        width = 100 // _BANDS
        return [
            {"from": band * width, "to": (band + 1) * width, "count": count}
            for band, count in enumerate(np.bincount(bands, minlength=_BANDS).tolist())
        ]

    def groups(self) -> list[dict[str, Any]]:
        """A small group has no figures, since they would give away its members' marks."""
        cohort = self.table.cohort
        rows: dict[str, list[int]] = {student.group: [] for student in cohort.absent}
        for row, script in enumerate(cohort.scripts):
            rows.setdefault(script.student.group, []).append(row)
        absent = [student.group for student in cohort.absent]
        groups = []
        for group in sorted(rows, key=lambda g: (not g, len(g) * g.isdigit(), g.casefold(), g)):
            shown = rows[group] if len(rows[group]) >= FEWEST else []
            alpha = None if self.table.has_choice else cronbach_alpha(self.table.scores[shown])
            groups.append(
                {"group": group, "candidates": len(rows[group]), "absent": absent.count(group)}
                | self.spread(shown)
                | {"alpha": alpha, "standard_error": _standard_error(self.totals[shown], alpha)}
            )
        return groups if any(rows) else []

    def comment(self) -> str:
        size, absent = self.table.size, len(self.table.cohort.absent)
        away = f", and {absent} {'was' if absent == 1 else 'were'} absent" if absent else ""
        if not size:
            return f"No answers have been handed in{away and ' by the class of ' + str(absent)}."
        sat = f"{counted(size, 'candidate')} sat the paper{away}."
        return " ".join([sat, self._marks(), self._reliability()])

    def _marks(self) -> str:
        totals, so_far = self.totals, " so far" * bool(self.pending)
        average = (
            f"{_marks(totals.mean())} out of {_marks(self.table.cohort.out_of)} "
            f"({per_cent(self.shares.mean())})"
        )
        if np.ptp(totals) < NOISE:
            return f"{'The' if len(totals) == 1 else 'Every'} mark{so_far} is {average}."
        text = f"The mean{so_far} is {average}, and marks run from {_marks(totals.min())} to "
        text += _marks(totals.max())
        if len(totals) >= 2 * FEWEST:
            low, high = np.percentile(totals, [25, 75])
            text += f", with the middle half between {_marks(low)} and {_marks(high)}"
        return text + "."

    def _reliability(self) -> str:
        if self.table.size < FEWEST:
            return f"There are too few candidates for alpha or discrimination, which need {FEWEST}."
        if self.table.has_choice:
            return "Candidates had a choice of questions, so the paper has no single alpha."
        if self.alpha is None:
            return "Alpha cannot be found: it needs two marked items, and totals that differ."
        text = f"Cronbach's alpha is {self.alpha:.2f}".replace("-", "−")
        if self.standard_error is None:
            return f"{text}: the items do not rank the candidates alike."
        error = _marks(self.standard_error)
        text += f", which puts the standard error of one candidate's total at {error} marks."
        rough = " With so few candidates, alpha and discrimination are only rough guides."
        return text + rough * (self.table.size < _STEADY)

    def provisional(self) -> str:
        if not self.pending:
            return ""
        table = self.table
        waiting = table.outcomes == REVIEW
        scale = [
            out_of / (sum(column.out_of for column in table.columns_of(place)) or 1)
            for place, out_of in enumerate(table.cohort.question_out_of)
        ]
        worth = table.out_of * [scale[column.place] for column in table.columns]
        rise = math.ceil(10 * (waiting @ worth).mean() - NOISE) / 10
        return (
            f"{counted(self.pending, 'answer')} from "
            f"{counted(int(waiting.any(axis=1).sum()), 'candidate')} "
            f"{'is' if self.pending == 1 else 'are'} still to be marked. Totals and means count "
            f"only the marks given so far; the mean can rise by up to {_marks(rise)} "
            f"mark{'s' * (rise != 1)}. Facility, discrimination and alpha leave those answers out."
        )

    def notes(self) -> Iterator[str]:
        """How the figures were reached, as far as it bears on this paper."""
        table, best = self.table, self.table.cohort.paper.best
        yield (
            "An attempt is a script with an answer to any item of the question. The figures of a "
            "question and of its parts are over its attempts. Absentees count in no figure."
        )
        basis = "over all candidates"
        if table.has_choice:
            basis = "over those who attempted the question"
            counts = "question counts" if best == 1 else f"{best} questions count"
            yield (
                f"Each candidate's best {counts}. A question's figures cover every attempt, "
                "counted or not. Different candidates chose each question, so a low mean may "
                "reflect who chose it."
            )
        yield (
            f"The charts and the items' figures are {basis}. "
            "Facility is the mean share of an item's marks, with a blank as zero. "
            "Discrimination is the correlation of its marks with those on the rest of the paper; "
            "below 0.2, the item does little to tell strong candidates from weak. A dash means "
            "too few marks, or marks that do not differ."
        )
        if self.alpha is not None:
            yield (
                "Alpha measures how far the items rank the candidates alike. Items of one question "
                "depend on each other, which flatters it. About two totals in three lie within one "
                "standard error of what the candidate would average on many such papers."
            )
        for how, outcome in (("removed", "out of the total"), ("credited", "credited to all")):
            if labels := [column.label for column in table.columns if column.withdrawn == how]:
                yield f"Withdrawn and {outcome}, and in no item's statistics: {listed(labels)}."


def _standard_error(totals: Floats, alpha: float | None) -> float | None:
    spread = deviation(totals)
    return None if alpha is None or alpha < 0 or spread is None else spread * math.sqrt(1 - alpha)


def _marks(marks: float) -> str:
    return number_text(round(float(marks) * (1 + 1e-12), 1))
