"""Deflection: a standard case; then Macaulay's method; then virtual work, on a beam with overhangs,
a hinge or a change of section.
"""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from marker.questions.families import asks
from marker.questions.families import beam_forms as forms
from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, Range, write
from marker.questions.families.sketches import Action, Ask, Sketch, first_sound

__all__ = ["design", "write"]

_SPAN_OVER_DEFLECTION = 251.3  # under the greatest loads, with the least stiffness
_STEPS = (20, 50, 100, 200, 250, 500, 1000, 2000, 2500, 5000, 10_000)  # of EI, in kN m²


def design(level: int, luck: Luck) -> Problem:
    if level == 1:
        return _standard_case(luck)
    if level == 2:
        spans = (forms.SIMPLE, forms.SIMPLE, forms.CANTILEVER, forms.OVERHANG)
        loads = ("point point", "point spread", "point spread", "couple spread")
        return first_sound(luck, _by_macaulay, spans, loads)
    beams = (forms.OVERHANG, forms.TWO_OVERHANGS, forms.HINGED_CANTILEVER, forms.HINGED_CANTILEVER)
    loads = ("point cover", "point spread", "point point cover", "point couple cover")
    return first_sound(luck, _by_virtual_work, beams, loads, (False, True))


def _standard_case(luck: Luck) -> Problem:
    kinds = luck.pick(("P", "w", "Pw"))
    if luck.one_in(2):
        span = luck.pick((3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10))
        joints = {"A": (0.0, 0.0), "B": (span / 2, 0), "C": (span, 0)}
        supports, moved, turned = {"A": "pin", "C": "roller"}, "B", luck.pick("AC")
    else:
        joints = {"A": (0.0, 0.0), "B": (luck.pick((1.2, 1.5, 1.8, 2, 2.4, 2.5, 3, 3.5, 4)), 0)}
        root, moved = luck.pick((("A", "B"), ("B", "A")))
        supports, turned = {root: "fixed"}, moved
    loads = [Action(size, "down", moved if size == "P" else "".join(joints)) for size in kinds]
    return _stiff_enough(
        Sketch(joints, supports, loads), [asks.deflection(moved), asks.rotation(turned)]
    )


def _by_macaulay(luck: Luck, form: str, loads: str) -> Problem | None:
    beam = forms.beam(luck, form, loads, (3, 4))
    if beam is None or not set(forms.unheld(beam)) & set(forms.inner(beam)):
        return None
    tips = [j for j in beam.joints if j not in (*forms.inner(beam), *beam.supports)]
    end = luck.pick([j for j, hold in beam.supports.items() if hold != "fixed"] or tips)
    moved = end if form == forms.CANTILEVER else luck.pick(forms.unheld(beam))
    wanted = [*asks.reactions(beam), asks.rotation(end), asks.deflection(moved)]
    if not (beam.bears_down() and beam.is_worth(wanted)):
        return None
    return _stiff_enough(beam, wanted, "macaulay")


def _by_virtual_work(luck: Luck, form: str, loads: str, is_stepped: bool) -> Problem | None:
    is_stepped &= form == forms.OVERHANG
    beam = forms.beam(luck, form, loads, (4, 5))
    if beam is None:
        return None
    within = [j for j in forms.unheld(beam) if min(beam.supports) < j < max(beam.supports)]
    if not within:
        return None
    if is_stepped:
        beam = replace(beam, stiffer=dict.fromkeys(forms.spans(beam)[0], 2))
    tips = [j for j in beam.joints if j not in (*forms.inner(beam), *beam.supports)]
    wanted = [
        *asks.reactions(beam),
        # These can be found from either side, so only as answers do they show what is carried on.
        *(asks.moment(beam, joint) for joint in within),
        asks.deflection(luck.pick(beam.hinges or tips)),
        asks.deflection(luck.pick(within)),
    ]
    if not (beam.bears_down() and beam.is_worth(wanted)):
        return None
    return _stiff_enough(beam, wanted, "unit load")


def _stiff_enough(beam: Sketch, wanted: list[Ask], method: str = "") -> Problem:
    """The problem, with the range of stiffness that a designer would choose for this beam."""
    places = [x for x, _ in beam.joints.values()]
    held = [beam.joints[joint][0] for joint in beam.supports]
    span = max(b - a for a, b in pairwise([places[0], *held, places[-1]]))
    least = float(np.abs(beam.curves("deflection")).max()) * _SPAN_OVER_DEFLECTION / span
    step = next((step for step in _STEPS if 45 * step > least), _STEPS[-1])
    low = step * math.ceil(least / step)
    stiffness: str | dict[str, str] = "EI"
    if beam.stiffer:
        stiffness = {min(beam.supports) + max(beam.supports): "2*EI", "others": "EI"}
    methods = {
        ask.id: method for ask in wanted if method and ask.kind in ("deflection", "rotation")
    }
    given = {"EI": Range("kN*m^2", low, low + 15 * step, step)}
    return beam.problem(wanted, methods, given, EI=stiffness)
