"""`marker export gradebook`: a sitting's totals, in the file that the platform gave out."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from marker.errors import InputError, Problem, printable
from marker.files import read_bytes, write_atomically
from marker.marking.cohort import Cohort
from marker.sitting.database import FILE_NAME
from marker.sitting.online import now, open_online
from marker.sitting.store import Store, open_store
from marker.spreadsheets.gradebooks.filling import Filled, Total, feedback_zip, fill_gradebook
from marker.workflows.export.upload_limit import over_the_limit
from marker.workflows.mark import unclaimed, upgrade
from marker.workflows.mark.feedback import Feedback
from marker.workflows.mark.records import mark_cohort
from marker.workflows.mark.session import REVIEW, Session


@dataclass(frozen=True)
class Exported:
    platform: str
    column: str
    filled: int
    problems: Sequence[Problem]
    feedback_zip: Path | None
    steps: Sequence[str] = ()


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
        session.require_taken_in()
        cohort = mark_cohort(session.exam, session.records)
        _require_final(cohort, sitting, provisional)
        filled = fill_gradebook(
            file,
            _totals(session, cohort),
            column=column,
            title=cohort.paper.title,
            out_of=out_of,
            absent=cohort.absent,
            as_csv=out.suffix.casefold() in (".csv", ".txt"),
        )
        write_atomically(out, filled.data)
        problems = [*filled.problems, *_note_download(store, file, filled)]
        archive = out.with_name(f"{out.stem}-feedback.zip")
        problems += [*unclaimed.questions(store), *upgrade.notice(cohort, sitting)]
        problems += [*session.problems, *session.unsettled(), *_still_working(cohort, sitting)]
        problems += _write_feedback(session, cohort, filled.folders, archive)
        if waiting := [each.student.id for each in cohort.scripts if each.pending]:
            message = f"these totals are provisional, and may yet rise: {', '.join(waiting)}."
            problems.append(Problem(str(out), "", message))
        written = archive if filled.folders else None
        return Exported(
            filled.platform, filled.column, filled.filled, problems, written, filled.steps
        )


def _totals(session: Session, cohort: Cohort) -> list[Total]:
    totals = []
    for marked in cohort.scripts:
        scripts = session.records[marked.student.id].scripts
        folders = [script.folder for script in scripts if script.folder]
        totals.append(Total(marked.student, marked.marks, marked.out_of, folders))
    return totals


def _still_working(cohort: Cohort, sitting: Path) -> list[Problem]:
    with open_online(sitting) as online:
        running = {id for id, due in online.extensions().items() if now() <= due} if online else ()
    ids = [printable(each.student.id) for each in cohort.scripts if each.student.id in running]
    message = f"an extension is still running, so the work may be unfinished: {', '.join(ids)}."
    return [Problem(str(sitting), "", message)] if ids else []


def _note_download(store: Store, file: Path, filled: Filled) -> list[Problem]:
    """Record a Moodle download as used, and warn if it has been used before."""
    if not filled.platform.startswith("Moodle"):
        return []
    digest = hashlib.sha256(read_bytes(file)).hexdigest()
    used = store.settings().get("filled_downloads", [])
    if digest not in used:
        store.set(filled_downloads=[*used, digest])
        store.commit()
        return []
    message = (
        "this download has been filled in before. If you uploaded that copy, Moodle will ignore "
        "or refuse this one: fill in a fresh download instead."
    )
    return [Problem(str(file), "", message)]


def _write_feedback(
    session: Session, cohort: Cohort, folders: Mapping[str, str], archive: Path
) -> list[Problem]:
    message = ""
    if folders:
        data = _feedback(session, cohort, folders)
        write_atomically(archive, data)
        if too_large := over_the_limit(len(data)):
            message = f"{too_large}, or split its folders among several zips."
    elif archive.exists():
        message = "is left from an earlier export, and does not go with this one. Do not upload it."
    return [Problem(str(archive), "", message)] if message else []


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
    scripts = [script for script in cohort.scripts if script.student.id in folders]
    files = Feedback(session.exam).pdfs(scripts, session.outputs)
    return feedback_zip({folders[id]: {"feedback.pdf": data} for id, data in files.items()})
