import math

import numpy as np
import pytest
import sympy

from marker.notation.formulas.expr import Name, call
from marker.notation.formulas.functions import FUNCTIONS, evaluate
from marker.solver import scalar
from marker.solver.errors import SolverError


def test_each_kind_of_value_keeps_its_kind():
    assert scalar.sqrt(np.int64(4)) == 2
    assert isinstance(scalar.sqrt(np.int64(4)), float)
    assert scalar.surd_like(2, sympy.Integer(1)) ** 2 == 2
    assert scalar.pi_like(sympy.Symbol("x")) == sympy.pi
    assert scalar.surd_like(12, Name("b")) == call("sqrt", 12)


SOLVER_NAMES = {"max": "maximum", "min": "minimum"}


@pytest.mark.parametrize("name", [n for n in FUNCTIONS if hasattr(scalar, SOLVER_NAMES.get(n, n))])
def test_the_solver_agrees_with_the_table_of_functions(name):
    function = getattr(scalar, SOLVER_NAMES.get(name, name))
    values = (1.7 if name == "acosh" else 0.7, 0.4)[: FUNCTIONS[name].arity]
    expected = pytest.approx(evaluate(call(name, *values)))
    assert function(*values) == expected
    assert float(function(*map(sympy.Float, values))) == expected
    assert function(Name("a"), *values[1:]) == call(name, Name("a"), *values[1:])


def test_floor_forgives_rounding():
    assert scalar.floor(0.3 / 0.1) == 3


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: scalar.sqrt(-1),
        lambda: scalar.exp(1e9),
        lambda: scalar.require_not_negative(a=-1),
        lambda: scalar.require_finite(a=math.nan),
        lambda: scalar.require_below(math.nan, 1, "too large"),
    ],
)
def test_impossible_numbers_are_refused(attempt):
    with pytest.raises(SolverError):
        attempt()
