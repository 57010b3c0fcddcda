"""The desk's site. Routes that touch a file are plain functions, so each runs in a thread."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.responses import JSONResponse
from starlette.types import ASGIApp

from marker.errors import InputError
from marker.files import MAX_FILE_BYTES
from marker.sitting.database import BusyError
from marker.web.desk import (
    actions,
    editor,
    files,
    handing,
    markers,
    pages,
    paper_script,
    review,
    sending,
    setting,
)
from marker.web.desk.gate import Gate
from marker.web.desk.jobs import problem_of
from marker.web.desk.state import Desk
from marker.web.site import new_site
from marker.workflows.desk.folder import OutsideError

# Beyond a file's own limit, so that a file just over it is refused in the command line's words.
_BODY_LIMIT = MAX_FILE_BYTES + 2**10
_STATUS: dict[type[Exception], int] = {OutsideError: 403, BusyError: 409}
_ROUTES = (pages, setting, editor, handing, sending, paper_script, review, markers, actions, files)


@asynccontextmanager
async def _stopping_hosts(app: FastAPI) -> AsyncIterator[None]:
    yield
    app.state.desk.hosts.close()


def desk_site(course: Path, token: str) -> ASGIApp:
    desk = Desk(course)
    app = new_site("Marker desk", desk.templates, _BODY_LIMIT, "desk/fault.html")
    app.state.desk = desk
    app.router.redirect_slashes = False  # such a redirect would leave the token out
    app.router.lifespan_context = _stopping_hosts
    for module in _ROUTES:
        app.include_router(module.router)

    @app.exception_handler(OSError)
    @app.exception_handler(InputError)
    def explain(request: Request, error: Exception) -> Response:
        message, status = str(desk.worded(problem_of(error))), _STATUS.get(type(error), 400)
        if "text/html" in request.headers.get("accept", ""):
            return desk.page("fault", status, heading="That cannot be shown", message=message)
        return JSONResponse({"detail": message}, status)

    @app.exception_handler(pages.UnderWayError)
    def show_progress(request: Request, error: pages.UnderWayError) -> Response:
        return desk.page("waiting", job=error.job)

    return Gate(app, token)
