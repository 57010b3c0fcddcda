"""The pages, and the sheets that can be saved from them."""

from typing import Literal
from urllib.parse import quote

from anyio import to_thread
from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from marker.questions.families.catalogue import LEVEL_NAMES
from marker.web.practice.context import Seed, ThisExercise, ThisSite
from marker.workflows.practice.exercise import VERDICTS, new_seed
from marker.workflows.practice.paths import leads, new_problem, paths

router = APIRouter(include_in_schema=False)

_PICTURED_SEED = 1  # never the original data, which a paper may be about to set


@router.get("/")
def index(site: ThisSite, search: str = "", topic: str = "", paper: str = "") -> HTMLResponse:
    catalogue = site.catalogue
    return site.page(
        "index",
        title=catalogue.title,
        questions=catalogue.search(search, topic, paper),
        topics=catalogue.topics,
        papers=catalogue.papers,
        families=catalogue.families,
        chosen={"search": search, "topic": topic, "paper": paper},
    )


@router.get("/paths")
def topics(site: ThisSite) -> HTMLResponse:
    return site.page("paths", paths=paths(site.catalogue), level_names=LEVEL_NAMES)


@router.get("/paths/{family}/{level}")
def another_problem(site: ThisSite, family: str, level: int) -> RedirectResponse:
    id = new_problem(site.catalogue, family, level)
    return RedirectResponse(f"/questions/{id}/{new_seed()}", 303)


@router.get("/progress")
def progress(site: ThisSite) -> HTMLResponse:
    return site.page("progress", families=site.catalogue.families)


@router.get("/docs")
def routes(site: ThisSite, request: Request) -> HTMLResponse:
    return site.page("routes", openapi=request.app.openapi())


@router.get("/questions/{id}")
def new_numbers(site: ThisSite, id: str) -> RedirectResponse:
    site.catalogue.require(id)
    return RedirectResponse(f"/questions/{id}/{new_seed()}", 303)


@router.get("/pictures/{id}.svg")
async def picture(site: ThisSite, id: str) -> Response:
    exercise = await site.exercise(id, _PICTURED_SEED)
    svg = await to_thread.run_sync(lambda: exercise.picture, limiter=site.drawing)
    if svg is None:
        svg = site.pages.templates.file("practice/no-picture.svg").read_text(encoding="utf-8")
    return Response(svg, media_type="image/svg+xml", headers={"cache-control": "max-age=3600"})


@router.get("/questions/{id}/{seed}")
async def question(site: ThisSite, exercise: ThisExercise, id: str, seed: Seed) -> HTMLResponse:
    def render() -> HTMLResponse:
        return site.page(
            "question",
            id=id,
            seed=seed,
            topics=exercise.question.scheme.graph.topics,
            sheet=exercise.question.sheet(),
            boxes=exercise.boxes(),
            verdicts=VERDICTS,
            leads=leads(site.catalogue, exercise.question),
        )

    return await to_thread.run_sync(render, limiter=site.drawing)


@router.get("/questions/{id}/{seed}/{document}.pdf")
async def pdf(
    site: ThisSite,
    exercise: ThisExercise,
    id: str,
    seed: Seed,
    document: Literal["sheet", "solution"],
) -> Response:
    view = exercise.question, f"Variant {seed}", document == "solution"
    content = await to_thread.run_sync(site.catalogue.bank.pdf, *view, limiter=site.drawing)
    name = quote(f"{id}-{seed}-{document}.pdf")
    headers = {"content-disposition": f"attachment; filename*=UTF-8''{name}"}
    return Response(content, media_type="application/pdf", headers=headers)
