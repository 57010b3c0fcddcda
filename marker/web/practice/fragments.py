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
    return site.page("reading", reading=exercise.read(item, answer.typed))


@router.get("/hint/{item}")
def hint(site: ThisSite, exercise: ThisExercise, item: str) -> HTMLResponse:
    exercise.require(item)
    return site.page("hint", hint=hints.hint(exercise.question, item))


@router.get("/step/{item}/{number}")
def step(
    site: ThisSite, exercise: ThisExercise, item: str, number: Annotated[int, Path(ge=1)]
) -> HTMLResponse:
    exercise.require(item)
    steps = hints.steps(exercise.question, item)
    if number > len(steps):
        raise HTTPException(404, f"The last step of '{item}' is number {len(steps)}.")
    return site.page("step", step=steps[number - 1], is_last=number == len(steps))


@router.get("/solution")
def solution(site: ThisSite, exercise: ThisExercise) -> HTMLResponse:
    return site.page("solution", solution=exercise.question.solution())


@router.post("/points/{item}")
def points(site: ThisSite, exercise: ThisExercise, item: str, answer: OneAnswer) -> HTMLResponse:
    return site.page("points", **exercise.marking_points(item, answer.typed))


@router.post("/overlay/{item}")
def overlay(exercise: ThisExercise, item: str, script: ScriptBody) -> JSONResponse:
    return JSONResponse(exercise.overlay(item, script.attempt()))
