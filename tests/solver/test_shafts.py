import pytest

from marker.solver import shafts
from marker.solver.errors import SolverError
from marker.solver.sections import Section, circle


def test_a_solid_shaft_by_hand():
    J = shafts.polar_moment(50)
    assert pytest.approx(613_592, rel=1e-6) == J
    assert shafts.surface_stress(1e6, 50, J) == pytest.approx(40.744, rel=1e-4)  # 16 T / pi D^3
    assert shafts.torque_at_stress(40.744, 50, J) == pytest.approx(1e6, rel=1e-4)


def test_a_tube_agrees_with_integration():
    I = Section([circle(30).without(circle(21))]).I
    assert shafts.polar_moment(60, 42) == pytest.approx(I.xx + I.yy)


def test_a_bore_must_fit():
    with pytest.raises(SolverError, match="bore"):
        shafts.polar_moment(40, 40)
