"""Prose as words that can be compared, allowing for inflection and small misspellings."""

import re
from collections.abc import Callable
from difflib import SequenceMatcher
from functools import cache, lru_cache
from typing import NamedTuple

# A lone letter keeps its primes, so that the slope v' is not taken for the deflection v.
_TOKEN = re.compile(
    r"(?<!['‘’])\b[^\W\d_]['’′]+(?!\w)|\d+(?:\.\d+)+|[^\W_]+(?:['’][^\W_]+)?|[.;!?](?=\s|$)|[,\n]"
)
_NEGATION = re.compile(
    "no|not|non|never|neither|nor|none|without|cannot|cant|wont|hardly"
    "|(do|does|did|is|are|was|were|has|have|would|could|should|must)nt"
)
_FILLERS = frozenset("a an the of is are be to its it in on at by do does will".split())
_TURNS = frozenset("but whereas while although however because since so unlike".split())
_PAUSES = frozenset([",", "and"])
# Spelt rightly, though each is one slip from a word of mechanics: "there" is not "three".
_EVERYDAY = frozenset("there though through thought trough from last were".split())
_FORMS = {  # those that a stemmer does not join
    form: forms.split()[0]
    for forms in (
        "zero 0, bend bent, break broke broken, choose chose chosen, fall fell fallen, "
        "grow grew grown, hold held, rise rose risen, shrink shrank shrunk, slide slid, "
        "axis axes, modulus moduli, radius radii, half halves, centre center, fibre fiber, "
        "big bigger, cheap cheaper, close closer, cold colder, hard harder, high higher, "
        "hot hotter, large larger, long longer, low lower, short shorter, small smaller, "
        "soft softer, stiff stiffer, strong stronger, weak weaker, symmetry symmetric symmetrical"
    ).split(", ")
    for form in forms.split()
}
_CONFUSED = ("aeiouy", "csz", "gq")
_SHORTEST_MISSPELT = 5
_SHORTEST_WITH_TWO_SLIPS = 9
_LONGEST_WORD = 40


class Word(NamedTuple):
    """A pause, which is a comma or "and", has no stem."""

    spelling: str
    stem: str
    start: int
    end: int
    negates: bool
    clause: int


def words_of(text: str) -> list[Word]:
    """The words that carry meaning, each with its place in the text."""
    words: list[Word] = []
    clause = 0
    for match in _TOKEN.finditer(text):
        word = re.sub("[’′]", "'", match[0].casefold())[:_LONGEST_WORD]
        word = re.sub(r"'(?=\w)", "", word)
        if word in _PAUSES:
            words.append(Word(word, "", *match.span(), False, clause))
        elif not word[0].isalnum() or word in _TURNS:
            clause += 1
        elif word not in _FILLERS:
            emphatic = re.match(r" (only|just)\b", text[match.end() : match.end() + 6])
            negates = bool(_NEGATION.fullmatch(word)) and not emphatic
            words.append(Word(word, _stem(word), *match.span(), negates, clause))
    return words


def alike(wanted: Word, typed: Word) -> bool:
    """Whether `typed` is a form of the word `wanted`, or a small misspelling of one."""
    if wanted.stem == typed.stem:
        return True
    # The first letter must agree: "plastic" is not "elastic", nor "asymmetric" "symmetric".
    if wanted.spelling[0] != typed.spelling[0] or typed.spelling in _EVERYDAY:
        return False
    return _misspelt(wanted.stem, typed.stem) or _misspelt(wanted.spelling, typed.spelling)


def _stem(word: str) -> str:
    if word.endswith("'"):
        return word
    return _stemmer()(re.sub(r"(?<=\w\w\w)is(?=e|ing|ation)", "iz", _FORMS.get(word, word)))


@cache
def _stemmer() -> Callable[[str], str]:
    import snowballstemmer

    # A stemmer keeps state while it works, so each word has its own, for the sake of threads.
    return lru_cache(maxsize=50_000)(lambda w: snowballstemmer.stemmer("english").stemWord(w))


@lru_cache(maxsize=200_000)
def _misspelt(wanted: str, typed: str) -> bool:
    """In a short word a changed consonant is likely to be meant: "level" is not "lever"."""
    if len(wanted) < _SHORTEST_MISSPELT or abs(len(wanted) - len(typed)) > 2:
        return False
    if len(wanted) >= _SHORTEST_WITH_TWO_SLIPS:
        return SequenceMatcher(None, wanted, typed).ratio() >= 0.85
    right, wrong = _differing(wanted, typed)
    if len(right) == len(wrong) == 1:
        return any(right in letters and wrong in letters for letters in _CONFUSED)
    return len(right + wrong) == 1 or (len(right) == 2 and right == wrong[::-1])


def _differing(a: str, b: str) -> tuple[str, str]:
    """What is left of two words without the start and end that they share."""
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    while a and b and a[-1] == b[-1]:
        a, b = a[:-1], b[:-1]
    return a, b
