"""Shape numbers are released, so each must give the same problem for ever.

Pin a new family with `python -m tests.questions.families.test_pinned FAMILY`.
"""

import json
import sys
from hashlib import sha256
from pathlib import Path

import pytest

from marker.questions.course.folder import Course
from marker.questions.families.catalogue import FAMILIES, LEVELS
from marker.questions.graph.variant import Values, Variant
from marker.workflows.author.bank import Bank
from marker.workflows.author.check import check_question

FOLDER = Path(__file__).parents[2] / "data/families"
PINS = {file.stem: json.loads(file.read_text()) for file in sorted(FOLDER.glob("*.json"))}
each_level = pytest.mark.parametrize(("family", "level"), [(f, n) for f in PINS for n in LEVELS])


def designs(family, level):
    made = [FAMILIES[family].design(level, shape) for shape in range(50)]
    return sha256(repr(made).encode()).hexdigest()


def draws(family, level):
    bank = Bank(Course())
    return {
        str(shape): dict(bank.question(f"{family}.{level}.{shape}", 1).variant.draws)
        for shape in range(3)
    }


@each_level
def test_a_shape_number_keeps_its_design(family, level):
    assert designs(family, level) == PINS[family][str(level)]["designs"]


@each_level
def test_a_seed_keeps_its_numbers(family, level):
    assert draws(family, level) == PINS[family][str(level)]["draws"]


@each_level
@pytest.mark.parametrize("shape", [3, 71_933])
def test_a_shape_passes_the_authors_check(family, level, shape):
    findings = check_question(Course(), 2, f"{family}.{level}.{shape}")
    assert (findings.failures, findings.variants) == ([], 2)


@each_level
def test_the_solver_confirms_every_number(family, level):
    for shape in range(8):
        loaded = Course().load(f"{family}.{level}.{shape}")
        values = Values(Variant.of(loaded.graph, loaded.code.originals), {})
        confirmed = {name for analyse, _ in loaded.code.analyses for name in analyse(values)}
        assert {id for id, each in loaded.graph.items.items() if each.kind == "number"} <= confirmed
        if loaded.code.is_derived:  # every shape is then confirmed in the same way
            break


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for id in sys.argv[1:]:
        pin = {n: {"designs": designs(id, n), "draws": draws(id, n)} for n in LEVELS}
        (FOLDER / f"{id}.json").write_text(json.dumps(pin, indent=1) + "\n")
