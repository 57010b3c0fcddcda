"""Choosing the problems of a tutorial sheet from topics, levels and a count."""

import re
import secrets
from collections.abc import Collection, Sequence
from difflib import SequenceMatcher

from marker.errors import InputError, did_you_mean
from marker.questions.course.shapes import next_problem
from marker.questions.families.catalogue import FAMILIES, LEVELS, Family, member_of

MOST_PROBLEMS = 30
_COMPARED = 6


def draw_sheet(topics: Collection[str], levels: Collection[int], count: int) -> list[str]:
    """Problems' ids, the easiest first. Topics share the count evenly, and so do levels."""
    for topic in topics:
        if topic not in FAMILIES:
            raise InputError(f"There is no topic '{topic}'.{did_you_mean(topic, FAMILIES)}")
    families = [family for family in FAMILIES.values() if family.id in topics]
    chosen = [level for level in LEVELS if level in levels]
    if not families or not chosen:
        raise InputError("Tick at least one topic and one level.")
    if not 1 <= count <= MOST_PROBLEMS:
        raise InputError(f"Ask for 1 to {MOST_PROBLEMS} problems.")
    places = sorted((chosen[n * len(chosen) // count], n % len(families)) for n in range(count))
    ids: list[str] = []
    for level, place in places:
        ids.append(_most_unlike(families[place], level, ids))
    return ids


def swap_problem(id: str, others: Sequence[str]) -> str:
    """Another of the same topic and level, unlike this one and the others."""
    found = member_of(id)
    if found is None:
        raise InputError(f"'{id}' is not a family's problem, so it cannot be swapped.")
    return _most_unlike(found[0], found[1], [id, *others])


def _most_unlike(family: Family, level: int, taken: Sequence[str]) -> str:
    """The best of a few new problems: two that differ only in their lengths look like a repeat."""

    def outline(id: str) -> list[str]:
        return re.findall(r"[A-Za-z_]+", repr(family.design(level, int(id.rpartition(".")[2]))))

    akin = [id for id in taken if (found := member_of(id)) and found[:2] == (family, level)]
    outlines = [outline(id) for id in akin]

    def likeness(id: str) -> float:
        own = outline(id)
        return max((SequenceMatcher(None, own, each).ratio() for each in outlines), default=0)

    tries = range(_COMPARED if akin else 1)
    return min(
        (next_problem(family, level, secrets.token_hex(), akin) for _ in tries), key=likeness
    )
