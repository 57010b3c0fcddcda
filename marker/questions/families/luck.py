"""The choices that make one shape. They depend only on text, so no release or machine
alters them.
"""

from collections.abc import Sequence
from itertools import count
from typing import TypeVar

from marker.questions.authoring.draws import chance, shuffled

T = TypeVar("T")


class Luck:
    def __init__(self, *keys: str | int) -> None:
        self._keys, self._turn = keys, count()

    def pick(self, options: Sequence[T]) -> T:
        return options[chance(*self._keys, next(self._turn)) % len(options)]

    def some(self, options: Sequence[T], how_many: int) -> list[T]:
        """Different ones, in the order in which they are listed."""
        places = shuffled(range(len(options)), *self._keys, next(self._turn))[:how_many]
        return [options[place] for place in sorted(places)]

    def one_in(self, times: int) -> bool:
        return self.pick(range(times)) == 0
