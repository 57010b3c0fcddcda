"""The commands that mark: each stores what is new, then marks all that the sitting holds.

Input is committed before anything is marked, and every output follows from the store. So a run
that is cut short loses nothing, and the next one finishes the job.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from marker.errors import InputError, Problem, printable
from marker.marking.cohort import Cohort, Withdrawal
from marker.marking.prose.proposals import clash_warnings, with_proposals
from marker.sitting.outputs import Output, Outputs
from marker.sitting.store import MarkChange, Store, open_store
from marker.workflows.exam import Exam
from marker.workflows.host import links, released
from marker.workflows.issue import revision
from marker.workflows.issue.handouts import Handouts
from marker.workflows.issue.originals import original_values
from marker.workflows.mark import own_key, results, second_marks, unclaimed, upgrade
from marker.workflows.mark import queries as asking
from marker.workflows.mark.decisions import Decider, marker_name
from marker.workflows.mark.feedback import Feedback, Format
from marker.workflows.mark.online_answers import take_in_online
from marker.workflows.mark.records import (
    gaps,
    has_new_answers,
    mark_cohort,
    read_files,
    read_records,
    take_in,
)
from marker.workflows.mark.reporting import report_files, report_warnings
from marker.workflows.mark.sheets import MARKERS, SheetReader, markers_sheets
from marker.workflows.mark.sheets import REVIEW as REVIEW
from marker.workflows.mark.tables import keep_tracebacks, tables
from marker.workflows.progress import Progress, quietly

CLASS_SHEET = "answers.xlsx"


@dataclass(frozen=True)
class MarkingRun:
    """`finished` is False if a file was in use, or none of the answer files could be read."""

    cohort: Cohort
    changes: Sequence[MarkChange]
    problems: Sequence[Problem]
    finished: bool
    warnings: Sequence[str]


def mark(
    sitting: Path,
    answers: Sequence[Path] = (),
    *,
    feedback: Format = "pdf",
    update: bool = False,
    again: bool = False,
    key: Path | None = None,
    data: Path | None = None,
    course: Path | str | None = None,
    progress: Progress = quietly,
) -> MarkingRun:
    with open_store(sitting, create=key is not None) as store:
        new = not store.settings()
        if new:
            assert key is not None
            own_key.begin(store, key, data, course, answers)
        session = Session(store, course, progress)
        session.take_in_review()  # against the answers and marks that the sheet was written for
        if session.exam.mode == "key":
            session.problems += own_key.follow(session.exam, key, data, update, answers)
        elif key is not None or data is not None:
            raise InputError("was issued from a paper. Name a new folder for your key.", sitting)
        elif update:
            revision.update(session.exam)
        if update:
            store.set(kept={})
        if session.exam.mode == "key" or update:
            session.reload()
        if session.exam.mode != "key":
            session.problems += revision.announcements(session.exam)
        # The sitting's own review sheet has just been taken in, whether or not it was named.
        files = [path for path in answers if path.resolve() != (sitting / REVIEW).resolve()]
        session.take_in_online()
        usable = session.take_in_answers(files, again)
        if not files:
            session.mention_class_sheet()
        if new and not usable:
            raise InputError("\n".join(["No answers could be read.", *map(str, session.problems)]))
        store.set(feedback=feedback)
        return session.publish(refresh_key=update or session.exam.mode == "key", usable=usable)


def decide(
    sitting: Path,
    student: str,
    item: str,
    marks: float | None = None,
    *,
    read_as: str | None = None,
    comment: str = "",
    undo: bool = False,
    by: str | None = None,
    progress: Progress = quietly,
) -> MarkingRun:
    with open_store(sitting) as store:
        session = Session(store, None, progress)
        session.take_in_review()
        if undo:
            session.decider.undo(student, item, comment, by)
        else:
            session.decider.decide(student, item, marks, read_as, comment, by=by)
        return session.publish()


def reply(
    sitting: Path,
    student: str,
    item: str,
    text: str,
    marks: float | None = None,
    *,
    by: str | None = None,
    progress: Progress = quietly,
) -> MarkingRun:
    """Answer a student's queries on an item."""
    with open_store(sitting) as store:
        session = Session(store, None, progress)
        session.take_in_review()
        id, label = session.decider.student(student).id, session.exam.label(item)
        asked = [each.number for each in asking.open_queries(sitting) if each[1:3] == (id, label)]
        if not asked:
            raise InputError(f"'{printable(id)}' has no query on {label} that awaits a reply.")
        if not text.strip():
            raise InputError("the reply is empty. Write a sentence for the student.")
        if marks is not None:
            session.decider.decide(id, label, marks, None, text, by=by)
        session.replies.append(asking.Reply(id, label, max(asked), text, marker_name(by)))
        return session.publish()


