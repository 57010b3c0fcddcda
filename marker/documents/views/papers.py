"""The views of a student's documents: the sheet, the worked solution and the answers."""

from collections.abc import Sequence
from dataclasses import dataclass

from marker.documents.views.answers import right_answer
from marker.documents.views.prose import View, words
from marker.documents.views.question import QuestionView
from marker.errors import printable
from marker.questions.course.paper import Paper
from marker.questions.graph.model import part_label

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

    def heading(self, kind: str) -> View:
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
        return self.heading("Question sheet") | {"instructions": notes, "questions": questions}

    def solution(self) -> View:
        questions = [question.solution() for question in self.questions]
        return self.heading("Worked solution") | {"questions": questions}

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
        return self.heading("Answers") | {"questions": questions}


def _answer(question: QuestionView, id: str) -> View:
    return {
        "box": question.box(id),
        "name": question.scheme.box_name(id),
        "part": part_label(question.scheme.graph.items[id].part),
        "answer": [[right_answer(question, id)]],
    }
