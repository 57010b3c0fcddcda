"""The parts of a structure that every drawing of it shows: members, supports and joint names."""

from collections.abc import Iterable, Mapping
from itertools import pairwise

from marker.drawing.primitives.ink import Box, dot, pair, unit
from marker.drawing.primitives.page import OPTION_ZOOM, Page, PageLayer
from marker.drawing.primitives.sketch import Sketch
from marker.drawing.primitives.symbols import PIN_RADIUS, disc
from marker.errors import InputError
from marker.solver.structure import Bar, Beam, Fixed, Pin, Roller, Spring, Structure, Support
from marker.wording import listed

Places = Mapping[str, complex]

_DOWN, _UP, _LEFT, _RIGHT = -1j, 1j, -1 + 0j, 1 + 0j
_SIDES = [unit(side) for side in (1j, -1j, -1, 1, -1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j)]
_CLEAR = 0.62  # the sine of the steepest fall at which a member misses the ground of its support


def position(model: Structure, joint: str) -> complex:
    model.require_joint(joint)
    try:
        return complex(*map(float, model.joints[joint]))
    except TypeError:
        raise InputError(
            f"Joint {joint} is placed in symbols, so it cannot be drawn. "
            "Build the model with each symbol equal to 1, and use Units.symbolic."
        ) from None


def span(model: Structure) -> Box:
    return Box.around(position(model, joint) for joint in model.joints)


def level_path(model: Structure) -> tuple[str, ...]:
    """The joints of a straight horizontal beam from left to right; none for anything else."""
    box = span(model)
    path = tuple(sorted(model.joints, key=lambda joint: position(model, joint).real))
    spans = {frozenset((m.start, m.end)) for m in model.members if isinstance(m, Beam)}
    is_chain = spans == set(map(frozenset, pairwise(path))) and len(spans) == len(model.members)
    return path if is_chain and box.height <= 1e-9 * box.width else ()


def kind_of(model: Structure) -> str:
    if all(isinstance(member, Bar) for member in model.members):
        return "pin-jointed truss"
    return "horizontal beam" if level_path(model) else "frame"


def blank_sketch(values: bool = True) -> Sketch:
    """A sketch with room for a structure; without values, one fit to print at half size."""
    return Sketch(320, 160) if values else Sketch(340, 220, zoom=OPTION_ZOOM)


def draw_members(sketch: Sketch, model: Structure) -> None:
    for member in model.members:
        ends = (pair(position(model, joint)) for joint in (member.start, member.end))
        sketch.line(*ends, style="bar" if isinstance(member, Bar) else "member")
    for joint in model.joints:
        if is_pinned(model, joint):
            sketch.pin(pair(position(model, joint)))
        else:
            _draw_bar_ends(sketch, model, joint)


def is_pinned(model: Structure, joint: str) -> bool:
    """Whether to draw a circle, which on a continuous beam would wrongly show a hinge."""
    meeting = [m for m in model.members if joint in (m.start, m.end)]
    beams = sum(isinstance(member, Beam) for member in meeting)
    supports = [support for support in model.supports if support.joint == joint]
    if any(isinstance(s, Fixed) or (isinstance(s, Spring) and s.k_rotation) for s in supports):
        return joint in model.hinges or not beams
    rests = any(isinstance(support, Pin | Roller) for support in supports)
    return joint in model.hinges or not beams or (beams == 1 and (rests or len(meeting) > 1))


def draw_supports(sketch: Sketch, model: Structure, moved: Places | None = None) -> None:
    for support in model.supports:
        at = pair(moved[support.joint] if moved else position(model, support.joint))
        if not isinstance(support, Spring):
            sketch.support(at, type(support).__name__.lower(), pair(ground_side(model, support)))
            continue
        taken = _taken(model, support.joint)
        if support.ky is not None:
            sketch.ground_spring(at, pair(_most_open((_DOWN, _UP), taken)))
        if support.kx is not None:
            sketch.ground_spring(at, pair(_most_open((_LEFT, _RIGHT), taken)))
        if support.k_rotation is not None:
            sketch.rotational_spring(at)


def draw_names(
    sketch: Sketch, model: Structure, joints: Iterable[str], moved: Places | None = None
) -> None:
    box = span(model)
    for joint in joints:
        at = moved[joint] if moved else position(model, joint)
        taken = _taken(model, joint)
        outwards = unit(at - box.centre + 1e-6j * box.width)
        side = min(_SIDES, key=lambda s: max([dot(s, t) for t in taken]) - 0.2 * dot(s, outwards))
        sketch.label(pair(at), joint, pair(side))


def is_unmarked(model: Structure, joint: str) -> bool:
    """Whether nothing shows where a joint is, because a member runs straight through it."""
    leaving = _leaving(model, joint)
    is_bare = all(s.joint != joint for s in model.supports) and not is_pinned(model, joint)
    return is_bare and len(leaving) == 2 and dot(*leaving) < -0.999


