"""Put many shapes of each family and level through `marker check`, and measure their variety.

python -m benchmarks.families [FAMILY ...] [--shapes N] [--variants N]

Work is the number of steps printed in the solution. Within a level, its 90th percentile should be
no more than twice its 10th.
"""

import argparse
import sys
from statistics import quantiles

from marker.errors import did_you_mean
from marker.questions.course.folder import Course
from marker.questions.families.catalogue import FAMILIES, LEVELS, Family
from marker.workflows.author.check import check

_HEADINGS = ("Family", "Level", "Passed", "Distinct designs", "Steps: range (median)", "Even")


def printed_steps(course: Course, id: str) -> int:
    return sum(entry.kind == "step" for entry in course.load(id).graph.entries)


def sweep(family: Family, level: int, shapes: int, variants: int) -> tuple[list[str], list[str]]:
    """A row of the table, and whatever failed."""
    course, ids = Course(), [family.question_id(level, shape) for shape in range(shapes)]
    findings = check(course, ids, variants)
    steps = [printed_steps(course, each.question) for each in findings if not each.failures]
    designs = {repr(family.design(level, shape)) for shape in range(shapes)}
    row = [family.id, str(level), f"{len(steps)} of {shapes}", str(len(designs)), "", ""]
    if len(steps) > 1:
        low, middle, high = quantiles(steps, n=10, method="inclusive")[::4]
        row[-2:] = (
            f"{min(steps)} to {max(steps)} ({middle:g})",
            "yes" if high <= 2 * low else "**no**",
        )
    return row, [failure for each in findings for failure in each.failures]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.families", description=__doc__)
    parser.add_argument("families", nargs="*", metavar="FAMILY", help="all, if none is named")
    parser.add_argument("--shapes", type=int, default=200, help="of each family and level")
    parser.add_argument("--variants", type=int, default=2, help="of each shape")
    options, failures = parser.parse_args(), []
    for id in set(options.families) - set(FAMILIES):
        parser.error(f"there is no family '{id}'.{did_you_mean(id, FAMILIES)}")
    if min(options.shapes, options.variants) < 1:
        parser.error("--shapes and --variants must be at least 1.")
    print(f"| {' | '.join(_HEADINGS)} |\n" + "|---" * len(_HEADINGS) + "|")
    for id in options.families or FAMILIES:
        for level in LEVELS:
            row, failed = sweep(FAMILIES[id], level, options.shapes, options.variants)
            print(f"| {' | '.join(row)} |", flush=True)
            sys.stderr.writelines(f"{failure}\n" for failure in failed)
            failures += failed
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
