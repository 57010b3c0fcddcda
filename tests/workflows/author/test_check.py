"""Each of `marker check`'s checks can fail, and says where."""

import re

import pytest

from marker.workflows.author import check
from marker.workflows.issue import variants
from tests.lecturer import SPAN, SPAN_RUBRIC

QUESTION, RUBRIC = "question_bank/span.py", "rubrics/span.yaml"
LAST = 'with q.part("c"):'
DIAGRAM = """
from marker import drawing
def slope(v):
    sketch = drawing.Sketch()
    sketch.line((0, 0), (1, 0), (1, v[w] / 4e4))
    return sketch.figure(f"Rise {v[w]}")
q.ask_diagram("shape", slope, "Which?")
"""


@pytest.fixture
def author(lecturer, monkeypatch):
    monkeypatch.setattr(variants, "MOST_ATTEMPTS", 300)
    lecturer.write(QUESTION, SPAN.replace("Question, between", "Question, between, unit"))
    lecturer.write(RUBRIC, SPAN_RUBRIC)
    return lecturer


def test_a_sound_question_passes_with_a_count_of_its_variants(author):
    author.edit(QUESTION, '"stress", M / Z', '"stress", M / Z / w / L**2 * unit("kN*m")')
    output = author.run("check", "span", "--variants", 5).stdout
    assert re.search(r"span +ok +5 of 5 +\S+ +stress", output)


@pytest.mark.parametrize(
    ("file", "old", "new", "expected"),
    [
        (QUESTION, "R * L / 4", "R * L + R", "line 11: .* mixes a moment with a force"),
        (QUESTION, "M / Z", "M / (Z - Z)", "original data: .*stress has no value"),
        (QUESTION, LAST, f"q.require(R > 9 * R)\n{LAST}", "seed 1: .*no fair variant.*condition"),
        (
            QUESTION,
            LAST,
            f'q.cross_check(lambda v: {{"M": v[R * L / 2]}})\n{LAST}',
            "M is 37.5 kN m by the hand steps, but 75",
        ),
        (QUESTION, "carries [[w=]]", "carries a load", "R, original data: it needs w"),
        (
            QUESTION,
            "Half of the load.",
            r"$\\nosuchcommand{x}$",
            "original data: .*could not be typeset",
        ),
        (QUESTION, "Half of the load.", "$x^{2$", "line 9: the braces do not pair up"),
        (
            QUESTION,
            LAST,
            f"q.figure(lambda v: 1 / 0)\n{LAST}",
            "original data: .*line 13: ZeroDivision",
        ),
        (
            QUESTION,
            '"stress", M / Z',
            '"stress", (q.step("x", M / 7.3, "A step.", unit="kN*m") - M / 7.301) / Z',
            "three figures",
        ),
        (
            QUESTION,
            '"stress", M / Z',
            '"stress", w / unit("mm")',
            "in stress the given w would pass",
        ),
        (RUBRIC, "formula: w*L", "formula: 1.005*R", "in R the mistake whole_load would pass"),
        (
            RUBRIC,
            "formula: w*L",
            "formula: R*sqrt(-1)",
            "R, seed 1: the mistake whole_load is not recognised",
        ),
        (RUBRIC, "M: {marks: 3}", "M: {marks: 3, also: [w*L^2/4]}", "other method for M"),
        (RUBRIC, "M: {marks: 3}", "", "the item 'M' has no marks"),
        (RUBRIC, "M: {marks: 3}", "M: {marks: 3}\nN: {marks: 1}", "span has no item 'N'"),
        (
            RUBRIC,
            "[symmetry]",
            "[mirror]",
            "why, original data: no phrase of 'The beam is symmetric'",
        ),
    ],
)
def test_a_fault_fails_the_check(author, file, old, new, expected):
    author.edit(file, old, new)
    assert re.search(
        f"Failed: span.*{expected}", author.run("check", "span", "--variants", 2, status=1).stdout
    )


def test_excessive_rejection_fails(author, monkeypatch):
    monkeypatch.setattr(check, "MOST_REJECTIONS", 3)
    author.edit(QUESTION, LAST, f'q.require(L > 11.7 * unit("m"))\n{LAST}')
    assert "draws are rejected" in author.run("check", "span", "--variants", 5, status=1).stdout


def test_a_key_that_fails_to_three_figures_fails(author):
    author.edit(QUESTION, "original=12", "original=4.018")
    author.edit(RUBRIC, "  marks: 2\n  mistakes", "  marks: 2\n  tolerance: 0.3%\n  mistakes")
    output = author.run("check", "span", "--variants", 0, status=1).stdout
    assert "R, original data: the key to three figures does not earn full marks" in output


def test_a_wrong_diagram_that_looks_right_fails(author):
    author.write(QUESTION, SPAN + DIAGRAM)
    mistake = "{same: {values: {Z: 2*Z}, student: No., examiner: erred}}"
    author.write(RUBRIC, SPAN_RUBRIC + f"shape: {{marks: 1, mistakes: {mistake}}}")
    assert "no wrong diagram for shape" in author.run("check", "span", status=1).stdout


def test_a_broken_question_does_not_disable_the_others(author):
    author.write("question_bank/broken.py", "x = 1\ny = (")
    listed = author.run("list")
    assert "A simple span" in listed.stdout
    assert "broken.py, line 2" in listed.stderr
