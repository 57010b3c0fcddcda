import pytest

from marker.errors import InputError
from marker.questions.course.student import Student
from marker.spreadsheets.gradebooks.filling import Total, feedback_zip, fill_gradebook
from tests.spreadsheets.saving import members_of, text

TOTALS = [
    Total(Student("0041", email="a@example.org"), 15, 20),
    Total(Student("0042", email="b@example.org"), 6.5, 20),
]
MOODLE = (
    '"First name","Last name","ID number","Email address","Quiz: One (Real)",'
    '"Assignment: Sheet 3 (Real)","Course total (Real)","Last downloaded from this course"\n'
    'Zoë,"Simulated ""A""",0041,x@example.org,7.00,{},7.00,1790000000\n'
    "B,Simulated,,B@example.org,-,{},-,1790000000\n"
    "C,Simulated,0043,c@example.org,-,-,-,1790000000\n"
)
WORKSHEET = (
    'Identifier,"Full name","Email address",Status,Grade,"Maximum grade","Grade can be changed"\r\n'
    '"Participant 42","Simulated A",a@example.org,"Sent,\nlate",{},"50,00",Yes\r\n'
    '"Participant 41","Simulated B",b@example.org,Sent,{},"50,00",No\r\n'
)
CANVAS = (
    "Student;ID;SIS User ID;SIS Login ID;Section;Sheet 3 (901);Lab (902);Current Score\n"
    ";;;;;Manual Posting;;\n"
    "    Points Possible;;;;;10,00;5,00;(read only)\n"
    "A, Simulated;42;41;a;S1;{};4,50;90\n"
    "B, Simulated;41;;b@example.org;S1;{};;\n"
    "Student, Test;99;;abc;S1;;;"
)
BLACKBOARD = (
    '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Last Access"\t'
    '"Total [Total Pts: up to 40 Score] |1"\t"Test [Total Pts: 40 Score] |2"\r\n'
    '"Simulated"\t"Zoë"\t"za"\t"0041"\t""\t""\t"{}"\r\n'
    '"Simulated"\t"B"\t"0042"\t""\t""\t""\t"{}"\r\n'
)


def fill(tmp_path, contents, encoding="utf-8", totals=TOTALS, **options):
    path = text(tmp_path / "download.xls", contents, encoding)
    return fill_gradebook(path, totals, **{"column": None, "title": "Sheet 3"} | options)


def told(filled):
    return "\n".join(map(str, filled.problems))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("download", "empty", "grades", "platform"),
    [
        (MOODLE, "-", ("15.00", "6.50"), "Moodle gradebook"),
        (WORKSHEET, "", ('"37,50"', ""), "Moodle grading worksheet"),
        (CANVAS, "", ("7,50", "3,25"), "Canvas"),
        (BLACKBOARD, "", ("30.00", "13.00"), "Blackboard"),
    ],
)
def test_only_the_grades_change(tmp_path, encoding, download, empty, grades, platform):
    filled = fill(tmp_path, download.format(empty, empty), encoding)
    assert filled.data == download.format(*grades).encode(encoding)
    assert (filled.platform, filled.filled) == (platform, sum(map(bool, grades)))


def test_moodle_does_not_give_its_maximum(tmp_path):
    assert "out of 20, unscaled" in told(fill(tmp_path, MOODLE.format("-", "-")))
    scaled = fill(tmp_path, MOODLE.format("-", "-"), out_of=100)
    assert scaled.data == MOODLE.format("75.00", "32.50").encode()
    assert "unscaled" not in told(scaled)


def test_everyone_left_out_or_changed_is_listed(tmp_path):
    totals = [*TOTALS, Total(Student("99"), 1, 20)]
    filled = fill(tmp_path, CANVAS.format("EX", "9,00"), totals=totals)
    assert filled.data == CANVAS.format("EX", "3,25").encode()
    assert [problem.place for problem in filled.problems] == ["row 4", "row 5", ""]
    assert "'99' is not in the gradebook" in told(filled)
    assert "row 4: '0043' / 'c@example.org' has no mark" in told(fill(tmp_path, MOODLE))


def test_a_row_that_could_be_two_students_is_left(tmp_path):
    download = MOODLE.format("-", "-").replace("x@example.org", "b@example.org")
    assert "row 2: '0041' / 'b@example.org' could be more" in told(fill(tmp_path, download))


@pytest.mark.parametrize(
    ("download", "options", "message"),
    [
        (CANVAS, {"title": "Other"}, "which column"),
        (CANVAS, {"column": "Labs"}, "Did you mean 'Lab'"),
        (CANVAS, {"column": "Current Score"}, "no grade column"),
        (CANVAS, {"out_of": 100}, "maximum of 10, not 100"),
        (BLACKBOARD.format(1, 2), {}, "which column"),
        (BLACKBOARD.replace("Pts: 40 Score", "Pts: 0 Score"), {}, "maximum of 0"),
        (BLACKBOARD.replace("Pts: 40 Score", "Pts: 40 Letter"), {}, "not shown as a score"),
        (WORKSHEET.replace("Email address", "Group"), {}, "no column of student numbers"),
        ("a,b,c\n1,2,3\n", {}, "is not a gradebook"),
    ],
)
def test_what_is_unclear_is_refused(tmp_path, download, options, message):
    with pytest.raises(InputError, match=message):
        fill(tmp_path, download, **options)


def test_feedback_zip():
    data = feedback_zip({"Simulated A_7_assignsubmission_file": {"../a.pdf": b"%PDF"}})
    assert members_of(data) == {"Simulated A_7_assignsubmission_file/-.-a.pdf": b"%PDF"}


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("Exam: structures", "Exam: structures (Real)"),
        ("exam - Structures", "Exam: structures (Real)"),
        ("Assignment: Week 3", "Assignment: Week 3 (Real)"),
        ("Quiz: Part 1: beams", "Quiz: Part 1: beams (Real)"),
        ("Part 1: beams", "Quiz: Part 1: beams (Real)"),
        ("week-11", "Week 11 (Real)"),
    ],
)
def test_a_moodle_column_is_found_with_or_without_its_prefix(tmp_path, name, heading):
    others = "Quiz: Week 3 (Real),Assignment: Week 3 again (Real),Week 1.1 (Real)"
    download = f"First name,ID number,{others},{heading}\nA,0041,-,-,-,-\n"
    assert fill(tmp_path, download, column=name).column == heading
    assert fill(tmp_path, download, title=name).column == heading


def test_moodles_pitfalls_are_told_where_they_arise(tmp_path):
    assignment, quiz = fill(tmp_path, MOODLE), fill(tmp_path, MOODLE, column="One")
    assert "overrides and locks" in told(assignment) and "locks" not in told(quiz)
    # One row has no ID number, which would cancel the import.
    assert "from 'Email address' to the same field, and map 'Quiz: One (Real)'" in quiz.steps[0]
    assert "clear the override" in told(fill(tmp_path, WORKSHEET))
    assert "override" not in told(fill(tmp_path, WORKSHEET.replace(",No", ",Yes")))
    assert not fill(tmp_path, CANVAS).steps
