"""How long a described structure takes to become a question, and whether its answers are right."""

import time
from collections.abc import Iterator
from statistics import median

from benchmarks.measuring import Figure
from tests.questions.derived.structures import disagreements, generator, question

STRUCTURES = 500


def figures() -> Iterator[Figure]:
    generator(question(0)[0])  # the imports
    seconds, wrong = [], []
    for seed in range(STRUCTURES):
        start = time.process_time()
        made = generator(question(seed)[0])
        seconds.append(time.process_time() - start)
        wrong += [seed] * any(disagreements(seed, made))
    yield Figure(
        "Deriving a question from a structure",
        f"{median(seconds):.2f} s; the slowest, {max(seconds):.2f} s",
        "",
        "",
        "each under 1 s",
        max(seconds) < 1,
        f"{STRUCTURES - len(wrong)} of {STRUCTURES} agree with PyNite to 1e-6"
        + f", but not {wrong}" * bool(wrong),
    )
