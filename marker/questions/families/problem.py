"""A family's problem that is a described structure, as plain data, and its wording."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from marker.questions.authoring.builder import Question
from marker.questions.authoring.draws import between


class Range(NamedTuple):
    """A given, of which each student has their own value."""

    unit: str
    low: float
    high: float
    step: float

    def declare(self, q: Question, name: str) -> Any:
        middle = self.low + self.step * round((self.high - self.low) / self.step / 2)
        draw = between(self.low, self.high, step=self.step)
        return q.given(name, self.unit, original=round(middle, 9), draw=draw)


@dataclass(frozen=True)
class Problem:
    """`structure` and `find` are as in a YAML question. `methods` name one for some items."""

    given: Mapping[str, Range]
    structure: Mapping[str, Any]
    find: Mapping[str, str]
    methods: Mapping[str, str] = field(default_factory=dict)
    text: str = ""  # what the structure is, before the words that describe it


def write(q: Question, problem: Problem) -> None:
    for name, values in problem.given.items():
        values.declare(q, name)
    if problem.text:
        q.text(problem.text)
    worked = q.structure(**problem.structure)
    worked.expect(problem.find)
    for id, phrase in problem.find.items():
        worked.find(id, phrase, method=problem.methods.get(id, ""))
