"""The host, put together, and running it."""

import asyncio
import sqlite3
import sys
from collections.abc import AsyncIterator, Callable, Iterator, Sequence
from contextlib import ExitStack, asynccontextmanager, closing, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from fastapi import FastAPI
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response

from marker.errors import InputError
from marker.web import server
from marker.web.host import api, pages
from marker.web.host.hosted import Hosted
from marker.web.host.limits import UPLOAD_BYTES, Rates
from marker.web.site import new_site, refuse_with
from marker.workflows.host.links import public_address, remembered_url
from marker.workflows.host.standing import RefusedError, WouldBeLateError
from marker.workflows.host.workers import Workers

LOCAL_NAMES = ("127.0.0.1", "localhost", "::1", "0.0.0.0", "::")
_UNREADABLE = "The server cannot read its records just now. Tell your lecturer."


def serve(
    sittings: Sequence[Path],
    host: str,
    port: int,
    url: str | None,
    ready: Callable[[str, Sequence[Hosted]], None] = lambda address, sittings: None,
) -> None:
    """Until interrupted. `ready` is told the address that is being listened on."""
    with server.listen(host, port) as listener:
        address = server.address(listener)
        with host_site(sittings, url, address) as site:
            ready(address, site.state.sittings)
            sys.setswitchinterval(0.001)  # or the writer waits 5 ms for each of its statements
            server.run(site, listener)


@contextmanager
def host_site(sittings: Sequence[Path], url: str | None, address: str) -> Iterator[FastAPI]:
    """With no `url`, links keep the public address that they have, or else take `address`."""
    folders = list({each.resolve(): each for each in sittings})
    if not folders:
        raise InputError("Name a sitting to host.")
    urls = [(folder, _url_for(folder, url, address)) for folder in folders]
    with ExitStack() as stack:
        workers = stack.enter_context(closing(Workers()))
        workers.start(urls)
        hosted = [stack.enter_context(closing(Hosted(folder, workers))) for folder in folders]
        _require_distinct(hosted)
        yield _site(hosted)


def _url_for(sitting: Path, url: str | None, address: str) -> str:
    before = remembered_url(sitting)
    is_public = before and urlsplit(before).hostname not in LOCAL_NAMES
    chosen = public_address(url or (before if before and is_public else address))
    if urlsplit(chosen).path:
        raise InputError(
            f"the host needs a name of its own, but {chosen} has a path. Give --url an address "
            "such as https://exams.example.edu."
        )
    return chosen


def _require_distinct(sittings: Sequence[Hosted]) -> None:
    """A copy has the same links, and nobody could tell which of the two took an answer."""
    seen: dict[str, Hosted] = {}
    for each in sittings:
        first = seen.setdefault(each.online.setting("id"), each)
        if first is not each:
            raise InputError(f"is a copy of {first.folder}. Host only one of them.", each.folder)


def _site(sittings: Sequence[Hosted]) -> FastAPI:
    templates = sittings[0].pages.templates
    app = new_site("Marker", templates, UPLOAD_BYTES, "host/message.html", private=True)
    app.state.sittings, app.state.rates = sittings, Rates()
    app.router.routes[:0] = [*api.ROUTES, *pages.ROUTES]
    app.router.redirect_slashes = False
    app.router.lifespan_context = _preparing
    app.add_exception_handler(WouldBeLateError, _ask_first)
    refuse_with(app, RefusedError, lambda error: HTTPException(403, error.args[0]))
    refuse_with(app, sqlite3.Error, lambda _: HTTPException(503, _UNREADABLE))
    refuse_with(app, ClientDisconnect, lambda _: HTTPException(400, "The request was cut short."))
    return app


async def _ask_first(request: Request, error: Exception) -> Response:
    return JSONResponse({"detail": error.args[0], "late": error.args[1]}, 409)


@asynccontextmanager
async def _preparing(app: FastAPI) -> AsyncIterator[None]:
    tasks = [asyncio.create_task(each.prepare()) for each in app.state.sittings]
    yield
    for task in tasks:
        task.cancel()
