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
