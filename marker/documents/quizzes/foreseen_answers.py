"""The answers to an item that can be foreseen, each with the mark that Marker itself would give."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from marker.marking.follow_through.explanation import mistaken
from marker.marking.follow_through.routes import Route
from marker.marking.judges.kinds import judge_for
from marker.marking.result import Answer
from marker.marking.script import ScriptMarker
from marker.notation.quantities.rounding import round_to
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.scheme import Scheme

_POWERS = (1, 2, 3, 6, 9)  # of ten, either way: those that unit prefixes commonly give
_SLIP_FACTORS = (
    -1,
    *(10.0 ** (sign * power) for power in _POWERS for sign in (1, -1)),
    math.pi / 180,
    180 / math.pi,
)
_WIDEST_SLIP = 0.05  # as in marking, however wide the tolerance


@dataclass(frozen=True)
class Band:
    """Numbers within `allowance` of `value`, in the item's unit, earn `share` of its marks."""

    value: float
    allowance: float
    share: float
    feedback: str
    is_mistake: bool = False


@dataclass(frozen=True)
class Option:
    text: str
    share: float
    feedback: str
    is_right: bool


def right_band(scheme: Scheme, variant: Variant, item: str) -> Band:
    unit, right = scheme.graph.unit_of(item), variant.values[item]
    allowance = scheme.rules[item].tolerance.allowance(right, unit)
    return Band(right / unit.factor, allowance / unit.factor, 1, "Correct.")


def bands(scheme: Scheme, variant: Variant, item: str) -> list[Band]:
    """The right answer, then the rubric's mistakes, then general slips. The first to fit wins."""
    unit, rule = scheme.graph.unit_of(item), scheme.rules[item]
    found = [right_band(scheme, variant, item)]
    for value, within, is_mistake in _foreseen(scheme, variant, item):
        number = value / unit.factor
        if not math.isfinite(number) or any(math.isclose(number, b.value) for b in found):
            continue
        typed = Answer(f"{number:.12g} {unit.text}", decimal=".")
        result = ScriptMarker(scheme, variant).mark(item, typed)
        if result.mistake and result.marks is not None:
            share = result.marks / rule.marks
            found.append(Band(number, within / unit.factor, share, result.reason, is_mistake))
    return found


def _foreseen(scheme: Scheme, variant: Variant, item: str) -> Iterator[tuple[float, float, bool]]:
    """Wrong values and their allowances, in SI, and whether the rubric names them."""
    unit, rule = scheme.graph.unit_of(item), scheme.rules[item]
    judge, route = judge_for(scheme, variant, item), Route(variant.state(), ())
    for mistake in (*rule.mistakes, *scheme.inherited[item]):
        value = mistaken(judge, route, mistake)
        yield value, rule.tolerance.allowance(value, unit), True
    right = variant.values[item]
    allowance = min(rule.tolerance.allowance(right, unit), _WIDEST_SLIP * abs(right))
    for factor in _SLIP_FACTORS:
        yield right * factor, allowance * abs(factor), False
    yield round_to(right / unit.factor, 2) * unit.factor, 0, False


def options(scheme: Scheme, variant: Variant, item: str) -> list[Option]:
    """What may be chosen for a choice or diagram item, in the sheet's order."""
    found = []
    for choice in variant.choices(item):
        result = ScriptMarker(scheme, variant).mark(item, Answer(choice))
        is_right = choice == variant.reference(item)
        share = 1 if is_right else (result.marks or 0) / result.out_of
        text = f"Diagram {choice}" if item in variant.options else choice
        found.append(Option(text, share, result.reason, is_right))
    return found
