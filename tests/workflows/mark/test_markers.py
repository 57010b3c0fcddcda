import shutil
from pathlib import Path

import openpyxl
import pytest

PROSE = {
    "s1": {"Q1.why": "The shear is zero there.", "Q1.R": "sixty"},
    "s2": {"Q1.why": "By symmetry.", "Q1.R": "30"},
    "s3": {"Q1.why": "It is furthest from the supports.", "Q1.R": "30"},
}


def rows(name):
    headings, *body = openpyxl.load_workbook(f"sitting/{name}").worksheets[0].values
    return [dict(zip(headings, row, strict=True)) for row in body]


def fill(name, marks, column="marks", item="Q1.why", save_as=None, **others):
    book = openpyxl.load_workbook(f"sitting/{name}")
    sheet = book.worksheets[0]
    headings = [cell.value for cell in sheet[1]]
    for row in sheet.iter_rows(min_row=2):
        if row[0].value in marks and row[1].value == item:
            for heading, value in {column: marks[row[0].value], **others}.items():
                row[headings.index(heading)].value = value
    book.save(f"sitting/{save_as or name}")


def why(marked):
    return [marked.answer(each, "Q1.why")["marks"] for each in PROSE]


def deciders(lecturer):
    return [
        (r["student"], r["marks"], r["by"]) for r in lecturer.read("sitting/results/decisions.csv")
    ]


@pytest.fixture
def waiting(lecturer):
    lecturer.set_span(written=True)
    lecturer.mark(PROSE)
    return lecturer


@pytest.fixture
def shared(waiting):
    waiting.run("split", "sitting", "AB", "CD")
    return waiting


def test_a_decision_records_who_made_it(waiting, monkeypatch):
    monkeypatch.setenv("LOGNAME", "lecturer")
    waiting.run("decide", "sitting", "s1", "Q1.why", 1, "--comment", "Half", "--by", "AB")
    waiting.review({("s2", "Q1.why"): {"marks": 1, "by": "CD"}, ("s3", "Q1.why"): {"marks": 0}})
    waiting.mark()
    assert sorted(deciders(waiting)) == [
        ("s1", "1", "AB"),
        ("s2", "1", "CD"),
        ("s3", "0", "lecturer"),
    ]


def test_a_markers_sheet_has_the_model_answer(shared):
    model = shared.mark().answer("s1", "Q1.why")["reference"]
    assert model and {row["reference"] for row in rows("markers/AB.xlsx")} == {model}


def test_each_item_goes_whole_to_one_marker_and_the_sheets_merge(shared):
    assert {(row["item"], row["by"]) for row in rows("markers/AB.xlsx")} == {("Q1.why", "AB")}
    assert [(row["student"], row["item"]) for row in rows("markers/CD.xlsx")] == [("s1", "Q1.R")]
    fill("markers/AB.xlsx", {"s1": 1, "s2": 1, "s3": 0}, save_as="markers/sent back.xlsx")
    fill("markers/CD.xlsx", {"s1": 0.5}, item="Q1.R")
    for _ in range(2):
        marked = shared.mark()
        assert (why(marked), marked.total("s1"), len(deciders(shared))) == ([1, 1, 0], 1.5, 4)
        assert "markers" not in marked.problems


def test_by_group_each_tutor_has_their_own_students(lecturer):
    lecturer.set_span(written=True)
    refused = lecturer.run("split", "sitting", "--by", "group", status=1)
    assert "has no groups" in refused.output
    lecturer.table(
        "class.csv", [{"student": s, "group": g} for s, g in zip(PROSE, "XYX", strict=True)]
    )
    lecturer.run("generate", "paper.yaml", "sitting", "--class", "class.csv", "--no-documents")
    lecturer.mark(PROSE)
    lecturer.run("split", "sitting", "--by", "group")
    assert {row["student"] for row in rows("markers/X.xlsx")} == {"s1", "s3"}
    assert {row["student"] for row in rows("markers/Y.xlsx")} == {"s2"}


def test_a_marker_may_change_their_mind_but_an_old_copy_does_not_undo_it(shared):
    fill("markers/AB.xlsx", {"s1": 1})
    shutil.copy("sitting/markers/AB.xlsx", "old.xlsx")
    shared.mark()
    fill("markers/AB.xlsx", {"s1": 2})
    assert why(shared.mark())[0] == 2
    shutil.copy("old.xlsx", "sitting/markers/AB.xlsx")
    marked = shared.mark()
    assert why(marked)[0] == 2
    assert "has been decided since" in marked.problems


