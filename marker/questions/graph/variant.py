"""A question with its givens drawn, and the answers that follow."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from string import ascii_uppercase

from marker.notation.formulas.expr import Expr, Name, Operand, lift, names_in
from marker.notation.formulas.printing import Printed, quantity_printed, to_text, typeset
from marker.notation.formulas.readable import readable
from marker.notation.quantities.rounding import number_text
from marker.notation.units.parsing import parse_unit
from marker.questions.graph.algebra import in_factors, in_powers, tidy
from marker.questions.graph.lowest_terms import in_lowest_terms
from marker.questions.graph.model import Entry, Graph
from marker.questions.graph.state import Changes, Draws, State, as_fraction

RIGHT = ""  # among a diagram item's options, which otherwise bear the names of mistakes
RESULT_FIGURES = 4
_LENGTH = parse_unit("m").dimension
_ASKS_FIVE = re.compile(r"\b(five|5)\s+(significant\s+)?figures")


@dataclass(frozen=True)
class Variant:
    """`values` are in SI. `formulas` answer the expression items. `options` order the diagrams.

    Only a lecturer's own key, with gaps in its data, leaves any item `unanswerable`. Then
    `unusable` has what was typed for each datum that could not be read.
    """

    graph: Graph
    draws: Draws
    values: Mapping[str, float]
    formulas: Mapping[str, Expr] = field(default_factory=dict)
    options: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    unanswerable: tuple[str, ...] = ()
    unusable: Mapping[str, str] = field(default_factory=dict)
    _solved: dict[object, float] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def of(cls, graph: Graph, draws: Draws) -> "Variant":
        """The answers for these draws, with formulas not yet tidied and no diagrams chosen."""
        state = State(graph, draws)
        formulas = {
            item.id: state.formula(item.id)
            for item in graph.items.values()
            if item.kind == "expression"
        }
        return cls(graph, draws, {name: state[name] for name in graph.nodes}, formulas)

    def state(self, changes: Changes | None = None) -> State:
        return State(self.graph, self.draws, changes, self.values, self._solved)

    def tidied(self, name: str) -> Expr:
        """A step as the formula that an examiner would print."""
        return self.tidy(name, self.state().formula(name))

    def tidy(self, name: str, formula: Expr) -> Expr:
        item = self.graph.items.get(name)
        is_equation, nodes = item is not None and item.equation, self.graph.nodes
        if is_equation or not self._is_derived:
            return tidy(formula, tuple(nodes), is_equation)
        lengths = [nodes[each] for each in self.graph.symbols if nodes[each].dimension == _LENGTH]
        sizes = {node.name: node.typical * node.unit.factor for node in lengths}
        order = tuple(sorted(nodes, key=sizes.__contains__))  # wL², with the lengths last
        return in_factors(tidy(in_lowest_terms(formula, order), order), order, tuple(sizes.items()))

    @cached_property
    def _is_derived(self) -> bool:
        return any(entry.system for entry in self.graph.entries)

    def choices(self, item: str) -> tuple[str, ...]:
        """What may be answered to a choice or diagram item."""
        if item in self.options:
            return tuple(ascii_uppercase[: len(self.options[item])])
        return self.graph.nodes[item].options if item in self.graph.nodes else ()

    def reference(self, item: str) -> str:
        """Text that earns full marks. A written item's model answer is in its rubric."""
        if item in self.unanswerable:
            return ""
        if item in self.options:
            return ascii_uppercase[self.options[item].index(RIGHT)]
        if item in self.formulas:
            return to_text(self.formulas[item]) + " = 0" * self.graph.items[item].equation
        node = self.graph.nodes[item]
        if node.options:
            return node.options[round(self.values[item])]
        return number_text(self.values[item] / node.unit.factor, 9)

    def ranges(self) -> dict[str, tuple[float, float]]:
        """The declared range of each symbol that has one."""
        nodes, state = self.graph.nodes, self.state()
        return {
            name: (state.value(span[0]), state.value(span[1]))
            for name in self.graph.symbols
            if (span := nodes[name].span)
        }

    def symbol(self, name: str) -> Printed:
        return Printed(self.graph.nodes[name].latex)

    def printed(self, name: str, with_unit: bool = True, inline: bool = False) -> Printed:
        """A node's value: a given in full, a result to four figures, a proportion as 3L.

        `inline` sets a fraction with a slash, to stand among words.
        """
        node = self.graph.nodes[name]
        if node.times is not None and name in self.draws:
            return typeset(self.multiple(name), self.symbol, inline)
        if node.role == "symbol" and name not in self.draws:
            return self.symbol(name)
        if node.terms is not None:
            formula = self.as_formula(name)
            short = readable(formula, self.result_figures(name))
            return typeset(short if node.role == "step" else formula, self.symbol, inline)
        number, unit = self.values[name] / node.unit.factor, node.unit if with_unit else None
        return quantity_printed(number, unit, self.figures(name))

    def as_formula(self, name: str) -> Expr:
        """A step that is shown as a formula. An equation runs down the powers of its unknown."""
        formula = self.formulas[name] if name in self.formulas else self.tidied(name)
        item = self.graph.items.get(name)
        return in_powers(formula, tuple(self.graph.nodes)) if item and item.equation else formula

    def figures(self, name: str) -> int:
        node = self.graph.nodes[name]
        number = self.values[name] / node.unit.factor
        exact = node.role != "step" or number_text(number, 5) == number_text(number, 12)
        return 8 if exact else self.result_figures(name)

    def result_figures(self, name: str) -> int:
        """Four, unless its prompt asks the student for five."""
        item = self.graph.items.get(name)
        return RESULT_FIGURES + bool(item and _ASKS_FIVE.search(item.prompt))

    @cached_property
    def with_asides(self) -> "Variant":
        graph = self.graph.with_asides
        state = State(graph, self.draws, None, self.values, self._solved)
        asides = {name: state[name] for name in self.graph.asides}
        return replace(self, graph=graph, values={**self.values, **asides})

    def shows(self, entry: Entry) -> bool:
        return all(self.with_asides.values[name] == 1 for name in entry.when)

    def multiple(self, name: str) -> Expr:
        """A given that is a multiple of a symbol, as 3L."""
        times, drawn = self.graph.nodes[name].times, float(self.draws[name])
        assert times is not None
        ratio = as_fraction(drawn)
        if ratio.numerator == 1:
            return times if ratio == 1 else times / ratio.denominator
        if 1000 % ratio.denominator == 0 or ratio.denominator > 1000:
            return lift(int(drawn) if ratio.denominator == 1 else drawn) * times
        return ratio.numerator * times / ratio.denominator


