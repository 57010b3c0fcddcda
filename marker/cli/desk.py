"""The command that opens the lecturer's desk."""

import sys
from pathlib import Path

import click

from marker.cli.console import PATH, say


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="By default, any free one.")
@click.option(
    "--course", type=PATH, default=".", help="The folder to work in; the current one by default."
)
def desk(port: int, course: Path) -> None:
    """Set, mark, review and finish in a browser, on this computer only.

    Example: marker desk --course structures-1
    """
    import secrets
    import threading
    import webbrowser
    import zlib

    from marker.errors import InputError
    from marker.web.desk.app import desk_site
    from marker.web.server import address, listen, run

    token = secrets.token_urlsafe(24)
    site = desk_site(course, token)
    # A browser keeps typing that the desk missed by port, so a course returns to the same one.
    usual = 20_000 + zlib.crc32(bytes(course.resolve())) % 10_000
    try:
        listener = listen("127.0.0.1", port or usual)
    except InputError:
        listener = listen("127.0.0.1", port)
    url = f"{address(listener)}{token}/"
    say(f"The desk is at {url}")
    say("Keep that address to yourself. Press Ctrl+C to close the desk.", err=True)
    if sys.stdout.isatty():  # opening may block until the browser is closed
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    run(site, listener)


COMMANDS = (desk,)
