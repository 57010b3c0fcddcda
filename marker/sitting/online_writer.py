"""One thread that writes to `online.db` for the host, committing whatever has queued as a batch.

A commit waits for the disk, so one for each save would cap a class at the disk's rate of flushes.
"""

import queue
import sqlite3
import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import closing
from pathlib import Path
from typing import Any, TypeVar

from marker.sitting.online import FILE_NAME, Online, connect

T = TypeVar("T")
_Job = tuple[Callable[[Online], Any], Future[Any]]


class OnlineWriter:
    def __init__(self, folder: Path) -> None:
        self._online = Online(connect(folder / FILE_NAME))
        self._jobs: queue.SimpleQueue[_Job | None] = queue.SimpleQueue()
        self._thread = threading.Thread(target=self._run, name="online writer", daemon=True)
        self._thread.start()

    def submit(self, write: Callable[[Online], T]) -> Future[T]:
        """The result comes only once it is on the disk. Until then, acknowledge nothing."""
        future: Future[T] = Future()
        future.set_running_or_notify_cancel()
        self._jobs.put((write, future))
        return future

    def close(self) -> None:
        self._jobs.put(None)
        self._thread.join()

    def _run(self) -> None:
        with closing(self._online.db):
            while True:
                batch = [self._jobs.get()]
                batch += [self._jobs.get() for _ in range(self._jobs.qsize())]
                self._commit([job for job in batch if job])
                if None in batch:
                    return

    def _commit(self, jobs: list[_Job]) -> None:
        try:
            with self._online.transaction():
                results = [write(self._online) for write, _ in jobs]
        except Exception as error:
            if len(jobs) > 1 and not isinstance(error, sqlite3.OperationalError):
                for job in jobs:  # one bad save must not cost the others
                    self._commit([job])
            else:
                for _, future in jobs:
                    future.set_exception(error)
        else:
            for (_, future), result in zip(jobs, results, strict=True):
                future.set_result(result)
