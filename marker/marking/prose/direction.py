"""Which way a phrase points, and whether the words around it point the other way."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from marker.marking.prose.words import Word, alike, words_of

_SYNONYMS = (
    "increase rise grow",
    "decrease fall drop reduce shrink",
    "large big high great huge",
    "small low tiny",
    "ignore neglect disregard omit",
)
# The two ends of each scale. The first scale is that of amount.
_SCALES = (
    (
        "increase rise grow multiply amplify enlarge raise more up large big high great huge",
        "decrease fall drop reduce shrink shorten diminish disappear vanish annihilate less fewer "
        "down small low tiny",
    ),
    ("same identical equal agree coincide", "differ different"),
    ("hard difficult", "soft easy"),
    ("strong", "weak"),
    ("brittle", "ductile tough"),
    ("cheap", "expensive costly"),
    ("thick", "thin"),
    ("hot", "cold cool"),
    ("long", "short"),
)
_UP, _DOWN = (0, 1), (0, -1)
_STEADY = ("constant", "unchanged", "same")
_Sense = tuple[int, int]  # a scale, and 1 or -1


@cache
def _senses() -> dict[str, _Sense]:
    return {
        word.stem: (scale, sign)
        for scale, ends in enumerate(_SCALES)
        for sign, end in zip((1, -1), ends, strict=True)
        for word in words_of(end)
    }


@cache
def _synonyms() -> dict[str, int]:
    return {word.stem: n for n, words in enumerate(_SYNONYMS) for word in words_of(words)}


def means(wanted: Word, typed: Word) -> bool:
    """As `alike`, and "drops" serves for "falls"."""
    return alike(wanted, typed) or _synonyms().get(wanted.stem, -1) == _synonyms().get(typed.stem)


def _senses_of(words: Iterable[Word]) -> set[_Sense]:
    return {_senses()[word.stem] for word in words if word.stem in _senses()}


@lru_cache(maxsize=4096)
def _trend(claim: str) -> set[_Sense]:
    return _senses_of(words_of(claim)) & {_UP, _DOWN}


def is_reversed(words: Sequence[Word], places: Sequence[int], claim: str) -> bool:
    """Whether the phrase found at `places` is turned against `claim`, its marking point."""
    own = _senses_of(words[n] for n in places)
    between = [n for n in range(places[0], places[-1]) if n not in places]
    if any((scale, -sign) in own for scale, sign in _senses_of(words[n] for n in between)):
        return True
    # "It falls at low temperature" is the opposite of "it falls with temperature".
    if own and any(words[n].stem == "low" and n + 1 in places for n in between):
        return True
    trend = _trend(claim)
    if len(trend) != 1:
        return False
    # A phrase may name only the thing, as "dislocation density" does. Then it must move as the
    # point says, and the nearest word of amount tells how it moves.
    before = _run(words, places[0], -1, 1)
    after = [] if own & {_UP, _DOWN} else _run(words, places[-1], 1, 3)
    for n, word in enumerate(near := [*before, *(words[n] for n in between), *after]):
        if sense := _senses_of([word]) & {_UP, _DOWN}:
            return (sense == trend) == (n > 0 and near[n - 1].negates)
        if word.spelling in _STEADY and word in after:
            return True
    return False


def _run(words: Sequence[Word], start: int, step: int, most: int) -> list[Word]:
    """The words on one side, as far as a pause, a link or the end of the clause."""
    found = []
    for n in range(start + step, start + step * (most + 1), step):
        if not 0 <= n < len(words) or words[n].clause != words[start].clause:
            break
        if words[n].spelling in (",", "and", "as", "with", "when", "which", "that", "for"):
            break
        found.append(words[n])
    return found
