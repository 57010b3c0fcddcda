"""Reading the rows of answers: a row for each student, or a row for each answer."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from marker.errors import Problem, did_you_mean
from marker.spreadsheets.answers.column_faults import (
    column_letters,
    column_problems,
    counter_mend,
    refusal,
    why_no_table,
)
from marker.spreadsheets.answers.columns import IDENTITY, Layout, find_layout
from marker.spreadsheets.answers.labels import Labels
from marker.spreadsheets.answers.response_times import Times, read_times
from marker.spreadsheets.answers.stamp import ISSUED_UNIT, is_questions
from marker.spreadsheets.answers.working import Asked, with_working
from marker.spreadsheets.formats.sheet import (
    BLANK,
    MAX_STUDENTS,
    Allowance,
    Cell,
    Row,
    Sheet,
    Unreadable,
    quoted,
)
from marker.spreadsheets.tables.headings import find_columns
from marker.spreadsheets.tables.table import SHIFTED, Table

_PARTS = re.compile(r"part 1: |[^\W\d]+ 1: .*; [^\W\d]+ 2: ")  # as Moodle joins a question's gaps
_BARE_NUMBER = re.compile(r"[-+−(]*[.,]?\d[-+−\d.,' eEx×*/^()⁰¹²³⁴-⁹⁻]*")


@dataclass(frozen=True, slots=True)
class Identity:
    """What a source says about whose answers these are."""

    student: Cell
    email: str
    name: str
    version: str
    mend: str = ""  # what else to try if it is nobody's in the class


@dataclass(frozen=True, slots=True)
class AnswerEntry:
    """The answers at one place. `row` is where the identity stands, and `place` the answers."""

    identity: Identity
    answers: Mapping[str, Cell]
    row: str
    place: str
    times: Times | None = None
    own_workbook: bool = False  # the identity stands once, at the top of the sheet

    @property
    def answered(self) -> bool:
        return any(not cell.blank for cell in self.answers.values())


def read_entries(
    sheets: Sequence[Sheet], labels: Labels, file: str, asked: Asked
) -> Iterator[AnswerEntry | Problem]:
    """The answers on every sheet that has any. Raises `Unreadable` if none has."""
    tables = [sheet for sheet in sheets if not is_questions(sheet)]
    if sheets and not tables:
        raise Unreadable(
            "holds the questions, but not the Answers tab. Ask for the whole workbook."
        )
    found = [layout for sheet in tables if (layout := find_layout(sheet, labels))]
    refusals = [refusal(layout) for layout in found]
    if all(refusals):
        raise next(filter(None, refusals), None) or why_no_table(tables, labels)
    any_visible = any(not layout.table.sheet.hidden for layout in found)
    for layout, refused in zip(found, refusals, strict=True):
        sheet = layout.table.sheet
        place = sheet.place(layout.table.heading_row)
        if refused:
            yield Problem(file, place, f"this sheet {refused}")
        elif sheet.hidden and any_visible:
            message = "this sheet is hidden, so it was not read. Unhide it if it should count."
            yield Problem(file, place, message)
        elif layout.items:
            yield from column_problems(layout, labels, file)
            worked = with_working(layout, sheets, labels, asked)
            yield from _addressed(_by_student(worked, labels), layout, file)
        else:
            worked = with_working(layout, sheets, labels, asked)
            yield from _addressed(_by_answer(worked, labels, file), layout, file)


def _addressed(
    entries: Iterable[AnswerEntry | Problem], layout: Layout, file: str
) -> Iterator[AnswerEntry | Problem]:
    """Where a form's counter was set aside, only an address can say whose a row is."""
    if layout.counter is None:
        yield from entries
        return
    mend = counter_mend(layout)
    if "timestamp" not in layout.columns:
        place = layout.table.sheet.place(layout.table.heading_row)
        yield Problem(file, place, f"students were matched by address. {mend}")
    for entry in entries:
        if isinstance(entry, Problem) or "@" in entry.identity.email:
            yield entry
        elif entry.answered:
            message = f"these answers have no address, so they were not marked. {mend}"
            yield Problem(file, entry.place, message)


def _identity(layout: Layout, row: Row) -> Identity:
    student, email, name, version = map(row.at, map(layout.columns.get, IDENTITY))
    mend = "" if layout.counter is None else counter_mend(layout)
    return Identity(student, email.text, name.text, version.text, mend)


