"""A paper: which questions and parts are set, and how they are marked."""

import re
from functools import cache
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, TypeAdapter

from marker.notation.quantities.numerals import LOCALES
from marker.questions.course.schedule import Schedule, moment, penalty, zone_named
from marker.questions.graph.model import Graph, PartPath, part_label
from marker.questions.rubrics.policy import Policy
from marker.questions.rubrics.rubric import Marks
from marker.questions.yaml_file import Model, YamlFile


class Setting(Model):
    """One question of a paper."""

    id: str
    parts: Annotated[
        tuple[str, ...], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)
    ] = ()
    marks: Marks | None = None
    level: Annotated[int, Field(ge=1, le=3)] | None = None  # these two are for a family
    count: Annotated[int, Field(ge=1, le=30)] = 1


class DrawnSetting(Setting):
    """One question, once the families have been drawn. `index` is its entry in the file."""

    index: int


class Paper(Model):
    title: str = "Problem sheet"
    course: str = ""
    date: str = ""
    duration: str = ""
    instructions: str = ""
    seed: str | None = None
    questions: Annotated[
        list[Annotated[Setting, BeforeValidator(lambda v: {"id": v} if isinstance(v, str) else v)]],
        Field(min_length=1),
    ]
    original: bool = False
    written: bool = True
    best: Annotated[int, Field(ge=1)] | None = None
    locale: str = "en"
    solutions: Literal["lost", "all"] = "lost"  # which are worked in a student's feedback
    marking: Policy = Policy()
    opens: str = ""
    due: str = ""
    timezone: str = ""
    late: str = "refuse"

    @property
    def schedule(self) -> Schedule:
        zone = zone_named(self.timezone) if self.timezone else None
        opens = moment(self.opens, zone, is_deadline=False) if self.opens else None
        due = moment(self.due, zone) if self.due else None
        return Schedule(opens, due, zone or zone_named("UTC"), self.late)


@cache
def _adapter() -> TypeAdapter[Paper]:
    return TypeAdapter(Paper)


def read_paper(file: YamlFile) -> Paper:
    data = file.data
    if isinstance(data, dict):
        data = {key: value for key, value in data.items() if value is not None}
    paper = file.validate(_adapter(), data)
    ids = [setting.id for setting in paper.questions]
    for index, id in enumerate(ids):
        if id in ids[:index] and not paper.questions[index].level:
            raise file.error(("questions", index), f"{id} is set twice. List each question once.")
    total = sum(setting.count for setting in paper.questions)
    if paper.best is not None and paper.best > total:
        message = f"best is {paper.best}, but the paper sets only {total}. Lower it."
        raise file.error(("best",), message)
    _check_schedule(file, paper)
    language = re.split("[-_]", paper.locale.lower())[0]
    if language not in LOCALES:
        raise file.error(("locale",), f"the locale must be one of {', '.join(sorted(LOCALES))}.")
    return paper.model_copy(update={"locale": language})


def _check_schedule(file: YamlFile, paper: Paper) -> None:
    field = "late"
    try:
        penalty(paper.late)
        field = "timezone"
        zone = zone_named(paper.timezone) if paper.timezone else None
        for field in ("opens", "due"):
            if text := getattr(paper, field):
                moment(text, zone)
    except ValueError as error:
        raise file.error(
            (field,), f"{field}: {str(error).rstrip('.')}.".replace("?.", "?")
        ) from None
    if paper.opens and paper.due:
        opens, due, *_ = paper.schedule
        if opens and due and due <= opens:
            raise file.error(("due",), "the paper is due before it opens. Mend one of the times.")


def items_set(file: YamlFile, paper: Paper, index: int, graph: Graph) -> tuple[str, ...]:
    """The items that the paper asks of one of its questions."""
    parts = {item.part[:n] for item in graph.items.values() for n in range(1, len(item.part) + 1)}
    chosen: list[PartPath] = []
    setting = paper.questions[index]
    index = setting.index if isinstance(setting, DrawnSetting) else index
    for text in setting.parts:
        chosen.append(tuple(re.findall(r"[^\W_]+", text.lower())))
        if chosen[-1] not in parts:
            labels = sorted(map(part_label, parts))
            hint = (
                f" Its parts are {', '.join(labels)}." if labels else " Remove the list of parts."
            )
            raise file.error(
                ("questions", index, "parts"), f"{graph.id} has no part '{text}'.{hint}"
            )
    items = tuple(
        item.id
        for item in graph.items.values()
        if (paper.written or item.kind != "written")
        and (not chosen or any(item.part[: len(part)] == part for part in chosen))
    )
    if not items:
        message = f"nothing of {graph.id} is left without its written items. Choose other parts."
        raise file.error(("questions", index), message)
    return items
