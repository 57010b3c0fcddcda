"""`marker export`: files for a learning platform."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from marker.cli.console import PATH, course_option, progress_bars, say, warn
from marker.wording import counted

if TYPE_CHECKING:
    from marker.workflows.export.quizzes import Export

_variants_option = click.option(
    "--variants",
    type=click.IntRange(min=1),
    default=10,
    show_default=True,
    help="How many to draw of each question.",
)


@click.group()
def export() -> None:
    """Write files for a learning platform.

    Example: marker export gradebook week3 grades.csv --out filled.csv
    """


@export.command()
@click.argument("sitting", type=PATH)
@click.argument("file", type=PATH)
@click.option("--out", type=PATH, required=True, help="Where to write the filled-in file.")
@click.option("--column", help="The grade column to fill, if there are several.")
@click.option("--out-of", type=float, help="The column's maximum, if the file does not give it.")
@click.option("--provisional", is_flag=True, help="Export even with answers still in review.")
def gradebook(sitting: Path, file: Path, out: Path, **options: Any) -> None:
    """Fill in FILE, a gradebook downloaded from Moodle, Canvas or Blackboard.

    Example: marker export gradebook week3 grades.csv --out filled.csv
    """
    from marker.workflows.export.gradebook import export_gradebook

    done = export_gradebook(sitting, file, out, **options)
    warn(done.problems)
    say(f"{done.platform}: filled in '{done.column}' for {done.filled} in {out}.")
    for step in done.steps:
        say(step)
    if done.feedback_zip is not None:
        say(f"Upload {done.feedback_zip} as the assignment's feedback files.")


@export.command()
@click.argument("sitting", type=PATH)
@click.argument("worksheet", type=PATH)
@click.option("--out", type=PATH, required=True, help="Where to write the zip file.")
@click.option("--workbooks-only", is_flag=True, help="Leave out the PDFs, for a smaller zip.")
def sheets(sitting: Path, worksheet: Path, out: Path, workbooks_only: bool) -> None:
    """Write a zip that hands out the sheets in Moodle, given the assignment's grading WORKSHEET.

    Example: marker export sheets week3 worksheet.csv --out sheets.zip
    """
    from marker.workflows.export.sheets import STEPS, export_sheets

    with progress_bars() as progress:
        students, problems = export_sheets(
            sitting, worksheet, out, workbooks_only=workbooks_only, progress=progress
        )
    warn(problems)
    say(f"Wrote the files of {counted(len(students), 'student')} to {out}.\n{STEPS}")


@export.command()
@click.argument("paper")
@_variants_option
@click.option("--out", type=PATH, required=True, help="Where to write the XML file.")
@course_option
def moodle(paper: str, variants: int, out: Path, course: Path | None) -> None:
    """Write variants of PAPER as Moodle XML, in a category for each question.

    Example: marker export moodle ib-1996 --variants 20 --out quiz.xml
    """
    from marker.workflows.export.quizzes import export_moodle

    with progress_bars() as progress:
        done = export_moodle(paper, variants, out, course=course, progress=progress)
    _report(done)


@export.command()
@click.argument("paper")
@_variants_option
@click.option("--out", type=PATH, required=True, help="Where to write the zip file.")
@click.option(
    "--mixed",
    is_flag=True,
    help="Make one quiz in which Canvas picks each item's variant, not a quiz for each variant.",
)
@course_option
def qti(paper: str, variants: int, out: Path, mixed: bool, course: Path | None) -> None:
    """Write variants of PAPER as a QTI 1.2 package for Canvas.

    Example: marker export qti ib-1996 --variants 5 --out quiz.zip
    """
    from marker.workflows.export.quizzes import export_qti

    with progress_bars() as progress:
        done = export_qti(paper, variants, out, mixed=mixed, course=course, progress=progress)
    _report(done)


def _report(done: "Export") -> None:
    say(done.summary)
    say("\nWhat the platform cannot carry:")
    for loss in done.losses:
        say(f"- {loss}")
    say(f"\n{done.steps}")
    warn(done.problems)


COMMANDS = (export,)
