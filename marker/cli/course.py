"""The commands on a course folder: init and copy."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from marker.cli.console import PATH, course_option, say

if TYPE_CHECKING:
    from marker.workflows.author.course_folder import Placed

_NEXT = (
    "marker check tie-rod",
    "marker show tie-rod --solution",
    "marker generate paper.yaml week1 --class class.csv",
    "marker mark week1 week1/answers.xlsx",
    "marker mark homework own-key/answers.csv --key own-key/key.csv --data own-key/data.csv",
)


@click.command()
@click.argument("folder", type=PATH, default=".")
def init(folder: Path) -> None:
    """Make a course in FOLDER, or here, with a sample paper, class list and questions.

    No file is ever overwritten.

    Example: marker init structures1
    """
    from marker.workflows.author import course_folder

    _list(course_folder.init(folder))
    say("\nNext, try:")
    if folder.resolve() != Path.cwd().resolve():
        say(f'  cd "{folder}"')
    for command in _NEXT:
        say(f"  {command}")


@click.command()
@click.argument("names", nargs=-1, required=True, metavar="NAME...")
@click.option("--rubric", is_flag=True, help="Copy a question's rubric alone.")
@course_option
def copy(names: tuple[str, ...], rubric: bool, course: Path | None) -> None:
    """Copy built-in material into your course, where it replaces the original.

    NAME is a question, which comes with its rubric and pictures; a ready paper; a template, such
    as sheet.typ; or policy, for the default marking policy. No file is ever overwritten.

    Example: marker copy four-support-beam --rubric
    """
    from marker.workflows.author import course_folder

    _list(course_folder.copy(names, course or Path(), rubric))


def _list(files: Iterable["Placed"]) -> None:
    for file in files:
        say(f"Wrote {file.path}" if file.written else f"Kept {file.path}, which was already there")


COMMANDS = (init, copy)
