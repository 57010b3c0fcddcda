"""What counts when a student's answers turn up more than once."""

from collections.abc import Sequence
from dataclasses import dataclass

from marker.errors import Problem
from marker.questions.course.student import Student
from marker.spreadsheets.answers.layouts import AnswerEntry
from marker.spreadsheets.answers.response_times import Times, latest
from marker.spreadsheets.formats.sheet import Cell, quoted

_MOST_SHOWN = 4


@dataclass(frozen=True, slots=True)
class Found:
    """An entry, and the file that it was found in."""

    entry: AnswerEntry
    file: str
    digest: str
    folder: str

    @property
    def where(self) -> str:
        return f"{self.file}, {self.entry.place}"


def latest_responses(
    student: Student, found: Sequence[Found], problems: list[Problem]
) -> list[Found]:
    """Drop each form response that a later response to the same questions replaces."""
    rows: dict[tuple[str, str], list[Found]] = {}
    for each in found:
        rows.setdefault((each.file, each.entry.row), []).append(each)
    forms: dict[frozenset[str], list[tuple[Times, list[Found]]]] = {}
    counted = []
    for row in rows.values():
        entry = row[0].entry
        if entry.times is None:
            counted.extend(row)
        elif any(each.entry.answered for each in row):
            forms.setdefault(frozenset(entry.answers), []).append((entry.times, row))
    for responses in forms.values():
        last = latest([times for times, _ in responses])
        for index, (_, row) in enumerate(responses):
            if index in last:
                counted.extend(row)
            else:
                message = (
                    f"{quoted(student.id)} responded more than once. This response is replaced "
                    f"by the latest, at {responses[last[0]][1][0].where}."
                )
                problems.append(Problem(row[0].file, row[0].entry.row, message))
    return counted


def note_repeats(student: Student, found: Sequence[Found], problems: list[Problem]) -> None:
    """Report each row or file that covers an item which an earlier one also covers."""
    first: dict[str, Found] = {}
    noted = set()
    for each in found:
        for label in each.entry.answers:
            earlier = first.setdefault(label, each)
            row = (each.file, each.entry.row)
            if row != (earlier.file, earlier.entry.row) and row not in noted:
                noted.add(row)
                why = " The times do not show which is later." if each.entry.times else ""
                message = (
                    f"{quoted(student.id)} is repeated from {earlier.where}.{why} "
                    "The answers were put together, and any that differ go to review."
                )
                problems.append(Problem(*row, message))


def merge_answers(
    student: Student, found: Sequence[Found], problems: list[Problem]
) -> dict[str, Cell]:
    answers: dict[str, Cell] = {}
    origins: dict[str, Found] = {}
    rivals: dict[str, dict[str, Found]] = {}
    for each in found:
        for label, cell in each.entry.answers.items():
            held = answers.get(label)
            if held is None or held.blank:
                answers[label], origins[label] = cell, each
            elif not cell.blank and cell.text.split() != held.text.split():
                rivals.setdefault(label, {held.text: origins[label]}).setdefault(cell.text, each)
    for label, texts in rivals.items():
        shown = list(texts.items())[:_MOST_SHOWN]
        listing = " and ".join(f"{quoted(text)} ({each.where})" for text, each in shown)
        held, second = answers[label], shown[1][1]
        answers[label] = Cell(held.text, f"Different answers were given: {listing}.", held.decimal)
        message = (
            f"{quoted(student.id)} has different answers for {label}: {listing}. "
            "Remove one, or decide in review."
        )
        problems.append(Problem(second.file, second.entry.place, message))
    return answers
