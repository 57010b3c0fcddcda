"""Running a site. The port is taken first, so that its address is known and a clash is reported."""

import socket
import sys
from contextlib import suppress

import uvicorn
from starlette.types import ASGIApp

from marker.errors import InputError

_BACKLOG = 2048  # a whole class may connect at once
_OPEN_FILES = 10_240  # the most that macOS grants
_KEEP_ALIVE = 30  # seconds: longer than a pause for thought between two answers


def listen(host: str, port: int, shared: bool = False) -> socket.socket:
    """With port 0, any that is free. A `shared` port is one that another copy of the site holds."""
    try:
        family, *_, place = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(
            place[:2], family=family, backlog=_BACKLOG, reuse_port=shared
        )
    except (OSError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (")[0]
        raise InputError(
            f"cannot listen on {host}, port {port} ({cause}). Check the address, or choose "
            "another port with --port."
        ) from None
    # Connections inherit this. Without it, each reply's body waits some 40 ms behind its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def server_for(app: ASGIApp) -> uvicorn.Server:
    """It keeps no log of who asked for what."""
    config = uvicorn.Config(
        app,
        log_level="warning",
        access_log=False,
        server_header=False,
        backlog=_BACKLOG,
        timeout_keep_alive=_KEEP_ALIVE,
    )
    return uvicorn.Server(config)


def allow_connections() -> None:
    """Each takes an open file, and the usual limit on those is less than a large class needs."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _OPEN_FILES if hard == resource.RLIM_INFINITY else min(_OPEN_FILES, hard)
        if 0 <= soft < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def run(app: ASGIApp, listener: socket.socket) -> None:
    """Serve until interrupted."""
    allow_connections()
    with listener, suppress(KeyboardInterrupt):
        server_for(app).run([listener])
