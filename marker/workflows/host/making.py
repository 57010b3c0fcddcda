"""What the host has done in other processes: all that needs the questions, and so the key.

Each function here runs in a worker, and returns only what its student may see.
"""

import zlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path

from marker.documents.render.html import Pages
from marker.documents.views.prose import View
from marker.documents.views.question import QuestionView
from marker.errors import InputError
from marker.marking.cohort import SetQuestion
from marker.marking.judges.kinds import judge_for
from marker.marking.result import Answer
from marker.questions.course.student import Student
from marker.questions.graph.variant import Variant
from marker.sitting.database import BusyError
from marker.sitting.store import open_store
from marker.spreadsheets.answers.intake import Expected
from marker.workflows.exam import Exam, addressed
from marker.workflows.host import links
from marker.workflows.host.notice import open_published
from marker.workflows.host.upload import Upload, read_upload
from marker.workflows.host.workers import Whose
from marker.workflows.issue.student_documents import DocumentJob, StudentDocuments
from marker.workflows.mark.records import expected_in_files
from marker.workflows.practice.exercise import answer_box
from marker.workflows.practice.pad import Pad

_WAIT_SECONDS = 1.0


@dataclass(eq=False)
class _Snapshot:
    """An exam that outlives its lock, having read all that it needs."""

    exam: Exam
    students: Mapping[str, Student]
    sources: Mapping[str, str]
    expected: Expected

    @cached_property
    def pages(self) -> Pages:
        return Pages(self.exam.course.templates)

    @cached_property
    def documents(self) -> StudentDocuments:
        return StudentDocuments(self.exam)

    def job(self, student: str) -> DocumentJob:
        return DocumentJob(self.students[student], self.exam.texts(self.exam.holder(student)))


_snapshots: dict[Path, _Snapshot] = {}


def put_online(sitting: Path, url: str) -> None:
    """A sitting that is in use, but has been online before, is served as it was then."""
    try:
        with open_store(
            sitting, wait=_WAIT_SECONDS if links.remembered_url(sitting) else None
        ) as store:
            exam = Exam(store)
            _require_figures(exam)
            links.publish_exam(exam, url)
    except BusyError:
        with open_published(sitting) as (online, notice):
            notice = replace(notice, url=url)
            online.set(**notice.settings())
            links.write_links(sitting, online, notice)


def warm_up(sitting: Path) -> None:
    with suppress(BusyError):
        _take_snapshot(sitting)


def _take_snapshot(sitting: Path) -> _Snapshot:
    with open_store(sitting, wait=_WAIT_SECONDS) as store, open_published(sitting) as (_, notice):
        exam, students = Exam(store), {each.id: each for each in store.students()}
        _require_figures(exam)
        exam.read_variants()
        snapshot = _Snapshot(exam, students, notice.sources, expected_in_files(exam, {}))
    _snapshots[sitting] = snapshot
    return snapshot


def _require_figures(exam: Exam) -> None:
    """A sheet without its figures would be no use. Loading says what is wrong."""
    for question in exam.stored if exam.mode != "key" else ():
        if question.number not in exam.loaded_questions:
            exam.course.load(question.id)


def _snapshot(whose: Whose) -> _Snapshot:
    held = _snapshots.get(whose.sitting)
    if held and held.sources.get(whose.student) == whose.source:
        return held
    return _take_snapshot(whose.sitting)


@lru_cache(maxsize=2048)
def _variants(snapshot: _Snapshot, student: str) -> list[Variant]:
    return snapshot.exam.variants(snapshot.exam.holder(student))


def sheet(whose: Whose) -> bytes:
    """The questions with empty boxes, as compressed HTML."""
    snapshot = _snapshot(whose)
    exam, who = snapshot.exam, addressed(snapshot.students[whose.student], in_print=False)
    copy = exam.copy(who, _variants(snapshot, whose.student))
    view = copy.sheet()
    for question, shown, part in zip(
        exam.questions, copy.questions, view["questions"], strict=True
    ):
        for index, block in enumerate(part["blocks"]):
            if block["kind"] == "item":  # ids must differ between the questions of one page
                id = block["id"]
                block.update(id=f"q{question.number}-{index}", label=question.labels[id])
                block["entry"] = _entry(question, shown, id)
    return zlib.compress(snapshot.pages.html("host/questions.html", **view).encode())


def _entry(question: SetQuestion, shown: QuestionView, id: str) -> View:
    """A diagram whose loads are themselves answers is not drawable, and is chosen instead."""
    is_diagram = id in shown.variant.options
    item = question.drawable(shown.variant, id) if is_diagram and question.drawable else None
    return answer_box(question.scheme.graph, id, Pad(item, sized=True) if item else None)


def reading(whose: Whose, label: str, typed: str) -> str:
    """How an answer is understood, as HTML. It is compared with nothing."""
    snapshot = _snapshot(whose)
    exam = snapshot.exam
    if label not in exam.items:
        raise InputError(f"{label} is no longer in the paper.")
    question, item = exam.items[label]
    variant = _variants(snapshot, whose.student)[exam.questions.index(question)]
    read = judge_for(question.scheme, variant, item).read(Answer(typed))
    return snapshot.pages.html("practice/reading.html", reading=read)


def pdf(whose: Whose) -> bytes:
    snapshot = _snapshot(whose)
    return snapshot.documents.sheet(snapshot.job(whose.student))


def workbook(whose: Whose) -> bytes:
    snapshot = _snapshot(whose)
    return snapshot.documents.workbook(snapshot.job(whose.student))


def upload(whose: Whose, data: bytes) -> Upload:
    snapshot = _snapshot(whose)
    return read_upload(data, snapshot.students[whose.student], snapshot.expected)