def test_two_copies_that_differ_are_named(shared):
    fill("markers/AB.xlsx", {"s1": 1})
    fill("markers/AB.xlsx", {"s1": 2}, save_as="markers/later.xlsx")
    assert "AB.xlsx has a different mark from AB" in shared.mark().problems


def test_a_sheet_does_not_undo_the_examiners_overruling(shared):
    fill("markers/AB.xlsx", {"s1": 1})
    shared.mark()
    shared.run("decide", "sitting", "s1", "Q1.why", 2, "--comment", "Fair", "--by", "Chief")
    marked = shared.mark()
    assert (why(marked)[0], "markers" in marked.problems) == (2, False)


def test_two_markers_of_one_answer_are_listed_and_the_first_stands(shared):
    shared.run("decide", "sitting", "s1", "Q1.why", 2, "--comment", "Fair", "--by", "Chief")
    fill("markers/AB.xlsx", {"s1": 1})
    marked = shared.mark()
    assert why(marked)[0] == 2
    assert "disagree on 1 of 1" in marked.problems
    assert "Chief gave 2" in rows("results/review.xlsx")[0]["reason"]


def test_splitting_again_loses_no_mark(shared):
    fill("markers/AB.xlsx", {"s1": 1})
    shared.run("split", "sitting", "AB")
    assert [path.name for path in Path("sitting/markers").iterdir()] == ["AB.xlsx"]
    assert len(rows("markers/AB.xlsx")) == 3
    assert why(shared.mark()) == [1, None, None]


def test_a_sample_is_marked_blind_and_disagreements_stay_until_settled(shared):
    fill("markers/AB.xlsx", {"s1": 1, "s2": 1, "s3": 0})
    assert "no more answers" in shared.run("second", "sitting", "AB", status=1).output
    shared.run("second", "sitting", "EF", "--sample", "100%")
    sheet = "markers/EF (second).xlsx"
    assert {row["student"] for row in rows(sheet)} == set(PROSE)
    assert not {"marks", "proposed", "reason"} & rows(sheet)[0].keys()
    fill(sheet, {"s1": 1, "s2": 2, "s3": 1}, "second")
    marked = shared.mark()
    assert (why(marked), "disagree on 2 of 3" in marked.problems) == ([1, 1, 0], True)
    shared.review({("s2", "Q1.why"): {"marks": 2}, ("s3", "Q1.why"): {"marks": 0, "by": "AB"}})
    for _ in range(2):
        marked = shared.mark()
        assert (why(marked), "disagree" in marked.problems) == ([1, 2, 0], False)
    listed = shared.read("sitting/results/second-marks.csv")
    assert sorted((r["student"], r["first"], r["second"], r["status"]) for r in listed) == [
        ("s1", "1", "1", "agreed"),
        ("s2", "1", "2", "settled"),
        ("s3", "0", "1", "settled"),
    ]


@pytest.mark.parametrize(("sample", "count"), [("2", 2), ("10%", 1), ("50", 3)])
def test_the_size_of_a_sample(shared, sample, count):
    fill("markers/AB.xlsx", {"s1": 1, "s2": 1, "s3": 0})
    shared.run("second", "sitting", "EF", "--sample", sample)
    assert len(rows("markers/EF (second).xlsx")) == count


def test_a_gradebook_waits_for_sheets_that_are_not_taken_in(shared):
    shared.table("grades.csv", [{"student": each, "mark": ""} for each in PROSE])
    fill("markers/AB.xlsx", {"s1": 1})
    export = "export gradebook sitting grades.csv --out filled.csv --provisional".split()
    assert "newer than its marks" in shared.run(*export, status=1).output
    assert not Path("sitting/results/decisions.csv").exists()


@pytest.mark.parametrize("hide", ["column", "cells"])
def test_a_sheet_that_hides_the_answers_cannot_mark_one_that_has_changed(shared, hide):
    shared.mark({"s1": {"Q1.why": "The load is heaviest there."}})
    fill("markers/AB.xlsx", {"s1": 1, "s2": 1}, typed=None)
    if hide == "column":
        book = openpyxl.load_workbook("sitting/markers/AB.xlsx")
        book.worksheets[0].delete_cols(3)
        book.save("sitting/markers/AB.xlsx")
    marked = shared.mark()
    assert why(marked) == [None, 1, None]
    assert "does not show which was marked" in marked.problems
