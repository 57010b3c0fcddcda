"""The design paper at other data, against its methods in plain arithmetic."""

from math import floor, pi, radians, sqrt, tan

import pytest

from marker.errors import InputError
from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

BANK = Bank(Course())


def assert_answers(id, settings, **expected):
    variant = BANK.question(id, None, settings.split(", ")).variant
    found = {item: float(variant.reference(item)) for item in expected}
    assert found == pytest.approx(expected, rel=1e-6)


def statuses(id, **typed):
    question = BANK.question(id, None)
    answers = {item: Answer(str(text)) for item, text in typed.items()}
    results = mark_script(question.scheme, question.variant, answers)
    return [result.status for result in results if result.item in typed]


@pytest.mark.parametrize(
    ("loading", "coefficient"),
    [("spread uniformly", 24), ("at midspan", 48), ("shared equally by the third points", 32)],
)
def test_shape_efficiency(loading, coefficient):
    area = 90e3 / (2700 * 40)
    needed = 1500 * 2700 * 9.8 * area * 40**3 / (384 * 70e9)
    assert_answers(
        "shape-efficiency",
        f"loading={loading}, I=5000, A=40, mass=90, L=40, rho=2700, E=70, g=9.8, gamma_f=2, c=3, "
        "F=250, sigma_f=200, geometry=0.4",
        phi_ub=37.5,
        area_truss=area,
        i_required=needed,
        phi_truss=12 * needed / area**2,
        span_depth_num=coefficient * 2 * 70e3 * 0.4 / (3 * 250 * 200),
    )


def test_plate_girder():
    Zp = 8 * 2000**2 / 4 + 300 * 20 * 2020
    M = Zp * 235 / 1.2
    V = 4 * M / 9000
    I = 2 * 20 * 300**3 / 12 + 2000 * (300**3 - 292**3) / 12
    J = 4 * (296 * 2020) ** 2 / (2 * 296 / 20 + 2 * 2020 / 4)
    M_cr = pi / 9000 * sqrt(200e3 * I * 77e3 * J) / 0.88
    assert_answers(
        "plate-girder",
        "B=300, T=20, d=2000, t=8, L=9, fy=235, gm=1.2, E=200, G=77, a_over_d=2",
        z_p=Zp / 1e3,
        w_allow=2 * V / 1e3,
        tau_web=V / 16000,
        q_cr_plain=12,
        q_cr_stiffened=16,
        bearing_length=V / (8 * 235),
        restraint_spacing=0.2 * pi * sqrt(200e3 / 235) * 0.3 / sqrt(12),
        i_yy_box=I / 1e4,
        j_box=J / 1e4,
        m_cr_udl=M_cr / 1e6,
        lambda_lt=sqrt(M / M_cr),
    )


def test_haunched_portal():
    y1, y2 = (3.5 + x * tan(radians(22)) for x in (0.8, 5.5))
    M1, M2 = (20 * x * (12 - x) / 2 for x in (0.8, 5.5))
    H = (M1 + M2) / (y1 + y2)
    assert_answers(
        "haunched-portal",
        "S=12, he=3.5, pitch=22, a=0.8, s=0.5, hc=3, w=20, fy=460, gm=1",
        v_base=120,
        m_rafter=H * y1 - M1,
        zp_rafter=(H * y1 - M1) / 0.46,
        h_base=H,
        zp_column=H * 3 / 0.46,
    )


def test_the_portals_sections_are_the_examiners():
    variant = BANK.question("haunched-portal", None).variant
    assert variant.reference("sections") == "406x178 UB 54"
    assert variant.reference("sections_column") == "457x191 UB 82"


def test_concrete_beam():
    steel, moment = 10 * 6000 + 9 * 1000, 10 * 6000 * 900 + 9 * 1000 * 60
    x = (-steel + sqrt(steel**2 + 1000 * moment)) / 500
    I = 500 * x**3 / 3 + 9000 * (x - 60) ** 2 + 60000 * (900 - x) ** 2
    x_u = (2400e3 - 400e3) / (500 * 0.6 * 25 / 1.25)
    assert_answers(
        "concrete-beam",
        "b=500, h=1000, d=900, d2=60, As=6000, Ac=1000, Es=200, Ec=20, ft=2.4, fcu=25, fy=480, "
        "gc=1.25, gs=1.2, eps_top=0.0003, eps_cu=0.003",
        m_crack=200,
        x_elastic=x,
        i_cracked=I,
        m_elastic=6 * I / x / 1e6,
        x_ultimate=x_u,
        m_ultimate=(2000 * (900 - x_u / 2) + 400 * 840) / 1e3,
        strain_tension=0.003 * (900 - x_u) / x_u,
        strain_compression=0.003 * (x_u - 60) / x_u,
    )


def test_bars_outside_the_concrete_are_refused():
    with pytest.raises(InputError, match="the bars lie in the section"):
        BANK.question("concrete-beam", None, ["h=300 mm"])


@pytest.mark.parametrize(("b", "lowest", "highest"), [(280, 1, 1), (120, 0.52, 0.99), (25, 0, 0.5)])
def test_timber_joist_in_each_range_of_the_buckling_rule(b, lowest, highest):
    L = L_0 = sqrt(4 * b * 300**2 * (0.9 * 30 / 1.25) / (3 * 1.6))
    for _ in range(200):
        slenderness = sqrt(30 * 4 * 0.9 * 300 * L / (pi * 8000 * b**2))
        k = min(1, 1.56 - 0.75 * slenderness) if slenderness <= 1.4 else slenderness**-2
        L = L_0 * sqrt(k)
    assert lowest <= k <= highest
    Lc = 100 * floor(L / 100)
    deflection = 5 * Lc**4 / (32 * 8000 * b * 300**3)
    assert_answers(
        "timber-joist",
        f"b={b}, h=300, C=0.9, spacing=0.4, load=4, fk=30, E=8000, k_mod=0.9, gm=1.25, gamma_f=1.6",
        bh_limit=sqrt(0.096 * 0.9 / pi),
        l_no_buckling=L_0,
        l_max=L,
        k_crit=k,
        defl_service=deflection,
        gamma_f_min=1.6 * deflection * 200 / Lc,
    )


@pytest.mark.parametrize(
    ("id", "typed"),
    [
        (
            "shape-efficiency",
            {"span_depth": "20*gamma_f*E*I/(c*F*sigma_f*Zp*d)", "span_depth_num": 21.7},
        ),
        ("shape-efficiency", {"area_truss": 0.9, "i_required": 4.007, "phi_truss": 59.4}),
        ("plate-girder", {"z_p": 20000, "m_resist": 6455, "w_allow": 1986, "tau_web": 96.4}),
        (
            "haunched-portal",
            {"m_rafter": 290, "zp_rafter": 1160, "h_base": 113.3, "sections": "406x178 UB 60"},
        ),
        ("concrete-beam", {"f_tension": 700, "x_ultimate": 147.7, "strain_tension": 0.00465}),
        ("timber-joist", {"f_md": 11, "l_no_buckling": 5035, "l_max": 4872, "defl_limit": 24}),
    ],
)
def test_a_wrong_answer_worked_on_correctly_is_followed_through(id, typed):
    first, *later = statuses(id, **typed)
    assert first == "incorrect"
    assert set(later) == {"follow_through"}
