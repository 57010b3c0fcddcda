"""The givens of a question's file: constants, ranges, lists and formulas."""

import math
from collections.abc import Mapping

from marker.errors import did_you_mean
from marker.notation.errors import NotationError
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Expr, names_in
from marker.notation.formulas.functions import evaluate
from marker.notation.units.parsing import parse_unit
from marker.questions.authoring.draws import between, chance, one_of
from marker.questions.authoring.operators import Choice
from marker.questions.data_file.advice import number_and_unit
from marker.questions.data_file.declared import Declared
from marker.questions.data_file.fields import GivenFields
from marker.questions.graph.model import AuthorError
from marker.questions.graph.state import State
from marker.questions.graph.variant import Variant, figure_values

_MOST = 1e40
_TRIES = 300  # at original data that meet the conditions


def declare_given(q: Declared, name: str, given: GivenFields) -> None:
    ways = [given.value, given.low or given.to or given.step, given.one_of, given.by]
    with q.at("given", name):
        if sum(map(bool, ways)) != 1:
            raise AuthorError("give it a value, or 'from', 'to' and 'step', or 'one_of'.")
    with q.at("given", name, "unit"):
        parse_unit(given.unit)
    q.blame(f"no value for {name}", ("given", name))
    latex, unit = given.symbol or None, given.unit
    with q.at("given", name):
        if given.value:
            text, unit = (not unit and number_and_unit(given.value)) or (given.value, unit)
            unit = unit or _own_unit(q, text)
            value = _value(q, text, unit)
            q.given(name, unit, original=value, latex=latex)
        elif given.one_of and not unit and not all(map(_is_number, given.one_of)):
            if any(map(number_and_unit, given.one_of)):
                raise AuthorError("put the unit in 'unit', and only numbers in 'one_of'.")
            if given.original not in ("", *given.one_of):
                raise AuthorError("'original' must be one of those in 'one_of'.")
            q.pick(name, given.one_of, original=given.original or given.one_of[0])
        elif given.one_of:
            values = [_number(q, each, unit) for each in given.one_of]
            q.given(name, unit, original=values[0], draw=one_of(*values), latex=latex)
        elif given.by:
            if not (source := q.nodes.get(given.by)) or not source.options:
                hint = did_you_mean(given.by, q.nodes)
                raise AuthorError(f"'by' must name an earlier given that is in words.{hint}")
            if missing := [each for each in source.options if each not in given.values]:
                raise AuthorError(f"'values' has no number for {missing[0]}. Add one.")
            table = {key: _number(q, text, unit) for key, text in given.values.items()}
            draw = Choice(source.name, source.options).lookup(table)
            q.given(name, unit, original=table[source.options[0]], draw=draw, latex=latex)
        else:
            _declare_range(q, name, given)


def _declare_range(q: Declared, name: str, given: GivenFields) -> None:
    limits = []
    for field, text in (("from", given.low), ("to", given.to), ("step", given.step)):
        with q.at("given", name, field):
            if not text:
                raise AuthorError(f"a range needs 'from', 'to' and 'step'. Add '{field}'.")
            if not given.unit and number_and_unit(text):
                raise AuthorError("put the unit in 'unit', and only numbers in the range.")
            limits.append(_value(q, text, given.unit))
    low, high, step = limits
    if any(not isinstance(each, Expr) and abs(each) > _MOST for each in limits):
        raise AuthorError("this range is too large. Use a larger unit.")
    if isinstance(step, Expr) or step < 1 / _MOST:
        raise AuthorError("'step' must be a positive number.")
    if not isinstance(low, Expr) and not isinstance(high, Expr) and low > high:
        raise AuthorError(f"'from' is {low:g} and 'to' is {high:g}. Put the smaller first.")
    draw, first = between(low, high, step=step), step if isinstance(low, Expr) else low
    q.given(name, given.unit, original=first, draw=draw, latex=given.symbol or None)


def settle_originals(q: Declared, givens: Mapping[str, GivenFields]) -> None:
    """Data for `--original`: those that the file gives, and for the rest a draw that is sound."""
    code, graph, stated = q.code, q.so_far, dict[str, float | str]()
    for name, given in givens.items():
        with q.at("given", name, "original"):
            if given.original:
                is_words = graph.nodes[name].options
                stated[name] = (
                    given.original if is_words else _number(q, given.original, given.unit)
                )
    for attempt in range(_TRIES if code.draws.keys() - stated.keys() else 0):
        draws = code.originals | stated
        for name in (each for each in code.draws if each not in stated):
            node, luck = graph.nodes[name], chance("original", attempt, name)
            try:
                value = code.draws[name].value(luck, State(graph, draws), node.unit)
            except (ValueError, OverflowError):  # a limit has no value
                value = math.nan
            draws[name] = node.options[int(value)] if node.options else value
        state = State(graph, draws)
        numbers = (name for name, node in graph.nodes.items() if node.terms is None)
        if all(state.value(each.formula) == 1 for each in code.conditions) and all(
            math.isfinite(state[name]) for name in numbers
        ):
            if any(veto(figure_values(Variant.of(graph, draws))) for veto in code.vetoes):
                continue
            code.originals.update(draws)
            return
    code.originals.update(stated)


def _value(q: Declared, text: str, unit: str) -> Expr | float:
    """A number in `unit`, or a formula in earlier givens."""
    formula = q.quantity(text, unit)
    if any(q.nodes[name].role == "symbol" for name in names_in(formula)):
        raise AuthorError("a given cannot depend on a letter in 'symbols'.")
    if names_in(formula):
        return formula
    value = float(f"{evaluate(formula) / parse_unit(unit).factor:.14g}")
    if not math.isfinite(value):
        raise AuthorError(f"'{text}' has no finite value.")
    return value


def _number(q: Declared, text: str, unit: str) -> float:
    value = _value(q, text, unit)
    if isinstance(value, Expr):
        raise AuthorError(f"'{text}' must be a number here.")
    return value


def _is_number(text: str) -> bool:
    return bool(text) and not text.strip("+-.0123456789eE/") and text[-1].isdigit()


def _own_unit(q: Declared, text: str) -> str:
    """That of a constant, or for a formula that of a given in it which has the same dimension."""
    try:
        return q.read("value", text)[1].unit.text
    except NotationError as error:
        formula = q.formula(text)
        found = dimension_of(formula, lambda name: q.nodes[name].dimension, {})
        units = (q.nodes[each].unit for each in names_in(formula))
        if unit := next((each.text for each in units if each.dimension == found), ""):
            return unit
        raise error from None
