"""The ways that answers are laid out: a row for each student, or a row for each answer."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from marker.errors import Problem, did_you_mean
from marker.spreadsheets.answers.labels import Labels, Match
from marker.spreadsheets.answers.response_times import Times, read_times
from marker.spreadsheets.answers.stamp import ISSUED_UNIT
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
from marker.spreadsheets.tables.headings import HEADING_DEPTH, find_columns, fold
from marker.spreadsheets.tables.table import SHIFTED, Table

_IDENTITY = ("student", "email", "name", "version")
_ABOUT_THE_STUDENT = (*_IDENTITY, "first name", "last name", "group", "timestamp")
_BY_ANSWER = ("item", "answer", "unit", ISSUED_UNIT)
_FORM_COLUMN = re.compile(
    r"(points|feedback) - .*|.*\[(score|feedback)\]|id|(start|last modified) time|name\d"
    r"|(total )?(points|score)|quiz feedback|grade posted time|language",
    re.IGNORECASE | re.DOTALL,
)
_ASKS_FOR_ID = re.compile(r"\b(student|candidate|registration)\s+(id|number|no)\b", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"[-+−(]*[.,]?\d[-+−\d.,' eEx×*/^()⁰¹²³⁴-⁹⁻]*")


@dataclass(frozen=True, slots=True)
class Identity:
    """What a source says about whose answers these are."""

    student: Cell
    email: str
    name: str
    version: str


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


@dataclass(frozen=True)
class _Layout:
    table: Table
    columns: Mapping[str, int]
    items: Mapping[int, str]  # empty when each answer has a row of its own

    def identity(self, row: Row) -> Identity:
        student, email, name, version = map(row.at, map(self.columns.get, _IDENTITY))
        return Identity(student, email.text, name.text, version.text)

    @property
    def names_students(self) -> bool:
        return "student" in self.columns or "email" in self.columns


def read_entries(
    sheets: Sequence[Sheet], labels: Labels, file: str
) -> Iterator[AnswerEntry | Problem]:
    """The answers on every sheet that has any. Raises `Unreadable` if none has."""
    layouts = [layout for sheet in sheets if (layout := _layout(sheet, labels))]
    if not layouts:
        raise Unreadable(_why_no_table(sheets, labels))
    any_visible = any(not layout.table.sheet.hidden for layout in layouts)
    for layout in layouts:
        sheet = layout.table.sheet
        if sheet.hidden and any_visible:
            message = "this sheet is hidden, so it was not read. Unhide it if it should count."
            yield Problem(file, sheet.place(layout.table.heading_row), message)
        elif layout.items:
            yield from _column_problems(layout, labels, file)
            yield from _by_student(layout, labels)
        else:
            yield from _by_answer(layout, labels, file)


def _why_no_table(sheets: Sequence[Sheet], labels: Labels) -> str:
    rows = [row for sheet in sheets for row in sheet.rows[:HEADING_DEPTH]]
    if any(labels.match(cell.text) for row in rows for cell in row.cells.values()):
        return (
            "has no column headed 'student' or 'email' beside the items, and no columns 'item' "
            "and 'answer'. Add or correct the headings."
        )
    example = f", such as {quoted(labels.all[0])}" if labels.all else ""
    return (
        f"has no heading that starts with an item's label{example}, and no columns 'item' and "
        "'answer'. Check that it is the right file, and correct the headings."
    )


def _layout(sheet: Sheet, labels: Labels) -> _Layout | None:
    """The likeliest heading row: the one that names most items, or else 'item' and 'answer'."""
    best: _Layout | None = None
    for start, row in enumerate(sheet.rows[:HEADING_DEPTH]):
        columns = _named_columns(row, labels)
        layout = _Layout(Table(sheet, start), columns, {})
        if "item" in columns and "answer" in columns and best is None:
            below = sheet.rows[start + 1 : start + HEADING_DEPTH]
            if any(labels.match(other.at(columns["item"]).text) for other in below):
                return layout
        if layout.names_students:
            items = _item_columns(row, columns, labels)
            if len(items) > (len(best.items) if best else 0):
                best = replace(layout, items=items)
    return best


def _named_columns(row: Row, labels: Labels) -> dict[str, int]:
    """The columns that are not items. An item that is called 'group' or 'ID' keeps its column."""
    cells = {
        at: cell
        for at, cell in row.cells.items()
        if cell.text not in labels.all or cell.text == "student"
    }
    if "timestamp" in find_columns(Row(0, cells), ["timestamp"]):
        # Microsoft Forms numbers its responses under this heading.
        cells = {at: cell for at, cell in cells.items() if fold(cell.text) != "id" or at > 0}
    found = find_columns(Row(0, cells), (*_ABOUT_THE_STUDENT, *_BY_ANSWER))
    columns = {name: indexes[0] for name, indexes in found.items()}
    asking = [
        at
        for at, cell in cells.items()
        if _ASKS_FOR_ID.search(cell.text[:200]) and not labels.match(cell.text)
    ]
    if asking and fold(row.at(columns.get("student")).text) in ("", "id", "username"):
        if fold(row.at(columns.get("student")).text) == "username":
            columns.setdefault("email", columns["student"])
        columns["student"] = asking[0]
    return columns


def _item_columns(row: Row, columns: Mapping[str, int], labels: Labels) -> dict[int, str]:
    taken = {columns.get(name) for name in _ABOUT_THE_STUDENT}
    matches: dict[int, Match] = {
        at: match
        for at, cell in row.cells.items()
        if at not in taken
        and (match := labels.match(cell.text))
        and (cell.text == match.label or not _is_form_column(cell.text, columns))
    }
    # Beside a column "M", one headed "M min" or "M working" is something else.
    plainly_headed = {match.label for match in matches.values() if match.whole}
    return {
        at: match.label
        for at, match in matches.items()
        if match.whole or match.label not in plainly_headed
    }


def _is_form_column(heading: str, columns: Mapping[str, int]) -> bool:
    return "timestamp" in columns and bool(_FORM_COLUMN.fullmatch(heading))


def _column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (_column_letters(before - 1) if before else "") + chr(ord("A") + last)


def _column_problems(layout: _Layout, labels: Labels, file: str) -> Iterator[Problem]:
    table = layout.table
    place = table.sheet.place(table.heading_row)
    present = set(layout.items.values())
    missing = [label for label in labels.all if label not in present]
    used = {*layout.items, *(layout.columns.get(name) for name in _ABOUT_THE_STUDENT)}
    filled = {at for row in table.sheet.rows[table.start :] for at in row.cells}
    for at in sorted(filled - used)[:200]:
        heading = table.headings.get(at, "")
        if heading and not _is_form_column(heading, layout.columns):
            yield Problem(
                file,
                place,
                f"column {_column_letters(at)}, {quoted(heading)}, is not an item, so it was "
                f"not read.{did_you_mean(heading[:80].partition(' [')[0], missing or labels.all)}",
            )
        elif not heading and missing:
            message = f"column {_column_letters(at)} has no heading, so it was not read."
            yield Problem(file, place, message)
    if missing:
        message = f"there is no column for {', '.join(missing)}. Add any that should be here."
        yield Problem(file, place, message)


def _by_student(layout: _Layout, labels: Labels) -> Iterator[AnswerEntry]:
    first: dict[str, int] = {}
    repeats = {at: label for at, label in layout.items.items() if first.setdefault(label, at) != at}
    headings = layout.table.headings
    units = {at: labels.other_unit(headings[at], label) for at, label in layout.items.items()}
    rows = [row for row in layout.table.body() if not units.keys().isdisjoint(row.cells)]
    if len(rows) > MAX_STUDENTS:
        raise Unreadable(f"has answers on more than {MAX_STUDENTS:,} rows. Split it.")
    Allowance().spend(len(rows), len(rows) * (len(first) + 4 * len(repeats)))
    times = read_times([row.at(layout.columns.get("timestamp")).text for row in rows])
    for row, time in zip(rows, times, strict=True):
        identity, place = layout.identity(row), layout.table.sheet.place(row)
        empty = Cell("", SHIFTED) if row.cells[min(row.cells)].doubt == SHIFTED else BLANK
        answers = {
            label: _in_unit(row.cells.get(at, empty), units[at]) for label, at in first.items()
        }
        yield AnswerEntry(identity, answers, place, place, time)
        for at, label in repeats.items():
            column = f"{place}, column {_column_letters(at)}"
            yield AnswerEntry(
                identity, {label: _in_unit(row.at(at), units[at])}, place, column, time
            )


def _fields_above(table: Table) -> tuple[Identity, str]:
    """The identity at the top of a student's own workbook, and where it stands."""
    fields: dict[str, Cell] = {}
    place = ""
    for row in table.sheet.rows[: table.start]:
        first, *others = sorted(row.cells)
        for name in find_columns(Row(0, {first: row.cells[first]}), _IDENTITY):
            fields[name] = row.cells[others[0]] if others else BLANK
            place = table.sheet.place(row) if name == "student" else place
    student, email, name_cell, version = (fields.get(name, BLANK) for name in _IDENTITY)
    return Identity(student, email.text, name_cell.text, version.text), place


def _by_answer(layout: _Layout, labels: Labels, file: str) -> Iterator[AnswerEntry | Problem]:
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
                layout.identity(row), {item.label: answer}, place, place, times[index]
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


def _stray_answer(rows: Sequence[Row], index: int, layout: _Layout) -> Cell:
    """What was typed near an empty box: in a row added next to it, or in an unheaded column."""
    item, answer = layout.columns["item"], layout.columns["answer"]
    neighbours = rows[max(0, index - 1) : index + 2]
    strays = [row.at(answer) for row in neighbours if row.at(item).blank]
    strays += [cell for at, cell in rows[index].cells.items() if at not in layout.table.headings]
    for stray in strays:
        if not stray.blank:
            return replace(stray, doubt="The box is empty, but this was typed next to it.")
    return BLANK
