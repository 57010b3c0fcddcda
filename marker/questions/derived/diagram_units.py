"""The units in which a diagram's values are written: kN and m, or letters such as w and L."""

from dataclasses import dataclass

from marker.drawing.primitives.units import POWERS, RESULT_FIGURES, Quantity, Units
from marker.notation.formulas.expr import Expr, Name, UnitOf, walk
from marker.notation.units.parsing import parse_unit
from marker.questions.derived.layout import Layout
from marker.questions.derived.writer import MOMENT, Writer
from marker.questions.graph.model import Node

_KINDS = {"length": "m", "force": "N", "intensity": "N/m"}


@dataclass(frozen=True)
class _Multiples(Units):
    """For a model built with each letter at its typical value, which need not be 1 in SI."""

    sizes: tuple[float, float] = 1, 1  # of the force and the length that the letters make

    def factor(self, quantity: Quantity) -> float:
        force, length = POWERS[quantity]
        return self.sizes[0] ** force * self.sizes[1] ** length

    def number(self, value: float, quantity: Quantity, figures: int = RESULT_FIGURES) -> str:
        return super().number(value / self.factor(quantity), quantity, figures)


def diagram_units(layout: Layout, writer: Writer) -> Units | None:
    """None if the data are in letters, but are not all multiples of one length and one load."""
    if not writer.is_symbolic:
        return Units(writer.system.length, writer.system.force)
    if (letters := _letters(layout, writer)) is None:
        return None
    length, load, kind = letters
    span, size = (each.typical * each.unit.factor for each in (length, load))
    if kind == "force":
        return _Multiples(length.latex, load.latex, "", "", True, (size, span))
    return _Multiples(length.latex, "", "", load.latex, True, (size * span, span))


def unit_moment(layout: Layout, writer: Writer) -> tuple[Expr, str] | None:
    """What every moment is a plain multiple of, such as 1 kN m or wL², and how it is written."""
    stiffnesses = {
        writer.q._symbols_in(m.stiffness) for m in layout.members if m.stiffness is not None
    }
    if not writer.is_symbolic and len(stiffnesses) < 2:
        unit = parse_unit(writer.unit(MOMENT))
        return UnitOf(unit), unit.pretty
    if (letters := _letters(layout, writer)) is None:
        return None
    length, load, kind = letters
    power = 1 if kind == "force" else 2
    written = f"× ${load.latex} {length.latex}{'^2' * (power - 1)}$"
    return Name(load.name) * Name(length.name) ** power, written


def _letters(layout: Layout, writer: Writer) -> tuple[Node, Node, str] | None:
    """The one length and the one load of which the data are multiples, and the load's kind."""
    data = [each.formula for point in layout.joints.values() for each in point]
    data += [size for load in layout.loads for size in (load.size, load.last) if size is not None]
    nodes, letters_in = writer.q._nodes, writer.q._symbols_in
    has_numbers = any(
        isinstance(part, UnitOf)
        or (isinstance(part, Name) and nodes[part.name].unit.text and not letters_in(part))
        for each in data
        for part in walk(each)
    )
    stiffnesses = {letters_in(m.stiffness) for m in layout.members if m.stiffness is not None}
    letters = [nodes[name] for name in frozenset().union(*map(letters_in, data))]
    kinds = {parse_unit(unit).dimension: kind for kind, unit in _KINDS.items()}
    found = {kinds.get(each.dimension): each for each in letters}  # type: ignore[arg-type]
    is_pair = len(letters) == len(found) == 2 and "length" in found and None not in found
    if has_numbers or len(stiffnesses) > 1 or not is_pair:
        return None
    length = found.pop("length")
    ((kind, load),) = found.items()
    return length, load, str(kind)
