"""Prose in the review sheet. The answers are invented, and their marks are model-labelled."""

import shutil

import openpyxl
import pytest

WHY = "Q1.why"
SHEET = "sitting/results/review.xlsx"
TYPED = {
    "s1": "The transverse force vanishes at the centre of the span.",
    "s2": "The transverse force vanishes at the centre of that span.",
    "s3": "Both halves mirror each other.",
    "s4": "Both halves mirror each other exactly.",
    "s5": "Gravity is strongest in the middle.",
    "s6": "Both halves mirror each other. The transverse force vanishes at the centre.",
}


@pytest.fixture
def span(lecturer):
    lecturer.set_span(students=TYPED, written=True)
    lecturer.mark({id: {WHY: typed} for id, typed in TYPED.items()})
    return lecturer


def rows(lecturer):
    headings, *values = openpyxl.load_workbook(lecturer.folder / SHEET).worksheets[0].values
    return {each[0]: dict(zip(headings, each, strict=True)) for each in values}


def give(lecturer, **marks):
    lecturer.review({(id, WHY): {"marks": each} for id, each in marks.items()})
    return lecturer.mark()


def decide(lecturer, student, marks):
    lecturer.run("decide", "sitting", student, "why", marks, "--comment", "")
    return " ".join(lecturer.run("mark", "sitting", "--feedback", "none").output.split())


def test_at_first_a_proposal_is_a_guess_and_the_first_rows_are_unlike(span):
    sheet = rows(span)
    assert {(row["sureness"], row["proposed"]) for row in sheet.values()} == {("guess", 0)}
    assert "only a guess" in sheet["s1"]["reason"]
    assert "Missing: (A) The shear is zero; (B) The beam" in sheet["s1"]["reason"]
    alike = {id: row["alike"] for id, row in sheet.items()}
    assert alike["s1"] == alike["s2"] != alike["s3"] == alike["s4"] != alike["s5"] is None
    for pair in ({"s1", "s2"}, {"s3", "s4"}):
        assert not pair <= set(list(sheet)[:3])


def test_points_are_learnt_one_by_one_and_no_proposal_becomes_a_mark(span):
    marked = give(span, s1="points A", s3="Point b", s5=0)
    assert [marked.answer(id, WHY)["marks"] for id in TYPED] == [1, None, 1, None, 0, None]
    assert "Points credited: The shear is zero." in marked.answer("s1", WHY)["reason"]
    sheet = rows(span)
    assert [sheet[id]["proposed"] for id in ("s2", "s4")] == [1, 1]
    assert "made: (A) The shear is zero. Missing: (B)" in sheet["s2"]["reason"]
    assert "made: (B) The beam is symmetric. Missing: (A)" in sheet["s4"]["reason"]
    assert f'Like "{TYPED["s3"]}", which was given 1.' in sheet["s4"]["reason"]
    assert sheet["s2"]["sureness"] == "unsure"


@pytest.mark.parametrize("typed", ["points C", "points AB", "points", "points and", "A"])
def test_points_that_are_not_the_items_are_refused(span, typed):
    marked = give(span, s1=typed)
    assert "not taken in" in marked.problems and marked.answer("s1", WHY)["marks"] is None


def test_ok_accepts_what_that_sheet_showed_and_never_a_later_proposal(span):
    give(span, s3=2)
    assert rows(span)["s2"]["proposed"] == 0
    shutil.copy(span.folder / SHEET, span.folder / "open in Excel.xlsx")
    decide(span, "s1", 2)
    decide(span, "s3", 0)
    assert [rows(span)[id]["proposed"] for id in ("s2", "s4")] == [2, 0]
    shutil.copy(span.folder / "open in Excel.xlsx", span.folder / SHEET)
    marked = give(span, s2="ok", s4="ok")
    assert [marked.answer(id, WHY)["marks"] for id in ("s2", "s4")] == [0, 2]


def test_a_student_is_shown_neither_a_proposal_nor_another_students_words(span):
    give(span, s3=2)
    span.mark(None, "--feedback", "html")
    page = (span.folder / "sitting/results/feedback/s4.html").read_text(encoding="utf-8")
    assert "An examiner will mark" in page
    assert TYPED["s3"] not in page and "proposal" not in page


def test_nearly_identical_answers_with_different_marks_are_pointed_out(span):
    decide(span, "s1", 1)
    assert "nearly identical" not in decide(span, "s3", 0)
    said = decide(span, "s2", 0)
    assert "nearly identical answers have different marks. 's1' wrote" in said and "'s2'" in said
    assert "nearly identical" not in decide(span, "s2", 1)


def test_words_that_are_no_answer_score_nothing_and_say_so(span):
    assert span.mark({"s5": {WHY: "no idea"}}).answer("s5", WHY)["status"] == "blank"
    id, row = rows(span).popitem()
    assert (id, row["proposed"]) == ("s5", 0) and "taken as no answer" in row["reason"]


def test_an_own_keys_row_learns_with_no_model_answer(lecturer):
    key = lecturer.table("key.csv", [{"item": "why", "answer": "", "marks": 2, "kind": "written"}])
    lecturer.mark({id: {"why": typed} for id, typed in TYPED.items()}, "--key", key)
    assert {row["proposed"] for row in rows(lecturer).values()} == {None}
    lecturer.review({("s1", "why"): {"marks": "ok"}})
    assert "no mark is proposed" in lecturer.mark().problems
    lecturer.review({("s1", "why"): {"marks": 2}, ("s3", "why"): {"marks": 0.5}})
    lecturer.mark()
    assert [rows(lecturer)[id]["proposed"] for id in ("s2", "s4")] == [2, 0.5]
