"""A formula's text cut into tokens, keeping every way in which it can be cut."""

import difflib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeAlias

from marker.notation.errors import NotationError
from marker.notation.parsing.vocabulary import KnownWord, Vocabulary

MAX_CUTS = 4  # of one run of letters

_LETTERS = r"[^\W\d][\w']*(?:\.(?<=\d\.)(?=\d)[\w']*)*"
_DIGITS = r"(?:[0-9]+\.[0-9]+|\.[0-9]+|[0-9]+(?:\.(?![\w(]))?)"
_POWER_OF_TEN = r"(?:[eE][-+]?[0-9]{1,3}(?![0-9.]))?"
_GROUPED = r"[0-9]{1,3}(?: [0-9]{3})+(?![0-9])(?:\.[0-9]+)?|[0-9]+(?:·[0-9]+|(?:[.,][0-9]+)+)"
# The commonest come first, which is quicker: operators, letters and plain whole numbers.
_TOKEN = (
    r"(\s*)(?:(\*\*|[-+*/^()])|(?P<letters>{letters})|([0-9]+(?![0-9.,·eE ]))"
    r"|((?:{number}){power})|({other}))"
)
AUTHORS_TOKEN, _STUDENTS_TOKEN = (
    re.compile(_TOKEN.format(letters=_LETTERS, number=number, power=_POWER_OF_TEN, other=other))
    for number, other in ((_DIGITS, r"\[[^\[\]]*\]|\S"), (f"{_GROUPED}|{_DIGITS}", r"\S"))
)
_DIGITS_IN_LETTERS = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_SIGNS = {sign: sign for sign in "+-*/^()[]{}<>|,=°"} | {"**": "^", ";": ",", ".": "·", "·": "·"}
_ROOTS = {"√": "sqrt", "∛": "cbrt"}


class FormulaError(NotationError):
    """A formula cannot be read, because of what stands at `position` (from 0)."""

    def __init__(self, message: str, position: int) -> None:
        super().__init__(message)
        self.position = position


class UnknownName(FormulaError):
    def __init__(self, name: str, position: int) -> None:
        super().__init__(f"'{name}' is not a known name", position)
        self.name = name

    def nearest(self, known: Iterable[str]) -> str | None:
        folded = {name.lower(): name for name in sorted(known)}
        close = difflib.get_close_matches(self.name.lower(), folded, n=1, cutoff=0.5)
        return folded[close[0]] if close else None


@dataclass(slots=True)  # not frozen, which is several times slower to build
class Token:
    kind: str  # "number", "name", "function", "pi", "euler", "unit", "end" or the sign itself
    text: str
    position: int
    spaced: bool = False  # has a space before it
    doubt: str = ""


# The ways to cut one stretch of text, likeliest first.
Cuts: TypeAlias = Sequence[tuple[Token, ...]]


def tokenise(text: str, words: Vocabulary, *, author: bool, locale: str = "en") -> list[Cuts]:
    stretches: list[Cuts] = []
    end = 0
    pattern = AUTHORS_TOKEN if author else _STUDENTS_TOKEN
    for space, operator, letters, whole, number, other in pattern.findall(text):
        found = operator or letters or whole or number or other
        position, spaced = end + len(space), space != ""
        end = position + len(found)
        if operator or len(other) == 1:
            stretches.append(_sign(found, position, spaced))
        elif letters:
            stretches.append(_letters(found, position, spaced, text[end : end + 2], words, author))
        elif other or found.isdigit():
            stretches.append([(Token("unit" if other else "number", found, position, spaced),)])
        else:
            token = Token("number", found, position, spaced)
            cuts = _number(token, text[end : end + 1], words, locale)
            stretches.append(cuts[:1] if author and "e-" in found else cuts)
    return stretches


@lru_cache(maxsize=4096)
def _sign(text: str, position: int, spaced: bool) -> Cuts:
    if text in _SIGNS:
        return [(Token(_SIGNS[text], text, position, spaced),)]
    if text in _ROOTS:
        return [(Token("function", _ROOTS[text], position, spaced),)]
    raise FormulaError(f"{text!r} has no meaning in a formula", position)


def _number(token: Token, following: str, words: Vocabulary, locale: str) -> Cuts:
    mantissa, letter, exponent = re.split("([eE]|$)", token.text.replace(" ", ""), maxsplit=1)
    cuts: list[tuple[Token, ...]] = [
        (replace(token, text=digits + letter + exponent, doubt=doubt),)
        for digits, doubt in _separated(mantissa, token.position, locale)
    ]
    if "·" in mantissa and not letter:
        left, right = mantissa.split("·")
        doubt = f"{mantissa} may be a decimal or a product"
        factors = [("number", left), ("·", "·"), ("number", right)]
        cuts.append(tuple(Token(*factor, token.position, doubt=doubt) for factor in factors))
    symbol = words.exact.get(letter)
    if symbol and mantissa.isdigit() and mantissa != "1" and exponent[0] in "+-":
        at = token.position + len(mantissa)
        as_sum = (
            replace(token, text=mantissa),
            Token("name", symbol.text, at),
            Token(exponent[0], exponent[0], at + 1),
            Token("number", exponent[1:], at + 2),
        )
        cuts.insert(0 if following.isalpha() else 1, as_sum)  # 2E+3G
    return cuts


