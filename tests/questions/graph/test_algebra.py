import math
import random

import pytest
import sympy

from marker.notation.equivalence.formulas import same_formula
from marker.notation.formulas.expr import PI, Name, call, names_in
from marker.notation.formulas.functions import evaluate
from marker.notation.formulas.printing import to_text
from marker.questions.graph.algebra import from_sympy, tidy, to_sympy
from marker.questions.graph.monomials import as_monomial, gathered

ORDER = ("W", "L", "b", "t", "x", "y")
W, L, b, t, x, y = map(Name, ORDER)


def sqrt(formula):
    return call("sqrt", formula)


def tidied(formula, equation=False):
    return to_text(tidy(formula, ORDER, equation)).replace(" ", "")


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (L * W / 2 - L * W / 4, "W*L/4"),
        (W * L - L * W, "0"),
        (W * (2 * L) ** 3 / 48, "W*L^3/6"),
        (0.1 * W + 0.2 * W, "3*W/10"),
        (PI * b**2 / 2 + PI * b * b / 2, "pi*b^2"),
        (sqrt((3 * b * t) ** 2 + (4 * t * b) ** 2), "5*b*t"),
        (W * call("sin", call("atan2", 3 * L, 4 * L)), "3*W/5"),
        (-W * (x - 6) * L, "W*L*(6-x)"),
        (W * call("cos", PI / 3), "W/2"),
        (call("max", 2 * W * L, 3 * L * W), "3*W*L"),
        (12 * W * (2 / x + 16) / (6 - x), "24*W*(8*x+1)/(x*(6-x))"),
    ],
)
def test_a_formula_is_printed_as_an_examiner_would(formula, text):
    assert tidied(formula) == text


def test_a_surd_stays_exact_and_a_long_coefficient_becomes_a_decimal():
    assert "sqrt(2)" in tidied(4 * W * L + 2 * sqrt(2) * L * W)
    assert tidied(W * 1234567 / 7654321 + W - W) == "0.1612902*W"


def test_macaulay_brackets_come_last_in_order_along_the_beam():
    formula = 2 * x**3 - 2 * call("max", x - 6 - 5, 0) - call("max", x - 10, 0) ** 3 + x + x
    assert tidied(formula) == "2*x^3+2*x-max(x-10,0)^3-2*max(x-11,0)"


def test_an_equation_loses_its_fractions_and_common_factors():
    assert tidied(W * (x / 2 - 1 / y) / L, equation=True) == "x*y-2"


def random_formula(rng, depth):
    if not depth:
        return rng.choice([W, L, b]) * rng.randint(1, 5) / rng.randint(1, 4)
    left, right = (random_formula(rng, depth - 1) for _ in range(2))
    return rng.choice(
        [left + right, left - right, left * right, left / right, sqrt(left**2 + right**2)]
    )


@pytest.mark.parametrize("seed", range(25))
def test_tidying_never_changes_a_value(seed):
    rng = random.Random(seed)
    formula = random_formula(rng, 2)
    values = {name: rng.uniform(0.5, 3) for name in ORDER}
    assert evaluate(tidy(formula, ORDER), values) == pytest.approx(
        evaluate(formula, values), rel=1e-5
    )


def test_formulas_pass_to_sympy_and_back():
    formula = call("ln", x) * abs(y - 3) + call("log10", x) - call("exp", 1) / sqrt(y)
    back = from_sympy(to_sympy(formula))
    assert evaluate(back, {"x": 100, "y": 4}) == pytest.approx(math.log(100) + 2 - math.e / 2)
    assert to_sympy(x / 10 + 0.25) == sympy.Symbol("x", positive=True) / 10 + sympy.Rational(1, 4)


def test_a_monomial_is_found_under_roots_and_angles():
    coefficient, powers = as_monomial(sqrt(b**3 / t + 3 * b**4 / (t * b)) * call("cos", b / b))
    assert not names_in(coefficient)
    assert evaluate(coefficient) == pytest.approx(2 * math.cos(1))
    assert powers == {"b": 1.5, "t": -0.5}


@pytest.mark.parametrize(
    "formula",
    [x + 1e-18 * y, call("max", x - 10, 0), call("tanh", 1000 * x), x**y, 2**x, call("ln", x)],
)
def test_nothing_else_is_taken_for_a_monomial(formula):
    assert as_monomial(formula) is None


def test_a_difference_of_nearly_equal_roots_can_be_compared_with_a_decimal():
    formula = gathered(W / (sqrt(101 * b**2) - 10 * b))
    assert same_formula(20.05 * W / b, formula, tolerance=0.01) is True
    assert same_formula(20.5 * W / b, formula, tolerance=0.01) is False


def test_a_root_that_remains_is_left_as_its_author_wrote_it():
    assert gathered(sqrt(2 * W * L / b)) == sqrt(2 * W * L / b)
