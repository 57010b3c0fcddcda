"""The students to whom a paper is issued."""

from collections.abc import Sequence
from pathlib import Path

from marker.errors import InputError, printable
from marker.questions.course.student import Student
from marker.spreadsheets.formats.sheet import quoted
from marker.spreadsheets.tables.headings import fold
from marker.spreadsheets.tables.ids import id_fault, match_key
from marker.spreadsheets.tables.table import TableRow, read_records

STUDENT_DETAILS = ("name", "first name", "last name", "email", "group")


def read_class_list(path: Path) -> list[Student]:
    records = read_records(path, ["student"], STUDENT_DETAILS)
    return [student for student, _ in students_in(records, path)]


def students_in(records: Sequence[TableRow], path: Path) -> list[tuple[Student, TableRow]]:
    students = []
    places: dict[str, str] = {}
    for record in records:
        student = _student(record)
        if not student.id and fold(student.name) == "pointspossible":  # a row of Canvas's own
            continue
        if fault := _fault(record, student, places):
            raise InputError(fault, path, record.place)
        places[match_key(student.id)] = record.place
        students.append((student, record))
    if not students:
        raise InputError("lists no students. Add a row for each, below the headings.", path)
    return students


def _student(record: TableRow) -> Student:
    name = record.get("name") or f"{record.get('first name')} {record.get('last name')}"
    return Student(
        printable(record.get("student")),
        " ".join(printable(name).split()),
        printable(record.get("email")),
        printable(record.get("group")),
    )


def _fault(record: TableRow, student: Student, places: dict[str, str]) -> str:
    key = match_key(student.id)
    if fault := id_fault(record.cell("student")):
        return fault
    if key in places:
        return (
            f"student {quoted(student.id)} is repeated from {places[key]}. "
            "Remove one row, or correct the id."
        )
    return ""
