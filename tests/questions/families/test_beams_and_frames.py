"""Two problems of each family, worked by hand from the sheet, in kN and m.

Each script takes `slip`, the factor by which its first answer is out, and carries that answer on.
"""

import math

import pytest

from marker.marking.script import Answer, mark_script
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

BANK, SAT = Bank(Course()), {}


def sits(id, data):
    return lambda script: SAT.setdefault(id, (data.split(), script))


@sits("reactions.2.5", "P=30 Q=19 w=13")
def two_overhangs_under_a_triangular_load(slip):
    weight = 13 * 9.5 / 2
    v_c = slip * (weight * 9.5 * 2 / 3 + 19 * 9.5 - 30 * 2.5) / 8
    return {"v_c": v_c, "v_b": 30 + 19 + weight - v_c}


@sits("reactions.3.8", "P=35 M0=44 w=13.5")
def a_span_hung_from_a_cantilever(slip):
    weight = 13.5 * 5 / 2
    v_e = slip * (35 * 1 + weight * 5 / 3) / 5
    c_a = 44 + 35 * 4.5 + weight * (3.5 + 5 / 3) - v_e * 8.5
    return {"v_e": v_e, "v_a": 35 + weight - v_e, "c_a": c_a}


@sits("beam-diagrams.2.1", "P=43 w=9 q=4.25")
def the_peak_between_two_overhangs(slip):
    v_b = slip * (43 * 8 + 63 * 3.5 - 8.5 * 1) / 7
    return {
        "v_b": v_b,
        "v_c": 43 + 63 + 8.5 - v_b,
        "s_cb": v_b - 43 - 63,
        "m_c": -8.5 * 1,
        "m_sag": -43 + (v_b - 43) ** 2 / (2 * 9),
    }


@sits("beam-diagrams.3.0", "P=26 Q=18 w=10")
def the_peak_and_contraflexure_beyond_a_hinge(slip):
    v_d = slip * (60 * 3 + 26 * 7) / 6
    shear = 60 + 26 - v_d  # at the hinge
    return {
        "v_d": v_d,
        "v_a": 18 + shear,
        "c_a": 18 * 1 + shear * 2,
        "x_sag": 2 + shear / 10,
        "m_sag": shear**2 / 20,
        "x_zero": 2 + 2 * shear / 10,
    }


@sits("beam-deflection.2.1", "P=39 w=13.5 EI=82000")
def one_span_by_macaulay(slip):
    v_a = slip * (39 * 3 + 13.5 * 9 * 4.5) / 9
    c = (v_a * 9**3 / 6 - 13.5 * 9**4 / 24 - 39 * 3**3 / 6) / 9
    return {
        "v_a": v_a,
        "v_c": 39 + 13.5 * 9 - v_a,
        "theta_c": (c - v_a * 9**2 / 2 + 13.5 * 9**3 / 6 + 39 * 3**2 / 2) / 82000,
        "d_b": (c * 6 - v_a * 6**3 / 6 + 13.5 * 6**4 / 24) / 82,
    }


@sits("beam-deflection.3.1", "P=33 w=15 EI=72000")
def an_overhang_by_virtual_work(slip):
    v_b = slip * (165 * 5.5 + 33 * 4) / 9
    v_d = 165 + 33 - v_b

    def simpson(length, moments, units):
        start, middle, end = (M * m for M, m in zip(moments, units, strict=True))
        return length / 6 * (start + 4 * middle + end)

    ab = [-7.5 * x**2 for x in (0, 1, 2)]
    cd = [v_d * x - 7.5 * x**2 for x in (4, 2, 0)]
    bc = ab[2], (ab[2] + cd[0]) / 2 + 15 * 5**2 / 8, cd[0]
    d_a = simpson(2, ab, (0, -1, -2)) + simpson(5, bc, (-2, -13 / 9, -8 / 9))
    d_a += simpson(4, cd, (-8 / 9, -4 / 9, 0))
    d_c = simpson(5, bc, (0, 10 / 9, 20 / 9)) + simpson(4, cd, (20 / 9, 10 / 9, 0))
    return {"v_b": v_b, "v_d": v_d, "m_c": cd[0], "d_a": d_a / 72, "d_c": d_c / 72}


