"""`marker export gradebook`: a sitting's totals, in the file that the platform gave out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from marker.errors import InputError, Problem
from marker.files import write_atomically
from marker.marking.cohort import Cohort
from marker.sitting.database import FILE_NAME
from marker.sitting.outputs import file_stem
from marker.sitting.store import open_store
from marker.spreadsheets.gradebooks.filling import Total, feedback_zip, fill_gradebook
from marker.workflows.mark.feedback import FOLDER, Feedback
from marker.workflows.mark.records import mark_cohort
from marker.workflows.mark.session import REVIEW, Session


@dataclass(frozen=True)
class Exported:
    platform: str
    column: str
    filled: int
    problems: Sequence[Problem]
    feedback_zip: Path | None


def export_gradebook(
    sitting: Path,
    file: Path,
    out: Path,
    *,
    column: str | None = None,
    out_of: float | None = None,
    provisional: bool = False,
) -> Exported:
    if out.exists() and file.exists() and out.samefile(file):
        raise InputError("is the download itself. Give --out another name.", out)
    if out.name.casefold() == FILE_NAME:
        raise InputError("is the name of a sitting's own record. Give --out another name.", out)
    with open_store(sitting) as store:
        session = Session(store, None)
        if session.outputs.is_edited(REVIEW):
            message = "has been edited since the last marking. Run 'marker mark' to take it in."
            raise InputError(message, sitting / REVIEW)
        cohort = mark_cohort(session.exam, session.records)
        _require_final(cohort, sitting, provisional)
        totals = [Total(each.student, each.marks, each.out_of) for each in cohort.scripts]
        filled = fill_gradebook(
            file, totals, column=column, title=cohort.paper.title, out_of=out_of
        )
        write_atomically(out, filled.data)
        submitted = {
            student: script.folder
            for student, record in session.records.items()
            for script in record.scripts
            if script.folder
        }
        folders = {**filled.folders, **submitted} if filled.platform.startswith("Moodle") else {}
        archive = out.with_name(f"{out.stem}-feedback.zip") if folders else None
        if archive is not None:
            write_atomically(archive, _feedback(session, cohort, folders))
        problems = list(filled.problems)
        if waiting := [each.student.id for each in cohort.scripts if each.pending]:
            message = f"these totals are provisional, and may yet rise: {', '.join(waiting)}."
            problems.append(Problem(str(out), "", message))
        return Exported(filled.platform, filled.column, filled.filled, problems, archive)


def _require_final(cohort: Cohort, sitting: Path, provisional: bool) -> None:
    if not cohort.scripts:
        raise InputError("has no marks yet. Run 'marker mark' with the answers.", sitting)
    pending = sum(script.pending for script in cohort.scripts)
    if pending and not provisional:
        raise InputError(
            f"the marks are provisional, with {pending} in review. Decide those in {REVIEW}, or "
            "add --provisional to export them as they stand.",
            sitting,
        )


def _feedback(session: Session, cohort: Cohort, folders: Mapping[str, str]) -> bytes:
    feedback = Feedback(session.exam)
    scripts = [script for script in cohort.scripts if script.student.id in folders]
    files: dict[str, bytes] = {}
    for script in scripts:
        path = f"{FOLDER}{file_stem(script.student.id)}.pdf"
        if session.outputs.is_current(path, feedback.source(script)):
            files[script.student.id] = (session.store.folder / path).read_bytes()
    due = [script for script in scripts if script.student.id not in files]
    files.update(zip((s.student.id for s in due), feedback.files(due, "pdf"), strict=True))
    return feedback_zip({folders[id]: ("feedback.pdf", data) for id, data in files.items()})
