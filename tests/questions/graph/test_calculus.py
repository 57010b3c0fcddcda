import math

import pytest

from marker.notation.formulas.expr import Name, call, walk
from marker.notation.formulas.functions import FUNCTIONS, evaluate
from marker.questions.graph.calculus import differentiate, integral, lowest_root, minimiser

x, y = Name("x"), Name("y")
ONE_ARGUMENT = """neg sqrt abs exp ln log10 sin cos tan asin acos atan sinh cosh tanh asinh atanh
    floor ceil""".split()
TWO_ARGUMENTS = sorted(FUNCTIONS.keys() - {*ONE_ARGUMENT, "pi", "acosh"})


@pytest.mark.parametrize(
    "formula",
    [
        *(call(name, x**2 * y) for name in ONE_ARGUMENT),
        *(call(name, x**2, y * x) for name in TWO_ARGUMENTS),
        call("acosh", 3 * x),
        call("max", x, 3 * x, y),
        call("select", x < y, x**2, x**3),
        x * y - x / (1 + x),
        x**x,
        y**x,
        (x - 2) ** 3,
        abs(x - 2),
    ],
)
def test_a_derivative_agrees_with_a_finite_difference(formula):
    above, below = (evaluate(formula, {"x": 0.6 + h, "y": 1.3}) for h in (1e-6, -1e-6))
    slope = evaluate(differentiate(formula, "x"), {"x": 0.6, "y": 1.3})
    assert slope == pytest.approx((above - below) / 2e-6, rel=1e-7)


def test_what_does_not_hold_the_name_has_no_slope():
    assert evaluate(differentiate(call("floor", y), "x")) == 0


def test_a_second_derivative_does_not_swell():
    formula = y * (x * y / (y - 1)) ** 2 / 2 - y * x
    twice = differentiate(differentiate(formula, "x"), "x")
    assert evaluate(twice, {"x": 0, "y": 2}) == 8
    assert len(list(walk(twice))) < 3 * len(list(walk(formula)))


def test_the_lowest_of_several_roots_is_found():
    assert lowest_root(math.sin, 1, 10) == pytest.approx(math.pi, rel=1e-12)


def test_a_pole_is_not_a_root():
    assert lowest_root(lambda u: math.tan(u) - u, 1, 4.7) == pytest.approx(4.4934094579)


def test_a_root_is_found_beyond_a_stretch_with_no_value():
    assert lowest_root(lambda u: math.log(u) if u > 0 else math.nan, -3, 2) == pytest.approx(1)


def test_no_root_gives_no_value():
    assert math.isnan(lowest_root(lambda u: 1 + u**2, -1, 1))


def test_the_least_of_several_minima_is_found():
    assert minimiser(lambda u: u * math.cos(u), 0, 12) == pytest.approx(9.5293344, rel=1e-6)


def test_a_minimum_carries_no_noise():
    assert minimiser(lambda u: (8 * u + 1) / (u * (6 - u)), 0.01, 2) == 0.75


@pytest.mark.parametrize(("slope", "end"), [(1, 1 / 3), (-1, 2 / 3)])
def test_a_minimum_may_be_at_an_end(slope, end):
    assert minimiser(lambda u: slope * u, 1 / 3, 2 / 3) == pytest.approx(end, rel=1e-12)


def test_a_function_with_no_values_has_no_minimum():
    assert math.isnan(minimiser(lambda u: math.nan, 0, 1))


def test_an_integral_is_signed_and_passes_a_kink():
    assert integral(math.sin, math.pi, 0) == pytest.approx(-2)
    assert integral(lambda u: max(u - 1, 0), 0, 3) == pytest.approx(2)
