"""Each derived answer as the general solver gives it, which shares no formula with the working."""

from marker.questions.derived import places
from marker.questions.derived.bodies import Unknown
from marker.questions.derived.layout import Layout
from marker.questions.derived.movements import Movement
from marker.questions.derived.phrases import Contraflexure, Greatest, Wanted
from marker.solver import Analysis


def reading(layout: Layout, wanted: Wanted, result: Analysis) -> float:
    if isinstance(wanted, Movement):
        moved = result.displacement(wanted.joint)
        return float(
            moved.x if wanted.way == "right" else -(moved.rotation if wanted.is_turn else moved.y)
        )
    if isinstance(wanted, Greatest):
        found = places.greatest(layout, result, wanted.kind, wanted.sign)
        return found.x if wanted.is_position else found.value
    if isinstance(wanted, Contraflexure):
        return places.contraflexure(layout, result, wanted.members).x
    assert isinstance(wanted, Unknown)
    kind, joint, member = wanted
    if member is None:
        held = result.reaction(joint)
        return float({"H": held.x, "V": held.y, "C": held.moment}[kind])
    curve = {"S": result.shear, "M": result.moment}.get(kind, result.axial)(
        member.start, member.end
    )
    return curve.left(curve.breaks[-1]) if joint == member.end else curve.right(0)
