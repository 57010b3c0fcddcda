"""One typed answer against one reference, marked as a sitting of one item would mark it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Literal

from marker.marking.result import Answer
from marker.marking.script import ScriptMarker
from marker.notation.choice import read_choice
from marker.notation.equivalence.formulas import Trial
from marker.notation.errors import NotationError
from marker.notation.formulas.expr import Expr, Number
from marker.notation.parsing.formula import parse_formula, read_formula
from marker.notation.quantities.quantity import read_quantity
from marker.notation.quantities.reference import reference_quantity, without_label
from marker.notation.quantities.sense import check_sense
from marker.notation.tolerance import Tolerance, parse_tolerance
from marker.notation.units.model import Unit
from marker.questions.graph.model import Graph, Item, Node
from marker.questions.graph.state import State
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.rubric import Rule
from marker.questions.rubrics.scheme import Scheme

_ITEM = "the answer"  # with a space, so that no symbol has the same name


class _Deferring:
    __slots__ = ("_in_full",)


@dataclass(frozen=True, slots=True)
class Comparison(_Deferring):
    """The verdict, how the answer was read, and why it is not `correct`."""

    status: Literal["correct", "incorrect", "review", "blank"]
    read_as: str
    reason: str

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            """A wrong answer is diagnosed only when it is asked about, since that is slow."""
            if name not in ("read_as", "reason"):
                raise AttributeError(f"'Comparison' object has no attribute '{name}'")
            full = self._in_full()
            object.__setattr__(self, "read_as", full.read_as)
            object.__setattr__(self, "reason", full.reason)
            return getattr(full, name)


def compare(
    typed: str | float | None,
    reference: str | float,
    *,
    tolerance: str = "1%",
    symbols: Sequence[str] = (),
    choices: Sequence[str] = (),
    positive: str | None = None,
) -> Comparison:
    """Judge what a student typed.

    `reference` is a quantity ("45 kN*m"), a formula in `symbols`, an equation ("... = 0") or one
    of `choices`. `positive` names the positive sense, such as "tension". A fault in any of these
    raises a ValueError; nothing that is typed ever raises.
    """
    options = choices.split("|") if choices and isinstance(choices, str) else choices or ()
    names = symbols.replace(",", " ").split() if isinstance(symbols, str) else symbols or ()
    options = tuple(str(option).strip() for option in options)
    text, reference, names = "" if typed is None else str(typed), str(reference), tuple(names)
    in_full = partial(_marked, text, reference, tolerance, names, options, positive)
    if options:
        return in_full()
    limit = parse_tolerance(tolerance)
    check_sense(positive)
    if names:
        at_once = partial(_as_formula, text, *_formula(reference, names), names, limit, positive)
    else:
        number, unit = reference_quantity(reference, positive)
        limit.check(unit)
        at_once = partial(_as_quantity, text, number * unit.factor, unit, limit, positive)
    with suppress(Exception):  # the marker will meet the same fault, and ask a person
        if (read_as := at_once()) is not None:
            return Comparison("correct", read_as, "") if read_as else _incorrect(in_full)
    return in_full()


def _as_formula(
    text: str,
    right: Expr,
    equation: bool,
    names: tuple[str, ...],
    limit: Tolerance,
    positive: str | None,
) -> str | None:
    """How it is read, if it is plainly right; "" if plainly wrong; else None."""
    reading = read_formula(text, names, equation=equation, positive=positive)
    # Otherwise the search for a slip may raise a doubt, and so alter the verdict.
    is_plain = bool(reading.meanings) and not reading.reason and not equation
    for meaning in reading.meanings:  # those without a doubt come first
        trial = Trial(meaning.value, right, limit.relative)
        same = trial.same(equation=equation)
        if same and not meaning.doubt:
            return meaning.read_as or None
        is_plain &= same is False and trial.is_mostly_real()
    return "" if is_plain else None


def _as_quantity(
    text: str, right: float, unit: Unit, limit: Tolerance, positive: str | None
) -> str | None:
    """As `_as_formula`."""
    reading = read_quantity(text, unit, positive=positive)
    if reading.fault or reading.reason or len(reading.meanings) != 1 or not right:
        return None
    (meaning,) = reading.meanings
    if meaning.doubt:
        return None
    return (meaning.read_as or None) if limit.accepts(meaning.value.value, right, unit) else ""


def _incorrect(in_full: Callable[[], Comparison]) -> Comparison:
    comparison = object.__new__(Comparison)
    object.__setattr__(comparison, "status", "incorrect")
    object.__setattr__(comparison, "_in_full", in_full)
    return comparison


def _marked(
    typed: str,
    reference: str,
    tolerance: str,
    symbols: tuple[str, ...],
    choices: tuple[str, ...],
    positive: str | None,
) -> Comparison:
    scheme, variant = _question(reference, tolerance, symbols, choices, positive)
    result = ScriptMarker(scheme, variant).mark(_ITEM, Answer(typed))
    if result.status == "correct":
        return Comparison("correct", result.read_as, "")
    if result.status == "review" or result.status == "blank":
        return Comparison(result.status, result.read_as, result.reason)
    return Comparison("incorrect", result.read_as, result.reason)


@lru_cache(maxsize=1024)
def _question(
    reference: str,
    tolerance: str,
    symbols: tuple[str, ...],
    choices: tuple[str, ...],
    positive: str | None,
) -> tuple[Scheme, Variant]:
    rule = Rule(marks=1, tolerance=parse_tolerance(tolerance), follow_through=1, slip=0)
    check_sense(positive)
    formulas = {}
    if choices:
        item = Item(_ITEM, (), "choice", "")
        node = Node(_ITEM, "step", "", formula=Number(_index(reference, choices)), options=choices)
    elif symbols:
        formulas[_ITEM], equation = _formula(reference, symbols)
        item = Item(_ITEM, (), "expression", "", equation, positive)
        node = Node(_ITEM, "step", "", formula=formulas[_ITEM], terms=symbols)
    else:
        number, unit = reference_quantity(reference, positive)
        rule.tolerance.check(unit)
        item = Item(_ITEM, (), "number", "", positive=positive)
        node = Node(_ITEM, "step", "", unit, formula=Number(number * unit.factor))
    nodes = {name: Node(name, "symbol", name) for name in symbols} | {_ITEM: node}
    graph = Graph("compare", "", (), nodes, {_ITEM: item}, ())
    state = State(graph, {})
    variant = Variant(graph, {}, {name: state[name] for name in nodes}, formulas)
    return Scheme(graph, {_ITEM: rule}), variant


@lru_cache(maxsize=1024)
def _formula(reference: str, symbols: tuple[str, ...]) -> tuple[Expr, bool]:
    """The reference, and whether it is an equation."""
    reference = without_label(reference, symbols)
    return parse_formula(reference, symbols), "=" in reference


def _index(reference: str, choices: tuple[str, ...]) -> int:
    meanings = read_choice(reference, choices).meanings
    if not meanings:
        raise NotationError(
            f"the reference '{reference}' is not one of the choices. Use: {', '.join(choices)}"
        )
    return meanings[0].value
