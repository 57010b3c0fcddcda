"""How a given is drawn. A draw depends only on text, so it is the same on any machine."""

import hashlib
import json
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol, TypeVar

from marker.notation.formulas.expr import Expr, Operand
from marker.notation.quantities.rounding import round_to
from marker.notation.units.model import Unit
from marker.questions.graph.model import AuthorError
from marker.questions.graph.state import State

T = TypeVar("T")


def chance(*keys: str | int) -> int:
    """A large whole number, fixed by `keys` and otherwise unpredictable."""
    return int.from_bytes(hashlib.sha256(json.dumps(keys).encode()).digest()[:16])


def shuffled(things: Sequence[T], *keys: str | int) -> list[T]:
    return [things[i] for i in sorted(range(len(things)), key=lambda i: chance(*keys, i))]


class Draw(Protocol):
    def value(self, luck: int, earlier: State, unit: Unit) -> float:
        """A value in `unit`, or NaN if the earlier draws leave none."""


@dataclass(frozen=True)
class _Between:
    low: Operand
    high: Operand
    step: float

    def value(self, luck: int, earlier: State, unit: Unit) -> float:
        low, high = (
            earlier.value(limit) / unit.factor if isinstance(limit, Expr) else float(limit)
            for limit in (self.low, self.high)
        )
        if isinstance(self.low, Expr):
            low = math.ceil(round(low / self.step, 9)) * self.step
        count = math.floor(round((high - low) / self.step, 9)) + 1
        return round_to(low + luck % count * self.step, 12) if count > 0 else math.nan


@dataclass(frozen=True)
class _OneOf:
    values: tuple[float | Fraction, ...]

    def value(self, luck: int, earlier: State, unit: Unit) -> float:
        return float(self.values[luck % len(self.values)])


@dataclass(frozen=True)
class Lookup:
    """A value that follows from the option picked for `source`."""

    source: str
    table: Mapping[str, float] | Callable[[str], float]
    figures: int

    def value(self, luck: int, earlier: State, unit: Unit) -> float:
        option = str(earlier.draws[self.source])
        if callable(self.table):
            return round_to(self.table(option) / unit.factor, self.figures)
        return float(self.table[option])


def between(low: Operand, high: Operand, *, step: float) -> Draw:
    """From `low` to `high` inclusive, in the given's unit.

    A limit may be a formula in earlier givens; the draw is then a multiple of `step`.
    """
    if step <= 0:
        raise AuthorError("between(...) needs a positive step.")
    if not isinstance(low, Expr) and not isinstance(high, Expr) and low > high:
        raise AuthorError(f"between({low}, {high}) has its limits the wrong way round.")
    return _Between(low, high, step)


def one_of(*values: float | Fraction) -> Draw:
    """One of these, in the given's unit."""
    if not values:
        raise AuthorError("one_of(...) needs at least one value.")
    return _OneOf(values)
