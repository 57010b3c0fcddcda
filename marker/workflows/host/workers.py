"""The host's other processes. Readings have one to themselves, so that no PDF holds them up."""

import os
import zlib
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from marker.workflows.parallel import own_process

_MOST_MAKERS = 3


class Whose(NamedTuple):
    """`source` is the digest that the sitting last published for this student's sheet."""

    sitting: Path
    student: str
    source: str


class Workers:
    """A job is the name of a function in `making`, which this process never imports."""

    def __init__(self) -> None:
        makers = max(1, min(_MOST_MAKERS, (os.cpu_count() or 1) - 1))
        self._lanes: list[Executor] = [own_process() for _ in range(1 + makers)]

    def start(self, urls: Sequence[tuple[Path, str]]) -> None:
        """Publish each sitting at its address, and have every process take its snapshot."""
        for loading in [lane.submit(_load) for lane in self._lanes]:
            loading.result()
        for sitting, url in urls:
            self._submit(0, "put_online", sitting, url).result()
            for lane in range(len(self._lanes)):
                self._submit(lane, "warm_up", sitting).result()

    def submit(self, job: str, student: str, *arguments: Any) -> Future[Any]:
        maker = 1 + zlib.crc32(student.encode()) % (len(self._lanes) - 1)
        return self._submit(0 if job == "reading" else maker, job, *arguments)

    def _submit(self, lane: int, job: str, *arguments: Any) -> Future[Any]:
        try:
            return self._lanes[lane].submit(_run, job, *arguments)
        except BrokenExecutor:  # as when the system killed it for its memory
            self._lanes[lane] = own_process()
            return self._lanes[lane].submit(_run, job, *arguments)

    def close(self) -> None:
        for lane in self._lanes:
            lane.shutdown(wait=False, kill_workers=True)  # type: ignore[call-arg]


def _load() -> None:
    import_module("marker.workflows.host.making")


def _run(job: str, *arguments: Any) -> Any:
    return getattr(import_module("marker.workflows.host.making"), job)(*arguments)
