"""Answers that need no work, and so could be a way of filling the boxes: a datum, 0, a repeat."""

from typing import Any

from marker.marking.follow_through.finding import Finding
from marker.marking.follow_through.triviality import repeats
from marker.marking.judges.base import Judge
from marker.notation.formulas.expr import Name
from marker.notation.reading import Meaning

_ZERO = "A zero shows no work, so a person must judge what it is worth."
_REPEAT = "It only repeats an earlier wrong answer, so a person must judge what it is worth."


def is_datum(judge: Judge[Any, Any], typed: Any) -> bool:
    """Whether a wrong answer is merely one of the question's data or letters."""
    if not judge.is_numerical:
        return isinstance(typed, Name)
    variant = judge.variant
    own = variant.state({judge.id: judge.carried(typed)})
    return repeats(judge.id, variant.graph.givens, own, variant.state())


def figures_of(judge: Judge[Any, Any], meaning: Meaning[Any]) -> str:
    return meaning.read_as.partition(" ")[0] if judge.is_numerical else meaning.read_as


class Fillers:
    """One student's wrong answers to one question for which there is at best a diagnosis."""

    def __init__(self) -> None:
        self._right_values: dict[str, float | None] = {}  # by the figures typed

    def screen(
        self, judge: Judge[Any, Any], meaning: Meaning[Any], found: Finding | None
    ) -> Finding | None:
        """The finding, less any credit that it would give unseen to such an answer."""
        value = judge.value(meaning.value)
        if value is None or (found and found.status == "correct"):
            return found
        figures, right = figures_of(judge, meaning), judge.variant.values.get(judge.id)
        is_repeat = self._right_values.get(figures, right) != right
        if found is None or found.cause:
            self._right_values.setdefault(figures, right)
        if found is None or not found.share:
            return found
        if found.cause and is_datum(judge, meaning.value):
            return found._replace(status="incorrect", share=0.0, doubt="")
        if is_repeat and value:
            return found._replace(doubt=_REPEAT)
        # Where the rubric gives a wrong formula for this very item, its author chose the credit.
        if not value and found.mistakes and all(m.formula is None for m in found.mistakes):
            return found._replace(doubt=_ZERO)
        return found
