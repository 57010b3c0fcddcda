"""One sitting as the serving process has it: `online.db`, and workers to ask for the rest."""

import asyncio
import logging
import sqlite3
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from starlette.exceptions import HTTPException

from marker.documents.render.html import Pages
from marker.errors import InputError
from marker.questions.course.templates import Templates
from marker.sitting.database import BusyError
from marker.sitting.online import FILE_NAME, Online, connect, now
from marker.sitting.online_writer import OnlineWriter
from marker.workflows.host.notice import Notice
from marker.workflows.host.workers import Whose, Workers

T = TypeVar("T")

_SOON = {"retry-after": "5"}
_NOT_STORED = (
    "The server cannot store anything just now, so this was not saved. Tell your lecturer."
)
_NOT_READY = "This is not ready just now. Your saved answers are safe: try again in a minute."
_log = logging.getLogger(__name__)


class Hosted:
    """Used only on the event loop. Reading `online` never waits for a writer."""

    def __init__(self, folder: Path, workers: Workers) -> None:
        self.folder, self._workers = folder, workers
        self.online, self.writer = Online(connect(folder / FILE_NAME)), OnlineWriter(folder)
        self._read_notice()
        self.pages = Pages(Templates(self._notice.templates))
        self._making: dict[tuple[str, str, str], asyncio.Task[bytes]] = {}
        self._is_failing = False

    def _read_notice(self) -> None:
        settings = self.online.settings()
        self._edition, self._notice = settings["edition"], Notice.read(settings)

    @property
    def notice(self) -> Notice:
        if self.online.setting("edition") != self._edition:
            self._read_notice()
        return self._notice

    async def write(self, write: Callable[[Online], T]) -> T:
        """Returns once it is on the disk."""
        try:
            result = await asyncio.wrap_future(self.writer.submit(write))
        except (sqlite3.Error, OSError) as error:
            if not self._is_failing:
                _log.error("Error: %s: answers are not being saved (%s).", self.folder, error)
            self._is_failing = True
            raise HTTPException(503, _NOT_STORED, _SOON) from None
        self._is_failing = False
        return result

    async def ask(self, job: str, student: str, *arguments: Any) -> Any:
        whose = Whose(self.folder, student, self.notice.sources[student])
        try:
            return await asyncio.wrap_future(self._workers.submit(job, student, whose, *arguments))
        except (InputError, BrokenExecutor, OSError) as error:
            if not isinstance(error, BusyError):  # it may quote an answer, so it is for the log
                _log.warning("Warning: %s", error)
            raise HTTPException(503, _NOT_READY, _SOON) from None

    async def made(self, kind: str, student: str) -> bytes:
        """Their "sheet", "pdf" or "workbook": made once, however many ask for it meanwhile."""
        source, held = self.notice.sources[student], self.online.page(student, kind)
        if held and held[0] == source:
            return held[1]
        key = student, kind, source
        if key not in self._making:
            self._making[key] = asyncio.create_task(self._make(*key))
        return await asyncio.shield(self._making[key])

    async def _make(self, student: str, kind: str, source: str) -> bytes:
        try:
            content: bytes = await self.ask(kind, student)
            with suppress(HTTPException):  # a full disk need not hide the questions
                await self.write(lambda online: online.put_page(student, kind, source, content))
            return content
        finally:
            del self._making[student, kind, source]

    async def prepare(self) -> None:
        """Make the sheets of a paper that is yet to open, since the class will come at once."""
        for student in list(self.notice.students):
            opens = self.notice.schedule.opens
            if opens is None or opens <= now():
                return
            with suppress(HTTPException):
                await self.made("sheet", student)

    def close(self) -> None:
        self.writer.close()
        self.online.db.close()
