"""`marker send`: e-mail for each student."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from marker.cli.console import PATH, progress_bars, say, warn
from marker.errors import InputError
from marker.wording import counted

if TYPE_CHECKING:
    from marker.workflows.send.mailing import Mailing


@click.command()
@click.argument("sitting", type=PATH)
@click.argument("kind", type=click.Choice(["sheets", "links", "feedback"]))
@click.option("--from", "sender", metavar="ADDRESS", required=True, help="Your own address.")
@click.option("--smtp", metavar="HOST:PORT", help="The mail server.")
@click.option("--out", type=PATH, help="Write .eml files to this folder, and send nothing.")
@click.option("--user", help="Log in as this. The password is MARKER_SMTP_PASSWORD, or is asked.")
@click.option("--ca-file", type=PATH, help="Trust a server whose certificate this PEM file signs.")
@click.option("--student", "students", metavar="ID", multiple=True, help="Only this student.")
@click.option("--again", is_flag=True, help="Send even what has been sent.")
@click.option("--provisional", is_flag=True, help="Send feedback that has answers in review too.")
@click.option("--note", default="", help="Words of your own, to end each message.")
@click.option("--url", help="The public address that the links start with. It is remembered.")
@click.option("--per-minute", type=click.IntRange(min=1), help="Send no more than this a minute.")
@click.option("--yes", is_flag=True, help="Send without asking.")
def send(
    smtp: str | None,
    out: Path | None,
    user: str | None,
    ca_file: Path | None,
    per_minute: int | None,
    students: tuple[str, ...],
    yes: bool,
    **what: Any,
) -> None:
    """E-mail each student of SITTING their own sheet, link or feedback. Nothing goes twice.

    Example: marker send week3 sheets --smtp smtp.example.edu:587 --from you@example.edu
    """
    if (smtp is None) == (out is None):
        raise click.UsageError("Give either --smtp HOST:PORT or --out FOLDER.")
    from marker.workflows.send import mailing as mail
    from marker.workflows.send.smtp import PASSWORD_VARIABLE, Server, host_and_port

    place = None if smtp is None else host_and_port(smtp)
    with progress_bars() as progress:
        mailing = mail.prepare(**what, students=students or None, progress=progress)
    _show(mailing)
    if out is not None:
        with progress_bars() as progress:
            outcome = mail.write(mailing, out, progress)
        warn(outcome.problems)
        say(f"Wrote {counted(len(outcome.done), 'message')} to {out}. Nothing was sent.")
    elif place and mailing.letters:
        if not yes:
            _confirm(f"Send {counted(len(mailing.letters), 'message')} through {smtp}?")
        password = os.environ.get(PASSWORD_VARIABLE, "")
        if user and not password:
            password = _password(user, PASSWORD_VARIABLE)
        with progress_bars() as progress:
            server = Server(*place, user or "", password, ca_file)
            outcome = mail.send(mailing, server, progress, per_minute)
        warn(outcome.problems)
        say(f"Sent {len(outcome.done):,} of {counted(len(mailing.letters), 'message')}.")
        if not outcome.finished:
            sys.exit(1)
    else:
        say("Nothing was sent.")
    if not mailing.is_sound:
        sys.exit(1)


def _show(mailing: "Mailing") -> None:
    if mailing.letters:
        say(f"The first of {counted(len(mailing.letters), 'message')}:\n\n{mailing.preview()}\n")
    warn(mailing.problems)
    if mailing.had:
        say(f"Already sent to {counted(len(mailing.had), 'student')}. To repeat it, add --again.")
    if repeats := sum(letter.student.id in mailing.earlier for letter in mailing.letters):
        say(f"For {counted(repeats, 'student')}, this follows an earlier message.")


def _confirm(question: str) -> None:
    try:
        agreed = click.confirm(question, err=True)
    except click.Abort:
        if sys.stdin.isatty():
            raise
        say(err=True)
        raise InputError("nobody answered, so nothing was sent. In a script, add --yes.") from None
    if not agreed:
        say("Nothing was sent.")
        sys.exit(1)


def _password(user: str, variable: str) -> str:
    if not sys.stdin.isatty():
        raise InputError(f"there is no terminal at which to ask for the password. Set {variable}.")
    return str(click.prompt(f"Password for {user}", hide_input=True, err=True))


COMMANDS = (send,)
