"""No sentence of the report is false of blanks, answers in review, withdrawals or a tiny class."""

import subprocess
import sys
from pathlib import Path

import pytest

from marker.analysis.report import examiners_report
from marker.documents.views.report import report_view
from marker.marking.result import Decision
from tests.analysis.cohorts import by_hand, perfect

ITEMS = ("load", "moment", "stress", "general", "face")  # worth 1, 2, 3, 2 and 2
WAITS = "see my working"


def typed(sitting, rows, text, *labels):
    for row in rows:
        sitting.answers[row] |= dict.fromkeys(labels, text)


def whole(number):
    return [f"Q{number}.{item}" for item in ITEMS]


def comments(sitting, **options):
    questions = examiners_report(sitting.marked(**options))["questions"]
    return [each["comment"].replace("\u00a0", " ") for each in questions]


@pytest.mark.parametrize("how", ["credited", "removed"])
@pytest.mark.parametrize("nothing", ["-", "–", " ", "n/a"])
def test_a_blank_at_a_withdrawn_item_is_no_attempt(how, nothing):
    sitting = perfect(8)
    typed(sitting, [0], nothing, *sitting.answers[0])
    report = examiners_report(sitting.marked(withdrawn={"Q1.load": how}))
    assert [each["attempts"] for each in report["questions"]] == [7, 7, 7]
    assert not any("hardest" in each["comment"] for each in report["questions"])


def test_a_blank_is_an_attempt_only_if_a_person_gave_it_marks():
    sitting = perfect(8)
    typed(sitting, [0, 1], "", *whole(1))
    decisions = {row: {"Q1.face": Decision("", row, 2, None, "")} for row in (0, 1)}
    assert comments(sitting, decisions=decisions)[0].startswith("7 attempts")


def test_credited_marks_make_no_question_easy_or_another_hard():
    sitting = perfect(10)
    typed(sitting, range(10), "top", "Q1.face", "Q2.face")  # Q1 earns 1 of 3, and Q2 6 of 10
    typed(sitting, range(10), "", "Q2.general")
    credited = dict.fromkeys(["Q1.moment", "Q1.stress", "Q1.general"], "credited")
    first, second, _ = comments(sitting, withdrawn=credited)
    assert "hardest question on the paper, leaving aside the marks credited to all" in first
    assert "hardest" not in second


def test_a_question_credited_whole_was_not_well_answered():
    sitting = perfect(10)
    typed(sitting, range(10), "top", "Q2.face")
    first, second, _ = comments(sitting, withdrawn=dict.fromkeys(whole(1), "credited"))
    assert first == "The whole question was withdrawn and credited to all."
    assert "the hardest question that was not withdrawn" in second


@pytest.mark.parametrize("skipping", [5, 10])
def test_no_question_is_the_hardest_while_many_skipped_another(skipping):
    sitting = perfect(10)
    typed(sitting, range(10), "top", "Q1.face")
    assert "the hardest question on the paper." in comments(sitting)[0]
    typed(sitting, range(skipping), "", *whole(3))
    assert "hard" not in comments(sitting)[0]


@pytest.mark.parametrize("waiting", [1, 2, 9])
def test_a_part_with_answers_waiting_has_no_average(waiting):
    sitting = perfect(10)
    typed(sitting, range(10), "", "Q1.stress", "Q1.general", "Q1.face")
    assert "part (b) averaged 0 %" in comments(sitting)[0]
    typed(sitting, range(waiting), WAITS, "Q1.stress")
    assert "averaged" not in comments(sitting)[0]


def test_a_question_with_nothing_marked_has_no_mean():
    sitting = perfect(6)
    typed(sitting, range(6), "", *whole(1))
    typed(sitting, range(2), WAITS, "Q1.stress")
    assert comments(sitting)[0].startswith("2 attempts, with no answer marked yet.")


def test_a_credited_part_is_not_the_best_answered():
    sitting = perfect(10)
    typed(sitting, range(10), "", "Q1.stress", "Q1.load")
    comment = comments(sitting, withdrawn={"Q1.load": "credited"})[0]
    assert "full marks for" not in comment
    assert "best" not in comment


def test_everyone_means_those_who_attempted_it():
    sitting = perfect(10)
    typed(sitting, range(10), "top", "Q1.face")
    assert "Everyone had full marks for part (a)" in comments(sitting)[0]
    typed(sitting, range(4), "", *whole(1))
    assert "Everyone who attempted it had full marks for part (a)" in comments(sitting)[0]


def test_a_part_is_left_blank_even_if_one_of_its_items_is_withdrawn():
    sitting = perfect(10)
    typed(sitting, range(5), "-", "Q1.stress", "Q1.general", "Q1.face")
    comment = comments(sitting, withdrawn={"Q1.face": "credited"})[0]
    assert "5 (half) did not attempt (b)" in comment


def test_a_key_is_not_doubted_on_the_few_answers_that_are_marked():
    sitting = perfect(20)
    for row in range(6):
        sitting.answers[row] |= by_hand(sitting.draws[row], 1, factor=2)
    typed(sitting, range(6, 20), WAITS, "Q1.stress")
    assert examiners_report(sitting.marked())["warnings"] == []
    typed(sitting, range(7, 20), "", "Q1.stress")
    (warning,) = examiners_report(sitting.marked())["warnings"]
    assert warning["message"].startswith("Of the 6 candidates whose answers are marked, 6 gave")


def test_a_paper_withdrawn_whole_has_no_percentage():
    sitting = perfect(6)
    report = examiners_report(
        sitting.marked(withdrawn=dict.fromkeys(sitting.answers[0], "removed"))
    )
    assert "%" not in report["comment"]
    assert (report["mean_percent"], report_view(report)["distribution"]) == (None, None)


def test_a_single_mark_is_told_as_it_is():
    decisions = {0: {"Q1.face": Decision("bottom", 1.25, 2, None, "")}}
    report = examiners_report(perfect(1).marked(decisions=decisions))
    assert "The mark is 29.25 out of 30" in report["comment"]


def test_an_ordinary_class_does_not_wait_for_scipy_stats():
    script = (
        "import sys; from tests.analysis.cohorts import simulated;"
        "from marker.analysis.report import examiners_report;"
        "examiners_report(simulated(40).marked()); sys.exit('scipy.stats' in sys.modules)"
    )
    root = Path(__file__).parents[2]
    assert subprocess.run([sys.executable, "-c", script], cwd=root, check=False).returncode == 0
