import math

import openpyxl
import pytest

from marker.notation.parsing.formula import read_arithmetic
from marker.questions.course.student import Student
from marker.spreadsheets.answers.intake import Expected, read_answers
from marker.spreadsheets.answers.working import Asked
from marker.spreadsheets.workbooks.answer_books import AnswerBox, student_workbook
from tests.spreadsheets.saving import members_of, resaved, xlsx, zipped

LABELS = ["a", "b", "c", "shape"]
ASKED = Asked(dict.fromkeys("abc", "kN"), {"shape"}, {"c": {"K1"}})
FORMULAS = [
    ("=-C8+45*5", "-(120)+45*5", 105),
    ("=$C$8/(C9-20)", "(120)/((80)-20)", 2),
    ("=C8-(C9-5)", "(120)-((80)-5)", 45),
    ("=C8*-2", "(120)*(-2)", -240),
    ("=PI()*POWER(C9,2)/4", "pi*(80)^2/4", 1600 * math.pi),
    ("=SQRT(C8+1)*50%", "sqrt((120)+1)*(50/100)", 5.5),
    ("=C8*SIN(RADIANS(30))", "(120)*sin(30*pi/180)", 60),
    ("=2*SUM(K2:K4)", "2*((7)+(120)/4)", 74),
    ("=K3*2", "(120)/4*2", 60),
    ("=Rough!A1*3", "((80)+1)*3", 243),
    ("=ROUND(C8/7,1)", "(120)/7", 17.1),
    ("=MAX(C8,100)", "max((120), 100)", 120),
]


def workbook(path, as_text=False, **cells):
    """Its boxes are C8 to C11."""
    boxes = [AnswerBox(label, "1", "Find it.", "kN", 1, "") for label in LABELS]
    path.write_bytes(student_workbook("T", "s", Student("1"), boxes))
    book = openpyxl.load_workbook(path)
    book.create_sheet("Rough")["A1"] = "=Answers!C9+1"
    for address, value in ({"C8": 120, "C9": 80, "K2": 7, "K3": "=C8/4"} | cells).items():
        book["Answers"][address] = value
        if as_text and address.startswith("C") and isinstance(value, str):
            book["Answers"][address].data_type = "s"
    book.save(path)
    return path


def scripts(path):
    expected = Expected("s", [Student("1"), Student("2")], LABELS, asked=ASKED)
    return [script.answers for script in read_answers([path], expected).scripts]


@pytest.mark.parametrize("as_text", [False, True])
@pytest.mark.parametrize(("formula", "working", "value"), FORMULAS)
def test_a_formula_with_no_result_is_worked_out(tmp_path, as_text, formula, working, value):
    cell = scripts(workbook(tmp_path / "a.xlsx", as_text, C10=formula))[0]["c"]
    assert (float(cell.text), cell.doubt, cell.working) == (pytest.approx(value), "", working)
    assert pytest.approx(value, rel=0.005) in read_arithmetic(working)


@pytest.mark.parametrize("extension", ["xlsx", "ods"])
def test_what_libreoffice_saves_has_the_same_working(tmp_path, extension):
    cases = [*FORMULAS, ("=-C9^2", "(-(80))^2", 6400), ("=2^3^2", "(2^3)^2", 64)]
    paths = [workbook(tmp_path / f"case{n}x.xlsx", C10=case[0]) for n, case in enumerate(cases)]
    paths.append(workbook(tmp_path / "text.xlsx", as_text=True, C10=cases[0][0]))
    cells = [scripts(path)[0]["c"] for path in resaved(paths, extension, tmp_path / "saved")]
    assert [(cell.working, float(cell.text)) for cell in cells] == [
        (working, pytest.approx(value)) for _, working, value in [*cases, cases[0]]
    ]


@pytest.mark.parametrize(
    "earlier", ["80 kN", "80", "R = 160/2 = 80 kN", "=C8-40", "=160/2", "=C8-40 kN", "=C8-41 = 80"]
)
def test_an_earlier_answer_gives_its_number(tmp_path, earlier):
    path = workbook(tmp_path / "a.xlsx", as_text=True, C9=earlier, C10="=C9*2")
    cell = scripts(path)[0]["c"]
    assert (cell.text, cell.working) == ("160", "(80)*2")


@pytest.mark.parametrize(
    "typed",
    ["=B2", "=K1*2", "=E8*2", "=M5+1", "=C10+1", "=-C8^2", "=C8*SIN(30)", "=SUM(C8*1,5)", "=3/4"],
)
def test_text_that_may_mean_something_else_is_left_as_typed(tmp_path, typed):
    path = workbook(tmp_path / "a.xlsx", as_text=True, K1=3, C10=typed, C11="=C8*2")
    (answers,) = scripts(path)
    assert (answers["c"].text, answers["c"].working) == (typed, "")
    assert (answers["shape"].text, answers["shape"].working) == ("=C8*2", "")


@pytest.mark.parametrize(
    ("earlier", "typed", "text", "working"),
    [
        ("80", "=C9*2 kN", "160 kN", "(80)*2"),
        ("80", "=C9*2 = 170", "170", "(80)*2"),
        ("80000 N", "=C9*2", "=C9*2", ""),
        ("80 or 90", "=C9*2", "=C9*2", ""),
    ],
)
def test_units_and_results_are_never_assumed(tmp_path, earlier, typed, text, working):
    cell = scripts(workbook(tmp_path / "a.xlsx", as_text=True, C9=earlier, C10=typed))[0]["c"]
    assert (cell.text, cell.working) == (text, working)


def test_cycles_and_endless_rough_work_go_to_a_person(tmp_path):
    chain = {f"M{row}": f"=M{row + 1}+M{row + 1}" for row in range(20, 400)}
    path = workbook(tmp_path / "a.xlsx", C8="=C9", C9="=C8", C10="=M20", M400=1, **chain)
    assert all("no saved result" in scripts(path)[0][label].doubt for label in "abc")


def test_a_formula_filled_down_a_class_sheet_follows_each_row(tmp_path):
    rows = [["student", "a", "b"], ["1", 10, "=B2*$B$2"], ["2", 30, "=0"]]
    members = members_of(xlsx(tmp_path / "a.xlsx", rows).read_bytes())
    part = "xl/worksheets/sheet1.xml"
    members[part] = members[part].replace(b"<f>0</f>", b'<f t="shared" si="0"/>')
    members[part] = members[part].replace(b"<f>", b'<f t="shared" ref="C2:C3" si="0">')
    (tmp_path / "a.xlsx").write_bytes(zipped(members))
    cells = [answers["b"] for answers in scripts(tmp_path / "a.xlsx")]
    assert [(c.text, c.working) for c in cells] == [("100", "(10)*(10)"), ("300", "(30)*(10)")]