def withdraw(
    sitting: Path, item: str, how: Withdrawal | None, progress: Progress = quietly
) -> MarkingRun:
    """With no `how`, the item is restored."""
    with open_store(sitting) as store:
        session = Session(store, None, progress)
        session.take_in_review()
        label = session.exam.label(item)
        if how is None and label not in store.withdrawals():
            raise InputError(f"{label} is not withdrawn, so there is nothing to undo.")
        store.add_withdrawal(label, how)
        return session.publish()


def assign(
    sitting: Path,
    work: str,
    student: str | None = None,
    *,
    as_typed: bool = False,
    progress: Progress = quietly,
) -> MarkingRun:
    """Say whose some unclaimed work is. With no student, and not `as_typed`, it is nobody's."""
    with open_store(sitting) as store:
        session = Session(store, None, progress)
        session.take_in_review()
        unclaimed.settle(session.exam, work, student, as_typed)
        session.reload()
        return session.publish()


class Session:
    """One command's work on an open sitting. Nothing is kept until `publish` or a commit."""

    def __init__(
        self, store: Store, course: Path | str | None, progress: Progress = quietly
    ) -> None:
        self.store, self._course, self._progress = store, course, progress
        self.outputs = Outputs(store)
        self.problems: list[Problem] = []
        self.replies: list[asking.Reply] = []
        self._source = str(store.folder)
        self._review_taken: bytes | None = None
        upgrade.keep_marks(store, course)
        self.reload()

    def reload(self) -> None:
        self.exam = Exam(self.store, self._course)
        self.records = read_records(self.store)
        self.decider = Decider(self.exam, self.records)

    def take_in_review(self) -> None:
        """Markers' sheets are left where they are, and so are read every time."""
        folder, reader = self.store.folder, SheetReader(self.decider, self.replies)
        path = folder / REVIEW
        if self.outputs.is_edited(REVIEW):
            refused = reader.take_in(path)
            self.problems += refused
            self._review_taken = None if refused else path.read_bytes()
        for shared in markers_sheets(folder):
            name = shared.relative_to(folder).as_posix()
            if self.outputs.is_edited(name):
                refused = reader.take_in(shared, is_shared=True)
                self.problems += refused
                self.outputs.expected_edits |= set() if refused else {name}
        for other in sorted(path.parent.glob("*[Rr]eview*")):
            if other != path and other.is_file() and not other.name.startswith((".", "~")):
                message = (
                    f"was not read. If it holds decisions, save it as {REVIEW}, or in {MARKERS} if "
                    "it is another marker's, and mark again."
                )
                self.problems.append(Problem(str(other), "", message))

    def take_in_online(self) -> None:
        self.problems += take_in_online(self.exam, self.records)
        if self.store.settings().get("late") != self.exam.settings.get("late"):
            self.reload()

    def require_taken_in(self) -> None:
        """For a command that sends marks out of the sitting without marking it."""
        if self.outputs.is_edited(REVIEW):
            message = "has been edited since the last marking. Run 'marker mark' to take it in."
            raise InputError(message, self.store.folder / REVIEW)
        store = self.store

        def held() -> object:
            decided = len(store.decisions()), len(store.second_marks())
            return decided, store.script_digests(), store.settings().get("late") or {}

        with store.dry_run():
            before = held()
            self.take_in_review()
            take_in_online(self.exam, self.records)
            if held() != before:
                raise InputError(
                    "has answers, extensions or markers' sheets that are newer than its marks. "
                    "Run 'marker mark' to take them in.",
                    store.folder,
                )

    def take_in_answers(self, paths: Sequence[Path], again: bool = False) -> bool:
        """Whether the files, if any were given, were of any use."""
        if not paths:
            return True
        intake = read_files(self.exam, self.records, paths)
        unclaimed.keep(self.store, intake.disputes)
        settled = self._decided_beyond_doubt()
        self.problems += take_in(self.exam, self.records, intake, again)
        for id, label in settled:
            if self.decider.standing(id, label) and self.records[id].answers[label].doubt:
                self.decider.undo(id, label, "A later file put this answer in doubt.", "Marker")
                message = f"{label} of '{printable(id)}' was decided, but is back in review."
                self.problems.append(Problem(self.records[id].scripts[-1].file, "", message))
        self._source = str(paths[0]) if len(paths) == 1 else self._source
        return intake.unreadable < len(paths)

    def _decided_beyond_doubt(self) -> list[tuple[str, str]]:
        """Such a decision must not hide a rival answer that turns up later."""
        return [
            (id, label)
            for id, record in self.records.items()
            for label in record.decisions
            if label in record.answers and not record.answers[label].doubt
        ]

    def mention_class_sheet(self) -> None:
        """Unlike the review sheet it is read only when named, which is easily forgotten."""
        path = self.store.folder / CLASS_SHEET
        if self.outputs.is_edited(CLASS_SHEET) and has_new_answers(self.exam, self.records, path):
            message = "has answers that were not taken in. To mark them, name it after the sitting."
            self.problems.append(Problem(str(path), "", message))

    def publish(self, refresh_key: bool = False, usable: bool = True) -> MarkingRun:
        store, outputs = self.store, self.outputs
        store.commit()
        asking.send_replies(store.folder, self.replies)
        cohort = mark_cohort(self.exam, self.records, self._progress)
        cohort = with_proposals(cohort, {id: r.decisions for id, r in self.records.items()}, {})
        store.set(calls=self.exam.calls)
        changes, changed = results.compare_runs(cohort, store.last_results())
        self._write_tables(cohort, changes)
        self.problems += keep_tracebacks(cohort, outputs, store.folder)
        report = report_files(cohort, self.exam.course, original_values(self.exam))
        outputs.write(Output(*file) for file in report.items())
        if refresh_key:
            self._refresh_key()
        format = store.settings().get("feedback", "pdf")
        Feedback(self.exam).write(cohort, outputs, format, self._progress)
        links.refresh(self.exam)
        released.refresh_feedback(self.exam, cohort, self.records, self._progress)
        if format != "none" and self.exam.mode == "class":
            Handouts(self.exam, outputs, store.students(), quietly).write_mail_merge(format)
        if changed and not outputs.blocked:  # else the next run reports these changes
            store.add_run(changes, changed)
            store.commit()
        missing = gaps(cohort, self.records, self._source)
        problems = [
            *self.problems,
            *upgrade.notice(cohort, store.folder),
            *unclaimed.questions(store),
            *self.unsettled(),
            *missing,
            *outputs.problems,
        ]
        warnings = [*report_warnings(report), *clash_warnings(cohort)]
        return MarkingRun(cohort, changes, problems, usable and not outputs.blocked, warnings)

    def unsettled(self) -> list[Problem]:
        """Students' queries and markers' disagreements, which may yet change a mark."""
        folder = self.store.folder
        return [
            *asking.notice(asking.open_queries(folder), folder / REVIEW),
            *second_marks.notice(second_marks.pairs(self.store, self.records), folder),
        ]

    def _write_tables(self, cohort: Cohort, changes: Sequence[MarkChange]) -> None:
        files = list(tables(cohort, changes, self.decider, self.outputs))
        path = self.store.folder / REVIEW
        if self._review_taken and path.is_file() and path.read_bytes() == self._review_taken:
            self.outputs.expected_edits.add(REVIEW)
        self.outputs.write(files)

    def _refresh_key(self) -> None:
        handouts = Handouts(self.exam, self.outputs, self.exam.holders, self._progress)
        handouts.write_key()
        if self.outputs.written("private/solutions/"):
            handouts.write_solutions()
