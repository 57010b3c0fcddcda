"""A truss with loads on it, and which of its bars are worth asking about."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from marker import solver
from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, Range
from marker.questions.families.truss_forms import Truss

Form = tuple[Callable[[Luck, int], Truss], int]  # and its number of panels
_WEIGHTS = {"P": Range("kN", 32, 70, 2), "Q": Range("kN", 21, 45, 1)}
_WIND = Range("kN", 8, 24, 1)
_WAYS = {"down": (1, 0), "right": (0, 1), "left": (0, -1)}
_LEAST = 0.12  # of its loads' separate effects, that an answer keeps when they oppose


class Load(NamedTuple):
    name: str
    way: str
    joints: tuple[str, ...]
    values: Range


@dataclass(frozen=True)
class LoadedTruss:
    truss: Truss
    loads: tuple[Load, ...]

    def tensions(self, way: str, joints: Iterable[str]) -> dict[str, float]:
        """Under a unit force at each of `joints`."""
        truss = self.truss
        bars = [solver.Bar(bar[0], bar[1], 1) for bar in truss.bars]
        supports = [
            solver.Pin(joint) if hold == "pin" else solver.Roller(joint)
            for joint, hold in truss.supports.items()
        ]
        down, right = _WAYS[way]
        loads = [solver.PointLoad(joint, down=down, right=right) for joint in joints]
        result = solver.analyse(solver.Structure(truss.joints, bars, supports, loads))
        return {bar: round(result.tension(bar[0], bar[1]), 6) for bar in self.truss.bars}

    @cached_property
    def shares(self) -> dict[str, tuple[float, ...]]:
        """Each bar's tension for a unit value of each load."""
        cases = [self.tensions(load.way, load.joints) for load in self.loads]
        return {bar: tuple(case[bar] for case in cases) for bar in self.truss.bars}

    def extremes(self, shares: Sequence[float]) -> tuple[float, float]:
        """The least and greatest that an effect can be, over every draw of the loads."""
        ends = [
            sorted((share * load.values.low, share * load.values.high))
            for share, load in zip(shares, self.loads, strict=True)
        ]
        return sum(low for low, _ in ends), sum(high for _, high in ends)

    def worth_asking(self, bars: Iterable[str]) -> list[str]:
        """Those whose force is never near zero, nor the size of a load or of an earlier one."""
        found: dict[tuple[float, ...], str] = {}
        for bar in bars:
            sizes = tuple(map(abs, self.shares[bar]))
            low, high = self.extremes(self.shares[bar])
            is_a_load = sum(sizes) == max(sizes) == 1
            if max(low, -high) > _LEAST * self.extremes(sizes)[0] and not is_a_load:
                found.setdefault(sizes, bar)
        return list(found.values())

    def repeats_reaction(self, bar: str, support: str) -> bool:
        """Whether its force is just the vertical reaction, so that copying would earn marks."""
        at = {joint: complex(*place) for joint, place in self.truss.joints.items()}
        meeting = (each for each in self.truss.bars if support in each)
        ways = {each: at[each.replace(support, "")] - at[support] for each in meeting}
        pulls = (
            sum(self.shares[each][n] * way.imag / abs(way) for each, way in ways.items())
            for n in range(len(self.loads))
        )
        pairs = zip(pulls, self.shares[bar], strict=True)
        return all(math.isclose(abs(pull), abs(share), abs_tol=1e-4) for pull, share in pairs)

    def reaction(self, joint: str) -> dict[str, str]:
        return {f"v_{joint.lower()}": f"vertical reaction at {joint}"}

    def problem(self, find: Mapping[str, str], methods: Mapping[str, str]) -> Problem:
        truss = self.truss
        structure: dict[str, Any] = {
            "joints": {j: [f"{x:g} m", f"{y:g} m"] for j, (x, y) in truss.joints.items()},
            "bars": list(truss.bars),
            "supports": dict(truss.supports),
            "loads": [{load.way: load.name, "at": j} for load in self.loads for j in load.joints],
        }
        text = f"The figure shows a{'n' * (truss.name[0] in 'aeiou')} {truss.name}."
        return Problem(
            {load.name: load.values for load in self.loads}, structure, find, methods, text
        )


def forces_in(bars: Iterable[str]) -> dict[str, str]:
    return {f"t_{bar.lower()}": f"force in {bar}" for bar in bars}


def loaded(luck: Luck, form: Form, *, wind: bool = False, most: int = 2) -> LoadedTruss:
    """With weights on up to `most` joints. With one weight there is always wind."""
    build, panels = form
    truss = build(luck, panels)
    joints = luck.some(truss.deck, luck.pick(range(min(2, most), most + 1)))
    outermost = truss.deck[-1]
    if outermost == max(truss.joints) and outermost not in joints:  # a bare tip would be idle
        joints[-1] = outermost
    odd = luck.pick(joints)
    groups = [(odd,), tuple(joint for joint in joints if joint != odd)]
    loads = [
        Load(name, "down", group, values)
        for (name, values), group in zip(_WEIGHTS.items(), groups, strict=True)
        if group
    ]
    if wind or len(loads) == 1:
        is_apex = truss.deck == (truss.exposed,) and outermost != max(truss.joints)
        way = luck.pick(("right", "left")) if is_apex else "right"
        loads.append(Load("W", way, (truss.exposed,), _WIND))
    return LoadedTruss(truss, tuple(loads))
