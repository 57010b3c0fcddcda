"""The students to whom a paper is issued."""

from collections.abc import Sequence
from itertools import dropwhile
from pathlib import Path

from marker.errors import InputError, printable
from marker.questions.course.student import Student
from marker.spreadsheets.formats.sheet import BLANK, Cell, quoted
from marker.spreadsheets.tables.headings import fold
from marker.spreadsheets.tables.ids import id_fault, is_summary, match_key
from marker.spreadsheets.tables.table import TableRow, read_records

STUDENT_DETAILS = ("name", "first name", "last name", "email", "group")


def read_class_list(path: Path) -> list[Student]:
    try:
        records = read_records(path, ["student"], STUDENT_DETAILS)
    except InputError as without_ids:
        try:
            records = read_records(path, ["email"], ["student", *STUDENT_DETAILS])
        except InputError:
            raise without_ids from None
    return [student for student, _ in students_in(records, path)]


def students_in(records: Sequence[TableRow], path: Path) -> list[tuple[Student, TableRow]]:
    students = []
    places: dict[str, str] = {}
    for record in dropwhile(_is_canvas_heading, records):
        id, name, email = _identity(record)
        if _is_nobody(record, name, email):
            continue
        student = Student(printable(id.text), name, email, printable(record.get("group")))
        if fault := id_fault(id) or _repetition(student, places):
            raise InputError(fault, path, record.place)
        places[match_key(student.id)] = record.place
        students.append((student, record))
    if not students:
        raise InputError("lists no students. Add a row for each, below the headings.", path)
    return students


def _identity(record: TableRow) -> tuple[Cell, str, str]:
    """The id, name and address. The address, or else the login, serves for a missing id."""
    id, email = record.cell("student"), record.cell("email")
    name = record.get("name") or f"{record.get('first name')} {record.get('last name')}"
    login = record.cell("SIS Login ID") if _is_canvas(record) else record.cell("Username")
    if _is_canvas(record) and record.columns.get("student") == "Student":
        id, name = BLANK, id.text  # the download has no SIS User ID, and "Student" is the name
    if email.blank and "@" in login.text:
        email = login
    if id.blank:
        id = email if "@" in email.text else login
    return id, " ".join(printable(name).split()), printable(email.text)


def _is_canvas(record: TableRow) -> bool:
    return record.cells.keys() >= {"ID", "SIS Login ID", "Section"}


def _is_canvas_heading(record: TableRow) -> bool:
    """Canvas puts posting policies and maxima above the students, in the user's language."""
    ids = ("ID", "SIS User ID", "SIS Login ID")
    is_canvas = "ID" in record.cells and any(heading in record.cells for heading in ids[1:])
    return is_canvas and not any(map(record.get, ids))


def _is_nobody(record: TableRow, name: str, email: str) -> bool:
    """A platform's row of averages or maxima, or Canvas's test student."""
    if _is_canvas(record) and fold(name) in ("studenttest", "teststudent"):
        return not record.get("SIS User ID")
    return not (record.get("student") or email) and is_summary(name)


def _repetition(student: Student, places: dict[str, str]) -> str:
    if place := places.get(match_key(student.id)):
        return (
            f"student {quoted(student.id)} is repeated from {place}. "
            "Remove one row, or correct the id."
        )
    return ""