@sits("continuous-beam.1.6", "P=37 a=1.2")
def a_propped_cantilever(slip):
    v_c = slip * 37 * 2.4**2 * (3 * 6 - 2.4) / (2 * 6**3)
    return {"v_c": v_c, "m_a": v_c * 6 - 37 * 2.4}


@sits("continuous-beam.2.4", "P=33 w=9")
def two_spans_by_moment_distribution(slip):
    ca = 9 * 5**2 / 8 + 33 * 3**2 * 2 / 25 + 33 * 3 * 2**2 / 25 / 2
    cd = -9 * 6**2 / 8
    m_c = -slip * (ca - (ca + cd) * (3 / 5) / (3 / 5 + 3 / 6))
    return {"m_c": m_c, "v_d": 9 * 3 + m_c / 6}


@sits("continuous-beam.3.6", "P=37 Q=14 w=11")
def three_spans_by_three_cycles_of_moment_distribution(slip):
    ca, cd, dc, df = 3 * 37 * 6 / 16, -33, 33, -14 * 4 * 2 * (6 + 2) / (2 * 6**2)
    for _ in range(3):  # the stiffnesses are 1, 2/3 and 1/2
        out = ca + cd
        ca, cd, dc = ca - 0.6 * out, cd - 0.4 * out, dc - 0.2 * out
        out = dc + df
        dc, df, cd = dc - 4 / 7 * out, df - 3 / 7 * out, cd - 2 / 7 * out
    m_c, m_d = -slip * ca, df
    v_d = 33 + (m_c - m_d) / 6 + 14 * 2 / 6 - m_d / 6
    return {"m_c": m_c, "m_d": m_d, "v_d": v_d, "m_sag": 37 * 6 / 4 + m_c / 2}


@sits("frame-statics.2.6", "P=31 w=11 q=6.75")
def a_stair(slip):
    v_d = slip * (27 * 2 + 66 * 7 + 31 * 8) / 10
    v_a = 27 + 66 + 31 - v_d
    return {
        "v_d": v_d,
        "v_a": v_a,
        "m_b": v_a * 4 - 27 * 2,
        "m_c": v_d * 2 - 22 * 1,
        "n_ba": -(v_a - 27) * 2 / math.hypot(4, 2),
    }


@sits("frame-statics.3.5", "w=10 q=5.5 P=47")
def a_pitched_portal_with_its_feet_at_two_levels(slip):
    wind = 5.5 * 3.5
    h_e = -slip * (60 * 3 + 47 * 6 + wind * 1.75) / (12 * 4.5 / 6 + 1.5)
    v_e = -h_e * 4.5 / 6
    h_a = -h_e - wind
    return {
        "h_e": h_e,
        "v_e": v_e,
        "v_a": 60 + 47 - v_e,
        "h_a": h_a,
        "m_d": h_e * 2,
        "m_b": -h_a * 3.5 - wind * 1.75,
        "n_dc": (h_e * 6 - v_e * 2.5) / 6.5,
    }


def marks_lost(id, slip):
    """The items that earn less than full marks. Diagrams are left blank."""
    data, script = SAT[id]
    question, answers = BANK.question(id, 1, data), script(slip)
    rules, items = question.scheme.rules, question.scheme.graph.items
    assert list(answers) == [item for item in rules if items[item].kind != "diagram"]
    typed = {item: Answer(f"{answers[item]:.4g}" if item in answers else "") for item in rules}
    results = dict(zip(rules, mark_script(question.scheme, question.variant, typed), strict=True))
    return [item for item in answers if results[item].marks != rules[item].marks]


@pytest.mark.parametrize("id", SAT)
def test_a_right_script_earns_every_mark(id):
    assert marks_lost(id, 1) == []


@pytest.mark.parametrize("id", SAT)
def test_a_slip_is_paid_for_once(id):
    first = next(iter(SAT[id][1](1)))
    assert marks_lost(id, 0.93) == [first]
