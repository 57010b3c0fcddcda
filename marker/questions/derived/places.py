"""Where the greatest moment or shear falls, and where the moment is zero, by analysis."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from marker.questions.derived.bodies import moment_at
from marker.questions.derived.layout import Layout, Member
from marker.solver import Analysis

CLEAR = 1e-6


class Place(NamedTuple):
    """One end of a member; or with no `joint`, within it, where a crossing may be `rising`."""

    member: Member
    joint: str = ""
    rising: bool = False


class Found(NamedTuple):
    place: Place | None
    value: float
    x: float = 0.0  # from the left end of the structure


def _x(result: Analysis, member: Member, along: float) -> float:
    joints = result.structure.joints
    return float(result.structure.point(member[:2], along)[0] - min(x for x, _ in joints.values()))


def greatest(layout: Layout, result: Analysis, kind: str, sign: int) -> Found:
    """The greatest moment of one sign; or with `sign` 0, the greatest shear or moment in size."""
    found = []
    for member in layout.beams:
        curve = (result.moment if kind == "M" else result.shear)(*member[:2])
        for along, value in curve.salient():
            share = along / curve.breaks[-1]
            joint = member.start if share < CLEAR else member.end if share > 1 - CLEAR else ""
            own = moment_at(layout, member, joint).member if joint and kind == "M" else member
            size = sign * value if sign else abs(value)
            found.append(
                Found(Place(own or member, joint, value < 0), size, _x(result, member, along))
            )
    most, scale = max(each.value for each in found), max(abs(each.value) for each in found)
    if most <= CLEAR * scale:
        return Found(None, 0.0)
    return next(each for each in found if each.value >= most - 1e-9 * scale)


def contraflexure(layout: Layout, result: Analysis, members: Sequence[Member]) -> Found:
    """The first place within a member where the moment passes through zero."""
    for member in members:
        curve = result.moment(*member[:2])
        length, shear = curve.breaks[-1], curve.derivative()
        for along in (each for each in curve.zeros() if CLEAR < each / length < 1 - CLEAR):
            if shear.right(along):
                x = _x(result, member, along)
                return Found(Place(member, "", shear.right(along) > 0), x, x)
    return Found(None, 0.0)


def usual_places(
    results: Sequence[Analysis], look: Callable[[Analysis], Found], most: int
) -> list[Place | None]:
    """The place for the original data, and with it the commonest others."""
    places = [look(result).place for result in results]
    common = [
        place for place, count in Counter(places).most_common() if place and count > len(places) / 4
    ]
    first = places[0] or next(iter(common), None)
    return list(dict.fromkeys([first, *common]))[: most if first else 1]
