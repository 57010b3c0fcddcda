"""The figures of a derived question: the structure, its free bodies and its diagrams."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import Any

from marker import drawing
from marker.drawing.primitives.units import DATA_FIGURES, Quantity
from marker.notation.formulas.expr import Expr
from marker.notation.units.parsing import parse_unit
from marker.questions.authoring.loaded import Drawer
from marker.questions.derived.bodies import Body, Unknown, cuts, moment_at, reactions
from marker.questions.derived.layout import AXES, ONE, Layout, Load
from marker.questions.derived.writer import Writer
from marker.questions.graph.variant import Values
from marker.solver import Structure


@dataclass(frozen=True)
class _Lettered(drawing.Units):
    """Lengths are written as the formulas that they came from."""

    names: Mapping[float, Callable[[], str]] = field(default_factory=dict)

    def label(self, value: float, quantity: Quantity, figures: int = DATA_FIGURES) -> str:
        name = self.names.get(round(value, 7)) if quantity == "length" else None
        return name() if name else ""


@dataclass(frozen=True)
class Figures:
    layout: Layout
    writer: Writer

    @cached_property
    def units(self) -> drawing.Units | None:
        """For a diagram's values. There are none if the data are in more than a letter of each
        kind.
        """
        if not self.writer.is_symbolic:
            return drawing.Units(self.writer.system.length, self.writer.system.force)
        letters = {
            name: [n for n in self.writer.letters if n.dimension == parse_unit(unit).dimension]
            for name, unit in (("length", "m"), ("force", "N"), ("intensity", "N/m"))
        }
        found = [node for nodes in letters.values() for node in nodes]
        if (
            len(letters["length"]) != 1
            or len(found) != 2
            or any(n.typical * n.unit.factor != 1 for n in found)
        ):
            return None
        return drawing.Units.symbolic(
            **{kind: nodes[0].latex for kind, nodes in letters.items() if nodes}
        )

    def model(self, v: Values, loads: tuple[Load, ...] | None = None) -> Structure:
        def label(load: Load) -> str | None:
            if load.size == ONE:
                return "1"
            sizes = [size for size in (load.size, load.last) if size is not None]
            return " to ".join(map(v.formula, sizes)) if self.writer.is_symbolic else None

        return self.layout.build(v.__getitem__, label, loads)

    def _labels(self, v: Values) -> drawing.Units:
        if not self.writer.is_symbolic:
            return drawing.Units(self.writer.system.length, self.writer.system.force)
        names: dict[float, Callable[[], str]] = {}
        for a, b in combinations(self.layout.joints.values(), 2):
            for gap in (b[0] - a[0], b[1] - a[1]):
                size = v[gap.formula]
                formula: Expr = (gap * (1 if size > 0 else -1)).formula
                names.setdefault(round(abs(size), 7), lambda f=formula: v.formula(f))  # type: ignore[misc]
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
            there = (self._has_thrust, True, joint not in layout.hinges)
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
            "reactions": self._reactions(lambda each: f"${symbol(each)}$"),
        }
        return lambda v: drawing.free_body(
            self.model(v, loads), self._labels(v), body.joints, **options
        )

    @cached_property
    def _has_thrust(self) -> bool:
        pushes = any(AXES.get(load.way, (0, 0))[0] for load in self.layout.loads)
        return pushes or self.layout.kind != "beam"

    def _reactions(self, label: Callable[[Unknown], str]) -> dict[str, Any]:
        held = [each for each in reactions(self.layout) if each.kind != "H" or self._has_thrust]
        return {
            joint: tuple(
                label(u) or None if (u := Unknown(kind, joint)) in held else None for kind in "HVC"
            )
            for joint in self.layout.supports
        }
