"""Tables, conclusions, hints and conditions in a solution, and the names of answer boxes."""

import json

import pytest

from marker.authoring import Question, sqrt
from marker.questions.graph.model import AuthorError
from marker.questions.graph.storing import graph_from_json, graph_to_json
from marker.workflows.practice.hints import hint
from tests.documents.solutions import explanations, plain, view


@pytest.fixture
def q():
    return Question("Solution")


def tie(q):
    """30 kN on 200 mm² is 150 MPa."""
    P, A = q.given("P", "kN", original=30), q.given("A", "mm^2", original=200)
    return P, q.ask("s", P / A, "Find the stress.", "Divide.", unit="MPa")


def tables(blocks):
    found = (block["rows"] for block in blocks if block["kind"] == "table")
    return [[[plain(cell) for cell in row] for row in rows] for rows in found]


def test_a_table_shows_values_in_its_columns_units_and_only_in_the_solution(q):
    P, _ = tie(q)
    q.result_table(["Bar", ("Force", "N"), "Load"], ["AB", P / 7, P], ["BC", 0, "none"])
    assert tables(view(q).solution()["blocks"]) == [
        [["Bar", "Force (N)", "Load"], ["AB", "4286", "30 kN"], ["BC", "0", "none"]]
    ]
    assert tables(view(q).sheet()["blocks"]) == []


def test_a_symbol_and_a_multiple_of_one_are_quoted_as_formulas(q):
    EA, L = q.symbol("EA", "N"), q.symbol("L", "m")
    h = q.given("h", original=3, times=L)
    k = q.ask_formula("k", EA / h, "Find the stiffness.", terms=[EA, L])
    q.result_table(["Stiffness", "Length", "Ratio"], [EA, h, k])
    q.explain(f"It is {q.value(h)} long.")
    blocks = view(q).solution()["blocks"]
    assert tables(blocks)[0][1] == ["EA", "3L", "EA/(3L)"]
    assert explanations(blocks) == ["It is 3L long."]


def test_a_table_is_refused_if_it_is_ragged_or_in_the_wrong_unit(q):
    P, _ = tie(q)
    with pytest.raises(AuthorError, match="needs 2 cells"):
        q.result_table(["Bar", "Force"], ["AB"])
    with pytest.raises(AuthorError, match="gives a force, but its unit is mm"):
        q.result_table([("Force", "mm")], [P])


@pytest.mark.parametrize(
    ("load", "said"),
    [
        (30, "s = 150 MPa ≤ f = 200 MPa, so it holds."),
        (40, "s = 200 MPa ≤ f = 200 MPa, so it holds."),
        (40.0013, "s = 200 MPa just exceeds f = 200 MPa, so it yields."),
        (50, "s = 250 MPa > f = 200 MPa, so it yields."),
    ],
)
def test_a_conclusion_compares_the_two_numbers_in_one_unit(q, load, said):
    _, stress = tie(q)
    q.conclude(stress, q.given("f", "GPa", original=0.2), above="it yields.", below="it holds")
    assert explanations(view(q, P=load).solution()["blocks"]) == [said]


def test_a_conclusion_on_two_formulas_takes_a_unit(q):
    P, _ = tie(q)
    q.conclude(2 * P, P / 2, above="it lifts", below="it stays", unit="kN")
    assert explanations(view(q).solution()["blocks"]) == ["60 kN > 15 kN, so it lifts."]


@pytest.mark.parametrize(("a", "said"), [(-4, []), (4, ["Root 2."]), (16, ["Root 4.", "Large."])])
def test_conditions_nest_and_guard_values_that_do_not_exist(q, a, said):
    value = q.given("a", original=a)
    q.ask("y", 2 * value, "Find it.")
    with q.when(value > 0):
        q.explain(f"Root {q.value(sqrt(value))}.")
        with q.when(value > 10):
            q.explain("Large.")
    assert explanations(view(q).solution()["blocks"]) == said


def test_a_condition_cannot_change_the_sheet(q):
    P, _ = tie(q)
    with pytest.raises(AuthorError, match="Every sheet asks the same"), q.when(P > 0):
        q.ask("y", 2 * P, "Find it.", unit="kN")


def test_a_hint_is_for_practice_and_not_for_the_solution(q):
    q.hint("Think about [[P=]].")
    tie(q)
    assert plain(hint(view(q), "s")) == "Think about P = 30 kN."
    assert "Think" not in str(view(q).solution())


def test_a_hint_needs_an_item(q):
    tie(q)
    q.hint("Too late.")
    with pytest.raises(AuthorError, match="not followed by the item"):
        view(q)


def test_all_of_it_survives_being_stored(q):
    q.hint("Think.")
    P, stress = tie(q)
    q.result_table([("Half", "kN")], [P / 2])
    q.conclude(stress, q.given("f", "MPa", original=100), above="it yields", below="it holds")
    stored = view(q, lambda graph: graph_from_json(graph_to_json(graph)))
    blocks = stored.solution()["blocks"]
    assert tables(blocks) == [[["Half (kN)"], ["15"]]]
    assert explanations(blocks) == ["s = 150 MPa > f = 100 MPa, so it yields."]
    assert plain(hint(stored, "s")) == "Think."
    assert list(stored.scheme.graph.nodes) == ["P", "A", "s", "f"]  # all that marking sees


def test_a_question_that_uses_none_of_it_is_stored_as_in_the_first_release(q):
    tie(q)
    data = json.loads(graph_to_json(view(q).scheme.graph))
    assert {"asides", "hint", "when"}.isdisjoint([*data, *data["items"][0], *data["entries"][0]])


@pytest.mark.parametrize(
    ("prompt", "name", "called"),
    [
        ("Find the tension in AB. Take care.", "", "tension in AB"),
        ("Hence estimate the load at 2.5 m, in kN.", "", "load at 2.5 m"),
        ("Find the tension in AB.", "tie force", "tie force"),
        ("Is it safe?", "", "Is it safe?"),
    ],
)
def test_a_box_is_named_from_its_prompt_unless_the_author_names_it(q, prompt, name, called):
    q.prompt(prompt, name)
    q.ask("t_ab", q.given("a", original=1) * 2)
    assert (view(q).box("t_ab"), view(q).scheme.names["t_ab"]) == ("1.1", called)


def test_no_two_boxes_share_a_name(q):
    a = q.given("a", original=1)
    q.ask("first as x", 2 * a, "Find the sag.")
    q.ask("second as y", 3 * a, "Find the sag.")
    assert list(view(q).scheme.names.values()) == ["sag (x)", "sag (y)"]
