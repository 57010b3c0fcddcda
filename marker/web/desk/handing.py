"""The page for handing out and in: the host, the links, extensions, release, and Moodle's zip."""

from functools import partial
from typing import Annotated, Any
from urllib.parse import urlsplit

from fastapi import APIRouter, Body, Response
from pydantic import BaseModel, Field

from marker.errors import Problem
from marker.web.desk.pages import ReadySitting, changes, frame
from marker.web.desk.state import TheDesk, TheSitting
from marker.wording import counted
from marker.workflows.desk.downloads import sheets_for_moodle
from marker.workflows.export.sheets import STEPS
from marker.workflows.host import control, links
from marker.workflows.progress import Progress
from marker.workflows.send.addresses import is_local

router = APIRouter()


class Hosting(BaseModel):
    host: str = Field("127.0.0.1", pattern=r"^[\w.:-]+$")
    port: int = Field(links.USUAL_PORT, ge=0, le=65535)
    url: str = ""


class Extension(BaseModel):
    student: str
    due: str = ""
    undo: bool = False


class MoodleRequest(BaseModel):
    worksheet: str
    workbooks_only: bool = False


@router.get("/hand")
def hand_page(desk: TheDesk, sitting: ReadySitting) -> Response:
    url = links.remembered_url(sitting.folder)
    parts = urlsplit(url or links.USUAL_URL)
    local = is_local(parts.hostname or "")
    with sitting.marked() as marked:
        view = {
            "schedule": marked.exam.paper.schedule,
            "host": desk.hosts.of.get(sitting.folder),
            "url": url,
            "is_local": local,
            "port": (parts.port if local else None) or links.USUAL_PORT,
            "released": control.released_at(sitting.folder),
            "activity": control.activity(sitting.folder) if url else [],
            "students": marked.exam.store.students(),
        }
        return desk.page("hand", **frame(desk, sitting, marked), **changes(marked), **view)


@router.post("/api/host")
def start_host(desk: TheDesk, sitting: TheSitting, order: Hosting) -> dict[str, str]:
    url = links.public_address(order.url) if order.url.strip() else ""

    def work(progress: Progress) -> None:
        desk.hosts.start(sitting.folder, order.host, order.port, url)

    return desk.start(sitting, "Starting the host", work)


@router.post("/api/stop-host")
def stop_host(desk: TheDesk, sitting: TheSitting) -> dict[str, str]:
    desk.hosts.stop(sitting.folder)
    return {}


@router.post("/api/extend")
def extend(desk: TheDesk, sitting: TheSitting, order: Extension) -> dict[str, str]:
    desk.jobs.require_idle(desk.name(sitting))
    due = control.extend(sitting.folder, order.student, None if order.undo else order.due)
    sitting.catch_up()
    sitting.tell([Problem("", "", f"The deadline of {order.student} is now {due}.")])
    return {}


@router.post("/api/revoke")
def revoke(sitting: TheSitting, student: Annotated[str, Body(embed=True)]) -> dict[str, str]:
    new = control.revoke(sitting.folder, student)
    words = f"The old link of {new.student} no longer works. Send the links again, or this: "
    sitting.tell([Problem("", "", words + new.link)])
    return {}


@router.post("/api/release")
def release(desk: TheDesk, sitting: TheSitting) -> dict[str, str]:
    def work(progress: Progress) -> None:
        sitting.run(partial(control.release, sitting.folder), progress)

    return desk.start(sitting, "Releasing the marks", work)


@router.post("/api/undo-release")
def undo_release(desk: TheDesk, sitting: TheSitting) -> dict[str, str]:
    desk.jobs.require_idle(desk.name(sitting))
    control.undo_release(sitting.folder)
    return {}


@router.post("/api/moodle-sheets")
def moodle_sheets(desk: TheDesk, sitting: TheSitting, order: MoodleRequest) -> dict[str, str]:
    worksheet = desk.upload(order.worksheet)

    def work(progress: Progress) -> dict[str, Any]:
        options = {"workbooks_only": order.workbooks_only, "progress": progress}
        out, students, problems = sheets_for_moodle(desk.folder, sitting, worksheet, **options)
        return {
            "message": f"The zip has the files of {counted(len(students), 'student')}. {STEPS}",
            "problems": [str(desk.worded(problem)) for problem in problems],
            "files": [desk.folder.name_of(out)],
        }

    return desk.start(sitting, "Making the zip", work)
