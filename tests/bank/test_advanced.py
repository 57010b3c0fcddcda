"""Seven questions at other data, against hand formulas in plain Python, and with errors carried."""

from math import atan, atan2, cos, degrees, hypot, pi, sin, sqrt, tanh

import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from marker.errors import InputError
from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.notation.formulas.functions import evaluate
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

BANK = Bank(Course())


def assert_answers(id, data, wanted, **symbols):
    """Data and numbers are in the question's own units; formulas are evaluated at `symbols`."""
    variant = BANK.question(id, None, [f"{name}={value}" for name, value in data.items()]).variant
    found = {
        item: evaluate(variant.formulas[item], symbols)
        if item in variant.formulas
        else float(variant.reference(item))
        for item in wanted
    }
    assert found == pytest.approx(wanted, rel=2e-5)


@pytest.mark.parametrize(
    "values", [(40, 1, 60, 150, 80, 70000, 200, 0.33), (5000, 30, 300, -90, 5, 200000, 310, 0.25)]
)
def test_pipe_stresses(values):
    R, t, s_h, s_l, tau, E, Y, nu = values
    A, radius = 2 * pi * R * t, hypot((s_h - s_l) / 2, tau)
    s1, s2 = (s_h + s_l) / 2 + radius, (s_h + s_l) / 2 - radius
    wanted = {
        "torque": A * R * tau / 1e6,
        "pressure": 1e3 * s_h * t / R,
        "axial_force": s_l * A / 1e3,
        "axial_external": (s_l - s_h / 2) * A / 1e3,
        "theta_p": degrees(atan((s1 - s_h) / tau)),
        "eps_1": 1e6 * (s1 - nu * s2) / E,
        "eps_2": 1e6 * (s2 - nu * s1) / E,
        "eps_3": -1e6 * nu * (s_h + s_l) / E,
        "n_max": Y * A / 1e6,
        "n_min": (s_h - Y) * A / 1e6,
        "n_external_limit": (Y - s_h / 2) * A / 1e6,
    }
    names = "R t s_h s_l tau E Y nu".split()
    assert_answers("pipe-stresses", dict(zip(names, values, strict=True)), wanted)


@pytest.mark.parametrize(("L", "Z1", "Z2"), [(2, 100, 3), (150, 20000, 20000), (9, 500, 900)])
def test_two_span_collapse(L, Z1, Z2):
    beta = 1 / (1 + sqrt(1 + min(Z2 / Z1, 1)))
    wanted = {
        "alpha_ratio": Z2 / Z1,
        "x_hinge": beta * L,
        "m_p": 0.2 * Z1,
        "w_collapse": 2 * 0.2 * Z1 / (beta * L) ** 2 / 1.7,
    }
    assert_answers("two-span-collapse", {"L": L, "Z1": Z1, "Z2": Z2, "Y": 200, "lam": 1.7}, wanted)


@pytest.mark.parametrize("n", [0.3, 0.6, 3.7, 50])
def test_plate_yield_lines(n):
    best = min((sqrt(1 + 12 * n**2) - 1) / (4 * n), n)
    wanted = {
        "work_external": 2 * 3 * 5 * (3 * n - 0.2) / (6 * n),
        "work_internal": 7 * 5 * (8 * n + 2 / 0.2),
        "alpha_opt": best,
        "coeff_min": 12 * n * (4 * n * best + 1) / (best * (3 * n - best)),
        "m_required": 2.5 * 900 / 15,
        "thickness": sqrt(4e3 * 150 / 100),
    }
    data = {"n": n, "C": 15, "lam": 2.5, "W": 900, "Y": 100}
    assert_answers("plate-yield-lines", data, wanted, lam=2, W=3, Delta=5, m=7, alpha=0.2)


