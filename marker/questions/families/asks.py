"""What a family may ask of a sketched beam or frame, and whether a peak can fairly be asked."""

import numpy as np

from marker.questions.families.sketches import Ask, Sketch
from marker.solver import Analysis

SHEAR_DIAGRAM, MOMENT_DIAGRAM = Ask("sfd", "shear diagram"), Ask("bmd", "moment diagram")
SAGGING, HOGGING = Ask("m_sag", "greatest sagging moment"), Ask("m_hog", "greatest hogging moment")
SAGGING_PLACE = Ask("x_sag", "position of greatest sagging moment")
CONTRAFLEXURE = Ask("x_zero", "point of contraflexure")
_NOISE = 1e-6


def vertical(joint: str) -> Ask:
    phrase = f"vertical reaction at {joint}"
    return Ask(f"v_{joint.lower()}", phrase, "force", lambda r: r.reaction(joint).y)


def horizontal(joint: str) -> Ask:
    phrase = f"horizontal reaction at {joint}"
    return Ask(f"h_{joint.lower()}", phrase, "force", lambda r: r.reaction(joint).x)


def fixing(joint: str) -> Ask:
    phrase = f"fixing moment at {joint}"
    return Ask(f"c_{joint.lower()}", phrase, "moment", lambda r: r.reaction(joint).moment)


def reactions(sketch: Sketch) -> list[Ask]:
    """A level beam's, in an order in which they can be found: a hung span comes first."""
    joints, held = list(sketch.joints), sketch.supports

    def is_hung(joint: str) -> bool:
        beyond = [[j for j in held if (j > h) == (joint > h)] for h in sketch.hinges]
        return held[joint] != "fixed" and [joint] in beyond

    order = sorted(held, key=lambda j: (not is_hung(j), held[j] != "roller", joints.index(j)))
    return [*map(vertical, order), *(fixing(j) for j in held if held[j] == "fixed")]


def _at_end(result: Analysis, effect: str, member: str, joint: str) -> float:
    curve = getattr(result, effect)(*member)
    return float(curve(0 if joint == member[0] else curve.breaks[-1]))


def moment(sketch: Sketch, joint: str) -> Ask:
    member = next(member for member in sketch.members if joint in member)
    id, phrase = f"m_{joint.lower()}", f"moment at {joint}"
    return Ask(id, phrase, "moment", lambda r: _at_end(r, "moment", member, joint))


def inside(effect: str, member: str, joint: str) -> Ask:
    """The axial force, shear or moment at one end of a member."""
    letter, other = {"axial": "n", "shear": "s", "moment": "m"}[effect], member.replace(joint, "")
    id, phrase = f"{letter}_{joint}{other}".lower(), f"{effect} in {member} at {joint}"
    kind = "moment" if effect == "moment" else "force"
    return Ask(id, phrase, kind, lambda r: _at_end(r, effect, member, joint))


def deflection(joint: str) -> Ask:
    phrase = f"deflection of {joint}"
    return Ask(f"d_{joint.lower()}", phrase, "deflection", lambda r: r.displacement(joint).y)


def rotation(joint: str) -> Ask:
    id, phrase = f"theta_{joint.lower()}", f"rotation of {joint}"
    return Ask(id, phrase, "rotation", lambda r: r.displacement(joint).rotation)


def sags_most_between_joints(sketch: Sketch) -> bool:
    """Whether the greatest sagging moment is always well within one and the same member."""
    moments = sketch.moments
    peaks = moments.max(2)
    member = int((peaks[0] > peaks[0].max() - _NOISE).argmax())
    rivals = np.delete(peaks, member, 1).max(1, initial=0)
    ends = moments[:, member, [0, -1]].max(1)
    is_highest = peaks[:, member] > np.maximum(rivals, ends) + _NOISE
    return bool((is_highest & (peaks[:, member] > 0.2137 * np.abs(moments).max((1, 2)))).all())


def moves_with_the_loads(sketch: Sketch, effect: str) -> bool:
    """Whether the place where the shear is zero at the sagging peak, or where the moment is first
    zero, differs so much between students that one cannot use another's.
    """
    places = [x for x, _ in sketch.joints.values()]
    found = []
    for curve, moments in zip(sketch.curves(effect), sketch.moments, strict=True):
        crosses = (curve.max(1) > _NOISE) & (curve.min(1) < -_NOISE)
        peaks = moments.max(1) > moments.max() - _NOISE
        member = int((peaks if effect == "shear" else crosses).argmax())
        values, xs = curve[member], np.linspace(places[member], places[member + 1], curve.shape[1])
        signs = np.sign(values) * (np.abs(values) > _NOISE)
        after = int((signs == -signs[signs != 0][0]).argmax())
        share = values[after - 1] / (values[after - 1] - values[after])
        found.append(xs[after - 1] + share * (xs[after] - xs[after - 1]))
    return bool(max(found) > 1.0513 * min(found))


def has_contraflexure(sketch: Sketch) -> bool:
    """Whether the moment first changes sign within the same member, whatever the loads."""
    moments = sketch.moments
    crosses = (moments.max(2) > _NOISE) & (moments.min(2) < -_NOISE)
    return bool(crosses.any(1).all()) and len(set(crosses.argmax(1))) == 1
