"""Seven questions on statics and sections: other data by plain formulas, and follow-through."""

from inspect import signature
from math import hypot, radians, sin, sqrt

import pytest
import sympy

from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

BANK = Bank(Course())


def plated_beam(D, A, I0, Ze, bp, tp, M, S, p, nb):
    Ap, yp = bp * tp, (D + tp) / 2
    y = Ap * yp / (A + Ap)
    I = I0 + bp * tp**3 / 12 + A * Ap * yp**2 / (A + Ap)
    return {
        "sigma_plain": M / Ze,
        "y_shift": y,
        "i_total": I,
        "sigma_bottom": M * (D / 2 + y) / I,
        "sigma_top": -M * (D / 2 + tp - y) / I,
        "first_moment": A * y,
        "shear_flow": S * A * y / I,
        "bolt_force": S * A * y / I * p / nb,
    }


def composite_beam(bc, tc, bw, hw, n, M, S):
    slab, web, depth = n * bc * tc, bw * hw, tc + hw
    y = tc / 2 + web * depth / 2 / (slab + web)
    I = (slab * tc**2 + web * hw**2) / 12 + slab * web * (depth / 2) ** 2 / (slab + web)
    return {
        "b_transformed": n * bc,
        "y_na": y,
        "i_transformed": I,
        "sigma_timber": M * 1e6 * (depth - y) / I,
        "shear_flow": S * 1e3 * web * (tc + hw / 2 - y) / I,
    }


def bent_cantilever(L1, L2, b, rho, g, E):
    q, EI = rho * g * b**2 * 1e-9, E * b**4 / 12
    theta = q * (L2 * L1**2 / 2 + L1**3 / 6) / EI
    h_c = theta * L2 * EI / (L1 * L2**2 + L2**3 / 3)
    return {
        "v_a": q * (L1 + L2),
        "delta_vc": q * (L2 * L1**3 / 3 + L1**4 / 8) / EI,
        "theta_b": theta,
        "delta_hc": theta * L2,
        "h_a": h_c,
        "m_a": (q * L1**2 / 2 + q * L1 * L2 - h_c * L2) / 1e3,
    }


def three_pinned_frame(a, c, h, P, w):
    v_d = (P * a / 2 + w * c * (a + c / 2)) / (a + c)
    thrust = (v_d * c - w * c**2 / 2) / h
    return {
        "v_a": P + w * c - v_d,
        "v_d": v_d,
        "thrust": thrust,
        "pin_vertical": w * c - v_d,
        "pin_force": hypot(thrust, w * c - v_d),
        "m_c": thrust * h,
    }


def cable_on_poles(w, L, d, turn, z, EI):
    T = w * L**2 / (8 * d)
    F = 2 * T * sin(radians(turn / 2))
    return {
        "t_horiz": T,
        "n_typical": w * L,
        "n_corner": w * L,
        "s_corner": F,
        "m_corner": F * z / 1e3,
        "tip_defl_num": F * z**3 / (3 * EI),
    }


def pratt_truss(a, h, P, EAc, EAd):
    l = hypot(a, h)
    return {
        "t_cd": -P * a / h,
        "t_bk": P * l / (2 * h),
        "e_bk": P * l**2 / (2 * h * EAd),
        "delta_j": P * (h + (l**3 / EAd + 3 * a**3 / EAc) / h**2),
        "delta_c": P * (h + (l**3 / (2 * EAd) + 2 * a**3 / EAc) / h**2),
    }


def truss_displacements(p, d, P, e_bc, s_bg, s_gh, e_cg, e_cg2, s_ch2, e_cd2, e_dh2):
    l = hypot(p, d)
    drop = (4 * p * (e_bc + s_gh) + sqrt(2) * l * s_bg + 2 * d * e_cg) / (3 * d)
    return {
        "r_f": P / 3,
        "t_gh": -4 * P * p / (3 * d),
        "t_bg": -2 * P * l / (3 * d),
        "defl_c": drop,
        "defl_d": 0.75 * drop,
        "defl_d_rel_g": e_cg2 + e_dh2 + (e_cd2 * p + s_ch2 * l / sqrt(2)) / d,
    }


