"""One line of a worked solution: the symbol, the formula, the numbers put in, and the result."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from marker.notation.formulas.expr import Call, Expr, Name, UnitOf, names_in, substitute, walk
from marker.notation.formulas.functions import evaluate
from marker.notation.formulas.printing import Printed, typeset
from marker.questions.graph.model import is_arithmetic
from marker.questions.graph.variant import Variant

_NOT_A_FORMULA = ("root", "minimiser", "python")


@dataclass(frozen=True)
class Working:
    variant: Variant

    @cached_property
    def _shown(self) -> set[str]:
        return {entry.name for entry in self.variant.graph.entries if entry.kind == "step"}

    def stages(self, name: str, with_formula: bool) -> list[str]:
        """LaTeX for each stage, which may go on a line of its own. The last holds the result."""
        variant = self.variant
        node, item = variant.graph.nodes[name], variant.graph.items.get(name)
        assert node.formula is not None
        numeric = node.terms is None
        formula = self._written(node.formula, numeric)
        between = []
        if with_formula and name not in variant.draws and self._is_printable(formula):
            between.append(typeset(formula, variant.symbol).text)
            if is_arithmetic(formula) and not isinstance(formula, Name):
                put_in = self._numbers(name, formula) if numeric else self._data(name, formula)
                between += [put_in] if put_in else []
        result = variant.printed(name).text
        bare = variant.printed(name, with_unit=False).text
        between = [
            text for text in dict.fromkeys(between) if text not in (result, bare, node.latex)
        ]
        if item is not None and item.equation:
            lines = [f"{text} = 0" for text in (*between, result)]
            return [lines[0], *(rf"\Rightarrow\quad {line}" for line in lines[1:])]
        if not numeric and node.unit.text:
            result += rf"\;{node.unit.latex}"
        return [node.latex, *(f"= {text}" for text in (*between, result))]

    def _is_printable(self, formula: Expr) -> bool:
        return not any(isinstance(n, Call) and n.function in _NOT_A_FORMULA for n in walk(formula))

    def _written(self, expr: Expr, numeric: bool) -> Expr:
        """The formula in symbols that the reader has met, with each condition settled."""
        variant, graph = self.variant, self.variant.graph
        if isinstance(expr, Name):
            node = graph.nodes[expr.name]
            if node.role != "step" or node.formula is None or expr.name in variant.draws:
                return expr
            if expr.name not in self._shown:
                return self._written(node.formula, numeric)
            return variant.tidied(expr.name) if numeric and node.terms is not None else expr
        if not isinstance(expr, Call):
            return expr
        if expr.function == "select":
            branch = round(variant.state().value(expr.arguments[0]))
            return self._written(expr.arguments[1 + branch], numeric)
        numeric = numeric and expr.function not in ("integral", "derivative")
        body, *rest = [self._written(each, numeric) for each in expr.arguments] or [expr]
        if expr.function == "at":
            values = {names_in(n)[0]: v for n, v in zip(rest[::2], rest[1::2], strict=True)}
            if is_arithmetic(body) and all(
                graph.ancestors[n].isdisjoint(values) for n in names_in(body)
            ):
                return substitute(body, values)
        return Call(expr.function, (body, *rest)) if expr.arguments else expr

    def _numbers(self, name: str, formula: Expr) -> str:
        """Bare numbers where they work out as they stand; otherwise each with its unit."""
        variant, nodes = self.variant, self.variant.graph.nodes
        names = names_in(formula)
        if any(nodes[each].role == "symbol" or nodes[each].times is not None for each in names):
            return ""
        in_own_units = {each: variant.values[each] / nodes[each].unit.factor for each in names}
        coherent = not any(isinstance(node, UnitOf) for node in walk(formula)) and math.isclose(
            evaluate(formula, in_own_units), variant.values[name] / nodes[name].unit.factor
        )
        return typeset(formula, lambda each: variant.printed(each, not coherent)).text

    def _data(self, name: str, formula: Expr) -> str:
        """An algebraic step with this variant's proportions and earlier results put in."""
        variant, nodes = self.variant, self.variant.graph.nodes
        kept = nodes[name].terms or ()

        results = {
            each: variant.tidied(each)
            for each in names_in(formula)
            if each not in kept and nodes[each].terms is not None
        }

        def printed(each: str) -> Printed:
            if each in kept:
                return variant.symbol(each)
            with_unit = nodes[each].unit.factor != 1
            # Among letters a bare number is a coefficient, and needs no multiplication sign.
            return replace(variant.printed(each, with_unit), numeric=with_unit)

        return typeset(substitute(formula, results), printed).text