class Values:
    """What a figure or an analysis is given: `v[L]` is L in SI, and `v[x2 - x1]` works too."""

    def __init__(self, variant: Variant, changes: Changes) -> None:
        self._variant, self._changes = variant, changes
        self._state = variant.state(changes)
        self.used: set[str] = set()  # what has been asked for, and so may be on show

    def __getitem__(self, formula: Operand) -> float:
        self.used.update(names_in(lift(formula)))
        return self._state.value(lift(formula))

    def option(self, choice: Name) -> str:
        """The option picked for a `pick`, or the right one of a choice item."""
        return self._variant.graph.nodes[choice.name].options[round(self[choice])]

    def label(self, name: Name) -> str:
        """A given as the sheet prints it, for a figure: "10 m", or "$3L$"."""
        variant = self._variant
        node = variant.graph.nodes[name.name]
        self.used.add(name.name)
        if node.options:
            return self.option(name)
        if node.times is not None or node.role == "symbol" or node.terms is not None:
            return f"${variant.printed(name.name).text}$"
        number = number_text(self[name] / node.unit.factor, 8 if node.role == "given" else 4)
        return number + (" " * (node.unit.pretty not in ("", "°"))) + node.unit.pretty

    def formula(self, formula: Expr) -> str:
        """A formula in the question's symbols, for a figure: "$3L/2$"."""
        self.used.update(names_in(formula))
        tidied = self._variant.tidy("", self._variant.state().inline(formula, ()))
        return f"${typeset(tidied, self._variant.symbol, inline=True).text}$"

    def changed(self, **values: float) -> "Values":
        """The same with some nodes given other values, in SI; later steps follow."""
        return Values(self._variant, {**self._changes, **values})


def figure_values(variant: Variant, changes: Changes | None = None) -> Values:
    """Figures are drawn with each symbol at its typical value, which is 1 unless declared."""
    nodes = variant.graph.nodes
    typical = {
        name: nodes[name].typical * nodes[name].unit.factor
        for name in variant.graph.symbols
        if name not in variant.draws
    }
    return Values(variant, {**typical, **(changes or {})})
