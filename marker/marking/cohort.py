"""A class's marked scripts, and how their marks add up."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from marker.marking.result import Answer, Decision, Result
from marker.marking.script import mark_script
from marker.questions.course.paper import Paper
from marker.questions.course.student import Student
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.scheme import Scheme

Withdrawal: TypeAlias = Literal["removed", "credited"]


@dataclass(frozen=True)
class SetQuestion:
    """`prefix` starts its items' labels: "Q1.", or nothing for a lecturer's own key."""

    number: int
    scheme: Scheme
    prefix: str

    @cached_property
    def labels(self) -> dict[str, str]:
        """Each item's label, by its id."""
        return {item: self.prefix + item for item in self.scheme.rules}


@dataclass(frozen=True)
class MarkedScript:
    """The sequences go with the cohort's questions. Students of one `holder` share their data."""

    student: Student
    holder: str
    variants: Sequence[Variant]
    results: Sequence[Sequence[Result]]
    question_marks: Sequence[float]
    counted: Sequence[bool]
    marks: float
    out_of: float
    pending: int


@dataclass(frozen=True)
class Cohort:
    paper: Paper
    questions: Sequence[SetQuestion]
    scripts: Sequence[MarkedScript]
    absent: Sequence[Student]
    withdrawn: Mapping[str, Withdrawal]

    @cached_property
    def labels(self) -> list[str]:
        return [label for question in self.questions for label in question.labels.values()]

    @cached_property
    def question_out_of(self) -> list[float]:
        return [question_out_of(q, self.withdrawn, self.paper.best) for q in self.questions]

    @property
    def out_of(self) -> float:
        return round(sum(sorted(self.question_out_of, reverse=True)[: self.paper.best]), 9)

    def labelled(self, script: MarkedScript) -> Iterator[tuple[str, Result]]:
        results = (result for question in script.results for result in question)
        return zip(self.labels, results, strict=True)


def question_out_of(
    question: SetQuestion, withdrawn: Mapping[str, Withdrawal], best: int | None
) -> float:
    """Where the best questions count they must stay equal, so what is left of one is scaled up."""
    left = sum(
        rule.marks
        for item, rule in question.scheme.rules.items()
        if withdrawn.get(question.labels[item]) != "removed"
    )
    return question.scheme.marks if best and left else round(left, 9)


@dataclass(frozen=True)
class Examiner:
    """Marks whole scripts. Answers and decisions are keyed by label."""

    paper: Paper
    questions: Sequence[SetQuestion]
    withdrawn: Mapping[str, Withdrawal]

    def mark(
        self,
        student: Student,
        holder: str,
        variants: Sequence[Variant],
        answers: Mapping[str, Answer],
        decisions: Mapping[str, Decision],
    ) -> MarkedScript:
        results = [
            self._question(question, variant, answers, decisions)
            for question, variant in zip(self.questions, variants, strict=True)
        ]
        marks = []
        for marked, out_of in zip(results, self._out_of, strict=True):
            available = sum(result.out_of for result in marked)
            earned = sum(result.marks or 0 for result in marked)
            marks.append(round(earned * out_of / available, 9) if available else 0.0)
        ranked = sorted(range(len(marks)), key=lambda i: (-marks[i], -self._out_of[i]))
        best = set(ranked[: self.paper.best])
        return MarkedScript(
            student,
            holder,
            variants,
            results,
            marks,
            [index in best for index in range(len(marks))],
            round(sum(marks[index] for index in best), 9),
            round(sum(self._out_of[index] for index in best), 9),
            sum(result.status == "review" for marked in results for result in marked),
        )

    @cached_property
    def _out_of(self) -> list[float]:
        return [question_out_of(q, self.withdrawn, self.paper.best) for q in self.questions]

    def _question(
        self,
        question: SetQuestion,
        variant: Variant,
        answers: Mapping[str, Answer],
        decisions: Mapping[str, Decision],
    ) -> list[Result]:
        labels = question.labels.items()
        typed = {item: answers[label] for item, label in labels if label in answers}
        decided = {item: decisions[label] for item, label in labels if label in decisions}
        results = mark_script(question.scheme, variant, typed, decided)
        if self.withdrawn:
            return [_withdrawn(r, self.withdrawn.get(question.labels[r.item])) for r in results]
        return results


def _withdrawn(result: Result, how: Withdrawal | None) -> Result:
    if how is None:
        return result
    marks = result.out_of if how == "credited" else 0.0
    outcome = "everyone has its marks" if how == "credited" else "it does not count"
    reason = f"This item was withdrawn, and {outcome}."
    return Result(result.item, result.typed, result.read_as, "withdrawn", marks, marks, "", reason)
