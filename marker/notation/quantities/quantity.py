"""A number with its unit, as an author writes it and as a student types it."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from marker.notation.characters import is_blank, normalise
from marker.notation.errors import NotationError
from marker.notation.labels import altered_symbol, not_asked_for
from marker.notation.latex.quantity_text import without_latex
from marker.notation.parsing.formula import read_arithmetic
from marker.notation.quantities.numerals import (
    HYPHENATED,
    LOCALES,
    Numeral,
    decimal_mark,
    read_numeral,
)
from marker.notation.quantities.rounding import number_latex, number_text
from marker.notation.quantities.sense import Sensed, split_sense, with_arrows
from marker.notation.quantities.surroundings import (
    beside_comment,
    label_unit,
    number_and_unit,
    split_restatement,
    split_working,
    without_remarks,
)
from marker.notation.quantities.typed_units import TakenUnit, WrongUnit, take_unit
from marker.notation.reading import MAX_ANSWER_LENGTH, TOO_LONG, Amount, Meaning, Reading
from marker.notation.units.model import NO_UNIT, Unit
from marker.notation.units.parsing import parse_unit
from marker.notation.units.spellings import spellings

__all__ = ["LOCALES", "may_be_negative", "parse_quantity", "read_quantity"]

_AUTHORS = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))(?:(?:[eE]| ?[x*] ?10\^)([-+]?\d+))? ?(.*)")
_AUTHORS_SUM = re.compile(r"((?:[\d.()]|pi|π|sqrt|√| ?[-+*/^] ?)+)(?: ([^\d].*))?")
_SIMPLE = re.compile(r"(-?\d{1,20}(?:\.\d*)?(?:[eE][-+]?\d\d?)?) ?((?:[a-zA-Z%][!-~]*)?)", re.ASCII)
_INVERSE = r"(?:a(?:rc)? ?(?:sin|cos|tan)|(?:sin|cos|tan) ?\^ ?[({]?-1[)}]?)"
_AN_ANGLE = re.compile(rf"-?\\?{_INVERSE} ?(?:\((?:[^()]|\([^()]*\))*\)|[\d.]+)", re.IGNORECASE)
_IN_RADIANS = re.compile(rf"π|pi|{_INVERSE}", re.IGNORECASE)
_RATIO = re.compile(r"([\d.]+) ?: ?([\d.]+)|(.*\d) times")
_BRACKETED = re.compile(r"\(\d[\d., ]*\)")
_MAX_CUTS = 6

_NOT_A_NUMBER = "This could not be read as one number with its unit."
_TWO_VALUES = "More than one value is given."


class _Written(NamedTuple):
    """One reading, before it is put into words."""

    number: float
    taken: TakenUnit
    has_unit: bool
    doubt: str = ""
    sense: str = ""
    sign: int = 1

    @property
    def value(self) -> float:
        return self.sign * self.number * self.taken.scale + self.taken.offset + 0.0


_Outcome = list[_Written] | Reading[Amount]


def parse_quantity(text: str) -> tuple[float, Unit]:
    """An author's "45 kN*m" as 45.0 and its unit. The number may be arithmetic: "3/2 mm"."""
    plain = normalise(text)
    error = NotationError(f"cannot read '{text}' as a quantity. Write it like '45 kN*m'")
    match = _AUTHORS.fullmatch(plain)
    if match and math.isfinite(value := float(f"{match[1]}e{match[2] or 0}")):
        try:
            return value, parse_unit(match[3])
        except NotationError as unit_error:
            error = unit_error if match[3][:1].isalpha() else error
    match = _AUTHORS_SUM.fullmatch(plain)
    is_sum = match and not HYPHENATED.fullmatch(match[1].removeprefix("-"))
    if match and is_sum and len(values := read_arithmetic(match[1])) == 1:
        return values[0], parse_unit(match[2] or "")
    for number, unit in islice(number_and_unit(without_latex(plain)), _MAX_CUTS):
        numerals = read_numeral(number, ".")
        is_unit = not unit or (spellings(unit) and not re.search(rf"\* ?{re.escape(unit)}$", plain))
        if len(numerals) == 1 and not numerals[0].doubt and is_unit:
            return numerals[0].value, parse_unit(unit)
    raise error


def read_quantity(
    typed: str, unit: Unit, *, positive: str | None = None, locale: str = "en"
) -> Reading[Amount]:
    """What a student may mean by `typed`, in a box with `unit` printed beside it."""
    if len(typed) > MAX_ANSWER_LENGTH:
        if typed.isspace():
            return Reading(fault="blank")
        return _unclear(TOO_LONG)
    mark = decimal_mark(locale)
    # Most answers are a number and perhaps a unit, and need none of the tidying.
    if (simple := _SIMPLE.fullmatch(typed)) and (mark == "." or "." not in typed):
        taken = take_unit(simple[2], unit)
        if taken and isinstance(taken, tuple):
            number, has_unit = float(simple[1]), bool(simple[2])
            return _reading([_Written(number, t, has_unit, t.doubt) for t in taken], unit)
    if is_blank(typed):
        return Reading(fault="blank")
    text = with_arrows(without_latex(normalise(typed)), positive)
    outcome = _answer(text, unit, positive, mark)
    if isinstance(outcome, Reading):
        if outcome.fault == "unclear":
            return _despite_comment(text, unit, positive, mark) or outcome
        return outcome
    if may_be_negative(typed):
        doubt = "brackets may be a spreadsheet's way to show a negative number"
        outcome += [each._replace(number=-each.number, doubt=doubt) for each in outcome]
    return _reading(outcome, unit)


