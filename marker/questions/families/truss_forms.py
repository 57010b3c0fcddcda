"""The trusses that engineers build, each on a grid of round dimensions."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from marker.questions.families.luck import Luck

Point = tuple[float, float]
Line = Sequence[Point]
_LETTERS = "ABCDEFGHJKLMNRSTU"
_PANELS = ((2, 1.5), (2, 2), (2.5, 2), (3, 2), (3, 2.25), (3, 3), (4, 3), (2.4, 1.8), (3, 2.5))


@dataclass(frozen=True)
class Truss:
    """`deck` are the joints that weight may hang from, and `exposed` one that wind may push."""

    name: str
    joints: Mapping[str, Point]
    bars: tuple[str, ...]
    supports: Mapping[str, str]
    deck: tuple[str, ...]
    exposed: str

    @property
    def size(self) -> float:
        """Its span or its height, whichever is more."""
        points = self.joints.values()
        return max(abs(p[axis] - r[axis]) for axis in (0, 1) for p in points for r in points)

    @property
    def stands_on_roller(self) -> bool:
        return "roller" in self.supports.values()


def _truss(
    name: str, lines: Iterable[Line], holds: Mapping[Point, str], deck: Line, exposed: Point
) -> Truss:
    """Bars join the neighbouring points of each line. Joints are lettered from the left."""
    ends = [pair for line in lines for pair in pairwise(line)]
    letter = dict(zip(sorted({point for pair in ends for point in pair}), _LETTERS, strict=False))
    return Truss(
        name,
        {joint: (round(x, 6), round(y, 6)) for (x, y), joint in letter.items()},
        tuple(sorted({"".join(sorted((letter[a], letter[b]))) for a, b in ends})),
        {letter[point]: hold for point, hold in holds.items()},
        tuple(letter[point] for point in deck if point not in holds),
        letter[exposed],
    )


def _simple(luck: Luck, left: Point, right: Point) -> dict[Point, str]:
    kinds = ("roller", "pin") if luck.one_in(4) else ("pin", "roller")
    return dict(zip((left, right), kinds, strict=True))


def _posted(chord: Line, other: Line, falls_inwards: bool) -> list[Line]:
    """Two chords that meet at the ends, with a post at each joint and a diagonal in each panel."""
    lines = [chord, other, *zip(chord[1:-1], other[1:-1], strict=True)]
    for n in range(1, len(chord) - 2):
        first, second = (
            (other, chord) if (2 * n < len(chord) - 1) == falls_inwards else (chord, other)
        )
        lines.append((first[n], second[n + 1]))
    return lines


def _arched(luck: Luck, name: str, a: float, heights: Sequence[float], is_roof: bool) -> Truss:
    chord: list[Point] = [(n * a, 0) for n in range(len(heights) + 2)]
    top = [chord[0], *((n * a, y) for n, y in enumerate(heights, 1)), chord[-1]]
    web = luck.pick(("Pratt", "Howe"))
    lines = _posted(chord, top, (web == "Pratt") != is_roof)
    holds = _simple(luck, chord[0], chord[-1])
    return _truss(name.format(web), lines, holds, top if is_roof else chord, top[1])


def girder(luck: Luck, panels: int) -> Truss:
    a, h = luck.pick(_PANELS)
    return _arched(luck, "{} truss", a, [h] * (panels - 1), False)


def camelback(luck: Luck, panels: int) -> Truss:
    a, low, high = luck.pick(((3, 2, 3), (4, 3, 4), (3, 2.25, 3), (4, 2, 3), (2.5, 2, 2.5)))
    heights = [low, *[high] * (panels - 3), low]
    return _arched(luck, "{} truss with a polygonal top chord", a, heights, False)


def roof(luck: Luck, panels: int) -> Truss:
    """For an even number of panels."""
    a, rise = luck.pick(((2, 1), (2, 1.5), (2.4, 1), (3, 1.25), (3, 1.5), (2.5, 1.5), (1.6, 1.2)))
    heights = [rise * min(n, panels - n) for n in range(1, panels)]
    return _arched(luck, "{} roof truss" if panels > 2 else "king-post truss", a, heights, True)


def underslung(luck: Luck, panels: int) -> Truss:
    a, h = luck.pick([(a, h) for a, h in _PANELS if h < 0.8 * a])
    deck: list[Point] = [(n * a, h) for n in range(panels + 1)]
    below = [deck[0], *((n * a, 0) for n in range(1, panels)), deck[-1]]
    lines = _posted(deck, below, luck.one_in(3))
    return _truss("deck truss", lines, _simple(luck, deck[0], deck[-1]), deck, below[1])


def warren(luck: Luck, panels: int, overhang: int = 0) -> Truss:
    a, h = luck.pick(((3, 2), (4, 2), (4, 1.5), (3, 1.5), (4, 3), (3, 2.5), (5, 2.5)))
    zigzag = [(n * a / 2, h * (n % 2)) for n in range(2 * panels + 1)]
    low, high = zigzag[::2], zigzag[1::2]
    deck = low if overhang or (panels > 2 and not luck.one_in(3)) else high
    name = "overhanging " * bool(overhang) + "Warren truss"
    holds = _simple(luck, low[0], low[-1 - overhang])
    return _truss(name, (zigzag, low, high), holds, deck, high[0])


def overhanging(luck: Luck, panels: int) -> Truss:
    return warren(luck, panels, overhang=1)


def _from_wall(luck: Luck, name: str, level: Line, other: Line) -> Truss:
    """Two chords, each pinned to a wall, that meet at the tip."""
    lines = [level, other, *zip(level[1:-1], other[1:-1], strict=True)]
    first, second = luck.pick(((level, other), (other, level)))
    lines += [(first[n], second[n + 1]) for n in range(len(level) - 2)]
    return _truss(name, lines, {level[0]: "pin", other[0]: "pin"}, level, level[-1])


def cantilever(luck: Luck, panels: int) -> Truss:
    a, h = luck.pick((*_PANELS[:5], (1.5, 2), (1.5, 1.5), (1.6, 1.2)))
    y = luck.pick((0, h))
    level = [(n * a, y) for n in range(panels + 1)]
    other = [*((n * a, h - y) for n in range(panels)), level[-1]]
    return _from_wall(luck, "cantilever truss" if panels > 1 else "wall bracket", level, other)


def canopy(luck: Luck, panels: int) -> Truss:
    a, fall = luck.pick(((2, 1), (2.4, 1), (2, 1.5), (1.5, 1), (1.6, 1.2), (2, 0.75)))
    way = luck.pick((1, -1))
    level: list[Point] = [(n * a, 0) for n in range(panels + 1)]
    other = [(n * a, way * fall * (panels - n)) for n in range(panels + 1)]
    return _from_wall(luck, "tapered cantilever truss", level, other)


def jib(luck: Luck, _panels: int) -> Truss:
    """A tie and a strut, both sloping."""
    a, h = luck.pick(((2, 1.5), (3, 2), (4, 3), (2.4, 1.8), (3, 1.5)))
    foot, head, tip = (0, 0), (0, h), (a, luck.pick((h / 2, h + 1, h + 1.5)))
    return _truss("wall jib", [(foot, tip, head)], {foot: "pin", head: "pin"}, [tip], tip)


def _gable(luck: Luck) -> tuple[Point, Point, Point]:
    a, b, h = luck.pick(
        ((2, 2, 1.5), (3, 3, 2), (1.8, 3.2, 2.4), (3.2, 1.8, 2.4), (2, 4, 2), (4, 2, 3), (3, 4, 3))
    )
    return (0, 0), (a, h), (a + b, 0)


def struts(luck: Luck, _panels: int) -> Truss:
    left, apex, right = _gable(luck)
    holds = {left: "pin", right: "pin"}
    return _truss("pair of struts", [(left, apex, right)], holds, [apex], apex)


def triangle(luck: Luck, _panels: int) -> Truss:
    left, apex, right = _gable(luck)
    holds = _simple(luck, left, right)
    return _truss("triangular truss", [(left, apex, right, left)], holds, [apex], apex)
