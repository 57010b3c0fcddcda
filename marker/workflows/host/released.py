"""Each student's feedback, as their link shows it while the sitting is released."""

import json
import re
import zlib
from collections.abc import Mapping

from marker.marking.cohort import Cohort
from marker.marking.result import Answer
from marker.sitting.online import Online, open_online
from marker.sitting.outputs import digest
from marker.workflows.exam import Exam
from marker.workflows.mark.feedback import Feedback
from marker.workflows.mark.records import Records
from marker.workflows.progress import Progress, counted

FEEDBACK = "feedback"


def write_feedback(
    exam: Exam, cohort: Cohort, records: Records, online: Online, progress: Progress
) -> None:
    """Only those pages that have changed. Each is a short write, so the host is not held up."""
    feedback = Feedback(exam)
    sources = {
        each.student.id: " ".join(
            (
                fingerprint(records[each.student.id].online),
                feedback.source(each),
                repr((each.marks, each.out_of, each.late)),
            )
        )
        for each in cohort.scripts
    }
    held = online.page_sources(FEEDBACK)
    due = [each for each in cohort.scripts if held.get(each.student.id) != sources[each.student.id]]
    with online.transaction():
        online.remove_pages(FEEDBACK, [id for id in held if held[id] != sources.get(id)])
    made = zip(due, feedback.files(due, "html"), strict=True)
    for script, page in counted(made, len(due), "Feedback at the links", progress):
        content = zlib.compress(_inside(page.decode()).encode())
        online.put_page(script.student.id, FEEDBACK, sources[script.student.id], content)


def refresh_feedback(exam: Exam, cohort: Cohort, records: Records, progress: Progress) -> None:
    with open_online(exam.store.folder) as online:
        if online and online.setting("released"):
            write_feedback(exam, cohort, records, online, progress)


def feedback_for(online: Online, student: str) -> str | None:
    """HTML. None if they have no marks, or have saved something since they were marked."""
    page = online.page(student, FEEDBACK)
    saved = {label: save.answer for label, save in online.answers(student).items()}
    if page is None or page[0].partition(" ")[0] != fingerprint(saved):
        return None
    return zlib.decompress(page[1]).decode()


def fingerprint(answers: Mapping[str, Answer]) -> str:
    given = sorted((label, answer) for label, answer in answers.items() if any(answer))
    return digest(json.dumps(given).encode())


def _inside(page: str) -> str:
    """The feedback file's content, to go within the host's own page."""
    body = re.search(r"<body[^>]*>(.*)</body>", page, re.DOTALL)
    return re.sub(r"</?main\b[^>]*>", "", body[1] if body else page)
