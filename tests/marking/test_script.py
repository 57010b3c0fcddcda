"""The marking rules, on the original data of real questions. Expected values are worked by hand."""

import csv
from dataclasses import replace
from pathlib import Path

import pytest

from marker.marking import script
from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

BANK = Bank(Course())


def marked(id, **typed):
    question = BANK.question(id, None)
    answers = {item: Answer(text) for item, text in typed.items()}
    results = mark_script(question.scheme, question.variant, answers)
    return {result.item: result for result in results if result.item in typed}


def statuses(id, **typed):
    return [result.status for result in marked(id, **typed).values()]


@pytest.mark.parametrize(
    "later",
    [
        # 80 kN at the true centre, 5 m from A
        {"r_c": "130", "r_d": "-55", "m_b": "250", "m_c": "500", "m_under_load": "-125"},
        # 80 kN spread from 0 to 8 m
        {"r_c": "138", "r_d": "-63", "m_b": "330", "m_c": "580", "m_peak_ab": "11.25"},
    ],
)
def test_taking_the_load_as_80_kn_loses_only_that_item(later):
    results = marked("four-support-beam", udl_total="80", **later)
    first = results.pop("udl_total")
    assert (first.marks, first.mistake) == (0, "end_as_length")
    assert "as its length" in first.reason
    assert {(r.status, r.marks == r.out_of, r.mistake) for r in results.values()} == {
        ("follow_through", True, "")
    }


def test_a_zero_is_not_carried():
    results = marked("four-support-beam", udl_total="0", r_c="-70", r_d="65", m_b="-150")
    assert [results[item].marks for item in ("udl_total", "r_c")] == [0, 0]
    assert "is zero" in results["r_c"].reason
    assert results["m_b"].status != "follow_through"


def test_a_wild_value_is_not_carried_but_a_slip_of_a_thousand_is():
    assert statuses("four-support-beam", udl_total="7000", m_b="34850")[1] == "incorrect"
    assert statuses("four-support-beam", udl_total="60000", m_b="299850") == [
        "partial",
        "follow_through",
    ]


def test_a_misreading_first_seen_after_a_blank_is_charged_there_and_once():
    results = marked("four-support-beam", udl_total="", r_c="138", m_b="330")
    assert results["r_c"].mistake == "end_as_length"
    assert results["m_b"].status == "follow_through"


def test_follow_through_passes_through_a_blank_item():
    assert statuses("four-support-beam", udl_total="70", r_c="", r_d="-40")[2] == "follow_through"


def test_any_subset_of_earlier_answers_may_have_been_used():
    # r_d = U + 100 - 105 - r_c, from the wrong r_c but the true U
    assert statuses("four-support-beam", udl_total="70", r_c="91", r_d="-36")[2] == "follow_through"


def test_a_mistake_is_recognised_on_top_of_a_carried_value():
    result = marked("four-support-beam", r_d="-31", m_c="310")["m_c"]
    assert (result.status, result.mistake) == ("partial", "couple_not_in_free_body")
    assert "-31 kN" in result.reason


def test_carrying_an_accepted_rounding_is_simply_correct():
    # 80.7 is within 1 % of 80, but moves r_d by 2.8 %
    assert statuses("four-support-beam", r_c="80.7", r_d="-25.7") == ["correct", "correct"]
    assert statuses("four-support-beam", r_c="80", r_d="-25.7") == ["correct", "incorrect"]


def test_a_wrong_formula_is_carried():
    typed = {"thrust": "W/10 + EIαΔT/(9L^2)", "m_mid": "7WL/10 - EI alpha dT/(3L)"}
    assert statuses("heated-portal", **typed) == ["partial", "follow_through"]
    assert statuses("heated-portal", thrust="W/12", m_mid="3WL/4") == ["partial", "follow_through"]


@pytest.mark.parametrize(("thrust", "m_mid"), [("0", "WL"), ("WL/12", "WL - WL^2/4")])
def test_a_trivial_or_impossible_formula_is_not_carried(thrust, m_mid):
    assert [r.marks for r in marked("heated-portal", thrust=thrust, m_mid=m_mid).values()] == [0, 0]


def test_a_wrong_choice_is_carried():
    typed = {"axis": "major", "slenderness": "27.6", "sigma_e": "2720"}
    assert statuses("column-strength", **typed) == ["incorrect", "follow_through", "follow_through"]


def test_both_mistakes_are_named_on_a_tie():
    result = marked("closed-section-torsion", force_max="7313")["force_max"]
    assert result.mistake == "thick_wall|yield_stress"
    assert "thicker wall" in result.reason
    assert "twice the stated limit" in result.reason


