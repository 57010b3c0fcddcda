"""The other equations of equilibrium by which a student might carry an error into an answer.

A way to a force is a short chain of equations. Two ways are the same to the marker if they pass on
each earlier answer's error in the same proportion, so only the easiest of each is kept.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, product

from marker.notation.formulas.expr import Expr
from marker.questions.derived.bodies import Unknown
from marker.questions.derived.equations import Equation, bits
from marker.questions.derived.statics import Case

Shares = frozenset[tuple[int, float]]  # of each earlier answer, by its bit

_MOST = 24  # for each item; each one more takes time, and is another chance for a guess to fit
_MOST_UNASKED = 4  # ways to each force that is not an item
_LONGEST = 4  # unasked forces that carry the error along one way
_FAR_FETCHED = 0.75  # of an equation's effort: nobody finds an unasked force by a harder one


@dataclass(frozen=True, eq=False)
class _Way:
    """With no equation, the force is an answer or was found by more than statics."""

    bit: int
    shares: Shares = frozenset()
    effort: float = 0
    equation: Equation | None = None
    inputs: tuple["_Way", ...] = ()
    passes: int = 0  # every force on the way
    carriers: int = 0  # those unasked that hold an error


class Relations:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._nodes: dict[tuple[int, Shares], Expr] = {}

    def add(self, unknown: Unknown) -> None:
        """Tie a new item to the earlier ones."""
        case = self._case
        if len(case.answers) > 1 and unknown in case.equilibrium.holding:
            for way in _Search(case, unknown).ways():
                case.writer.relation(case.answers[unknown], self._value(way))

    def _value(self, way: _Way) -> Expr:
        case, unknowns = self._case, self._case.equilibrium.unknowns
        unknown, key = unknowns[way.bit], (way.bit, way.shares)
        if way.equation is None:
            return (case.known | case.answers)[unknown]
        if key not in self._nodes:
            values = {unknowns[each.bit]: self._value(each) for each in way.inputs}
            formula = case.alone(unknown, case.equilibrium.terms(way.equation, case.loads), values)
            self._nodes[key] = case.writer.other_way(formula, case.powers(unknown))
        return self._nodes[key]


class _Search:
    """Outwards from what is in hand, the easiest ways first."""

    def __init__(self, case: Case, wanted: Unknown) -> None:
        equilibrium = self._equilibrium = case.equilibrium
        self._wanted = equilibrium.mask([wanted])
        self._asked = equilibrium.mask(case.answers) & ~self._wanted
        granted = equilibrium.mask(case.granted)
        self._ways: dict[int, list[_Way]] = {bit: [] for bit in equilibrium.unknowns}
        self._reached, self._order = 0, count()
        self._open = ~self._asked
        self._offers: list[tuple[float, int, int, Equation | None, tuple[_Way, ...]]] = [
            (0, next(self._order), bit, None, ())
            for bit in bits((self._asked | granted) & ~self._wanted)
        ]
        self._most_effort = min(each.effort for each in equilibrium.equations) + _FAR_FETCHED
        for equation in equilibrium.equations:
            if equation.mask.bit_count() == 1:
                self._offer(equation.mask, equation, None)

    def ways(self) -> Iterator[_Way]:
        while self._offers and self._open & self._wanted:
            effort, _, bit, equation, inputs = heapq.heappop(self._offers)
            if equation is not None and not bit & self._open:
                continue
            way, found = self._way(bit, effort, equation, inputs), self._ways[bit]
            if way is None or any(each.shares == way.shares for each in found):
                continue
            found.append(way)
            if len(found) == (_MOST if bit == self._wanted else _MOST_UNASKED):
                self._open &= ~bit
            if bit != self._wanted:
                self._go_on_from(way)
            elif way.shares:
                yield way

    def _way(
        self, bit: int, effort: float, equation: Equation | None, inputs: tuple[_Way, ...]
    ) -> _Way | None:
        if equation is None:
            return _Way(bit, frozenset([(bit, 1.0)] if bit & self._asked else []), passes=bit)
        unknowns, sizes = self._equilibrium.unknowns, equation.coefficients
        shares: dict[int, float] = {}
        passes, carriers = bit, 0
        for each in inputs:
            passes, carriers = passes | each.passes, carriers | each.carriers
            for answer, share in each.shares:
                carried = share * sizes[unknowns[each.bit]] / sizes[unknowns[bit]]
                shares[answer] = shares.get(answer, 0) - carried
        if carriers.bit_count() > _LONGEST:
            return None
        kept = frozenset((n, round(share, 7)) for n, share in shares.items() if abs(share) > 1e-5)
        return _Way(bit, kept, effort, equation, inputs, passes, carriers | bit * bool(kept))

    def _go_on_from(self, way: _Way) -> None:
        self._reached |= way.bit
        for equation in self._equilibrium.holding.get(self._equilibrium.unknowns[way.bit], ()):
            missing = equation.mask & ~self._reached
            if missing.bit_count() < 2:
                for bit in bits((missing or equation.mask) & self._open & ~way.passes):
                    self._offer(bit, equation, way)

    def _offer(self, bit: int, equation: Equation, latest: _Way | None) -> None:
        if bit != self._wanted and equation.effort > self._most_effort:
            return
        choices = [
            [latest]
            if latest and each == latest.bit
            else [way for way in self._ways[each] if not way.passes & bit]
            for each in bits(equation.mask ^ bit)
        ]
        for inputs in product(*choices):
            effort = equation.effort + sum(each.effort for each in inputs)
            heapq.heappush(self._offers, (effort, next(self._order), bit, equation, inputs))
