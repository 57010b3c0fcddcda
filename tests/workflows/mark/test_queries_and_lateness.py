from datetime import UTC, datetime
from pathlib import Path

import openpyxl
import pytest

from marker.marking.result import Answer
from marker.sitting.online import open_online
from marker.workflows.host import links
from tests.lecturer import RIGHT

SITTING = Path("sitting")


def ask(student, item, text):
    with open_online(SITTING) as online:
        online.add_event(student, "query", {"item": item, "text": text})


def replies(student):
    with open_online(SITTING) as online:
        return [each.detail["text"] for each in online.events("reply", student)]


def table(name):
    headings, *body = openpyxl.load_workbook(SITTING / "results" / name).worksheets[0].values
    return [dict(zip(headings, row, strict=True)) for row in body]


@pytest.fixture
def queried(lecturer):
    lecturer.set_span()
    links.publish(SITTING)
    lecturer.mark({"s1": RIGHT | {"Q1.R": "60"}})
    ask("s1", "Q1.R", "I gave both reactions together.")
    return lecturer


def test_a_query_joins_the_review_sheet_and_a_comment_answers_it(queried):
    assert "students have queried 1 answer" in queried.mark().problems
    (row,) = table("review.xlsx")
    assert "The student asks: I gave both reactions together." in row["reason"]
    queried.review({("s1", "Q1.R"): {"comment": "One was asked for."}})
    marked = queried.mark()
    assert (replies("s1"), table("review.xlsx")) == (["One was asked for."], [])
    assert marked.answer("s1", "Q1.R")["marks"] == 0.5


def test_a_reply_does_not_answer_a_query_that_came_after_the_sheet(queried):
    queried.mark()
    queried.review({("s1", "Q1.R"): {"marks": 1, "comment": "Half, then."}})
    ask("s1", "Q1.R", "And the unit?")
    assert queried.mark().answer("s1", "Q1.R")["marks"] == 1
    assert replies("s1") == ["Half, then."]
    (row,) = table("review.xlsx")
    assert "And the unit?" in row["reason"]


def test_a_student_is_not_shown_a_login_name(queried):
    queried.run("reply", "sitting", "s1", "Q1.R", "It stands.")
    with open_online(SITTING) as online:
        assert [each.detail["by"] for each in online.events("reply")] == [""]


def test_a_reply_at_the_command_line_may_change_the_mark(queried):
    queried.run("reply", "sitting", "s1", "Q1.R", "Agreed.", "--marks", 2)
    assert (replies("s1"), queried.mark().total("s1")) == (["Agreed."], 6)
    assert "no query" in queried.run("reply", "sitting", "s1", "Q1.R", "Again", status=1).output


@pytest.fixture
def late(lecturer):
    """All 6 marks, 25 hours after a deadline at noon in Paris: two days at 5 % is 0.6."""
    lecturer.set_span("due: 2020-01-10 12:00\ntimezone: Europe/Paris\nlate: 5% a day")
    links.publish(SITTING)
    answers = {label: Answer(text) for label, text in RIGHT.items()}
    with open_online(SITTING) as online:
        online.save("s1", answers, datetime(2020, 1, 11, 12, tzinfo=UTC))
        online.save("s2", answers, datetime(2020, 1, 10, 11, tzinfo=UTC))
    return lecturer


def test_a_late_penalty_has_its_own_line(late):
    marked = late.mark(None, "--feedback", "html")
    student = marked.student("s1")
    assert (student["marks"], student["late"], student["late_penalty"]) == (5.4, "2 days late", 0.6)
    first, second, _ = table("marks.xlsx")
    assert (first["Q1"], first["late_penalty"], first["total"]) == (6, -0.6, 5.4)
    assert (second["late_penalty"], second["total"]) == (None, 6)
    page = (SITTING / "results/feedback/s1.html").read_text(encoding="utf-8")
    assert "Handed in 2 days late: your answers earned 6, less a penalty of 0.6." in page


@pytest.mark.parametrize(("due", "is_running"), [("2020-01-12", False), ("2099-01-01", True)])
def test_a_gradebook_warns_of_work_whose_extension_is_running(late, due, is_running):
    late.run("extend", "sitting", "s1", "--due", due)
    late.mark()
    headings = "Student,ID,SIS User ID,SIS Login ID,Section,Sheet (1)"
    late.write("grades.csv", f"{headings}\nPoints Possible,,,,,6\nSimulated,1,s1,s1,A,\n")
    said = late.run("export", "gradebook", "sitting", "grades.csv", "--out", "filled.csv").output
    assert ("may be unfinished: s1." in said) == is_running


def test_an_extension_lifts_the_penalty_everywhere(late):
    late.mark(None, "--feedback", "html")
    late.run("extend", "sitting", "s1", "--due", "2020-01-12 09:00")
    late.table("grades.csv", [{"student": "s1", "mark": ""}])
    export = "export gradebook sitting grades.csv --out filled.csv".split()
    assert "newer than its marks" in late.run(*export, status=1).output
    assert late.mark(None, "--feedback", "html").total("s1") == 6
    (change,) = late.read("sitting/results/changes.csv")
    assert (change["item"], float(change["before"]), change["after"]) == ("late penalty", -0.6, "0")
    assert "penalty" not in (SITTING / "results/feedback/s1.html").read_text(encoding="utf-8")
