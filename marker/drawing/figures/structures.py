"""A truss, beam or frame with its loads and dimensions."""

from collections.abc import Callable, Collection, Iterable, Mapping
from itertools import pairwise

from marker.drawing.figures import skeleton
from marker.drawing.figures.loads import Shown, draw_loads, draw_reaction, load_points
from marker.drawing.figures.skeleton import position
from marker.drawing.primitives.figure import Figure
from marker.drawing.primitives.ink import dot, pair
from marker.drawing.primitives.sketch import Sketch
from marker.drawing.primitives.units import Units
from marker.errors import InputError
from marker.solver.structure import Bar, Structure, name_of
from marker.wording import listed

Between = str | tuple[float, float]  # two joints, as "A-B", or two coordinates


def structure(
    model: Structure,
    units: Units,
    *,
    dimensions: bool = True,
    widths: Mapping[Between, str] | None = None,
    heights: Mapping[Between, str] | None = None,
    names: bool | Collection[str] = True,
    member_labels: Mapping[str, str] | None = None,
    supports: bool = True,
    reactions: Mapping[str, Shown] | None = None,
    annotate: Callable[[Sketch], str] | None = None,
    height: float | None = None,
) -> Figure:
    """The structure as an exam paper shows it.

    `widths` and `heights` relabel automatic dimensions, or add others outside them. A reaction is
    a value or a name for the vertical force (or that of a roller), a tuple of these for x, y and
    moment, or a solver's `Reaction`. `annotate` may draw more, and returns that in words.
    `height` is the most that the members may take, in points.
    """
    sketch = skeleton.blank_sketch() if height is None else Sketch(290, height)
    skeleton.draw_members(sketch, model)
    if supports:
        skeleton.draw_supports(sketch, model)
    named = (model.joints if names else ()) if isinstance(names, bool) else names
    skeleton.draw_names(sketch, model, named)
    for joint in named:
        if skeleton.is_unmarked(model, joint):
            sketch.dot(model.joints[joint])
    actions = draw_loads(sketch, model, units)
    for joint, shown in (reactions or {}).items():
        actions += draw_reaction(sketch, model, joint, shown, units)
    words = [_describe_members(model), skeleton.describe_supports(model) if supports else ""]
    for path, label in (member_labels or {}).items():
        model.walk(path.split("-"))
        sketch.line(*(model.joints[joint] for joint in path.split("-")), style="none", label=label)
        words.append(f"{path} is marked {label}.")
    words += [
        draw_dimensions(sketch, model, units, widths or {}, heights or {}, dimensions),
        f"Acting on it: {'; '.join(actions)}." if actions else "",
        annotate(sketch) if annotate else "",
    ]
    return sketch.figure(" ".join(words))


def draw_dimensions(
    sketch: Sketch,
    model: Structure,
    units: Units,
    widths: Mapping[Between, str],
    heights: Mapping[Between, str],
    automatic: bool,
    unmeasured: Collection[str] = (),
) -> str:
    stray = [position(model, joint) for joint in unmeasured]
    across = _dimension(sketch, model, units, 1 + 0j, widths, automatic, stray)
    return f"{across} {_dimension(sketch, model, units, 1j, heights, automatic, stray)}"


def _describe_members(model: Structure) -> str:
    if path := skeleton.level_path(model):
        return f"A horizontal beam through {listed(path)}, from left to right."
    kind, parts = skeleton.kind_of(model), []
    for member in model.members:
        run = position(model, member.end) - position(model, member.start)
        pinned = ", pin-ended" if isinstance(member, Bar) and kind == "frame" else ""
        parts.append(f"{name_of(member)} ({skeleton.heading(run, 1e-9 * abs(run))}{pinned})")
    return f"A {kind}. Its members run {listed(parts)}."


def _dimension(
    sketch: Sketch,
    model: Structure,
    units: Units,
    axis: complex,
    given: Mapping[Between, str],
    automatic: bool,
    stray: Collection[complex],
) -> str:
    """Dimension one direction, and say so. Widths go below and heights to the right."""
    box = skeleton.span(model)
    side = -1j if axis == 1 else 1 + 0j
    near = 1e-7 * max(box.width, box.height)
    points = [position(model, joint) for joint in model.joints]
    points += [point for point, way in load_points(model) if abs(dot(way, axis)) > 0.7]
    points = [point for point in points if all(abs(point - each) > near for each in stray)]
    stations = _stations(points, axis, side, near) if automatic else []
    gaps = list(pairwise(stations))
    labels = [units.label(round(dot(b - a, axis), 12), "length") for a, b in gaps]
    extra = []
    for between, label in given.items():
        a, b = _ends(model, between, axis, box.centre)
        if dot(b - a, axis) <= near:
            raise InputError(f"The dimension {between} has no length in that direction.")
        matches = (abs(dot(p - a, axis)) + abs(dot(q - b, axis)) <= near for p, q in gaps)
        index = next((i for i, is_match in enumerate(matches) if is_match), None)
        if index is None:
            extra.append(((a, b), label))
        else:
            labels[index] = label
    if gaps:
        sketch.dimension(*map(pair, stations), label=labels, side=pair(side))
    for ends, label in extra:
        sketch.dimension(*map(pair, ends), label=label, side=pair(side))

    unnamed: dict[complex, int] = {}

    def name(station: complex) -> str:
        level = (j for j in model.joints if abs(dot(position(model, j) - station, axis)) <= near)
        return "/".join(level) or f"point {unnamed.setdefault(station, len(unnamed) + 1)}"

    spans = [*zip(gaps, labels, strict=True), *extra]
    parts = [f"{name(a)} to {name(b)}, {label}" for (a, b), label in spans if label]
    heading = "Horizontal distances from the left" if axis == 1 else "Heights from the bottom"
    return f"{heading}: {'; '.join(parts)}." if parts else ""


def _stations(
    points: Iterable[complex], axis: complex, side: complex, near: float
) -> list[complex]:
    """One point for each distinct distance along the axis: the nearest to the dimension line."""
    stations: list[complex] = []
    for point in sorted(points, key=lambda point: dot(point, axis)):
        if not stations or dot(point - stations[-1], axis) > near:
            stations.append(point)
        elif dot(point - stations[-1], side) > 0:
            stations[-1] = point
    return stations


def _ends(model: Structure, between: Between, axis: complex, centre: complex) -> list[complex]:
    if not isinstance(between, str):
        ends = [centre + axis * (distance - dot(centre, axis)) for distance in between]
    else:
        ends = [position(model, joint) for joint in between.split("-")]
    if len(ends) != 2:
        raise InputError(f'Name a dimension by its two ends, as "A-B" or (0, 2.5), not {between}.')
    return sorted(ends, key=lambda end: dot(end, axis))
