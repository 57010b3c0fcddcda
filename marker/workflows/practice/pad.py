"""The pad on which a student draws a diagram. All that it shows comes from the question's data."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from marker.documents.views.prose import View
from marker.documents.views.question import QuestionView
from marker.drawing.primitives.figure import BeamPlot
from marker.drawing.primitives.units import Quantity
from marker.marking.sketches.drawn_item import DrawnItem
from marker.marking.sketches.outline import Frame
from marker.notation.formulas.expr import Name
from marker.notation.latex.plain_text import plain_math
from marker.notation.quantities.rounding import plain_number
from marker.questions.graph.text import in_plain
from marker.questions.graph.variant import figure_values
from marker.solver.piecewise import Piecewise
from marker.solver.structure import Couple, Distributed, PointLoad, SelfWeight

_QUANTITIES: dict[str, Quantity] = {"force": "force", "couple": "moment", "spread": "intensity"}
_NUDGE = 1.01  # enough to show what moves with an answer, and too little to break a model


@dataclass(frozen=True)
class Pad:
    """`sized` is False where the loads are themselves answers, and so may not set the scale."""

    item: DrawnItem
    sized: bool

    def view(self) -> View:
        """Positions run from 0 to 1 along the beam. Loads are labelled unless they are answers."""
        frame = self.item.frame
        structure, units = frame.plot.structure, frame.plot.units
        one = units.number(frame.factor, frame.quantity).strip("$")
        return {
            "kind": frame.plot.kind,
            "unit": plain_math(one) if units.is_symbolic else units.name(frame.quantity),
            "upward": frame.upward,
            "reach": self._reach(),
            "stations": [
                {"x": x / frame.stations[-1], "name": frame.name(index)}
                for index, x in enumerate(frame.stations)
            ],
            "supports": [
                {"x": _place(frame, each.joint), "kind": type(each).__name__.lower()}
                for each in structure.supports
            ],
            "hinges": [_place(frame, joint) for joint in structure.hinges],
            "loads": [load | ({} if self.sized else {"label": ""}) for load, _ in _loads(frame)],
        }

    def line(self, curve: Piecewise) -> View:
        """A curve to lay over the drawing, and the values to write on it."""
        frame = self.item.frame
        length = frame.stations[-1]
        return {
            name: [[x / length, plain_number(value / frame.factor)] for x, value in points]
            for name, points in (("points", curve.points()), ("salient", curve.salient()))
        }

    def _reach(self) -> float:
        """How far the axis runs at first: a round number, from the loads and not the diagram."""
        frame = self.item.frame
        size = sum(force for _, force in _loads(frame)) / frame.factor
        if frame.plot.kind == "moment":
            size *= _lever(frame)
        if not size or not self.sized:
            return 1 if frame.plot.units.is_symbolic else 100
        power = 10.0 ** math.floor(math.log10(size))
        return plain_number(next(n * power for n in (1, 2, 5, 10) if n * power >= size * 0.999))


def pad_for(question: QuestionView, id: str) -> Pad | None:
    """None unless it is a level beam's diagram, with values that the student can work out.

    Also None if the position of a salient point is an answer, which the pad would give away.
    """
    loaded, variant = question.loaded, question.variant
    plot = loaded.figure(id, figure_values(variant)).plot if loaded else None
    if loaded is None or plot is None:
        return None
    item = DrawnItem(loaded, question.scheme, variant, id, Frame(plot))
    if not _carries_its_loads(item.frame) or _bulges_both_ways(item.frame):
        return None
    graph, units = variant.graph, plot.units
    stated = (units.length, units.force, units.intensity) if units.is_symbolic else ()
    unknowns = (
        name
        for name in graph.symbols
        if name not in variant.draws
        and name not in stated
        and graph.nodes[name].latex not in stated
    )
    schematic = _nudged(item, unknowns)
    if schematic is None or schematic.curve != plot.curve:
        return None
    answers = (
        name for name in graph.items if name in graph.nodes and not graph.nodes[name].options
    )
    moved = _nudged(item, answers)
    if moved is None or Frame(moved).stations != item.frame.stations:
        return None
    return Pad(item, list(moved.structure.loads) == list(plot.structure.loads))


def _carries_its_loads(frame: Frame) -> bool:
    """Whether the shear falls and steps as the loads demand, unlike a schematic one."""
    plot, length = frame.plot, frame.stations[-1]
    shear = plot.curve if plot.kind == "shear" else plot.curve.derivative()
    loads = [(load, load["sense"] * force) for load, force in _loads(frame)]
    noise = 1e-6 * abs(shear.peak().value)
    held = [_place(frame, each.joint) for each in plot.structure.supports]
    for left, right in pairwise(frame.stations):
        here, middle = left / length, (left + right) / 2 / length
        spread = sum(
            force * _height(load, middle) * (right - left) / length / (load["to"] - load["x"])
            for load, force in loads
            if load["kind"] == "spread" and load["x"] < middle < load["to"]
        )
        if abs(shear.right(left) - shear.left(right) - spread) > noise:
            return False
        step = sum(f for load, f in loads if load["kind"] == "force" and _same(load["x"], here))
        before = shear.left(left) if left else 0
        if not any(_same(x, here) for x in held) and abs(before - shear.right(left) - step) > noise:
            return False
    return True


def _height(load: View, x: float) -> float:
    """A spread load's intensity there, over its greatest."""
    first, last = load["heights"]
    return float(first + (last - first) * (x - load["x"]) / (load["to"] - load["x"]))


