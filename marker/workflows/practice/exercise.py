"""One variant as a student practises it: read and marked as in a sitting, with no examiner."""

import secrets
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from marker.documents.views.answers import STATUS_WORDS
from marker.documents.views.prose import View, fill
from marker.documents.views.question import QuestionView, marks_text
from marker.errors import InputError, did_you_mean
from marker.marking.judges.kinds import judge_for
from marker.marking.judges.slips import POWER_OF_TEN, SLIPS
from marker.marking.prose.points import find_points
from marker.marking.result import TIE, Answer, Result
from marker.marking.script import ScriptMarker
from marker.marking.sketches.drawn_item import MarkedSketch
from marker.marking.sketches.outline import Outline
from marker.notation.reading import MAX_PROSE_LENGTH, Reading
from marker.questions.graph.model import Graph
from marker.questions.graph.variant import figure_values
from marker.workflows.practice.pad import Pad, pad_for

_NEW_SEEDS = 999_999
_SLIP_SENTENCES = {name: slip.student for name, slip in SLIPS.items()} | {
    POWER_OF_TEN.name: "The figures are right, but not the unit or the power of ten."
}
VERDICTS = STATUS_WORDS | {"review": "Not marked yet", "decided": "Your own mark"}


def new_seed() -> int:
    return 1 + secrets.randbelow(_NEW_SEEDS)


def answer_box(graph: Graph, id: str, pad: Pad | None) -> View:
    """What an item's answer box needs beyond the sheet: its unit, symbols or pad."""
    return {
        "unit": graph.unit_of(id).latex,
        "symbols": [
            {"name": name, "latex": graph.nodes[name].latex}
            for name in (id in graph.nodes and graph.nodes[id].terms) or ()
        ],
        "is_equation": graph.items[id].equation,
        "pad": pad.view() if pad else None,
    }


class AttemptError(InputError):
    """What was sent does not fit the question."""


@dataclass(frozen=True)
class Attempt:
    """By item: what was typed, what was drawn, and the marking points that the student ticked."""

    answers: Mapping[str, str] = field(default_factory=dict)
    drawings: Mapping[str, Outline] = field(default_factory=dict)
    ticks: Mapping[str, Collection[int]] = field(default_factory=dict)


@dataclass(frozen=True)
class Exercise:
    question: QuestionView

    @cached_property
    def pads(self) -> dict[str, Pad]:
        """For the diagram items that can be drawn. The others stay a choice."""
        diagrams = (id for id in self.question.scheme.rules if id in self.question.variant.options)
        return {id: pad for id in diagrams if (pad := pad_for(self.question, id))}

    @cached_property
    def picture(self) -> str | None:
        """The sheet's first figure, as SVG."""
        loaded, variant = self.question.loaded, self.question.variant
        name = next((e.name for e in variant.graph.entries if e.kind == "figure"), None)
        return loaded.figure(name, figure_values(variant)).svg if loaded and name else None

    def boxes(self) -> dict[str, View]:
        scheme = self.question.scheme
        return {id: answer_box(scheme.graph, id, self.pads.get(id)) for id in scheme.rules}

    def require(self, item: str, *kinds: str) -> None:
        """Refuse an item that is not asked or, if any are named, not of one of these kinds."""
        scheme = self.question.scheme
        if item not in scheme.rules:
            mend = did_you_mean(item[:40], scheme.rules) or f" They are {', '.join(scheme.rules)}."
            raise AttemptError(f"'{item[:40]}' is not one of this question's items.{mend}")
        if kinds and scheme.graph.items[item].kind not in kinds:
            raise AttemptError(f"'{item}' is not a {' or '.join(kinds)} item.")

    def read(self, item: str, typed: str) -> Reading[Any]:
        """How an answer is understood, which says nothing of whether it is right."""
        self.require(item, "number", "expression", "choice", "diagram")
        return judge_for(self.question.scheme, self.question.variant, item).read(Answer(typed))

    def check(self, attempt: Attempt) -> dict[str, MarkedSketch]:
        """Every item's marks, in order. An item that is left out is blank."""
        self._require_fit(attempt)
        script = ScriptMarker(self.question.scheme, self.question.variant)
        checked = {}
        for item, rule in self.question.scheme.rules.items():
            if item in attempt.drawings:
                drawn = self.pads[item].item
                checked[item] = drawn.mark(attempt.drawings[item], script.routes)
                continue
            result = script.mark(item, Answer(attempt.answers.get(item, "")))
            if rule.written and result.status != "blank":
                result = self._self_marked(result, attempt.ticks.get(item))
            checked[item] = MarkedSketch(result)
        return checked

    def mistakes(self, result: Result) -> Iterator[str]:
        """The recognised mistakes behind a result, in words that are the same in every variant."""
        if result.cause:
            yield f"This is what you get if {result.cause}."
            return
        for name in filter(None, result.mistake.split(TIE)):
            mistake = self.question.scheme.mistake(result.item, name)
            yield _SLIP_SENTENCES[name] if mistake is None else mistake.student

    def marking_points(self, item: str, typed: str) -> View:
        """The points and the model answer, with any of the student's words that seem to match."""
        self.require(item, "written")
        rule = self.question.scheme.rules[item]
        evidence = find_points(typed[:MAX_PROSE_LENGTH], rule.points)
        quotes = {each.point: typed[each.start : each.end] for each in evidence}
        points = [
            {"prose": fill(point.text), "marks": marks_text(point.marks), "quote": quotes.get(i)}
            for i, point in enumerate(rule.points)
        ]
        return {"id": item, "points": points, "model": fill(rule.model)}

    def overlay(self, item: str, attempt: Attempt) -> View:
        """The right diagram and, if the drawing was marked from it, that of their own answers."""
        pad = self._pad(item)
        own = self.check(attempt)[item].own
        right = pad.line(pad.item.frame.plot.curve)
        return {"right": right, "own": None if own is None else pad.line(own)}

    def _pad(self, item: str) -> Pad:
        self.require(item, "diagram")
        if item not in self.pads:
            raise AttemptError(f"'{item}' cannot be drawn. Answer it with a letter.")
        return self.pads[item]

    def _require_fit(self, attempt: Attempt) -> None:
        for item in attempt.answers:
            self.require(item)
        for item, drawing in attempt.drawings.items():
            wanted = len(self._pad(item).item.frame.stations) - 1
            if len(drawing) != wanted:
                raise AttemptError(f"'{item}' has {wanted} stretches, not {len(drawing)}.")
            if attempt.answers.get(item):
                raise AttemptError(f"'{item}' has both a letter and a drawing. Send one of them.")
        for item, ticks in attempt.ticks.items():
            self.require(item, "written")
            count = len(self.question.scheme.rules[item].points)
            if not all(0 <= tick < count for tick in ticks):
                raise AttemptError(f"The marking points of '{item}' run from 0 to {count - 1}.")

    def _self_marked(self, result: Result, ticks: Collection[int] | None) -> Result:
        """The marker's own reason is for an examiner, and would give the marking points away."""
        if ticks is None:
            reason = "Compare your answer with the marking points, and tick those that you made."
            return result._replace(reason=reason, proposed=None, evidence=())
        points, made = self.question.scheme.rules[result.item].points, set(ticks)
        marks = min(result.out_of, sum(points[tick].marks for tick in made))
        reason = f"You ticked {len(made)} of the {len(points)} marking points."
        return result._replace(status="decided", marks=marks, reason=reason, proposed=None)
