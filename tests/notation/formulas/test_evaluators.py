import math

import pytest

from marker.notation.formulas.batch import evaluators_for
from marker.notation.formulas.expr import Name, call

a, b = Name("a"), Name("b")


def continued(depth):
    return a if not depth else 1 + 1 / continued(depth - 1)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (a * b / 4 - a**2, -6),
        (call("select", a > b, a, b), 3),
        (call("select", a < b, 1 / (a - 3), b), 4),  # only the case that holds is worked out
        ((a / 10 + b / 10) - 0.7 * (b / 4), 0),  # rounding noise is no value
        (1 / (a - 3), math.nan),
        (call("select", a < b, a, call("sqrt", -b)) > 0, math.nan),
        (continued(120), (1 + 5**0.5) / 2),  # deeper than Python lets brackets go
    ],
)
def test_a_formula_has_the_same_value_however_often_it_is_asked(formula, expected):
    table = evaluators_for({"f": formula})
    first = table["f"]
    found = [table["f"]({"a": 3.0, "b": 4.0}) for _ in range(60)]
    assert found == [pytest.approx(expected, abs=0, rel=1e-12, nan_ok=True)] * 60
    assert table["f"] is not first
