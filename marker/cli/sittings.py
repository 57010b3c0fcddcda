"""The commands on a sitting: demo, generate, mark, assign, decide and withdraw.

A command's `options` go straight to its workflow, which takes them under the same names.
"""

import sys
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from marker.cli.console import (
    PATH,
    by_option,
    course_option,
    json_option,
    print_json,
    print_table,
    progress_bars,
    say,
    warn,
)
from marker.errors import Problem

if TYPE_CHECKING:
    from marker.workflows.mark.session import MarkingRun

_MOST_CHANGES_SHOWN = 12


@click.command()
@click.argument("sitting", type=PATH, default="demo")
def demo(sitting: Path) -> None:
    """Do the whole job on a simulated class, in the folder SITTING.

    Example: marker demo
    """
    from marker.workflows.parallel import collect_seldom, warm_up

    collect_seldom()
    warm_up("marker.workflows.demo.run")
    from marker.workflows.demo import run as workflow

    say(f"Setting and marking a paper for a simulated class of {workflow.CLASS_SIZE}.")
    say("No student in it is real, and their answers are made up.\n")
    with progress_bars() as progress:
        run = workflow.demo(sitting, progress)
    _summarise(run, sitting)
    first = run.cohort.scripts[0].student.id
    say()
    print_table(
        ("Open", "to see"),
        [
            (sitting / "students" / f"{first}.pdf", "one student's own sheet"),
            (sitting / workflow.ANSWERS, "what the class typed"),
            (sitting / "results" / "feedback" / f"{first}.pdf", "that student's feedback"),
            (sitting / "results" / "marks.xlsx", "the marks"),
            (sitting / "results" / "report.html", "the examiner's report"),
            (sitting / "results" / "review.xlsx", "what needs a person"),
        ],
    )


@click.command()
@click.argument("paper")
@click.argument("sitting", type=PATH)
@click.option("--class", "class_list", type=PATH, help="A class list with a 'student' column.")
@click.option("--copies", type=click.IntRange(min=1), help="Make this many numbered versions.")
@click.option("--no-documents", is_flag=True, help="Skip the sheets, workbooks and solutions.")
@click.option("--update", is_flag=True, help="Also take in changed questions and rubrics.")
@course_option
def generate(paper: str, sitting: Path, no_documents: bool, **options: Any) -> None:
    """Issue PAPER, a file or a ready paper, into the folder SITTING.

    Run again, it adds new students and questions, and redraws nobody.

    Example: marker generate ib-1996 week3 --class class.csv
    """
    if (options["class_list"] is None) == (options["copies"] is None):
        raise click.UsageError("Give either --class FILE or --copies N.")
    from marker.workflows.parallel import collect_seldom

    collect_seldom()
    from marker.workflows.issue import generate as workflow

    with progress_bars() as progress:
        issue = workflow.generate(
            paper, sitting, documents=not no_documents, progress=progress, **options
        )
    warn(issue.problems)
    holders = _count(len(issue.students), "version" if options["copies"] else "student")
    say(f"Issued to {holders} ({issue.added} new), out of {issue.marks:g} marks.")
    if not no_documents:
        say(f"Hand out {sitting / 'students'}, or print {sitting / 'print' / 'all-sheets.pdf'}.")
    say(f"Keep {sitting / 'private'} and {sitting / 'sitting.db'} to yourself.")
    say(f"Collect the workbooks, or fill in {sitting / 'answers.xlsx'}; then run 'marker mark'.")
    sys.exit(0 if issue.finished else 1)


@click.command()
@click.argument("sitting", type=PATH)
@click.argument("answers", type=PATH, nargs=-1)
@click.option(
    "--feedback",
    type=click.Choice(["pdf", "html", "none"]),
    default="pdf",
    show_default=True,
    help="The form of each student's feedback.",
)
@click.option(
    "--update", is_flag=True, help="Use the paper, questions and rubrics as they now are."
)
@click.option("--key", type=PATH, help="Your own answer key; creates the sitting.")
@click.option("--data", type=PATH, help="Each student's own numbers, for the key.")
@click.option("--again", is_flag=True, help="Take in a file even if it was taken in before.")
@click.option("--strict", is_flag=True, help="Exit with 1 if anything needs a person.")
@json_option
@course_option
def mark(
    sitting: Path, answers: tuple[Path, ...], strict: bool, as_json: bool, **options: Any
) -> None:
    """Take in ANSWERS (spreadsheets, workbooks, folders or zips), then mark all that SITTING holds.

    Example: marker mark week3 week3/answers.xlsx
    """
    from marker.workflows.parallel import collect_seldom

    collect_seldom()
    from marker.workflows.mark import results
    from marker.workflows.mark import session as workflow

    with progress_bars() as progress:
        run = workflow.mark(sitting, answers, progress=progress, **options)
    warn([*run.problems, *(Problem("", "", message) for message in run.warnings)])
    if as_json:
        answered, students = results.answer_rows(run.cohort), results.student_rows(run.cohort)
        columns = results.student_columns(run.cohort)
        print_json(
            {
                "answers": [dict(zip(results.ANSWER_COLUMNS, r, strict=True)) for r in answered],
                "students": [dict(zip(columns, r, strict=True)) for r in students],
                "problems": [asdict(problem) for problem in run.problems],
            }
        )
    else:
        _summarise(run, sitting)
        say(f"The results are in {sitting / 'results'}.")
    unsettled = bool(run.problems) or any(script.pending for script in run.cohort.scripts)
    sys.exit(1 if not run.finished or (strict and unsettled) else 0)


