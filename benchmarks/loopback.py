"""Starting one of Marker's sites on a free loopback port, and sending requests to it alone."""

import asyncio
import json
import math
import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

LOOPBACK = "127.0.0.1"
PATIENCE = 120  # seconds for any one reply


@contextmanager
def serving(*words: str | Path) -> Iterator[tuple[subprocess.Popen[str], int]]:
    """The process of a `marker` command, and its port."""
    command = [sys.executable, "-m", "marker", *map(str, words), "--host", LOOPBACK, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            found = re.search(r":(\d+)/", server.stdout.readline() if server.stdout else "")
            if found is None:
                raise RuntimeError(f"marker {words[0]} did not start")
            yield server, int(found[1])
        finally:
            server.terminate()


@dataclass
class Connection:
    """A full HTTP client would take more of the machine than the server does."""

    streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def post(self, port: int, path: str, data: Any) -> bytes | None:
        """The body of the reply; None for any error."""
        body = json.dumps(data).encode()
        head = (
            f"POST {path} HTTP/1.1\r\nhost: {LOOPBACK}\r\n"
            f"content-type: application/json\r\ncontent-length: {len(body)}\r\n\r\n"
        )
        try:
            return await asyncio.wait_for(self._exchange(port, head.encode() + body), PATIENCE)
        except (OSError, EOFError):
            self.hang_up()
            return None

    async def _exchange(self, port: int, request: bytes) -> bytes | None:
        self.streams = self.streams or await asyncio.open_connection(LOOPBACK, port)
        reader, writer = self.streams
        writer.write(request)
        head = await reader.readuntil(b"\r\n\r\n")
        length = re.search(rb"content-length: (\d+)", head)
        body = await reader.readexactly(int(length[1]) if length else 0)
        return body if head.startswith(b"HTTP/1.1 200") else None

    def hang_up(self) -> None:
        if self.streams:
            self.streams[1].close()
        self.streams = None


def summary(times: Sequence[float | None]) -> dict[str, float]:
    """Of the seconds that requests took, with None for each that failed."""
    good = sorted(each for each in times if each is not None) or [math.inf]
    ranks = {"median_ms": 0.5, "p95_ms": 0.95, "slowest_ms": 1}
    return {"checks": len(times), "errors": times.count(None)} | {
        name: round(1000 * good[math.ceil(share * len(good)) - 1], 1)
        for name, share in ranks.items()
    }
