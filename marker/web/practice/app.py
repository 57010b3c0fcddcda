"""The practice site, put together."""

import logging

from fastapi import FastAPI
from starlette.exceptions import HTTPException

from marker.errors import InputError
from marker.web.practice import api, fragments, pages
from marker.web.practice.context import Site
from marker.web.site import new_site, refuse_with
from marker.workflows.practice.catalogue import Catalogue, NotOfferedError
from marker.workflows.practice.exercise import AttemptError

BODY_LIMIT = 64 * 1024
_BROKEN = "This question cannot be shown just now. Try another, and tell whoever runs this site."


def practice_site(catalogue: Catalogue) -> FastAPI:
    templates = catalogue.bank.course.templates
    app = new_site("Marker practice", templates, BODY_LIMIT, "practice/fault.html")
    app.state.site = Site.of(catalogue)
    for module in (api, fragments, pages):
        app.include_router(module.router)
    refuse_with(app, InputError, _refusal)
    return app


def _refusal(error: InputError) -> HTTPException:
    if isinstance(error, NotOfferedError):
        return HTTPException(404, error.problem.message)
    if isinstance(error, AttemptError):
        return HTTPException(422, error.problem.message)
    # An author's fault names their files, and may quote an answer, so it is for the host alone.
    logging.getLogger(__name__).warning("Warning: %s", error)
    return HTTPException(503, _BROKEN)
