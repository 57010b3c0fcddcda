"""The answers for each question's original data, which a sitting keeps so as to flag copying."""

import math
from contextlib import suppress

from marker.questions.graph.storing import graph_to_json
from marker.questions.graph.variant import Variant
from marker.workflows.exam import Exam


def original_values(exam: Exam) -> dict[int, dict[str, float]]:
    """By question number. They come from the question's file if that is still as it is stored."""
    if exam.settings.get("original"):
        return {}
    kept = {int(number): values for number, values in exam.settings.get("originals", {}).items()}
    for question in exam.stored:
        loaded = exam.loaded_questions.get(question.number)
        if loaded and (
            question.number not in kept or graph_to_json(loaded.graph) == question.graph
        ):
            with suppress(ArithmeticError, ValueError):
                values = Variant.of(loaded.graph, loaded.code.originals).values
                kept[question.number] = {n: v for n, v in values.items() if math.isfinite(v)}
    return kept
