"""Typing in a script that was handed in on paper."""

from typing import Annotated

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from marker.web.desk.pages import ReadySitting, frame
from marker.web.desk.state import TheDesk, TheSitting, link
from marker.workflows.desk import paper_script

router = APIRouter()

Text = Annotated[str, Field(max_length=32_767)]  # as a spreadsheet's cell


class Whose(BaseModel):
    student: str
    version: str = ""


class Box(Whose):
    label: str
    typed: Text


class Script(Whose):
    answers: dict[str, Text]
    shown: dict[str, str] = {}


@router.get("/type")
def type_page(desk: TheDesk, sitting: ReadySitting, student: str, version: str = "") -> Response:
    with sitting.marked() as marked:
        script = paper_script.boxes(marked, student, version)
        return desk.page("type", **frame(desk, sitting, marked), script=script)


@router.post("/api/begin-script")
def begin(desk: TheDesk, sitting: TheSitting, whose: Whose) -> dict[str, str]:
    desk.jobs.require_idle(desk.name(sitting))
    with sitting.marked() as marked:
        id = paper_script.boxes(marked, whose.student, whose.version)["student"]
    return {"go": link("type", desk.name(sitting), student=id, version=whose.version or None)}


@router.post("/api/reading")
def reading(desk: TheDesk, sitting: TheSitting, box: Box) -> Response:
    with sitting.examined() as exam:
        read = paper_script.reading(exam, box.student, box.version, box.label, box.typed)
    return desk.page("reading", reading=read)


@router.post("/api/script")
def save(desk: TheDesk, sitting: TheSitting, script: Script) -> dict[str, str]:
    desk.jobs.require_idle(desk.name(sitting))
    with sitting.marked() as marked:
        id = paper_script.save(marked, script.student, script.version, script.answers, script.shown)
    sitting.catch_up()
    return {"go": link("script", desk.name(sitting), student=id)}
