"""The two or three things that a student should work on, from where their marks went."""

from collections.abc import Sequence
from typing import NamedTuple

from marker.documents.views.answers import marks_lost
from marker.documents.views.prose import View
from marker.documents.views.question import QuestionView, marks_text
from marker.errors import printable
from marker.marking.judges import slips
from marker.marking.result import TIE, Result
from marker.questions.graph.model import part_label
from marker.wording import listed

_MOST_POINTS = 3
_MOST_NAMED = 3  # boxes in one point; any more are given by their numbers alone
_HABITS = {
    slips.SIGN.name: (
        "Signs",
        "The size was right. Check which way the question takes as positive before you answer.",
    ),
    slips.ANGLE.name: ("Degrees and radians", "Check which of the two each formula needs."),
    slips.ROUNDING.name: ("Rounding", "Keep four figures as you work, and give at least three."),
    slips.NO_UNIT.name: ("Units", "The number was right. Give its unit as well."),
    slips.POWER_OF_TEN.name: (
        "Units and powers of ten",
        "The figures were right. Put everything in one set of units before you calculate.",
    ),
    slips.ARITHMETIC.name: ("Arithmetic", "Your working was right. Work the last line out twice."),
}


class _Loss(NamedTuple):
    question: QuestionView
    result: Result


class _Topic(NamedTuple):
    """Losses with the same topic make one point. `explained` is whether their cause is known."""

    title: str
    advice: str
    explained: bool = True


def things_to_work_on(marked: Sequence[tuple[QuestionView, Sequence[Result]]]) -> list[View]:
    """The costliest first. If the cause of any loss is known, at least one such is among them."""
    losses: dict[_Topic, list[_Loss]] = {}
    for question, results in marked:
        for result in filter(marks_lost, results):
            losses.setdefault(_topic(question, result), []).append(_Loss(question, result))
    cost = {topic: sum(marks_lost(each.result) for each in own) for topic, own in losses.items()}
    ranked = sorted(losses, key=lambda topic: (-cost[topic], not topic.explained))
    chosen = ranked[:_MOST_POINTS]
    explained = next((topic for topic in ranked if topic.explained), None)
    if explained is not None and explained not in chosen:
        chosen[-1] = explained
    return [
        {
            "title": topic.title,
            "advice": printable(topic.advice),
            "boxes": _boxes(losses[topic]),
            "marks": marks_text(cost[topic]),
        }
        for topic in chosen
    ]


def _topic(question: QuestionView, result: Result) -> _Topic:
    scheme = question.scheme
    item = scheme.graph.items[result.item]
    title = question.box(item.id) if scheme.keeps_labels else scheme.graph.title
    if result.mistake in _HABITS:
        return _Topic(*_HABITS[result.mistake])
    if result.cause:
        return _Topic(title, f"Check your formula: your answer is what you get if {result.cause}.")
    named = (scheme.mistake(item.id, name) for name in result.mistake.split(TIE) if name)
    if sentences := [mistake.student for mistake in named if mistake]:
        return _Topic(title, (" " if item.kind == "diagram" else " Or: ").join(sentences))
    if result.status == "blank":
        advice = "You gave no answer here. Always try: a right method earns marks after an error."
        return _Topic("Blank answers" if scheme.keeps_labels else title, advice, False)
    if item.kind == "written":
        return _Topic(title, "Compare your explanation with the model answer below.", False)
    if question.variant.unanswerable:
        return _Topic(title, "Go through your working again.", False)
    part = f" to {part_label(item.part[:1])}" if item.part else ""
    advice = f"Go through the worked solution{part}, and find the first line where yours differs."
    return _Topic(title, advice, False)


def _boxes(losses: Sequence[_Loss]) -> str:
    if len(losses) > _MOST_NAMED:
        return listed(question.box(result.item) for question, result in losses)
    return "; ".join(q.scheme.caption(result.item, q.number) for q, result in losses)
