"""What there is to tell each student, for each kind of message, and who must wait."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, TypeAlias
from urllib.parse import urlsplit

from marker.documents.render.terminal import question_text
from marker.documents.views.question import marks_text
from marker.errors import InputError, Problem
from marker.marking.cohort import MarkedScript
from marker.questions.course.student import Student
from marker.sitting.online import now
from marker.sitting.outputs import Outputs, digest, file_stem
from marker.wording import counted
from marker.workflows.exam import Exam
from marker.workflows.host import links
from marker.workflows.issue import revision
from marker.workflows.issue.handouts import Handouts, require_sheets
from marker.workflows.mark import unclaimed, upgrade
from marker.workflows.mark.feedback import Feedback
from marker.workflows.mark.records import mark_cohort
from marker.workflows.mark.session import Session
from marker.workflows.progress import Progress
from marker.workflows.send.addresses import is_local

Kind: TypeAlias = Literal["sheets", "links", "feedback"]
Attachments: TypeAlias = Mapping[str, bytes]


@dataclass(frozen=True)
class News:
    """`facts` are what would make it worth a second message, were they to change."""

    subject: str
    paragraphs: Sequence[str]
    facts: object

    @property
    def source(self) -> str:
        return digest(repr(self.facts).encode())


@dataclass
class Contents:
    """Each student has `news`, or is `held` for a reason. `attach` is slow, so it comes last."""

    attach: Callable[[Sequence[Student]], Sequence[Attachments]]
    news: dict[str, News] = field(default_factory=dict)
    held: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def sheets(exam: Exam, extensions: Mapping[str, datetime], progress: Progress) -> Contents:
    require_sheets(exam)
    outputs, schedule = Outputs(exam.store), exam.paper.schedule

    def attach(students: Sequence[Student]) -> Sequence[Attachments]:
        files, problems = Handouts(exam, outputs, students, progress).student_files()
        contents.problems += problems
        return files

    contents = Contents(attach, problems=revision.announcements(exam))
    for student in exam.store.students():
        words = (
            f"Your question sheet and answer workbook for {exam.paper.title} are attached. Type "
            "your answers in the workbook, save it and hand it in."
        )
        paragraphs = [words, _deadline(exam, extensions.get(student.id))]
        contents.news[student.id] = News("your sheet", paragraphs, _as_asked(exam, student))
    if schedule.opens and now() < schedule.opens:
        message = (
            f"the paper opens on {schedule.words(schedule.opens)}, but an attached sheet can be "
            "read at once. To keep to that time, send links instead."
        )
        contents.problems.append(Problem("", "", message))
    return contents


def _as_asked(exam: Exam, student: Student) -> list[object]:
    """The words and the data, so that a new template or a mended key makes no new sheet."""
    return [
        (question_text(view.sheet()), sorted(view.variant.draws.items()))
        for view in exam.copy("", exam.variants(student.id), figures=False).questions
    ]


def _deadline(exam: Exam, extension: datetime | None) -> str:
    due = exam.paper.schedule.deadline(extension)
    return f"Your answers are due by {exam.paper.schedule.words(due)}." if due else ""


def private_links(exam: Exam, extensions: Mapping[str, datetime], url: str | None) -> Contents:
    contents, schedule = Contents(lambda students: [{} for _ in students]), exam.paper.schedule
    opens = f"The paper opens on {schedule.words(schedule.opens)}." if schedule.opens else ""
    for each in links.publish_exam(exam, url):
        paragraphs = [
            f"Answer {exam.paper.title} at this link. What you type there is saved as you go.",
            each.link,
            "The link is yours alone. Anyone who has it can read and change your work, so do not "
            "forward this message.",
            f"{opens} {_deadline(exam, extensions.get(each.student))}".strip(),
        ]
        contents.news[each.student] = News("your link", paragraphs, each.link)
    address = links.remembered_url(exam.store.folder) or ""
    if is_local(urlsplit(address).hostname or ""):
        message = (
            "these links work only on this computer, so students cannot open them. Give the "
            "host's public address with --url."
        )
        contents.problems.append(Problem(address, "", message))
    elif urlsplit(address).scheme != "https":
        message = "is not HTTPS, so links and answers can be read on the way."
        contents.problems.append(Problem(address, "", message))
    return contents


def feedback(
    session: Session, extensions: Mapping[str, datetime], provisional: bool, progress: Progress
) -> Contents:
    """The marks are worked out afresh from the sitting, so an old file is never sent."""
    exam, store = session.exam, session.store
    session.require_taken_in()
    cohort = mark_cohort(exam, session.records, progress)
    if not cohort.scripts:
        raise InputError("has no marks yet. Run 'marker mark' with the answers.", store.folder)
    scripts = {script.student.id: script for script in cohort.scripts}

    def attach(students: Sequence[Student]) -> Sequence[Attachments]:
        pdfs = Feedback(exam).pdfs([scripts[s.id] for s in students], session.outputs, progress)
        return [{f"{file_stem(s.id)}-feedback.pdf": pdfs[s.id]} for s in students]

    contents = Contents(attach)
    disputed = {id for work in store.unclaimed().values() for id in work.candidates}
    for student in store.students():
        id, script = student.id, scripts.get(student.id)
        doubt = "some work that may be theirs is unclaimed" if id in disputed else ""
        if script and script.pending:
            doubt = f"it has {counted(script.pending, 'answer')} in review"
        if script is None:
            contents.held[id] = "they are absent, and have no feedback."
        elif id in extensions and now() <= extensions[id]:
            contents.held[id] = (
                f"their extension runs until {exam.paper.schedule.words(extensions[id])}, and "
                "feedback would give them their answers. Mark and send again after that."
            )
        elif doubt and not provisional:
            contents.held[id] = (
                f"their mark is provisional, since {doubt}. Settle that, or add --provisional."
            )
        else:
            contents.news[id] = _marked(exam, script, bool(doubt))
    session.mention_class_sheet()
    contents.problems += [
        *session.problems,
        *unclaimed.questions(store),
        *upgrade.notice(cohort, store.folder),
        *_still_open(exam, extensions),
    ]
    return contents


def _marked(exam: Exam, script: MarkedScript, is_provisional: bool) -> News:
    """The mark stays out of the subject, which a locked phone would show."""
    mark = f"{marks_text(script.marks)} out of {marks_text(script.out_of)}"
    if script.penalty:
        mark += f", after losing {marks_text(script.penalty)} for being {script.late}"
    paragraphs = [f"Your mark for {exam.paper.title} is {mark}. Your feedback is attached."]
    if is_provisional:
        paragraphs.append("This mark is provisional: the marking is not finished.")
    results = [
        (r.item, r.typed, r.status, r.marks and marks_text(r.marks), r.reason)
        for question in script.results
        for r in question
    ]
    subject = "your provisional feedback" if is_provisional else "your feedback"
    return News(subject, paragraphs, (mark, is_provisional, results, exam.texts(script.holder)))


def _still_open(exam: Exam, extensions: Mapping[str, datetime]) -> Iterator[Problem]:
    schedule = exam.paper.schedule
    if schedule.due and (last := max([schedule.due, *extensions.values()])) > now():
        message = (
            f"feedback holds worked solutions, and the last deadline is not until "
            f"{schedule.words(last)}."
        )
        yield Problem("", "", message)
