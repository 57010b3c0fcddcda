"""Putting derived steps into a question, in one set of units and under names that are free."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, islice
from typing import TYPE_CHECKING, Any

from marker.notation.formulas.chains import factors_of, terms_of
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, names_in, walk
from marker.notation.units.model import Unit
from marker.notation.units.parsing import parse_unit
from marker.notation.units.systems import System
from marker.questions.derived.layout import ZERO, Layout
from marker.questions.derived.samples import Samples
from marker.questions.graph.model import ASIDE, Entry, Item, Node, PartPath

if TYPE_CHECKING:
    from marker.questions.authoring.builder import Question

Powers = tuple[int, int]  # of force and of length
FORCE, LENGTH, MOMENT, PURE = (1, 0), (0, 1), (1, 1), (0, 0)


class Writer:
    """It is part of the builder, and so reaches into it. `effort` is the work since the
    last item.
    """

    def __init__(self, question: "Question", layout: Layout, samples: Samples) -> None:
        self.q, self.samples, self.effort = question, samples, 0.0
        self.reserved: set[str] = set()  # ids of items still to come
        self._said: set[str] = set()
        self._owed: dict[str, tuple[str, float]] = {}  # for a step: its words and effort, if asked
        self.mistakes: dict[str, dict[str, dict[str, Any]]] = {}
        self.other_ways: dict[str, dict[object, Expr]] = {}  # for a step, by the student's choice
        self._other_names = (f"other_way_{n}" for n in count(1))
        data = [each.formula for point in layout.joints.values() for each in point]
        data += [
            size for load in layout.loads for size in (load.size, load.last) if size is not None
        ]
        stiffnesses = [each.stiffness for each in layout.members if each.stiffness is not None]
        self.is_symbolic = any(map(question._symbols_in, data))
        letters = frozenset().union(*map(question._symbols_in, (*data, *stiffnesses)))
        self._data_letters = frozenset().union(*map(question._symbols_in, data))
        self.letters = [node for name, node in question._nodes.items() if name in letters]
        parts = [part for formula in data for part in walk(formula)]
        units = [
            question._nodes[p.name].unit if isinstance(p, Name) else p.unit
            for p in parts
            if isinstance(p, Name | UnitOf)
        ]
        is_light = any(unit.text.startswith("N") for unit in units) and not any(
            "kN" in u.text for u in units
        )
        is_small = all(abs(samples.values(each)[0]) < 1 for each in data[: 2 * len(layout.joints)])
        self.system = System("N" if is_light else "kN", "mm" if is_small and is_light else "m")

    def unit(self, powers: Powers) -> str:
        return self.system.text(*powers)

    @property
    def has_items(self) -> bool:
        return bool(self.q._items)

    def definition(self, name: str) -> Expr | None:
        """The formula of a step that is not asked."""
        node = self.q._nodes[name]
        return node.formula if node.role == "step" and name not in self.q._items else None

    def formula_of(self, item: Name) -> Expr:
        formula = self.q._nodes[item.name].formula
        assert formula is not None
        return formula

    def is_item(self, name: str) -> bool:
        return name in self.q._items

    def has_letters(self, formula: Expr) -> bool:
        return bool(self.letters and self.q._symbols_in(formula))

    def is_idle(self, formula: Expr) -> bool:
        """Whether it is zero whatever is drawn."""
        return max(map(abs, self.samples.values(formula))) < 1e-10

    def without_noise(self, formula: Expr) -> Expr:
        """Terms that always cancel are zero, and not what rounding leaves of them."""
        sums = (p for p in walk(formula) if isinstance(p, Call) and p.function in ("+", "-"))
        for part in islice(sums, 1) if len(factors_of(formula)) > 1 else [formula]:
            terms = [self.samples.values(term) for _, term in terms_of(part)]
            sizes = zip(self.samples.values(part), *terms, strict=True)
            shares = [abs(whole) / (max(map(abs, each)) or 1) for whole, *each in sizes]
            if 0 < max(shares) < 1e-11 and abs(self.samples.values(formula)[0]) < 1e-6:
                return ZERO
        return formula

    def hidden(self, latex: str, formula: Expr, unit: Powers | str, stem: str = "") -> Name:
        """A step that the solution does not print, unless `show` is called on it."""
        stem = stem or "_".join(re.findall(r"[^\W_]+", latex.replace("\\mathrm", "")))
        names = (f"{stem}_{n}" if n > 1 else stem for n in range(1, 10_000))
        step = self._add(names, latex, formula, unit)
        self.samples.add(step.name, formula)
        return step

    def other_way(self, formula: Expr, unit: Powers | str) -> Name:
        """A step that a student may take, and the solution does not."""
        return self._add(self._other_names, "f", formula, unit)

    def _add(self, names: Iterator[str], latex: str, formula: Expr, unit: Powers | str) -> Name:
        name = next(each for each in names if not self._is_taken(each))
        self.q._free[name] = self.q._symbols_in(formula) if self.letters else frozenset()
        return self.q._add(self._node(name, latex, formula, unit))

    def show(self, name: Name, say: str, working: bool = True, effort: float = 1) -> Name:
        self.q._print("step", name=name.name, text=say, working=working, system=str(self.system))
        self.effort += effort
        return name

    def step(
        self, latex: str, formula: Expr, unit: Powers | str, say: str, effort: float = 1
    ) -> Name:
        return self.show(self.hidden(latex, formula, unit), say, True, effort)

    def is_new(self, text: str) -> bool:
        """True only the first time, so that nothing is explained twice."""
        is_new = text not in self._said
        self._said.add(text)
        return is_new

    def explain_once(self, text: str) -> None:
        if self.is_new(text):
            self.q.explain(text)

    def keep_for_item(self, name: Name, say: str, effort: float = 0) -> None:
        """If an item asks for this step, it is introduced with `say`, and earns `effort`."""
        self._owed[name.name] = say, effort

    def length_power(self, formula: Expr) -> int:
        """1 for a length, -1 for a quantity per length, and otherwise 0."""
        own = dimension_of(formula, lambda name: self.q._nodes[name].dimension, {})
        return (own == parse_unit("m").dimension) - (own == parse_unit("1/m").dimension)

    def aside(self, formula: Expr, unit: Powers | str, latex: str = "") -> Name:
        """A value that only the solution needs. It may use others of its kind."""
        name = f"{ASIDE}{len(self.q._asides) + 1}"
        self.q._asides[name] = self._node(name, latex, formula, unit)
        self.q._free[name] = self.q._symbols_in(formula)
        return Name(name)

    def letter(self, latex: str) -> Name:
        """An unknown, to stand in a printed equation."""
        name = f"{ASIDE}{len(self.q._asides) + 1}"
        self.q._asides[name] = Node(name, "symbol", latex)
        return Name(name)

    def equation(self, left: str, formula: Expr, right: str = "") -> None:
        """A printed line, with the values put in: `left` = formula, or formula = `right`."""
        aside = self.aside(formula, PURE)
        self.q._print("equation", name=aside.name, rows=((left, right),), system=str(self.system))

    def value(self, formula: Expr, unit: Powers | str, bare: bool = False) -> str:
        """A placeholder for the solution's words, or for a table's cell."""
        if formula == ZERO:
            return "$0$"
        return f"[[{self.aside(formula, unit).name}{':' * bare}]]"

    def datum(self, formula: Expr, unit: Powers) -> str:
        """A placeholder for the sheet, in the unit in which the value was given."""
        if isinstance(formula, Name):
            return f"[[{formula.name}]]"
        own = formula.arguments[-1] if isinstance(formula, Call) else None
        return self.value(
            formula, own.unit.text if isinstance(own, UnitOf) and not names_in(formula) else unit
        )

    def insert_text(self, index: int, part: PartPath, text: str) -> None:
        """It runs on from a sentence just before it."""
        entries, before = self.q._entries, self.q._entries[max(index - 1, 0)]
        if index and (before.kind, before.part) == ("text", part) and before.text.endswith("."):
            entries[index - 1] = replace(before, text=f"{before.text} {text}")
        else:
            entries.insert(index, Entry("text", part, text=text))

    def variable(self) -> Name:
        """A length for a root to be sought in."""
        if "s_trial" not in self.q._nodes:
            self.q.symbol("s_trial as s", "m")
        self.samples.add("s_trial", Number(1))
        return Name("s_trial")

    def relation(self, item: Name, other: Expr) -> None:
        """The item is also `other`. That is made a step, so that no earlier item is named."""
        if not isinstance(other, Name) or self.is_item(other.name):
            other = self.other_way(other, PURE)
            node = self.q._nodes[other.name]
            own = self.q._nodes[item.name]
            self.q._nodes[other.name] = replace(node, unit=own.unit, dimension=own.dimension)
        self.q.relation(item, other)

    def heading(self, words: str, unit: Powers | str, formulas: Sequence[Expr] = ()) -> str:
        text = unit if isinstance(unit, str) else self.unit(unit)
        is_bare = not text or self.is_symbolic or any(map(self.has_letters, formulas))
        return words if is_bare else f"{words} ({parse_unit(text).pretty})"

    def table(
        self, columns: Sequence[tuple[str, Powers | str]], rows: Sequence[Sequence[Expr | str]]
    ) -> None:
        top = tuple(
            self.heading(words, unit, [row[n] for row in rows if isinstance(row[n], Expr)])  # type: ignore[misc]
            for n, (words, unit) in enumerate(columns)
        )
        cells = (
            tuple(
                cell if isinstance(cell, str) else self.value(cell, unit, heading != words)
                for cell, (words, unit), heading in zip(row, columns, top, strict=True)
            )
            for row in rows
        )
        self.q._print("result_table", rows=(top, *cells))

    def table_in_multiples(
        self, top: Sequence[str], rows: Sequence[Sequence[Expr | str]], unit: Powers, of: Expr
    ) -> None:
        """Its values are printed as multiples `of` one quantity, all to the same decimals."""
        cells = (
            tuple(cell if isinstance(cell, str) else self.value(cell, unit, True) for cell in row)
            for row in rows
        )
        self.q._print("result_table", name=self.aside(of, unit).name, rows=(tuple(top), *cells))

    def ask(
        self, item: Item, found: Name, latex: str, is_movement: bool
    ) -> dict[str, dict[str, Any]]:
        """Make an item of a step, and return its likely mistakes.

        The step just written becomes the item itself. An earlier one is quoted.
        """
        q = self.q
        node = q._nodes[found.name]
        say, effort = self._owed.pop(found.name, ("This was found above.", 0))
        entry = Entry("step", q._part, text=say, working=False)
        self.effort += effort
        mistakes = {}
        if self.is_last(found):
            entry, mistakes = q._entries.pop(), self.mistakes.pop(found.name, {})
            del q._nodes[found.name]
            self.other_ways.pop(found.name, None)
        else:
            node = replace(node, formula=found)
        q._claim(item.id)
        formula = node.formula
        assert formula is not None
        is_formula = self.has_letters(formula) or (self.is_symbolic and formula == ZERO)
        node = replace(node, name=item.id, latex=latex or node.latex)
        if is_formula:
            used = self._data_letters | q._symbols_in(formula)  # a force seldom needs EI
            terms = tuple(n.name for n in self.letters if is_movement or n.name in used)
            node = replace(node, terms=terms, unit=parse_unit(""))
        q._free[item.id] = q._symbols_in(formula)
        self.samples.add(item.id, formula)
        item = replace(item, kind="expression" if is_formula else "number", part=q._part)
        q._ask(item, node, entry.text, entry.working)
        q._entries[-1] = replace(q._entries[-1], system=str(self.system))
        return mistakes

    def is_last(self, step: Name) -> bool:
        """Whether it has just been written, and so can become the item itself."""
        q, last = self.q, self.q._entries[-1]
        is_newest = last.kind == "step" and last.name == step.name == next(reversed(q._nodes))
        return is_newest and step.name not in q._items

    def _is_taken(self, name: str) -> bool:
        return name in self.q._nodes or name in self.q._items or name in self.reserved

    def _node(self, name: str, latex: str, formula: Expr, unit: Powers | str) -> Node:
        parsed: Unit = parse_unit(unit if isinstance(unit, str) else self.unit(unit))
        if self.has_letters(formula) or (self.is_symbolic and formula == ZERO):
            return Node(name, "step", latex, dimension=parsed.dimension, formula=formula, terms=())
        return Node(name, "step", latex, parsed, parsed.dimension, formula)
