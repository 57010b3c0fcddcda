"""The sheets in `markers/`: what is there, and putting returned ones in. None is overwritten."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from marker.errors import InputError, printable
from marker.files import read_bytes, write_atomically
from marker.sitting.outputs import Outputs
from marker.sitting.store import Store
from marker.workflows.desk.sitting import Sitting
from marker.workflows.mark.sheets import MARKERS, markers_sheets
from marker.workflows.progress import Progress


class Sheet(NamedTuple):
    """`name` is within the sitting. It is `returned` unless it is just as Marker wrote it."""

    name: str
    returned: bool


def sheets(store: Store) -> list[Sheet]:
    outputs = Outputs(store)
    names = (path.relative_to(store.folder).as_posix() for path in markers_sheets(store.folder))
    return [Sheet(name, outputs.is_edited(name)) for name in names]


def require_sheet(store: Store, name: str) -> None:
    if name not in [each.name for each in sheets(store)]:
        raise InputError("is not one of the markers' sheets. Reload the page.", printable(name))


def put_back(sitting: Sitting, files: Sequence[Path], progress: Progress) -> None:
    """A sheet of the same name is taken in first, and then set aside."""
    for file in files:
        name = MARKERS + file.name
        if (sitting.folder / name).exists():
            sitting.catch_up(progress)
        with sitting.opened() as store:
            _set_aside(store, name)
            write_atomically(store.folder / name, read_bytes(file))
    sitting.mark(progress=progress)


def remove(sitting: Sitting, name: str) -> None:
    """The marks that were taken from it stand."""
    with sitting.opened() as store:
        require_sheet(store, name)
        _set_aside(store, name)


def _set_aside(store: Store, name: str) -> None:
    outputs = Outputs(store)
    outputs.expected_edits.add(name)
    outputs.remove(name)
    if outputs.blocked:
        raise InputError(outputs.problems[0].message, store.folder / name)
