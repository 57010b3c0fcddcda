"""A sitting that stays on the desk between requests, while commands may change it at any moment.

The store is opened only for the length of a request. Marked scripts are kept, and each is marked
again only when something that it rests on has changed.
"""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import astuple, dataclass, replace
from pathlib import Path
from typing import Any

from marker.errors import InputError, Problem
from marker.marking.cohort import Cohort, MarkedScript, Withdrawal
from marker.marking.prose.proposals import Lessons, with_proposals
from marker.sitting.outputs import Outputs
from marker.sitting.store import Store, open_store
from marker.workflows.exam import Exam
from marker.workflows.issue import handouts, revision
from marker.workflows.issue.generate import generate
from marker.workflows.mark import own_key, unclaimed, upgrade
from marker.workflows.mark.feedback import Format
from marker.workflows.mark.records import (
    Records,
    StudentRecord,
    examiner_of,
    gaps,
    mark_student,
    read_records,
)
from marker.workflows.mark.session import REVIEW, MarkingRun, assign, mark, withdraw
from marker.workflows.progress import Progress, counted, quietly

_PATIENCE_SECONDS = 2.0
_MARKED_IN_A_MOMENT = 100
_UPLOAD = "last_upload"  # the setting that keeps the problems with the last files taken in


@dataclass(frozen=True)
class MarkedSitting:
    """The marks as they stand. The exam's store is open only within `Sitting.marked`."""

    exam: Exam
    records: Records
    cohort: Cohort


