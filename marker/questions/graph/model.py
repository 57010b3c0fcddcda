"""A question as plain data: named nodes, the items asked of them, and the order they print in.

A graph holds no code, so a sitting can keep it and mark from it after the question has changed.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Literal, TypeAlias

from marker.notation.formulas.batch import Batch, evaluators_for
from marker.notation.formulas.expr import Call, Expr, Name, names_in, replace_names, walk
from marker.notation.formulas.functions import Evaluator, compile_formula
from marker.notation.units.model import NO_UNIT, Dimension, Unit
from marker.questions.graph.calculus import SOLVERS

Kind: TypeAlias = Literal["number", "expression", "choice", "diagram", "written"]
PartPath: TypeAlias = tuple[str, ...]
EntryKind: TypeAlias = Literal[
    "text",
    "table",
    "figure",
    "item",
    "explanation",
    "step",
    "result_figure",
    "result_table",
    "conclusion",
    "equation",
]
ON_THE_SHEET = ("text", "table", "figure", "item")

# These act on a formula, not on its value.
OPERATORS_ON_FORMULAS = frozenset({"at", "derivative", "root", "minimiser", "integral"})
MOST_KEPT = 1000  # formulas in each of a graph's caches
RELATION = "relation "  # starts the name of one, and with its space no other name
ASIDE = "shown__"  # starts the name of one


class AuthorError(ValueError):
    """A fault in a question's declaration. The loader adds the file and the line."""


@dataclass(frozen=True)
class Node:
    """A symbol has no value; a given is drawn; a step is a formula in earlier nodes.

    A given with a `formula` is tied to others. One with `times` is that multiple of a symbol, as
    in a height of 3L. A node with `options` has the number of one of them as its value.
    """

    name: str
    role: Literal["symbol", "given", "step"]
    latex: str
    unit: Unit = NO_UNIT
    dimension: Dimension | None = None
    formula: Expr | None = None
    times: Expr | None = None
    options: tuple[str, ...] = ()
    terms: tuple[str, ...] | None = None  # a step shown as a formula keeps these names
    span: tuple[Expr, Expr] | None = None
    typical: float = 1.0
    code: str = ""  # the fingerprint of a step that is a Python function of `formula`'s arguments


@dataclass(frozen=True)
class Item:
    """One answer box. Numbers, expressions and choices have a node of the same name."""

    id: str
    part: PartPath
    kind: Kind
    prompt: str
    equation: bool = False
    positive: str | None = None
    sketches: tuple[str, ...] = ()  # the wrong diagrams that a rubric may call on
    name: str = ""  # in a few words, where the author gives one
    hint: str = ""


@dataclass(frozen=True)
class Entry:
    """One thing to print. `name` is an item, step or figure; `text` its words or caption.

    A table may `name` an aside, of which its values are printed as multiples.
    """

    kind: EntryKind
    part: PartPath
    name: str = ""
    text: str = ""
    rows: tuple[tuple[str, ...], ...] = ()
    working: bool = True  # whether a step's formula is shown before its result
    when: tuple[str, ...] = ()  # it is printed only where these asides are true
    system: str = ""  # a derived step is printed in values alone, in these units: "kN m"

    @property
    def texts(self) -> tuple[str, ...]:
        return (self.text, *(cell for row in self.rows for cell in row))