def _separated(digits: str, position: int, locale: str) -> list[tuple[str, str]]:
    """The number without its separators, and any doubt, in each way that it can be taken."""
    if "·" in digits:
        return [(digits.replace("·", "."), "")]
    english = locale.lower().startswith("en")
    marks = re.findall("[.,]", digits)
    if not marks or (english and marks == ["."]):
        return [(digits, "")]
    whole = re.sub("[.,]", "", digits)
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        decimal = digits.replace(",", ".")
        usual, other = (whole, decimal) if english or marks == ["."] else (decimal, whole)
        return [(usual, ""), (other, f"{digits} may mean {usual} or {other}")]
    if len(marks) == 1:
        return [(digits.replace(",", "."), "")]
    grouped = re.fullmatch(r"([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", digits)
    if not grouped:
        raise FormulaError(f"'{digits}' is not a number", position)
    whole = grouped[1].replace(grouped[2], "")
    return [(f"{whole}.{grouped[3]}" if grouped[3] else whole, "")]


@lru_cache(maxsize=4096)
def _letters(
    text: str, position: int, spaced: bool, following: str, words: Vocabulary, author: bool
) -> Cuts:
    stem = text.rstrip("0123456789")
    if not author and stem.endswith("mm") and not any("mm" in name[-3:] for name in words.symbols):
        raise UnknownName("mm", position)  # millimetres, and never M times M
    raised, alone = following.startswith(("^", "**", " ^")), spaced and following.startswith(" ")
    ways = _cut_letters(text, words, author, raised, alone)
    if not ways:
        raise UnknownName(text if author else _unknown_part(text, words), position)
    cuts = [
        tuple([Token(word.kind, word.text, position + at, spaced and not at) for at, word in way])
        for way in ways
    ]
    if text in words.symbols and len(cuts) > 1 and not following[1:2].isdigit():
        doubt = f"{text} may be the symbol or a multiplication sign"
        return [(replace(cut[0], doubt=doubt),) if cut[0].kind == "*" else cut for cut in cuts]
    return cuts


def sole_word(text: str, words: Vocabulary, author: bool) -> KnownWord | None:
    """The one word that a run of letters is, with a power or without, unless it stands alone."""
    if text.rstrip("0123456789").endswith("mm"):
        return None
    ways = {way for up in (False, True) for way in _cut_letters(text, words, author, up, False)}
    is_exact = text in words.exact and ways == {((0, words.exact[text]),)}
    return words.exact[text] if is_exact else None


_Way: TypeAlias = tuple[tuple[int, KnownWord], ...]  # each word with its offset


@lru_cache(maxsize=4096)
def _cut_letters(
    text: str, words: Vocabulary, author: bool, raised: bool, alone: bool
) -> tuple[_Way, ...]:
    """The ways with fewest loose spellings to cut a run such as `EIαdT`, fewest words first."""
    whole = words.exact.get(text)
    if whole and not whole.loose and (author or whole.kind == "function"):
        return (((0, whole),),)
    best: dict[int, list[tuple[int, _Way]]] = {len(text): [(0, ())]}
    for start in reversed(range(len(text))):
        ways = [
            (looseness + word.loose, ((start, word), *rest))
            for end, word in _words_at(text, start, words, author, raised, alone)
            for looseness, rest in best[end]
        ]
        ways.sort(key=lambda way: (way[0], len(way[1])))
        best[start] = [way for way in ways[:MAX_CUTS] if way[0] == ways[0][0]]
    return tuple(way for _, way in best[0])


def _words_at(
    text: str, start: int, words: Vocabulary, author: bool, raised: bool, alone: bool
) -> list[tuple[int, KnownWord]]:
    ends = range(start + 1, min(len(text), start + words.longest) + 1)
    found = [(end, word) for end in ends if (word := words.look_up(text[start:end]))]
    if author:
        found = [(end, word) for end, word in found if not word.loose]
    if raised and text[start:] == "e" and not (author and found):
        found.append((start + 1, KnownWord("euler", "e", loose="e" not in words.symbols)))
    if author:
        return found
    if text[start] in "xX":
        likely = (alone and len(text) == 1) or text[start + 1 : start + 3] == "10"
        found.append((start + 1, KnownWord("*", text[start], loose=not likely)))
    digits = _DIGITS_IN_LETTERS.match(text, start)
    if digits:
        found.append((digits.end(), KnownWord("number", digits[0], loose=True)))
    return found


def _unknown_part(text: str, words: Vocabulary) -> str:
    """What is left of a run of letters once the known symbols at its ends are taken off."""
    if "_" in text or (len(text) > 3 and text[1:].islower()):
        return text
    start, end = 0, len(text)
    lengths = range(words.longest, 0, -1)
    while known := next((n for n in lengths if words.look_up(text[start : start + n])), 0):
        start += known
    while known := next((n for n in lengths if words.look_up(text[max(end - n, start) : end])), 0):
        end -= known
    return text[start:end] or text
