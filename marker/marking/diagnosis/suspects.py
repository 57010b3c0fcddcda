"""Every single slip in the working of one item, ready to be tried on any student's answer."""

from collections import Counter
from collections.abc import Iterator, Mapping, Set
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from marker.marking.diagnosis.edits import LESS_COMMON, Edit, Editor, size
from marker.notation.formulas.batch import Batch
from marker.notation.formulas.expr import (
    Call,
    Expr,
    Name,
    names_in,
    substitute,
    walk,
)
from marker.notation.formulas.functions import evaluate
from marker.notation.units.model import Dimension
from marker.questions.graph.calculus import SOLVERS
from marker.questions.graph.model import Graph, is_arithmetic
from marker.questions.graph.state import Change, State

_LONGEST = 90  # quantities in the working; with more, almost any number would fit some slip
_MOST_KEPT = 64


class Suspect(NamedTuple):
    """`formulas` are the steps as the slip leaves them. `step` is where it is made."""

    edit: Edit
    step: str
    formulas: Mapping[str, Expr]


class Working:
    """The steps behind an item that a student had to work for it. `known` are taken as read."""

    def __init__(self, graph: Graph, item: str, known: Set[str]) -> None:
        self.graph, self.item, self.known = graph, item, known
        self._by_steps: dict[tuple[Expr, ...], Suspects] = {}
        self._for_everyone: Suspects | None = None

    def suspects(self, state: State, formulas: Mapping[str, Expr]) -> "Suspects":
        """`formulas` are the student's answers to the formula items, or else the right ones."""
        if self._for_everyone is not None:
            return self._for_everyone
        changes = {n: Change(formula) for n, formula in formulas.items() if n != self.item}
        writer = State(self.graph, state.draws, changes)
        steps, waiting, varies = {}, [self.item], False
        for name in waiting:
            node = self.graph.nodes[name]
            if node.role != "step" or node.formula is None or node.code or node.options:
                continue
            functions = {each.function for each in walk(node.formula) if isinstance(each, Call)}
            if not functions.isdisjoint(SOLVERS):
                continue
            steps[name] = node.formula
            if "select" in functions or not is_arithmetic(node.formula):
                steps[name], varies = (
                    self._case(writer.without_operators(node.formula), state),
                    True,
                )
            waiting += [
                n for n in names_in(steps[name]) if n not in self.known and n not in waiting
            ]
        if (key := tuple(steps.values())) not in self._by_steps:
            if len(self._by_steps) == _MOST_KEPT:
                self._by_steps.clear()
            self._by_steps[key] = Suspects(self, steps)
        self._for_everyone = None if varies else self._by_steps[key]
        return self._by_steps[key]

    def _case(self, expr: Expr, state: State) -> Expr:
        """Where a formula has cases, only the one that holds is worked."""
        if not isinstance(expr, Call):
            return expr
        if expr.function != "select":
            return Call(expr.function, tuple(self._case(each, state) for each in expr.arguments))
        condition, *cases = expr.arguments
        index = evaluate(condition, state)
        return self._case(cases[round(index) if 0 <= index < len(cases) else 0], state)


class Suspects:
    """`size` is how many quantities the working has. The likeliest slips come first."""

    def __init__(self, working: Working, steps: Mapping[str, Expr]) -> None:
        self._working, self._steps = working, steps
        self._changes: dict[int, dict[str, Change]] = {}
        self.size = sum(map(size, steps.values())) - len(steps) + 1
        found = self._found() if self.size <= _LONGEST else ()
        self.all = sorted(found, key=lambda s: (s.edit.rarity, "left_out" not in s.edit.kind))

    def _found(self) -> Iterator[Suspect]:
        graph, item = self._working.graph, self._working.item
        earlier = list(graph.nodes)[: list(graph.nodes).index(item)]
        data = [
            name
            for name in earlier
            if (graph.nodes[name].role != "step" or name in self._working.known)
            and not graph.nodes[name].options
        ]
        editor = Editor(graph, data, graph.items[item].kind == "number")
        leaves = (
            n for formula in self._steps.values() for n in walk(formula) if isinstance(n, Name)
        )
        uses = Counter(leaf for leaf in leaves if leaf.name in data)
        for name in (name for name, count in uses.items() if count > 1):
            for wrong, edit in editor.misreadings(name):
                yield self._throughout(edit._replace(spoils=uses[name]), {name.name: wrong})
        for step, formula in self._steps.items():
            for edited, edit in editor.edits(formula):
                yield Suspect(edit, step, {step: edited})
        ratios = [Name(n) for n in graph.givens if graph.nodes[n].dimension == Dimension()]
        for ratio in (each for each in ratios if each.name in data and item in self._steps):
            whole = self._steps[item]
            for kind, edited in (("times", whole * ratio), ("over", whole / ratio)):
                yield Suspect(Edit(kind, (ratio,), LESS_COMMON), item, {item: edited})
        for a, b in combinations(uses, 2):
            if graph.nodes[a.name].dimension == graph.nodes[b.name].dimension:
                edit = Edit("exchanged", (a, b), LESS_COMMON, uses[a] + uses[b])
                yield self._throughout(edit, {a.name: b, b.name: a})

    def _throughout(self, edit: Edit, values: Mapping[str, Expr]) -> Suspect:
        steps = {n: f for n, f in self._steps.items() if not values.keys().isdisjoint(names_in(f))}
        formulas = {name: substitute(formula, values) for name, formula in steps.items()}
        return Suspect(edit, self._working.item, formulas)

    def values(self, state: State) -> list[float]:
        """What the item comes to with each slip."""
        return self._batch.values(state)

    def change(self, place: int) -> dict[str, Change]:
        """The item's whole working with one slip in it, in terms of what is taken as read."""
        if place not in self._changes:
            self._changes[place] = {self._working.item: Change(self._written_out[place])}
        return self._changes[place]

    @cached_property
    def _batch(self) -> Batch:
        return Batch(self._written_out)

    @cached_property
    def _written_out(self) -> list[Expr]:
        right: dict[int, tuple[Expr, frozenset[str]]] = {}

        def without_slip(expr: Expr) -> tuple[Expr, frozenset[str]]:
            """Written out, and the steps that it holds. Most of each suspect is this, unchanged."""
            if id(expr) not in right:
                found: tuple[Expr, frozenset[str]] = expr, frozenset()
                if isinstance(expr, Name) and expr.name in self._steps:
                    whole, steps = without_slip(self._steps[expr.name])
                    found = whole, steps | {expr.name}
                elif isinstance(expr, Call) and expr.arguments:
                    parts, inner = zip(*map(without_slip, expr.arguments), strict=True)
                    found = Call(expr.function, parts), frozenset().union(*inner)
                right[id(expr)] = found
            return right[id(expr)]

        def with_slip(expr: Expr, formulas: Mapping[str, Expr]) -> Expr:
            whole, steps = without_slip(expr)
            if steps.isdisjoint(formulas):
                return whole
            if isinstance(expr, Name):
                return with_slip(formulas.get(expr.name, self._steps[expr.name]), formulas)
            assert isinstance(expr, Call)
            return Call(expr.function, tuple([with_slip(e, formulas) for e in expr.arguments]))

        item = Name(self._working.item)
        return [with_slip(item, suspect.formulas) for suspect in self.all]
