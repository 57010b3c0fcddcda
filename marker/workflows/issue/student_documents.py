"""Making the documents of one student or version. The work can be sent to another process."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Literal, NamedTuple, TypeAlias

from marker.documents.render.html import Pages
from marker.documents.render.pdf import Typesetter
from marker.documents.views.feedback import feedback_view
from marker.documents.views.papers import Copy
from marker.documents.views.prose import View, plain
from marker.documents.views.question import QuestionView
from marker.errors import InputError
from marker.marking.cohort import MarkedScript
from marker.questions.course.student import Student
from marker.questions.graph.model import part_label
from marker.spreadsheets.workbooks.answer_books import AnswerBox, student_workbook
from marker.spreadsheets.workbooks.question_tab import question_tab
from marker.workflows.exam import Exam, addressed
from marker.workflows.issue.workbook_questions import passages

Kind: TypeAlias = Literal["sheet", "workbook", "solution"]

_HINTS = {
    "number": "a number",
    "choice": "one of the options",
    "diagram": "the diagram's letter",
    "written": "a few sentences",
}


class DocumentJob(NamedTuple):
    """`holder` is a student, or a version. `texts` are their variants, as they are stored."""

    holder: Student
    texts: Sequence[str]


class FeedbackJob(NamedTuple):
    script: MarkedScript
    texts: Sequence[str]
    format: Literal["pdf", "html", "none"]


@dataclass
class StudentDocuments:
    exam: Exam

    def __getstate__(self) -> dict[str, object]:
        return {"exam": self.exam}

    @cached_property
    def _typesetter(self) -> Typesetter:
        return Typesetter(self.exam.course.templates)

    @cached_property
    def _pages(self) -> Pages:
        return Pages(self.exam.course.templates)

    def _copy(self, order: DocumentJob) -> Copy:
        holder = order.holder
        who = f"Version {holder.id}" if self.exam.mode == "copies" else addressed(holder)
        return self.exam.copy(who, self.exam.variants_from(order.texts))

    def sheet(self, order: DocumentJob) -> bytes:
        return self.files((order, ["sheet"]))[0]

    def answer_lists(self, orders: Sequence[DocumentJob]) -> bytes:
        copies = [self._copy(order).answer_list() for order in orders]
        return self._typesetter.pdf("print/answer-lists.typ", {"copies": copies})

    def files(self, job: tuple[DocumentJob, Sequence[Kind]]) -> list[bytes]:
        """Quicker than each alone, since they share their figures and much of their text."""
        order, kinds = job
        copy = self._copy(order)
        sheet = cache(copy.sheet)
        makers = {
            "sheet": lambda: self._typesetter.pdf("print/sheet.typ", sheet()),
            "workbook": lambda: self._workbook(order, copy, sheet()),
            "solution": lambda: self._typesetter.pdf("print/solution.typ", copy.solution()),
        }
        return [makers[kind]() for kind in kinds]

    def workbook(self, order: DocumentJob) -> bytes:
        return self.files((order, ["workbook"]))[0]

    def _workbook(self, order: DocumentJob, copy: Copy, sheet: View) -> bytes:
        exam, holder = self.exam, order.holder
        student, version = (Student(""), holder.id) if exam.mode == "copies" else (holder, "")
        title, boxes = exam.paper.title, self._boxes(copy.questions, for_class=False)
        questions = question_tab(title, copy.who, list(passages(sheet, copy.questions)))
        return student_workbook(title, exam.settings["id"], student, boxes, version, questions)

    def boxes(self, order: DocumentJob, for_class: bool = False) -> list[AnswerBox]:
        views = self.exam.copy("", self.exam.variants_from(order.texts), figures=False).questions
        return self._boxes(views, for_class)

    def _boxes(self, views: Sequence[QuestionView], for_class: bool) -> list[AnswerBox]:
        return [
            box
            for question, view in zip(self.exam.questions, views, strict=True)
            for box in _boxes(question.labels, view, for_class)
        ]

    def feedback_view(
        self, script: MarkedScript, in_print: bool = False, all_solutions: bool = False
    ) -> View:
        who, variants = addressed(script.student, in_print), list(script.variants)
        try:
            return feedback_view(self.exam.copy(who, variants), script, all_solutions)
        except InputError:  # today's figures need not fit the question as it was issued
            return feedback_view(
                self.exam.copy(who, variants, figures=False), script, all_solutions
            )

    def feedback(self, order: FeedbackJob) -> bytes:
        script = replace(order.script, variants=self.exam.variants_from(order.texts))
        view = self.feedback_view(script, in_print=order.format == "pdf")
        if order.format == "html":
            return self._pages.html("print/feedback.html", **view).encode()
        return self._typesetter.pdf("print/feedback.typ", view)


def _boxes(labels: dict[str, str], view: QuestionView, for_class: bool) -> Iterator[AnswerBox]:
    """The class's sheet is seen by everyone, so it holds nobody's own numbers."""
    graph = view.scheme.graph
    for id, label in labels.items():
        item, choices = graph.items[id], view.variant.choices(id)
        hint = _HINTS.get(item.kind, "an equation" if item.equation else "a formula")
        if item.kind == "expression" and graph.nodes[id].terms:
            hint += " in " + ", ".join(graph.nodes[id].terms or ())
        prompt = plain(view.general_prompt(id) if for_class else view.prompt(id))
        yield AnswerBox(
            label,
            view.scheme.caption(id, view.number),
            f"{part_label(item.part)} {prompt}".strip(),
            graph.unit_of(id).text,
            view.scheme.rules[id].marks,
            hint,
            () if for_class and item.kind == "diagram" else choices,
            long=item.kind == "written",
        )
