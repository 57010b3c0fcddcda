"""The shortest way to an unknown, as a student is taught it: one equation at a time."""

import heapq
import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import reduce
from itertools import combinations, count, islice
from operator import or_
from typing import NamedTuple

from marker.questions.derived.bodies import Unknown
from marker.questions.derived.equations import Equation, Equilibrium, bits
from marker.questions.derived.layout import Load

_ZERO_EFFORT = 0.3  # of seeing that there is no force
_PER_LOAD = 0.12
_PAIR_EFFORT = 3.0
_STEP_SAVED = 1.2  # by a pair of equations that gives what is wanted at once


class Move(NamedTuple):
    """`partner` is a second equation, where two must be solved together."""

    unknown: Unknown
    equation: Equation
    partner: Equation | None = None


class _Offer(NamedTuple):
    whole: float  # the effort, with that of the steps which it `needs`
    order: int
    bit: int
    effort: float
    needs: int
    equation: Equation
    partner: Equation | None


class Planner:
    """`known` says of each value in hand whether it is zero. `extra` steers the choice of method.

    Sets of unknowns are held as the bits of a number, since this is run for every step.
    """

    def __init__(
        self,
        equilibrium: Equilibrium,
        loads: tuple[Load, ...],
        known: Mapping[Unknown, bool],
        extra: Mapping[object, float],
    ) -> None:
        self._equilibrium, self._extra = equilibrium, extra
        self._loads = equilibrium.loads_in(loads)
        self._open = ~equilibrium.mask(known)
        self._nonzero = ~equilibrium.mask(each for each in known if known[each])
        self._found = 0
        self._needs: dict[int, int] = {}
        self._effort: dict[int, float] = {}
        self._moves: dict[int, Move] = {}
        self._best: dict[int, float] = {}
        self._offers: list[_Offer] = []
        self._order = count()
        self._offer_singles(equilibrium.equations)

    def nearest(self, wanted: Collection[Unknown]) -> list[Move] | None:
        """The moves that reach the easiest of `wanted`; None if statics reaches none."""
        return next((self._way(bit) for bit in self._reached(self._equilibrium.mask(wanted))), None)

    def every(self, wanted: Collection[Unknown]) -> list[Move] | None:
        """The moves that reach all that they can of `wanted`, with less care to share steps."""
        found = sum(islice(self._reached(self._equilibrium.mask(wanted)), len(wanted)))
        return self._way(found) or None

    def _way(self, unknowns: int) -> list[Move]:
        needs = self._needed(unknowns)
        return [move for bit, move in self._moves.items() if bit & needs]

    def _reached(self, wanted: int) -> Iterator[int]:
        while self._offers or self._offer_pair(wanted):
            offer = heapq.heappop(self._offers)
            bit, unknown = offer.bit, self._equilibrium.unknowns[offer.bit]
            if not bit & self._open:
                continue
            if offer.partner is None and self._gives_zero(offer.equation, bit):
                self._nonzero ^= bit
            self._open ^= bit
            self._found |= bit
            self._needs[bit] = offer.needs | bit
            self._effort[bit] = offer.effort + self._extra.get(unknown, 0)
            self._moves[bit] = Move(unknown, offer.equation, offer.partner)
            if bit & wanted:
                yield bit
            self._offer_singles(self._equilibrium.holding[unknown])

    def _needed(self, unknowns: int) -> int:
        return reduce(or_, map(self._needs.__getitem__, bits(unknowns & self._found)), 0)

    def _gives_zero(self, equation: Equation, bit: int) -> bool:
        return not (self._loads[equation] or equation.mask & self._nonzero & ~bit)

    def _own_effort(self, equation: Equation) -> float:
        effort = equation.effort + equation.awkwardness + _PER_LOAD * self._loads[equation]
        return effort + self._extra.get(equation.body, 0)

    def _offer_singles(self, equations: Iterable[Equation]) -> None:
        for equation in equations:
            if (bit := equation.mask & self._open).bit_count() != 1:
                continue
            share = _ZERO_EFFORT if self._gives_zero(equation, bit) else 1
            effort, best = share * self._own_effort(equation), self._best.get(bit, math.inf)
            if effort < best and (offer := self._offer(bit, effort, equation)).whole < best:
                self._best[bit] = offer.whole
                heapq.heappush(self._offers, offer)

    def _offer(
        self, bit: int, effort: float, equation: Equation, partner: Equation | None = None
    ) -> _Offer:
        needs = self._needed(equation.mask | (partner.mask if partner else 0))
        effort += self._extra.get(equation.body.kind, 0)
        whole = round(effort + sum(map(self._effort.__getitem__, bits(needs))), 6)
        return _Offer(whole, next(self._order), bit, effort, needs, equation, partner)

    def _offer_pair(self, wanted: int) -> bool:
        """Only the best, since single equations may then do the rest."""
        by_pair: dict[int, list[Equation]] = {}
        for equation in self._equilibrium.equations:
            if (pair := equation.mask & self._open).bit_count() == 2:
                by_pair.setdefault(pair, []).append(equation)
        offers = []
        for pair, equations in by_pair.items():
            mask = self._equilibrium.mask
            u, v = (each for each in equations[0].coefficients if mask([each]) & pair)
            u, v = (v, u) if mask([v]) & wanted else (u, v)
            for one, other in combinations(sorted(equations, key=lambda each: each.effort)[:6], 2):
                a, b = one.coefficients, other.coefficients
                if abs(a[u] * b[v] - a[v] * b[u]) > 1e-7 * abs(a[u] * b[v]):
                    effort = self._own_effort(one) + self._own_effort(other) + _PAIR_EFFORT
                    effort -= _STEP_SAVED * bool(pair & wanted)
                    offers.append(self._offer(mask([u]), effort, one, other))
        self._offers = heapq.nsmallest(1, offers)
        return bool(offers)
