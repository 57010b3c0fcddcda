"""Identities and near misses from algebra, and seeded properties with SymPy as the rearranger."""

import random

import pytest
import sympy

from marker.notation.equivalence.formulas import constant_ratio, same_formula
from marker.notation.formulas.expr import Name, Number, call
from marker.notation.formulas.functions import FUNCTIONS
from marker.notation.parsing.formula import (
    mentioned_names,
    parse_formula,
    read_arithmetic,
    read_formula,
)
from tests.notation.verdicts import verdict


def tree(text):
    return parse_formula(text, mentioned_names(text))


def same(typed, reference, **options):
    return same_formula(tree(typed), tree(reference), **{"tolerance": 0.01, **options})


@pytest.mark.parametrize(
    ("typed", "reference"),
    [
        ("tanh(a*x)", "(exp(2*a*x) - 1)/(exp(2*a*x) + 1)"),
        ("1", "cosh(x)^2 - sinh(x)^2"),
        ("1/x", "x^60/x^61"),
        ("exp(-x)", "exp(x)/exp(2*x)"),
        ("2*sin(x/2)^2", "1 - cos(x)"),
        ("1/(2*sin(x/2)^2)", "1/(1 - cos(x))"),
        ("1/(sqrt(x+1) + sqrt(x))", "sqrt(x+1) - sqrt(x)"),
        ("a + b", "(a^2 - b^2)/(a - b)"),
        ("sqrt(a-b)*sqrt(a+b)", "sqrt(a^2 - b^2)"),
        ("ln(a-b) + ln(a+b)", "ln(a^2 - b^2)"),
        ("pi/2 - acos(x)", "asin(x)"),
        ("a^x*a^y", "a^(x+y)"),
        ("0", "(a+b)^2 - a^2 - 2*a*b - b^2"),
        ("0", "W*cos(pi/2)"),
        ("0", "W*(0.1 + 0.2 - 0.3)"),
        ("0.99*W", "W"),
        ("1.01*W", "W"),
        ("0.333*a - 0.334*b", "(a - b)/3"),
        ("1/(1 - 0.333*x)", "3/(3 - x)"),
        ("sin(1.57*x/L)", "sin(pi*x/(2*L))"),
        ("tan(0.333*x)", "tan(x/3)"),
        ("exp(-0.333*x)", "exp(-x/3)"),
        ("sqrt(a - 0.333*b)", "sqrt(a - b/3)"),
        ("Max(x - 0.333*L, 0)^2", "Max(x - L/3, 0)^2"),
        ("<x - 0.333*L>^0", "<x - L/3>^0"),
        ("x^0.333", "x^(1/3)"),
        ("atan(y/x)", "atan2(y, x)"),
    ],
)
def test_the_same(typed, reference):
    assert same(typed, reference) is True


@pytest.mark.parametrize(
    ("typed", "reference"),
    [
        ("1.011*W", "W"),
        ("0.989*W", "W"),
        ("333*W/1000", "W/3"),
        ("sqrt(4)*333*W/2000", "W/3"),
        ("333*W^0.5/1000", "sqrt(W)/3"),
        ("1.0*x", "x + y/1000000"),
        ("3072.0*x + 1.1", "3072*x + 1"),
        ("1.05*W + 1000*W - 1000*W", "W"),
        ("1.05*W", "1001*W - 1000*W"),
        ("0.33*b", "(89 - 5*sqrt(265))*b/24"),
        ("1.02*sin(x)", "sin(x)"),
        ("sin(1.03*x)", "sin(x)"),
        ("1.02/(1 - x)", "1/(1 - x)"),
        ("x", "sin(x)"),
        ("a - b", "abs(a - b)"),
        ("sqrt(b - a)", "sqrt(a - b)"),
        ("1e-30*W", "0"),
        ("<x - 10>^0", "<x - 11>^0"),
        ("x", "x + Max(x - 5000, 0)"),
    ],
)
def test_not_the_same(typed, reference):
    assert same(typed, reference) is False


@pytest.mark.parametrize("typed", ["sqrt(-W)", "W/0", "2*W + 1e20*W - 1e20*W"])
def test_cannot_tell(typed):
    assert same(typed, "W") is None


def test_a_range_replaces_positive_values():
    assert same("abs(x)", "x") is True
    assert same("abs(x)", "x", ranges={"x": (-1, 1)}) is False
    assert same("abs(x)", "x", ranges={"x": (float("-inf"), float("inf"))}) is False
    assert same("x - 1", "Max(x - 1, 0)", ranges={"x": (2, 3)}) is True


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("0.00225*x^3 - 0.0045*<x-10>^3 - 0.225*x - <x-11>", True),
        ("0.00225*x^3 - 0.0045*<x-10>^3 - 0.225*x - <x-10>", False),
        ("0.00225*x^3 - 0.0045*<x-11>^3 - 0.225*x - <x-11>", False),
        ("0.00225*x^3 - 0.0045*<x-10>^3 - 0.23*x - <x-11>", False),
        ("0.00225*x^3 - 0.0045*<x-10>^3 - 0.225*x", False),
    ],
)
def test_every_bracket_of_an_influence_line_counts(typed, expected):
    line = "9*x^3/4000 - 9*Max(x-10,0)^3/2000 - 9*x/40 - Max(x-11,0)"
    assert same(typed, line, ranges={"x": (0, 20)}) is expected


