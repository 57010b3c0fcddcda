"""What each load on a span adds to a fixed-end moment, with the data book's rule for it."""

from collections.abc import Iterator

from marker.notation.formulas.chains import Signed
from marker.notation.formulas.expr import Expr, Number
from marker.questions.derived.geometry import Factor, Geometry, total
from marker.questions.derived.layout import AXES, ZERO, Load
from marker.questions.derived.statics import Case
from marker.questions.derived.writer import LENGTH

End = tuple[str, str]  # of a span: the support that it is at, and the other
Ruled = tuple[str, Signed]
_UNIFORM, _CENTRAL = "$wL^2/12$ for a uniform load", "$PL/8$ for a central load"
SYMMETRICAL = {_UNIFORM, _CENTRAL}
_OFF_CENTRE = "$Pab^2/L^2$ for a load at $a$ from this end and $b$ from the other"
_TRIANGLE = "$wL^2/20$ at the heavy end of a triangle and $wL^2/30$ at its light end"
_NEAR = "$wc^2(6L^2 - 8Lc + 3c^2)/(12L^2)$ for a uniform load over the $c$ next to this end"
_FAR = "$wc^3(4L - 3c)/(12L^2)$ for a uniform load over the $c$ next to the other end"
_WITHIN = (
    "$wc[ab^2 + c^2(a - 2b)/12]/L^2$ for a uniform load of length $c$, centred at $a$ from this "
    "end and $b$ from the other"
)
_GROWING = (
    "$vc^2[20b(b - 2a) + 3c^2]/(240L^2)$ more for a load that grows by $v$ away from this end, "
    "where $w$ is its mean"
)


def fixed_terms(case: Case, end: End) -> Iterator[Ruled]:
    """Clockwise on the span."""
    geometry = case.equilibrium.geometry
    joints = list(geometry.layout.joints)
    near, far = map(joints.index, end)
    sense = 1 if near < far else -1
    path = joints[min(near, far) : max(near, far) + 1][::sense]
    for load in geometry.layout.loads:
        on = [joint for joint in path if joint in load.path]
        sign = sense * AXES.get(load.way, (0, 0))[1]
        if len(load.path) == 1 and on and on[0] not in end and (sign or load.is_couple):
            yield _from_point(geometry, end, load, sign)
        elif len(on) > 1 and sign:
            yield from _from_spread(case, end, load, (on[0], on[-1]), sign)


def _from_point(geometry: Geometry, end: End, load: Load, sign: int) -> Ruled:
    L, (a, b) = geometry.distance(*end), (geometry.distance(j, load.path[0]) for j in end)
    if load.is_couple:
        sign = 1 if load.way == "clockwise" else -1
        return "$Cb(2a - b)/L^2$ for a couple", (sign, load.size * b * (2 * a - b) / L**2)
    if a == b:
        return _CENTRAL, (sign, load.size * L / 8)
    return _OFF_CENTRE, (sign, load.size * a * b**2 / L**2)


def _from_spread(case: Case, end: End, load: Load, on: End, sign: int) -> Iterator[Ruled]:
    def apart(latex: str, length: Expr) -> Expr:
        """As a step of its own, so that sums of lengths are printed and not worked out."""
        return length if on == end else case.writer.hidden(latex, length, LENGTH, f"{latex}_span")

    geometry = case.equilibrium.geometry
    L, c = apart("L", geometry.distance(*end)), apart("c", geometry.distance(*on))
    w1, w2 = (geometry.intensity(load, joint) for joint in on)
    if on == end and w1 == w2:
        yield _UNIFORM, (sign, w1 * L**2 / 12)
    elif on == end:
        for w, over in ((w1, 20), (w2, 30)):
            yield _TRIANGLE, Factor(sign, (L**2,), (Number(over),)).of(w)
    elif w1 == w2 and on[0] == end[0]:
        yield _NEAR, (sign, w1 * c**2 * (6 * L**2 - 8 * L * c + 3 * c**2) / (12 * L**2))
    elif w1 == w2 and on[1] == end[1]:
        yield _FAR, (sign, w1 * c**3 * (4 * L - 3 * c) / (12 * L**2))
    else:
        a = apart("a", _to_middle(geometry, end[0], on[0], c))
        b = apart("b", _to_middle(geometry, end[1], on[1], c))
        mean = w1 if w1 == w2 else total([(1, w1), (1, w2)]) / 2
        yield _WITHIN, (sign, mean * c * (a * b**2 + c**2 * (a - 2 * b) / 12) / L**2)
        if w1 != w2:
            growth = total([(1, w2), (-1, w1)])
            yield _GROWING, (sign, growth * c**2 * (20 * b * (b - 2 * a) + 3 * c**2) / (240 * L**2))


def _to_middle(geometry: Geometry, support: str, edge: str, length: Expr) -> Expr:
    gap = ZERO if support == edge else geometry.distance(support, edge)
    return total([(1, gap), (1, length / 2)])
