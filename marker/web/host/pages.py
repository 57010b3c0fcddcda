"""What a link shows: a wait, the sheet, a receipt, or feedback. Also the files to download."""

import math
import zlib
from contextlib import suppress
from urllib.parse import quote

from anyio import to_thread
from markupsafe import Markup
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from marker.sitting.outputs import digest, file_stem
from marker.web.host.limits import QUERY_LENGTH, UPLOAD_BYTES
from marker.web.host.visit import Visit
from marker.workflows.host.released import feedback_for
from marker.workflows.host.standing import Standing, note_opened, queries, work

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_LONGEST_WAIT = 3600  # seconds, before a waiting page looks again


async def link(request: Request) -> Response:
    visit = Visit.of(request, "page")
    standing = visit.standing()
    if standing.is_early and standing.schedule.opens:
        page = visit.page("message", heading=visit.notice.title, message=standing.refusal)
        wait = math.ceil((standing.schedule.opens - standing.time).total_seconds())
        page.headers["refresh"] = str(min(wait, _LONGEST_WAIT))
        return page
    hosted, student = visit.hosted, visit.student.id
    if not hosted.online.events("opened", student):
        with suppress(HTTPException):
            await hosted.write(lambda online: note_opened(online, student))
    return _feedback(visit) if standing.released else await _sheet(visit, standing)


async def _sheet(visit: Visit, standing: Standing) -> Response:
    hosted, student = visit.hosted, visit.student.id
    questions = zlib.decompress(await hosted.made("sheet", student)).decode()
    start = {
        "work": work(hosted.online, student),
        "key": digest(f"{visit.notice.sitting} {student}".encode()),  # for the browser's storage
        "refusal": standing.refusal,
        "largest": UPLOAD_BYTES,
    }
    due = standing.due and standing.schedule.words(standing.due)
    return visit.page("sheet", questions=Markup(questions), start=start, standing=standing, due=due)


def _feedback(visit: Visit) -> Response:
    online, student = visit.hosted.online, visit.student.id
    feedback = feedback_for(online, student)
    if feedback is None:
        message = (
            "Your work is saved, and is still to be marked. Look again later."
            if online.answers(student)
            else "There are no marks for you here. If you handed work in, tell your lecturer."
        )
        return visit.page("message", heading=visit.notice.title, message=message)
    return visit.page(
        "feedback",
        feedback=Markup(feedback),
        captions=visit.notice.captions,
        queries=queries(online, student),
        when=visit.notice.schedule.words,
        longest=QUERY_LENGTH,
    )


async def receipt(request: Request) -> Response:
    visit = Visit.of(request, "page")
    visit.require_opened()
    online, student, schedule = visit.hosted.online, visit.student.id, visit.notice.schedule
    receipts = online.events("handed in", student)
    if not receipts:
        raise HTTPException(404, "You have not handed in yet, so there is no receipt.")
    last = receipts[-1]
    saves = online.answers(student, last.detail["version"])
    changed = max((each.time for each in saves.values()), default=None)
    late = changed and schedule.lateness(changed, visit.standing().extension)
    return visit.page(
        "receipt",
        code=last.detail["receipt"],
        time=schedule.words(last.time),
        late=late.words if late else "",
        is_current=last.detail["version"] == work(online, student)["version"],
        rows=[
            (caption, saves[label].answer.typed.strip() if label in saves else "")
            for label, caption in visit.notice.captions.items()
        ],
    )


async def pdf(request: Request) -> Response:
    """The sheet that was issued, if there is one."""
    visit = Visit.of(request, "file")
    visit.require_opened()
    issued = visit.hosted.folder / "students" / f"{file_stem(visit.student.id)}.pdf"
    try:
        content = await to_thread.run_sync(issued.read_bytes)
    except OSError:
        content = await visit.hosted.made("pdf", visit.student.id)
    return _download(content, issued.name, "application/pdf")


async def workbook(request: Request) -> Response:
    visit = Visit.of(request, "file")
    visit.require_opened()
    content = await visit.hosted.made("workbook", visit.student.id)
    return _download(content, f"{file_stem(visit.student.id)}.xlsx", _XLSX)


def _download(content: bytes, name: str, media_type: str) -> Response:
    headers = {"content-disposition": f"attachment; filename*=UTF-8''{quote(name)}"}
    return Response(content, media_type=media_type, headers=headers)


ROUTES = (
    Route("/s/{token}", link),
    Route("/s/{token}/receipt", receipt),
    Route("/s/{token}/sheet.pdf", pdf),
    Route("/s/{token}/workbook.xlsx", workbook),
)
