"""`marker host` as a process of its own."""

import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import count
from threading import Event

import httpx
import pytest

from tests.lecturer import RIGHT
from tests.web.host.hosting import Class

# The command, with a line in its log for each database that the serving process opens.
WATCHED = """
import sys
from marker.cli import main
sys.addaudithook(lambda event, a: event == "sqlite3.connect" and print("opens", a[0], flush=True))
main(["host", "sitting", "--port", "0"])
"""


@contextmanager
def running(lecturer, log):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen([sys.executable, "-c", WATCHED], **pipes) as process:
        try:
            for line in process.stdout:
                log.append(line)
                if line.startswith("Serving"):
                    break
            address = re.search(r"http://\S+", log[-1])
            assert address, log
            with httpx.Client(base_url=address[0], trust_env=False, timeout=120) as web:
                yield process, Class(lecturer, web)
        finally:
            process.kill()
            log += process.stdout  # it ends only once the workers have gone too


def test_a_killed_host_keeps_what_it_acknowledged_and_logs_no_link(lecturer):
    lecturer.set_span()
    log, acknowledged, busy = [], {}, Event()

    def keep_saving(student):
        with suppress(httpx.TransportError):
            for number in count(1):
                if students.save(student, {"Q1.R": str(number)}).status_code == 200:
                    acknowledged[student] = number
                if len(acknowledged) == 3 and number > 20:
                    busy.set()

    with ThreadPoolExecutor() as threads, running(lecturer, log) as (process, students):
        for rest in ("", "/workbook.xlsx", "/nothing"):
            students.get("s1", rest)
        students.post("s1", "/reading", item="Q1.R", typed="30")
        students.web.post(students.path("s1") + "/workbook", content=b"not a workbook")
        saving = threads.map(keep_saving, ("s1", "s2", "s3"))
        assert busy.wait(120)
        process.kill()
        list(saving)
    marked = lecturer.mark()
    for student, number in acknowledged.items():
        assert int(marked.answer(student, "Q1.R")["typed"]) in (number, number + 1)
        assert students.path(student).removeprefix("/s/") not in "".join(log)
    opened = {line.strip()[-9:] for line in log if line.startswith("opens")}
    assert opened == {"online.db"}  # the key is in sitting.db


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can limit a running process")
def test_a_disk_that_refuses_writes_and_then_a_kill_lose_nothing_acknowledged(lecturer):
    from resource import RLIM_INFINITY, RLIMIT_FSIZE, prlimit

    lecturer.set_span()
    log = []
    with running(lecturer, log) as (process, students):
        assert students.save("s1", RIGHT).status_code == 200
        prlimit(process.pid, RLIMIT_FSIZE, (0, RLIM_INFINITY))
        assert students.save("s1", {"Q1.R": "1"}).status_code == 503
        prlimit(process.pid, RLIMIT_FSIZE, (RLIM_INFINITY, RLIM_INFINITY))
        assert students.save("s2", RIGHT).status_code == 200
    marked = lecturer.mark()
    assert (marked.total("s1"), marked.total("s2")) == (6, 6)
    assert "answers are not being saved" in "".join(log)
    assert students.path("s1").removeprefix("/s/") not in "".join(log)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no gentle way to stop a process")
def test_a_host_that_is_stopped_leaves_every_answer_in_one_file(lecturer):
    lecturer.set_span()
    log = []
    with running(lecturer, log) as (process, students):
        students.save("s1", RIGHT)
        process.terminate()
        assert process.wait(120) == 0
    assert [each.name for each in lecturer.folder.glob("sitting/online*")] == ["online.db"]
    assert "Warning" not in "".join(log)
    assert lecturer.mark().total("s1") == 6