def may_be_negative(text: str) -> bool:
    """Whether a number stands in brackets, as a negative one does in accounts."""
    return _BRACKETED.fullmatch(text.strip()) is not None


def _despite_comment(
    text: str, unit: Unit, positive: str | None, mark: str
) -> Reading[Amount] | None:
    values, doubt = beside_comment(text.rstrip("."))
    outcomes = [_answer(value, unit, positive, mark) for value in values]
    found = [each for outcome in outcomes if isinstance(outcome, list) for each in outcome]
    return _in_doubt(found, unit, doubt) if found else None


def _in_doubt(readings: list[_Written], unit: Unit, doubt: str) -> Reading[Amount]:
    """A person decides whether it is right or wrong, and is offered the mark if it is right."""
    reading = _reading([each._replace(doubt=each.doubt or doubt) for each in readings], unit)
    return reading._replace(reason=reading.reason or doubt)


def _answer(text: str, unit: Unit, positive: str | None, mark: str) -> _Outcome:
    """The last side of any working, with the sense or unit that its label gives it."""
    text = without_remarks(re.sub(r"([(\[]) ?[=≈] ?", r"\1", text))
    sides = split_working(text)
    if sides is None:
        return _unclear(_TWO_VALUES if re.search(r"\d.*=.*\d", text) else _NOT_A_NUMBER)
    *working, last = sides
    label = working[0] if working else ""
    outcome = _statement(last, unit, positive, mark, label)
    if isinstance(outcome, Reading) or not working:
        return outcome
    # "3.66 kN = 366 N" gives two values, and "3.66 kN = 3660" leaves the unit in doubt.
    before = _statement(working[-1], unit, positive, mark, label if working[1:] else "")
    is_plain = re.fullmatch(r"[-+]?[\d.,]+ ?[^\d]+\d?", working[-1])
    if is_plain and isinstance(before, list) and before[0].has_unit:
        return _agreed(before, outcome)
    # In "F = 4 kN G = 3 kN" or "x = 4 y = 3" the middle is a value and the next label.
    if isinstance(before, Reading) and is_plain:
        earlier = _value(working[-1].rpartition(" ")[0], unit, mark, "")
        if isinstance(earlier, list):
            return _unclear(_TWO_VALUES)
    is_altered = altered_symbol(working) and not text.startswith(f"{label}:")  # "2b:" is a part
    if is_altered and isinstance(_value(label, unit, mark, ""), Reading):
        return _in_doubt(outcome, unit, not_asked_for(label))
    return outcome


def _statement(text: str, unit: Unit, positive: str | None, mark: str, label: str) -> _Outcome:
    """One value, perhaps with a sense, and perhaps said twice."""
    sensed = split_sense(without_remarks(text), positive)
    text = without_remarks(sensed.text)
    if sensed.sense:
        again = split_sense(text, positive)
        text = again.text if again.sense == sensed.sense else text
    else:
        sensed = _label_sense(label, positive)
    outcome = _value(text, unit, mark, label_unit(label))
    if halves := split_restatement(text):
        first, second = (_value(without_remarks(half), unit, mark, "") for half in halves)
        if isinstance(first, list) and isinstance(second, list):
            agreed = _agreed(first, second)
            if isinstance(outcome, Reading):
                outcome = agreed
            elif isinstance(agreed, list) and " (" in text:  # 0.273 (4/pi - 1) is no product
                outcome = agreed + outcome
    if isinstance(outcome, Reading):
        return outcome
    return [
        written._replace(doubt=written.doubt or doubt, sense=sensed.sense, sign=sign)
        for written in outcome
        for sign, doubt in (sensed.signs(written.number < 0) if written.number else ((1, ""),))
    ]


def _label_sense(label: str, positive: str | None) -> Sensed:
    """The sense in "hogging moment = 150". The "left" of "left reaction" may be only a place."""
    for word in re.findall(r"[^\W\d_]{2,}(?:-clockwise)?|[←-⇿]", label):
        sensed = split_sense(word, positive)
        if sensed.sense in ("left", "right"):
            if sensed.sign:
                return replace(sensed, sign=0, doubt=f"'{word}' may be a place or a direction")
        elif sensed.sense:
            return sensed
    return Sensed("")


