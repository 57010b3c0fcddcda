import json

import pytest


def shown(lecturer, *arguments):
    data = json.loads(lecturer.run("show", *arguments, "--json").stdout)
    return data["given"], {item["id"]: item["reference"] for item in data["items"]}


@pytest.mark.parametrize("setting", ["L=5.5 m", "L=5500", "L = 550 cm"])
def test_a_given_can_be_set_in_any_unit(lecturer, setting):
    given, answers = shown(lecturer, "column-strength", "--original", "--set", setting)
    assert given["L"] == {"value": 5500, "unit": "mm"}
    assert float(answers["slenderness"]) == pytest.approx(5500 / 81.4)


@pytest.mark.parametrize("setting", ["h=2L", "h=2*L", "h=2", "h=a"])
def test_a_proportion_can_be_set(lecturer, setting):
    # F (8/3 + 4) L^3/EI = 2 alpha dT L + W L^3/EI
    _, answers = shown(lecturer, "heated-portal", "--original", "--set", setting)
    assert answers["thrust"] == "3*W/20 + 3*EI*alpha*dT/(10*L^2)"


def test_setting_one_given_of_a_seed_leaves_the_others(lecturer):
    before, _ = shown(lecturer, "column-strength", "--seed", 7)
    after, _ = shown(lecturer, "column-strength", "--seed", 7, "--set", "E=200 GPa")
    assert after == before | {"E": {"value": 200000, "unit": "N/mm^2"}}


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (("colum-strength",), "Did you mean 'column-strength'"),
        (("column-strength", "--set", "L=5 kN"), "a length is wanted"),
        (("column-strength", "--set", "LL=5"), "Did you mean 'L'"),
        (("column-strength", "--set", "L"), "NAME=VALUE"),
        (("column-strength", "--set", "L=0"), "has no value"),
        (("heated-portal", "--set", "h=3 m"), "a multiple of L"),
        (("four-support-beam", "--original", "--set", "xp=31"), "lies on the beam"),
    ],
)
def test_bad_requests_are_refused(lecturer, arguments, expected):
    assert expected in lecturer.run("show", *arguments, status=1).stderr


def test_the_solution_is_shown_only_when_asked_for(lecturer):
    assert "7633" not in lecturer.run("show", "column-strength", "--original").stdout
    assert "7633 kN" in lecturer.run("show", "column-strength", "--original", "--solution").stdout


def test_the_list_can_be_limited_to_a_topic(lecturer):
    listed = json.loads(lecturer.run("list", "--topic", "Torsion", "--json").stdout)
    assert {"closed-section-torsion": 20}.items() <= {q["id"]: q["marks"] for q in listed}.items()
    assert all("torsion" in question["topics"] for question in listed)


def test_a_set_value_is_exact_and_the_order_of_settings_is_free(lecturer):
    given, _ = shown(lecturer, "proof-test", "--original", "--set", "m=3")
    assert given["m"]["value"] == 3
    lecturer.run("show", "proof-test", "--original", "--set", "m=2", status=1)  # m > 2 is assumed
    given, _ = shown(lecturer, "heated-portal", "--original", "--set", "h=5 m", "--set", "L=2 m")
    assert given["h"] == {"value": 2.5, "unit": "L"}
