"""What one student may do at their link at one moment, and the writes that follow from it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Self

from marker.marking.result import Answer
from marker.questions.course.schedule import Lateness, Schedule
from marker.sitting.online import Event, Online
from marker.workflows.host.released import fingerprint

MOST_QUERIES = 50
_RELEASED = "The marks have been released, so answers can no longer be changed."


class RefusedError(Exception):
    """Its message is for the student."""


class WouldBeLateError(RefusedError):
    """The page asked to be told before a change is made late. `args[1]` is how late."""


@dataclass(frozen=True)
class Standing:
    """Someone whose extension is still running is not yet `released`."""

    student: str
    schedule: Schedule
    time: datetime
    extension: datetime | None
    released: bool

    @classmethod
    def of(cls, online: Online, schedule: Schedule, student: str, time: datetime) -> Self:
        extension = online.extensions(student).get(student)
        released = bool(online.setting("released")) and not (extension and time <= extension)
        return cls(student, schedule, time, extension, released)

    @property
    def is_early(self) -> bool:
        return bool(self.schedule.opens and self.time < self.schedule.opens)

    @property
    def due(self) -> datetime | None:
        return self.schedule.deadline(self.extension)

    @property
    def refusal(self) -> str:
        """Why no answer can be saved; or nothing."""
        timely = self.schedule.refusal(self.time, self.extension)
        return _RELEASED if self.released and not self.is_early else timely

    @property
    def lateness(self) -> Lateness | None:
        return self.schedule.lateness(self.time, self.extension)

    @property
    def warning(self) -> str:
        """What a change would now cost; or nothing."""
        if self.due is None or self.lateness is None or self.refusal:
            return ""
        words, share = self.lateness
        cost = f", which costs {round(100 * share, 2):g}% of the paper's marks" if share else ""
        return (
            f"The deadline was {self.schedule.words(self.due)}. If you change an answer now, all "
            f"of your work counts as {words}{cost}."
        )

    def require_open(self, accepted: str | None = None) -> None:
        """`accepted` is the lateness that the student has agreed to. With None, any will do."""
        if self.refusal:
            raise RefusedError(self.refusal)
        if accepted is not None and self.lateness and self.lateness.words != accepted:
            raise WouldBeLateError(self.warning, self.lateness.words)


def work(online: Online, student: str) -> dict[str, Any]:
    """The answers as they stand, and the version that was last handed in."""
    saves, receipts = online.answers(student), online.events("handed in", student)
    return {
        "version": max((each.number for each in saves.values()), default=0),
        "answers": {label: each.answer.typed for label, each in saves.items()},
        "handed_in": (receipts[-1].detail or {}).get("version") if receipts else None,
    }


def save(
    online: Online,
    asked: Standing,
    answers: Mapping[str, Answer],
    base: int | None,
    accepted: str | None,
) -> dict[str, Any]:
    """It counts from when it arrived. A release may have come while it waited its turn."""
    student = asked.student
    Standing.of(online, asked.schedule, student, asked.time).require_open(accepted)
    conflicts = online.save(student, answers, asked.time, base).conflicts
    return work(online, student) | {"saved": len(answers) - len(conflicts), "conflicts": conflicts}


def hand_in(online: Online, student: str) -> dict[str, Any]:
    """Handing in the same work again keeps the first receipt."""
    held = work(online, student)
    if held["handed_in"] != held["version"]:
        answers = {label: each.answer for label, each in online.answers(student).items()}
        code = fingerprint(answers | {"": Answer(student)})[:12].upper()
        online.add_event(student, "handed in", {"version": held["version"], "receipt": code})
    return held | {"handed_in": held["version"]}


def note_opened(online: Online, student: str) -> None:
    if not online.events("opened", student):
        online.add_event(student, "opened")


def add_query(online: Online, student: str, label: str, text: str) -> int:
    """One that is sent twice, as after a lost reply, is kept once."""
    detail, asked = {"item": label, "text": text}, queries(online, student)
    for query, replies in asked:
        if query.detail == detail and not replies:
            return query.number
    if len(asked) >= MOST_QUERIES:
        raise RefusedError(f"You have sent {MOST_QUERIES} queries, which is the limit.")
    return online.add_event(student, "query", detail)


def queries(online: Online, student: str) -> list[tuple[Event, list[Event]]]:
    """Each of their queries with its replies, oldest first."""
    replies = online.events("reply", student)
    return [
        (query, [each for each in replies if each.detail["query"] == query.number])
        for query in online.events("query", student)
    ]
