"""Reading the workbook that a student uploads at their link."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from marker.marking.result import Answer
from marker.questions.course.student import Student
from marker.spreadsheets.answers.intake import Expected, read_answers
from marker.spreadsheets.answers.stamp import read_stamp
from marker.spreadsheets.formats.archive import is_zip, open_zip
from marker.spreadsheets.formats.detection import read_sheets
from marker.spreadsheets.formats.sheet import Unreadable
from marker.workflows.mark.records import as_stored

MAX_UNPACKED_BYTES = 20 * 2**20
_MOST_NOTES = 10


class Upload(NamedTuple):
    """`answers` leaves out the blank cells. With a `refusal`, nothing may be saved."""

    answers: Mapping[str, Answer]
    notes: Sequence[str] = ()
    refusal: str = ""


def read_upload(data: bytes, student: Student, expected: Expected) -> Upload:
    """The intake is told of no other student, so that no message can name one."""
    try:
        _require_small_workbook(data)
        issued_to = read_stamp(read_sheets(data), expected.sitting_id)
    except Unreadable as error:
        return Upload({}, refusal=f"This file {error}")
    if issued_to and issued_to != student.id:
        return Upload({}, refusal="This workbook was issued to another student. Use your own.")
    with TemporaryDirectory() as folder:
        path = Path(folder) / "upload.xlsx"
        path.write_bytes(data)
        intake = read_answers([path], replace(expected, students=[student], open_roster=False))
    notes = [
        f"{each.place or 'This file'}{':' * bool(each.place)} {each.message}".replace(
            str(path), "this file"
        )
        for each in intake.problems
    ]
    found = as_stored(intake.scripts[0]).answers if intake.scripts else {}
    answers = {label: answer for label, answer in found.items() if answer.typed.strip()}
    if not answers:
        refusal = (
            f"No answers of yours were found. Check that the workbook has your id, {student.id}, "
            "and that you saved it after filling it in."
        )
        return Upload({}, refusal=refusal)
    notes += [f"{label}: {answer.doubt}" for label, answer in found.items() if answer.doubt]
    return Upload(answers, notes[:_MOST_NOTES])


def _require_small_workbook(data: bytes) -> None:
    """One upload must not keep the worker from the rest of the class."""
    if not is_zip(data):
        return
    with open_zip(data) as archive:
        if {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist()):
            raise Unreadable("is a zip. Upload the workbook itself.")
        if sum(each.file_size for each in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise Unreadable("unpacks to more than 20 MB. Copy your answers into a fresh workbook.")
