"""A plane structure: joints, members, supports and loads. x is to the right and y is up.

A *path* is a chain of joints, such as ("A", "B", "C"), each joined to the next by a member.
Distances `at`, `start` and `end` are measured along it from its first joint.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from itertools import pairwise
from typing import Literal, TypeAlias

from marker.solver.errors import SolverError
from marker.solver.scalar import Scalar

Path: TypeAlias = tuple[str, ...]

RIGID = math.inf
"""As EI or EA, a member that does not deform; as Mp, one that does not yield."""


@dataclass(frozen=True)
class Beam:
    """A straight member that bends. Without `EA` it is axially rigid, as hand methods assume."""

    start: str
    end: str
    EI: Scalar = None
    EA: Scalar = None
    Mp: Scalar = None


@dataclass(frozen=True)
class Bar:
    """A pin-ended member, loaded only at its ends. Without `EA` its stiffness is unknown."""

    start: str
    end: str
    EA: Scalar = None


@dataclass(frozen=True)
class Pin:
    """Holds a joint in place and lets it turn."""

    joint: str


@dataclass(frozen=True)
class Roller:
    """Holds a joint in one direction only: "y" stands on the ground, "x" against a wall."""

    joint: str
    holds: Literal["x", "y"] = "y"


@dataclass(frozen=True)
class Fixed:
    """A built-in end."""

    joint: str


@dataclass(frozen=True)
class Spring:
    """Springs from a joint to the ground. The joint may have another support as well."""

    joint: str
    _: KW_ONLY
    kx: Scalar = None
    ky: Scalar = None
    k_rotation: Scalar = None


@dataclass(frozen=True)
class PointLoad:
    """A force `on` a joint, or `at` a distance along a path."""

    on: str | Path = ()
    _: KW_ONLY
    at: Scalar = None
    down: Scalar = 0
    right: Scalar = 0
    label: str | None = None


@dataclass(frozen=True)
class Couple:
    """A couple `on` a joint, or `at` a distance along a path."""

    on: str | Path = ()
    _: KW_ONLY
    anticlockwise: Scalar
    at: Scalar = None
    label: str | None = None


@dataclass(frozen=True)
class Distributed:
    """A load per unit length along a path, or along the part from `start` to `end`.

    With `on_plan`, `down` is per unit horizontal length and `right` per unit height. `taper`
    multiplies it at its start and at its end, and it varies linearly between: (0, 1) is a triangle.
    """

    on: Path = ()
    _: KW_ONLY
    down: Scalar = 0
    right: Scalar = 0
    start: Scalar = None
    end: Scalar = None
    on_plan: bool = False
    label: str | None = None
    taper: tuple[Scalar, Scalar] = (1, 1)


@dataclass(frozen=True)
class SelfWeight:
    """The weight per unit length of every member. Half of a bar's weight goes to each end."""

    per_length: Scalar
    _: KW_ONLY
    label: str | None = None


@dataclass(frozen=True)
class Temperature:
    """A uniform `rise` in every member of a path, whose coefficient of expansion is `alpha`."""

    on: Path = ()
    _: KW_ONLY
    alpha: Scalar
    rise: Scalar
    label: str | None = None


@dataclass(frozen=True)
class Extension:
    """One member made longer `by` this much, apart from any stretch under force."""

    on: Path
    by: Scalar
    _: KW_ONLY
    label: str | None = None


@dataclass(frozen=True)
class Settlement:
    """A movement of the support `on` a joint, in a direction that it holds."""

    on: str
    _: KW_ONLY
    down: Scalar = 0
    right: Scalar = 0
    anticlockwise: Scalar = 0
    label: str | None = None


Member: TypeAlias = Beam | Bar
Support: TypeAlias = Pin | Roller | Fixed | Spring
Load: TypeAlias = (
    PointLoad | Couple | Distributed | SelfWeight | Temperature | Extension | Settlement
)


