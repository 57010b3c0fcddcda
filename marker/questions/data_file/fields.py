"""What a question's file may hold."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from marker.questions.rubrics.policy import Policy
from marker.questions.yaml_file import Model


def _listed(value: Any) -> Any:
    """A list may be typed on one line, as "a, b" or "a | b"."""
    if not isinstance(value, str):
        return value
    between = next((each for each in ("|", ", ") if each in value), ",")
    return [each.strip() for each in value.split(between) if each.strip()]


def _answer(value: Any) -> Any:
    texts = value.values() if isinstance(value, dict) else [value]
    if not all(isinstance(each, str) for each in texts):
        raise ValueError("should be one formula or choice. Put quotes round it")
    return value


Words = Annotated[tuple[str, ...], BeforeValidator(_listed)]
Lines = Annotated[tuple[str, ...], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)]


def shorthand(field: str) -> BeforeValidator:
    """Plain text stands for this one field."""
    return BeforeValidator(lambda value: {field: value} if isinstance(value, str) else value)


class GivenFields(Model):
    unit: str = ""
    value: str = ""  # a constant, or a formula in earlier givens
    low: str = Field("", alias="from")
    to: str = ""
    step: str = ""
    one_of: Words = ()
    by: str = ""  # a given in words, which picks one of `values`
    values: dict[str, str] = Field(default_factory=dict)
    original: str = ""
    symbol: str = ""


class PictureFields(Model):
    file: str
    description: str
    width: str = ""


class WrongPicture(PictureFields):
    student: str = "This is not the right diagram."
    examiner: str = ""


class MarkFields(Policy):
    """A rubric's fields. The rubric's own reader checks what is inside them."""

    marks: str = "1"
    slips: bool = True
    also: Lines = ()
    mistakes: dict[str, dict[str, Any]] = Field(default_factory=dict)
    points: tuple[dict[str, Any], ...] = ()
    model: str = ""


class ItemFields(MarkFields):
    ask: str = ""
    answer: Annotated[str | dict[str, str], BeforeValidator(_answer)] = ""
    unit: str = ""
    say: str = ""
    hint: str = ""
    name: str = ""
    symbol: str = ""
    part: str = ""
    text: str = ""  # on the sheet, before it
    symbols: Words = ()
    choices: Words = ()
    positive: str = ""
    picture: PictureFields | None = None  # the right one of some diagrams
    wrong: dict[str, WrongPicture] = Field(default_factory=dict)
    figure: PictureFields | None = None  # in the solution


class QuestionFields(Model):
    title: str
    topics: Words = ()
    keywords: Words = ()
    level: Annotated[int, Field(ge=1, le=3)] | None = None
    after: Words = ()
    symbols: dict[str, str] = Field(default_factory=dict)  # each with its unit
    given: dict[str, Annotated[GivenFields, shorthand("value")]] = Field(default_factory=dict)
    text: str = ""
    table: tuple[tuple[str, ...], ...] = ()
    figure: PictureFields | None = None
    parts: dict[str, str] = Field(default_factory=dict)
    structure: dict[str, Any] | None = None
    find: dict[str, Any] = Field(default_factory=dict)
    items: dict[str, Annotated[ItemFields, shorthand("answer")]] = Field(default_factory=dict)
    relations: Lines = ()
    require: Lines = ()
