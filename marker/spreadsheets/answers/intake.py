"""Taking in answers from any mix of files, as one script for each student."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from marker.errors import InputError, Problem, printable
from marker.spreadsheets.answers.labels import Labels
from marker.spreadsheets.answers.layouts import AnswerEntry, Identity, read_entries
from marker.spreadsheets.answers.merging import Found, latest_responses, merge_answers, note_repeats
from marker.spreadsheets.answers.response_times import Times
from marker.spreadsheets.answers.sources import Source, sources_in
from marker.spreadsheets.answers.stamp import check_sitting, refuse_results
from marker.spreadsheets.formats.detection import read_sheets
from marker.spreadsheets.formats.sheet import MAX_STUDENTS, Cell, Unreadable, quoted
from marker.spreadsheets.tables.class_list import MAX_ID_LENGTH, Student, match_key
from marker.spreadsheets.tables.roster import Roster
from marker.spreadsheets.tables.table import SHIFTED


@dataclass(frozen=True)
class Expected:
    """What the sitting expects to find in the files.

    With `open_roster`, an unknown student joins the class. With `versions`, each student must
    name their version. `units` gives each item's unit by label; if a column's heading names
    another unit, its bare numbers are read in that one.
    """

    sitting_id: str
    students: Sequence[Student]
    labels: Sequence[str]
    open_roster: bool = False
    versions: Sequence[str] = ()
    units: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Submission:
    """`answers` has each label that the source had room for, even if it was left blank.

    `sent` is when the student sent them, if they are one response to a form.
    """

    student: Student
    version: str
    answers: Mapping[str, Cell]
    file: str
    place: str
    digest: str
    folder: str
    sent: Times | None = None


@dataclass(frozen=True)
class Intake:
    """`unreadable` counts the paths given in which no table of answers could be read."""

    scripts: list[Submission]
    problems: list[Problem]
    unreadable: int = 0


def read_answers(paths: Sequence[Path], expected: Expected, ours: Sequence[Path] = ()) -> Intake:
    """Files and folders in `ours` are skipped when they are found inside one of `paths`."""
    for path in paths:
        if not path.exists():
            raise InputError("does not exist. Check the name and the folder.", path)
    labels, register = Labels(expected.labels, expected.units), _Register(expected)
    by_student: dict[Student, list[Found]] = {}
    problems: list[Problem] = []
    unreadable = 0
    for path in dict.fromkeys(paths):
        usable, known_problems = False, len(problems)
        for source in sources_in(path, ours):
            if isinstance(source, Problem):
                problems.append(source)
                continue
            entries = _entries(source, expected, labels, problems)
            usable = usable or entries is not None
            for student, found in _attributed(source, entries or [], register, problems):
                by_student.setdefault(student, []).append(found)
        if not usable and len(problems) == known_problems:
            problems.append(Problem(printable(str(path)), "", "holds no files."))
        unreadable += 0 if usable else paths.count(path)
    scripts = [_script(*pair, expected, problems) for pair in by_student.items()]
    return Intake([script for script in scripts if script], problems, unreadable)


def _entries(
    source: Source, expected: Expected, labels: Labels, problems: list[Problem]
) -> list[AnswerEntry] | None:
    """The entries of everyone who answered anything in this file; None if it cannot be read."""
    try:
        sheets = read_sheets(source.data)
        check_sitting(sheets, expected.sitting_id)
        refuse_results(sheets)
        read = list(read_entries(sheets, labels, source.name))
    except Unreadable as error:
        problems.append(Problem(source.name, "", str(error)))
        return None
    problems.extend(problem for problem in read if isinstance(problem, Problem))
    entries = [entry for entry in read if isinstance(entry, AnswerEntry)]
    answered = {entry.identity for entry in entries if entry.answered}
    if not answered:
        message = "holds no answers. Check that it was filled in and saved."
        problems.append(Problem(source.name, "", message))
    return [entry for entry in entries if entry.identity in answered]


class _Register:
    """The class, and those who join it when the roster is open."""

    def __init__(self, expected: Expected) -> None:
        self._roster = Roster(expected.students)
        self._open = expected.open_roster
        self._joined: dict[str, Student] = {}

    def identify(self, identity: Identity) -> tuple[Student | None, str]:
        """Whose answers these are, and anything that a person should be told about that."""
        cell = identity.student
        typed = cell.text or identity.email
        if not match_key(typed):
            hint = self._roster.nearest(identity.name) if self._roster.named(identity.name) else ""
            return None, f"these answers have no student id, so they were not marked.{hint}"
        by_id = self._roster.candidates(cell.text, stored_as_number=cell.decimal == ".")
        by_email = self._roster.candidates(identity.email)
        by_name = self._roster.named(identity.name)
        if by_id and by_email and not set(by_id) & set(by_email):
            return None, (
                f"the id {quoted(cell.text)} and the address {quoted(identity.email)} belong to "
                "different students, so these answers were not marked. Correct one of them."
            )
        likely = by_id or by_email
        for evidence in (by_email, by_name):
            likely = [student for student in likely if student in evidence] or likely
        if len(likely) > 1:
            options = " or ".join(quoted(student.id) for student in likely[:3])
            return None, (
                f"{quoted(typed)} could be {options}, so these answers were not marked. "
                "Type the id in full, as text."
            )
        if not likely:
            return self._stranger(typed, identity)
        student = likely[0]
        if cell.text and not by_id:
            return student, (
                f"{quoted(cell.text)} is not a student's id, so these answers were given to "
                f"{quoted(student.id)}, whose address is beside them."
            )
        if by_name and student not in by_name:
            return student, (
                f"the name {quoted(identity.name)} is that of {quoted(by_name[0].id)}, but these "
                f"answers were given to {quoted(student.id)}, whose id they carry. Check the id."
            )
        return student, ""

    def _stranger(self, typed: str, identity: Identity) -> tuple[Student | None, str]:
        sound = identity.student.doubt in ("", SHIFTED) and len(typed) <= MAX_ID_LENGTH
        if self._open and sound and match_key(typed) != "anonymous":
            email = identity.email if "@" in identity.email else ""
            new = Student(*(printable(text[:200]) for text in (typed, identity.name, email)))
            return self._joined.setdefault(match_key(typed), new), ""
        return None, (
            f"{quoted(typed)} is not a student of this sitting, so these answers were not "
            f"marked.{self._roster.nearest(typed) or ' Correct the id, or add the student.'}"
        )


def _attributed(
    source: Source, entries: Sequence[AnswerEntry], register: _Register, problems: list[Problem]
) -> Iterator[tuple[Student, Found]]:
    students: dict[Identity, Student | None] = {}
    reported: set[tuple[Identity, str]] = set()
    remarks: dict[Identity, str] = {}
    for entry in entries:
        identity = entry.identity
        if identity not in students:
            if len(students) == MAX_STUDENTS:
                message = (
                    f"has over {MAX_STUDENTS:,} students, so the rest were not read. Split it."
                )
                problems.append(Problem(source.name, entry.row, message))
                return
            students[identity], remarks[identity] = register.identify(identity)
        # A long table names a student on many rows, so report each problem only once.
        mention = (identity, entry.row if len(entry.answers) > 1 else "")
        if remarks[identity] and mention not in reported:
            reported.add(mention)
            problems.append(Problem(source.name, entry.row, remarks[identity]))
        if student := students[identity]:
            yield student, Found(entry, source.name, source.digest, source.folder)


def _script(
    student: Student, found: Sequence[Found], expected: Expected, problems: list[Problem]
) -> Submission | None:
    counted = latest_responses(student, found, problems)
    first = next(each for each in counted if each.entry.answered)
    version, fault = _version(counted, expected.versions)
    if fault:
        message = f"the answers of {quoted(student.id)} were not marked: {fault}"
        problems.append(Problem(first.file, first.entry.row, message))
        return None
    note_repeats(student, counted, problems)
    answers = merge_answers(student, counted, problems)
    folder = next((each.folder for each in counted if each.folder), "")
    sent = first.entry.times if len({each.entry.times for each in counted}) == 1 else None
    place = first.file, first.entry.row
    return Submission(student, version, answers, *place, first.digest, folder, sent)


def _version(found: Sequence[Found], versions: Sequence[str]) -> tuple[str, str]:
    """The version that a student sat, or else what is wrong with what they gave."""
    if not versions:
        return "", ""
    roster = {_version_key(version): version for version in versions}
    typed = {_version_key(text): text for each in found if (text := each.entry.identity.version)}
    if len(typed) == 1 and min(typed) in roster:
        return roster[min(typed)], ""
    choices = ", ".join(versions) if len(versions) < 7 else f"{versions[0]} to {versions[-1]}"
    mend = f"Give one of {choices} under 'version'."
    if not typed:
        return "", f"they have no version. {mend}"
    return "", f"their version is given as {' and '.join(map(quoted, typed.values()))}. {mend}"


def _version_key(text: str) -> str:
    key = match_key(text).removeprefix("version").removeprefix("v")
    return key.removesuffix(".0").removesuffix(",0").lstrip("0")
