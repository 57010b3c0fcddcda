"""Sets of data on which the working is planned, so that it holds for every draw."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from marker.notation.formulas.expr import Call, Expr, names_in
from marker.notation.formulas.functions import compile_formula
from marker.questions.authoring.draws import chance
from marker.questions.authoring.loaded import Code
from marker.questions.derived.lengths import Length
from marker.questions.graph.calculus import lowest_root
from marker.questions.graph.model import AuthorError, Graph
from marker.questions.graph.state import Draws, State

Data = dict[str, float]
_DRAWS, _TRIES = 16, 400
_NUDGE = 2e-3


class Samples:
    """`draws` are real ones. `nudged` are two near the first, in which nothing is zero by luck."""

    def __init__(self, graph: Graph, code: Code, conditions: Sequence[Expr] = ()) -> None:
        tests = [*(each.formula for each in code.conditions), *conditions]
        sound: list[Draws] = []
        for draws in _draws(graph, code):
            state = State(graph, draws, _typical(graph, 0))
            if all(state.value(test) == 1 for test in tests) and draws not in sound:
                sound.append(draws)
            if len(sound) == _DRAWS:
                break
        if not sound:
            raise AuthorError("no draw of the givens meets the conditions. Widen the ranges.")
        self.draws = [_values(State(graph, each, _typical(graph, 0))) for each in sound]
        self.nudged = [
            _values(State(graph, _nudged(sound[0], code, n), _typical(graph, n))) for n in (1, 2)
        ]
        self._lengths: dict[Length, tuple[float, ...]] = {}

    def values(self, expr: Expr) -> list[float]:
        if isinstance(expr, Call) and expr.function == "root":
            return [_root(expr, data) for data in self.nudged]
        return list(map(compile_formula(expr), self.nudged))

    def add(self, name: str, formula: Expr) -> None:
        for data, value in zip(self.nudged, self.values(formula), strict=True):
            data[name] = value

    def size(self, length: Length) -> tuple[float, ...]:
        if length not in self._lengths:
            self._lengths[length] = tuple(self.values(length.formula))
        return self._lengths[length]

    def sign(self, length: Length) -> int:
        """Zero only if the length is zero whatever is drawn."""
        sizes = self.size(length)
        return 0 if max(map(abs, sizes)) < 1e-10 else 1 if sizes[0] > 0 else -1


def _root(root: Call, data: Data) -> float:
    body, letter, *limits = root.arguments
    low, high = (compile_formula(limit)(data) for limit in limits)
    value, (name,) = compile_formula(body), names_in(letter)
    return lowest_root(lambda x: value(data | {name: x}), low, high)


def _draws(graph: Graph, code: Code) -> Iterator[Draws]:
    yield code.originals
    for attempt in range(_TRIES if code.draws else 0):
        draws = dict(code.originals)
        with suppress(ValueError, OverflowError):  # the earlier draws left no value
            for name, draw in code.draws.items():
                node = graph.nodes[name]
                value = draw.value(chance("sample", attempt, name), State(graph, draws), node.unit)
                draws[name] = node.options[int(value)] if node.options else value + 0 * int(value)
            yield draws


def _share(name: str, number: int) -> float:
    return 1 + _NUDGE * math.sin(chance("nudge", number, name) % 10**6) * bool(number)


def _typical(graph: Graph, number: int) -> Data:
    symbols = (graph.nodes[name] for name in graph.symbols)
    return {s.name: s.typical * s.unit.factor * _share(s.name, number) for s in symbols}


def _nudged(draws: Draws, code: Code, number: int) -> Draws:
    return {
        name: value * _share(name, number)
        if name in code.draws and not isinstance(value, str)
        else value
        for name, value in draws.items()
    }


def _values(state: State) -> Data:
    return {name: state[name] for name in state.graph.nodes}
