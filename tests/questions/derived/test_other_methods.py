"""After a wrong reaction, a movement may be found by another method than the solution's.

The student's working is written out here by hand, in kN and m.
"""

import math
from collections import Counter
from functools import cache
from itertools import combinations

import numpy
import pytest

from marker.marking.result import Answer
from marker.marking.script import ScriptMarker
from tests.questions.derived import deflecting
from tests.questions.derived.structures import generator
from tests.questions.derived.test_sides import BEAM, V_A, V_D, deflection, from_left, from_right

PROPPED = {
    "beam": {"A": "0 m", "B": "2 m", "C": "6 m"},
    "supports": {"A": "fixed", "C": "roller"},
    "EI": "9000 kN*m^2",
    "loads": [{"down": "54 kN", "at": "B"}],
}
SIMPLE = PROPPED | {"supports": {"A": "pin", "C": "roller"}}
JOINTS = {"A": 0, "B": 2 + 3j, "C": 4, "D": 6 + 3j, "E": 8, "F": 10 + 3j, "G": 12}
BARS = ["AB", "AC", "BC", "BD", "CD", "CE", "DE", "DF", "EF", "EG", "FG"]
WARREN = {
    "joints": {name: [f"{at.real} m", f"{at.imag} m"] for name, at in JOINTS.items()},
    "bars": BARS,
    "supports": {"A": "pin", "G": "roller"},
    "EA": "50000 kN",
    "loads": [{"down": "60 kN", "at": "C"}, {"down": "30 kN", "at": "E"}],
}
UP = "vertical reaction at "
FINDS = {
    "macaulay": (BEAM, UP + "A", UP + "D", "deflection of B"),
    "unit load": (BEAM, UP + "A", UP + "D", {"what": "deflection of B", "method": "unit load"}),
    "standard case": (SIMPLE, UP + "A", UP + "C", "deflection of B"),
    "propped": (PROPPED, UP + "C", "deflection of B"),
    "truss": (WARREN, UP + "A", UP + "G", "deflection of C"),
    "truss, one reaction": (WARREN, UP + "A", "deflection of C"),
}


@cache
def exam(name):
    structure, *finds = FINDS[name]
    find = {f"item{n}": each for n, each in enumerate(finds)}
    made = generator({"title": "Methods", "structure": structure, "find": find})
    return made.scheme, made.practice(1)


def status(name, *answers):
    script = ScriptMarker(*exam(name))
    marked = [script.mark(f"item{n}", Answer(f"{value:.4g}")) for n, value in enumerate(answers)]
    return marked[-1].status


def macaulay(brackets, conditions, x):
    """Brackets of the sagging moment are (size, start, power). Conditions are (x, is a slope)."""

    def row(x, is_slope):
        times = 1 if is_slope else 2
        terms = (
            -size * max(x - start, 0) ** (n + times) * math.factorial(n) / math.factorial(n + times)
            for size, start, n in brackets
        )
        return [1, 0, sum(terms)] if is_slope else [x, 1, sum(terms)]

    rows = numpy.array([row(*each) for each in conditions])
    constants = numpy.linalg.solve(rows[:, :2], -rows[:, 2])
    return 1000 * numpy.dot(row(x, False), [*constants, 1]) / 9000


ENDS = [(0, False), (6, False)]


@pytest.mark.parametrize("solution", ["macaulay", "unit load"])
def test_macaulay_may_start_from_either_end(solution):
    left = [(V_A, 0, 1), (-30, 2, 1), (-12, 5, 1), (-10, 2, 2), (10, 5, 2)]
    right = [(V_D, 0, 1), (-12, 1, 1), (-30, 4, 1), (-10, 1, 2), (10, 4, 2)]
    for found in (macaulay(left, ENDS, 2), macaulay(right, ENDS, 4)):
        assert status(solution, V_A, V_D, found) == "follow_through"


