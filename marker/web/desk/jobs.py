"""Long work, done in the background so that a page can show its progress, or be reloaded."""

import logging
import secrets
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from fastapi import HTTPException

from marker.errors import InputError, Problem
from marker.workflows.progress import Progress

Work: TypeAlias = Callable[[Progress], dict[str, Any] | None]
"""What it returns is passed to the page. With "go", the page goes to that address."""


def problem_of(error: Exception) -> Problem:
    if isinstance(error, InputError):
        return error.problem
    if isinstance(error, OSError):
        message = f"{error.strerror or error}. Put that right and try again."
        return Problem(str(error.filename or ""), "", message)
    logging.getLogger(__name__).error("A fault in Marker", exc_info=error)
    message = f"Marker has a fault ({type(error).__name__}). The terminal shows the details."
    return Problem("", "", message)


@dataclass
class Job:
    title: str
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    stage: tuple[str, int, int] = ("", 0, 0)
    result: dict[str, Any] | None = None
    problem: Problem | None = None

    @property
    def running(self) -> bool:
        return self.result is None and self.problem is None

    def run(self, work: Work) -> None:
        try:
            self.result = work(self._report) or {}
        except Exception as error:
            self.problem = problem_of(error)

    def _report(self, what: str, done: int, total: int) -> None:
        self.stage = what, done, total


class Jobs:
    """One at a time for each sitting."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._by_id: dict[str, Job] = {}
        self._latest: dict[str, Job] = {}

    def get(self, id: str) -> Job:
        if id not in self._by_id:
            raise HTTPException(404, "There is no such job.")
        return self._by_id[id]

    def running(self, sitting: str) -> Job | None:
        job = self._latest.get(sitting)
        return job if job and job.running else None

    def require_idle(self, sitting: str) -> None:
        if job := self.running(sitting):
            raise HTTPException(409, f"{job.title} is under way. Try again when it has finished.")

    def start(self, sitting: str, title: str, work: Work) -> Job:
        with self._lock:
            self.require_idle(sitting)
            job = Job(title)
            self._by_id[job.id] = self._latest[sitting] = job
        # A job that is cut short loses nothing, so the desk can close without waiting for it.
        threading.Thread(target=job.run, args=(work,), daemon=True).start()
        return job
