"""The files that the desk gives out. Results are brought up to date before any is read."""

import zipfile
from collections.abc import Iterable
from io import BytesIO
from pathlib import Path
from typing import Any

from marker.documents.render.binding import bound
from marker.errors import InputError, Problem, printable
from marker.files import read_bytes
from marker.sitting.outputs import Outputs, file_stem
from marker.sitting.store import Store
from marker.spreadsheets.gradebooks.download import only_as_text
from marker.workflows.desk.folder import EXPORTS, CourseFolder
from marker.workflows.desk.returns import require_sheet
from marker.workflows.desk.sitting import Sitting, feedback_format
from marker.workflows.exam import Exam
from marker.workflows.export.gradebook import Exported, export_gradebook
from marker.workflows.export.sheets import export_sheets
from marker.workflows.host import links
from marker.workflows.mark.feedback import FOLDER
from marker.workflows.mark.sheets import MARKERS

_ISSUED = {
    "answers.xlsx": "answers.xlsx",
    "all-sheets.pdf": "print/all-sheets.pdf",
    "key.csv": "private/key.csv",
    "answer-lists.pdf": "private/answer-lists.pdf",
}
_RESULTS = ("marks.xlsx", "answers.csv", "report.html", "report.pdf")


def download(sitting: Sitting, name: str) -> bytes:
    if name == "hand-outs.zip":
        with sitting.opened() as store:
            return _zipped(store.folder, _hand_outs(store))
    if name == "all-solutions.pdf":
        with sitting.opened() as store:
            stems = [file_stem(holder.id) for holder in Exam(store).holders]
        solutions = (_read(sitting.folder, f"private/solutions/{stem}.pdf") for stem in stems)
        return bound(solutions, double_sided=len(stems) > 1)
    if name == "links.csv":
        with sitting.examined() as exam:
            links.publish_exam(exam)
        return _read(sitting.folder, links.LINKS)
    if name.startswith(MARKERS):
        with sitting.opened() as store:
            require_sheet(store, name)
        return _read(sitting.folder, name)
    if name in _ISSUED:
        return _read(sitting.folder, _ISSUED[name])
    if name not in (*_RESULTS, "feedback.zip"):
        raise InputError("is not one of the desk's downloads.", printable(name))
    with sitting.published() as store:
        if name == "feedback.zip":
            return _zipped(store.folder / FOLDER, _feedback(store))
        path = f"results/{name}"
        if (store.folder / path).exists() and not Outputs(store).is_edited(path):
            return _read(store.folder, path)
    sitting.mark()  # somebody has removed or edited the file
    with sitting.published() as store:
        return _read(store.folder, path)


def _student_files(store: Store) -> list[str]:
    stems = [file_stem(holder.id) for holder in Exam(store).holders]
    return [f"students/{stem}.{kind}" for stem in stems for kind in ("pdf", "xlsx")]


def has_documents(store: Store) -> bool:
    return all((store.folder / name).is_file() for name in _student_files(store))


def _hand_outs(store: Store) -> list[str]:
    """The class spreadsheet is left out once it has been edited, since it may hold answers."""
    if not has_documents(store):
        raise InputError("Some of the sheets have not been made. Make them on the Set page.")
    blank = [] if Outputs(store).is_edited("answers.xlsx") else ["answers.xlsx"]
    extras = [name for name in (*blank, "mail-merge.csv") if (store.folder / name).is_file()]
    return [*_student_files(store), *extras]


def _feedback(store: Store) -> list[str]:
    format = feedback_format(store)
    if format == "none":
        raise InputError("No feedback has been made. Make it on the Finish page.")
    students = {each.student for each in store.scripts()} | {
        each.student for each in store.decisions()
    }
    names = sorted(f"{file_stem(student)}.{format}" for student in students)
    return [name for name in names if (store.folder / FOLDER / name).exists()]


def _read(folder: Path, name: str) -> bytes:
    """A link is refused: it could make a solution pass for a sheet."""
    path = folder / name
    if not path.is_file() or path.resolve() != path:
        raise InputError(
            "is missing, or is a link. Remove any link, and make the file again.", path
        )
    return path.read_bytes()


def _zipped(folder: Path, names: Iterable[str]) -> bytes:
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in names:
            archive.writestr(name, _read(folder, name))
    return buffer.getvalue()


def fill_in_gradebook(
    folder: CourseFolder, sitting: Sitting, file: Path, **options: Any
) -> tuple[Path, Exported]:
    """The filled-in file goes in exports/. `options` are those of `export_gradebook`."""
    suffix = ".csv" if only_as_text(read_bytes(file)) else file.suffix
    out = folder.new_file(EXPORTS, f"{file.stem}-filled{suffix}")
    try:
        return out, export_gradebook(sitting.folder, file, out, **options)
    except InputError:
        out.unlink()
        raise


def sheets_for_moodle(
    folder: CourseFolder, sitting: Sitting, worksheet: Path, **options: Any
) -> tuple[Path, list[str], list[Problem]]:
    """The zip goes in exports/. `options`, and the rest of the result, are `export_sheets`'s."""
    out = folder.new_file(EXPORTS, f"{sitting.folder.name}-sheets.zip")
    try:
        return out, *export_sheets(sitting.folder, worksheet, out, **options)
    except InputError:
        out.unlink()
        raise
