"""Reviewing at the desk, mixed with commands on the same sitting."""

import csv
import io

import openpyxl
import pytest

from marker.errors import InputError
from marker.sitting.database import BusyError
from marker.sitting.store import open_store
from marker.workflows.desk import sitting as desk_sitting
from marker.workflows.desk.downloads import download
from marker.workflows.desk.review import decide_group, groups, next_waiting, undo_group
from marker.workflows.desk.sitting import Sitting, announcements
from marker.workflows.mark.session import decide, mark, withdraw
from tests.workflows.desk.desk_class import DATA, KEY, marked_quiz


@pytest.fixture
def quiz(tmp_path):
    return Sitting(marked_quiz(tmp_path))


def group_of(sitting, student, label="R"):
    with sitting.marked() as marked:
        return next(each for each in groups(marked, label, True) if student in each.students)


def rule(sitting, group, **decision):
    with sitting.marked() as marked:
        decide_group(marked, group.label, group.key, group.students, **decision)


def totals(sitting):
    with sitting.marked() as marked:
        return {script.student.id: script.marks for script in marked.cohort.scripts}


def downloaded_marks(sitting, label="R"):
    rows = csv.DictReader(io.StringIO(download(sitting, "answers.csv").decode("utf-8-sig")))
    return {row["student"]: row["marks"] for row in rows if row["item"] == label}


def test_identical_answers_are_grouped_only_if_their_reference_is_the_same(quiz):
    with quiz.marked() as marked:
        assert [each.students for each in groups(marked, "R")] == [["s2", "s3"], ["s4"], ["s5"]]


def test_answers_that_differ_in_case_are_not_one_group(quiz, tmp_path):
    (tmp_path / "late.csv").write_text("student,R\ns2,1 or 2 mN\ns3,1 or 2 MN\n")
    quiz.mark([tmp_path / "late.csv"])
    assert group_of(quiz, "s2").students == ["s2"]


def test_one_decision_covers_a_group_and_is_saved_at_once(quiz):
    rule(quiz, group_of(quiz, "s2"), marks=0.5)
    with open_store(quiz.folder) as store:
        saved = [(each.student, each.decision.marks) for each in store.decisions()]
    assert saved == [("s2", 0.5), ("s3", 0.5)]
    with quiz.marked() as marked:
        assert next_waiting(marked, "R", "s2").students == ["s4"]


def test_a_mark_out_of_range_saves_nothing(quiz):
    with pytest.raises(InputError, match="out of range"):
        rule(quiz, group_of(quiz, "s2"), marks=2.5)
    assert group_of(quiz, "s2").waiting


def test_a_reading_is_carried_forward(quiz):
    rule(quiz, group_of(quiz, "s2"), read_as="36")
    assert totals(quiz)["s2"] == 3  # 36 is wrong, but 36 x 6 / 4 = 54 follows from it


def test_only_the_students_touched_are_marked_again(quiz, monkeypatch):
    group, again, original = group_of(quiz, "s4"), [], desk_sitting.mark_student
    monkeypatch.setattr(
        desk_sitting, "mark_student", lambda *args: again.append(args[2].id) or original(*args)
    )
    rule(quiz, group, marks=1)
    assert totals(quiz)["s4"] == 4
    assert again == ["s4"]


def test_undo_goes_back_one_decision_at_a_time(quiz):
    for marks in (0.5, 1, 2):
        rule(quiz, group_of(quiz, "s4"), marks=marks)
    for before in (1, 0.5, None):
        with quiz.marked() as marked:
            undo_group(marked, "R", ["s4"])
        assert group_of(quiz, "s4").result.marks == before


def test_a_decision_on_an_answer_that_has_since_changed_saves_nothing(quiz, tmp_path):
    seen = group_of(quiz, "s2")
    (tmp_path / "late.csv").write_text("student,R\ns3,30\n")
    mark(quiz.folder, [tmp_path / "late.csv"], feedback="none")
    with pytest.raises(InputError, match="has changed since it was shown"):
        rule(quiz, seen, marks=0)
    assert downloaded_marks(quiz) == {"s1": "2", "s2": "", "s3": "2", "s4": "", "s5": ""}


def test_no_download_is_stale(quiz):
    assert downloaded_marks(quiz)["s4"] == ""
    rule(quiz, group_of(quiz, "s4"), marks=1.5)
    assert downloaded_marks(quiz)["s4"] == "1.5"
    (quiz.folder / "results" / "answers.csv").write_text("student,item,marks\ns4,R,99\n")
    assert downloaded_marks(quiz)["s4"] == "1.5"


def test_commands_are_seen_at_once(quiz):
    assert totals(quiz)["s4"] == 3
    decide(quiz.folder, "s4", "R", 2, comment="Seen on paper")
    assert totals(quiz)["s4"] == 5
    withdraw(quiz.folder, "M", "removed")
    assert totals(quiz)["s4"] == 2


def test_an_edited_review_sheet_is_taken_in_once(quiz):
    path = quiz.folder / "results" / "review.xlsx"
    book = openpyxl.load_workbook(path)
    for row in book.active.iter_rows(min_row=2):
        row[6].value = {"s4": 1, "s5": "lots"}.get(row[0].value)
    book.save(path)
    assert group_of(quiz, "s4").result.marks == 1
    assert any("'lots' is not a mark" in note.message for note in quiz.notes)
    with quiz.marked() as marked:
        undo_group(marked, "R", ["s4"])
    assert downloaded_marks(quiz)["s4"] == ""


def test_a_changed_key_is_announced_and_moves_no_mark_until_asked(quiz, tmp_path):
    (tmp_path / "key.csv").write_text(KEY.replace("kN,2", "kN,4"))
    (tmp_path / "data.csv").write_text(DATA + "s6,10,6\n")
    with quiz.opened() as store:
        assert "the key has changed" in announcements(store)[0].message
        assert len(store.students()) == 5
    assert downloaded_marks(quiz)["s1"] == "2"
    quiz.mark(update=True)
    assert totals(quiz)["s1"] == 7


def test_a_sitting_that_a_command_holds_is_not_waited_for(quiz, monkeypatch):
    monkeypatch.setattr(desk_sitting, "_PATIENCE_SECONDS", 0)
    with open_store(quiz.folder), pytest.raises(BusyError):
        totals(quiz)
