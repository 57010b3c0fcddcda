"""A class's marked scripts, and how their marks add up."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from marker.marking.kept import Kept, basis_of
from marker.marking.result import Answer, Decision, Example, Result
from marker.marking.script import Drawable, mark_script
from marker.questions.course.paper import Paper
from marker.questions.course.schedule import Lateness
from marker.questions.course.student import Student
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.scheme import Scheme

T = TypeVar("T")
Withdrawal: TypeAlias = Literal["removed", "credited"]


@dataclass(frozen=True)
class SetQuestion:
    """`prefix` starts its items' labels: "Q1.", or nothing for a lecturer's own key."""

    number: int
    scheme: Scheme
    prefix: str
    drawable: Drawable | None = field(default=None, compare=False, repr=False)

    @cached_property
    def labels(self) -> dict[str, str]:
        """Each item's label, by its id."""
        return {item: self.prefix + item for item in self.scheme.rules}

    def own(self, by_label: Mapping[str, T]) -> dict[str, T]:
        """The entries for this question's items, by their ids."""
        return {item: by_label[label] for item, label in self.labels.items() if label in by_label}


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
    would_move: int = 0  # marks that are kept from an earlier release, and differ from today's
    late: str = ""  # how late it was, as "2 days late"
    penalty: float = 0.0  # for that, already taken from `marks`


class Clash(NamedTuple):
    """Nearly identical prose that was given different marks."""

    label: str
    one: Example
    other: Example


@dataclass(frozen=True)
class Cohort:
    paper: Paper
    questions: Sequence[SetQuestion]
    scripts: Sequence[MarkedScript]
    absent: Sequence[Student]
    withdrawn: Mapping[str, Withdrawal]
    clashes: Sequence[Clash] = ()

    @cached_property
    def labels(self) -> list[str]:
        return [label for question in self.questions for label in question.labels.values()]

    @cached_property
    def captions(self) -> dict[str, str]:
        """Each answer box's number and name, by its label."""
        return {
            label: question.scheme.caption(item, question.number)
            for question in self.questions
            for item, label in question.labels.items()
        }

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
    """Marks whole scripts. Answers and decisions are keyed by label; `kept` first by student."""

    paper: Paper
    questions: Sequence[SetQuestion]
    withdrawn: Mapping[str, Withdrawal]
    kept: Mapping[str, Mapping[str, Kept]] = field(default_factory=dict)
    late: Mapping[str, Lateness] = field(default_factory=dict)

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
        would_move = 0
        for label, kept in self.kept.get(student.id, {}).items():
            if label in self._places and kept.basis == self.basis(
                label, variants, answers, decisions
            ):
                place, row = self._places[label]
                today = results[place][row]
                results[place][row] = kept.in_place_of(today)
                would_move += kept.marks != (today.marks and round(today.marks, 9))
        marks = []
        for marked, out_of in zip(results, self._out_of, strict=True):
            available = sum(result.out_of for result in marked)
            earned = sum(result.marks or 0 for result in marked)
            marks.append(round(earned * out_of / available, 9) if available else 0.0)
        ranked = sorted(range(len(marks)), key=lambda i: (-marks[i], -self._out_of[i]))
        best = set(ranked[: self.paper.best])
        earned, available = (sum(each[index] for index in best) for each in (marks, self._out_of))
        late = self.late.get(student.id, Lateness("", 0.0))
        penalty = round(min(earned, late.share * available), 9)
        return MarkedScript(
            student,
            holder,
            variants,
            results,
            marks,
            [index in best for index in range(len(marks))],
            round(earned - penalty, 9) + 0.0,
            round(available, 9),
            sum(result.status == "review" for marked in results for result in marked),
            would_move,
            late.words,
            penalty,
        )

    def basis(
        self,
        label: str,
        variants: Sequence[Variant],
        answers: Mapping[str, Answer],
        decisions: Mapping[str, Decision],
    ) -> str:
        """A digest of all that one result rests on, besides the marking rules."""
        place, row = self._places[label]
        question = self.questions[place]
        own = question.own(answers), question.own(decisions), question.own(self.withdrawn)
        return basis_of(list(question.labels)[row], question.scheme, variants[place], *own)

    @cached_property
    def _places(self) -> dict[str, tuple[int, int]]:
        """The index of each label's question, and of its item in that."""
        return {
            label: (place, row)
            for place, question in enumerate(self.questions)
            for row, label in enumerate(question.labels.values())
        }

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
        typed, decided = question.own(answers), question.own(decisions)
        withdrawn = question.own(self.withdrawn)
        results = mark_script(
            question.scheme, variant, typed, decided, withdrawn, question.drawable
        )
        return [_withdrawn(r, withdrawn.get(r.item)) for r in results] if withdrawn else results


def _withdrawn(result: Result, how: Withdrawal | None) -> Result:
    if how is None:
        return result
    marks = result.out_of if how == "credited" else 0.0
    outcome = "everyone has its marks" if how == "credited" else "it does not count"
    reason = f"This item was withdrawn, and {outcome}."
    return Result(result.item, result.typed, result.read_as, "withdrawn", marks, marks, "", reason)
