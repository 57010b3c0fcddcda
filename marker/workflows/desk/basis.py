"""Quick ways to tell whether anything that the desk's marks rest on has changed."""

from pathlib import Path

from marker.sitting.online import open_online
from marker.sitting.outputs import Outputs, digest
from marker.sitting.store import Store
from marker.workflows.exam import Exam
from marker.workflows.mark.sheets import REVIEW, markers_sheets

UPLOAD = "last_upload"  # the setting that keeps the problems with the last files taken in


def of_the_class(exam: Exam) -> object:
    """All that marks rest on, besides each student's answers, lateness and decisions."""
    store = exam.store
    settings = {name: x for name, x in store.settings().items() if name not in (UPLOAD, "late")}
    files = [exam.course.questions.get(question.id) for question in exam.stored]
    stamps = [path.stat().st_mtime_ns if path and path.exists() else None for path in files]
    return (
        settings,
        store.questions(),
        store.students(),
        store.variants(),
        store.withdrawals(),
        stamps,
    )


def lateness(store: Store) -> object:
    return store.settings().get("late") or {}


def saved_online(sitting: Path) -> object:
    with open_online(sitting) as online:
        return online and (online.last_save(), online.extensions())


def edited_sheets(store: Store) -> set[tuple[str, str]]:
    """The name and digest of each review or marker's sheet that someone has written in."""
    folder, outputs = store.folder, Outputs(store)
    names = [REVIEW, *(path.relative_to(folder).as_posix() for path in markers_sheets(folder))]
    return {(x, digest((folder / x).read_bytes())) for x in names if outputs.is_edited(x)}
