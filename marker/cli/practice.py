"""The commands for students: serve and practise."""

import shutil
import sys
from pathlib import Path

import click

from marker.cli.console import course_option, say, warn
from marker.errors import InputError


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="The port to listen on; 0 for any that is free.",
)
@click.option("--paper", metavar="PAPER", help="Serve only this paper: a file or a ready paper.")
@click.option(
    "--question",
    "questions",
    multiple=True,
    metavar="QUESTION",
    help="Also serve this question of the course's own, or this family. May be repeated.",
)
@course_option
def serve(
    host: str, port: int, paper: str | None, questions: tuple[str, ...], course: Path | None
) -> None:
    """Run the students' practice site.

    Whatever it serves is public, worked solutions and all.

    Example: marker serve --paper ia-revision
    """
    from marker.workflows.parallel import collect_seldom, cores

    collect_seldom()
    from marker.web import copies, server
    from marker.web.practice.app import practice_site
    from marker.workflows.practice.catalogue import exposed_questions, open_catalogue
    from marker.workflows.practice.rehearsal import rehearse

    catalogue = open_catalogue(course, questions, paper)
    warn([*catalogue.problems, *exposed_questions(catalogue)])
    if not catalogue.schemes and not catalogue.levels:
        raise InputError("there is no question to serve. Mend the faults above.")
    app, listeners = practice_site(catalogue), copies.listen(host, port, cores())
    count = len(catalogue.schemes)
    if sys.stdout.isatty():
        say("Getting the questions ready.", err=True)
    rehearse(catalogue)
    say(f"Serving {count} question{'s' * (count != 1)} at {server.address(listeners[0])}")
    if sys.stdout.isatty():
        say("Press Ctrl+C to stop.", err=True)
    copies.run(app, listeners)


@click.command()
@click.argument("question")
@click.option("--seed", type=click.IntRange(min=0), help="Which variant.  [default: a new one]")
@course_option
def practise(question: str, seed: int | None, course: Path | None) -> None:
    """Test yourself on one question, in the terminal.

    Example: marker practise column-strength --seed 7
    """
    from marker.questions.course.folder import Course
    from marker.workflows.author.bank import Bank
    from marker.workflows.practice.dialogue import Dialogue
    from marker.workflows.practice.exercise import Exercise, new_seed

    seed = new_seed() if seed is None else seed
    exercise = Exercise(Bank(Course.find(course, Path.cwd())).question(question, seed))
    width = min(100, shutil.get_terminal_size().columns)
    if hasattr(sys.stdin, "reconfigure"):
        sys.stdin.reconfigure(errors="replace")
    Dialogue(exercise, _ask, say, width, retry=sys.stdin.isatty()).run(seed)


def _ask(prompt: str) -> str | None:
    try:
        line = input(prompt).removeprefix("\ufeff")
    except (EOFError, KeyboardInterrupt):
        say()
        return None
    if not sys.stdin.isatty():  # nothing else shows a piped line
        say(line)
    return line


COMMANDS = (practise, serve)
