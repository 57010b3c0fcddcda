"""Determinate frames: a cranked cantilever; then a frame on a pin and a roller; then a
three-pinned portal, flat or pitched.
"""

from collections.abc import Mapping, Sequence
from string import ascii_uppercase
from typing import NamedTuple

from marker.questions.families import asks
from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, write
from marker.questions.families.sketches import Action, Sketch, first_sound

__all__ = ["design", "write"]

Point = tuple[float, float]
_HEIGHTS = (3, 3.5, 4, 4.5, 5, 6)
_PITCHES = ((4, 3), (6, 2.5), (4, 1), (4, 2), (5, 2), (6, 1.5), (6, 2), (6, 3))  # run and rise


class _Load(NamedTuple):
    """At one point, or spread from it to a second."""

    size: str
    way: str
    at: Sequence[Point]


def design(level: int, luck: Luck) -> Problem:
    if level == 1:
        return first_sound(luck, _cranked_cantilever)
    if level == 2:
        return first_sound(luck, _on_a_roller, ("knee", "portal", "portal", "stair"))
    return first_sound(luck, _three_pinned, (False, True))


def _frame(
    luck: Luck,
    corners: Sequence[Point],
    holds: Mapping[Point, str],
    loads: Sequence[_Load],
) -> tuple[Sketch, dict[Point, str]]:
    """The frame through these corners, or its mirror image, and the letter of each point."""
    points, wanted = [corners[0]], {*holds, *(point for load in loads for point in load.at)}
    for end in corners[1:]:
        start = complex(*points[-1])
        shares = {p: (complex(*p) - start) / (complex(*end) - start) for p in wanted}
        between = [p for p, z in shares.items() if abs(z.imag) < 1e-9 and 1e-9 < z.real < 0.999]
        points += [*sorted(between, key=lambda p: shares[p].real), end]
    is_mirrored, width = luck.one_in(2), max(x for x, _ in points)
    if is_mirrored and len(holds) > 1:  # a cantilever is lettered from its foot
        points.reverse()
    names = dict(zip(points, ascii_uppercase, strict=False))
    ways = {"left": "right", "right": "left"} if is_mirrored else {}
    actions = []
    for size, way, at in loads:
        ends = [names[point] for point in at]
        along = "".join(name for name in names.values() if min(ends) <= name <= max(ends))
        slopes = at[0][0] != at[-1][0] and at[0][1] != at[-1][1]
        actions.append(Action(size, ways.get(way, way), along, on_plan=slopes))
    sketch = Sketch(
        {name: (width - x if is_mirrored else x, y) for (x, y), name in names.items()},
        {names[p]: holds[p] for p in points if holds.get(p, "hinge") != "hinge"},
        actions,
        "".join(names[p] for p, hold in holds.items() if hold == "hinge"),
    )
    return sketch, names


def _member(frame: Sketch, joint: str, towards: str) -> str:
    """The member that leaves a joint on the way to another."""
    return next(m for m in frame.members if m[towards < joint] == joint)


def _wind(luck: Luck, foot: Point, knee: Point) -> _Load:
    spread, at_knee = _Load("q", "right", (foot, knee)), _Load("Q", "right", (knee,))
    return luck.pick((spread, at_knee, _Load("Q", "right", ((foot[0], knee[1] - 1.5),))))


def _cranked_cantilever(luck: Luck) -> Problem | None:
    height, reach = luck.pick((2.5, 3, 3.5, 4)), luck.pick((1.5, 2, 2.5, 3))
    foot, knee, tip = (0, 0), (0, height), (reach, height)
    weight = luck.pick((_Load("P", "down", (tip,)), _Load("w", "down", (knee, tip))))
    if luck.one_in(3):
        hook = (reach, height + luck.pick((-1.5, -1, 1)))
        corners, push = [foot, knee, tip, hook], _Load("Q", luck.pick(("left", "right")), (hook,))
    else:
        corners, push = [foot, knee, tip], _wind(luck, foot, knee)
    frame, names = _frame(luck, corners, {foot: "fixed"}, [weight, push])
    wanted = [asks.moment(frame, names[knee]), asks.fixing("A")]
    return frame.problem([*wanted, asks.MOMENT_DIAGRAM]) if frame.is_worth(wanted) else None


