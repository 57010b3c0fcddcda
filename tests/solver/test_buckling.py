import math

import pytest

from marker.notation.formulas.expr import Name
from marker.notation.formulas.functions import evaluate
from marker.solver import buckling
from marker.solver.errors import SolverError
from tests.solver.hand_steps import BothWays, exam

hand = BothWays(buckling)


def test_perry_stress_brings_the_extreme_fibre_to_yield():
    # Expected from the definition: mean stress plus amplified bending stress equals Y.
    Y, sigma_e, eta = 275.0, 190.0, 0.31
    sigma = buckling.perry_stress(Y, sigma_e, buckling.perry_sum(Y, sigma_e, eta))
    assert sigma < sigma_e
    assert sigma * (1 + eta / (1 - sigma / sigma_e)) == pytest.approx(Y)


def test_the_same_function_builds_a_formula():
    formula = buckling.euler_load(Name("EI"), Name("L"))
    assert evaluate(formula, {"EI": 8.0, "L": 2.0}) == pytest.approx(2 * math.pi**2)


def test_impossible_data_is_named():
    with pytest.raises(SolverError, match="L must be positive"):
        buckling.euler_load(1.0, 0.0)


def test_the_perry_robertson_column():
    answer = exam("column-strength", a0=2, h=3, r=5)
    slenderness = hand.slenderness(4000, 81.4)
    sigma_e, eta = (
        hand.euler_stress(210e3, slenderness),
        hand.robertson_imperfection(0.0055, slenderness),
    )
    sigma = hand.perry_stress(345, sigma_e, hand.perry_sum(345, sigma_e, eta))
    assert sigma == answer("sigma_cr")
    assert hand.perry_peak_stress(sigma, sigma_e, eta) == pytest.approx(345)
    assert hand.perry_residual(sigma, 345, sigma_e, eta) == pytest.approx(0, abs=1e-6)
    assert hand.bow_imperfection(2, 3, 5) == answer("eta_definition")


def test_measures_of_slenderness():
    assert hand.reference_slenderness(210e3, 355) == exam("plate-girder")("lambda_0")
    assert hand.relative_slenderness(6870.8, 32671) == exam("plate-girder")("lambda_lt")
    assert hand.effective_length_ratio(2.01736) == exam("restrained-column")("le_ratio")


def test_imperfect_struts():
    answer = exam("kinked-strut", P=3, v=0.1, e=0.2, x=0.7, L=2, alpha=0.5)
    assert hand.kinked_moment(3, 0.1, 0.2, 0.7, 2) == answer("moment")
    assert hand.kinked_deflection(0.2, hand.wave_number(3, 12), 0.7, 2) == answer("v_shape")
    assert hand.kinked_growth(hand.alpha_length(0.25)) == answer("vc_over_e")
    # The secant formula, where the secant of 60 degrees is 2.
    assert hand.eccentric_growth(2 * math.pi / 3) == pytest.approx(1)


@pytest.mark.parametrize(
    "growth", [buckling.amplification, buckling.kinked_growth, buckling.eccentric_growth]
)
def test_a_load_beyond_buckling_is_refused(growth):
    with pytest.raises(SolverError, match="Euler load"):
        growth(4)
