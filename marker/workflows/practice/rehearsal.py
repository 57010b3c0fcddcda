"""Doing each question once before any student comes, since the first time is much the slowest."""

from contextlib import suppress

from marker.documents.views.question import QuestionView
from marker.workflows.practice.catalogue import Catalogue
from marker.workflows.practice.exercise import Attempt, Exercise

_WRONG_BY = 1.37  # like no known slip, so that every explanation is tried


def rehearse(catalogue: Catalogue) -> None:
    """Draw a variant that no seed gives, and mark a script whose numbers are all wrong."""
    for id, scheme in catalogue.schemes.items():
        generator = catalogue.bank.generator(id)
        with suppress(Exception):  # a fault must not stop the site, which reports it when asked
            variant = generator.draw("rehearsal")
            answers = {item: scheme.reference(variant, item) for item in scheme.rules}
            for item, right in answers.items():
                if scheme.graph.items[item].kind == "number":
                    answers[item] = f"{float(right) * _WRONG_BY:.4g}"
            Exercise(QuestionView(scheme, variant, generator.loaded)).check(Attempt(answers))
