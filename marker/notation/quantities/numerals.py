"""The number in an answer: separators, powers of ten, fractions, words and arithmetic."""

import math
import re
from typing import NamedTuple

from marker.notation.errors import NotationError
from marker.notation.parsing.formula import read_arithmetic

_DECIMAL_POINT = "en ar cy ga he hi ja ko ms th zh"
_DECIMAL_COMMA = "bg ca cs da de el es et fi fr hr hu id is it lt lv nb nl nn no pl pt ro ru sk sl"
# Each language's decimal mark.
LOCALES = {
    **dict.fromkeys(_DECIMAL_POINT.split(), "."),
    **dict.fromkeys(f"{_DECIMAL_COMMA} sr sv tr uk vi".split(), ","),
}


class Numeral(NamedTuple):
    value: float
    doubt: str = ""


_WORDS = {
    **dict.fromkeys(("zero", "none", "nil", "nought", "naught", "nothing"), 0.0),
    **dict.fromkeys(("half", "a half", "one half"), 0.5),
    "unity": 1.0,
    **{
        word: float(number)
        for number, word in enumerate(
            ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"), 1
        )
    },
}
_SCALES = {"thousand": 3, "million": 6, "billion": 9}

_DIGITS = r"[.,]?\d(?:[\d.,·'_]| (?=\d))*"
_SIGN = re.compile(
    r"(?:(?P<minus>-(?:ve\b)?|\(-(?:ve)?\)|minus\b|negative\b)|\+(?:ve\b)?|\(\+(?:ve)?\)|plus\b) ?",
    re.I,
)
_EXPONENT = r"[({\[]? ?(?P<power>[-+]? ?\d{1,3}) ?[)}\]]?"
_TIMES_TEN = r" ?[(\[]? ?[x*.] ?\(?10 ?"
_PLAIN = re.compile(_DIGITS)
_SCIENTIFIC = re.compile(
    rf"\(?(?P<digits>{_DIGITS}?)\)?"
    rf"(?: ?[x*]? ?e(?P<raised>\^)? ?|(?:{_TIMES_TEN}| 10)(?:\^|\*\*) ?|{_TIMES_TEN}(?=-)"
    rf"|(?P<tenfold>{_TIMES_TEN}e)){_EXPONENT}[)\]]?",
    re.IGNORECASE,
)
_LOST_POWER = re.compile(rf"(?P<digits>{_DIGITS}?) ?(?:[x*·] ?10 ?|\^){_EXPONENT}", re.IGNORECASE)
_SCALED = re.compile(rf"({_DIGITS}) ?({'|'.join(_SCALES)})", re.IGNORECASE)
_MIXED = re.compile(r"(\d+) (?:and )?(\d+)/(\d+)")
HYPHENATED = re.compile(r"([1-9]\d*)-\(?([1-9]\d?)/([1-9]\d?)\)?")
# Arithmetic would find a value in a range, or in two numbers side by side.
_TWO_NUMBERS = re.compile(rf"{_DIGITS}(?:e[-+]?\d+)? ?(?:- ?{_DIGITS}|[(\[] ?-?[\d.,e]+ ?[)\]])")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?([-/])\d\d?\1(?:19|20)\d\d")
_SEPARATED = re.compile(r"(?<![\d.,^])\d+(?:[.,]\d+|[ ']\d{3}(?![\d/]))+")
_TIMES = re.compile(r"(?<=[\d)]) ?[xX] ?(?=[-\d(.√]|pi|π|sqrt)")

_GROUPED = re.compile(r"[1-9]\d{0,2}([ '_.,])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}")
_DECIMALS = re.compile(r"\d*|(?:\d{3} )+\d{1,3}")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


def decimal_mark(locale: str) -> str:
    """The decimal mark of a language code such as "de" or "en-GB"."""
    mark = LOCALES.get(locale) or LOCALES.get(re.split("[-_]", locale.lower())[0])
    if mark is None:
        raise NotationError(f"unknown locale '{locale}'. Use one of: {', '.join(sorted(LOCALES))}")
    return mark


def read_numeral(text: str, mark: str) -> tuple[Numeral, ...]:
    """What normalised `text` may be worth, the likeliest first; nothing if it is not a number."""
    sign = _SIGN.match(text)
    body = text[sign.end() :] if sign else text
    factor = -1 if sign and sign["minus"] else 1
    if _TWO_NUMBERS.fullmatch(body) or _DATE.fullmatch(body):
        return ()
    found = [Numeral(factor * value, doubt) for value, doubt in _unsigned(body, mark)]
    if not found and not _PLAIN.fullmatch(body):
        found = _arithmetic(f"-{body}" if factor < 0 else body, mark)
        if match := _LOST_POWER.fullmatch(body):
            doubt = f"it may mean {match['digits']} × 10^{match['power']}"
            found += [Numeral(factor * n.value, doubt) for n in _times_ten(match, mark)]
        if (match := HYPHENATED.fullmatch(body)) and int(match[2]) < int(match[3]):
            found = _with_mixed_number(found, match, factor)
    if not all(math.isfinite(numeral.value) for numeral in found[:1]):
        return ()
    return tuple(numeral for numeral in found if math.isfinite(numeral.value))


