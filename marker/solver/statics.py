"""Hand steps of equilibrium: moments about a support, and sections through a truss.

Loads are downwards, reactions are upwards and tension is positive.
"""

from marker.solver.areas import hypotenuse
from marker.solver.scalar import Scalar, require_positive


def reaction(span: Scalar, *loads: tuple[Scalar, Scalar]) -> Scalar:
    """At one of two level supports, from each load and its distance from the other support."""
    require_positive(span=span)
    return sum(load * arm for load, arm in loads) / span


def resultant(x: Scalar, y: Scalar) -> Scalar:
    """Of two forces, or two lengths, at right angles."""
    return hypotenuse(x, y)


def chord_force(M: Scalar, depth: Scalar) -> Scalar:
    """In a level chord, from the moment about the joint where the other cut bars meet.

    Under a sagging moment this is the tension in a bottom chord, or the compression in a top one.
    """
    require_positive(depth=depth)
    return M / depth


def diagonal_force(S: Scalar, length: Scalar, depth: Scalar) -> Scalar:
    """In the diagonal between level chords, which carries all of its panel's shear `S`.

    It is a tension if the diagonal falls away from the side on which the net force is upwards.
    """
    require_positive(length=length, depth=depth)
    return S * length / depth
