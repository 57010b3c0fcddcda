"""One variant of one question, outside any sitting: to show, check or practise."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from marker.documents.render.pdf import Typesetter
from marker.documents.views.papers import Copy
from marker.documents.views.prose import plain
from marker.documents.views.question import QuestionView
from marker.notation.formulas.printing import to_text
from marker.notation.quantities.rounding import plain_number
from marker.questions.course.folder import Course
from marker.questions.course.paper import Paper, Setting
from marker.questions.graph.model import part_label
from marker.questions.graph.variant import Variant
from marker.workflows.issue.variants import Generator


@dataclass(frozen=True)
class Bank:
    """A course's questions, each loaded once and only when it is wanted."""

    course: Course
    _generators: dict[str, Generator] = field(default_factory=dict, repr=False)

    def generator(self, id: str) -> Generator:
        if id not in self._generators:
            self._generators[id] = Generator(self.course.load(id), self.course.scheme(id))
        return self._generators[id]

    def question(self, id: str, seed: int | None, settings: Iterable[str] = ()) -> QuestionView:
        """The variant for a public seed; with none, the original data."""
        generator = self.generator(id)
        if seed is None:
            variant = generator.original(settings=settings)
        else:
            variant = generator.practice(seed, settings)
        return QuestionView(generator.scheme, variant, generator.loaded)

    @cached_property
    def typesetter(self) -> Typesetter:
        return Typesetter(self.course.templates)

    def pdf(self, question: QuestionView, note: str, solution: bool = False) -> bytes:
        """One question as a sheet, or its worked solution. `note` goes under the title."""
        id = question.scheme.graph.id
        copy = Copy(
            Paper(title="Practice sheet", date=note, questions=[Setting(id=id)]), "", [question]
        )
        if solution:
            return self.typesetter.pdf("print/solution.typ", copy.solution())
        return self.typesetter.pdf("print/sheet.typ", copy.sheet())


def described(question: QuestionView, references: bool = True) -> dict[str, Any]:
    """A variant as `show --json` prints it."""
    graph, variant = question.scheme.graph, question.variant
    items = []
    for id, rule in question.scheme.rules.items():
        item = graph.items[id]
        items.append(
            {
                "id": id,
                "part": part_label(item.part),
                "kind": item.kind,
                "prompt": plain(question.prompt(id)),
                **({"reference": question.scheme.reference(variant, id)} if references else {}),
                "unit": graph.unit_of(id).text,
                "marks": plain_number(rule.marks),
                "symbols": list(graph.nodes[id].terms or ()) if id in graph.nodes else [],
                "choices": list(variant.choices(id)),
                "box": question.box(id),
                "name": question.scheme.box_name(id),
            }
        )
    names = [n for n in graph.nodes if n in graph.givens or n in variant.draws]
    return {"question": graph.id, "given": {n: _given(variant, n) for n in names}, "items": items}


def _given(variant: Variant, name: str) -> dict[str, Any]:
    node, drawn = variant.graph.nodes[name], variant.draws.get(name)
    unit = node.unit.text if node.times is None else to_text(node.times)
    if drawn is None and node.terms is not None:
        return {"value": to_text(variant.tidied(name)), "unit": unit}
    value = variant.values[name] / node.unit.factor if drawn is None else drawn
    return {"value": value if isinstance(value, str) else plain_number(value), "unit": unit}
