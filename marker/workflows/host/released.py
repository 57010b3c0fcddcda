"""Each student's feedback, as their link shows it while the sitting is released."""

from marker.marking.cohort import Cohort
from marker.sitting.online import Online, open_online
from marker.workflows.exam import Exam
from marker.workflows.mark.feedback import Feedback
from marker.workflows.progress import Progress, counted

FEEDBACK = "feedback"


def write_feedback(exam: Exam, cohort: Cohort, online: Online, progress: Progress) -> None:
    """Only those pages that have changed. Each is a short write, so the host is not held up."""
    feedback = Feedback(exam)
    sources = {script.student.id: feedback.source(script) for script in cohort.scripts}
    held = online.page_sources(FEEDBACK)
    due = [each for each in cohort.scripts if held.get(each.student.id) != sources[each.student.id]]
    online.remove_pages(FEEDBACK, [id for id in held if held[id] != sources.get(id)])
    made = zip(due, feedback.files(due, "html"), strict=True)
    for script, page in counted(made, len(due), "Feedback at the links", progress):
        online.put_page(script.student.id, FEEDBACK, sources[script.student.id], page)


def refresh_feedback(exam: Exam, cohort: Cohort, progress: Progress) -> None:
    with open_online(exam.store.folder) as online:
        if online and online.settings().get("released"):
            write_feedback(exam, cohort, online, progress)