def _value(text: str, unit: Unit, mark: str, labelled: str) -> _Outcome:
    """A number and a unit. `labelled` may be the unit of a bare number."""
    if unit == NO_UNIT and (ratio := _RATIO.fullmatch(text)):
        return _ratio(ratio, mark)
    attempts = 0
    for number, unit_text in number_and_unit(text):
        if not unit_text and isinstance(taken := take_unit(labelled, unit), tuple) and taken:
            unit_text = labelled
        if not (taken := take_unit(unit_text, unit)):
            continue
        if numerals := read_numeral(number, mark):
            outcome = _combined(numerals, taken, bool(unit_text))
            return outcome if isinstance(outcome, Reading) else _with_radians(outcome, number)
        if (attempts := attempts + 1) == _MAX_CUTS:
            break
    return _unclear(_NOT_A_NUMBER)


def _ratio(match: re.Match[str], mark: str) -> _Outcome:
    """A pure number typed as "2.5 times" or "5:2". Ratios are quoted either way up."""
    numerals = read_numeral(match[3] or f"{match[1]}/{match[2]}", mark)
    if not numerals:
        return _unclear(_NOT_A_NUMBER)
    if not match[3] and numerals[0].value:
        numerals += (Numeral(1 / numerals[0].value, "the ratio may be the other way up"),)
    return _combined(numerals, (TakenUnit(NO_UNIT, 1.0),), has_unit=False)


def _with_radians(readings: list[_Written], number: str) -> list[_Written]:
    """Where degrees are wanted, atan(3/4) is an angle as it stands, and pi/6 may be one."""
    first = readings[0]
    if first.taken.unit.pretty != "°" or not _IN_RADIANS.search(number):
        return readings
    angle = first._replace(taken=TakenUnit(parse_unit("rad"), 1.0))
    if _AN_ANGLE.fullmatch(number):
        return [angle]
    return [*readings, angle._replace(doubt="it may be in radians")]


def _combined(
    numerals: Sequence[Numeral], taken: tuple[TakenUnit, ...] | WrongUnit, has_unit: bool
) -> _Outcome:
    if isinstance(taken, WrongUnit):
        understood, _ = _shown(numerals[0].value, taken.unit)
        return Reading(fault="wrong", reason=taken.reason, understood=understood)
    return [_Written(n.value, t, has_unit, n.doubt or t.doubt) for n in numerals for t in taken]


def _agreed(first: list[_Written], second: list[_Written]) -> _Outcome:
    """The more precise of two values, if rounding explains the gap between them."""
    for a in first:
        for b in second:
            gap = abs(a.value - b.value)
            if not (a.doubt or b.doubt) and gap <= 0.999 * (_rounding(a) + _rounding(b)):
                return [min(a, b, key=_rounding)._replace(has_unit=a.has_unit or b.has_unit)]
    return _unclear(_TWO_VALUES)


def _rounding(written: _Written) -> float:
    """Half a unit of the last figure, in SI, taking at least two figures to count."""
    if not written.number:
        return 0.0
    digits, power = f"{abs(written.number):.11e}".split("e")
    figures = max(2, len(digits.replace(".", "").rstrip("0")))
    return float(f"5e{int(power) - figures}") * written.taken.scale


def _same_direction(written: _Written, unit: Unit) -> list[_Written]:
    """315° points the same way as -45°. A slope of a few milliradians is no direction."""
    smallest = {"°": 0.0, "rad": 0.1}.get(unit.pretty)
    if smallest is None or not smallest <= abs(written.value) <= 2 * math.tau:
        return []
    doubt = written.doubt or "angles that differ by a whole turn may be the same direction"
    taken = TakenUnit(unit, unit.factor)
    turns = round(written.value / math.tau, 12)
    within = turns % 1
    return [
        _Written(each * math.tau / unit.factor, taken, written.has_unit, doubt)
        for each in (within, within - 1 if within else 1.0)
        if not math.isclose(each, turns)
    ]


def _reading(readings: Sequence[_Written], unit: Unit) -> Reading[Amount]:
    meanings = []
    for written in (*readings, *_same_direction(readings[0], unit)):
        value, taken = written.value, written.taken
        if not math.isfinite(value / unit.factor):
            return _unclear("The number is too large.")
        text, latex = _shown(written.number, taken.unit)
        if written.sense:
            text, latex = f"{text} {written.sense}", rf"{latex}\ \text{{{written.sense}}}"
        if written.sign < 0 or taken.unit.pretty != unit.pretty:
            converted, converted_latex = _shown(value / unit.factor, unit, figures=6)
            text, latex = f"{text} = {converted}", f"{latex} = {converted_latex}"
        amount = Amount(value, written.has_unit, taken.scale)
        meanings.append(Meaning(amount, text, latex, written.doubt))
    return Reading(tuple(meanings))


def _shown(number: float, unit: Unit, figures: int = 10) -> tuple[str, str]:
    """A quantity as plain text and as LaTeX."""
    text = number_text(number, figures)
    latex = number_latex(number, figures) if "e" in text else text  # formatting is the slow part
    if unit.pretty in ("", "°"):
        return text + unit.pretty, latex + unit.latex
    return f"{text} {unit.pretty}", rf"{latex}\,{unit.latex}"


def _unclear(reason: str) -> Reading[Amount]:
    return Reading(fault="unclear", reason=reason)
