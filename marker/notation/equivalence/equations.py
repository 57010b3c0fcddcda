"""Whether two equations, each given as the formula that it sets to zero, are the same.

They are if one is the other times a constant, powers of the symbols and powers of denominators.
The logarithm of their ratio is linear in those powers, so least squares finds them.
"""

from collections.abc import Iterator

import numpy as np

from marker.notation.equivalence.agreement import FEWEST_POINTS, Pair, agree, typical_ratio
from marker.notation.equivalence.sampling import Column
from marker.notation.formulas.expr import Call, Expr, walk
from marker.notation.formulas.functions import ROUND_OFF, compile_formula

_LEAST_CLARITY = 1e-3
_INDEPENDENT = 1e-6
_MOST_MULTIPLIERS = 40
_ROOTS_TRIED = 4


def same_equation(typed: Expr, reference: Expr, pair: Pair, tolerance: float) -> bool | None:
    if np.count_nonzero(pair.usable) < FEWEST_POINTS:
        return None
    if _vanishes(pair.reference[pair.usable], pair.reference_size[pair.usable]):
        return None  # nothing follows from 0 = 0
    if _vanishes(pair.typed[pair.usable], pair.typed_size[pair.usable]):
        return False
    verdict = _proportional(pair, tolerance)
    if not verdict:
        multiplier = _multiplier(typed, reference, pair)
        if multiplier is not None:
            verdict = _proportional(pair.with_reference_times(multiplier), tolerance)
    if verdict is False and _share_roots(typed, reference, pair):
        return None  # as when the student has gone on to solve it
    return verdict


def _vanishes(values: Column, sizes: Column) -> bool:
    return bool((abs(values) <= ROUND_OFF * sizes).all())


def _proportional(pair: Pair, tolerance: float) -> bool | None:
    ratio = typical_ratio(pair)
    return None if ratio is None else agree(pair.with_reference_times(ratio), tolerance)


def _multiplier(typed: Expr, reference: Expr, pair: Pair) -> Column | None:
    """The product of powers of symbols and denominators that best takes one side to the other."""
    sampler = pair.sampler
    divisors = [*_denominators(reference), *_denominators(typed)][:_MOST_MULTIPLIERS]
    candidates = [*sampler.columns.values(), *(sampler.sample(d).value for d in divisors)]
    candidates = [candidate for candidate in candidates if candidate.ndim]
    logs = np.log(abs(np.array([np.full(sampler.count, np.e), *candidates])))
    clarity = pair.clarity()
    clear = (clarity > _LEAST_CLARITY) & np.isfinite(logs).all(axis=0)
    if np.count_nonzero(clear) < len(logs) + FEWEST_POINTS:
        return None
    weights = clarity[clear]
    typed_log, reference_log = (
        np.log(abs(v[clear])) * weights for v in (pair.typed, pair.reference)
    )
    rows = logs[:, clear] * weights
    # The reference goes before the denominators, so that none of them can stand in for it:
    # otherwise 1/f = 0 would pass for f = 0.
    symbols = 1 + len(sampler.columns)
    kept = _independent(np.vstack([rows[:symbols], reference_log, rows[symbols:]]))
    if symbols not in kept:
        return None
    kept = [index - (index > symbols) for index in kept if index != symbols]
    fitted = np.linalg.lstsq(rows[kept].T, typed_log - reference_log, rcond=None)[0]
    multiplier = np.ones(sampler.count)
    for index, power in zip(kept[1:], np.round(fitted[1:] * 2) / 2, strict=True):
        multiplier = multiplier * candidates[index - 1] ** power
    return multiplier


def _independent(rows: Column) -> list[int]:
    """The indices of the rows that are not combinations of those before them."""
    kept = []
    lengths = np.linalg.norm(rows, axis=1)
    for index in range(len(rows)):
        row = rows[index]
        length = np.sqrt(row @ row)
        if length > _INDEPENDENT * lengths[index]:
            kept.append(index)
            rows = rows - np.outer(rows @ row, row / length**2)
    return kept


def _denominators(expr: Expr) -> Iterator[Expr]:
    for node in walk(expr):
        match node:
            case Call("/", (_, bottom)):
                yield from _factors(bottom)
            case Call("^", (base, Call("neg", _))):
                yield from _factors(base)
            case Call("^", (base, power)) if getattr(power, "value", 0) < 0:
                yield from _factors(base)
            case Call("tan", angle):
                yield Call("cos", angle)
            case Call("tanh", angle):
                yield Call("cosh", angle)


def _factors(expr: Expr) -> Iterator[Expr]:
    match expr:
        case Call("*" | "/" | "neg", parts):
            for part in parts:
                yield from _factors(part)
        case Call("^", (base, _)):
            yield from _factors(base)
        case Call("tan", angle):
            yield Call("sin", angle)
        case Call():
            yield expr


def _share_roots(typed: Expr, reference: Expr, pair: Pair) -> bool:
    """Whether the reference changes sign at each of several roots of the typed equation."""
    above, below = (np.flatnonzero(pair.usable & side) for side in (pair.typed > 0, pair.typed < 0))
    if not len(above) or not len(below):
        return False
    typed_at, reference_at = compile_formula(typed), compile_formula(reference)
    columns = pair.sampler.columns
    remoteness = abs(np.log(abs(np.array([*columns.values()])))).sum(axis=0)
    nearest = [side[np.argsort(remoteness[side])[:_ROOTS_TRIED]] for side in (above, below)]
    for first, last in zip(*nearest, strict=False):
        start = {name: float(column[first]) for name, column in columns.items()}
        end = {name: float(column[last]) for name, column in columns.items()}
        for _ in range(24):
            middle = {name: (start[name] + end[name]) / 2 for name in columns}
            start, end = (middle, end) if typed_at(middle) > 0 else (start, middle)
        is_pole = typed_at(start) > 1e3 * pair.typed[first]
        if is_pole or not reference_at(start) * reference_at(end) <= 0:
            return False
    return True
