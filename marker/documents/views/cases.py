"""A step's formula as it stands for one variant: which case governs, said in words."""

from collections.abc import Collection
from dataclasses import dataclass, field

from marker.documents.views.prose import View, math, words
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, names_in, walk
from marker.notation.formulas.printing import quantity_printed, typeset
from marker.notation.formulas.readable import FIGURES, readable
from marker.notation.quantities.rounding import round_to
from marker.notation.units.model import NO_UNIT, Unit
from marker.questions.graph.monomials import as_monomial
from marker.questions.graph.variant import Variant

_ZERO = Number(0)
_ROUNDINGS = {"floor": "down", "ceil": "up"}
_MOST_FIGURES = 8


@dataclass(frozen=True)
class Cases:
    """For the step `name`. `notes` collects a sentence for each choice that was made."""

    variant: Variant
    name: str
    notes: list[list[View]] = field(default_factory=list)

    def settled(self, expr: Expr) -> Expr:
        if not isinstance(expr, Call) or expr.function in ("integral", "derivative", "at"):
            return expr
        arguments = tuple(map(self.settled, expr.arguments))
        if expr.function in ("min", "max") and self._is_fixed(arguments):
            return self._governing(expr.function, arguments)
        match expr.function, arguments:
            case "abs", (Call("neg", inner),):
                return Call("abs", inner)
        return without_zeros(Call(expr.function, arguments))

    def rounds(self, formula: Expr) -> bool:
        """Whether the step only rounds something, which a note then says."""
        step: Expr = Number(1)
        match formula:
            case Call("*", (size, Call(way, (Call("/", (inner, by)),)))) if size == by:
                step = size
            case Call("*", (Call(way, (Call("/", (inner, by)),)), size)) if size == by:
                step = size
            case Call(way, (inner,)):
                pass
            case _:
                return False
        if way not in _ROUNDINGS:
            return False
        to = [words("a multiple of "), math(self._valued(step))]
        lead = words(f", rounded {_ROUNDINGS[way]} to ")
        to = [words("a whole number")] if step == Number(1) else to
        state = self.variant.state()
        value, multiple = state.value(inner), state.value(step)
        figures = _figures_to_part(value, multiple * round(value / multiple))
        self.notes.append(
            [words("This is "), math(self._valued(inner, figures)), lead, *to, words(".")]
        )
        return True

    def _is_fixed(self, arguments: Collection[Expr]) -> bool:
        """Whether the same one wins, whatever values the letters take."""
        nodes = self.variant.graph.nodes
        state, kept = self.variant.state(), nodes[self.name].terms or ()
        written = [state.inline(each, kept) for each in arguments if each != _ZERO]
        shapes = list(map(as_monomial, written))
        return not any(nodes[name].span for each in written for name in names_in(each)) and all(
            each is not None and shapes[0] is not None and each.powers == shapes[0].powers
            for each in shapes
        )

    def _governing(self, function: str, arguments: tuple[Expr, ...]) -> Expr:
        first, *others = sorted(
            arguments, key=self.variant.state().value, reverse=function == "max"
        )
        values = set(map(self.variant.state().value, arguments))
        if _ZERO not in arguments and len(values) > 1:
            than = words(f" governs, being {'more' if function == 'max' else 'less'} than ")
            figures = _figures_to_part(*map(self.variant.state().value, (first, others[0])))
            winner, *losers = (math(self._valued(each, figures)) for each in (first, *others))
            rivals = [span for each in losers for span in (words(" and "), each)]
            note = [words("Here "), winner, than, *rivals[1:], words(".")]
            self.notes.extend([note] * (note not in self.notes))
        return first

    def _valued(self, expr: Expr, figures: int = FIGURES) -> str:
        variant = self.variant
        symbols = typeset(readable(expr), variant.symbol).text
        if not names_in(expr):
            return symbols
        state = variant.state()
        if names_in(written := state.inline(expr, ())):
            value = typeset(readable(variant.tidy("", written)), variant.symbol).text
        else:
            unit = self._unit_for(expr)
            value = quantity_printed(state.value(expr) / unit.factor, unit, figures).text
        return value if value == symbols else f"{symbols} = {value}"

    def _unit_for(self, expr: Expr) -> Unit:
        nodes = self.variant.graph.nodes
        dimension = dimension_of(expr, lambda name: nodes[name].dimension, self.variant.values)
        own = (part.unit for part in walk(expr) if isinstance(part, UnitOf))
        near = (nodes[name].unit for name in (self.name, *names_in(expr), *nodes))
        if dimension is None or not dimension.powers:
            return nodes[expr.name].unit if isinstance(expr, Name) else NO_UNIT
        return next((unit for unit in (*near, *own) if unit.dimension == dimension), NO_UNIT)


def _figures_to_part(one: float, other: float) -> int:
    """Enough to show that two values differ: 3499.7 is not "3500, rounded down to 3400"."""
    tries = range(FIGURES, _MOST_FIGURES + 1)
    return next((n for n in tries if round_to(one, n) != round_to(other, n)), FIGURES)


def without_zeros(expr: Call) -> Expr:
    """One operation, less what a zero among its arguments makes idle."""
    match expr.function, expr.arguments:
        case ("*" | "/" | "^" | "neg", (Number(0), *_)) | ("*", (_, Number(0))):
            return _ZERO
        case ("+" | "-", (rest, Number(0))) | ("+", (Number(0), rest)):
            return rest
        case "-", (Number(0), rest):
            return -rest
    return expr
