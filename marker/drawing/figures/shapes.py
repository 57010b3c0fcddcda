"""A structure that has moved: deflected shapes, collapse mechanisms and buckling modes."""

from collections.abc import Sequence
from itertools import groupby

from marker.drawing.figures import skeleton
from marker.drawing.figures.skeleton import compass, position
from marker.drawing.primitives.figure import Figure
from marker.drawing.primitives.ink import cross, pair, unit
from marker.drawing.primitives.sketch import Sketch
from marker.solver.results import Analysis, Buckling, Collapse, Moved, Shape
from marker.solver.structure import Bar, Structure, name_of
from marker.wording import listed


def deflected_shape(result: Analysis, *, small: bool = False) -> Figure:
    """The movements, exaggerated, over the unloaded structure. `small` suits half size."""
    sketch, words = _displaced(result.structure, result.shape, small)
    return sketch.figure(f"Deflected shape, exaggerated. {words}")


def buckled_shape(result: Buckling, *, small: bool = False) -> Figure:
    """The buckling mode, over the straight structure."""
    sketch, words = _displaced(result.structure, result.shape, small)
    return sketch.figure(f"Buckled shape. {words}")


def mechanism(result: Collapse, *, small: bool = False) -> Figure:
    """The collapse mechanism, with a black spot at each plastic hinge."""
    model = result.structure
    sketch, words = _displaced(model, result.shape, small)
    scale, places = _exaggeration(model, result.shape), []
    for hinge in result.hinges:
        member, at = hinge.member, complex(hinge.x, hinge.y)
        line = result.shape[list(model.members).index(member)]
        moved = min(line, key=lambda point: abs(complex(point.x, point.y) - at))
        sketch.dot(pair(_moved(moved, scale)), radius=2.8)
        near = 1e-6 * model.length(member.start, member.end)
        ends = [j for j in (member.start, member.end) if abs(position(model, j) - at) <= near]
        places.append(f"at {ends[0]}" if ends else f"within {name_of(member)}")
    hinges = f", with plastic hinges {listed(places)}" if places else ""
    return sketch.figure(f"Collapse mechanism{hinges}. {words}")


def _exaggeration(model: Structure, shape: Shape) -> float:
    box = skeleton.span(model)
    furthest = max(abs(complex(point.dx, point.dy)) for line in shape for point in line)
    size = min(0.1 * max(box.width, box.height), 0.3 * box.height or box.width)
    return size / furthest if furthest else 0.0


def _moved(point: Moved, scale: float) -> complex:
    return complex(point.x + scale * point.dx, point.y + scale * point.dy)


def _displaced(model: Structure, shape: Shape, small: bool) -> tuple[Sketch, str]:
    sketch, scale = skeleton.blank_sketch(values=not small), _exaggeration(model, shape)
    joints: dict[str, complex] = {}
    words = []
    for member, line in zip(model.members, shape, strict=True):
        points = [_moved(point, scale) for point in line]
        sketch.line(model.joints[member.start], model.joints[member.end], style="faint")
        sketch.line(*map(pair, points), style="bar" if isinstance(member, Bar) else "member")
        joints |= {member.start: points[0], member.end: points[-1]}
        if bulges := _bulges(line):
            words.append(f"{name_of(member)} bows {', then '.join(bulges)}.")
    size = max(abs(_moved(p, scale) - complex(p.x, p.y)) for line in shape for p in line)
    for joint, point in joints.items():
        if skeleton.is_pinned(model, joint):
            sketch.pin(pair(point))
        if way := skeleton.heading(point - position(model, joint), 0.03 * size):
            words.append(f"{joint} moves {way}.")
    skeleton.draw_supports(sketch, model, joints)
    skeleton.draw_names(sketch, model, model.joints, joints)
    return sketch, " ".join([skeleton.describe_supports(model), *words])


def _bulges(line: Sequence[Moved]) -> list[str]:
    """The direction in which each stretch of one curvature bulges, in order."""
    along = unit(complex(line[-1].x - line[0].x, line[-1].y - line[0].y))
    heights = [
        (abs(complex(p.x - line[0].x, p.y - line[0].y)), cross(along, complex(p.dx, p.dy)))
        for p in line
    ]
    noise = 1e-7 * max(abs(complex(p.dx, p.dy)) for p in line)
    ways = []
    for (x0, y0), (x1, y1), (x2, y2) in zip(heights, heights[1:], heights[2:], strict=False):
        rise = y1 - (y0 + (y2 - y0) * (x1 - x0) / (x2 - x0)) if x2 > x0 else 0
        if abs(rise) > noise:
            ways.append(compass(along * 1j * rise))
    return [way for way, _ in groupby(ways)]
