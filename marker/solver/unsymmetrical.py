"""Hand steps for elastic bending about axes that are not principal.

x is to the right, y is up and angles are anticlockwise. `I_xy` is the integral of x y over the
area. Loads act through the shear centre.
"""

from marker.solver.scalar import Scalar, atan2, cos, require_below, require_positive, sin
from marker.solver.stress import mohr_centre, mohr_radius


def flanged_second_moment(b: Scalar, d: Scalar, t: Scalar) -> Scalar:
    """I_xx of a thin Z, channel or I of one thickness, with mid-line flanges `b` and web `d`."""
    require_positive(b=b, d=d, t=t)
    return t * d**3 / 12 + 2 * b * t * (d / 2) ** 2


def z_second_moment(b: Scalar, t: Scalar) -> Scalar:
    """I_yy of a thin Z, about its web."""
    require_positive(b=b, t=t)
    return 2 * t * b**3 / 3


def z_product(b: Scalar, d: Scalar, t: Scalar) -> Scalar:
    """I_xy of a thin Z whose top flange points to the left."""
    require_positive(b=b, d=d, t=t)
    return -(t * b**2 * d / 2)


def major_second_moment(I_xx: Scalar, I_yy: Scalar, I_xy: Scalar) -> Scalar:
    _require_real_section(I_xx, I_yy, I_xy)
    return mohr_centre(I_xx, I_yy) + mohr_radius(I_xx, I_yy, I_xy)


def minor_second_moment(I_xx: Scalar, I_yy: Scalar, I_xy: Scalar) -> Scalar:
    _require_real_section(I_xx, I_yy, I_xy)
    return mohr_centre(I_xx, I_yy) - mohr_radius(I_xx, I_yy, I_xy)


def major_angle(I_xx: Scalar, I_yy: Scalar, I_xy: Scalar) -> Scalar:
    """The direction of the major axis, from x."""
    _require_real_section(I_xx, I_yy, I_xy)
    return atan2(-2 * I_xy, I_xx - I_yy) / 2


def major_axis_load(P: Scalar, phi: Scalar) -> Scalar:
    """The part of a downward load that bends the beam about its major axis, at `phi` to x.

    It acts `phi` anticlockwise from straight down.
    """
    return P * cos(phi)


def minor_axis_load(P: Scalar, phi: Scalar) -> Scalar:
    """The rest of that load. It acts `phi` anticlockwise from the direction of -x."""
    return P * sin(phi)


def deflection_angle(major: Scalar, minor: Scalar, phi: Scalar) -> Scalar:
    """The direction of movement, anticlockwise from -x, from the deflections under those parts."""
    return phi + atan2(major, minor)


def stress(x: Scalar, y: Scalar, Mx: Scalar, I_xx: Scalar, I_yy: Scalar, I_xy: Scalar) -> Scalar:
    """The tension at (x, y) from the centroid under a sagging moment about x alone."""
    _require_real_section(I_xx, I_yy, I_xy)
    return Mx * (I_xy * x - I_yy * y) / (I_xx * I_yy - I_xy**2)


def _require_real_section(I_xx: Scalar, I_yy: Scalar, I_xy: Scalar) -> None:
    require_positive(I_xx=I_xx, I_yy=I_yy)
    require_below(I_xy**2, I_xx * I_yy, "no section has I_xy squared as great as I_xx I_yy")
