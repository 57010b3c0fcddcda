"""`mark` takes in what was saved online. The right answers earn 2, 3 and 1 marks."""

import shutil
from datetime import datetime

import pytest

import marker
from marker.marking.result import Answer
from marker.sitting.online import open_online
from marker.workflows.host.links import publish
from tests.lecturer import RIGHT
from tests.web.host.hosting import set_beam
from tests.workflows.mark.test_markers import fill

DUE = "due: 2027-06-01 17:00\ntimezone: Europe/London\nlate: 10% a day\n"


def save(lecturer, student, answers, time="06-01T12:00"):
    publish(lecturer.folder / "sitting")
    typed = {label: Answer(text) for label, text in answers.items()}
    with open_online(lecturer.folder / "sitting") as online:
        online.save(student, typed, datetime.fromisoformat(f"2027-{time}Z"))


def test_the_last_save_of_each_box_counts_and_a_box_may_be_emptied(lecturer):
    lecturer.set_span()
    save(lecturer, "s1", {"Q1.R": "3"})
    save(lecturer, "s1", RIGHT)
    assert lecturer.mark().total("s1") == 6
    save(lecturer, "s1", {"Q1.stress": ""})
    assert lecturer.mark().statuses("s1") == ["correct", "correct", "blank"]
    lecturer.mark()
    assert lecturer.read("sitting/results/changes.csv") == []


@pytest.mark.parametrize("file_first", [True, False])
def test_a_file_and_the_link_are_joined_and_a_person_settles_a_clash(lecturer, file_first):
    lecturer.set_span()
    filed = {"s1": {"Q1.R": "30", "Q1.M": "", "Q1.stress": "12"}}
    if file_first:
        lecturer.mark(filed)
    save(lecturer, "s1", {"Q1.M": "37.5", "Q1.stress": "125"})
    marked = lecturer.mark(None if file_first else filed)
    assert marked.statuses("s1") == ["correct", "correct", "review"]
    assert "Different answers" in marked.answer("s1", "Q1.stress")["reason"]


@pytest.mark.parametrize("file_first", [True, False])
def test_a_decision_on_one_answer_does_not_hide_a_second_that_comes_later(lecturer, file_first):
    lecturer.set_span(written=True)
    long = "The moment is greatest where the shear is zero, " * 3 + "which is at midspan."
    steps = [
        lambda: lecturer.mark({"s1": {"Q1.why": long}}),
        lambda: (save(lecturer, "s1", {"Q1.why": "It just is."}), lecturer.mark()),
    ]
    steps[not file_first]()
    lecturer.run("decide", "sitting", "s1", "Q1.why", 0, "--comment", "No")
    steps[file_first]()
    answer = lecturer.mark().answer("s1", "Q1.why")
    assert answer["status"] == "review"
    assert long in answer["typed"] and "It just is." in answer["typed"]
    lecturer.review({("s1", "Q1.why"): {"marks": 1}})
    assert lecturer.mark().answer("s1", "Q1.why")["marks"] == 1


@pytest.mark.parametrize(
    "first", ["", "By symmetry. ", "Zero\u00a0shear,\r\nso a peak.\n", "a\x07b"]
)
def test_a_markers_mark_is_refused_if_the_student_has_typed_on_since(lecturer, first):
    lecturer.set_span(written=True)
    for student in ("s1", "s2"):
        save(lecturer, student, {"Q1.R": "30", "Q1.why": "A draft."})
    lecturer.mark()
    for student in ("s1", "s2"):
        save(lecturer, student, {"Q1.why": first})
    lecturer.run("split", "sitting", "AB")
    save(lecturer, "s1", {"Q1.why": "The shear is zero there."})
    lecturer.mark()
    fill("markers/AB.xlsx", {"s1": 0, "s2": 0})
    marked = lecturer.mark()
    assert [marked.answer(s, "Q1.why")["status"] for s in ("s1", "s2")] == ["review", "decided"]
    assert "the answer has changed" in marked.problems


