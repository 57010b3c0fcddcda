"""A model's loads and reactions on a sketch. Each function returns what it drew, in words."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from marker.drawing.figures.skeleton import compass, components, hangs, heading, open_side, position
from marker.drawing.primitives.ink import Box, cross, dot, pair, unit
from marker.drawing.primitives.load_arrows import FORCE_LENGTH, TIER_HEIGHT
from marker.drawing.primitives.sketch import Sketch
from marker.drawing.primitives.units import DATA_FIGURES, RESULT_FIGURES, Quantity, Units, numeral
from marker.errors import InputError
from marker.solver.results import Reaction
from marker.solver.structure import (
    Couple,
    Distributed,
    Extension,
    Load,
    PointLoad,
    Roller,
    SelfWeight,
    Settlement,
    Structure,
    Temperature,
)


@dataclass(frozen=True)
class Labelled:
    """A part of a reaction that points the way of its `sign`, with words of its own."""

    sign: float
    label: str


Component = float | str | Labelled | None
Shown = Reaction | Component | tuple[Component, ...]


@dataclass(frozen=True)
class _Band:
    start: complex
    end: complex
    way: complex
    tier: int = 0

    def covers(self, point: complex) -> bool:
        return -1e-9 <= ((point - self.start) / (self.end - self.start)).real <= 1 + 1e-9

    def overlaps(self, other: "_Band") -> bool:
        a, b = ((end - self.start) / (self.end - self.start) for end in (other.start, other.end))
        shared = min(1, max(a.real, b.real)) - max(0, min(a.real, b.real))
        return abs(a.imag) + abs(b.imag) < 1e-9 < shared and dot(self.way, other.way) > 0.5


def draw_loads(sketch: Sketch, model: Structure, units: Units) -> list[str]:
    words: list[str] = []
    bands: list[_Band] = []
    for load in sorted(model.loads, key=lambda load: -_loaded_length(model, load)):
        if isinstance(load, PointLoad):
            words += _point_load(sketch, model, load, units, bands)
        elif isinstance(load, Couple):
            words += _couple(sketch, model, load, units)
        elif isinstance(load, Distributed):
            words += _distributed(sketch, model, load, units, bands)
        else:
            words.append(_imposed(sketch, model, load, units))
    return words


def load_points(model: Structure) -> list[tuple[complex, complex]]:
    """Where loads act, begin or end along members, each with the direction to dimension."""
    points = []
    for load in model.loads:
        if isinstance(load, Distributed):
            pieces = _pieces(model, load.on, load.start, load.end)
            points += [(end, unit(b - a)) for a, b in pieces for end in (a, b)]
        elif isinstance(load, PointLoad | Couple) and not isinstance(load.on, str):
            for a, b in _pieces(model, load.on, 0, load.at)[-1:]:
                points.append((b, _measured_along(load, unit(b - a))))
    return points


def _measured_along(load: PointLoad | Couple, member: complex) -> complex:
    """A vertical or horizontal force is placed by its lever arm, and all else along the member."""
    if isinstance(load, PointLoad) and bool(load.down) != bool(load.right):
        arm = 1 + 0j if load.down else 1j
        if abs(dot(arm, member)) > 1e-9:
            return arm
    return member


def draw_reaction(
    sketch: Sketch, model: Structure, joint: str, shown: Shown, units: Units
) -> list[str]:
    """Arrows for the parts of a reaction. A name stands for one in the positive direction."""
    at = pair(position(model, joint))
    figures = RESULT_FIGURES if isinstance(shown, Reaction) else DATA_FIGURES
    x, y, moment = _reaction_parts(model, joint, shown)
    words = []
    for part, axis in ((x, 1 + 0j), (y, 1j)):
        if part:
            force = _labelled(part, units, "force", figures)
            way = axis if force.sign > 0 else -axis
            sketch.force(at, pair(way), force.label, side=pair(open_side(model, joint, -axis)))
            words.append(f"a reaction {force.label} {compass(way)} at {joint}")
    if moment:
        couple = _labelled(moment, units, "moment", figures)
        sketch.moment(at, couple.label, anticlockwise=couple.sign > 0)
        words.append(f"a reaction couple {couple.label} {_sense(couple.sign > 0)} at {joint}")
    return words


def _labelled(
    part: float | str | Labelled, units: Units, quantity: Quantity, figures: int
) -> Labelled:
    if isinstance(part, Labelled):
        return part
    if isinstance(part, str):
        return Labelled(1, part)
    return Labelled(part, units.label(abs(part), quantity, figures))


def _loaded_length(model: Structure, load: Load) -> float:
    """Long loads are drawn first, so that shorter ones and point loads stand on them."""
    if not isinstance(load, Distributed):
        return 0
    return sum(abs(b - a) for a, b in _pieces(model, load.on, load.start, load.end))


def _reaction_parts(model: Structure, joint: str, shown: Shown) -> tuple[Component, ...]:
    if isinstance(shown, Reaction):
        parts = (shown.x, shown.y, shown.moment)
        return tuple(part if abs(part) > 1e-9 * max(map(abs, parts)) else None for part in parts)
    if not isinstance(shown, tuple):
        return (shown, None, None) if Roller(joint, "x") in model.supports else (None, shown, None)
    if len(shown) not in (2, 3):
        raise InputError(f"Give the reaction at {joint} as one value, (x, y) or (x, y, moment).")
    return (*shown, None)[:3]


def _sense(anticlockwise: bool) -> str:
    return "anticlockwise" if anticlockwise else "clockwise"


def _where(load: PointLoad | Couple, units: Units) -> str:
    if isinstance(load.on, str):
        return f"at {load.on}"
    return f"{units.label(load.at, 'length')} from {load.on[0]} along {'-'.join(load.on)}"


def _parts(load: PointLoad | Distributed) -> list[complex]:
    """A labelled load is one arrow; otherwise each component has its own, with its value."""
    vector = complex(float(load.right), -float(load.down))
    return [vector] if vector and load.label is not None else components(vector)


def _point_load(
    sketch: Sketch, model: Structure, load: PointLoad, units: Units, bands: list[_Band]
) -> list[str]:
    at = model.point(load.on, load.at)
    words = []
    for part in _parts(load):
        over = (b for b in bands if b.covers(complex(*at)) and dot(b.way, part) > 0)
        tier = max((band.tier for band in over), default=0)
        label = units.label(abs(part), "force") if load.label is None else load.label
        side = pair(part) if isinstance(load.on, str) and hangs(model, load.on, part) else None
        sketch.force(at, pair(part), label, side=side, length=FORCE_LENGTH + tier * TIER_HEIGHT)
        words.append(f"a force {label} {heading(part)} {_where(load, units)}")
    return words


def _couple(sketch: Sketch, model: Structure, load: Couple, units: Units) -> list[str]:
    if not load.anticlockwise:
        return []
    at, anticlockwise = model.point(load.on, load.at), load.anticlockwise > 0
    label = units.label(abs(load.anticlockwise), "moment") if load.label is None else load.label
    sketch.moment(at, label, anticlockwise=anticlockwise)
    sketch.dot(at)
    return [f"a couple {label} {_sense(anticlockwise)} {_where(load, units)}"]


def _pieces(
    model: Structure, path: Sequence[str], start: float | None, end: float | None
) -> list[tuple[complex, complex]]:
    """The straight runs of a path between two distances along it."""
    pieces: list[tuple[complex, complex]] = []
    walked = 0.0
    for a, b in pairwise(position(model, joint) for joint in path):
        length, way = abs(b - a), unit(b - a)
        low = max(0.0, (start or 0) - walked)
        high = length if end is None else min(length, end - walked)
        if high - low > 1e-9 * length:
            runs_on = pieces and abs(cross(unit(pieces[-1][1] - pieces[-1][0]), way)) < 1e-9
            pieces.append((pieces.pop()[0] if runs_on else a + way * low, a + way * high))
        walked += length
    return pieces


def _distributed(
    sketch: Sketch, model: Structure, load: Distributed, units: Units, drawn: list[_Band]
) -> list[str]:
    pieces = _pieces(model, load.on, load.start, load.end)
    others = (other for other in model.loads if isinstance(other, Distributed))
    heaviest = max((abs(part) for other in others for part in _parts(other)), default=1)
    where = f"along {'-'.join(load.on)}"
    if load.start is not None or load.end is not None:
        ends = (load.start or 0, model.length(*load.on) if load.end is None else load.end)
        first, last = (units.label(end, "length") for end in ends)
        where += f", between {first} and {last} from {load.on[0]}"
    words = []
    for part in _parts(load) if pieces else []:
        sizes = dict.fromkeys(abs(part) * each for each in load.taper)
        label = " to ".join(units.label(each, "intensity") if each else "0" for each in sizes)
        label = label if load.label is None else load.label
        runs = pieces
        if load.on_plan and not (part.real and part.imag):
            runs = [_projected(pieces, unit(part))]
            if any(abs(dot(unit(b - a), unit(part))) > 1e-9 for a, b in pieces):
                label += " on plan" if part.imag else " on elevation"
        size = 0.8 + 0.2 * abs(part) / heaviest
        for a, b in (run for run in runs if run[0] != run[1]):
            beneath = {band.tier for band in drawn if band.overlaps(_Band(a, b, unit(part)))}
            tier = min(set(range(len(beneath) + 1)) - beneath)
            drawn.append(_Band(a, b, unit(part), tier))
            sketch.distributed(
                pair(a),
                pair(b),
                pair(part),
                label,
                sizes=(size * load.taper[0], size * load.taper[1]),
                tier=tier,
            )
        words.append(
            f"a {'uniform' if len(sizes) == 1 else 'varying'} load {label} {heading(part)} {where}"
        )
    return words


def _projected(pieces: list[tuple[complex, complex]], way: complex) -> tuple[complex, complex]:
    """A line at right angles to the load, just clear of the members on the loaded side."""
    box = Box.around(end / way for piece in pieces for end in piece)
    return complex(box.left, box.bottom) * way, complex(box.left, box.top) * way


def _imposed(
    sketch: Sketch,
    model: Structure,
    load: SelfWeight | Temperature | Extension | Settlement,
    units: Units,
) -> str:
    """A load that has no arrow, as a note."""
    if isinstance(load, SelfWeight):
        note = f"self-weight {load.label or units.label(load.per_length, 'intensity')}"
        sketch.caption(f"All members: {note}")
        return f"{note} on all members"
    if isinstance(load, Settlement):
        parts = components(complex(load.right, -load.down))
        moves = [f"{_movement(abs(part), units)} {compass(part)}" for part in parts]
        if turn := load.anticlockwise:
            moves.append(f"{numeral(abs(turn), DATA_FIGURES)} rad {_sense(turn > 0)}")
        note = f"moves {', '.join(moves) or '0'}"
        if load.down > 0 and len(moves) == 1:
            note = f"settles {_movement(load.down, units)}"
        note = load.label or note
        sketch.label(pair(position(model, load.on)), note, (1, -1), leader=True)
        return f"a movement of support {load.on} ({note})"
    if isinstance(load, Temperature):
        what, sign = "a change of temperature", "+" * (load.rise > 0)
        numeric = f"{sign}{numeral(load.rise, DATA_FIGURES)} °C"
        note = load.label or (r"$\Delta T$" if units.is_symbolic else numeric)
    else:
        what = "a change of length"
        note = load.label or "+" * (load.by > 0) + _movement(load.by, units)
    for a, b in _pieces(model, load.on, None, None):
        sketch.line(pair(a), pair(b), style="none", label=note)
    return f"{what} {note} in {'-'.join(load.on)}"


def _movement(value: float, units: Units) -> str:
    return (Units(length="mm") if units.length == "m" else units).label(value, "length")
