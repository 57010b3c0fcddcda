"""What the desk's routes share: the folder, the sittings in hand, the jobs and the templates."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import urlencode

from fastapi import Depends, Request
from fastapi.responses import HTMLResponse

from marker.documents.render.html import Pages
from marker.documents.views.question import marks_text
from marker.errors import Problem
from marker.files import MAX_FILE_BYTES
from marker.questions.course.folder import Course
from marker.web.desk.hosting import Hosts
from marker.web.desk.jobs import Jobs, Work
from marker.workflows.desk.folder import UPLOADS, CourseFolder
from marker.workflows.desk.paper import Shelf
from marker.workflows.desk.sitting import Sitting
from marker.workflows.issue.revision import NOT_APPLIED
from marker.workflows.mark.decisions import marker_name
from marker.workflows.send.smtp import PASSWORD_VARIABLE

# Messages suggest a command or a flag. At the desk, each is replaced with what to click.
_MENDS = {
    NOT_APPLIED: "No mark has moved.",
    "add --again": "tick 'Take in files again' and drop it once more",
    "mark their file with --again": "tick 'Take in files again' and drop their file",
    "add --provisional": "tick 'Allow provisional marks'",
    "Decide those in results/review.xlsx": "Decide those on the Review page",
    "Restore it with 'marker withdraw --undo'": "Restore it on the Finish page",
    "Run 'marker mark' after that.": "Open this sitting at the desk after that.",
    "run 'marker release --undo'": "press 'Undo the release'",
    "another port with --port": "another port",
    "Give --url an address": "Give a public address",
    "Give the host's public address with --url": "Start the host with its public address",
    "repeat it with --again and --student": "name them and tick 'Repeat messages that have gone'",
    "Run the command again for": "Preview again, and send",
    f"Set {PASSWORD_VARIABLE}": "Type it under Password",
    f"Leave out --user, and unset {PASSWORD_VARIABLE}": "Leave the login and password empty",
    "with --ca-file": "under 'A sending limit, or your own certificate'",
    "and run 'marker generate' again": "and drop it in on the Set page",
    "--from": "the From box",
    "--user": "the login",
    "With --workbooks-only": "With 'Workbooks only'",
    "use 'marker decide', or add a row to today's sheet": "use the Review page",
    "--column": "the Column box",
    "--out-of": "the 'Out of' box",
}


def link(page: str, sitting: str, **query: object) -> str:
    """An address from the desk's root, with no leading slash."""
    given = {name: value for name, value in query.items() if value is not None}
    return f"{page}?{urlencode({'sitting': sitting, **given})}"


class Desk:
    def __init__(self, course: Path) -> None:
        self.folder = CourseFolder.at(course)
        self.templates = Course.find(self.folder.root).templates
        self.shelf, self.jobs, self.hosts = Shelf(self.folder), Jobs(), Hosts()
        self.mail_settings: dict[str, Any] = {}  # as last used, but never the password
        self.names_hidden = False
        self.marker = ""
        self._pages = Pages(self.templates)
        self._sittings: dict[Path, Sitting] = {}

    def sitting(self, name: str) -> Sitting:
        folder = self.folder.sitting(name)
        return self._sittings.setdefault(folder, Sitting(folder))

    def name(self, sitting: Sitting) -> str:
        return self.folder.name_of(sitting.folder)

    def who(self, by: str | None) -> str | None:
        """Who is marking, as the page has it. None stands for whoever is logged in."""
        if by is not None:
            self.marker = marker_name(by) if by.strip() else ""
        return self.marker or None

    def upload(self, name: str) -> Path:
        return self.folder.file(name, UPLOADS)

    def start(self, sitting: Sitting, title: str, work: Work) -> dict[str, str]:
        return {"job": self.jobs.start(self.name(sitting), title, work).id}

    def worded(self, problem: Problem) -> Problem:
        """With paths from the course folder, and mends that can be made here."""
        root, message = f"{self.folder.root}{os.sep}", problem.message
        for command, mend in _MENDS.items():
            message = message.replace(command, mend)
        return replace(
            problem, file=problem.file.replace(root, ""), message=message.replace(root, "")
        )

    def page(self, template: str, status: int = 200, /, **view: Any) -> HTMLResponse:
        shared = {
            "link": link,
            "shown": marks_text,
            "worded": self.worded,
            "upload_limit": MAX_FILE_BYTES,
        }
        return HTMLResponse(self._pages.html(f"desk/{template}.html", **shared, **view), status)


def _desk(request: Request) -> Desk:
    desk: Desk = request.app.state.desk
    return desk


TheDesk = Annotated[Desk, Depends(_desk)]


def _sitting(desk: TheDesk, sitting: str) -> Sitting:
    return desk.sitting(sitting)


TheSitting = Annotated[Sitting, Depends(_sitting)]
