from pathlib import Path

import pytest

from marker.authoring import Question, root, where
from marker.documents.views.working import Working
from marker.questions.graph.variant import Variant
from tests.documents.solutions import plain, step


@pytest.fixture
def q():
    return Question("Working")


def stages(q, with_formula=True):
    loaded = q.build("working", Path("working.py"))
    return Working(Variant.of(loaded.graph, loaded.code.originals)).line("y", with_formula).stages


def test_numbers_stand_bare_where_the_questions_own_units_agree(q):
    w, L = q.given("w", "kN/m", original=10), q.given("L", "m", original=6)
    q.ask("y", w * L**2 / 8, "Find it.", unit="kN*m")
    *working, result = stages(q)
    assert working == ["y", r"= \frac{w L^{2}}{8}", r"= \frac{10 \times 6^{2}}{8}"]
    assert result.startswith(r"= 45\,") and "kN" in result


def test_numbers_are_brought_to_one_set_of_units(q):
    P, A = q.given("P", "kN", original=30), q.given("A", "mm^2", original=200)
    q.ask("y", P / A, "Find it.", unit="MPa")
    assert stages(q)[2:] == [
        r"= \frac{30000}{200}",
        r"= 150\,\mathrm{MPa}",
    ]


def test_the_authors_order_is_kept(q):
    a, z = q.given("a", original=2), q.given("z", original=7)
    q.ask("y", z * a - a + z, "Find it.")
    assert stages(q) == ["y", "= z a - a + z", r"= 7 \times 2 - 2 + 7", "= 19"]


def test_negatives_are_bracketed(q):
    a, b = q.given("a", original=5), q.given("b", original=-3)
    q.ask("y", a * b + b**2 - b, "Find it.")
    negative = r"\left(-3\right)"
    assert stages(q)[2:] == [rf"= 5 \times {negative} + {negative}^{{2}} - {negative}", "= -3"]


def test_a_power_of_ten_is_bracketed_before_it_is_raised(q):
    q.ask("y", q.given("a", original=2e9) ** 2, "Find it.")
    assert stages(q)[2:] == [r"= \left(2 \times 10^{9}\right)^{2}", r"= 4 \times 10^{18}"]


@pytest.mark.parametrize(
    ("value", "shown"),
    [(3, ["= a^{2}", "= 3^{2}", "= 9"]), (8, ["= a + 1", "= 8 + 1", "= 9"])],
)
def test_only_the_branch_that_applies_is_shown(q, value, shown):
    a = q.given("a", original=value)
    q.ask("y", where(a < 5, a**2, a + 1), "Find it.")
    assert stages(q)[1:] == shown


@pytest.mark.parametrize(("say", "shown"), [("", r"= 2 \left(a + 1\right)"), ("Add.", "= 2 b")])
def test_a_step_that_the_reader_has_not_met_is_written_out(q, say, shown):
    b = q.step("b", q.given("a", original=3) + 1, say)
    q.ask("y", 2 * b, "Find it.")
    assert stages(q)[1] == shown


def test_a_root_shows_the_equation_that_it_solves(q):
    x, a = q.symbol("x"), q.given("a", original=9)
    q.ask("y", root(x**2 - a, x, 0, 10), "Find it.")
    assert stages(q) == [r"x^{2} = a\quad", r"\Rightarrow\quad y", "= 3"]


def test_the_formula_can_be_withheld(q):
    q.ask("y", q.given("a", original=3) + 1, "Find it.")
    assert stages(q, with_formula=False) == ["y", "= 4"]


def test_a_number_among_letters_is_a_coefficient(q):
    n, w, L = q.given("n", original=8), q.symbol("w", "N/m"), q.symbol("L", "m")
    q.ask_formula("y", n * w * L + w * L, "Find it.", terms=[w, L])
    assert stages(q)[1:3] == ["= n w L + w L", "= 8 w L + w L"]


def test_a_stress_keeps_to_n_and_mm_and_the_conversion_is_stated(q):
    A, f = q.given("A", "mm^2", original=2413), q.given("f", "MPa", original=450)
    q.ask(
        "y",
        A * f / 2 + q.given("P", "kN", original=3),
        "Find it from [[A=]], [[f=]], [[P=]].",
        unit="kN",
    )
    assert stages(q)[2].startswith(r"= \left(\frac{2413 \times 450}{2} + 3000\right)")
    assert plain(step(q)["notes"]) == "The numbers are in N and mm."


def test_nothing_is_said_of_units_where_no_datum_is_converted(q):
    A, f = q.given("A", "mm^2", original=2413), q.given("f", "MPa", original=450)
    q.ask("y", A * f, "Find it from [[A=]] and [[f=]].", unit="kN")
    assert stages(q)[2] == r"= 2413 \times 450\;\mathrm{N}"
    assert step(q)["notes"] == []


def test_a_proportion_put_into_a_fraction_is_not_another_fraction(q):
    L, W = q.symbol("L", "m"), q.symbol("W", "N")
    q.ask_formula("y", W / q.given("h", original=1 / 3, times=L), "Find it.", terms=[W, L])
    assert stages(q)[2] == r"= \frac{W}{L/3}"


@pytest.mark.parametrize(
    ("prompt", "shown"), [("Find it.", "0.1235"), ("Give five figures.", "0.12346")]
)
def test_a_result_has_the_figures_that_its_prompt_asks_for(q, prompt, shown):
    x = q.symbol("x")
    q.ask_formula("y", q.given("a", original=0.1234567) * x, prompt, terms=[x])
    assert stages(q, with_formula=False) == ["y", f"= {shown} x"]


def test_an_angle_that_is_worked_in_radians_says_so(q):
    rate, L = q.given("rate", "rad/m", original=0.05), q.given("L", "m", original=4)
    q.ask("y", rate * L, "Find it.", unit="deg")
    assert stages(q)[2:] == [r"= 0.05 \times 4\;\mathrm{rad}", "= 11.46°"]


def test_a_fraction_among_words_has_a_slash_unless_a_neighbour_could_join_it(q):
    L = q.symbol("L", "m")
    q.ask_formula(
        "y",
        2 * q.given("h", original=1 / 3, times=L),
        "Find it.",
        "It is [[h]] or $[[h]] x$.",
        terms=[L],
    )
    shown = [span["text"] for span in step(q)["prose"][0] if span["kind"] == "math"]
    assert shown == ["L/3", r"\frac{L}{3}  x"]
