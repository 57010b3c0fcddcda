"""How an item whose answer is a formula or an equation is judged."""

import math
import random
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache

from marker.marking.judges.base import NEAR, Judge, out_of_scale
from marker.marking.judges.slips import Slip, formula_slip
from marker.marking.result import Answer
from marker.notation.equivalence.formulas import constant_ratio, same_formula, spot_value
from marker.notation.errors import NotationError
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Expr, Number, lift, names_in, walk
from marker.notation.formulas.functions import evaluate
from marker.notation.parsing.formula import read_formula
from marker.notation.reading import Reading
from marker.notation.units.parsing import describe
from marker.questions.graph.state import Change, Changes, State, as_fraction
from marker.questions.rubrics.rubric import Mistake

# Many of a class type a general result, or a common mistake, in the very same way.
_read = lru_cache(maxsize=2048)(read_formula)
_POINTS = 3


class FormulaJudge(Judge[Expr, Expr]):
    _spot: tuple[Expr | None, tuple[float, float] | None] = None, None

    @property
    def terms(self) -> tuple[str, ...]:
        return self.scheme.graph.nodes[self.id].terms or ()

    @cached_property
    def ranges(self) -> dict[str, tuple[float, float]]:
        return self.variant.ranges()

    @property
    def equation(self) -> bool:
        return self.scheme.graph.items[self.id].equation

    def read(self, answer: Answer) -> Reading[Expr]:
        graph = self.scheme.graph
        reading = _read(
            answer.typed,
            graph.vocabulary(self.id),
            equation=self.equation,
            unit=graph.unit_of(self.id),
            positive=graph.items[self.id].positive,
            locale=self.locale(answer),
        )
        for typed in (meaning.value for meaning in reading.meanings[:1]):
            others = [name for name in names_in(typed) if name not in self.terms]
            if others and not self._dimension_fault(typed):  # alpha may be sqrt(P/EI)
                self.doubt = (
                    f"This uses {others[0]}, which was not asked for, and may yet be right."
                )
        return reading

    def reference(self) -> Expr:
        return self.variant.formulas[self.id]

    def expected(self, state: State, mistake: Mistake | None = None) -> Expr:
        if mistake is None or mistake.formula is None:
            return state.formula(self.id)
        return state.inline(mistake.formula, self.terms)

    def matches(self, typed: Expr, expected: Expr) -> bool:
        tolerance = self.rule.tolerance.relative
        same = same_formula(
            typed, expected, tolerance=tolerance, ranges=self.ranges, equation=self.equation
        )
        if same is None:
            self.doubt = "This formula has too few real values to be compared with the right one."
        return bool(same)

    def carried(self, typed: Expr) -> Change:
        return Change(typed)

    def is_rounded(self, typed: Expr) -> bool:
        decimals = (isinstance(n, Number) and isinstance(n.value, float) for n in walk(typed))
        return not self.equation and any(decimals)

    def _at_stand_ins(
        self, typed: Expr, state: State, mistake: Mistake | None
    ) -> tuple[float, float, float] | None:
        """The answer's value, the size of its terms and the expected value, at one point.

        That point is the variant's own values. None if it is no fair test of the formula.
        """
        values = self.variant.values
        if self.equation or any(state[name] != values[name] for name in self.terms):
            return None
        if self._spot[0] is not typed:
            self._spot = typed, spot_value(typed, values, self.ranges)
        spot = self._spot[1]
        expected = state[self.id] if mistake is None else mistake.evaluator(state)
        return (*spot, expected) if spot and math.isfinite(expected) else None

    def may_be_near(self, typed: Expr, state: State, mistake: Mistake | None) -> bool:
        found = self._at_stand_ins(typed, state, mistake)
        if found is None:
            return True
        value, size, expected = found
        noise = 1e-9 * abs(self.variant.values[self.id])
        return not abs(value - expected) > (NEAR + 2 * self.rule.tolerance.relative) * size + noise

    def fits_exactly(self, typed: Expr, state: State) -> bool:
        """One other point rules out most formulas, and costs far less than a full comparison."""
        if self.value(typed) is not None:
            other = state.altered(self._points[0])
            value, wanted = self.value_at(typed, other), other[self.id]
            if abs(value - wanted) > NEAR / 5 * (abs(wanted) + abs(state[self.id])):
                return False
        return self.fits(typed, state, None)

    def slip(self, typed: Expr, state: State) -> Slip | None:
        if self.equation:
            return None
        found = self._at_stand_ins(typed, state, None)
        if found is not None and found[2] and abs(found[0]) > found[1] / 2:
            decades = math.log10(abs(found[0] / found[2]))
            if abs(decades - round(decades)) > 0.1:
                return None
        expected = self.expected(state) if state.changes else self.reference()
        ratio = constant_ratio(typed, expected, ranges=self.ranges)
        return formula_slip(
            typed, ratio, lambda factor: self.matches(typed, lift(as_fraction(factor)) * expected)
        )

    def value(self, typed: Expr) -> float | None:
        value = math.nan if self.equation else evaluate(typed, self.variant.values)
        return value if math.isfinite(value) else None

    def value_at(self, typed: Expr, state: State) -> float:
        return evaluate(typed, state)

    def points(self) -> Sequence[Changes]:
        return self._points

    @cached_property
    def _points(self) -> list[dict[str, float]]:
        points: list[dict[str, float]] = [{} for _ in range(_POINTS)]
        for name in self.terms:
            for index, point in enumerate(points):
                share = (index + random.Random(f"{name} {index}").random()) / _POINTS
                if name in self.ranges:
                    low, high = self.ranges[name]
                    point[name] = low + (high - low) * share
                else:
                    point[name] = self.variant.values[name] * (0.7 + 0.6 * (share * _POINTS % 1))
        return points

    def workings(
        self, typed: Expr, sides: Sequence[Expr]
    ) -> Iterator[tuple[Expr, float, Expr | None]]:
        value = self.value(typed)
        for side in sides if value is not None else ():
            assert value is not None
            if self.is_close(value, evaluate(side, self.variant.values)):
                yield side, 1, None
            elif set(names_in(side)) <= set(self.terms):
                yield side, 1, side

    def ratio(self, typed: Expr) -> float | None:
        return (
            None if self.equation else constant_ratio(typed, self.reference(), ranges=self.ranges)
        )

    def implausible(self, typed: Expr) -> str:
        if self._dimension_fault(typed):
            return "has the wrong dimensions, so it cannot be carried forward"
        for name in set(names_in(self.reference())).difference(names_in(typed)):
            if name in self.ranges or not names_in(typed):
                return "is a constant where a function is wanted, so it cannot be carried forward"
        value = evaluate(typed, self.variant.values)
        return out_of_scale(value, 0 if self.equation else self.variant.values[self.id])

    def complaint(self, typed: Expr) -> str:
        noun = "equation" if self.equation else "formula"
        return self._dimension_fault(typed) or f"This is not equivalent to the right {noun}."

    def _dimension_fault(self, typed: Expr) -> str:
        """What is wrong with the answer's dimensions, where the reference's own can be checked."""
        nodes = self.scheme.graph.nodes
        wanted = None if self.equation else nodes[self.id].dimension

        def fault(formula: Expr) -> str:
            try:
                found = dimension_of(formula, lambda name: nodes[name].dimension, {})
            except NotationError:
                return "The terms of this formula do not all have the same dimensions."
            if found is None or wanted is None or found == wanted:
                return ""
            return f"The dimensions are wrong: this is {describe(found)}, not {describe(wanted)}."

        # A reference that fails the test holds numbers whose units are understood.
        found = fault(typed)
        return "" if found and fault(self.reference()) else found
