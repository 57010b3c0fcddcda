import hashlib
from dataclasses import replace
from io import BytesIO

import openpyxl
import pytest

from marker.errors import InputError
from marker.questions.course.student import Student
from marker.spreadsheets.answers.intake import Expected, read_answers
from marker.spreadsheets.workbooks.answer_books import AnswerBox, class_sheet, student_workbook
from tests.spreadsheets.saving import text, xlsx, zipped

STUDENTS = [Student(f"00{n}", f"Simulated Student {n}", f"s{n}@example.org") for n in (1, 2, 3)]
BOXES = [
    AnswerBox(label, "1(a)", "Find it.", "kN", 1, "a number") for label in ("Q1.f", "Q1.f_max")
]
EXPECTED = Expected("sitting", STUDENTS, [box.label for box in BOXES])


def typed(intake):
    return {
        script.student.id: ["?" if cell.doubt else cell.text for cell in script.answers.values()]
        for script in intake.scripts
    }


def told(intake):
    return "\n".join(map(str, intake.problems))


@pytest.fixture
def read(tmp_path):
    def read(*files, **changes):
        paths = [text(tmp_path / f"{n}.csv", contents) for n, contents in enumerate(files)]
        return read_answers(paths, replace(EXPECTED, **changes))

    return read


def edited(data, **cells):
    book, stream = openpyxl.load_workbook(BytesIO(data)), BytesIO()
    for address, value in cells.items():
        book.active[address] = value
    book.save(stream)
    return stream.getvalue()


def workbook(student, version="", **cells):
    return edited(student_workbook("Sheet 3", "sitting", student, BOXES, version), **cells)


def test_class_sheet_comes_back(tmp_path):
    path = tmp_path / "answers.xlsx"
    path.write_bytes(edited(class_sheet("T", "sitting", STUDENTS, BOXES), C2="1/2", A4=3, D4=0))
    headings = [cell.value for cell in openpyxl.load_workbook(path).worksheets[0][1]]
    assert headings == ["student", "name", "Q1.f [kN]", "Q1.f_max [kN]"]
    intake = read_answers([path], EXPECTED)
    assert (typed(intake), intake.problems) == ({"001": ["1/2", ""], "003": ["", "0"]}, [])
    assert intake.scripts[0].digest == hashlib.sha256(path.read_bytes()).hexdigest()


def test_strangers_and_odd_columns_are_listed(read):
    intake = read("Student, q1.F (kN) ,Q1.f_mx\n001,1,2\n0x2,3,4\n,5,6\n")
    assert typed(intake) == {"001": ["1"]}
    assert "'Q1.f_mx', is not an item, so it was not read. Did you mean 'Q1.f_max'?" in told(intake)
    assert "no column for Q1.f_max" in told(intake)
    assert "row 3: '0x2' is not a student" in told(intake)
    assert "Did you mean '002'?" in told(intake)
    assert "row 4: these answers have no student id" in told(intake)


def test_own_item_names(read):
    labels = ["R", "r", "1a", "M", "M max", "E", "group"]
    intake = read(
        "student,r,R [kN],Q1.1A,m MAX,M,M min,E-mail,group\nnew,1,2,3,4,5,6,n@example.org,7\n",
        labels=labels,
        open_roster=True,
    )
    (script,) = intake.scripts
    assert script.student == Student("new", email="n@example.org")
    found = {label: cell.text for label, cell in script.answers.items()}
    assert found == {"r": "1", "R": "2", "1a": "3", "M max": "4", "M": "5", "group": "7"}


def test_a_heading_in_another_unit_keeps_it(read):
    units = {"Q1.f": "kN", "Q1.f_max": "kN"}
    intake = read("student,Q1.f [N],Q1.F_MAX [KN]\n001,5,6\n002,7 kN,\n", units=units)
    assert typed(intake) == {"001": ["5 N", "6"], "002": ["7 kN", ""]}


def test_repeats_merge_or_are_shown(read):
    intake = read(
        "student,Q1.f,Q1.f_max\n001,1,\n001,1,2\n002,3,4\n",
        "student,Q1.f,Q1.f_max,Q1.f_max\n002,9,4,\n003,5,6,7\n",
    )
    assert typed(intake) == {"001": ["1", "2"], "002": ["?", "4"], "003": ["5", "?"]}
    doubt = intake.scripts[1].answers["Q1.f"].doubt
    assert all(part in doubt for part in ("'3'", "0.csv, row 4", "'9'", "1.csv, row 2"))
    assert "row 3: '001' is repeated" in told(intake)


def test_a_broken_row_costs_nobody_else(read):
    intake = read('student,Q1.f,Q1.f_max\n001,"12,2\n002,3,66,4\n003,"5,5",6\n')
    assert typed(intake) == {"001": ['"12', "2"], "002": ["?", "?"], "003": ["5,5", "6"]}


def test_long_table(read):
    intake = read("Answer,Item,Student\n1,Q1.f,001\n2,q1.f_max,s1@example.org\n3,Q9.z,002\n")
    assert typed(intake) == {"001": ["1", "2"]}
    assert "row 4: 'Q9.z' is not an item" in told(intake)


