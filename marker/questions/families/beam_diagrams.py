"""Shear and moment: one cut and one diagram; then an overhanging beam with its peak; then hinges,
couples and contraflexure.
"""

from marker.questions.families import asks
from marker.questions.families import beam_forms as forms
from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, write
from marker.questions.families.sketches import Ask, Sketch, first_sound

__all__ = ["design", "write"]

_FORMS = {
    1: (forms.SIMPLE, forms.SIMPLE, forms.CANTILEVER),
    2: (forms.OVERHANG, forms.OVERHANG, forms.TWO_OVERHANGS),
    3: (forms.TWO_OVERHANGS, forms.HINGED_CANTILEVER, forms.HINGED_OVERHANG, forms.HINGED_SPANS),
}
_LOADS = {
    1: ("point point", "point spread"),
    2: ("point spread", "point cover", "point point cover", "point spread spread"),
    3: ("point point cover", "point couple cover", "point cover spread"),
}
_JOINTS = {1: (3, 4), 2: (3, 4, 5), 3: (4, 5, 6)}


def design(level: int, luck: Luck) -> Problem:
    return first_sound(luck, _attempt, [level], _FORMS[level], _LOADS[level])


def _attempt(luck: Luck, level: int, form: str, loads: str) -> Problem | None:
    beam = forms.beam(luck, form, loads, _JOINTS[level])
    if beam is None or not beam.bears_down():
        return None
    wanted = (_one_cut, _overhang, _in_full)[level - 1](beam, luck)
    return beam.problem(wanted) if wanted and beam.is_worth(wanted) else None


def _one_cut(beam: Sketch, luck: Luck) -> list[Ask]:
    joint = luck.pick(forms.inner(beam))
    shear = asks.inside("shear", luck.pick([m for m in beam.members if joint in m]), joint)
    cut = luck.pick(([shear, asks.SHEAR_DIAGRAM], [asks.moment(beam, joint), asks.MOMENT_DIAGRAM]))
    return [*(asks.reactions(beam)[:1] if len(beam.supports) > 1 else []), *cut]


def _overhang(beam: Sketch, luck: Luck) -> list[Ask]:
    if not asks.sags_most_between_joints(beam):
        return []
    support = luck.pick([joint for joint in beam.supports if joint in forms.inner(beam)])
    (span,) = forms.spans(beam)
    shear = asks.inside("shear", next(member for member in span if support in member), support)
    moments = [asks.moment(beam, support), asks.SAGGING, asks.MOMENT_DIAGRAM]
    return [*asks.reactions(beam), shear, asks.SHEAR_DIAGRAM, *moments]


def _in_full(beam: Sketch, luck: Luck) -> list[Ask]:
    if not asks.sags_most_between_joints(beam):
        return []
    couples = [load.along for load in beam.loads if load.way.endswith("clockwise")]
    if couples and couples[0] in forms.inner(beam):
        last = [asks.inside("moment", m, couples[0]) for m in beam.members if couples[0] in m]
    elif asks.has_contraflexure(beam) and asks.moves_with_the_loads(beam, "moment"):
        last = [asks.CONTRAFLEXURE]
    elif within := [joint for joint in forms.unheld(beam) if joint in forms.inner(beam)]:
        last = [asks.moment(beam, luck.pick(within))]
    else:
        return []
    peaks = [*[asks.SAGGING_PLACE] * asks.moves_with_the_loads(beam, "shear"), asks.SAGGING]
    if "fixed" not in beam.supports.values():  # or it would repeat the fixing moment
        peaks.append(asks.HOGGING)
    return [*asks.reactions(beam), asks.SHEAR_DIAGRAM, *peaks, *last, asks.MOMENT_DIAGRAM]
