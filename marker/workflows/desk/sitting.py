"""A sitting that stays on the desk between requests, while commands may change it at any moment.

The store is opened only for the length of a request. Marked scripts are kept, and each is marked
again only when something that it rests on has changed.
"""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import astuple, dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from marker.errors import InputError, Problem
from marker.marking.cohort import Cohort, MarkedScript, Withdrawal
from marker.marking.prose.proposals import Lessons, with_proposals
from marker.sitting.database import FILE_NAME
from marker.sitting.outputs import Outputs
from marker.sitting.store import Store, open_store
from marker.workflows.desk import basis
from marker.workflows.exam import Exam
from marker.workflows.host.released import refresh_feedback
from marker.workflows.issue import revision
from marker.workflows.mark import own_key, queries, second_marks, unclaimed, upgrade
from marker.workflows.mark.feedback import Format
from marker.workflows.mark.online_answers import take_in_online
from marker.workflows.mark.records import (
    Records,
    examiner_of,
    gaps,
    mark_student,
    read_records,
)
from marker.workflows.mark.session import REVIEW, MarkingRun, assign, mark, withdraw
from marker.workflows.progress import Progress, counted, quietly

TYPED = "typed "  # how the digest of a script that was typed in begins
_PATIENCE_SECONDS = 2.0
_MARKED_IN_A_MOMENT = 100


@dataclass(frozen=True)
class MarkedSitting:
    """The marks as they stand. The exam's store is open only within `Sitting.marked`.

    `queries` await a reply. `pairs` are the answers that two people have marked.
    """

    exam: Exam
    records: Records
    cohort: Cohort
    queries: Sequence[queries.StudentQuery]
    pairs: Sequence[second_marks.Pair]

    @property
    def raised(self) -> set[tuple[str, str]]:
        """The student and item of each answer that is queried, or on which markers disagree."""
        differing = {pair[:2] for pair in self.pairs if pair.status == "differs"}
        return differing | {query[1:3] for query in self.queries}


