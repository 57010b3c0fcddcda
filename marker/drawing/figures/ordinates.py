"""Curves plotted square to the members of a structure, and the same in words."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from marker.drawing.figures import skeleton
from marker.drawing.figures.skeleton import compass, position
from marker.drawing.primitives.ink import Point, dot, pair, unit
from marker.drawing.primitives.page import Page, PageLayer
from marker.drawing.primitives.sketch import Sketch
from marker.drawing.primitives.units import RESULT_FIGURES, Quantity, Units
from marker.errors import InputError
from marker.solver.piecewise import Piecewise
from marker.solver.structure import Structure

Labels = Mapping[str | float, str]  # by joint, or by distance along the structure

_NOISE = 1e-7
_SIZES = ((0.12, "very small"), (0.35, "small"), (0.65, "medium"), (0.995, "large"), (2, "largest"))
_SHARES = ("just past {}", "a quarter of the way from {} to {}", "half way from {} to {}",
           "three quarters of the way from {} to {}", "just short of {1}")  # fmt: skip
_SIDES = {"upwards": "above", "downwards": "below", "to the left": "left of",
          "to the right": "right of"}  # fmt: skip


@dataclass(frozen=True)
class MemberRun:
    """A curve along a straight path of joints, against distance along the whole structure."""

    path: tuple[str, ...]
    curve: Piecewise


@dataclass(frozen=True)
class Ordinates:
    """Curves on a structure. `positive` is 1j to plot them to the left of each run, or -1j."""

    model: Structure
    runs: Sequence[MemberRun]
    positive: complex
    units: Units
    quantity: Quantity
    values: bool
    labels: Labels
    signed: bool = True

    def draw(self, sketch: Sketch) -> None:
        for key in self.labels:
            if isinstance(key, str):
                self.model.require_joint(key)
        box, (least, greatest) = skeleton.span(self.model), self._range()
        if skeleton.level_path(self.model):
            scale = (0.3 if self.values else 0.4) * box.width / (greatest - least or 1)
        else:
            short, long = sorted((box.width, box.height))
            scale = min(0.24 * long, max(0.5 * short, 0.12 * long)) / (max(greatest, -least) or 1)
        for run in self.runs:
            ends = (run.curve.breaks[0], 0.0), (run.curve.breaks[-1], 0.0)
            points = [ends[0], *run.curve.points(32), ends[1]]
            outline = self._points(run, [(x, value * scale) for x, value in points])
            sketch.region(*outline, fill="grey", style="none")
            sketch.line(*outline, style="outline")
        skeleton.draw_members(sketch, self.model)
        for joint in self.model.joints:
            if not skeleton.is_pinned(self.model, joint):
                sketch.dot(pair(position(self.model, joint)))
        skeleton.draw_names(sketch, self.model, self.model.joints)
        self._mark_values(sketch, scale)

    def describe(self) -> str:
        least, greatest = self._range()
        peak = max(greatest, -least)
        if not peak:
            return "It is zero throughout."
        return " ".join(self._describe_run(run, peak) for run in self.runs)

    def _range(self) -> tuple[float, float]:
        values = [0.0, *(point.value for run in self.runs for point in run.curve.salient())]
        return min(values), max(values)

    def _along(self, run: MemberRun) -> complex:
        return unit(position(self.model, run.path[-1]) - position(self.model, run.path[0]))

    def _point(self, run: MemberRun, x: float, offset: float) -> Point:
        return self._points(run, [(x, offset)])[0]

    def _points(self, run: MemberRun, places: Sequence[Point]) -> list[Point]:
        """Each place is a distance along the structure, and an offset from it."""
        origin, along, start = (
            position(self.model, run.path[0]),
            self._along(run),
            run.curve.breaks[0],
        )
        return [pair(origin + along * (x - start + self.positive * up)) for x, up in places]

    def _stations(self, run: MemberRun) -> list[tuple[str, float]]:
        start = position(self.model, run.path[0])
        return [(j, run.curve.breaks[0] + abs(position(self.model, j) - start)) for j in run.path]

    def _joint_at(self, run: MemberRun, x: float) -> str | None:
        near = _NOISE * (run.curve.breaks[-1] - run.curve.breaks[0])
        return next((joint for joint, at in self._stations(run) if abs(at - x) <= near), None)

    def _own_label(self, run: MemberRun, x: float) -> str | None:
        near = 1e-3 * (run.curve.breaks[-1] - run.curve.breaks[0])
        for key, label in self.labels.items():
            if key == self._joint_at(run, x) if isinstance(key, str) else abs(key - x) <= near:
                return label
        return None

    def _text(self, run: MemberRun, x: float, value: float) -> str:
        own = self._own_label(run, x)
        if own is not None or not self.values:
            return own or ""
        return self.units.number(value if self.signed else abs(value), self.quantity)

    def _salient(self, run: MemberRun, peak: float) -> Iterator[tuple[float, float, str]]:
        """Where to write each value, the value, and its text. A level stretch is marked once."""
        points = [tuple(point) for point in run.curve.salient()]
        asked = [key for key in self.labels if not isinstance(key, str)]
        for x in asked:
            inside = run.curve.breaks[0] < x < run.curve.breaks[-1]
            if inside and all(self._own_label(run, at) != self.labels[x] for at, _ in points):
                points.append((x, run.curve.right(x)))
        groups: list[list[tuple[float, ...]]] = []
        for point in sorted(points, key=lambda point: point[0]):
            if groups and abs(groups[-1][0][1] - point[1]) <= _NOISE * peak:
                groups[-1].append(point)
            else:
                groups.append([point])
        for group in groups:
            (first, value), (last, _) = group[0], group[-1]
            if abs(value) > _NOISE * peak:
                x = next((x for x, _ in group if self._own_label(run, x) is not None), first)
                yield (first + last) / 2, value, self._text(run, x, value)

    def _mark_values(self, sketch: Sketch, scale: float) -> None:
        if not (self.values or self.labels):
            return
        least, greatest = self._range()
        marked = set()
        for run in self.runs:
            corners = [point.x for point in run.curve.salient()][1:-1]
            for x, value, text in self._salient(run, max(greatest, -least)):
                place = self._joint_at(run, x) or self._point(run, x, 0)
                if not text or (place, text) in marked:
                    continue
                marked.add((place, text))
                tip = self._point(run, x, value * scale)
                if corners.count(x) == 1 or (x in self.labels and x not in corners):
                    sketch.line(self._point(run, x, 0), tip, style="faint")
                sketch.draw(PageLayer.VALUES, _value_label(text, tip, self._side(run, value)))

    def _side(self, run: MemberRun, value: float) -> complex:
        return self._along(run) * self.positive * (1 if value > 0 else -1)

    def _place(self, run: MemberRun, x: float) -> str:
        if joint := self._joint_at(run, x):
            return joint
        (one, start), (other, end) = next(p for p in pairwise(self._stations(run)) if x < p[1][1])
        if self.values:
            return f"{self.units.label(x - start, 'length', RESULT_FIGURES)} past {one}"
        return _SHARES[round(4 * (x - start) / (end - start))].format(one, other)

    def _size(self, run: MemberRun, x: float, value: float, peak: float) -> str:
        if abs(value) <= _NOISE * peak:
            return "zero"
        size = next(word for limit, word in _SIZES if abs(value) / peak <= limit)
        side = _SIDES[compass(self._side(run, value))]
        return f"{self._text(run, x, value) or size} {side} the member"

    def _describe_run(self, run: MemberRun, peak: float) -> str:
        curve = run.curve
        stops = sorted({*curve.breaks, *(point.x for point in curve.turning_points())})
        start = self._size(run, stops[0], curve.right(stops[0]), peak)
        words = [f"At {run.path[0]}, {start}"]
        for a, b in pairwise(stops):
            first, last = curve.right(a), curve.left(b)
            if abs(first - curve.left(a)) > _NOISE * peak:
                words.append(f"a step to {self._size(run, a, first, peak)}")
            bulge = curve.right((a + b) / 2) - (first + last) / 2
            if abs(bulge) > _NOISE * peak:
                shape = f"a curve bulging {compass(self._side(run, bulge))} to"
            elif abs(last - first) > _NOISE * peak:
                shape = f"a straight line sloping {compass(self._side(run, last - first))} to"
            else:
                if words[-1].startswith("constant"):
                    words.pop()
                words.append(f"constant as far as {self._place(run, b)}")
                continue
            words.append(f"{shape} {self._size(run, b, last, peak)}, at {self._place(run, b)}")
        return "; ".join(words) + "."


def runs_along(model: Structure, path: Sequence[str], curve: Piecewise) -> list[MemberRun]:
    """A curve along a path, cut at each corner. No path means the members in order."""
    if not path:
        members = [member for member, _ in model.walk()]
        path = [members[0].start, *(member.end for member in members)]
    length, covered = model.length(*path), curve.breaks[-1] - curve.breaks[0]
    if abs(covered - length) > _NOISE * length:
        raise InputError(
            f"The curve is {covered:g} long, but {'-'.join(path)} is {length:g} long. "
            "Give a curve for the whole of that path."
        )
    straights = [list(path[:2])]
    for a, b, c in zip(path, path[1:], path[2:], strict=False):
        before, after = (unit(position(model, q) - position(model, p)) for p, q in ((a, b), (b, c)))
        if dot(before, after) > 1 - 1e-12:
            straights[-1].append(c)
        else:
            straights.append([b, c])
    runs, start = [], curve.breaks[0]
    for joints in straights:
        end = min(start + model.length(*joints), curve.breaks[-1])
        runs.append(MemberRun(tuple(joints), curve.between(start, end)))
        start = end
    return runs


def _value_label(text: str, at: Point, side: complex) -> Callable[[Page], None]:
    # A value that drifts would be read as its neighbour's, or as having the other sign.
    return lambda page: page.label(text, [(page.at(at), side)], reach=4)
