"""The files that go with an issued paper: the students', the lecturer's and the printer's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice

from marker.documents.render.binding import bound
from marker.errors import InputError, Problem
from marker.notation.quantities.rounding import plain_number
from marker.questions.course.student import Student
from marker.sitting.outputs import Output, Outputs, digest, file_stem
from marker.spreadsheets.workbooks.answer_books import class_sheet
from marker.spreadsheets.workbooks.writing import csv_bytes
from marker.workflows.exam import Exam
from marker.workflows.issue.student_documents import DocumentJob, Kind, StudentDocuments
from marker.workflows.parallel import in_parallel
from marker.workflows.progress import Progress, counted

KEY_COLUMNS = ("student", "item", "kind", "reference", "unit", "marks")
KeyRows = list[tuple[str, str, str, str, str, float]]

_LISTS = 15  # answer lists typeset together
_WRITTEN_TOGETHER = 8  # holders
_PATHS: dict[Kind, str] = {
    "sheet": "students/{}.pdf",
    "workbook": "students/{}.xlsx",
    "solution": "private/solutions/{}.pdf",
}
_HANDED_OUT: tuple[Kind, ...] = ("sheet", "workbook")


def write_all(
    exam: Exam, outputs: Outputs, holders: Sequence[Student], documents: bool, progress: Progress
) -> KeyRows:
    handouts = Handouts(exam, outputs, holders, progress)
    key = handouts.write_key()
    handouts.write_class_files()
    if documents:
        handouts.write_documents()
    return key


def require_sheets(exam: Exam) -> None:
    """Refuse a sitting in which students have no sheets of their own to be handed."""
    if exam.mode == "key":
        raise InputError("was marked from your own key, so it has no sheets.", exam.store.folder)
    if exam.mode == "copies":
        message = "has numbered versions, and no class to hand them to. Generate it with --class."
        raise InputError(message, exam.store.folder)


def _path(holder: Student, kind: Kind) -> str:
    return _PATHS[kind].format(file_stem(holder.id))


def _paths(holder: Student) -> list[str]:
    return [_path(holder, kind) for kind in _HANDED_OUT]


@dataclass
class Handouts:
    """`holders` are the students, or the versions that stand for them."""

    exam: Exam
    outputs: Outputs
    holders: Sequence[Student]
    progress: Progress

    @cached_property
    def _documents(self) -> StudentDocuments:
        return StudentDocuments(self.exam)

    def _order(self, holder: Student) -> DocumentJob:
        return DocumentJob(holder, self.exam.texts(holder.id))

    def write_key(self) -> KeyRows:
        rows: KeyRows = []
        for holder in self.holders:
            texts = self.exam.texts_afresh(self.exam.holder(holder.id, holder.id))
            variants = self.exam.variants_from(texts)
            for question, variant in zip(self.exam.questions, variants, strict=True):
                scheme = question.scheme
                rows += [
                    (
                        holder.id,
                        label,
                        scheme.graph.items[item].kind,
                        scheme.reference(variant, item),
                        scheme.graph.unit_of(item).text,
                        plain_number(scheme.rules[item].marks),
                    )
                    for item, label in question.labels.items()
                ]
        self.outputs.write([Output("private/key.csv", csv_bytes(KEY_COLUMNS, rows))])
        return rows

    def write_class_files(self) -> None:
        exam = self.exam
        students = [] if exam.mode == "copies" else self.holders
        boxes = self._documents.boxes(self._order(self.holders[0]), for_class=True)
        source = digest(repr((exam.paper.title, students, boxes, exam.versions)).encode())
        if not self.outputs.is_current("answers.xlsx", source, edits_welcome=True):
            data = class_sheet(
                exam.paper.title, exam.settings["id"], students, boxes, exam.versions
            )
            self.outputs.write([Output("answers.xlsx", data, source)])
        self.write_mail_merge("pdf")

    def write_mail_merge(self, feedback: str) -> None:
        rows = []
        for each in self.holders:
            stem = file_stem(each.id)
            returned = f"results/feedback/{stem}.{feedback}" if self.exam.mode == "class" else ""
            rows.append((each.id, each.name, each.email, *_paths(each), returned))
        data = csv_bytes(("student", "name", "email", "sheet", "workbook", "feedback"), rows)
        if not self.outputs.is_current("mail-merge.csv", digest(data), edits_welcome=True):
            self.outputs.write([Output("mail-merge.csv", data, digest(data))])

    def _require_figures(self) -> None:
        for question in self.exam.stored:  # a sheet without its figures would be no use
            self.exam.course.load(question.id)

    def student_files(self) -> tuple[list[dict[str, bytes]], list[Problem]]:
        """Each holder's sheet and workbook, by name, to be handed out. Nothing is written.

        A file that was edited may hold answers or be somebody else's, so it is made afresh.
        """
        folder, files, problems = self.exam.store.folder, {}, []
        if len(self.exam.loaded_questions) < len(self.exam.stored):
            self._require_figures()
        fresh = self._fresh_files(_HANDED_OUT, "Sheets", edits_welcome=False)
        for path, data, _ in chain.from_iterable(fresh):
            files[path] = data
            if self.outputs.is_edited(path):
                message = "has been edited, so a fresh copy is handed out in its place."
                problems.append(Problem(str(folder / path), "", message))
        return [
            {(folder / p).name: files.get(p) or (folder / p).read_bytes() for p in _paths(holder)}
            for holder in self.holders
        ], problems

    def _fresh_files(
        self, kinds: Sequence[Kind], what: str, edits_welcome: bool
    ) -> Iterator[list[Output]]:
        """For each holder in turn, those of their files that are missing or out of date."""
        stale = {
            holder: [
                kind
                for kind in kinds
                if not self.outputs.is_current(
                    _path(holder, kind), self._sources[holder.id], edits_welcome
                )
            ]
            for holder in self.holders
        }
        jobs = [(self._order(holder), due) for holder, due in stale.items() if due]
        made = counted(in_parallel(self._documents.files, jobs), len(jobs), what, self.progress)
        for holder, due in stale.items():
            files = zip(due, next(made) if due else (), strict=True)
            yield [Output(_path(holder, k), data, self._sources[holder.id]) for k, data in files]
        next(made, None)  # the last one is counted only now

    def write_documents(self) -> None:
        """The sheets are bound as they come, so that the other processes are never left idle."""
        self._require_figures()
        path, folder = "print/all-sheets.pdf", self.exam.store.folder
        written = self._write_each((*_HANDED_OUT, "solution"), "Sheets and solutions")

        def is_whole() -> bool:
            return not any(each.startswith("students/") for each in self.outputs.blocked)

        if self.outputs.is_current(path, self._whole_source):
            list(written)
        else:
            sheets = (
                (folder / _path(each, "sheet")).read_bytes() for each in written if is_whole()
            )
            data = bound(sheets, double_sided=True)
            self.outputs.write([Output(path, data, self._whole_source)] if is_whole() else [])
        self._write_answer_lists()

    def write_solutions(self) -> None:
        list(self._write_each(["solution"], "Solutions"))
        self._write_answer_lists()

    def _write_each(self, kinds: Sequence[Kind], what: str) -> Iterator[Student]:
        """Yields each holder once their files are in place."""
        fresh = zip(self.holders, self._fresh_files(kinds, what, edits_welcome=True), strict=True)
        while some := dict(islice(fresh, _WRITTEN_TOGETHER)):
            self.outputs.write(chain.from_iterable(some.values()))
            yield from some

    def _write_answer_lists(self) -> None:
        path = "private/answer-lists.pdf"
        if not self.outputs.is_current(path, self._whole_source):
            orders = [self._order(holder) for holder in self.holders]
            batches = [orders[start : start + _LISTS] for start in range(0, len(orders), _LISTS)]
            lists = in_parallel(self._documents.answer_lists, batches, least=2)
            self.outputs.write([Output(path, bound(lists, double_sided=False), self._whole_source)])

    @cached_property
    def _sources(self) -> dict[str, str]:
        return {holder.id: self.exam.source(holder.id, holder) for holder in self.holders}

    @cached_property
    def _whole_source(self) -> str:
        return digest(repr(self._sources).encode())