class Sitting:
    """`notes` are what the lecturer has yet to be told."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.notes: list[Problem] = []
        self._lock = threading.RLock()
        self._kept: tuple[object, Exam] | None = None
        self._answered: tuple[list[str], Records] | None = None
        self._scripts: dict[object, MarkedScript] = {}
        self._lessons: Lessons = {}
        self._published: object = None
        self._sheets_taken: set[tuple[str, str]] = set()
        self._saves_taken: object = None
        self._at_the_links: object = None

    @contextmanager
    def opened(self) -> Iterator[Store]:
        """Gives up soon if a command has the sitting, so that the page does not hang."""
        with self._lock, open_store(self.folder, wait=_PATIENCE_SECONDS) as store:
            yield store

    @contextmanager
    def examined(self) -> Iterator[Exam]:
        """For what needs the questions and no marks."""
        with self.opened() as store:
            yield self._exam(store)

    @contextmanager
    def marked(self, progress: Progress = quietly) -> Iterator[MarkedSitting]:
        with self._lock:
            if self._sheet_is_waiting():
                self.mark(progress=progress)
            with self.opened() as store:
                yield self._marked(store, progress)

    def catch_up(self, progress: Progress = quietly) -> None:
        """Take in what is new. Once marks are released, this also renews those at the links."""
        with self.marked(progress):
            pass

    def _marked(self, store: Store, progress: Progress) -> MarkedSitting:
        self._take_in_saves(store)
        exam, records, students = self._exam(store), self._records(store), store.students()
        examiner = examiner_of(exam)
        present = {
            (
                each.id,
                exam.late.get(each.id),
                *(script.digest for script in record.scripts),
                *record.decisions.items(),
            ): each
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
        cohort = with_proposals(cohort, decisions, self._lessons)
        if due or self._at_the_links != list(present):
            refresh_feedback(exam, cohort, records, progress)
            self._at_the_links = list(present)
        answering = {each.id for each in present.values()}
        asked = queries.open_queries(self.folder)
        asked = [each for each in asked if each.student in answering and each.label in exam.items]
        return MarkedSitting(exam, records, cohort, asked, second_marks.pairs(store, records))

    def _take_in_saves(self, store: Store) -> None:
        """Without a whole `mark`, since a class that is at work saves all the time."""
        upgrade.keep_marks(store)
        saved = basis.saved_online(self.folder)
        if self._saves_taken != (saved, store.script_digests(), basis.lateness(store)):
            self.tell(take_in_online(self._exam(store), read_records(store)))
        store.commit()
        self._saves_taken = saved, store.script_digests(), basis.lateness(store)

    def tell(self, problems: Sequence[Problem]) -> None:
        self.notes += [problem for problem in problems if problem not in self.notes]

    def _records(self, store: Store) -> Records:
        """Answers are slow to read and seldom change, so only the decisions are read each time."""
        digests = store.script_digests()
        if self._answered is None or self._answered[0] != digests:
            self._answered = digests, read_records(store)
        records = {
            id: replace(old, history=[], decisions={}) for id, old in self._answered[1].items()
        }
        for decision in store.decisions():
            records[decision.student].add_decision(decision)
        return records

    def _exam(self, store: Store) -> Exam:
        fresh = Exam(store)
        if self._kept is not None:
            rests_on, exam = self._kept
            exam.store = store
            if rests_on == basis.of_the_class(exam):
                if (exam.settings.get("late") or {}) != basis.lateness(store):
                    self._kept = rests_on, fresh
                return self._kept[1]
        self._kept, self._answered, self._scripts = (basis.of_the_class(fresh), fresh), None, {}
        return fresh

    def _state(self, store: Store) -> object:
        answers = store.script_digests(), basis.lateness(store)
        review = store.decisions(), store.second_marks(), queries.open_queries(self.folder)
        return basis.of_the_class(self._exam(store)), answers, review

    def _sheet_is_waiting(self) -> bool:
        """Whether review.xlsx or a marker's sheet holds edits that have not been taken in."""
        with self.opened() as store:
            return not basis.edited_sheets(store) <= self._sheets_taken

    def is_slow_to_open(self) -> bool:
        """Whether `marked` has so much to do that its progress should be shown."""
        if self._sheet_is_waiting():
            return True
        with self.opened() as store:
            self._take_in_saves(store)
            self._exam(store)
            return not self._scripts and len(store.script_digests()) > _MARKED_IN_A_MOMENT

    def is_published(self) -> bool:
        if self._sheet_is_waiting():
            return False
        with self.opened() as store:
            self._take_in_saves(store)
            return self._published == self._state(store) and not Outputs(store).is_edited(REVIEW)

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
            job = partial(mark, self.folder, answers, feedback=feedback, **options)
            return self.run(job, progress, refused if answers or refused else None)

    def withdraw(self, item: str, how: Withdrawal | None, progress: Progress) -> None:
        self.run(partial(withdraw, self.folder, item, how), progress)

    def assign(self, work: int, student: str | None, progress: Progress) -> None:
        self.run(partial(assign, self.folder, str(work), student), progress)

    def run(
        self,
        command: Callable[..., MarkingRun],
        progress: Progress,
        refused: Sequence[Problem] | None = None,
    ) -> MarkingRun:
        """Keep a command's problems to show later. `refused` is None if it is given no files."""
        with self._lock:
            before = set()  # a sheet that changes while the command runs may not have been read
            if (self.folder / FILE_NAME).is_file():
                with open_store(self.folder) as store:
                    before = basis.edited_sheets(store)
            run = command(progress=progress)
            with open_store(self.folder) as store:
                self._sheets_taken = before & basis.edited_sheets(store)
                self._published = self._state(store) if run.finished else None
                told = {each.message for each in _standing(self._marked(store, progress))}
                problems = [problem for problem in run.problems if problem.message not in told]
                if refused is None:
                    self.tell(problems)
                else:
                    rows = [astuple(problem) for problem in (*refused, *problems)]
                    store.set(**{basis.UPLOAD: {"scripts": _filed(store), "problems": rows}})
                    store.commit()
            return run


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
    upload = store.settings().get(basis.UPLOAD, {})
    is_latest = upload and upload["scripts"] == _filed(store)
    kept = upload["problems"] if is_latest else []
    missing = gaps(cohort, marked.records, "") if cohort.scripts else ()
    return [*(Problem(*each) for each in kept), *missing]


def _filed(store: Store) -> int:
    """How many scripts have come in files."""
    return sum(not each.startswith(("online ", TYPED)) for each in store.script_digests())


def _standing(marked: MarkedSitting) -> list[Problem]:
    """What every run would repeat, and the pages have their own places for."""
    store = marked.exam.store
    return [
        *announcements(store),
        *upgrade.notice(marked.cohort, store.folder),
        *unclaimed.questions(store),
        *gaps(marked.cohort, marked.records, ""),
        *queries.notice(marked.queries, store.folder),
        *second_marks.notice(marked.pairs, store.folder),
    ]
