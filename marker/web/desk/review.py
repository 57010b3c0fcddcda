"""The Review page, and the decisions made on it. An address names a script by its place."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Response
from pydantic import BaseModel, Field

from marker.web.desk.pages import ReadySitting, frame
from marker.web.desk.state import TheDesk, TheSitting, link
from marker.workflows.desk import prose, review
from marker.workflows.desk.sitting import MarkedSitting
from marker.workflows.desk.views import group_view
from marker.workflows.mark.decisions import marker_name

router = APIRouter()


class Answers(BaseModel):
    item: str
    students: list[str] = Field(min_length=1)
    everyone: bool = False
    by: str | None = None


class Ruling(Answers):
    key: str
    marks: float | None = None
    read_as: str | None = None
    comment: str = Field("", max_length=5000)
    points: list[int] = []
    alike: list[str] = []
    reply: str = Field("", max_length=5000)


class Acceptance(BaseModel):
    item: str
    key: str
    agreed: list[str]
    by: str | None = None


def _places(marked: MarkedSitting) -> dict[str, int]:
    return {script.student.id: place for place, script in enumerate(marked.cohort.scripts)}


def _address(sitting: str, marked: MarkedSitting, label: str, student: str, everyone: bool) -> str:
    at = _places(marked).get(student)
    return link("review", sitting, item=label, at=at, everyone=1 if everyone else None)


@router.get("/review")
def review_page(
    desk: TheDesk,
    sitting: ReadySitting,
    item: str | None = None,
    at: int | None = None,
    everyone: bool = False,
) -> Response:
    with sitting.marked() as marked:
        counts, places = review.waiting_counts(marked), _places(marked)
        first = next((label for label in counts if counts[label]), next(iter(counts), None))
        label = marked.exam.label(item) if item else first
        groups = review.groups(marked, label, everyone) if label else []
        named = [group for group in groups if any(places[each] == at for each in group.students)]
        group = named[0] if named else review.first_waiting(groups) or next(iter(groups), None)
        return desk.page(
            "review",
            **frame(desk, sitting, marked),
            counts=counts,
            names=marked.cohort.captions,
            label=label,
            groups=groups,
            group=group,
            card=group and group_view(marked, group),
            alike=group and prose.alike(group, groups),
            offer=prose.offer(groups),
            clashes=[each for each in marked.cohort.clashes if each.label == label],
            places=places,
            only=at if everyone and named else None,
            everyone=1 if everyone else None,
            hidden=desk.names_hidden,
            by=desk.marker,
            login=marker_name(None),
        )


@router.post("/api/decide")
def decide(desk: TheDesk, sitting: TheSitting, ruling: Ruling) -> dict[str, str]:
    name, student = desk.name(sitting), ruling.students[0]
    desk.jobs.require_idle(name)
    with sitting.marked() as marked:
        label = marked.exam.label(ruling.item)
        review.decide_group(
            marked,
            label,
            ruling.key,
            ruling.students,
            marks=ruling.marks,
            read_as=ruling.read_as,
            comment=ruling.comment,
            points=ruling.points,
            alike=ruling.alike,
            reply=ruling.reply,
            by=desk.who(ruling.by),
        )
    with sitting.marked() as marked:
        following = None if ruling.everyone else review.next_waiting(marked, label, student)
        if following is not None:
            label, student = following.label, following.students[0]
        return {"go": _address(name, marked, label, student, ruling.everyone)}


@router.post("/api/accept")
def accept(desk: TheDesk, sitting: TheSitting, acceptance: Acceptance) -> dict[str, Any]:
    name = desk.name(sitting)
    desk.jobs.require_idle(name)
    with sitting.marked() as marked:
        label = marked.exam.label(acceptance.item)
        by = desk.who(acceptance.by)
        students = prose.accept_sure(marked, label, acceptance.key, acceptance.agreed, by)
    sitting.catch_up()
    return {"go": link("review", name, item=label), "students": students}


@router.post("/api/undo")
def undo(desk: TheDesk, sitting: TheSitting, answers: Answers) -> dict[str, str]:
    name = desk.name(sitting)
    desk.jobs.require_idle(name)
    with sitting.marked() as marked:
        label = marked.exam.label(answers.item)
        review.undo_group(marked, label, answers.students, desk.who(answers.by))
    with sitting.marked() as marked:
        return {"go": _address(name, marked, label, answers.students[0], answers.everyone)}


@router.post("/api/marker")
def name_marker(desk: TheDesk, by: Annotated[str, Body(embed=True)]) -> dict[str, Any]:
    desk.who(by)
    return {}


@router.post("/api/names")
def hide_names(desk: TheDesk, hidden: Annotated[bool, Body(embed=True)]) -> dict[str, Any]:
    desk.names_hidden = hidden
    return {}
