"""A sitting made from a lecturer's own answer key, and each student's own data."""

import json
import math
import re
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from marker.errors import InputError, Problem, did_you_mean, printable
from marker.files import read_bytes
from marker.notation.units.model import Unit
from marker.questions.course.folder import Course
from marker.questions.course.student import Student
from marker.questions.graph.model import Graph
from marker.questions.graph.storing import graph_to_json, variant_from_json, variant_to_json
from marker.questions.own_key.question import key_question, key_variant
from marker.questions.own_key.rows import KEY_COLUMNS, KeyRow
from marker.questions.yaml_file import YamlFile
from marker.sitting.store import Store, StoredQuestion
from marker.spreadsheets.formats.sheet import quoted
from marker.spreadsheets.tables.data_table import DataTable, read_data
from marker.spreadsheets.tables.roster import Roster
from marker.spreadsheets.tables.table import TableRow, read_records
from marker.workflows.exam import SHARED, Exam, remembered
from marker.workflows.issue.revision import NOT_APPLIED, keep_course, policy_changes

_ID = "own-key"
_FOR_PEOPLE = re.compile(r"notes?|comments?|description|unnamed: \d+", re.IGNORECASE)


@dataclass(frozen=True)
class _Key:
    graph: Graph
    question: StoredQuestion
    data: DataTable | None
    unread: list[Problem]


def _note_lab_sheet(store: Store, data: Path | None, answers: Sequence[Path]) -> None:
    """Remember that the data file holds answers too, if it is given as both."""
    if data and any(
        data.resolve().is_relative_to(path.resolve())
        or (path.is_file() and read_bytes(path) == read_bytes(data))
        for path in answers
    ):
        store.set(data_holds_answers=True)


def _data_units(
    store: Store, table: DataTable, rows: Sequence[KeyRow]
) -> dict[str, Unit | InputError]:
    """The unit of each column of data. In a lab sheet, a column named for an item is an answer."""
    items = {row.item for row in rows} if store.settings().get("data_holds_answers") else set()
    return {name: unit for name, unit in table.units.items() if name not in items}


def read_key_rows(key: Path) -> tuple[list[KeyRow], Sequence[TableRow]]:
    """A key's rows, and the records that they were read from."""
    rows, records = [], read_records(key, KEY_COLUMNS[:2], KEY_COLUMNS[2:])
    for record in records:
        for column in KEY_COLUMNS:
            if doubt := record.cell(column).doubt:
                message = f"{doubt} Format the {column} as text, and type it with no leading =."
                raise InputError(message, key, record.place)
        cells = {column: record.get(column) for column in KEY_COLUMNS}
        rows.append(KeyRow(record.place, record.cell("answer").decimal, **cells))
    return rows, records


def _read(store: Store, key: Path, data: Path | None) -> _Key:
    table = read_data(data) if data else None
    rows, records = read_key_rows(key)
    graph, rubric = key_question(_ID, key, rows, _data_units(store, table, rows) if table else {})
    items = tuple(graph.items)
    stored = StoredQuestion(
        1, _ID, graph_to_json(graph), YamlFile(str(key), rubric), items, items, None
    )
    return _Key(graph, stored, table, list(_unread_columns(key, records)))


def _unread_columns(key: Path, records: Sequence[TableRow]) -> Iterator[Problem]:
    """A misspelt 'tolerance' or 'marks' would otherwise leave the default in force unnoticed."""
    read = records[0].columns
    absent = [column for column in KEY_COLUMNS if column not in read]
    for heading in records[0].cells:
        used = any(record.get(heading) for record in records)
        if used and heading not in read.values() and not _FOR_PEOPLE.fullmatch(heading):
            hint = did_you_mean(heading, absent) or " Rename it, or head it 'notes'."
            yield Problem(str(key), "", f"the column {quoted(heading)} was not read.{hint}")