@dataclass(frozen=True)
class Structure:
    """A truss, beam or frame. Beams are joined rigidly, except at the joints in `hinges`."""

    joints: Mapping[str, tuple[Scalar, Scalar]]
    members: Sequence[Member]
    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    hinges: Sequence[str] = ()

    def __post_init__(self) -> None:
        self._check_members()
        for joint in (*self.hinges, *(support.joint for support in self.supports)):
            self.require_joint(joint)
        for load in self.loads:
            self._check_place(load)

    def with_loads(self, *loads: Load) -> "Structure":
        """The same structure under these loads in place of its own."""
        return replace(self, loads=loads)

    def require_joint(self, joint: str) -> None:
        """Refuse a name that is not a joint's."""
        if joint not in self.joints:
            raise SolverError(f"there is no joint {joint}; the joints are {', '.join(self.joints)}")

    def member(self, one: str, other: str) -> Member:
        """The member between two joints, named in either order."""
        for member in self.members:
            if (member.start, member.end) in ((one, other), (other, one)):
                return member
        raise SolverError(f"no member joins {one} to {other}; name every joint along the way")

    def walk(self, path: Sequence[str] = ()) -> list[tuple[Member, bool]]:
        """The members of a path, each with whether the path runs from its start to its end.

        No path means the whole structure, if its members are listed end to end.
        """
        if not path:
            if any(one.end != other.start for one, other in pairwise(self.members)):
                raise SolverError("the members are not a single chain, so name the joints")
            return [(member, True) for member in self.members]
        if len(path) < 2:
            raise SolverError(f"a path needs two joints or more, but has only {path[0]}")
        members = [self.member(one, other) for one, other in pairwise(path)]
        return [(each, each.start == joint) for each, joint in zip(members, path, strict=False)]

    def length(self, *path: str) -> float:
        """The length of a path, in a structure given in numbers."""
        return sum(math.dist(self.joints[m.start], self.joints[m.end]) for m, _ in self.walk(path))

    def point(self, on: str | Path, at: float | None = None) -> tuple[float, float]:
        """The coordinates of a joint, or of the point `at` a distance along a path."""
        if isinstance(on, str):
            return self.joints[on]
        remaining = at or 0.0
        for one, other in pairwise(on):
            (x0, y0), (x1, y1) = self.joints[one], self.joints[other]
            length = self.length(one, other)
            if remaining <= length:
                share = remaining / length
                return x0 + share * (x1 - x0), y0 + share * (y1 - y0)
            remaining -= length
        return self.joints[on[-1]]

    def _check_members(self) -> None:
        if not self.members:
            raise SolverError("the structure has no members")
        joined: set[frozenset[str]] = set()
        for member in self.members:
            self.require_joint(member.start)
            self.require_joint(member.end)
            ends = frozenset((member.start, member.end))
            if ends in joined:
                raise SolverError(f"two members join {member.start} to {member.end}")
            joined.add(ends)
        used = frozenset().union(*joined)
        for joint in self.joints:
            if joint not in used:
                raise SolverError(f"no member reaches joint {joint}")

    def _check_place(self, load: Load) -> None:
        if isinstance(load, SelfWeight):
            return
        kind = type(load).__name__
        if isinstance(load, Settlement):
            self.require_joint(load.on)
        elif isinstance(load, PointLoad | Couple) and isinstance(load.on, str):
            self.require_joint(load.on)
            if load.at is not None:
                raise SolverError(f"the {kind} on joint {load.on} cannot also be `at` a distance")
        elif not isinstance(load.on, tuple | list) or not load.on:
            raise SolverError(f'say which members the {kind} is on, such as ("A", "B")')
        else:
            members = self.walk(load.on)
            if isinstance(load, PointLoad | Couple) and load.at is None:
                raise SolverError(f"say with `at` how far along {'-'.join(load.on)} the {kind} is")
            if isinstance(load, Extension) and len(members) > 1:
                raise SolverError(f"give each member of {'-'.join(load.on)} its own Extension")


def name_of(member: Member) -> str:
    """A member as messages name it: "A-B"."""
    return f"{member.start}-{member.end}"


def _pairs(chains: str) -> list[tuple[str, str]]:
    for chain in chains.split():
        if "-" not in chain:
            raise SolverError(f'write members as "A-B B-C" or "A-B-C", not "{chain}"')
    return [pair for chain in chains.split() for pair in pairwise(chain.split("-"))]


def bars(chains: str, EA: Scalar = None) -> list[Member]:
    """Like bars, from text such as "A-B B-C" or "A-B-C"."""
    return [Bar(start, end, EA) for start, end in _pairs(chains)]


def beams(chains: str, EI: Scalar = None, EA: Scalar = None, Mp: Scalar = None) -> list[Member]:
    """Like beams, from text such as "A-B C-D" or "A-B-C-D"."""
    return [Beam(start, end, EI, EA, Mp) for start, end in _pairs(chains)]


def straight_beam(
    joints: Mapping[str, Scalar],
    supports: Sequence[Support] = (),
    loads: Sequence[Load] = (),
    hinges: Sequence[str] = (),
    EI: Scalar = None,
    Mp: Scalar = None,
) -> Structure:
    """A level beam through `joints`, listed from left to right, the first at x = 0.

    A load that names no place is on the whole beam, so its `at`, `start` and `end` are values
    of x. `EI` and `Mp` are each one value, or a list with one for each member.
    """
    names = tuple(joints)
    if len(names) < 2:
        raise SolverError("a beam needs a joint at each end")
    if isinstance(origin := joints[names[0]], int | float) and origin != 0:
        raise SolverError(f"measure from the left end: {names[0]} must be at 0, not {origin:g}")
    for (left, x0), (right, x1) in pairwise(joints.items()):
        if isinstance(x0, int | float) and isinstance(x1, int | float) and x1 <= x0:
            raise SolverError(f"joint {right} at {x1:g} must lie to the right of {left} at {x0:g}")
    count = len(names) - 1
    sections = zip(_for_each("EI", EI, count), _for_each("Mp", Mp, count), strict=True)
    return Structure(
        joints={name: (x, 0) for name, x in joints.items()},
        members=[
            Beam(start, end, EI=stiffness, Mp=strength)
            for (start, end), (stiffness, strength) in zip(pairwise(names), sections, strict=True)
        ],
        supports=supports,
        loads=[
            replace(load, on=names)
            if isinstance(load, PointLoad | Couple | Distributed | Temperature) and load.on == ()
            else load
            for load in loads
        ],
        hinges=hinges,
    )


def _for_each(name: str, value: Scalar, count: int) -> Sequence[Scalar]:
    if not isinstance(value, list | tuple):
        return [value] * count
    if len(value) != count:
        raise SolverError(f"{name} has {len(value)} values, but the beam has {count} members")
    return value
