"""Words and arrows that give an answer its sign: "18.4 kN compression", "W/2 ↓"."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from marker.notation.errors import NotationError

_AXES = (
    ("tension", "compression"),
    ("sagging", "hogging"),
    ("up", "down"),
    ("left", "right"),
    ("clockwise", "anticlockwise"),
)
SENSES = tuple(sense for axis in _AXES for sense in axis)
_OPPOSITE = {a: b for axis in _AXES for a, b in (axis, axis[::-1])}

_WORDS = {
    "tension": r"tension|tensile|tens?|tie",
    "compression": r"compress(?:ion|ive|ed)?|compresion|compr?|strut",
    "sagging": r"sag(?:ging)?",
    "hogging": r"hog(?:ging)?",
    "up": r"up(?:wards?)?",
    "down": r"down(?:wards?)?",
    "left": r"left(?:wards?)?",
    "right": r"right(?:wards?)?",
    "anticlockwise": r"(?:anti|counter)[- ]?clock[- ]?wise|[ac]\.?c\.?w",
    "clockwise": r"clock[- ]?wise|c\.?w",
}
_ARROWS = {
    "up": "↑⬆⇑▲⇧⭡",
    "down": "↓⬇⇓▼⇩⭣",
    "left": "←⬅⇐⟵⇦⭠",
    "right": "→➡⟶⇨⭢",
    "clockwise": "↻⟳↷",
    "anticlockwise": "↺⟲↶",
}
_INITIALS = {"T": "tension", "C": "compression", "S": "sagging", "H": "hogging"}

_ANY_SENSE = "|".join(
    rf"(?P<{sense}>(?<![^\W\d])(?:{words})(?![^\W\d])"
    + (f"|[{_ARROWS[sense]}])" if sense in _ARROWS else ")")
    for sense, words in _WORDS.items()
)
_PHRASE = (
    r"(?P<open>[(\[] ?)?(?:\b(?:acting|vertically|horizontally|in|to|towards|the|an?) ){0,4}"
    rf"(?:{_ANY_SENSE})(?: (?:direction|sense|force|moment|stress))?"
    r"(?P<convention>(?: is| as)? ?(?:positive|\+ve|\+(?= ?[)\]])))?\.?(?(open) ?[)\]])"
)
# Searching for a phrase is slow, and most answers have no word or arrow at all.
_MAY_HOLD_SENSE = re.compile(rf"[a-zA-Z]\.?[a-zA-Z]|[{''.join(_ARROWS.values())}]")
_SENSE_WORD = re.compile("|".join(_WORDS.values()))
_AFTER = re.compile(rf"{_PHRASE}\.?$", re.IGNORECASE)
_BEFORE = re.compile(rf"{_PHRASE}(?: of\b| ?[:,=])?", re.IGNORECASE)
_INITIAL = re.compile(
    r"(?:[(\[] ?([TCSHtcsh]) ?[)\]]|(?<=[ \dN])([TCSHtc]))\.?$|^\(?([TCSH])\)? (?=\d)"
)
_DASH_BEFORE_SENSE = re.compile(r"(?<=\S) - $")
_LAST_ARROW = re.compile(r"(?:(<-+)|[-=]+>)(?=[ .)\]]*$)")
_FIRST_ARROW = re.compile(r"^(?:(<-+)(?!.*>)|-+>)")


@dataclass(frozen=True, slots=True)
class Sensed:
    """A text with its sense taken off.

    `sign` is 1 for the positive sense, -1 for its opposite, and 0 if no sense was given or it
    says nothing about the sign; in that last case `doubt` says why.
    """

    text: str
    sense: str = ""
    sign: int = 0
    doubt: str = ""
    convention: bool = False  # "tension positive" names a convention, not the answer's own sense

    def signs(self, negative: bool) -> tuple[tuple[int, str], ...]:
        """What to multiply the typed value by, the likeliest first, each with its doubt.

        `negative` is whether the value was typed with a minus sign.
        """
        if not self.sense:
            return ((1, ""),)
        if self.doubt:
            return ((1, self.doubt), (-1, self.doubt))
        if self.convention or not negative:
            return ((self.sign, ""),)
        doubt = f"the minus sign may repeat or reverse '{self.sense}'"
        return ((1, "" if self.sign < 0 else doubt), (-1, doubt))


def check_sense(positive: str | None) -> None:
    if positive is not None and positive not in SENSES:
        raise NotationError(f"'{positive}' is not a sense. Use one of: {', '.join(SENSES)}")


def with_arrows(text: str, positive: str | None) -> str:
    """`text` with -> and <- as arrows, where they point and do not mean "therefore"."""

    def arrow(match: re.Match[str]) -> str:
        return "←" if match[1] else "→"

    if positive in ("left", "right"):
        text = _FIRST_ARROW.sub(arrow, text)
    return _LAST_ARROW.sub(arrow, text) if "<" in text or ">" in text else text


def split_sense(text: str, positive: str | None, symbols: Collection[str] = ()) -> Sensed:
    """Take a sense off either end of normalised `text`.

    An initial, as in "18.4 kN (C)", counts only on the axis of `positive`, and never if it is
    one of `symbols`.
    """
    if not (_SENSE_WORD.search(text.lower()) if text.isascii() else _MAY_HOLD_SENSE.search(text)):
        return _split_initial(text, positive, symbols)
    if match := _AFTER.search(text):
        rest = _DASH_BEFORE_SENSE.sub("", text[: match.start()])
    elif match := _BEFORE.match(text):
        rest = text[match.end() :]
    else:
        return _split_initial(text, positive, symbols)
    sense = next(sense for sense in SENSES if match[sense])
    if match[sense] in symbols:
        return Sensed(text)
    rest = rest.strip(" ,;")
    if positive is None:
        doubt = f"the question names no positive sense, so '{sense}' cannot be checked"
        return Sensed(rest, sense, doubt=doubt)
    if sense not in (positive, _OPPOSITE[positive]):
        doubt = f"'{sense}' is neither {positive} nor {_OPPOSITE[positive]}"
        return Sensed(rest, sense, doubt=doubt)
    sign = 1 if sense == positive else -1
    return Sensed(rest, sense, sign, convention=bool(match["convention"]))


def _split_initial(text: str, positive: str | None, symbols: Collection[str]) -> Sensed:
    if positive is None or not (match := _INITIAL.search(text)):
        return Sensed(text)
    letter = (match[1] or match[2] or match[3]).upper()
    sense = _INITIALS[letter]
    if sense not in (positive, _OPPOSITE[positive]) or letter in map(str.upper, symbols):
        return Sensed(text)
    rest = text[: match.start()] + text[match.end() :]
    return Sensed(rest.strip(" ,;"), sense, 1 if sense == positive else -1)
