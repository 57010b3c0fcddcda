"""Running a copy of a site on each core, at one address. The site must keep nothing that matters.

Only Linux shares a port's connections out among its listeners. Elsewhere there is one copy.
"""

import gc
import multiprocessing
import os
import socket
import sys
import threading

from starlette.types import ASGIApp

from marker.web import server


def run(app: ASGIApp, listener: socket.socket, count: int) -> None:
    """Serve until interrupted. Each copy starts with all that this process has loaded."""
    gc.freeze()  # so that the copies go on sharing that memory, and none searches it for cycles
    if sys.platform == "linux":
        # Allowed only now that the port is ours, so that a second server is still refused it.
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        for _ in range(count - 1):
            forking = multiprocessing.get_context("fork")
            forking.Process(target=_copy, args=(app, listener), daemon=True).start()
    server.run(app, listener)


def _copy(app: ASGIApp, first: socket.socket) -> None:
    """It has a listener of its own, so if it dies the others are given its share."""
    with first:
        listener = server.listen(*first.getsockname()[:2], shared=True)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    server.run(app, listener)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
