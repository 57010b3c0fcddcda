"""One typed answer against one reference, outside any sitting."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeVar

from marker.marking.judges.slips import formula_slip, number_slip
from marker.notation.choice import read_choice
from marker.notation.equivalence.formulas import Trial, same_formula
from marker.notation.errors import NotationError
from marker.notation.formulas.expr import Expr
from marker.notation.parsing.formula import parse_formula, read_formula
from marker.notation.quantities.quantity import read_quantity
from marker.notation.quantities.reference import reference_quantity, without_label
from marker.notation.quantities.sense import check_sense
from marker.notation.reading import Amount, Reading
from marker.notation.tolerance import Tolerance, parse_tolerance

T = TypeVar("T")
Typed = str | float | None
Status = Literal["correct", "incorrect", "review", "blank"]

_STATUS_OF_FAULT: dict[str, Status] = {"blank": "blank", "unclear": "review", "wrong": "incorrect"}


@dataclass(frozen=True, slots=True)
class Comparison:
    """The verdict, how the answer was read, and why it is not `correct`."""

    status: Status
    read_as: str
    reason: str


def compare(
    typed: Typed,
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
    limit = parse_tolerance(tolerance)
    check_sense(positive)
    if choices:
        options = choices.split("|") if isinstance(choices, str) else choices
        return _compare_choice(typed, str(reference), [str(option).strip() for option in options])
    if symbols:
        names = symbols.replace(",", " ").split() if isinstance(symbols, str) else symbols
        return _compare_formula(typed, str(reference), limit, tuple(names), positive)
    return _compare_quantity(typed, str(reference), limit, positive)


def _compare_quantity(
    typed: Typed, reference: str, tolerance: Tolerance, positive: str | None
) -> Comparison:
    number, unit = reference_quantity(reference, positive)
    tolerance.check(unit)
    expected = number * unit.factor

    def complaint(amount: Amount) -> str:
        slip = number_slip(amount.value, expected, unit, tolerance)
        return slip.student if slip else f"This is not within {tolerance.text} of the right value."

    return _judge(
        typed,
        lambda text: read_quantity(text, unit, positive=positive),
        lambda amount: tolerance.accepts(amount.value, expected, unit),
        complaint,
    )


def _compare_formula(
    typed: Typed,
    reference: str,
    tolerance: Tolerance,
    symbols: tuple[str, ...],
    positive: str | None,
) -> Comparison:
    expected, equation = _reference_formula(reference, symbols)

    trials: list[Trial] = []  # one for each reading, the likeliest first

    def matches(formula: Expr) -> bool | None:
        trials.append(Trial(formula, expected, tolerance.relative))
        return trials[-1].same(equation=equation)

    def complaint(formula: Expr) -> str:
        if equation:
            return "This is not equivalent to the right equation."
        slip = formula_slip(
            formula,
            trials[0].typical_ratio(),
            lambda k: bool(same_formula(formula, k * expected, tolerance=tolerance.relative)),
        )
        if slip and trials[0].ratio():
            return slip.student
        return "This is not equivalent to the right formula."

    def read(text: str) -> Reading[Expr]:
        return read_formula(text, symbols, equation=equation, positive=positive)

    return _judge(typed, read, matches, complaint)


@lru_cache(maxsize=1024)
def _reference_formula(reference: str, symbols: tuple[str, ...]) -> tuple[Expr, bool]:
    """The formula, and whether it is an equation."""
    reference = without_label(reference, symbols)
    return parse_formula(reference, symbols), "=" in reference


def _compare_choice(typed: Typed, reference: str, choices: Sequence[str]) -> Comparison:
    right = read_choice(reference, choices).meanings
    if not right:
        raise NotationError(
            f"the reference '{reference}' is not one of the choices. Use: {', '.join(choices)}"
        )
    return _judge(
        typed,
        lambda text: read_choice(text, choices),
        lambda index: index == right[0].value,
        lambda _: "This is not the right choice.",
    )


def _judge(
    typed: Typed,
    read: Callable[[str], Reading[T]],
    matches: Callable[[T], bool | None],
    complaint: Callable[[T], str],
) -> Comparison:
    try:
        return _verdict(read("" if typed is None else str(typed)), matches, complaint)
    except Exception as error:  # a fault of ours must cost the student nothing
        reason = f"A person must check this: the marker failed on it ({type(error).__name__})."
        return Comparison("review", "", reason)


def _verdict(
    reading: Reading[T], matches: Callable[[T], bool | None], complaint: Callable[[T], str]
) -> Comparison:
    """An ordinary reading earns what it matches; a doubtful one that matches asks a person."""
    if reading.fault:
        reason = reading.reason or "No answer was given."
        return Comparison(_STATUS_OF_FAULT[reading.fault], reading.read_as, reason)
    doubtful, undecided = None, None
    for meaning in reading.meanings:
        verdict = matches(meaning.value)
        if verdict and not meaning.doubt:
            return Comparison("correct", meaning.read_as, "")
        if verdict:
            doubtful = doubtful or meaning
        elif verdict is None:
            undecided = undecided or meaning
    question = reading.reason
    if doubtful:
        question = f"{doubtful.doubt}. Read as {doubtful.read_as}, it is right"
    elif undecided:
        question = question or undecided.doubt or "it has too few real values to compare"
    if question:
        return Comparison("review", reading.read_as, f"A person must check this: {question}.")
    return Comparison("incorrect", reading.read_as, complaint(reading.meanings[0].value))
