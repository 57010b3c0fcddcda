"""Each student's folder in a Moodle assignment, before any work has been handed in."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from marker.errors import InputError, Problem
from marker.files import read_bytes
from marker.questions.course.student import Student
from marker.spreadsheets.formats.sheet import Unreadable, quoted
from marker.spreadsheets.gradebooks.download import read_download
from marker.spreadsheets.gradebooks.matching import Matching, folder_number
from marker.spreadsheets.gradebooks.platforms import recognise

_NOT_A_WORKSHEET = (
    "is not a grading worksheet with English headings, so it does not give Moodle's participant "
    "numbers. In the assignment, turn on 'Offline grading worksheet', and download that."
)
_ANONYMOUS = (
    "has no column of student numbers, usernames or e-mail addresses, as when marking is "
    "anonymous, so it does not say whose each folder is. Use 'marker send' instead."
)


def participant_folders(
    path: Path, students: Sequence[Student]
) -> tuple[dict[str, str], list[Problem]]:
    """From a grading worksheet, by student. Only those that are certain are given."""
    try:
        download = read_download(read_bytes(path), False)
    except Unreadable as error:
        raise InputError(str(error), path) from None
    try:
        book = recognise(download.rows)
    except Unreadable:
        raise InputError(_NOT_A_WORKSHEET, path) from None
    if not (book.is_worksheet and book.identifiers):
        raise InputError(_ANONYMOUS if book.is_worksheet else _NOT_A_WORKSHEET, path)
    matching = Matching(book, download, dict.fromkeys(students, ()), (), handing_out=True)
    uses = Counter(folder_number(matching.folder(row)) for row in book.student_rows)
    folders, notes = {}, list(matching.notes)
    for student, row in matching.rows.items():
        folder = matching.folders.get(student.id)
        if folder and uses[folder_number(folder)] == 1:
            folders[student.id] = folder
        else:
            message = (
                f"{quoted(student.id)} has no participant number of their own, so they get no "
                "sheet. Download the worksheet again."
            )
            notes.append((download.place(row), message))
    return folders, [Problem(str(path), *note) for note in notes]