def open_side(model: Structure, joint: str, axis: complex) -> complex:
    """The side of a joint, along an axis, with no member. If both are free, down or outwards."""
    if axis.real and position(model, joint).real > span(model).centre.real:
        axis = _RIGHT
    return _most_open((axis, -axis), _leaving(model, joint))


def hangs(model: Structure, joint: str, way: complex) -> bool:
    """Whether a load should pull on a truss's joint, since to push it would lie among the bars."""
    meeting = [m for m in model.members if joint in (m.start, m.end)]
    if any(isinstance(m, Beam) for m in meeting) or any(s.joint == joint for s in model.supports):
        return False
    leanings = [dot(unit(way), each) for each in _leaving(model, joint)]
    return min(leanings, default=0) < -0.5 and max(leanings) < 0.1


def ground_side(model: Structure, support: Support) -> complex:
    """Where the ground lies from a support."""
    leaving = _leaving(model, support.joint)
    stands_clear = all(dot(_DOWN, way) < _CLEAR for way in leaving)
    if isinstance(support, Roller):
        if support.holds == "y" and stands_clear:
            return _DOWN
        return open_side(model, support.joint, _DOWN if support.holds == "y" else _LEFT)
    sides = (_DOWN, _LEFT, _RIGHT, _UP)
    if isinstance(support, Fixed):
        return min(sides, key=lambda side: round(max(dot(side, way) for way in leaving), 6))
    return _wall_side(model, support.joint) or (
        _DOWN if stands_clear else _most_open(sides, leaving)
    )


def _wall_side(model: Structure, joint: str) -> complex | None:
    """Where two pins stand one above the other at an end of a structure, they are on a wall."""
    x = position(model, joint).real
    pins = [s for s in model.supports if isinstance(s, Pin) and position(model, s.joint).real == x]
    across = [position(model, each).real for each in model.joints]
    return {max(across): _RIGHT, min(across): _LEFT}.get(x) if len(pins) > 1 else None


def describe_supports(model: Structure) -> str:
    parts = [f"{_support_name(support)} at {support.joint}" for support in model.supports]
    parts += [f"an internal hinge at {joint}" for joint in model.hinges]
    return f"It has {listed(parts)}." if parts else ""


def compass(way: complex) -> str:
    """The nearest of four directions on the page, as in "moves to the left"."""
    if abs(way.real) > abs(way.imag):
        return "to the right" if way.real > 0 else "to the left"
    return "upwards" if way.imag > 0 else "downwards"


def components(vector: complex, negligible: float = 0) -> list[complex]:
    """The vertical and then the horizontal part of a vector, leaving out a negligible one."""
    return [part for part in (vector.imag * 1j, vector.real + 0j) if abs(part) > negligible]


def heading(vector: complex, negligible: float = 0) -> str:
    """As in "upwards and to the left"."""
    return " and ".join(map(compass, components(vector, negligible)))


def _support_name(support: Support) -> str:
    if isinstance(support, Roller):
        return "a roller support" if support.holds == "y" else "a roller against a vertical wall"
    if isinstance(support, Spring):
        kinds = {"horizontal": support.kx, "vertical": support.ky, "rotational": support.k_rotation}
        return " and ".join(f"a {k} spring" for k, v in kinds.items() if v is not None) or "a joint"
    return "a pinned support" if isinstance(support, Pin) else "a built-in support"


def _leaving(model: Structure, joint: str) -> list[complex]:
    others = (
        m.end if m.start == joint else m.start for m in model.members if joint in (m.start, m.end)
    )
    return [unit(position(model, other) - position(model, joint)) for other in others]


def _taken(model: Structure, joint: str) -> list[complex]:
    solid = (s for s in model.supports if s.joint == joint and not isinstance(s, Spring))
    return _leaving(model, joint) + [ground_side(model, support) for support in solid]


def _most_open(sides: Iterable[complex], taken: list[complex]) -> complex:
    """The first side with nothing near it, or else the least crowded."""
    return min(sides, key=lambda side: max(0.35, *(dot(side, way) for way in taken)))


def _draw_bar_ends(sketch: Sketch, model: Structure, joint: str) -> None:
    """Pins just short of a rigid joint, on the bars that meet it."""
    at = position(model, joint)
    ends = [(m.start, m.end) for m in model.members if isinstance(m, Bar)]
    ways = [unit(position(model, b if a == joint else a) - at) for a, b in ends if joint in (a, b)]

    def step(page: Page) -> None:
        page.add(*(disc(page.at(pair(at)) + way * 3.4, PIN_RADIUS, "white") for way in ways))

    sketch.draw(PageLayer.PINS, step)
