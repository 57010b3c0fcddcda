"""Two problems of each family, worked by hand from the sheet, mostly by routes of their own.

A script hands each answer to `put`, and works on from what that returns, which may have a slip.
"""

from itertools import product
from math import atan2, cos, degrees, hypot, pi, radians, sin, sqrt

import pytest

from marker.marking.script import Answer, mark_script
from marker.questions.course.folder import Course
from marker.questions.families.built_up_sections import FORMS, MATERIALS, BuiltUp, forms_in
from marker.workflows.author.bank import Bank

BANK, SAT = Bank(Course()), {}


def sits(id):
    return lambda script: SAT.setdefault(id, script)


@sits("section-properties.2.3")
def a_box_taken_about_its_base(put):
    A = put("area", 500 + 1400 + 935)
    y = put("y_bar", (500 * 5 + 1400 * 60 + 935 * 115.5) / A)
    base = (50 * 10**3 + 14 * (110**3 - 10**3) + 85 * (121**3 - 110**3)) / 3
    put("z_e", put("i_xx", base - A * y**2) / max(y, 121 - y))


@sits("section-properties.3.9")
def the_principal_axes_of_an_angle(put):
    A = put("area", 980 + 1100)
    y = put("y_bar", (980 * 7 + 1100 * 69) / A)
    own = (70 * 14**3 + 10 * 110**3) / 12
    xx = put("i_xx", own + 980 * (y - 7) ** 2 + 1100 * (69 - y) ** 2)
    x = put("x_bar", (980 * 35 + 1100 * 5) / A)
    yy = put("i_yy", (14 * 70**3 + 110 * 10**3) / 3 - A * x**2)
    xy = put("i_xy", 980 * 35 * 7 + 1100 * 5 * 69 - A * x * y)
    put("i_min", (xx + yy) / 2 - hypot((xx - yy) / 2, xy))
    put("phi", degrees(atan2(-2 * xy, xx - yy)) / 2)


def stiffness(put, *layers):
    """The centroid and second moment of layers, each a width, a depth and a centre."""
    y = put("y_bar", sum(b * d * c for b, d, c in layers) / sum(b * d for b, d, _ in layers))
    return y, put("i_xx", sum(b * d**3 / 12 + b * d * (c - y) ** 2 for b, d, c in layers))


@sits("beam-stresses.2.1")
def a_top_hat_cantilever(put):
    M = put("m_hog", 40 * 1.8**2 / 2) * 1e6
    y, I = stiffness(put, (110, 18, 9), (20, 180, 108), (150, 22, 209))
    put("sigma_top", M * (220 - y) / I)
    put("sigma_bottom", -M * y / I)


@sits("beam-stresses.3.3")
def an_overhanging_timber_box(put):
    R = put("reaction", (18 * 1.5 - 4.5 * 0.8) / 3)
    sag, hog = put("m_sag", R**2 / 12) * 1e6, put("m_hog", 4.5 * 0.8) * 1e6
    S = put("shear", 18 - R) * 1e3
    y, I = stiffness(put, (70, 36, 18), (40, 180, 126), (120, 46, 239))
    put("tensile", max(sag * y, hog * (262 - y)) / I)
    put("compressive", max(hog * y, sag * (262 - y)) / I)
    put("tau", S * (5520 * (239 - y) + 40 * (216 - y) ** 2 / 2) / (I * 40))


@sits("shaft-torsion.2.1")
def a_motor_and_two_gears(put):
    T_1, T_2 = put("torque_1", 125e3 / (20 * pi)) * 1e3, 55e6 / (20 * pi)
    tau_1 = put("tau_1", T_1 * 30 / put("j_1", pi * (30**4 - 21**4) / 2))
    tau_2 = put("tau_2", T_2 * 25 / put("j_2", pi * 25**4 / 2))
    put("twist", degrees((tau_1 * 850 / 30 + tau_2 * 800 / 25) / 80e3))


