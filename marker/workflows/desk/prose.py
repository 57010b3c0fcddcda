"""Deciding many written answers at once: those that are alike, and those that are surely known."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from marker.errors import InputError
from marker.marking.prose.ticks import with_ticks
from marker.sitting.outputs import digest
from marker.workflows.desk.review import CHANGED, Group, groups
from marker.workflows.desk.sitting import MarkedSitting
from marker.workflows.mark.decisions import Decider

_SAMPLE = 5
_MOST_ALIKE = 12  # as many as will be read


def alike(group: Group, among: Sequence[Group]) -> list[Group]:
    """Other waiting answers that say nearly the same."""
    number = group.result.advice and group.result.advice.group
    found = [
        each
        for each in among
        if number and each is not group and (a := each.result.advice) and a.group == number
    ]
    return found[:_MOST_ALIKE]


class Offer(NamedTuple):
    """Sure proposals: a `sample` to be read, and the `rest`. `key` changes with any of them."""

    key: str
    sample: list[Group]
    rest: list[Group]

    @property
    def students(self) -> list[str]:
        return [id for group in (*self.sample, *self.rest) for id in group.students]


def offer(among: Sequence[Group]) -> Offer | None:
    """The sample is drawn by digest, and takes in each mark that is proposed."""
    sure = [g for g in among if g.result.advice and g.result.advice.sureness == "sure"]
    sure.sort(key=lambda group: group.key)
    one_of_each = {group.result.proposed: group.key for group in sure}.values()
    sure.sort(key=lambda group: group.key not in one_of_each)
    size = max(_SAMPLE, len(one_of_each))
    if len(sure) <= size:
        return None
    facts = [(g.key, g.students, g.result.proposed, _points(g)) for g in sure]
    return Offer(digest(repr(facts).encode()), sure[:size], sure[size:])


def _points(group: Group) -> list[int]:
    return sorted(group.result.advice.points or ()) if group.result.advice else []


def accept_sure(
    marked: MarkedSitting, label: str, key: str, agreed: Collection[str], by: str | None = None
) -> list[str]:
    """Accept the offer that was shown, once its whole sample is `agreed`. Gives the students."""
    offered = offer(groups(marked, label))
    if offered is None or offered.key != key:
        raise InputError(CHANGED)
    if not {group.key for group in offered.sample} <= set(agreed):
        raise InputError("Read each answer of the sample, and tick it if you agree with its mark.")
    question, item = marked.exam.items[label]
    decider = Decider(marked.exam, marked.records)
    for bulk, chosen in ((False, offered.sample), (True, offered.rest)):
        for group in chosen:
            marks = group.result.proposed
            comment = with_ticks("", question.scheme.rules[item], _points(group), marks)
            for student in group.students:
                decider.decide(student, label, marks, None, comment, bulk=bulk, by=by)
    marked.exam.store.commit()
    return offered.students
