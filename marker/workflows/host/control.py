"""The lecturer's controls over a sitting that is online. Only `release` waits for the sitting."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from marker.errors import InputError, Problem, printable
from marker.questions.course.schedule import moment
from marker.questions.course.student import Student
from marker.sitting.online import Online, now, open_online
from marker.sitting.store import open_store
from marker.workflows.host import links
from marker.workflows.host.notice import Notice, open_published
from marker.workflows.host.released import FEEDBACK, write_feedback
from marker.workflows.mark.session import MarkingRun, Session
from marker.workflows.progress import Progress, quietly


class Activity(NamedTuple):
    """When they first `opened` their link, last `saved` and last `handed_in`.

    `answered` counts the boxes that hold something. `late` is as "2 days late", or empty.
    """

    student: Student
    opened: datetime | None
    saved: datetime | None
    answered: int
    handed_in: datetime | None
    extension: datetime | None
    late: str


def release(sitting: Path, progress: Progress = quietly) -> MarkingRun:
    """Mark all that has been saved, and show each student their marks and feedback."""
    with open_store(sitting) as store:
        session = Session(store, None, progress)
        links.publish_exam(session.exam)
        session.take_in_review()
        session.take_in_online()
        run = session.publish()
        with open_published(sitting) as (online, notice):
            write_feedback(session.exam, run.cohort, session.records, online, progress)
            online.set(released=now().isoformat())
            warnings = [Problem(str(sitting), "", x) for x in _still_working(online, notice)]
        return replace(run, problems=[*run.problems, *warnings])


def _still_working(online: Online, notice: Notice) -> Iterator[str]:
    schedule = notice.schedule
    if schedule.due and now() < schedule.due:
        yield (
            f"is not due until {schedule.words(schedule.due)}, but answers can no longer be "
            "changed. If that is a mistake, run 'marker release --undo' at once."
        )
    for student, due in online.extensions().items():
        if now() < due:
            yield (
                f"'{printable(student)}' has an extension, so can go on working and sees no "
                f"feedback until {schedule.words(due)}. Run 'marker mark' after that."
            )


def undo_release(sitting: Path) -> None:
    if not released_at(sitting):
        raise InputError("is not released, so there is nothing to undo.", sitting)
    with open_published(sitting) as (online, _), online.transaction():
        online.set(released=None)
        online.remove_pages(FEEDBACK)


def released_at(sitting: Path) -> datetime | None:
    with open_online(sitting) as online:
        time = online.settings().get("released") if online else None
    return datetime.fromisoformat(time) if time else None


def extend(sitting: Path, student: str, due: str | None) -> str:
    """Give one student their own deadline, in the paper's time zone. None takes it away.

    Returns their deadline in words. The next `mark` works out their lateness afresh.
    """
    if not links.remembered_url(sitting):
        links.publish(sitting)
    with open_published(sitting) as (online, notice):
        who, schedule = notice.student(student), notice.schedule
        if schedule.due is None:
            raise InputError("has no deadline to extend. Add 'due' to the paper.", sitting)
        try:
            time = None if due is None else moment(due, schedule.zone)
        except ValueError as error:
            raise InputError(f"{error}".rstrip(".") + ".") from None
        if time and time < schedule.due:
            raise InputError(
                f"{schedule.words(time)} is before the class's deadline, "
                f"{schedule.words(schedule.due)}. Give a later time."
            )
        online.add_event(who.id, "extension", time and time.isoformat())
        return schedule.words(time or schedule.due)


def revoke(sitting: Path, student: str) -> links.Link:
    """Their link stops working at once. Their work is kept, at the new link that is returned."""
    with open_published(sitting) as (online, notice):
        who = notice.student(student)
        online.revoke(who.id)
        return next(x for x in links.write_links(sitting, online, notice) if x.student == who.id)


def activity(sitting: Path) -> list[Activity]:
    """A row for each student, in the order of the class."""
    with open_published(sitting) as (online, notice):
        opened = {each.student: each.time for each in reversed(online.events("opened"))}
        handed_in = {each.student: each.time for each in online.events("handed in")}
        extensions, saves = online.extensions(), online.latest()
    saved, answered = {each.student: each.time for each in saves}, dict.fromkeys(notice.students, 0)
    for save in saves:
        if save.student in answered and save.label in notice.labels and save.answer.typed.strip():
            answered[save.student] += 1
    rows = []
    for id, student in notice.students.items():
        due = extensions.get(id)
        late = notice.schedule.lateness(saved[id], due) if id in saved else None
        times = opened.get(id), saved.get(id), answered[id], handed_in.get(id), due
        rows.append(Activity(student, *times, late.words if late else ""))
    return rows
