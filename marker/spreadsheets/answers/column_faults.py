"""What a lecturer is told about columns that were not read, or a file that has no answers."""

import re
from collections.abc import Iterator, Sequence

from marker.errors import Problem, did_you_mean
from marker.spreadsheets.answers.columns import ABOUT_THE_STUDENT, Layout
from marker.spreadsheets.answers.labels import Labels
from marker.spreadsheets.answers.scores import holds_scores, platform_scores, scores_refused
from marker.spreadsheets.formats.sheet import Sheet, Unreadable, quoted
from marker.spreadsheets.tables.headings import HEADING_DEPTH
from marker.spreadsheets.tables.table import Table

_NUMBERED = re.compile(r"[^\W\d]+ \d+")


def column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def refusal(layout: Layout) -> Unreadable | None:
    """Why a table with a column for each item cannot be read as answers, if it cannot."""
    table = layout.table
    if layout.items and holds_scores(table, layout.items, layout.items.values()):
        return scores_refused(table, layout.items)
    responses = _moodle_responses(table)
    if not responses.isdisjoint(layout.items) and not responses <= layout.items.keys():
        return _responses_refused(table, responses)
    if layout.counter is not None and not layout.names_students:
        return Unreadable(f"has no column of students' ids or addresses. {counter_mend(layout)}")
    return None


def counter_mend(layout: Layout) -> str:
    heading = quoted(layout.table.heading_row.at(layout.counter).text)
    return (
        f"The column {heading} looks like a form's own numbering. If it holds the students' ids, "
        "rename it 'student'."
    )


def _moodle_responses(table: Table) -> set[int]:
    """'Response 1' and the like, in any language, beside a Moodle quiz's grade."""
    numbered = {at for at, text in table.headings.items() if _NUMBERED.fullmatch(text)}
    graded = platform_scores(table) if numbered else []
    return numbered if len(graded) == 1 and graded[0] < min(numbered) else set()


def _responses_refused(table: Table, responses: set[int]) -> Unreadable:
    return Unreadable(
        f"holds a Moodle quiz's responses, and headings such as "
        f"{quoted(table.headings[min(responses)])} do not say which item each one answers. "
        "Head each column of responses with its item's label, and remove any that repeats the "
        "question or the right answer. Give each part of a question a column of its own."
    )


def why_no_table(sheets: Sequence[Sheet], labels: Labels) -> Unreadable:
    tables = [
        Table(sheet, start)
        for sheet in sheets
        for start in range(min(len(sheet.rows), HEADING_DEPTH))
    ]
    for table in (table for table in tables if table.start < 5):
        if responses := _moodle_responses(table):
            return _responses_refused(table, responses)
        if (scores := platform_scores(table)) and holds_scores(table, scores):
            return scores_refused(table, scores)
    if any(labels.match(text) for table in tables for text in table.headings.values()):
        return Unreadable(
            "has no column headed 'student' or 'email' beside the items, and no columns 'item' "
            "and 'answer'. Add or correct the headings."
        )
    example = f", such as {quoted(labels.all[0])}" if labels.all else ""
    return Unreadable(
        f"has no heading that starts with an item's label{example}, and no columns 'item' and "
        "'answer'. Check that it is the right file, and correct the headings."
    )


def column_problems(layout: Layout, labels: Labels, file: str) -> Iterator[Problem]:
    table = layout.table
    place = table.sheet.place(table.heading_row)
    present = set(layout.items.values())
    missing = [label for label in labels.all if label not in present]
    used = {*layout.items, *layout.ignored, *map(layout.columns.get, ABOUT_THE_STUDENT)}
    filled = {at for row in table.sheet.rows[table.start :] for at in row.cells}
    # A sheet of data may hold measurements that the key does not use.
    strays = [] if layout.has_data and not missing else sorted(filled - used)
    for at in strays[:200]:
        if heading := layout.headings.get(at, ""):
            yield Problem(
                file,
                place,
                f"column {column_letters(at)}, {quoted(heading)}, is not an item, so it was "
                f"not read.{did_you_mean(heading[:80].partition(' [')[0], missing or labels.all)}",
            )
        elif missing:
            message = f"column {column_letters(at)} has no heading, so it was not read."
            yield Problem(file, place, message)
    if missing:
        message = f"there is no column for {', '.join(missing)}. Add any that should be here."
        yield Problem(file, place, message)
