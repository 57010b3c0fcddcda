"""The JSON that the routes take and give, as the OpenAPI description shows it."""

import math
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StrictInt

from marker.marking.result import Status
from marker.marking.sketches.outline import Shape, Stretch
from marker.notation.quantities.rounding import number_text
from marker.questions.graph.model import Kind
from marker.workflows.practice.exercise import Attempt


def _as_text(typed: Any) -> str:
    """A JSON number has only one reading, so it is written in a way that any locale reads alike."""
    if typed is None:
        return ""
    if isinstance(typed, str):
        return typed.encode(errors="replace").decode()  # JSON can carry half a character
    if isinstance(typed, int) and not isinstance(typed, bool):
        return str(typed)
    if isinstance(typed, float) and math.isfinite(typed):
        text = number_text(typed, 15)
        return text + "0" if len(text.partition(".")[2]) == 3 and "e" not in text else text
    raise ValueError("an answer is text or a finite number")


Typed = Annotated[str, BeforeValidator(_as_text, json_schema_input_type=str | float | None)]
Ordinate = Annotated[float, Field(strict=True, ge=-1e30, le=1e30)]


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class DrawnStretch(_Body):
    """From one salient point to the next. Shear upwards on the left, and sagging, are positive."""

    start: Ordinate
    end: Ordinate
    shape: Shape = Field(description="A curve bulges up or down on the page.")


class ScriptBody(_Body):
    answers: dict[str, Typed] = Field(description="What was typed, by item id.")
    drawings: dict[str, list[DrawnStretch]] = Field({}, description="In place of a letter.")
    ticks: dict[str, list[StrictInt]] = Field({}, description="Marking points made, from 0.")

    def attempt(self) -> Attempt:
        drawings = {
            item: [Stretch(each.start, each.end, each.shape) for each in stretches]
            for item, stretches in self.drawings.items()
        }
        return Attempt(self.answers, drawings, self.ticks)


class OneAnswer(_Body):
    typed: Typed


class Listed(BaseModel):
    id: str
    title: str
    topics: list[str]
    marks: float
    level: int | None


class Given(BaseModel):
    value: float | str
    unit: str


class Asked(BaseModel):
    id: str
    part: str
    kind: Kind
    prompt: str
    unit: str
    marks: float
    symbols: list[str]
    choices: list[str]


class Shown(BaseModel):
    question: str
    given: dict[str, Given]
    items: list[Asked]


class MarkedAnswer(BaseModel):
    item: str
    status: Status
    marks: float | None = Field(description="Empty while the status is review.")
    out_of: float
    reason: str
    mistakes: list[str] = Field([], description="Any that were recognised, as sentences.")
    notes: list[str] = Field([], description="The rules that a drawing breaks.")


class MarkedScriptBody(BaseModel):
    answers: list[MarkedAnswer]


class Refusal(BaseModel):
    detail: str
