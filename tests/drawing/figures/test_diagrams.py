"""Shear and moment diagrams, against the standard results for a simply supported beam."""

import re

import pytest

from marker import drawing
from marker.drawing import Units
from marker.errors import InputError
from marker.solver.elastic import analyse
from marker.solver.influence import moment_influence
from marker.solver.piecewise import Piecewise
from marker.solver.structure import Distributed, Pin, PointLoad, Roller, Structure, beams
from tests.drawing.models import labels, portal, simple_beam

UNIFORM = analyse(simple_beam(1, Distributed(down=1)))
POINT = analyse(simple_beam(4, PointLoad(at=1, down=8e3)))


def test_sagging_is_drawn_below_with_its_value() -> None:
    found = labels(drawing.moment_diagram(UNIFORM, Units.symbolic(intensity="w")))
    assert found["wL²/8"].imag < found["A"].imag - 50


def test_positive_shear_is_drawn_above() -> None:
    found = labels(drawing.shear_diagram(POINT, Units()))
    assert found["6"].imag > found["A"].imag > found["−2"].imag


def test_a_beam_listed_from_right_to_left_is_drawn_the_same() -> None:
    joints, loads = {"A": (0, 0), "B": (4, 0)}, [PointLoad(("A", "B"), at=1, down=8e3)]
    backwards = analyse(Structure(joints, beams("B-A"), [Pin("A"), Roller("B")], loads))
    for diagram in (drawing.shear_diagram, drawing.moment_diagram):
        assert not drawing.visibly_different(diagram(backwards, Units()), diagram(POINT, Units()))


def test_a_portal_under_gravity_has_its_columns_in_tension_outside() -> None:
    result = analyse(portal(4, 3, Distributed(("B", "C"), down=1)))
    figure = drawing.moment_diagram(result, Units(), False, labels={"B": "left", "C": "right"})
    assert "left of the member, at B" in figure.description
    assert labels(figure)["left"].real < labels(figure)["A"].real
    assert figure.plot is None


def test_a_beam_diagram_carries_its_curve() -> None:
    plot = drawing.moment_diagram(POINT, Units()).plot
    assert plot is not None
    assert (plot.kind, plot.curve(1)) == ("moment", pytest.approx(6e3))


def test_options_show_no_values_and_differ_in_picture_and_in_words() -> None:
    right = UNIFORM.moment()
    distortions = (drawing.wrong_side, drawing.straightened, drawing.curvature_reversed)
    curves = [right, *(distort(right) for distort in distortions)]
    options = [drawing.moment_diagram(UNIFORM, Units(), False, curves=curve) for curve in curves]
    assert len({option.description for option in options}) == 4
    for index, option in enumerate(options):
        assert set(labels(option)) == {"A", "B"}
        assert not re.search(r"\d", option.description)
        assert all(drawing.visibly_different(option, other) for other in options[:index])


def test_a_change_of_scale_or_a_slight_one_cannot_be_seen_without_values() -> None:
    right = drawing.moment_diagram(POINT, Units(), False)
    nearly = analyse(simple_beam(4, PointLoad(at=1.02, down=16e3)))
    assert not drawing.visibly_different(right, drawing.moment_diagram(nearly, Units(), False))
    with_values = (drawing.moment_diagram(result, Units()) for result in (POINT, nearly))
    assert drawing.visibly_different(*with_values)


def test_distortions_keep_the_salient_values() -> None:
    # At the quarter point the parabola is 3/32 and the chord to the peak 2/32.
    assert drawing.straightened(UNIFORM.moment())(0.25) == pytest.approx(2 / 32)
    assert drawing.curvature_reversed(UNIFORM.moment())(0.25) == pytest.approx(1 / 32)
    assert drawing.curvature_reversed(UNIFORM.moment())(0.5) == pytest.approx(1 / 8)
    assert drawing.step_left_out(POINT.shear())(3) == pytest.approx(6e3)


def test_an_unloaded_beam_has_an_empty_diagram() -> None:
    assert "zero throughout" in drawing.shear_diagram(analyse(simple_beam(4)), Units()).description


def test_an_influence_line_for_moment_is_in_lengths() -> None:
    model = simple_beam(4)
    found = labels(drawing.influence_line(model, moment_influence(model, 1), Units(length="mm")))
    assert found["750"].imag > found["A"].imag


def test_a_curve_of_the_wrong_length_is_refused() -> None:
    with pytest.raises(InputError, match="3 long, but A-B is 4 long"):
        drawing.shear_diagram(POINT, Units(), curves=Piecewise((0, 3), ((1,),)))
