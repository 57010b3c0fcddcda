"""Effects are planted in cohorts of 200, and the report must find them and nothing else."""

import math
import random

import pytest

from marker.analysis.report import examiners_report
from tests.analysis.cohorts import by_hand, item, perfect, question, simulated


def test_mistake_counts_are_recovered_exactly_and_told_commonest_first():
    sitting = perfect(200)
    for row in range(37):
        sitting.answers[row] |= by_hand(sitting.draws[row], 2, divisor=12)
    for row in range(30, 41):
        sitting.answers[row]["Q2.stress"] = "-" + sitting.answers[row]["Q2.stress"]
    for row in range(150, 200):
        sitting.answers[row] |= {"Q2.stress": "", "Q2.general": "", "Q2.face": ""}
    report = examiners_report(sitting.marked())
    counts = {(i["item"], m["mistake"]): m["count"] for i in report["items"] for m in i["mistakes"]}
    assert counts == {("Q2.moment", "fixed_ends"): 37, ("Q2.stress", "slip_sign"): 11}
    # Marks lost: 37 × 1 + 11 × 1.5 + 50 × 7 = 403.5 of 2000, of which 366.5 of 1400 in (b).
    assert report["questions"][1]["comment"].replace("\u00a0", " ") == (
        "200 attempts, mean 80 %, 109 with full marks: the hardest question on the paper. "
        "Candidates did best on part (a), with 94 %, and worst on part (b), with 74 %. "
        "In (a), 37 candidates took the ends as fixed; 30 of them went on from there to keep most "
        "of the later marks. At one step or another, 11 gave the wrong sign. "
        "Of those who began the question, 50 (a quarter) did not attempt (b). "
        "The common weakness is supports and restraint, and that is what to revise."
    )
    assert (
        report["questions"][0]["comment"] == "200 attempts, mean 100\u00a0%, 200 with full marks."
    )


@pytest.mark.parametrize(
    ("factor", "words"),
    [(2, "twice"), (-2 / 3, "2/3 times"), (1 / math.pi, "1/π times"), (1.372, "1.37"), (0, "zero")],
)
def test_a_factor_shared_by_a_tenth_is_found_and_its_rubric_lines_name_it(factor, words):
    sitting = simulated()
    for row in range(20):
        sitting.answers[row] |= by_hand(sitting.draws[row], 1, factor=factor)
    (cluster,) = item(examiners_report(sitting.marked()), "Q1.stress")["unexplained"]
    assert cluster["ratio"] == pytest.approx(factor, rel=0.002)
    assert 20 <= cluster["count"] <= 21  # a stray answer may land on the same ratio
    assert f"answers are {words}" in cluster["description"]
    sitting.questions[0] = question(1, added={"stress": cluster["rubric"]})
    after = item(examiners_report(sitting.marked()), "Q1.stress")
    assert after["unexplained"] == []
    assert after["mistakes"][0]["mistake"].startswith("stress_times")
    assert after["mistakes"][0]["count"] >= 20


def test_rubric_lines_suit_a_formula_and_an_item_that_already_has_mistakes():
    sitting = perfect(20)
    for row in range(4):
        sitting.answers[row] |= by_hand(sitting.draws[row], 1, divisor=2) | {"Q1.general": "ps²/24"}
    report = examiners_report(sitting.marked())
    found = {id: item(report, f"Q1.{id}")["unexplained"][0] for id in ("moment", "general")}
    assert [each["ratio"] for each in found.values()] == pytest.approx([4, 1 / 3])
    sitting.questions[0] = question(1, added={id: each["rubric"] for id, each in found.items()})
    after = examiners_report(sitting.marked())
    named = {m["mistake"]: m["count"] for each in after["items"] for m in each["mistakes"]}
    assert named == {"moment_times_4": 4, "general_times_1_over_3": 4}


def test_scattered_wrong_answers_make_no_cluster():
    sitting, luck = perfect(200), random.Random(1)
    for answers, draws in zip(sitting.answers, sitting.draws, strict=True):
        answers |= by_hand(draws, 1, factor=luck.uniform(1.05, 1.5))
    report = examiners_report(sitting.marked())
    assert item(report, "Q1.stress")["unexplained"] == []
    (warning,) = report["warnings"]
    assert "none agreed with the key, and no known mistake explains" in warning["message"]


