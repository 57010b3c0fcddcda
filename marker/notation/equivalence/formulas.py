"""Whether two formulas, or two equations, say the same thing."""

import math
from collections.abc import Mapping
from types import MappingProxyType

import numpy as np

from marker.notation.equivalence.agreement import agree, sample_pair, typical_ratio
from marker.notation.equivalence.equations import same_equation
from marker.notation.equivalence.sampling import Ranges, Sampler
from marker.notation.formulas.expr import Expr, names_in

RATIO_TOLERANCE = 0.005
_NO_RANGES: Ranges = MappingProxyType({})


class Trial:
    """Two formulas evaluated once, to ask if they are the same and, if not, how they differ.

    Symbols are positive unless they have a range. `tolerance` is a fraction of the size of the
    terms, allowed only if either side has a decimal or irrational coefficient.
    """

    @np.errstate(all="ignore")
    def __init__(
        self, typed: Expr, reference: Expr, tolerance: float, ranges: Ranges = _NO_RANGES
    ) -> None:
        self.typed, self.reference = typed, reference
        self._pair = sample_pair(typed, reference, ranges, tolerance)
        self._allowed = tolerance if self._pair.sampler.inexact else 0.0

    @np.errstate(all="ignore")
    def same(self, *, equation: bool) -> bool | None:
        """None if it cannot be told. An equation is given as the formula that it sets to zero."""
        if equation:
            return same_equation(self.typed, self.reference, self._pair, self._allowed)
        return agree(self._pair, self._allowed)

    def is_mostly_real(self) -> bool:
        """Whether both have a value that can be trusted at nine points in ten."""
        return bool(np.count_nonzero(self._pair.usable) >= 0.9 * self._pair.sampler.count)

    @np.errstate(all="ignore")
    def typical_ratio(self) -> float | None:
        """What `ratio` would be if there is one. This is the quicker to find."""
        return typical_ratio(self._pair)

    @np.errstate(all="ignore")
    def ratio(self) -> float | None:
        """k, never 0, if `typed` is k times `reference` everywhere, to within half a per cent."""
        ratio = typical_ratio(self._pair)
        if ratio is None or not agree(self._pair.with_reference_times(ratio), RATIO_TOLERANCE):
            return None
        return ratio


def same_formula(
    typed: Expr,
    reference: Expr,
    *,
    tolerance: float,
    ranges: Ranges = _NO_RANGES,
    equation: bool = False,
) -> bool | None:
    return Trial(typed, reference, tolerance, ranges).same(equation=equation)


def constant_ratio(typed: Expr, reference: Expr, *, ranges: Ranges = _NO_RANGES) -> float | None:
    return Trial(typed, reference, RATIO_TOLERANCE, ranges).ratio()


def spot_value(
    expr: Expr, values: Mapping[str, float], ranges: Ranges
) -> tuple[float, float] | None:
    """A formula's value at one point, and the size of its terms.

    None if formulas that agree need not agree there, or if rounding would be magnified there.
    """
    sampler = Sampler(ranges, 1)
    for name in (*names_in(expr), *ranges):
        low, high = ranges.get(name, (0, math.inf))
        if not low < values[name] < high:
            return None
        sampler.columns[name] = np.array([values[name]])
    with np.errstate(all="ignore"):
        sample = sampler.sample(expr)
        value, size = (float(np.ravel(each)[0]) for each in (sample.value, sample.terms))
    return (value, size) if math.isfinite(size) and np.max(sampler.strain) < 10 else None
