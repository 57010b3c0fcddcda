"""What would make a variant unfair, or its mistakes hard to tell apart."""

import math
from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import combinations
from typing import Any

from marker.marking.follow_through.explanation import by_own_steps, mistaken
from marker.marking.follow_through.routes import Route
from marker.marking.judges.base import Judge
from marker.marking.judges.formula import FormulaJudge
from marker.marking.judges.kinds import NumberJudge, judge_for
from marker.marking.result import Answer
from marker.marking.script import ScriptMarker
from marker.notation.formulas.chains import terms_of
from marker.notation.formulas.expr import Call, names_in, walk
from marker.notation.formulas.functions import ROUND_OFF
from marker.notation.formulas.printing import to_text
from marker.notation.quantities.rounding import number_text, round_to
from marker.notation.reading import Amount
from marker.questions.graph.state import Change
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.scheme import Scheme

_MOST_KEPT = 1000
_CASES = ("select", "min", "max", "floor", "ceil", "python", "root", "minimiser")
Flaw = tuple[str, str]  # an item, and what is wrong with it


def unfairness(scheme: Scheme, variant: Variant, varied: Collection[str]) -> Iterator[Flaw]:
    """The reasons to reject a draw, the cheapest to find first. `varied` givens are drawn."""
    yield from _givens_that_pass(scheme, variant, varied)
    for judge in _calculated(scheme, variant):
        for name in _mistakes(judge).passing:
            yield judge.id, f"the mistake {name} would pass as right"
    yield from three_figure_failures(scheme, variant)


def ties(scheme: Scheme, variant: Variant) -> int:
    """How many pairs of mistakes give the same answer."""
    return sum(_mistakes(judge).ties for judge in _calculated(scheme, variant))


class _Mistakes:
    """How one item's mistakes come out."""

    def __init__(self, judge: Judge[Any, Any]) -> None:
        self._judge, self._wrong = judge, wrong_answers(judge)
        self.passing = [
            name
            for name, wrong in self._wrong.items()
            if any(judge.matches(typed, judge.reference()) for typed in _as_typed(judge, wrong))
        ]

    @cached_property
    def ties(self) -> int:
        return sum(
            self._judge.matches(_as_typed(self._judge, first)[0], second)
            for first, second in combinations(self._wrong.values(), 2)
        )


def _mistakes(judge: Judge[Any, Any]) -> _Mistakes:
    """Students who share the data behind an item and its mistakes share the work."""
    cache, key = judge.scheme.route_cache, ("mistakes", judge.id)
    if key not in cache:
        cache[key] = _data_behind(judge), {}
    names, known = cache[key]
    data = tuple(map(judge.variant.draws.get, names))
    if data not in known:
        if len(known) >= (1 if judge.is_numerical else _MOST_KEPT):
            known.clear()
        known[data] = _Mistakes(judge)
    found: _Mistakes = known[data]
    return found


def _data_behind(judge: Judge[Any, Any]) -> list[str]:
    graph, mistakes = judge.scheme.graph, judge.rule.mistakes
    changes = [to for each in mistakes for to in each.changes.values() if isinstance(to, Change)]
    formulas = [each.formula for each in mistakes if each.formula is not None]
    formulas += [limit for name in graph.symbols for limit in graph.nodes[name].span or ()]
    names = [n for to in changes for n in to.names] + [n for f in formulas for n in names_in(f)]
    return sorted(graph.behind([judge.id, *graph.symbols, *names]))


def unsound_methods(scheme: Scheme, variant: Variant) -> Iterator[Flaw]:
    """The formulas under `also` that do not give the reference, and so would give marks away."""
    for item, rule in scheme.rules.items():
        for method in rule.other_methods:
            judge = judge_for(scheme, variant, item)
            answer = _as_typed(judge, judge.expected(variant.state(), method))[0]
            if not judge.matches(answer, judge.reference()):
                yield item, method.name


def broken_relations(variant: Variant) -> Iterator[str]:
    """The relations whose two sides differ, and so would give marks away."""
    state, nodes = variant.state(), variant.graph.nodes
    for name in variant.graph.relations:
        formula, dimension = nodes[name].formula, nodes[name].dimension
        assert isinstance(formula, Call)
        left, right = map(state.value, formula.arguments)
        if abs(left - right) <= 1e-9 * abs(left) < math.inf:
            continue
        terms = (abs(state.value(term)) for _, term in terms_of(formula))
        # Where both sides are zero only rounding noise is left, so that is judged beside its like.
        like = (abs(v) for n, v in variant.values.items() if nodes[n].dimension == dimension)
        noise = ROUND_OFF * max(filter(math.isfinite, like), default=0)
        if not abs(left - right) <= 1e-6 * max(terms) + noise:
            yield " = ".join(map(to_text, formula.arguments))