def begin(
    store: Store, key: Path, data: Path | None, course: Path | str | None, answers: Sequence[Path]
) -> None:
    found = Course.find(course, key.parent, Path.cwd())
    title = store.folder.resolve().name.replace("_", " ").replace("-", " ")
    paper = json.dumps(
        {"title": title[:1].upper() + title[1:], "questions": [_ID]}, ensure_ascii=False
    )
    store.set(
        id=secrets.token_hex(6),
        mode="key",
        paper=(str(key), paper),
    )
    keep_course(store, found)
    _note_lab_sheet(store, data, answers)
    read = _read(store, key, data)
    store.put_question(read.question)
    store.put_variants([(SHARED, 1, variant_to_json(key_variant(read.graph, {})))])


def follow(
    exam: Exam, key: Path | None, data: Path | None, update: bool, answers: Sequence[Path] = ()
) -> list[Problem]:
    """Add students who are new to the data. Any other change waits for `update`."""
    store, named = exam.store, key is not None or data is not None
    paths = {"key": key or exam.path("key"), "data": data or exam.path("data")}
    lost = [
        name
        for name, path in paths.items()
        if not path and (name == "key" or exam.settings.get("data_path"))
    ]
    if lost:
        if update or named:
            message = f"the {lost[0]} file cannot be found. Name it with --{lost[0]}."
            raise InputError(message, exam.settings[f"{lost[0]}_path"][-1])
        return []
    assert paths["key"] is not None
    _note_lab_sheet(store, paths["data"], answers)
    try:
        read = _read(store, paths["key"], paths["data"])
    except InputError as error:
        if update or named:
            raise
        message = f"has changed, and now {error.problem.message} The sitting's own copy is in use."
        return [replace(error.problem, message=message)]
    store.set(**{f"{name}_path": remembered(path, store.folder) for name, path in paths.items()})
    (old,) = exam.stored
    problems = list(read.unread)
    graph = exam.graphs[1]
    if update:
        graph = read.graph
        store.put_question(read.question)
        keep_course(store, exam.course)
        store.put_variants(
            (holder, 1, variant_to_json(key_variant(graph, _kept(text, exam.graphs[1], graph))))
            for (holder, _), text in store.variants().items()
        )
    elif (old.graph, old.rubric.data) != (read.question.graph, read.question.rubric.data):
        problems.append(Problem(str(paths["key"]), "", f"the key has changed. {NOT_APPLIED}"))
    if not update:
        problems += policy_changes(exam, exam.course)
    if read.data is not None:
        problems += _take_in_data(store, graph, read.data, update)
    return problems


def _kept(text: str, before: Graph, graph: Graph) -> dict[str, float]:
    """A student's stored data, in SI, for one who has since been left out of the data file."""
    values = variant_from_json(text, before).values
    return {name: values[name] for name in graph.givens if name in before.givens}


def _take_in_data(store: Store, graph: Graph, table: DataTable, update: bool) -> Iterator[Problem]:
    students = {student.id: student for student in store.students()}
    roster, stored, variants = Roster(students.values()), store.variants(), []
    for row in table.rows:
        student = _merged(roster.find(row.student.id), row.student)
        students[student.id] = student
        values, problems = table.values(row, graph.givens)
        yield from problems
        text = stored.get((student.id, 1))
        before = {} if text is None else _kept(text, graph, graph)
        known = {name: value for name, value in before.items() if not math.isnan(value)}
        if not update and any(
            not math.isclose(v, values.get(n, math.nan)) for n, v in known.items()
        ):
            message = f"the data of '{printable(student.id)}' have changed. {NOT_APPLIED}"
            yield Problem(table.file, row.place, message)
        elif text is None or update or len(known) < len(graph.givens):
            unusable = row.typed(set(graph.givens) - set(values))
            variant = replace(key_variant(graph, values), unusable=unusable)
            variants.append((student.id, 1, variant_to_json(variant)))
    store.put_students(list(students.values()))
    store.put_variants(variants)


def _merged(known: Student | None, listed: Student) -> Student:
    if known is None:
        return listed
    name, email = listed.name or known.name, listed.email or known.email
    return Student(known.id, name, email, listed.group or known.group)
