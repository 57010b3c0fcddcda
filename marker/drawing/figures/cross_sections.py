"""Solid, composite, reinforced and thin-walled cross-sections."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from marker.drawing.primitives.figure import Figure
from marker.drawing.primitives.ink import Point, Stroke, pair, unit
from marker.drawing.primitives.page import Page, PageLayer
from marker.drawing.primitives.sketch import Sketch
from marker.drawing.primitives.units import DATA_FIGURES, Units
from marker.errors import InputError
from marker.solver.catalogue import RolledSection
from marker.solver.edges import Arc, Edge, Line, bounds
from marker.solver.sections import Section, Shape, circle, rectangle
from marker.solver.thin_walled import ThinWalledSection
from marker.wording import counted, listed

MILLIMETRES = Units(length="mm")
Bounds = tuple[float, float, float, float]
_FILLS = {"concrete": "dots", "timber": "hatch", "steel": "grey"}


def section(
    model: Section | RolledSection,
    units: Units = MILLIMETRES,
    *,
    dimensions: bool = True,
    lengths: Mapping[float, str] | None = None,
    axes: bool = False,
    neutral_axis: float | None = None,
    points: Mapping[str, Point] | None = None,
) -> Figure:
    """A section, hatched by material. `lengths` gives its own label to a dimension of that size.

    `axes` pass through the centroid; `neutral_axis` is a level; `points` are marked by name.
    """
    solid = model.section if isinstance(model, RolledSection) else model
    drawing = _Drawing(solid.bounds, units, lengths or {}, dimensions)
    drawing.words.append(
        f"Cross-section of a {model.name}."
        if isinstance(model, RolledSection)
        else "Cross-section."
    )
    drawing.draw_shapes(solid.shapes)
    return drawing.finish(solid.centroid if axes else None, neutral_axis, points or {})


def reinforced_section(
    width: float,
    depth: float,
    bars: Sequence[tuple[int, float, float]],
    units: Units = MILLIMETRES,
    *,
    lengths: Mapping[float, str] | None = None,
    neutral_axis_depth: float | None = None,
) -> Figure:
    """A concrete rectangle. A layer of `bars` is a count, a diameter and a depth from the top."""
    discs = []
    for count, diameter, down in bars:
        if (
            count < 1
            or count * diameter > width
            or not diameter <= 2 * down <= 2 * depth - diameter
        ):
            raise InputError(f"{count} bars of diameter {diameter:g} at depth {down:g} do not fit.")
        reach = max(0.3 * width, (count - 1) * diameter / 2) if count > 1 else 0
        xs = (reach * (2 * i / max(count - 1, 1) - 1) for i in range(count))
        discs += [circle(diameter / 2, (x, -down)) for x in xs]
    concrete = rectangle(width, depth, (0, -depth / 2)).made_of("concrete")
    drawing = _Drawing((-width / 2, -depth, width / 2, 0), units, lengths or {}, True)
    drawing.words.append("Cross-section of a reinforced concrete beam.")
    drawing.draw_shapes([concrete, *discs])
    return drawing.finish(None, None if neutral_axis_depth is None else -neutral_axis_depth, {})


def thin_walled(
    model: ThinWalledSection,
    units: Units = MILLIMETRES,
    *,
    dimensions: bool = True,
    lengths: Mapping[float, str] | None = None,
    axes: bool = False,
    points: Mapping[str, Point] | None = None,
) -> Figure:
    """The mid-line, heavier where the wall is thicker. The options are those of `section`."""
    drawing = _Drawing(model.bounds, units, lengths or {}, dimensions)
    drawing.words.append(f"{'A closed' if model.is_closed else 'An open'} thin-walled section.")
    drawing.draw_walls(model)
    return drawing.finish(model.centroid if axes else None, None, points or {})


class _Drawing:
    """A section's sketch and its description, as they grow together."""

    def __init__(
        self, box: Bounds, units: Units, lengths: Mapping[float, str], dimensions: bool
    ) -> None:
        self.sketch = Sketch(210, 150)
        self.words: list[str] = []
        self._box, self._units, self._lengths = box, units, lengths
        self._size = max(box[2] - box[0], box[3] - box[1])
        self._near = 1e-7 * self._size
        self._has_dimensions, self._has_numbers = dimensions, False

    def draw_shapes(self, shapes: Sequence[Shape]) -> None:
        bars = [shape for shape in shapes if self._is_bar(shape.outline)]
        solids = [shape for shape in shapes if shape not in bars] or bars
        materials = list(dict.fromkeys(shape.material for shape in solids))
        spare = ["grey", "backhatch", "crosshatch", "hatch", "dots"]
        spare = [f for f in spare if f not in (_FILLS.get(m.lower()) for m in materials)]
        for shape in solids:
            index = materials.index(shape.material)
            fill = _FILLS.get(shape.material.lower()) or spare[index % len(spare)]
            holes = [_trace(hole) for hole in shape.holes]
            self.sketch.region(*_trace(shape.outline), fill=fill, holes=holes)
        for material in materials if len(materials) > 1 else []:
            shape = next(shape for shape in solids if shape.material == material)
            _, bottom, _, top = bounds(list(shape.outline))
            level = bottom + 0.6 * (top - bottom)
            self._note((_cuts([shape], level)[0][0], level), material)
        for bar in bars:
            self.sketch.region(*_trace(bar.outline), fill="black")
        if self._has_dimensions:
            self._dimension_solids(solids, bars)
        elif any(materials):
            self.words.append(f"It is made of {listed(filter(None, materials))}.")

    def draw_walls(self, model: ThinWalledSection) -> None:
        dimensions = self._has_dimensions
        thicknesses = Counter(wall.thickness for wall in model.walls)
        usual = thicknesses.most_common(1)[0][0]
        for wall in model.walls:
            edge, points = wall.edge, [*_trace([wall.edge]), wall.edge.end]
            self._heavy_line(points, max(1.1, 2.4 * wall.thickness / max(thicknesses)))
            thick = f"{self._length(wall.thickness)} thick" if dimensions else ""
            self.words.append(self._describe_wall(edge, thick))
            if dimensions and wall.thickness != usual:
                outwards = unit(complex(*edge.at(0.3)) - complex(*model.centroid))
                self.sketch.label(edge.at(0.3), thick, pair(outwards), leader=True)
            if dimensions and isinstance(edge, Arc):
                self.sketch.line(
                    edge.centre, edge.at(0.7), style="none", label=f"R {self._length(edge.radius)}"
                )
                self.sketch.arrow(edge.centre, edge.at(0.7))
        if dimensions:
            self.words.append("Points are (right, up) from the bottom left of the mid-line.")
            for axis, side in ((0, "down"), (1, "right")):
                self._chain((p for w in model.walls for p in _limits(w.edge, axis)), axis, side)
            which = "All" if len(thicknesses) == 1 else "Other"
            self.sketch.caption(f"{which} walls {self._length(usual)} thick")

    def finish(
        self, origin: Point | None, neutral_axis: float | None, points: Mapping[str, Point]
    ) -> Figure:
        left, bottom, right, top = self._box
        over = 0.1 * self._size
        if origin is not None:
            x, y = origin
            self.sketch.line((left - over, y), (right + over, y), style="centre")
            self.sketch.line((x, bottom - over), (x, top + over), style="centre")
            self.sketch.arrow((right + over, y), (right + 1.5 * over, y), "$x$")
            self.sketch.arrow((x, top + over), (x, top + 1.5 * over), "$y$")
            self.words.append("Axes x, to the right, and y, upwards, pass through the centroid.")
        if neutral_axis is not None:
            ends = (left - over, neutral_axis), (right + over / 2, neutral_axis)
            self.sketch.line(*ends, style="dashed")
            self.sketch.label(ends[0], "neutral axis", "left")
            share = (top - neutral_axis) / (top - bottom)
            self.words.append(
                f"The neutral axis is marked about {round(share, 1):.0%} of the way down."
            )
        for name, point in points.items():
            self.sketch.dot(point, name, radius=2.2)
            self.words.append(f"{name} is at {self._place(point)}.")
        if unit_name := self._units.name("length") if self._has_numbers else "":
            self.sketch.caption(f"Dimensions in {unit_name}")
            self.words.append(f"Dimensions are in {unit_name}.")
        return self.sketch.figure(" ".join(self.words))

    def _length(self, value: float) -> str:
        for length, label in self._lengths.items():
            if abs(length - value) <= self._near:
                return label
        self._has_numbers = True
        return self._units.number(value if abs(value) > self._near else 0, "length", DATA_FIGURES)

    def _place(self, point: Point) -> str:
        """Coordinates if the figure has dimensions, or else words such as "the top left"."""
        left, bottom, right, top = self._box
        if self._has_dimensions:
            return f"({self._length(point[0] - left)}, {self._length(point[1] - bottom)})"
        across, up = (
            min(max(round(2 * offset / (size or 1)), 0), 2)
            for offset, size in ((point[0] - left, right - left), (point[1] - bottom, top - bottom))
        )
        return f"the {('bottom', 'middle', 'top')[up]} {('left', 'centre', 'right')[across]}"

    def _describe_wall(self, edge: Edge, thick: str) -> str:
        place = self._place
        kind = (
            f"An arc through {place(edge.at(0.5))}" if isinstance(edge, Arc) else "A straight wall"
        )
        return f"{kind} runs from {place(edge.start)} to {place(edge.end)}{thick and ', '}{thick}."

    def _is_bar(self, loop: Sequence[Edge]) -> bool:
        return len(loop) == 1 and isinstance(loop[0], Arc) and loop[0].radius < 0.12 * self._size

    def _note(self, at: Point, text: str) -> None:
        if text:
            self.sketch.label(at, text, (-1, 0.3), leader=True)

    def _heavy_line(self, points: Sequence[Point], width: float) -> None:
        def step(page: Page) -> None:
            page.add(Stroke(tuple(map(page.at, points)), width))

        self.sketch.draw(PageLayer.LINES, step, *points)

    def _distinct(self, points: Iterable[Point], axis: int) -> list[Point]:
        kept: list[Point] = []
        for point in sorted(points, key=lambda point: point[axis]):
            if not kept or point[axis] - kept[-1][axis] > self._near:
                kept.append(point)
        return kept

    def _chain(self, points: Iterable[Point], axis: int, side: str) -> None:
        stations = self._distinct(points, axis)
        if labels := [self._length(b[axis] - a[axis]) for a, b in pairwise(stations)]:
            self.sketch.dimension(*stations, label=labels, side=side)

    def _dimension_solids(self, solids: Sequence[Shape], bars: Sequence[Shape]) -> None:
        left, bottom, right, top = self._box
        corners = [p for shape in solids for p in self._corners(shape, 1)]
        levels = [y for _, y in self._distinct(corners, 1)]
        bands = [(low, high, _cuts(solids, (low + high) / 2)) for low, high in pairwise(levels)]
        centres = [bar.outline[0].centre for bar in bars if isinstance(bar.outline[0], Arc)]
        self._chain(corners + centres, 1, "right")
        if len(self._distinct(corners + centres, 1)) > 2:
            self._chain([(right, bottom), (right, top)], 1, "right")
        edges = [edge for shape in solids for edge in shape.edges if isinstance(edge, Line)]
        is_square = all(
            min(abs(e.start[i] - e.end[i]) for i in (0, 1)) <= self._near for e in edges
        )
        is_round = any(len(shape.outline) == 1 for shape in solids)
        is_symmetric = all(
            abs(c[0][0] + c[-1][1] - left - right) <= self._near for *_, c in bands if c
        )
        if is_square and is_symmetric and not is_round:
            self._dimension_widths(bands)
            self.words.append("It is symmetric about a vertical axis. From the top down:")
            self.words += [self._describe_band(solids, *band) for band in reversed(bands)]
        else:
            self._chain((p for shape in solids for p in self._corners(shape, 0)), 0, "down")
            self.words += [self._describe_outline(shape) for shape in solids]
        self._note_bars(bars)

    def _corners(self, shape: Shape, axis: int) -> list[Point]:
        """The points to dimension. The ends of a fillet are not among them."""
        corners = []
        for loop in (shape.outline, *shape.holes):
            if loop is not shape.outline and self._is_bar(loop):
                continue
            for before, edge in pairwise((loop[-1], *loop)):
                if isinstance(edge, Line) and isinstance(before, Line):
                    corners.append(edge.start)
                elif isinstance(edge, Arc) and (edge.sweep > 0 or edge.sweep < -2):
                    corners += _limits(edge, axis)
        return corners

    def _dimension_widths(self, bands: Sequence[tuple[float, float, list[Point]]]) -> None:
        shown: list[float] = []
        for (low, high, cuts), side in ((bands[-1], "up"), (bands[0], "down")):
            width = cuts[-1][1] - cuts[0][0]
            if all(abs(width - other) > self._near for other in shown):
                self._chain(
                    [(x, high if side == "up" else low) for x in (cuts[0][0], cuts[-1][1])], 0, side
                )
                shown.append(width)
        for low, high, cuts in bands:
            for start, end in cuts:
                if all(abs(end - start - other) > self._near for other in shown):
                    word = "thick" if end - start < (high - low) / 3 else "wide"
                    self._note(
                        (start, low + 0.3 * (high - low)), f"{self._length(end - start)} {word}"
                    )
                    shown.append(end - start)

    def _describe_band(
        self, solids: Sequence[Shape], low: float, high: float, cuts: list[Point]
    ) -> str:
        if not cuts:
            return f"A gap {self._length(high - low)} deep."
        materials = {s.material: 0 for s in solids if s.material and _cuts([s], (low + high) / 2)}
        made_of = f" of {listed(materials)}" if materials else ""
        widths = listed(self._length(end - start) for start, end in cuts)
        overall = f", {self._length(cuts[-1][1] - cuts[0][0])} overall" if len(cuts) > 1 else ""
        return f"A layer{made_of} {self._length(high - low)} deep and {widths} wide{overall}."

    def _describe_outline(self, shape: Shape) -> str:
        place = self._place

        def loop(edges: Sequence[Edge]) -> str:
            if len(edges) == 1 and isinstance(arc := edges[0], Arc):
                return (
                    f"a circle of diameter {self._length(2 * arc.radius)} about {place(arc.centre)}"
                )
            return f"an outline through {listed(place(edge.start) for edge in edges)}"

        holes = "".join(f", less {loop(hole)}" for hole in shape.holes)
        material = shape.material.capitalize() or "Material"
        return f"{material} fills {loop(shape.outline)}{holes}, measured from the bottom left."

    def _note_bars(self, bars: Sequence[Shape]) -> None:
        layers: dict[tuple[float, float], list[float]] = {}
        for arc in (bar.outline[0] for bar in bars):
            if isinstance(arc, Arc):
                layers.setdefault((arc.centre[1], arc.radius), []).append(arc.centre[0])
        for (level, radius), xs in layers.items():
            note = f"{counted(len(xs), 'bar')}, {self._length(2 * radius)} dia."
            self._note((min(xs), level), note)
            self.words.append(
                f"{note}, centred {self._length(self._box[3] - level)} below the top."
            )


def _limits(edge: Edge, axis: int) -> list[Point]:
    """The points of an edge worth dimensioning along one axis: its ends and its furthest reach."""
    extremes = sorted(edge.extremes(), key=lambda point: point[axis])
    is_circle = math.dist(edge.start, edge.end) < 1e-9 * edge.length
    return [extremes[0], extremes[-1], *(() if is_circle else (edge.start, edge.end))]


def _trace(edges: Sequence[Edge]) -> list[Point]:
    """Points along edges, leaving out the very last."""
    points = []
    for edge in edges:
        steps = math.ceil(abs(edge.sweep) * 12) if isinstance(edge, Arc) else 1
        points += [edge.at(i / steps) for i in range(steps)]
    return points


def _cuts(shapes: Sequence[Shape], level: float) -> list[Point]:
    """The left and right ends of each stretch of material along a level, from the left."""
    cuts: list[Point] = []
    for shape in shapes:
        xs = sorted(edge.at(u)[0] for edge in shape.edges for u in edge.crossings(level))
        cuts += zip(xs[::2], xs[1::2], strict=False)
    return sorted(cuts)
