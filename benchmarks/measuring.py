"""Timing a whole process, and the row in which a figure is reported."""

import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median


@dataclass(frozen=True)
class Figure:
    """`met` is None for a figure that has no target."""

    work: str
    ours: str
    baseline: str
    ratio: str
    target: str
    met: bool | None
    accuracy: str = ""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def run(*arguments: str | Path, watch_memory: bool = False, within: Path | None = None) -> Cost:
    """One Python command, from start to exit. Memory is the peak of the sum over its processes."""
    start, megabytes = time.perf_counter(), 0.0
    command = [sys.executable, *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=within)
    while watch_memory and process.poll() is None:
        megabytes = max(megabytes, _megabytes(process.pid))
        time.sleep(0.1)
    if process.wait():
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - start, megabytes)


def _megabytes(pid: int) -> float:
    import psutil

    try:
        parent = psutil.Process(pid)
        return float(sum(p.memory_info().rss for p in (parent, *parent.children(True))) / 1e6)
    except psutil.NoSuchProcess:
        return 0.0


def typical(repeats: int, *arguments: str | Path) -> float:
    """The median of several runs, in seconds."""
    return median(run(*arguments).seconds for _ in range(repeats))
