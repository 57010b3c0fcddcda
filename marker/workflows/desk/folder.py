"""The course folder as the desk may use it: no name from a browser leads anywhere else."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import count
from pathlib import Path
from textwrap import shorten

from marker.errors import InputError, printable
from marker.files import MAX_FILE_BYTES, TOO_LARGE
from marker.questions.course.folder import CONTENT_FOLDERS
from marker.sitting.database import FILE_NAME
from marker.sitting.outputs import file_stem

UPLOADS, EXPORTS, PAPERS = "uploads", "exports", "papers"

_NOT_SITTINGS = (*CONTENT_FOLDERS, UPLOADS, EXPORTS, PAPERS)
_DEEPEST_SITTING = 3
_LONGEST_STEM = 40
_LONGEST_NAME = 200  # bytes, which leaves room within every system's limit
_PYTHON = re.compile(r"\.py[cdowiz]?$", re.IGNORECASE)


class OutsideError(InputError):
    """A name that leads where the desk may not go."""

    def __init__(self, name: str) -> None:
        message = "is outside the part of the course folder that the desk may use."
        super().__init__(message, printable(name))


@dataclass(frozen=True)
class CourseFolder:
    root: Path

    @classmethod
    def at(cls, folder: Path) -> "CourseFolder":
        if not folder.is_dir():
            raise InputError("is not a folder. Make it first; it may be empty.", folder)
        return cls(folder.resolve())

    def inside(self, name: str, within: str = "") -> Path:
        """Where a relative name leads, once links are followed."""
        if "\0" in name or Path(name).anchor or ".." in re.split(r"[/\\]", name):
            raise OutsideError(name)
        path = Path(os.path.realpath(self.root / name))
        if self.root / within not in path.parents:
            raise OutsideError(name)
        return path

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def file(self, name: str, within: str) -> Path:
        path = self.inside(name, within)
        if not os.path.isfile(path):  # noqa: PTH113 - Path.is_file raises on too long a name
            raise InputError("is no longer there. Choose the file again.", printable(name))
        return path

    def sitting(self, name: str) -> Path:
        """Marking writes throughout a sitting, so no link in it may lead out of the course."""
        folder = self.inside(name)
        if folder.relative_to(self.root).parts[0].casefold() in _NOT_SITTINGS:
            raise OutsideError(name)
        for link in _links(folder):
            self.inside(self.name_of(link))
        return folder

    def sittings(self) -> list[str]:
        """The latest first."""
        found = []
        for place, folders, files in os.walk(self.root):
            depth = len(Path(place).relative_to(self.root).parts)
            if depth and FILE_NAME in files:
                found.append(Path(place, FILE_NAME))
                folders.clear()
            folders[:] = [
                name
                for name in folders
                if depth < _DEEPEST_SITTING and name[0] != "." and name not in _NOT_SITTINGS
            ]
        found.sort(key=lambda file: -file.lstat().st_mtime)
        return [self.name_of(file.parent) for file in found]

    def unused_name(self, title: str) -> str:
        """A name, after the title, that no sitting or paper has yet."""
        words = " ".join(word[:_LONGEST_STEM] for word in re.findall(r"[^\W_]+", title.lower()))
        stem = file_stem(shorten(words, _LONGEST_STEM, placeholder="").replace(" ", "-") or "paper")
        names = (stem if n == 1 else f"{stem}-{n}" for n in count(1))
        return next(
            name
            for name in names
            if name not in _NOT_SITTINGS
            and not os.path.lexists(self.root / name)
            and not os.path.lexists(self.root / PAPERS / f"{name}.yaml")
        )

    def keep_upload(self, name: str, data: bytes) -> Path:
        safe = _safe_name(name)
        if _PYTHON.search(safe):
            message = (
                "is a Python file, and the desk never takes one in. To add a question of your "
                "own, copy it into question_bank/ yourself."
            )
            raise InputError(message, safe)
        if len(data) > MAX_FILE_BYTES:
            raise InputError(TOO_LARGE, safe)
        path = self.new_file(UPLOADS, safe)
        path.write_bytes(data)
        return path

    def new_file(self, within: str, name: str) -> Path:
        """An empty file. If its name is taken, use a new folder: the name may be a student's id."""
        today, number = date.today().isoformat(), 1
        while True:
            folder = today if number == 1 else f"{today}-{number}"
            path = self.inside(f"{within}/{folder}", within) / name
            path.parent.mkdir(parents=True, exist_ok=True)
            try:
                path.touch(exist_ok=False)
            except FileExistsError:
                number += 1
            else:
                return path


def _safe_name(name: str) -> str:
    last = re.split(r"[/\\]", name)[-1]
    safe = re.sub(r"[^\w@+.,'() -]", "_", last)
    safe = safe.encode()[-_LONGEST_NAME:].decode(errors="ignore").strip(". -") or "file"
    first = safe.partition(".")[0][:5].strip(" -")
    return safe if file_stem(first) == first or not first.isalnum() else f"_{safe}"


def _links(folder: Path) -> Iterator[Path]:
    try:
        with os.scandir(folder) as listing:
            entries = list(listing)
    except OSError:  # opening the sitting will say what is wrong
        return
    for entry in entries:
        if entry.is_symlink():
            yield Path(entry.path)
        elif entry.is_dir():
            yield from _links(Path(entry.path))
