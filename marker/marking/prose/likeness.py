"""How alike two written answers are, from 0 to 1, by their words and the order of them."""

import re
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from marker.marking.prose.words import words_of
from marker.notation.reading import MAX_PROSE_LENGTH

_REACH = 5  # words, within which their order counts
_ALIKE, _NEARLY_THE_SAME = 0.7, 0.8
_BLOCK = 256  # answers compared with all the others at one time


@lru_cache(maxsize=20_000)
def _features(text: str) -> tuple[frozenset[Hashable], ...]:
    """Six views. Order tells "A exceeds B" from "B exceeds A", and letters forgive misspelling.

    The last keeps the small words and endings, such as the "A" of "support A".
    """
    text = text[:MAX_PROSE_LENGTH]
    words = [word for word in words_of(text) if word.stem]
    stems = ["not" if word.negates else word.stem for word in words] or [text.strip()]
    spelt = [f" {word.spelling} " for word in words] or [f" {text.strip()} "]
    views = (
        stems,
        pairwise(["^", *stems, "$"]),
        [(a, b) for n, a in enumerate(stems) for b in stems[n + 1 : n + 1 + _REACH]] or stems,
        (
            word[n : n + size]
            for word in spelt
            for size in (3, 4)
            for n in range(len(word) + 1 - size)
        ),
        (("not" in stems, stem) for stem in stems),
        pairwise(["^", *re.findall(r"\w+", text.casefold()), "$"]),
    )
    return tuple(map(frozenset, views))


class Likeness:
    def __init__(self, texts: Sequence[str]) -> None:
        columns: dict[Hashable, int] = {}
        places, sizes, starts = list[int](), list[float](), [0]
        for views in map(_features, texts):
            for number, view in enumerate(views):
                places += [columns.setdefault((number, each), len(columns)) for each in view]
                sizes += [(len(view) * len(views)) ** -0.5] * len(view) if view else []
            starts.append(len(places))
        self._rows = sparse.csr_array((sizes, places, starts), shape=(len(texts), len(columns)))

    def between(self, some: Sequence[int], others: Sequence[int]) -> NDArray[np.float64]:
        found: NDArray[np.float64] = (self._rows[list(some)] @ self._rows[list(others)].T).toarray()
        # Sets have no fixed order, and so neither has the rounding of their sums.
        return found.round(9)


def _rows(texts: Sequence[str]) -> Iterator[NDArray[np.float64]]:
    """Each text's likeness to all of them."""
    likeness, everyone = Likeness(texts), range(len(texts))
    for start in everyone[::_BLOCK]:
        yield from likeness.between(everyone[start : start + _BLOCK], everyone)


def alike_groups(texts: Sequence[str]) -> list[int | None]:
    """Numbers from 1, and None for a text like no other. All in a group are like its first."""
    numbers, count = np.zeros(len(texts), int), 0
    for place, row in enumerate(_rows(texts)):
        members = (row >= _ALIKE) & (numbers == 0)
        if not numbers[place] and members.sum() > 1:
            count += 1
            numbers[members] = count
    return [int(number) or None for number in numbers]


def clashing(texts: Sequence[str], marks: Sequence[float]) -> list[tuple[int, int]]:
    """Pairs that are almost the same but have other marks. One odd mark makes only one pair."""
    given, unpaired, pairs = np.array(marks), np.ones(len(texts), bool), []
    for place, row in enumerate(_rows(texts)):
        rivals = row * (np.abs(given - given[place]) > 0.01) * unpaired
        if unpaired[place] and rivals[nearest := int(rivals.argmax())] >= _NEARLY_THE_SAME:
            pairs.append((place, nearest))
            unpaired[[place, nearest]] = False
    return pairs
