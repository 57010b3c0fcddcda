"""What the marker needs to know of an item: how it is read, and when two answers agree."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Generic, TypeVar

from marker.marking.judges.slips import Slip
from marker.marking.result import Answer
from marker.notation.formulas.expr import Expr
from marker.notation.quantities.numerals import locale_for
from marker.notation.reading import Reading
from marker.questions.graph.state import Change, Changes, State
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.rubric import Mistake
from marker.questions.rubrics.scheme import Scheme

Typed = TypeVar("Typed")
Expected = TypeVar("Expected")

CARRY_LIMIT = 100  # a value further out than this factor makes the rest trivial or impossible
NEAR = 0.25  # far more than accepted roundings can add up to in a fair variant


class Judge(ABC, Generic[Typed, Expected]):
    doubt = ""  # set if a comparison could not be decided: then no answer is called wrong
    is_numerical = False

    def __init__(self, scheme: Scheme, variant: Variant, item: str) -> None:
        self.scheme, self.variant, self.id = scheme, variant, item
        self.rule = scheme.rules[item]

    @abstractmethod
    def read(self, answer: Answer) -> Reading[Typed]: ...

    @abstractmethod
    def reference(self) -> Expected: ...

    @abstractmethod
    def expected(self, state: State, mistake: Mistake | None = None) -> Expected:
        """What the item comes to in `state`, by the right formula or the mistake's."""

    @abstractmethod
    def matches(self, typed: Typed, expected: Expected) -> bool: ...

    @abstractmethod
    def carried(self, typed: Typed) -> float | Change:
        """What stands in for the item in later working."""

    def is_rounded(self, typed: Typed) -> bool:
        """Whether an accepted answer is not quite the reference."""
        return False

    def slack(self, typed: Typed) -> float:
        """How far rounding may have moved a number, in SI."""
        return 0.0

    def may_be_near(self, typed: Typed, state: State, mistake: Mistake | None) -> bool:
        """A quick test. If it fails, no rounding of earlier answers would make this one fit."""
        return True

    def fits(self, typed: Typed, state: State, mistake: Mistake | None) -> bool:
        return self.matches(typed, self.expected(state, mistake))

    def fits_exactly(self, typed: Typed, state: State) -> bool:
        """As a diagnosis must: to the figures that were typed, not merely to the tolerance."""
        return self.fits(typed, state, None)

    def fits_within(
        self, typed: Typed, state: State, mistake: Mistake | None, share: float
    ) -> bool:
        """Within a share of the tolerance, or else as nearly as the figures typed can be."""
        return self.fits(typed, state, mistake)

    def is_close(self, value: float, wanted: float) -> bool:
        """Whether two values in SI agree to the item's tolerance."""
        return abs(value - wanted) <= self.rule.tolerance.relative * abs(wanted)

    def points(self) -> Sequence[Changes]:
        """Other values of a formula's letters, at which it must also agree."""
        return ()

    def value_at(self, typed: Typed, state: State) -> float:
        return math.nan

    def workings(
        self, typed: Typed, sides: Sequence[Expr]
    ) -> Iterator[tuple[Expr, float, Typed | None]]:
        """Each way to take some typed working, with the factor that takes its value to SI.

        The third part is the answer that it should have given, if that is not what was typed.
        """
        return iter(())

    def slip(self, typed: Typed, state: State) -> Slip | None:
        return None

    def value(self, typed: Typed) -> float | None:
        return None

    def ratio(self, typed: Typed) -> float | None:
        return None

    def implausible(self, typed: Typed) -> str:
        """Why an unexplained answer is not carried forward, to follow "Your answer"; or nothing."""
        return ""

    def complaint(self, typed: Typed) -> str:
        """Why an answer is wrong, when no mistake or slip explains it."""
        return "This is not the right answer."

    def locale(self, answer: Answer) -> str:
        return locale_for(answer.decimal, self.scheme.locale)


def out_of_scale(value: float, reference: float) -> str:
    if not value:
        return "is zero, which is not carried forward"
    if math.isfinite(value) and (
        not reference or 1 / CARRY_LIMIT <= abs(value / reference) <= CARRY_LIMIT
    ):
        return ""
    return "is too far out to be carried forward"
