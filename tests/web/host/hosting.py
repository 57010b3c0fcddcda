"""A simulated class at its links."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any
from urllib.parse import urlsplit

import httpx

from tests.lecturer import Lecturer
from tests.web.own_course import QUESTION, RUBRIC

TIMED = "opens: 2031-03-01 09:00\ndue: 2031-03-03 17:00\ntimezone: America/New_York\n"


@dataclass
class Class:
    lecturer: Lecturer
    web: httpx.Client
    site: Any = None

    def path(self, student, sitting="sitting"):
        rows = self.lecturer.read(f"{sitting}/private/links.csv")
        return next(urlsplit(row["link"]).path for row in rows if row["student"] == student)

    def link(self, student):
        return str(self.web.base_url).rstrip("/") + self.path(student)

    def get(self, student, rest=""):
        return self.web.get(self.path(student) + rest)

    def post(self, student, rest, /, **body):
        return self.web.post(self.path(student) + rest, json=body)

    def save(self, student, answers, /, **more):
        return self.post(student, "/answers", answers=answers, **more)

    def saved(self, student):
        return self.get(student, "/answers").json()["answers"]


def set_beam(lecturer, paper=""):
    """It spans 6 m with 37 kN at its middle: 18.5 kN at each end, and 55.5 kN m."""
    lecturer.write("question_bank/own_beam.py", QUESTION)
    lecturer.write("rubrics/own-beam.yaml", RUBRIC)
    lecturer.issue(f"title: Beams\nquestions: [own-beam]\noriginal: true\n{paper}")


def set_clock(monkeypatch, time):
    for module in ("web.host.visit", "web.host.hosted", "workflows.host.control"):
        monkeypatch.setattr(f"marker.{module}.now", lambda: datetime.fromisoformat(time))
