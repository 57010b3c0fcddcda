"""The shortest way to an unknown, as a student is taught it: one equation at a time."""

import heapq
from collections.abc import Collection, Iterator, Mapping
from itertools import combinations, count
from typing import NamedTuple

from marker.questions.derived.bodies import Unknown
from marker.questions.derived.equations import Equation, Equilibrium
from marker.questions.derived.layout import Load

_ZERO_EFFORT = 0.3  # of seeing that there is no force
_PER_LOAD = 0.12
_PAIR_EFFORT = 3.0


class Move(NamedTuple):
    """`partner` is a second equation, where two must be solved together."""

    unknown: Unknown
    equation: Equation
    partner: Equation | None = None


class Planner:
    """`known` says of each value in hand whether it is zero. `extra` steers the choice of
    method.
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
        self._is_zero = dict(known)
        self._needs: dict[Unknown, frozenset[Unknown]] = dict.fromkeys(known, frozenset())
        self._effort: dict[Unknown, float] = {}
        self._moves: dict[Unknown, Move] = {}
        self._open = {
            each: sum(unknown not in known for unknown in each.coefficients)
            for each in equilibrium.equations
        }
        self._offers: list[tuple[float, int, Move, float, frozenset[Unknown]]] = []
        self._order = count()
        for equation in (each for each, unknowns in self._open.items() if unknowns == 1):
            self._offer(Move(self._left(equation)[0], equation))

    def nearest(self, wanted: Collection[Unknown]) -> list[Move] | None:
        """The moves that reach the easiest of `wanted`; None if statics reaches none."""
        for unknown in self.reached():
            if unknown in wanted:
                return [move for each, move in self._moves.items() if each in self._needs[unknown]]
        return None

    def reached(self) -> Iterator[Unknown]:
        while self._offers or self._offer_pairs():
            _, _, move, effort, needs = heapq.heappop(self._offers)
            unknown = move.unknown
            if unknown in self._needs:
                continue
            self._is_zero[unknown] = move.partner is None and self._gives_zero(move)
            self._needs[unknown] = needs | {unknown}
            self._effort[unknown], self._moves[unknown] = effort, move
            for equation in self._equilibrium.holding[unknown]:
                self._open[equation] -= 1
                if self._open[equation] == 1:
                    self._offer(Move(self._left(equation)[0], equation))
            yield unknown

    def _left(self, equation: Equation) -> list[Unknown]:
        return [each for each in equation.coefficients if each not in self._needs]

    def _gives_zero(self, move: Move) -> bool:
        others = (each for each in move.equation.coefficients if each != move.unknown)
        return not self._loads[move.equation] and all(self._is_zero.get(each) for each in others)

    def _offer(self, move: Move) -> None:
        equations = [each for each in (move.equation, move.partner) if each]
        used = (self._needs.get(unknown, ()) for each in equations for unknown in each.coefficients)
        needs = frozenset[Unknown]().union(*used)
        effort = sum(each.effort + _PER_LOAD * self._loads[each] for each in equations)
        if move.partner is None and self._gives_zero(move):
            effort *= _ZERO_EFFORT
        effort += self._extra.get(move.equation.body.kind, 0) + _PAIR_EFFORT * bool(move.partner)
        whole = effort + sum(self._effort[each] + self._extra.get(each, 0) for each in needs)
        heapq.heappush(self._offers, (round(whole, 6), next(self._order), move, effort, needs))

    def _offer_pairs(self) -> bool:
        by_pair: dict[frozenset[Unknown], list[Equation]] = {}
        for equation in (each for each, unknowns in self._open.items() if unknowns == 2):
            by_pair.setdefault(frozenset(self._left(equation)), []).append(equation)
        offered = []
        for equations in by_pair.values():
            u, v = self._left(equations[0])
            for one, other in combinations(sorted(equations, key=lambda each: each.effort)[:6], 2):
                a, b = one.coefficients, other.coefficients
                if abs(a[u] * b[v] - a[v] * b[u]) > 1e-7 * abs(a[u] * b[v]):
                    self._offer(Move(u, one, other))
        if self._offers:  # only the best, since single equations may then do the rest
            offered = [min(self._offers, key=lambda offer: offer[:2])]
        self._offers = offered
        return bool(offered)
