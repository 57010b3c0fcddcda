"""A structure whose dimensions and loads are formulas. Every load starts and ends at a joint."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from marker import solver
from marker.notation.formulas.expr import Expr, Number
from marker.questions.derived.lengths import Length
from marker.solver.structure import Load as SolverLoad

Point = tuple[Length, Length]
Way = Literal["down", "up", "left", "right", "clockwise", "anticlockwise"]
Hold = Literal["pin", "roller", "wall roller", "fixed"]
AXES = {"right": (1, 0), "left": (-1, 0), "up": (0, 1), "down": (0, -1)}
HOLDS = {"pin": "HV", "roller": "V", "wall roller": "H", "fixed": "HVC"}
_ANY_STIFFNESS = 1e7  # for a uniform structure whose forces alone are asked


class Member(NamedTuple):
    """It runs from left to right, so that a positive moment sags. `stiffness` is EI, or a
    bar's EA.
    """

    start: str
    end: str
    is_bar: bool
    stiffness: Expr | None = None

    def __hash__(self) -> int:
        return hash((self.start, self.end))  # hashing a formula is slow

    @property
    def name(self) -> str:
        return "".join(sorted((self.start, self.end)))

    def other(self, joint: str) -> str:
        return self.end if joint == self.start else self.start


class Load(NamedTuple):
    """At one joint; or spread along a straight path of them, from `size` to `last`."""

    path: tuple[str, ...]
    way: Way
    size: Expr
    last: Expr | None = None
    on_plan: bool = False

    @property
    def is_couple(self) -> bool:
        return self.way not in AXES


@dataclass(frozen=True)
class Layout:
    joints: Mapping[str, Point]
    members: tuple[Member, ...]
    supports: Mapping[str, Hold]
    hinges: tuple[str, ...]
    loads: tuple[Load, ...]
    kind: Literal["beam", "truss", "frame"]

    @cached_property
    def beams(self) -> tuple[Member, ...]:
        return tuple(member for member in self.members if not member.is_bar)

    @cached_property
    def bars(self) -> tuple[Member, ...]:
        return tuple(member for member in self.members if member.is_bar)

    @cached_property
    def meeting(self) -> dict[str, list[Member]]:
        return {j: [m for m in self.members if j in (m.start, m.end)] for j in self.joints}

    def beams_at(self, joint: str) -> list[Member]:
        return [member for member in self.meeting[joint] if not member.is_bar]

    def between(self, one: str, other: str) -> Member:
        return next(member for member in self.meeting[one] if member.other(one) == other)

    def spread_on(self, member: Member) -> list[Load]:
        ends = {member.start, member.end}
        return [load for load in self.loads if ends in map(set, pairwise(load.path))]

    def build(
        self,
        value: Callable[[Expr], float],
        label: Callable[[Load], str | None] = lambda _: None,
        loads: tuple[Load, ...] | None = None,
    ) -> solver.Structure:
        """The solver's model, for one set of data."""
        joints = {j: (value(x.formula), value(y.formula)) for j, (x, y) in self.joints.items()}
        members = [
            (solver.Bar if member.is_bar else solver.Beam)(
                member.start,
                member.end,
                _ANY_STIFFNESS if member.stiffness is None else value(member.stiffness),
            )
            for member in self.members
        ]
        supports = [_support(joint, hold) for joint, hold in self.supports.items()]
        acting = [
            _load(each, value, label(each)) for each in (self.loads if loads is None else loads)
        ]
        return solver.Structure(joints, members, supports, acting, self.hinges)


def _support(joint: str, hold: Hold) -> solver.Pin | solver.Roller | solver.Fixed:
    if hold in ("roller", "wall roller"):
        return solver.Roller(joint, "y" if hold == "roller" else "x")
    return solver.Pin(joint) if hold == "pin" else solver.Fixed(joint)


def _load(load: Load, value: Callable[[Expr], float], label: str | None) -> SolverLoad:
    size = value(load.size)
    if load.is_couple:
        sign = 1 if load.way == "anticlockwise" else -1
        return solver.Couple(load.path[0], anticlockwise=sign * size, label=label)
    x, y = AXES[load.way]
    if len(load.path) == 1:
        return solver.PointLoad(load.path[0], right=x * size, down=-y * size, label=label)
    ends = size, value(load.size if load.last is None else load.last)
    peak = max(ends, key=abs)
    return solver.Distributed(
        load.path,
        right=x * peak,
        down=-y * peak,
        taper=(ends[0] / peak, ends[1] / peak) if peak else (1, 1),
        on_plan=load.on_plan,
        label=label,
    )


ZERO, ONE = Number(0), Number(1)
