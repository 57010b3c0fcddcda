"""What each of Marker's sites starts from: guards, static files, and errors in plain words."""

from collections.abc import Callable
from http import HTTPStatus
from importlib.metadata import version
from typing import Any, TypeVar

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, JSONResponse
from starlette.exceptions import HTTPException

from marker.documents.render.html import Pages
from marker.errors import printable
from marker.questions.course.templates import Templates
from marker.web.guards import BodyLimit, SecurityHeaders
from marker.web.static import static_routes

E = TypeVar("E", bound=Exception)


def new_site(
    title: str, templates: Templates, body_limit: int, fault_template: str, private: bool = False
) -> FastAPI:
    """A site with no pages yet.

    An HTTPException is sent as {"detail": ...}; or, to a browser that wants a page, with
    `fault_template`, which is given `heading` and `message`.
    """
    # FastAPI's own documentation pages load their scripts from another site.
    app = FastAPI(title=title, version=version("structures-marker"), docs_url=None, redoc_url=None)
    app.add_middleware(BodyLimit, limit=body_limit)
    app.add_middleware(SecurityHeaders, private=private)
    app.include_router(static_routes(templates))
    pages = Pages(templates)

    @app.exception_handler(HTTPException)
    async def refuse(request: Request, error: HTTPException) -> Response:
        status, message = error.status_code, printable(error.detail)
        wants_page = "text/html" in request.headers.get("accept", "")
        if not wants_page or request.url.path.startswith("/api/"):
            return JSONResponse({"detail": message}, status, error.headers)
        heading = HTTPStatus(status).phrase.capitalize()
        if message.capitalize() == heading:
            message = "Check the address."
        page = pages.html(fault_template, heading=heading, message=message)
        return HTMLResponse(page, status, error.headers)

    refuse_with(app, RequestValidationError, lambda error: HTTPException(422, _malformation(error)))
    return app


def refuse_with(app: FastAPI, kind: type[E], refusal: Callable[[E], HTTPException]) -> None:
    """Answer every error of this kind with the HTTPException that `refusal` makes of it."""
    refuse: Any = app.exception_handlers[HTTPException]

    @app.exception_handler(kind)
    async def translate(request: Request, error: E) -> Any:
        return await refuse(request, refusal(error))


def _malformation(error: RequestValidationError) -> str:
    """The first fault and its place, without sending the input back."""
    first = error.errors()[0]
    if first["type"] == "json_invalid":
        return "The body is not valid JSON."
    place = ".".join(str(part)[:40] for part in first["loc"][1:])
    if not place:
        return "The body must be a JSON object, sent as application/json."
    return f"{place}: {first['msg'].removeprefix('Value error, ')}."
