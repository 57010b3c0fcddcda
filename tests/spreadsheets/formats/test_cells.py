import re
from datetime import date
from functools import partial
from zipfile import ZipFile

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from marker.questions.course.student import Student
from marker.spreadsheets.answers.intake import Expected, read_answers
from marker.spreadsheets.tables.table import read_records
from marker.spreadsheets.workbooks.answer_books import AnswerBox, class_sheet, student_workbook
from tests.spreadsheets.saving import members_of, resaved, text, xlsx, zipped

DOUBT = object()
STORED = [
    (1.25, "General", "1.25"),
    (0.1 + 0.2, "General", "0.3"),
    (3657.456, "#,##0", "3657.456"),
    (83600000, "0.00E+00", "83600000"),
    (0.125, "0.0%", "12.5%"),
    (0.07, "0%", "7%"),
    (-18.44, '0.0" kN"', "-18.44 kN"),
    (275, '0" N/mm2"', "275 N/mm2"),
    (12, r"0\ \m\m", "12 mm"),
    (12500, '0.0," kN"', "12.5 kN"),
    (-5, "#,##0.00_);[Red](#,##0.00)", "-5"),
    (9.5, '"£"0.00', "9.5"),
    (4217, "000000", "004217"),
    (0.5, "# ?/?", "0.5"),
    (0.75, "# ?/4", "0.75"),
    (2.3125, "# ??/16", "2.3125"),
    (0.3, "?/10", "0.3"),
    (0.25, "# ??/100", "0.25"),
    (1.5, '# ?/8" in"', "1.5 in"),
    (7, '0"/10"', "7"),
    (2.5, '0.0":1"', "2.5"),
    (12, '0".--"', "12"),
    (12500, '0.0,"K"', "12500"),
    (2500000, '0.0,,"M"', "2500000"),
    (293, '0" K"', "293 K"),
    (123456789, r"000\-00\-0000", "123456789"),
    (12345678, r"000\-00\-0000", "012345678"),
    (5551234567, r"\(000\)\ 000\-0000", "5551234567"),
    (240017, '00"/"0000', "240017"),
    (0, "0.00", "0"),
    (0, "General", "0"),
    ("None", "General", "None"),
    ("NA", "General", "NA"),
    ("1/2", "@", "1/2"),
    ("=3/4", "General", "0.75"),
    ("=1/0", "General", DOUBT),
    (date(2026, 2, 1), "d-mmm", DOUBT),
]


def answers(path):
    cells = [record.cell("answer") for record in read_records(path, ["item", "answer"])]
    return [DOUBT if cell.doubt else cell.text for cell in cells]


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("originals")
    book = openpyxl.Workbook()
    book.active.append(["item", "answer"])
    for row, (value, number_format, _) in enumerate(STORED, start=2):
        book.active.append(["x", value])
        book.active.cell(row, 2).number_format = number_format
    book.save(folder / "stored.xlsx")

    rich, raised = openpyxl.Workbook(), partial(TextBlock, InlineFont(vertAlign="superscript"))
    rich.active.append(["item", "answer"])
    rich.active["B2"] = CellRichText("83.6 x 10", raised("6"), " mm", raised("4"))
    rich.active["B3"] = CellRichText("e", raised("-kx"))
    rich.active["B4"] = CellRichText("30", raised("o"))
    rich.save(folder / "rich.xlsx")

    boxes = [AnswerBox("Q1.f", "1(a)", "Find it.", "kN", 1, "a number", ("1/2", "3,4"))]
    (folder / "own.xlsx").write_bytes(student_workbook("T", "s1", Student("004217"), boxes))
    own = openpyxl.load_workbook(folder / "own.xlsx")
    own.active.cell(own.active.max_row, 3, "1/2")
    own.active.insert_rows(1, 2)
    own.save(folder / "own.xlsx")
    (folder / "class.xlsx").write_bytes(class_sheet("T", "s1", [Student("004217")], boxes))
    return [folder / f"{name}.xlsx" for name in ("stored", "rich", "own", "class")]


