"""What a `find` phrase asks for."""

import re
from dataclasses import dataclass

from marker.errors import did_you_mean
from marker.questions.derived.bodies import Unknown, moment_at, varies
from marker.questions.derived.layout import HOLDS, Layout, Member, Way
from marker.questions.derived.movements import Movement
from marker.questions.graph.model import AuthorError

EXAMPLES = (
    "vertical reaction at A", "horizontal reaction at A", "fixing moment at A", "force in BC",
    "shear left of B", "shear right of B", "moment at B", "axial force in AB", "shear in AB at B",
    "greatest sagging moment", "greatest hogging moment", "greatest moment", "greatest shear",
    "position of greatest sagging moment", "point of contraflexure", "deflection of C",
    "horizontal deflection of C", "rotation of C", "shear diagram", "moment diagram",
)  # fmt: skip
_J = r"([A-Za-z]\d?)"
_KINDS = {"shear": "S", "moment": "M", "axial": "N", "": "N"}


@dataclass(frozen=True)
class Greatest:
    kind: str
    sign: int
    is_position: bool = False


@dataclass(frozen=True)
class Contraflexure:
    members: tuple[Member, ...]


@dataclass(frozen=True)
class Diagram:
    kind: str


Wanted = Unknown | Movement | Greatest | Contraflexure | Diagram


def read_phrase(layout: Layout, phrase: str) -> Wanted:
    text = re.sub(
        r"\b(?:the|just|bending)\s+|(?<=shear) force|(?<=axial) force",
        "",
        " ".join(phrase.split()),
        flags=re.I,
    )
    text = re.sub(r"\b(?:max(?:imum)?|largest)\b", "greatest", text.rstrip("."), flags=re.I)

    def match(pattern: str) -> tuple[str, ...]:
        found = re.fullmatch(pattern, text, re.IGNORECASE)
        return tuple(each or "" for each in found.groups()) if found else ()

    if found := match(rf"(vertical |horizontal |)(reaction|fixing moment) at {_J}"):
        kind = (
            "C" if found[1].lower() != "reaction" else "H" if found[0][:1].lower() == "h" else "V"
        )
        return _reaction(layout, kind, _joint(layout, found[2]))
    if found := match(rf"(?:force|tension|(axial|shear|moment)) in {_J}-?{_J}(?: at {_J})?"):
        return _in_member(layout, _KINDS[found[0].lower()], *found[1:])
    if found := match(rf"(axial|shear|moment) (?:to )?(left of|right of|above|below|at) {_J}"):
        return _beside(layout, _KINDS[found[0].lower()], found[1].lower(), _joint(layout, found[2]))
    if found := match(
        rf"(vertical |horizontal |)(deflection|displacement|rotation|slope) (?:of|at) {_J}"
    ):
        return _movement(layout, found[0].lower(), found[1].lower(), _joint(layout, found[2]))
    wanted: Wanted | None = None
    if found := match(r"(position of |)greatest (sagging |hogging |)(moment|shear)"):
        sign = {"s": 1, "h": -1, "": 0}[found[1][:1].lower()]
        wanted = Greatest(_KINDS[found[2].lower()], sign, bool(found[0]))
    elif found := match(r"(shear|moment) diagram"):
        wanted = Diagram(_KINDS[found[0].lower()])
    elif found := match(rf"(?:point of )?(contraflexure)(?: in {_J}-?{_J})?"):
        joints = list(layout.joints)
        ends = sorted(joints.index(_joint(layout, each)) for each in found[1:] if each) or [
            0,
            len(joints),
        ]
        wanted = Contraflexure(layout.members[ends[0] : ends[1]])
    if wanted is None:
        hint = did_you_mean(phrase, EXAMPLES) or f" Write it as one of: {'; '.join(EXAMPLES)}."
        raise AuthorError(f"'{phrase}' is not something that can be found.{hint}")
    if not layout.beams:
        raise AuthorError("a truss carries no shear or bending. Ask for 'force in AB'.")
    if layout.kind != "beam" and (
        isinstance(wanted, Contraflexure) or getattr(wanted, "is_position", False)
    ):
        raise AuthorError("a position can be asked only along a level beam.")
    return wanted


def _joint(layout: Layout, name: str) -> str:
    if name.upper() not in layout.joints:
        raise AuthorError(f"there is no joint {name}. The joints are {', '.join(layout.joints)}.")
    return name.upper()


def _reaction(layout: Layout, kind: str, joint: str) -> Unknown:
    if joint not in layout.supports:
        raise AuthorError(f"there is no support at {joint}, only at {', '.join(layout.supports)}.")
    if kind not in HOLDS[layout.supports[joint]]:
        what = {"H": "horizontal reaction", "V": "vertical reaction", "C": "fixing moment"}[kind]
        raise AuthorError(f"the {layout.supports[joint]} at {joint} gives no {what}.")
    return Unknown(kind, joint)


def _in_member(layout: Layout, kind: str, one: str, other: str, at: str) -> Unknown:
    one, other = _joint(layout, one), _joint(layout, other)
    if all(member.other(one) != other for member in layout.meeting[one]):
        raise AuthorError(f"no member joins {one} to {other}.")
    member = layout.between(one, other)
    if member.is_bar:
        if kind != "N":
            raise AuthorError(f"the bar {member.name} carries only a force along it.")
        return Unknown("T", "", member)
    if at.upper() not in ((one, other) if varies(layout, kind, member) else ("", one, other)):
        raise AuthorError(
            f"it varies along {member.name}. Say where, as 'in {member.name} at {one}'."
        )
    joint = at.upper() or one
    return moment_at(layout, member, joint) if kind == "M" else Unknown(kind, joint, member)


def _beside(layout: Layout, kind: str, side: str, joint: str) -> Unknown:
    def lies(member: Member) -> str:
        if layout.joints[member.start][0] == layout.joints[member.end][0]:
            return "upright"
        return "left of" if member.end == joint else "right of"

    meeting = layout.beams_at(joint)
    side = "upright" if side in ("above", "below") else side
    members = sorted((m for m in meeting if side in ("at", lies(m))), key=lies)
    found = [
        moment_at(layout, m, joint) if kind == "M" else Unknown(kind, joint, m) for m in members
    ]
    if not found:
        raise AuthorError(
            f"no member that bends lies {side.replace('upright', 'there at')} {joint}."
        )
    is_bare = (
        layout.kind == "beam"
        and joint not in layout.supports
        and all(load.path != (joint,) or load.is_couple != (kind == "M") for load in layout.loads)
    )
    is_corner = (
        kind == "M"
        and len(meeting) == 2
        and layout.supports.get(joint) != "fixed"
        and all(load.path != (joint,) or not load.is_couple for load in layout.loads)
    )
    if len(set(found)) > 1 and not (
        is_bare or is_corner or (kind == "M" and joint in layout.hinges)
    ):
        mend = (
            f"'left of {joint}' or 'right of {joint}'"
            if layout.kind == "beam"
            else f"'in {members[0].name} at {joint}'"
        )
        raise AuthorError(f"it differs on each side of {joint}. Say which, as {mend}.")
    return found[0]


def _movement(layout: Layout, direction: str, what: str, joint: str) -> Movement:
    way: Way = (
        "clockwise"
        if what in ("rotation", "slope")
        else "right"
        if direction[:1] == "h"
        else "down"
    )
    if way == "clockwise" and (joint in layout.hinges or not layout.beams_at(joint)):
        raise AuthorError(f"{joint} is a pin, where each member turns by a different angle.")
    return Movement(joint, way)
