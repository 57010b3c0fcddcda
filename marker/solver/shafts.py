"""Hand steps for elastic torsion of solid and hollow circular shafts.

`thin_walled` has the twist of a length, and sections of other shapes.
"""

from marker.solver.scalar import Scalar, pi_like, require_below, require_positive


def polar_moment(D: Scalar, bore: Scalar | None = None) -> Scalar:
    """J, from the outside diameter and the inside one."""
    require_positive(D=D)
    if bore is None:
        return pi_like(D) * D**4 / 32
    require_below(bore, D, "the bore must be less than the outside diameter")
    return pi_like(D, bore) * (D**4 - bore**4) / 32


def surface_stress(T: Scalar, D: Scalar, J: Scalar) -> Scalar:
    """The shear stress at the outside, where it is greatest."""
    require_positive(D=D, J=J)
    return T * (D / 2) / J


def torque_at_stress(tau: Scalar, D: Scalar, J: Scalar) -> Scalar:
    require_positive(D=D, J=J)
    return tau * J / (D / 2)
