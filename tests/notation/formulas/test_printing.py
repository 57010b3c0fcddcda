import math
import random

import pytest

from marker.notation.formulas.expr import PI, Expr, Name, Number, UnitOf, call
from marker.notation.formulas.functions import evaluate
from marker.notation.formulas.printing import (
    name_latex,
    quantity_printed,
    to_latex,
    to_text,
    typeset,
)
from marker.notation.parsing.formula import parse_formula
from marker.notation.units.parsing import parse_unit

a, b, c = Name("a"), Name("b"), Name("c")
VALUES = {"a": 1.3, "b": -0.7, "c": 2.9, "e": 0.4, "EI": 5.1, "x2": 0.23, "sigma_y": 1.9}
NUMBERS = (0, 1, 2, 3, -2, 12, 384, 0.5, -0.25, 2.0, 1.5e-7, -3.2e9)
UNARY = ("neg", "neg", "sqrt", "abs", "exp", "ln", "log10", "sin", "atan", "tanh", "floor")
BINARY = ("+", "-", "*", "/", "^") * 3 + ("max", "min", "atan2")


def tree(luck: random.Random, height: int) -> Expr:
    if height == 0 or luck.random() < 0.15:
        names, numbers = map(Name, VALUES), map(Number, NUMBERS)
        return luck.choice([*names, *numbers, PI, UnitOf(parse_unit("kN/m"))])
    if luck.random() < 0.25:
        return call(luck.choice(UNARY), tree(luck, height - 1))
    return call(luck.choice(BINARY), tree(luck, height - 1), tree(luck, height - 1))


def test_the_text_of_any_tree_reads_back_to_the_same_value():
    luck, compared = random.Random(1), 0
    for _ in range(3000):
        formula = tree(luck, luck.randint(1, 4))
        value, text = evaluate(formula, VALUES), to_text(formula)
        if math.isfinite(value):
            compared += 1
            assert evaluate(parse_formula(text, VALUES), VALUES) == pytest.approx(value), text
    assert compared > 2000


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (c + a * b, "c + a*b"),
        (a - (b - c), "a - (b - c)"),
        (a / (b * c), "a/(b*c)"),
        (a / b * c, "(a/b)*c"),
        (a * -b, "a*(-b)"),
        ((-a) ** 2, "(-a)^2"),
        (-(a**2), "-a^2"),
        ((a**b) ** c, "(a^b)^c"),
        (a < b, "a < b"),
        (a + 1 >= -b, "a + 1 >= -b"),
        ((a < b) & (b <= c), "(a < b) and (b <= c)"),
        ((a > b) | (a > c) & (b > 0), "(a > b) or ((a > c) and (b > 0))"),
    ],
)
def test_text_keeps_the_order_and_brackets_what_could_be_misread(formula, text):
    assert to_text(formula) == text


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        (a * b**2 / 8, r"\frac{a b^{2}}{8}"),
        (a / b / c, r"\frac{a}{b c}"),
        (-a / b, r"-\frac{a}{b}"),
        (a + -b, r"a + \left(-b\right)"),
        (2 * (a / b), r"\frac{2 a}{b}"),
        (2 * (1 / b), r"2 \times \frac{1}{b}"),
        (-(a / 2) * b / c, r"\frac{\left(-a/2\right) b}{c}"),
        (c ** (-(a / 2) / b), r"c^{\left(-a/2\right)/b}"),
        (a ** (b / 2), "a^{b/2}"),
        (Name("EI") ** 2, r"\left(EI\right)^{2}"),
        (call("max", a - b, 0), r"\left\langle a - b \right\rangle"),
        (a <= b, r"a \le b"),
        (1.5 * a * a, r"1.5 a \times a"),
        (call("integral", a, a, 0, b / 2), r"\int_{0}^{b/2} a\,\mathrm{d}a"),
    ],
)
def test_latex_is_set_as_it_would_be_written(formula, latex):
    assert to_latex(formula) == latex


@pytest.mark.parametrize(
    ("name", "latex"),
    [("sigma_y", r"\sigma_{y}"), ("a0", "a_{0}"), ("Mp", "M_{p}"), ("EI", "EI")],
)
def test_a_name_has_its_usual_setting(name, latex):
    assert name_latex(name) == latex


def test_values_put_in_are_kept_apart():
    printed = typeset(a * b, lambda name: quantity_printed(VALUES[name], None, 4))
    assert printed.text == r"1.3 \times \left(-0.7\right)"
