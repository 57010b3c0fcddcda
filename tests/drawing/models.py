"""Structures to draw: a few whose answers are known by hand, and many drawn at random."""

import random
from itertools import accumulate, combinations

from marker.drawing import Figure
from marker.drawing.primitives.ink import Stroke, Text
from marker.drawing.primitives.lettering import plain
from marker.solver.structure import (
    Couple,
    Distributed,
    Fixed,
    Load,
    Pin,
    PointLoad,
    Roller,
    Structure,
    bars,
    beams,
    straight_beam,
)


def simple_beam(span: float, *loads: Load) -> Structure:
    return straight_beam({"A": 0, "B": span}, [Pin("A"), Roller("B")], loads, EI=1, Mp=1)


def portal(width: float, height: float, *loads: Load) -> Structure:
    joints = {"A": (0, 0), "B": (0, height), "C": (width, height), "D": (width, 0)}
    return Structure(joints, beams("A-B-C-D", EI=1, Mp=1), [Pin("A"), Pin("D")], loads)


def random_structure(seed: int) -> Structure:
    """A beam, pitched frame or truss, whose lengths differ by up to forty times."""
    draw = random.Random(seed)

    def length() -> float:
        return draw.choice([0.5, 1, 2, 3.75, 6, 12, 20])

    def load() -> float:
        return draw.choice([-1, 1, 1, 1]) * draw.choice([2e3, 12.5e3, 150e3])

    if seed % 3 == 0:
        xs = list(accumulate((length() for _ in range(draw.randint(1, 4))), initial=0))
        names = "ABCDE"[: len(xs)]
        start, end, at, turn = (xs[-1] * i / 20 for i in draw.sample(range(21), 4))
        loads = [
            Distributed(down=load(), start=min(start, end), end=max(start, end)),
            Distributed(down=load()),
            PointLoad(at=at, down=load()),
            Couple(at=turn, anticlockwise=load()),
        ]
        supports = [Fixed("A"), *(Roller(name) for name in names[1:] if draw.random() < 0.7)]
        joints = dict(zip(names, xs, strict=True))
        return straight_beam(joints, supports, draw.sample(loads, draw.randint(1, 4)), EI=1e7)
    a, b, h, rise = length(), length(), length(), length() / 2
    if seed % 3 == 1:
        return Structure(
            {"A": (0, 0), "B": (0, h), "C": (a, h + rise), "D": (a + b, h), "E": (a + b, 0)},
            beams("A-B-C-D-E", EI=1e7),
            [Pin("A"), draw.choice([Pin, Fixed])("E")],
            [
                Distributed(("B", "C", "D"), down=load(), on_plan=draw.random() < 0.5),
                PointLoad(draw.choice("BCD"), right=load()),
            ],
        )
    return Structure(
        {"A": (0, 0), "B": (a, 0), "C": (a + b, 0), "D": (a / 2, h), "E": (a + b / 2, h)},
        bars("A-B-C-E-D-A D-B-E", EA=1e8),
        [Pin("A"), Roller("C")],
        [PointLoad(joint, down=load(), right=load()) for joint in draw.sample("BDE", 2)],
    )


def labels(figure: Figure) -> dict[str, complex]:
    """Each label as plain text, with where it is; y is upwards."""
    return {plain(mark.markup): mark.centre for mark in figure.marks if isinstance(mark, Text)}


def collisions(figure: Figure) -> list[str]:
    """Labels that touch another label or a line, judged by Shapely and not by the placer."""
    from shapely import LineString, MultiLineString, box

    texts = [mark for mark in figure.marks if isinstance(mark, Text)]
    boxes = [(t.markup, box(t.box.left, t.box.bottom, t.box.right, t.box.top)) for t in texts]
    strokes = [m for m in figure.marks if isinstance(m, Stroke) and not m.background]
    ink = MultiLineString(
        [LineString([(p.real, p.imag) for ends in s.segments for p in ends]) for s in strokes]
    )
    found = [text for text, area in boxes if area.intersects(ink)]
    return found + [f"{a} and {b}" for (a, p), (b, q) in combinations(boxes, 2) if p.intersects(q)]
