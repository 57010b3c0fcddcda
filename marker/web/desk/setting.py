"""Starting a sitting: from the bank, or from a lecturer's own key."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Query, Response
from pydantic import BaseModel, Field

from marker.errors import Problem
from marker.questions.families.catalogue import LEVEL_NAMES
from marker.spreadsheets.formats.sheet import MAX_STUDENTS
from marker.web.desk.state import TheDesk, link
from marker.workflows.author.listing import family_listing
from marker.workflows.desk.paper import issue_paper
from marker.workflows.desk.sheet import MOST_PROBLEMS, draw_sheet, swap_problem
from marker.workflows.mark.feedback import Format
from marker.workflows.progress import Progress

router = APIRouter()


class PaperRequest(BaseModel):
    paper: dict[str, Any]
    class_list: str | None = None
    copies: int | None = Field(None, ge=1, le=MAX_STUDENTS)
    documents: bool = True


class SheetRequest(BaseModel):
    topics: list[str]
    levels: list[int]
    count: int


class Swap(BaseModel):
    id: str
    others: list[str] = []


class OwnKey(BaseModel):
    title: str
    key: str
    data: str | None = None
    answers: list[str]
    refused: list[Problem] = []
    feedback: Format = "pdf"


@router.get("/new")
def new_paper(desk: TheDesk) -> Response:
    return desk.page("new")


@router.get("/sheet")
def new_sheet(desk: TheDesk) -> Response:
    return desk.page("sheet", families=family_listing(), levels=LEVEL_NAMES, most=MOST_PROBLEMS)


@router.post("/api/sheet")
def sheet(order: SheetRequest) -> list[str]:
    return draw_sheet(order.topics, order.levels, order.count)


@router.post("/api/swap")
def swap(order: Swap) -> str:
    return swap_problem(order.id, order.others)


@router.get("/key")
def own_key(desk: TheDesk) -> Response:
    return desk.page("key")


@router.get("/api/bank")
def catalogue(desk: TheDesk) -> dict[str, Any]:
    questions, papers, problems = desk.shelf.catalogue()
    faults = [str(desk.worded(problem)) for problem in problems]
    return {
        "questions": questions,
        "families": family_listing(),
        "papers": papers,
        "problems": faults,
    }


@router.get("/api/search")
def search(desk: TheDesk, words: str = "") -> list[str]:
    return desk.shelf.search(words)


@router.get("/api/preview")
def preview(
    desk: TheDesk,
    question: str,
    seed: Annotated[int | None, Query(ge=0)] = None,
    solved: bool = False,
) -> Response:
    return desk.page("preview", question=desk.shelf.preview(question, seed, solved))


@router.post("/api/total")
def total(desk: TheDesk, paper: Annotated[dict[str, Any], Body()]) -> dict[str, Any]:
    marks, out_of = desk.shelf.marks(paper)
    return {"marks": marks, "total": out_of}


@router.post("/api/generate")
def generate(desk: TheDesk, order: PaperRequest) -> dict[str, str]:
    class_list = desk.upload(order.class_list) if order.class_list else None
    name = desk.folder.unused_name(str(order.paper.get("title") or ""))
    sitting = desk.sitting(name)

    def work(progress: Progress) -> dict[str, Any]:
        options = {"class_list": class_list, "copies": order.copies, "documents": order.documents}
        issue = issue_paper(desk.folder, name, order.paper, progress=progress, **options)
        sitting.notes += issue.problems
        return {"go": link("set", name)}

    return desk.start(sitting, "Generating the paper", work)


@router.post("/api/key")
def mark_from_key(desk: TheDesk, order: OwnKey) -> dict[str, str]:
    key, data = desk.upload(order.key), desk.upload(order.data) if order.data else None
    answers = [desk.upload(name) for name in order.answers]
    name = desk.folder.unused_name(order.title)
    sitting = desk.sitting(name)

    def work(progress: Progress) -> dict[str, Any]:
        files = {"key": key, "data": data, "course": desk.folder.root}
        sitting.mark(answers, order.refused, progress, feedback=order.feedback, **files)
        return {"go": link("mark", name)}

    return desk.start(sitting, "Marking", work)
