"""What a student's page sends as they work. Nothing here judges an answer."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field
from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route

from marker.marking.result import Answer
from marker.web.host.limits import ANSWER_LENGTH, QUERY_LENGTH
from marker.web.host.visit import Visit
from marker.web.practice.bodies import Typed
from marker.workflows.host import standing
from marker.workflows.host.standing import Standing


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid")


class _Answers(_Body):
    """`base` is the version last seen. A box changed since then is left, and is a conflict."""

    answers: dict[str, Annotated[Typed, Field(max_length=ANSWER_LENGTH)]]
    base: Annotated[int, Field(strict=True, ge=0)] | None = None


class _Reading(_Body):
    item: str
    typed: Annotated[Typed, Field(max_length=ANSWER_LENGTH)]


class _Query(_Body):
    item: str
    text: Annotated[Typed, Field(max_length=QUERY_LENGTH)]


async def saved_answers(request: Request) -> Response:
    visit = Visit.of(request, "page")
    visit.require_opened()
    return JSONResponse(standing.work(visit.hosted.online, visit.student.id))


async def save_answers(request: Request) -> Response:
    visit = Visit.of(request, "save")
    body = await visit.body(_Answers)
    asked = _open(visit)
    for label in body.answers:
        visit.require_item(label)
    answers = {label: Answer(typed) for label, typed in body.answers.items()}
    return JSONResponse(await _save(visit, asked, answers, body.base))


async def upload_workbook(request: Request) -> Response:
    """The body is the file itself, or a form that holds it."""
    visit = Visit.of(request, "file")
    data = await _file_in(request)
    asked = _open(visit)
    answers, notes, refusal = await visit.hosted.ask("upload", visit.student.id, data)
    if refusal:
        raise HTTPException(422, f"{refusal} Your saved answers are unchanged.")
    return JSONResponse(await _save(visit, asked, answers, None) | {"notes": notes})


async def _file_in(request: Request) -> bytes:
    if not request.headers.get("content-type", "").startswith("multipart/form-data"):
        return await request.body()
    async with request.form(max_files=1, max_fields=5) as form:
        files = [each for each in form.values() if isinstance(each, UploadFile)]
        return await files[0].read() if files else b""


def _accepted(visit: Visit) -> str | None:
    """The page sends `?late=`, and so is asked before its change makes the work late."""
    return visit.request.query_params.get("late")


def _open(visit: Visit) -> Standing:
    asked = visit.standing()
    asked.require_open(_accepted(visit))
    return asked


async def _save(
    visit: Visit, asked: Standing, answers: Mapping[str, Answer], base: int | None
) -> dict[str, Any]:
    accepted = _accepted(visit)
    return await visit.hosted.write(lambda db: standing.save(db, asked, answers, base, accepted))


async def reading(request: Request) -> Response:
    visit = Visit.of(request, "reading")
    visit.require_opened()
    body = await visit.body(_Reading)
    visit.require_item(body.item)
    if visit.notice.labels[body.item] not in ("number", "expression"):
        return HTMLResponse("")
    return HTMLResponse(await visit.hosted.ask("reading", visit.student.id, body.item, body.typed))


async def hand_in(request: Request) -> Response:
    """It changes no answer, so a receipt can be had after the deadline."""
    visit = Visit.of(request, "save")
    visit.require_opened()
    return JSONResponse(await visit.hosted.write(lambda db: standing.hand_in(db, visit.student.id)))


async def query(request: Request) -> Response:
    visit = Visit.of(request, "page")
    visit.require_opened()
    if not visit.standing().released:
        raise HTTPException(403, "A mark can be queried only once the marks are released.")
    body = await visit.body(_Query)
    visit.require_item(body.item)
    if not (text := body.text.strip()):
        raise HTTPException(422, "Say in a sentence what you would like to be looked at.")
    student = visit.student.id
    number = await visit.hosted.write(lambda db: standing.add_query(db, student, body.item, text))
    return JSONResponse({"query": number})


ROUTES = (
    Route("/s/{token}/answers", save_answers, methods=["POST"]),
    Route("/s/{token}/answers", saved_answers),
    Route("/s/{token}/reading", reading, methods=["POST"]),
    Route("/s/{token}/workbook", upload_workbook, methods=["POST"]),
    Route("/s/{token}/hand-in", hand_in, methods=["POST"]),
    Route("/s/{token}/queries", query, methods=["POST"]),
)
