"""The judge of each kind of item."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from marker.marking.judges.base import NEAR, Judge, out_of_scale
from marker.marking.judges.formula import FormulaJudge
from marker.marking.judges.slips import Slip, number_slip
from marker.marking.result import Answer
from marker.notation.choice import read_choice
from marker.notation.formulas.expr import Expr
from marker.notation.formulas.functions import evaluate
from marker.notation.quantities.quantity import read_quantity
from marker.notation.quantities.rounding import round_to
from marker.notation.reading import Amount, Reading
from marker.questions.graph.state import State
from marker.questions.graph.variant import RIGHT, Variant
from marker.questions.rubrics.rubric import Mistake
from marker.questions.rubrics.scheme import Scheme

_UNSEEN_ROUNDING = 3e-4  # of the steps that a student does not show
_ROUNDED_WORKING = 0.006


class NumberJudge(Judge[Amount, float]):
    is_numerical = True

    def __init__(self, scheme: Scheme, variant: Variant, item: str) -> None:
        super().__init__(scheme, variant, item)
        self.unit = scheme.graph.nodes[item].unit

    def read(self, answer: Answer) -> Reading[Amount]:
        positive = self.scheme.graph.items[self.id].positive
        return read_quantity(answer.typed, self.unit, positive=positive, locale=self.locale(answer))

    def reference(self) -> float:
        return self.variant.values[self.id]

    def expected(self, state: State, mistake: Mistake | None = None) -> float:
        return state[self.id] if mistake is None else mistake.evaluator(state)

    def matches(self, typed: Amount, expected: float) -> bool:
        return self.rule.tolerance.accepts(typed.value, expected, self.unit)

    def carried(self, typed: Amount) -> float:
        return typed.value

    def is_rounded(self, typed: Amount) -> bool:
        return not math.isclose(typed.value, self.reference(), rel_tol=1e-8)

    def slack(self, typed: Amount) -> float:
        return _rounding(typed)

    def may_be_near(self, typed: Amount, state: State, mistake: Mistake | None) -> bool:
        expected = state[self.id] if mistake is None else mistake.evaluator(state)
        gap = abs(typed.value - expected) - NEAR * abs(expected)
        return gap <= 0 or gap <= self.rule.tolerance.allowance(expected, self.unit)

    def fits_exactly(self, typed: Amount, state: State) -> bool:
        return abs(state[self.id] - typed.value) <= _rounding(typed)

    def fits_within(
        self, typed: Amount, state: State, mistake: Mistake | None, share: float
    ) -> bool:
        expected = self.expected(state, mistake)
        if not self.matches(typed, expected):
            return False
        allowance = share * self.rule.tolerance.allowance(expected, self.unit)
        return share == 1 or abs(typed.value - expected) <= max(allowance, _rounding(typed))

    def is_close(self, value: float, wanted: float) -> bool:
        return self.rule.tolerance.accepts(value, wanted, self.unit)

    def value_at(self, typed: Amount, state: State) -> float:
        return typed.value

    def workings(
        self, typed: Amount, sides: Sequence[Expr]
    ) -> Iterator[tuple[Expr, float, Amount | None]]:
        """Working may be in other units than its answer, which it then gives to a power of ten."""
        results = [(side, evaluate(side, self.variant.values)) for side in sides]
        results = [(side, value) for side, value in results if value and math.isfinite(value)]
        for side, value in results:
            for unit in (typed.scale, 1):
                ratio = typed.value / (value * unit)
                scale = unit * 10.0 ** round(math.log10(ratio)) if 0 < ratio < 1e99 else unit
                if abs(value * scale - typed.value) <= _ROUNDED_WORKING * abs(typed.value):
                    yield side, scale, None
                    return
        for side, value in results:
            for scale in dict.fromkeys((typed.scale, self.unit.factor, 1)):
                yield side, scale, typed._replace(value=value * scale)

    def slip(self, typed: Amount, state: State) -> Slip | None:
        return number_slip(typed.value, state[self.id], self.unit, self.rule.tolerance)

    def value(self, typed: Amount) -> float:
        return typed.value

    def ratio(self, typed: Amount) -> float | None:
        return typed.value / self.reference() if self.reference() else None

    def implausible(self, typed: Amount) -> str:
        return out_of_scale(typed.value, self.reference())

    def complaint(self, typed: Amount) -> str:
        return f"This is not within {self.rule.tolerance.text} of the right value."


def _rounding(typed: Amount) -> float:
    """How far rounding may have moved a number, in SI. It has three figures, or else four."""
    number = abs(typed.value / typed.scale)
    if not number:
        return 0
    figures = 3 if math.isclose(round_to(number, 3), number) else 4
    last_place = 10.0 ** (math.floor(math.log10(number)) + 1 - figures)
    return (last_place / 2 + _UNSEEN_ROUNDING * number) * typed.scale


class ChoiceJudge(Judge[int, float]):
    def read(self, answer: Answer) -> Reading[int]:
        return read_choice(answer.typed, self.variant.choices(self.id))

    def reference(self) -> float:
        return self.variant.values[self.id]

    def expected(self, state: State, mistake: Mistake | None = None) -> float:
        return state[self.id] if mistake is None else mistake.evaluator(state)

    def matches(self, typed: int, expected: float) -> bool:
        return typed == expected

    def carried(self, typed: int) -> float:
        return float(typed)

    def complaint(self, typed: int) -> str:
        return "This is not the right choice."


class DiagramJudge(ChoiceJudge):
    """The options were drawn when the variant was issued, so nothing is worked out afresh."""

    def reference(self) -> float:
        return self.variant.options[self.id].index(RIGHT)

    def complaint(self, typed: int) -> str:
        return "This is not the right diagram."


_JUDGES: dict[str, type[Judge[Any, Any]]] = {
    "number": NumberJudge,
    "expression": FormulaJudge,
    "choice": ChoiceJudge,
    "diagram": DiagramJudge,
}


def judge_for(scheme: Scheme, variant: Variant, item: str) -> Judge[Any, Any]:
    return _JUDGES[scheme.graph.items[item].kind](scheme, variant, item)
