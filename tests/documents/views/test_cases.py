"""Working reads as a lecturer's: cases in words, ordered terms, and one set of units."""

import pytest

from marker.authoring import Question, ceil, floor, integral, maximum, minimum, sqrt, unit
from tests.documents.solutions import plain, step


@pytest.fixture
def q():
    return Question("Cases")


def given(q, name, value, units=""):
    q.text(f"[[{name}=]]")
    return q.given(name, units, original=value)


@pytest.mark.parametrize(
    ("way", "length", "result", "words"),
    [
        (floor, 3470, 3400, "3470 mm, rounded down"),
        (ceil, 3470, 3500, "3470 mm, rounded up"),
        (floor, 3499.7, 3400, "3499.7 mm, rounded down"),
    ],
)
def test_rounding_is_said_in_words(q, way, length, result, words):
    size = 100 * unit("mm")
    q.ask("y", size * way(given(q, "L", length, "mm") / size), "Find it.", unit="mm")
    assert step(q)["stages"] == ["y", rf"= {result}\,\mathrm{{mm}}"]
    assert plain(step(q)["notes"]) == f"This is L = {words} to a multiple of 100 mm."


@pytest.mark.parametrize(
    ("hoop", "formula", "note"),
    [
        (-50, r"= \left(h + Y\right) A", "h + Y = 200 MPa governs, being less than Y = 250 MPa"),
        (50, "= Y A", "Y = 250 MPa governs, being less than h + Y = 300 MPa"),
        (0.02, "= Y A", "Y = 250 MPa governs, being less than h + Y = 250.02 MPa"),
    ],
)
def test_the_case_that_governs_is_named(q, hoop, formula, note):
    Y, h, A = given(q, "Y", 250, "MPa"), given(q, "h", hoop, "MPa"), given(q, "A", 100, "mm^2")
    q.ask("y", minimum(Y, h + Y) * A, "Find it.", unit="kN")
    assert (step(q)["stages"][1], plain(step(q)["notes"])) == (formula, f"Here {note}.")


def test_no_case_governs_where_the_letters_decide(q):
    a, b = q.symbol("a", "m"), q.symbol("b", "m")
    q.ask_formula("y", maximum(a, b), "Find it.", terms=[a, b])
    assert "max" in step(q)["stages"][-1]
    assert step(q)["notes"] == []


def test_a_term_that_is_switched_off_is_left_out(q):
    q.ask("y", 2 * given(q, "b", 5) + maximum(given(q, "a", -2), 0), "Find it.")
    assert step(q)["stages"] == ["y", "= 2 b", r"= 2 \times 5", "= 10"]


def test_an_empirical_rule_is_not_multiplied_by_a_unit(q):
    f, MPa = given(q, "f", 0.025, "GPa"), unit("MPa")
    q.ask("y", 0.4 * sqrt(f / MPa) * MPa, "Find it.", unit="MPa")
    assert step(q)["stages"][1:3] == [r"= 0.4 \sqrt{f}", r"= 0.4 \sqrt{25}\;\mathrm{MPa}"]


def test_magnitudes_are_taken_as_the_numbers_go_in(q):
    q.ask("y", abs(given(q, "a", 0.07)) + abs(given(q, "b", -0.07)), "Find it.")
    assert step(q)["stages"][2:] == ["= 0.07 + 0.07", "= 0.14"]


def test_nothing_is_said_to_equal_itself(q):
    b, h = q.symbol("b", "m"), q.symbol("h", "m")
    q.ask_formula("y", b / h, "Find it.", terms=[b, h])
    assert step(q)["stages"] == ["y", r"= \frac{b}{h}"]


def test_a_quadratic_runs_down_its_powers(q):
    x, a, b = q.symbol("x"), q.symbol("a"), q.symbol("b")
    q.ask_equation("y", (a - x) * (b - x), "Find it.", terms=[x, a, b])
    assert step(q)["stages"][-1] == r"\Rightarrow\quad x^{2} - \left(a + b\right) x + a b = 0"


def test_an_exact_form_has_its_decimal_beside_it(q):
    L = q.symbol("L", "m")
    q.ask_formula("y", 5 * L**4 / 384, "Find it.", terms=[L])
    assert step(q)["stages"] == ["y", r"= \frac{5 L^{4}}{384} \approx 0.01302 L^{4}"]


def test_mixed_units_are_converted_so_that_the_arithmetic_works(q):
    P, L, B = given(q, "P", 1417, "N"), given(q, "L", 6.5, "m"), given(q, "B", 2000, "kN*m^2")
    q.ask("y", P * L**3 / (3 * B), "Find it.", unit="mm")
    assert step(q)["stages"][2:] == [
        r"= \frac{1417 \times 6500^{3}}{3 \times 2 \times 10^{12}}",
        r"= 64.86\,\mathrm{mm}",
    ]


def test_numbers_keep_their_units_where_no_set_of_force_and_length_fits(q):
    q.ask("y", given(q, "m", 30, "t") * given(q, "a", 2, "m/s^2"), "Find it.", unit="kN")
    assert step(q)["stages"][2] == r"= 30\,\mathrm{t} \times 2\,\mathrm{m/s^{2}}"


def test_an_integral_is_carried_out(q):
    x = q.symbol("x", "m")
    q.ask("y", integral(x**2, x, 0, given(q, "L", 3, "m")), "Find it.", unit="m^3")
    assert step(q)["stages"][3:] == [
        r"= \left[\frac{x^{3}}{3}\right]_{0}^{3}",
        r"= 9\,\mathrm{m^{3}}",
    ]


def test_a_given_that_the_reader_has_not_met_is_stated_once(q):
    j = q.given("j", original=3)
    q.ask("z", q.ask("y", 2 * j, "Find it.") + j, "And this.")
    assert [plain(step(q, name)["notes"]) for name in "yz"] == ["Here j = 3.", ""]
