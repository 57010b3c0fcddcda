"""Styles, scripts, fonts and icons, served from the template folders at /static/."""

import hashlib
from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from marker.questions.course.templates import Templates

# Named here because Windows takes media types from its registry, where .js may be plain text.
_MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".woff2": "font/woff2",
}


def static_routes(templates: Templates) -> APIRouter:
    """Files are listed once, so no path comes from a URL."""
    files = {n: templates.file(n) for n in templates.names() if Path(n).suffix in _MEDIA_TYPES}
    # A course's file may link to its neighbours, so the browser must know where it really is.
    redirects = {
        name: "../" * name.count("/") + templates.stored_name(name)
        for name in files
        if templates.is_own(name) and templates.stored_name(name) != name
    }
    router = APIRouter(include_in_schema=False)

    @router.get("/static/{name:path}")
    def static_file(name: str, request: Request) -> Response:
        if name not in files:
            raise HTTPException(404, "There is no such file.")
        if name in redirects:
            return RedirectResponse(redirects[name])
        content = files[name].read_bytes()
        tag = f'"{hashlib.sha256(content).hexdigest()[:16]}"'
        headers = {"etag": tag, "cache-control": "no-cache"}
        if request.headers.get("if-none-match") == tag:
            return Response(status_code=304, headers=headers)
        return Response(content, headers=headers, media_type=_MEDIA_TYPES[files[name].suffix])

    return router
