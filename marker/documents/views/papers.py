"""The views of a student's documents: the sheet, the worked solution and the feedback."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from marker.documents.views.prose import View, math, words
from marker.documents.views.question import QuestionView, marks_text
from marker.errors import printable
from marker.marking.cohort import MarkedScript
from marker.marking.result import Result
from marker.notation.errors import NotationError
from marker.notation.formulas.printing import typeset
from marker.notation.parsing.formula import parse_formula
from marker.notation.reading import MAX_ANSWER_LENGTH, MAX_PROSE_LENGTH
from marker.questions.course.paper import Paper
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

_WORKING = (
    "You may type your working before an answer, as in -120 + 45*5 = 105. "
    "A right method earns marks even if it uses an earlier wrong answer."
)


@dataclass(frozen=True)
class Copy:
    """One student's paper. `who` is how they are named on it, or the version's number."""

    paper: Paper
    who: str
    questions: Sequence[QuestionView]

    def _heading(self, kind: str) -> View:
        paper = self.paper
        return {
            "kind": kind,
            "title": paper.title,
            "course": paper.course,
            "date": paper.date,
            "duration": paper.duration,
            "who": printable(self.who),
        }

    def sheet(self) -> View:
        notes = [[words(line)] for line in self.paper.instructions.split("\n\n") if line.strip()]
        best = self.paper.best
        if best is not None and best < len(self.questions):
            counted = "answer counts" if best == 1 else f"{best} answers count"
            notes.append([words(f"Your best {counted}. All questions carry equal marks.")])
        demanded = any(r.require_units for q in self.questions for r in q.scheme.rules.values())
        units = (
            "Give the unit with every number."
            if demanded
            else ("A number with no unit is taken to be in the unit shown.")
        )
        own = "" if self.paper.original or not self.who else "The data on this sheet are your own. "
        notes.append([words(f"{own}Give numbers to at least three significant figures. {units}")])
        notes.append([words(_WORKING)])
        questions = [question.sheet() for question in self.questions]
        return self._heading("Question sheet") | {"instructions": notes, "questions": questions}

    def solution(self) -> View:
        questions = [question.solution() for question in self.questions]
        return self._heading("Worked solution") | {"questions": questions}

    def answer_list(self) -> View:
        """The answers alone, for a tutor."""
        questions = [
            {
                "number": question.number,
                "title": question.scheme.graph.title,
                "answers": [_answer(question, item) for item in question.scheme.rules],
            }
            for question in self.questions
        ]
        return self._heading("Answers") | {"questions": questions}

    def feedback(self, script: MarkedScript) -> View:
        questions = [
            {
                "number": question.number,
                "title": question.scheme.graph.title,
                "marks": marks_text(sum(result.marks or 0 for result in results)),
                "out_of": marks_text(sum(result.out_of for result in results)),
                "items": [_feedback(question, result) for result in results],
                "solution": None if question.variant.unanswerable else question.solution(),
            }
            for question, results in zip(self.questions, script.results, strict=True)
        ]
        counted = [str(q.number) for q, c in zip(self.questions, script.counted, strict=True) if c]
        return self._heading("Feedback") | {
            "marks": marks_text(script.marks),
            "out_of": marks_text(script.out_of),
            "pending": script.pending,
            "counted": ""
            if all(script.counted)
            else f"The questions that count: {', '.join(counted)}.",
            "questions": questions,
        }


def _right_answer(question: QuestionView, id: str) -> View:
    graph, variant = question.scheme.graph, question.variant
    item = graph.items[id]
    if item.kind in ("number", "expression"):
        value = variant.printed(id).text
        return math(f"{value} = 0" if item.equation else f"{graph.nodes[id].latex} = {value}")
    if item.kind == "written":
        return words("prose: see the worked solution")
    return words("diagram " * (item.kind == "diagram") + variant.reference(id))


def _answer(question: QuestionView, id: str) -> View:
    part = question.scheme.graph.items[id].part
    return {"part": part_label(part), "answer": [[_right_answer(question, id)]]}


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


def _feedback(question: QuestionView, result: Result) -> View:
    item = question.scheme.graph.items[result.item]
    # A proposal is for the examiner: a student sees only that the answer is waiting.
    reason = "An examiner will mark this answer." if result.status == "review" else result.reason
    missed = result.status in ("partial", "incorrect", "blank") and item.kind != "written"
    known = item.id not in question.variant.unanswerable
    limit = MAX_PROSE_LENGTH if item.kind == "written" else MAX_ANSWER_LENGTH
    return {
        "part": part_label(item.part),
        "prompt": question.prompt(item.id),
        "typed": printable(result.typed[:limit]) + "…" * (len(result.typed) > limit),
        "read_as": _reading(question, result),
        "status": result.status,
        "verdict": STATUS_WORDS[result.status],
        "marks": "–" if result.marks is None else marks_text(result.marks),
        "out_of": marks_text(result.out_of),
        "reason": printable(reason),
        "right": [_right_answer(question, item.id)] if missed and known else [],
    }
