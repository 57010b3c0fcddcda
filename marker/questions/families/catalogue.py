"""The families, and the question that an id such as `truss-joints.2.17` stands for.

A family's module has two functions. `design(level, luck)` returns plain data and is frozen once
released, so that a shape number always gives the same problem. `write(question, design)` words it.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from importlib import import_module
from itertools import count
from pathlib import Path
from types import ModuleType
from typing import Any

from marker.errors import did_you_mean
from marker.questions.authoring.builder import Question
from marker.questions.authoring.draws import chance
from marker.questions.authoring.loaded import LoadedQuestion, errors_located_in
from marker.questions.families.luck import Luck
from marker.questions.graph.model import AuthorError

LEVELS = (1, 2, 3)
LEVEL_NAMES = {1: "One idea", 2: "Tutorial", 3: "Examination"}
MOST_SHAPES = 100_000  # from which a paper draws; an id may have any whole number
_ID = re.compile(r"([a-z-]+)\.([123])\.(0|[1-9][0-9]{0,17})")
_TRIES = 200  # at a shape that is unlike those already drawn


@dataclass(frozen=True)
class Family:
    """`after` are the families that a student should meet first."""

    id: str
    title: str
    topics: tuple[str, ...]
    after: tuple[str, ...] = ()

    @property
    def _module(self) -> ModuleType:
        return import_module(f"{__package__}.{self.id.replace('-', '_')}")

    def design(self, level: int, shape: int) -> Any:
        return self._module.design(level, Luck(self.id, level, shape))

    def question_id(self, level: int, shape: int) -> str:
        return f"{self.id}.{level}.{shape}"

    def load(self, level: int, shape: int) -> LoadedQuestion:
        path = Path(self._module.__file__ or "")
        with errors_located_in(path):
            question = Question(self.title, topics=self.topics, level=level, after=self.after)
            self._module.write(question, self.design(level, shape))
            return question.build(self.question_id(level, shape), path)

    def another(self, level: int, seed: str, unlike: Collection[int] = ()) -> int:
        """A shape number fixed by `seed`, whose problem differs from those of `unlike`."""
        taken = [self.design(level, shape) for shape in unlike]
        for attempt in count():
            shape = chance("shape", seed, self.id, level, len(unlike), attempt) % MOST_SHAPES
            if shape not in unlike and (attempt > _TRIES or self.design(level, shape) not in taken):
                return shape
        raise AssertionError


FAMILIES = {
    each.id: each
    for each in (
        Family("reactions", "Support reactions", ("statics", "beams")),
        Family("truss-joints", "A truss by joints", ("trusses", "statics"), ("reactions",)),
        Family("truss-sections", "A truss by sections", ("trusses", "statics"), ("truss-joints",)),
        Family("beam-diagrams", "Shear and moment in a beam", ("beams",), ("reactions",)),
        Family("frame-statics", "Statics of a frame", ("frames", "statics"), ("beam-diagrams",)),
        Family("section-properties", "Properties of a section", ("sections",)),
        Family(
            "beam-stresses",
            "Stresses in a beam",
            ("sections", "beams"),
            ("section-properties", "beam-diagrams"),
        ),
        Family(
            "beam-deflection", "Deflection of a beam", ("deflection", "beams"), ("beam-diagrams",)
        ),
        Family(
            "truss-deflection",
            "Deflection of a truss",
            ("deflection", "trusses", "virtual work"),
            ("truss-joints",),
        ),
        Family(
            "continuous-beam",
            "An indeterminate beam",
            ("beams", "indeterminate structures"),
            ("beam-deflection",),
        ),
        Family("plastic-collapse", "Plastic collapse", ("plasticity",), ("beam-diagrams",)),
        Family("shaft-torsion", "Torsion of a shaft", ("torsion",)),
        Family("mohr-circle", "Mohr's circle of stress", ("stress",)),
        Family("euler-buckling", "Buckling of a column", ("buckling",), ("section-properties",)),
    )
}


def known_families(ids: tuple[str, ...]) -> tuple[str, ...]:
    """A question's `after`, checked."""
    for id in ids:
        if id not in FAMILIES:
            hint = did_you_mean(id, FAMILIES) or " 'marker list --families' shows them all."
            raise AuthorError(f"'after' names '{id}', which is not a family.{hint}")
    return ids


def member_of(id: str) -> tuple[Family, int, int] | None:
    """The family, level and shape in a question's id, if it is of that form."""
    found = _ID.fullmatch(id)
    if found is None or found[1] not in FAMILIES:
        return None
    return FAMILIES[found[1]], int(found[2]), int(found[3])