@click.command()
@click.argument("sitting", type=PATH)
@click.argument("work")
@click.argument("student", required=False)
@click.option("--as-typed", is_flag=True, help="Give each row of a file to the id that it carries.")
@click.option("--discard", is_flag=True, help="Give it to nobody. Its file is still kept.")
def assign(sitting: Path, work: str, student: str | None, as_typed: bool, discard: bool) -> None:
    """Say whose WORK is, where 'mark' could not tell. WORK is its number, or its file's name.

    Example: marker assign week3 1 s042
    """
    if (student is not None) + as_typed + discard != 1:
        raise click.UsageError("Give one of STUDENT, --as-typed and --discard.")
    from marker.workflows.mark import session as workflow

    with progress_bars() as progress:
        run = workflow.assign(sitting, work, student, as_typed=as_typed, progress=progress)
    finish(run, sitting)


@click.command(context_settings={"ignore_unknown_options": True})  # so that -1 is out of range
@click.argument("sitting", type=PATH)
@click.argument("student")
@click.argument("item")
@click.argument("marks", type=float, required=False)
@click.option("--read-as", help="The answer as it should be read; it is then marked and carried.")
@click.option("--comment", required=True, help="Why. It is kept, and shown to the student.")
@click.option("--undo", is_flag=True, help="Hand the answer back to the marker.")
@by_option
def decide(sitting: Path, student: str, item: str, marks: float | None, **options: Any) -> None:
    """Give one answer a person's mark, or their reading of it.

    Example: marker decide week3 s042 Q1.r_c 1.5 --comment "Right method"
    """
    if options["undo"] == (marks is not None or options["read_as"] is not None):
        raise click.UsageError("Give MARKS or --read-as; or else --undo.")
    from marker.workflows.mark import session as workflow

    with progress_bars() as progress:
        run = workflow.decide(sitting, student, item, marks, progress=progress, **options)
    finish(run, sitting)


@click.command()
@click.argument("sitting", type=PATH)
@click.argument("item")
@click.option("--credit-all", is_flag=True, help="Give everyone its marks instead.")
@click.option("--undo", is_flag=True, help="Restore the item.")
def withdraw(sitting: Path, item: str, credit_all: bool, undo: bool) -> None:
    """Take a faulty item out of the total.

    Example: marker withdraw week3 Q2.gj --credit-all
    """
    if credit_all and undo:
        raise click.UsageError("Give --credit-all or --undo, not both.")
    from marker.workflows.mark import session as workflow

    with progress_bars() as progress:
        run = workflow.withdraw(
            sitting, item, None if undo else "credited" if credit_all else "removed", progress
        )
    finish(run, sitting)


def finish(run: "MarkingRun", sitting: Path) -> None:
    warn(run.problems)
    _summarise(run, sitting)
    sys.exit(0 if run.finished else 1)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _summarise(run: "MarkingRun", sitting: Path) -> None:
    cohort, scripts = run.cohort, run.cohort.scripts
    absent = f"; {len(cohort.absent)} absent" if cohort.absent else ""
    say(f"Marked {_count(len(scripts), 'student')}{absent}.")
    if not scripts:
        return
    mean = sum(script.marks for script in scripts) / len(scripts)
    statuses = Counter(r.status for s in scripts for results in s.results for r in results)
    say(f"Mean {mean:.1f} out of {cohort.out_of:g}.")
    say(
        "Answers: "
        + ", ".join(f"{n} {s.replace('_', '-')}" for s, n in statuses.most_common())
        + "."
    )
    if statuses["review"]:
        waiting, sheet = _count(statuses["review"], "answer"), sitting / "results" / "review.xlsx"
        say(f"Totals are provisional, with {waiting} for a person to decide in {sheet}.")
    if len(run.changes) > _MOST_CHANGES_SHOWN:
        say(f"{len(run.changes)} marks changed: see {sitting / 'results' / 'changes.csv'}.")
    elif run.changes:
        print_table(
            ("Student", "Item", "Before", "After"),
            (["-" if cell is None else cell for cell in change[:4]] for change in run.changes),
        )


COMMANDS = (demo, generate, mark, assign, decide, withdraw)
