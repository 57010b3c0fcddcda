"""Marking the student's method. Every expected value here was worked by hand."""

import json

import pytest

from benchmarks.methods import CASES, guesses, marked, outcomes
from tests.lecturer import SPAN, SPAN_RUBRIC

KEY = "item,answer,unit,marks\nA,pi*D^2/4,mm^2,2\nstress,P/(pi*D^2/4),MPa,2\nJ,pi*D^4/32,mm^4,2\n"


def result(question, target, **answers):
    return marked({"question": question, "target": target, "answers": answers})


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_the_model_labelled_cases_are_marked_fairly(path):
    cases = json.loads(path.read_text("utf-8"))
    met = {}
    for measure, is_met, _, found in outcomes(cases):
        assert not found.traceback
        met.setdefault(measure.split()[0] + "+" * ("working" in measure), []).append(is_met)
    least = {"route": 0.9, "route+": 0.96, "hidden": 0.85, "slips": 0.8, "undeserved": 0.9}
    assert {name: sum(each) / len(each) >= least[name] for name, each in met.items()} == (
        dict.fromkeys(least, True)
    )


def test_random_numbers_seldom_earn_anything():
    results = list(guesses(json.loads(CASES[0].read_text("utf-8")), figures=3, each=8))
    assert sum(bool(each.marks) for each in results) <= 0.03 * len(results)
    assert sum(bool(each.mistake) for each in results) <= 0.06 * len(results)


def test_an_own_key_follows_one_misread_datum_and_says_which(lecturer):
    lecturer.write("key.csv", KEY)
    lecturer.write("data.csv", "student,D [mm],P [kN]\ns1,20,50\n")
    typed = {"A": "530.9", "stress": "94.17", "J": "44860"}  # all with D = 26 mm
    marked = lecturer.mark({"s1": typed}, "--key", "key.csv", "--data", "data.csv")
    assert marked.statuses("s1") == ["incorrect", "follow_through", "follow_through"]
    assert "taking D as 26 mm, as your answer for A did" in marked.answer("s1", "J")["reason"]


def test_one_ordinate_of_an_influence_line_may_give_another():
    """The spans are equal, so a load at 15 m adds only its simply supported 0.5 to one at 5 m."""
    found = result("influence-line", "il_span2", il_span1="-0.9375", il_span2="-0.4375")
    assert found.status == "follow_through"


def test_a_hidden_value_need_not_be_a_multiple_of_the_right_formula():
    corner = "W*L/2 + EI*alpha*dT/(3*L)"  # so the sag is WL less this
    found = result("heated-portal", "m_corner", m_mid="W*L/2 - EI*alpha*dT/(3*L)", m_corner=corner)
    assert found.status == "follow_through"
    wrong = result("heated-portal", "m_corner", m_mid="W*L/2", m_corner=corner)
    assert wrong.status != "follow_through"


@pytest.mark.parametrize(
    ("typed", "status", "mistake"),
    [
        ("41*5/2 - 12*2.5^2/2 = 65", "follow_through", ""),
        ("M = 41 kN x 2.5 m - 12 x 2.5 x 1.25 = 65 kN m", "follow_through", ""),
        ("41000*2500 - 12*2500^2/2 = 65", "follow_through", ""),
        ("41*2.5 - 37.5", "follow_through", ""),
        ("41*2.5 - 37.5 = 56", "partial", "slip_arithmetic"),
        ("12*5^2/8 = 35.7", "partial", "slip_arithmetic"),
        ("41*2.5 - 31.7 = 70.8", "incorrect", ""),
        ("65", "incorrect", ""),
        ("1 + 1 = 37.5", "correct", ""),
    ],
)
def test_working_shows_a_route_that_nothing_else_would(lecturer, typed, status, mistake):
    lecturer.set_span()
    answer = lecturer.mark({"s1": {"Q1.R": "41", "Q1.M": typed}}).answer("s1", "Q1.M")
    assert (answer["status"], answer["mistake"]) == (status, mistake)


def test_a_relation_carries_an_error_and_must_hold(lecturer):
    lecturer.write("question_bank/span.py", SPAN + "q.relation(M, R * L / 2 - w * L**2 / 8)\n")
    lecturer.write("rubrics/span.yaml", SPAN_RUBRIC)
    lecturer.issue("questions: [span]\noriginal: true\nwritten: false")
    marked = lecturer.mark({"s1": {"Q1.R": "41", "Q1.M": "65"}})
    assert marked.answer("s1", "Q1.M")["reason"] == "This follows from your 41 kN in (a)."
    lecturer.edit("question_bank/span.py", "L**2 / 8", "L**2 / 6")
    assert "does not hold" in lecturer.run("check", "span", status=1).stdout


def test_a_relation_that_holds_for_any_answer_carries_nothing():
    """Both sides of the twist's relations follow from this force. The true carry is 14,630 N."""
    for typed in ("2490", "2810", "3770", "5540", "11500", "13400", "16600"):
        found = result("closed-section-torsion", "force_thick", force_max="7313", force_thick=typed)
        assert found.status != "follow_through"


def test_a_loose_fit_on_top_of_a_guess_is_only_proposed(lecturer):
    lecturer.set_span()
    scripts = {"s1": {"Q1.R": "41", "Q1.M": "51.7"}, "s2": {"Q1.R": "60", "Q1.M": "75.6"}}
    marked = lecturer.mark(scripts)  # 0.9 % and 0.8 % from what follows; 60 is a known mistake
    assert [marked.statuses(id)[1] for id in scripts] == ["review", "follow_through"]


@pytest.mark.parametrize(
    ("question", "answers"),
    [
        ("asperity-friction", {"a_true_num": "2500", "area_fraction": "1"}),
        ("proof-test", {"a_crit": "50.93", "a_initial": "50.93", "sigma_proof": "200"}),
        ("pipe-stresses", {"sigma_1": "125", "sigma_2": "36", "theta_p": "0"}),
        ("pipe-stresses", {"sigma_1": "210000"}),  # Young's modulus
        ("pipe-stresses", {"sigma_1": "210000", "sigma_2": "210000"}),
        ("overhanging-beam", {"reaction": "w"}),
        ("influence-line", {"area_sag": "0"}),
        ("two-span-collapse", {"beta_c": "0.5", "x_hinge": "13.7"}),
        ("three-pinned-frame", {"thrust": "0", "m_c": "0"}),
        ("bent-cantilever", {"v_a": "7", "delta_vb": "7", "delta_vc": "7"}),
    ],
)
def test_a_value_that_makes_the_step_trivial_earns_nothing_unseen(question, answers):
    assert not result(question, list(answers)[-1], **answers).marks
