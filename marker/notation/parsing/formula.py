"""Text to a formula: an author's, which has one reading, or a student's, which may have several."""

import math
import re
from collections.abc import Collection, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

from marker.notation.characters import is_blank, normalise
from marker.notation.errors import NotationError
from marker.notation.formulas.expr import Call, Expr, Name, Number, names_in
from marker.notation.formulas.functions import FUNCTION_SPELLINGS, evaluate
from marker.notation.formulas.printing import to_latex, to_text
from marker.notation.labels import altered_symbol, not_asked_for
from marker.notation.latex.formula_text import from_latex
from marker.notation.parsing.ambiguity import TOO_MANY, Choices, every_reading
from marker.notation.parsing.compound_symbols import rejoin
from marker.notation.parsing.explicit import explicit_formula
from marker.notation.parsing.parser import parse
from marker.notation.parsing.spreadsheet import SpreadsheetReader
from marker.notation.parsing.surroundings import (
    has_clause,
    is_label,
    steps_of,
    stray_unit,
    without_unit,
)
from marker.notation.parsing.tokens import AUTHORS_TOKEN, FormulaError, UnknownName, tokenise
from marker.notation.parsing.vocabulary import PI_SPELLINGS, Vocabulary, greek_name, vocabulary
from marker.notation.quantities.sense import Sensed, split_sense, with_arrows
from marker.notation.reading import MAX_ANSWER_LENGTH, TOO_LONG, Meaning, Reading
from marker.notation.units.model import NO_UNIT, Unit

_Readings: TypeAlias = list[tuple[Expr, str]]  # each with its doubt

_NO_SYMBOLS: frozenset[str] = frozenset()
_SEVERAL_ARGUMENTS = re.compile(
    r"(max|min|atan2|pow|power) ?\(((?:[^()]|\([^()]*\))*)\)", re.IGNORECASE
)
_IN_WORDS = tuple(
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"^(?:zero|nil|nought)$", "0"),
        (r"\bsquare root(?: of)?\b", "sqrt"),
        (r" squared\b", "^2"),
        (r" cubed\b", "^3"),
        (r" times ", "*"),
        (r" divided by ", "/"),
        (r"(?<=\d) ?deg(?:rees?)?\b", "°"),
    )
)
_A_WORD = re.compile("[A-Za-z]{3}")
_BRACKETED_SUBSCRIPT = re.compile(r"_\((\w+)\)")
_MIXED_NUMBER = re.compile(r"(-?[1-9]\d*)-(\d\d?/(?:2|4|8|16|32|64))")
_TWO_VALUES = re.compile(r"[-+]?[\d.,]+ ?\( ?[-+]?[\d.,]+ ?\)")  # 3.66 (3660) is no product


class _Context(NamedTuple):
    words: Vocabulary
    unit: Unit
    locale: str


def parse_formula(text: str, names: Collection[str]) -> Expr:
    """An author's formula in `names`. `a = b` gives a - b, and `[kN]` is one of that unit."""
    return SpreadsheetReader(names, _authors_formula).formula(text)


def parse_condition(text: str, names: Collection[str]) -> Expr:
    """An author's condition, such as `a < b and b <= 3 [m]`."""
    return SpreadsheetReader(names, _authors_formula).condition(text)


def _authors_formula(text: str, names: Collection[str]) -> Expr:
    plain = from_latex(normalise(text)).replace("==", "=")
    if mixed := _MIXED_NUMBER.fullmatch(plain):
        raise NotationError(
            f"'{plain}' may be a mixed number or a subtraction. "
            f"Write {mixed[1]} {mixed[2]}, or {mixed[1]} - {mixed[2]}"
        )
    words = vocabulary(frozenset(names))
    if (explicit := explicit_formula(plain, words, author=True, locale="en")) is not None:
        return explicit
    try:
        stretches = tokenise(plain, words, author=True)
        for cuts in stretches:
            if len(cuts) > 1:
                mend = "there are two readings: put * between factors, and spaces round + and -"
                raise FormulaError(mend, cuts[0][0].position)
        return parse(stretches, Choices({}), author=True)
    except FormulaError as error:
        hint = ""
        if isinstance(error, UnknownName):
            nearest, known = error.nearest(names), ", ".join(sorted(names)) or "none"
            hint = f". Did you mean '{nearest}'?" if nearest else f". The names are: {known}"
        place = f"column {error.position + 1} of '{plain}'"
        raise NotationError(f"{place}: {error}{hint}") from None


