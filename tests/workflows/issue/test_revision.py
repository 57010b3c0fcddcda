import pytest

from tests.lecturer import RIGHT, SPAN, SPAN_RUBRIC

TYPED = {"s1": {"Q1.R": "30", "Q1.M": "38.5"}, "s2": {"Q1.R": "30", "Q1.M": "75"}}


@pytest.mark.parametrize(
    ("name", "old", "new", "announced", "student"),
    [
        ("rubrics/span.yaml", "M: {marks: 3}", "M: {marks: 3, tolerance: 5%}", "rubric", "s1"),
        ("paper.yaml", "written:", "marking: {tolerance: 5%}\nwritten:", "paper", "s1"),
        ("question_bank/span.py", "R * L / 4", "R * L / 2", "question span", "s2"),
    ],
)
def test_a_change_is_announced_and_moves_marks_only_with_update(
    lecturer, name, old, new, announced, student
):
    lecturer.set_span(students=TYPED)
    before = lecturer.mark(TYPED)
    lecturer.edit(name, old, new)
    waiting = lecturer.mark()
    assert f"the {announced}" in waiting.problems
    assert waiting.data["answers"] == before.data["answers"]
    after = lecturer.mark(None, "--update")
    assert "has changed" not in after.problems
    (change,) = lecturer.read("sitting/results/changes.csv")
    assert list(change.values())[:4] == [student, "Q1.M", "0", "3"]
    assert lecturer.mark().data == after.data


def test_an_update_keeps_the_draws_and_rewrites_the_key(lecturer):
    lecturer.set_span(original=False)
    before = lecturer.key()["s1"]
    lecturer.edit("question_bank/span.py", "R * L / 4", "R * L / 2")
    lecturer.edit("question_bank/span.py", "between(7, 40, step=1)", "between(50, 90, step=1)")
    lecturer.mark(None, "--update")
    after = lecturer.key()["s1"]
    assert after["Q1.R"] == before["Q1.R"]
    assert float(after["Q1.M"]) == pytest.approx(2 * float(before["Q1.M"]))


def test_late_answers_are_marked_as_issued_after_the_question_is_broken(lecturer):
    lecturer.set_span()
    lecturer.write("question_bank/span.py", "raise SystemExit")
    marked = lecturer.mark({"s1": {"Q1.R": "40", "Q1.M": "50"}})
    assert marked.statuses("s1")[:2] == ["incorrect", "follow_through"]
    assert "span.py | line 1 | has changed" in marked.problems
    lecturer.run("mark", "sitting", "--update", status=1)


def test_a_comment_in_a_rubric_is_no_change(lecturer):
    lecturer.set_span(students=["s1"])
    lecturer.edit("rubrics/span.yaml", "M: {marks: 3}", "M:  # the moment\n  marks: 3")
    assert lecturer.mark({"s1": RIGHT}).problems == ""


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ('unit="kN*m"', 'unit="N*m"', "bare numbers would be misread"),
        (
            "Z = q.given(",
            'q.given("k", original=1, draw=between(1, 2, step=1))\nZ = q.given(',
            "given k",
        ),
    ],
)
def test_an_update_that_cannot_fit_what_was_issued_is_refused(lecturer, old, new, expected):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    lecturer.edit("question_bank/span.py", old, new)
    assert expected in lecturer.run("mark", "sitting", "--update", status=1).stderr
    assert lecturer.mark().total("s1") == 6


def test_an_item_that_was_never_issued_is_never_marked(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    lecturer.edit("paper.yaml", "written: False", "written: True")
    marked = lecturer.mark(None, "--update")
    assert marked.student("s1")["out_of"] == 6
    assert "never issued" in marked.problems


def test_after_a_python_step_changes_old_marks_stand_and_new_follow_through_waits(lecturer):
    step = 'q.python("half", lambda r, span: r * span / 4, R, L, unit="kN*m")'
    lecturer.write("question_bank/span.py", SPAN.replace("R * L / 4", step))
    lecturer.write("rubrics/span.yaml", SPAN_RUBRIC)
    lecturer.issue("original: true\nwritten: false\nquestions: [span]")
    typed = {"s1": {"Q1.R": "40", "Q1.M": "50"}, "s2": RIGHT}
    assert lecturer.mark(typed).statuses("s1")[1] == "follow_through"
    lecturer.edit("question_bank/span.py", "span / 4", "span / 3")
    marked = lecturer.mark()
    assert (marked.statuses("s1")[1], marked.total("s2")) == ("follow_through", 6)
    assert lecturer.mark({"s3": {"Q1.R": "44", "Q1.M": "55"}}).statuses("s3")[1] == "review"


def test_a_built_in_rubric_can_be_adapted_after_issue(lecturer):
    lecturer.issue("original: true\nquestions: [column-strength]", ["s1"])
    assert lecturer.mark({"s1": {"Q1.sigma_e": "880"}}).total("s1") == 0
    lecturer.run("copy", "column-strength", "--rubric")
    lecturer.edit("rubrics/column-strength.yaml", "sigma_e:\n", "sigma_e:\n  tolerance: 5%\n")
    assert "the rubric of column-strength has changed" in lecturer.mark().problems
    assert lecturer.mark(None, "--update").total("s1") == 2


def test_an_update_from_another_paper_altogether_is_refused(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    lecturer.write("paper.yaml", "questions: [column-strength]")
    assert "sets nothing" in lecturer.run("mark", "sitting", "--update", status=1).stderr
    assert lecturer.mark().total("s1") == 6


def test_a_dropped_question_comes_back_only_for_a_class_that_all_had_it(lecturer):
    both, one = "seed: s\nquestions: [iron-oxidation, proof-test]", "questions: [iron-oxidation]"
    lecturer.issue(both, ["s1"])
    lecturer.issue(one, ["s1", "late"])
    lecturer.write("paper.yaml", both)
    marked = lecturer.mark({"late": {"Q1.mass_gain": "1"}}, "--update")
    assert len(marked.statuses("late")) == 3
    assert "never issued" in marked.problems
    lecturer.run("generate", "paper.yaml", "sitting", "--class", "class.csv", "--update")
    assert len(lecturer.mark().statuses("late")) == 8
