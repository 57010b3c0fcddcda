"""A derived step as a crib prints it: values only, with each lever arm already worked out."""

from dataclasses import dataclass, field

from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, names_in, walk
from marker.notation.formulas.printing import PRODUCT, Printed, quantity_printed, typeset
from marker.notation.formulas.readable import FIGURES, readable
from marker.notation.units.model import Dimension
from marker.notation.units.parsing import parse_unit
from marker.notation.units.systems import System
from marker.questions.graph.model import ASIDE
from marker.questions.graph.variant import Variant

_LENGTH = parse_unit("m").dimension


@dataclass(frozen=True)
class HandWorking:
    variant: Variant
    system: System
    _values: dict[str, Printed] = field(default_factory=dict)

    def line(self, formula: Expr) -> Printed:
        return typeset(self._collapsed(formula), self._values.__getitem__)

    def step(self, name: str) -> str:
        """It ends in the system's own unit, where the result is given in another."""
        node = self.variant.graph.nodes[name]
        assert node.formula is not None
        line, unit = self.line(node.formula), self.system.unit(node.unit.dimension)
        if node.terms is not None or unit is None or unit.factor == node.unit.factor:
            return line.text
        whole = line.text if line.level >= PRODUCT else rf"\left({line.text}\right)"
        return rf"{whole}\;{unit.latex}"

    def _collapsed(self, expr: Expr) -> Expr:
        if isinstance(expr, Number):
            return expr
        if isinstance(expr, Call) and not self._is_one_quantity(expr):
            return Call(expr.function, tuple(map(self._collapsed, expr.arguments)))
        key = str(len(self._values))
        self._values[key] = self._printed(expr)
        return Name(key)

    def _dimension(self, expr: Expr) -> Dimension | None:
        nodes = self.variant.graph.nodes
        return dimension_of(expr, lambda name: nodes[name].dimension, {})

    def _is_one_quantity(self, expr: Call) -> bool:
        """A length that is made of given lengths, or a load or stiffness as it was given."""
        nodes, parts = self.variant.graph.nodes, list(walk(expr))
        if any(nodes[name].role == "step" or name.startswith(ASIDE) for name in names_in(expr)):
            return False
        leaves = [self._dimension(part) for part in parts if isinstance(part, Name | UnitOf)]
        return (
            bool(leaves)
            and set(leaves) == {self._dimension(expr)}
            and (len(leaves) == 1 or leaves[0] == _LENGTH)
        )

    def _printed(self, expr: Expr) -> Printed:
        variant, state = self.variant, self.variant.state()
        nodes, names = variant.graph.nodes, names_in(expr)
        if any(nodes[name].role == "symbol" for name in variant.graph.behind(names)):
            is_letter = isinstance(expr, Name) and nodes[expr.name].role == "symbol"
            written = expr if is_letter else readable(variant.tidy("", state.inline(expr, ())))
            printed = typeset(written, variant.symbol)
            return Printed(printed.text, printed.level, not is_letter)
        unit = self.system.unit(self._dimension(expr) or Dimension())
        is_datum = all(nodes[name].role == "given" for name in names)
        value = state.value(expr) / (unit.factor if unit else 1)
        return quantity_printed(
            value, None, 6 if is_datum and round(value, 4) == round(value, 9) else FIGURES
        )