def mentioned_names(text: str) -> tuple[str, ...]:
    """The identifiers in an author's formula that are not functions or constants, in order."""
    found = (match["letters"] for match in AUTHORS_TOKEN.finditer(normalise(text)))
    reserved = {None, *FUNCTION_SPELLINGS, *PI_SPELLINGS}
    return tuple(dict.fromkeys(greek_name(name) for name in found if name not in reserved))


def read_arithmetic(text: str) -> tuple[float, ...]:
    """The values that normalised `text` ordinarily has; none unless it is pure arithmetic."""
    if len(text) > MAX_ANSWER_LENGTH or _TWO_VALUES.fullmatch(text):
        return ()
    try:
        plain = from_latex(text).strip().removeprefix("=")
        readings = [] if "=" in plain else _readings(plain, vocabulary(_NO_SYMBOLS), "en")
    except NotationError:
        return ()
    values = (evaluate(expr) for expr, doubt in readings if not doubt)
    return tuple(dict.fromkeys(value for value in values if math.isfinite(value)))


def read_formula(
    typed: str,
    symbols: Sequence[str],
    *,
    equation: bool = False,
    unit: Unit = NO_UNIT,
    positive: str | None = None,
    locale: str = "en",
) -> Reading[Expr]:
    """All that a student's text may mean. An equation's meaning is its left side less its right."""
    if len(typed) > MAX_ANSWER_LENGTH:
        return Reading(fault="unclear", reason=TOO_LONG)
    text = normalise(typed)
    context = _Context(vocabulary(frozenset(symbols)), unit, locale)
    blank = is_blank(text)
    if blank and not _is_formula(text, context):
        return Reading(fault="blank", reason="No answer was given.")
    try:
        if len(text) > 2 * MAX_ANSWER_LENGTH:  # one character may stand for many
            raise NotationError("it is too long")
        if blank and not context.words.symbols.issuperset(re.findall(r"\w", text)):
            raise NotationError("it may be a formula, or may mean that there is no answer")
        text = with_arrows(from_latex(text), positive)
        sensed = Sensed(text) if equation else split_sense(text, positive, symbols)
        steps = steps_of(sensed.text, equation=equation)
        readings = _equation(steps, context) if equation else _answer(steps, context)
        reason = TOO_MANY if any(doubt == TOO_MANY for _, doubt in readings) else ""
        if readings[0][1] == not_asked_for(steps[0]):  # 2M may be right where M would be wrong
            reason = readings[0][1]
        meanings = _meanings(_signed(readings, sensed), context.words, equation)
        return Reading(meanings, reason=reason)
    except UnknownName as error:
        reason = f"'{error.name}' is not one of this question's symbols: {', '.join(symbols)}."
        return Reading(fault="unclear", reason=reason)
    except NotationError as error:
        return Reading(fault="unclear", reason=f"The formula cannot be read: {error}.")


def _readings(text: str, words: Vocabulary, locale: str) -> _Readings:
    if _A_WORD.search(text) and text not in words.symbols:
        for pattern, plain in _IN_WORDS:
            text = pattern.sub(plain, text)
    if "_(" in text:
        text = _BRACKETED_SUBSCRIPT.sub(r"_\1", text)
    if words.split_symbol:
        text = words.split_symbol.sub("", text)
    if "," in text:
        text = _SEVERAL_ARGUMENTS.sub(_separate_arguments, text)
    if (explicit := explicit_formula(text, words, author=False, locale=locale)) is not None:
        return [(explicit, "")]
    stretches = tokenise(text, words, author=False, locale=locale)
    return every_reading(lambda choices: parse(stretches, choices, author=False))


def _separate_arguments(match: re.Match[str]) -> str:
    """So that the comma in max(x-10,0) is not taken for a decimal one."""
    arguments = match[2]
    if ";" not in arguments and ", " not in arguments:
        arguments = re.sub(r",(?=[^,]*$)" if arguments.endswith(",0") else ",", ";", arguments)
    return f"{match[1]}({arguments})"


def _is_formula(text: str, context: _Context) -> bool:
    try:
        _readings(text, context.words, context.locale)
    except FormulaError:
        return False
    return True


def _formula(text: str, context: _Context) -> _Readings:
    """With and without what may be the item's unit, since `m` may also be a symbol."""
    bare = without_unit(text, context.unit)
    if bare is None:
        return _with_stray_unit(text, context)
    readings = _readings(bare, context.words, context.locale)
    if _is_formula(text, context):
        return _readings(text, context.words, context.locale) + readings
    return readings


