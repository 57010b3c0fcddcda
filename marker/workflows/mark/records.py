"""The answers and decisions now in force, and taking in more answers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path

from marker.errors import InputError, Problem, printable
from marker.files import read_bytes
from marker.marking.cohort import Cohort, Examiner, MarkedScript, Withdrawal
from marker.marking.result import Answer, Decision
from marker.questions.course.student import Student
from marker.sitting.database import FILE_NAME
from marker.sitting.online import FILE_NAME as ONLINE
from marker.sitting.outputs import SET_ASIDE, UNCLAIMED
from marker.sitting.store import Store, StoredDecision, StoredScript
from marker.spreadsheets.answers.intake import Expected, Intake, Submission, read_answers
from marker.spreadsheets.answers.sources import Source
from marker.spreadsheets.answers.working import Asked
from marker.spreadsheets.owners.origins import Folder
from marker.spreadsheets.owners.ownership import Earlier
from marker.workflows.exam import Exam
from marker.workflows.parallel import in_parallel, warm_up
from marker.workflows.progress import Progress, counted, quietly

_WORTH_SHARING = 10_000  # answers, among processes
_MOST_SHARED = 50_000  # answers or results, of which a large class has many alike
_answer = lru_cache(_MOST_SHARED)(Answer)
_NOT_ANSWERS = (
    FILE_NAME,
    ONLINE,
    f"{ONLINE}-wal",
    f"{ONLINE}-shm",
    SET_ASIDE,
    UNCLAIMED,
    "results",
    "private",
    "print",
    "markers",
    "mail-merge.csv",
)
_Sent = dict[str, dict[str, list[str]]]  # by a file's digest and student, a response's `Times`
_Job = tuple[Student, str, list[str], dict[str, Answer], dict[str, Decision]]


@dataclass
class StudentRecord:
    """All that is on file for one student. Later answers replace earlier ones, item by item.

    Nothing shows whether a file is older than what was saved `online`, so where the two differ a
    person decides.
    """

    scripts: list[StoredScript] = field(default_factory=list)
    answers: dict[str, Answer] = field(default_factory=dict)
    filed: dict[str, Answer] = field(default_factory=dict)
    online: dict[str, Answer] = field(default_factory=dict)
    history: list[StoredDecision] = field(default_factory=list)
    decisions: dict[str, Decision] = field(default_factory=dict)

    @property
    def version(self) -> str:
        return self.scripts[-1].version if self.scripts else ""

    @property
    def present(self) -> bool:
        return bool(self.scripts or self.decisions)

    def typed(self, label: str) -> str:
        return self.answers[label].typed if label in self.answers else ""

    def ever_typed(self, label: str) -> set[str]:
        """What the answer on record has been, at one time or another."""
        then, texts = StudentRecord(), set()
        for script in self.scripts:
            then.add_script(script)
            texts.add(then.typed(label))
        return texts

    def add_script(self, script: StoredScript) -> None:
        self.scripts.append(script)
        (self.online if script.file == ONLINE else self.filed).update(script.answers)
        self.answers = {**self.answers, **script.answers} if self.online else self.filed
        for label in script.answers if self.online and self.filed else ():
            both = (each.get(label, Answer("")) for each in (self.online, self.filed))
            self.answers[label] = _either(*both)

    def add_decision(self, stored: StoredDecision) -> None:
        self.history.append(stored)
        if stored.decision.marks is None and stored.decision.read_as is None:
            self.decisions.pop(stored.item, None)
        else:
            self.decisions[stored.item] = stored.decision


def _either(online: Answer, filed: Answer) -> Answer:
    """Two answers that differ make one new one, so that a decision on either does not cover it."""
    if not online.typed.strip() or not filed.typed.strip():
        return online if online.typed.strip() else filed
    if online.typed.split() == filed.typed.split():
        return filed
    both = f"{online.typed.strip()} (online)\n{filed.typed.strip()} (in a file)"
    return Answer(both, doubt="Different answers were given online and in a file.")


Records = dict[str, StudentRecord]


def read_records(store: Store) -> Records:
    records = {student.id: StudentRecord() for student in store.students()}
    for script in store.scripts():
        records[script.student].add_script(script)
    for decision in store.decisions():
        records[decision.student].add_decision(decision)
    return records


def read_files(exam: Exam, records: Records, paths: Sequence[Path]) -> Intake:
    expected = expected_in_files(exam, records)
    if len(expected.students) * len(expected.labels) >= _WORTH_SHARING:
        warm_up(__name__)
    return read_answers(paths, expected, [exam.store.folder / name for name in _NOT_ANSWERS])


def expected_in_files(exam: Exam, records: Records) -> Expected:
    units = {label: q.scheme.graph.unit_of(item).text for label, (q, item) in exam.items.items()}
    id, students, open_roster = exam.settings["id"], exam.store.students(), exam.mode != "class"
    earlier = {
        student: [_origin(each) for each in record.scripts if each.file != ONLINE]
        for student, record in records.items()
    }
    disputed = exam.store.unclaimed_keys()
    data = [*exam.graphs[1].givens] if exam.mode == "key" else []
    return Expected(
        id,
        students,
        [*units],
        open_roster,
        exam.versions,
        units,
        earlier,
        disputed,
        data,
        _asked(exam, units),
    )


def _asked(exam: Exam, units: Mapping[str, str]) -> Asked:
    in_words, symbols = set(), {}
    for question in exam.questions:
        graph = question.scheme.graph
        names = {name.replace("_", "").upper() for name in graph.nodes}
        for item, label in question.labels.items():
            symbols[label] = names
            if graph.items[item].kind != "number":
                in_words.add(label)
    return Asked(units, in_words, symbols, exam.paper.locale)


def _origin(script: StoredScript) -> Earlier:
    typed = {label: answer.typed for label, answer in script.answers.items()}
    return Earlier(script.file, script.digest, Folder.of(script.folder), script.address, typed)


def as_stored(script: Submission) -> StoredScript:
    answers = {
        label: _answer(c.text, c.doubt, c.decimal, c.working) for label, c in script.answers.items()
    }
    details = (script.file, script.place, script.digest, script.folder, script.address)
    return StoredScript(script.student.id, script.version, answers, *details)


def has_new_answers(exam: Exam, records: Records, path: Path) -> bool:
    """Whether the file holds an answer that has never been taken in."""
    try:
        digest = Source(path.name, read_bytes(path)).digest
    except InputError:
        return False
    if any(script.digest == digest for record in records.values() for script in record.scripts):
        return False
    for script in read_files(exam, records, [path]).scripts:
        earlier = records.get(script.student.id, StudentRecord()).scripts
        known = {(x, answer.typed) for each in earlier for x, answer in each.answers.items()}
        if any(cell.text and (x, cell.text) not in known for x, cell in script.answers.items()):
            return True
    return False


def take_in(exam: Exam, records: Records, intake: Intake, again: bool) -> list[Problem]:
    """Add what is new. A file that was taken in before is passed over, unless `again`."""
    problems, fresh = list(intake.problems), []
    sent: _Sent = exam.store.settings().get("sent", {})
    joined = [script.student for script in intake.scripts if script.student.id not in records]
    if joined:
        exam.store.put_students([*exam.store.students(), *joined])
    for script in intake.scripts:
        record = records.setdefault(script.student.id, StudentRecord())
        stored = as_stored(script)
        before = None if again else _taken_before(stored, record)
        answers = (before or stored).answers
        changed = [label for label, answer in answers.items() if record.filed.get(label) != answer]
        if (
            record.scripts
            and not changed
            and script.version == record.version
            and not script.folder
        ):
            continue
        who = f"'{printable(script.student.id)}'"
        if before:
            if changed:
                message = (
                    f"was taken in before, and later answers of {who} have replaced it. Those "
                    "stand; to go back to this file, add --again."
                )
                problems.append(Problem(script.file, script.place, message))
            continue
        if not again and (newer := _newer_response(script, record, sent)):
            message = (
                f"is a response of {who} that is older than the one taken from {newer.file}. That "
                "stands; to go back to this one, add --again."
            )
            problems.append(Problem(script.file, script.place, message))
            continue
        if script.sent:
            times = [time.isoformat() for time in script.sent]
            sent.setdefault(script.digest, {})[script.student.id] = times
        if emptied := [
            label
            for label in changed
            if record.filed.get(label, Answer("")).typed and not answers[label].typed
        ]:
            message = (
                f"leaves blank what {who} had answered before: {', '.join(emptied)}. The earlier "
                "answers stay on record; to restore them, mark their file with --again."
            )
            problems.append(Problem(script.file, script.place, message))
        fresh.append(stored)
        record.add_script(stored)
    exam.store.add_scripts(fresh)
    if sent:
        exam.store.set(sent=sent)
    return problems


def _taken_before(script: StoredScript, record: StudentRecord) -> StoredScript | None:
    for held in reversed(record.scripts):
        if (
            held.digest == script.digest
            and held.answers.keys() == script.answers.keys()
            and all(_same_cell(held.answers[x], answer) for x, answer in script.answers.items())
        ):
            return held
    return None


def _same_cell(held: Answer, read: Answer) -> bool:
    """An earlier release kept no working, and left a formula with no result as it was typed."""
    if held.working:
        return held == read
    worked_out = held.typed.startswith("=") and (bool(read.working) or read.decimal == ".")
    return worked_out or held == read._replace(working="")


def _newer_response(script: Submission, record: StudentRecord, sent: _Sent) -> StoredScript | None:
    """A response on record, to the same form, that is later however its date is read."""
    for held in reversed(record.scripts):
        times = sent.get(held.digest, {}).get(held.student)
        if script.sent and times and held.answers.keys() == script.answers.keys():
            pairs = zip(script.sent, times, strict=True)
            return held if all(new.isoformat() < old for new, old in pairs) else None
    return None


def mark_student(
    exam: Exam, examiner: Examiner, student: Student, record: StudentRecord
) -> MarkedScript:
    holder = exam.holder(student.id, record.version)
    return examiner.mark(student, holder, exam.variants(holder), record.answers, record.decisions)


def examiner_of(exam: Exam) -> Examiner:
    return Examiner(exam.paper, exam.questions, exam.store.withdrawals(), exam.kept, exam.late)


@dataclass
class _Marker:
    """Marks scripts in this process or another. Variants travel only as they are stored."""

    exam: Exam
    withdrawn: Mapping[str, Withdrawal]

    @cached_property
    def _examiner(self) -> Examiner:
        exam = self.exam
        return Examiner(exam.paper, exam.questions, self.withdrawn, exam.kept, exam.late)

    def __call__(self, job: _Job) -> MarkedScript:
        student, holder, texts, answers, decisions = job
        variants = self.exam.variants_from(texts)
        return replace(
            self._examiner.mark(student, holder, variants, answers, decisions), variants=()
        )


def mark_cohort(exam: Exam, records: Records, progress: Progress = quietly) -> Cohort:
    withdrawn, students = exam.store.withdrawals(), exam.store.students()
    present = [each for each in students if records[each.id].present]

    def job(student: Student) -> _Job:
        record = records[student.id]
        holder = exam.holder(student.id, record.version)
        return student, holder, exam.texts_afresh(holder), record.answers, record.decisions

    # What a step in Python returns is recorded, which can be done only here.
    has_code = any(graph.functions for graph in exam.graphs.values())
    least = len(present) + 1 if has_code else _WORTH_SHARING // max(1, len(exam.items))
    marked = in_parallel(_Marker(exam, withdrawn), present, least, job)
    shared = lru_cache(_MOST_SHARED)(lambda result: result)
    scripts = [
        replace(
            script,
            variants=exam.variants_from(exam.texts_afresh(script.holder), packed=True),
            results=[tuple(map(shared, results)) for results in script.results],
        )
        for script in counted(marked, len(present), "Marking", progress)
    ]
    absent = [each for each in students if not records[each.id].present]
    return Cohort(exam.paper, exam.questions, scripts, absent, withdrawn)


def gaps(cohort: Cohort, records: Records, file: str) -> Iterator[Problem]:
    """Who has no answers or no data, and which items nobody has had a column for."""
    if not cohort.scripts:
        yield Problem(file, "", "no answers have been taken in yet, so everyone is absent.")
        return
    for student in cohort.absent:
        message = f"'{printable(student.id)}' is absent: there are no answers, and so no mark."
        yield Problem(file, "", message)
    for script in cohort.scripts:
        if any(variant.unanswerable for variant in script.variants):
            message = (
                f"'{printable(script.student.id)}' has no usable data for the key, so the answers "
                "that need them are in review. Add or mend their row in the data file."
            )
            yield Problem(file, "", message)
    seen = set().union(*(r.answers.keys() | r.decisions.keys() for r in records.values()))
    if missing := [x for x in cohort.labels if x not in seen and x not in cohort.withdrawn]:
        message = f"no file has had a column for {', '.join(missing)}, so everyone's is blank."
        yield Problem(file, "", message)
