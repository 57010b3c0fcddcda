"""Each student's own numbers, under headings such as `w [kN/m]`, for a lecturer's own key."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from marker.errors import InputError, Problem, printable
from marker.notation.errors import NotationError
from marker.notation.quantities.numerals import locale_for
from marker.notation.quantities.quantity import may_be_negative, read_quantity
from marker.notation.units.model import Unit
from marker.notation.units.parsing import parse_unit
from marker.questions.course.student import Student
from marker.spreadsheets.formats.sheet import BLANK, Cell, quoted
from marker.spreadsheets.tables.class_list import STUDENT_DETAILS, students_in
from marker.spreadsheets.tables.table import read_records

_HEADING = re.compile(r"\s*([^\W\d]\w*)\s*(?:\[(.*)\]|\((.*)\))?\s*")


@dataclass(frozen=True)
class DataRow:
    student: Student
    place: str
    cells: Mapping[str, Cell]

    def typed(self, names: Iterable[str]) -> dict[str, str]:
        """What those of the named cells that are not empty hold, cut short if it is long."""
        texts = {name: self.cells.get(name, BLANK).text for name in sorted(names)}
        return {name: printable(text[:80]) for name, text in texts.items() if text}


@dataclass(frozen=True)
class DataTable:
    """A column whose unit cannot be read is an error only if the key uses it."""

    file: str
    units: Mapping[str, Unit | InputError]
    rows: Sequence[DataRow]

    def values(
        self, row: DataRow, names: Collection[str]
    ) -> tuple[dict[str, float], list[Problem]]:
        """The named values in SI, less any that a person must look at."""
        values, problems = {}, []
        for name in names:
            cell, unit = row.cells.get(name, BLANK), self.units.get(name)
            if not isinstance(unit, Unit):
                continue
            reading = read_quantity(cell.text, unit, locale=locale_for(cell.decimal, "en"))
            sure = [meaning.value.value for meaning in reading.meanings if not meaning.doubt]
            if sure and not cell.doubt and not may_be_negative(cell.text):
                values[name] = sure[0]
            else:
                fault = (
                    "is empty" if cell.blank else f"is {quoted(cell.text)}, which cannot be used"
                )
                message = f"{name} {fault}, so the answers that need it go to review. Mend it."
                problems.append(Problem(self.file, row.place, message))
        return values, problems


def read_data(path: Path) -> DataTable:
    records = read_records(path, ["student"], STUDENT_DETAILS)
    students = students_in(records, path)
    headings: dict[str, str] = {}
    units: dict[str, Unit | InputError] = {}
    for heading in records[0].cells:
        match = _HEADING.fullmatch(heading)
        if match is None or heading == records[0].columns["student"]:
            continue
        name = match[1]
        try:
            if name in headings:
                raise NotationError(f"{quoted(headings[name])} has the same name. Rename one.")
            units[name] = parse_unit((match[2] or match[3] or "").strip().removeprefix("-"))
        except NotationError as error:
            units[name] = InputError(str(error), path, f"column {quoted(heading)}")
        headings[name] = heading
    rows = [
        DataRow(student, record.place, {name: cells[at] for name, at in headings.items()})
        for student, record in students
        for cells in [record.cells]
    ]
    return DataTable(str(path), units, rows)
