"""One answer as a document shows it: the right one, and a student's with its verdict."""

from contextlib import suppress

from marker.documents.views.prose import Prose, View, fill, math, words
from marker.documents.views.question import QuestionView, marks_text
from marker.errors import printable
from marker.marking.result import BY_EXAMINER, DRAWN, Result
from marker.notation.errors import NotationError
from marker.notation.formulas.printing import typeset
from marker.notation.formulas.readable import in_decimals
from marker.notation.parsing.formula import parse_formula
from marker.notation.reading import MAX_ANSWER_LENGTH, MAX_PROSE_LENGTH
from marker.questions.graph.model import part_label

_LONGEST_TYPESET = 200
STATUS_WORDS = {
    "correct": "Correct",
    "follow_through": "Follow-through",
    "partial": "Part marks",
    "incorrect": "Incorrect",
    "blank": "No answer",
    "review": "To be marked",
    "decided": "Examiner's mark",
    "withdrawn": "Withdrawn",
}


def right_answer(question: QuestionView, id: str) -> View:
    """One span. An exact form has its decimal beside it."""
    graph, variant = question.scheme.graph, question.variant
    item = graph.items[id]
    if item.kind == "written":
        return words("prose: see the worked solution")
    if item.kind not in ("number", "expression"):
        return words("diagram " * (item.kind == "diagram") + variant.reference(id))
    node, value = graph.nodes[id], variant.printed(id).text
    if item.equation:
        return math(f"{value} = 0")
    if item.kind == "expression":
        if (decimal := in_decimals(variant.as_formula(id), variant.result_figures(id))) is not None:
            value += rf" \approx {typeset(decimal, variant.symbol).text}"
        value += rf"\;{node.unit.latex}" * bool(node.unit.text)
    return math(f"{node.latex} = {value}")


def marks_lost(result: Result) -> float:
    """Nothing is lost on an answer that is still to be marked."""
    return 0 if result.marks is None else round(result.out_of - result.marks, 9)


def remark(result: Result) -> str:
    """The reason, without any words that only repeat the verdict beside it."""
    repeated = BY_EXAMINER if result.status == "decided" else f"{STATUS_WORDS[result.status]}."
    return result.reason.removeprefix(repeated).strip()


def marked_answer(question: QuestionView, result: Result) -> View:
    """`brief` is whether one line says all that there is to say of it."""
    scheme = question.scheme
    item = scheme.graph.items[result.item]
    is_prose, is_waiting = item.kind == "written", result.status == "review"
    limit = MAX_PROSE_LENGTH if is_prose else MAX_ANSWER_LENGTH
    if item.kind == "diagram" and result.typed.startswith(DRAWN) and result.read_as:
        result, limit = result._replace(typed=result.read_as), MAX_PROSE_LENGTH
    reading = _reading(question, result)
    is_compared = (
        result.status not in ("correct", "review", "withdrawn")
        and item.id not in question.variant.unanswerable
    )
    model: Prose = fill(scheme.rules[item.id].model) if is_prose and marks_lost(result) else []
    return {
        "box": question.box(item.id),
        "name": scheme.box_name(item.id),
        "part": part_label(item.part),
        "prompt": question.prompt(item.id),
        "is_prose": is_prose,
        "brief": result.status in ("correct", "withdrawn"),
        "typed": _shortened(result.typed, limit),
        "working": _shortened(result.working, MAX_ANSWER_LENGTH),
        "read_as": reading,
        "as_typed": reading == [words(result.typed.strip())],
        "status": result.status,
        "verdict": STATUS_WORDS[result.status],
        "marks": "–" if result.marks is None else marks_text(result.marks),
        "out_of": marks_text(result.out_of),
        # A proposal is for the examiner: a student sees only that the answer is waiting.
        "reason": "An examiner will mark this answer." if is_waiting else printable(remark(result)),
        "right": [right_answer(question, item.id)] if is_compared and not is_prose else [],
        "model": model,
    }


def _shortened(text: str, limit: int) -> str:
    return printable(text[:limit]) + "…" * (len(text) > limit)


def _reading(question: QuestionView, result: Result) -> list[View]:
    """A formula is typeset from its tree, and never from what was typed."""
    graph = question.scheme.graph
    item = graph.items[result.item]
    if item.kind == "expression" and len(result.read_as) < _LONGEST_TYPESET:
        with suppress(NotationError):
            text = result.read_as.removesuffix(" = 0")
            latex = typeset(parse_formula(text, graph.vocabulary(item.id)), question.variant.symbol)
            return [math(latex.text + " = 0" * item.equation)]
    return [words(printable(result.read_as))] if result.read_as and item.kind != "written" else []