@pytest.mark.parametrize("function", sorted(FUNCTIONS))
def test_every_function_is_sampled_as_it_is_evaluated(function):
    two = {*"+-*/^<>", "<=", ">=", "==", "!=", "and", "or", "max", "min", "atan2"}
    count = 0 if function == "pi" else 1 + (function in two)
    x = 1.7 if function == "acosh" else 0.7
    values = [1, 0] if function in ("and", "or") else [x, 0.4]
    expected = FUNCTIONS[function].on_floats(*values[:count])
    ranges = {"a": (values[0], values[0]), "b": (values[1], values[1])}
    formula = call(function, *[Name("a"), Name("b")][:count])
    assert same_formula(Number(expected), formula, tolerance=0, ranges=ranges) is True


def test_conditions_in_a_reference():
    a, b = Name("a"), Name("b")
    assert same_formula(tree("Min(a, b)"), call("select", a > b, a, b), tolerance=0) is True
    assert same_formula(tree("Max(a, b)"), call("select", a > b, a, b), tolerance=0) is False


@pytest.mark.parametrize("form", [lambda e: e, sympy.together, sympy.expand, sympy.factor])
def test_an_equation_matches_an_unsimplified_derivative(form):
    M, w, L, a, b = sympy.symbols("M w L a b")
    slope = str(form(sympy.diff(2 * M * (1 + a * b) / (w * L**2 * b * (1 - b)), b)))
    assert same("a*b^2 + 2*b - 1", slope, equation=True) is True
    assert same("0.333*a*b^2 + 0.667*b - 0.333", slope, equation=True) is True
    assert same("a*b^2 + 2*b + 1", slope, equation=True) is False
    assert same("a*b^2 + 2.2*b - 1", slope, equation=True) is False


def test_nothing_matches_an_identity():
    assert not same("x - x", "0", equation=True)
    assert not same("x", "x - x", equation=True)


@pytest.mark.parametrize(
    ("typed", "reference", "ratio"),
    [
        ("b - a", "a - b", -1),
        ("333*a + 334*b", "(a + b)/3", 1000),
        ("W*L/8", "W*L/4", 0.5),
        ("3", "2", 1.5),
        ("2*a + b", "a + b", None),
        ("W*L^2", "W*L", None),
        ("0", "W", None),
        ("W", "0", None),
    ],
)
def test_constant_ratio(typed, reference, ratio):
    expected = None if ratio is None else pytest.approx(ratio, rel=0.005)
    assert constant_ratio(tree(typed), tree(reference)) == expected


def random_terms(generator):
    """Terms with different powers of the symbols, so that a change to one cannot be made up."""
    W, L, a, x = sympy.symbols("W L a x")
    powers = generator.sample([(i, j) for i in range(-1, 3) for j in range(-1, 3)], 3)
    shared = generator.choice([1, 1 / (L + a), sympy.sqrt(L), sympy.cos(x / L), (L - x) ** 2])
    fractions = [
        sympy.Rational(generator.choice([-5, -1, 1, 3, 7]), generator.choice([1, 2, 12, 384]))
        for _ in powers
    ]
    return [f * W**i * a**j * shared for f, (i, j) in zip(fractions, powers, strict=True)]


@pytest.mark.parametrize("seed", range(40))
def test_a_rearranged_formula_is_accepted_and_a_perturbed_one_refused(seed):
    generator = random.Random(seed)
    terms = random_terms(generator)
    reference = " + ".join(f"({term})" for term in terms)
    rearrange = generator.choice([sympy.expand, sympy.together, sympy.factor])
    write = generator.choice([str, sympy.latex])
    right = rearrange(sum(terms))
    for typed in (right, right.evalf(4)):
        assert verdict(write(typed), reference, "W L a x") == "correct"
    for change in (sympy.Rational(1, 500), 0.05, -2):
        wrong = rearrange(sum(terms) + change * terms[0])
        assert verdict(write(wrong), reference, "W L a x") == "incorrect"
    equation = f"{rearrange(-3 * sum(terms) * sympy.Symbol('L') ** 2)} = 0"
    assert verdict(equation, f"{reference} = 0", "W L a x") == "correct"


def test_no_string_raises():
    generator = random.Random(0)
    common = "W L E I EI x e α 0 1 2 3 0.5 + - * / ^ ( ) = sin √"
    rare = r"""[ ] { } < > | , ; . · ° _ ' $ \ \frac \sqrt \left ^{ _{ 1e999 1e308 1e-320 ² ½ ① ٣ ௰
        max atan2 floor ln exp pi tan^-1 up (C) rad => : 1,000 é 中 ß İ"""
    unprintable = [" ", " ", "\0", "\n", "\ud800"]
    for attempt in range(6000):
        pieces = common.split() + (rare.split() + unprintable) * (attempt % 2)
        text = "".join(generator.choices(pieces, k=generator.randint(1, 9)))
        read_arithmetic(text)
        reference = generator.choice(["W*L/EI", "W*x - L = 0", "2"])
        status = verdict(text, reference, "W L EI x e alpha", positive="up")
        assert status in ("correct", "incorrect", "review", "blank")
        reading = read_formula(text, ["W", "L"])
        assert bool(reading.meanings) != bool(reading.fault)
    assert reading.meanings or reading.reason
