"""The long jobs on a sitting, and how a page follows one."""

from functools import partial
from typing import Annotated, Any

from fastapi import APIRouter, Body
from pydantic import BaseModel, Field

from marker.errors import Problem
from marker.marking.cohort import Withdrawal
from marker.web.desk.state import TheDesk, TheSitting
from marker.workflows.desk import issued
from marker.workflows.desk.downloads import fill_in_gradebook
from marker.workflows.mark.feedback import Format
from marker.workflows.progress import Progress

router = APIRouter(prefix="/api")


class Marking(BaseModel):
    answers: list[str] = []
    refused: list[Problem] = []
    feedback: Format | None = None
    update: bool = False
    again: bool = False
    key: str | None = None
    data: str | None = None


class Withdrawing(BaseModel):
    item: str
    how: Withdrawal | None = None


class Assigning(BaseModel):
    work: int
    student: str | None = None


class GradebookRequest(BaseModel):
    file: str
    column: str | None = None
    out_of: float | None = Field(None, gt=0, allow_inf_nan=False)
    provisional: bool = False


@router.get("/jobs/{id}")
def job_state(desk: TheDesk, id: str) -> dict[str, Any]:
    job = desk.jobs.get(id)
    what, done, total = job.stage
    error = str(desk.worded(job.problem)) if job.problem else None
    stage = {"what": what, "done": done, "total": total}
    return {"title": job.title, **stage, "result": job.result, "error": error}


@router.post("/mark")
def mark(desk: TheDesk, sitting: TheSitting, order: Marking) -> dict[str, str]:
    answers = [desk.upload(name) for name in order.answers]
    key, data = (desk.upload(name) if name else None for name in (order.key, order.data))
    options = order.model_dump(include={"feedback", "update", "again"})

    def work(progress: Progress) -> None:
        sitting.mark(answers, order.refused, progress, key=key, data=data, **options)

    return desk.start(sitting, "Marking", work)


@router.post("/publish")
def publish(desk: TheDesk, sitting: TheSitting) -> dict[str, str]:
    def work(progress: Progress) -> dict[str, str]:
        sitting.publish(progress)
        return {"once": "publish"}

    return desk.start(sitting, "Bringing the results up to date", work)


@router.post("/withdraw")
def withdraw(desk: TheDesk, sitting: TheSitting, order: Withdrawing) -> dict[str, str]:
    return desk.start(sitting, "Marking again", partial(sitting.withdraw, order.item, order.how))


@router.post("/assign")
def assign(desk: TheDesk, sitting: TheSitting, order: Assigning) -> dict[str, str]:
    return desk.start(sitting, "Marking again", partial(sitting.assign, order.work, order.student))


@router.post("/documents")
def make_documents(desk: TheDesk, sitting: TheSitting) -> dict[str, str]:
    return desk.start(sitting, "Making the sheets", partial(issued.make_documents, sitting))


@router.post("/students")
def add_students(
    desk: TheDesk, sitting: TheSitting, class_list: Annotated[str, Body(embed=True)]
) -> dict[str, str]:
    work = partial(issued.add_students, sitting, desk.upload(class_list))
    return desk.start(sitting, "Adding students", work)


@router.post("/gradebook")
def gradebook(desk: TheDesk, sitting: TheSitting, order: GradebookRequest) -> dict[str, str]:
    file = desk.upload(order.file)

    def work(progress: Progress) -> dict[str, Any]:
        sitting.publish(progress)
        options = order.model_dump(exclude={"file"})
        out, exported = fill_in_gradebook(desk.folder, sitting, file, **options)
        return {
            "message": f"{exported.platform}: {exported.filled} filled in under "
            f"'{exported.column}'. {' '.join(exported.steps)}".strip(),
            "problems": [str(desk.worded(problem)) for problem in exported.problems],
            "files": [desk.folder.name_of(path) for path in (out, exported.feedback_zip) if path],
        }

    return desk.start(sitting, "Filling in the gradebook", work)


@router.post("/dismiss")
def dismiss_notes(sitting: TheSitting) -> dict[str, Any]:
    sitting.notes.clear()
    return {}
