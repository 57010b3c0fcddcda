"""No mark goes in another student's row, and no feedback in another student's folder."""

import csv

import pytest

from marker.questions.course.student import Student
from marker.spreadsheets.gradebooks.filling import Total, fill_gradebook
from tests.spreadsheets.saving import text

A, B = Student("0041", email="a@example.org"), Student("0042", email="b@example.org")
OF_A, OF_B = "Sim A_7_assignsubmission_file", "Sim B_17_assignsubmission_file"
NAMED = (
    "Identifier,Full name,Email address,Grade,Maximum Grade\n"
    "Participant 7,Sim A,a@example.org,,20.00\nParticipant 17,Sim B,b@example.org,,20.00\n"
)
ANONYMOUS = (
    "Identifier,Status,Grade,Maximum Grade\nParticipant 7,Sent,,20.00\nParticipant 17,Sent,,20.00\n"
)
GRADEBOOK = (
    "First name,ID number,Email address,Grade (Real)\n"
    "A,0041,a@example.org,\nB,0042,b@example.org,\n"
)


def fill(tmp_path, download, sent, **options):
    """A has 15 marks and B has 6, if they are in `sent`."""
    totals = [Total(each, 15 if each == A else 6, 20, folders) for each, folders in sent.items()]
    path = text(tmp_path / "in.csv", download)
    filled = fill_gradebook(path, totals, column=None, title="", out_of=20, **options)
    headings, *rows = csv.reader(filled.data.decode().splitlines())
    at = next(at for at, heading in enumerate(headings) if heading.startswith("Grade"))
    return [row[at] for row in rows], filled.folders, [str(each) for each in filled.problems]


def names_all(problems, *names):
    return any(all(name in problem for name in names) for problem in problems)


@pytest.mark.parametrize("download", [NAMED, ANONYMOUS, GRADEBOOK])
def test_each_gets_their_own(tmp_path, download):
    online = OF_A.replace("file", "onlinetext")
    grades, folders, _ = fill(tmp_path, download, {B: [OF_B], A: [OF_A, online, OF_A]})
    assert (grades, folders) == (["15.00", "6.00"], {"0041": OF_A, "0042": OF_B})


@pytest.mark.parametrize("sent", [[OF_A, OF_B], [OF_B, OF_A], [OF_B]])
def test_feedback_follows_the_row_when_another_student_uploaded_the_work(tmp_path, sent):
    grades, folders, problems = fill(tmp_path, NAMED, {A: sent}, absent=[B])
    assert grades == ["15.00", ""]
    assert list(folders) == ["0041"] and folders["0041"].startswith(OF_A)
    assert names_all(problems, "0041", OF_A, OF_B)
    assert names_all(problems, "b@example.org", "0041")


@pytest.mark.parametrize(
    ("sent", "names"),
    [({A: [OF_A, OF_B]}, ("0041", "_7_", "_17_")), ({A: [OF_A], B: [OF_A]}, ("0041", "0042"))],
)
def test_a_gradebook_cannot_settle_whose_a_folder_is(tmp_path, sent, names):
    _, folders, problems = fill(tmp_path, GRADEBOOK, sent)
    assert not folders and names_all(problems, *names)


@pytest.mark.parametrize(
    ("sent", "names"),
    [
        ({A: [OF_A, OF_B]}, ("0041", "Participant 7", "Participant 17")),
        ({A: [OF_A], B: [OF_A]}, ("0041", "0042", "Participant 7")),
        ({A: ["Participant_8_assignsubmission_file"], B: []}, ("this assignment's zip",)),
    ],
)
def test_an_anonymous_row_needs_one_student_and_one_folder(tmp_path, sent, names):
    grades, folders, problems = fill(tmp_path, ANONYMOUS, sent)
    assert (grades, folders) == (["", ""], {}) and names_all(problems, *names)


def test_a_row_with_an_absent_students_id_is_not_filled_by_its_address(tmp_path):
    download = "First name,ID number,Email address,Grade (Real)\nB,0042,a@example.org,\n"
    grades, _, problems = fill(tmp_path, download, {A: []}, absent=[B])
    assert grades == [""] and names_all(problems, "row 2", "'0042' and '0041'")


def test_a_worksheet_needs_the_addresses_of_the_class(tmp_path):
    grades, folders, problems = fill(tmp_path, NAMED, {Student("0041"): [OF_A]})
    assert (grades, folders) == (["", ""], {}) and names_all(problems, "Add an 'email' column")
