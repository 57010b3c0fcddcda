"""Filling in a gradebook from a learning platform, so that no other byte of it changes."""

import math
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from io import BytesIO
from pathlib import Path

from marker.errors import InputError, Problem, did_you_mean
from marker.files import encoding_of, read_bytes
from marker.questions.course.student import Student
from marker.spreadsheets.formats.delimited import TextLine, delimiter_of, read_lines
from marker.spreadsheets.formats.detection import is_workbook
from marker.spreadsheets.formats.sheet import Allowance, Unreadable, quoted
from marker.spreadsheets.gradebooks.platforms import (
    Gradebook,
    GradeColumn,
    Rows,
    moodle_folder,
    recognise,
)
from marker.spreadsheets.tables.headings import fold
from marker.spreadsheets.tables.ids import match_key
from marker.spreadsheets.tables.roster import Roster

_GRADE = re.compile(r"\d+(?:[.,]\d+)*")
_NOT_TO_BE_GRADED = {"EX": "is excused", "N/A": "cannot be given a grade for this"}


@dataclass(frozen=True)
class Total:
    student: Student
    marks: float
    out_of: float


@dataclass(frozen=True)
class Filled:
    """`folders` gives each student's folder for feedback, where a Moodle worksheet names it."""

    data: bytes
    platform: str
    column: str
    filled: int
    problems: list[Problem]
    folders: dict[str, str]


@dataclass(frozen=True)
class _Download:
    """A text file, split so that it can be rebuilt byte for byte. `rows` start at line `top`."""

    mark: bytes
    codec: str
    delimiter: str
    lines: list[TextLine]
    top: int
    rows: Rows

    def place(self, row: int) -> str:
        return f"row {self.top + row + 1}"

    def with_grades(self, column: int, grades: Mapping[int, str]) -> bytes:
        text = "".join(
            _with_field(line.source, self.delimiter, column, grades[row])
            if row in grades
            else line.source
            for row, line in enumerate(self.lines, start=-self.top)
        )
        return self.mark + text.encode(self.codec, _lossless(self.codec))


def fill_gradebook(
    path: Path,
    totals: Sequence[Total],
    *,
    column: str | None,
    title: str,
    out_of: float | None = None,
) -> Filled:
    """Put each total, scaled, in `column`: by default the one named `title`, or the only one.

    `out_of` is the column's maximum, for a file that does not give it.
    """
    try:
        download = _read(read_bytes(path))
        book = recognise(download.rows)
        target = _choose(book, download.rows, column, title)
        heading = download.rows[0][target.index]
        maximum = _maximum(target, heading, out_of)
    except Unreadable as error:
        raise InputError(str(error), path) from None

    notes: list[tuple[str, str]] = []
    if maximum is None:
        notes.append(("", _unscaled(heading, totals)))
    comma = _uses_decimal_comma(download)
    grades, folders = {}, {}
    for row, total in _matches(book, download, totals, notes):
        grade = _grade(total, maximum)
        held = download.rows[row][target.index]
        who = quoted(total.student.id)
        if folder := moodle_folder(download.rows[0], download.rows[row]):
            folders[total.student.id] = folder
        if why := _why_not(book, download.rows[row], held):
            notes.append((download.place(row), f"{who} {why}, so the row was left alone."))
            continue
        if _GRADE.fullmatch(held) and not math.isclose(_number(held), grade):
            notes.append((download.place(row), f"{who} had {held}, which is now {grade}."))
        grades[row] = str(grade).replace(".", "," if comma else ".")
    problems = [Problem(str(path), *note) for note in notes]
    data = download.with_grades(target.index, grades)
    return Filled(data, book.platform, heading, len(grades), problems, folders)


def _lossless(codec: str) -> str:
    return "surrogatepass" if codec.startswith(("utf-16", "utf-32")) else "surrogateescape"


def _read(data: bytes) -> _Download:
    if is_workbook(data):
        raise Unreadable("is a workbook, and platforms take back only text. Download it as CSV.")
    mark, codec = encoding_of(data)
    try:
        text = data[len(mark) :].decode(codec, _lossless(codec))
    except UnicodeDecodeError:
        raise Unreadable("is damaged or incomplete. Download it again.") from None
    delimiter = delimiter_of(text)
    lines, allowance = [], Allowance()
    for line in read_lines(text, delimiter):
        lines.append(line)
        allowance.spend(1, len(line.fields))
    top = next((at for at, line in enumerate(lines) if sum(map(bool, line.fields)) > 2), None)
    if top is None:
        raise Unreadable("is not a gradebook. Give the file just as it was downloaded.")
    width = len(lines[top].fields)
    Allowance().spend(0, width * len(lines))
    rows = [
        [field.strip() for field in line.fields] + [""] * (width - len(line.fields))
        for line in lines[top:]
    ]
    return _Download(mark, codec, delimiter, lines, top, rows)