def wrong_answers(judge: Judge[Any, Any]) -> dict[str, Any]:
    """What each of an item's mistakes gives, made on its own."""
    route = Route(judge.variant.state(), ())
    return {mistake.name: mistaken(judge, route, mistake) for mistake in judge.rule.mistakes}


def _calculated(scheme: Scheme, variant: Variant) -> Iterator[Judge[Any, Any]]:
    """A choice's mistake may name what is, for some data, the right option; it is then idle."""
    for item, rule in scheme.rules.items():
        if rule.mistakes and scheme.graph.items[item].kind in ("number", "expression"):
            yield judge_for(scheme, variant, item)


def _as_typed(judge: Judge[Any, Any], wrong: Any) -> list[Any]:
    if isinstance(judge, FormulaJudge):
        return [wrong]
    assert isinstance(judge, NumberJudge)
    factor = judge.unit.factor
    return [Amount(value, True, factor) for value in (wrong, round_to(wrong / factor, 3) * factor)]


def _givens_that_pass(scheme: Scheme, variant: Variant, varied: Collection[str]) -> Iterator[Flaw]:
    nodes = scheme.graph.nodes
    givens = [
        nodes[name]
        for name in scheme.graph.givens
        if variant.values[name] and not nodes[name].options and nodes[name].times is None
    ]
    for item, rule in scheme.rules.items():
        if scheme.graph.items[item].kind != "number":
            continue
        unit, reference = nodes[item].unit, variant.values[item]
        for given in givens:
            value = variant.values[given.name]
            copies = [value / given.unit.factor * unit.factor]
            copies += [value] if given.dimension == unit.dimension else []
            passes = any(rule.tolerance.accepts(copy, reference, unit) for copy in copies)
            if passes and not _is_that_given(variant, item, given.name, varied):
                yield item, f"the given {given.name} would pass as right"


def _is_that_given(variant: Variant, item: str, given: str, varied: Collection[str]) -> bool:
    """An answer may always be a datum, as a cantilever's reaction is its load. No draw
    mends that.
    """
    graph = variant.graph
    formulas = (graph.nodes[name].formula for name in graph.behind([item]))
    parts = (part for formula in formulas if formula is not None for part in walk(formula))
    if any(isinstance(part, Call) and part.function in _CASES for part in parts):
        return False
    # A constant such as 1000 kg/m^3 can make it so too, so this asks only for proportion.
    doubled = variant.state({given: 2 * variant.values[given]})[item]
    others = (name for name in graph.ancestors[item] - graph.behind([given]) if name in varied)
    return math.isclose(doubled, 2 * variant.values[item]) and all(
        math.isclose(variant.state({name: 1.1 * variant.values[name]})[item], variant.values[item])
        for name in others
    )


def three_figure_failures(scheme: Scheme, variant: Variant) -> Iterator[Flaw]:
    """Mark a student who rounds each result in the solution to three figures, and works on."""
    graph, typed = scheme.graph, dict[str, float]()
    state = variant.state()
    for entry in graph.entries:
        node = graph.nodes.get(entry.name) if entry.kind == "step" else None
        if node is None or node.options or node.terms is not None:
            continue
        if node.name in scheme.rules and demands_more_figures(scheme, node.name):
            continue
        number = round_to(state[node.name] / node.unit.factor, 3)
        state = state.altered({node.name: number * node.unit.factor})
        typed |= {node.name: number} if node.name in scheme.rules else {}
    if all(_is_plainly_right(scheme, variant, item, number) for item, number in typed.items()):
        return
    script = ScriptMarker(scheme, variant)
    for item, number in typed.items():
        text = (
            f"{number_text(number)} {graph.unit_of(item).text}" if math.isfinite(number) else "none"
        )
        judge, answer = judge_for(scheme, variant, item), Answer(text, decimal=".")
        # To explain a wrong answer is slow, and the first is enough to reject a draw.
        readings = (each.value for each in judge.read(answer).meanings)
        is_hopeless = not any(by_own_steps(judge, each, script.routes) for each in readings)
        if is_hopeless or script.mark(item, answer).status != "correct":
            yield item, "a student who carries three figures through would fail"
        if is_hopeless:
            script.mark(item, answer)


def _is_plainly_right(scheme: Scheme, variant: Variant, item: str, number: float) -> bool:
    """Well inside a relative tolerance, so that there is no need to mark it."""
    tolerance, right = scheme.rules[item].tolerance, variant.values[item]
    error = abs(number * scheme.graph.unit_of(item).factor - right)
    return tolerance.kind == "relative" and error <= 0.9 * tolerance.relative * abs(right)


def demands_more_figures(scheme: Scheme, item: str) -> bool:
    """A rubric that asks for more than three figures can give means what it says."""
    tolerance = scheme.rules[item].tolerance
    return tolerance.kind != "absolute" and tolerance.relative < 0.002
