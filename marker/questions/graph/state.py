"""Evaluating a graph for one set of draws, perhaps with some nodes changed.

The reference answers are the state with nothing changed. Follow-through and mistakes are the
same graph with a student's own values, or a wrong formula, put in.
"""

import math
import zlib
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from typing import TypeAlias

from marker.notation.formulas.expr import PI, Call, Expr, Name, Number, lift, names_in, substitute
from marker.notation.formulas.functions import FUNCTIONS, Evaluator, compile_formula, evaluate
from marker.questions.graph.calculus import SOLVERS, differentiate
from marker.questions.graph.model import MOST_KEPT, OPERATORS_ON_FORMULAS, AuthorError, Graph, Node
from marker.questions.graph.monomials import gathered

Draws: TypeAlias = Mapping[str, float | str]
"""Each given in its own unit; or its multiple of a symbol; or the option picked."""

_UNCHANGED = "\0"  # after a name: what that node would be without its own change


class CodeUnavailableError(Exception):
    """A step is a Python function, and the question that held it has changed or gone."""


@dataclass(frozen=True)
class Change:
    """A formula that stands in for a node."""

    formula: Expr

    @classmethod
    def of(cls, name: str, formula: Expr) -> "Change":
        """The formula may mention the node itself, meaning its right value: `M0: -M0`."""
        return cls(substitute(formula, {name: Name(name + _UNCHANGED)}))

    @cached_property
    def evaluator(self) -> Evaluator:
        return compile_formula(self.formula)

    @cached_property
    def names(self) -> list[str]:
        return [name.removesuffix(_UNCHANGED) for name in names_in(self.formula)]


Changes: TypeAlias = Mapping[str, float | Change]


