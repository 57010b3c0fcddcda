from dataclasses import replace

import pytest

from marker.analysis.report import examiners_report
from tests.analysis.cohorts import by_hand, perfect, simulated

DATA = {"w": 13.0, "L": 7.0, "Z": 530.0, "k": 2.0}
IN_SI = {"w": 13e3, "L": 7, "Z": 530e-6, "k": 2, "load": 91e3, "moment": 79625, "stress": 300.47e6}
ORIGINALS = dict.fromkeys((1, 2, 3), IN_SI)
PUBLIC = by_hand([DATA], 1)


def flags(cohort):
    found = examiners_report(cohort, ORIGINALS)["flags"]
    return [(each["student"], each["items"]) for each in found if not each["shared_by"]]


def copier(size, **draws):
    sitting = perfect(size)
    sitting.draws[0][0] = DATA | draws
    sitting.answers[0] |= PUBLIC
    return sitting


@pytest.mark.parametrize("size", [1, 2, 200])
def test_the_public_answers_are_flagged_in_a_class_of_any_size(size):
    cohort = copier(size, w=23.0, L=9.0, Z=880.0).marked()
    assert flags(cohort) == [(cohort.scripts[0].student.id, ["Q1.load", "Q1.moment", "Q1.stress"])]


def test_a_diagnosed_slip_does_not_excuse_a_copied_chain():
    cohort = copier(1, w=23.0, L=9.0, Z=880.0).marked()
    (script,) = cohort.scripts
    load, moment, stress, *rest = script.results[0]
    carried = [each._replace(status="follow_through", mistake="") for each in (moment, stress)]
    first = [load._replace(status="partial", mistake="likely_swapped"), *carried, *rest]
    script = replace(script, results=[first, *script.results[1:]])
    assert len(flags(replace(cohort, scripts=[script]))) == 1


@pytest.mark.parametrize("draws", [{}, {"w": 26.0}, {"L": 14.0}])
def test_the_same_data_or_one_halved_datum_raise_no_flag(draws):
    assert flags(copier(1, **draws).marked()) == []


@pytest.mark.parametrize("seed", range(3))
def test_honest_cohorts_raise_no_flag(seed):
    assert flags(simulated(seed=seed).marked()) == []
