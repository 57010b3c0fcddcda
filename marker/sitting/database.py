"""Opening `sitting.db`: its format, and the lock that lets one command at a time work on it."""

import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from marker.errors import InputError, printable

FILE_NAME = "sitting.db"
FORMAT = 2
WAIT_SECONDS = 900.0

_QUIET_SECONDS = 0.2  # a shorter wait is not worth a word
_APPLICATION = 0x4D524B52  # "MRKR"
# Scripts, decisions, withdrawals and results are only ever added to; the latest row is in force.
_TABLES = (
    "settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    """questions (number INTEGER PRIMARY KEY, id TEXT NOT NULL, graph TEXT NOT NULL,
        rubric_name TEXT NOT NULL, rubric TEXT NOT NULL, issued TEXT NOT NULL, items TEXT NOT NULL,
        marks REAL)""",
    """students (id TEXT PRIMARY KEY, name TEXT NOT NULL, email TEXT NOT NULL,
        class_group TEXT NOT NULL, position INTEGER NOT NULL)""",
    """variants (holder TEXT, question INTEGER, as_issued TEXT NOT NULL, revised TEXT,
        PRIMARY KEY (holder, question))""",
    """scripts (id INTEGER PRIMARY KEY, student TEXT NOT NULL, version TEXT NOT NULL,
        answers TEXT NOT NULL, file TEXT NOT NULL, place TEXT NOT NULL, digest TEXT NOT NULL,
        folder TEXT NOT NULL, time TEXT NOT NULL)""",
    """decisions (id INTEGER PRIMARY KEY, student TEXT NOT NULL, item TEXT NOT NULL,
        typed TEXT NOT NULL, marks REAL, out_of REAL NOT NULL, read_as TEXT, comment TEXT NOT NULL,
        time TEXT NOT NULL)""",
    "withdrawals (id INTEGER PRIMARY KEY, item TEXT NOT NULL, how TEXT, time TEXT NOT NULL)",
    "runs (id INTEGER PRIMARY KEY, changes TEXT NOT NULL, time TEXT NOT NULL)",
    "results (run INTEGER, student TEXT, results TEXT NOT NULL, PRIMARY KEY (run, student))",
    """outputs (id INTEGER PRIMARY KEY, path TEXT NOT NULL, digest TEXT NOT NULL,
        source TEXT NOT NULL)""",
)


# What takes a sitting to each later format. A new sitting starts at format 1 and goes through them.
_MIGRATIONS = {
    2: (
        "ALTER TABLE scripts ADD COLUMN address TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE decisions ADD COLUMN marker TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE decisions ADD COLUMN bulk INTEGER NOT NULL DEFAULT 0",
        """CREATE TABLE unclaimed (number INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE,
            script TEXT NOT NULL, reason TEXT NOT NULL, candidates TEXT NOT NULL,
            kept_as TEXT NOT NULL, time TEXT NOT NULL, given_to TEXT, settled TEXT)""",
        """CREATE TABLE second_marks (id INTEGER PRIMARY KEY, student TEXT NOT NULL,
            item TEXT NOT NULL, typed TEXT NOT NULL, marks REAL NOT NULL, out_of REAL NOT NULL,
            comment TEXT NOT NULL, marker TEXT NOT NULL, time TEXT NOT NULL,
            last_decision INTEGER NOT NULL)""",
    ),
}


class BusyError(InputError):
    """Another command held the sitting for longer than this one would wait."""


@contextmanager
def connect(folder: Path, create: bool, wait: float | None) -> Iterator[sqlite3.Connection]:
    """The database, locked until the end. What has not been committed by then is undone.

    A new database is not a sitting until its first commit, and is removed if that never comes.
    """
    path = folder / FILE_NAME
    if not create and not path.is_file():
        raise _not_a_sitting(folder)
    if folder.is_file():
        raise InputError("is a file. Name a folder for the sitting.", folder)
    is_new = _was_never_made(path)
    made = [each for each in (folder, *folder.parents) if not each.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    is_ours = False
    try:
        with closing(sqlite3.connect(path, check_same_thread=False)) as db:
            _lock(db, folder, wait)
            is_ours = is_new
            _require_whole(db, path, is_new)
            _prepare(db, path, create)
            yield db
    except sqlite3.DatabaseError as error:
        raise _explained(error, path) from error
    finally:
        with suppress(OSError):
            if is_ours and not path.stat().st_size:
                path.unlink()
                for each in made:
                    each.rmdir()


def issued_questions(folder: Path) -> list[str]:
    """The questions' ids, or none if they cannot be read at once. Nothing else is read."""
    address = f"{(folder / FILE_NAME).resolve().as_uri()}?mode=ro"
    try:
        with closing(sqlite3.connect(address, uri=True, timeout=_QUIET_SECONDS)) as db:
            return [id for (id,) in db.execute("SELECT id FROM questions ORDER BY number")]
    except sqlite3.DatabaseError:
        return []


def _was_never_made(path: Path) -> bool:
    """A command that is killed before its first commit leaves a journal, and no outputs."""
    has_outputs = any((path.parent / name).exists() for name in ("private", "results"))
    return not path.exists() or (Path(f"{path}-journal").exists() and not has_outputs)


def _lock(db: sqlite3.Connection, folder: Path, wait: float | None) -> None:
    """With no limit given, the wait may be long, so the user is told of it."""

    def begin(seconds: float) -> None:
        db.execute(f"PRAGMA busy_timeout = {round(1000 * seconds)}")
        db.execute("BEGIN EXCLUSIVE")

    try:
        begin(_QUIET_SECONDS if wait is None else wait)
    except sqlite3.OperationalError as error:
        if wait is not None or not error.sqlite_errorname.startswith("SQLITE_BUSY"):
            raise
        notice = f"{folder} is in use: waiting for the other command to finish..."
        print(printable(notice), file=sys.stderr, flush=True)
        begin(WAIT_SECONDS)
    # Take the lock before changing the mode, or two waiting commands could deadlock.
    db.execute("PRAGMA locking_mode = EXCLUSIVE")


def _require_whole(db: sqlite3.Connection, path: Path, is_new: bool) -> None:
    """SQLite takes an empty file for a new database, and fills a cut last page with zeros."""
    size = path.stat().st_size
    (page,) = db.execute("PRAGMA page_size").fetchone()
    if size % page:
        raise _damaged("part of it is missing", path)
    if not size and not is_new:
        raise InputError(
            "is damaged (it is empty). Restore it from a copy. If this sitting was never made, "
            "delete the file and start again.",
            path,
        )


def _damaged(how: object, path: Path) -> InputError:
    return InputError(f"is damaged ({how}). Restore it from a copy.", path)


def _prepare(db: sqlite3.Connection, path: Path, create: bool) -> None:
    (version,) = db.execute("PRAGMA user_version").fetchone()
    (application,) = db.execute("PRAGMA application_id").fetchone()
    if not db.execute("SELECT 1 FROM sqlite_master").fetchone():
        if not create:
            raise _not_a_sitting(path.parent)
        for table in _TABLES:
            db.execute(f"CREATE TABLE {table}")
        version = 1
        db.execute(f"PRAGMA application_id = {_APPLICATION}")
    elif application != _APPLICATION:
        raise InputError("is not Marker's. Choose another folder for the sitting.", path)
    elif version > FORMAT:
        raise InputError(
            f"has format {version}, from a newer Marker; this one reads up to format {FORMAT}. "
            "Upgrade Marker. The sitting has not been touched.",
            path,
        )
    for later in range(version + 1, FORMAT + 1):
        for statement in _MIGRATIONS[later]:
            db.execute(statement)
        db.execute(f"PRAGMA user_version = {later}")


def _not_a_sitting(folder: Path) -> InputError:
    return InputError(
        "is not a sitting. Make one with 'marker generate', or mark from your own key with --key.",
        folder,
    )


def _explained(error: sqlite3.DatabaseError, path: Path) -> InputError:
    name = getattr(error, "sqlite_errorname", "")
    if name.startswith("SQLITE_BUSY"):
        return BusyError("is in use by another command. Try again when that has finished.", path)
    if name.startswith(("SQLITE_NOTADB", "SQLITE_CORRUPT")):
        return _damaged(error, path)
    return InputError(
        f"could not be written ({error}). Nothing is lost: free some disk space, or check the "
        "folder's permissions, and run the command again.",
        path,
    )
