"""`marker export sheets`: a zip that hands out the sheets as a Moodle assignment's feedback."""

from pathlib import Path

from marker.errors import InputError, Problem
from marker.files import write_atomically
from marker.sitting.outputs import Outputs
from marker.sitting.store import open_store
from marker.spreadsheets.gradebooks.filling import feedback_zip
from marker.spreadsheets.gradebooks.participants import participant_folders
from marker.workflows.exam import Exam
from marker.workflows.export.upload_limit import over_the_limit
from marker.workflows.issue import revision
from marker.workflows.issue.handouts import Handouts, require_sheets
from marker.workflows.progress import Progress, quietly

STEPS = (
    "In the assignment, turn on 'Feedback files', and choose 'Upload multiple feedback files in a "
    "zip'. Students see their files unless the grade is hidden or a marking workflow holds it back."
)


def export_sheets(
    sitting: Path,
    worksheet: Path,
    out: Path,
    *,
    workbooks_only: bool = False,
    progress: Progress = quietly,
) -> tuple[list[str], list[Problem]]:
    """Returns the students who are in the zip, and what to know of the others."""
    if out.suffix.casefold() != ".zip":
        raise InputError("is not the name of a zip. Give --out a name that ends in .zip.", out)
    with open_store(sitting) as store:
        exam = Exam(store)
        require_sheets(exam)
        folders, problems = participant_folders(worksheet, store.students())
        students = [each for each in store.students() if each.id in folders]
        if not students:
            raise InputError(
                "has none of this sitting's students. Check that it is the right assignment's, "
                "and that the class list has their e-mail addresses.",
                worksheet,
            )
        problems += revision.announcements(exam)
        files, edited = Handouts(exam, Outputs(store), students, progress).student_files()
    if workbooks_only:
        files = [{name: own[name] for name in own if name.endswith(".xlsx")} for own in files]
    data = feedback_zip({folders[s.id]: own for s, own in zip(students, files, strict=True)})
    write_atomically(out, data)
    if too_large := over_the_limit(len(data)):
        smaller = "" if workbooks_only else " With --workbooks-only it is smaller."
        message = f"{too_large}, or split its folders among several zips.{smaller}"
        problems.append(Problem(str(out), "", message))
    return [each.id for each in students], [*problems, *edited]
