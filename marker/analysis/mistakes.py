"""Who made each of the mistakes that the rubric, or the list of general slips, has a name for."""

from dataclasses import dataclass

import numpy as np

from marker.analysis.table import CohortTable, Column, Indices
from marker.marking.judges.slips import SLIPS
from marker.marking.result import TIE


@dataclass(frozen=True)
class Made:
    """`phrase` completes "14 candidates ...". `rows` are those candidates."""

    column: Column
    name: str
    phrase: str
    rows: Indices

    @property
    def is_slip(self) -> bool:
        return self.name in SLIPS


def mistakes_made(table: CohortTable, column: Column) -> list[Made]:
    """The commonest first. Mistakes that give the same answer are counted together, once."""
    names = table.mistakes[:, column.index]
    made = [
        Made(column, name, _phrase(column, name), np.flatnonzero(names == name))
        for name in set(names) - {""}
    ]
    return sorted(made, key=lambda each: (-len(each.rows), each.name))


def _phrase(column: Column, names: str) -> str:
    phrases = []
    for name in names.split(TIE):
        known = column.question.scheme.mistake(column.item.id, name) or SLIPS.get(name)
        phrases.append(known.examiner.rstrip(".") if known else f"made the mistake '{name}'")
    return "either " * (len(phrases) > 1) + " or ".join(phrases)
