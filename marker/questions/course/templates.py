"""Finding a template's file from its name: in a course's reports/ first, then in ours."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

# Courses also keep these folders' files at the paths that Marker 0.1 gave them.
_OLDER_FOLDERS = {"print": "", "practice": "web/practice/", "site": "web/"}


@dataclass(frozen=True)
class Templates:
    """`folders` ends with the built-in one. The first to have a template wins.

    A name is a path within a folder. Some templates have two, such as print/sheet.typ and the
    older sheet.typ. Either name finds the file at either path; if both exist, the older wins.
    """

    folders: tuple[Path, ...]

    @cached_property
    def aliases(self) -> dict[str, tuple[str, str]]:
        """For each name of a template that has two: the older name, then the newer."""
        pairs = [
            (older + name, f"{newer}/{name}")
            for newer, older in _OLDER_FOLDERS.items()
            for name in _names_in(self.folders[-1] / newer)
        ]
        return {name: pair for pair in pairs for name in pair}

    def names(self) -> list[str]:
        """Every name that finds a file."""
        return sorted({*self.aliases, *(n for folder in self.folders for n in _names_in(folder))})

    def _locate(self, name: str) -> tuple[Path, str]:
        names = self.aliases.get(name, (name,))
        places = ((folder, each) for folder in self.folders for each in names)
        found = ((folder, each) for folder, each in places if (folder / each).is_file())
        return next(found, (self.folders[-1], name))

    def file(self, name: str) -> Path:
        return Path(*self._locate(name))

    def stored_name(self, name: str) -> str:
        """Whichever of the template's names its file is kept under."""
        return self._locate(name)[1]

    def is_own(self, name: str) -> bool:
        return self._locate(name)[0] != self.folders[-1]

    def document_files(self) -> list[Path]:
        """The files that decide how a student's documents look."""
        names = (name for name in self.names() if name.rpartition("/")[0] in ("", "print"))
        return list(dict.fromkeys(self.file(name) for name in names))


def _names_in(folder: Path) -> Iterator[str]:
    return (path.relative_to(folder).as_posix() for path in folder.rglob("*.*") if path.is_file())
