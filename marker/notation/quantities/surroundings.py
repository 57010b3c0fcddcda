"""What surrounds a typed quantity: labels, working and remarks."""

import re
from collections.abc import Iterator

_PRECISION = (
    r"(?:(?:correct |rounded )?to )?(?:\d|one|two|three|four) ?"
    r"(?:s\.? ?f|d\.? ?p|sig(?:nificant|\.)? ?fig(?:ure)?s?|decimal places?|dec\.? ?pl)\b\.?"
)
_ROUGHLY = r"approx(?:imately|\.)?|about|around|roughly|circa|ca\.|c\.(?= \d)|exactly"
_REMARK = (
    rf"{_PRECISION}|{_ROUGHLY}|rounded|ans(?:wer)?|max(?:imum)?\.?|total|each|no units?"
    r"|unchanged|no change|(?:the )?same(?: as before)?|as before|avg\.?|average|measured"
    r"|(?:dimension|unit)less|(?:by|from) (?:symmetry|inspection|equilibrium|statics)"
)
_AFTERWORD = re.compile(
    rf"(?:[(\[] ?(?:{_REMARK}|at [^\d()]+) ?[)\]]|(?<=[ ,])(?:{_REMARK})|(?<!\.)\.{{3}}|[.,;!?])$"
    r"|\[-\]$|(?<= )at (?:the )?(?:mid-? ?span|centre|tip|root|(?:support |point )?(?-i:[A-Z]))$",
    re.IGNORECASE,
)
_FOREWORD = re.compile(rf"(?:{_ROUGHLY}|ans(?:wer)?\b\.?|so\b|therefore|hence|[~∴':])", re.I)
_ITEM_LETTER = re.compile(r"(?:\(?(?:[a-h]|[ivx]{1,4})\) ?)+")
_WRAPPED = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]|\"([^\"]*)\"|'([^']*)'|\*\*([^*]*)\*\*")
_EQUALS = re.compile(
    r"(?<![<>!/])(?:[~:]?=+>?|≈|⇒|->)|(?<=[^\d ]) ?[:~]|(?<=[a-zA-Z_]\d):"
    r"|\b(?:is|equals)\b(?! positive| \+)"
)
_SEVERAL = re.compile(
    r"\d.*(?:\b(?:or|and|but|at|when|if|for|where|with|from|then)\b|[;@&]|, |,[^\W\d])"
    r"|\bnot\b|[<>≤≥≠]",
    re.IGNORECASE,
)
_LABEL_UNIT = re.compile(r"(?:[(\[](?:in )?([^()\[\]]+)[)\]]|\bin (\S+))$")
_RESTATED = re.compile(
    r"(.+?) ?[(\[](?:or |i\.?e\.?,? ?|[=≈~] ?)?([^()\[\]]*\d[^()\[\]]*)[)\]]"
    r"|(.+?)(?:,? (?:or|i\.?e\.?,?) |[,;] | / )(.+)"
)
_ANGLE = re.compile(r"(\d{1,3}) ?° ?([0-5]?\d(?:\.\d+)?) ?'(?: ?([0-5]?\d(?:\.\d+)?) ?(?:\"|''))?")
# A value in a larger and a smaller unit, how many of the one make the other, and the smaller.
_TWO_UNITS = tuple(
    (re.compile(rf"(-?)(\d{{1,6}}) ?(?:{large})[ ,-]*(\d\d?(?:\.\d+)?) ?(?:{small})"), count, unit)
    for large, small, count, unit in (
        ("'|ft|feet|foot", "\"|''|in|inch(?:es)?", 12, "in"),
        ("h|hrs?|hours?", "mins?|minutes?", 60, "min"),
        ("mins?|minutes?", "s|secs?|seconds?", 60, "s"),
    )
)
_INCHES_AND_FRACTION = re.compile(r"^(-?\d+)-\(?(\d+/\d+)\)?(?= ?(?:\"|''|in|ft|feet|foot))")
_SAY = re.compile(
    r"(.*?\d.*?)[,;]? [(\[]?(?:so |-+ )?(?:say|use|adopt|provide|take|round(?:ed)? (?:up )?to)"
    r" (-?[\d.][^()\[\]]*)[)\]]?",
    re.IGNORECASE,
)
_ASIDE = re.compile(r"(.*\d.*?)(?: ?[(\[]([^\d()\[\]]{4,})[)\]]|(?:[,;]| -+) (\D{4,}))")
_ARGUMENT = re.compile(r"(?:sin|cos|tan) ?[\d.]+\|(?:°|deg)")  # the ° of cos 30° is no unit
_UNIT_START = re.compile(r"(?<=[\d.)}\]πi])(?![\d.,])|(?<= )")


