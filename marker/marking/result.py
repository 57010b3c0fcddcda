"""What the marker is given for one answer, and what it says of it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

Status: TypeAlias = Literal[
    "correct", "follow_through", "partial", "incorrect", "blank", "review", "decided", "withdrawn"
]
DIAGNOSED = "likely_"  # starts the name of a slip that was worked out from the answer alone
BY_EXAMINER = "Marked by the examiner."  # starts the reason for a mark that a person gave
DRAWN = "drawn:"  # starts the answer to a diagram item that was drawn, and not chosen
TIE = "|"  # between the names of mistakes that give the same answer


class Answer(NamedTuple):
    """`doubt` is why the cell itself needs a person; `decimal` the mark that its file uses.

    `working` is the cell's formula as plain arithmetic, with numbers in place of references.
    """

    typed: str
    doubt: str = ""
    decimal: str = ""
    working: str = ""


@dataclass(frozen=True)
class Decision:
    """A person's mark, given out of `out_of`, or their reading, of the answer then on record.

    `by` is who decided. A `bulk` decision accepted a sure proposal with others, unread.
    """

    typed: str
    marks: float | None
    out_of: float
    read_as: str | None
    comment: str
    by: str = ""
    bulk: bool = False


class Evidence(NamedTuple):
    """The words, `typed[start:end]`, that seem to make the marking point numbered `point`."""

    point: int
    start: int
    end: int


class Example(NamedTuple):
    """A written answer that a person has marked."""

    student: str
    typed: str
    marks: float


class Advice(NamedTuple):
    """For the examiner alone, on prose that waits. Marking the lowest `rank` will teach most.

    Alike answers share a `group`. `sureness` is "guess", "unsure" or "sure", if there is a
    proposal. That was learnt from `taught` answers, and credits `points`, where those are known.
    """

    rank: int
    group: int | None
    sureness: str
    taught: int = 0
    points: frozenset[int] | None = None
    similar: tuple[Example, ...] = ()


class Result(NamedTuple):
    """`marks` is None while the answer is in review, when `proposed` may suggest some."""

    item: str
    typed: str
    read_as: str
    status: Status
    marks: float | None
    out_of: float
    mistake: str = ""
    reason: str = ""
    proposed: float | None = None
    value: float | None = None  # as read, in SI; a formula's is at the variant's stand-in values
    ratio: float | None = None  # of a wrong answer to the reference, where that is a constant
    evidence: tuple[Evidence, ...] = ()
    cause: str = ""  # of a diagnosed slip, to follow "if": "r is not squared"
    working: str = ""  # from a workbook formula
    traceback: str = ""  # of a fault in the marker itself
    advice: Advice | None = None
