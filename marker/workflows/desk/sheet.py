"""Choosing the problems of a tutorial sheet from topics, levels and a count."""

import secrets
from collections.abc import Collection, Sequence

from marker.errors import InputError, did_you_mean
from marker.questions.course.shapes import next_problem
from marker.questions.families.catalogue import FAMILIES, LEVELS, member_of

MOST_PROBLEMS = 30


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
        ids.append(next_problem(families[place], level, secrets.token_hex(), ids))
    return ids


def swap_problem(id: str, others: Sequence[str]) -> str:
    """Another of the same topic and level, unlike this one and the others."""
    found = member_of(id)
    if found is None:
        raise InputError(f"'{id}' is not a family's problem, so it cannot be swapped.")
    return next_problem(found[0], found[1], secrets.token_hex(), [id, *others])
