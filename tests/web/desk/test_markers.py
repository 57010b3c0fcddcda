"""More than one marker at the desk. Each student has 6 marks, and prose that is out of 2."""

import io

import openpyxl
import pytest

from marker.sitting.store import open_store
from tests.lecturer import RIGHT


@pytest.fixture(autouse=True)
def sitting(lecturer):
    lecturer.set_span(students=["s1", "s2"], written=True)
    lecturer.mark({"s1": RIGHT | {"Q1.why": "By symmetry."}, "s2": RIGHT | {"Q1.why": "It is."}})
    return lecturer.folder / "sitting"


def filled(at_desk, name, column, marks):
    book = openpyxl.load_workbook(io.BytesIO(at_desk.get("download", file=name).content))
    headings, *rows = book.worksheets[0].rows
    at = [cell.value for cell in headings].index(column)
    for row in rows:
        row[at].value = marks.get(row[0].value)
    book.save(data := io.BytesIO())
    return data.getvalue()


def decisions(sitting):
    with open_store(sitting) as store:
        return [(d.student, d.decision.marks, d.decision.by) for d in store.decisions()]


def test_each_decision_and_undo_names_who_made_it(at_desk, sitting):
    whose = {"item": "Q1.why", "students": ["s1"]}
    at_desk.do("marker", by=" AB ")
    assert 'value="AB"' in at_desk.page("review")
    at_desk.do("decide", **at_desk.ruling("Q1.why", "s1"), marks=1)
    at_desk.do("decide", **at_desk.ruling("Q1.why", "s1"), marks=2, by="CD")
    at_desk.do("undo", **whose, by="EF")
    at_desk.do("undo", **whose, by="GH")
    assert [each[1:] for each in decisions(sitting)] == [
        (1, "AB"),
        (2, "CD"),
        (1, "EF"),
        (None, "GH"),
    ]
    assert "not a marker's name" in at_desk.refusal("marker", by="A\nB")


def test_a_sheet_comes_back_twice_and_no_copy_is_lost(at_desk, sitting):
    at_desk.do("split", markers="AB")
    assert "AB.xlsx To send out" in at_desk.text("markers")
    half = filled(at_desk, "markers/AB.xlsx", "marks", {"s1": 1})
    whole = filled(at_desk, "markers/AB.xlsx", "marks", {"s1": 1, "s2": 0.5})
    (sitting / "markers/AB.xlsx").write_bytes(half)  # put there by hand, and not yet seen
    at_desk.do("return-sheets", sheets=[at_desk.upload("AB.xlsx", whole)])
    assert at_desk.totals() == {"s1": 7, "s2": 6.5}
    assert decisions(sitting) == [("s1", 1, "AB"), ("s2", 0.5, "AB")]
    at_desk.do("remove-sheet", name="markers/AB.xlsx")
    assert {path.read_bytes() for path in sitting.glob("set-aside/markers/*")} == {half, whole}
    assert at_desk.totals() == {"s1": 7, "s2": 6.5}


def test_a_sheet_that_changes_in_the_folder_is_noticed(at_desk, sitting):
    at_desk.do("split", markers="AB")
    for marks in (1, 2):
        data = filled(at_desk, "markers/AB.xlsx", "marks", {"s1": marks})
        (sitting / "markers/AB.xlsx").write_bytes(data)
        assert at_desk.totals()["s1"] == 6 + marks


def test_a_file_that_is_no_sheet_is_named_and_only_sheets_can_be_had(at_desk):
    at_desk.do("return-sheets", sheets=[at_desk.upload("notes.csv", b"a,b\n1,2\n")])
    assert "No decision was taken from it" in at_desk.text("markers")
    assert at_desk.get("download", file="markers/../sitting.db").status_code == 400
    assert "not one of" in at_desk.refusal("remove-sheet", name="markers/../sitting.db")


def test_a_disagreement_waits_in_the_review_until_it_is_settled(at_desk, sitting):
    for student in ("s1", "s2"):
        at_desk.do("decide", **at_desk.ruling("Q1.why", student), marks=1, by="AB")
    at_desk.do("second", marker="EF", sample="2")
    data = filled(at_desk, "markers/EF (second).xlsx", "second", {"s1": 1, "s2": 0})
    at_desk.do("return-sheets", sheets=[at_desk.upload("EF (second).xlsx", data)])
    assert "AB gave 1, which stands until you decide; EF gave 0" in at_desk.text("review")
    assert "1 AB 0 EF Settle it" in at_desk.text("markers")
    at_desk.do("decide", **at_desk.ruling("Q1.why", "s2"), marks=1, by="AB")
    assert "Nothing is waiting" in at_desk.text("review")
    assert "1 AB 0 EF Settled" in at_desk.text("markers")
    assert at_desk.totals() == {"s1": 7, "s2": 7}
