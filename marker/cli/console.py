"""What the commands share: results to standard output, and all else to standard error."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn

import click

from marker.errors import Problem, printable

PATH = click.Path(path_type=Path, readable=False)
course_option = click.option(
    "--course", type=PATH, help="A course folder with its own questions, rubrics or templates."
)
by_option = click.option("--by", help="Who decides. It is your login name if left out.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def say(text: str = "", err: bool = False) -> None:
    click.echo("\n".join(map(printable, text.split("\n"))), err=err)


def warn(problems: Iterable[Problem]) -> None:
    for problem in problems:
        say(f"Warning: {printable(str(problem))}", err=True)


def fail(problem: Problem) -> NoReturn:
    say(f"Error: {problem}", err=True)
    sys.exit(1)


def print_json(data: object) -> None:
    click.echo(json.dumps(data, indent=1 if sys.stdout.isatty() else None, allow_nan=False))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Columns that line up and are never cut short, so that they can be copied or piped."""
    lines = [list(headings), *([printable(str(cell)) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for index, line in enumerate(lines):
        click.secho("  ".join(map(str.ljust, line, widths)).rstrip(), bold=index == 0)


@contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int], None]]:
    if not sys.stderr.isatty():
        yield lambda what, done, total: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bars:
        tasks: dict[str, Any] = {}

        def report(what: str, done: int, total: int) -> None:
            if what not in tasks:
                tasks[what] = bars.add_task(what, total=total)
            bars.update(tasks[what], completed=done, total=total)

        yield report
