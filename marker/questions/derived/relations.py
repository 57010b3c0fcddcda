"""The other equations of equilibrium by which a student might carry an error into an answer."""

from collections.abc import Collection

from marker.questions.derived.bodies import Unknown
from marker.questions.derived.layout import ZERO
from marker.questions.derived.statics import BeyondStatics, Case

_MOST = 14  # for each item; each one more is another chance for a guess to fit
_MOST_UNASKED = 2


def add_relations(case: Case, unknown: Unknown, asked: Collection[Unknown]) -> None:
    """Each equation that ties a new item to earlier ones in a proportion not yet covered."""
    seen, writer = set[frozenset[tuple[Unknown, float]]](), case.writer
    # While the redundants are still to be found, to find them here would print their working.
    within = case.reaches(case.known) if case.when_stuck else set(case.equilibrium.holding)

    def unasked(coefficients: Collection[Unknown]) -> int:
        others = (each for each in coefficients if each not in asked and each != unknown)
        return sum(case.known.get(each) != ZERO for each in others)

    holding = case.equilibrium.holding.get(unknown, [])
    for equation in sorted(holding, key=lambda each: (unasked(each.coefficients), each.effort)):
        sizes = equation.coefficients
        if len(seen) == _MOST or unasked(sizes) > _MOST_UNASKED:
            break
        shown = [each for each in sizes if each != unknown and case.known.get(each, ZERO) != ZERO]
        shown += [each for each in sizes if each != unknown and each in asked]
        shares = frozenset((each, round(sizes[each] / sizes[unknown], 7)) for each in shown)
        if not shares or shares in seen or not within >= sizes.keys():
            continue
        try:
            values = dict(zip(sizes, case.values(list(sizes)), strict=True)) | case.answers
        except BeyondStatics:
            continue
        seen.add(shares)
        terms = case.equilibrium.terms(equation, case.loads)
        sides = (
            [term for term in terms if (term.action.unknown == unknown) == own]
            for own in (True, False)
        )
        own, rest = (case.sum_of(side, values) for side in sides)
        writer.relation(own, -rest)