@pytest.fixture(scope="module", params=["as written", "xlsx", "xls", "ods"])
def saved(request, originals, tmp_path_factory):
    if request.param == "as written":
        return originals
    return resaved(originals, request.param, tmp_path_factory.mktemp("saved"))


def test_cells_keep_their_meaning(saved):
    assert answers(saved[0]) == [meant for _, _, meant in STORED]


def test_superscripts_are_powers(saved):
    assert answers(saved[1]) == ["83.6 x 10^6 mm^4", "e^(-kx)", "30°"]


def test_a_workbook_keeps_its_owner_and_sitting(saved):
    students = [Student("004217")]
    (script,) = read_answers([saved[2]], Expected("s1", students, ["Q1.f"])).scripts
    assert (script.student.id, script.answers["Q1.f"].text) == ("004217", "1/2")
    refused = read_answers(saved[2:], Expected("s2", students, ["Q1.f"]))
    assert ["another sitting, 'T'" in each.message for each in refused.problems] == [True, True]


@pytest.mark.parametrize(
    ("formula", "meant"),
    [
        ("=(2+3)*4^2/8", "10"),
        ("=10-2^2", "6"),
        ("=1/2*3", "1.5"),
        ("=2.5E+3*2^-1", "1250"),
        ("=-2^2", DOUBT),
        ("=2^3^2", DOUBT),
        ("=9^9^9^9", DOUBT),
        ("=A1*2", DOUBT),
        ("=SUM(1,2)", "3"),
        ("=FACT(3)", DOUBT),
    ],
)
def test_formula_with_no_result(tmp_path, formula, meant):
    assert answers(xlsx(tmp_path / "a.xlsx", [["item", "answer"], ["x", formula]])) == [meant]


def test_a_saved_result_is_used_but_a_placeholder_is_not(tmp_path):
    path = xlsx(tmp_path / "a.xlsx", [["item", "answer"], ["x", "=INT(7.5)"], ["y", "=INT(7.5)"]])
    members, results = members_of(path.read_bytes()), iter([b"<v>7</v>", b"<v>0</v>"])
    part = "xl/worksheets/sheet1.xml"
    members[part] = re.sub(rb"<v ?/>|<v></v>", lambda _: next(results), members[part])
    with ZipFile(path, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    assert answers(tmp_path / "a.xlsx") == ["7", DOUBT]


def test_uncalculated_xls_formula_is_not_blank(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for row, cells in enumerate([["item", "answer"], ["x", xlwt.Formula("A1*2")]]):
        for column, value in enumerate(cells):
            sheet.write(row, column, value)
    book.save(tmp_path / "misnamed.csv")
    assert answers(tmp_path / "misnamed.csv") == [DOUBT]


def test_a_formula_that_gives_empty_text_is_blank(tmp_path):
    rows = [["item", "answer"], ["x", '=IF(C2="","",C2)']]
    (path,) = resaved([xlsx(tmp_path / "a.xlsx", rows)], "xls", tmp_path / "saved")
    assert answers(path) == [""]


@pytest.mark.parametrize("part", ["content.xml", "encrypted-package"])
def test_an_ods_with_a_password_says_so(tmp_path, part):
    manifest = f'<m xmlns:m="m"><m:file-entry m:full-path="{part}"><m:encryption-data/>'
    members = {"META-INF/manifest.xml": f"{manifest}</m:file-entry></m>", part: bytes(range(256))}
    (tmp_path / "a.ods").write_bytes(zipped(members))
    (problem,) = read_answers([tmp_path / "a.ods"], Expected("s", [Student("1")], ["x"])).problems
    assert "has a password" in problem.message


@pytest.mark.parametrize("typed", ["01-Feb", "01/02/2026", "2026-02-01", "#DIV/0!", "#NAME?"])
def test_dates_and_errors_saved_as_text(tmp_path, typed):
    assert answers(text(tmp_path / "a.csv", f"item,answer\nx,{typed}\ny,1/2/3")) == [DOUBT, "1/2/3"]
