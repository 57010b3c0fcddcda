"""How fairly methods are marked: scripts with a known story, and random wrong numbers.

python -m benchmarks.methods [CASES.json ...] [--show]
"""

import json
import math
import random
import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from marker.marking.result import Answer, Result
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.scheme import Scheme
from marker.workflows.author.bank import Bank

CASES = sorted((Path(__file__).parents[1] / "tests/data/methods").glob("*.json"))
Case = Mapping[str, Any]
_BANK = Bank(Course())


@cache
def original(question: str) -> tuple[Scheme, Variant]:
    view = _BANK.question(question, None)
    return view.scheme, view.variant


def marked(case: Case, typed: str | None = None) -> Result:
    """The result of the case's target, perhaps with something else typed for it."""
    answers = case["answers"] | ({} if typed is None else {case["target"]: typed})
    results = mark_script(*original(case["question"]), {k: Answer(v) for k, v in answers.items()})
    return next(result for result in results if result.item == case["target"])


def outcomes(cases: Sequence[Case]) -> Iterator[tuple[str, bool, Case, Result]]:
    """Each measure that a case counts towards, and whether it came out as it should."""
    for case in cases:
        kind, result = case["kind"], marked(case)
        full = result.marks == result.out_of
        if kind == "slip":
            yield "slips named", bool(result.mistake), case, result
        elif kind == "undeserved":
            yield "undeserved denied full marks", not full, case, result
        else:
            yield f"{kind} given full marks", full, case, result
        if "working" in case and kind == "route":
            result = marked(case, f"{case['working']} = {case['answers'][case['target']]}")
            yield "route with working given full marks", result.marks == result.out_of, case, result


def guesses(cases: Sequence[Case], figures: int, each: int) -> Iterator[Result]:
    """The targets answered at random, from a third to three times the right value, but wrongly."""
    luck = random.Random(figures)
    for case in cases:
        scheme, variant = original(case["question"])
        target = case["target"]
        right = variant.values.get(target)
        for _ in range(each if right and scheme.graph.items[target].kind == "number" else 0):
            factor = math.exp(luck.choice((-1, 1)) * luck.uniform(0.03, math.log(3)))
            number = (right or 0) * factor / scheme.graph.unit_of(target).factor
            yield marked(case, f"{number:.{figures}g}")


def main(arguments: Sequence[str]) -> None:
    for path in [Path(each) for each in arguments if each != "--show"] or CASES:
        cases, tried, passed = json.loads(path.read_text("utf-8")), Counter[str](), Counter[str]()
        print(f"{path.name}:")
        for measure, met, case, result in outcomes(cases):
            tried[measure] += 1
            passed[measure] += met
            if "--show" in arguments and (not met or measure == "slips named"):
                print(
                    f"  {'ok' if met else 'MISSED'} {measure}: {case['question']} {case['target']}"
                )
                print(f"    {case['story']}\n    {result.status} {result.marks}: {result.reason}")
        for measure, count in sorted(tried.items()):
            print(f"  {measure}: {passed[measure]} of {count}")
        for figures in (3, 4):
            results = list(guesses(cases, figures, 20))
            shares = {
                "earn credit": sum(bool(each.marks) for each in results),
                "are diagnosed": sum(bool(each.mistake) for each in results),
                "go to review": sum(each.marks is None for each in results),
            }
            told = ", ".join(f"{count / len(results):.1%} {what}" for what, count in shares.items())
            print(f"  of {len(results)} random numbers of {figures} figures, {told}")


if __name__ == "__main__":
    main(sys.argv[1:])
