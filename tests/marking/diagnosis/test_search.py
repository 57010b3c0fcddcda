"""Slips that no rubric lists. Each typed value was worked by hand from the story."""

import json
from pathlib import Path

import pytest

from benchmarks.methods import marked

BAR = """
from marker.authoring import Question, between, cos, pi, sqrt

question = q = Question("A bar")
r = q.given("r", "mm", original=13, draw=between(11, 19, step=2))
L = q.given("L", "m", original=1.7)
P = q.given("P", "kN", original=23, draw=between(21, 49, step=2))
E, theta = q.given("E", "GPa", original=207), q.given("theta", "deg", original=25)
q.text("A bar of radius [[r=]] and length [[L=]] is pulled by [[P=]] at [[theta=]]; [[E=]].")
q.ask("e", P * cos(theta) * L / (pi * r**2 * E), "Find the extension.", unit="mm")
q.ask("side", sqrt(pi * r**2), "Find the side of an equal square.", unit="mm")
q.ask("work", P * L, "Find the work done in moving it its own length.", unit="kJ")
"""


@pytest.fixture
def bar(lecturer):
    lecturer.write("question_bank/bar.py", BAR)
    lecturer.write("rubrics/bar.yaml", "e: {marks: 4}\nside: {marks: 2}\nwork: {marks: 2}")
    lecturer.issue("questions: [bar]\noriginal: true")
    return lecturer


@pytest.mark.parametrize(
    ("item", "typed", "words", "marks"),
    [
        ("e", "0.08061", "the diameter is used in place of the radius r", 2),
        ("e", "4.192", "the radius r is not squared", 2),
        ("e", "0.1504", "sin is used in place of cos", 2),
        ("e", "0.3526", "θ is left in °", 2),
        ("e", "1.013", "the division by π is left out", 2),
        ("side", "530.9", "the square root is left out", 0),
        ("work", "13.53", "the length L divides instead of multiplying", 0),
    ],
)
def test_a_slip_is_named_in_the_questions_words(bar, item, typed, words, marks):
    answer = bar.mark({"s1": {f"Q1.{item}": typed}}).answer("s1", f"Q1.{item}")
    assert answer["reason"].startswith(f"This is what you get if {words}")
    assert (answer["marks"], answer["mistake"][:7]) == (marks, "likely_")


def test_a_diagnosis_must_match_the_figures_typed(bar):
    assert bar.mark({"s1": {"Q1.e": "4.21"}}).answer("s1", "Q1.e")["mistake"] == ""


def test_the_credit_can_be_turned_off_and_the_class_is_counted(bar):
    bar.edit("paper.yaml", "original: true", "original: true\nmarking: {diagnosis_credit: false}")
    marked = bar.mark({id: {"Q1.e": "4.192"} for id in ("s1", "s2")}, "--update")
    assert (marked.total("s1"), marked.statuses("s1")[0]) == (0, "incorrect")
    report = json.loads(Path("sitting/results/report.json").read_bytes())
    assert [each["count"] for each in report["items"][0]["mistakes"]] == [2]


@pytest.mark.parametrize(
    ("thrust", "marks"),
    [
        ("W/12 + EI*alpha*dT/(18*L^2)", 4),
        ("(3*W*L^2 + 7*EI*alpha*dT)/(36*L^2)", 4),
        ("W/24 + W/24 + EI*alpha*dT/(7*L^2)", 4),
        ("W/12 + EI*alpha*dT/(9*L^2) + EI/L^2", 4),
        ("W/7 + EI*alpha*dT/(7*L^2)", 0),
        ("W/12 + EI*alpha*dT/(7*L^2) + EI/L^2 + W*alpha*dT", 2),
    ],
)
def test_a_formulas_right_terms_earn_their_share(thrust, marks):
    case = {"question": "heated-portal", "target": "thrust", "answers": {"thrust": thrust}}
    assert marked(case).marks == marks
