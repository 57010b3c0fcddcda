"""The summary names what was planted in a class, and claims nothing more."""

import re
from dataclasses import replace

import pytest

from marker.analysis.report import examiners_report
from marker.analysis.themes import theme_of_slip, theme_of_words
from marker.documents.views.report import report_view
from marker.marking.result import Decision
from tests.analysis.cohorts import by_hand, perfect, question


def fix_ends(sitting, rows, number):
    for row in rows:
        sitting.answers[row] |= by_hand(sitting.draws[row], number, divisor=12)


def negate(sitting, rows, label):
    for row in rows:
        sitting.answers[row][label] = "-" + sitting.answers[row][label]


def type_in(sitting, rows, label, text):
    for row in rows:
        sitting.answers[row][label] = text


def summary(sitting, **options):
    return examiners_report(sitting.marked(**options))["summary"]


def counts(sitting, **options):
    return [(each["theme"], each["candidates"]) for each in summary(sitting, **options)["themes"]]


def with_tripled_load(*examiners):
    """Twenty candidates, of whom six give three times the load in Q1."""
    lines = "".join(
        f"    m{n}: {{formula: 3*load, student: Wrong., examiner: {words}}}\n"
        for n, words in enumerate(examiners)
    )
    sitting = perfect(20)
    sitting.questions[0] = question(1, added={"load": "  mistakes:\n" + lines})
    for row in range(6):
        sitting.answers[row]["Q1.load"] = str(3 * float(sitting.answers[row]["Q1.load"]))
    return sitting


@pytest.mark.parametrize(
    ("words", "key"),
    [
        ("forgot the prop's reaction", "free_body"),
        ("took half the length as the lever arm", "free_body"),
        ("gave the reaction the wrong sign", "signs"),
        ("left the span in mm", "units"),
        ("measured from the top and not the centroid", "section"),
        ("treated the base as pinned", "supports"),
        ("forgot the square root", "formula"),
        ("put the unit load at B", "free_body"),
        ("used the design chart for oak", None),
        ("assigned the wrong grade", None),
    ],
)
def test_a_lecturers_own_words_give_the_theme(words, key):
    assert getattr(theme_of_words(words), "key", None) == key


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("slip_power_of_ten", "units"),
        ("likely_unconverted_L", "units"),
        ("likely_subtracted_P", "signs"),
        ("likely_diameter_r", "data"),
        ("likely_term_left_out_w_L", "terms"),
        ("likely_term_doubled_P", "formula"),
        ("slip_terms", None),
    ],
)
def test_a_slip_has_the_theme_of_its_kind(name, key):
    assert getattr(theme_of_slip(name), "key", None) == key


def test_a_theme_gathers_questions_and_counts_each_candidate_once():
    sitting = perfect(40)
    fix_ends(sitting, range(6), 1)
    fix_ends(sitting, range(4, 9), 3)
    negate(sitting, range(20, 25), "Q2.stress")
    told = summary(sitting)
    assert [each["description"] for each in told["themes"]] == [
        "9 of the 40 candidates took the ends as fixed (in Q1 and Q3).",
        "5 of the 40 candidates gave the wrong sign (in Q2).",
    ]
    assert (
        told["errors"] == "Of the 16 answers marked wrong or partly right, all fit a known mistake."
    )
    assert re.fullmatch("Go over what each kind of support .*; and fixing a sign .*", told["teach"])


def test_a_rubrics_mistake_and_a_general_slip_share_a_theme():
    sitting = with_tripled_load("took the load in the wrong sense")
    negate(sitting, range(5, 8), "Q2.stress")
    (theme,) = summary(sitting)["themes"]
    assert theme["description"] == (
        "8 of the 20 candidates. Of these, 6 took the load in the wrong sense (in Q1), "
        "and 3 gave the wrong sign (in Q2)."
    )


