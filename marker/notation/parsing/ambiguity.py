"""Every reading of an ambiguous text, found by reading it again with other choices."""

from collections import deque
from collections.abc import Callable, Hashable
from typing import TypeVar

from marker.notation.parsing.tokens import FormulaError

T = TypeVar("T")

MAX_READINGS = 48
TOO_MANY = "it has too many possible readings to try them all"


class Choices:
    """The option taken at each fork during one reading: the first, unless `taken` has another."""

    def __init__(self, taken: dict[Hashable, int]) -> None:
        self.taken = taken
        self.forks: dict[Hashable, int] = {}
        self.doubt = ""

    def choose(self, fork: Hashable, options: int) -> int:
        if options == 1:
            return 0
        self.forks[fork] = options
        return min(self.taken.get(fork, 0), options - 1)

    def suspect(self, doubt: str) -> None:
        self.doubt = self.doubt or doubt


def every_reading(read: Callable[[Choices], T]) -> list[tuple[T, str]]:
    """Results with their doubts, those that depart least from the first options first.

    Raises the first error if no choices give a result. If some were left untried, the first
    result comes again with the doubt `TOO_MANY`.
    """
    results: list[tuple[T, str]] = []
    errors: list[FormulaError] = []
    waiting: deque[dict[Hashable, int]] = deque([{}])
    while waiting and len(results) + len(errors) < MAX_READINGS:
        choices = Choices(waiting.popleft())
        try:
            results.append((read(choices), choices.doubt))
        except FormulaError as error:
            errors.append(error)
        later: list[dict[Hashable, int]] = []
        for fork, options in choices.forks.items():
            if fork in choices.taken:
                later.clear()  # the forks before this one were varied by an earlier reading
            else:
                later += [choices.taken | {fork: option} for option in range(1, options)]
        waiting += later[:MAX_READINGS]
    if not results:
        raise errors[0]
    return [*results, (results[0][0], TOO_MANY)] if waiting else results
