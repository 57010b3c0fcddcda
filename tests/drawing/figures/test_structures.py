"""Drawings of structures: what they say, which way things point, and that labels stay clear."""

import pytest

from marker import drawing
from marker.drawing import Figure, Units
from marker.drawing.figures.skeleton import ground_side
from marker.drawing.primitives.ink import Stroke
from marker.errors import InputError
from marker.solver.collapse import collapse
from marker.solver.elastic import analyse
from marker.solver.frame_buckling import buckle
from marker.solver.structure import (
    Bar,
    Couple,
    Distributed,
    Pin,
    PointLoad,
    Roller,
    Structure,
    beams,
)
from tests.drawing.models import collisions, labels, portal, random_structure, simple_beam


def arrow_directions(figure: Figure) -> list[complex]:
    """Where each arrowhead points: from the middle of its base to its tip."""
    heads = [m.points for m in figure.marks if isinstance(m, Stroke) and m.fill == "black"]
    ways = [head[0] - (head[1] + head[2]) / 2 for head in heads if len(head) == 3]
    return [way / abs(way) for way in ways]


def test_no_label_touches_anything_at_any_proportions() -> None:
    found = []
    for seed in range(150):
        model = random_structure(seed)
        figures = [drawing.structure(model, Units())]
        if seed < 45:
            result = analyse(model)
            figures.append(drawing.structure(model, Units(), reactions=result.reactions))
            figures.append(drawing.deflected_shape(result))
            if seed % 3 < 2:
                figures.append(drawing.moment_diagram(result, Units()))
                figures.append(drawing.shear_diagram(result, Units(), values=False))
        found += [(seed, collision) for figure in figures for collision in collisions(figure)]
        assert max(figure.width for figure in figures) <= 430
    assert found == []


@pytest.mark.parametrize(
    ("b", "c", "second", "sides"),
    [
        ((0, 2), (3, 0), Pin, [-1, -1]),  # brackets on a wall
        ((0, 2), (-3, 2), Pin, [1, 1]),
        ((8, 0), (4, -3), Roller, [-1j, -1j]),  # slung below its supports
        ((8, 0), (4, -9), Roller, [-1, 1j]),  # so steeply that the ground would cross a bar
    ],
)
def test_a_truss_stands_on_the_ground_or_is_pinned_to_a_wall(b, c, second, sides) -> None:
    bars = [Bar("A", "C"), Bar("B", "C")]
    model = Structure({"A": (0, 0), "B": b, "C": c}, bars, [Pin("A"), second("B")], [])
    assert [ground_side(model, support) for support in model.supports] == sides


def test_data_are_shown_in_full_in_the_picture_and_in_words() -> None:
    model = simple_beam(6, PointLoad(at=1.125, down=12345), Distributed(down=4e3, start=4))
    figure = drawing.structure(model, Units())
    assert set(labels(figure)) == {"A", "B", "12.345 kN", "4 kN/m", "1.125 m", "2.875 m", "2 m"}
    assert all(text in figure.description for text in labels(figure))


@pytest.mark.parametrize(
    ("load", "way"),
    [
        (PointLoad("B", down=1), -1j),
        (PointLoad("B", down=-1), 1j),
        (PointLoad("C", right=1), 1),
        (PointLoad(("B", "C"), at=2, right=-1), -1),
        (Distributed(("B", "C"), down=-1), 1j),
        (Distributed(("A", "B"), right=1), 1),
        (Distributed(("A", "B"), down=1), -1j),
    ],
)
def test_arrows_point_the_way_that_the_load_acts(load: PointLoad, way: complex) -> None:
    ways = arrow_directions(drawing.structure(portal(4, 3, load), Units(), dimensions=False))
    assert ways
    assert ways == pytest.approx([way] * len(ways))


@pytest.mark.parametrize("sense", [1, -1])
def test_a_couple_turns_the_way_that_it_acts(sense: int) -> None:
    figure = drawing.structure(simple_beam(4, Couple(at=2, anticlockwise=sense)), Units())
    a, b, c, *_ = next(m.points for m in figure.marks if isinstance(m, Stroke) and m.width == 1)
    assert ((c - b) / (b - a)).imag * sense > 0


def test_a_reaction_is_drawn_under_its_support_in_its_own_direction() -> None:
    figure = drawing.structure(simple_beam(4), Units(), dimensions=False, reactions={"A": -5e3})
    assert arrow_directions(figure) == pytest.approx([-1j])
    assert labels(figure)["5 kN"].imag < labels(figure)["B"].imag - 30


def test_loads_and_dimensions_take_their_own_labels() -> None:
    model = portal(4, 3, PointLoad("B", right=1, label="$H$"))
    figure = drawing.structure(model, Units.symbolic(), names=False, heights={"A-B": "$h$"})
    assert set(labels(figure)) == {"H", "h", "4L"}


def test_a_dimension_with_no_length_is_refused() -> None:
    with pytest.raises(InputError, match="A-B has no length"):
        drawing.structure(portal(4, 3), Units(), widths={"A-B": "$h$"})


def test_shapes_are_told_in_words() -> None:
    beam = simple_beam(4, PointLoad(at=2, down=1))
    assert "A-B bows downwards." in drawing.deflected_shape(analyse(beam)).description
    assert "plastic hinges within A-B" in drawing.mechanism(collapse(beam)).description
    sway = buckle(portal(4, 3, PointLoad("B", down=1), PointLoad("C", down=1)))
    assert "C moves to the" in drawing.buckled_shape(sway).description


def test_a_vertical_load_on_a_steep_member_is_placed_by_its_lever_arm() -> None:
    load = PointLoad(("A", "B"), at=2.5, down=1e3)
    rafter = Structure({"A": (0, 0), "B": (3, 4)}, beams("A-B"), loads=[load])
    shown = labels(drawing.structure(rafter, Units()))
    assert {"1.5 m", "4 m"} <= shown.keys()
