"""What a question's page asks for as the student works. Each gives only what was asked."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Path
from fastapi.responses import HTMLResponse, JSONResponse

from marker.web.practice.bodies import OneAnswer, ScriptBody
from marker.web.practice.context import ThisExercise, ThisSite
from marker.workflows.practice import hints

router = APIRouter(prefix="/questions/{id}/{seed}", include_in_schema=False)


@router.post("/reading/{item}")
def reading(site: ThisSite, exercise: ThisExercise, item: str, answer: OneAnswer) -> HTMLResponse:
    read = exercise.read(item, answer.typed)
    return HTMLResponse(site.pages.html("practice/reading.html", reading=read))


@router.get("/hint/{item}")
def hint(site: ThisSite, exercise: ThisExercise, item: str) -> HTMLResponse:
    exercise.require(item)
    prose = hints.hint(exercise.question, item)
    return HTMLResponse(site.pages.html("practice/hint.html", hint=prose))


@router.get("/step/{item}/{number}")
def step(
    site: ThisSite, exercise: ThisExercise, item: str, number: Annotated[int, Path(ge=1)]
) -> HTMLResponse:
    exercise.require(item)
    steps = hints.steps(exercise.question, item)
    if number > len(steps):
        raise HTTPException(404, f"The last step of '{item}' is number {len(steps)}.")
    view = {"step": steps[number - 1], "is_last": number == len(steps)}
    return HTMLResponse(site.pages.html("practice/step.html", **view))


@router.get("/solution")
def solution(site: ThisSite, exercise: ThisExercise) -> HTMLResponse:
    solved = exercise.question.solution()
    return HTMLResponse(site.pages.html("practice/solution.html", solution=solved))


@router.post("/points/{item}")
def points(site: ThisSite, exercise: ThisExercise, item: str, answer: OneAnswer) -> HTMLResponse:
    view = exercise.marking_points(item, answer.typed)
    return HTMLResponse(site.pages.html("practice/points.html", **view))


@router.post("/overlay/{item}")
def overlay(exercise: ThisExercise, item: str, script: ScriptBody) -> JSONResponse:
    return JSONResponse(exercise.overlay(item, script.attempt()))
