"""Doing many like jobs on every core.

loky's processes are spawned on every system, and need no `__main__` guard in a caller's script.
"""

import gc
import os
import pickle
import secrets
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from functools import lru_cache
from importlib import import_module
from typing import Any, TypeVar

T = TypeVar("T")
U = TypeVar("U")

MOST_PROCESSES = 6  # each may hold half a gigabyte, mostly in Typst's cache

_MOST_BATCHES = 64
_IDLE = 6  # seconds, after which a process gives its memory back
_ENVIRONMENT = {
    **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "RAYON_NUM_THREADS"), "1"),
    "LOKY_MAX_MEMORY_LEAK_SIZE": "2e9",  # that cache is bounded, and is no leak
}


def in_parallel(
    work: Callable[[Any], U],
    jobs: Sequence[T],
    least: int = 16,
    prepare: Callable[[T], Any] = lambda job: job,
) -> Iterator[U]:
    """Results in order, with only a few in memory at a time.

    This process does its share, and all of them if there are fewer than `least`, which would be
    done before another had started. `work` is unpickled once in each other process, so whatever
    it loads or compiles is reused. Each job goes through `prepare` here, when its turn comes.
    """
    others = cores() - 1 if len(jobs) >= least else 0
    if not others:
        yield from map(work, map(prepare, jobs))
        return
    pool = _pool()
    parcel = (secrets.token_hex(8), pickle.dumps(work))
    size = max(1, min(least // 8, len(jobs) // (25 * others)))
    batches: deque[Future[list[U]]] = deque()
    try:
        for start in range(0, len(jobs), size):
            batch = list(map(prepare, jobs[start : start + size]))
            left = (len(jobs) - start) // size  # the queue runs down, so that all end together
            if sum(not each.done() for each in batches) < min(2 * others + 1, left * others):
                batches.append(pool.submit(_run, parcel, batch))
            else:
                batches.append(Future())
                batches[-1].set_result(list(map(work, batch)))
            while batches and (batches[0].done() or len(batches) > _MOST_BATCHES):
                yield from batches.popleft().result()
        while batches:
            yield from batches.popleft().result()
    finally:
        for each in batches:
            each.cancel()


def warm_up(module: str) -> None:
    """Start the other processes on a module's imports, while this one has other work to do."""
    for _ in range(cores() - 1):
        _pool().submit(_load, module)


def _load(module: str) -> None:
    import_module(module)


def _pool() -> Any:
    from loky import get_reusable_executor

    return get_reusable_executor(
        cores() - 1, timeout=_IDLE, initializer=_start, initargs=(os.getpid(),), env=_ENVIRONMENT
    )


def own_process() -> Any:
    """An executor of one process, which keeps what it has loaded from one job to the next."""
    from loky import ProcessPoolExecutor

    return ProcessPoolExecutor(1, initializer=_start, initargs=(os.getpid(),), env=_ENVIRONMENT)


def collect_seldom() -> None:
    """For a process of our own: our work makes millions of small objects, and few cycles."""
    gc.set_threshold(100_000, 20, 100)


def cores() -> int:
    from loky import cpu_count

    return min(MOST_PROCESSES, int(cpu_count()))


def _run(parcel: tuple[str, bytes], jobs: Sequence[Any]) -> list[Any]:
    return list(map(_unpacked(parcel), jobs))


@lru_cache(maxsize=2)
def _unpacked(parcel: tuple[str, bytes]) -> Any:
    return pickle.loads(parcel[1])


def _start(parent: int) -> None:
    """Leave no worker behind if the command is killed."""
    collect_seldom()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    if os.getppid() == parent:  # on Windows a launcher may stand between the two
        threading.Thread(target=watch, daemon=True).start()
