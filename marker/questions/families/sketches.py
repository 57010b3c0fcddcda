"""A beam or frame on trial, before it becomes a problem. Its numbers are in kN and m.

Every effect is linear in the loads, so what holds at each extreme of their ranges holds for every
student. The limits are not round, so that no machine's rounding can alter a design.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, pairwise, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from marker import solver
from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, Range

Array = NDArray[np.float64]
LOADS = {
    "P": Range("kN", 24, 48, 1),
    "Q": Range("kN", 12, 30, 1),
    "w": Range("kN/m", 8, 16, 0.5),
    "q": Range("kN/m", 3, 7, 0.25),
    "M0": Range("kN*m", 24, 48, 2),
}
_WAYS = {"down": (0, 1), "right": (1, 0), "left": (-1, 0)}
_LEAST = 0.0613  # of the largest effect of its kind, for an answer that is worth asking
_CUTS = np.linspace(0, 1, 13)  # along each member
_TRIES = 60


class Action(NamedTuple):
    """One of `LOADS`, at a joint or spread `along` several."""

    size: str
    way: str
    along: str
    taper: tuple[int, int] = (1, 1)
    on_plan: bool = False

    def described(self) -> dict[str, Any]:
        if len(self.along) == 1:
            return {self.way: self.size, "at": self.along}
        size = self.size if all(self.taper) else [self.size if end else 0 for end in self.taper]
        spread = {self.way: size, "from": self.along[0], "to": self.along[-1]}
        return spread | ({"on_plan": True} if self.on_plan else {})

    def of_unit_size(self) -> solver.Load:
        if self.way not in _WAYS:
            return solver.Couple(self.along, anticlockwise=-1 if self.way == "clockwise" else 1)
        right, down = _WAYS[self.way]
        if len(self.along) == 1:
            return solver.PointLoad(self.along, right=right, down=down)
        return solver.Distributed(
            tuple(self.along), right=right, down=down, taper=self.taper, on_plan=self.on_plan
        )


class Ask(NamedTuple):
    """An item. `read` finds it in an analysis, if it is linear in the loads."""

    id: str
    phrase: str
    kind: str = ""  # force, moment, deflection or rotation
    read: Callable[[solver.Analysis], float] | None = None


@dataclass(frozen=True)
class Sketch:
    """Members join each joint to the next. `stiffer` has those of more than the usual EI."""

    joints: Mapping[str, tuple[float, float]]
    supports: Mapping[str, str]
    loads: Sequence[Action]
    hinges: str = ""
    stiffer: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def members(self) -> list[str]:
        return [one + other for one, other in pairwise(self.joints)]

    @cached_property
    def _analyses(self) -> list[solver.Analysis]:
        holds: dict[str, Callable[[str], solver.Support]] = {
            "pin": solver.Pin,
            "roller": solver.Roller,
            "fixed": solver.Fixed,
        }
        beams = [solver.Beam(m[0], m[1], self.stiffer.get(m, 1)) for m in self.members]
        supports = [holds[hold](joint) for joint, hold in self.supports.items()]
        return [
            solver.analyse(
                solver.Structure(
                    self.joints, beams, supports, [load.of_unit_size()], tuple(self.hinges)
                )
            )
            for load in self.loads
        ]

    def extremes(self, read: Callable[[solver.Analysis], Any]) -> Array:
        """An effect, for each mixture of least and greatest loads. The usual EI is 1."""
        limits = ((LOADS[load.size].low, LOADS[load.size].high) for load in self.loads)
        effects = np.array([read(each) for each in self._analyses], dtype=float)
        return np.tensordot(np.array(list(product(*limits)), dtype=float), effects, 1)

    def curves(self, effect: str) -> Array:
        """The moment, shear or deflection: by extreme, then member, then place along it."""

        def cuts(result: solver.Analysis, member: str) -> Any:
            curve = getattr(result, effect)(*member)
            (piece,) = curve.pieces  # since loads begin and end only at joints
            return np.polyval(piece[::-1], curve.breaks[-1] * _CUTS)

        return self.extremes(lambda result: [cuts(result, member) for member in self.members])

    @cached_property
    def moments(self) -> Array:
        return self.curves("moment")

    def _largest(self, kind: str) -> Any:
        if kind == "force":
            return np.abs(self.extremes(lambda r: [r.reaction(j).y for j in self.supports])).max(1)
        if kind == "moment":
            return np.abs(self.moments).max((1, 2))
        moved = np.abs(self.curves("deflection")).max((1, 2))
        return moved if kind == "deflection" else moved / list(self.joints.values())[-1][0] * 4

    def is_worth(self, asks: Sequence[Ask]) -> bool:
        """Whether no answer is ever near zero, or repeats a load or another answer."""
        answers = [(ask.kind, self.extremes(ask.read)) for ask in asks if ask.read]
        largest = {kind: self._largest(kind) for kind in dict(answers)}
        if any((np.sign(v[0]) * v < _LEAST * largest[kind]).any() for kind, v in answers):
            return False
        limits = ((LOADS[load.size].low, LOADS[load.size].high) for load in self.loads)
        sizes: list[Any] = [*zip(*product(*limits), strict=True), *(np.abs(v) for _, v in answers)]
        return not any(np.allclose(one, other) for one, other in combinations(sizes, 2))

    def bears_down(self) -> bool:
        """Whether it never lifts off a pin or a roller."""
        seats = [joint for joint, hold in self.supports.items() if hold != "fixed"]
        return bool((self.extremes(lambda r: [r.reaction(j).y for j in seats]) > 0.513).all())

    def problem(
        self,
        asks: Sequence[Ask],
        methods: Mapping[str, str] | None = None,
        given: Mapping[str, Range] | None = None,
        **description: Any,
    ) -> Problem:
        """`given` and `description` add to the loads and the layout, or replace parts of them."""
        layout: dict[str, Any]
        if any(y for _, y in self.joints.values()):
            places = {j: [f"{x:g} m", f"{y:g} m"] for j, (x, y) in self.joints.items()}
            layout = {"joints": places, "members": self.members}
        else:
            layout = {"beam": {joint: f"{x:g} m" for joint, (x, _) in self.joints.items()}}
        layout |= {"supports": dict(self.supports), "hinges": list(self.hinges)}
        return Problem(
            {load.size: LOADS[load.size] for load in self.loads} | dict(given or {}),
            layout | {"loads": [load.described() for load in self.loads]} | description,
            {ask.id: ask.phrase for ask in asks},
            dict(methods or {}),
        )


def first_sound(
    luck: Luck, attempt: Callable[..., Problem | None], *options: Sequence[Any]
) -> Problem:
    """Pick one of each list of options, and attempt it many times before picking again.

    Otherwise the forms that are easiest to make sound would crowd out the rest.
    """
    while True:
        picked = [luck.pick(each) for each in options]
        for _ in range(_TRIES):
            if problem := attempt(luck, *picked):
                return problem
