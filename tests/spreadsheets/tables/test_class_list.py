"""The files that platforms give out, taken as class lists."""

import pytest

from marker.errors import InputError
from marker.questions.course.student import Student
from marker.spreadsheets.tables.class_list import read_class_list
from tests.spreadsheets.saving import text

A = "a@example.org"
BY_ADDRESS = [Student(A, "Sim A", A)]
CANVAS = "Student,ID,SIS User ID,SIS Login ID,Section,Lab (9)\n"


@pytest.mark.parametrize(
    ("saved", "students"),
    [
        (f'\ufeff"First name","Last name","Email address",Groups\nSim,A,{A},\n', BY_ADDRESS),
        (f'Identifier,"Full name","Email address",Grade\n"Participant 3",Sim A,{A},\n', BY_ADDRESS),
        (
            f"Last name,First name,Email address,Q. 1\nA,Sim,{A},2\nOverall average,,,2\n",
            BY_ADDRESS,
        ),
        (f"Vorname;Nachname;E-Mail-Adresse\nSim;A;{A}\n", [Student(A, "", A)]),
        (
            f"First name,Last name,ID number,Email address\nSim,A,,{A}\nSim,B,007,b@example.org\n",
            [*BY_ADDRESS, Student("007", "Sim B", "b@example.org")],
        ),
        (
            f"{CANVAS},,,,,Manual Posting\n    Points Possible,,,,,10.00\n"
            f'Sim A,5,,{A},,\nSim B,6,007,sb,,\nSim C,7,,sc,,\n"Student, Test",8,,9f3e,,\n',
            [*BY_ADDRESS, Student("007", "Sim B"), Student("sc", "Sim C")],
        ),
        (
            f"{CANVAS},,,,,Manuelles Posten\n  Mögliche Punkte,,,,,10\nSim B,6,007,sb,,\n",
            [Student("007", "Sim B")],
        ),
        (f"Student,ID,SIS Login ID,Section\nPoints Possible,,,\nSim A,5,{A},\n", BY_ADDRESS),
        ("Last Name\tFirst Name\tUsername\tStudent ID\nB\tSim\tsb\t\n", [Student("sb", "Sim B")]),
    ],
)
def test_a_download_is_taken_as_it_comes(tmp_path, saved, students):
    found = read_class_list(text(tmp_path / "c.csv", saved))
    assert [(each.id, each.email) for each in found] == [(each.id, each.email) for each in students]
    assert all(
        one.name == other.name for one, other in zip(found, students, strict=True) if other.name
    )


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        (f"name,email\nSim A,{A}\nSim B,{A.upper()}\n", "row 3: .* is repeated from row 2"),
        (f"name,email\nSim A,{A}\nSim B,none\n", "row 3: the student's id is empty"),
        (f"{CANVAS}Sim B,6,007,sb,,\nSim C,,,,,\n", "row 3: the student's id is empty"),
        (f"student,student,email\ns1,s2,{A}\n", "two columns are headed 'student'"),
        ("Identifier,Status,Grade\nParticipant 3,Sent,\n", "no column headed 'student'"),
    ],
)
def test_nobody_is_lost_or_merged(tmp_path, saved, message):
    with pytest.raises(InputError, match=message):
        read_class_list(text(tmp_path / "c.csv", saved))


def test_a_student_known_by_address_is_not_enrolled_again_under_an_id(lecturer):
    lecturer.set_span(students=[A])
    lecturer.table("class.csv", [{"student": "007", "email": A}])
    result = lecturer.run(
        "generate", "paper.yaml", "sitting", "--class", "class.csv", "--no-documents"
    )
    assert list(lecturer.key()) == [A]
    assert "the e-mail address serves as the id" not in result.stderr


def test_the_lecturer_is_told_when_addresses_serve_as_ids(lecturer):
    lecturer.set_span(students=["s1"])
    lecturer.table("class.csv", [{"email": A}])
    result = lecturer.run(
        "generate", "paper.yaml", "sitting", "--class", "class.csv", "--no-documents"
    )
    assert "the e-mail address serves as the id for 1 of 1" in result.stderr
