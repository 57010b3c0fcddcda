"""`online.db`: what students do at their links.

`sitting.db` is locked for the length of a command, and a class saves answers all the time. So the
host adds to a store of its own, and `mark` takes that in like any other file. Nothing in it is ever
overwritten but the pages, which can be made again.
"""

import json
import secrets
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from marker.errors import InputError
from marker.marking.result import Answer

FILE_NAME = "online.db"
FORMAT = 1
_WAIT_SECONDS = 20.0
_TABLES = (
    "settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    "links (token TEXT PRIMARY KEY, student TEXT NOT NULL, time TEXT NOT NULL, revoked TEXT)",
    """saves (number INTEGER PRIMARY KEY, student TEXT NOT NULL, label TEXT NOT NULL,
        answer TEXT NOT NULL, time TEXT NOT NULL)""",
    """events (number INTEGER PRIMARY KEY, student TEXT NOT NULL, kind TEXT NOT NULL,
        detail TEXT NOT NULL, time TEXT NOT NULL)""",
    """pages (student TEXT, kind TEXT, source TEXT NOT NULL, content BLOB NOT NULL,
        PRIMARY KEY (student, kind))""",
)
_INDEXES = ("saves (student, label)", "events (kind, student)", "links (student)")


class Save(NamedTuple):
    number: int
    student: str
    label: str
    answer: Answer
    time: datetime


class Event(NamedTuple):
    """Such as "opened", "handed in", "extension", "query", "reply" or "sent"."""

    number: int
    student: str
    kind: str
    detail: Any
    time: datetime


class Saved(NamedTuple):
    """`version` is the student's latest save. `conflicts` were changed elsewhere, and stand."""

    version: int
    conflicts: dict[str, str]


def now() -> datetime:
    return datetime.now(UTC)


@contextmanager
def open_online(folder: Path, create: bool = False) -> Iterator["Online | None"]:
    """None if the sitting has never been online. Any number of commands may have it open."""
    path = folder / FILE_NAME
    if not (create or path.is_file()):
        yield None
        return
    try:
        with closing(connect(path)) as db:
            yield Online(db)
    except sqlite3.DatabaseError as error:
        raise InputError(
            f"could not be used ({error}). Free some disk space, or restore it from a copy.", path
        ) from error


def connect(path: Path) -> sqlite3.Connection:
    """A commit has reached the disk when it returns."""
    if not path.exists():
        path.touch(0o600)  # it holds the links
    db = sqlite3.connect(path, _WAIT_SECONDS, isolation_level=None, check_same_thread=False)
    db.execute("PRAGMA journal_mode = WAL")
    db.execute("PRAGMA synchronous = FULL")
    (version,) = db.execute("PRAGMA user_version").fetchone()
    if version > FORMAT:
        db.close()
        raise InputError("is from a newer Marker. Upgrade Marker.", path)
    if not version:
        with Online(db).transaction():
            for table in _TABLES:
                db.execute(f"CREATE TABLE IF NOT EXISTS {table}")
            for index in _INDEXES:
                db.execute(f"CREATE INDEX IF NOT EXISTS {index.split()[0]}_index ON {index}")
            db.execute(
                "INSERT OR IGNORE INTO settings VALUES ('id', ?)", (f'"{secrets.token_hex(6)}"',)
            )
            db.execute(f"PRAGMA user_version = {FORMAT}")
    return db


