"""The commands for answering online: host, release, extend and revoke."""

import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

import click

from marker.cli.console import PATH, progress_bars, say, warn
from marker.errors import Problem
from marker.wording import counted

if TYPE_CHECKING:
    from marker.web.host.hosted import Hosted


@click.command()
@click.argument("sittings", type=PATH, nargs=-1, required=True)
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), default=8400, show_default=True)
@click.option("--url", help="The public address that the links start with. It is remembered.")
def host(sittings: tuple[Path, ...], host: str, port: int, url: str | None) -> None:
    """Serve SITTINGS to their students, each at a private link.

    Example: marker host week3 --url https://exams.example.edu
    """
    from marker.web.host.app import serve

    # A service is stopped with SIGTERM, which should close the store as Ctrl+C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    serve(sittings, host, port, url, _announce)


def _announce(address: str, sittings: Sequence["Hosted"]) -> None:
    from marker.web.host.app import LOCAL_NAMES
    from marker.workflows.host.links import LINKS

    say(f"Serving {counted(len(sittings), 'sitting')} at {address}")
    for each in sittings:
        notice, public = each.notice, urlsplit(each.notice.url)
        say(f"{notice.title}: {counted(len(notice.students), 'link')} in {each.folder / LINKS}")
        if public.hostname in LOCAL_NAMES:
            say("These links work only on this computer. For a class, give --url.", err=True)
        elif public.scheme != "https":
            message = "is not HTTPS, so links and answers can be read on the way. Use a proxy."
            warn([Problem(notice.url, "", message)])
    if sys.stdout.isatty():
        say("Press Ctrl+C to stop.", err=True)


@click.command()
@click.argument("sitting", type=PATH)
@click.option("--undo", is_flag=True, help="Take the marks and feedback down again.")
def release(sitting: Path, undo: bool) -> None:
    """Mark what has been saved, and show each student's marks and feedback at their link.

    Example: marker release week3
    """
    from marker.workflows.host import control

    if undo:
        control.undo_release(sitting)
        say("The links no longer show marks or feedback.")
        say("Students may have seen the solutions, and can change answers if the times allow.")
        return
    with progress_bars() as progress:
        run = control.release(sitting, progress)
    warn(run.problems)
    say(f"Released the marks and feedback of {counted(len(run.cohort.scripts), 'student')}.")
    if waiting := sum(script.pending for script in run.cohort.scripts):
        say(f"Still in review, so shown as provisional: {counted(waiting, 'answer')}.")
    sys.exit(0 if run.finished else 1)


@click.command()
@click.argument("sitting", type=PATH)
@click.argument("student")
@click.option("--due", metavar="TIME", help="As 2027-03-01 17:00, in the paper's time zone.")
@click.option("--undo", is_flag=True, help="Go back to the class's deadline.")
def extend(sitting: Path, student: str, due: str | None, undo: bool) -> None:
    """Give one student a deadline of their own.

    Example: marker extend week3 s1024 --due "2027-03-04 17:00"
    """
    if (due is None) != undo:
        raise click.UsageError("Give either --due TIME or --undo.")
    from marker.workflows.host import control

    say(f"The deadline of {student} is now {control.extend(sitting, student, due)}.")
    say("If their work has been marked, run 'marker mark' to work out any lateness again.")


@click.command()
@click.argument("sitting", type=PATH)
@click.argument("student")
def revoke(sitting: Path, student: str) -> None:
    """Stop a student's link from working, and make them a new one. Their work is kept.

    Example: marker revoke week3 s1024
    """
    from marker.workflows.host import control

    link = control.revoke(sitting, student)
    say(f"The old link of {link.student} no longer works. Send them this one:\n{link.link}")


COMMANDS = (host, release, extend, revoke)
