"""The students to whom a paper is issued."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from marker.errors import InputError, printable
from marker.questions.course.student import Student
from marker.spreadsheets.formats.sheet import quoted
from marker.spreadsheets.tables.headings import fold
from marker.spreadsheets.tables.table import TableRow, read_records

__all__ = ["Student"]

MAX_ID_LENGTH = 120
STUDENT_DETAILS = ("name", "first name", "last name", "email", "group")


def match_key(text: str) -> str:
    """An id or address for comparing: case, spaces and invisible characters are ignored."""
    plain = unicodedata.normalize("NFKC", text[: 4 * MAX_ID_LENGTH]).casefold()
    return "".join(c for c in plain if c.isprintable() and c != " ").lstrip("'")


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
    if not key:
        return "the student's id is empty. Fill it in, or remove the row."
    if doubt := record.cell("student").doubt:
        return f"the id {quoted(student.id)} cannot be trusted. {doubt}"
    if re.fullmatch(r"\d[.,]\d+e\+\d+", key):
        return (
            f"a spreadsheet has rounded the id to {quoted(student.id)}. "
            "Format the column as text, and enter the ids again."
        )
    if len(student.id) > MAX_ID_LENGTH:
        return f"the id {quoted(student.id)} is over {MAX_ID_LENGTH} characters long. Shorten it."
    if key in places:
        return (
            f"student {quoted(student.id)} is repeated from {places[key]}. "
            "Remove one row, or correct the id."
        )
    return ""