@dataclass(frozen=True)
class Online:
    """Each write takes effect at once, unless it is within a `transaction`."""

    db: sqlite3.Connection

    @contextmanager
    def transaction(self) -> Iterator[None]:
        self.db.execute("BEGIN IMMEDIATE")
        try:
            yield
            self.db.execute("COMMIT")
        finally:
            if self.db.in_transaction:
                self.db.execute("ROLLBACK")

    def settings(self) -> dict[str, Any]:
        return {name: json.loads(v) for name, v in self.db.execute("SELECT * FROM settings")}

    def setting(self, name: str) -> Any:
        row = self.db.execute("SELECT value FROM settings WHERE name = ?", (name,)).fetchone()
        return json.loads(row[0]) if row else None

    def set(self, **settings: Any) -> None:
        rows = [(name, json.dumps(value)) for name, value in settings.items()]
        self.db.executemany("REPLACE INTO settings VALUES (?, ?)", rows)

    def links(self, students: Iterable[str] = ()) -> dict[str, str]:
        """Each student's token. Any of `students` who has none that works is given one."""
        query = "SELECT student, token FROM links WHERE revoked IS NULL"
        with self.transaction():
            tokens = dict(self.db.execute(query).fetchall())
            new = {each: secrets.token_urlsafe(24) for each in students if each not in tokens}
            rows = [(token, student, now().isoformat()) for student, token in new.items()]
            self.db.executemany("INSERT INTO links VALUES (?, ?, ?, NULL)", rows)
        return tokens | new

    def student_at(self, token: str) -> str | None:
        query = "SELECT student FROM links WHERE token = ? AND revoked IS NULL"
        row = self.db.execute(query, (token,)).fetchone() if token.isascii() else None
        return row[0] if row else None

    def revoke(self, student: str) -> None:
        query = "UPDATE links SET revoked = ? WHERE student = ? AND revoked IS NULL"
        self.db.execute(query, (now().isoformat(), student))

    def save(
        self, student: str, answers: Mapping[str, Answer], time: datetime, base: int | None = None
    ) -> Saved:
        """Add what has changed. `base` is the version that the page last saw, if it knows it."""
        held, conflicts = self.answers(student), {}
        for label, answer in answers.items():
            before = held.get(label)
            if answer == (before.answer if before else Answer("")):
                continue
            if before and base is not None and before.number > base:
                conflicts[label] = before.answer.typed
                self.add_event(student, "conflict", {label: answer.typed})
            else:
                row = (student, label, json.dumps(answer), time.isoformat())
                self.db.execute("INSERT INTO saves VALUES (NULL, ?, ?, ?, ?)", row)
        query = "SELECT coalesce(max(number), 0) FROM saves WHERE student = ?"
        return Saved(self.db.execute(query, (student,)).fetchone()[0], conflicts)

    def answers(self, student: str, version: int = 2**62) -> dict[str, Save]:
        """What is in each box; or was, at an earlier `version`."""
        query = (
            "SELECT max(number), student, label, answer, time FROM saves WHERE student = ? "
            "AND number <= ? GROUP BY label"
        )
        return {row[2]: _save(row) for row in self.db.execute(query, (student, version))}

    def has_saves(self) -> bool:
        return self.db.execute("SELECT 1 FROM saves LIMIT 1").fetchone() is not None

    def last_save(self) -> int:
        """Its number, which grows with every change to anyone's answers."""
        return self.db.execute("SELECT max(number) FROM saves").fetchone()[0] or 0

    def latest(self) -> list[Save]:
        """The answer now in each box of each student, oldest first."""
        query = (
            "SELECT max(number) AS n, student, label, answer, time FROM saves GROUP BY "
            "student, label ORDER BY n"
        )
        return list(map(_save, self.db.execute(query)))

    def add_event(self, student: str, kind: str, detail: Any = None) -> int:
        row = (student, kind, json.dumps(detail), now().isoformat())
        return self.db.execute("INSERT INTO events VALUES (NULL, ?, ?, ?, ?)", row).lastrowid or 0

    def events(self, kind: str, student: str | None = None) -> list[Event]:
        """Oldest first."""
        query = "SELECT * FROM events WHERE kind = ?" + " AND student = ?" * (student is not None)
        rows = self.db.execute(
            f"{query} ORDER BY number", (kind,) if student is None else (kind, student)
        )
        return [
            Event(number, who, kind, json.loads(detail), datetime.fromisoformat(time))
            for number, who, _, detail, time in rows
        ]

    def extensions(self, student: str | None = None) -> dict[str, datetime]:
        latest = {each.student: each.detail for each in self.events("extension", student)}
        return {id: datetime.fromisoformat(due) for id, due in latest.items() if due}

    def page(self, student: str, kind: str) -> tuple[str, bytes] | None:
        """What it was made from, and the page."""
        query = "SELECT source, content FROM pages WHERE student = ? AND kind = ?"
        row: tuple[str, bytes] | None = self.db.execute(query, (student, kind)).fetchone()
        return row

    def put_page(self, student: str, kind: str, source: str, content: bytes) -> None:
        self.db.execute("REPLACE INTO pages VALUES (?, ?, ?, ?)", (student, kind, source, content))

    def page_sources(self, kind: str) -> dict[str, str]:
        return dict(self.db.execute("SELECT student, source FROM pages WHERE kind = ?", (kind,)))

    def remove_pages(self, kind: str, students: Iterable[str] | None = None) -> None:
        """Everyone's, unless `students` are named."""
        for student in self.page_sources(kind) if students is None else students:
            self.db.execute("DELETE FROM pages WHERE student = ? AND kind = ?", (student, kind))


def _save(row: tuple[int, str, str, str, str]) -> Save:
    return Save(*row[:3], Answer(*json.loads(row[3])), datetime.fromisoformat(row[4]))
