"""Opening `sitting.db`: its format, and the lock that lets one command at a time work on it."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from marker.errors import InputError

FILE_NAME = "sitting.db"
FORMAT = 2
WAIT_SECONDS = 900.0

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
        """CREATE TABLE unclaimed (number INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE,
            script TEXT NOT NULL, reason TEXT NOT NULL, candidates TEXT NOT NULL,
            kept_as TEXT NOT NULL, time TEXT NOT NULL, given_to TEXT, settled TEXT)""",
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
    patience = WAIT_SECONDS if wait is None else wait
    made = [each for each in (folder, *folder.parents) if not each.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with closing(sqlite3.connect(path, timeout=patience, check_same_thread=False)) as db:
            # Take the lock before changing the mode, or two waiting commands could deadlock.
            db.execute("BEGIN EXCLUSIVE")
            db.execute("PRAGMA locking_mode = EXCLUSIVE")
            _prepare(db, path, create)
            yield db
    except sqlite3.DatabaseError as error:
        raise _explained(error, path) from error
    finally:
        with suppress(OSError):
            if made and not path.stat().st_size:
                path.unlink()
                for each in made:
                    each.rmdir()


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
        return InputError(f"is damaged ({error}). Restore it from a copy.", path)
    return InputError(
        f"could not be written ({error}). Nothing is lost: free some disk space, or check the "
        "folder's permissions, and run the command again.",
        path,
    )
