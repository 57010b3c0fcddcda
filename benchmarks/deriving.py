"""Questions from random structures: the time, the answers, and the following of an error."""

import gc
import time
from collections import Counter
from collections.abc import Callable, Iterator
from statistics import median

from benchmarks.measuring import Figure
from tests.questions.derived import deflecting, student
from tests.questions.derived.agreement import disagreements
from tests.questions.derived.structures import generator, question

STRUCTURES, EXAMS = 500, 150


def figures() -> Iterator[Figure]:
    yield _deriving()
    yield _following("any equation of equilibrium", student.outcomes)
    yield _following("a deflection by the student's own method", deflecting.outcomes)


def _deriving() -> Figure:
    generator(question(0)[0])  # the imports
    seconds, wrong = [], []
    for seed in range(STRUCTURES):
        gc.collect()  # what PyNite left, in checking the last one
        start = time.process_time()
        made = generator(question(seed)[0])
        seconds.append(time.process_time() - start)
        wrong += [seed] * any(disagreements(seed, made))
    return Figure(
        "Deriving a question from a structure",
        f"{median(seconds):.2f} s; the slowest, {max(seconds):.2f} s",
        "",
        "",
        "each under 1 s",
        max(seconds) < 1,
        f"{STRUCTURES - len(wrong)} of {STRUCTURES} agree with PyNite to 1e-6"
        + f", but not {wrong}" * bool(wrong),
    )


def _following(way: str, outcomes: Callable[[int], tuple[Counter[str], Counter[str]]]) -> Figure:
    followed, guessed = (
        sum(each, Counter[str]()) for each in zip(*map(outcomes, range(EXAMS)), strict=True)
    )
    return Figure(
        f"Following one error through {way}",
        f"{followed['full']:,} of {followed.total():,} later answers keep their marks",
        "",
        "",
        "none lost",
        not followed["lost"],
        f"{followed['review']} go to review and {followed['lost']} are lost; "
        f"{guessed['full']} of {guessed.total():,} guesses earn full marks",
    )
