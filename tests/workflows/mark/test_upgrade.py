"""A sitting that the first release marked. Its files are never to be made again.

The students are simulated. sim1 typed "2T = 4964" for a torque of 4964 kN m, which that release
called correct. sim2's first answer could not be read, and sim4 has yet to hand in.
"""

import shutil
from pathlib import Path

import openpyxl
import pytest

from marker.marking import script
from marker.workflows.mark import upgrade
from tests.lecturer import RIGHT

RELEASED = Path(__file__).parents[2] / "data/format-1/marked"


@pytest.fixture
def released(lecturer):
    shutil.copytree(RELEASED, "sitting")
    return lecturer.read("sitting/results/answers.csv")


def verdicts(rows):
    return [(row["student"], row["item"], row["status"], row["marks"]) for row in rows]


@pytest.mark.parametrize("with_files", [True, False])
def test_stored_results_stand_until_an_update(lecturer, released, with_files):
    if not with_files:
        shutil.rmtree("sitting/results")
    for _ in range(2):
        marked = lecturer.mark()
        assert verdicts(lecturer.read("sitting/results/answers.csv")) == verdicts(released)
        assert lecturer.read("sitting/results/changes.csv") == []
        assert "Today's rules would move" in marked.problems
    assert (marked.answer("sim1", "Q2.torque")["reason"] == "Correct.") == with_files
    updated = lecturer.mark(None, "--update")
    assert updated.answer("sim1", "Q2.torque")["status"] == "review"
    assert "would move" not in updated.problems
    moved = {(row["student"], row["item"]) for row in lecturer.read("sitting/results/changes.csv")}
    assert ("sim1", "Q2.torque") in moved


def test_a_decision_or_another_students_work_moves_nothing_else(lecturer, released):
    lecturer.run("decide", "sitting", "sim1", "Q2.sigma_1", 1, "--comment", "Seen on paper")
    marked = lecturer.mark({"sim3": {"Q3.thrust": "W/12"}})
    assert marked.answer("sim1", "Q2.sigma_1")["marks"] == 1
    assert marked.answer("sim1", "Q2.sigma_2")["marks"] == 0
    assert marked.answer("sim1", "Q2.torque")["marks"] == 2


def test_a_new_answer_or_reading_is_marked_afresh(lecturer, released):
    marked = lecturer.mark({"sim1": {"Q2.torque": "12"}})
    assert marked.answer("sim1", "Q2.torque")["marks"] == 0
    lecturer.run("decide", "sitting", "sim2", "Q1.v_a", "--read-as", "757.5", "--comment", "Read")
    assert lecturer.mark().answer("sim2", "Q1.delta_vb")["status"] == "follow_through"


def test_a_gradebook_gets_the_stored_marks(lecturer, released):
    lecturer.write("book.csv", "First name,Last name,ID number,Exam (Real)\nSim,One,sim1,-\n")
    lecturer.run("export", "gradebook", "sitting", "book.csv", "--out", "o.csv", "--provisional")
    assert float(lecturer.read("o.csv")[0]["Exam (Real)"]) == 5


def test_the_released_workbook_and_review_sheet_are_taken_in(lecturer, released):
    book = openpyxl.load_workbook("sitting/students/sim4.xlsx")
    book.active["C8"] = "480"
    book.save("sim4.xlsx")
    lecturer.review({("sim3", "Q2.torque"): {"marks": 1.5}})
    marked = lecturer.mark(None, "sim4.xlsx")
    assert marked.answer("sim4", "Q1.v_a")["status"] == "correct"
    assert marked.answer("sim3", "Q2.torque")["marks"] == 1.5


def test_the_released_review_sheet_undoes_no_later_decision(lecturer, released):
    lecturer.run("decide", "sitting", "sim3", "Q2.torque", 2, "--comment", "Clear enough")
    shutil.copy(RELEASED / "results/review.xlsx", "sitting/results")
    lecturer.review({("sim3", "Q2.torque"): {"marks": 0}})
    assert lecturer.mark().answer("sim3", "Q2.torque")["marks"] == 2


def test_any_later_change_of_rule_is_held_and_counted(lecturer, monkeypatch):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT, "s2": RIGHT | {"Q1.stress": "7"}})
    monkeypatch.setattr(upgrade, "rules_digest", lambda: "a harsher release")
    monkeypatch.setattr(script, "explain", lambda *_: None)
    marked = lecturer.mark()
    assert (marked.total("s1"), marked.total("s2")) == (6, 5)
    assert "would move 5 marks, of 2 students" in marked.problems
    assert lecturer.mark(None, "--update").total("s1") == 0
