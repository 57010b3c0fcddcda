"""A beam's shear or moment diagram as a student gives it: two values and a shape to a stretch."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from marker.drawing.primitives.figure import BeamPlot
from marker.drawing.primitives.lettering import plain
from marker.drawing.primitives.units import Quantity
from marker.solver.piecewise import Piecewise

Shape: TypeAlias = Literal["straight", "up", "down"]  # a curve bulges up or down on the page

# Both are shares of the diagram's largest value: a sketch is not held to three figures.
TOLERANCE = 0.03
ZERO = 0.005


class Stretch(NamedTuple):
    """The values just inside each end, in the diagram's unit: shear up and sagging are positive."""

    start: float
    end: float
    shape: Shape


Outline: TypeAlias = Sequence[Stretch]


@dataclass(frozen=True)
class Frame:
    """What a diagram is drawn on: the beam, its salient points and its unit."""

    plot: BeamPlot

    @cached_property
    def stations(self) -> tuple[float, ...]:
        """Ends, joints and the ends of loads. A peak is not one, since finding it is an answer."""
        return tuple(map(float, self.plot.curve.breaks))

    @property
    def quantity(self) -> Quantity:
        return "force" if self.plot.kind == "shear" else "moment"

    @property
    def upward(self) -> int:
        """The sign of a value drawn above the beam. A moment is on the tension side."""
        return 1 if self.plot.kind == "shear" else -1

    @cached_property
    def factor(self) -> float:
        return self.plot.units.factor(self.quantity)

    @cached_property
    def origin(self) -> float:
        return min(float(x) for x, _ in self.plot.structure.joints.values())

    def joint_at(self, station: int) -> str:
        """The joint's name, or nothing."""
        x, near = self.origin + self.stations[station], 1e-7 * self.stations[-1]
        joints = self.plot.structure.joints
        return next((name for name in joints if abs(float(joints[name][0]) - x) <= near), "")

    def name(self, station: int) -> str:
        """A joint's name, or else the distance from the left end."""
        distance = self.plot.units.label(self.stations[station], "length", 3)
        return self.joint_at(station) or plain(distance)

    def outline(self, curve: Piecewise) -> Outline:
        """A curve in SI, as it would be drawn between these stations."""
        noise = 1e-7 * abs(curve.peak().value)
        stretches = []
        for left, right in pairwise(self.stations):
            start, end = curve.right(left), curve.left(right)
            bulge = self.upward * (curve.integral(left, right) / (right - left) - (start + end) / 2)
            shape: Shape = "straight" if abs(bulge) <= noise else "up" if bulge > 0 else "down"
            stretches.append(Stretch(start / self.factor, end / self.factor, shape))
        return stretches


@dataclass(frozen=True)
class Target:
    """An outline that a drawing is held against. `size` is its largest value, peaks included."""

    outline: Outline
    size: float

    def is_zero(self, value: float) -> bool:
        return abs(value) <= ZERO * self.size

    def is_near(self, value: float, wanted: float) -> bool:
        return abs(value - wanted) <= TOLERANCE * self.size * (1 + 1e-9)

    def accepts(self, value: float, wanted: float) -> bool:
        """A zero must be drawn as zero, and any other value on its own side of the beam."""
        if self.is_zero(wanted):
            return abs(value - wanted) <= ZERO * self.size
        return value * wanted > 0 and self.is_near(value, wanted)

    def right_stretches(self, drawn: Outline) -> int:
        return sum(
            self.accepts(own.start, wanted.start)
            and self.accepts(own.end, wanted.end)
            and own.shape == wanted.shape
            for own, wanted in zip(drawn, self.outline, strict=True)
        )

    def fits(self, drawn: Outline) -> bool:
        return self.right_stretches(drawn) == len(drawn)