def _by_student(layout: Layout, labels: Labels) -> Iterator[AnswerEntry]:
    first: dict[str, int] = {}
    repeats = {at: label for at, label in layout.items.items() if first.setdefault(label, at) != at}
    headings = layout.headings
    units = {at: labels.other_unit(headings[at], label) for at, label in layout.items.items()}
    rows = [row for row in layout.table.body() if not units.keys().isdisjoint(row.cells)]
    if len(rows) > MAX_STUDENTS:
        raise Unreadable(f"has answers on more than {MAX_STUDENTS:,} rows. Split it.")
    Allowance().spend(len(rows), len(rows) * (len(first) + 4 * len(repeats)))
    times = read_times([row.at(layout.columns.get("timestamp")).text for row in rows])
    for row, time in zip(rows, times, strict=True):
        identity, place = _identity(layout, row), layout.table.sheet.place(row)
        empty = Cell("", SHIFTED) if row.cells[min(row.cells)].doubt == SHIFTED else BLANK
        answers = {
            label: _in_unit(_single(row.cells.get(at, empty)), units[at])
            for label, at in first.items()
        }
        yield AnswerEntry(identity, answers, place, place, time)
        for at, label in repeats.items():
            column = f"{place}, column {column_letters(at)}"
            yield AnswerEntry(
                identity, {label: _in_unit(row.at(at), units[at])}, place, column, time
            )


def _single(answer: Cell) -> Cell:
    if _PARTS.match(answer.text[:500]):
        return replace(answer, doubt="The cell holds a quiz question's parts, not a bare answer.")
    return answer


def _fields_above(table: Table) -> tuple[Identity, str]:
    """The identity at the top of a student's own workbook, and where it stands."""
    fields: dict[str, Cell] = {}
    place = ""
    for row in table.sheet.rows[: table.start]:
        first, *others = sorted(row.cells)
        for name in find_columns(Row(0, {first: row.cells[first]}), IDENTITY):
            fields[name] = row.cells[others[0]] if others else BLANK
            place = table.sheet.place(row) if name == "student" else place
    student, email, name_cell, version = (fields.get(name, BLANK) for name in IDENTITY)
    return Identity(student, email.text, name_cell.text, version.text), place


def _by_answer(layout: Layout, labels: Labels, file: str) -> Iterator[AnswerEntry | Problem]:
    table, columns = layout.table, layout.columns
    owner, owner_place = _fields_above(table)
    rows = list(table.body())
    times = read_times([row.at(columns.get("timestamp")).text for row in rows])
    match, other_unit = cache(labels.match), cache(labels.other_unit)
    items = [match(row.at(columns["item"]).text) for row in rows]
    for index, (row, item) in enumerate(zip(rows, items, strict=True)):
        place, answer = table.sheet.place(row), _answer(row, columns)
        if item is None:
            if not answer.blank:
                yield Problem(file, place, _unknown_item(row.at(columns["item"]), answer, labels))
        elif layout.names_students:
            answer = _in_unit(answer, other_unit(row.at(columns["item"]).text, item.label))
            yield AnswerEntry(
                _identity(layout, row), {item.label: answer}, place, place, times[index]
            )
        else:
            if answer.blank:
                answer = _stray_answer(rows, index, layout)
            yield AnswerEntry(owner, {item.label: answer}, owner_place, place, own_workbook=True)
    if not layout.names_students:
        present = {item.label for item in items if item}
        if missing := [label for label in labels.all if label not in present]:
            yield Problem(file, "", f"there is no row for {', '.join(missing)}.")


def _unknown_item(item: Cell, answer: Cell, labels: Labels) -> str:
    if item.blank:
        return f"{quoted(answer.text)} has no item beside it, so it was not read."
    return (
        f"{quoted(item.text)} is not an item, so its answer was not read."
        f"{did_you_mean(item.text[:80], labels.all)}"
    )


def _in_unit(answer: Cell, unit: str) -> Cell:
    """The answer joined to its separate unit, unless the answer already has words in it."""
    if unit not in ("", "-") and _BARE_NUMBER.fullmatch(answer.text):
        return replace(answer, text=f"{answer.text} {unit}")
    return answer


def _answer(row: Row, columns: Mapping[str, int]) -> Cell:
    answer, unit = row.at(columns["answer"]), row.at(columns.get("unit")).text
    if answer.doubt or not unit:
        return answer
    if ISSUED_UNIT not in columns:
        return _in_unit(answer, unit)
    if unit != row.at(columns[ISSUED_UNIT]).text:
        return replace(answer, doubt=f"The unit beside the box was changed to {quoted(unit)}.")
    return answer


def _stray_answer(rows: Sequence[Row], index: int, layout: Layout) -> Cell:
    """What was typed near an empty box: in a row added next to it, or in an unheaded column."""
    item, answer = layout.columns["item"], layout.columns["answer"]
    neighbours = rows[max(0, index - 1) : index + 2]
    strays = [row.at(answer) for row in neighbours if row.at(item).blank]
    strays += [cell for at, cell in rows[index].cells.items() if at not in layout.table.headings]
    for stray in strays:
        if not stray.blank:
            return replace(stray, doubt="The box is empty, but this was typed next to it.")
    return BLANK