def _bulges_both_ways(frame: Frame) -> bool:
    """As a moment does where a varying load changes sign. A stretch on the pad has one bulge."""
    curvature = frame.plot.curve.derivative().derivative()
    noise = 1e-9 * curvature.peak().value ** 2
    return any(curvature.right(a) * curvature.left(b) < -noise for a, b in pairwise(frame.stations))


def _same(one: float, other: float) -> bool:
    return abs(one - other) < 1e-7


def _nudged(item: DrawnItem, names: Iterable[str]) -> BeamPlot | None:
    values = figure_values(item.variant)
    changes = {name: values[Name(name)] * _NUDGE for name in names}
    return item.plot(changes) if changes else item.frame.plot


def _lever(frame: Frame) -> float:
    """Roughly the greatest moment that a unit load could cause: on a span, or on an overhang."""
    held = sorted(_place(frame, each.joint) for each in frame.plot.structure.supports) or [0]
    spans = (right - left for left, right in pairwise(held))
    return frame.stations[-1] * max(max(spans, default=0) / 4, held[0] / 2, (1 - held[-1]) / 2)


def _place(frame: Frame, on: str | tuple[str, ...], at: float | None = None) -> float:
    return (float(frame.plot.structure.point(on, at)[0]) - frame.origin) / frame.stations[-1]


def _loads(frame: Frame) -> Iterator[tuple[View, float]]:
    """Each load that bends the beam, and the force that it amounts to if it does not taper."""
    length = frame.stations[-1]
    shown: View
    for load in frame.plot.structure.loads:
        match load:
            case PointLoad(on=on, at=at, down=size) if size:
                shown, force = {"kind": "force", "x": _place(frame, on, at)}, size
            case Couple(on=on, at=at, anticlockwise=size) if size:
                shown, force = {"kind": "couple", "x": _place(frame, on, at)}, size / length
            case Distributed(on=on, start=start, end=end, down=size) if size and any(load.taper):
                ends = (start, length if end is None else end)
                peak = max(load.taper, key=abs)
                places = (_place(frame, on, at) for at in ends)
                (left, first), (right, last) = sorted(zip(places, load.taper, strict=True))
                heights, size = [float(first / peak), float(last / peak)], size * peak
                shown = {"kind": "spread", "x": left, "to": right, "heights": heights}
                force = size * (right - left) * length
            case SelfWeight(per_length=size) if size:
                shown, force = {"kind": "spread", "x": 0, "to": 1, "heights": [1, 1]}, size * length
            case _:
                continue
        label = getattr(load, "label", None)
        if label is None:
            sizes = dict.fromkeys(abs(float(size) * each) for each in shown.get("heights", [1]))
            quantity = _QUANTITIES[shown["kind"]]
            label = " to ".join(frame.plot.units.label(s, quantity) if s else "0" for s in sizes)
        yield shown | {"sense": 1 if force > 0 else -1, "label": in_plain(label)}, abs(float(force))
