"""How quickly the host saves a class's answers, and whether a kill loses any.

It starts `marker host` on a free loopback port, loads that server alone, and kills it.
For a smaller class, run `python -m benchmarks.hosting STUDENTS`.
"""

import asyncio
import csv
import json
import random
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

import marker
from benchmarks.loopback import Connection, serving, summary
from benchmarks.measuring import Figure
from marker.web.server import allow_connections

PAUSE = 5.0  # seconds from one save to the next
ROUNDS = 12
TARGET_MS = 200


@dataclass
class Student:
    """A simulated student. Each save goes to their next box, and is a greater number."""

    id: str
    path: str
    labels: Sequence[str]
    offset: float
    sent: int = 0
    acknowledged: dict[str, int] = field(default_factory=dict)
    saving: Connection = field(default_factory=Connection)
    reading: Connection = field(default_factory=Connection)

    async def save(self, port: int) -> bool:
        self.sent += 1
        label, typed = self.labels[self.sent % len(self.labels)], str(self.sent)
        reply = await self.saving.post(port, f"{self.path}/answers", {"answers": {label: typed}})
        if reply is None or json.loads(reply)["answers"].get(label) != typed:
            return False
        self.acknowledged[label] = self.sent
        return True

    async def read(self, port: int) -> bool:
        body = {"item": self.labels[0], "typed": f"{self.sent}.5 kN"}
        return b"Read as" in (await self.reading.post(port, f"{self.path}/reading", body) or b"")


async def _load(
    students: Sequence[Student], port: int, rounds: int, readings: bool = False
) -> list[dict[str, float]]:
    """The saves, and any readings. Each is timed from when it was due, so a backlog counts."""
    start = time.perf_counter()

    async def steadily(student: Student, is_reading: bool) -> list[float | None]:
        times, act = [], student.read if is_reading else student.save
        for round in range(rounds):
            due = start + student.offset + round * PAUSE
            await asyncio.sleep(due - time.perf_counter())
            times.append(time.perf_counter() - due if await act(port) else None)
        (student.reading if is_reading else student.saving).hang_up()
        return times

    async def everyone(is_reading: bool) -> dict[str, float]:
        times = await asyncio.gather(*(steadily(each, is_reading) for each in students))
        return summary([each for own in times for each in own])

    return await asyncio.gather(*map(everyone, (False, True) if readings else (False,)))


async def _load_and_kill(students: Sequence[Student], port: int, kill: Callable[[], None]) -> None:
    """Nobody connects afresh after the kill, since the port is then no longer ours."""
    load = asyncio.create_task(_load(students, port, 3))
    await asyncio.sleep(1.5 * PAUSE)
    kill()
    load.cancel()
    with suppress(asyncio.CancelledError):
        await load
    for each in students:
        each.saving.hang_up()


def _issue(folder: Path, size: int) -> list[str]:
    """The labels of the paper's numbers."""
    folder.mkdir()
    (folder / "paper.yaml").write_text("questions: [four-support-beam, column-strength]")
    (folder / "class.csv").write_text("student\n" + "".join(f"sim{n:04}\n" for n in range(size)))
    paper, sitting, listed = (folder / name for name in ("paper.yaml", "sitting", "class.csv"))
    key = marker.generate(paper, sitting, listed, documents=False).key
    return list(dict.fromkeys(key[key.kind == "number"]["item"]))


def _class_of(sitting: Path, labels: Sequence[str]) -> list[Student]:
    chance = random.Random(1)
    with (sitting / "private/links.csv").open(encoding="utf-8-sig", newline="") as links:
        return [
            Student(row["student"], urlsplit(row["link"]).path, labels, chance.uniform(0, PAUSE))
            for row in csv.DictReader(links)
        ]


def _lost(sitting: Path, students: Sequence[Student]) -> int:
    """Boxes in which `mark` finds something older than was last acknowledged."""
    rows = marker.mark(sitting, feedback="none").answers.fillna("")
    found = dict(zip(zip(rows["student"], rows["item"], strict=True), rows["typed"], strict=True))
    return sum(
        int(found.get((student.id, label)) or 0) < number
        for student in students
        for label, number in student.acknowledged.items()
    )


def _timed(work: str, found: dict[str, float], has_target: bool = False) -> Figure:
    met = found["p95_ms"] < TARGET_MS and not found["errors"]
    return Figure(
        work,
        f"95th percentile {found['p95_ms']:,.0f} ms",
        "",
        "",
        f"under {TARGET_MS} ms, no errors" if has_target else "none",
        met if has_target else None,
        f"{found['errors']} errors in {found['checks']:,}",
    )


def figures(scratch: Path, size: int = 1000, rounds: int = ROUNDS) -> Iterator[Figure]:
    labels, sitting = _issue(scratch / "hosting", size), scratch / "hosting/sitting"
    allow_connections()
    with serving("host", sitting) as (server, port):
        students = _class_of(sitting, labels)
        (steady,) = asyncio.run(_load(students, port, rounds))
        saves, readings = asyncio.run(_load(students, port, rounds // 2, readings=True))
        asyncio.run(_load_and_kill(students, port, server.kill))
    work = f"host, {size:,} students"
    yield _timed(f"{work}, each saving every {PAUSE:g} s", steady, has_target=True)
    yield _timed(f"{work}, the same with a reading for each save: the saves", saves)
    yield _timed(f"{work}, the same with a reading for each save: the readings", readings)
    lost, boxes = _lost(sitting, students), sum(len(each.acknowledged) for each in students)
    met, checked = bool(boxes) and not lost, f"{boxes:,} boxes checked"
    yield Figure(f"{work}, killed while saving", f"{lost} lost", "", "", "none lost", met, checked)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for figure in figures(Path(folder), int(sys.argv[1]), rounds=4):
            print(f"{figure.work}: {figure.ours}; {figure.accuracy}")
