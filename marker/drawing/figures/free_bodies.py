"""Part of a structure, with the loads and reactions on it and the forces at each cut."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from marker.drawing.figures import skeleton
from marker.drawing.figures.loads import Shown, draw_loads, draw_reaction
from marker.drawing.figures.skeleton import position
from marker.drawing.figures.structures import Between, draw_dimensions
from marker.drawing.primitives.figure import Figure
from marker.drawing.primitives.ink import Stroke, pair, unit
from marker.drawing.primitives.page import Page, PageLayer
from marker.drawing.primitives.sketch import Sketch
from marker.drawing.primitives.symbols import arrow, curved_arrow
from marker.drawing.primitives.units import Units
from marker.errors import InputError
from marker.notation.quantities.rounding import round_to
from marker.solver.structure import (
    Bar,
    Couple,
    Distributed,
    Load,
    Member,
    PointLoad,
    SelfWeight,
    Structure,
)
from marker.wording import listed

Actions = str | tuple[str, str, str]  # a bar's tension; or a beam's tension, shear and moment
_NEAR, _HAIR = 1e-9, 1e-6  # of a length


@dataclass(frozen=True)
class _Cut:
    member: Member
    kept: str
    lost: str
    distance: float
    at: complex
    out: complex  # the way in which the cut face looks
    name: str
    is_at_joint: bool  # just beyond the one that is kept


def free_body(
    model: Structure,
    units: Units,
    joints: Collection[str] | None = None,
    *,
    reactions: Mapping[str, Shown] | None = None,
    cuts: Mapping[str, float] | None = None,
    actions: Mapping[str, Actions] | None = None,
    dimensions: bool = True,
    widths: Mapping[Between, str] | None = None,
    height: float = 120,
) -> Figure:
    """The part that holds `joints`, or the whole. Every member that leaves it is cut.

    A beam is cut just short of its far joint, unless `cuts` gives a distance from the joint that
    is kept, as {"A-B": 2.5}. `actions` label the forces at a cut, as {"B-C": "$T_1$"} or
    {"A-B": ("", "$S$", "$M_B$")}. They are drawn positive: tension, and sagging for a member that
    is listed from left to right. `reactions` and `widths` are as for `structure`.
    `height` is the most that the members may take, in points.
    """
    kept = [joint for joint in model.joints if joints is None or joint in joints]
    for joint in joints or ():
        model.require_joint(joint)
    if not kept:
        raise InputError("a free body needs at least one joint. Leave joints out for the whole.")
    made = list(_cuts(model, kept, cuts or {}))
    for name in actions or {}:  # one table may serve several free bodies, so it need not be cut
        if not any(set(name.split("-")) == {m.start, m.end} for m in model.members):
            names = listed(f"{m.start}-{m.end}" for m in model.members)
            raise InputError(f"actions names {name}, which is not a member. There are {names}.")
    body = _body(model, kept, made)
    is_joint = len(kept) == 1 and all(isinstance(cut.member, Bar) for cut in made)
    is_section = not is_joint and any(isinstance(cut.member, Bar) for cut in made)
    sketch = Sketch(60, 60) if is_joint else Sketch(_width(model, body, is_section), height)
    if is_section:  # the rest stays in faint, since moments may be taken about a joint of it
        for member in (m for m in model.members if not {m.start, m.end} <= set(kept)):
            sketch.line(model.joints[member.start], model.joints[member.end], style="dotted")
    for member in body.members:
        style = "bar" if isinstance(member, Bar) else "member"
        sketch.line(body.joints[member.start], body.joints[member.end], style=style)
    for joint in kept:
        if skeleton.is_pinned(model, joint):
            sketch.pin(model.joints[joint])
    words = [_draw_actions(sketch, cut, actions or {}, _stub(model, cut)) for cut in made]
    reached = [cut.lost for cut in made if is_section or cut.name == cut.lost]
    named = dict.fromkeys((*kept, *reached))
    skeleton.draw_names(sketch, model if is_section else body, named)
    words += draw_loads(sketch, body, units)
    for joint in (each for each in reactions or {} if each in kept):
        words += draw_reaction(sketch, body, joint, (reactions or {})[joint], units)
    measured = ""
    if dimensions and not is_joint and not is_section:
        # A cut just beyond a joint is at that joint, and has no dimension of its own.
        at_joints = [cut.name for cut in made if cut.is_at_joint]
        measured = draw_dimensions(sketch, body, units, widths or {}, {}, True, at_joints)
    what = "the whole structure" if not made else f"the part with {listed(kept)}"
    what = f"joint {kept[0]}" if is_joint else what
    return sketch.figure(
        f"A free body: {what}. Acting on it: {'; '.join(filter(None, words))}. {measured}"
    )


def _width(model: Structure, body: Structure, is_section: bool) -> float:
    share = 1 if is_section else skeleton.span(body).width / (skeleton.span(model).width or 1)
    return max(130, 290 * share)


def _either_way(table: Mapping[str, object], cut: tuple[str, str]) -> object:
    return table.get("-".join(cut), table.get("-".join(reversed(cut))))


def _cuts(
    model: Structure, kept: Collection[str], distances: Mapping[str, float]
) -> Iterator[_Cut]:
    leaving = [m for m in model.members if (m.start in kept) != (m.end in kept)]
    for name in distances:
        if not any(set(name.split("-")) == {m.start, m.end} for m in leaving):
            raise InputError(f"{name} cannot be cut: the free body must hold just one end of it.")
    shortest = min((model.length(m.start, m.end) for m in leaving), default=0)
    for number, member in enumerate(leaving, 1):
        near, far = (member.start, member.end)[:: 1 if member.start in kept else -1]
        length, asked = model.length(near, far), _either_way(distances, (near, far))
        distance = 0.3 * shortest if isinstance(member, Bar) else length
        if isinstance(asked, int | float):
            if not -_NEAR <= asked / length <= 1 + _NEAR:
                raise InputError(
                    f"{near}-{far} is {length:g} long, so it cannot be cut at {asked:g}. "
                    f"Measure the cut from {near}, in metres."
                )
            distance = length if asked > (1 - _NEAR) * length else max(asked, _HAIR * length)
        out = unit(position(model, far) - position(model, near))
        is_alone = sum(far in (m.start, m.end) for m in leaving) == 1
        name = far if distance == length and is_alone else f"cut {number}"
        at = position(model, near) + out * distance
        yield _Cut(member, near, far, distance, at, out, name, distance <= _HAIR * length)


def _body(model: Structure, kept: Collection[str], cuts: list[_Cut]) -> Structure:
    places = {joint: model.joints[joint] for joint in kept} | {c.name: pair(c.at) for c in cuts}
    whole = [m for m in model.members if m.start in kept and m.end in kept]
    stubs = [replace(cut.member, start=cut.kept, end=cut.name) for cut in cuts]
    loads = [part for load in model.loads for part in _carried(model, kept, cuts, load)]
    hinges = [joint for joint in model.hinges if joint in kept]
    supports = [support for support in model.supports if support.joint in kept]
    return Structure(places, [*whole, *stubs], supports, loads, hinges)


def _carried(
    model: Structure, kept: Collection[str], cuts: list[_Cut], load: Load
) -> Iterator[Load]:
    """What of a load acts on the free body."""
    if isinstance(load, SelfWeight):
        yield load
    if not isinstance(load, PointLoad | Couple | Distributed):
        return
    if isinstance(load.on, str):
        yield from [load] * (load.on in kept)
        return
    for path, low, high in _runs(model, kept, cuts, load.on):
        if isinstance(load, Distributed):
            start = max(low, load.start or 0)
            last = model.length(*load.on) if load.end is None else load.end
            first, end = load.start or 0, min(high, last)
            if end - start > 1e-5 * model.length(*load.on):
                a, b = load.taper
                taper = tuple(a + (b - a) * (at - first) / (last - first) for at in (start, end))
                is_cut = a != b and not math.isclose(end - start, last - first, rel_tol=1e-5)
                label = "" if is_cut and load.label else load.label
                taper = tuple(_rounded(load, each) if is_cut else each for each in taper)
                yield replace(
                    load,
                    on=path,
                    start=start - low,
                    end=end - low,
                    label=label,
                    taper=(round(taper[0], 9), round(taper[1], 9)),
                )
            continue
        # A cut falls just short of a load at the same place.
        near = _NEAR * model.length(*load.on)
        first, last = (-near if joint in kept else near for joint in (path[0], path[-1]))
        if low + first <= load.at <= high - last:
            yield replace(load, on=path, at=min(max(load.at, low), high) - low)


def _rounded(load: Distributed, share: float) -> float:
    """A load that is read off its slope is a result, and is labelled to four figures."""
    peak = math.hypot(float(load.right), float(load.down))
    return share if share in load.taper or not peak else round_to(share * peak, 4) / peak


def _runs(
    model: Structure, kept: Collection[str], cuts: list[_Cut], path: tuple[str, ...]
) -> list[tuple[tuple[str, ...], float, float]]:
    """The stretches of a path that are in the free body, with where each starts and ends."""
    runs: list[tuple[tuple[str, ...], float, float]] = []
    walked = 0.0
    for a, b in pairwise(path):
        low, walked = walked, walked + model.length(a, b)
        high = walked
        if cut := next((c for c in cuts if {c.kept, c.lost} == {a, b}), None):
            if a == cut.kept:
                b, high = cut.name, low + cut.distance
            else:
                a, low = cut.name, high - cut.distance
        elif a not in kept:
            continue
        if runs and runs[-1][0][-1] == a:
            runs[-1] = (*runs[-1][0], b), runs[-1][1], high
        else:
            runs.append(((a, b), low, high))
    return runs


def _stub(model: Structure, cut: _Cut) -> float:
    """The points of member to draw beyond a joint, so that its loads stand clear of the cut."""
    if not cut.is_at_joint or cut.kept in model.hinges:
        return 0
    is_turned = any(isinstance(load, Couple) and load.on == cut.kept for load in model.loads)
    return 30 if is_turned else 17


def _draw_actions(sketch: Sketch, cut: _Cut, given: Mapping[str, Actions], stub: float) -> str:
    member, out = cut.member, cut.out
    labels = _either_way(given, (cut.kept, cut.lost))
    if labels is None:
        labels = (
            f"$T_{{{member.start}{member.end}}}$" if isinstance(member, Bar) else ("", "$S$", "$M$")
        )
    tension, shear, moment = labels if isinstance(labels, tuple) else (labels, "", "")
    looks_on = cut.kept == member.start

    def step(page: Page) -> None:
        at, side = page.at(pair(cut.at)), out * -1j
        if stub:
            page.add(Stroke((at, at + stub * out), 1.8))
            at += stub * out
        if tension:
            gap = 0 if isinstance(member, Bar) else 33 if moment else 10
            tip = at + out * (gap + 20)
            page.add(*arrow(at + out * gap, tip))
            page.label_later(tension, [(tip, out), (tip - 6 * out, side), (tip - 6 * out, -side)])
        if not isinstance(member, Bar):
            page.add(Stroke((at + 4 * side, at - 4 * side), 0.6))
        if shear:  # clockwise about the body, on either face
            centre = at + 6 * out
            page.add(*arrow(centre - 16 * side, centre + 22 * side))
            page.label_later(shear, [(centre + 22 * side, side), (centre - 16 * side, -side)])
        if moment:
            page.add(*curved_arrow(at + 15 * out, out, looks_on))
            ways = (unit(out + turn * side) for turn in ((-0.8, 0.8) if tension else (0, -1, 1)))
            page.label_later(moment, [(at + 15 * out + 15 * way, way) for way in ways])

    sketch.draw(PageLayer.LINES, step, pair(cut.at))
    named = zip(("tension", "shear force", "bending moment"), (tension, shear, moment), strict=True)
    parts = [f"the {what} {label}" for what, label in named if label]
    return f"{listed(parts)} at the cut in {cut.kept}-{cut.lost}" if parts else ""
