"""A simulated student makes one error, and goes on by any equation of equilibrium.

`python -m benchmarks --only deriving` measures this over many more structures.
"""

from collections import Counter

import pytest

from marker.questions.derived.relations import Relations
from tests.questions.derived.student import Exam, outcomes


def totals(seeds):
    return [sum(each, Counter()) for each in zip(*map(outcomes, seeds), strict=True)]


@pytest.mark.parametrize("seed", range(6))
def test_the_students_own_equations_hold_for_the_right_answers(seed):
    exam = Exam(seed)
    values = {exam.statics.name(exam.asks[id]): value for id, value in exam.right.items()}
    values["load"] = 1
    whole = [each for each in exam.statics.equations if each.keys() <= values.keys()]
    assert len(whole) >= 3
    assert max(abs(sum(size * values[n] for n, size in e.items())) for e in whole) < 1e-6


def test_later_marks_are_kept_and_guesses_seldom_fit():
    followed, guessed = totals(range(12))
    assert followed["lost"] == 0 and followed["full"] >= 0.98 * followed.total() > 100
    assert guessed["lost"] >= 0.92 * guessed.total() > 70


def test_the_solutions_own_route_would_not_be_enough(monkeypatch):
    monkeypatch.setattr(Relations, "add", lambda *_: None)
    assert totals(range(3))[0]["lost"] > 5
