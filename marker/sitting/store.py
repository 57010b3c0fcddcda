"""What a sitting keeps: all that cannot be worked out again."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from marker.errors import Problem
from marker.marking.cohort import Withdrawal
from marker.marking.result import Answer, Decision
from marker.questions.course.student import Student
from marker.questions.yaml_file import YamlFile
from marker.sitting.database import connect
from marker.sitting.online import open_online


@dataclass(frozen=True)
class StoredQuestion:
    """`issued` are the items on the sheets. `items` are those marked: none, if it was dropped."""

    number: int
    id: str
    graph: str
    rubric: YamlFile
    issued: tuple[str, ...]
    items: tuple[str, ...]
    marks: float | None


@dataclass(frozen=True)
class StoredScript:
    """Answers as they came in one file. `folder` is the student's own in a Moodle download."""

    student: str
    version: str
    answers: Mapping[str, Answer]
    file: str
    place: str
    digest: str
    folder: str
    address: str = ""


class Unclaimed(NamedTuple):
    """Work that waits for a person to say whose it is. Its script bears the id that it carried.

    `key` knows the work again if it is handed in twice. `kept_as` is our copy of its file.
    """

    key: str
    script: StoredScript
    reason: str
    candidates: Sequence[str]
    kept_as: str

    @property
    def problem(self) -> Problem:
        return Problem(self.script.file, self.script.place, self.reason)


class StoredDecision(NamedTuple):
    """A decision with neither marks nor a reading undoes those before it."""

    student: str
    item: str
    decision: Decision
    time: str = ""
    number: int = 0  # among all of the sitting's decisions


class MarkChange(NamedTuple):
    student: str
    item: str
    before: float | None
    after: float | None
    reason: str


@contextmanager
def open_store(folder: Path, create: bool = False, wait: float | None = None) -> Iterator["Store"]:
    with connect(folder, create, wait) as db:
        yield Store(folder, db)


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