@pytest.mark.parametrize(("divisor", "words"), [(4, "gave half the"), (-8, "gave the wrong sign")])
def test_a_wrong_key_is_warned_of(divisor, words):
    sitting = simulated()
    sitting.questions[1] = question(2, divisor)
    (warning,) = examiners_report(sitting.marked())["warnings"]
    assert (warning["kind"], warning["item"]) == ("key", "Q2.moment")
    assert words in warning["message"]


def test_a_wrong_key_to_a_choice_is_warned_of():
    sitting = simulated()
    for answers in sitting.answers:
        answers["Q3.face"] = {"top": "bottom", "bottom": "top"}.get(answers["Q3.face"], "")
    (warning,) = examiners_report(sitting.marked())["warnings"]
    assert warning["item"] == "Q3.face"
    assert "gave 'top'" in warning["message"]


@pytest.mark.parametrize(
    ("given", "is_hard", "words"),
    [("k", lambda k: k == 6, "k = 6"), ("Z", lambda Z: Z > 1200, "Z ≥")],
)
def test_a_harder_draw_is_warned_of(given, is_hard, words):
    sitting, luck = simulated(), random.Random(2)
    for answers, draws in zip(sitting.answers, sitting.draws, strict=True):
        if is_hard(draws[2][given]) and luck.random() < 0.6:
            answers["Q3.stress"] = ""
    (warning,) = examiners_report(sitting.marked())["warnings"]
    assert (warning["kind"], warning["question"], warning["given"]) == ("draw", "beam-3", given)
    assert words in warning["message"]


@pytest.mark.parametrize("seed", range(3))
def test_a_copied_script_is_flagged_and_its_author_is_not(seed):
    sitting = simulated(seed=seed)
    author = next(row for row in range(100, 200) if all(sitting.answers[row].values()))
    sitting.answers[7] = sitting.answers[author]
    cohort = sitting.marked()
    (flag,) = examiners_report(cohort)["flags"]
    assert (flag["student"], flag["matches"]) == ("sim008", sitting.students[author].id)
    assert {"Q1.stress", "Q2.stress", "Q3.stress"} <= set(flag["items"])
    assert flag["chance"] < 0.05


def test_copying_is_flagged_though_the_author_was_wrong_too():
    sitting = simulated()
    for number in (1, 2, 3):
        sitting.answers[50] |= by_hand(sitting.draws[50], number, divisor=12)
    sitting.answers[7] = sitting.answers[50]
    (flag,) = examiners_report(sitting.marked())["flags"]
    assert (flag["student"], flag["matches"], len(flag["items"])) == ("sim008", "sim051", 9)


def test_at_most_one_honest_cohort_in_twenty_raises_a_flag_or_a_warning():
    reports = []
    for seed in range(20):
        sitting, luck = simulated(seed=seed), random.Random(seed)
        for row in range(0, 200, 4):  # a misread given makes answers that fit a real variant
            misread = [draws | {"L": luck.randrange(3, 13)} for draws in sitting.draws[row]]
            sitting.answers[row] |= by_hand(misread, luck.choice((1, 2, 3)))
        reports.append(examiners_report(sitting.marked()))
    assert sum(bool(report["flags"]) for report in reports) <= 1
    assert sum(bool(report["warnings"]) for report in reports) <= 1


@pytest.mark.parametrize("versions", [1, 4, 40])
def test_sharing_data_raises_no_flag(versions):
    sitting = simulated(versions=versions)
    sitting.answers[versions] = sitting.answers[0]
    assert examiners_report(sitting.marked())["flags"] == []
    sitting.holders = [student.id for student in sitting.students]  # as with the original data
    assert examiners_report(sitting.marked())["flags"] == []


def test_answers_that_just_miss_point_to_the_tolerance_and_huge_ones_do_no_harm():
    sitting = perfect(20)
    for answers in sitting.answers[:6]:
        answers["Q1.load"] = str(1.02 * float(answers["Q1.load"]))
        answers |= {"Q2.load": "1.79e305", "Q2.moment": "-1.79e305", "Q2.stress": "1e-320"}
    (cluster,) = item(examiners_report(sitting.marked()), "Q1.load")["unexplained"]
    assert "6 answers are about 2\u00a0% larger than the reference" in cluster["description"]
    assert cluster["rubric"] == ""
