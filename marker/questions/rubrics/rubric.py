"""A question's mark scheme: read from YAML and bound to the question's graph."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Annotated

from pydantic import Field, TypeAdapter

from marker.errors import did_you_mean
from marker.notation.errors import NotationError
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Expr, Number, UnitOf, names_in
from marker.notation.formulas.functions import Evaluator, compile_formula
from marker.notation.parsing.formula import parse_formula
from marker.notation.tolerance import Tolerance, parse_tolerance
from marker.notation.units.parsing import describe
from marker.questions.graph.model import AuthorError, Graph, Item
from marker.questions.graph.state import Change
from marker.questions.graph.text import in_plain, paragraphs
from marker.questions.rubrics.policy import Policy, Share
from marker.questions.yaml_file import Model, Place, YamlFile

Marks = Annotated[float, Field(gt=0, le=1000)]
BOTH = "+"  # between the names of two mistakes that one diagram shows together


class _MistakeLines(Model):
    formula: str | None = None
    values: dict[str, str] | None = None
    answer: str | None = None
    sketch: str | None = None
    credit: Share = 0.0
    student: str
    examiner: str


class Point(Model):
    """A marking point of a written item, and phrases that signal it.

    If it is `about` something, a phrase counts only where it is said of that.
    """

    text: str
    marks: Marks = 1.0
    phrases: Annotated[tuple[str, ...], Field(min_length=1)]
    about: tuple[str, ...] = ()


class _ItemLines(Policy):
    marks: Marks
    slips: bool = True
    also: tuple[str, ...] = ()
    mistakes: dict[str, _MistakeLines] = Field(default_factory=dict)
    points: tuple[Point, ...] = ()
    model: str = ""


@dataclass(frozen=True)
class Mistake:
    """A wrong `formula` for one item, wrong values (`changes`) that flow on, or a wrong sketch.

    Two mistakes that one diagram shows together make a third, whose `parts` they are.
    """

    name: str
    credit: float
    student: str
    examiner: str
    formula: Expr | None
    changes: Mapping[str, Change]
    sketch: str | None
    parts: tuple["Mistake", ...] = ()

    def along_with(self, other: "Mistake") -> "Mistake | None":
        """Both at once, unless one is a formula or they give one node two values."""
        if self.formula is not None or other.formula is not None:
            return None
        if self.changes.keys() & other.changes.keys():
            return None
        return Mistake(
            self.name + BOTH + other.name,
            self.credit * other.credit,
            f"{self.student} {other.student}",
            f"{self.examiner.rstrip('.')}, and also {other.examiner}",
            None,
            {**self.changes, **other.changes},
            BOTH.join(filter(None, (self.sketch, other.sketch))) or None,
            (self, other),
        )

    @cached_property
    def evaluator(self) -> Evaluator:
        assert self.formula is not None
        return compile_formula(self.formula)


@dataclass(frozen=True)
class Rule:
    """How one item is marked. `slip` is None where general slips are not recognised."""

    marks: float
    tolerance: Tolerance
    follow_through: float
    slip: float | None
    require_units: bool = False
    mistakes: tuple[Mistake, ...] = ()
    points: tuple[Point, ...] = ()
    model: str = ""
    other_methods: tuple[Mistake, ...] = ()  # right formulas, by which an error may be carried
    diagnosis_credit: bool = True  # for a diagnosed slip, and for a formula's right terms
    written: bool = False  # a person marks it


@cache
def _adapter() -> TypeAdapter[dict[str, _ItemLines]]:
    return TypeAdapter(dict[str, _ItemLines])


def total_marks(file: YamlFile) -> float:
    return sum(lines.marks for lines in file.validate(_adapter()).values())


def read_rubric(file: YamlFile, graph: Graph, policy: Policy) -> dict[str, Rule]:
    """The rule for each item, in the question's order."""
    entries = file.validate(_adapter())
    for name in entries:
        if name not in graph.items:
            hint = did_you_mean(name, graph.items)
            raise file.error((name,), f"{graph.id} has no item '{name}'.{hint}")
    for name in graph.items:
        if name not in entries:
            raise file.error((), f"the item '{name}' has no marks. Add '{name}: {{marks: 1}}'.")
    binder = _Binder(file, graph)
    return {name: binder.rule(item, entries[name], policy) for name, item in graph.items.items()}


