"""A person's decisions: checking and recording them."""

import getpass
import math
from dataclasses import dataclass
from functools import cached_property

from marker.errors import InputError, printable
from marker.marking.judges.kinds import judge_for
from marker.marking.result import Answer, Decision
from marker.notation.quantities.rounding import number_text
from marker.questions.course.student import Student
from marker.spreadsheets.tables.roster import Roster
from marker.workflows.exam import Exam
from marker.workflows.mark.records import Records
from marker.workflows.mark.second_marks import disagreements

_LONGEST_NAME = 80
ROUNDING = 0.00501  # full marks, as they are shown to two places


def settled(marks: float, out_of: float) -> float:
    return out_of if abs(marks - out_of) <= ROUNDING else marks


def marker_name(name: str | None) -> str:
    """Who decides. With no name, it is whoever is logged in."""
    if name is None:
        try:
            return getpass.getuser()
        except (KeyError, OSError):  # an account with no name, as in a container
            return ""
    if not name.strip() or len(name) > _LONGEST_NAME or not name.isprintable():
        raise InputError(f"'{printable(name)}' is not a marker's name. Give a name or initials.")
    return " ".join(name.split())


@dataclass
class Decider:
    """Records decisions in the store, for the caller to commit, and in `records`."""

    exam: Exam
    records: Records

    @cached_property
    def _roster(self) -> Roster:
        return Roster(self.exam.store.students())

    def student(self, text: str, stored_as_number: bool = False) -> Student:
        found = self._roster.candidates(text, stored_as_number=stored_as_number)
        if len(found) > 1:
            options = " or ".join(f"'{printable(each.id)}'" for each in found[:3])
            raise InputError(
                f"'{printable(text)}' could be {options}. Type the id in full, as text."
            )
        if not found:
            hint = self._roster.nearest(text)
            raise InputError(f"there is no student '{printable(text)}' in this sitting.{hint}")
        return found[0]

    def decide(
        self,
        student: str,
        item: str,
        marks: float | None,
        read_as: str | None,
        comment: str,
        *,
        bulk: bool = False,
        by: str | None = None,
    ) -> None:
        """A mark leaves an earlier reading of the same answer in force; a new reading is marked."""
        id, label = self.student(student).id, self.exam.label(item)
        if marks is None and read_as is None:
            raise InputError("give the marks, or how the answer is to be read.")
        marks, out_of = self._checked(label, marks)
        if read_as is not None:
            self._require_readable(id, label, read_as)
        elif earlier := self.standing(id, label):
            read_as = earlier.read_as
        typed = self.records[id].typed(label)
        decision = Decision(typed, marks, out_of, read_as, comment, marker_name(by), bulk)
        self._record(id, label, decision)

    def undo(self, student: str, item: str, comment: str = "", by: str | None = None) -> None:
        """Hand the answer back to the marker. The decision stays in the record."""
        id, label = self.student(student).id, self.exam.label(item)
        decision = self.records[id].decisions.get(label)
        if decision is None:
            raise InputError(f"there is no decision on {label} for '{printable(id)}' to undo.")
        undone = Decision(decision.typed, None, decision.out_of, None, comment, marker_name(by))
        self._record(id, label, undone)

    def second_mark(self, id: str, label: str, marks: float, comment: str, by: str) -> None:
        given, out_of = self._checked(label, marks)
        opinion = Decision(self.records[id].typed(label), given, out_of, None, comment, by)
        if opinion != self._second_marks.get((id, label, by)):
            first = self.standing(id, label)
            if first is None or first.marks is None:
                raise InputError("this answer has no first mark now. Mark it in the review sheet.")
            self.exam.store.add_second_mark(id, label, opinion)
            self._second_marks[id, label, by] = opinion

    def standing(self, id: str, label: str) -> Decision | None:
        """The decision on the answer that is now on record."""
        decision = self.records[id].decisions.get(label)
        return decision if decision and decision.typed == self.records[id].typed(label) else None

    @cached_property
    def disputed(self) -> set[tuple[str, str]]:
        """The students and items on which two markers disagreed when this was first asked."""
        return {pair[:2] for pair in disagreements(self.exam.store, self.records)}

    @cached_property
    def _second_marks(self) -> dict[tuple[str, str, str], Decision]:
        held = self.exam.store.second_marks()
        return {(each.student, each.item, each.decision.by): each.decision for each in held}

    def _checked(self, label: str, marks: float | None) -> tuple[float | None, float]:
        """The marks, and what they are out of."""
        question, item = self.exam.items[label]
        out_of = question.scheme.rules[item].marks
        if label in self.exam.store.withdrawals():
            raise InputError(f"{label} is withdrawn. Restore it with 'marker withdraw --undo'.")
        if marks is not None and not (math.isfinite(marks) and 0 <= marks <= out_of + ROUNDING):
            limit = number_text(round(out_of, 2))
            raise InputError(f"{marks:g} is out of range: {label} takes from 0 to {limit} marks.")
        return None if marks is None else settled(marks, out_of), out_of

    def _record(self, student: str, label: str, decision: Decision) -> None:
        """To give the same mark again is no decision, unless it settles a disagreement."""
        is_new = decision != self.records[student].decisions.get(label)
        if is_new or (student, label) in self.disputed:
            stored = self.exam.store.add_decision(student, label, decision)
            self.records[student].add_decision(stored)

    def _require_readable(self, student: str, label: str, text: str) -> None:
        question, item = self.exam.items[label]
        if question.scheme.rules[item].written:
            raise InputError(f"{label} is prose, so give it marks and no reading.")
        holder = self.exam.holder(student, self.records[student].version)
        variant = self.exam.variants(holder)[self.exam.questions.index(question)]
        reading = judge_for(question.scheme, variant, item).read(Answer(text))
        if reading.fault == "unclear":
            raise InputError(f"'{printable(text)}' cannot be read either: {reading.reason}")
