"""`marker serve` as several processes at one address."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

from marker.errors import InputError
from marker.web.server import listen

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is one copy")

PROGRAM = """
import os
from fastapi import FastAPI
from marker.web import copies, server

app, listeners = FastAPI(), copies.listen("127.0.0.1", 0, 3)
app.get("/")(lambda: os.getpid())
print(server.address(listeners[0]), flush=True)
copies.run(app, listeners)
"""


def who_answers(url):
    with build_opener(ProxyHandler({})).open(url, timeout=60) as reply:
        return int(reply.read())


def is_running(pid):
    """A process is a zombie once its first thread ends. Its sockets close with the last."""
    try:
        status = Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False
    return not ("State:\tZ" in status and "Threads:\t1\n" in status)


def all_end(pids):
    for _ in range(600):
        if not any(map(is_running, pids)):
            return True
        time.sleep(0.05)
    return False


@pytest.fixture
def site():
    command = [sys.executable, "-c", PROGRAM]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as first:
        try:
            url, pids = first.stdout.readline().strip(), set()
            for _ in range(1000):
                pids.add(who_answers(url))
                if len(pids) == 3:
                    break
            assert len(pids) == 3
            yield first, url, pids
        finally:
            first.kill()


def test_the_port_is_refused_to_another_server_and_outlives_a_copy(site):
    first, url, pids = site
    with pytest.raises(InputError, match="choose another port"):
        listen("127.0.0.1", int(re.search(r":(\d+)/", url)[1]))
    lost = max(pids - {first.pid})
    os.kill(lost, signal.SIGKILL)
    assert all_end([lost])
    assert {who_answers(url) for _ in range(30)} <= pids - {lost}


@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_no_copy_is_left_behind(site, stop):
    first, _, pids = site
    first.send_signal(getattr(signal, stop))
    assert all_end(pids)
