"""Python in a question file means what its author would expect, or is refused at its line."""

import pytest

from marker.errors import InputError
from marker.questions.course.folder import Course
from marker.questions.graph.state import State
from marker.questions.graph.storing import graph_from_json, graph_to_json
from marker.questions.graph.variant import Variant

START = """import math, numpy as np
from marker.authoring import *
question = q = Question("Trial")
a, b, c = (q.given(name, original=value) for name, value in (("a", 3), ("b", 3), ("c", 7)))
wood = q.pick("wood", ["oak", "ash"], original="ash")
other = q.pick("other", ["ash", "elm"], original="ash")
"""


def load(folder, lines):
    (folder / "question_bank").mkdir()
    text = f'{START}{lines}\nq.ask("last", a, "Find a.")\n'
    (folder / "question_bank" / "trial.py").write_text(text, encoding="utf-8")
    return Course(folder).load("trial")


def value(loaded):
    """From the graph as a sitting would store it."""
    return State(graph_from_json(graph_to_json(loaded.graph)), loaded.code.originals)["x"]


HOLD = [
    "a == b", "a != c", "3 == a", "a / 10 == 0.1 + 0.2", "a in (1, 3)", "a in {3}", "3 in [c, a]",
    "c not in [a, b]", "a in range(5)", "(a, c) == (b, 7)", "(a, c) != (b, b)", "~(a > c)",
    "True & (a == b)", "False | (a == b)", 'wood == "ash"', 'wood not in ("oak",)',
    "wood == other", "True", "1 == 1 != 2 < 3", '"s" in "ash"', "a != None", "a in {a: 1}",
]  # fmt: skip
FAIL = ["a != b", "a == c", "a == 3.000001", "c in (a, b)", 'wood == "oak"', "False", "a in ()"]


@pytest.mark.parametrize("condition", HOLD + FAIL)
def test_a_condition_is_judged_on_the_numbers(tmp_path, condition):
    loaded = load(tmp_path, f'q.ask("x", where({condition}, 10 * a, 7 * b), "Find x.")')
    assert value(loaded) == (30 if condition in HOLD else 21)


def test_equality_serves_in_require_assume_and_a_choice(tmp_path):
    loaded = load(
        tmp_path,
        'q.require(a != b)\nq.assume(a == b, "it is square")\n'
        'q.ask_choice("x", {"yes": a == b, "no": None}, "Square?", options=["no", "yes"])',
    )
    state = State(loaded.graph, loaded.code.originals)
    assert [state.value(each.formula) for each in loaded.code.conditions] == [0, 1]
    assert value(loaded) == 1


def test_equality_survives_the_tidying_of_a_formula(tmp_path):
    lines = 'y = q.symbol("y")\nq.ask_formula("x", where(a == b, 2 * y, y), "Find x.", terms=[y])'
    loaded = load(tmp_path, lines)
    assert Variant.of(loaded.graph, loaded.code.originals).reference("x") == "2*y"


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("c % a", 1), ("-c % a", 2), ("c // a", 2), ("20 // c", 2), ("20 % c", 6), ("+a", 3),
        ("log10(a + 97)", 2), ("log10(1000)", 3), ("ceil(c / a)", 3), ("asinh(a / 4)", 0.693147),
        ("acosh(5 / (a + 1))", 0.693147), ("atanh(a / 5)", 0.693147),
        ("log10(to_sympy(a) + 97)", 2),
    ],
)  # fmt: skip
def test_arithmetic(tmp_path, formula, expected):
    loaded = load(tmp_path, f'q.ask("x", {formula}, "Find x.")')
    assert value(loaded) == pytest.approx(expected)


MENDS = {
    "where": [
        "if a == b: pass", "if a in (1, 2): pass", "a == b == c", "not a == b", "a < b and b < c",
        "a == 3 or b == 3", "min(a, b)", "np.maximum(a, b)", "np.where(a == b, 1, 2)",
        "np.isclose(a, b)",
    ],
    r"a\*\*2": ["a^2", "2^a", "a^b", "2*10^5", "10^-3 * a"],
    r"floor\(x": ["round(a)", "round(a, 2)"],
    "from marker.authoring": [
        "float(a)", "int(a)", "range(a)", "math.sqrt(a)", "math.floor(a / b)", "np.sqrt(a)",
        "np.isfinite(a)", "math.isclose(a, b)", "log(a)", "from marker.authoring import log",
    ],
    "picture file": ['q.figure("pipe.png")', 'q.result_figure("pipe.png")',
                     'q.ask_diagram("d", "pipe.png", "Which?")'],
    "Did you mean 'oak'": ['wood == "oaks"'],
}  # fmt: skip


@pytest.mark.parametrize(("line", "mend"), [(x, mend) for mend in MENDS for x in MENDS[mend]])
def test_what_cannot_work_says_the_mend_at_its_line(tmp_path, line, mend):
    with pytest.raises(InputError, match=f"line 7.*{mend}"):
        load(tmp_path, line)
