"""How good prose proposals are: a labelled corpus, replayed through the review sheet.

python -m benchmarks.prose CORPUS.csv [--batch ROWS] [--seed N]

The corpus has the columns question_id, reference, answer and label. Only `correct` earns the mark.
"""

import argparse
import csv
import random
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from typing import Any, TypeAlias

import openpyxl

from marker.workflows.desk.review import decide_group, groups
from marker.workflows.desk.sitting import Sitting
from marker.workflows.mark.session import REVIEW, mark

Corpus: TypeAlias = Mapping[str, Sequence[Mapping[str, str]]]  # by item; a student is a place
SHARES = (0.25, 0.5)
CLASS_SIZE = 500
_STRIDE = 10  # decisions between timings


def read_corpus(path: Path, seed: int) -> Corpus:
    """Shuffled, so that the file's order tells nothing."""
    with path.open(encoding="utf-8-sig", newline="") as stream:
        rows = [row for row in csv.DictReader(stream) if row["answer"].strip()]
    random.Random(seed).shuffle(rows)
    ids = sorted({row["question_id"] for row in rows})
    return {f"q{n}": [row for row in rows if row["question_id"] == id] for n, id in enumerate(ids)}


def _write(path: Path, rows: Iterable[Sequence[object]]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)
    return path


def sit(corpus: Corpus, folder: Path) -> Path:
    """A sitting from an own key, with a written row for each question."""
    folder.mkdir()
    rows = [(item, each[0]["reference"], "written") for item, each in corpus.items()]
    key = _write(folder / "key.csv", [("item", "answer", "kind"), *rows])
    typed = (
        [f"s{n}", *(each[n]["answer"] if n < len(each) else "" for each in corpus.values())]
        for n in range(max(map(len, corpus.values())))
    )
    answers = _write(folder / "answers.csv", [["student", *corpus], *typed])
    mark(folder / "sitting", [answers], key=key, feedback="none")
    return folder / "sitting"


def _deserved(corpus: Corpus, item: str, student: str) -> int:
    return int(corpus[item][int(student[1:])]["label"] == "correct")


def _waiting(book: openpyxl.Workbook) -> Iterator[dict[str, Any]]:
    headings, *rows = book.worksheets[0].rows
    cells = ({str(h.value): cell for h, cell in zip(headings, row, strict=True)} for row in rows)
    return (row for row in cells if row["typed"].value)


def replay(corpus: Corpus, sitting: Path, batch: int) -> Iterator[Counter[str]]:
    """Mark each item's first rows, and run again. Gives a tally of the rest at each share."""
    done = Counter[str]()
    for share in SHARES:
        goal = Counter({item: int(share * len(each)) for item, each in corpus.items()})
        while left := goal - done:
            book, now = openpyxl.load_workbook(sitting / REVIEW), Counter[str]()
            for row in _waiting(book):
                if now[item := row["item"].value] < min(batch, left[item]):
                    row["marks"].value = _deserved(corpus, item, row["student"].value)
                    now[item] += 1
            book.save(sitting / REVIEW)
            if problems := mark(sitting, feedback="none").problems:
                raise SystemExit("\n".join(map(str, problems)))
            done += now
        tally, given = Counter[str](), {item: Counter[int]() for item in corpus}
        for row in _waiting(openpyxl.load_workbook(sitting / REVIEW)):
            deserved = _deserved(corpus, row["item"].value, row["student"].value)
            right, sure = row["proposed"].value == deserved, row["sureness"].value == "sure"
            tally.update(waiting=1, right=right, sure=sure, sure_and_right=sure and right)
            given[row["item"].value][deserved] += 1
        tally["commonest"] = sum(max(each.values(), default=0) for each in given.values())
        yield tally


def renewal_times(corpus: Corpus, folder: Path) -> list[float]:
    """Processor seconds that the desk takes to renew one item, until half of it is marked."""
    different = {row["answer"]: row for each in corpus.values() for row in each}.values()
    one = {"why": list(islice(cycle(different), CLASS_SIZE))}
    desk, times = Sitting(sit(one, folder)), []
    for _ in range(CLASS_SIZE // 2 // _STRIDE + 1):
        start = time.process_time()
        with desk.marked() as marked:
            waiting = sorted((g for g in groups(marked, "why") if g.waiting), key=lambda g: g.rank)
            times.append(time.process_time() - start)
            for group in waiting[:_STRIDE]:
                marks = _deserved(one, "why", group.students[0])
                decide_group(marked, "why", group.key, group.students, marks=marks)
    return times[1:]  # the first opens the sitting


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.prose", description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--batch", type=int, default=4, help="rows of an item marked between runs")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--untimed", action="store_true", help="leave out the timing")
    given = parser.parse_args()
    if given.batch < 1 or not given.corpus.is_file():
        parser.error("give a corpus that exists, and a batch of 1 or more.")
    corpus = read_corpus(given.corpus, given.seed)
    print(f"{len(corpus)} questions, {sum(map(len, corpus.values())):,} answers\n")
    print("| Marked | Left | Right | Their commonest mark | Called sure | Sure and right |")
    print("|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        sitting = sit(corpus, Path(scratch) / "replay")
        for share, t in zip(SHARES, replay(corpus, sitting, given.batch), strict=True):
            cells = (f"{t[each] / t['waiting']:.1%}" for each in ("right", "commonest", "sure"))
            sure = f"{t['sure_and_right']} of {t['sure']}"
            print(f"| {share:.0%} | {t['waiting']} | {' | '.join(cells)} | {sure} |", flush=True)
        if not given.untimed:
            times = renewal_times(corpus, Path(scratch) / "timed")
            print(f"\nRenewing {CLASS_SIZE}: median {median(times):.2f} s, most {max(times):.2f} s")


if __name__ == "__main__":
    main()
