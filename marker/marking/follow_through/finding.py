"""What explains one answer, and the share of the marks that it earns."""

from typing import Any, NamedTuple

from marker.marking.result import Status
from marker.questions.rubrics.rubric import Mistake


class Finding(NamedTuple):
    """With a `doubt`, the share is only proposed, and a person decides."""

    status: Status
    share: float  # of the item's marks
    reason: str
    name: str = ""
    mistakes: tuple[Mistake, ...] = ()
    is_slip: bool = False
    cause: str = ""  # of a diagnosed slip: "r is not squared"
    doubt: str = ""

    @property
    def accepted(self) -> bool:
        return self.status in ("correct", "follow_through")


CORRECT = Finding("correct", 1.0, "Correct.")
ROUNDED = Finding("correct", 1.0, "Correct, allowing for the rounding of earlier values.")
BY_LUCK = "This may fit only by chance, so a person must check it."
TRIVIAL = "That leaves almost nothing to work out, so a person must judge what it is worth."


def penalised(share: float, reason: str, name: str, **details: Any) -> Finding:
    return Finding("partial" if share else "incorrect", share, reason, name, **details)
