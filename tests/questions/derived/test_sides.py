"""After a wrong reaction, a moment that is not asked may come from either side of its cut.

The student's working is written out here by hand, in kN and m.
"""

from functools import cache
from itertools import product

import pytest
from scipy.integrate import quad

from marker.marking.result import Answer
from marker.marking.script import ScriptMarker
from tests.questions.derived.structures import generator

BEAM = {
    "beam": {"A": "0 m", "B": "2 m", "C": "5 m", "D": "6 m"},
    "supports": {"A": "pin", "D": "roller"},
    "EI": "9000 kN*m^2",
    "loads": [
        {"down": "30 kN", "at": "B"},
        {"down": "12 kN", "at": "C"},
        {"down": "20 kN/m", "from": "B", "to": "C"},
    ],
}
V_A, V_D = 55, 47  # rightly 47 and 55
PORTAL = {
    "joints": {
        "A": ["0 m", "0 m"], "B": ["0 m", "4 m"], "C": ["2 m", "4 m"],
        "D": ["6 m", "4 m"], "E": ["6 m", "0 m"],
    },
    "members": ["ABCDE"],
    "supports": {"A": "pin", "E": "pin"},
    "loads": [{"down": "60 kN", "at": "C"}],
}  # fmt: skip
FINDS = {
    "unit load": (BEAM, "D", {"what": "deflection of B", "method": "unit load"}),
    "peak": (BEAM, "D", "greatest sagging moment"),
    "thrust": (PORTAL, "E", "horizontal reaction at A"),
}


@cache
def exam(name):
    structure, end, last = FINDS[name]
    find = {"a": "vertical reaction at A", "b": f"vertical reaction at {end}", "last": last}
    made = generator({"title": "Sides", "structure": structure, "find": find})
    return made.scheme, made.practice(1)


def status(name, *answers):
    script = ScriptMarker(*exam(name))
    pairs = zip(("a", "b", "last"), answers, strict=True)
    return [script.mark(id, Answer(f"{value:.4g}")) for id, value in pairs][-1].status


def past(x, power=1):
    return max(x, 0) ** power


def from_left(x):
    return V_A * x - 30 * past(x - 2) - 12 * past(x - 5) - 10 * (past(x - 2, 2) - past(x - 5, 2))


def from_right(x):
    spread = 10 * (past(5 - x, 2) - past(2 - x, 2))
    return V_D * (6 - x) - 12 * past(5 - x) - 30 * past(2 - x) - spread


def deflection(moment):
    work = quad(lambda x: moment(x) * min(2 * x / 3, (6 - x) / 3), 0, 6, points=[2, 5])[0]
    return 1000 * work / 9000


@pytest.mark.parametrize("change", [0, 2, 5, 6])
def test_each_members_moment_may_be_written_from_either_end(change):
    found = deflection(lambda x: from_left(x) if x < change else from_right(x))
    assert status("unit load", V_A, V_D, found) == "follow_through"


@pytest.mark.parametrize(("at_b", "at_c"), list(product([from_left, from_right], repeat=2)))
def test_each_joints_moment_may_be_taken_from_either_side(at_b, at_c):
    def moment(x):
        within = (at_b(2) * (5 - x) + at_c(5) * (x - 2)) / 3 + 10 * (x - 2) * (5 - x)
        return at_b(2) * x / 2 if x < 2 else at_c(5) * (6 - x) if x > 5 else within

    assert status("unit load", V_A, V_D, deflection(moment)) == "follow_through"


@pytest.mark.parametrize("moment", [from_left, from_right])
def test_a_peak_may_be_found_from_either_end(moment):
    peak = max(moment(n / 1000) for n in range(6000))
    assert status("peak", V_A, V_D, peak) == "follow_through"


@pytest.mark.parametrize("at_load", [45 * 2, 15 * 4])
def test_compatibility_follows_from_either_side(at_load):
    """The reactions are rightly 40 and 20. A unit thrust bends the beam by 4, and each post."""
    thrust = (at_load * 6 / 2 * 4) / (4**2 * 6 + 2 * 4**3 / 3)
    assert status("thrust", 45, 15, thrust) == "follow_through"


def test_a_value_that_no_side_gives_earns_nothing():
    assert status("unit load", V_A, V_D, 1.3 * deflection(from_left)) == "incorrect"
    assert status("unit load", 47, 55, deflection(from_left)) == "incorrect"