def test_a_late_change_is_charged_until_an_extension_covers_it(lecturer):
    lecturer.set_span(DUE)
    save(lecturer, "s1", RIGHT)
    save(lecturer, "s1", RIGHT, "06-09T12:00")  # it changes nothing
    save(lecturer, "s2", RIGHT, "06-02T16:01")
    save(lecturer, "s3", {"Q1.stress": "125"}, "06-09T12:00")

    def totals():
        marked = lecturer.mark()
        return [marked.total(each) for each in ("s1", "s2", "s3")]

    assert totals() == pytest.approx([6, 4.8, 0])
    assert "2 June 2027 at 17:00" in marker.extend("sitting", "s2", "2027-06-02 17:00")
    assert totals() == pytest.approx([6, 5.4, 0])
    lecturer.run("extend", "sitting", "S2", "--due", "2027-06-02")
    assert totals() == pytest.approx([6, 6, 0])
    lecturer.run("extend", "sitting", "s2", "--undo")
    assert totals() == pytest.approx([6, 4.8, 0])


def test_moving_the_classs_deadline_works_out_lateness_again(lecturer):
    lecturer.set_span(DUE)
    save(lecturer, "s1", RIGHT, "06-02T12:00")
    lecturer.edit("paper.yaml", "06-01", "06-03")
    assert lecturer.mark().total("s1") == pytest.approx(5.4)
    assert lecturer.mark(None, "--update").total("s1") == 6


@pytest.mark.parametrize("now_due", [DUE.replace("06-01", "06-08"), ""])
def test_an_extension_never_leaves_a_student_less_time_than_the_class(lecturer, now_due):
    lecturer.set_span(DUE)
    save(lecturer, "s1", RIGHT, "06-05T12:00")
    lecturer.run("extend", "sitting", "s1", "--due", "2027-06-03 17:00")
    assert lecturer.mark().total("s1") == pytest.approx(4.8)
    lecturer.edit("paper.yaml", DUE, now_due)
    assert lecturer.mark(None, "--update").total("s1") == 6


def test_adding_a_question_under_saved_answers_is_warned_of(lecturer):
    lecturer.set_span()
    paper = "original: true\nwritten: false\nquestions: [span, reactions.1.1{}]"
    assert "will score 0" not in lecturer.issue(paper.format("")).output
    save(lecturer, "s1", RIGHT)
    said = lecturer.issue(paper.format(", reactions.1.2")).output
    assert "adds reactions.1.2 after answers have come in" in said


@pytest.mark.parametrize(
    ("paper", "student", "due", "said"),
    [
        (DUE, "s9", "2027-06-05", "no student 's9'"),
        (DUE, "s1", "Friday", "is not a time"),
        (DUE, "s1", "2027-05-05", "before the class's deadline"),
        ("", "s1", "2027-06-05", "no deadline to extend"),
    ],
)
def test_an_extension_that_makes_no_sense_is_refused(lecturer, paper, student, due, said):
    lecturer.set_span(paper)
    assert said in lecturer.run("extend", "sitting", student, "--due", due, status=1).output


def test_a_unit_cannot_change_under_answers_that_are_not_yet_marked(lecturer):
    lecturer.set_span()
    save(lecturer, "s1", RIGHT)
    lecturer.edit("question_bank/span.py", 'unit="kN")', 'unit="N")')
    assert "misread" in lecturer.run("mark", "sitting", "--update", status=1).output


def test_a_missing_store_is_reported_and_another_sittings_is_refused(lecturer):
    lecturer.set_span()
    save(lecturer, "s1", RIGHT)
    lecturer.mark()
    lecturer.issue("questions: [span]", sitting="other")
    shutil.move(lecturer.folder / "sitting/online.db", lecturer.folder / "other")
    marked = lecturer.mark()
    assert marked.total("s1") == 6 and "online.db |  | is missing" in marked.problems
    assert "another sitting" in lecturer.run("mark", "other", status=1).output


def test_a_drawing_is_marked_in_another_process_and_waits_if_its_question_is_gone(
    lecturer, monkeypatch
):
    set_beam(lecturer)
    for student in ("s1", "s2"):
        save(lecturer, student, {"Q1.bmd": "drawn: 0 to 55.5 straight; 55.5 to 0 straight"})
    with monkeypatch.context() as patch:
        patch.setattr("marker.workflows.mark.records._WORTH_SHARING", 1)
        assert lecturer.mark().total("s2") == 2
    (lecturer.folder / "question_bank/own_beam.py").unlink()
    assert lecturer.mark().answer("s2", "Q1.bmd")["status"] == "review"
