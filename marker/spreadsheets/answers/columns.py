"""Finding a sheet's headings, and which columns hold the student, the time and each item."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from marker.spreadsheets.answers.labels import Labels, Match
from marker.spreadsheets.answers.response_times import read_times
from marker.spreadsheets.answers.scores import without_scores
from marker.spreadsheets.answers.stamp import ISSUED_UNIT
from marker.spreadsheets.formats.sheet import Row, Sheet
from marker.spreadsheets.tables.contents import is_address, is_time
from marker.spreadsheets.tables.headings import HEADING_DEPTH, find_columns, fold, is_bare_id
from marker.spreadsheets.tables.table import Table

IDENTITY = ("student", "email", "name", "version")
ABOUT_THE_STUDENT = (*IDENTITY, "first name", "last name", "group", "timestamp")
_BY_ANSWER = ("item", "answer", "unit", ISSUED_UNIT)
_FORM_COLUMN = re.compile(
    r"(points|feedback) - .*|.*\[(score|feedback)\]|id|(start|last modified) time|name\d"
    r"|(total )?(points|score)|quiz feedback|grade posted time|language"
    r"|section(_sis)?_id|submitted|attempt|n (in)?correct|status|state|duration|time taken"
    r"|\w+/\d+[.,]\d\d",
    re.IGNORECASE | re.DOTALL,
)
_ASKS_FOR_ID = re.compile(r"\b(student|candidate|registration)\s+(id|number|no)\b", re.IGNORECASE)
_CANVAS_QUESTION = re.compile(r"\d+: (?:<[^<>]*>|\s)*(.*)", re.DOTALL)
# The word for a score or feedback, which is longer than a unit's symbol or is not in Latin letters.
_COMPANION = re.compile(r"(.*) \[(?:[^][]{5,30}|[^\x00-\x7f]{2,4})\]", re.DOTALL)
_POINTS = re.compile(r"\d+([.,]\d+)?")


@dataclass(frozen=True)
class Layout:
    """`columns` are those about the student, or those of a table with a row for each answer.

    `headings` are without what a platform put before the lecturer's wording. `ignored` columns
    are a platform's own, or the students' data. `counter` is the one that numbers the responses.
    """

    table: Table
    headings: Mapping[int, str]
    columns: Mapping[str, int]
    items: Mapping[int, str] = field(default_factory=dict)  # empty with a row for each answer
    ignored: frozenset[int] = frozenset()
    counter: int | None = None
    has_data: bool = False

    @property
    def names_students(self) -> bool:
        return "student" in self.columns or "email" in self.columns


def find_layout(sheet: Sheet, labels: Labels) -> Layout | None:
    """The likeliest heading row: the one that names most items, or else 'item' and 'answer'."""
    best: Layout | None = None
    in_body = False
    for start, row in enumerate(sheet.rows[:HEADING_DEPTH]):
        texts = [cell.text for cell in row.cells.values()]
        in_body = in_body or (len(texts) > 2 and any(is_address(t) or is_time(t) for t in texts))
        layout = _by_headings(Table(sheet, start), labels)
        columns = layout.columns
        if "item" in columns and "answer" in columns and best is None:
            below = sheet.rows[start + 1 : start + HEADING_DEPTH]
            if any(labels.match(other.at(columns["item"]).text) for other in below):
                return _by_contents(layout, labels) if _lists_students(layout) else layout
        if (layout.names_students or not in_body) and _item_columns(layout, labels):
            layout = _by_contents(layout, labels)
            if layout.names_students or layout.counter is not None:
                layout = replace(layout, items=_item_columns(layout, labels))
                if layout.items and (best is None or _fit(layout) > _fit(best)):
                    best = layout
    return best and _without_companions(best)


def _fit(layout: Layout) -> tuple[int, int]:
    """A title over the real headings may name as many items, but it is further from the answers."""
    named = find_columns(layout.table.heading_row, ("student", "email"))
    return len(layout.items), HEADING_DEPTH if named else layout.table.start


def _lists_students(layout: Layout) -> bool:
    """Whether a table with a row for each answer is a class's, and not one student's own."""
    table = layout.table
    return layout.names_students or (table.start == 0 and bool(table.contents.addresses()))


def _by_headings(table: Table, labels: Labels) -> Layout:
    """The columns that are not items. An item that is called 'group' or 'ID' keeps its column."""
    headings, points = _without_canvas_numbers(table.headings)
    cells = {
        at: cell
        for at, cell in table.heading_row.cells.items()
        if cell.text not in labels.all or cell.text == "student"
    }
    found = find_columns(Row(0, cells), (*ABOUT_THE_STUDENT, *_BY_ANSWER))
    columns = {name: indexes[0] for name, indexes in found.items()}
    asking = [
        at
        for at in cells
        if _ASKS_FOR_ID.search(headings[at][:200]) and not labels.match(headings[at])
    ]
    student = fold(table.heading_row.at(columns.get("student")).text)
    if asking and student in ("", "id", "username"):
        if student == "username":
            columns.setdefault("email", columns["student"])
        columns["student"] = asking[0]
    data = labels.data_columns(headings)
    return Layout(table, headings, columns, ignored=frozenset(points | data), has_data=bool(data))


def _without_canvas_numbers(headings: Mapping[int, str]) -> tuple[dict[int, str], set[int]]:
    """Canvas heads an answer '101: wording', and heads its score with the points to be had."""
    questions = {
        at: re.sub(r"</\w+>", "", found[1])
        for at, text in headings.items()
        if (found := _CANVAS_QUESTION.match(text))
    }
    points = {at + 1 for at in questions if _POINTS.fullmatch(headings.get(at + 1, ""))}
    names = {text.casefold() for text in headings.values()}
    if names & {"sis_id", "section_id"} or ("id" in names and len(points) == len(questions)):
        return {**headings, **questions}, points
    return dict(headings), set()


def _by_contents(layout: Layout, labels: Labels) -> Layout:
    """Add the address and the time, however they are headed, and set aside a form's counter."""
    contents, headings, columns = layout.table.contents, layout.headings, dict(layout.columns)
    matches = {at: match for at, text in headings.items() if (match := labels.match(text))}
    free = headings.keys() - {at for at, match in matches.items() if match.whole}
    free -= {*columns.values(), *layout.ignored}
    addresses = [at for at in contents.addresses() if at in free]
    address = columns.get("email", min(addresses, default=None))
    times = [
        at
        for at in contents.times(address)
        if at in free and (at not in matches or at < (address or 0))
    ]
    if times and "timestamp" not in columns:
        columns["timestamp"] = _completion(layout.table, times)
    times += [columns["timestamp"]] if "timestamp" in columns else []
    student, counter = columns.get("student"), None
    if (
        student is not None
        and is_bare_id(headings[student])
        and contents.numbers_responses(student, times, address)
    ):
        counter = columns.pop("student")
    # Beside a student's id an address may be a tutor's, unless it is where a form puts its own.
    only_identity = len(addresses) == 1 and "student" not in columns
    if address is not None and (only_identity or address - 1 in times):
        columns["email"] = address
        numbered = is_bare_id(headings.get(0, "")) and address - 1 in times
        if numbered and address + 1 in free - matches.keys():
            columns.setdefault("name", address + 1)  # as Microsoft Forms has it
    ignored = {*layout.ignored, *times, *([] if counter is None else [counter])}
    if times:
        ignored |= {
            at
            for at, text in headings.items()
            if _FORM_COLUMN.fullmatch(text) and text not in labels.all
        }
    return replace(layout, columns=columns, ignored=frozenset(ignored), counter=counter)