@sits("shaft-torsion.3.4")
def a_shaft_between_two_walls(put):
    J_1, J_2 = put("j_1", pi * (95**4 - 52**4) / 32), put("j_2", pi * 80**4 / 32)
    J_3 = put("j_3", pi * (54**4 - 36**4) / 32)
    a, b, c = 800 / J_1, 1100 / J_2, 1300 / J_3
    D = put("r_d", (3000 * b - 2000 * a) / (a + b + c))
    A = put("r_a", -2000 - D)
    put("tau_max", 1e3 * max(-A * 47.5 / J_1, (5000 + A) * 40 / J_2, D * 27 / J_3))
    put("rotation", degrees(-A * 1e3 * a / 80e3))


@sits("mohr-circle.2.0")
def an_inclined_plane_read_from_the_circle(put):
    R = put("radius", hypot(45, 36))
    put("sigma_2", 190 - put("sigma_1", 95 + R))
    turn = 2 * radians(40 - put("theta_p", -degrees(atan2(36, 45)) / 2))
    put("sigma_n", 95 + R * cos(turn))
    put("tau_n", R * sin(turn))


@sits("mohr-circle.3.2")
def a_rosette_taken_to_yield(put):
    x = put("sigma_x", 0.07 * (1500 + 0.33 * 300) / (1 - 0.33**2))
    y = put("sigma_y", 0.07 * (300 + 0.33 * 1500) / (1 - 0.33**2))
    tau = put("tau", 0.07 / 2.66 * (4000 - 1800))
    R = put("radius", hypot((x - y) / 2, tau))
    one, two = put("sigma_1", (x + y) / 2 + R), put("sigma_2", (x + y) / 2 - R)
    put("theta_p", degrees(atan2(tau, one - y)))
    put("factor", 240 / put("sigma_e", sqrt(((one - two) ** 2 + one**2 + two**2) / 2)))


@sits("euler-buckling.2.3")
def the_safe_load_of_a_box(put):
    P = put("p_cr", pi**2 * 70 * put("i", (110 * 55**3 - 102 * 47**3) / 12) / 2800**2)
    put("safe", put("sigma_cr", 1e3 * P / 1256) * 1.256 / 3)


@sits("euler-buckling.3.1")
def a_column_held_differently_in_two_planes(put):
    P_x = put("p_x", pi**2 * 210 * put("i_x", (55 * 110**3 - 47 * 102**3) / 12) / 4200**2)
    P_y = put("p_y", 4 * pi**2 * 210 * put("i_y", (110 * 55**3 - 102 * 47**3) / 12) / 4200**2)
    euler = put("sigma_cr", 1e3 * min(P_x, P_y) / 1256)
    half = (355 + (1 + 0.003 * put("slenderness", pi * sqrt(210e3 / euler))) * euler) / 2
    put("strength", 1.256 * (half - sqrt(half**2 - 355 * euler)))


def sit(id, slipped=None):
    """The items that earn less than full marks."""
    question, typed = BANK.question(id, 1), {}

    def put(item, value):
        typed[item] = Answer(text := f"{value * (0.93 if item == slipped else 1):.4g}")
        return float(text)

    SAT[id](put)
    rules = question.scheme.rules
    assert typed.keys() == rules.keys()
    results = mark_script(question.scheme, question.variant, typed)
    return [item for item, r in zip(rules, results, strict=True) if r.marks != rules[item].marks]


@pytest.mark.parametrize("id", SAT)
def test_a_right_script_earns_every_mark(id):
    assert sit(id) == []


@pytest.mark.parametrize("id", SAT)
def test_a_slip_in_any_item_is_paid_for_once(id):
    items = BANK.generator(id).scheme.rules
    assert {item: sit(id, item) for item in items} == {item: [item] for item in items}


@pytest.mark.parametrize("material", MATERIALS)
def test_twin_webs_never_meet(material):
    forms = [form for form in forms_in(material) if "webs" in FORMS[form]]
    for form, depth in product(forms, MATERIALS[material][0]):
        section = BuiltUp(form, material, depth, False)
        web = section.layers.index("webs")
        sizes = {name: size.low for name, size in section.sizes.items()}
        sizes[f"b_{web + 1}"] = section.sizes[f"b_{web + 1}"].high
        part = section.parts(sizes)[web]
        assert part.x > part.b / 2
