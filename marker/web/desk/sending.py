"""E-mail from the desk: look at one message, then send. The password lasts for one job."""

from typing import Any

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field, SecretStr

from marker.errors import InputError, Problem
from marker.sitting.outputs import digest
from marker.web.desk.pages import ReadySitting, changes, frame
from marker.web.desk.state import TheDesk, TheSitting, link
from marker.wording import counted
from marker.workflows.desk.sitting import Sitting
from marker.workflows.progress import Progress
from marker.workflows.send import mailing as mail
from marker.workflows.send.contents import Kind
from marker.workflows.send.record import history
from marker.workflows.send.smtp import Server, host_and_port

router = APIRouter()


class Messages(BaseModel):
    kind: Kind
    sender: str
    note: str = Field("", max_length=5000)
    students: str = ""
    again: bool = False
    provisional: bool = False

    def prepared(self, sitting: Sitting, progress: Progress) -> mail.Mailing:
        if self.kind == "feedback":
            sitting.publish(progress)
        named = [each.strip() for each in self.students.split(",") if each.strip()]
        return mail.prepare(
            sitting.folder,
            self.kind,
            self.sender,
            students=named if self.students.strip() else None,
            again=self.again,
            provisional=self.provisional,
            note=self.note,
            progress=progress,
        )


class Sending(Messages):
    """`key` is that of the preview which was agreed to."""

    key: str
    smtp: str
    user: str = ""
    password: SecretStr = SecretStr("")
    ca_file: str | None = None
    per_minute: int | None = Field(None, ge=1)


def _key(mailing: mail.Mailing) -> str:
    letters = [(each.student, each.source, each.subject, each.body) for each in mailing.letters]
    return digest(repr((str(mailing.sender), letters)).encode())


@router.get("/send")
def send_page(desk: TheDesk, sitting: ReadySitting, kind: Kind = "links") -> Response:
    with sitting.marked() as marked:
        view = {"kind": kind, "attempts": history(sitting.folder), "last": desk.mail_settings}
        return desk.page("send", **frame(desk, sitting, marked), **changes(marked), **view)


@router.post("/api/preview-mail")
def preview(desk: TheDesk, sitting: TheSitting, order: Messages) -> dict[str, str]:
    def work(progress: Progress) -> dict[str, Any]:
        mailing = order.prepared(sitting, progress)
        remarks = [str(desk.worded(problem)) for problem in mailing.problems]
        if mailing.had:
            remarks.append(f"Already sent to {counted(len(mailing.had), 'student')}.")
        if repeats := sum(letter.student.id in mailing.earlier for letter in mailing.letters):
            remarks.append(f"For {counted(repeats, 'student')}, this follows an earlier message.")
        first = {"key": _key(mailing), "count": len(mailing.letters), "text": mailing.preview()}
        return first | {"remarks": remarks}

    return desk.start(sitting, "Preparing the messages", work)


@router.post("/api/send")
def send(desk: TheDesk, sitting: TheSitting, order: Sending) -> dict[str, str]:
    ca_file = desk.upload(order.ca_file) if order.ca_file else None
    password = order.password.get_secret_value()
    server = Server(*host_and_port(order.smtp), order.user.strip(), password, ca_file)
    desk.mail_settings = order.model_dump(include={"sender", "smtp", "user", "per_minute"})

    def work(progress: Progress) -> dict[str, str]:
        mailing = order.prepared(sitting, progress)
        if _key(mailing) != order.key:
            raise InputError(
                "The messages have changed since the preview, so none was sent. Preview them again."
            )
        outcome = mail.send(mailing, server, progress, order.per_minute)
        words = f"Sent {len(outcome.done):,} of {counted(len(mailing.letters), 'message')}."
        sitting.tell([Problem("", "", words), *outcome.problems])
        return {"go": link("send", desk.name(sitting), kind=order.kind)}

    return desk.start(sitting, "Sending", work)
