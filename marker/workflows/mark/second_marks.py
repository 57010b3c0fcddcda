"""Second marks. One changes no mark: where it differs from the first, a person settles it."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from marker.errors import Problem
from marker.marking.result import Decision
from marker.notation.quantities.rounding import number_text
from marker.sitting.store import Store
from marker.wording import counted
from marker.workflows.mark.records import Records
from marker.workflows.mark.results import shown

SECOND_MARKS = "results/second-marks.csv"
COLUMNS = (
    "student", "item", "status", "first", "first_by", "second", "second_by", "out_of", "typed",
    "second_comment",
)  # fmt: skip
_SAME = 0.005  # marks


class Pair(NamedTuple):
    """Two people's marks for one answer. It is `settled` once the answer is decided again."""

    student: str
    label: str
    first: Decision
    second: Decision
    settled: bool

    @property
    def first_marks(self) -> float:
        """On the second mark's scale."""
        return (self.first.marks or 0) * self.second.out_of / (self.first.out_of or 1)

    @property
    def status(self) -> str:
        if abs(self.first_marks - (self.second.marks or 0)) <= _SAME:
            return "agreed"
        return "settled" if self.settled else "differs"

    @property
    def words(self) -> str:
        first, second = (
            number_text(round(x or 0, 2)) for x in (self.first_marks, self.second.marks)
        )
        why = f" ({self.second.comment})" if self.second.comment else ""
        return (
            f"{self.first.by or 'The first marker'} gave {first}, which stands until you decide; "
            f"{self.second.by} gave {second}{why}."
        )


def pairs(store: Store, records: Records) -> list[Pair]:
    """Each second marker's latest word on each answer that is still the one on record."""
    latest = {(s.student, s.item, s.decision.by): s for s in store.second_marks()}
    found, withdrawn = [], store.withdrawals()
    for student, label, second, _, after in latest.values():
        history = [each for each in records[student].history if each.item == label]
        before = [each.decision for each in history if each.number <= after]
        is_current = second.typed == records[student].typed(label) and label not in withdrawn
        if is_current and before and before[-1].marks is not None:
            found.append(Pair(student, label, before[-1], second, len(history) > len(before)))
    return sorted(found, key=lambda pair: ("differs", "settled", "agreed").index(pair.status))


def disagreements(store: Store, records: Records) -> list[Pair]:
    return [pair for pair in pairs(store, records) if pair.status == "differs"]


def rows(found: Sequence[Pair]) -> Iterator[tuple[Any, ...]]:
    for pair in found:
        first, second = pair.first, pair.second
        marks = shown(pair.first_marks), first.by, shown(second.marks), second.by
        rest = shown(second.out_of), second.typed, second.comment
        yield pair.student, pair.label, pair.status, *marks, *rest


def notice(found: Sequence[Pair], sitting: Path) -> Iterator[Problem]:
    if differing := sum(pair.status == "differs" for pair in found):
        message = (
            f"two markers disagree on {differing} of {counted(len(found), 'answer')} marked twice. "
            "The first mark stands until you settle it in the review sheet."
        )
        yield Problem(str(sitting / SECOND_MARKS), "", message)