class Sitting:
    """`notes` are what the lecturer has yet to be told."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.notes: list[Problem] = []
        self._lock = threading.RLock()
        self._kept: tuple[object, Exam] | None = None
        self._answered: Records = {}
        self._scripts: dict[object, MarkedScript] = {}
        self._lessons: Lessons = {}
        self._published: object = None
        self._sheet_taken: bytes | None = None

    @contextmanager
    def opened(self) -> Iterator[Store]:
        """Gives up soon if a command has the sitting, so that the page does not hang."""
        with self._lock, open_store(self.folder, wait=_PATIENCE_SECONDS) as store:
            yield store

    @contextmanager
    def marked(self, progress: Progress = quietly) -> Iterator[MarkedSitting]:
        with self._lock:
            if self._sheet_is_waiting():
                self.mark(progress=progress)
            with self.opened() as store:
                upgrade.keep_marks(store)
                store.commit()
                yield self._marked(store, progress)

    def _marked(self, store: Store, progress: Progress) -> MarkedSitting:
        exam, records, students = self._exam(store), self._records(store), store.students()
        examiner = examiner_of(exam)
        present = {
            (each.id, *record.decisions.items()): each
            for each in students
            if (record := records[each.id]).present
        }
        due = [(key, student) for key, student in present.items() if key not in self._scripts]
        for key, student in counted(due, len(due), "Preparing the review", progress):
            self._scripts[key] = mark_student(exam, examiner, student, records[student.id])
        self._scripts = {key: self._scripts[key] for key in present}
        absent = [each for each in students if not records[each.id].present]
        scripts = list(self._scripts.values())
        cohort = Cohort(exam.paper, exam.questions, scripts, absent, examiner.withdrawn)
        decisions = {id: record.decisions for id, record in records.items()}
        return MarkedSitting(exam, records, with_proposals(cohort, decisions, self._lessons))

    def _records(self, store: Store) -> Records:
        """Answers are slow to read and seldom change, so only the decisions are read each time."""
        self._answered = self._answered or read_records(store)
        records = {
            id: StudentRecord(old.scripts, old.answers) for id, old in self._answered.items()
        }
        for decision in store.decisions():
            records[decision.student].add_decision(decision)
        return records

    def _exam(self, store: Store) -> Exam:
        fresh = Exam(store)
        if self._kept is not None:
            basis, exam = self._kept
            exam.store = store
            if basis == _basis(exam):
                return exam
        self._kept, self._answered, self._scripts = (_basis(fresh), fresh), {}, {}
        return fresh

    def _state(self, store: Store) -> object:
        return _basis(self._exam(store)), store.decisions()

    def _edited_sheet(self, store: Store) -> bytes | None:
        return (self.folder / REVIEW).read_bytes() if Outputs(store).is_edited(REVIEW) else None

    def _sheet_is_waiting(self) -> bool:
        """Whether review.xlsx holds edits that have not been taken in."""
        with self.opened() as store:
            return self._edited_sheet(store) not in (None, self._sheet_taken)

    def is_slow_to_open(self) -> bool:
        """Whether `marked` has so much to do that its progress should be shown."""
        with self.opened() as store:
            self._exam(store)
            many = not self._scripts and len(store.script_digests()) > _MARKED_IN_A_MOMENT
        return many or self._sheet_is_waiting()

    def is_published(self) -> bool:
        with self.opened() as store:
            return self._published == self._state(store) and self._edited_sheet(store) is None

    def publish(self, progress: Progress = quietly) -> None:
        """Bring every file of results up to date, or say why that cannot be done."""
        with self._lock:
            if not self.is_published() and not (run := self.mark(progress=progress)).finished:
                blocked = "\n".join(str(each) for each in run.problems if each in self.notes)
                raise InputError(f"The results could not be brought up to date.\n{blocked}")

    @contextmanager
    def published(self) -> Iterator[Store]:
        """Publish the results, and hold off new decisions while they are read."""
        with self._lock:
            self.publish()
            with self.opened() as store:
                yield store

    def mark(
        self,
        answers: Sequence[Path] = (),
        refused: Sequence[Problem] = (),
        progress: Progress = quietly,
        *,
        feedback: Format | None = None,
        **options: Any,
    ) -> MarkingRun:
        """As `marker mark`, with its `options`. `refused` says why any upload was turned away."""
        with self._lock:
            if feedback is None:
                with self.opened() as store:
                    feedback = feedback_format(store)
            run = mark(self.folder, answers, feedback=feedback, progress=progress, **options)
            self._after(run, refused if answers or refused else None, progress)
            return run

    def withdraw(self, item: str, how: Withdrawal | None, progress: Progress) -> None:
        with self._lock:
            self._after(withdraw(self.folder, item, how, progress), None, progress)

    def assign(self, work: int, student: str | None, progress: Progress) -> None:
        with self._lock:
            self._after(assign(self.folder, str(work), student, progress=progress), None, progress)

    def _after(
        self, run: MarkingRun, refused: Sequence[Problem] | None, progress: Progress
    ) -> None:
        """Keep a run's problems to show later. `refused` is None if the run was given no files."""
        with open_store(self.folder) as store:
            marked = self._marked(store, progress)
            missing = gaps(marked.cohort, marked.records, "")
            kept = upgrade.notice(marked.cohort, self.folder)
            standing = (*announcements(store), *kept, *unclaimed.questions(store), *missing)
            told = {problem.message for problem in standing}
            problems = [problem for problem in run.problems if problem.message not in told]
            if refused is None:
                self.notes += [problem for problem in problems if problem not in self.notes]
            else:
                rows = [astuple(problem) for problem in (*refused, *problems)]
                store.set(**{_UPLOAD: {"scripts": len(store.script_digests()), "problems": rows}})
                store.commit()
            self._sheet_taken = self._edited_sheet(store)
            self._published = self._state(store) if run.finished else None

    def make_documents(self, progress: Progress) -> None:
        with self.opened() as store:
            exam, outputs = Exam(store), Outputs(store)
            handouts.write_all(exam, outputs, exam.holders, True, progress)
            self.notes += outputs.problems

    def add_students(self, class_list: Path, progress: Progress) -> None:
        """Latecomers get documents if the others did."""
        with self._lock:
            with self.opened() as store:
                exam, documents = Exam(store), bool(Outputs(store).written("students/"))
                paper = exam.path("paper") or exam.settings.get("ready_paper")
                course = exam.path("course")
            if not paper:
                raise InputError("has lost its paper's file. Put that back.", self.folder)
            issue = generate(
                paper,
                self.folder,
                class_list=class_list,
                documents=documents,
                course=course,
                progress=progress,
            )
            self.notes += issue.problems


def feedback_format(store: Store) -> Format:
    format: Format = store.settings().get("feedback", "pdf")
    return format


def announcements(store: Store) -> list[Problem]:
    """What has changed in the paper, rubrics, questions or key. Nothing is taken in."""
    exam = Exam(store)
    if exam.mode != "key":
        return revision.announcements(exam)
    with store.dry_run():
        return own_key.follow(exam, None, None, update=False)


def file_problems(marked: MarkedSitting) -> list[Problem]:
    """Missing columns, and the last upload's problems if no answers have come in since."""
    store, cohort = marked.exam.store, replace(marked.cohort, absent=())
    upload = store.settings().get(_UPLOAD, {})
    is_latest = upload and upload["scripts"] == len(store.script_digests())
    kept = upload["problems"] if is_latest else []
    missing = gaps(cohort, marked.records, "") if cohort.scripts else ()
    return [*(Problem(*each) for each in kept), *missing]


def _basis(exam: Exam) -> object:
    """All that marks rest on, besides the decisions."""
    store = exam.store
    settings = {name: value for name, value in store.settings().items() if name != _UPLOAD}
    files = [exam.course.questions.get(question.id) for question in exam.stored]
    stamps = [path.stat().st_mtime_ns if path and path.exists() else None for path in files]
    return (
        settings,
        store.questions(),
        store.students(),
        store.variants(),
        store.withdrawals(),
        store.script_digests(),
        stamps,
    )
