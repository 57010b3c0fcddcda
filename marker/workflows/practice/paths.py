"""Where practice leads: up a family's levels, on to other topics, and back to a weak skill."""

import secrets

from marker.documents.views.prose import View
from marker.documents.views.question import QuestionView
from marker.questions.families.catalogue import FAMILIES, MOST_SHAPES, member_of
from marker.workflows.practice.catalogue import Catalogue, NotOfferedError
from marker.workflows.practice.skills import skills

_MOST_ONWARD = 3


def new_problem(catalogue: Catalogue, family: str, level: int) -> str:
    if (family, level) not in catalogue.levels:
        raise NotOfferedError(f"There is no path '{family[:80]}' at that level here.")
    return FAMILIES[family].question_id(level, secrets.randbelow(MOST_SHAPES))


def paths(catalogue: Catalogue) -> list[View]:
    """Each family on offer, with the topics before it and the questions that it leads to."""
    return [
        row
        | {
            "after": [FAMILIES[id].title for id in FAMILIES[row["id"]].after],
            "questions": _questions_after(catalogue, row["id"]),
        }
        for row in catalogue.families
    ]


def leads(catalogue: Catalogue, question: QuestionView) -> View:
    """The links from one question's page. None goes to anything that is not on offer."""
    after = question.loaded.code.after if question.loaded else ()
    view: View = {
        "before": [step for id in after if (step := _step(catalogue, id))],
        "skills": {
            item: step for item, id in skills(question).items() if (step := _step(catalogue, id))
        },
        "here": None,
        "onward": [],
    }
    if found := member_of(question.scheme.graph.id):
        family, level = found[0].id, found[1]
        view["level"] = level
        view["here"] = (
            _step(catalogue, family, level) if (family, level) in catalogue.levels else None
        )
        higher = _step(catalogue, family, level + 1)
        view["onward"] = [higher] if higher else _beyond(catalogue, family)
    return view


def _step(catalogue: Catalogue, family: str, least: int = 1) -> View | None:
    """A new problem at the lowest level on offer, from `least` up."""
    levels = (level for id, level in catalogue.levels if id == family and level >= least)
    if (level := min(levels, default=None)) is None:
        return None
    title = f"{FAMILIES[family].title}, level {level}"
    return {"family": family, "level": level, "title": title, "href": f"/paths/{family}/{level}"}


def _beyond(catalogue: Catalogue, family: str) -> list[View]:
    following = (_step(catalogue, each.id) for each in FAMILIES.values() if family in each.after)
    return [*filter(None, following), *_questions_after(catalogue, family)][:_MOST_ONWARD]


def _questions_after(catalogue: Catalogue, family: str) -> list[View]:
    return [
        {"title": row["title"], "href": f"/questions/{row['id']}"}
        for row in sorted(catalogue.rows, key=lambda row: row["level"] or 0)
        if family in catalogue.bank.generator(row["id"]).loaded.code.after
        and not member_of(row["id"])
    ]
