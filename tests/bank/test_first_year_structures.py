"""First-year questions with their loads moved, and with answers reached by other routes."""

import random

import numpy as np
import pytest

from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

BANK = Bank(Course())
BEAM = {"l": 10, "RA": 15, "RB": 90, "w": 10, "x1": 2, "x2": 8}
BEAM |= {"P": 100, "xp": 15, "M0": 50, "xm": 25}


def four_support_beam(l, RA, RB, w, x1, x2, P, xp, M0, xm):
    """By Macaulay's method, searching a fine grid that straddles every half metre."""
    U = w * (x2 - x1)
    RD = (U * ((x1 + x2) / 2 - 2 * l) + P * (xp - 2 * l) - M0 + 2 * l * RA + l * RB) / l
    RC = U + P - RA - RB - RD
    forces = [(RA, 0), (RB, l), (RC, 2 * l), (-P, xp)]

    def shear(x):
        return sum(F * (x > a) for F, a in forces) - w * (np.clip(x, x1, x2) - x1)

    def moment(x):
        spread = w * (np.maximum(x - x1, 0) ** 2 - np.maximum(x - x2, 0) ** 2) / 2
        return sum(F * np.maximum(x - a, 0) for F, a in forces) - spread - M0 * (x > xm)

    grid = np.arange(600 * l + 1) / 200
    x = np.concatenate([grid[1:] - 1e-9, grid[:-1] + 1e-9])
    return {
        "udl_total": U,
        "r_c": RC,
        "r_d": RD,
        "m_b": -moment(l),
        "m_c": -moment(2 * l),
        "m_peak_ab": max(moment(x[x < l]).max(), 0),
        "m_under_load": moment(xp),
        "shear_max": abs(shear(x)).max(),
    }


def anywhere(seed):
    """Loads on a coarse grid, so that they often meet each other and the supports."""
    chance = random.Random(seed)
    places = [2.5 * step for step in range(13 if seed % 2 else 5)]
    x1, x2 = sorted(chance.sample(places, 2))
    moved = {"x1": x1, "x2": x2, "xp": chance.choice(places), "xm": chance.choice(places)}
    return moved | {"RA": chance.choice([-20, 15, 60, 130]), "M0": chance.choice([-300, 50])}


@pytest.mark.parametrize(
    "changes",
    [{"x2": 12}, {"xp": 3}, {"xp": 27}, {"l": 12.5}, {"l": 16}, {"l": 30}, {"w": 0}]
    + [anywhere(seed) for seed in range(30)],
    ids=str,
)
def test_the_loads_may_be_anywhere_on_the_four_support_beam(changes):
    question = BANK.question("four-support-beam", None, [f"{k}={v}" for k, v in changes.items()])
    expected = four_support_beam(**BEAM | changes)
    found = {item: float(question.variant.reference(item)) for item in expected}
    assert found == pytest.approx(expected, abs=1e-3)
    assert question.solution()["blocks"]


def test_the_overhangs_may_vanish():
    variant = BANK.question("overhanging-beam", None, ["h=1 L"]).variant
    assert (variant.reference("m_hog"), variant.reference("m_sag")) == ("0", "w*L^2/8")


def marked(id, script):
    question = BANK.question(id, None)
    answers = {item: Answer(typed) for item, typed in script.items()}
    results = mark_script(question.scheme, question.variant, answers)
    return [result for result in results if result.item in script]


@pytest.mark.parametrize(
    ("id", "script"),
    [
        # The free moment, 0.045wL^2, less the moment at the supports
        ("overhanging-beam", {"m_hog": "wL^2/25", "m_sag": "wL^2/200"}),
        ("overhanging-beam", {"h_equation": "h^2 + 4Lh - 4L^2 = 0", "h_opt": "0.828L"}),
        (
            "kinked-strut",
            {
                "moment": "P(v + e)",
                "v_shape": "e*(cos(alpha*x) + tan(alpha*L/2)*sin(alpha*x) - 1)",
                "vc_over_e": "0.414",
            },
        ),
        (
            "kinked-strut",
            {"v_shape": "e*(sin(alpha*x)/(alpha*L*cos(alpha*L/2)) - x/L)", "vc_over_e": "0.137"},
        ),
    ],
)
def test_an_error_is_charged_once(id, script):
    first, *rest = (result.status for result in marked(id, script))
    assert first in ("incorrect", "partial")
    assert rest == ["follow_through"] * len(rest)


def test_a_right_shape_with_alpha_written_out_is_not_called_wrong():
    shape = "2*e*(sin(alpha*x)/(alpha*L*cos(alpha*L/2)) - x/L)".replace("alpha", "sqrt(P/EI)")
    assert marked("kinked-strut", {"v_shape": shape})[0].status in ("correct", "review")


def test_a_slip_of_units_earns_the_same_at_either_face_of_the_plated_beam():
    bottom, top = {"sigma_bottom": "0.2489"}, {"sigma_top": "-0.1429"}
    assert [marked("plated-beam", typed)[0].marks for typed in (bottom, top)] == [1, 1]
    assert [result.marks for result in marked("plated-beam", bottom | top)] == [1, 2]


def test_the_wrong_case_of_delta_costs_nothing():
    script = {"defl_c": "5 delta", "defl_d": "3.75 delta", "defl_d_rel_g": "3 Delta"}
    assert [result.marks for result in marked("truss-displacements", script)] == [8, 4, 8]
