"""The figures of a derived question: the structure, its free bodies and its diagrams."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import combinations
from typing import Any

from marker import drawing
from marker.drawing.figures.loads import Labelled
from marker.drawing.primitives.units import DATA_FIGURES, Quantity, numeral
from marker.notation.formulas.expr import Expr
from marker.notation.units.parsing import parse_unit
from marker.questions.authoring.loaded import Drawer
from marker.questions.derived.bodies import Body, Unknown, cuts, moment_at, reactions
from marker.questions.derived.diagram_units import diagram_units
from marker.questions.derived.layout import ONE, Layout, Load
from marker.questions.derived.writer import Writer
from marker.questions.graph.variant import Values
from marker.solver import Structure

_PLAIN = drawing.Units()
_HEIGHT = 85  # points, for a free body; two and their working then fit on a page
_TRUSS_HEIGHT = 115  # its panels must have room for their labels


@dataclass(frozen=True)
class _Lettered(drawing.Units):
    """Lengths are written as the formulas that they came from."""

    names: Mapping[float, Callable[[], str]] = field(default_factory=dict)

    def label(self, value: float, quantity: Quantity, figures: int = DATA_FIGURES) -> str:
        name = self.names.get(round(value, 7)) if quantity == "length" else None
        return name() if name else "" if quantity == "length" else _PLAIN.label(value, quantity)


@dataclass(frozen=True)
class Figures:
    layout: Layout
    writer: Writer

    @cached_property
    def units(self) -> drawing.Units | None:
        return diagram_units(self.layout, self.writer)

    def model(self, v: Values, loads: tuple[Load, ...] | None = None) -> Structure:
        def label(load: Load) -> str | None:
            if load.size == ONE:
                return "1"
            sizes = [size for size in (load.size, load.last) if size is not None]
            is_lettered = any(map(self.writer.has_letters, sizes))
            return " to ".join(map(v.formula, sizes)) if is_lettered else None

        return self.layout.build(v.__getitem__, label, loads)

    def _labels(self, v: Values) -> drawing.Units:
        corners = (each.formula for point in self.layout.joints.values() for each in point)
        if not any(map(self.writer.has_letters, corners)):
            return drawing.Units(self.writer.system.length, self.writer.system.force)
        names: dict[float, Callable[[], str]] = {}
        for a, b in combinations(self.layout.joints.values(), 2):
            for gap in (b[0] - a[0], b[1] - a[1]):
                size = v[gap.formula]
                formula: Expr = (gap * (1 if size > 0 else -1)).formula
                names.setdefault(round(abs(size), 7), partial(v.formula, formula))
        return _Lettered(is_symbolic=True, names=names)

    def whole(self) -> Drawer:
        return lambda v: drawing.structure(self.model(v), self._labels(v))

    def free_body(
        self, body: Body, loads: tuple[Load, ...], symbol: Callable[[Unknown], str]
    ) -> "Drawer | None":
        layout, cut = self.layout, list(cuts(self.layout, body))
        if not body.joints or not (body.beams or all(member.is_bar for member, _, _ in cut)):
            return None
        if any(
            not m.is_bar and (m.start in body.joints) == (m.end in body.joints) for m, _, _ in cut
        ):
            return None
        actions: dict[str, Any] = {}
        for member, joint, _ in cut:
            parts = [
                Unknown("N", joint, member),
                Unknown("S", joint, member),
                moment_at(layout, member, joint),
            ]
            there = (self._is_pushed or layout.kind != "beam", True, joint not in layout.hinges)
            labels = tuple(
                f"${symbol(each)}$" * is_there for each, is_there in zip(parts, there, strict=True)
            )
            actions["-".join(member[:2])] = (
                f"${symbol(Unknown('T', '', member))}$" if member.is_bar else labels
            )
        options: dict[str, Any] = {
            "actions": actions,
            "cuts": {
                "-".join(m[:2]): 0 for m, joint, _ in cut if not m.is_bar and joint in body.joints
            },
            "reactions": self._reactions({each: f"${symbol(each)}$" for each in self.held}),
            "height": self._height,
        }
        return lambda v: drawing.free_body(
            self.model(v, loads), self._labels(v), body.joints, **options
        )

    def unit_case(self, loads: tuple[Load, ...], forces: Mapping[Unknown, Expr]) -> Drawer:
        """The whole structure under a unit load, with the values of its reactions and bars."""

        def draw(v: Values) -> drawing.Figure:
            acting = {each: force for each, force in forces.items() if abs(v[force]) > 1e-10}
            held = {
                each: Labelled(v[force], self._unit_reaction(v, force if v[force] > 0 else -force))
                for each, force in acting.items()
                if each.member is None
            }
            bars = {
                "-".join(each.member[:2]): self._unit_value(v, force)
                for each, force in acting.items()
                if each.member
            }
            return drawing.structure(
                self.model(v, loads),
                self._labels(v),
                dimensions=False,
                supports=False,
                member_labels=bars,
                reactions=self._reactions(held),
                height=self._height,
            )

        return draw

    def _unit_reaction(self, v: Values, size: Expr) -> str:
        """A couple of 3 m would pass for a dimension, so it is written as a force times its arm."""
        return "1 × " * (self.writer.length_power(size) == 1) + self._unit_value(v, size)

    def _unit_value(self, v: Values, force: Expr) -> str:
        if self.writer.has_letters(force):
            return v.formula(force)
        power = self.writer.length_power(force)
        length = self.writer.system.length
        unit = {1: f" {length}", -1: f"/{length}"}.get(power, "")
        return numeral(v[force] / parse_unit(length).factor ** power, 4) + unit

    @cached_property
    def held(self) -> list[Unknown]:
        """The reactions to draw. A lone horizontal one is left out if nothing pushes sideways."""
        found = reactions(self.layout)
        is_idle = not self._is_pushed and sum(each.kind == "H" for each in found) == 1
        return [each for each in found if each.kind != "H" or not is_idle]

    @property
    def _height(self) -> float:
        return _HEIGHT if len(self.layout.bars) < 9 else _TRUSS_HEIGHT

    @cached_property
    def _is_pushed(self) -> bool:
        return any(load.way in ("left", "right") for load in self.layout.loads)

    def _reactions(self, shown: Mapping[Unknown, str | Labelled]) -> dict[str, Any]:
        return {
            joint: tuple(shown.get(Unknown(kind, joint)) for kind in "HVC")
            for joint in self.layout.supports
        }
