"""Which family practises the skill that an item needs, judged from the name of its answer box."""

import re
from collections.abc import Iterable

from marker.documents.views.question import QuestionView
from marker.questions.families.catalogue import FAMILIES, member_of

# A problem's own family is taken if it fits; or else the first, of those that lead up to it.
_SIGNS = (
    ("plastic-collapse", r"plastic|collapse|mechanism|hinge"),
    ("euler-buckling", r"buckl|critical|euler|effective length|slender"),
    ("mohr-circle", r"principal stress|mohr|tresca|mises"),
    ("shaft-torsion", r"torque|tors|twist|polar"),
    ("section-properties", r"second moment|centroid|neutral axis|modulus|\barea\b|gyration"),
    ("beam-stresses", r"stress|shear flow"),
    ("truss-deflection", r"deflection|displacement|movement|extension|virtual"),
    ("beam-deflection", r"deflection|displacement|rotation\b|slope"),
    ("continuous-beam", r"reaction|fixing|moment at|redundant"),
    ("reactions", r"reaction|fixing|resultant"),
    ("truss-joints", r"(force|tension) in"),
    ("truss-sections", r"(force|tension) in"),
    ("frame-statics", r"(force|shear|moment) in|axial|corner"),
    ("beam-diagrams", r"(shear|moment)( force)? (at|in|left|right|under|diagram)|contraflexure"),
    ("beam-diagrams", r"(bending|sagging|hogging|greatest) moment|greatest shear( force)?$"),
)


def skills(question: QuestionView) -> dict[str, str]:
    """A family for each item. One that shows no sign takes the question's own, or its first."""
    if question.loaded is None:
        return {}
    code, scheme = question.loaded.code, question.scheme
    member = member_of(scheme.graph.id)
    leading = [member[0].id] if member else code.after
    related = _with_earlier(leading)
    if not leading and code.is_derived:
        names = " ".join(map(scheme.box_name, scheme.rules)).casefold()
        related = _with_earlier(["truss-deflection" if "force in" in names else "beam-deflection"])
    found = {}
    for item in scheme.rules:
        name = scheme.box_name(item).casefold()
        fitting = [id for id, sign in _SIGNS if id in related and re.search(sign, name)]
        own = [id for id in fitting if member and id == member[0].id]
        if candidates := [*own, *fitting, *leading]:
            found[item] = candidates[0]
    return found


def _with_earlier(ids: Iterable[str]) -> set[str]:
    return {each for id in ids for each in (id, *_with_earlier(FAMILIES[id].after))}
