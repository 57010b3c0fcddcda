"""Variants that the first release issued can still take `--update`, and its key is still right."""

import json
from pathlib import Path

import pytest

from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.questions.graph.variant import Variant
from marker.workflows.author.bank import Bank

ISSUED = json.loads((Path(__file__).parents[1] / "data/format-1/bank-variants.json").read_text())


@pytest.mark.parametrize("id", ISSUED)
def test_the_released_key_earns_full_marks_on_the_released_data(id):
    generator = Bank(Course()).generator(id)
    graph, code = generator.loaded.graph, generator.loaded.code
    for issued in ISSUED[id]:
        assert {item: graph.unit_of(item).text for item in issued["units"]} == issued["units"]
        assert code.draws.keys() <= issued["draws"].keys()
        draws = {name: issued["draws"].get(name, was) for name, was in code.originals.items()}
        options = {item: tuple(names) for item, names in issued["options"].items()}
        variant = generator.from_draws(draws, issued=Variant(graph, draws, {}, options=options))
        key = {item: Answer(typed) for item, typed in issued["key"].items()}
        results = mark_script(generator.scheme, variant, key)
        assert {r.item: r.status for r in results if r.item in key} == dict.fromkeys(key, "correct")
