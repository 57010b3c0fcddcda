"""Taking in answers from any mix of files, as one script for each student."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from pathlib import Path

from marker.errors import InputError, Problem, printable
from marker.questions.course.student import Student
from marker.spreadsheets.answers.labels import Labels
from marker.spreadsheets.answers.layouts import AnswerEntry, Identity, read_entries
from marker.spreadsheets.answers.merging import Found, latest_responses, merge_answers, note_repeats
from marker.spreadsheets.answers.response_times import Times
from marker.spreadsheets.answers.sources import Source, sources_in
from marker.spreadsheets.answers.stamp import read_stamp, refuse_results
from marker.spreadsheets.answers.working import Asked
from marker.spreadsheets.formats.detection import read_sheets
from marker.spreadsheets.formats.sheet import MAX_STUDENTS, Cell, Unreadable, quoted
from marker.spreadsheets.owners.ownership import Earlier, Ownership, Work
from marker.spreadsheets.tables.ids import match_key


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
    earlier: Mapping[str, Sequence[Earlier]] = field(default_factory=dict)  # by student
    disputed: Set[str] = frozenset()  # the keys of work that has been put to a person already
    data: Sequence[str] = ()  # the names of the data that a lecturer's own key uses
    asked: Asked = field(default_factory=Asked)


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
    address: str = ""


@dataclass(frozen=True)
class Dispute:
    """Work whose owner is in doubt. Its submission bears the id that it carried."""

    key: str
    submission: Submission
    reason: str
    candidates: Sequence[Student]
    data: bytes


@dataclass(frozen=True)
class Intake:
    """`unreadable` counts the paths given in which no table of answers could be read."""

    scripts: list[Submission]
    problems: list[Problem]
    unreadable: int = 0
    disputes: Sequence[Dispute] = ()


def read_answers(paths: Sequence[Path], expected: Expected, ours: Sequence[Path] = ()) -> Intake:
    """`ours` are files and folders to pass over, where they lie inside a folder that is given."""
    for path in paths:
        if not path.exists():
            raise InputError("does not exist. Check the name and the folder.", path)
    labels = Labels(expected.labels, expected.units, expected.data)
    works: list[Work] = []
    problems: list[Problem] = []
    contents: dict[str, bytes] = {}
    unreadable = 0
    for path in dict.fromkeys(paths):
        usable, known_problems = False, len(problems)
        for source in sources_in(path, ours):
            if isinstance(source, Problem):
                problems.append(source)
            elif (found := _works(source, expected, labels, problems)) is not None:
                usable, contents[source.digest] = True, source.data
                works += found
        if not usable and len(problems) == known_problems:
            problems.append(Problem(printable(str(path)), "", "holds no files."))
        unreadable += 0 if usable else paths.count(path)
    scripts, disputes = _attributed(works, expected, contents, problems)
    return Intake(scripts, problems, unreadable, disputes)


def _works(
    source: Source, expected: Expected, labels: Labels, problems: list[Problem]
) -> list[Work] | None:
    """The work of everyone who answered anything in this file; None if it cannot be read."""
    try:
        sheets = read_sheets(source.data)
        issued_to = read_stamp(sheets, expected.sitting_id)
        refuse_results(sheets)
        read = list(read_entries(sheets, labels, source.name, expected.asked))
    except Unreadable as error:
        problems.append(Problem(source.name, "", str(error)))
        return None
    problems.extend(problem for problem in read if isinstance(problem, Problem))
    by_identity: dict[Identity, list[AnswerEntry]] = {}
    for entry in (each for each in read if isinstance(each, AnswerEntry)):
        by_identity.setdefault(entry.identity, []).append(entry)
    works = [
        Work(source.name, source.path, source.digest, issued_to, identity, entries)
        for identity, entries in by_identity.items()
    ]
    if not any(work.is_answered for work in works):
        message = "holds no answers. Check that it was filled in and saved."
        problems.append(Problem(source.name, "", message))
    # A blank workbook is kept, since it still says whose file this is.
    works = [work for work in works if work.is_answered or work.is_workbook]
    if len(works) > MAX_STUDENTS:
        message = f"has over {MAX_STUDENTS:,} students, so the rest were not read. Split it."
        problems.append(Problem(source.name, works[MAX_STUDENTS].entries[0].row, message))
    return works[:MAX_STUDENTS]


def _attributed(
    works: Sequence[Work],
    expected: Expected,
    contents: Mapping[str, bytes],
    problems: list[Problem],
) -> tuple[list[Submission], list[Dispute]]:
    ownership = Ownership(works, expected.students, expected.open_roster, expected.earlier)
    by_student: dict[Student, list[Found]] = {}
    disputes = []
    for work in works:
        if not work.is_answered or (expected.disputed and work.key in expected.disputed):
            continue
        student, remark, candidates = ownership.ruling(work)
        folder = work.folder.text if work.folder else ""
        found = [Found(entry, work.file, work.digest, folder) for entry in work.entries]
        if candidates:
            claimed = Student(printable((work.identity.student.text or work.address)[:200]))
            if script := _script(claimed, found, expected, problems):
                disputes.append(
                    Dispute(work.key, script, remark, candidates, contents[work.digest])
                )
            continue
        if remark:
            # A long table repeats an identity on many rows, and one mention of it is enough.
            rows = [each.row for each in work.entries if len(each.answers) > 1]
            places = dict.fromkeys(rows or [work.entries[0].row])
            problems += [Problem(work.file, place, remark) for place in places]
        if student:
            by_student.setdefault(student, []).extend(found)
    scripts = (_script(*pair, expected, problems) for pair in by_student.items())
    return [script for script in scripts if script], disputes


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
    folders = {each.folder for each in counted} - {""}
    folder = folders.pop() if len(folders) == 1 else ""
    address = match_key(first.entry.identity.email) if "@" in first.entry.identity.email else ""
    sent = first.entry.times if len({each.entry.times for each in counted}) == 1 else None
    place = first.file, first.entry.row
    return Submission(student, version, answers, *place, first.digest, folder, sent, address)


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
