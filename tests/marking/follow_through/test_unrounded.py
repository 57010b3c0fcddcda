"""A wrong answer is typed to three figures, but carried in full into a difference."""

import pytest

QUESTION = """
title: A peak
given: {P: 43 kN, w: 9 kN/m, a: 1 m, T: 158.86 kN}
text: A beam carries [[P=]], [[w=]] and [[T=]], with [[a=]].
items:
  V: {ask: Find the reaction., answer: T/2, unit: kN}
  M: {ask: Find the peak., answer: (V - P)^2/(2*w) - P*a, unit: kN*m}
"""


@pytest.mark.parametrize(
    ("reaction", "peak", "status"),
    [
        ("73.9", "10.0", "follow_through"),  # 30.9²/18 − 43 = 10.045
        ("73.9", "9.91", "follow_through"),  # from 73.86
        ("73.9", "10.2", "follow_through"),  # from 73.94
        ("73.9", "9.60", "incorrect"),  # needs 73.77, which is not typed as 73.9
        ("73.91", "9.91", "incorrect"),  # they have shown that it was not 73.86
        ("71.2", "1.06", "review"),  # from 71.16; but so would anything from 1.0 to 1.3
    ],
)
def test_figures_that_were_not_typed_are_allowed_for(lecturer, reaction, peak, status):
    lecturer.write("question_bank/peak.yaml", QUESTION)
    lecturer.issue("questions: [peak]\noriginal: true", ["s1"])
    marked = lecturer.mark({"s1": {"Q1.V": reaction, "Q1.M": peak}})
    assert marked.answer("s1", "Q1.M")["status"] == status


BEAM = """
title: Thirds
structure:
  beam: {A: 0 m, B: 2 m, C: 3 m, D: 4 m, E: 6 m}
  supports: {A: pin, E: roller}
  EI: 900 kN*m^2
  loads:
    - {down: 100.35 kN, at: B}
    - {down: 100.35 kN, at: D}
find:
  V: vertical reaction at A
  S: shear right of B
  M: moment at E
  turn: rotation of C
"""


@pytest.mark.parametrize(
    ("reaction", "item", "typed", "status"),
    [
        ("100", "S", "0", "correct"),
        ("100", "S", "-0.35", "correct"),  # 100 − 100.35
        ("100", "S", "-0.4", "correct"),
        ("100.4", "S", "0.05", "correct"),
        ("100.35", "S", "0.05", "review"),  # they may have rounded it unseen
        ("100", "S", "5", "incorrect"),
        ("100", "M", "-2.1", "correct"),  # 100 × 6 − 100.35 × (4 + 2)
        ("100", "M", "30", "incorrect"),
        ("100", "turn", "-0.000583", "correct"),  # −0.35 × (6²/6 − 3²/2)/900
        ("110", "turn", "0.0161", "follow_through"),  # 9.65 × 1.5/900
        ("100", "turn", "0.02", "incorrect"),
    ],
)
def test_what_rounding_leaves_of_a_zero(lecturer, reaction, item, typed, status):
    lecturer.write("question_bank/thirds.yaml", BEAM)
    lecturer.issue("questions: [thirds]\noriginal: true", ["s1"])
    marked = lecturer.mark({"s1": {"Q1.V": reaction, f"Q1.{item}": typed}})
    assert marked.answer("s1", f"Q1.{item}")["status"] == status


RELATED = """
from marker.authoring import Question

question = q = Question("Related")
W = q.given("W", "kN", original=100)
P = q.given("P", "kN", original=64.77)
q.text("A beam carries [[W=]] and [[P=]].")
q.prompt("Find the reaction.")
V = q.ask("V", 2 * W / 3, unit="kN")
q.prompt("Find the shear.")
S = q.ask("S", 2 * W / 3 - P, unit="kN")
q.relation(S, V - P)
"""


@pytest.mark.parametrize(
    ("reaction", "shear", "status"),
    [
        ("66.7", "1.93", "correct"),  # rightly 1.897
        ("66.7", "1.97", "incorrect"),
        ("62.1", "-2.63", "review"),  # from 62.14, which is too loose a fit to be sure of
        ("62.1", "-2.5", "incorrect"),
        ("64.8", "0", "review"),
    ],
)
def test_rounding_is_allowed_for_through_a_relation(lecturer, reaction, shear, status):
    lecturer.write("question_bank/related.py", RELATED)
    lecturer.write("rubrics/related.yaml", "V: {marks: 1}\nS: {marks: 1}")
    lecturer.issue("questions: [related]\noriginal: true", ["s1"])
    marked = lecturer.mark({"s1": {"Q1.V": reaction, "Q1.S": shear}})
    assert marked.answer("s1", "Q1.S")["status"] == status


def test_a_deflection_is_not_nearly_zero_for_being_small_beside_a_length(lecturer):
    lecturer.issue("questions: [bent-cantilever]", ["s1"])
    marked = lecturer.mark({"s1": {"Q1.delta_hb": "0.3"}})
    assert marked.answer("s1", "Q1.delta_hb")["status"] == "incorrect"


@pytest.mark.parametrize("typed", ["0", "0.0005"])
def test_a_small_answer_is_not_zero_for_coming_from_a_large_number(lecturer, typed):
    lecturer.write("key.csv", "item,answer\nRe,4e6\nsmall,8/Re\n")
    marked = lecturer.mark({"s1": {"Re": "4e6", "small": typed}}, "--key", "key.csv")
    assert marked.answer("s1", "small")["status"] == "incorrect"
