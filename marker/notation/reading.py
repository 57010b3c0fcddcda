"""What a student's text may mean. Reading is kept apart from judging."""

from collections.abc import Callable
from typing import Generic, Literal, NamedTuple, TypeVar

T = TypeVar("T")

MAX_ANSWER_LENGTH = 500
MAX_PROSE_LENGTH = 5000
MAX_NESTING = 30
TOO_LONG = f"The answer is longer than {MAX_ANSWER_LENGTH} characters."


class Meaning(NamedTuple, Generic[T]):
    """One way to take the text.

    A reading with no `doubt` earns whatever it matches. If only a doubtful reading is right, a
    person is asked, and is shown the `doubt`.
    """

    value: T
    read_as: str
    typeset: str | Callable[[], str]  # LaTeX, or a function if it is slow to make
    doubt: str = ""

    @property
    def latex(self) -> str:
        return self.typeset if isinstance(self.typeset, str) else self.typeset()


class Reading(NamedTuple, Generic[T]):
    """Either `meanings`, the likeliest first, or a `fault` with its `reason`.

    `blank` is no answer; `unclear` needs a person; `wrong` was understood and cannot be right
    whatever its value, as with a force where a moment is wanted. A `reason` that comes with
    meanings says why some may be missing. A person is then asked if none of them is right.
    """

    meanings: tuple[Meaning[T], ...] = ()
    fault: Literal["blank", "unclear", "wrong"] | None = None
    reason: str = ""
    understood: str = ""  # what could be made of a faulty answer

    @property
    def read_as(self) -> str:
        return self.meanings[0].read_as if self.meanings else self.understood


class Amount(NamedTuple):
    """A typed number, in SI."""

    value: float
    has_unit: bool
    scale: float  # the SI size of the unit in which it was written or taken
