"""Filling in a gradebook from a learning platform, so that only the grades change."""

import math
import re
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from io import BytesIO
from pathlib import Path

from marker.errors import InputError, Problem, did_you_mean
from marker.files import read_bytes
from marker.questions.course.student import Student
from marker.spreadsheets.formats.sheet import Unreadable, quoted
from marker.spreadsheets.gradebooks.download import GRADE, Download, XlsxDownload, read_download
from marker.spreadsheets.gradebooks.matching import Matching, Note
from marker.spreadsheets.gradebooks.moodle_advice import pitfalls, upload_steps
from marker.spreadsheets.gradebooks.platforms import Gradebook, GradeColumn, Rows, recognise

_NOT_TO_BE_GRADED = {"EX": "is excused", "N/A": "cannot be given a grade for this"}
_NO_WAY_TO_MATCH = (
    "has no column of student numbers, usernames or e-mail addresses. To match its rows by "
    "participant number, first mark this assignment's 'Download all submissions' zip."
)
_SAVE_AS_TEXT = "Platforms import text, not workbooks, so save it as CSV before you upload it."


@dataclass(frozen=True)
class Total:
    """`folders` are those of a Moodle download that the student's work came from."""

    student: Student
    marks: float
    out_of: float
    folders: Sequence[str] = ()


@dataclass(frozen=True)
class Filled:
    """`folders` gives each student's Moodle folder for feedback, and `steps` how to upload."""

    data: bytes
    platform: str
    column: str
    filled: int
    problems: list[Problem]
    folders: dict[str, str]
    steps: list[str]


def fill_gradebook(
    path: Path,
    totals: Sequence[Total],
    *,
    column: str | None,
    title: str,
    out_of: float | None = None,
    absent: Sequence[Student] = (),
    as_csv: bool = False,
) -> Filled:
    """Put each total, scaled, in `column`: by default the one named `title`, or the only one.

    `out_of` is the column's maximum, for a file that does not give it. With `as_csv`, a workbook
    comes back as text.
    """
    try:
        download = read_download(read_bytes(path), as_csv)
        book = recognise(download.rows)
        if not (book.identifiers or any(total.folders for total in totals)):
            raise Unreadable(_NO_WAY_TO_MATCH)
        target = _choose(book, download.rows, column, title)
        heading = download.rows[0][target.index]
        maximum = _maximum(target, heading, out_of)
        matching = Matching(book, download, {each.student: each.folders for each in totals}, absent)
        due = {
            matching.rows[total.student]: (total.student, _grade(total, maximum))
            for total in totals
            if total.student in matching.rows
        }
        grades, changes = _entered(book, download, target, due)
        data = download.with_grades(target.index, grades)
    except Unreadable as error:
        raise InputError(str(error), path) from None

    warnings = [_unscaled(heading, totals)] if maximum is None else []
    steps = [_SAVE_AS_TEXT] if isinstance(download, XlsxDownload) else []
    if book.is_moodle:
        warnings += pitfalls(book, download.rows, heading, [total.student for total in totals])
        steps.append(upload_steps(book, download.rows, heading))
    notes = [*changes, *matching.notes, *(("", warning) for warning in warnings)]
    problems = [Problem(str(path), *note) for note in notes]
    return Filled(data, book.platform, heading, len(grades), problems, matching.folders, steps)


def _entered(
    book: Gradebook,
    download: Download,
    target: GradeColumn,
    due: Mapping[int, tuple[Student, Decimal]],
) -> tuple[dict[int, Decimal], list[Note]]:
    """The grades that can go in, by row, with a note of each that cannot or that replaces one."""
    grades, notes = {}, []
    for row, (student, grade) in due.items():
        held, who = download.rows[row][target.index], quoted(student.id)
        if why := _why_not(book, download.rows[row], held):
            notes.append((download.place(row), f"{who} {why}, so the row was left alone."))
            continue
        if GRADE.fullmatch(held) and not math.isclose(_number(held), grade):
            notes.append((download.place(row), f"{who} had {held}, which is now {grade}."))
        grades[row] = grade
    return grades, notes


