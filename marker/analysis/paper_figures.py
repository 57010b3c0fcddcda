"""The figures of the paper as a whole, and the sentences that go with them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from marker.analysis.cohort_table import FEWEST, NOISE, CohortTable, known, varies
from marker.analysis.phrases import item_name, per_cent
from marker.notation.quantities.rounding import number_text
from marker.wording import counted, listed

_BANDS = 10
_STEADY = 30  # candidates, below which correlations are rough


@dataclass(frozen=True)
class PaperFigures:
    table: CohortTable

    @cached_property
    def scripts(self) -> pd.DataFrame:
        """A row for each candidate."""
        rows = [
            (each.student.group, each.marks, each.marks / each.out_of if each.out_of else 0)
            for each in self.table.cohort.scripts
        ]
        frame = pd.DataFrame(rows, columns=["group", "total", "share"])
        return frame.astype({"total": float, "share": float})

    @cached_property
    def pending(self) -> int:
        return sum(script.pending for script in self.table.cohort.scripts)

    @cached_property
    def alpha(self) -> float | None:
        return self._alpha(self.scripts)

    @property
    def standard_error(self) -> float | None:
        """Of measurement, in marks."""
        return _standard_error(self.scripts, self.alpha)

    def _alpha(self, scripts: pd.DataFrame) -> float | None:
        """Cronbach's. Each covariance is over the candidates with a mark for both of its items."""
        scores = pd.DataFrame(self.table.grid("score")[scripts.index]).dropna(axis=1, thresh=FEWEST)
        items = scores.shape[1]
        if self.table.has_choice or items < 2:
            return None
        covariance = scores.cov(min_periods=2).to_numpy()
        if np.isnan(covariance).any() or covariance.sum() < NOISE:
            return None
        alpha = float(items / (items - 1) * (1 - covariance.trace() / covariance.sum()))
        # Covariances over different candidates can disagree, and give more than is possible.
        return None if alpha > 1 + NOISE else min(1.0, alpha)

    def spread(self, scripts: pd.DataFrame) -> dict[str, float | None]:
        """In marks, except for `mean_percent`."""
        names = ("lowest", "lower_quartile", "median", "upper_quartile", "highest")
        points = scripts.total.quantile([0, 0.25, 0.5, 0.75, 1])
        return {
            "mean": known(scripts.total.mean()),
            "mean_percent": known(100 * scripts.share.mean()) if self.table.cohort.out_of else None,
            "standard_deviation": known(scripts.total.std()),
            **dict(zip(names, map(known, points), strict=True)),
        }

    def distribution(self) -> list[dict[str, int]]:
        """Bands of per cent. Each includes its lower limit, and the last includes 100."""
        bands = np.minimum((self.scripts.share * _BANDS + NOISE).astype(int), _BANDS - 1)
        width = 100 // _BANDS
        return [
            {"from": band * width, "to": (band + 1) * width, "count": count}
            for band, count in enumerate(np.bincount(bands, minlength=_BANDS).tolist())
        ]

    def groups(self) -> list[dict[str, Any]]:
        """A small group has no figures, since they would give away its members' marks."""
        absent = [student.group for student in self.table.cohort.absent]
        names, groups = {*absent, *self.scripts.group}, []
        for group in sorted(names, key=lambda g: (not g, len(g) * g.isdigit(), g.casefold(), g)):
            members = self.scripts[self.scripts.group == group]
            shown = members if len(members) >= FEWEST else members.iloc[:0]
            alpha = self._alpha(shown)
            groups.append(
                {"group": group, "candidates": len(members), "absent": absent.count(group)}
                | self.spread(shown)
                | {"alpha": alpha, "standard_error": _standard_error(shown, alpha)}
            )
        return groups if any(names) else []

    def comment(self) -> str:
        return f"{self.outcome()} {self.reliability()}".strip()

    def outcome(self) -> str:
        size, absent = self.table.size, len(self.table.cohort.absent)
        away = f", and {absent} {'was' if absent == 1 else 'were'} absent" if absent else ""
        if not size:
            return f"No answers have been handed in{away and ' by the class of ' + str(absent)}."
        sat = f"{counted(size, 'candidate')} sat the paper{away}."
        if not self.table.cohort.out_of:
            return f"{sat} No item that carries marks is left."
        return f"{sat} {self._marks()}"

    def _marks(self) -> str:
        totals, so_far = self.scripts.total, " so far" * bool(self.pending)
        out_of = (
            f"out of {_exact(self.table.cohort.out_of)} ({per_cent(self.scripts.share.mean())})"
        )
        if not varies(totals):
            whose = "The" if len(totals) == 1 else "Every"
            return f"{whose} mark{so_far} is {_exact(totals.max())} {out_of}."
        text = (
            f"The mean{so_far} is {_marks(totals.mean())} {out_of}, "
            f"and marks run from {_exact(totals.min())} to {_exact(totals.max())}"
        )
        if len(totals) >= 2 * FEWEST:
            low, high = np.percentile(totals, [25, 75])
            text += f", with the middle half between {_marks(low)} and {_marks(high)}"
        return text + "."

    def reliability(self) -> str:
        if not self.table.size or not self.table.cohort.out_of:
            return ""
        if self.table.size < FEWEST:
            return f"There are too few candidates for alpha or discrimination, which need {FEWEST}."
        if self.table.has_choice:
            return "Candidates had a choice of questions, so the paper has no single alpha."
        if self.alpha is None and self.pending:
            return "Alpha cannot be found from the marks given so far."
        if self.alpha is None:
            return "Alpha cannot be found: it needs two marked items, and totals that differ."
        text = f"Cronbach's alpha{' so far' * bool(self.pending)} is {self.alpha:z.2f}"
        text = text.replace("-", "−")
        if self.standard_error is None:
            return f"{text}: the items do not rank the candidates alike."
        error = _marks(self.standard_error)
        text += f", which puts the standard error of one candidate's total at {error} "
        text += "mark." if error == "1" else "marks."
        rough = " With so few candidates, alpha and discrimination are only rough guides."
        return text + rough * (self.table.size < _STEADY)

    def provisional(self) -> str:
        if not self.pending:
            return ""
        table = self.table
        waiting = table.grid("pending")
        scale = [
            out_of / (sum(column.out_of for column in table.columns_of(place)) or 1)
            for place, out_of in enumerate(table.cohort.question_out_of)
        ]
        worth = [column.out_of * scale[column.place] for column in table.columns]
        rise = math.ceil(10 * (waiting @ worth).mean() - NOISE) / 10
        return (
            f"{counted(self.pending, 'answer')} from "
            f"{counted(int(waiting.any(axis=1).sum()), 'candidate')} "
            f"{'is' if self.pending == 1 else 'are'} still to be marked. Totals and means count "
            f"only the marks given so far; the mean can rise by up to {_marks(rise)} "
            f"mark{'s' * (rise != 1)}."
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
                "counted or not. A low mean may reflect who chose the question."
            )
        yield (
            f"The charts and the items' figures are {basis}. "
            "Facility is the mean share of an item's marks, with a blank as zero. "
            "Discrimination is the correlation of its marks with those on the rest of the paper; "
            "below 0.2, the item does little to tell strong candidates from weak. A dash means "
            "too few marks, marks that do not differ, or a withdrawn item."
        )
        if self.pending:
            yield "Facility, discrimination and alpha leave out the answers still to be marked."
        if self.alpha is not None:
            yield (
                "Alpha measures how far the items rank the candidates alike. Items of one question "
                "depend on each other, which flatters it. About two totals in three lie within one "
                "standard error of what the candidate would average on many such papers."
            )
        for how, outcome in (("removed", "out of the total"), ("credited", "credited to all")):
            if names := [item_name(column) for column in table.columns if column.withdrawn == how]:
                yield f"Withdrawn and {outcome}, and in no item's statistics: {listed(names)}."
        if best and "removed" in table.cohort.withdrawn.values():
            yield "What is left of a question is scaled up to the question's full marks."


def _standard_error(scripts: pd.DataFrame, alpha: float | None) -> float | None:
    return None if alpha is None or alpha < 0 else scripts.total.std() * math.sqrt(1 - alpha)


def _exact(marks: float) -> str:
    return number_text(round(float(marks), 2))


def _marks(marks: float) -> str:
    return number_text(round(float(marks) * (1 + 1e-12), 1))
