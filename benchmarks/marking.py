"""`generate` and `mark` as whole processes, on 60 items of which a third are answered wrongly."""

import csv
import random
import shutil
from collections.abc import Generator, Iterator
from pathlib import Path
from statistics import median

import openpyxl

from benchmarks import deciding
from benchmarks.measuring import Cost, Figure, run, typical

# Both have 60 items, with chains of follow-through up to six deep.
_COMMON = "closed-section-torsion, bent-cantilever, composite-beam, iron-oxidation"
NUMBERS = f"seed: benchmark\nwritten: false\nquestions: [{_COMMON}, pipe-stresses, plate-girder]"
WITH_FORMULAS = NUMBERS.replace(
    "pipe-stresses, plate-girder", "column-strength, plated-beam, cable-on-poles, asperity-friction"
)


def issue(folder: Path, paper: str, students: int, *options: str) -> Cost:
    """Generate `folder`/sitting."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "paper.yaml").write_text(paper, encoding="utf-8")
    ids = "".join(f"sim{n:05}\n" for n in range(students))
    (folder / "class.csv").write_text(f"student\n{ids}", encoding="utf-8")
    places = (folder / "paper.yaml", folder / "sitting", "--class", folder / "class.csv")
    return run("-m", "marker", "generate", *places, *options, watch_memory=students > 1000)


def _rows(path: Path) -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as stream:
        yield from csv.DictReader(stream)


def answer(folder: Path) -> set[tuple[str, str]]:
    """Write `folder`/answers.xlsx, and return which answers are wrong.

    A wrong one is out by a factor that nothing explains, so every route is tried for it.
    """
    luck, wrong = random.Random(3), set()
    typed: dict[str, dict[str, str]] = {}
    for row in _rows(folder / "sitting/private/key.csv"):
        text, errs = row["reference"].removeprefix("'"), luck.random() < 1 / 3
        factor = luck.uniform(1.2, 1.9)
        if row["kind"] == "number":
            value = (float(text) or 1) * factor if errs else float(text)
            text = f"{value:.4g} {row['unit'] if luck.random() < 0.3 else ''}".strip()
        elif row["kind"] == "expression":  # no two alike, even where they are right
            text = f"{factor if errs else luck.uniform(0.9999, 1.0001):.8f}*({text})"
            text = text.replace(" = 0)", ") = 0" if not errs else " + 1) = 0")
        elif errs:
            text = ""
        typed.setdefault(row["student"], {})[row["item"]] = text
        wrong |= {(row["student"], row["item"])} if errs else set()
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["student", *next(iter(typed.values()))])
    for student, answers in typed.items():
        sheet.append([student, *(text or None for text in answers.values())])
    book.save(folder / "answers.xlsx")
    return wrong


def _mark(folder: Path, students: int, repeats: int) -> tuple[Cost, str]:
    """Mark copies of the sitting. The last is left as `folder`/marked."""
    wrong, costs, fresh = answer(folder), [], folder / "marked"
    command = ("-m", "marker", "mark", fresh, folder / "answers.xlsx", "--feedback", "none")
    for _ in range(repeats):
        shutil.rmtree(fresh, ignore_errors=True)
        shutil.copytree(folder / "sitting", fresh)
        costs.append(run(*command, watch_memory=students > 1000))
    verdicts = [
        (row["status"] == "correct") != ((row["student"], row["item"]) in wrong)
        for row in _rows(fresh / "results/answers.csv")
    ]
    assert len(verdicts) == 60 * students
    cost = Cost(median(c.seconds for c in costs), max(c.megabytes for c in costs))
    return cost, f"{sum(verdicts):,} of {len(verdicts):,} `correct` or not as planted"


def _against_pandas(work: str, cost: Cost, reading: float, most: int, accuracy: str = "") -> Figure:
    return Figure(
        work,
        f"{cost.seconds:.1f} s",
        f"`pandas.read_excel`, {reading:.2f} s",
        f"{cost.seconds / reading:.1f} × as long",
        f"at most {most}",
        cost.seconds <= most * reading,
        accuracy,
    )


def _thousand(folder: Path, paper: str, items: str) -> Generator[Figure, None, tuple[Cost, Cost]]:
    issuing = issue(folder, paper, 1000, "--no-documents")
    marking, accuracy = _mark(folder, 1000, 3)
    script = "import pandas, sys; pandas.read_excel(sys.argv[1])"
    reading, size = typical(5, "-c", script, folder / "answers.xlsx"), "1,000 students × 60 items"
    yield _against_pandas(f"`generate --no-documents`, {size}, {items}", issuing, reading, 10)
    yield _against_pandas(f"`mark`, {size}, {items}", marking, reading, 4, accuracy)
    return issuing, marking


def _against_thousand(work: str, large: Cost, small: Cost, accuracy: str = "") -> Figure:
    return Figure(
        f"{work}, 10,000 students × 60 items, 7 of them formulas",
        f"{large.seconds:.0f} s, {large.megabytes:.0f} MB",
        f"1,000 students, {small.seconds:.1f} s",
        f"{large.seconds / small.seconds:.1f} × as long",
        "at most 11, under 1 GB",
        large.seconds <= 11 * small.seconds and large.megabytes < 1000,
        accuracy,
    )


def figures(scratch: Path) -> Iterator[Figure]:
    issuing, marking = yield from _thousand(scratch / "some", WITH_FORMULAS, "7 of them formulas")
    yield deciding.figure(scratch / "some/marked", marking)
    yield from _thousand(scratch / "none", NUMBERS, "with diagrams and no formulas")
    large = issue(scratch / "large", WITH_FORMULAS, 10_000, "--no-documents")
    yield _against_thousand("`generate --no-documents`", large, issuing)
    large, accuracy = _mark(scratch / "large", 10_000, 1)
    yield _against_thousand("`mark`", large, marking, accuracy)
