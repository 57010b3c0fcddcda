"""Whole runs of `generate` and of PDF feedback, per document, against Typst alone."""

import time
from collections.abc import Iterator
from pathlib import Path

import typst

from benchmarks.marking import answer, issue
from benchmarks.measuring import Figure, run
from marker.documents.render.pdf import typst_input
from marker.documents.views.prose import View
from marker.questions.course.folder import BUILT_IN
from marker.sitting.store import open_store
from marker.workflows.exam import Exam
from marker.workflows.issue.student_documents import StudentDocuments
from marker.workflows.mark.records import mark_cohort, read_records

STUDENTS = 200
SAMPLE = 20
PAPER = """
seed: benchmark
written: false
questions: [four-support-beam, closed-section-torsion, column-strength, heated-portal]
"""


def _bare(template: str, views: list[View]) -> float:
    """Seconds for one `typst.compile` of a document whose data are ready, with fonts loaded."""
    fonts, inputs = typst.Fonts(include_system_fonts=False), list(map(typst_input, views))
    start = time.perf_counter()
    for data in inputs:
        path = BUILT_IN / "reports" / "print" / template
        typst.compile(path, font_paths=fonts, sys_inputs={"data": data})
    return (time.perf_counter() - start) / len(inputs)


def _figure(work: str, ours: float, bare: float, made: list[Path], wanted: int) -> Figure:
    return Figure(
        work,
        f"{ours * 1000:.0f} ms",
        f"one Typst compile, {bare * 1000:.0f} ms",
        f"{ours / bare:.2f} × as long",
        "at most 1.5",
        ours <= 1.5 * bare,
        f"{len(made)} of {wanted} files made",
    )


def figures(scratch: Path) -> Iterator[Figure]:
    folder, sitting = scratch / "documents", scratch / "documents/sitting"
    generating = issue(folder, PAPER, STUDENTS).seconds
    answer(folder)
    marking = run("-m", "marker", "mark", sitting, folder / "answers.xlsx").seconds
    with open_store(sitting) as store:
        exam = Exam(store)
        scripts = mark_cohort(exam, read_records(store)).scripts[:SAMPLE]
        copies = [exam.copy(script.student.id, list(script.variants)) for script in scripts]
        feedback = [StudentDocuments(exam).feedback_view(script) for script in scripts]
    pair = _bare("sheet.typ", [copy.sheet() for copy in copies])
    pair += _bare("solution.typ", [copy.solution() for copy in copies])
    made = [*sitting.glob("students/*.pdf"), *sitting.glob("private/solutions/*.pdf")]
    yield _figure("`generate`, per PDF", generating / len(made), pair / 2, made, 2 * STUDENTS)
    made, bare = list(sitting.glob("results/feedback/*.pdf")), _bare("feedback.typ", feedback)
    yield _figure("`mark`, per feedback PDF", marking / len(made), bare, made, STUDENTS)
