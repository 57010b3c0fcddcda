"""Each student's feedback file. One that no longer matches their marks is never left in place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from marker.documents.views.prose import View
from marker.marking.cohort import Cohort, MarkedScript
from marker.sitting.outputs import Output, Outputs, file_stem
from marker.workflows.exam import Exam
from marker.workflows.issue.student_documents import FeedbackJob, StudentDocuments
from marker.workflows.parallel import in_parallel
from marker.workflows.progress import Progress, counted, quietly

Format: TypeAlias = Literal["pdf", "html", "none"]
FOLDER = "results/feedback/"


@dataclass
class Feedback:
    exam: Exam

    def view(self, script: MarkedScript, all_solutions: bool = False) -> View:
        return StudentDocuments(self.exam).feedback_view(script, all_solutions=all_solutions)

    def files(self, scripts: Sequence[MarkedScript], format: Format) -> Iterator[bytes]:
        orders = [
            FeedbackJob(replace(script, variants=()), self.exam.texts(script.holder), format)
            for script in scripts
        ]
        return in_parallel(StudentDocuments(self.exam).feedback, orders)

    def source(self, script: MarkedScript) -> str:
        late = (script.late, script.penalty) if script.late else ()
        details = script.student, script.results, script.counted, *late
        return self.exam.source(script.holder, *details)

    def pdfs(
        self, scripts: Sequence[MarkedScript], outputs: Outputs, progress: Progress = quietly
    ) -> dict[str, bytes]:
        """By student. A file in the sitting serves only if it is up to date and unedited."""
        files: dict[str, bytes] = {}
        for script in scripts:
            path = f"{FOLDER}{file_stem(script.student.id)}.pdf"
            if outputs.is_current(path, self.source(script)):
                files[script.student.id] = (self.exam.store.folder / path).read_bytes()
        due = [script for script in scripts if script.student.id not in files]
        made = counted(self.files(due, "pdf"), len(due), "Feedback", progress)
        return files | dict(zip((script.student.id for script in due), made, strict=True))

    def write(self, cohort: Cohort, outputs: Outputs, format: Format, progress: Progress) -> None:
        before = outputs.written(FOLDER)
        if format == "none" and not before:
            return
        scripts = {FOLDER + file_stem(script.student.id): script for script in cohort.scripts}
        sources = {stem: self.source(script) for stem, script in scripts.items()}
        current = {
            p for p in before if outputs.is_current(p, sources.get(p.rpartition(".")[0], ""))
        }
        for path in before:
            if path not in current:
                outputs.remove(path)
        due = [stem for stem in scripts if format != "none" and f"{stem}.{format}" not in current]
        made = zip(due, self.files([scripts[stem] for stem in due], format), strict=True)
        files = (Output(f"{stem}.{format}", data, sources[stem]) for stem, data in made)
        outputs.write(counted(files, len(due), "Feedback", progress))