@pytest.mark.parametrize(("size", "wrong", "named"), [(10, 2, 0), (10, 3, 1), (40, 3, 0)])
def test_what_a_few_did_is_no_theme(size, wrong, named):
    sitting = perfect(size)
    negate(sitting, range(wrong), "Q1.stress")
    assert counts(sitting) == [("signs", wrong)] * named


def test_a_common_mistake_with_no_theme_is_still_told():
    told = summary(with_tripled_load("counted three joists"))
    assert (told["themes"], told["teach"]) == ([], "")
    assert told["errors"].startswith("6 candidates counted three joists (in Q1).")


def test_mistakes_that_give_one_answer_count_only_for_a_theme_that_they_share():
    assert counts(with_tripled_load("mixed their units", "missed a reaction")) == []
    assert counts(with_tripled_load("lost a lever arm", "missed a reaction")) == [("free_body", 6)]


def test_answers_that_are_withdrawn_or_marked_right_show_no_weakness():
    sitting = perfect(20)
    negate(sitting, range(4), "Q1.stress")
    right = {
        r: {"Q1.stress": Decision(sitting.answers[r]["Q1.stress"], 3, 3, None, "")} for r in (0, 1)
    }
    assert counts(sitting) == [("signs", 4)]
    assert counts(sitting, decisions=right) == []
    assert counts(sitting, withdrawn={"Q1.stress": "credited"}) == []


def test_nothing_is_to_be_taught_on_the_strength_of_a_doubted_key():
    sitting = perfect(12)
    negate(sitting, range(12), "Q1.stress")
    report = examiners_report(sitting.marked())
    assert (report["summary"]["themes"], report["summary"]["teach"]) == ([], "")
    assert "revise" not in report["questions"][0]["comment"]
    assert [each["about"] for each in report_view(report)["warnings"]] == ["1.3 factored stress"]


def test_the_hardest_question_and_the_weakest_item_are_named():
    sitting = perfect(10)
    type_in(sitting, range(8), "Q2.stress", "")  # 24 of the question's 100 marks
    told = summary(sitting)
    assert told["outcome"].endswith(
        "The hardest question was Q2, Beam beam-2, with a mean of 76\u00a0%."
    )
    assert (
        told["teach"]
        == "Work through 2.3 (factored stress), which earned only 20\u00a0% of its marks."
    )


def test_nobody_is_denied_full_marks_while_their_answer_waits():
    sitting = perfect(6)
    type_in(sitting, range(6), "Q1.stress", "see my working")
    report = examiners_report(sitting.marked())
    assert report["questions"][0]["comment"].startswith("6 attempts, mean 70\u00a0% so far. ")
    assert report_view(report)["overview"]["rows"][0][-1] == "*–"
    assert "half marks" not in report["summary"]["outcome"]


@pytest.mark.parametrize(("blank", "is_best"), [(20, False), (21, False), (30, True)])
def test_no_item_is_the_best_on_a_tie(blank, is_best):
    sitting = perfect(100)
    first = sitting.questions[0]
    sitting.questions[0] = replace(
        first, scheme=first.scheme.only(("stress", "general", "face"), None)
    )
    type_in(sitting, range(20), "Q1.stress", "")
    type_in(sitting, range(20, 20 + blank), "Q1.general", "")
    type_in(sitting, range(50, 100), "Q1.face", "")
    comment = examiners_report(sitting.marked())["questions"][0]["comment"]
    assert "80\u00a0%" in comment
    assert ("did best" in comment) == is_best


def test_items_are_shown_by_box_and_name_and_stored_by_id():
    report = examiners_report(perfect(5).marked(withdrawn={"Q2.general": "removed"}))
    view = report_view(report)
    rows = view["questions"][1]["statistics"]["rows"]
    assert [row[0] for row in rows[:3:2]] == ["2.1 load", "2.3 factored stress"]
    assert "general" not in str(view)
    assert report["items"][8]["item"] == "Q2.general"
