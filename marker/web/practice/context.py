"""What the routes are handed: the site, and the variant that the URL names."""

from dataclasses import dataclass
from typing import Annotated, Any

from anyio import CapacityLimiter, to_thread
from fastapi import Depends, HTTPException, Path, Request
from fastapi.responses import HTMLResponse
from pydantic import BeforeValidator

from marker.documents.render.html import Pages
from marker.workflows.practice.catalogue import Catalogue
from marker.workflows.practice.exercise import Exercise

_SEED_DIGITS = 20
_DRAWN_AT_ONCE = 2
MOST_WAITING = 40  # for a new problem
_BUSY = "Many new problems are being made just now. Try again in a moment."


@dataclass(frozen=True)
class Site:
    """Drawing is slow, so it is limited to a few threads and cannot hold up marking.

    Making a family's problem is slower still, and has one thread and a queue of limited length.
    """

    catalogue: Catalogue
    pages: Pages
    drawing: CapacityLimiter
    making: CapacityLimiter

    @classmethod
    def of(cls, catalogue: Catalogue) -> "Site":
        pages = Pages(catalogue.bank.course.templates)
        return cls(catalogue, pages, CapacityLimiter(_DRAWN_AT_ONCE), CapacityLimiter(1))

    def page(self, name: str, /, **view: Any) -> HTMLResponse:
        has_paths = bool(self.catalogue.levels)
        return HTMLResponse(self.pages.html(f"practice/{name}.html", has_paths=has_paths, **view))

    async def exercise(self, id: str, seed: int) -> Exercise:
        self.catalogue.require(id)
        if found := self.catalogue.kept(id, seed):
            return found
        limiter = self.drawing if id in self.catalogue.schemes else self.making
        if limiter is self.making and limiter.statistics().tasks_waiting >= MOST_WAITING:
            raise HTTPException(503, _BUSY, {"retry-after": "5"})
        return await to_thread.run_sync(self.catalogue.exercise, id, seed, limiter=limiter)


def _digits(text: Any) -> Any:
    if not (text.isascii() and text.isdecimal() and len(text) <= _SEED_DIGITS):
        raise ValueError(f"a seed is a whole number from 0, of at most {_SEED_DIGITS} digits")
    return text


Seed = Annotated[
    int, Path(description="Which variant: any whole number."), BeforeValidator(_digits)
]


async def _site(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


async def _exercise(request: Request, id: str, seed: Seed) -> Exercise:
    return await (await _site(request)).exercise(id, seed)


ThisSite = Annotated[Site, Depends(_site)]
ThisExercise = Annotated[Exercise, Depends(_exercise)]