def _choose(book: Gradebook, rows: Rows, wanted: str | None, title: str) -> GradeColumn:
    headings = {column: rows[0][column.index] for column in book.columns}
    if not headings:
        raise Unreadable("has no grade column. Make one on the platform, and download it again.")
    name = wanted or title
    named = (
        [column for column, heading in headings.items() if heading == name]
        or [column for column in headings if name.casefold() in map(str.casefold, column.names)]
        or [
            c for c, heading in headings.items() if _words(name) in map(_words, (*c.names, heading))
        ]
    )
    if not (named or wanted) and len(headings) == 1:
        # Grades under another name may be those of another assessment.
        only = book.columns[0]
        graded = any(GRADE.fullmatch(rows[row][only.index]) for row in book.student_rows)
        named = [only] if only.name == "Grade" or not graded else []
    if len(named) != 1:
        listing = ", ".join(quoted(headings[column]) for column in named or headings)
        cause = (
            f"has no grade column {quoted(wanted)}."
            + did_you_mean(wanted, [name for column in headings for name in column.names])
            if wanted and not named
            else "does not make clear which column is to be filled."
        )
        raise Unreadable(f"{cause} Name one with --column: {listing}.")
    if named[0].fault:
        raise Unreadable(
            f"column {quoted(headings[named[0]])} {named[0].fault}, and download it again."
        )
    return named[0]


def _words(name: str) -> list[str]:
    """A name without its case and punctuation, but with "Test 1.1" apart from "Test 11"."""
    return re.findall(r"\d+|[^\W\d_]", name.casefold())


def _number(text: str) -> float:
    """A platform's number. Its last mark is the decimal one, except as in 1,000."""
    *groups, last = re.split(r"[.,]", text)
    if not groups or re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text):
        return float("".join([*groups, last]))
    return float(f"{''.join(groups)}.{last}")


def _maximum(target: GradeColumn, heading: str, out_of: float | None) -> float | None:
    stated = _number(target.maximum) if GRADE.fullmatch(target.maximum) else None
    if out_of is not None and not 0 < out_of < 1e9:
        raise Unreadable(f"cannot be filled out of {out_of:g}. Give a maximum above zero.")
    if stated and out_of and not math.isclose(stated, out_of):
        raise Unreadable(
            f"gives {quoted(heading)} a maximum of {stated:g}, not {out_of:g}. Leave out --out-of."
        )
    if stated == 0 and out_of is None:
        raise Unreadable(
            f"gives {quoted(heading)} a maximum of 0. Set its points on the platform and "
            "download it again, or give --out-of."
        )
    return stated or out_of


def _unscaled(heading: str, totals: Sequence[Total]) -> str:
    out_of = max((total.out_of for total in totals), default=0)
    return (
        f"the file does not give the maximum of {quoted(heading)}, so the marks are out of "
        f"{out_of:g}, unscaled. If the platform's maximum differs, run again with --out-of."
    )


def _grade(total: Total, maximum: float | None) -> Decimal:
    scale = maximum / total.out_of if maximum and total.out_of else 1.0
    return Decimal(f"{total.marks * scale:.9f}").quantize(Decimal("0.01"), ROUND_HALF_UP)


def _why_not(book: Gradebook, row: Sequence[str], held: str) -> str:
    if book.is_locked(row):
        return "has a grade that is locked"
    return _NOT_TO_BE_GRADED.get(held, "")


def feedback_zip(files: Mapping[str, Mapping[str, bytes]]) -> bytes:
    """For Moodle's "Upload multiple feedback files in a zip": each file in its student's folder."""
    stream = BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for folder in sorted(files):
            for name, contents in files[folder].items():
                member = zipfile.ZipInfo(f"{_one_step(folder)}/{_one_step(name)}")
                member.create_system = 0
                archive.writestr(member, contents, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _one_step(name: str) -> str:
    """A name that stays in its folder, and that Moodle will not skip as hidden."""
    return re.sub(r"[/\\\x00-\x1f]|^[.~]", "-", name)
