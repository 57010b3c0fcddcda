"""Expected values are worked by hand, or by the standard library, pandas or SciPy."""

import statistics

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from marker.analysis.report import examiners_report
from marker.marking.result import Decision
from tests.analysis.cohorts import item, perfect, simulated


def marks_of(cohort):
    rows = [{label: r.marks for label, r in cohort.labelled(s)} for s in cohort.scripts]
    return pd.DataFrame(rows, dtype=float)


def test_a_cohort_of_200_matches_values_worked_independently():
    sitting = simulated()
    for answers in sitting.answers:  # leave nothing for review
        answers |= {k: "" for k, v in answers.items() if any(w in v for w in (" or ", "my", "ran"))}
    first = sitting.marked()
    for answers, script in zip(sitting.answers, first.scripts, strict=True):
        answers |= {label: "" for label, r in first.labelled(script) if r.status == "review"}
    cohort = sitting.marked()
    report, marks = examiners_report(cohort), marks_of(cohort)
    totals = marks.sum(axis=1)
    alpha = 15 / 14 * (1 - marks.var().sum() / totals.var())
    assert (report["candidates"], report["pending"], report["provisional"]) == (200, 0, "")
    assert report["mean"] == pytest.approx(statistics.mean(totals))
    assert report["median"] == pytest.approx(statistics.median(totals))
    assert report["standard_deviation"] == pytest.approx(statistics.stdev(totals))
    assert report["alpha"] == pytest.approx(alpha)
    assert report["standard_error"] == pytest.approx(totals.std() * (1 - alpha) ** 0.5)
    bands = np.histogram(totals, np.arange(0, 31, 3))[0]
    assert [band["count"] for band in report["distribution"]] == list(bands)
    for each, out_of in zip(report["items"], [1, 2, 3, 2, 2] * 3, strict=True):
        own = marks[each["item"]]
        assert each["facility"] == pytest.approx(own.mean() / out_of)
        assert each["discrimination"] == pytest.approx(stats.pearsonr(own, totals - own)[0])
    by_group = totals.groupby([student.group for student in sitting.students]).mean()
    assert {g["group"]: g["mean"] for g in report["groups"]} == pytest.approx(dict(by_group))


def test_answers_in_review_are_left_out_and_not_taken_as_zero():
    cohort = simulated(60).marked()
    sitting = perfect(10)
    sitting.answers[0]["Q1.stress"] = "see my working"
    sitting.answers[1]["Q1.stress"] = ""
    report = examiners_report(sitting.marked())
    assert item(report, "Q1.stress")["facility"] == pytest.approx(8 / 9)
    assert "1 answer from 1 candidate is still" in report["provisional"]
    assert "up to 0.3 marks" in report["provisional"]
    assert "mean 94\u00a0% so far" in report["questions"][0]["comment"]
    covariance = marks_of(cohort).cov().to_numpy()
    assert any(script.pending for script in cohort.scripts)
    alpha = 15 / 14 * (1 - covariance.trace() / covariance.sum())
    assert examiners_report(cohort)["alpha"] == pytest.approx(alpha)


def test_an_item_that_is_mostly_in_review_has_no_facility():
    sitting = perfect(10)
    for row, answers in enumerate(sitting.answers):
        answers["Q1.stress"] = "see my working" if row else ""
    assert item(examiners_report(sitting.marked()), "Q1.stress")["facility"] is None


def test_an_optional_question_is_judged_on_those_who_chose_it():
    sitting = perfect(12)
    for answers in sitting.answers[:8]:
        answers |= {label: "" for label in answers if label.startswith("Q3")}
    sitting.answers[8]["Q3.face"] = ""
    optional, compulsory = (examiners_report(sitting.marked(best=best)) for best in (2, None))
    assert item(optional, "Q3.face")["facility"] == 3 / 4
    assert item(compulsory, "Q3.face")["facility"] == 3 / 12
    question = optional["questions"][2]
    assert (question["attempts"], question["mean"], question["full_marks"]) == (4, 9.5, 3)
    assert (optional["mean"], optional["out_of"], optional["alpha"]) == (20, 20, None)
    assert "choice of questions" in optional["comment"]


def test_absentees_withdrawals_and_decisions():
    sitting = perfect(8)
    decided = {0: {"Q2.face": Decision("bottom", 1, 2, None, "")}}
    withdrawn = {"Q1.load": "removed", "Q1.face": "credited"}
    report = examiners_report(sitting.marked(withdrawn=withdrawn, absent=2, decisions=decided))
    assert (report["candidates"], report["absent"], report["out_of"]) == (6, 2, 29)
    assert report["mean"] == pytest.approx(29 - 1 / 6)
    assert [item(report, label)["facility"] for label in withdrawn] == [None, None]
    assert item(report, "Q2.face")["outcomes"]["partial"] == 1
    assert (
        "1.5 (Which face is in tension?) was withdrawn and credited"
        in report["questions"][0]["comment"]
    )
    assert [group["mean"] for group in report["groups"]] == [None] * 3


def test_too_few_candidates_are_said_to_be_so():
    report = examiners_report(simulated(4).marked())
    assert {report["alpha"], *(each["discrimination"] for each in report["items"])} == {None}
    assert "too few candidates" in report["comment"]
