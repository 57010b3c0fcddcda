"""One request at a link: whose it is, what they may do, and what they sent."""

import json
from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse

from marker.errors import did_you_mean
from marker.questions.course.student import Student
from marker.sitting.online import now
from marker.web.host.hosted import Hosted
from marker.web.host.limits import JSON_BYTES, Use
from marker.workflows.host.notice import Notice
from marker.workflows.host.standing import Standing

B = TypeVar("B", bound=BaseModel)

_NO_LINK = (
    "This link does not work. Check that you have all of it, or ask your lecturer for a new one."
)


@dataclass(frozen=True)
class Visit:
    request: Request
    hosted: Hosted
    notice: Notice
    student: Student

    @classmethod
    def of(cls, request: Request, use: Use) -> "Visit":
        """A link that was revoked is refused exactly as one that never was."""
        token, state = request.path_params["token"], request.app.state
        for hosted in state.sittings:
            id, notice = hosted.online.student_at(token), hosted.notice
            if id in notice.students:
                state.rates.spend(token, use)
                return cls(request, hosted, notice, notice.students[id])
        raise HTTPException(404, _NO_LINK)

    def standing(self) -> Standing:
        """As of now. Ask once the body has come, so that a slow one cannot beat the deadline."""
        return Standing.of(self.hosted.online, self.notice.schedule, self.student.id, now())

    def require_opened(self) -> None:
        if (standing := self.standing()).is_early:
            raise HTTPException(403, standing.refusal)

    def require_item(self, label: str) -> None:
        if label not in self.notice.labels:
            hint = did_you_mean(label[:60], self.notice.labels)
            hint = hint or f" Its items are named like {next(iter(self.notice.labels))}."
            message = f"'{label[:60]}' is not an item of this paper, so nothing was saved.{hint}"
            raise HTTPException(422, message)

    async def body(self, model: type[B]) -> B:
        data = await self.request.body()
        if len(data) > JSON_BYTES:
            raise HTTPException(413, "The request is larger than the limit of 256 kB. Send less.")
        try:
            parsed = json.loads(data)
        except (ValueError, RecursionError):
            raise HTTPException(422, "The body is not valid JSON.") from None
        if not isinstance(parsed, dict):
            raise HTTPException(422, "The body must be a JSON object.")
        try:
            return model.model_validate(parsed)
        except ValidationError as error:
            first = error.errors()[0]
            place = ".".join(str(part)[:40] for part in first["loc"])
            fault = first["msg"].removeprefix("Value error, ")
            raise HTTPException(422, f"{place}: {fault}.") from None

    def page(self, name: str, /, **view: Any) -> HTMLResponse:
        link = f"/s/{self.request.path_params['token']}"
        common = {"title": self.notice.title, "student": self.student, "link": link}
        return HTMLResponse(self.hosted.pages.html(f"host/{name}.html", **common, **view))