def _with_stray_unit(text: str, context: _Context) -> _Readings:
    """A unit that was not asked for may pass for symbols, as kN does for K times N."""
    bare, unit = stray_unit(text) or ("", "")
    is_symbols = context.words.symbols.issuperset(re.findall(r"[^\W\d]", unit))
    if not bare or (is_symbols and "mm" not in unit) or not _is_formula(bare, context):
        return _readings(text, context.words, context.locale)
    doubt = f"{unit} may be a unit"
    without = [(expr, doubt) for expr, _ in _readings(bare, context.words, context.locale)]
    if "mm" in unit:
        return without
    return _readings(text, context.words, context.locale) + without


def _answer(steps: list[str], context: _Context) -> _Readings:
    """The last step of a chain of working is the answer, and the rest is dropped."""
    *earlier, last = steps
    if not earlier:
        return _formula(last, context)
    _check_one_statement(earlier, context)
    first = earlier[0]
    if len(earlier) == 1 and not is_label(first) and _is_formula(first, context):
        is_symbol = context.words.look_up(last) is not None
        if is_label(last) and (is_symbol or not _is_formula(last, context)):
            return _formula(first, context)  # wL^2/8 = M
    readings = _formula(last, context)
    is_working = _is_formula(first, context)
    if symbol := altered_symbol(earlier):  # W/2 = 0.5W is working, and 2M = wL is not
        known = context.words.look_up(symbol)
        is_working = is_working and known is not None and known.text in names_in(readings[0][0])
    if (symbol or re.match(r"[-\d]", first)) and not is_working:
        return [(expr, not_asked_for(first)) for expr, _ in readings]
    if not names_in(readings[0][0]) and _is_formula(earlier[-1], context):
        doubt = "the formula is followed by a number that is not equal to it"
        return readings + [(expr, doubt) for expr, _ in _formula(earlier[-1], context)]
    return readings


def _check_one_statement(earlier: list[str], context: _Context) -> None:
    """In "R_A = W/3, R_B = 2W/3" or "wL^2/8 at x = L/2", the last step is not the answer."""
    for index, step in enumerate(earlier):
        before, _, last_word = step.rpartition(" ")
        runs_on = index and is_label(last_word) and _is_formula(before, context)
        if (runs_on and not _is_formula(step, context)) or (
            has_clause(step) and (index or not is_label(step))
        ):
            raise NotationError("it holds more than one statement")


def _equation(steps: list[str], context: _Context) -> _Readings:
    *earlier, last = steps
    rights = _formula(last, context)
    if not earlier:
        return rights + _as_right_sides(rights[0][0], context.words)
    _check_one_statement(earlier, context)
    if len(earlier) > 1 and earlier[0] == "0":
        earlier = earlier[:1]  # 0 = one form = another
    return [
        (left if right == Number(0) else Call("-", (left, right)), left_doubt or right_doubt)
        for left, left_doubt in _formula(earlier[-1], context)[:8]
        for right, right_doubt in rights[:8]
    ]


def _as_right_sides(expr: Expr, words: Vocabulary) -> _Readings:
    """With no equals sign, m x + c may be meant for y = m x + c."""
    used = names_in(expr)
    absent = sorted(words.symbols.difference(used)) if used else []
    return [(Name(name) - expr, f"it may mean that {name} is equal to this") for name in absent]


def _signed(readings: _Readings, sensed: Sensed) -> _Readings:
    if not sensed.sense:
        return readings
    return [
        (expr if sign > 0 else -expr, doubt or sense_doubt)
        for expr, doubt in readings
        for sign, sense_doubt in sensed.signs(_starts_with_minus(expr))
    ]


def _starts_with_minus(expr: Expr) -> bool:
    while isinstance(expr, Call) and expr.function in ("*", "/"):
        expr = expr.arguments[0]
    return isinstance(expr, Call) and expr.function == "neg"


def _latex(expr: Expr, ending: str) -> str:
    return to_latex(expr) + ending


def _meanings(readings: _Readings, words: Vocabulary, equation: bool) -> tuple[Meaning[Expr], ...]:
    meanings: dict[str, Meaning[Expr]] = {}
    ending = " = 0" if equation else ""
    for expr, doubt in sorted(readings, key=lambda reading: bool(reading[1])):
        value = rejoin(expr, words, equation=equation)
        if value is not None and (text := to_text(expr) + ending) not in meanings:
            meanings[text] = Meaning(value, text, partial(_latex, expr, ending), doubt)
    if not meanings:
        stray = next(name for name in names_in(readings[0][0]) if name not in words.symbols)
        raise UnknownName(stray, 0)
    return tuple(meanings.values())
