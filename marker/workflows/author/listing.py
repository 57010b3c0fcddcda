"""The list of questions."""

from typing import Any

from marker.errors import InputError, Problem
from marker.notation.quantities.rounding import plain_number
from marker.questions.course.folder import Course
from marker.questions.rubrics.rubric import total_marks


def listing(course: Course, topic: str | None = None) -> tuple[list[dict[str, Any]], list[Problem]]:
    """The questions that load, and the fault in each that does not."""
    rows, problems = [], []
    for id in course.questions:
        try:
            graph = course.load(id).graph
            marks = plain_number(total_marks(course.rubric(id)))
        except InputError as error:
            problems.append(error.problem)
            continue
        if topic is None or topic.casefold() in map(str.casefold, graph.topics):
            rows.append({"id": id, "title": graph.title, "topics": [*graph.topics], "marks": marks})
    return rows, problems
