"""Sharing the marking: sheets for markers, a sample for a second one, and what comes back."""

from collections.abc import Callable
from functools import partial
from typing import Annotated

from fastapi import APIRouter, Body, Response
from pydantic import BaseModel

from marker.errors import Problem
from marker.web.desk.jobs import Work
from marker.web.desk.pages import ReadySitting, frame
from marker.web.desk.state import TheDesk, TheSitting
from marker.wording import counted
from marker.workflows.desk import returns
from marker.workflows.desk.sitting import Sitting
from marker.workflows.mark import markers
from marker.workflows.progress import Progress

router = APIRouter()


class Splitting(BaseModel):
    by: markers.Division = "item"
    markers: str = ""


class Sampling(BaseModel):
    marker: str
    sample: str = "10%"


class Returned(BaseModel):
    sheets: list[str]
    refused: list[Problem] = []


@router.get("/markers")
def markers_page(desk: TheDesk, sitting: ReadySitting) -> Response:
    with sitting.marked() as marked:
        view = {"sheets": returns.sheets(marked.exam.store), "pairs": marked.pairs}
        return desk.page("markers", **frame(desk, sitting, marked), **view)


def _sharing(sitting: Sitting, share: Callable[[Progress], markers.Shared]) -> Work:
    def work(progress: Progress) -> None:
        shares, problems = share(progress)
        made = ", ".join(f"{each.path.name} ({counted(each.rows, 'answer')})" for each in shares)
        sitting.tell([Problem("", "", f"Ready to send out: {made}."), *problems])

    return work


@router.post("/api/split")
def split(desk: TheDesk, sitting: TheSitting, order: Splitting) -> dict[str, str]:
    names = [name for name in order.markers.split(",") if name.strip()]
    share = partial(markers.split, sitting.folder, order.by, names)
    return desk.start(sitting, "Making the sheets", _sharing(sitting, share))


@router.post("/api/second")
def second(desk: TheDesk, sitting: TheSitting, order: Sampling) -> dict[str, str]:
    share = partial(markers.second, sitting.folder, order.marker, order.sample)
    return desk.start(sitting, "Drawing the sample", _sharing(sitting, share))


@router.post("/api/return-sheets")
def return_sheets(desk: TheDesk, sitting: TheSitting, order: Returned) -> dict[str, str]:
    files = [desk.upload(name) for name in order.sheets]
    sitting.tell(order.refused)
    return desk.start(sitting, "Taking in the sheets", partial(returns.put_back, sitting, files))


@router.post("/api/remove-sheet")
def remove_sheet(
    desk: TheDesk, sitting: TheSitting, name: Annotated[str, Body(embed=True)]
) -> dict[str, str]:
    desk.jobs.require_idle(desk.name(sitting))
    returns.remove(sitting, name)
    return {}