@dataclass(frozen=True)
class Graph:
    id: str
    title: str
    topics: tuple[str, ...]
    nodes: Mapping[str, Node]
    items: Mapping[str, Item]
    entries: tuple[Entry, ...]
    functions: Mapping[str, Callable[..., float]] = field(default_factory=dict, compare=False)
    # Values that only the solution prints. Drawing and marking never work them out.
    asides: Mapping[str, Node] = field(default_factory=dict)

    @cached_property
    def with_asides(self) -> "Graph":
        return replace(self, nodes={**self.nodes, **self.asides}, asides={})

    @cached_property
    def ancestors(self) -> dict[str, frozenset[str]]:
        """For each node, every node that its value depends on."""
        found: dict[str, frozenset[str]] = {}
        for name, node in self.nodes.items():
            parents = inputs_of(node)
            found[name] = frozenset(parents).union(*(found[parent] for parent in parents))
        return found

    def behind(self, names: Collection[str]) -> frozenset[str]:
        """These nodes, and all that they depend on."""
        return frozenset(names).union(*map(self.ancestors.__getitem__, names))

    def affected(self, names: tuple[str, ...]) -> frozenset[str]:
        """These nodes, and all that depend on them."""
        found = self._affected.get(names)
        if found is None:
            reached = (
                name for name, above in self.ancestors.items() if not above.isdisjoint(names)
            )
            found = self._affected[names] = frozenset((*names, *reached))
        return found

    @cached_property
    def _affected(self) -> dict[tuple[str, ...], frozenset[str]]:
        return {}

    @cached_property
    def evaluators(self) -> dict[str, Evaluator]:
        """Compiled formulas, for the steps that are plain arithmetic on values."""
        return evaluators_for(
            {
                name: node.formula
                for name, node in self.nodes.items()
                if node.formula is not None and not node.code and is_arithmetic(node.formula)
            }
        )

    def compiled(self, formula: Expr) -> Evaluator | None:
        """None unless it is plain arithmetic. It is known by identity, since a hash walks
        the tree.
        """
        found = self._compiled.get(id(formula))
        if found is None:
            if len(self._compiled) > MOST_KEPT:
                self._compiled.clear()
            evaluator = compile_formula(formula) if is_arithmetic(formula) else None
            found = self._compiled[id(formula)] = formula, evaluator
        return found[1]

    @cached_property
    def _compiled(self) -> dict[int, tuple[Expr, Evaluator | None]]:
        return {}

    def solves(self, formula: Expr) -> bool:
        """Whether its value needs a root or the like, or a step in Python."""
        return _has_solver(formula) or not self._solving.isdisjoint(names_in(formula))

    @cached_property
    def _solving(self) -> frozenset[str]:
        nodes = self.nodes.items()
        return self.affected(
            tuple(
                n for n, x in nodes if x.code or (x.formula is not None and _has_solver(x.formula))
            )
        )

    def data_in(self, name: str) -> tuple[str, ...]:
        """The nodes whose draws can show in a node that is written out in its own terms."""
        if name not in self._data_in:
            behind = self.behind([name])
            letters = () if self.solves(Name(name)) else self.nodes[name].terms or ()
            self._data_in[name] = tuple(
                each for each in sorted(behind) if each not in letters or each in self.symbols
            )
        return self._data_in[name]

    @cached_property
    def _data_in(self) -> dict[str, tuple[str, ...]]:
        return {}

    @cached_property
    def written_out(self) -> dict[tuple[object, ...], Expr]:
        """Formulas by their node and the draws in `data_in`."""
        return {}

    @cached_property
    def under_operators(self) -> frozenset[str]:
        """The nodes that `at`, `derivative` and the like may need as formulas, not as values."""
        parts = (p for x in self.nodes.values() if x.formula is not None for p in walk(x.formula))
        operators = (
            p for p in parts if isinstance(p, Call) and p.function in OPERATORS_ON_FORMULAS
        )
        return self.behind({name for each in operators for name in names_in(each)})

    def dependence(self, result: str, name: str, fixed: frozenset[str]) -> Batch | None:
        """One formula for `result` in `name` and in nodes that are `fixed` or do not depend on it.

        None if that would be more than plain arithmetic.
        """
        key = result, name, fixed & self.ancestors[result]
        if key not in self._dependences:
            between = (self.affected((name,)) & self.behind([result])) - key[2] - {name}

            @cache  # steps are shared, or the tree would grow with every path through them
            def written_out(leaf: Name) -> Expr:
                formula = self.nodes[leaf.name].formula
                if leaf.name not in between or formula is None:
                    return leaf
                return replace_names(formula, written_out)

            is_plain = between <= self.evaluators.keys()
            self._dependences[key] = Batch([written_out(Name(result))]) if is_plain else None
        return self._dependences[key]

    @cached_property
    def _dependences(self) -> dict[object, Batch | None]:
        return {}

    def relations_of(self, name: str) -> list[str]:
        """The relations in which a node is named. Each is a node whose value should be zero."""
        return [each for each, inputs in self._related.items() if name in inputs]

    @cached_property
    def _related(self) -> dict[str, tuple[str, ...]]:
        """Nobody works backwards through a root, so such a relation gives only its left side."""
        related = {}
        for name in self.relations:
            formula = self.nodes[name].formula
            assert isinstance(formula, Call)
            is_one_way = _has_solver(formula.arguments[1])
            related[name] = names_in(formula.arguments[0] if is_one_way else formula)
        return related

    @cached_property
    def relations(self) -> tuple[str, ...]:
        return tuple(name for name in self.nodes if name.startswith(RELATION))

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        return tuple(name for name, node in self.nodes.items() if node.role == "symbol")

    @cached_property
    def givens(self) -> tuple[str, ...]:
        return tuple(name for name, node in self.nodes.items() if node.role == "given")

    def unit_of(self, item: str) -> Unit:
        return self.nodes[item].unit if item in self.nodes else NO_UNIT

    def vocabulary(self, item: str) -> tuple[str, ...]:
        """The names that an answer may use: its own terms, and the question's other symbols.

        A symbol with no stated dimension, as in a lecturer's key, belongs to its own items only.
        """
        others = (name for name in self.symbols if self.nodes[name].dimension is not None)
        return tuple(dict.fromkeys((*(self.nodes[item].terms or ()), *others)))


def inputs_of(node: Node) -> tuple[str, ...]:
    source = node.formula if node.formula is not None else node.times
    return () if source is None else names_in(source)


def is_arithmetic(formula: Expr) -> bool:
    return not any(
        isinstance(node, Call) and node.function in OPERATORS_ON_FORMULAS for node in walk(formula)
    )


def _has_solver(formula: Expr) -> bool:
    return any(isinstance(node, Call) and node.function in SOLVERS for node in walk(formula))


def part_label(part: PartPath) -> str:
    return "".join(f"({level})" for level in part)
