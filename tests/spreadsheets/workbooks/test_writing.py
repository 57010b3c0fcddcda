import csv
from io import BytesIO, StringIO
from zipfile import ZipFile

import openpyxl
import pytest

from marker.questions.course.student import Student
from marker.spreadsheets.tables.table import read_records
from marker.spreadsheets.workbooks.answer_books import AnswerBox, class_sheet, student_workbook
from marker.spreadsheets.workbooks.saving import workbook_bytes
from marker.spreadsheets.workbooks.tabs import Column, Tab
from marker.spreadsheets.workbooks.writing import csv_bytes
from tests.spreadsheets.saving import members_of

ACTIVE = ["=1+1", "+A1", "@SUM(1)", "-1+1", "-SUM(A1)", "-A1", "-2+3+x|' /C y'!A0", "'=1", "＝1"]
HARMLESS = ["-18.4", "-1.84e-05", "-18.4 kN", "-275 N/mm2", 'µ, "x"\ny']
ALGEBRA = ["-W/2", "-w*L^2/8"]


def fields(data):
    return [row[0] for row in csv.reader(StringIO(data.decode("utf-8-sig")))][1:]


def test_csv_guards_only_what_could_act():
    written = fields(csv_bytes(["typed"], [[text] for text in [*ACTIVE, "\t=1", *HARMLESS, -2.5]]))
    assert written == [*(f"'{text}" for text in [*ACTIVE, "\t=1"]), *HARMLESS, "-2.5"]


def test_negative_algebra_does_not_start_like_a_formula():
    assert fields(csv_bytes(["typed"], [[text] for text in ALGEBRA])) == [" -W/2", " -w*L^2/8"]


def test_csv_comes_back_unchanged(tmp_path):
    path = tmp_path / "a.csv"
    texts = ACTIVE + HARMLESS + ALGEBRA
    path.write_bytes(csv_bytes(["typed", "n"], [[text, 1] for text in texts]))
    assert [record.get("typed") for record in read_records(path, ["typed"])] == texts


def one_column(values):
    tab = Tab("S", [Column("typed", 10)])
    tab.add_table([value] for value in values)
    return workbook_bytes(tab)


def test_workbook_text_stays_text():
    texts = [*ACTIVE, "{=1+1}", "http://example.org", "007", "#N/A", "<r><b</r>", "</worksheet>"]
    data = one_column([float("nan"), *texts, "a\x00\x1b\ud800", "😀" * 40_000])
    _, nan, *cells = [row[0] for row in openpyxl.load_workbook(BytesIO(data)).active]
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}
    assert [cell.value for cell in cells] == [*texts, "a\ufffd\ufffd\ufffd", "😀" * 16_382 + "…"]
    assert nan.value is None


def test_workbook_comes_back_unchanged(tmp_path):
    texts = ["a\r\nb", "M_x0041_", "_x0041_x0042_", "_x0041\rb", "a & 'b'"]
    path = tmp_path / "a.xlsx"
    path.write_bytes(one_column(texts))
    assert [record.get("typed") for record in read_records(path, ["typed"])] == texts


@pytest.mark.parametrize("own", [True, False])
def test_issued_workbooks_are_inert_text_and_undated(own):
    student = Student("=1+1", "{=A1}")
    boxes = [AnswerBox("Q1.face", "1(a)", "=Which?", "", 1, "a choice", ("top, left", "=bottom"))]
    if own:
        data, box = student_workbook("=T", "s", student, boxes), "C8"
    else:
        data, box = class_sheet("=T", "s", [student], boxes), "C2"
    book = openpyxl.load_workbook(BytesIO(data))
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    assert book.active[box].number_format == "@"
    assert box in book.active.data_validations.dataValidation[0].sqref
    assert [row[0].value for row in book["Choices"]] == ["top, left", "=bottom"]
    assert members_of(data)["docProps/core.xml"].count(b"2000-01-01T00:00:00Z") == 2
    assert {member.date_time[0] for member in ZipFile(BytesIO(data)).infolist()} == {1980}
    assert b'numberStoredAsText="1"' in members_of(data)["xl/worksheets/sheet1.xml"]
