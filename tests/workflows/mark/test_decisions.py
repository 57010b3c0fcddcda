import sqlite3
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest

from tests.lecturer import RIGHT

UNCLEAR = {"Q1.R": "sixty", "Q1.M": "75", "Q1.stress": "125"}


def review_rows():
    sheet = openpyxl.load_workbook("sitting/results/review.xlsx").worksheets[0]
    headings, *rows = sheet.iter_rows(values_only=True)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_like_answers_are_listed_together_the_commonest_first(lecturer):
    lecturer.set_span(students=["a", "b", "c"])
    lecturer.mark(
        {"a": {"Q1.R": "see notes"}, "b": {"Q1.R": "30 or 60"}, "c": {"Q1.R": "See  notes"}}
    )
    rows = review_rows()
    assert (
        list(rows[0])[:9]
        == "student item typed reason proposed out_of marks read_as comment".split()
    )
    assert [row["student"] for row in rows] == ["a", "c", "b"]


def test_a_reading_is_marked_and_carried(lecturer):
    lecturer.set_span()
    assert lecturer.mark({"s1": UNCLEAR}).student("s1")["pending"] == 2
    lecturer.review({("s1", "Q1.R"): {"read_as": "60", "comment": "Written in words"}})
    marked = lecturer.mark()
    assert marked.statuses("s1") == ["partial", "follow_through", "correct"]
    assert (marked.total("s1"), marked.answer("s1", "Q1.R")["typed"]) == (0.5 + 3 + 1, "sixty")
    assert review_rows() == []
    assert lecturer.mark().data == marked.data


def test_a_bad_row_is_refused_by_row_and_kept_while_the_others_count(lecturer):
    lecturer.set_span()
    lecturer.mark({each: {"Q1.R": "sixty"} for each in ("s1", "s2", "s3")})
    typed = {"s1": 2.5, "s2": "1,5", "s3": "lots"}
    lecturer.review({(student, "Q1.R"): {"marks": marks} for student, marks in typed.items()})
    marked = lecturer.mark()
    assert [marked.answer(each, "Q1.R")["marks"] for each in typed] == [None, 1.5, None]
    assert "row 2 | 2.5 is out of range" in marked.problems
    assert "row 4 | 'lots' is not a mark" in marked.problems
    (kept,) = Path("sitting/set-aside").rglob("review*.xlsx")
    assert openpyxl.load_workbook(kept).worksheets[0]["G4"].value == "lots"


def test_a_proposal_for_prose_is_no_mark_until_accepted(lecturer):
    lecturer.set_span(written=True)
    prose = {"s1": {"Q1.why": "Because the shears are zero."}, "s2": {"Q1.R": "30"}}
    marked = lecturer.mark(prose)
    assert (marked.total("s1"), marked.student("s1")["pending"]) == (0, 1)
    assert [(row["student"], row["proposed"]) for row in review_rows()] == [("s1", 1), ("s2", None)]
    lecturer.review({("s1", "Q1.why"): {"marks": "ok"}, ("s2", "Q1.why"): {"marks": 2}})
    marked = lecturer.mark()
    assert [marked.answer(each, "Q1.why")["marks"] for each in prose] == [1, 2]


