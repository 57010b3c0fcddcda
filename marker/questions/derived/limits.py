"""What the hand methods cannot do, or cannot ask fairly, and the words in which it is refused."""

import re
from itertools import pairwise

from marker.errors import did_you_mean
from marker.questions.derived import distribution
from marker.questions.derived.bodies import Unknown
from marker.questions.derived.layout import Layout
from marker.questions.derived.movements import Movement
from marker.questions.derived.phrases import Contraflexure, Greatest, Wanted
from marker.questions.derived.places import Found, contraflexure, greatest
from marker.questions.graph.model import AuthorError
from marker.solver import Analysis, Beam
from marker.solver.determinacy import Balance
from marker.wording import listed

FOR_REDUNDANTS = ("compatibility", "moment distribution")
METHODS = ("joints", "sections", "unit load", "macaulay", *FOR_REDUNDANTS)
_NOISE = 1e-7


def read_method(text: str, layout: Layout, wanted: Wanted, degree: int, used: str) -> str:
    """The sheet asks for the method, so the solution must use it. `used` found the redundants."""
    method = re.sub(r"^(?:the )?method of |'s method$", "", text.lower().strip())
    method = {"virtual work": "unit load"}.get(method, method)
    if method not in ("", *METHODS):
        hint = did_you_mean(text, METHODS) or f" Use one of: {', '.join(METHODS)}."
        raise AuthorError(f"'{text}' is not a method.{hint}")
    if why := _unsuited(method, layout, wanted, degree, used):
        raise AuthorError(f"the method '{text}' {why}. Leave it out.")
    return method


def _unsuited(method: str, layout: Layout, wanted: Wanted, degree: int, used: str) -> str:
    is_movement = isinstance(wanted, Movement)
    if method in ("joints", "sections") and not (isinstance(wanted, Unknown) and layout.bars):
        return "is for the forces in a structure with bars"
    if method == "macaulay" and not (isinstance(wanted, Movement) and wanted.way != "right"):
        return "is for a beam's deflection or rotation"
    if method == "unit load" and not (is_movement or degree):
        return "is for a deflection, a rotation or a redundant"
    if method in FOR_REDUNDANTS and not degree:
        return f"is for redundants, and this {layout.kind} is determinate"
    if method == "moment distribution" and not distribution.suits(layout):
        return "is for a level beam with uniform spans and no hinge"
    if used and (way := for_redundants(method, wanted)) and way != used:
        return f"comes too late, as an earlier item found the redundants by {used}"
    return ""


def for_redundants(method: str, wanted: object) -> str:
    """The way to the redundants that an item's method asks for, if any."""
    if method == "unit load" and not isinstance(wanted, Movement):
        return "compatibility"
    return method if method in FOR_REDUNDANTS else ""


def require_bending(balance: Balance) -> None:
    """A redundant that only stretches members cannot be found, since their length is fixed."""
    parts = abs(balance.rigid_self_stress()).max(axis=1, initial=0) > _NOISE
    owners = (u.owner for u, part in zip(balance.equations.unknowns, parts, strict=True) if part)
    if names := [each.start + each.end for each in owners if isinstance(each, Beam)]:
        raise AuthorError(
            f"the supports share a force along {listed(names)}, and only axial strain could "
            "divide it. Make one of them a roller."
        )


def one_point(layout: Layout, result: Analysis, wanted: Greatest | Contraflexure) -> Found:
    """A position that is asked. It has no `place` if another point is as good an answer."""
    moments = [result.moment(*member[:2]) for member in layout.beams]
    if isinstance(wanted, Contraflexure):
        found = contraflexure(layout, result, wanted.members)
        noise = _NOISE * max(abs(each.peak().value) for each in moments)
        rivals = []
        for one, other in pairwise(wanted.members):
            left, right = result.moment(*one[:2]), result.moment(*other[:2])
            length = left.breaks[-1]
            is_zero = max(abs(left.left(length)), abs(right.right(0))) < noise
            crosses = left.left(0.999 * length) * right.right(0.001 * right.breaks[-1]) < 0
            if is_zero and crosses and one.end not in layout.hinges:
                rivals.append(_distance(result, one.end))
        return Found(None, 0) if any(x < found.x for x in rivals) else found
    found = greatest(layout, result, wanted.kind, wanted.sign)
    curves = moments if wanted.kind == "M" else [result.shear(*m[:2]) for m in layout.beams]
    places = [
        _distance(result, member.start) + along
        for member, curve in zip(layout.beams, curves, strict=True)
        for along, value in curve.salient()
        if (wanted.sign * value if wanted.sign else abs(value)) >= found.value * (1 - _NOISE)
    ]
    is_alone = all(abs(x - found.x) <= 1e-5 * (1 + found.x) for x in places)
    return found if is_alone else Found(None, 0)


def no_point(wanted: Greatest | Contraflexure) -> AuthorError:
    if isinstance(wanted, Contraflexure):
        return AuthorError(
            "the moment does not first pass through zero between two joints. Change the loads, "
            "or name a stretch, as 'point of contraflexure in BC'."
        )
    return AuthorError(
        "under these loads it is greatest at no single point. Ask for its value, or change them."
    )


def _distance(result: Analysis, joint: str) -> float:
    joints = result.structure.joints
    return float(joints[joint][0] - min(x for x, _ in joints.values()))
