"""What the families whose working is written out have in common: round data, and marked items."""

from collections.abc import Mapping
from typing import Any

from marker.questions.authoring.builder import Question
from marker.questions.families.problem import Range
from marker.solver.scalar import Scalar

Mistake = tuple[Scalar, str, str, str]
"""A wrong formula, its credit, a sentence for the student and one for the report."""

_STEPS = [digit * 10.0**power for power in range(-3, 7) for digit in (1, 2, 5)]


def near(value: float, unit: str, spread: float = 0.22) -> Range:
    """Three or more round values, which lie evenly on both sides of one close to `value`."""
    step = max(each for each in _STEPS if each <= value * spread / 1.7 + 1e-9)
    if unit == "mm":  # plates come in whole millimetres, and thin ones in halves
        step = max(step, 1 if value >= 4.5 else 0.5)
    middle = round(value / step + 1e-9)
    reach = max(1, int(middle * spread + 1e-9))
    low, high = (round(step * (middle + way * reach), 9) for way in (-1, 1))
    return Range(unit, low, high, round(step, 9))


def middle(values: Range) -> float:
    return (values.low + values.high) / 2


def ask(
    q: Question,
    name: str,
    formula: Scalar,
    marks: float,
    prompt: str,
    say: str,
    mistakes: Mapping[str, Mistake] | None = None,
    *,
    box: str = "",
    **options: Any,
) -> Scalar:
    """An item with its marks and mistakes. `box` names its answer box."""
    q.prompt(prompt, name=box)
    item = q.ask(name, formula, say=say, **options)
    q.marking(item, marks, **(mistakes or {}))
    return item


def total(terms: Any) -> Scalar:
    """A sum whose formula does not begin with a zero."""
    first, *others = terms
    return sum(others, first)
