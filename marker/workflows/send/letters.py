"""One student's message: its words, and the e-mail that carries them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate, make_msgid
from pathlib import PurePath

from marker.questions.course.student import Student
from marker.workflows.send.addresses import header_text

_POLICY = SMTP.clone(cte_type="7bit")  # which every server takes
_SUBTYPES = {
    ".pdf": "pdf",
    ".xlsx": "vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@dataclass(frozen=True)
class Letter:
    """`source` is a digest of what the student is told, so a letter with a new one is news.

    `files` are the attachments, by name.
    """

    student: Student
    source: str
    subject: str
    body: str
    files: Mapping[str, bytes] = field(default_factory=dict, repr=False)

    def message(self, sender: Address) -> EmailMessage:
        message = EmailMessage(_POLICY)
        message["From"] = sender
        message["To"] = Address(addr_spec=self.student.email)
        message["Subject"] = header_text(self.subject)
        message["Date"] = formatdate(localtime=True)
        message["Message-ID"] = make_msgid(domain=sender.domain)
        message["Auto-Submitted"] = "auto-generated"  # so that no out-of-office replies come back
        message.set_content(self.body)
        for name, data in self.files.items():
            subtype = _SUBTYPES[PurePath(name).suffix]
            message.add_attachment(data, "application", subtype, filename=name)
        return message

    def preview(self, sender: Address) -> str:
        lines = [
            f"From: {sender}",
            f"To: {self.student.email}",
            f"Subject: {header_text(self.subject)}",
            *(f"Attached: {name} ({len(data) / 1000:.0f} kB)" for name, data in self.files.items()),
        ]
        return "\n".join([*lines, "", self.body])
