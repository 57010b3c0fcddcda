"""The host, started from the desk. It has its own process, so that marking never delays a save.

That process runs this file. It says in one line how it has started, and stops when its input is
closed, which also happens if the desk is killed.
"""

import json
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from marker.errors import InputError

_SECONDS_TO_STOP = 30


@dataclass(frozen=True)
class Host:
    process: "subprocess.Popen[bytes]"
    address: str

    @property
    def running(self) -> bool:
        return self.process.poll() is None


class Hosts:
    """One for each sitting. One that stopped by itself is kept, so that the page can say so."""

    def __init__(self) -> None:
        self.of: dict[Path, Host] = {}

    def start(self, sitting: Path, host: str, port: int, url: str) -> None:
        if sitting in self.of and self.of[sitting].running:
            raise InputError("is being hosted already. Stop the host first.", sitting)
        self.stop(sitting)
        command = [sys.executable, "-P", "-m", __name__, str(sitting), host, str(port), url]
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert process.stdout is not None
        said = json.loads(process.stdout.readline() or b"{}")
        if "address" not in said:
            _end(process)
            raise InputError(said.get("error", "The host did not start. The terminal says why."))
        self.of[sitting] = Host(process, said["address"])

    def stop(self, sitting: Path) -> None:
        if host := self.of.pop(sitting, None):
            _end(host.process)

    def close(self) -> None:
        for sitting in list(self.of):
            self.stop(sitting)


def _end(process: "subprocess.Popen[bytes]") -> None:
    """A save that was acknowledged is on the disk, so even a kill loses none."""
    with process:
        assert process.stdin is not None
        process.stdin.close()
        try:
            process.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            process.kill()


def _serve(sitting: str, host: str, port: str, url: str) -> None:
    from marker.web.host.app import serve

    def stop_with_the_desk() -> None:
        os.read(0, 1)
        signal.raise_signal(signal.SIGTERM)

    def say(**words: str) -> None:
        os.write(to_the_desk, json.dumps(words).encode() + b"\n")

    def ready(address: str, sittings: Sequence[object]) -> None:
        say(address=address)

    to_the_desk = os.dup(1)
    os.dup2(2, 1)  # what a question prints goes to the terminal
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    threading.Thread(target=stop_with_the_desk, daemon=True).start()
    try:
        serve([Path(sitting)], host, int(port), url or None, ready)
    except InputError as error:
        say(error=str(error))
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    _serve(*sys.argv[1:])
