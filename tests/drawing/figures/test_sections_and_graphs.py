"""Cross-sections, stresses and graphs show their data, and say the same in words."""

import math
import re

import pytest

from marker import drawing
from marker.drawing import Curve, Units
from marker.errors import InputError
from marker.solver.edges import Arc
from marker.solver.sections import Section, i_shape, rectangle
from marker.solver.stress import PlaneStress
from marker.solver.thin_walled import ThinWalledSection, Wall, straight_walls
from tests.drawing.models import collisions, labels

NOSE = ThinWalledSection(
    [
        Wall(Arc((0, 0), 0.08, math.pi / 2, math.pi), 0.002),
        *straight_walls(0.001, (0, -0.08), (0.15, -0.03), (0.15, 0.03), (0, 0.08)),
    ]
)


@pytest.mark.parametrize("depth", [0.1, 0.4, 3])
@pytest.mark.parametrize("width", [0.06, 0.5, 2])
def test_an_i_section_shows_its_four_sizes_clearly(depth: float, width: float) -> None:
    figure = drawing.section(Section([i_shape(depth, width, 0.007, 0.012, 0.01)]), axes=True)
    assert {f"{depth * 1000:g}", f"{width * 1000:g}", "12"} <= set(labels(figure))
    assert any(text.startswith("7 ") for text in labels(figure))
    assert collisions(figure) == []


def test_a_composite_section_names_its_materials() -> None:
    slab = rectangle(0.8, 0.1, (0, 0.45)).made_of("concrete", 2.5)
    figure = drawing.section(Section([slab, rectangle(0.2, 0.4, (0, 0.2)).made_of("timber")]))
    assert {"concrete", "timber", "800", "100", "200", "400"} <= set(labels(figure))
    assert "concrete 100 deep and 800 wide" in figure.description


def test_bars_are_counted_and_must_fit() -> None:
    figure = drawing.reinforced_section(0.25, 0.5, [(3, 0.032, 0.444)])
    assert {"3 bars, 32 dia.", "444", "56"} <= set(labels(figure))
    with pytest.raises(InputError, match="do not fit"):
        drawing.reinforced_section(0.25, 0.5, [(2, 0.032, 0.499)])


def test_a_thin_walled_section_gives_its_sizes_only_if_asked() -> None:
    shown = {"R 80", "150", "60", "50", "2 thick", "Other walls 1 thick"}
    assert shown <= set(labels(drawing.thin_walled(NOSE)))
    bare = drawing.thin_walled(NOSE, dimensions=False, points={"A": (0, 0.08)})
    assert set(labels(bare)) == {"A"}
    assert not re.search(r"\d", bare.description)


def test_mohrs_circle_of_a_three_four_five_state() -> None:
    found = labels(drawing.mohr_circle(PlaneStress(70e6, 10e6, 40e6), Units()))
    assert found["σ_2 = −10"].real < found["σ_1 = 90"].real
    assert found["X (70, −40)"].imag < found["Y (10, 40)"].imag


@pytest.mark.parametrize("state", [(0, 0, 0), (5e6, 5e6, 0), (0, 0, -1e6), (-9e8, -8e8, 1e6)])
def test_degenerate_stresses_are_drawn_clearly(state: tuple[float, float, float]) -> None:
    for draw in (drawing.mohr_circle, drawing.stress_element):
        assert collisions(draw(PlaneStress(*state), Units())) == []


@pytest.mark.parametrize(
    ("curve", "words"),
    [
        (Curve.of(math.sqrt, 0, 1), "rises in a flattening curve"),
        (Curve.of(lambda x: x * x, 0, 1), "rises in a steepening curve"),
        (Curve.of(lambda x: math.exp(-x), 0, 3), "falls in a flattening curve"),
        (Curve([(0, 0), (1, 1), (2, 1.2)]), "less steeply"),
        (Curve([(0, 0), (1, 1), (2, 1)]), "runs level"),
    ],
)
def test_a_graph_tells_its_shape_without_values(curve: Curve, words: str) -> None:
    figure = drawing.graph(curve, x_label="$x$", y_label="$y$", values=False)
    assert words in figure.description
    assert not re.search(r"\d", figure.description)
    assert set(labels(figure)) == {"x", "y"}


def test_a_curve_is_cut_off_at_the_range() -> None:
    curve = Curve([(0, 0), (1, 1000)])
    figure = drawing.graph(curve, x_label="$x$", y_label="$y$", y_range=(0, 10))
    assert "to (0.01, 10)" in figure.description
    assert figure.height < 220
