"""What has gone, kept as events in `online.db`.

An attempt is on the disk before its message leaves, and its outcome is added after. So an attempt
with no outcome may or may not have arrived, and only a person can say whether to repeat it.
"""

from datetime import datetime
from pathlib import Path
from typing import Literal, NamedTuple

from marker.files import write_atomically
from marker.sitting.online import Online, open_online
from marker.sitting.store import open_store
from marker.spreadsheets.workbooks.writing import csv_bytes
from marker.workflows.send.letters import Letter

SENT = "private/sent.csv"
_BEGUN, _GONE, _FAILED = "sending", "sent", "not sent"


class Attempt(NamedTuple):
    """`reason` is why it failed. "sent" means that the server took it, not that it arrived."""

    student: str
    kind: str
    email: str
    status: Literal["sent", "failed", "unknown"]
    time: datetime
    reason: str
    message_id: str
    source: str
    number: int

    def carried(self, email: str, source: str) -> bool:
        return (self.email.casefold(), self.source) == (email.casefold(), source)


COLUMNS = Attempt._fields[:7]


def history(sitting: Path) -> list[Attempt]:
    """Every attempt, oldest first. It does not wait for a command that is sending or marking."""
    with open_online(sitting) as online:
        if online:
            return attempts(online)
    with open_store(sitting):  # which says so if this is no sitting
        return []


def attempts(online: Online, student: str | None = None) -> list[Attempt]:
    gone = {each.detail["attempt"] for each in online.events(_GONE, student)}
    failed = {
        each.detail["attempt"]: each.detail["why"] for each in online.events(_FAILED, student)
    }
    return [
        Attempt(
            id,
            detail["kind"],
            detail["to"],
            "sent" if number in gone else "failed" if number in failed else "unknown",
            time,
            failed.get(number, ""),
            detail["id"],
            detail["source"],
            number,
        )
        for number, id, _, detail, time in online.events(_BEGUN, student)
    ]


def latest(online: Online, kind: str, student: str | None = None) -> dict[str, Attempt]:
    """The last message of this kind that each student has, or may have."""
    tried = attempts(online, student)
    return {each.student: each for each in tried if each.kind == kind and each.status != "failed"}


def begin(
    online: Online, kind: str, letter: Letter, message_id: str, after: Attempt | None
) -> int | None:
    """The attempt's number; or None if another command has written to them since `after`."""
    id = letter.student.id
    with online.transaction():
        last = latest(online, kind, id).get(id)
        if last and (after is None or last.number > after.number):
            return None
        detail = {"kind": kind, "to": letter.student.email, "source": letter.source}
        return online.add_event(id, _BEGUN, detail | {"id": message_id})


def end(online: Online, student: str, attempt: int, failure: str = "") -> None:
    online.add_event(student, _FAILED if failure else _GONE, {"attempt": attempt, "why": failure})


def write_table(sitting: Path, online: Online) -> None:
    rows = [
        (*each[:4], f"{each.time:%Y-%m-%d %H:%M:%S} UTC", each.reason, each.message_id)
        for each in attempts(online)
    ]
    write_atomically(sitting / SENT, csv_bytes(COLUMNS, rows))
