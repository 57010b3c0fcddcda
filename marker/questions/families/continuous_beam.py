"""Indeterminate beams: a propped cantilever with one load; then one with two, or two spans by
moment distribution; then three spans, an overhang or two built-in ends by moment distribution.
"""

from dataclasses import replace
from typing import Any

from marker.questions.families import asks
from marker.questions.families import beam_forms as forms
from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, Range, write
from marker.questions.families.sketches import Action, Ask, Sketch, first_sound

__all__ = ["design", "write"]

_ONE_SPAN = ("fixed span roller", "fixed span roller overhang free")
_TWO_SPANS = ("pin span roller span roller", "fixed span roller span roller")
_IN_FULL = (
    "pin span roller span roller span roller",
    "fixed span roller span roller span roller",
    "fixed span roller span roller overhang free",
    "fixed span roller span fixed",
)
# A propped cantilever's load: which, and from where to where in equal lengths, of how many.
_PROPPED = (
    *(("P", at, at, parts) for at, parts in ((1, 2), (1, 3), (2, 3), (1, 4), (3, 4))),
    *(("P", at, at, 5) for at in (1, 2, 3, 4)),
    *(
        ("w", 0, end, parts)
        for end, parts in ((1, 1), (1, 1), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5))
    ),
    ("M0", 1, 1, 1),
)
_PARTS = {
    1: Range("m", 4, 8, 0.5),
    2: Range("m", 2, 4, 0.25),
    3: Range("m", 1.4, 3, 0.2),
    4: Range("m", 1, 2.4, 0.2),
    5: Range("m", 0.8, 2, 0.2),
}


def design(level: int, luck: Luck) -> Problem:
    if level == 1:
        return _propped(luck)
    if level == 3:
        return first_sound(luck, _in_full, _IN_FULL, ("point point spread", "point spread spread"))
    loads = ("point spread", "point spread", "point point")
    if luck.one_in(2):
        return first_sound(luck, _two_spans, _TWO_SPANS, loads)
    return first_sound(luck, _by_compatibility, _ONE_SPAN, loads)


def _propped(luck: Luck) -> Problem:
    """It has one load, so its length varies from student to student too."""
    size, start, end, parts = luck.pick(_PROPPED)
    is_mirrored = luck.one_in(2)
    if is_mirrored:
        start, end = parts - end, parts - start
    names = dict(zip(sorted({0, start, end, parts}), "ABC", strict=False))
    wall, prop = (names[parts], "A") if is_mirrored else ("A", names[parts])
    way = luck.pick(("clockwise", "anticlockwise")) if size == "M0" else "down"
    is_whole = size == "w" and parts == 1
    load = Action(
        size,
        way,
        "".join(name for x, name in names.items() if start <= x <= end),
        luck.pick(((1, 1), (1, 1), (0, 1), (1, 0))) if is_whole else (1, 1),
    )
    holds = {wall: "fixed", prop: "pin" if size == "M0" else "roller"}
    beam = Sketch({name: (x, 0) for x, name in names.items()}, dict(sorted(holds.items())), [load])
    return beam.problem(
        [asks.vertical(prop), asks.moment(beam, wall)],
        given={"a": _PARTS[parts]},
        beam={name: {0: "0 m", 1: "a"}.get(x, f"{x}*a") for x, name in names.items()},
    )


def _is_sound(beam: Sketch) -> bool:
    """Every span is loaded, none is twice another, and the beam stays on its supports."""
    spans = [(span[0][0], span[-1][1]) for span in forms.spans(beam)]
    lengths = [beam.joints[end][0] - beam.joints[start][0] for start, end in spans]
    return (
        all(any(x.along[0] < b and x.along[-1] > a for x in beam.loads) for a, b in spans)
        and max(lengths) < 2 * min(lengths)
        and beam.bears_down()
    )


def _restrained(beam: Sketch) -> list[str]:
    """The supports whose moment statics cannot give."""
    between = list(beam.supports)[1:-1]
    return [j for j, hold in beam.supports.items() if hold == "fixed" or j in between]


def _by_compatibility(luck: Luck, form: str, loads: str) -> Problem | None:
    beam = forms.beam(luck, form, loads, (3, 4))
    if beam is None or not _is_sound(beam):
        return None
    (wall,) = _restrained(beam)
    (prop,) = (joint for joint in beam.supports if joint != wall)
    wanted = [asks.vertical(prop), asks.vertical(wall), asks.moment(beam, wall)]
    return beam.problem([*wanted, asks.MOMENT_DIAGRAM]) if beam.is_worth(wanted) else None


def _suits_a_data_book(beam: Sketch) -> bool:
    """It gives fixed-end moments only for a uniform load that covers a whole span."""
    ends = {x.along[n] for x in beam.loads if len(x.along) > 1 for n in (0, -1)}
    return ends & set(forms.inner(beam)) <= set(beam.supports)


def _distributed(beam: Sketch, reaction: str, last: list[Ask], **stiffness: Any) -> Problem | None:
    moments = [asks.moment(beam, joint) for joint in _restrained(beam)]
    wanted = [*moments, asks.vertical(reaction), *last]
    if not (_is_sound(beam) and beam.is_worth(wanted)):
        return None
    return beam.problem(wanted, {moments[0].id: "moment distribution"}, None, **stiffness)


def _two_spans(luck: Luck, form: str, loads: str) -> Problem | None:
    beam = forms.beam(luck, form, loads, (3, 4, 5))
    if beam is None or not _suits_a_data_book(beam):
        return None
    return _distributed(beam, luck.pick(list(beam.supports)), [asks.MOMENT_DIAGRAM])


def _in_full(luck: Luck, form: str, loads: str) -> Problem | None:
    beam = forms.beam(luck, form, loads, (4, 5, 6))
    if beam is None or not _suits_a_data_book(beam):
        return None
    stiffness = {}
    if luck.one_in(2):
        xs = {joint: x for joint, (x, _) in beam.joints.items()}
        longest = max(forms.spans(beam), key=lambda span: xs[span[-1][1]] - xs[span[0][0]])
        ratio = luck.pick((1.5, 2))
        beam = replace(beam, stiffer=dict.fromkeys(longest, ratio))
        own = {longest[0][0] + longest[-1][1]: f"{30_000 * ratio:g} kN*m^2"}
        stiffness = {"EI": own | {"others": "30000 kN*m^2"}}
    reaction = luck.pick(list(beam.supports)[1:-1])
    return _distributed(beam, reaction, [asks.SAGGING, asks.MOMENT_DIAGRAM], **stiffness)