@pytest.mark.parametrize(
    ("item", "typed", "slip"),
    [
        ("force_max", "-3657", "slip_sign"),
        ("force_max", "3.657", "slip_power_of_ten"),
        ("force_max", "3700", "slip_rounding"),
        ("twist_rate", "2.52", "slip_angle"),
    ],
)
def test_a_slip_earns_half(item, typed, slip):
    result = marked("closed-section-torsion", **{item: typed})[item]
    assert (result.status, result.mistake, result.marks) == ("partial", slip, result.out_of / 2)


def test_a_failing_answer_waits_for_an_unread_one_and_a_right_answer_does_not():
    typed = {"udl_total": "eighty or so", "r_c": "130", "m_b": "150", "m_peak_ab": "7"}
    results = marked("four-support-beam", **typed)
    assert [r.status for r in results.values()] == ["review", "review", "correct", "incorrect"]
    assert results["r_c"].marks is None


def test_a_fault_in_the_marker_goes_to_review_and_costs_no_other_answer(monkeypatch):
    explain = script.explain

    def faulty(judge, *rest):
        return 1 / 0 if judge.id == "m_b" else explain(judge, *rest)

    monkeypatch.setattr(script, "explain", faulty)
    assert statuses("four-support-beam", m_b="150", m_c="200") == ["review", "correct"]


def test_a_diagram_that_shows_an_earlier_mistake_is_not_charged_again():
    question = BANK.question("four-support-beam", None)
    variant = replace(question.variant, options={"sfd": ("end_as_length", ""), "bmd": ("",)})
    for earlier, status in (("", "incorrect"), ("80", "follow_through")):
        answers = {"udl_total": Answer(earlier), "sfd": Answer("A")}
        results = {each.item: each for each in mark_script(question.scheme, variant, answers)}
        assert results["sfd"].status == status
        assert earlier or results["sfd"].mistake == "end_as_length"


def test_typed_answers_get_the_same_verdicts_inside_a_sitting(lecturer):
    with (Path(__file__).parents[1] / "data/typed-answers.csv").open(encoding="utf-8") as stream:
        rows = {f"item{n}": row for n, row in enumerate(csv.DictReader(stream))}
    columns = ("symbols", "choices", "positive", "tolerance")
    key = [
        {"item": item, "answer": row["reference"]} | {name: row[name] for name in columns}
        for item, row in rows.items()
    ]
    typed = {item: row["typed"] for item, row in rows.items()}
    results = lecturer.mark({"s1": typed}, "--key", lecturer.table("key.csv", key))
    for item, row in rows.items():
        status = results.answer("s1", item)["status"].replace("partial", "incorrect")
        assert status in row["status"].split("|"), row


def test_either_reading_of_an_unexplained_answer_may_be_carried():
    typed = {"thrust": "W/10 + 1/5EIαΔT/L^2", "m_corner": "3WL/10 + 3EIαΔT/(5L)"}
    assert statuses("heated-portal", **typed) == ["incorrect", "follow_through"]


def test_a_formula_with_too_many_readings_to_try_is_never_called_wrong():
    typed = " + ".join(f"{n}/{n + 1}WL" for n in range(2, 10))
    assert statuses("heated-portal", m_mid=typed) == ["review"]


@pytest.mark.parametrize("m_rafter", ["259.5", "259.506526"])
def test_a_right_answer_after_an_error_is_carried_however_exact_it_is(m_rafter):
    # H = (M + V a - w a^2/2)/y, with V = 185, a = 2.5, w = 9.5 and y = 5.4408
    typed = {"v_base": "185", "m_rafter": m_rafter, "h_base": "127.24"}
    assert statuses("haunched-portal", **typed) == ["incorrect", "correct", "follow_through"]


def test_an_error_may_be_carried_by_another_method_that_the_rubric_lists():
    # 200 sqrt(160/21.87), and not Kc/sqrt(pi a)
    typed = {"a_crit": "160", "a_initial": "21.87", "sigma_proof": "541"}
    assert statuses("proof-test", **typed)[1:] == ["follow_through"] * 2


def test_a_formula_in_the_questions_other_symbols_is_not_called_wrong_unread():
    assert statuses("column-strength", eta_definition="eta") == ["review"]
    assert statuses("column-strength", eta_definition="a0 h/sigma") == ["incorrect"]


def test_a_slip_after_a_diagram_is_diagnosed(lecturer):
    """Half of a principal strain, after Mohr's circle has been picked."""
    lecturer.issue("questions: [pipe-stresses]\nwritten: false", ["s1"])
    key = lecturer.key()["s1"]
    for label in list(key)[list(key).index("Q1.mohr_circle") + 1 :]:
        if key[label].lstrip("-").replace(".", "").isdecimal():
            typed = key | {label: f"{2 * float(key[label]):.4g}"}
            assert "could not judge" not in str(lecturer.mark({"s1": typed}).data)