def _on_a_roller(luck: Luck, form: str) -> Problem | None:
    height, span = luck.pick(_HEIGHTS), luck.pick((4, 5, 6, 7, 8))
    foot, knee, far = (0.0, 0.0), (0.0, height), (span, height)
    corners: list[Point] = [foot, knee, far]
    if form == "portal":
        corners.append((span, luck.pick((0, 0, 1, 1.5))))
    elif form == "stair":
        run, height = luck.pick(((4, 3), (3, 4), (2, 1.5), (3, 2), (4, 2)))
        knee, far = (run, height), (run + span, height)
        corners = [foot, knee, far]
    under = (knee[0] + luck.pick(range(2, span - 1)), height)
    point, spread = _Load("P", "down", (under,)), _Load("w", "down", (knee, far))
    loads = [*luck.pick(([point], [spread], [point, spread]))]
    on_the_slope = _Load("q", "down", (foot, knee)), _Load("Q", "left", (far,))
    loads.append(luck.pick(on_the_slope) if form == "stair" else _wind(luck, foot, knee))
    frame, names = _frame(luck, corners, {foot: "pin", corners[-1]: "roller"}, loads)
    pin, corner, roller = names[foot], names[knee], names[corners[-1]]
    wanted = [asks.vertical(roller), asks.vertical(pin), asks.moment(frame, corner)]
    if point in loads:
        wanted.append(asks.moment(frame, names[under]))
    if form == "stair":
        wanted.append(asks.inside("axial", _member(frame, corner, pin), corner))
    if not (frame.bears_down() and frame.is_worth(wanted)):
        return None
    return frame.problem([*wanted, asks.MOMENT_DIAGRAM])


def _three_pinned(luck: Luck, is_pitched: bool) -> Problem | None:
    height, step = luck.pick(_HEIGHTS), luck.pick((0, 0, 1, 1.5))
    if is_pitched:
        run, rise = luck.pick(_PITCHES)
        span = 2 * run
    else:
        span = luck.pick((6, 7, 8, 9, 10, 12))
        run, rise = luck.pick(range(2, span - 1)), 0
    foot, knee, crown = (0, 0), (0, height), (run, height + rise)
    eaves, other = (span, height), (span, step)
    windward, leeward = _Load("w", "down", (knee, crown)), _Load("w", "down", (crown, eaves))
    loads = [luck.pick((windward, leeward)), _wind(luck, foot, knee)]
    if not is_pitched and luck.one_in(2):
        loads[0] = _Load("w", "down", (knee, eaves))
    elif is_pitched:
        loads.append(_Load("P", "down", (crown,)))
    else:
        start, end = (run, span) if loads[0] == windward else (0, run)
        if end - start < 4:
            return None
        loads.append(_Load("P", "down", ((luck.pick(range(start + 2, end - 1)), height),)))
    holds: dict[Point, str] = {foot: "pin", crown: "hinge", other: "pin"}
    frame, names = _frame(luck, [foot, knee, crown, eaves, other], holds, loads)
    near, far, hinge = names[foot], names[other], names[crown]
    wanted = [asks.vertical(far), asks.horizontal(far)][:: -1 if step else 1]
    wanted += [asks.vertical(near), asks.horizontal(near)]
    wanted += [asks.moment(frame, names[corner]) for corner in (eaves, knee)]
    if is_pitched:
        corner = names[luck.pick((knee, eaves))]
        wanted.append(asks.inside("axial", _member(frame, corner, hinge), corner))
    if not (frame.bears_down() and frame.is_worth(wanted)):
        return None
    return frame.problem([*wanted, asks.MOMENT_DIAGRAM])
