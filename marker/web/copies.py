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


def listen(host: str, port: int, count: int) -> list[socket.socket]:
    """A listener for each copy, so that even the first connections are shared out."""
    first = server.listen(host, port)
    others: list[socket.socket] = []
    if sys.platform == "linux":
        # Allowed only now that the port is ours, so that a second server is still refused it.
        first.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        port = first.getsockname()[1]
        others = [server.listen(host, port, shared=True) for _ in range(count - 1)]
    return [first, *others]


def run(app: ASGIApp, listeners: list[socket.socket]) -> None:
    """Serve until interrupted. Each copy starts with all that this process has loaded."""
    gc.freeze()  # so that the copies go on sharing that memory, and none searches it for cycles
    for own in listeners[1:]:
        with own:
            forking = multiprocessing.get_context("fork")
            forking.Process(target=_copy, args=(app, own, listeners), daemon=True).start()
    server.run(app, listeners[0])


def _copy(app: ASGIApp, own: socket.socket, listeners: list[socket.socket]) -> None:
    """Each listener is left with one process, so if that dies the others are given its share."""
    for other in listeners:
        if other is not own:
            other.close()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    server.run(app, own)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
