"""The free bodies that can be cut from a structure, and the unknown forces that act on each."""

import random
from collections.abc import Iterator
from functools import reduce
from itertools import combinations
from operator import xor
from typing import Literal, NamedTuple

from marker.questions.derived.layout import HOLDS, Layout, Member


class Unknown(NamedTuple):
    """A reaction (H, V or the couple C), a bar's tension T, or N, S or M at a member's end."""

    kind: str
    joint: str = ""
    member: Member | None = None


class Body(NamedTuple):
    """A member that is in it, but whose joint is not, is cut just short of that joint."""

    kind: Literal["whole", "joint", "section", "part", "member"]
    joints: frozenset[str]
    beams: frozenset[Member]


def reactions(layout: Layout) -> list[Unknown]:
    """A level beam's length is not strained by bending, so one support takes all its thrust."""
    found = [Unknown(kind, j) for j, hold in layout.supports.items() for kind in HOLDS[hold]]
    spare = [each for each in found if each.kind == "H"][1:] if layout.kind == "beam" else []
    return [each for each in found if each not in spare]


def moment_at(layout: Layout, member: Member, joint: str) -> Unknown:
    """Where a member simply runs on through a joint, both sides share one moment."""
    meeting = layout.beams_at(joint)
    is_turned = layout.supports.get(joint) == "fixed" or any(
        load.is_couple and load.path == (joint,) for load in layout.loads
    )
    arriving = [each for each in meeting if each.end == joint]
    runs_on = len(meeting) == 2 and len(arriving) == 1 and not is_turned
    return Unknown("M", joint, arriving[0] if runs_on else member)


def varies(layout: Layout, kind: str, member: Member) -> bool:
    """Whether N, S or M may change along a member."""
    (x0, y0), (x1, y1) = (layout.joints[joint] for joint in member[:2])
    across = ("up", "down") if y0 == y1 else ("left", "right") if x0 == x1 else ()
    spread = layout.spread_on(member)
    return kind == "M" or any(kind == "S" or load.way not in across for load in spread)


def cuts(layout: Layout, body: Body) -> Iterator[tuple[Member, str, bool]]:
    """Each cut member, the joint at the cut, and whether the body is on the member's start side."""
    for member in layout.members:
        if member.is_bar:
            if (member.start in body.joints) != (member.end in body.joints):
                holds_start = member.start in body.joints
                yield member, member.start if holds_start else member.end, holds_start
            continue
        for joint in (member.start, member.end):
            if (joint in body.joints) != (member in body.beams):
                yield member, joint, (joint == member.start) == (joint in body.joints)


def free_bodies(layout: Layout) -> list[Body]:
    found = [Body("whole", frozenset(layout.joints), frozenset(layout.beams))]
    found += [Body("joint", frozenset([joint]), frozenset()) for joint in layout.joints]
    for member in layout.beams:
        found.append(Body("member", frozenset(), frozenset([member])))
        for joint in (member.start, member.end):
            joints, beams = side_of(layout, member, joint)
            found += [Body("part", joints, beams), Body("part", joints, beams | {member})]
    found += _sections(layout)
    once: dict[object, Body] = {}
    for body in found:
        if body.joints or body.beams:
            once.setdefault(body[1:], body)
    return list(once.values())


def has_rigid_ring(layout: Layout) -> Member | None:
    rings = (m for m in layout.beams if m.end in _reached(layout, m.start, {m}, rigidly=True)[0])
    return next(rings, None)


def side_of(layout: Layout, cut: Member, joint: str) -> tuple[frozenset[str], frozenset[Member]]:
    """All that lies on one side of a cut; or if that comes round again, as far as the hinges."""
    side = _reached(layout, joint, {cut}, rigidly=False)
    return _reached(layout, joint, {cut}, rigidly=True) if cut.other(joint) in side[0] else side


def _reached(
    layout: Layout, start: str, cut: set[Member], rigidly: bool
) -> tuple[frozenset[str], frozenset[Member]]:
    joints, beams = [] if rigidly and start in layout.hinges else [start], set()
    for joint in joints:
        for member in layout.meeting[joint]:
            if member in cut or (rigidly and member.is_bar):
                continue
            beams |= set() if member.is_bar else {member}
            far = member.other(joint)
            joints += [far] * (far not in joints and not (rigidly and far in layout.hinges))
    return frozenset(joints), frozenset(beams)


def _sections(layout: Layout) -> Iterator[Body]:
    """Each side of each cut through three bars or fewer.

    Every loop is given a random mark, which its members carry. Members part the structure just
    where their marks cancel, which is far quicker to test than a search from each.
    """
    luck, root = random.Random(0), next(iter(layout.joints))
    order, parent = [root], dict[str, Member]()
    for joint in order:
        for member in layout.meeting[joint]:
            if (far := member.other(joint)) not in order:
                order.append(far)
                parent[far] = member
    marks = {m: luck.getrandbits(64) for m in layout.members if m not in parent.values()}
    for joint in reversed(order[1:]):
        others = (marks[m] for m in layout.meeting[joint] if m != parent[joint])
        marks[parent[joint]] = reduce(xor, others, 0)
    for count in (1, 2, 3):
        for chosen in combinations(layout.bars, count):
            if not reduce(xor, (marks[each] for each in chosen)):
                for joint in chosen[0][:2]:
                    yield Body("section", *_reached(layout, joint, set(chosen), rigidly=False))
