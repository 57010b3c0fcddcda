"""The commands on questions: list, show and check."""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from marker.cli.console import (
    PATH,
    course_option,
    json_option,
    print_json,
    print_table,
    progress_bars,
    say,
    warn,
)

if TYPE_CHECKING:
    from marker.workflows.author.check import Findings


@click.command("list")
@click.option("--topic", help="Only the questions on this topic.")
@click.option("--search", default="", metavar="WORDS", help="Only those with all these words.")
@click.option("--families", is_flag=True, help="List the families, which draw new problems.")
@json_option
@course_option
def list_questions(
    topic: str | None, search: str, families: bool, as_json: bool, course: Path | None
) -> None:
    """List the questions.

    Example: marker list --topic buckling
    """
    from marker.workflows.parallel import collect_seldom

    collect_seldom()  # before the imports, which are most of the work
    from marker.questions.course.folder import Course
    from marker.workflows.author.listing import family_listing, listing

    if families:
        rows = family_listing(topic, search)
        if as_json:
            print_json(rows)
        else:
            lines = ((r["id"], r["title"], ", ".join(r["topics"])) for r in rows)
            print_table(("Family", "Title", "Topics"), lines)
        return
    found = Course.find(course, Path.cwd())
    rows, problems = listing(found, topic, search)
    warn(problems)
    if search and not rows and listing(found, topic)[0]:
        say(f"No question has all of the words '{search}'. Try fewer.", err=True)
    elif topic is not None and not rows:
        topics = sorted({topic for row in listing(found)[0] for topic in row["topics"]})
        say(f"No question is on '{topic}'. The topics are: {', '.join(topics)}.", err=True)
    if as_json:
        print_json(rows)
    elif rows:
        table = (
            (r["id"], r["marks"], r["level"] or "", r["title"], ", ".join(r["topics"]))
            for r in rows
        )
        print_table(("Question", "Marks", "Level", "Title", "Topics"), table)


@click.command()
@click.argument("question")
@click.option("--seed", type=click.IntRange(min=0), help="Which variant.  [default: 1]")
@click.option("--original", is_flag=True, help="The original exam's data.")
@click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="Change one given.")
@click.option("--solution", is_flag=True, help="Show the worked solution.")
@click.option("--pdf", type=PATH, help="Write a PDF to this file.")
@json_option
@course_option
def show(
    question: str,
    seed: int | None,
    original: bool,
    settings: tuple[str, ...],
    solution: bool,
    pdf: Path | None,
    as_json: bool,
    course: Path | None,
) -> None:
    """Show one variant of a question.

    Example: marker show column-strength --original --set "L=5.5 m" --solution
    """
    if original and seed is not None:
        raise click.UsageError("Give --seed or --original, not both.")
    from marker.documents.render.terminal import question_text
    from marker.files import write_atomically
    from marker.questions.course.folder import Course
    from marker.workflows.author.bank import Bank, described

    bank = Bank(Course.find(course, Path.cwd()))
    seed = None if original else 1 if seed is None else seed
    view = bank.question(question, seed, settings)
    if pdf is not None:
        note = "Original data" if seed is None else f"Variant {seed}"
        write_atomically(pdf, bank.pdf(view, ", ".join([note, *settings]), solution))
        say(f"Wrote {pdf}", err=as_json)
    if as_json:
        print_json(described(view))
    elif pdf is None:
        width = min(100, shutil.get_terminal_size().columns)
        say(question_text(view.solution() if solution else view.sheet(), width))


@click.command()
@click.argument("questions", nargs=-1, metavar="[QUESTION]...")
@click.option(
    "--variants",
    type=click.IntRange(min=0),
    default=20,
    show_default=True,
    help="How many to draw of each.",
)
@course_option
def check(questions: tuple[str, ...], variants: int, course: Path | None) -> None:
    """Test questions and their rubrics; all of them by default.

    Example: marker check heated-portal --variants 50
    """
    from marker.questions.course.folder import Course
    from marker.workflows.author import check as workflow

    with progress_bars() as progress:
        found = Course.find(course, Path.cwd())
        results = workflow.check(found, questions, variants, progress=progress)
    print_table(
        ("Question", "Result", "Distinct", "Rejected per variant", "Answers that never change"),
        (
            (
                each.question,
                "FAILED" if each.failures else "ok",
                f"{each.distinct} of {each.variants}",
                f"{each.rejections:.1f}",
                ", ".join(each.constant),
            )
            for each in results
        ),
    )
    _print_guesses(results)
    for note in (note for each in results for note in each.notes):
        say(f"Note: {note}")
    failures = [failure for each in results for failure in each.failures]
    for failure in failures:
        say(f"Failed: {failure}")
    sys.exit(1 if failures else 0)


def _print_guesses(results: "Sequence[Findings]") -> None:
    rows = []
    for each in results:
        if script := each.constant_script:
            blind = f"{script.blind / script.out_of:.0%}"
            guess = f"{script.words} throughout" if script.marks else "the same throughout"
            rows.append((each.question, guess, f"{script.share:.0%} of the marks", blind))
        for found in each.likenesses:
            wins = f"{found.wins[found.best]:.0%} of {found.item}"
            rows.append((each.question, f"diagram {found.best}", wins, f"{found.chance:.0%}"))
    if rows:
        say("")
        print_table(("Question", "Best guess", "Earns", "By chance"), rows)


COMMANDS = (list_questions, show, check)
