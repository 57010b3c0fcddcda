"""How likely it is that a variant drawn at random fits several answers to one question.

The items of a question share their data, so their separate chances cannot simply be multiplied.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from marker.analysis.cohort_table import Floats, Mask
from marker.questions.graph.model import Graph
from marker.questions.graph.state import CodeUnavailableError, State
from marker.questions.graph.variant import Variant

CLOSE = 0.006  # how near a value must be to fit, which covers rounding to three figures

_NUDGE = 1e-3  # of a given's standard deviation
_FEWEST_REPEATS = 3  # of a given's values, to show that it fixes another


@dataclass(frozen=True)
class Population:
    """The different variants of one question, and their values of each given that varies."""

    graph: Graph
    variants: Sequence[Variant]
    draws: dict[str, Floats]

    def log_chance(self, index: int, items: Sequence[str], fits: Sequence[Mask]) -> float:
        """`fits` says which variants fit each item's answer. The one at `index` fits them all.

        Once the earlier items fit, the next can fit in three ways: by luck, because its other
        givens agree too, or because it has little room left to vary. The likeliest is used.
        """
        log_chance, seen = 0.0, set[str]()
        for item, fit, freedom in zip(items, fits, self._freedoms(index, items), strict=True):
            further = {self._roots[n] for n in self.graph.ancestors[item] if n in self.draws} - seen
            seen |= further
            agreeing = self._agreeing(index, further) if further else 0
            within = CLOSE / max(freedom, CLOSE)  # a normal spread gives at most 0.8 of this
            log_chance += math.log(max(fit.mean(), agreeing, within))
        others = (np.logical_and.reduce(fits).sum() - 1) / len(self.variants)
        return max(log_chance, math.log(max(self._agreeing(index, seen), others, 1e-300)))

    def _agreeing(self, index: int, names: set[str]) -> float:
        """The chance of drawing the same values of these givens. A missing value always agrees."""
        values = (self.draws[name] for name in sorted(names))
        return math.prod(float((each == each[index]).mean()) or 1 for each in values)

    def _freedoms(self, index: int, items: Sequence[str]) -> list[float]:
        """The relative spread that each item has over the draws, with the earlier ones held."""
        freedoms, held = [], list[Floats]()
        for slopes in self._slopes(self.variants[index], items):
            for direction in held:
                slopes = slopes - (slopes @ direction) * direction
            freedoms.append(float(np.linalg.norm(slopes)))
            if freedoms[-1] > CLOSE:
                held.append(slopes / freedoms[-1])
        return freedoms

    def _slopes(self, variant: Variant, items: Sequence[str]) -> Floats:
        """By item and root: the item's relative change for one standard deviation of the root."""
        slopes = np.zeros((len(items), len(self._nudges)))
        references = np.array([variant.values[item] for item in items])
        for column, nudges in enumerate(self._nudges):
            nudged = {name: float(variant.draws[name]) + step for name, step in nudges.items()}
            state = State(self.graph, {**variant.draws, **nudged})
            try:
                slopes[:, column] = np.array([state[item] for item in items]) / references - 1
            except (CodeUnavailableError, ArithmeticError, ValueError):
                continue  # no slope can only make a fit seem likelier
        return np.where(np.isfinite(slopes), slopes / _NUDGE, 0)

    @cached_property
    def _nudges(self) -> list[dict[str, float]]:
        by_root: dict[str, dict[str, float]] = {}
        for name, values in self.draws.items():
            if not self.graph.nodes[name].options:
                by_root.setdefault(self._roots[name], {})[name] = _NUDGE * float(np.nanstd(values))
        return list(by_root.values())

    @cached_property
    def _roots(self) -> dict[str, str]:
        """For each given, the one that fixes it: a section's area goes with its name."""
        codes = {name: np.unique(v, return_inverse=True)[1] for name, v in self.draws.items()}
        levels = {name: int(code.max()) + 1 for name, code in codes.items()}

        def fixes(root: str, name: str) -> bool:
            repeats = len(codes[root]) - levels[root]
            together = len(np.unique(codes[root] * levels[name] + codes[name]))
            return root == name or (repeats >= _FEWEST_REPEATS and together == levels[root])

        finest_first = sorted(codes, key=lambda name: -levels[name])
        return {name: next(root for root in finest_first if fixes(root, name)) for name in codes}
