"""Learning from decisions. The answers are invented, and their marks are model-labelled."""

import pytest

from marker.marking.prose.learning import Taught, learn
from marker.marking.prose.likeness import clashing
from marker.questions.course.folder import Course

RULE = Course().scheme("closed-section-torsion").rules["criteria"]
RIGHT = (
    "Both depend on shear and are not moved by pressure, as we saw for ductile metals in the "
    "lectures. Tresca takes the maximum shear stress. Mises takes all three of them"
)
WRONG = "One of them is for glass and concrete and the other is meant for rubber"
ENDINGS = [f" {word}." for word in "here too then today clearly again".split()]
TEXTS = [text + end for end in ENDINGS for text in (RIGHT, WRONG)]
TAUGHT = {n: Taught(0 if n % 2 else RULE.marks) for n in range(len(TEXTS))}


def proposal(text, taught=TAUGHT):
    return learn(RULE, [*TEXTS, text], taught).proposals[len(TEXTS)]


def test_an_answer_like_many_that_were_marked_is_sure():
    found = proposal(RIGHT)
    assert (found.marks, found.points, found.is_sure) == (3, {0, 1, 2}, True)
    assert found.similar and all(n % 2 == 0 for n in found.similar)


@pytest.mark.parametrize(
    "text",
    [
        RIGHT.replace("Tresca", "X").replace("Mises", "Tresca").replace("X", "Mises"),
        RIGHT.replace("Mises takes", "Mises never takes"),
        "Hexagons fit inside ellipses.",
        "蠕变",
        "?",
    ],
)
def test_an_answer_that_is_reversed_or_new_is_not_sure(text):
    assert not proposal(text).is_sure


def test_nothing_is_sure_while_the_marks_contradict_each_other():
    assert not proposal(WRONG, {**TAUGHT, 0: Taught(0)}).is_sure


def test_one_odd_mark_is_one_clash():
    marks = [each.marks for each in TAUGHT.values()]
    assert clashing(TEXTS, marks) == []
    marks[4] = 1
    ((one, other),) = clashing(TEXTS, marks)
    assert 4 in (one, other) and one % 2 == other % 2 == 0
