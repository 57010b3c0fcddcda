"""Results that an earlier release gave, which stand in place of today's until an update."""

import hashlib
import json
from collections.abc import Collection, Mapping
from typing import NamedTuple

from marker.marking.result import Answer, Decision, Result, Status
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.scheme import Scheme


class Kept(NamedTuple):
    """It stands for as long as its `basis` is unchanged."""

    basis: str
    status: Status
    marks: float | None
    read_as: str
    mistake: str
    reason: str

    def in_place_of(self, today: Result) -> Result:
        return today._replace(
            status=self.status,
            marks=self.marks,
            read_as=self.read_as or today.read_as,
            mistake=self.mistake,
            reason=self.reason,
            cause=today.cause if today.mistake == self.mistake else "",
            proposed=today.marks if self.marks is None else None,
        )


def basis_of(
    item: str,
    scheme: Scheme,
    variant: Variant,
    answers: Mapping[str, Answer],
    decisions: Mapping[str, Decision],
    withdrawn: Collection[str],
) -> str:
    """A digest of what a result rests on: the data, its answer and those that lead up to it."""
    facts: list[object] = [variant.draws, decisions[item].marks if item in decisions else None]
    for each in scheme.rules:
        if each == item or each in scheme.needs[item]:
            typed = answers[each].typed if each in answers else ""
            read_as = decisions[each].read_as if each in decisions else None
            facts.append([typed, read_as, each in withdrawn])
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:16]
