"""Changing one datum of a variant by hand, as `marker show --set "L=5.5 m"` does."""

import math
from collections.abc import Iterable

from marker.errors import InputError, did_you_mean
from marker.notation.errors import NotationError
from marker.notation.formulas.expr import Name, names_in
from marker.notation.formulas.printing import to_text
from marker.notation.parsing.formula import parse_formula
from marker.notation.quantities.quantity import read_quantity
from marker.notation.quantities.rounding import round_to
from marker.notation.units.model import NO_UNIT
from marker.questions.authoring.draws import Lookup
from marker.questions.authoring.loaded import LoadedQuestion
from marker.questions.graph.model import Node
from marker.questions.graph.state import Draws, State


def with_settings(loaded: LoadedQuestion, draws: Draws, settings: Iterable[str]) -> Draws:
    graph, changed, named = loaded.graph, dict(draws), set[str]()
    # A proportion may be given as a length, once its symbol has been.
    for setting in sorted(
        settings, key=lambda each: each.partition("=")[0].strip() not in graph.symbols
    ):
        name, equals, text = (part.strip() for part in setting.partition("="))
        name = name.replace("/", "_over_")
        if not equals:
            raise InputError(f"--set '{setting}' should be NAME=VALUE, as in 'L=5.5 m'.")
        if name not in graph.nodes or name in graph.items:
            givens = [n for n, node in graph.nodes.items() if node.role == "given"]
            hint = did_you_mean(name, givens) or f" Its givens are {', '.join(givens)}."
            raise InputError(f"--set '{setting}': {graph.id} has no given '{name}'.{hint}")
        try:
            changed[name] = _value(graph.nodes[name], text, State(graph, dict(changed)))
        except NotationError as error:
            raise InputError(f"--set '{setting}': {error}") from None
        named.add(name)
    for name, draw in loaded.code.draws.items():
        if isinstance(draw, Lookup) and draw.source in named and name not in named:
            changed[name] = draw.value(0, State(graph, changed), graph.nodes[name].unit)
    return changed


def _value(node: Node, text: str, state: State) -> float | str:
    if node.options:
        matches = [option for option in node.options if option.casefold() == text.casefold()]
        if not matches:
            raise NotationError(f"choose one of {', '.join(node.options)}.")
        return matches[0]
    if node.times is not None:
        return _multiple(node, text, state)
    return round_to(_quantity(text, node) / node.unit.factor, 14)


def _quantity(text: str, node: Node) -> float:
    reading = read_quantity(text, node.unit)
    if not reading.meanings or reading.reason:
        raise NotationError(reading.reason or "give a number, with a unit if you like.")
    return reading.meanings[0].value.value


def _multiple(node: Node, text: str, state: State) -> float:
    """A proportion may be set as "3L" or as a plain 3."""
    assert node.times is not None
    mend = (
        f"{node.name} is a multiple of {to_text(node.times)}: give the multiple, or set that too."
    )
    plain = read_quantity(text, NO_UNIT)
    try:
        formula = parse_formula(text, state.graph.nodes)
    except NotationError:
        formula = None
    if formula is None or not names_in(formula):
        scale = state.graph.nodes.get(node.times.name) if isinstance(node.times, Name) else None
        if not plain.meanings and scale is not None and scale.name in state.draws:
            return round_to(_quantity(text, scale) / state[scale.name], 14)  # L has been set too
        if not plain.meanings:
            raise NotationError(mend)
        return plain.meanings[0].value.value
    free = names_in(state.inline(formula * node.times, names_in(node.times)))
    other = State(state.graph, state.draws, {n: state[n] * (2 + i) for i, n in enumerate(free)})
    ratio, again = (each.value(formula / node.times) for each in (state, other))
    if not math.isclose(ratio, again):
        raise NotationError(mend)
    return round_to(ratio, 14)
