"""Second-year and stability questions at awkward data, and with answers that are nearly right."""

from math import hypot, pi, sqrt

import pytest

from marker.errors import InputError
from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.workflows.author.bank import described
from tests.bank.test_advanced import BANK, assert_answers


def statuses(id, typed, seed=None, settings=()):
    question = BANK.question(id, seed, settings)
    answers = {item: Answer(text) for item, text in typed.items()}
    results = {r.item: r.status for r in mark_script(question.scheme, question.variant, answers)}
    return [results[item] for item in typed]


def test_a_tube_may_taper_to_a_point():
    wanted = {"area_enclosed": 3200 * pi + 12800, "ds_over_t": 40 * pi + 2 * hypot(160, 80)}
    assert_answers("closed-section-torsion", {"h": 0}, wanted)


def test_the_thicker_tube_twists_under_the_students_own_force():
    typed = {"force_thick": "14626", "twist_thick_deg": "21.2"}
    assert statuses("closed-section-torsion", typed) == ["partial", "follow_through"]


def test_reversing_the_shear_in_a_pipe_changes_no_size():
    assert_answers("pipe-stresses", {"tau": -39.5}, {"torque": 4963.7, "theta_p": 20.797})


def test_a_pipe_may_have_hoop_stress_alone():
    assert_answers("pipe-stresses", {"s_l": 0, "tau": 0}, {"sigma_1": 125, "eps_2": -37.5 / 0.21})


def test_a_large_minor_radius_still_governs():
    assert_answers("column-strength", {"r": 160, "r_x": 200}, {"slenderness": 25})


def test_an_unamplified_bow_is_carried_into_the_failure_condition():
    typed = {"sigma_max": "sigma*(1 + eta)", "perry_equation": "sigma*(1 + eta) = Y"}
    assert statuses("column-strength", typed) == ["partial", "follow_through"]


@pytest.mark.parametrize(("a", "h", "EIc", "EIb"), [(0.5, 3, 1, 2), (2, 12, 0.1, 1000)])
def test_a_portal_may_have_almost_no_thrust(a, h, EIc, EIb):
    thrust = (a + h * a**2 / (4 * EIb)) / (h**3 / (3 * EIc) + h**2 * a / EIb)
    data = {"a": a, "h": h, "EIc": EIc, "EIb": EIb}
    assert_answers("heated-portal", data, {"thrust": thrust}, W=1, L=1, EI=1, alpha=1, dT=1)


def test_the_collapse_formulas_follow_the_loaded_spans_moment():
    typed = {
        "load_factor": "2*Mp*(3 + alpha*beta)/(w*L^2*beta*(1 - beta))",
        "beta_equation": "alpha*beta^2 + 6*beta = 3",
        "load_factor_cr": "6*Mp/(w*X^2)",
        "alpha_ratio": str(3 * 5174 / 6197),
        "beta_c": str(1 / (1 + sqrt(1 + 5174 / 6197))),
        "m_p": "2138",
        "w_collapse": "31.576",
    }
    assert set(statuses("two-span-collapse", typed, settings=["j=3"])) == {"correct"}


def test_the_collapse_formulas_differ_between_students():
    variants = [BANK.question("two-span-collapse", seed).variant for seed in range(4)]
    for item in ("load_factor", "beta_equation", "load_factor_cr"):
        assert len({variant.reference(item) for variant in variants}) > 1


@pytest.mark.parametrize(
    ("settings", "points"),
    [(["L1=12", "L2=12"], [5, 15]), (["L1=6", "L2=6", "x2=9"], [5, 9])],
)
def test_a_load_point_moves_only_if_it_is_set(settings, points):
    question = BANK.question("influence-line", None, settings)
    assert [described(question)["given"][name]["value"] for name in ("x1", "x2")] == points


@pytest.mark.parametrize("setting", ["x1=-1", "x2=21", "L1=4", "L2=4", "far=30"])
def test_a_load_point_cannot_be_set_off_the_beam(setting):
    with pytest.raises(InputError, match="on the beam"):
        BANK.question("influence-line", None, [setting])


@pytest.mark.parametrize(
    "typed",
    [{"p_cr": "5.93*k*L"}, {"delta_e": "0.137*Q/k"}, {"p_path": "5.48*L*(k0 + 6*k1*Delta)"}],
)
def test_a_wrong_decimal_formula_for_the_links_needs_no_review(typed):
    settings = ["a=1.5", "c=3", "d=2", "P=1.3"]
    assert statuses("link-spring-buckling", typed, settings=settings) == ["incorrect"]


@pytest.mark.parametrize(
    ("id", "typed"),
    [
        ("three-pinned-frame", {"v_d": "28", "thrust": "10"}),  # (28 * 5 - 8 * 5^2 / 2) / 4
        ("overhanging-beam", {"h_opt": "0.55L", "m_opt": "0.0125wL^2"}),  # the sagging peak
        ("two-span-collapse", {"beta_c": "0.552", "w_collapse": "33.65"}),
        ("link-spring-buckling", {"p_cr": "1.95kL", "delta_e": "Q/(5.7k)"}),  # 6 * (1.95 - 1)
    ],
)
def test_an_error_is_followed_by_a_second_right_method(id, typed):
    assert statuses(id, typed) == ["incorrect", "follow_through"]
