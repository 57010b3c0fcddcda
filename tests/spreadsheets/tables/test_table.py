import pytest

from marker.errors import InputError
from marker.questions.course.student import Student
from marker.spreadsheets.tables.class_list import read_class_list
from marker.spreadsheets.tables.roster import Roster
from marker.spreadsheets.tables.table import Cell, read_records
from tests.spreadsheets.saving import text, xlsx

CLASS = [Student("004217", "Simulated Zoë", "z@example.org"), Student("s2", "Simulated, Two")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("gap", [",", ";", "\t"])
def test_class_list_however_saved(tmp_path, encoding, gap):
    saved = (
        "Structures, 2026\r\n\r\n E-mail |Notes|STUDENT ID|Full name\r\n"
        'z@example.org|x|004217|Simulated Zoë\r\n|||\r\n||s2|"Simulated, Two"\r\n'
    )
    assert read_class_list(text(tmp_path / "c.csv", saved.replace("|", gap), encoding)) == CLASS


def test_cyrillic_code_page(tmp_path):
    path = text(tmp_path / "c.csv", "student;name\ns1;Условный Студент\n", "cp1251")
    assert read_class_list(path) == [Student("s1", "Условный Студент")]


def test_one_spoilt_byte_spoils_one_cell(tmp_path):
    path = tmp_path / "k.csv"
    path.write_bytes("item\n5 µm\n3×10⁶\n".encode() + b"2 \xb5m\n")
    cells = [record.cell("item") for record in read_records(path, ["item"])]
    assert [cell.text for cell in cells if not cell.doubt] == ["5 µm", "3×10⁶"]


def test_a_platform_export_serves_as_a_class_list(tmp_path):
    saved = "Student,ID,SIS User ID,Section\n  Points Possible,,,\nSimulated One,77,0042,A\n"
    assert read_class_list(text(tmp_path / "c.csv", saved)) == [
        Student("0042", "Simulated One", group="A")
    ]


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        ("student\ns1\n\nS 1\n", "row 4: student 'S 1' is repeated from row 2"),
        ("student,name\n,Simulated One\n", "row 2: the student's id is empty"),
        ("pupil,name\ns1,x\n", "row 1: there is no column headed 'student'"),
        ("student,student\ns1,s2\n", "two columns are headed 'student'"),
        ("student\n2.02612E+11\n", "has rounded the id"),
        ("student\n", "lists no students"),
        ("", "is empty"),
    ],
)
def test_bad_class_list(tmp_path, saved, message):
    with pytest.raises(InputError, match=message):
        read_class_list(text(tmp_path / "c.csv", saved))


def test_data_on_a_later_sheet_with_headings_that_differ_in_case(tmp_path):
    data = [["Loads"], [], ["Student", "w [kN/m]", "W [kN/m]"], ["s1", 1.25]]
    (record,) = read_records(xlsx(tmp_path / "d.xlsx", [["Read me"]], data), ["student"], ["unit"])
    assert (record.row, record.place, record.get("unit")) == (4, "sheet 'Sheet1', row 4", "")
    assert record.cells == {
        "Student": Cell("s1"),
        "w [kN/m]": Cell("1.25", decimal="."),
        "W [kN/m]": Cell(""),
    }


@pytest.mark.parametrize(
    ("saved", "decimal"),
    [
        ("item;answer\na;1,250\nb;3,5\n", ","),
        ("item;answer\na;1,250\nb;3,5\nc;2.5 kN\n", ","),
        ("item;answer\na;1,250 kN\nb;3,5\nc;2.5 kN\n", ""),
        ("item;answer\na;1,250\nb;3\n", ""),
        ("item;answer\na;1,250\nb;3.5\n", ""),
        ('item,answer\na,"1,250"\nb,"3,5"\n', ""),
        ("item,answer\na,1.250\nb,3.5\n", "."),
    ],
)
def test_decimal_mark_needs_evidence(tmp_path, saved, decimal):
    first = read_records(text(tmp_path / "k.csv", saved), ["item", "answer"])[0]
    assert first.cell("answer").decimal == decimal


def test_repeated_extra_columns_are_doubted_not_refused(tmp_path):
    (record,) = read_records(text(tmp_path / "d.csv", "student,L,L\ns1,1,2\n"), ["student"])
    assert "Two columns are headed 'L'" in record.cells["L"].doubt


def test_roster_finds_only_what_is_unambiguous():
    roster = Roster([*CLASS, Student("0099"), Student("099")])
    for typed in ("4217", "4217.0", " 004 217", "Z@Example.org"):
        assert roster.find(typed) == CLASS[0]
    assert roster.find("099") == Student("099")
    assert [roster.find(typed) for typed in ("99", "", "s3")] == [None] * 3


def test_nearest_in_a_large_class():
    roster = Roster([Student(f"u{n:07}") for n in range(0, 10_000_000, 1000)] + CLASS)
    assert roster.nearest("x4321000") == " Did you mean 'u4321000'?"
    assert roster.nearest("simulated zoë") == " Did you mean '004217'?"
    assert roster.nearest("qqqq") == ""


def test_a_forms_numbering_is_not_a_class_lists_ids(tmp_path):
    form = "Id,Starttid,E-post\n1,2026-03-04 09:00,a@example.org\n"
    with pytest.raises(InputError, match="a form's numbering"):
        read_class_list(text(tmp_path / "form.csv", form))
    (student,) = read_class_list(text(tmp_path / "class.csv", "Id,E-post\n1,a@example.org\n"))
    assert (student.id, student.email) == ("1", "a@example.org")
