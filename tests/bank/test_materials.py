"""Nine questions after Part IA 2007, against plain arithmetic at data other than the original."""

import math

import numpy as np
import pytest
import sympy
from scipy.integrate import quad, solve_bvp

from marker.marking.prose.points import find_points
from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

BANK = Bank(Course())


def assert_answers(id, settings, expected, **point):
    """Formulas are evaluated at `point`."""
    variant = BANK.question(id, None, settings).variant
    found = {item: float(sympy.sympify(variant.reference(item), locals=point)) for item in expected}
    assert found == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("h", [0.6, 1.4, 2.5, 3])
def test_overhanging_beam(h):
    w, L, h = 2 * 7, 3 * 5, h * 5
    expected = {
        "reaction": w * L / 2,
        "m_hog": w * (L - h) ** 2 / 8,
        "m_sag": w * L * (2 * h - L) / 8,
        "h_opt": 0.585786 * L,
        "m_opt": 0.0214466 * w * L**2,
        "s_outer": w * (L - h) / 2,
        "s_inner": w * h / 2,
    }
    assert_answers("overhanging-beam", ["load=2", "length=3L", f"h={h / 5}L"], expected, w=7, L=5)


def test_beam_on_stop():
    w, L, EI, h = 900, 2 * 3, 5 * 70, 3 * 0.1
    contact, extra = 384 * EI * h / L**4, 384 * EI * (3 / 4 - 9 / 16) * h / (L / 2) ** 4
    expected = {
        "defl_mid": w * L**4 / (384 * EI),
        "m_quarter": w * L**2 / 96,
        "defl_quarter": w * (L / 4) ** 2 * (3 * L / 4) ** 2 / (24 * EI),
        "w_contact": contact,
        "r_stop": (w - contact) * L / 2,
        "defl_quarter_contact": 9 * h / 16,
        "w_extra": extra,
        "w_total": contact + extra,
        "r_stop_final": extra * L / 2,
    }
    settings = ["span=2", "stiffness=5", "gap=3", "share=0.75"]
    assert_answers("beam-on-stop", settings, expected, w=w, L=3, EI=70, h=0.1)


def test_kinked_strut_against_a_numerical_solution():
    L, e, alpha = 2 * 1.5, 3 * 0.01, math.pi * math.sqrt(0.9) / 3
    shape = solve_bvp(
        lambda x, v: np.array([v[1], -(alpha**2) * (v[0] + 2 * e * x / L)]),
        lambda pin, kink: np.array([pin[0], kink[1]]),
        np.linspace(0, L / 2, 50),
        np.zeros((2, 50)),
        tol=1e-8,
    ).sol
    expected = {
        "moment": 8 * (0.2 + 2 * e * 0.4 / L),
        "v_shape": shape(0.4)[0],
        "alpha_l": alpha * L,
        "vc_over_e": shape(L / 2)[0] / e,
    }
    point = {"P": 8, "v": 0.2, "x": 0.4, "e": 0.01, "L": 1.5, "alpha": alpha}
    assert_answers("kinked-strut", ["length=2", "offset=3", "r=0.9"], expected, **point)


def test_watch_spring():
    stretch = (13 / 7) ** (1 / 6)
    expected = {
        "strain_peak": stretch - 1,
        "ideal_over_e": (stretch**-7 - stretch**-13) / 6,
        "r_min_num": 70e3 * 2 / (2 * 400),
        "u_bend_num": 400**2 / (6 * 70e3),
        "energy_num": 400**2 / (6 * 70e3) * 20 * 2 * 3000 / 1000,
    }
    settings = ["m=6", "n=12", "E=70 GPa", "sigma_y=400", "a=20", "b=2", "l=3 m"]
    assert_answers("watch-spring", settings, expected)


def test_work_hardening():
    expected = {
        "sigma_first": 1200 * 0.3**0.4,
        "sigma_nominal": 1200 * 0.3**0.4 * math.exp(-0.3),
        "strain_total": 0.6,
        "sigma_final": 1200 * 0.6**0.4,
        "moment_ratio": 1.319508,
        "extra_percent": 31.9508,
    }
    assert_answers("work-hardening", ["sigma0=1.2 GPa", "eps1=0.3", "n=0.4"], expected)


def test_asperity_friction():
    expected = {"a_true_num": 200, "area_fraction": 0.02, "friction_num": 8000, "mu_num": 4 / 15}
    settings = ["W=30 kN", "sigma_y=50", "tau_y=40", "An=0.01 m^2"]
    assert_answers("asperity-friction", settings, expected)


