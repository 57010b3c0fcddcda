"""One line of a worked solution: the symbol, the formula, the numbers put in, and the result."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from marker.documents.views.cases import Cases
from marker.documents.views.hand_working import HandWorking
from marker.documents.views.numbers_put_in import numbers_put_in
from marker.documents.views.prose import Prose, View, value_span, words
from marker.notation.formulas.expr import (
    Call,
    Expr,
    Name,
    Number,
    UnitOf,
    names_in,
    substitute,
    walk,
)
from marker.notation.formulas.printing import Printed, typeset
from marker.notation.formulas.readable import in_decimals, readable, rounded
from marker.notation.units.systems import System
from marker.questions.graph.algebra import antiderivative
from marker.questions.graph.model import Entry, is_arithmetic
from marker.questions.graph.naming import introduced, values_given
from marker.questions.graph.variant import Variant

_NOT_A_FORMULA = ("root", "minimiser", "python")
_LONGEST_EQUATION = 260  # characters of LaTeX, beyond which one that is solved is not written out


class Line(NamedTuple):
    """`stages` are LaTeX, each of which may go on a line of its own. `notes` follow them."""

    stages: list[str]
    notes: Prose
    names: tuple[str, ...]  # whose symbols it prints


@dataclass(frozen=True)
class Working:
    variant: Variant

    @cached_property
    def _shown(self) -> set[str]:
        entries = self.variant.graph.entries
        return {e.name for e in entries if e.kind == "step" and self.variant.shows(e)}

    @cached_property
    def _known(self) -> set[str]:
        """The givens whose symbols the reader has met."""
        return set(introduced(self.variant.graph))

    def line(self, name: str, with_formula: bool, system: str = "") -> Line:
        """Call it for the steps in order, since a symbol is explained only at its first use."""
        variant = self.variant
        node, item = variant.graph.nodes[name], variant.graph.items.get(name)
        assert node.formula is not None
        numeric, cases = node.terms is None, Cases(variant, name)
        between, names, lead = list[str](), tuple[str, ...](), list[str]()
        if with_formula and system:
            between = self._by_hand(system).stages(name)
        elif with_formula and name not in variant.draws:
            formula = cases.settled(self._written(node.formula, numeric))
            if _is_printable(formula):
                names = names_in(formula)
                between = [] if cases.rounds(formula) else self._between(name, formula, cases.notes)
            lead = self._equation_solved(formula) if self._has_one_case(node.formula) else []
        result = variant.printed(name).text
        said = {_bare(each) for each in (result, variant.printed(name, False).text, node.latex)}
        between = list({_bare(t): t for t in between if t and _bare(t) not in said}.values())
        notes = [*cases.notes, *self._where(names)]
        notes = [[span for note in notes for span in (words(" "), *note)][1:]] if notes else []
        if item is not None and item.equation:
            first, *rest = (f"{text} = 0" for text in (*between, result))
            return Line([first, *(rf"\Rightarrow\quad {each}" for each in rest)], notes, names)
        stages = [f"= {text}" for text in between]
        stages.append(
            f"= {result}" + (rf"\;{node.unit.latex}" * bool(node.terms and node.unit.text))
        )
        figures = variant.result_figures(name)
        is_exact = numeric or (bool(system) and item is None)  # derived working keeps its fractions
        if not is_exact and (decimal := in_decimals(variant.as_formula(name), figures)) is not None:
            earlier = (variant.tidied(n) for n in names if variant.graph.nodes[n].terms is not None)
            is_rounded = any(readable(each) != each for each in earlier)  # so carry the decimal on
            exact = "=" if is_rounded else rf"{stages[-1]} \approx"
            stages[-1] = f"{exact} {typeset(decimal, variant.symbol).text}"
        return Line([*lead, r"\Rightarrow\quad " * bool(lead) + node.latex, *stages], notes, names)

    def equation(self, entry: Entry) -> list[str]:
        formula = self.variant.graph.asides[entry.name].formula
        assert formula is not None
        left, right = entry.rows[0]
        first, *rest = filter(None, (left, self._by_hand(entry.system).line(formula), right))
        return [first, *(f"= {each}" for each in rest)]

    def _by_hand(self, system: str) -> HandWorking:
        return HandWorking(self.variant.with_asides, System(*system.split()), self._shown)

    def _between(self, name: str, formula: Expr, notes: Prose) -> list[str]:
        variant = self.variant
        symbols = typeset(rounded(_without_units(formula)), variant.symbol).text
        if isinstance(formula, Call) and formula.function == "integral":
            return [symbols, *self._integrated(name, formula)]
        if not is_arithmetic(formula) or isinstance(formula, Name):
            return [symbols]
        if variant.graph.nodes[name].terms is None:
            numbers, units = numbers_put_in(variant, name, rounded(formula))
            notes += [[words(units)]] if units else []
            return [symbols, numbers]
        return [symbols, self._data(name, rounded(formula))]

    def _integrated(self, name: str, integral: Call) -> list[str]:
        """A polynomial's integral with the data put in, and then carried out."""
        variant, state = self.variant, self.variant.state()
        body, letter, *limits = integral.arguments
        found = antiderivative(state.inline(body, names_in(letter)), names_in(letter)[0])
        if found is None or variant.graph.nodes[name].unit.factor != 1:
            return []
        low, high = (readable(Number(state.value(limit))) for limit in limits)
        inside, whole = (readable(each) for each in found)
        put_in = typeset(Call("integral", (inside, letter, low, high)), variant.symbol).text
        ends = (typeset(each, variant.symbol, inline=True).text for each in (low, high))
        bracket = typeset(whole, variant.symbol).text
        return [put_in, r"\left[{}\right]_{{{}}}^{{{}}}".format(bracket, *ends)]

    def _has_one_case(self, formula: Expr) -> bool:
        """Whether an equation keeps its form throughout the range in which its root is sought."""
        if not (isinstance(formula, Call) and formula.function == "root"):
            return False
        body, letter, *_ = formula.arguments
        written = self.variant.state().inline(body, names_in(letter))
        return not any(isinstance(n, Call) and n.function == "select" for n in walk(written))

    def _equation_solved(self, formula: Expr) -> list[str]:
        assert isinstance(formula, Call)
        body = formula.arguments[0]
        body = readable(self.variant.as_formula(body.name)) if isinstance(body, Name) else body
        match body:
            case Call("-", (left, right)):
                equation = Call("==", (left, right))
            case _:
                equation = Call("==", (body, Number(0)))
        text = typeset(rounded(_without_units(equation)), self.variant.symbol).text
        is_plain = _is_printable(body) and is_arithmetic(body) and len(text) < _LONGEST_EQUATION
        return [text + r"\quad"] if is_plain else []

    def _where(self, names: tuple[str, ...]) -> list[list[View]]:
        nodes = self.variant.graph.nodes
        new = [name for name in names if nodes[name].role == "given" and name not in self._known]
        self._known.update(new)
        values = [(words(", "), value_span(self.variant, name, True)) for name in new]
        listed = [span for pair in values for span in pair][1:]
        return [[words("Here "), *listed, words(".")]] if new else []

    @cached_property
    def _on_the_page(self) -> frozenset[str]:
        return introduced(self.variant.graph) | values_given(self.variant.graph)

    def _written(self, expr: Expr, numeric: bool) -> Expr:
        """The formula in symbols that the reader has met, with each condition settled."""
        variant, graph = self.variant, self.variant.graph
        if isinstance(expr, Name):
            node = graph.nodes[expr.name]
            if node.formula is None or expr.name in variant.draws:
                return expr
            if expr.name not in (self._shown if node.role == "step" else self._on_the_page):
                return self._written(node.formula, numeric)
            is_formula = numeric and node.terms is not None and node.role == "step"
            figures = variant.result_figures(expr.name)
            return readable(variant.tidied(expr.name), figures) if is_formula else expr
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

    def _data(self, name: str, formula: Expr) -> str:
        """An algebraic step with this variant's proportions and earlier results put in."""
        variant, nodes = self.variant, self.variant.graph.nodes
        kept = nodes[name].terms or ()
        results = {
            each: readable(variant.tidied(each))
            for each in names_in(formula)
            if each not in kept and nodes[each].terms is not None
        }
        formula = substitute(formula, results)
        multiples = {
            each: variant.multiple(each)
            for each in names_in(formula)
            if each not in kept and nodes[each].times is not None and each in variant.draws
        }

        def printed(each: str) -> Printed:
            if each in kept:
                return variant.symbol(each)
            with_unit = nodes[each].unit.factor != 1
            # Among letters a bare number is a coefficient, and needs no multiplication sign.
            return replace(variant.printed(each, with_unit), numeric=with_unit)

        return typeset(substitute(formula, multiples), printed).text


def _is_printable(formula: Expr) -> bool:
    return not any(isinstance(n, Call) and n.function in _NOT_A_FORMULA for n in walk(formula))


def _without_units(expr: Expr) -> Expr:
    """An empirical rule as a code prints it. The next stage shows the units that it takes."""
    match expr:
        case Call("*" | "/", (rest, UnitOf())) if names_in(rest) and not _ends_in_number(rest):
            return _without_units(rest)
        case Call(function, arguments):
            return Call(function, tuple(map(_without_units, arguments)))
    return expr


def _ends_in_number(expr: Expr) -> bool:
    return isinstance(expr, Call) and expr.function == "*" and isinstance(expr.arguments[1], Number)


def _bare(latex: str) -> str:
    """What is left when only the setting differs, so that b/h is not said to equal b/h."""
    latex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"\1/\2", latex)
    return re.sub(r"\\left|\\right|\\[,; ]|[\s{}]", "", latex)
