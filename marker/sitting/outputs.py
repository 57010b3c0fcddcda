"""Writing a sitting's files so that none is half-written and nobody's edits are overwritten.

Each file's digest is committed before the file takes its place. So whenever a run is killed, a
file whose digest is on record is ours, and any other has been edited.
"""

import errno
import hashlib
import re
from collections.abc import Iterable
from datetime import datetime
from itertools import count, islice
from pathlib import Path
from typing import NamedTuple

from marker.errors import Problem
from marker.files import write_atomically
from marker.sitting.store import Store

SET_ASIDE = "set-aside"
UNCLAIMED = "unclaimed"  # copies of files whose owner was in doubt

_BATCH = 64
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


class Output(NamedTuple):
    """`path` is within the sitting. `source` is a digest of all that the file is made from."""

    path: str
    data: bytes
    source: str = ""


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def file_stem(student: str) -> str:
    """The id, if it is a safe file name on every system; or else a safe version with a digest."""
    safe = re.sub(r"[^\w@+. -]", "_", student).strip(". -")[:60]
    if safe == student and not _RESERVED.fullmatch(safe):
        return safe
    return f"{safe.replace('.', '_')}_{digest(student.encode())[:8]}"


class Outputs:
    """`problems` gathers what was set aside; `blocked` what could not be written."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self.problems: list[Problem] = []
        self.blocked: list[str] = []
        self.expected_edits: set[str] = set()  # set aside without a word
        self._sources: dict[str, dict[str, str]] = {}  # by path, then digest; the latest is last
        for row in store.outputs():
            self._note(*row)

    def _note(self, path: str, digest: str, source: str) -> None:
        known = self._sources.setdefault(path, {})
        known.pop(digest, None)
        known[digest] = source

    def _on_disk(self, path: str) -> str | None:
        try:
            return digest((self._store.folder / path).read_bytes())
        except FileNotFoundError:
            return None
        except OSError:
            return "unreadable"

    def written(self, folder: str) -> list[str]:
        """The files under a folder that have ever been written."""
        return [path for path in self._sources if path.startswith(folder)]

    def is_edited(self, path: str) -> bool:
        return self._on_disk(path) not in (None, *self._sources.get(path, ()))

    def is_current(self, path: str, source: str, edits_welcome: bool = False) -> bool:
        """Whether the file there was made from `source`.

        With `edits_welcome`, as for a form to be filled in, it counts even if edited since.
        """
        known, found = self._sources.get(path), self._on_disk(path)
        if not known or found is None:
            return False
        if found not in known:
            return edits_welcome and known[next(reversed(known))] == source
        return known[found] == source

    def write(self, outputs: Iterable[Output]) -> None:
        waiting = iter(outputs)
        while batch := list(islice(waiting, _BATCH)):
            rows = [(each.path, digest(each.data), each.source) for each in batch]
            found = [self._on_disk(each.path) for each in batch]
            edited = [
                on not in (None, *self._sources.get(row[0], ()), row[1])
                for on, row in zip(found, rows, strict=True)
            ]
            new = [r for r in rows if list(self._sources.get(r[0], {}).items())[-1:] != [r[1:]]]
            self._store.add_outputs(new)
            self._store.commit()
            for output, row, on_disk, was_edited in zip(batch, rows, found, edited, strict=True):
                self._note(*row)
                if on_disk != row[1]:
                    self._replace(output.path, output.data, was_edited)

    def remove(self, path: str) -> None:
        """Take away a file that is out of date."""
        if self._on_disk(path) is not None:
            self._replace(path, None, self.is_edited(path))

    def _replace(self, path: str, data: bytes | None, edited: bool) -> None:
        target = self._store.folder / path
        try:
            if edited:
                self._set_aside(path)
            if data is None:
                target.unlink(missing_ok=True)
            else:
                write_atomically(target, data)
        except OSError as error:
            if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", None)):
                raise
            self.blocked.append(path)
            message = (
                f"could not be replaced ({error.strerror}), and is out of date. Close it if it "
                "is open, and run the command again."
            )
            self.problems.append(Problem(str(target), "", message))

    def _set_aside(self, path: str) -> None:
        folder, old = self._store.folder, Path(path)
        stamp = datetime.now().strftime("%Y-%m-%d %H%M%S")
        names = (f"{old.stem} {stamp}{f' ({n})' * (n > 1)}{old.suffix}" for n in count(1))
        places = (folder / SET_ASIDE / old.parent / name for name in names)
        kept = next(place for place in places if not place.exists())
        kept.parent.mkdir(parents=True, exist_ok=True)
        (folder / old).rename(kept)
        if path not in self.expected_edits:
            message = f"had been edited, so that copy is now {kept}."
            self.problems.append(Problem(str(folder / old), "", message))