@pytest.mark.parametrize(
    ("first", "second", "counted"),
    [
        ("2026/03/01 1:05:00 PM GMT+1", "2026/03/01 11:00:00 AM GMT+1", "1"),
        ("02/03/2026 09:00:00", "13/02/2026 09:00:00", "1"),
        ("2/3/2026 9:00:00", "2/13/2026 9:00:00", "2"),
        ("02/03/2026 09:00:00", "02/03/2026 10:00:00", "2"),
        ("02/03/2026 09:00:00", "03/02/2026 09:00:00", "?"),
        ("Monday", "Tuesday", "?"),
    ],
)
def test_latest_form_response_counts(read, first, second, counted):
    intake = read(
        "Timestamp,Email Address,Score,Q1.f: find the force,Q1.f [Score]\n"
        f"{first},s1@example.org,0 / 1,1,0\n{second},s1@example.org,0 / 1,2,0\n"
    )
    assert typed(intake) == {"001": [counted]}
    assert "is not an item" not in told(intake)


def test_microsoft_forms_counter_is_not_a_student(read):
    intake = read(
        "ID,Start time,Completion time,Email,Name,What is your student number?,Q1.f Find it.,"
        "Points - Q1.f Find it.\n"
        "1,1/2/26 9:00,1/2/26 9:30,s2@example.org,,,5,0\n"
        "2,1/2/26 9:00,1/2/26 9:30,anonymous,,3,6,0\n"
    )
    assert typed(intake) == {"002": ["5"], "003": ["6"]}


def test_doubtful_identity_is_not_guessed(read, tmp_path):
    clash = read("student,email,Q1.f\n001,s2@example.org,1\n")
    assert not clash.scripts
    assert "belong to different students" in clash.disputes[0].reason
    twins = replace(EXPECTED, students=[Student("042"), Student("42")], open_roster=True)
    path = xlsx(tmp_path / "a.xlsx", [["student", "Q1.f"], [42, 1], ["042", 2]])
    intake = read_answers([path], twins)
    assert typed(intake) == {"042": ["2"]}
    assert "'42' could be '042' or '42'" in intake.disputes[0].reason


def test_versions(read, tmp_path):
    changes = {"open_roster": True, "versions": ["1", "2"]}
    intake = read("student,version,Q1.f\na,2,1\nb,3,1\nc,,1\n", **changes)
    assert [(script.student.id, script.version) for script in intake.scripts] == [("a", "2")]
    assert "row 3: the answers of 'b' were not marked" in told(intake)
    (tmp_path / "w.xlsx").write_bytes(workbook(Student(""), "2", B3="d", B4="Simulated D", C9="7"))
    (script,) = read_answers([tmp_path / "w.xlsx"], replace(EXPECTED, **changes)).scripts
    assert (script.student, script.version) == (Student("d", "Simulated D"), "2")


def test_moodle_zip_and_folder(tmp_path):
    members = {
        "Simulated A_71_assignsubmission_file/sub/mine.xlsx": workbook(STUDENTS[0], C8="1"),
        "Participant_72_assignsubmission_file_mine.zip": zipped(
            {"w.xlsx": workbook(STUDENTS[1], C9="2")}
        ),
        "Simulated C_73_assignsubmission_file/scan.pdf": b"%PDF-1.7",
        "Simulated D_74_assignsubmission_file/cut.xlsx": workbook(STUDENTS[2], C8="1")[:900],
        "__MACOSX/._w.xlsx": b"\0\5",
    }
    (tmp_path / "all.zip").write_bytes(zipped(members))
    intake = read_answers([tmp_path], EXPECTED)
    assert typed(intake) == {"001": ["1", ""], "002": ["", "2"]}
    assert {script.student.id: script.folder for script in intake.scripts} == {
        "001": "Simulated A_71_assignsubmission_file",
        "002": "Participant_72_assignsubmission_file_",
    }
    assert [problem.file.split("/")[-1] for problem in intake.problems] == ["scan.pdf", "cut.xlsx"]


def test_a_changed_unit_or_a_missed_box_needs_a_person(tmp_path):
    (tmp_path / "w.xlsx").write_bytes(workbook(STUDENTS[0], C8="5", D8="N", C10="6"))
    assert typed(read_answers([tmp_path / "w.xlsx"], EXPECTED)) == {"001": ["?", "?"]}


def test_unusable_paths(read, tmp_path):
    intake = read("", "a,b\n1,2\n", "student,Q1.f\n\x1b[2J,1\n", "student,Q1.f\n001,1\n")
    assert (typed(intake), intake.unreadable) == ({"001": ["1"]}, 2)
    assert "\x1b" not in told(intake)
    with pytest.raises(InputError, match="does not exist"):
        read_answers([tmp_path / "missing.csv"], EXPECTED)


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("Q1.f (N)", "5 N"),
        ("Q1.f [N] Find the force", "5 N"),
        ("Q1.f [N] [2 marks]", "5 N"),
        ("Q1.f Find the force (N) *", "5 N"),
        ("Q1.f (kN) as in part (N)", "5"),
        ("Q1.f Find the force [3]", "5"),
        ("Q1.f [1 mark]", "5"),
        ("Q1.f (a)", "5"),
        ("Q1.f Given P (N) find the force", "5"),
    ],
)
def test_only_a_unit_is_taken_from_a_headings_brackets(read, heading, expected):
    intake = read(f"student,{heading},Q1.f_max\n001,5,6\n", units={"Q1.f": "kN"})
    assert typed(intake) == {"001": [expected, "6"]}


def test_a_long_tables_item_may_give_a_unit_as_a_heading_does(read):
    intake = read("student,item,answer\n001,Q1.f [N],5\n001,Q1.f_max,6\n", units={"Q1.f": "kN"})
    assert typed(intake) == {"001": ["5 N", "6"]}
