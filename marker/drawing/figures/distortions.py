"""The ways in which students commonly mis-sketch a diagram, for wrong options."""

from collections.abc import Callable
from itertools import pairwise

from marker.solver.piecewise import Piecewise, Polynomial, evaluate


def wrong_side(curve: Piecewise) -> Piecewise:
    """Every sign reversed."""
    return curve.scaled(-1)


def straightened(curve: Piecewise) -> Piecewise:
    """The right salient values, joined by straight lines."""
    return _reshaped(curve, lambda piece, slope: (piece[0], slope))


def curvature_reversed(curve: Piecewise) -> Piecewise:
    """The right salient values, joined by curves that bulge the wrong way."""
    return _reshaped(
        curve, lambda piece, slope: (piece[0], 2 * slope - piece[1], *(-c for c in piece[2:]))
    )


def bowed(curve: Piecewise) -> Piecewise:
    """Each sloping straight run made a curve, which is level at its larger end."""

    def bent(piece: Polynomial, length: float) -> Polynomial:
        first, slope = (*piece, 0.0)[:2]
        if any(piece[2:]):
            return piece
        is_growing = abs(first + slope * length) > abs(first)
        return (first, 2 * slope, -slope / length) if is_growing else (first, 0.0, slope / length)

    lengths = (end - start for start, end in pairwise(curve.breaks))
    return Piecewise(curve.breaks, tuple(map(bent, curve.pieces, lengths)))


def levelled(curve: Piecewise) -> Piecewise:
    """Each sloping run made a step at its middle, as if its load all acted there."""
    breaks, pieces = [curve.breaks[0]], list[Polynomial]()
    for (start, end), piece in zip(pairwise(curve.breaks), curve.pieces, strict=True):
        is_sloping = any(piece[1:])
        breaks += [(start + end) / 2] * is_sloping + [end]
        pieces += [piece[:1], *[(evaluate(piece, end - start),)] * is_sloping]
    return Piecewise(tuple(breaks), tuple(pieces))


def ramped(curve: Piecewise) -> Piecewise:
    """Each level run made to slope to the value that follows it, and the last to zero."""
    following = [*(piece[0] for piece in curve.pieces[1:]), 0.0]
    pieces = (
        piece if any(piece[1:]) else (piece[0], (after - piece[0]) / (end - start))
        for (start, end), piece, after in zip(
            pairwise(curve.breaks), curve.pieces, following, strict=True
        )
    )
    return Piecewise(curve.breaks, tuple(pieces))


def step_left_out(curve: Piecewise, at: float | None = None) -> Piecewise:
    """Leave out the step nearest to `at`, or else the largest. The rest of the curve shifts."""
    steps = {i: curve.right(x) - curve.left(x) for i, x in enumerate(curve.breaks)}
    real = [i for i, step in steps.items() if abs(step) > 1e-9 * abs(curve.peak().value)]
    if not real:
        return curve
    first = min(real, key=lambda i: -abs(steps[i]) if at is None else abs(curve.breaks[i] - at))
    beyond = ((piece[0] - steps[first], *piece[1:]) for piece in curve.pieces[first:])
    return Piecewise(curve.breaks, (*curve.pieces[:first], *beyond))


def _reshaped(curve: Piecewise, change: Callable[[Polynomial, float], Polynomial]) -> Piecewise:
    """Change each run between salient points, given its polynomial and the slope of its chord."""
    breaks = sorted({*curve.breaks, *(point.x for point in curve.turning_points())})
    pieces = []
    for start, end in pairwise(breaks):
        piece = (*curve.between(start, end).pieces[0], 0.0)
        pieces.append(change(piece, (evaluate(piece, end - start) - piece[0]) / (end - start)))
    return Piecewise(tuple(breaks), tuple(pieces))