def _with_field(source: str, delimiter: str, column: int, value: str) -> str:
    body = source.rstrip("\r\n")
    gap = re.escape(delimiter)
    fields = re.findall(rf'{gap}( *"(?:[^"]|"")*"[^{gap}]*|[^{gap}]*)', delimiter + body)
    fields += [""] * (column + 1 - len(fields))
    needs_quotes = delimiter in value or fields[column].lstrip().startswith('"')
    fields[column] = f'"{value}"' if needs_quotes else value
    return delimiter.join(fields) + source[len(body) :]


def _choose(book: Gradebook, rows: Rows, wanted: str | None, title: str) -> GradeColumn:
    headings = {column: rows[0][column.index] for column in book.columns}
    if not headings:
        raise Unreadable("has no grade column. Make one on the platform, and download it again.")
    name = wanted or title
    named = (
        [column for column, heading in headings.items() if heading == name]
        or [column for column in headings if column.name.casefold() == name.casefold()]
        or [c for c, heading in headings.items() if fold(name) in (fold(c.name), fold(heading))]
    )
    if not (named or wanted) and len(headings) == 1:
        # Grades under another name may be those of another assessment.
        only = book.columns[0]
        graded = any(_GRADE.fullmatch(rows[row][only.index]) for row in book.student_rows)
        named = [only] if only.name == "Grade" or not graded else []
    if len(named) != 1:
        listing = ", ".join(quoted(headings[column]) for column in named or headings)
        cause = (
            f"has no grade column {quoted(wanted)}."
            + did_you_mean(wanted, [column.name for column in headings])
            if wanted and not named
            else "does not make clear which column is to be filled."
        )
        raise Unreadable(f"{cause} Name one with --column: {listing}.")
    if named[0].fault:
        raise Unreadable(
            f"column {quoted(headings[named[0]])} {named[0].fault}, and download it again."
        )
    return named[0]


def _number(text: str) -> float:
    """A platform's number. Its last mark is the decimal one, except as in 1,000."""
    *groups, last = re.split(r"[.,]", text)
    if not groups or re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text):
        return float("".join([*groups, last]))
    return float(f"{''.join(groups)}.{last}")


def _maximum(target: GradeColumn, heading: str, out_of: float | None) -> float | None:
    stated = _number(target.maximum) if _GRADE.fullmatch(target.maximum) else None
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


def _uses_decimal_comma(download: _Download) -> bool:
    numbers = (field for row in download.rows[1:] for field in row if _GRADE.fullmatch(field))
    return any(re.search(r",(\d\d?|\d{4,})$", number) for number in numbers)


def _grade(total: Total, maximum: float | None) -> Decimal:
    scale = maximum / total.out_of if maximum and total.out_of else 1.0
    return Decimal(f"{total.marks * scale:.9f}").quantize(Decimal("0.01"), ROUND_HALF_UP)


def _why_not(book: Gradebook, row: Sequence[str], held: str) -> str:
    if book.changeable is not None and fold(row[book.changeable]) == "no":
        return "has a grade that is locked"
    return _NOT_TO_BE_GRADED.get(held, "")


def _matches(
    book: Gradebook, download: _Download, totals: Sequence[Total], notes: list[tuple[str, str]]
) -> Iterator[tuple[int, Total]]:
    """Pair each total with its row. A total or row that has no single match goes in `notes`."""
    roster = Roster(total.student for total in totals)
    found: dict[Student, list[int]] = {}
    for row in book.student_rows:
        names = [name for index in book.identifiers if (name := download.rows[row][index])]
        students = {student for name in names if (student := roster.find(name))}
        who = " / ".join(map(quoted, names or download.rows[row][:1]))
        if len(students) == 1:
            found.setdefault(students.pop(), []).append(row)
        else:
            why = "could be more than one student" if students else "has no mark in this sitting"
            notes.append((download.place(row), f"{who} {why}, so the row was left alone."))
    for total in totals:
        student, rows = total.student, found.get(total.student, [])
        own = {match_key(student.id), match_key(student.email)} - {""}
        rows = [
            row
            for row in rows
            if own & {match_key(download.rows[row][index]) for index in book.identifiers}
        ] or rows
        if len(rows) == 1:
            yield rows[0], total
            continue
        where = " and ".join(map(download.place, rows))
        why = f"is at both {where}" if rows else "is not in the gradebook by id or e-mail"
        notes.append(("", f"{quoted(student.id)} {why}, so their mark was not entered."))


def feedback_zip(files: Mapping[str, tuple[str, bytes]]) -> bytes:
    """For Moodle's "Upload multiple feedback files in a zip": each file in its student's folder."""
    stream = BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for folder, (name, contents) in sorted(files.items()):
            member = zipfile.ZipInfo(f"{_one_step(folder)}/{_one_step(name)}")
            member.create_system = 0
            archive.writestr(member, contents, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _one_step(name: str) -> str:
    """A name that stays in its folder, and that Moodle will not skip as hidden."""
    return re.sub(r"[/\\\x00-\x1f]|^[.~]", "-", name)
