"""The list of sittings, and a sitting's Set, Mark and Finish pages."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Response

from marker.errors import InputError
from marker.web.desk.jobs import Job
from marker.web.desk.state import Desk, TheDesk, TheSitting
from marker.workflows.desk import views
from marker.workflows.desk.downloads import has_documents
from marker.workflows.desk.sitting import (
    MarkedSitting,
    Sitting,
    announcements,
    feedback_format,
    file_problems,
)
from marker.workflows.issue.revision import NOT_APPLIED
from marker.workflows.mark import upgrade

router = APIRouter()


class UnderWayError(Exception):
    """A job has the sitting, so its progress is shown in place of the page."""

    def __init__(self, job: Job) -> None:
        self.job = job


def _ready(desk: TheDesk, sitting: TheSitting) -> Sitting:
    name = desk.name(sitting)
    if job := desk.jobs.running(name):
        raise UnderWayError(job)
    if sitting.is_slow_to_open():
        raise UnderWayError(desk.jobs.start(name, "Opening the sitting", sitting.catch_up))
    return sitting


ReadySitting = Annotated[Sitting, Depends(_ready)]


def frame(desk: Desk, sitting: Sitting, marked: MarkedSitting) -> dict[str, Any]:
    """What every page of a sitting is given."""
    return {
        "sitting": desk.name(sitting),
        "notes": sitting.notes,
        "mode": marked.exam.mode,
        "cohort": marked.cohort,
        "figures": views.figures(marked),
    }


def changes(marked: MarkedSitting) -> dict[str, Any]:
    store = marked.exam.store
    announced = [*announcements(store), *upgrade.notice(marked.cohort, store.folder)]
    return {"announced": announced, "updatable": any(NOT_APPLIED in p.message for p in announced)}


@router.get("/")
def home(desk: TheDesk) -> Response:
    rows = []
    for name in desk.folder.sittings():
        row: dict[str, Any] = {"name": name, "summary": None, "state": ""}
        try:
            if job := desk.jobs.running(name):
                row["state"] = f"{job.title}…"
            else:
                with desk.sitting(name).opened() as store:
                    row["summary"] = views.summary(store)
        except InputError as error:
            row["state"] = str(desk.worded(error.problem))
        rows.append(row)
    return desk.page("home", sittings=rows, folder=desk.folder.root)


@router.get("/set")
def set_page(desk: TheDesk, sitting: ReadySitting) -> Response:
    with sitting.marked() as marked:
        exam = marked.exam
        source = exam.path("key" if exam.mode == "key" else "paper")
        inside = source is not None and source.is_relative_to(desk.folder.root)
        view = {
            "summary": views.summary(exam.store),
            "documents": has_documents(exam.store),
            "source": desk.folder.name_of(source) if source and inside else "",
        }
        return desk.page("set", **frame(desk, sitting, marked), **changes(marked), **view)


@router.get("/mark")
def mark_page(desk: TheDesk, sitting: ReadySitting) -> Response:
    with sitting.marked() as marked:
        view = {
            "problems": file_problems(marked),
            "feedback": feedback_format(marked.exam.store),
            "flags": views.copying_flags(marked.exam.store),
            "unclaimed": marked.exam.store.unclaimed(),
            "students": marked.exam.store.students(),
            "versions": marked.exam.versions,
        }
        return desk.page("mark", **frame(desk, sitting, marked), **changes(marked), **view)


@router.get("/finish")
def finish_page(desk: TheDesk, sitting: ReadySitting) -> Response:
    published = sitting.is_published()
    with sitting.marked() as marked:
        store = marked.exam.store
        view = {
            "published": published,
            "comments": views.examiners_comments(store) if published else [],
            "flags": views.copying_flags(store),
            "items": list(views.item_rows(marked)),
            "runs": [run for run in reversed(store.runs()) if run[1]],
            "feedback": feedback_format(store),
        }
        return desk.page("finish", **frame(desk, sitting, marked), **changes(marked), **view)


@router.get("/script")
def script_page(desk: TheDesk, sitting: ReadySitting, student: str) -> Response:
    with sitting.marked() as marked:
        script = views.script_view(marked, student)
        flags = views.copying_flags(marked.exam.store, student)
        return desk.page("script", **frame(desk, sitting, marked), script=script, flags=flags)
