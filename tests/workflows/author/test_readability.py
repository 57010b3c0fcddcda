"""`marker check` notes what a student could not follow, in a lecturer's own question."""

import pytest

from marker.authoring import Question
from marker.workflows.author.readability import reading_faults
from tests.documents.solutions import view
from tests.lecturer import SPAN, SPAN_RUBRIC


def faults(change):
    q = Question("Rod")
    W, L = q.symbol("W", "N"), q.symbol("L", "m")
    q.text("A rod of length $L$ carries $W$.")
    change(q, W, L, q.ask_formula("M", 2 * W * L, "Find the moment.", terms=[W, L]))
    return list(reading_faults(view(q)))


def test_a_plain_question_has_no_notes():
    assert faults(lambda q, W, L, M: q.conclude(M, W * L, above="it fails", below="not")) == []
    assert faults(lambda q, W, L, M: q.explain(q.value(M / (W * L), "%"))) == []


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda q, W, L, M: q.explain("Take 0.4285714 of it."), "machine-like number, 0.4285714"),
        (lambda q, W, L, M: q.step("total", 2 * M, "Double it."), "the name total is printed"),
        (lambda q, W, L, M: q.step("N", q.given("j", original=2) * M, "So."), "j is undefined"),
        (lambda q, W, L, M: q.result_table([("Force", "kN")], [2 * W]), "depends on W"),
        (
            lambda q, W, L, M: q.conclude(L, q.symbol("h", "m"), above="a", below="b"),
            "depends on L",
        ),
    ],
)
def test_each_fault_is_noted(change, words):
    assert words in faults(change)[0]


def test_a_note_is_printed_once_and_fails_nothing(lecturer):
    lecturer.write("question_bank/span.py", SPAN + 'q.explain("Allow 1.234567 of it.")\n')
    lecturer.write("rubrics/span.yaml", SPAN_RUBRIC)
    run = lecturer.run("check", "span", "--variants", 3)
    assert (run.exit_code, run.output.count("1.234567")) == (0, 1)
