"""Gradebooks that were downloaded as workbooks."""

from io import BytesIO

import openpyxl
import pytest

from marker.errors import InputError
from marker.questions.course.student import Student
from marker.spreadsheets.gradebooks.filling import Total, fill_gradebook
from tests.spreadsheets.saving import resaved, xlsx

TOTALS = [Total(Student("0041"), 15, 20), Total(Student("0042"), 6.5, 20)]
HEADINGS = ("First name", "ID number", "Quiz: One (Real)", "Test (Real)")


def rows(first, second):
    return [HEADINGS, ("Zoë", "0041", 7.5, first), (None,) * 4, ("B", 42, "-", second)]


def fill(path, **options):
    return fill_gradebook(path, TOTALS, column="Test", title="", out_of=10, **options)


@pytest.mark.parametrize("before", [[], [[]], [[("Notes",)]]])
def test_only_the_grade_cells_change(tmp_path, before):
    filled = fill(xlsx(tmp_path / "in.xlsx", *before, rows("-", 9)))
    sheets = openpyxl.load_workbook(BytesIO(filled.data)).worksheets
    assert [list(sheet.values) for sheet in sheets] == [*before, rows(7.5, 3.25)]
    assert "row 4: '0042' had 9, which is now 3.25" in str(filled.problems[0])
    assert "save it as CSV" in filled.steps[0]


def test_a_workbook_can_come_back_as_text(tmp_path):
    path = xlsx(tmp_path / "in.xlsx", rows("-", "-"))
    (ods,) = resaved([path], "ods", tmp_path / "resaved")
    for each in (path, ods):
        lines = fill(each, as_csv=True).data.decode().splitlines()
        assert lines == [",".join(HEADINGS), "Zoë,0041,7.5,7.50", "B,42,-,3.25"]
    with pytest.raises(InputError, match=r"ends in \.csv"):
        fill(ods)
