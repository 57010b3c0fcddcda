"""Print every figure as a Markdown table. A missed target is reported, and is no failure."""

import argparse
import compileall
import os
import platform
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import marker
from benchmarks import (
    comparing,
    deriving,
    documents,
    guessing,
    hosting,
    marking,
    practice_load,
    startup,
)
from benchmarks.measuring import Figure

GROUPS: dict[str, Callable[[Path], Iterator[Figure]]] = {
    "startup": lambda _: startup.figures(),
    "compare": lambda _: comparing.figures(),
    "mark": marking.figures,
    "guessing": lambda _: guessing.figures(),
    "deriving": lambda _: deriving.figures(),
    "documents": documents.figures,
    "practice": lambda _: practice_load.figures(),
    "hosting": hosting.figures,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", action="append", choices=GROUPS, help="run just this group")
    names = parser.parse_args().only or GROUPS
    compileall.compile_dir(marker.__path__[0], quiet=1)  # as pip has done for the baselines
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}\n")
    print("| Work | Marker | Baseline | Ratio | Target | Met | Accuracy |\n" + "|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for f in (figure for name in names for figure in GROUPS[name](Path(scratch))):
            met = {True: "yes", False: "**no**", None: ""}[f.met]
            cells = (f.work, f.ours, f.baseline, f.ratio, f.target, met, f.accuracy)
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
