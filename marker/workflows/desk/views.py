"""What the desk's pages show of a sitting."""

import json
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, takewhile
from statistics import fmean, median

from marker.documents.views.answers import STATUS_WORDS, remark, right_answer
from marker.documents.views.prose import View, fill, words
from marker.documents.views.question import QuestionView
from marker.errors import InputError, printable
from marker.marking.prose.points import BY_A_PERSON, GUESS
from marker.marking.prose.proposals import how_sure
from marker.marking.result import Result
from marker.sitting.store import Store
from marker.workflows.desk.review import (
    Group,
    comment_and_ticks,
    earlier_errors,
    position,
    waiting_counts,
)
from marker.workflows.desk.sitting import MarkedSitting
from marker.workflows.exam import Exam
from marker.workflows.mark.feedback import Feedback
from marker.workflows.mark.reporting import flag_sentence

_BANDS = 10


def summary(store: Store) -> View:
    """What can be said of a sitting without marking it."""
    exam = Exam(store)
    return {
        "title": exam.paper.title,
        "mode": exam.mode,
        "students": len(store.students()),
        "versions": len(exam.versions),
        "answered": len({script.student for script in store.scripts()}),
    }


def figures(marked: MarkedSitting) -> View:
    """`bands` count the students in each tenth of the marks."""
    cohort = marked.cohort
    totals, bands = [script.marks for script in cohort.scripts], [0] * _BANDS
    for marks in totals if cohort.out_of else ():
        bands[min(_BANDS - 1, int(round(_BANDS * marks / cohort.out_of, 9)))] += 1
    return {
        "mean": fmean(totals) if totals else 0,
        "median": median(totals) if totals else 0,
        "pending": sum(script.pending for script in cohort.scripts),
        "unclaimed": len(marked.exam.store.unclaimed()),
        "raised": len(marked.raised),
        "waiting": sum(waiting_counts(marked).values()),
        "bands": bands,
    }


def item_rows(marked: MarkedSitting) -> Iterator[View]:
    """`share` is of the marks available in the answers that have been marked."""
    for label, (question, item) in marked.exam.items.items():
        q, i = position(marked, label)
        results = [script.results[q][i] for script in marked.cohort.scripts]
        available = sum(result.out_of for result in results if result.marks is not None)
        yield {
            "label": label,
            "name": marked.cohort.captions[label],
            "out_of": question.scheme.rules[item].marks,
            "share": sum(r.marks or 0 for r in results) / available if available else None,
            "waiting": sum(result.status == "review" for result in results),
            "withdrawn": marked.cohort.withdrawn.get(label, ""),
        }


def _from_report(store: Store, key: str) -> list[View]:
    """From the report as it was last published."""
    try:
        report = json.loads((store.folder / "results" / "report.json").read_bytes())
    except (OSError, ValueError):
        return []
    return list(report[key])


def examiners_comments(store: Store) -> list[View]:
    return _from_report(store, "questions")


def copying_flags(store: Store, student: str | None = None) -> list[View]:
    """Every flag, or those on one student's answers."""
    flags = (flag for flag in _from_report(store, "flags") if student in (None, flag["student"]))
    return [flag | {"sentence": flag_sentence(flag)} for flag in flags]


def script_view(marked: MarkedSitting, student: str) -> View:
    """The student's feedback, with the reasons that only an examiner sees."""
    script = next((s for s in marked.cohort.scripts if s.student.id == student), None)
    if script is None:
        raise InputError(f"There is no script from '{printable(student)}' in this sitting.")
    view = Feedback(marked.exam).view(script, all_solutions=True)
    items = (item for question in view["questions"] for item in question["items"])
    for item, (label, result) in zip(items, marked.cohort.labelled(script), strict=True):
        item |= {"label": label, "reason": remark(result)}
    return view | {"place": marked.cohort.scripts.index(script)}


def group_view(marked: MarkedSitting, group: Group) -> View:
    exam, script, result = marked.exam, group.scripts[0], group.result
    question, item = exam.items[group.label]
    rule, (q, i) = question.scheme.rules[item], position(marked, group.label)
    view = _as_far_as(exam.copy("", list(script.variants)).questions[q], item)
    try:
        blocks = view.sheet()["blocks"]
    except InputError:  # today's figures need not fit the question as it was issued
        blocks = replace(view, loaded=None).sheet()["blocks"]
    asked = next(n for n, block in enumerate(blocks) if block.get("id") == item)
    if rule.written:
        reference = fill(rule.model)
    elif script.variants[q].unanswerable:
        reference = [[words(script.variants[q].reference(item) or "None for this student.")]]
    else:
        reference = [[right_answer(view, item)]]
    comment, ticks = comment_and_ticks(group, rule)
    alike = len(group.scripts) == 1 or result.read_as
    return {
        "title": question.scheme.graph.title,
        "blocks": blocks[: asked + 1],
        "asked": blocks[asked],
        "pieces": list(_pieces(result)),
        "reference": reference,
        "verdict": STATUS_WORDS[result.status],
        "remark": _remark(group),
        "written": rule.written,
        "workings": _workings(group, q, i),
        "offered": result.proposed if result.marks is None else result.marks,
        "comment": comment,
        "points": [
            {"prose": fill(point.text), "marks": point.marks, "ticked": n in ticks}
            for n, point in enumerate(rule.points)
        ],
        "earlier": [
            {
                "label": question.labels[each.item],
                "caption": question.scheme.caption(each.item, question.number),
                "result": each,
                "verdict": STATUS_WORDS[each.status],
            }
            for each in (earlier_errors(marked, script, group.label) if alike else ())
        ],
    }


def _remark(group: Group) -> str:
    """The page has its own places for a proposal's points and similar answers."""
    result, advice = group.result, group.result.advice
    if advice and advice.sureness:
        before = result.reason.rpartition(BY_A_PERSON)[0]
        return before + (how_sure(advice) if advice.taught else GUESS)
    in_bulk = result.status == "decided" and group.decision and group.decision.bulk
    return "Accepted in bulk. " * bool(in_bulk) + remark(result)


def _workings(group: Group, q: int, i: int) -> list[str]:
    """Students who typed the same value may have reached it by different formulas."""
    found = (script.results[q][i].working for script in group.scripts)
    return list(dict.fromkeys(filter(None, found)))


def _as_far_as(view: QuestionView, item: str) -> QuestionView:
    """Other items' diagrams are left out too: they are slow to draw, and tell nothing here."""
    items = view.scheme.graph.items
    before = takewhile(lambda each: each != item, view.scheme.rules)
    shown = (*(each for each in before if items[each].kind != "diagram"), item)
    issued = view.scheme.issued or tuple(view.scheme.rules)  # so that boxes keep their numbers
    return replace(view, scheme=replace(view.scheme.only(shown, None), issued=issued))


def _pieces(result: Result) -> Iterator[tuple[str, list[int]]]:
    """What was typed, cut up, with the marking points that each piece supports."""
    edges = {0, len(result.typed), *(at for each in result.evidence for at in each[1:])}
    for start, end in pairwise(sorted(edges)):
        points = [each.point for each in result.evidence if each.start <= start < each.end]
        yield result.typed[start:end], points
