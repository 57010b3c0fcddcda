"""Level beams of the usual forms, with round dimensions and loads in likely places.

A form names what holds the beam and the gaps between, as "pin span roller overhang free".
A load is a point, a couple, a taper, a spread, or a cover, which is spread over the longest gap.
"""

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise
from string import ascii_uppercase

from marker.questions.families.luck import Luck
from marker.questions.families.sketches import Action, Sketch

SIMPLE = "pin span roller"
CANTILEVER = "fixed arm free"
OVERHANG = "pin span roller overhang free"
TWO_OVERHANGS = "free overhang pin span roller overhang free"
HINGED_CANTILEVER = "fixed arm hinge bay roller"
HINGED_OVERHANG = "fixed arm hinge bay roller overhang free"
HINGED_SPANS = "pin span roller overhang hinge bay roller"

_GAPS = {
    "span": (4, 5, 6, 7, 8, 9),
    "bay": (3, 4, 5, 6),
    "arm": (2, 2.5, 3, 3.5, 4),
    "overhang": (1, 1.5, 2, 2.5, 3),
}
_NAMES = {"point": "PQ", "spread": "wq", "cover": "w", "taper": "wq", "couple": ("M0",)}
_OFF_CENTRE = 0.31  # of a gap: the most that a load within it is from its middle
_CLOSEST = 1 / 10.3  # of the length, between joints, which leaves room for the dimensions


def beam(luck: Luck, form: str, kinds: str, joints: Sequence[int]) -> Sketch | None:
    """One try at a beam with these `kinds` of load, and one of these numbers of joints."""
    words = form.split()[:: luck.pick((1, 1, -1))]
    gaps = [luck.pick(_GAPS[word]) for word in words[1::2]]
    marks = dict(zip(accumulate(gaps, initial=0.0), words[::2], strict=True))
    step = 0.5 if max(marks) < 5 else 1
    grid = [
        a + n * step
        for a, b in pairwise(marks)
        for n in range(1, int((b - a) / step))
        if abs(n * step / (b - a) - 0.5) < _OFF_CENTRE
    ]
    tips = [x for x, mark in marks.items() if mark == "free"]
    placed: list[tuple[str, Sequence[float]]] = []
    for kind in kinds.split():
        taken = [at[0] for _, at in placed if len(at) == 1]
        if kind in ("point", "couple"):
            bare = [x for x in tips if x not in taken]
            free = bare if bare and not luck.one_in(3) else [x for x in grid if x not in taken]
            placed.append((kind, [luck.pick(free)]))
        elif kind == "cover":
            a, b = max(pairwise(marks), key=lambda gap: gap[1] - gap[0])
            before, after = [x for x in marks if x <= a], [x for x in marks if x >= b]
            placed.append((kind, [luck.pick(before), luck.pick(after)]))
        else:
            ends = sorted({*marks, *taken, luck.pick(grid)} if luck.one_in(2) else marks)
            laid = [at for _, at in placed if len(at) == 2]
            room = [
                (a, b)
                for a, b in combinations(ends, 2)
                if b - a >= max(1.5, max(marks) / 5) and all(b <= c or d <= a for c, d in laid)
            ]
            if not room:
                return None
            placed.append((kind, luck.pick(room)))
    places = sorted({*marks, *(x for _, at in placed for x in at)})
    if len(places) not in joints or not _looks_designed(marks, placed, places):
        return None
    names = dict(zip(places, ascii_uppercase, strict=False))
    loads: list[Action] = []
    for kind, at in placed:
        size = next(name for name in _NAMES[kind] if all(name != load.size for load in loads))
        way = luck.pick(("clockwise", "anticlockwise")) if kind == "couple" else "down"
        taper = luck.pick(((0, 1), (1, 0))) if kind == "taper" else (1, 1)
        along = "".join(names[x] for x in places if at[0] <= x <= at[-1])
        loads.append(Action(size, way, along, taper))
    return Sketch(
        {name: (x, 0) for x, name in names.items()},
        {names[x]: mark for x, mark in marks.items() if mark not in ("free", "hinge")},
        loads,
        "".join(names[x] for x, mark in marks.items() if mark == "hinge"),
    )


def _looks_designed(
    marks: dict[float, str], placed: Sequence[tuple[str, Sequence[float]]], places: Sequence[float]
) -> bool:
    """Nothing is cramped, every tip is loaded, and no couple is drawn over a spread load."""
    couples = [at[0] for kind, at in placed if kind == "couple"]
    length, spreads = places[-1], [at for _, at in placed if len(at) == 2]
    return (
        all(b - a >= _CLOSEST * length for a, b in pairwise(places))
        and all(any(x in at for _, at in placed) for x, mark in marks.items() if mark == "free")
        and not any(a < x < b for x in couples for a, b in spreads)
    )


def unheld(sketch: Sketch) -> list[str]:
    """The joints with no support, hinge or couple."""
    couples = [load.along for load in sketch.loads if load.way.endswith("clockwise")]
    return [j for j in sketch.joints if j not in (*sketch.supports, *sketch.hinges, *couples)]


def inner(sketch: Sketch) -> list[str]:
    return list(sketch.joints)[1:-1]


def spans(sketch: Sketch) -> list[list[str]]:
    """The members between each support and the next."""
    return [[m for m in sketch.members if a <= m[0] < b] for a, b in pairwise(sketch.supports)]