@pytest.mark.parametrize("change", [2, 5])
def test_a_unit_load_may_stand_for_macaulay(change):
    found = deflection(lambda x: from_left(x) if x < change else from_right(x))
    assert status("macaulay", V_A, V_D, found) == "follow_through"


def test_a_standard_case_needs_no_reaction_but_the_student_may_use_one():
    """The reactions are rightly 36 and 18."""
    for brackets, x in (([(40, 0, 1), (-54, 2, 1)], 2), ([(14, 0, 1), (-54, 4, 1)], 4)):
        assert status("standard case", 40, 14, macaulay(brackets, ENDS, x)) == "follow_through"
    assert status("standard case", 40, 14, 1000 * 54 * 4 * 16 / (18 * 9000)) == "correct"


@pytest.mark.parametrize("conditions", list(combinations([*ENDS, (6, True)], 2)))
def test_any_two_conditions_may_fix_the_constants(conditions):
    """From the prop, whose force is rightly 8."""
    found = macaulay([(9, 0, 1), (-54, 4, 1)], conditions, 4)
    assert status("propped", 9, found) == "follow_through"


def tensions(upward, order):
    """By joints, in this order. One bar that is left alone comes from resolving horizontally."""
    found = {}
    for joint in order:
        pulls = {
            bar: JOINTS[bar.replace(joint, "")] - JOINTS[joint] for bar in BARS if joint in bar
        }
        pulls = {bar: pull / abs(pull) for bar, pull in pulls.items()}
        rest = 1j * upward.get(joint, 0) + sum(found.get(bar, 0) * pulls[bar] for bar in pulls)
        new = [bar for bar in pulls if bar not in found]
        sizes = numpy.array([[pulls[bar].real for bar in new], [pulls[bar].imag for bar in new]])
        forces = numpy.linalg.solve(sizes[: len(new)], [-rest.real, -rest.imag][: len(new)])
        found |= dict(zip(new, forces, strict=True))
    return found


def sag(at_a, at_g, order):
    real = tensions({"A": at_a, "G": at_g, "C": -60, "E": -30}, order)
    unit = tensions({"A": 2 / 3, "G": 1 / 3, "C": -1}, "ABCDEF")
    return sum(real[b] * unit[b] * abs(JOINTS[b[0]] - JOINTS[b[1]]) for b in BARS) / 50


KEPT = ("follow_through", "review")  # among so many orders, a person may have to rule out luck
ORDERS = ["ABCDEF", "GFEDCB", "AGFEDC", "ABGFED", "ABCGFE", "ABCDGF", "GFABCD", "GFEABC"]


@pytest.mark.parametrize("order", ORDERS)
def test_a_truss_may_be_worked_from_either_end_or_both(order):
    """The reactions are rightly 50 and 40."""
    assert status("truss", 50, 40, sag(50, 40, order)) == "correct"
    assert status("truss", 58, 32, sag(58, 32, order)) in KEPT


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("at_g", [32, 40], ids=["by resolving", "by moments"])
def test_the_reaction_that_is_not_asked_may_come_from_either_equation(order, at_g):
    assert status("truss, one reaction", 58, sag(58, at_g, order)) in (*KEPT, "correct")


def test_a_value_that_no_method_gives_earns_nothing():
    assert status("truss", 58, 32, 1.4 * sag(58, 32, "ABCDEF")) == "incorrect"
    assert status("truss", 50, 40, sag(58, 32, "ABCDEF")) == "incorrect"
    assert status("macaulay", V_A, V_D, 1.3 * deflection(from_left)) == "incorrect"
    assert status("macaulay", 47, 55, deflection(from_left)) == "incorrect"


def test_on_random_structures_no_marks_are_lost_and_guesses_seldom_fit():
    results = map(deflecting.outcomes, range(18))
    followed, guessed = (sum(each, Counter()) for each in zip(*results, strict=True))
    assert followed["lost"] == 0 and followed["full"] >= 0.55 * followed.total() > 15
    assert guessed["lost"] >= 0.85 * guessed.total() > 25
