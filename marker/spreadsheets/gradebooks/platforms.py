"""Recognising a learning platform's gradebook from its headings."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from marker.spreadsheets.formats.sheet import Unreadable
from marker.spreadsheets.tables.headings import fold

Rows = Sequence[Sequence[str]]

_WORKSHEET = "Moodle grading worksheet"
_MOODLE_COLUMN = re.compile(
    r"(?P<prefix>[^:]{1,30}: )?(?P<name>.*?)(?: \((?P<display>Real|Percentage|Letter|Feedback)\))?",
    re.S,
)
_MOODLE_PROFILE = {
    *("firstname", "lastname", "surname", "idnumber", "username", "emailaddress", "institution"),
    *("department", "group", "groups", "suspended", "lastdownloadedfromthiscourse", ""),
}
_CANVAS_COLUMN = re.compile(r"(?P<name>.*?)(?P<id> \(\d+\))?", re.S)
_CANVAS_TOTAL = re.compile(r"(Current|Final|Override) (Score|Points|Grade|Status)")
_BLACKBOARD_COLUMN = re.compile(
    r"(?P<name>.*?) ?(?:\[Total Pts: (?P<most>up to )?(?P<maximum>[\d.,]+) ?(?P<display>[^\]]*)\])?"
    r" ?\|\d+",
    re.S,
)


@dataclass(frozen=True)
class GradeColumn:
    """`maximum` is as the file writes it, if it does. A `fault` is why it cannot take marks.

    A `prefix` may be Moodle's, as "Quiz: ", or the start of the name. The file does not say which.
    """

    index: int
    name: str
    maximum: str = ""
    fault: str = ""
    prefix: str = ""

    @property
    def names(self) -> tuple[str, str]:
        return self.name, self.prefix + self.name


@dataclass(frozen=True)
class Gradebook:
    """Where things are in a platform's file. `identifiers` leaves out the platform's own ids."""

    platform: str
    identifiers: Sequence[int]
    columns: Sequence[GradeColumn]
    student_rows: Sequence[int]
    changeable: int | None = None

    @property
    def is_moodle(self) -> bool:
        return self.platform.startswith("Moodle")

    @property
    def is_worksheet(self) -> bool:
        return self.platform == _WORKSHEET

    def is_locked(self, row: Sequence[str]) -> bool:
        return self.changeable is not None and fold(row[self.changeable]) == "no"


def recognise(rows: Rows) -> Gradebook:
    """`rows` start with the headings, and are all the same width. Raises `Unreadable`."""
    for platform in _PLATFORMS:
        if book := platform(rows):
            if not (book.identifiers or book.is_worksheet):
                raise Unreadable(
                    f"is from {book.platform}, but has no column of student numbers, usernames or "
                    "e-mail addresses. Download it with one."
                )
            return book
    raise Unreadable(
        "is not a gradebook from Moodle, Canvas or Blackboard with English headings. "
        "Give the file just as it was downloaded."
    )


def _where(rows: Rows, *names: str) -> list[int]:
    return [index for index, heading in enumerate(rows[0]) if fold(heading) in map(fold, names)]


def _filled_rows(rows: Rows) -> list[int]:
    return [index for index, row in enumerate(rows) if index and any(row)]


def _moodle_worksheet(rows: Rows) -> Gradebook | None:
    grade = _where(rows, "Grade")
    if not (grade and _where(rows, "Identifier")):
        return None
    maxima = [row[index] for index in _where(rows, "Maximum Grade") for row in rows[1:]]
    fault = "is graded on a scale. Grade the assignment in points" if _where(rows, "Scale") else ""
    return Gradebook(
        _WORKSHEET,
        _where(rows, "ID number", "Username", "Email address"),
        [GradeColumn(grade[0], "Grade", next(filter(None, maxima), ""), fault)],
        _filled_rows(rows),
        next(iter(_where(rows, "Grade can be changed")), None),
    )


def moodle_folder(headings: Sequence[str], row: Sequence[str]) -> str:
    """The name that Moodle gives the submission folder of a grading worksheet's row, if any."""
    cells = dict(zip(map(fold, headings), row, strict=False))
    found = re.fullmatch(r"(\D*?) ?(\d+)", cells.get("identifier", ""))
    if found is None:
        return ""
    name = cells.get("fullname") or found[1] or "Participant"
    return f"{re.sub('[_/]', ' ', name)}_{found[2]}_assignsubmission_file_"


def _moodle_gradebook(rows: Rows) -> Gradebook | None:
    if not (_where(rows, "First name") and _where(rows, "ID number", "Email address", "Username")):
        return None
    found = [_MOODLE_COLUMN.fullmatch(heading) for heading in rows[0]]
    says_display = any(parts and parts["display"] for parts in found)
    columns = [
        GradeColumn(index, parts["name"], prefix=parts["prefix"] or "")
        for index, parts in enumerate(found)
        if parts
        and (parts["display"] == "Real" if says_display else fold(parts[0]) not in _MOODLE_PROFILE)
        and not (parts["name"].endswith(" total") and ": " not in parts[0])
    ]
    if says_display and not columns:
        raise Unreadable("has no grade column marked (Real). Export it again with Real ticked.")
    identifiers = _where(rows, "ID number", "Username", "Email address")
    return Gradebook("Moodle gradebook", identifiers, columns, _filled_rows(rows))


def _canvas(rows: Rows) -> Gradebook | None:
    section = _where(rows, "Section")
    if not (section and _where(rows, "ID") and fold(rows[0][0]) in ("student", "lastname")):
        return None
    maxima = next((row for row in rows if fold(row[0]) == "pointspossible"), [""] * len(rows[0]))
    columns = [
        GradeColumn(index, parts["name"], maxima[index])
        for index, heading in enumerate(rows[0])
        if index > section[0]
        and (parts := _CANVAS_COLUMN.fullmatch(heading))
        and (parts["id"] or maxima[index][:1].isdigit())
        and (parts["id"] or not _CANVAS_TOTAL.search(heading))
    ]
    students = [
        index
        for index in _filled_rows(rows)
        if any(rows[index][1 : section[0]]) and rows[index][0] != "Student, Test"
    ]
    identifiers = _where(rows, "SIS User ID", "SIS Login ID")
    return Gradebook("Canvas", identifiers, columns, students)


def _blackboard(rows: Rows) -> Gradebook | None:
    found = [_BLACKBOARD_COLUMN.fullmatch(heading) for heading in rows[0]]
    if not (_where(rows, "Username") and (any(found) or _where(rows, "Last Access"))):
        return None
    columns = [
        GradeColumn(
            index,
            parts["name"],
            parts["maximum"] or "",
            "is not shown as a score. Set its primary display to Score"
            if parts["display"] not in (None, "", "Score")
            else "",
        )
        for index, parts in enumerate(found)
        if parts
        and not parts["most"]
        and parts["name"] not in ("Total", "Weighted Total", "Overall Grade")
    ]
    return Gradebook(
        "Blackboard", _where(rows, "Student ID", "Username"), columns, _filled_rows(rows)
    )


_PLATFORMS: tuple[Callable[[Rows], Gradebook | None], ...] = (
    _moodle_worksheet,
    _canvas,
    _blackboard,
    _moodle_gradebook,
)
