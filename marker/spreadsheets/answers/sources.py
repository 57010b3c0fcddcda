"""The files that a path stands for: itself, or all that its folder or zip holds."""

import hashlib
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from marker.errors import InputError, Problem, printable
from marker.files import MAX_FILE_BYTES, TOO_LARGE, read_bytes
from marker.spreadsheets.formats.archive import (
    MAX_UNPACKED_BYTES,
    check_member,
    open_zip,
    refusing_damage,
)
from marker.spreadsheets.formats.detection import is_zip_of_files
from marker.spreadsheets.formats.sheet import Unreadable

MAX_ZIP_DEPTH = 3
MAX_ZIP_MEMBERS = 50_000

_LITTER = re.compile(r"\.(?!\.?$).*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini", re.IGNORECASE)


@dataclass(frozen=True)
class Source:
    """`path` is the end of `name` that was handed in, without the lecturer's own folders."""

    name: str
    data: bytes
    path: str = ""

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


@dataclass
class _Budget:
    size: int = MAX_UNPACKED_BYTES
    members: int = MAX_ZIP_MEMBERS


def sources_in(path: Path, ours: Sequence[Path]) -> Iterator[Source | Problem]:
    """Each file in turn, so that only one is in memory, or why it cannot be had."""
    files = [path]
    if path.is_dir():
        root = path.resolve()
        inside = [o.relative_to(root) for o in map(Path.resolve, ours) if root in o.parents]
        files = [
            file
            for file in sorted(path.rglob("*"))
            if file.is_file()
            and not _is_litter(file.relative_to(path).as_posix())
            and not any(map(file.relative_to(path).is_relative_to, inside))
        ]
    for file in files:
        name = printable(str(file))
        try:
            data = read_bytes(file)
        except InputError as error:
            yield Problem(name, "", error.problem.message)
        else:
            inner = file.name if file == path else file.relative_to(path).as_posix()
            yield from _opened(Source(name, data, printable(inner)), 0, _Budget())


def _is_litter(name: str) -> bool:
    return any(_LITTER.fullmatch(part) for part in re.split(r"[/\\]", name))


def _opened(source: Source, depth: int, budget: _Budget) -> Iterator[Source | Problem]:
    try:
        if not is_zip_of_files(source.data):
            yield source
        elif depth == MAX_ZIP_DEPTH:
            raise Unreadable("is a zip inside too many others. Unpack it, and give the folder.")
        else:
            yield from _unpacked(source, depth, budget)
    except Unreadable as error:
        yield Problem(source.name, "", str(error))


def _unpacked(source: Source, depth: int, budget: _Budget) -> Iterator[Source | Problem]:
    archive = open_zip(source.data)
    members = [
        member
        for member in archive.infolist()
        if not member.filename.endswith(("/", "\\")) and not _is_litter(member.filename)
    ]
    if len(members) > budget.members:
        raise Unreadable(f"holds more than the limit of {MAX_ZIP_MEMBERS:,} files. Split it.")
    budget.members -= len(members)
    # Reserve room for the smallest files first, and before opening any inner zip. Then one
    # student's large file cannot use up the room that the others need.
    refusals = {
        member: _reserve(member, budget) for member in sorted(members, key=lambda m: m.file_size)
    }
    inner_zips = sum(member.filename.lower().endswith(".zip") for member in members)
    for member in sorted(members, key=lambda m: m.filename):
        name = f"{source.name}/{printable(member.filename)}"
        try:
            if refusals[member]:
                raise Unreadable(refusals[member])
            with refusing_damage(), archive.open(member) as stream:
                data = stream.read(member.file_size + 1)
        except Unreadable as error:
            yield Problem(name, "", str(error))
            continue
        share = _Budget(budget.size // max(1, inner_zips), budget.members // max(1, inner_zips))
        size, count = share.size, share.members
        inner = source.path + name.removeprefix(source.name)
        yield from _opened(Source(name, data, inner), depth + 1, share)
        budget.size -= size - share.size
        budget.members -= count - share.members
        inner_zips -= member.filename.lower().endswith(".zip")


def _reserve(member: zipfile.ZipInfo, budget: _Budget) -> str:
    """Set room aside for a member, or say why it will not be unpacked."""
    if member.file_size > MAX_FILE_BYTES:
        return TOO_LARGE
    try:
        check_member(member)
    except Unreadable as error:
        return str(error)
    if member.file_size > budget.size:
        return "takes its zip past the limit of 500 MB unpacked. Give this file by itself."
    budget.size -= member.file_size
    return ""