def _with_mixed_number(found: list[Numeral], match: re.Match[str], sign: int) -> list[Numeral]:
    """1-1/2 is how one and a half is written on a drawing, and 1-1/3 is more likely a sum."""
    doubt = f"{match[0]} may be a mixed number or a subtraction"
    mixed = Numeral(sign * (float(match[1]) + int(match[2]) / int(match[3])), doubt)
    if int(match[3]) in (2, 4, 8, 16, 32, 64):
        return [mixed, *(Numeral(numeral.value, doubt) for numeral in found)]
    return [*found, mixed]


def _unsigned(text: str, mark: str) -> list[Numeral]:
    if text.lower() in _WORDS:
        return [Numeral(_WORDS[text.lower()])]
    if _PLAIN.fullmatch(text):
        return _digits(text, mark)
    if match := _SCIENTIFIC.fullmatch(text):
        found = _times_ten(match, mark)
        if match["tenfold"]:
            doubt = "10e6 is 10^7 to a calculator, but is often typed for 10^6"
            found += [Numeral(10 * numeral.value, doubt) for numeral in found]
        elif match["raised"]:
            found += _arithmetic(text, mark)
        return found
    if match := _SCALED.fullmatch(text):
        return _digits(match[1], mark, _SCALES[match[2].lower()])
    if (match := _MIXED.fullmatch(text)) and float(match[2]) < float(match[3]):
        return [Numeral(float(match[1]) + float(match[2]) / float(match[3]))]
    return []


def _times_ten(match: re.Match[str], mark: str) -> list[Numeral]:
    return _digits(match["digits"], mark, int(match["power"].replace(" ", "")))


def _digits(text: str, mark: str, power: int = 0) -> list[Numeral]:
    """Digits and their separators, times ten to `power`."""

    def value(digits: str) -> float:
        return float(f"{digits}e{power}")

    if (either := _EITHER.fullmatch(text)) and "," in (either[1], mark):
        decimal, whole = text.replace(",", "."), text.replace(either[1], "")
        first, second = (decimal, whole) if either[1] == mark else (whole, decimal)
        return [Numeral(value(first)), Numeral(value(second), f"{text} may mean {second}")]
    if re.fullmatch(r"\d+·\d+", text):
        left, right = text.split("·")
        product = Numeral(float(left) * value(right), f"{text} may mean {left} × {right}")
        return [Numeral(value(f"{left}.{right}")), product]
    whole, decimals = text, ""
    last = max(text.rfind("."), text.rfind(","))
    if last >= 0 and text.count(text[last]) == 1:
        whole, decimals = text[:last], text[last + 1 :]
    if (not whole or whole.isdigit() or _GROUPED.fullmatch(whole)) and _DECIMALS.fullmatch(
        decimals
    ):
        return [Numeral(value(re.sub(r"\D", "", whole) + "." + decimals.replace(" ", "")))]
    return []


def _arithmetic(text: str, mark: str) -> list[Numeral]:
    """The values of a sum, once the separators within its numbers are settled."""
    text = _TIMES.sub("*", text)
    readings = {match[0]: _digits(match[0], mark) for match in _SEPARATED.finditer(text)}
    if not all(readings.values()):
        return []

    def values(which: int) -> tuple[float, ...]:
        def settled(match: re.Match[str]) -> str:
            return repr(readings[match[0]][which].value)

        plain = _SEPARATED.sub(settled, text)
        return () if re.search(r"\d \.?\d", plain) else read_arithmetic(plain)

    found = [Numeral(value) for value in values(0)]
    if doubts := [numerals[-1].doubt for numerals in readings.values() if len(numerals) > 1]:
        found += [Numeral(value, doubts[0]) for value in values(-1)]
    if "·" in text:
        doubt = "the raised dot may be a decimal point or a multiplication sign"
        found += [Numeral(n.value, doubt) for n in _arithmetic(text.replace("·", "*"), mark)]
    return found


def locale_for(mark: str, default: str) -> str:
    """A locale with this decimal mark, where a file has made the mark certain."""
    return {".": "en", ",": "de"}.get(mark, default)