@pytest.mark.parametrize(
    ("d", "e", "t", "L", "nu"),
    [(0.7, 2, 0.02, 300, 0.45), (9, 0.3, 0.25, 7, 0), (2.37, 1, 0.1, 900, 0.3)],
)
def test_z_section_cantilever(d, e, t, L, nu):
    xx, yy, xy = t * d**3 / 12 + t * d**2 / 2, 2 * t / 3, -t * d / 2
    J, gamma = (2 + d) * t**3 / 3, t * d**2 * (1 + 2 * d) / (12 * (2 + d))
    c = sqrt(2 * (1 + nu) * gamma / J)
    wanted = {
        "i_1": (xx + yy) / 2 + hypot((xx - yy) / 2, xy),
        "i_2": (xx + yy) / 2 - hypot((xx - yy) / 2, xy),
        "phi": degrees(atan2(-2 * xy, xx - yy)) / 2,
        "delta_total": L**3 * hypot(yy, xy) / (3 * (xx * yy - xy**2)),
        "delta_angle": degrees(atan(yy / -xy)),
        "twist_free": e * L / J,
        "gamma": gamma,
        "char_length": c,
        "twist_restrained": e * (L - c * tanh(L / c)) / J,
    }
    data = {"d": d, "e": e, "t": t, "L": L, "nu": nu}
    assert_answers("z-section-cantilever", data, wanted, b=1, t=t, L=L, P=1, E=1, G=1)


@pytest.mark.parametrize(("L1", "L2", "s"), [(3, 40, 6), (60, 25, 0.3), (12, 7, 5)])
def test_influence_line(L1, L2, s):
    S, k = L1 + L2, 1 - s / L2

    def y(x):
        u, span = (x, L1) if x <= L1 else (S - x, L2)
        simple = 0 if x <= L1 else min((x - L1) * k, s * u / L2)
        return simple - k * u * (span**2 - u**2) / (2 * span * S)

    zero = S - sqrt(max(L2**2 - 2 * s * S / k, 0))
    wanted = {
        "il_equation": y(L1 + 0.6 * s),
        "il_span1": y(5),
        "il_section": y(L1 + s),
        "il_span2": y(15),
        "x_zero": zero,
        "area_sag": quad(y, L1, zero, points=[L1 + s])[0],
        "area_hog": quad(y, 0, L1)[0] + quad(y, zero, S)[0],
    }
    assert_answers("influence-line", {"L1": L1, "L2": L2, "s": s}, wanted, x=L1 + 0.6 * s)


@pytest.mark.parametrize(
    ("a", "c", "d", "P"), [(0.1, 30, 29, 100), (25, 0.7, 0.05, 0.001), (1, 2, 0.5, 1)]
)
def test_link_spring_buckling(a, c, d, P):
    g, v = 1 / a + 1 / c, 0.3 / (1 - d / c)
    delta_e = (1 - d / c) ** 2 / (g * (g * d**2 - P))
    wanted = {
        "potential": (g * d * v) ** 2 / 2 - 7 * g * v**2 / 2,
        "p_cr": g * d**2,
        "delta_e": delta_e,
        "delta_d": delta_e * (1 + d / a) / (1 - d / c),
        "p_path": (2 + 5 * g * d * v) * g * d**2,
    }
    data = {"a": a, "c": c, "d": d, "P": P}
    assert_answers("link-spring-buckling", data, wanted, k=1, L=1, Q=1, P=7, Delta=0.3, k0=2, k1=5)


@pytest.mark.parametrize(("rB", "rC"), [(0, 0), (0.01, 40), (2.5, 0), (1000, 1000)])
def test_restrained_column(rB, rC):
    def determinant(u):
        below = 2 - 2 * cos(u) - u * sin(u)
        s, sc = u * (sin(u) - u * cos(u)) / below, u * (u - sin(u)) / below
        return (s + 3 * rB) * (s + 4 * rC) - sc**2

    u = brentq(determinant, 3, 6.283)
    wanted = {
        "k_bb": 2 * (5 + 3 * rB),
        "k_cc": 2 * (5 + 4 * rC),
        "rho_cr": (u / pi) ** 2,
        "le_ratio": pi / u,
        "p_cr": u**2 * 30 / 0.5**2,
    }
    assert_answers("restrained-column", {"rB": rB, "rC": rC, "L": 0.5, "EI": 30}, wanted, k=2, s=5)


