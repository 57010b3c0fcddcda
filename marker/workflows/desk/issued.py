"""Adding to a sitting that has been issued: its documents, and latecomers."""

from pathlib import Path

from marker.errors import InputError
from marker.sitting.outputs import Outputs
from marker.workflows.desk.sitting import Sitting
from marker.workflows.exam import Exam
from marker.workflows.issue import handouts
from marker.workflows.issue.generate import generate
from marker.workflows.progress import Progress


def make_documents(sitting: Sitting, progress: Progress) -> None:
    with sitting.opened() as store:
        exam, outputs = Exam(store), Outputs(store)
        handouts.write_all(exam, outputs, exam.holders, True, progress)
        sitting.tell(outputs.problems)


def add_students(sitting: Sitting, class_list: Path, progress: Progress) -> None:
    """Latecomers get documents if the others did."""
    with sitting.opened() as store:
        exam, documents = Exam(store), bool(Outputs(store).written("students/"))
        paper = exam.path("paper") or exam.settings.get("ready_paper")
        course = exam.path("course")
    if not paper:
        raise InputError("has lost its paper's file. Put that back.", sitting.folder)
    issue = generate(
        paper,
        sitting.folder,
        class_list=class_list,
        documents=documents,
        course=course,
        progress=progress,
    )
    sitting.tell(issue.problems)
