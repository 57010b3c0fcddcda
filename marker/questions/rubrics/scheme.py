"""A question as it is set: its graph, the items asked, and the rule for each."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations
from typing import Any

from marker.notation.formulas.expr import names_in
from marker.questions.graph.model import Graph, part_label
from marker.questions.graph.naming import item_names
from marker.questions.graph.text import in_plain
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.rubric import BOTH, Mistake, Rule


@dataclass(frozen=True)
class Scheme:
    graph: Graph
    rules: Mapping[str, Rule]  # of the items asked, in order
    locale: str = "en"
    issued: tuple[str, ...] = ()  # the items on the sheet, if they are more than those asked
    keeps_labels: bool = False  # for a lecturer's own key, whose items are not numbered

    @property
    def marks(self) -> float:
        return round(sum(rule.marks for rule in self.rules.values()), 9)

    def only(self, items: tuple[str, ...], marks: float | None) -> "Scheme":
        """Some of the items, with their marks scaled to a total if one is given."""
        scale = 1 if marks is None else marks / sum(self.rules[item].marks for item in items)
        rules = {}
        for item in items:
            rule = self.rules[item]
            points = tuple(p.model_copy(update={"marks": p.marks * scale}) for p in rule.points)
            rules[item] = replace(rule, marks=rule.marks * scale, points=points)
        return replace(self, rules=rules)

    def reference(self, variant: Variant, item: str) -> str:
        """Text that earns full marks; for a written item, the model answer."""
        model = self.rules[item].model
        return in_plain(model) if self.rules[item].written else variant.reference(item)

    def where(self, item: str) -> str:
        """How feedback points to an item: "in (a)", or if (a) has others "for the tension"."""
        part = self.graph.items[item].part
        if part and sum(each.part == part for each in self.graph.items.values()) == 1:
            return f"in {part_label(part)}"
        name = self.names[item]
        is_phrase = name[:1].islower() and name != item and " " in name.strip("…")
        if is_phrase or self.graph.items[item].name:
            return f"for the {name}"
        return f"for “{name}”" if " " in name else f"for {name}"

    @cached_property
    def names(self) -> dict[str, str]:
        """Each answer box's name in words."""
        return item_names(self.graph)

    def box(self, item: str, question: int | None = None) -> str:
        """An answer box's number, as "2.3". It stays as issued if another item is dropped."""
        if self.keeps_labels:
            return item
        issued = [each for each in self.graph.items if each in (self.issued or self.rules)]
        return f"{question}." * (question is not None) + str(issued.index(item) + 1)

    def box_name(self, item: str) -> str:
        """The name to show beside a box's number. A key's item with no prompt has none."""
        return "" if self.keeps_labels and self.names[item] == item else self.names[item]

    def caption(self, item: str, question: int | None = None) -> str:
        """An answer box's number and name, as "2.3 reaction at C"."""
        return f"{self.box(item, question)} {self.box_name(item)}".strip()

    @cached_property
    def sources(self) -> dict[str, tuple[str, ...]]:
        """For each item, its own node and those that its rubric's formulas mention."""
        found = {}
        for item, rule in self.rules.items():
            formulas = (
                m.formula for m in (*rule.mistakes, *rule.other_methods) if m.formula is not None
            )
            names = (item, *(name for formula in formulas for name in names_in(formula)))
            found[item] = tuple(name for name in names if name in self.graph.nodes)
        return found

    @cached_property
    def needs(self) -> dict[str, frozenset[str]]:
        """For each item, every node that it depends on by one right method or another."""
        ancestors, found = self.graph.ancestors, {}
        for item, rule in self.rules.items():
            used = [
                n for m in rule.other_methods if m.formula is not None for n in names_in(m.formula)
            ]
            found[item] = ancestors.get(item, frozenset()).union(
                used, *map(ancestors.__getitem__, used)
            )
        return found

    def shared_inputs(self, item: str, sources: tuple[str, ...]) -> list[str]:
        """The numerical givens and steps behind both an item and `sources`, unasked ones first."""
        key, graph = ("shared", item, sources), self.graph
        if key not in self.route_cache:
            shared = graph.ancestors[item] & graph.behind(sources)
            # A step in Python is run only on what the student typed, so that it can be recorded.
            in_python = graph.behind([name for name, node in graph.nodes.items() if node.code])
            latest_first = reversed(list(graph.nodes.items()))
            self.route_cache[key] = [
                name
                for name, node in sorted(latest_first, key=lambda pair: pair[0] in graph.items)
                if name in shared and name not in in_python
                if node.role != "symbol" and not node.options
            ]
        found: list[str] = self.route_cache[key]
        return found

    @cached_property
    def route_cache(self) -> dict[object, Any]:
        """The marker's routes to an item depend only on the graph, so a class shares them."""
        return {}

    @cached_property
    def inherited(self) -> dict[str, tuple[Mistake, ...]]:
        """For each item, the wrong values named under earlier items that would also upset it."""
        found, earlier = {}, list[Mistake]()
        for item, rule in self.rules.items():
            ancestors = self.graph.ancestors.get(item, frozenset())
            found[item] = tuple(m for m in earlier if not ancestors.isdisjoint(m.changes))
            if item in self.graph.nodes:
                earlier += [mistake for mistake in rule.mistakes if mistake.changes]
        return found

    def mistake(self, item: str, name: str) -> Mistake | None:
        """The mistake of this name; or for "a+b", those two of the item's made together."""
        own = self.rules[item].mistakes
        for mistake in (*own, *self.inherited[item]):
            if mistake.name == name:
                return mistake
        pairs = (pair for pair in permutations(own, 2) if BOTH.join(m.name for m in pair) == name)
        return next((first.along_with(second) for first, second in pairs), None)