@pytest.mark.parametrize(
    ("id", "setting", "why"),
    [
        ("pipe-stresses", "s_h=400", "hoop stress"),
        ("column-strength", "r=200 mm", "less than r_x"),
        ("column-strength", "r_x=50 mm", "less than r_x"),
        ("influence-line", "s=11", "within BC"),
        ("link-spring-buckling", "d=2", "between B and C"),
        ("link-spring-buckling", "P=1.5", "critical load"),
    ],
)
def test_data_that_the_method_cannot_take_are_refused(id, setting, why):
    with pytest.raises(InputError, match=why):
        BANK.question(id, None, [setting])


# The first answer of each script is wrong, and the rest are worked correctly from it.
SCRIPTS = [
    (
        "pipe-stresses",
        {"pressure": "5000", "axial_external": "-11184", "n_external_limit": "27.65"},
    ),
    ("pipe-stresses", {"sigma_1": "150", "eps_1": "684", "eps_2": "-114.3", "eps_3": "-244"}),
    (
        "two-span-collapse",
        {
            "load_factor": "2*Mp*(1+beta)/(w*L^2*beta*(1-beta))",
            "beta_equation": "beta^2 + 2*beta = 1",
            "beta_c": "0.4142",
            "x_hinge": "11.35",
            "w_collapse": "33.2",
        },
    ),
    (
        "two-span-collapse",
        {
            "load_factor": "Mp*(1+alpha*beta)/(w*L^2*beta*(1-beta))",
            "load_factor_cr": "Mp/(w*X^2)",
            "w_collapse": "15.8",
        },
    ),
    (
        "plate-yield-lines",
        {
            "work_internal": "m*Delta*(16 + 1/alpha)",
            "load_factor": "12*m*(16*alpha+1)/(W*alpha*(6-alpha))",
            "alpha_opt": "0.553",
            "coeff_min": "39.2",
        },
    ),
    (
        "z-section-cantilever",
        {
            "i_yy": "b^3*t",
            "i_2": "0.632*b^3*t",
            "phi": "13.8",
            "delta_total": "0.1335*P*L^3/(E*b^3*t)",
            "delta_angle": "33.7",
        },
    ),
    (
        "z-section-cantilever",
        {"gamma": "1.5*b^5*t", "char_length": "15.3*b", "twist_restrained": "4073*P/(G*b^2)"},
    ),
    (
        "influence-line",
        {
            "il_equation": "x^3/400 - <x-10>^3/200 - x/4 - <x-10>",
            "il_span1": "-0.9375",
            "il_span2": "-0.9375",
        },
    ),
    (
        "link-spring-buckling",
        {
            "potential": "8*k*Delta^2 - 3*P*Delta^2/L",
            "p_cr": "8*k*L/3",
            "delta_e": "Q/(10*k)",
            "delta_d": "0.4*Q/k",
            "p_path": "8*L*(k0 + 4*k1*Delta)/3",
        },
    ),
    (
        "restrained-column",
        {
            "k_bb": "k*(s+4)",
            "buckling_equation": "(s+4)^2 = (s*c)^2",
            "rho_cr": "2.12",
            "le_ratio": "0.687",
            "p_cr": "872",
        },
    ),
]


@pytest.mark.parametrize(("id", "typed"), SCRIPTS)
def test_an_early_error_is_charged_once(id, typed):
    question = BANK.question(id, None)
    answers = {item: Answer(text) for item, text in typed.items()}
    results = {r.item: r.status for r in mark_script(question.scheme, question.variant, answers)}
    first, *later = typed
    assert results[first] in ("incorrect", "partial")
    assert {item: results[item] for item in later} == dict.fromkeys(later, "follow_through")
