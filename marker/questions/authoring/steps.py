"""The givens and the working of a question, as its file declares them."""

import hashlib
import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from marker.errors import did_you_mean
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import (
    Call,
    Expr,
    Name,
    Operand,
    call,
    lift,
    names_in,
    replace_names,
)
from marker.notation.formulas.printing import name_latex
from marker.notation.units.model import Dimension, Unit
from marker.notation.units.parsing import describe, parse_unit
from marker.questions.authoring.draws import Draw, one_of
from marker.questions.authoring.loaded import Analyser, Code, Condition
from marker.questions.authoring.operators import Choice
from marker.questions.graph.algebra import from_sympy
from marker.questions.graph.calculus import SOLVERS
from marker.questions.graph.model import (
    ON_THE_SHEET,
    RELATION,
    AuthorError,
    Entry,
    EntryKind,
    Item,
    Node,
    PartPath,
)
from marker.questions.graph.text import paragraphs


class Steps:
    """The givens and the working of a question. `Question` adds what is asked and printed."""

    def __init__(self) -> None:
        self._nodes: dict[str, Node] = {}
        self._items: dict[str, Item] = {}
        self._entries: list[Entry] = []
        self._functions: dict[str, Callable[..., float]] = {}
        self._free: dict[str, frozenset[str]] = {}
        self._code = Code()
        self._part: PartPath = ()
        self._units: dict[Dimension, Unit] = {}
        self._asides: dict[str, Node] = {}
        self._when: tuple[str, ...] = ()
        self._waiting: dict[str, str] = {}  # a prompt or an explanation, for the next step or item

    def say(self, text: str) -> None:
        """The solution's words for the next step or item: its `say`, on a line of its own."""
        self._keep_for_next("say", text)

    def units(self, *units: str) -> None:
        """The units of the results that follow. Each result takes the one of its dimension."""
        for unit in map(parse_unit, units):
            if not unit.dimension.powers:
                raise AuthorError(f"{unit.text} has no dimension, so give it to a step as unit=.")
            self._units[unit.dimension] = unit

    def symbol(
        self,
        name: str,
        unit: str = "",
        *,
        latex: str | None = None,
        within: tuple[Operand, Operand] | None = None,
        typical: float = 1.0,
    ) -> Name:
        """A quantity that stays a letter. Its unit gives its dimension.

        It is positive unless `within` gives its range. Figures draw it at its `typical` value.
        """
        node = self._node(name, "symbol", unit, latex)
        span = None
        if within is not None:
            low, high = (x if isinstance(x, Expr) else x * node.unit.factor for x in within)
            span = self._formula(low), self._formula(high)
        self._free[node.name] = frozenset([node.name])
        return self._add(replace(node, span=span, typical=typical))

    def given(
        self,
        name: str,
        unit: str = "",
        *,
        original: Operand,
        draw: Draw | None = None,
        times: Expr | None = None,
        latex: str | None = None,
    ) -> Name:
        """A datum. With no `draw` it is a constant, or tied to others if `original` is a formula.

        With `times` it is a multiple of a symbol, as in a height of 3L.
        """
        node = self._node(name, "given", unit, latex)
        name = node.name
        if isinstance(original, Expr):
            if draw is not None:
                raise AuthorError(f"{name} is tied to a formula, so it cannot also be drawn.")
            return self._add(self._defined(node, original, None))
        if times is not None:
            times = self._formula(times)
            node = replace(node, times=times, dimension=self._dimension(times))
            self._free[name] = self._symbols_in(times)
        self._code.originals[name] = float(original)
        if draw is not None:
            self._code.draws[name] = draw
        return self._add(node)

    def pick(self, name: str, options: Sequence[str], *, original: str) -> Choice:
        """A datum in words, such as a section or a material, drawn from `options`."""
        known = tuple(dict.fromkeys([*options, original]))
        self._add(replace(self._node(name, "given", "", None), options=known))
        self._code.originals[name] = original
        self._code.draws[name] = one_of(*range(len(set(options))))
        return Choice(name, known)

    def step(
        self,
        name: str,
        formula: Operand,
        say: str = "",
        *,
        unit: str = "",
        latex: str | None = None,
        terms: Sequence[Name] | None = None,
        working: bool = True,
    ) -> Name:
        """A result on the way, which is not asked. The solution shows it only if it has a `say`.

        It is shown as a formula if it depends on a symbol and has no `unit`, or if `terms` names
        what is to stay a letter. `working=False` shows the result without the formula.
        """
        say = self._words("say", say)
        node = self._defined(self._node(name, "step", unit, latex), formula, terms, bool(say))
        if say:
            self._print("step", name=node.name, text=say, working=working)
        return self._add(node)

    def python(
        self, name: str, function: Callable[..., float], *inputs: Expr, unit: str = ""
    ) -> Name:
        """A step with no closed form: `function` takes `inputs` and returns a value, all in SI."""
        try:
            source = inspect.getsource(function)
        except (OSError, TypeError):
            source = getattr(function, "__qualname__", "")
        node = self._node(name, "step", unit, None)
        formula = call("python", *(self._formula(value) for value in inputs))
        self._functions[node.name] = function
        code = hashlib.sha256("".join(source.split()).encode()).hexdigest()[:16]
        return self._add(replace(node, formula=formula, code=code))

    def require(self, *conditions: Expr) -> None:
        """Reject any draw that fails these. The original data and `--set` are not bound by them."""
        for condition in conditions:
            self.assume(condition, "")

    def assume(self, condition: Expr, why: str) -> None:
        """What the method needs in order to be right, as "the load lies in span AB".

        Draws obey it, and `--set` is refused where it fails.
        """
        formula = self._formula(condition)
        self._dimension(formula)
        self._code.conditions.append(Condition(formula, why))

    def relation(self, left: Operand, right: Operand) -> None:
        """An equation that holds among the question's quantities, besides its own steps.

        A student may carry an error through it into any item that it names. No variant is issued
        unless it holds.
        """
        name = f"{RELATION}{1 + sum(each.startswith(RELATION) for each in self._nodes)}"
        formula = self._formula(left) - self._formula(right)
        self._add(Node(name, "step", "f", dimension=self._dimension(formula), formula=formula))

    def cross_check(self, analyse: Analyser, *, tolerance: float = 1e-6) -> Analyser:
        """A second route, by the general solver, to some steps: their names and SI values.

        No variant is issued unless the two routes agree.
        """
        self._code.analyses.append((analyse, tolerance))
        return analyse

    def _keep_for_next(self, role: str, text: str) -> None:
        self._require_used(role)
        paragraphs(text)
        self._waiting[role] = re.sub(r"(?<=\S)\n +", " ", text)

    def _words(self, role: str, argument: str) -> str:
        """The text that was passed as an argument, or else the text that is waiting."""
        if argument:
            self._require_used(role)
        return argument or self._waiting.pop(role, "")

    def _require_used(self, *roles: str) -> None:
        for role in self._waiting.keys() & roles:
            start = self._waiting[role][:40]
            raise AuthorError(f'{role}("{start}...") is not followed by the item that it is for.')

    def _node(self, name: str, role: Any, unit: str, latex: str | None) -> Node:
        name, _, symbol = name.partition(" as ")
        self._claim(name)
        parsed = parse_unit(unit)
        return Node(name, role, latex or symbol or name_latex(name), parsed, parsed.dimension)

    def _claim(self, name: str) -> None:
        if not (name.isidentifier() and name.isascii()):
            raise AuthorError(f"'{name}' cannot be a name: use letters, digits and underscores.")
        if name in self._nodes or name in self._items:
            raise AuthorError(f"{name} is declared twice. Give one of them another name.")

    def _add(self, node: Node) -> Name:
        self._nodes[node.name] = node
        return Name(node.name)

    def _defined(
        self, node: Node, value: Operand, terms: Sequence[Name] | None, shown: bool = True
    ) -> Node:
        formula = self._formula(value)
        found = self._dimension(formula)
        symbols = self._free[node.name] = self._symbols_in(formula)
        if terms is not None:
            node = replace(node, terms=tuple(self._known(term).name for term in terms))
        elif symbols and not node.unit.text:
            node = replace(node, terms=())
        if not node.unit.text and (node.terms is not None or not shown):
            return replace(node, formula=formula, dimension=found)
        if not node.unit.text and found is not None and found in self._units:
            node = replace(node, unit=self._units[found], dimension=found)
        if found is not None and found != node.dimension:
            stated = f"its unit is {node.unit.text}" if node.unit.text else "it has no unit="
            raise AuthorError(f"the formula for {node.name} gives {describe(found)}, but {stated}.")
        return replace(node, formula=formula)

    def _formula(self, value: Operand) -> Expr:
        formula = from_sympy(value) if hasattr(value, "free_symbols") else lift(value)
        return replace_names(formula, self._known)

    def _known(self, name: Name) -> Name:
        if name.name not in self._nodes:
            hint = did_you_mean(name.name, self._nodes)
            raise AuthorError(f"{name.name} is not declared before this line.{hint}")
        return Name(name.name)

    def _dimension(self, formula: Expr) -> Dimension | None:
        numbers = {
            name: value for name, value in self._code.originals.items() if isinstance(value, float)
        }
        return dimension_of(formula, lambda name: self._nodes[name].dimension, numbers)

    def _print(self, kind: EntryKind, **details: Any) -> None:
        entry = Entry(kind, self._part, when=self._when, **details)
        if self._when and kind in ON_THE_SHEET:
            raise AuthorError("when(...) is for the worked solution. Every sheet asks the same.")
        for text in entry.texts:
            paragraphs(text)
        self._entries.append(entry)

    def _symbols_in(self, formula: Expr) -> frozenset[str]:
        """The symbols that a formula still depends on once its operators have acted."""
        if isinstance(formula, Name):
            return self._free.get(formula.name, frozenset())
        if not isinstance(formula, Call) or formula.function in SOLVERS:
            return frozenset()
        found = [self._symbols_in(argument) for argument in formula.arguments]
        if formula.function == "at":
            replaced = {names_in(name)[0] for name in formula.arguments[1::2]}
            found = [found[0] - replaced, *found[2::2]]
        return frozenset().union(*found)
