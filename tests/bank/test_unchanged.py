"""Work on speed must not alter anybody's data, key or marks.

The digests were made before that work. Remake one only when its question or a marking rule is
changed on purpose: python -m tests.bank.test_unchanged ID
"""

import hashlib
import json
import random
import sys
from pathlib import Path

import pytest

from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

PINNED = Path(__file__).parents[1] / "data/draws-and-marks.json"
_BANK = Bank(Course())


def digests(id):
    generator, luck, drawn, marked = _BANK.generator(id), random.Random(id), [], []
    for student in range(6):
        variant, answers = generator.draw("pinned", str(student)), {}
        for item in (i for i, each in variant.graph.items.items() if each.kind != "written"):
            typed, kind = variant.reference(item), variant.graph.items[item].kind
            factor = luck.choice([1, 1, 1, 2, -1, round(luck.uniform(1.2, 1.9), 2)])
            if kind == "number":
                typed = f"{float(typed) * factor:.4g}"
            elif kind == "expression" and not typed.endswith("= 0"):
                typed = f"{factor}*({typed})"
            answers[item] = Answer(typed)
        drawn.append([variant.draws, variant.options])
        results = mark_script(generator.scheme, variant, answers)
        assert not any(r.traceback for r in results)
        marked += [(r.status, r.marks and round(r.marks, 6), r.mistake) for r in results]
    return [hashlib.sha256(json.dumps(each).encode()).hexdigest()[:12] for each in (drawn, marked)]


@pytest.mark.parametrize("id", _BANK.course.questions)
def test_draws_and_marks_are_as_they_were(id):
    assert digests(id) == json.loads(PINNED.read_text("utf-8"))[id]


if __name__ == "__main__":
    pinned = json.loads(PINNED.read_text("utf-8")) if PINNED.exists() else {}
    pinned |= {id: digests(id) for id in sys.argv[1:] or _BANK.course.questions}
    lines = (f"{json.dumps(id)}: {json.dumps(each)}" for id, each in pinned.items())
    PINNED.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
