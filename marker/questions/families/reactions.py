"""Reactions: a simple span or cantilever; then overhangs, couples and triangular loads; then a
beam with hinges.
"""

from marker.questions.families import asks
from marker.questions.families import beam_forms as forms
from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, write
from marker.questions.families.sketches import first_sound

__all__ = ["design", "write"]

_FORMS = {
    1: (forms.SIMPLE, forms.SIMPLE, forms.CANTILEVER),
    2: (forms.OVERHANG, forms.TWO_OVERHANGS),
    3: (forms.HINGED_CANTILEVER, forms.HINGED_OVERHANG, forms.HINGED_SPANS),
}
_LOADS = {
    1: ("point point", "point spread", "point spread"),
    2: ("point point spread", "point couple spread", "point spread spread", "point point taper"),
    3: ("point point spread", "point couple spread", "point spread taper", "point couple taper"),
}
_JOINTS = {1: (2, 3, 4), 2: (4, 5, 6), 3: (5, 6, 7)}


def design(level: int, luck: Luck) -> Problem:
    return first_sound(luck, _attempt, [level], _FORMS[level], _LOADS[level])


def _attempt(luck: Luck, level: int, form: str, loads: str) -> Problem | None:
    beam = forms.beam(luck, form, loads, _JOINTS[level])
    if beam is None or not beam.bears_down():
        return None
    wanted = asks.reactions(beam)
    return beam.problem(wanted) if beam.is_worth(wanted) else None
