"""`marker.generate` and `marker.mark`: the commands from Python, with results as DataFrames."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from datetime import datetime
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from marker.errors import InputError, Problem
from marker.sitting.store import MarkChange
from marker.workflows.host import control
from marker.workflows.host.links import USUAL_PORT
from marker.workflows.issue import generate as generating
from marker.workflows.issue.handouts import KEY_COLUMNS
from marker.workflows.mark import results
from marker.workflows.mark import session as marking
from marker.workflows.mark.feedback import Format
from marker.workflows.send import mailing, record
from marker.workflows.send.contents import Kind
from marker.workflows.send.smtp import PASSWORD_VARIABLE, Server, host_and_port

Location: TypeAlias = str | PathLike[str]


@dataclass(frozen=True)
class Generated:
    """`key` has the columns of private/key.csv. `finished` is False if a file was in use."""

    students: pd.DataFrame
    key: pd.DataFrame
    problems: pd.DataFrame
    finished: bool


@dataclass(frozen=True)
class Marked:
    """As `marker mark --json`, with changes.csv. `finished` is False where that exits with 1."""

    answers: pd.DataFrame
    students: pd.DataFrame
    changes: pd.DataFrame
    problems: pd.DataFrame
    finished: bool


@dataclass(frozen=True)
class Sent:
    """`students` are those just written to, and `preview` is the first message."""

    students: list[str]
    preview: str
    problems: pd.DataFrame
    finished: bool


def generate(
    paper: Location,
    sitting: Location,
    class_list: Location | None = None,
    *,
    copies: int | None = None,
    documents: bool = True,
    update: bool = False,
    course: Location | None = None,
) -> Generated:
    """Issue a paper to a class, or as numbered copies. Bad input raises `InputError`."""
    issue = generating.generate(
        Path(paper),
        Path(sitting),
        class_list=_path(class_list),
        copies=copies,
        documents=documents,
        update=update,
        course=_path(course),
    )
    students = _frame(map(astuple, issue.students), ("student", "name", "email", "group"))
    key = _frame(issue.key, KEY_COLUMNS)
    return Generated(students, key, _problems(issue.problems), issue.finished)


def mark(
    sitting: Location,
    answers: Location | Iterable[Location] = (),
    *more_answers: Location,
    feedback: Format = "pdf",
    update: bool = False,
    key: Location | None = None,
    data: Location | None = None,
    again: bool = False,
    course: Location | None = None,
) -> Marked:
    """Take in any answer files, then mark the whole sitting. Bad input raises `InputError`."""
    if feedback not in ("pdf", "html", "none"):
        raise InputError(f"feedback must be 'pdf', 'html' or 'none', not {feedback!r}.")
    files = [answers] if isinstance(answers, str | PathLike) else answers
    run = marking.mark(
        Path(sitting),
        [Path(file) for file in (*files, *more_answers)],
        feedback=feedback,
        update=update,
        key=_path(key),
        data=_path(data),
        again=again,
        course=_path(course),
    )
    return _marked(run)


def host(
    *sittings: Location, host: str = "127.0.0.1", port: int = USUAL_PORT, url: str | None = None
) -> None:
    """Serve sittings to their students until interrupted. The links are in private/links.csv."""
    from marker.web.host.app import serve

    serve([Path(each) for each in sittings], host, port, url)


def release(sitting: Location, *, undo: bool = False) -> Marked | None:
    """Mark what has been saved, and show it at the links. With `undo`, take it down again."""
    if undo:
        control.undo_release(Path(sitting))
        return None
    return _marked(control.release(Path(sitting)))


def extend(sitting: Location, student: str, due: str | datetime | None) -> str:
    """Set one student's deadline, or with None go back to the class's. Returns it in words."""
    time = due.isoformat() if isinstance(due, datetime) else due
    return control.extend(Path(sitting), student, time)


def revoke(sitting: Location, student: str) -> str:
    """Stop a student's link from working. Returns their new one."""
    return control.revoke(Path(sitting), student).link


def send(
    sitting: Location,
    kind: Kind,
    *,
    sender: str,
    smtp: str | None = None,
    out: Location | None = None,
    user: str = "",
    password: str | None = None,
    ca_file: Location | None = None,
    students: str | Iterable[str] | None = None,
    again: bool = False,
    provisional: bool = False,
    note: str = "",
    url: str | None = None,
    per_minute: int | None = None,
) -> Sent:
    """E-mail each student their own, without asking. With `out`, write .eml files instead."""
    if (smtp is None) == (out is None):
        raise InputError("give either smtp='HOST:PORT' or out=FOLDER.")
    place = None if smtp is None else host_and_port(smtp)
    due = mailing.prepare(
        Path(sitting),
        kind,
        sender,
        students=[students] if isinstance(students, str) else students,
        again=again,
        provisional=provisional,
        note=note,
        url=url,
    )
    if place:
        password = os.environ.get(PASSWORD_VARIABLE, "") if password is None else password
        server = Server(*place, user, password, _path(ca_file))
        outcome = mailing.send(due, server, per_minute=per_minute)
    else:
        outcome = mailing.write(due, Path(out or ""))
    problems = _problems([*due.problems, *outcome.problems])
    return Sent(outcome.done, due.preview(), problems, due.is_sound and outcome.finished)


def sent(sitting: Location) -> pd.DataFrame:
    """Every attempt to send a message, oldest first, with the columns of private/sent.csv."""
    width = len(record.COLUMNS)
    return _frame((each[:width] for each in record.history(Path(sitting))), record.COLUMNS)


def _marked(run: marking.MarkingRun) -> Marked:
    return Marked(
        _frame(results.answer_rows(run.cohort), results.ANSWER_COLUMNS),
        _frame(results.student_rows(run.cohort), results.student_columns(run.cohort)),
        _frame(run.changes, MarkChange._fields),
        _problems(run.problems),
        run.finished,
    )


def _path(location: Location | None) -> Path | None:
    return None if location is None else Path(location)


def _frame(rows: Iterable[Sequence[Any]], columns: Sequence[str]) -> pd.DataFrame:
    frame = pd.DataFrame([tuple(row) for row in rows], columns=list(columns))
    numbers = {"marks", "out_of", "before", "after"}.intersection(columns)
    return frame.astype(dict.fromkeys(numbers, float))


def _problems(problems: Iterable[Problem]) -> pd.DataFrame:
    return _frame(map(astuple, problems), ("file", "place", "message"))
