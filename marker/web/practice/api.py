"""The JSON routes. None of them gives a reference."""

from typing import Any

from fastapi import APIRouter
from fastapi.responses import JSONResponse

from marker.marking.sketches.drawn_item import MarkedSketch
from marker.notation.quantities.rounding import plain_number
from marker.web.practice.bodies import Listed, MarkedScriptBody, Refusal, ScriptBody, Shown
from marker.web.practice.context import ThisExercise, ThisSite
from marker.workflows.author.bank import described
from marker.workflows.practice.exercise import Exercise

router = APIRouter(
    prefix="/api/questions", responses={"4XX": {"model": Refusal, "description": "Refused"}}
)


@router.get("", response_model=list[Listed])
async def list_questions(site: ThisSite) -> JSONResponse:
    """The questions on offer, as `marker list --json` prints them."""
    return JSONResponse(site.catalogue.rows)


@router.get("/{id}/variants/{seed}", response_model=Shown)
def show_variant(exercise: ThisExercise) -> JSONResponse:
    """One variant, as `marker show --seed --json` prints it, without the references."""
    return JSONResponse(described(exercise.question, references=False))


@router.post("/{id}/variants/{seed}/mark", response_model=MarkedScriptBody)
def mark_answers(exercise: ThisExercise, script: ScriptBody) -> JSONResponse:
    """Marks for every item, with follow-through. An item that is left out is blank."""
    checked = exercise.check(script.attempt())
    return JSONResponse({"answers": [_row(exercise, marked) for marked in checked.values()]})


def _row(exercise: Exercise, marked: MarkedSketch) -> dict[str, Any]:
    result = marked.result
    remarks = {"mistakes": list(exercise.mistakes(result)), "notes": marked.notes}
    return {
        "item": result.item,
        "status": result.status,
        "marks": None if result.marks is None else plain_number(result.marks),
        "out_of": plain_number(result.out_of),
        "reason": result.reason,
        **{name: remark for name, remark in remarks.items() if remark},
    }