def without_remarks(text: str) -> str:
    """`text` without the words that leave its value alone: "about", "(3 s.f.)", a full stop."""
    while True:
        text = text.strip()
        if match := _WRAPPED.fullmatch(text):
            text = match[match.lastindex or 0]
        elif match := _AFTERWORD.search(text, max(0, len(text) - 50)):
            text = text[: match.start()]
        elif match := _FOREWORD.match(text) or _ITEM_LETTER.match(text):
            text = text[match.end() :]
        else:
            return re.sub(r"(?<=\d)\.{3}", "", text)


def split_working(text: str) -> list[str] | None:
    """The sides of "F = 2*3 = 6 N"; None if it states more than one thing, or only a bound."""
    sides = [side.strip() for side in _EQUALS.split(text) if side.strip()]
    if any(_SEVERAL.search(side) for side in sides[:-1]):
        return None
    if len(sides) == 2 and re.fullmatch(r"[^\W\d]\w*", sides[1]) and re.match(r"-?[\d.]", text):
        sides.reverse()
    return sides or None


def label_unit(label: str) -> str:
    """What may be a unit at the end of a label: "F [kN]"."""
    match = _LABEL_UNIT.search(label)
    return (match[1] or match[2]) if match else ""


def split_restatement(text: str) -> tuple[str, str] | None:
    """The two halves of "3.66 kN (3660 N)" or "3.66 kN or 4.2 kN"."""
    match = _RESTATED.fullmatch(text)
    return (match[1] or match[3], match[2] or match[4]) if match else None


def beside_comment(text: str) -> tuple[list[str], str]:
    """The values in "1.84 mm, say 2 mm" or "10.6 (as in part a)", and why they are in doubt."""
    if match := _SAY.fullmatch(text):
        return [match[1], match[2]], "it gives both a value and a rounded choice"
    if match := _ASIDE.fullmatch(text):
        return [match[1]], f"the remark '{match[2] or match[3]}' may change its meaning"
    return [], ""


def number_and_unit(text: str) -> Iterator[tuple[str, str]]:
    """Each way to cut `text` into a number and a unit, the longest unit first and none last."""
    text = _INCHES_AND_FRACTION.sub(r"\1 \2", _ANGLE.sub(_in_degrees, text))
    for pattern, count, smaller in _TWO_UNITS:
        if (both := pattern.fullmatch(text)) and float(both[3]) < count:
            text = f"{both[1]}{int(both[2]) * count + float(both[3]):.8f} {smaller}"
    for match in _UNIT_START.finditer(text):
        number, unit = text[: match.start()].strip(), text[match.start() :].strip(" *")
        if number and unit and not _ARGUMENT.search(f"{number}|{unit}"):
            wrapped = _WRAPPED.fullmatch(unit)
            yield number, wrapped[wrapped.lastindex or 0].strip() if wrapped else unit
    yield text, ""


def _in_degrees(match: re.Match[str]) -> str:
    return f"{int(match[1]) + float(match[2]) / 60 + float(match[3] or 0) / 3600:.8f}°"
