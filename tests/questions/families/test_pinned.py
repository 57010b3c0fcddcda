"""Shape numbers are released, so each must give the same problem for ever."""

import json
from hashlib import sha256
from pathlib import Path

import pytest

from marker.questions.course.folder import Course
from marker.questions.families.catalogue import FAMILIES, LEVELS
from marker.workflows.author.bank import Bank
from marker.workflows.author.check import check_question

FILES = sorted((Path(__file__).parents[2] / "data/families").glob("*.json"))
PINS = {file.stem: json.loads(file.read_text()) for file in FILES}
each_level = pytest.mark.parametrize(("family", "level"), [(f, n) for f in PINS for n in LEVELS])


def test_every_family_is_pinned():
    assert sorted(PINS) == sorted(FAMILIES)


@each_level
def test_a_shape_number_keeps_its_design(family, level):
    designs = [FAMILIES[family].design(level, shape) for shape in range(50)]
    assert sha256(repr(designs).encode()).hexdigest() == PINS[family][str(level)]["designs"]


@each_level
def test_a_seed_keeps_its_numbers(family, level):
    bank = Bank(Course())
    drawn = {
        str(shape): dict(bank.question(f"{family}.{level}.{shape}", 1).variant.draws)
        for shape in range(3)
    }
    assert drawn == PINS[family][str(level)]["draws"]


@each_level
@pytest.mark.parametrize("shape", [3, 71_933])
def test_a_shape_passes_the_authors_check(family, level, shape):
    findings = check_question(Course(), 2, f"{family}.{level}.{shape}")
    assert (findings.failures, findings.variants) == ([], 2)