class State(dict[str, float]):
    """The value of each node in SI, worked out when first asked for.

    `known` holds values found with nothing changed, to be reused where no change reaches them.
    `solved` is shared by a variant's states, so that no root is sought twice.
    """

    __slots__ = ("_solved", "changes", "draws", "graph")

    def __init__(
        self,
        graph: Graph,
        draws: Draws,
        changes: Changes | None = None,
        known: Mapping[str, float] | None = None,
        solved: dict[object, float] | None = None,
    ) -> None:
        self.graph, self.draws, self.changes = graph, draws, changes or {}
        self._solved = {} if solved is None else solved
        if known:
            self.update(known)
            for name in graph.affected(tuple(self.changes)):
                del self[name]

    def altered(self, changes: Changes) -> "State":
        """This state with further changes. What they do not reach is not worked out again."""
        state = State(self.graph, self.draws, {**self.changes, **changes}, None, self._solved)
        state.update(self)
        for name in self.graph.affected(tuple(changes)):
            state.pop(name, None)
            state.pop(name + _UNCHANGED, None)
        return state

    def __missing__(self, name: str) -> float:
        change = self.changes.get(name)
        if change is not None:
            value = change.evaluator(self) if isinstance(change, Change) else change
        elif name in self.graph.evaluators and name not in self.draws:
            value = self.graph.evaluators[name](self)
        else:
            value = self._unchanged(name.removesuffix(_UNCHANGED))
        self[name] = value
        return value

    def _unchanged(self, name: str) -> float:
        node = self.graph.nodes[name]
        if name in self.draws:
            drawn = self.draws[name]
            if isinstance(drawn, str):
                return float(node.options.index(drawn))
            return drawn * (node.unit.factor if node.times is None else self.value(node.times))
        if node.formula is None:
            return self._probe(node)
        if node.code:
            return self._once(name, self.graph.ancestors[name], partial(self._run, node))
        return self.value(node.formula)

    def _once(self, what: object, inputs: frozenset[str], work: Callable[[], float]) -> float:
        """Slow work is shared by the states that differ in none of its `inputs`."""
        formulas = {n: to for n, to in self.changes.items() if isinstance(to, Change)}
        while reached := inputs & formulas.keys():  # a formula may draw on anything
            inputs |= self.graph.behind([n for each in reached for n in formulas.pop(each).names])
        key = what, tuple([pair for pair in self.changes.items() if pair[0] in inputs])
        if key not in self._solved:
            self._solved[key] = work()
        return self._solved[key]

    def _probe(self, node: Node) -> float:
        """A symbol's stand-in value: near its typical one, and in no simple ratio to another."""
        share = zlib.crc32(node.name.encode()) / 2**32
        return node.typical * node.unit.factor * (0.95 + 0.1 * share)

    def _run(self, node: Node) -> float:
        assert isinstance(node.formula, Call)
        if node.name not in self.graph.functions:
            raise CodeUnavailableError(node.name)
        inputs = [self.value(argument) for argument in node.formula.arguments]
        try:
            return float(self.graph.functions[node.name](*inputs))
        except (ArithmeticError, ValueError):
            return math.nan

    def value(self, formula: Expr) -> float:
        if isinstance(formula, Name):
            return self[formula.name]
        if evaluator := self.graph.compiled(formula):
            return evaluator(self)
        assert isinstance(formula, Call)
        function, (first, *rest) = formula.function, formula.arguments
        if function not in OPERATORS_ON_FORMULAS:
            try:
                if function == "select":
                    return self.value(rest[round(self.value(first))])
                return FUNCTIONS[function].on_floats(*map(self.value, formula.arguments))
            except (ArithmeticError, ValueError, IndexError):
                return math.nan
        rewritten = {name: to for name, to in self.changes.items() if isinstance(to, Change)}
        if function == "at" and not self.graph.solves(first):
            pairs = zip(rest[::2], rest[1::2], strict=True)
            values = {names_in(name)[0]: self.value(value) for name, value in pairs}
            return self.altered(rewritten | values).value(first)

        def written_out() -> float:
            return evaluate(self._inline(formula, (), self.graph.affected(tuple(rewritten))), self)

        return self._once(formula, self.graph.behind(names_in(formula)), written_out)

    def without_operators(self, formula: Expr) -> Expr:
        """The formula with `at` and the like carried out. Other names stay as they are."""
        return self._inline(formula, (), frozenset())

    def formula(self, name: str) -> Expr:
        """A node written out in its own terms. Students who share its data share the work."""
        graph, terms = self.graph, self.graph.nodes[name].terms or ()
        if self.changes or graph.functions:
            return self.inline(Name(name), terms)
        key = (name, *map(self.draws.get, graph.data_in(name)))
        if (found := graph.written_out.get(key)) is None:
            if len(graph.written_out) > MOST_KEPT:
                graph.written_out.clear()
            found = graph.written_out[key] = self.inline(Name(name), terms)
        return found

    def inline(self, expr: Expr, keep: Collection[str]) -> Expr:
        """`expr` with every name written out, down to the symbols and those in `keep`."""
        written = self._inline(expr, keep, None)
        may_be_negative = any(self.graph.nodes[name].span for name in keep)
        return written if may_be_negative else gathered(written)

    def _inline(self, expr: Expr, keep: Collection[str], only: frozenset[str] | None) -> Expr:
        """Where just a value is wanted, `only` what an operator varies is written out."""
        if isinstance(expr, Name):
            if only is not None and expr.name.removesuffix(_UNCHANGED) not in only:
                return expr
            definition = self._definition(expr.name, keep)
            return expr if definition is None else self._inline(definition, keep, only)
        if not isinstance(expr, Call):
            return expr
        if expr.function == "at":
            body, *rest = expr.arguments
            pairs = zip(rest[::2], rest[1::2], strict=True)
            values = {names_in(name)[0]: self._inline(value, keep, only) for name, value in pairs}
            return substitute(self._varying(body, tuple(values), keep, only), values)
        if expr.function == "derivative" or expr.function in SOLVERS:
            return self._operate(expr, keep, only)
        arguments = tuple([self._inline(argument, keep, only) for argument in expr.arguments])
        if expr.function == "select" and not names_in(arguments[0]):
            index = evaluate(arguments[0])
            return Number(math.nan) if math.isnan(index) else arguments[1 + round(index)]
        return Call(expr.function, arguments)

    def _varying(
        self, body: Expr, names: tuple[str, ...], keep: Collection[str], only: frozenset[str] | None
    ) -> Expr:
        """An operator's formula, written out in the names that it varies."""
        only = None if only is None else only | self.graph.affected(names)
        return self._inline(body, {*keep, *names, *_bound(names)}, only)

    def _operate(self, expr: Call, keep: Collection[str], only: frozenset[str] | None) -> Expr:
        (name,) = names_in(expr.arguments[1])
        body = self._varying(expr.arguments[0], (name,), keep, only)
        if expr.function == "derivative":
            value = self._inline(Name(name), keep, only)
            return substitute(differentiate(body, name), {name: value})
        evaluator = compile_formula(self._in_one_unknown(body, name))
        low, high = (self.value(limit) for limit in expr.arguments[2:])
        try:
            found = SOLVERS[expr.function](lambda x: evaluator({name: x}), low, high)
        except ValueError:
            found = math.nan
        return Number(found)

    def _in_one_unknown(self, expr: Expr, name: str) -> Expr:
        """With all else worked out, since a solver evaluates it many times."""
        if isinstance(expr, Name):
            return expr if expr.name == name else Number(self[expr.name])
        if not isinstance(expr, Call):
            return Number(evaluate(expr))
        part = Call(expr.function, tuple([self._in_one_unknown(a, name) for a in expr.arguments]))
        is_known = all(isinstance(each, Number) for each in part.arguments)
        return Number(evaluate(part)) if is_known else part

    def _definition(self, name: str, keep: Collection[str]) -> Expr | None:
        """What a name stands for, or None if it is to stay a name."""
        plain = name.removesuffix(_UNCHANGED)
        node = self.graph.nodes[plain]
        fixed_symbol = node.role == "symbol" and plain in self.draws
        if name in keep and (not fixed_symbol or _bound([name])[0] in keep):
            return None
        change = self.changes.get(name)
        if change is not None:
            return change.formula if isinstance(change, Change) else Number(change)
        if plain in self.draws:
            return _exact_draw(node, self.draws[plain])
        if node.code:
            return Number(self[name])
        if node.formula is None and name != plain:
            raise AuthorError(f"the symbol {plain} has no value that could be changed.")
        return node.formula


def _bound(names: Collection[str]) -> list[str]:
    """Marks for names that an operator varies, which stay free even if they have been set."""
    return [f"varied {name}" for name in names]


def _exact_draw(node: Node, drawn: float | str) -> Expr:
    if isinstance(drawn, str):
        return Number(node.options.index(drawn))
    if node.times is not None:
        return node.times if drawn == 1 else lift(as_fraction(drawn)) * node.times
    if math.isclose(node.unit.factor, math.pi / 180):
        return lift(as_fraction(drawn)) * PI / 180
    return lift(as_fraction(drawn * node.unit.factor))


@lru_cache(maxsize=4096)
def as_fraction(value: float) -> Fraction:
    """The fraction that was meant: 2/3 for 0.666..., and 1/10 for the float nearest to it."""
    simple = Fraction(value).limit_denominator(1000)
    return simple if math.isclose(simple, value, rel_tol=1e-12) else Fraction(f"{value:.12g}")
