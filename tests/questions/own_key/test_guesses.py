"""A key is refused where reading it would take a guess."""

from pathlib import Path

import pytest

from marker import compare
from marker.errors import InputError
from marker.questions.own_key.question import KeyRow, key_question, key_variant

GUESSES = {
    "complex": ["3+4j", "3 - 4i", "4j", "3+j4", "(3+4j)", "sqrt(3)+1j", "5∠30°"],
    "range": ["3+4", "10-12", "10 - 12 kN", "3+4J", "1-1/2", "5 +- 0.1", "2026-03-04"],
    "capitals": ["2k", "3a", "5 n", "5 mhz", "5 mn"],
    "plain number": ["£1,200", "5 €", "5 USD", "5 $/kg"],
}
CASES = [(answer, mend) for mend, answers in GUESSES.items() for answer in answers]


def key_value(answer, unit="", symbols=""):
    row = KeyRow("row 2", ".", "Z", answer, unit, "", "", symbols, "", "", "")
    graph, _ = key_question("key", Path("key.csv"), [row], {})
    return key_variant(graph, {}).values["Z"]


@pytest.mark.parametrize(("answer", "mend"), CASES)
@pytest.mark.parametrize("unit", ["", "J"])
def test_a_key_is_refused_at_its_row(answer, mend, unit):
    with pytest.raises(InputError, match=f"row 2.*{mend}"):
        key_value(answer, unit)


@pytest.mark.parametrize(("answer", "mend"), CASES)
def test_a_reference_is_refused(answer, mend):
    with pytest.raises(ValueError, match=mend):
        compare("7", answer)


@pytest.mark.parametrize(
    ("answer", "si"),
    [
        ("(3+4) J", 7),
        ("4J", 4),
        ("1-1/2 in", 0.0381),
        ("5 KN", 5000),
        ("1+2pi", 7.28319),
        ("1.5e-3 m", 0.0015),
    ],
)
def test_what_has_one_meaning_is_read(answer, si):
    assert key_value(answer) == pytest.approx(si, rel=1e-5)


@pytest.mark.parametrize("unit", ["$", "£", "€/kg", "k$", "GBP"])
def test_a_currency_is_refused_with_the_mend(unit):
    with pytest.raises(InputError, match="name the currency in the prompt"):
        key_value("5", unit)


@pytest.mark.parametrize("formula", ["(-1)^n/n", "sqrt(-n)", "asin(2 + n)", "n/0"])
def test_a_formula_with_no_real_values_is_refused(formula):
    with pytest.raises(InputError, match=r"row 2.*no real value"):
        key_value(formula, symbols="n")
