"""Marking a shear or moment diagram that the student has drawn, with follow-through."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from marker.drawing.primitives.figure import BeamPlot
from marker.errors import InputError
from marker.marking.follow_through.other_routes import inferences, other_errors
from marker.marking.follow_through.routes import Carry, Routes
from marker.marking.follow_through.solving import scaled
from marker.marking.judges.slips import SIGN
from marker.marking.result import Result, Status
from marker.marking.sketches.outline import Frame, Outline, Stretch, Target
from marker.marking.sketches.reasons import reasons, unclosed
from marker.notation.formulas.expr import Name
from marker.notation.units.parsing import parse_unit
from marker.questions.authoring.diagram_options import option_figure
from marker.questions.authoring.loaded import LoadedQuestion
from marker.questions.graph.state import Change, Changes
from marker.questions.graph.variant import Variant, figure_values
from marker.questions.rubrics.scheme import Scheme
from marker.solver.piecewise import Piecewise

MOST_ROUTES = 16  # each one draws a figure
_REVERSED = "The shape is right, but it is on the wrong side of the beam throughout."


class MarkedSketch(NamedTuple):
    """`notes` are the rules broken. `own` is the curve from their answers, if that was used."""

    result: Result
    notes: tuple[str, ...] = ()
    own: Piecewise | None = None


class _Route(NamedTuple):
    target: Target
    words: tuple[str, ...]
    curve: Piecewise | None


@dataclass(frozen=True)
class DrawnItem:
    """A diagram item that can be drawn, in one variant."""

    loaded: LoadedQuestion
    scheme: Scheme
    variant: Variant
    id: str
    frame: Frame

    def plot(self, changes: Changes) -> BeamPlot | None:
        """The diagram with some values changed, if they still make one."""
        try:
            return self.loaded.figure(self.id, figure_values(self.variant, changes)).plot
        except InputError:
            return None

    def mark(self, drawn: Outline, earlier: Routes) -> MarkedSketch:
        """A stretch is right if both ends and its shape are, and each earns an equal share."""
        rule = self.scheme.rules[self.id]
        if self._right.fits(drawn):
            return MarkedSketch(self._result("correct", rule.marks, "Correct."))
        routes = self._routes(drawn, earlier)
        route = max(routes, key=lambda route: route.target.right_stretches(drawn))
        basis = " and ".join(dict.fromkeys(route.words))
        available = rule.marks * (rule.follow_through if basis else 1)
        if route.target.fits(drawn):
            reason = f"Follows correctly from {basis}.{unclosed(self.frame, self._right, drawn)}"
            return MarkedSketch(self._result("follow_through", available, reason), (), route.curve)
        if (inferred := self._inferred(drawn, earlier)) is not None:
            return inferred
        right = route.target.right_stretches(drawn)
        marks = math.floor(2 * available * right / len(drawn)) / 2
        reason = f"{right} of the {len(drawn)} stretches {'is' if right == 1 else 'are'} right."
        reason += f" This allows for {basis}." if basis else ""
        name, credit, reason = next(self._mistakes(drawn), ("", 0.0, reason))
        marks = max(marks, credit * rule.marks)
        result = self._result("partial" if marks else "incorrect", marks, reason, name)
        return MarkedSketch(result, reasons(self.frame, route.target, drawn), route.curve)

    def _inferred(self, drawn: Outline, earlier: Routes) -> MarkedSketch | None:
        """A drawing that is wholly right for the hidden value behind an earlier wrong answer."""
        rule = self.scheme.rules[self.id]
        for inference in islice(inferences(earlier, self._sources), MOST_ROUTES):
            base = other_errors(earlier.wrong_values(), inference.name, earlier)[0]
            state = scaled(base, inference.name, inference.factor)
            hidden = Change.of(inference.name, inference.factor * Name(inference.name))
            curve = self._curve_of(self.plot({**state.changes, inference.name: hidden}))
            if curve and self._target(curve).fits(drawn):
                reason = f"This follows from {inference.words(state)}."
                reason += unclosed(self.frame, self._right, drawn)
                result = self._result("follow_through", rule.marks * rule.follow_through, reason)
                return MarkedSketch(result, (), curve)
        return None

    def _result(self, status: Status, marks: float, reason: str, mistake: str = "") -> Result:
        out_of = self.scheme.rules[self.id].marks
        return Result(self.id, "", "a drawing", status, marks, out_of, mistake, reason)

    @cached_property
    def _right(self) -> Target:
        return self._target(self.frame.plot.curve)

    def _target(self, curve: Piecewise) -> Target:
        return Target(self.frame.outline(curve), abs(curve.peak().value) / self.frame.factor)

    def _curve_of(self, plot: BeamPlot | None) -> Piecewise | None:
        """Its curve, if that lies on a beam of the same length."""
        if plot is None or not math.isclose(plot.curve.breaks[-1], self.frame.stations[-1]):
            return None
        return plot.curve

    def _mistakes(self, drawn: Outline) -> Iterator[tuple[str, float, str]]:
        """The name, credit and sentence of each known mistake that gives this drawing."""
        rule = self.scheme.rules[self.id]
        for name, target in self._mistaken.items():
            mistake = self.scheme.mistake(self.id, name)
            if mistake is not None and target.fits(drawn):
                yield name, mistake.credit, mistake.student
        if self._target(self.frame.plot.curve.scaled(-1)).fits(drawn):
            yield SIGN.name, rule.slip or 0, _REVERSED

    @cached_property
    def _mistaken(self) -> dict[str, Target]:
        found = {}
        for mistake in self.scheme.rules[self.id].mistakes:
            figure = option_figure(self.loaded, self.scheme, self.variant, self.id, mistake.name)
            if curve := self._curve_of(figure.plot):
                found[mistake.name] = self._target(curve)
        return found

    @cached_property
    def _sources(self) -> tuple[str, ...]:
        """The nodes that the diagram is drawn from."""
        values = figure_values(self.variant)
        self.loaded.figure(self.id, values)
        return tuple(sorted(values.used))

    def _routes(self, drawn: Outline, earlier: Routes) -> Iterator[_Route]:
        """The right diagram, and then those that the student's own answers would give."""
        yield _Route(self._right, (), None)
        carries = [carry for carry in earlier.carries if carry.wrong]
        if not carries:
            return
        quoted = list(self._quoted(carries))
        yield self._with_quoted(_Route(self._right, (), None), drawn, quoted)
        for family in islice(earlier.families(self._sources), MOST_ROUTES):
            own = earlier.route(family.main[0])
            if own.wrong and (curve := self._curve_of(self.plot(own.state.changes))):
                route = _Route(self._target(curve), tuple(c.words for c in own.wrong), curve)
                yield self._with_quoted(route, drawn, quoted)

    def _quoted(self, carries: Sequence[Carry]) -> Iterator[tuple[float, float, str]]:
        """Earlier answers that may be values on this diagram: the right one, theirs, and words."""
        dimension = parse_unit("N" if self.frame.quantity == "force" else "N*m").dimension
        for carry in carries:
            for name in carry.changes.keys() & self.scheme.rules.keys():
                if self.scheme.graph.nodes[name].dimension in (dimension, None):
                    right = figure_values(self.variant)[Name(name)] / self.frame.factor
                    own = figure_values(self.variant, carry.changes)[Name(name)] / self.frame.factor
                    if right and math.isfinite(own):
                        yield right, own, carry.words

    def _with_quoted(
        self, route: _Route, drawn: Outline, quoted: Sequence[tuple[float, float, str]]
    ) -> _Route:
        """The route, letting a student plot the value that they gave for a point earlier."""
        target, words = route.target, list(route.words)

        def allowed(value: float, wanted: float, true: float) -> float:
            if not target.accepts(value, wanted):
                for right, own, said in quoted:
                    is_this_point = math.isclose(abs(right), abs(true), rel_tol=1e-6)
                    if is_this_point and target.accepts(value, own * true / right):
                        words.append(said)
                        return own * true / right
            return wanted

        outline = [
            Stretch(allowed(a.start, b.start, c.start), allowed(a.end, b.end, c.end), b.shape)
            for a, b, c in zip(drawn, target.outline, self._right.outline, strict=True)
        ]
        # Wrong reactions do not balance, and a student may well close the diagram all the same.
        if self._right.outline[-1].end == 0 and target.is_zero(drawn[-1].end):
            outline[-1] = outline[-1]._replace(end=0.0)
        return _Route(Target(outline, target.size), tuple(words), route.curve)
