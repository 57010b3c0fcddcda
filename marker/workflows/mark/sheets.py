"""Taking in review sheets: the sitting's own, and those that markers send back.

A sheet never overwrites a decision that it did not know of. In the sitting's own sheet such a row
is refused. In a marker's it is kept as a second mark, so that a difference is put to a person.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from marker.errors import InputError, Problem, printable
from marker.files import read_bytes
from marker.marking.prose.ticks import earned, typed_ticks, with_ticks
from marker.marking.result import Decision
from marker.notation.quantities.rounding import number_text
from marker.sitting.store import StoredDecision
from marker.spreadsheets.formats.cells import text_cell
from marker.spreadsheets.formats.detection import read_sheets
from marker.spreadsheets.tables.table import TableRow, read_records
from marker.spreadsheets.workbooks.review import SheetStamp
from marker.spreadsheets.workbooks.writing import storable
from marker.workflows.mark.decisions import ROUNDING, Decider, marker_name, settled
from marker.workflows.mark.queries import Reply
from marker.workflows.mark.records import StudentRecord, examiner_of, mark_student

REVIEW = "results/review.xlsx"
MARKERS = "markers/"
_ACCEPTING = ("ok", "y", "yes", "accept", "accepted", "agree", "✓")
_DECIDING = ("marks", "read_as", "second")
_OPTIONAL = ("typed", "reason", "proposed", "out_of", "comment", "by", "query", *_DECIDING)
_OVERTAKEN = (
    "this answer has been decided since this copy of the sheet was written, and that decision "
    "stands. To change it, use 'marker decide', or add a row to today's sheet."
)


def sheet_stamp(decider: Decider) -> SheetStamp:
    numbers = (each.number for record in decider.records.values() for each in record.history)
    return SheetStamp(decider.exam.settings["id"], max(numbers, default=0))


def markers_sheets(sitting: Path) -> list[Path]:
    """Lock files and hidden ones are passed over."""
    found = sorted((sitting / MARKERS).rglob("*"))
    return [path for path in found if path.is_file() and not path.name.startswith((".", "~"))]


@dataclass(frozen=True)
class _Row:
    """What one row says. `is_shared` if it is in a marker's sheet."""

    student: str
    label: str
    marks: float | None
    read_as: str | None
    comment: str
    by: str
    is_shared: bool

    def says(self, decision: Decision) -> bool:
        given = None if self.marks is None else settled(self.marks, decision.out_of)
        same = (decision.marks, decision.comment) == (given, self.comment)
        return same and self.read_as in (None, decision.read_as)


