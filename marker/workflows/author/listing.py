"""The list of questions, and the search of it."""

import re
from typing import Any

from marker.errors import InputError, Problem
from marker.notation.quantities.rounding import plain_number
from marker.questions.course.folder import Course
from marker.questions.families.catalogue import FAMILIES, LEVELS
from marker.questions.graph.text import PLACEHOLDER
from marker.questions.rubrics.rubric import total_marks


def wording(course: Course, id: str, *, solution: bool = True) -> str:
    """The words by which a question is found."""
    loaded = course.load(id)
    graph = loaded.graph
    texts = [id, graph.title, *graph.topics, *loaded.code.keywords]
    for entry in graph.entries:
        if solution or entry.kind in ("text", "table", "item"):
            texts += [entry.text, *(cell for row in entry.rows for cell in row)]
    return " ".join(_words(PLACEHOLDER.sub(" ", " ".join(texts))))


def matches(search: str, wording: str) -> bool:
    """Whether each word of `search` is in a question's `wording`, whole or as part of a word."""
    return all(word in wording for word in _words(search))


def _words(text: str) -> list[str]:
    """Without punctuation, so that "Mohr's" is found however its apostrophe is typed."""
    return re.findall(r"\w+", re.sub("['’]", "", text.casefold()))


def listing(
    course: Course, topic: str | None = None, search: str = ""
) -> tuple[list[dict[str, Any]], list[Problem]]:
    """The questions that load, and the fault in each that does not."""
    rows, problems = [], []
    for id in course.questions:
        try:
            graph = course.load(id).graph
            marks = plain_number(total_marks(course.rubric(id)))
        except InputError as error:
            problems.append(error.problem)
            continue
        if search and not matches(search, wording(course, id)):
            continue
        if topic is None or topic.casefold() in map(str.casefold, graph.topics):
            row = {"id": id, "title": graph.title, "topics": [*graph.topics], "marks": marks}
            rows.append(row | {"level": course.load(id).code.level})
    return rows, problems


def family_listing(topic: str | None = None, search: str = "") -> list[dict[str, Any]]:
    return [
        {"id": each.id, "title": each.title, "topics": [*each.topics], "levels": [*LEVELS]}
        for each in FAMILIES.values()
        if topic is None or topic.casefold() in each.topics
        if matches(search, " ".join(_words(" ".join((each.id, each.title, *each.topics)))))
    ]
