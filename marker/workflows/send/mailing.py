"""`marker send`: `prepare` the messages that are due, look at one, then `send` or `write` them.

Only `prepare` holds the sitting, so marking and the host go on while mail is sent.
"""

import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from email.headerregistry import Address
from pathlib import Path
from typing import get_args

from marker.errors import InputError, Problem, printable
from marker.files import write_atomically
from marker.questions.course.student import Student
from marker.sitting.online import FILE_NAME, Online, open_online
from marker.sitting.outputs import file_stem
from marker.sitting.store import Store, open_store
from marker.spreadsheets.tables.roster import Roster
from marker.wording import counted
from marker.workflows.exam import Exam
from marker.workflows.mark.session import Session
from marker.workflows.progress import Progress, quietly
from marker.workflows.send import contents, record
from marker.workflows.send.addresses import address_faults, sender_of
from marker.workflows.send.contents import Kind, News
from marker.workflows.send.letters import Letter
from marker.workflows.send.record import Attempt
from marker.workflows.send.smtp import (
    PASSWORD_VARIABLE,
    Connection,
    RefusedError,
    Server,
    StoppedError,
    UnansweredError,
)


@dataclass(frozen=True)
class Mailing:
    """Each student asked for has one of the `letters`, or is `had`, `unknown` or `held`.

    The `had` were sent this very message, and the `unknown` may have been. `earlier` is each
    student's last message of this kind. `problems` names the unknown and the held.
    """

    sitting: Path
    kind: Kind
    sender: Address
    letters: Sequence[Letter]
    had: Sequence[str]
    unknown: Sequence[str]
    held: Mapping[str, str]
    earlier: Mapping[str, Attempt]
    problems: Sequence[Problem]

    @property
    def is_sound(self) -> bool:
        """False if a message's fate is unknown, or if nobody at all can be written to."""
        return bool(self.letters or self.had) and not self.unknown

    def preview(self) -> str:
        """The first message, as text; or nothing if none is due."""
        return self.letters[0].preview(self.sender) if self.letters else ""


@dataclass
class Outcome:
    """`done` are the students whose message was sent, or written. `finished` means all were."""

    done: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    finished: bool = True


def prepare(
    sitting: Path,
    kind: Kind,
    sender: str,
    *,
    students: Iterable[str] | None = None,
    again: bool = False,
    provisional: bool = False,
    note: str = "",
    url: str | None = None,
    progress: Progress = quietly,
) -> Mailing:
    """Nothing is sent. If `students` is None it is for the class. `note` ends each message."""
    if kind not in get_args(Kind):
        raise InputError(f"send 'sheets', 'links' or 'feedback', not {kind!r}.")
    if url and kind != "links":
        raise InputError("--url is only for links. Leave it out.")
    address = sender_of(sender)
    with open_store(sitting) as store:
        exam, chosen = Exam(store), _chosen(store, students)
        with open_online(sitting) as online:
            if online and online.settings().get("sitting") not in (None, exam.settings["id"]):
                message = "belongs to another sitting. Move it out of this folder."
                raise InputError(message, sitting / FILE_NAME)
            earlier = record.latest(online, kind) if online else {}
            extensions = online.extensions() if online else {}
        if kind == "sheets":
            what = contents.sheets(exam, extensions, progress)
        elif kind == "links":
            what = contents.private_links(exam, extensions, url)
        else:
            what = contents.feedback(Session(store, None), extensions, provisional, progress)
        faults = address_faults(store.students()) | what.held
        held = {each.id: faults[each.id] for each in chosen if each.id in faults}
        due, had, unknown = [], list[str](), list[str]()
        for student in (each for each in chosen if each.id not in held):
            last = earlier.get(student.id)
            if again or not (last and last.carried(student.email, what.news[student.id].source)):
                due.append(student)
            else:
                (had if last.status == "sent" else unknown).append(student.id)
        letters = [
            _letter(exam, student, what.news[student.id], earlier.get(student.id), note, files)
            for student, files in zip(due, what.attach(due), strict=True)
        ]
    problems = [
        *(_about(id, f"is left out: {why}") for id, why in held.items()),
        *(_unknown(id) for id in unknown),
        *what.problems,
    ]
    return Mailing(sitting, kind, address, letters, had, unknown, held, earlier, problems)


def _chosen(store: Store, names: Iterable[str] | None) -> list[Student]:
    """An empty list is nobody, and not everybody."""
    if names is None:
        return store.students()
    roster, found = Roster(store.students()), []
    for name in names:
        if (student := roster.find(name)) is None:
            hint = roster.nearest(name)
            raise InputError(f"there is no student '{printable(name)}' in this sitting.{hint}")
        found.append(student)
    return list(dict.fromkeys(found))


