"""What `online.db` is told about its sitting: enough to take answers, and nothing of the key."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import astuple, dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, Self
from zoneinfo import ZoneInfo

from marker.errors import InputError, did_you_mean, printable
from marker.questions.course.schedule import Schedule
from marker.questions.course.student import Student
from marker.sitting.online import Online, open_online
from marker.sitting.outputs import digest
from marker.spreadsheets.tables.roster import Roster


@dataclass(frozen=True)
class Notice:
    """`sitting` is its id. `labels` gives each item's kind. `url` is the host's public address.

    `sources` has a digest of all that each student's sheet is made from.
    """

    sitting: str
    title: str
    students: Mapping[str, Student]
    labels: Mapping[str, str]
    schedule: Schedule
    url: str
    captions: Mapping[str, str] = field(default_factory=dict)
    sources: Mapping[str, str] = field(default_factory=dict)
    templates: tuple[Path, ...] = ()

    @classmethod
    def read(cls, settings: Mapping[str, Any]) -> Self:
        *times, zone, late = settings["schedule"]
        opens, due = (datetime.fromisoformat(each) if each else None for each in times)
        return cls(
            settings["sitting"],
            settings["title"],
            {row[0]: Student(*row) for row in settings["students"]},
            settings["labels"],
            Schedule(opens, due, ZoneInfo(zone), late),
            settings["url"],
            settings["captions"],
            settings["sources"],
            tuple(map(Path, settings["templates"])),
        )

    def settings(self) -> dict[str, Any]:
        """`edition` changes with any of the others, so that a host can cheaply keep up."""
        opens, due, zone, late = self.schedule
        settings = {
            "sitting": self.sitting,
            "title": self.title,
            "students": [astuple(each) for each in self.students.values()],
            "labels": dict(self.labels),
            "schedule": [opens and opens.isoformat(), due and due.isoformat(), zone.key, late],
            "url": self.url,
            "captions": dict(self.captions),
            "sources": dict(self.sources),
            "templates": [str(each.resolve()) for each in self.templates],
        }
        return settings | {"edition": digest(repr(settings).encode())}

    def link(self, token: str) -> str:
        return f"{self.url}/s/{token}"

    def student(self, text: str) -> Student:
        """The student whom a person means."""
        found = self.students.get(text) or Roster(self.students.values()).find(text)
        if found is None:
            hint = did_you_mean(text, self.students) or " The ids are in private/links.csv."
            raise InputError(f"there is no student '{printable(text)}' in this sitting.{hint}")
        return found


@contextmanager
def open_published(sitting: Path) -> Iterator[tuple[Online, Notice]]:
    """Never waits for another command."""
    with open_online(sitting) as online:
        settings = online.settings() if online else {}
        if online is None or "labels" not in settings:
            raise InputError("is not online. Run 'marker host' or 'marker send' first.", sitting)
        yield online, Notice.read(settings)
