"""Whether the values of two formulas at the seeded points agree."""

from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from marker.notation.equivalence.sampling import Column, Ranges, Sample, Sampler
from marker.notation.formulas.expr import Call, Expr, walk
from marker.notation.formulas.functions import ROUND_OFF

_POINTS = 160
_MANY_POINTS = 3000  # to land between two switches, or inside a narrow domain
FEWEST_POINTS = 10
_COMPARING = frozenset(("max", "min", "abs", "<", "<=", ">", ">="))
_MOST_STRAIN = 1e8  # beyond this, round-off alone spoils a value
_MOST_STRAIN_IF_ROUNDED = 20
_MOST_PADDING = 1e6  # terms this much larger than the reference's could hide an error in round-off


class Pair(NamedTuple):
    """Two formulas' values, and the sizes of their terms, at the same points."""

    typed: Column
    typed_size: Column
    reference: Column
    reference_size: Column
    usable: Any  # where both have a value that can be trusted
    sampler: Sampler

    def with_reference_times(self, factor: Any) -> "Pair":
        size = self.reference_size * abs(factor)
        usable = self.usable & np.isfinite(size)
        return self._replace(reference=self.reference * factor, reference_size=size, usable=usable)

    def clarity(self) -> Column:
        """1 where no terms cancel on either side, falling to 0 where they all do."""
        strain = self.typed_size / abs(self.typed) + self.reference_size / abs(self.reference)
        return np.where(self.usable & np.isfinite(strain), 2 / strain, 0.0)


def sample_pair(typed: Expr, reference: Expr, ranges: Ranges, tolerance: float) -> Pair:
    """`tolerance` is how far rounding may have moved the place where a bracket switches on."""
    pair = _sample(typed, reference, Sampler(ranges, _POINTS))
    if pair.sampler.switches or np.count_nonzero(pair.usable) < _POINTS // 4:
        # The allowance for a rounded switch could hide a misplaced one, so check them first.
        rounded = pair.sampler.met_rounded_switch and _switch_together(
            typed, reference, Sampler(ranges, _MANY_POINTS), tolerance
        )
        return _sample(typed, reference, Sampler(ranges, _MANY_POINTS, rounded_switches=rounded))
    return pair


def _switch_together(typed: Expr, reference: Expr, sampler: Sampler, tolerance: float) -> bool:
    """Whether each formula switches only where the other does."""

    def together(a: Column, b: Column) -> bool:
        apart = abs(a) + abs(b) > tolerance
        return not (apart & (a * b < 0)).any() or not (apart & (a * b > 0)).any()

    ours, theirs = _margins(typed, sampler), _margins(reference, sampler)
    return all(
        any(together(margin, other) for other in others)
        for margins, others in ((ours, theirs), (theirs, ours))
        for margin in margins
    )


def _margins(expr: Expr, sampler: Sampler) -> list[Column]:
    """For each switch, how far each point is to one side of it, as a fraction of its terms."""
    margins = []
    for node in walk(expr):
        if isinstance(node, Call) and node.function in _COMPARING:
            sides = [sampler.sample(argument) for argument in node.arguments]
            for a, b in combinations([*sides, Sample(0.0)] if len(sides) == 1 else sides, 2):
                margins.append((a.value - b.value) / (a.terms + b.terms))
    return [margin for margin in margins if (margin > 0).any() and (margin < 0).any()]


def _sample(typed: Expr, reference: Expr, sampler: Sampler) -> Pair:
    left, right = sampler.sample(typed), sampler.sample(reference)
    a, a_size, b, b_size = [
        column if column.ndim else np.full(sampler.count, column)
        for column in (left.value, left.terms, right.value, right.terms)
    ]
    usable = np.isfinite(a + b + a_size + b_size)
    if sampler.is_strained:
        usable &= sampler.strain < _MOST_STRAIN
    return Pair(a, a_size, b, b_size, usable, sampler)


def agree(pair: Pair, tolerance: float) -> bool | None:
    usable = pair.usable
    count = np.count_nonzero(usable)
    if count < FEWEST_POINTS:
        return False if _domains_are_apart(pair) else None
    excess = abs(pair.typed - pair.reference) - ROUND_OFF * (pair.typed_size + pair.reference_size)
    if np.count_nonzero(usable & (excess > 0)):
        if not tolerance:
            return False
        usable = usable & (pair.sampler.strain <= _MOST_STRAIN_IF_ROUNDED)
        count = np.count_nonzero(usable)
        # An answer that is low by just the tolerance has terms smaller by as much.
        size = np.minimum(pair.typed_size / max(1 - tolerance, 0.5), pair.reference_size)
        if np.count_nonzero(usable & (excess > tolerance * size)):
            return False
        if count < FEWEST_POINTS:
            return None
    padded = pair.typed_size > _MOST_PADDING * pair.reference_size
    if not np.count_nonzero(padded):
        return True
    padded &= pair.reference_size > 0
    return True if np.count_nonzero(usable & ~padded) >= FEWEST_POINTS else None


def _domains_are_apart(pair: Pair) -> bool:
    """As with sqrt(a - b) and sqrt(b - a): each is real in plenty of places, but never both."""
    typed, reference = np.isfinite(pair.typed), np.isfinite(pair.reference)
    plenty = min(typed.sum(), reference.sum()) > pair.sampler.count // 10
    return bool(plenty and not (typed & reference).any())


def typical_ratio(pair: Pair) -> float | None:
    """The median of typed / reference, over the points at which fewest terms cancel."""
    clarity = pair.clarity()
    clear = clarity > max(clarity.max() / 2, 1 / _MOST_STRAIN)
    ratios = (pair.typed / pair.reference)[clear]
    ratios.sort()
    ratio = float(ratios[len(ratios) // 2]) if len(ratios) else 0.0
    return ratio if ratio and np.isfinite(ratio) else None
