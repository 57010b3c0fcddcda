"""A person's decisions: checking and recording them, from the review sheet or one at a time."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from marker.errors import InputError, Problem, printable
from marker.files import read_bytes
from marker.marking.judges.kinds import judge_for
from marker.marking.prose.ticks import earned, typed_ticks, with_ticks
from marker.marking.result import Answer, Decision
from marker.notation.quantities.rounding import number_text
from marker.questions.course.student import Student
from marker.spreadsheets.formats.detection import read_sheets
from marker.spreadsheets.tables import table
from marker.spreadsheets.tables.roster import Roster
from marker.spreadsheets.workbooks.review import SheetStamp
from marker.workflows.exam import Exam
from marker.workflows.mark.records import Records, StudentRecord, examiner_of, mark_student

_ACCEPTING = ("ok", "y", "yes", "accept", "accepted", "agree", "✓")
_DECIDING = ("marks", "read_as", "comment")
_ROUNDING = 0.00501  # full marks, as they are shown to two places


def _settled(marks: float, out_of: float) -> float:
    return out_of if abs(marks - out_of) <= _ROUNDING else marks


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
    ) -> None:
        """A mark leaves an earlier reading of the same answer in force; a new reading is marked."""
        id, label = self.student(student).id, self.exam.label(item)
        record = self.records[id]
        question, item_id = self.exam.items[label]
        out_of = question.scheme.rules[item_id].marks
        if marks is None and read_as is None:
            raise InputError("give the marks, or how the answer is to be read.")
        if label in self.exam.store.withdrawals():
            raise InputError(f"{label} is withdrawn. Restore it with 'marker withdraw --undo'.")
        if marks is not None:
            if not (math.isfinite(marks) and 0 <= marks <= out_of + _ROUNDING):
                limit = number_text(round(out_of, 2))
                raise InputError(
                    f"{marks:g} is out of range: {label} takes from 0 to {limit} marks."
                )
            marks = _settled(marks, out_of)
        if read_as is not None:
            self._require_readable(id, label, read_as)
        earlier = self._standing(record, label)
        if read_as is None and earlier is not None:
            read_as = earlier.read_as
        decision = Decision(record.typed(label), marks, out_of, read_as, comment, bulk=bulk)
        self._record(id, label, decision)

    def undo(self, student: str, item: str, comment: str = "") -> None:
        """Hand the answer back to the marker. The decision stays in the record."""
        id, label = self.student(student).id, self.exam.label(item)
        decision = self.records[id].decisions.get(label)
        if decision is None:
            raise InputError(f"there is no decision on {label} for '{printable(id)}' to undo.")
        self._record(
            id, label, replace(decision, marks=None, read_as=None, comment=comment, bulk=False)
        )

    def _standing(self, record: StudentRecord, label: str) -> Decision | None:
        decision = record.decisions.get(label)
        return decision if decision and decision.typed == record.typed(label) else None

    def _record(self, student: str, label: str, decision: Decision) -> None:
        if decision != self.records[student].decisions.get(label):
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

    def sheet_stamp(self) -> SheetStamp:
        numbers = (each.number for record in self.records.values() for each in record.history)
        return SheetStamp(self.exam.settings["id"], max(numbers, default=0))

    def take_in_sheet(self, path: Path) -> list[Problem]:
        """Each filled-in row of the review sheet. A bad row costs no other."""
        try:
            optional = ["typed", "reason", "proposed", "out_of", "marks", "read_as", "comment"]
            rows = table.read_records(path, ["student", "item"], optional)
            stamp = SheetStamp.of(read_sheets(read_bytes(path)))
            if stamp and stamp.sitting != self.exam.settings["id"]:
                raise InputError("is the review sheet of another sitting.", path)
        except InputError as error:
            message = f"{error.problem.message} No decision was taken from it."
            return [replace(error.problem, message=message)]
        problems, seen = [], dict[tuple[str, str], table.TableRow]()
        filled = [row for row in rows if not all(row.cell(name).blank for name in _DECIDING)]
        if rows and not filled:
            message = "has nothing under 'marks' or 'read_as', so no decision was taken from it."
            return [Problem(str(path), "", message)]
        for row in filled:
            try:
                self._take_in_row(row, seen, stamp)
            except InputError as error:
                message = f"{error.problem.message} This row was not taken in."
                problems.append(Problem(str(path), row.place, message))
        return problems

    def _take_in_row(
        self,
        row: table.TableRow,
        seen: dict[tuple[str, str], table.TableRow],
        stamp: SheetStamp | None,
    ) -> None:
        student = self.student(row.get("student"), row.cell("student").decimal == ".")
        label, record = self.exam.label(row.get("item")), self.records[student.id]
        if row.cell("marks").blank and row.cell("read_as").blank:
            raise InputError("there is a comment, but nothing under 'marks' or 'read_as'.")
        if doubt := row.cell("marks").doubt or row.cell("read_as").doubt:
            raise InputError(doubt)
        first = seen.setdefault((student.id, label), row)
        if any(first.get(column) != row.get(column) for column in ("marks", "read_as")):
            raise InputError(f"{first.place} has already decided this answer differently.")
        superseded = {s.answers[label].typed for s in record.scripts if label in s.answers}
        if row.get("typed") and row.get("typed") in superseded - {record.typed(label)}:
            raise InputError("the answer has changed since this sheet was written.")
        marks, comment = self._marks_and_comment(row, student, label)
        read_as, standing = row.get("read_as") or None, self._standing(record, label)

        def is_this(decision: Decision) -> bool:
            given = None if marks is None else _settled(marks, decision.out_of)
            same = (decision.marks, decision.comment) == (given, comment)
            return same and read_as in (None, decision.read_as)

        if standing and is_this(standing):
            return
        history = [each for each in record.history if each.item == label]
        if stamp is not None:
            is_stale = any(each.number > stamp.decisions for each in history)
        else:
            # We give a reason only on a row that awaits a decision, and say so if it has a reading.
            awaited = row.get("reason") and "The examiner read this as" not in row.get("reason")
            overtaken = standing is not None and bool(
                awaited or (row.get("reason") and standing.marks is not None)
            )
            is_stale = overtaken or any(is_this(each.decision) for each in history)
        if is_stale:
            raise InputError(
                "this answer has been decided since this copy of the sheet was written, and that "
                "decision stands. To change it, use 'marker decide', or add a row to today's sheet."
            )
        if marks is not None:
            self._require_same_scale(row.get("out_of"), label)
        self.decide(student.id, label, marks, read_as, comment)

    def _require_same_scale(self, shown: str, label: str) -> None:
        question, item = self.exam.items[label]
        now = question.scheme.rules[item].marks
        with suppress(ValueError):
            if abs(float(shown.replace(",", ".")) - now) > _ROUNDING:
                limit = number_text(round(now, 2))
                raise InputError(f"{label} is now out of {limit}, not {shown}. Mark it again.")

    def _accepted(self, shown: str, student: Student, label: str) -> float:
        """The mark that the row showed, though other decisions may since have renewed it."""
        script = mark_student(self.exam, examiner_of(self.exam), student, self.records[student.id])
        question, item = self.exam.items[label]
        results = script.results[self.exam.questions.index(question)]
        result = next(each for each in results if each.item == item)
        today = result.marks if result.proposed is None else result.proposed
        with suppress(ValueError):
            marks = float(shown.replace(",", "."))
            return today if today is not None and abs(today - marks) <= _ROUNDING else marks
        if shown or result.marks is None:
            raise InputError("no mark is proposed here, so type one.")
        return result.marks

    def _marks_and_comment(
        self, row: table.TableRow, student: Student, label: str
    ) -> tuple[float | None, str]:
        question, item = self.exam.items[label]
        rule = question.scheme.rules[item]
        ticks = typed_ticks(row.get("marks"), rule)
        marks = earned(rule, ticks) if ticks else self._marks(row, student, label)
        return marks, with_ticks(row.get("comment"), rule, ticks, marks)

    def _marks(self, row: table.TableRow, student: Student, label: str) -> float | None:
        if (text := row.get("marks")).casefold() in _ACCEPTING:
            return self._accepted(row.get("proposed"), student, label)
        try:
            return float(text.replace(",", ".")) if text else None
        except ValueError:
            message = f"'{printable(text)}' is not a mark. Type a number, or 'ok' for the proposal."
            raise InputError(message) from None