@dataclass
class SheetReader:
    """One command's reading of sheets. `replies` are for the caller to send."""

    decider: Decider
    replies: list[Reply] = field(default_factory=list)
    _seen: dict[tuple[str, ...], tuple[Path, TableRow]] = field(default_factory=dict)

    def take_in(self, path: Path, is_shared: bool = False) -> list[Problem]:
        """Each filled-in row. A bad row costs no other."""
        try:
            rows = read_records(path, ["student", "item"], _OPTIONAL)
            stamp = SheetStamp.of(read_sheets(read_bytes(path)))
            if stamp and stamp.sitting != self.decider.exam.settings["id"]:
                raise InputError("is the review sheet of another sitting.", path)
        except InputError as error:
            message = f"{error.problem.message} No decision was taken from it."
            return [replace(error.problem, message=message)]
        filled = [
            row for row in rows if not all(row.cell(x).blank for x in (*_DECIDING, "comment"))
        ]
        if rows and not filled:
            message = "has nothing under 'marks' or 'read_as', so no decision was taken from it."
            return [] if is_shared else [Problem(str(path), "", message)]
        problems = []
        for row in filled:
            try:
                self._take_in_row(row, path, stamp, is_shared)
            except InputError as error:
                message = f"{error.problem.message} This row was not taken in."
                problems.append(Problem(str(path), row.place, message))
        return problems

    def _take_in_row(
        self, cells: TableRow, path: Path, stamp: SheetStamp | None, is_shared: bool
    ) -> None:
        row = self._read(cells, path, is_shared)
        if cells.get("second"):
            self._second_mark(row, cells)
        elif row.marks is not None or row.read_as is not None:
            self._decide(row, cells, stamp)
        elif not cells.get("query"):
            raise InputError("there is a comment, but nothing under 'marks' or 'read_as'.")
        if cells.get("query").isdecimal():
            up_to, words = int(cells.get("query")), cells.get("comment")
            self.replies.append(Reply(row.student, row.label, up_to, words, row.by))

    def _read(self, cells: TableRow, path: Path, is_shared: bool) -> _Row:
        decider = self.decider
        student = decider.student(cells.get("student"), cells.cell("student").decimal == ".").id
        label, record = decider.exam.label(cells.get("item")), decider.records[student]
        if doubt := next((cells.cell(x).doubt for x in _DECIDING if cells.cell(x).doubt), ""):
            raise InputError(doubt)
        by = marker_name(cells.get("by") or (f"sheet {path.stem}" if is_shared else None))
        file, first = self._seen.setdefault((student, label, by * is_shared), (path, cells))
        if any(first.get(column) != cells.get(column) for column in _DECIDING):
            if file == path:
                raise InputError(f"{first.place} has already decided this answer differently.")
            raise InputError(
                f"{printable(file.name)} has a different mark from {by} for this answer. Remove "
                "the older file."
            )
        _require_same_answer(cells, record, label)
        question, item = decider.exam.items[label]
        rule = question.scheme.rules[item]
        ticks = typed_ticks(cells.get("marks"), rule)
        marks = earned(rule, ticks) if ticks else self._marks(cells, student, label)
        comment = with_ticks(cells.get("comment"), rule, ticks, marks)
        return _Row(student, label, marks, cells.get("read_as") or None, comment, by, is_shared)

    def _decide(self, row: _Row, cells: TableRow, stamp: SheetStamp | None) -> None:
        decider, student, label = self.decider, row.student, row.label
        standing = decider.standing(student, label)
        history = [each for each in decider.records[student].history if each.item == label]
        since = _unknown_to_sheet(history, row, cells, stamp, standing)
        if row.is_shared:
            own = [each for each in since if each.by == row.by]
            if own and row.says(own[-1]):
                return  # taken in before, and perhaps overruled since
            if any(row.says(each) for each in own) or (own and own[-1] is not since[-1]):
                raise InputError(_OVERTAKEN)
            if since and not own:
                if row.read_as is None and standing and standing.marks is not None:
                    self._second_mark(row, cells)
                elif not (standing and row.says(standing)):
                    raise InputError(_OVERTAKEN)
                return
        elif (
            standing and row.says(standing) and (since or (student, label) not in decider.disputed)
        ):
            return
        elif since:
            raise InputError(_OVERTAKEN)
        if row.marks is not None:
            self._require_same_scale(cells.get("out_of"), label)
        decider.decide(student, label, row.marks, row.read_as, row.comment, by=row.by)

    def _second_mark(self, row: _Row, cells: TableRow) -> None:
        assert row.marks is not None
        self._require_same_scale(cells.get("out_of"), row.label)
        self.decider.second_mark(row.student, row.label, row.marks, row.comment, row.by)

    def _require_same_scale(self, shown: str, label: str) -> None:
        question, item = self.decider.exam.items[label]
        now = question.scheme.rules[item].marks
        with suppress(ValueError):
            if abs(float(shown.replace(",", ".")) - now) > ROUNDING:
                limit = number_text(round(now, 2))
                raise InputError(f"{label} is now out of {limit}, not {shown}. Mark it again.")

    def _marks(self, cells: TableRow, student: str, label: str) -> float | None:
        if cells.get("marks").casefold() in _ACCEPTING:
            return self._accepted(cells.get("proposed"), student, label)
        text = cells.get("second") or cells.get("marks")
        try:
            return float(text.replace(",", ".")) if text else None
        except ValueError:
            way = "." if cells.get("second") else ", or 'ok' for the proposal."
            raise InputError(f"'{printable(text)}' is not a mark. Type a number{way}") from None

    def _accepted(self, shown: str, id: str, label: str) -> float:
        """The mark that the row showed, though other decisions may since have renewed it."""
        exam, decider = self.decider.exam, self.decider
        script = mark_student(exam, examiner_of(exam), decider.student(id), decider.records[id])
        question, item = exam.items[label]
        results = script.results[exam.questions.index(question)]
        result = next(each for each in results if each.item == item)
        today = result.marks if result.proposed is None else result.proposed
        with suppress(ValueError):
            marks = float(shown.replace(",", "."))
            return today if today is not None and abs(today - marks) <= ROUNDING else marks
        if shown or result.marks is None:
            raise InputError("no mark is proposed here, so type one.")
        return result.marks


def _require_same_answer(cells: TableRow, record: StudentRecord, label: str) -> None:
    """A spreadsheet may rewrite a cell, so its text counts only where the answer has changed."""
    shown, now = _visible(cells.get("typed")), _visible(record.typed(label))
    is_same = shown == now and "typed" in cells.columns
    if is_same or not {_visible(text) for text in record.ever_typed(label)} - {now}:
        return
    if shown:
        raise InputError("the answer has changed since this sheet was written.")
    # A row that a person has added shows no answer either, but nor does it say the rest.
    if cells.get("out_of") or cells.get("reason"):
        raise InputError(
            "the answer has changed, and this row does not show which was marked. Mark it in "
            "today's review sheet, and keep its column 'typed'."
        )


def _visible(text: str) -> str:
    """As it comes back from a cell, whatever has become of its spaces and line ends."""
    return " ".join(text_cell(storable(text)).text.split())


def _unknown_to_sheet(
    history: Sequence[StoredDecision],
    row: _Row,
    cells: TableRow,
    stamp: SheetStamp | None,
    standing: Decision | None,
) -> list[Decision]:
    """Those on this answer since the sheet was written. With no stamp, all if any may be."""
    if stamp is not None:
        return [each.decision for each in history if each.number > stamp.decisions]
    # We give a reason only on a row that awaits a decision, and say so if it has a reading.
    reason, decisions = cells.get("reason"), [each.decision for each in history]
    awaited = reason and "The examiner read this as" not in reason
    overtaken = standing is not None and (awaited or (reason and standing.marks is not None))
    return decisions if overtaken or row.is_shared or any(map(row.says, decisions)) else []
