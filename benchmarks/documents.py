"""Whole runs of `generate` and of PDF feedback, per document, against Typst alone; and the demo."""

import compileall
import subprocess
import time
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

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

CHECKOUT = Path(__file__).parent.parent
RELEASE = "ab7acfc"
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


def _figure(
    work: str, ours: float, bare: float, made: list[Path], wanted: int, most: float
) -> Figure:
    return Figure(
        work,
        f"{ours * 1000:.0f} ms",
        f"one Typst compile, {bare * 1000:.0f} ms",
        f"{ours / bare:.2f} × as long",
        f"at most {most}",
        ours <= most * bare,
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
    yield _figure("`generate`, per PDF", generating / len(made), pair / 2, made, 2 * STUDENTS, 1.2)
    made, bare = list(sitting.glob("results/feedback/*.pdf")), _bare("feedback.typ", feedback)
    yield _figure("`mark`, per feedback PDF", marking / len(made), bare, made, STUDENTS, 1.5)
    yield _demo(scratch)


def _unpack_release(folder: Path) -> bool:
    """Whether the first release could be had from this checkout's history."""
    try:
        command = ["git", "archive", "--format=zip", RELEASE]
        archive = subprocess.run(command, cwd=CHECKOUT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return False
    ZipFile(BytesIO(archive)).extractall(folder)
    return bool(compileall.compile_dir(folder / "marker", quiet=1))


def _demo(scratch: Path) -> Figure:
    """`python -m` takes the package from the folder that it is run in."""
    ours = run("-m", "marker", "demo", scratch / "demo", within=CHECKOUT).seconds
    work, target = "`marker demo`", "at most 0.33"
    made = f"{len(list(scratch.glob('demo/**/*.pdf')))} PDFs made"
    if not _unpack_release(scratch / "release"):
        return Figure(work, f"{ours:.0f} s", "not measured: no git history", "", target, None, made)
    then = run("-m", "marker", "demo", scratch / "old-demo", within=scratch / "release").seconds
    return Figure(
        work,
        f"{ours:.0f} s",
        f"the first release, {then:.0f} s",
        f"{ours / then:.2f} × as long",
        target,
        ours <= then / 3,
        f"{made}; the first release {len(list(scratch.glob('old-demo/**/*.pdf')))}",
    )
