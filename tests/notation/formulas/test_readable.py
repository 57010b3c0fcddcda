"""Coefficients as a lecturer prints them. The decimals were worked on a calculator."""

import pytest

from marker.notation.formulas.readable import in_decimals, readable, rounded
from marker.notation.parsing.formula import parse_formula


def formula(text):
    return parse_formula(text, ["a", "b"])


@pytest.mark.parametrize(
    ("machine", "lecturer"),
    [
        ("(489 + sqrt(187921))*b^3*a/192", "4.805*b^3*a"),
        ("0.03848512*a*b^3", "0.03849*a*b^3"),
        ("8281*a*b^2/162", "51.12*a*b^2"),
        ("44*(4/3 + sqrt(2))*a/b", "120.9*a/b"),
        ("61*a^3/65280", "0.0009344*a^3"),
        ("8281*a/162 + b/3", "51.12*a + 0.3333*b"),
        ("0.1234567*a^(1/3)", "0.1235*a^(1/3)"),
    ],
)
def test_a_long_coefficient_becomes_four_figures(machine, lecturer):
    assert readable(formula(machine)) == formula(lecturer)


@pytest.mark.parametrize(
    "text", ["5*a^4/384", "185*a/192", "sqrt(2)*a", "pi^2*a/b^2", "1000*a", "3*a/2048"]
)
def test_a_short_exact_form_is_kept(text):
    assert readable(formula(text)) == formula(text)


@pytest.mark.parametrize(
    ("exact", "decimal"),
    [
        ("5*a/384", "0.01302*a"),
        ("(1 + sqrt(2))*a", "2.414*a"),
        ("a/8", ""),
        ("2*a/3", ""),
        ("3*a/2048", "0.001465*a"),
        ("39*a/112 + 8281*b/162", ""),
    ],
)
def test_only_an_opaque_form_has_a_decimal_beside_it(exact, decimal):
    assert in_decimals(formula(exact)) == (formula(decimal) if decimal else None)


def test_an_authors_formula_keeps_its_shape():
    assert rounded(formula("8281*a/162 + 0.1234567*b")) == formula("8281*a/162 + 0.1235*b")
