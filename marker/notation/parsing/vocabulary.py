"""The ways in which a question's symbols, and the names of functions, are spelt."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations

from marker.notation.formulas.functions import FUNCTION_SPELLINGS

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_SMALL_LETTERS = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK = _SMALL_LETTERS | {name.title(): letter.upper() for name, letter in _SMALL_LETTERS.items()}
_OTHER_SPELLINGS = {
    "beta": ("ß",),
    "epsilon": ("eps",),
    "lambda": ("lam", "lamda"),
    "phi": ("ø",),
}
_GREEK_SPELLINGS = {
    spelling: group
    for name, letter in GREEK.items()
    for group in [(name, letter, *_OTHER_SPELLINGS.get(name, ()))]
    for spelling in group
}

PI_SPELLINGS = ("pi", "π", "Pi", "PI")


@dataclass(frozen=True, slots=True)
class KnownWord:
    """What a spelling stands for. A `loose` one is used only where no exact spelling will do."""

    kind: str  # "name", "function", "pi", "euler" or an operator
    text: str
    loose: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Vocabulary:
    symbols: frozenset[str]
    exact: dict[str, KnownWord]
    loose: dict[str, KnownWord]  # in lower case
    longest: int
    compounds: tuple[str, ...]  # such as EI, whose letters may be typed apart
    split_symbol: re.Pattern[str] | None  # the gap in "Δ T" or "sigma y"

    def look_up(self, spelling: str) -> KnownWord | None:
        return self.exact.get(spelling) or self.loose.get(spelling.lower())


def greek_name(spelling: str) -> str:
    """`sigma_y` for `σ_y`; any other name unchanged."""
    return "".join(
        _GREEK_SPELLINGS[letter][0] if letter in _GREEK_SPELLINGS else letter for letter in spelling
    )


@lru_cache(maxsize=1024)
def vocabulary(symbols: frozenset[str]) -> Vocabulary:
    exact = {text: KnownWord("function", name) for text, name in FUNCTION_SPELLINGS.items()}
    exact |= dict.fromkeys(PI_SPELLINGS, KnownWord("pi", "pi"))
    spelt = [
        (text, KnownWord("name", name)) for name in sorted(symbols) for text in _spellings(name)
    ]
    exact |= _unambiguous(spelt)
    exact |= {name: KnownWord("name", name) for name in symbols}

    compounds = tuple(sorted(name for name in symbols if _is_compound(name, symbols)))
    for letter in "".join(compounds):
        exact.setdefault(letter, KnownWord("name", letter, loose=True))
    folded = [(text.lower(), KnownWord(word.kind, word.text, True)) for text, word in exact.items()]
    noughts = [
        (f"{text[:-1]}o", word)
        for text, word in folded
        if word.kind == "name" and text.endswith("0")
    ]
    loose = _unambiguous(noughts) | _unambiguous(folded)
    gaps = [
        rf"(?<={re.escape(stem)}) (?={re.escape(subscript)})"
        for name in sorted(symbols)
        for stem, subscript in _stems_and_subscripts(name)
        if subscript and not (stem in exact and subscript in exact)
    ]
    split_symbol = re.compile("|".join(gaps)) if gaps else None
    return Vocabulary(symbols, exact, loose, max(map(len, exact)), compounds, split_symbol)


def _unambiguous(pairs: list[tuple[str, KnownWord]]) -> dict[str, KnownWord]:
    found: dict[str, set[KnownWord]] = {}
    for text, word in pairs:
        found.setdefault(text, set()).add(word)
    return {text: words.pop() for text, words in found.items() if len(words) == 1}


def _is_compound(name: str, symbols: frozenset[str]) -> bool:
    two_capitals = re.fullmatch("[A-Z]{2}", name) and name[0] != name[1]
    return bool(two_capitals) and not symbols.issuperset(name)


def _spellings(name: str) -> Iterator[str]:
    if re.fullmatch("[A-Z]{2}", name):
        yield from map("".join, permutations(name))
    for stem, subscript in _stems_and_subscripts(name):
        yield stem + subscript
        if subscript:
            yield f"{stem}_{subscript}"
            yield stem + subscript.replace("_", "")


def _stems_and_subscripts(name: str) -> Iterator[tuple[str, str]]:
    stem, subscript = _split(name)
    stems = _GREEK_SPELLINGS.get(stem, (stem,))
    is_change = stem in ("d", "Delta") and len(subscript) == 1 and subscript.isupper()
    if is_change:
        stems = ("d", *_GREEK_SPELLINGS["Delta"], *_GREEK_SPELLINGS["delta"])
    for spelt_stem in stems:
        for spelt_subscript in _GREEK_SPELLINGS.get(subscript, (subscript,)):
            yield spelt_stem, spelt_subscript


def _split(name: str) -> tuple[str, str]:
    """A name's stem and subscript: `sigma_y`, `sigma0`, `Mp` and `Ixx` all have both."""
    if "_" in name.strip("_"):
        stem, _, subscript = name.partition("_")
        return stem, subscript
    greek = max((g for g in _GREEK_SPELLINGS if name.startswith(g)), key=len, default="")
    stem = greek or name[:1]
    return stem, name[len(stem) :]
