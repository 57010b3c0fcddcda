"""Scripts for the materials and design questions, worked by hand at the original data."""

from math import tan

import pytest

from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

BANK = Bank(Course())


def marked(id, typed):
    question = BANK.question(id, None)
    answers = {item: Answer(str(text)) for item, text in typed.items()}
    results = mark_script(question.scheme, question.variant, answers)
    return {result.item: result for result in results}


@pytest.mark.parametrize(
    ("id", "typed", "followed"),
    [
        # I = 1500 rho g A L^3/(384 E), from the student's area.
        ("shape-efficiency", {"area_truss": 0.9}, {"i_required": 4.007, "phi_truss": 59.4}),
        # The same wrong area, with I found from the mass.
        ("shape-efficiency", {"area_truss": 0.9, "i_required": 3.31}, {"phi_truss": 49.0}),
        (
            "asperity-friction",
            {"a_true": "W/(3*sigma_y)", "friction": "tau_y*W/(6*sigma_y)", "a_true_num": 0.833},
            {"friction_num": 50, "mu_num": 0.1},
        ),
        ("asperity-friction", {"a_true_num": 1.5}, {"friction_num": 180}),
        # With no top steel, M = 657.8 kN x (344 - 219.3/2) mm.
        (
            "concrete-beam",
            {"f_tension": 657.8, "f_compression": 256.9, "x_ultimate": 219.3},
            {"m_ultimate": 154.2},
        ),
    ],
)
def test_an_error_is_charged_once(id, typed, followed):
    results = marked(id, typed | followed)
    assert {results[item].status for item in followed} == {"follow_through"}


@pytest.mark.parametrize(
    ("id", "item", "typed"),
    [
        ("watch-spring", "merit_index", "sigma_y^2/(2E)"),
        ("plate-girder", "m_resist", "6870 kNm sagging"),
        ("plate-girder", "w_allow", "2114 kN down"),
        ("timber-joist", "w_joist", "2.1 kN/m down"),
        ("haunched-portal", "m_rafter", "261.5"),  # with the sagging hinge at the true peak
    ],
)
def test_a_sound_answer_earns_full_marks(id, item, typed):
    result = marked(id, {item: typed})[item]
    assert result.marks == result.out_of


def test_the_portals_sagging_hinge_is_drawn_near_the_true_peak():
    v = BANK.question("haunched-portal", 77).variant.values
    sagging = [
        v["w"] * x * (v["S"] - x) / 2 - v["h_base"] * (v["he"] + x * tan(v["pitch"]))
        for x in (v["S"] * i / 400 for i in range(201))
    ]
    assert max(sagging) < 1.02 * v["m_rafter"]