OTHER_DATA = {
    plated_beam: (300, 9100, 330e6, 800e3, 420, 45, 910e6, 37e3, 85, 3),
    composite_beam: (150, 260, 310, 120, 7, 33, 410),
    bent_cantilever: (300, 4100, 12, 2400, 9.81, 30000),
    three_pinned_frame: (11, 1.5, 2.2, 130, 3),
    cable_on_poles: (42, 75, 6, 130, 15, 90000),
    pratt_truss: (7, 0.6, 2.5, 3, 5),
    truss_displacements: (0.7, 5, 11, 3, 0.4, 7, -2, 4, 6, 1.5, 9),
}


def id_of(method):
    return method.__name__.replace("_", "-")


def assert_agrees(variant, expected):
    """Formulas are compared with every symbol equal to 1."""
    ones = dict.fromkeys(("W", "L", "EA", "Delta", "delta"), 1)
    found = {item: float(sympy.sympify(variant.reference(item), ones)) for item in expected}
    assert found == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("method", OTHER_DATA, ids=id_of)
def test_the_answers_follow_data_far_outside_the_draws(method):
    data = dict(zip(signature(method).parameters, OTHER_DATA[method], strict=True))
    question = BANK.question(id_of(method), None, [f"{k}={v}" for k, v in data.items()])
    assert_agrees(question.variant, method(**data))
    assert question.solution()["blocks"]


@pytest.mark.parametrize("method", OTHER_DATA, ids=id_of)
def test_a_drawn_variant_agrees_with_the_plain_formulas(method):
    variant = BANK.question(id_of(method), 3).variant
    assert_agrees(variant, method(*(variant.draws[name] for name in signature(method).parameters)))


# The first answer of each is wrong, and the rest are worked on from it correctly.
SCRIPTS = {
    "plated-beam": {
        "y_shift": "80",
        "sigma_bottom": "258.9",
        "first_moment": "473900",
        "shear_flow": "216.6",
        "bolt_force": "21660",
    },
    "composite-beam": {
        "b_transformed": "320",
        "y_na": "228.6",
        "i_transformed": "2.522e9",
        "sigma_timber": "21.52",
        "shear_flow": "158.6",
    },
    "bent-cantilever": {
        "v_a": "49",
        "delta_vb": "0.2005",
        "theta_b": "0.0002333",
        "delta_hc": "0.2917",
        "h_c": "12.25",
        "m_a": "30.6",
    },
    "three-pinned-frame": {
        "v_a": "28",
        "v_d": "28",
        "thrust": "15",
        "pin_vertical": "12",
        "pin_force": "19.2",
        "m_c": "60",
    },
    "cable-on-poles": {
        "t_horiz": "1800",
        "s_corner": "1378",
        "m_corner": "9.64",
        "tip_defl_num": "78.8",
    },
    "pratt-truss": {
        "t_bk": "W/2",
        "e_bk": "W*L/(sqrt(2)*EA)",
        "delta_j": "(4+sqrt(2))*W*L/EA",
        "delta_c": "4*W*L/EA",
    },
    "truss-displacements": {
        "r_a": "W/2",
        "r_f": "W/2",
        "t_cg": "W/2",
        "t_bc": "W",
        "t_gh": "-W",
        "t_bg": "-W/sqrt(2)",
        "defl_c": "15*Delta/4",
        "defl_d": "45*Delta/16",
    },
}


@pytest.mark.parametrize("id", SCRIPTS)
def test_an_early_error_is_charged_once(id):
    question, script = BANK.question(id, None), SCRIPTS[id]
    answers = {item: Answer(typed) for item, typed in script.items()}
    results = mark_script(question.scheme, question.variant, answers)
    first, *rest = (result.status for result in results if result.item in script)
    assert first in ("incorrect", "partial")
    assert rest == ["follow_through"] * len(rest)