@pytest.mark.parametrize(("m", "C"), [(3, 1e-11), (4.5, 1e-13)])
def test_proof_test_against_numerical_integration(m, C):
    settings = ["Kc=45", "s=120", "Y=1.3", f"m={m}", f"C={C}", "Nc=200000"]
    variant = BANK.question("proof-test", None, settings).variant
    a0, ac = (float(variant.reference(item)) / 1000 for item in ("a_initial", "a_crit"))
    life = quad(lambda a: 1 / (C * (1.3 * 120 * math.sqrt(math.pi * a)) ** m), a0, ac)[0]
    proof = float(variant.reference("sigma_proof"))
    assert 1.3 * 120 * math.sqrt(math.pi * ac) == pytest.approx(45)
    assert life == pytest.approx(200000, rel=1e-5)
    assert 1.3 * proof * math.sqrt(math.pi * a0) == pytest.approx(45)


def test_material_properties():
    expected = {"e_sound": 67.5, "hardness": 400, "sigma_y_est": 400 / 3, "r_plastic": 16.1144}
    settings = ["c=5000", "rho=2700", "F=50", "d=0.5", "Kc=30"]
    assert_answers("material-properties", settings, expected)


def test_iron_oxidation():
    expected = {"mass_gain": 0.06, "metal_loss": 0.21, "thickness_loss": 0.03}
    assert_answers("iron-oxidation", ["kp=1e-6", "t=3600 s", "rho=7000"], expected)


# A wrong first answer, and later ones worked correctly from it, at the original data.
SCRIPTS = [
    ("overhanging-beam", {"reaction": "0.6wL", "m_sag": "0.055wL^2", "s_inner": "0.4wL"}),
    ("overhanging-beam", {"h_equation": "3Lh = 2h^2 + L^2", "h_opt": "L/2", "m_opt": "wL^2/32"}),
    ("beam-on-stop", {"m_quarter": "wL^2/48", "defl_quarter": "7wL^4/(6144EI)"}),
    (
        "beam-on-stop",
        {
            "defl_mid": "wL^4/(192EI)",
            "w_contact": "192EI h/L^4",
            "r_stop": "wL/2 - 96EI h/L^3",
            "defl_quarter_contact": "9h/32",
            "w_extra": "2208EI h/L^4",
            "w_total": "2400EI h/L^4",
            "r_stop_final": "1104EI h/L^3",
        },
    ),
    (
        "kinked-strut",
        {"moment": "P(v + e x/L)", "v_shape": "e*(sin(alpha*x)/(alpha*L*cos(alpha*L/2)) - x/L)"},
    ),
    ("kinked-strut", {"alpha_l": "2", "vc_over_e": "0.557"}),
    ("watch-spring", {"strain_peak": "0.1", "ideal_over_e": "0.0501"}),
    (
        "watch-spring",
        {
            "energy_per_length": "a*b*sigma_y^2/(4E)",
            "u_bend": "sigma_y^2/(4E)",
            "energy_ratio": "2",
            "u_bend_num": "2.68",
            "energy_num": "0.321",
        },
    ),
    ("watch-spring", {"u_bend": "2*sigma_y^3/E^2", "merit_index": "sigma_y^3/E^2"}),
    ("work-hardening", {"strain_total": "0.114", "sigma_final": "168.8"}),
    ("work-hardening", {"moment_ratio": "1.6", "extra_percent": "60"}),
    (
        "asperity-friction",
        {
            "a_true": "W/sigma_y",
            "friction": "tau_y*W/sigma_y",
            "friction_pressure": "tau_y*P*An/sigma_y",
            "a_true_num": "2.5",
            "area_fraction": "0.001",
            "friction_num": "300",
            "mu_num": "0.6",
        },
    ),
    ("proof-test", {"a_crit": "160", "a_initial": "21.87", "sigma_proof": "305"}),
    ("material-properties", {"hardness": "1500", "sigma_y_est": "500", "r_plastic": "4.58"}),
    ("iron-oxidation", {"mass_gain": "1", "metal_loss": "3.5", "thickness_loss": "0.445"}),
]


@pytest.mark.parametrize(("id", "script"), SCRIPTS)
def test_a_wrong_answer_is_followed_through(id, script):
    question = BANK.question(id, None)
    answers = {item: Answer(typed) for item, typed in script.items()}
    results = mark_script(question.scheme, question.variant, answers)
    first, *later = (result.status for result in results if result.item in script)
    assert first in ("incorrect", "partial")
    assert later == ["follow_through"] * (len(script) - 1)


@pytest.mark.parametrize(
    "id", sorted({id for id, _ in SCRIPTS} - {"overhanging-beam", "iron-oxidation"})
)
def test_each_model_answer_makes_every_point(id):
    for rule in BANK.course.scheme(id).rules.values():
        assert len(find_points(rule.model, rule.points)) == len(rule.points)