def test_a_decision_is_kept_with_its_comment_until_the_answer_changes(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    lecturer.run("decide", "sitting", "S1", "q1.m", 1, "--comment", "No working")
    answer = lecturer.mark(None, "--update").answer("s1", "Q1.M")
    assert (answer["status"], answer["marks"]) == ("decided", 1)
    assert "No working" in answer["reason"]
    assert lecturer.mark({"s1": {"Q1.M": "37.6"}}).answer("s1", "Q1.M")["status"] == "review"
    with closing(sqlite3.connect("sitting/sitting.db")) as db:
        ((comment, time),) = db.execute("SELECT comment, time FROM decisions")
        answers = "".join(text for (text,) in db.execute("SELECT answers FROM scripts"))
    assert comment == "No working"
    assert time.endswith("+00:00")
    assert '"37.5"' in answers


def test_a_decision_can_be_undone_and_is_scaled_with_its_item(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    lecturer.run("decide", "sitting", "s1", "Q1.M", 1.5, "--comment", "Half")
    lecturer.edit("rubrics/span.yaml", "M: {marks: 3}", "M: {marks: 6}")
    assert lecturer.mark(None, "--update").answer("s1", "Q1.M")["marks"] == 3
    lecturer.run("decide", "sitting", "s1", "Q1.M", "--undo", "--comment", "My error")
    assert lecturer.mark().answer("s1", "Q1.M")["marks"] == 6


def test_an_old_sheet_saved_again_does_not_undo_a_later_decision(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": UNCLEAR})
    lecturer.review({("s1", "Q1.R"): {"marks": 1}})
    sheet = Path("sitting/results/review.xlsx")
    left_open = sheet.read_bytes()
    lecturer.run("decide", "sitting", "s1", "Q1.R", 2, "--comment", "On appeal")
    sheet.write_bytes(left_open)
    marked = lecturer.mark()
    assert marked.answer("s1", "Q1.R")["marks"] == 2
    assert "row 2 | this answer has been decided since" in marked.problems


def test_an_old_sheets_mark_is_refused_if_the_item_has_been_rescaled(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": UNCLEAR})
    sheet = Path("sitting/results/review.xlsx")
    left_open = sheet.read_bytes()
    lecturer.edit("rubrics/span.yaml", "R:\n  marks: 2", "R:\n  marks: 8")
    lecturer.mark(None, "--update")
    sheet.write_bytes(left_open)
    lecturer.review({("s1", "Q1.R"): {"marks": 2}})
    marked = lecturer.mark()
    assert marked.answer("s1", "Q1.R")["status"] == "review"
    assert "now out of 8, not 2" in marked.problems


def test_the_review_sheet_may_be_named(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": UNCLEAR})
    lecturer.review({("s1", "Q1.R"): {"marks": 1}})
    marked = lecturer.mark(None, "sitting/results/review.xlsx")
    assert marked.answer("s1", "Q1.R")["marks"] == 1
    assert "review.xlsx" not in marked.problems


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({"proposed": 1}, "no decision was taken"),
        ({"comment": "Give 1"}, "row 2 | there is a comment, but nothing"),
        ({"student": 7, "marks": 1}, "row 2 | '7' could be '007' or '7'"),
    ],
)
def test_an_edit_that_decides_nothing_is_listed(lecturer, typed, expected):
    lecturer.set_span(students=["007", "7"])
    lecturer.mark({"007": UNCLEAR, "7": RIGHT})
    lecturer.review({("007", "Q1.R"): typed})
    marked = lecturer.mark()
    assert expected in marked.problems
    assert (marked.answer("007", "Q1.R")["status"], marked.total("7")) == ("review", 6)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (("s1", "Q1.M", "3.5"), "from 0 to 3"),
        (("s1", "Q1.M", "-1"), "from 0 to 3"),
        (("s1", "Q1.M", "nan"), "from 0 to 3"),
        (("s9", "Q1.M", "1"), "no student 's9'"),
        (("s1", "Q1.stres", "1"), "Did you mean 'Q1.stress'"),
        (("s1", "Q1.M", "--read-as", "1 or 2"), "cannot be read either"),
    ],
)
def test_a_bad_decision_is_refused(lecturer, arguments, expected):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    result = lecturer.run("decide", "sitting", *arguments, "--comment", "x", status=1)
    assert expected in result.stderr
    assert lecturer.mark().total("s1") == 6


def test_withdrawing_crediting_and_restoring_an_item(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": {"Q1.R": "30", "Q1.M": "1 or 2"}})
    for options, expected in (
        ((), (2, 3, 0)),
        (("--credit-all",), (5, 6, 0)),
        (("--undo",), (2, 6, 1)),
    ):
        lecturer.run("withdraw", "sitting", "Q1.M", *options)
        student = lecturer.mark().student("s1")
        assert (student["marks"], student["out_of"], student["pending"]) == expected


@pytest.mark.parametrize("later", [("2",), ("--read-as", "30"), ("--undo",)])
def test_a_copy_of_the_sheet_never_undoes_a_newer_decision(lecturer, later):
    lecturer.set_span()
    lecturer.mark({"s1": UNCLEAR, "s2": UNCLEAR})
    sheet = Path("sitting/results/review.xlsx")
    blank = sheet.read_bytes()
    lecturer.run("decide", "sitting", "s1", "Q1.R", 1, "--comment", "At first")
    lecturer.run("decide", "sitting", "s1", "Q1.R", *later, "--comment", "On reflection")
    standing = lecturer.mark().answer("s1", "Q1.R")
    sheet.write_bytes(blank)
    lecturer.review({("s1", "Q1.R"): {"marks": 0}, ("s2", "Q1.R"): {"marks": 0.5}})
    marked = lecturer.mark()
    assert marked.answer("s1", "Q1.R") == standing
    assert marked.answer("s2", "Q1.R")["marks"] == 0.5
    assert "has been decided since" in marked.problems


def test_another_sittings_sheet_and_a_sheet_under_another_name_are_mentioned(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": UNCLEAR})
    Path("sitting").rename("other")
    lecturer.set_span()
    lecturer.mark({"s1": UNCLEAR})
    Path("other/results/review.xlsx").replace("sitting/results/review.xlsx")
    lecturer.review({("s1", "Q1.R"): {"marks": 1}})
    Path("sitting/results/review.ods").write_bytes(b"")
    marked = lecturer.mark()
    assert marked.answer("s1", "Q1.R")["status"] == "review"
    assert "the review sheet of another sitting" in marked.problems
    assert "review.ods |  | was not read" in marked.problems


def test_withdrawing_an_unreadable_item_releases_those_that_waited(lecturer):
    lecturer.set_span()
    assert lecturer.mark({"s1": {"Q1.R": "lots", "Q1.M": "7"}}).statuses("s1")[1] == "review"
    lecturer.run("withdraw", "sitting", "Q1.R")
    assert lecturer.mark().statuses("s1")[:2] == ["withdrawn", "incorrect"]


def test_a_second_file_that_differs_reopens_a_decided_answer_once(lecturer):
    lecturer.set_span()
    first = lecturer.table("first.csv", [{"student": "s1", "Q1.R": "41"}])
    second = lecturer.table("second.csv", [{"student": "s1", "Q1.R": "60"}])
    lecturer.mark(None, first)
    lecturer.run("decide", "sitting", "s1", "Q1.R", 0, "--comment", "Wrong")
    marked = lecturer.mark(None, first, second)
    assert marked.answer("s1", "Q1.R")["status"] == "review"
    assert "is back in review" in marked.problems
    lecturer.run("decide", "sitting", "s1", "Q1.R", 1, "--comment", "Either")
    assert lecturer.mark(None, first, second).answer("s1", "Q1.R")["marks"] == 1
