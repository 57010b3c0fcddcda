"""The commands for more than one marker, and for students' queries: split, second and reply."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from marker.cli.console import PATH, by_option, print_table, progress_bars, say, warn
from marker.cli.sittings import finish

if TYPE_CHECKING:
    from marker.workflows.mark.markers import Division, Shared


@click.command()
@click.argument("sitting", type=PATH)
@click.argument("markers", nargs=-1)
@click.option(
    "--by",
    type=click.Choice(["item", "group"]),
    default="item",
    show_default=True,
    help="What one person marks all of.",
)
def split(sitting: Path, markers: tuple[str, ...], by: "Division") -> None:
    """Share what awaits a person among MARKERS, in a review sheet each.

    With no MARKERS, each item or group has a sheet.

    Example: marker split week3 AB CD --by group
    """
    from marker.workflows.mark import markers as workflow

    with progress_bars() as progress:
        _show(workflow.split(sitting, by, markers, progress))


@click.command()
@click.argument("sitting", type=PATH)
@click.argument("marker")
@click.option("--sample", default="10%", show_default=True, help="How many answers, or what share.")
def second(sitting: Path, marker: str, sample: str) -> None:
    """Write a sheet in which MARKER marks a sample of others' decisions, without seeing them.

    Example: marker second week3 EF --sample 20
    """
    from marker.workflows.mark import markers as workflow

    with progress_bars() as progress:
        _show(workflow.second(sitting, marker, sample, progress))


@click.command()
@click.argument("sitting", type=PATH)
@click.argument("student")
@click.argument("item")
@click.argument("text")
@click.option("--marks", type=float, help="Also change the mark to this.")
@by_option
def reply(sitting: Path, student: str, item: str, text: str, **options: Any) -> None:
    """Answer a student's query. They see TEXT at their link.

    Example: marker reply week3 s042 Q1.r_c "The sign is wrong, so the mark stands."
    """
    from marker.workflows.mark import session as workflow

    with progress_bars() as progress:
        run = workflow.reply(sitting, student, item, text, progress=progress, **options)
    finish(run, sitting)


def _show(shared: "Shared") -> None:
    warn(shared.problems)
    rows = ((each.path, each.rows, ", ".join(each.of)) for each in shared.shares)
    print_table(("Sheet", "Answers", "From"), rows)
    say("Put each sheet back in that folder when it is filled in, and run 'marker mark'.")


COMMANDS = (split, second, reply)