def _letter(
    exam: Exam,
    student: Student,
    news: News,
    last: Attempt | None,
    note: str,
    files: Mapping[str, bytes],
) -> Letter:
    is_revised = last is not None and last.source != news.source
    paragraphs = [
        f"Dear {student.name or student.id},",
        "This replaces any earlier message about this." * is_revised,
        *news.paragraphs,
        note.strip(),
    ]
    lines = "\n\n".join(filter(None, paragraphs)).splitlines()
    subject = f"{exam.paper.title}: {news.subject}" + " (updated)" * is_revised
    return Letter(student, news.source, subject, "\n".join(map(printable, lines)), files)


def _about(student: str, words: str) -> Problem:
    return Problem("", "", f"'{printable(student)}' {words}")


def _unknown(student: str) -> Problem:
    return _about(
        student,
        "may or may not have their message: sending was cut short before the server answered. "
        "Ask them, or repeat it with --again and --student.",
    )


def send(
    mailing: Mailing, server: Server, progress: Progress = quietly, per_minute: int | None = None
) -> Outcome:
    """Raises `InputError` if the server cannot be used. What fails later is in the outcome.

    A password with no user is the sender's.
    """
    outcome, total = Outcome(), len(mailing.letters)
    if not total:
        return outcome
    if server.user and not server.password:
        raise InputError(f"a login needs a password. Set {PASSWORD_VARIABLE}.")
    if server.password and not server.user:
        server = replace(server, user=mailing.sender.addr_spec)
    with closing(Connection(server)) as connection, _recording(mailing, outcome) as online:
        for index, letter in enumerate(mailing.letters):
            if index and per_minute:
                time.sleep(60 / per_minute)
            try:
                _send_one(mailing, letter, connection, online, outcome)
            except (StoppedError, UnansweredError) as error:
                left = total - index - isinstance(error, UnansweredError)
                rest = f" Run the command again for the {counted(left, 'message')} not yet sent."
                outcome.problems.append(Problem(str(server), "", f"{error}{rest * bool(left)}"))
                break
            progress("Sending", index + 1, total)
    return outcome


@contextmanager
def _recording(mailing: Mailing, outcome: Outcome) -> Iterator[Online]:
    with open_online(mailing.sitting, create=True) as online:
        assert online is not None
        try:
            yield online
        finally:
            try:
                record.write_table(mailing.sitting, online)
            except OSError as error:
                message = f"is out of date, since it could not be replaced ({error.strerror})."
                outcome.problems.append(Problem(str(error.filename), "", message))


def _send_one(
    mailing: Mailing, letter: Letter, connection: Connection, online: Online, outcome: Outcome
) -> None:
    id, message = letter.student.id, letter.message(mailing.sender)
    data, message_id = message.as_bytes(), str(message["Message-ID"])
    attempt = record.begin(online, mailing.kind, letter, message_id, mailing.earlier.get(id))
    if attempt is None:
        outcome.problems.append(
            _about(id, "is left out: another command has just written to them.")
        )
        return
    try:
        connection.deliver(mailing.sender.addr_spec, letter.student.email, data)
    except RefusedError as error:
        record.end(online, id, attempt, str(error))
        outcome.finished = False
        outcome.problems.append(_about(id, f"was not sent theirs: {error}"))
    except StoppedError as error:
        record.end(online, id, attempt, str(error))
        outcome.finished = False
        raise
    except UnansweredError:
        outcome.finished = False
        outcome.problems.append(_unknown(id))
        raise
    else:
        record.end(online, id, attempt)
        outcome.done.append(id)


def write(mailing: Mailing, folder: Path, progress: Progress = quietly) -> Outcome:
    """An .eml file for each message that is due. This does not count as sending it."""
    if folder.is_file():
        raise InputError("is a file. Name a folder for the messages.", folder)
    outcome, left_over = Outcome(), set(folder.glob(f"*-{mailing.kind}.eml"))
    if mailing.letters:
        folder.mkdir(0o700, parents=True, exist_ok=True)  # they hold links and marks
    for index, letter in enumerate(mailing.letters, start=1):
        path = folder / f"{file_stem(letter.student.id)}-{mailing.kind}.eml"
        message = letter.message(mailing.sender)
        message["X-Unsent"] = "1"  # so that a mail program opens it as a draft
        write_atomically(path, message.as_bytes())
        path.chmod(0o600)
        left_over.discard(path)
        outcome.done.append(letter.student.id)
        progress("Writing messages", index, len(mailing.letters))
    for path in sorted(left_over):
        warning = "is left from before, and may be out of date. Do not send it."
        outcome.problems.append(Problem(str(path), "", warning))
    return outcome