@dataclass(frozen=True)
class Store:
    """Writes take effect together, at `commit`."""

    folder: Path
    db: sqlite3.Connection

    def commit(self) -> None:
        self.db.commit()

    @contextmanager
    def dry_run(self) -> Iterator[None]:
        """Whatever is written within is undone at the end. Do not commit within it."""
        self.db.execute("SAVEPOINT dry_run")
        try:
            yield
        finally:
            self.db.execute("ROLLBACK TO dry_run")
            self.db.execute("RELEASE dry_run")

    def settings(self) -> dict[str, Any]:
        return {name: json.loads(v) for name, v in self.db.execute("SELECT * FROM settings")}

    def set(self, **settings: Any) -> None:
        rows = [(name, json.dumps(value)) for name, value in settings.items()]
        self.db.executemany("REPLACE INTO settings VALUES (?, ?)", rows)

    def questions(self) -> list[StoredQuestion]:
        rows = self.db.execute("SELECT * FROM questions ORDER BY number")
        return [
            StoredQuestion(
                number,
                id,
                graph,
                YamlFile(name, rubric),
                tuple(json.loads(issued)),
                tuple(json.loads(items)),
                marks,
            )
            for number, id, graph, name, rubric, issued, items, marks in rows
        ]

    def put_question(self, q: StoredQuestion) -> None:
        lists = json.dumps(q.issued), json.dumps(q.items)
        row = (q.number, q.id, q.graph, q.rubric.name, q.rubric.text, *lists, q.marks)
        self.db.execute("REPLACE INTO questions VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row)

    def students(self) -> list[Student]:
        query = "SELECT id, name, email, class_group FROM students ORDER BY position"
        return [Student(*row) for row in self.db.execute(query)]

    def put_students(self, students: Sequence[Student]) -> None:
        """The whole class, in order."""
        rows = [(s.id, s.name, s.email, s.group, place) for place, s in enumerate(students)]
        self.db.executemany("REPLACE INTO students VALUES (?, ?, ?, ?, ?)", rows)

    def variants(self) -> dict[tuple[str, int], str]:
        """Each holder's variant of each question, as it is now marked."""
        query = "SELECT holder, question, coalesce(revised, as_issued) FROM variants"
        return {(holder, number): text for holder, number, text in self.db.execute(query)}

    def variants_of(self, holder: str) -> dict[int, str]:
        query = "SELECT question, coalesce(revised, as_issued) FROM variants WHERE holder = ?"
        return dict(self.db.execute(query, (holder,)).fetchall())

    def holders(self, question: int) -> Set[str]:
        query = "SELECT holder FROM variants WHERE question = ?"
        return {holder for (holder,) in self.db.execute(query, (question,))}

    def put_variants(self, variants: Iterable[tuple[str, int, str]]) -> None:
        """A variant that is put again is a revision: the one first issued stays on record."""
        self.db.executemany(
            "INSERT INTO variants VALUES (?, ?, ?, NULL) "
            "ON CONFLICT (holder, question) DO UPDATE SET revised = excluded.as_issued",
            variants,
        )

    def has_answers(self) -> bool:
        """Those that are saved online count, though no `mark` has yet taken them in."""
        with open_online(self.folder) as online:
            if online and online.has_saves():
                return True
        query = "SELECT 1 FROM scripts UNION ALL SELECT 1 FROM decisions LIMIT 1"
        return self.db.execute(query).fetchone() is not None

    def scripts(self) -> list[StoredScript]:
        """Oldest first."""
        query = (
            "SELECT student, version, answers, file, place, digest, folder, address "
            "FROM scripts ORDER BY id"
        )
        return [
            StoredScript(student, version, _answers(text), *rest)
            for student, version, text, *rest in self.db.execute(query)
        ]

    def script_digests(self) -> list[str]:
        """One for each script, oldest first. Much quicker than reading the scripts."""
        return [digest for (digest,) in self.db.execute("SELECT digest FROM scripts ORDER BY id")]

    def add_scripts(self, scripts: Iterable[StoredScript]) -> None:
        time = _now()
        self.db.executemany(
            "INSERT INTO scripts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (
                (
                    s.student,
                    s.version,
                    json.dumps(s.answers),
                    s.file,
                    s.place,
                    s.digest,
                    s.folder,
                    time,
                    s.address,
                )
                for s in scripts
            ),
        )

    def unclaimed(self) -> dict[int, Unclaimed]:
        """The work that is still waiting, by its number."""
        query = "SELECT * FROM unclaimed WHERE settled IS NULL ORDER BY number"
        return {
            number: Unclaimed(key, _script(script), reason, json.loads(candidates), kept_as)
            for number, key, script, reason, candidates, kept_as, *_ in self.db.execute(query)
        }

    def unclaimed_keys(self) -> Set[str]:
        """Those of all the work that has ever waited."""
        return {key for (key,) in self.db.execute("SELECT key FROM unclaimed")}

    def add_unclaimed(self, work: Unclaimed) -> None:
        script, candidates = json.dumps(vars(work.script)), json.dumps(work.candidates)
        row = (work.key, script, work.reason, candidates, work.kept_as, _now())
        self.db.execute(
            "INSERT OR IGNORE INTO unclaimed VALUES (NULL, ?, ?, ?, ?, ?, ?, NULL, NULL)", row
        )

    def settle_unclaimed(self, number: int, student: str | None) -> None:
        query = "UPDATE unclaimed SET given_to = ?, settled = ? WHERE number = ?"
        self.db.execute(query, (student, _now(), number))

    def decisions(self) -> list[StoredDecision]:
        """Oldest first."""
        return [
            StoredDecision(row[1], row[2], _decision(row), row[8], row[0])
            for row in self.db.execute("SELECT * FROM decisions ORDER BY id")
        ]

    def add_decision(self, student: str, item: str, d: Decision) -> StoredDecision:
        row = (student, item, d.typed, d.marks, d.out_of, d.read_as, d.comment, _now())
        query = "INSERT INTO decisions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
        added = self.db.execute(query, (*row, d.by, d.bulk))
        return StoredDecision(student, item, d, row[-1], added.lastrowid or 0)

    def second_marks(self) -> list[StoredDecision]:
        """Oldest first. Each has the `number` of the last decision that was made before it."""
        rows = self.db.execute("SELECT * FROM second_marks ORDER BY id")
        return [
            StoredDecision(student, item, Decision(typed, marks, out_of, None, *words), time, last)
            for _, student, item, typed, marks, out_of, *words, time, last in rows
        ]

    def add_second_mark(self, student: str, item: str, d: Decision) -> None:
        self.db.execute(
            "INSERT INTO second_marks SELECT NULL, ?, ?, ?, ?, ?, ?, ?, ?, max(id) FROM decisions",
            (student, item, d.typed, d.marks, d.out_of, d.comment, d.by, _now()),
        )

    def withdrawals(self) -> dict[str, Withdrawal]:
        latest = dict(self.db.execute("SELECT item, how FROM withdrawals ORDER BY id").fetchall())
        return {item: how for item, how in latest.items() if how is not None}

    def add_withdrawal(self, item: str, how: Withdrawal | None) -> None:
        self.db.execute("INSERT INTO withdrawals VALUES (NULL, ?, ?, ?)", (item, how, _now()))

    def last_results(self) -> dict[str, str]:
        """Each student's results, in JSON, as the last finished run left them."""
        return dict(self.db.execute("SELECT student, results FROM results ORDER BY run").fetchall())

    def add_run(self, changes: Sequence[MarkChange], results: Mapping[str, str]) -> None:
        """`results` are those of the students for whom they differ from the run before."""
        row = (json.dumps(changes), _now())
        run = self.db.execute("INSERT INTO runs VALUES (NULL, ?, ?)", row).lastrowid
        rows = ((run, student, text) for student, text in results.items())
        self.db.executemany("INSERT INTO results VALUES (?, ?, ?)", rows)

    def runs(self) -> list[tuple[str, list[MarkChange]]]:
        """The time of each finished run, and what it changed; oldest first."""
        rows = self.db.execute("SELECT time, changes FROM runs ORDER BY id")
        return [(time, [MarkChange(*each) for each in json.loads(text)]) for time, text in rows]

    def outputs(self) -> list[tuple[str, str, str]]:
        """The path, digest and source of every file that has been written; oldest first."""
        return self.db.execute("SELECT path, digest, source FROM outputs ORDER BY id").fetchall()

    def add_outputs(self, outputs: Iterable[tuple[str, str, str]]) -> None:
        self.db.executemany("INSERT INTO outputs VALUES (NULL, ?, ?, ?)", outputs)


def _decision(row: Sequence[Any]) -> Decision:
    return Decision(row[3], row[4], row[5], row[6], row[7], row[9], bool(row[10]))


def _script(text: str) -> StoredScript:
    fields = json.loads(text)
    return StoredScript(**fields | {"answers": _answers(json.dumps(fields["answers"]))})


def _answers(text: str) -> dict[str, Answer]:
    return {label: Answer(*answer) for label, answer in json.loads(text).items()}
