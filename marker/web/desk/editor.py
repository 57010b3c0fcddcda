"""Writing a question: the list of one's own, and the editor."""

from typing import Annotated, Any

from anyio import to_thread
from fastapi import APIRouter, Depends, Request, Response
from pydantic import BaseModel, Field

from marker.errors import InputError
from marker.web.desk.state import TheDesk
from marker.workflows.editor.drafts import YAML_SUFFIXES, ChangedOnDiskError, Draft, Drafts
from marker.workflows.editor.from_key import form_from_key
from marker.workflows.editor.trial import Trial, tried

router = APIRouter()


def _drafts(desk: TheDesk) -> Drafts:
    return Drafts(desk.folder)


TheDrafts = Annotated[Drafts, Depends(_drafts)]


class Start(BaseModel):
    """With none of these, a blank question. `afresh` leaves any unsaved draft aside."""

    edit: str = ""
    afresh: bool = False
    copy_of: str = ""
    key: str = ""
    data: str = ""
    title: str = ""


class Look(BaseModel):
    draft: Draft
    seed: int = Field(1, ge=0)
    solved: bool = False
    answers: dict[str, str] = {}


class Chosen(BaseModel):
    draft: str


class Save(BaseModel):
    draft: Draft
    as_new: bool = False


@router.get("/questions")
def questions_page(desk: TheDesk, drafts: TheDrafts) -> Response:
    course = drafts.course
    rows = [
        {"id": id, "title": drafts.title_of(path), "own": course.is_own(id)}
        for id, path in course.questions.items()
        if path.suffix in YAML_SUFFIXES
    ]
    view = {"questions": rows, "drafts": drafts.unsaved(), "course": desk.folder.root}
    return desk.page("questions", **view)


@router.get("/editor")
def editor_page(desk: TheDesk, drafts: TheDrafts, draft: str) -> Response:
    return desk.page("editor", draft=drafts.get(draft).id, course=desk.folder.root)


@router.post("/api/editor/start")
def start(desk: TheDesk, drafts: TheDrafts, order: Start) -> dict[str, str]:
    if order.edit:
        draft = drafts.opened(order.edit, resume=not order.afresh)
    elif order.copy_of:
        draft = drafts.copied(order.copy_of)
    elif order.key:
        data = desk.upload(order.data) if order.data else None
        form = form_from_key(order.title, desk.upload(order.key), data)
        draft = drafts.keep(Draft(form=form, unsaved=True))
    else:
        draft = drafts.blank()
    return {"go": f"editor?draft={draft.id}"}


@router.get("/api/editor/draft")
def read_draft(drafts: TheDrafts, draft: str) -> Draft:
    return drafts.current(draft)


@router.post("/api/editor/keep")
def keep(drafts: TheDrafts, draft: Draft) -> dict[str, str]:
    return {"id": drafts.keep(draft).id}


@router.post("/api/editor/discard")
def discard(drafts: TheDrafts, order: Chosen) -> dict[str, str]:
    drafts.discard(order.draft)
    return {"go": "questions"}


@router.post("/api/editor/preview")
def preview(desk: TheDesk, drafts: TheDrafts, look: Look) -> dict[str, Any]:
    shown = Trial(drafts, look.draft).preview(look.seed, look.solved)
    return {
        "html": shown.view and bytes(desk.page("preview", question=shown.view).body).decode(),
        "whole": shown.whole,
        "findings": shown.findings,
        "tried": tried(shown.question, look.answers) if shown.question else None,
        "stale": drafts.is_stale(look.draft),
    }


@router.post("/api/editor/check")
def check(drafts: TheDrafts, draft: Draft) -> dict[str, Any]:
    findings, summary = Trial(drafts, draft).check()
    return {"findings": findings, "summary": summary}


@router.post("/api/editor/save")
def save(drafts: TheDrafts, order: Save) -> dict[str, Any]:
    try:
        saved = drafts.save(order.draft, order.as_new)
    except ChangedOnDiskError:
        return {"stale": True}
    return {"draft": saved}


@router.post("/api/editor/picture")
async def picture(drafts: TheDrafts, folder: str, name: str, request: Request) -> dict[str, str]:
    """The body is the file itself. A picture that will not do is told of beside its box."""
    drafts.beside(folder)
    try:
        kept = await to_thread.run_sync(drafts.keep_picture, folder, name, await request.body())
    except InputError as error:
        return {"refusal": str(error)}
    return {"file": kept}
