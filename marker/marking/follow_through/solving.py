"""Working backwards through a question: the value of one node that gives a wanted result."""

import math
from collections.abc import Callable

from marker.notation.formulas.chains import terms_of
from marker.notation.formulas.expr import Name
from marker.questions.graph.state import Change, State

_MOST_STEPS = 9
_NUDGE = 1.05
_CLOSE_ENOUGH = 1e-6
_ROUND_OFF = 1e-9


def scaled(state: State, name: str, factor: float) -> State:
    """The state with one node multiplied. An operator such as `at` needs it kept as a formula."""
    graph = state.graph
    if name not in graph.under_operators:
        return state.altered({name: factor * state[name]})
    return state.altered({name: Change.of(name, factor * Name(name))})


def response(state: State, name: str, result: str) -> Callable[[float], float]:
    """The value of the node `result`, as a function of a factor on the node `name`."""
    evaluator = state.graph.dependence(result, name, frozenset(state.changes))
    if evaluator is None:
        return lambda factor: scaled(state, name, factor)[result]
    unscaled = state[name]

    def value(factor: float) -> float:
        state[name] = factor * unscaled  # the evaluator reads nothing else that depends on it
        (found,) = evaluator.values(state)
        state[name] = unscaled
        return found

    return value


def factor_for(state: State, name: str, result: str, wanted: float, start: float = 1) -> float:
    """The factor on `name` that brings the node `result` to `wanted`; NaN if none is found."""
    f = response(state, name, result)
    return _solve(f, wanted, start, state[result] if start == 1 else f(start))


def root_of(state: State, relation: str, name: str, start: float) -> float:
    """The value of the node `name` at which a relation holds; NaN unless it fixes one."""

    def miss(value: float) -> float:
        return state.altered({name: value})[relation]

    at_start = state.altered({name: start})
    if not pins(at_start, relation, name):
        return math.nan
    return _solve(miss, 0, start, at_start[relation])


def pins(state: State, relation: str, name: str) -> bool:
    """Whether a relation that holds would fail with another value of the node `name`.

    Where both sides follow from that node it holds for any value, and round-off looks like a root.
    """
    nudged, formula = scaled(state, name, _NUDGE), state.graph.nodes[relation].formula
    terms = terms_of(formula) if formula is not None else ()
    return abs(nudged[relation]) > _ROUND_OFF * sum(abs(nudged.value(term)) for _, term in terms)


def _solve(f: Callable[[float], float], wanted: float, a: float, fa: float) -> float:
    """The secant method, on logarithms where it can, which finds a power law in one step."""
    b = a * _NUDGE
    fb, noise = f(b), _CLOSE_ENOUGH * (abs(wanted) or abs(fa))
    for _ in range(_MOST_STEPS):
        if abs(fb - wanted) <= noise:
            return b
        if not abs(fb - fa) > 1e-12 * abs(fa):
            break
        step = b + (wanted - fb) * (b - a) / (fb - fa)
        if a * b > 0 and fa * fb > 0 and fb * wanted > 0:
            power = math.log(wanted / fb) / math.log(fb / fa) * math.log(b / a)
            step = (
                b * math.exp(power)
                if (abs(power) < 30 and step * b > 0) or abs(power) < 8
                else step
            )
        a, fa, b, fb = b, fb, step, f(step)
        if not math.isfinite(fb):  # it overshot, so go halfway back
            b = (a + b) / 2
            fb = f(b)
    return math.nan
