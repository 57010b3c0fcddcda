"""How quickly the practice site marks when a whole class uses it at once.

It starts `marker serve` on a free loopback port,
sends a fixed number of requests to that server alone, and stops it.
"""

import asyncio
import json
import random
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from benchmarks.loopback import Connection, serving, summary
from benchmarks.measuring import Figure
from marker.workflows.practice.catalogue import open_catalogue

WRONG_SHARE = 0.3


@dataclass
class Student:
    """A simulated student, with a variant and a connection of their own."""

    path: str
    answers: dict[str, str]
    connection: Connection = field(default_factory=Connection)

    async def check(self, port: int) -> float | None:
        """Seconds until the whole script is marked; None for any error."""
        started = time.perf_counter()
        reply = await self.connection.post(port, self.path, {"answers": self.answers})
        is_marked = reply and len(json.loads(reply)["answers"]) == len(self.answers)
        return time.perf_counter() - started if is_marked else None


def _class_of(size: int, chance: random.Random) -> list[Student]:
    """Spread over every question. Some numbers are wrong, so that follow-through is tried."""
    catalogue, students = open_catalogue(), []
    ids = list(catalogue.schemes)
    for seed in range(size):
        id = ids[seed % len(ids)]
        question = catalogue.exercise(id, seed).question
        scheme, variant = question.scheme, question.variant
        answers = {item: scheme.reference(variant, item) for item in scheme.rules}
        for item, right in answers.items():
            if scheme.graph.items[item].kind == "number":
                factor = chance.uniform(1.1, 2) if chance.random() < WRONG_SHARE else 1
                answers[item] = f"{float(right) * factor:.4g}"
        students.append(Student(f"/api/questions/{id}/variants/{seed}/mark", answers))
    return students


async def _load(
    students: list[Student], port: int, rounds: int, pause: float, chance: random.Random
) -> dict[str, Any]:
    async def steadily(student: Student, waits: list[float]) -> list[float | None]:
        times = []
        for wait in waits:
            await asyncio.sleep(wait)
            times.append(await student.check(port))
        return times

    async def together() -> list[float | None]:
        return await asyncio.gather(*(student.check(port) for student in students))

    first = await together()
    for student in students:  # the server may have closed those that finished early
        student.connection.hang_up()
    waits = [[chance.uniform(0, 2 * pause) for _ in range(rounds)] for _ in students]
    steady = await asyncio.gather(*map(steadily, students, waits))
    for student in students:
        student.connection.hang_up()
    burst = await together()
    for student in students:
        student.connection.hang_up()
    return {
        "first_visit": summary(first),
        "steady": summary([each for times in steady for each in times]),
        "same_instant": summary(burst),
    }


def measure(students: int = 200, rounds: int = 5, pause: float = 3.0) -> dict[str, Any]:
    """The errors and times of three loads.

    first_visit: everyone at the same instant, on a new server that must draw every variant.
    steady: everyone checks `rounds` times, waiting `pause` seconds on average before each.
    same_instant: everyone checks once more, all at the same instant.
    """
    chance = random.Random(1)
    simulated = _class_of(students, chance)
    started = time.perf_counter()
    with serving("serve") as (_, port):
        start_up = time.perf_counter() - started
        figures = asyncio.run(_load(simulated, port, rounds, pause, chance))
    return {"students": students, "pause_s": pause, "start_up_s": start_up, **figures}


def figures() -> Iterator[Figure]:
    measured = measure()
    start_up = f"{measured['start_up_s']:.1f} s"
    yield Figure("practice site, starting with every question", start_up, "", "", "none", None, "")
    for load, work, target in (
        ("steady", "each checking every 3 s", 300),
        ("same_instant", "all checking at one instant", None),
        ("first_visit", "all at one instant, on a new server", 1500),
    ):
        found = measured[load]
        yield Figure(
            f"practice site, 200 students, {work}",
            f"95th percentile {found['p95_ms']:,.0f} ms",
            "",
            "",
            f"under {target:,} ms" if target else "none",
            found["p95_ms"] < target and not found["errors"] if target else None,
            f"{found['errors']} errors in {found['checks']:,}",
        )
