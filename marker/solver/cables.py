"""Shallow, inextensible cables between level supports, with weight `w` uniform in plan.

Tension is positive, and `dip` is measured down from the supports.
"""

from marker.solver.areas import hypotenuse
from marker.solver.scalar import Scalar, require_positive, sin


def horizontal_tension(w: Scalar, L: Scalar, dip: Scalar) -> Scalar:
    require_positive(w=w, L=L, dip=dip)
    return w * L**2 / (8 * dip)


def vertical_reaction(w: Scalar, L: Scalar) -> Scalar:
    """From one span, on each of its supports."""
    require_positive(w=w, L=L)
    return w * L / 2


def greatest_tension(H: Scalar, V: Scalar) -> Scalar:
    """At a support."""
    return hypotenuse(H, V)


def sag_at(dip: Scalar, x: Scalar, L: Scalar) -> Scalar:
    """The depth of the parabola at `x` from a support."""
    require_positive(dip=dip, L=L)
    return 4 * dip * x * (L - x) / L**2


def length(L: Scalar, dip: Scalar) -> Scalar:
    """Along the cable, to second order in dip over span."""
    require_positive(L=L, dip=dip)
    return L + 8 * dip**2 / (3 * L)


def corner_force(H: Scalar, turn: Scalar) -> Scalar:
    """The level pull, into the bend, where two like spans turn through `turn` radians in plan."""
    return 2 * H * sin(turn / 2)
