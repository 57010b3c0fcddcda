"""A variant as the blocks that the templates lay out: the question, or its worked solution."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from marker.documents.views.hand_tables import in_multiples
from marker.documents.views.prose import Prose, View, fill, math, value_span, words
from marker.documents.views.working import Working
from marker.notation.quantities.rounding import number_text
from marker.questions.authoring.diagram_options import option_figure
from marker.questions.authoring.loaded import LoadedQuestion
from marker.questions.graph.model import ASIDE, ON_THE_SHEET, Entry, PartPath, inputs_of, part_label
from marker.questions.graph.text import PLACEHOLDER, mentioned
from marker.questions.graph.variant import RIGHT, Variant, figure_values
from marker.questions.rubrics.scheme import Scheme

if TYPE_CHECKING:
    from marker.drawing import Figure


def marks_text(marks: float) -> str:
    return number_text(round(marks, 2))


def figure_view(figure: "Figure") -> View:
    return {"svg": figure.svg, "description": figure.description, "width": figure.width}


@dataclass(frozen=True)
class QuestionView:
    """Without `loaded`, as when the question has changed since issue, there are no figures."""

    scheme: Scheme
    variant: Variant
    loaded: LoadedQuestion | None
    number: int | None = None

    def sheet(self) -> View:
        return self._view([e for e in self._entries if e.kind in ON_THE_SHEET], solved=False)

    def solution(self) -> View:
        vars(self).pop("_working", None)
        shown = [e for e in self._entries if self.variant.shows(e) or e.name in self.scheme.rules]
        return self._view(_prompts_first(shown), solved=True)

    def stated(self) -> list[str]:
        """The names that the sheet's words give by symbol and value, as L = 5 m."""
        texts = [text for e in self._entries if e.kind in ON_THE_SHEET for text in e.texts]
        found = [each for text in texts for each in PLACEHOLDER.finditer(text)]
        names = dict.fromkeys(each[1] for each in found if each[2] == "=")
        return [name for name in names if name in self.scheme.graph.nodes]

    def box(self, item: str) -> str:
        return self.scheme.box(item, self.number)

    def prompt(self, item: str) -> Prose:
        return fill(self.scheme.graph.items[item].prompt, self.variant)

    def general_prompt(self, item: str) -> Prose:
        """The prompt with a gap wherever it would hold a student's own number."""
        return fill(PLACEHOLDER.sub("…", self.scheme.graph.items[item].prompt))

    def wanted(self, item: str) -> list[View]:
        """Spans that say what form the answer takes: its unit, or the symbols that it may use."""
        graph = self.scheme.graph
        node = graph.nodes.get(item)
        if node is None or node.options:
            return []
        unit = [words("in "), math(node.unit.latex)] if node.unit.text else []
        if node.unit.pretty == "°":
            unit = [words("in degrees")]
        if not node.terms:
            return unit
        symbols = math(r",\ ".join(graph.nodes[name].latex for name in node.terms))
        return [*unit, words(", " * bool(unit) + "in terms of "), symbols]

    @cached_property
    def _parts(self) -> set[PartPath]:
        paths = [self.scheme.graph.items[item].part for item in self.scheme.rules]
        return {path[:depth] for path in paths for depth in range(len(path) + 1)}

    @cached_property
    def _needed(self) -> set[str]:
        """The nodes that the items asked rest on, as far back as results that are not asked."""
        graph = self.scheme.graph
        needed, stack = set(), [item for item in self.scheme.rules if item in graph.nodes]
        while stack:
            name = stack.pop()
            if name not in needed:
                needed.add(name)
                if name in self.scheme.rules or name not in graph.items:
                    stack += inputs_of(graph.nodes[name])
        return needed

    @cached_property
    def _entries(self) -> list[Entry]:
        graph = self.scheme.graph

        def is_set(entry: Entry) -> bool:
            if entry.kind in ("item", "step") and entry.name in graph.items:
                return entry.name in self.scheme.rules
            return entry.part in self._parts or (
                entry.kind == "step" and entry.name in self._needed
            )

        return [entry for entry in graph.entries if is_set(entry)]

    def _supplied(self) -> Iterator[Prose]:
        """What the parts that are set need from those that are left out."""
        graph, variant = self.scheme.graph, self.variant
        if len(self.scheme.rules) == len(graph.items):
            return
        lost = mentioned_on_sheet(graph.entries) - mentioned_on_sheet(self._entries)
        data = [value_span(variant, n, True) for n in graph.nodes if n in lost & self._needed]
        if data:
            listed = [span for each in data for span in (words(", "), each)][1:]
            yield [[words("Take "), *listed, words(".")]]
        for item in graph.items.values():
            if item.id in self._needed and item.id not in self.scheme.rules:
                result = value_span(variant, item.id, not item.equation)
                result["text"] += " = 0" * item.equation
                lead = words(f"Part {part_label(item.part)} is not set. It asks: ")
                asked = [span for paragraph in self.prompt(item.id) for span in paragraph]
                yield [[lead, *asked, words(" You may use the result: "), result, words(".")]]

    def _view(self, entries: Sequence[Entry], solved: bool) -> View:
        blocks: list[View] = []
        begun: set[PartPath] = {()}
        supplied = [{"kind": "text", "prose": prose} for prose in self._supplied()]
        for index, entry in enumerate(entries):
            part = entry.part if entry.part in self._parts else ()
            if supplied and (part or entry.kind == "item"):
                blocks += [block | {"depth": 0, "labels": []} for block in supplied]
                supplied = []
            illustrated = [e.kind for e in entries[index + 1 : index + 2]] == ["result_figure"]
            for block in self._blocks(entry, solved, illustrated):
                new = [
                    part[:depth] for depth in range(1, len(part) + 1) if part[:depth] not in begun
                ]
                begun.update(new)
                blocks.append(block | {"depth": len(part), "labels": [f"({p[-1]})" for p in new]})
        graph = self.scheme.graph
        marks = marks_text(self.scheme.marks)
        return {"number": self.number, "title": graph.title, "marks": marks, "blocks": blocks}

    def _blocks(self, entry: Entry, solved: bool, illustrated: bool) -> Iterator[View]:
        variant = self.variant
        if entry.kind == "text":
            yield {"kind": "text", "prose": fill(entry.text, variant)}
        elif entry.kind in ("explanation", "conclusion"):
            concludes = entry.kind == "conclusion"
            yield {
                "kind": "explanation",
                "prose": fill(entry.text, variant),
                "concludes": concludes,
            }
        elif entry.kind in ("table", "result_table"):
            cells = in_multiples(entry.rows, entry.name, variant) if entry.name else entry.rows
            rows = [[fill(cell, variant) for cell in row] for row in cells]
            yield {"kind": "table", "rows": rows, "worked": entry.kind == "result_table"}
        elif entry.kind == "equation":
            line = " ".join(self._working.equation(entry))
            prose = [[{"kind": "display", "text": line}]]
            yield {"kind": "explanation", "prose": prose, "concludes": False}
        elif entry.kind == "item":
            yield self._item(entry.name, solved)
        elif entry.kind == "step":
            yield self._step(entry)
            if entry.name in variant.options and self.loaded and not illustrated:
                right = option_figure(self.loaded, self.scheme, variant, entry.name, RIGHT)
                yield {"kind": "figure", "worked": True, "sketch": True, **figure_view(right)}
        elif self.loaded is not None:
            figure = self.loaded.figure(entry.name, figure_values(variant))
            worked = entry.kind != "figure"
            sketch = worked and figure.is_enlarged
            yield {"kind": "figure", "worked": worked, "sketch": sketch, **figure_view(figure)}

    def _item(self, id: str, solved: bool) -> View:
        item, variant = self.scheme.graph.items[id], self.variant
        diagrams = []
        if id in variant.options and self.loaded is not None and not solved:
            for letter, name in zip(variant.choices(id), variant.options[id], strict=True):
                figure = option_figure(self.loaded, self.scheme, variant, id, name)
                diagrams.append({"letter": letter, **figure_view(figure)})
        return {
            "kind": "item",
            "id": id,
            "box": self.box(id),
            "name": self.scheme.box_name(id),
            "type": item.kind,
            "prose": self.prompt(id),
            "wanted": self.wanted(id),
            "options": list(variant.choices(id)) if item.kind == "choice" else [],
            "diagrams": diagrams,
            "marks": marks_text(self.scheme.rules[id].marks),
        }

    def _step(self, entry: Entry) -> View:
        graph, variant, name = self.scheme.graph, self.variant, entry.name
        kind = graph.items[name].kind if name in graph.items else "step"
        block: View = {
            "kind": "step",
            "id": name,
            "prose": fill(entry.text, variant),
            "stages": [],
            "notes": [],
            "answer": "",
            "points": [],
            "asked": name in graph.items,
        }
        if kind == "written":
            rule = self.scheme.rules[name]
            block["prose"] += fill(rule.model)
            block["points"] = [
                {"prose": fill(point.text), "marks": marks_text(point.marks)}
                for point in rule.points
            ]
        elif kind in ("choice", "diagram"):
            block["answer"] = "diagram " * (kind == "diagram") + variant.reference(name)
        else:
            block["stages"], block["notes"], block["names"] = self._working.line(
                name, entry.working, entry.system
            )
        return block

    @cached_property
    def _working(self) -> Working:
        return Working(self.variant)


def _prompts_first(entries: Sequence[Entry]) -> list[Entry]:
    """Working that leads up to an item is declared before it, but reads better after its prompt."""
    asked = {entry.name for entry in entries if entry.kind == "item"}
    ordered: list[Entry] = []
    lead_in = 0
    for entry in entries:
        if ordered and ordered[-1].part != entry.part:
            lead_in = 0
        ordered.insert(len(ordered) - lead_in * (entry.kind == "item"), entry)
        leads = entry.kind in ("explanation", "equation") or (
            entry.kind == "step" and entry.name not in asked
        )
        # A figure or a table straight after an answer illustrates that answer.
        follows_answer = not lead_in and len(ordered) > 1 and ordered[-2].name in asked
        shows = entry.kind in ("result_figure", "result_table") and not (
            follows_answer and ordered[-2].part == entry.part
        )
        lead_in = lead_in + 1 if leads or shows else 0
    return ordered


def mentioned_on_sheet(entries: Sequence[Entry]) -> set[str]:
    """The names whose values the sheet's words and tables give."""
    return {
        name
        for entry in entries
        if entry.kind in ON_THE_SHEET
        for text in entry.texts
        for name in mentioned(text)
        if not name.startswith(ASIDE)
    }
