"""The help that a student may ask for on one item: a hint, and then its working, step by step."""

from marker.documents.views.prose import Prose, View, fill, words
from marker.documents.views.question import QuestionView

_NO_HINT = "List what you are given and what you have found, and look for the relation they share."


def hint(question: QuestionView, item: str) -> Prose:
    """The author's hint; or the words of the item's own step, or of the first that leads to it."""
    if own := question.scheme.graph.items[item].hint:
        return fill(own, question.variant)
    entries = question.scheme.graph.entries
    said = next(entry.text for entry in entries if entry.kind == "step" and entry.name == item)
    if said:
        return fill(said, question.variant)
    lead_in = (b for step in steps(question, item) for b in step if b.get("id") != item)
    return next((block["prose"] for block in lead_in if block.get("prose")), [[words(_NO_HINT)]])


def steps(question: QuestionView, item: str) -> list[list[View]]:
    """The solution's blocks since the item before, a step to a list. The last has the answer."""
    found: list[list[View]] = []
    for step in _all_steps(question):
        found.append(step)
        asked = next((b["id"] for b in step if b.get("id") in question.scheme.rules), None)
        if asked == item:
            break
        if asked is not None:
            found = []
    return found


def _all_steps(question: QuestionView) -> list[list[View]]:
    """An explanation goes with the step after it, and a figure with the working before it."""
    found: list[list[View]] = []
    in_working = False
    for block in question.solution()["blocks"]:
        follows = block.get("concludes") or (block.get("worked") and in_working)
        if block["kind"] in ("step", "explanation") or block.get("worked"):
            if not found or (not follows and any(each["kind"] == "step" for each in found[-1])):
                found.append([])
            in_working = True
        else:
            in_working = False
        if in_working:
            found[-1].append(block)
    return found