def _completion(table: Table, times: Sequence[int]) -> int:
    """Of the times at which a response was begun and sent, the column that has the later."""

    def lateness(at: int) -> tuple[bool, datetime, int]:
        stamps = table.contents.columns[at]
        usually_filled = 2 * len(stamps) > max(len(table.contents.columns[t]) for t in times)
        read = [time[0] for time in read_times(stamps) if time]
        return usually_filled, max(read, default=datetime.min), at

    return times[0] if len(times) == 1 else max(times, key=lateness)


def _item_columns(layout: Layout, labels: Labels) -> dict[int, str]:
    taken = {*layout.ignored, *(layout.columns.get(name) for name in ABOUT_THE_STUDENT)}
    matches: dict[int, Match] = {
        at: match
        for at, text in layout.headings.items()
        if at not in taken and (match := labels.match(text))
    }
    # Beside a column "M", one headed "M min" or "M working" is something else.
    plainly_headed = {match.label for match in matches.values() if match.whole}
    return {
        at: match.label
        for at, match in matches.items()
        if match.whole or match.label not in plainly_headed
    }


def _without_companions(layout: Layout) -> Layout:
    """Set aside each question's score and feedback, which a quiz heads with its wording."""
    companions = set()
    if "timestamp" in layout.columns:
        questions = {layout.headings[at] for at in layout.items}
        companions = {
            at
            for at, text in layout.headings.items()
            if text.partition(" - ")[2] in questions
            or ((found := _COMPANION.fullmatch(text)) and found[1] in questions)
        }
    items = {at: label for at, label in layout.items.items() if at not in companions}
    items = without_scores(layout.table, items)
    return replace(layout, items=items, ignored=layout.ignored | companions)
