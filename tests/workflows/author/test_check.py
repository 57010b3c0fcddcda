"""Each of `marker check`'s checks can fail, and says where."""

import re

import pytest

from marker.questions.authoring.diagram_options import Candidates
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
            '"stress", w / unit("mm") * (1 + L / unit("km") / 10)',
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


POSTS = """
from functools import partial
from marker import drawing
def posts(v, left=0, middle=0, right=0):
    sketch = drawing.Sketch()
    sketch.line((0, 0), (4, 0), (4, 2), (0, 2), (0, 0))
    for x, is_there in enumerate((left, middle, right), start=1):
        if is_there:
            sketch.line((x, 0), (x, 2))
    return sketch.figure(f"Posts: left {left}, middle {middle}, right {right}.")
"""


def ask_for_posts(author, sketch):
    places = ("left", "middle", "right")
    wrong = ", ".join(f'"{place}": {sketch.format(place)}' for place in places)
    ask = f'q.ask_diagram("shape", posts, "Which?", wrong={{{wrong}}})'
    author.write(QUESTION, SPAN + POSTS + ask)
    mistakes = ", ".join(f"{p}: {{sketch: {p}, student: No., examiner: erred}}" for p in places)
    author.write(RUBRIC, SPAN_RUBRIC + f"shape: {{marks: 1, mistakes: {{{mistakes}}}}}")


def test_sketches_that_combine_leave_the_likeness_guess_at_chance(author):
    ask_for_posts(author, "partial(posts, {}=1)")
    output = author.run("check", "span", "--variants", 10).stdout
    assert re.search(r"diagram .* 25% of shape +25%", output)


def test_sketches_that_do_not_combine_are_offered_one_at_a_time(author):
    ask_for_posts(author, "lambda v: posts(v, {}=1)")
    output = author.run("check", "span", "--variants", 10).stdout
    assert re.search(r"diagram .* 50% of shape +50%", output)
    assert "Note: span, shape: only two diagrams are offered" in output


def test_a_right_diagram_that_is_most_like_the_rest_fails(author, monkeypatch):
    ask_for_posts(author, "partial(posts, {}=1)")
    monkeypatch.setattr(Candidates, "choose", lambda *_: ("left", "", "middle", "right"))
    output = author.run("check", "span", "--variants", 10, status=1).stdout
    assert re.search("Failed: span, shape.*most alike.*100% of the time, against 25%", output)


@pytest.mark.parametrize(("marks", "share", "status"), [(1, "11%", 0), (2, "20%", 1)])
def test_an_answer_that_is_always_two_may_carry_few_marks(author, marks, share, status):
    author.write(QUESTION, SPAN + 'q.ask("n", w * L / R, "How many supports?", "Count.")')
    author.write(RUBRIC, SPAN_RUBRIC + f"n: {{marks: {marks}}}")
    author.write("rubrics/policy.yaml", "diagnosis_credit: false")  # for some data, 2 is w/L or so
    output = author.run("check", "span", "--variants", 6, status=status).stdout
    assert re.search(f"2 throughout +{share} of the marks", output)
    assert ("typing 2 throughout earns 20% of the marks, from n." in output) == bool(status)


def test_an_option_that_is_always_right_is_judged_against_blind_guessing(author):
    ask = 'q.ask_choice("sags", "yes", "Does it sag?", options=["yes", "no"])'
    author.write(QUESTION, SPAN + ask)
    author.write(RUBRIC, SPAN_RUBRIC + "sags: {marks: 2}")
    output = author.run("check", "span", "--variants", 5).stdout
    assert re.search(r"yes throughout +2\d% of the marks +10%", output)
    author.write(RUBRIC, SPAN_RUBRIC + "sags: {marks: 8}")
    assert "from sags" in author.run("check", "span", "--variants", 5, status=1).stdout
