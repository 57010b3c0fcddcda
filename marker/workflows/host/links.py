"""Putting a sitting online: a private link for each student."""

from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from marker.errors import InputError, printable
from marker.files import write_atomically
from marker.sitting.online import FILE_NAME, Online, open_online
from marker.sitting.outputs import digest
from marker.sitting.store import open_store
from marker.spreadsheets.workbooks.writing import csv_bytes
from marker.workflows.exam import Exam
from marker.workflows.host.notice import Notice

LINKS = "private/links.csv"
_SHEET_TEMPLATES = ("host/questions.html", "practice/answer.html")
USUAL_PORT = 8400
USUAL_URL = f"http://127.0.0.1:{USUAL_PORT}"


class Link(NamedTuple):
    student: str
    name: str
    email: str
    link: str


def publish(sitting: Path, url: str | None = None) -> list[Link]:
    """Links that were given stay as they are. With no `url`, the last one given is used."""
    with open_store(sitting) as store:
        return publish_exam(Exam(store), url)


def publish_exam(exam: Exam, url: str | None = None) -> list[Link]:
    """As `publish`, for a command that has the sitting open."""
    folder, students = exam.store.folder, exam.store.students()
    if exam.mode == "copies" or not students:
        message = "has no class, so nobody can be given a link. Generate it with --class."
        raise InputError(message, folder)
    url, templates = url and public_address(url), exam.course.templates
    look = [digest(templates.file(name).read_bytes()) for name in _SHEET_TEMPLATES]
    with open_online(folder, create=True) as online:
        assert online is not None
        before = online.settings()
        if before.get("sitting", exam.settings["id"]) != exam.settings["id"]:
            message = "belongs to another sitting. Move it out of this folder."
            raise InputError(message, folder / FILE_NAME)
        notice = Notice(
            exam.settings["id"],
            exam.paper.title,
            {student.id: student for student in students},
            {label: q.scheme.graph.items[id].kind for label, (q, id) in exam.items.items()},
            exam.paper.schedule,
            url or before.get("url", USUAL_URL),
            {
                label: q.scheme.caption(id, q.number if q.prefix else None)
                for label, (q, id) in exam.items.items()
            },
            {each.id: exam.source(exam.holder(each.id), each, look) for each in students},
            templates.folders,
        )
        with online.transaction():
            online.set(**notice.settings())
        return write_links(folder, online, notice)


def refresh(exam: Exam) -> None:
    """Tell a sitting that is online of changes to its class or its paper."""
    if remembered_url(exam.store.folder):
        publish_exam(exam)


def remembered_url(sitting: Path) -> str | None:
    """None if the sitting has never been published."""
    with open_online(sitting) as online:
        return online.settings().get("url") if online else None


def write_links(sitting: Path, online: Online, notice: Notice) -> list[Link]:
    """Anyone who has no link that works is given one."""
    tokens = online.links(notice.students)
    links = [
        Link(s.id, s.name, s.email, notice.link(tokens[s.id])) for s in notice.students.values()
    ]
    path, data = sitting / LINKS, csv_bytes(Link._fields, links)
    if not path.is_file() or path.read_bytes() != data:
        write_atomically(path, data)
        path.chmod(0o600)
    return links


def public_address(url: str) -> str:
    try:
        parts = urlsplit(url.strip())
        is_sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_sound = False
    if not is_sound or any(each in "?#" or each <= " " for each in url.strip()):
        raise InputError(
            f"'{printable(url)}' is not a web address. Write it as https://exams.example.edu."
        )
    return url.strip().rstrip("/")
