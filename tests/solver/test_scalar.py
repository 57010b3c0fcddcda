import math

import numpy as np
import pytest
import sympy

from marker.notation.formulas.expr import Name, call
from marker.solver import scalar
from marker.solver.errors import SolverError


def test_each_kind_of_value_keeps_its_kind():
    assert scalar.sqrt(np.int64(4)) == 2
    assert isinstance(scalar.sqrt(np.int64(4)), float)
    assert scalar.surd_like(2, sympy.Integer(1)) ** 2 == 2
    assert scalar.pi_like(sympy.Symbol("x")) == sympy.pi
    assert scalar.surd_like(12, Name("b")) == call("sqrt", 12)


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