@dataclass(frozen=True)
class _Binder:
    file: YamlFile
    graph: Graph

    def rule(self, item: Item, lines: _ItemLines, default: Policy) -> Rule:
        policy = lines.over(default)
        assert policy.tolerance and policy.follow_through is not None
        tolerance = parse_tolerance(policy.tolerance)
        try:
            if item.kind == "number":
                tolerance.check(self.graph.unit_of(item.id))
        except NotationError as error:
            raise self.file.error((item.id, "tolerance"), f"{item.id}: {error}") from None
        if (lines.points and not lines.model) or (item.kind != "written" and lines.model):
            message = "a written item's 'points' need a 'model', and no other kind takes them."
            raise self.file.error((item.id,), f"{item.id}: {message}")
        if lines.points and sum(point.marks for point in lines.points) < lines.marks:
            raise self.file.error((item.id, "points"), "the points add up to less than 'marks'.")
        self.prose((item.id,), lines.model, *(point.text for point in lines.points))
        return Rule(
            lines.marks,
            tolerance,
            policy.follow_through,
            policy.slip if lines.slips else None,
            bool(policy.require_units),
            tuple(self.mistake(item, name, each) for name, each in lines.mistakes.items()),
            lines.points,
            _in_paragraphs(lines.model),
            tuple(self.method(item, index, text) for index, text in enumerate(lines.also)),
            policy.diagnosis_credit is not False,
            item.kind == "written",
        )

    def method(self, item: Item, index: int, text: str) -> Mistake:
        place = (item.id, "also", index)
        if item.kind not in ("number", "expression"):
            raise self.file.error(place, "only a number or a formula has other methods.")
        return Mistake(text, 1.0, "", "", self.formula(place, text, item.id), {}, None)

    def prose(self, place: Place, *texts: str) -> None:
        try:
            for text in texts:
                paragraphs(text)
        except AuthorError as error:
            raise self.file.error(place, str(error)) from None

    def mistake(self, item: Item, name: str, lines: _MistakeLines) -> Mistake:
        place = (item.id, "mistakes", name)
        ways = {"choice": ("answer", "values"), "diagram": ("sketch", "values"), "written": ()}
        allowed = ways.get(item.kind, ("formula", "values"))
        used = [way for way in ("formula", "values", "answer", "sketch") if getattr(lines, way)]
        if len(used) != 1 or used[0] not in allowed:
            mend = f"give one of '{allowed[0]}' and 'values'" if allowed else "it takes none"
            raise self.file.error(place, f"a mistake in this {item.kind} item: {mend}.")
        formula = None
        if lines.formula is not None:
            formula = self.formula((*place, "formula"), lines.formula, item.id)
        if lines.answer is not None:
            options = self.graph.nodes[item.id].options
            formula = Number(self.index((*place, "answer"), lines.answer, options))
        if lines.sketch is not None:
            self.index((*place, "sketch"), lines.sketch, item.sketches)
        changes = {
            target: self.change((*place, "values", target), item, target, text)
            for target, text in (lines.values or {}).items()
        }
        self.prose(place, lines.student, lines.examiner)
        student, examiner = in_plain(lines.student), in_plain(lines.examiner)
        return Mistake(name, lines.credit, student, examiner, formula, changes, lines.sketch)

    def index(self, place: Place, word: str, known: tuple[str, ...]) -> int:
        if word not in known:
            listed = ", ".join(known) or "none"
            raise self.file.error(place, f"'{word}' is not one of the question's: {listed}.")
        return known.index(word)

    def change(self, place: Place, item: Item, target: str, text: str) -> Change:
        nodes, ancestors = self.graph.nodes, self.graph.ancestors
        if target not in nodes or nodes[target].role == "symbol":
            hint = did_you_mean(target, (n for n in nodes if nodes[n].role != "symbol"))
            raise self.file.error(place, f"'{target}' is not a given or a step.{hint}")
        if item.id in nodes and target not in ancestors[item.id]:
            raise self.file.error(place, f"{item.id} does not depend on {target}.")
        if nodes[target].options:
            return Change(Number(self.index(place, text, nodes[target].options)))
        formula = self.formula(place, text, target)
        for name in names_in(formula):
            if target in ancestors[name]:
                raise self.file.error(place, f"{name} itself depends on {target}: do not use it.")
        return Change.of(target, formula)

    def formula(self, place: Place, text: str, target: str) -> Expr:
        nodes = self.graph.nodes
        node, item = nodes[target], self.graph.items.get(target)
        try:
            formula = parse_formula(text, nodes)
            found = dimension_of(formula, lambda name: nodes[name].dimension, {})
        except NotationError as error:
            raise self.file.error(place, f"in '{text}': {error}") from None
        if isinstance(formula, Number) and formula.value and node.unit.text:
            return formula * UnitOf(node.unit)
        if None not in (found, node.dimension) and found != node.dimension:
            assert found is not None and node.dimension is not None
            if item is None or item.kind != "expression":
                raise self.file.error(
                    place,
                    f"'{text}' gives {describe(found)}, but {target} is "
                    f"{describe(node.dimension)}. Write a unit in square brackets, as 2 [mm].",
                )
        return formula


def _in_paragraphs(text: str) -> str:
    """After `>`, YAML leaves one line break for a blank line; after `|` it keeps every break."""
    is_folded = all(line.rstrip()[-1:] in ".?!:$)" for line in text.strip().splitlines()[:-1])
    blocks = text.splitlines() if is_folded else re.split(r"\n\s*\n", text)
    return "\n\n".join(" ".join(block.split()) for block in blocks if block.strip())
