"""The files that go with an issued paper: the students', the lecturer's and the printer's."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from marker.documents.render.binding import bound
from marker.errors import InputError, Problem
from marker.notation.quantities.rounding import plain_number
from marker.questions.course.student import Student
from marker.sitting.outputs import Output, Outputs, digest, file_stem
from marker.spreadsheets.workbooks.answer_books import class_sheet
from marker.spreadsheets.workbooks.writing import csv_bytes
from marker.workflows.exam import Exam
from marker.workflows.issue.student_documents import DocumentJob, StudentDocuments
from marker.workflows.parallel import in_parallel
from marker.workflows.progress import Progress, counted

KEY_COLUMNS = ("student", "item", "kind", "reference", "unit", "marks")
KeyRows = list[tuple[str, str, str, str, str, float]]

_LISTS = 15  # answer lists typeset together


def write_all(
    exam: Exam, outputs: Outputs, holders: Sequence[Student], documents: bool, progress: Progress
) -> KeyRows:
    handouts = Handouts(exam, outputs, holders, progress)
    key = handouts.write_key()
    handouts.write_class_files()
    if documents:
        handouts.write_sheets()
        handouts.write_solutions()
    return key


def require_sheets(exam: Exam) -> None:
    """Refuse a sitting in which students have no sheets of their own to be handed."""
    if exam.mode == "key":
        raise InputError("was marked from your own key, so it has no sheets.", exam.store.folder)
    if exam.mode == "copies":
        message = "has numbered versions, and no class to hand them to. Generate it with --class."
        raise InputError(message, exam.store.folder)


def _paths(holder: Student) -> tuple[str, str]:
    stem = file_stem(holder.id)
    return f"students/{stem}.pdf", f"students/{stem}.xlsx"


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
            variants = self.exam.variants(self.exam.holder(holder.id, holder.id))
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
        for path, data, _ in self._fresh_files(edits_welcome=False):
            files[path] = data
            if self.outputs.is_edited(path):
                message = "has been edited, so a fresh copy is handed out in its place."
                problems.append(Problem(str(folder / path), "", message))
        return [
            {(folder / p).name: files.get(p) or (folder / p).read_bytes() for p in _paths(holder)}
            for holder in self.holders
        ], problems

    def _fresh_files(self, edits_welcome: bool) -> Iterator[Output]:
        """The sheets and workbooks that are missing or out of date."""
        stale = {
            path
            for holder in self.holders
            for path in _paths(holder)
            if not self.outputs.is_current(path, self._sources[holder.id], edits_welcome)
        }
        due = [holder for holder in self.holders if stale.intersection(_paths(holder))]
        made = in_parallel(self._documents.sheet_and_workbook, list(map(self._order, due)))
        for holder, pair in zip(due, counted(made, len(due), "Sheets", self.progress), strict=True):
            for path, data in zip(_paths(holder), pair, strict=True):
                if path in stale:
                    yield Output(path, data, self._sources[holder.id])

    def write_sheets(self) -> None:
        self._require_figures()
        self.outputs.write(self._fresh_files(edits_welcome=True))
        folder = self.exam.store.folder / "students"
        sheets = ((folder / f"{file_stem(each.id)}.pdf").read_bytes() for each in self.holders)
        printing = counted(sheets, len(self.holders), "Binding the sheets", self.progress)
        if not self.outputs.blocked:
            self._write_whole("print/all-sheets.pdf", lambda: bound(printing, double_sided=True))

    def write_solutions(self) -> None:
        self._write_each("Solutions", "private/solutions/{}.pdf", self._documents.solution)
        orders = [self._order(holder) for holder in self.holders]
        batches = [orders[start : start + _LISTS] for start in range(0, len(orders), _LISTS)]
        lists = in_parallel(self._documents.answer_lists, batches, least=2)
        self._write_whole("private/answer-lists.pdf", lambda: bound(lists, double_sided=False))

    @cached_property
    def _sources(self) -> dict[str, str]:
        return {holder.id: self.exam.source(holder.id, holder) for holder in self.holders}

    def _write_each(self, what: str, pattern: str, make: Callable[[DocumentJob], bytes]) -> None:
        paths = {holder: pattern.format(file_stem(holder.id)) for holder in self.holders}
        due = [
            holder
            for holder, path in paths.items()
            if not self.outputs.is_current(path, self._sources[holder.id], edits_welcome=True)
        ]
        made = zip(due, in_parallel(make, [self._order(holder) for holder in due]), strict=True)
        outputs = (Output(paths[holder], data, self._sources[holder.id]) for holder, data in made)
        self.outputs.write(counted(outputs, len(due), what, self.progress))

    def _write_whole(self, path: str, make: Callable[[], bytes]) -> None:
        source = digest(repr(self._sources).encode())
        if not self.outputs.is_current(path, source):
            self.outputs.write([Output(path, make(), source)])
