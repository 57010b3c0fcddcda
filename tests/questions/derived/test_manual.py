"""The examples of docs/structures.md, against hand calculation."""

import re

import pytest

from marker.questions.derived.limits import METHODS
from marker.questions.derived.phrases import EXAMPLES
from tests.questions.derived.structures import generator
from tests.test_docs import PAGES, follow

PAGE = PAGES["structures"]


def test_the_examples_are_marked_as_worked_by_hand(lecturer):
    follow(lecturer, PAGE)
    lecturer.edit("question_bank/overhang.yaml", "step: 1}", "step: 1, original: 6}")
    lecturer.edit("question_bank/overhang.yaml", "step: 5}", "step: 5, original: 15}")
    lecturer.edit("question_bank/roof.yaml", "step: 6}", "step: 6, original: 24}")
    lecturer.issue("original: true\nquestions: [overhang, roof, portal, propped]")
    by_hand = {
        "Q1.r_a": "25 kN",  # 30 - 15 * 2 / 6
        "Q1.m_b": "-30 kN m",
        "Q1.sag": "31.25 kN m",  # 25^2 / (2 * 10)
        "Q1.tip": "-2.222 mm",  # (15 * 2^2 * 8 / 3 - 10 * 6^3 * 2 / 24) / 9000
        "Q2.r_c": "15 kN",  # (24 * 4 + 8 * 3) / 8
        "Q2.cd": "-25 kN",
        "Q2.bc": "20 kN",
        "Q2.drop": "6.907 mm",  # (2 * 20 * 2/3 * 4 + (15 + 25) * 5/6 * 5 + 24 * 3) / 50000
        "Q3.thrust": "w L^2/(2h)",
        "Q3.knee": "-w L^2/2",
        "Q4.prop": "27 kN",  # 3wL/8
        "Q4.hog": "54 kN m",  # wL^2/8
        "Q4.sigma": "135 MPa",
    }
    marked = lecturer.mark({"s1": by_hand})
    assert {marked.answer("s1", item)["status"] for item in by_hand} == {"correct"}
    assert [marked.answer("s1", item)["marks"] for item in ("Q1.tip", "Q4.sigma")] == [4, 1]


def _rows(heading):
    table = PAGE.partition(f"| {heading} |")[2].partition("\n\n")[0]
    return [row.split(" | ") for row in table.splitlines()[2:]]


def test_every_phrase_and_load_on_the_page_is_understood():
    phrases = [p for row in _rows("Phrase") for p in re.findall("`(.+?)`", row[0])]
    loads = [re.findall("`(.+?)`", row[1])[0] for row in _rows("Load")]
    assert set(phrases) >= set(EXAMPLES) and len(loads) == 5
    text = "\n".join(
        [
            "title: Everything",
            "structure:",
            "  beam: {A: 0 m, B: 1 m, C: 8 m}",
            "  supports: {A: fixed, C: roller}",
            "  EI: 9000 kN*m^2",
            *("  loads:", *(f"    - {each}" for each in loads if "clockwise" not in each)),
            "    - " + next(each for each in loads if "clockwise" in each).replace("B", "C"),
            *("find:", *(f"  i{n}: {phrase}" for n, phrase in enumerate(phrases))),
        ]
    )
    assert len(generator(text).scheme.graph.items) == len(phrases)


@pytest.mark.parametrize("method", METHODS)
def test_the_page_names_each_method(method):
    assert f"`{method}`" in PAGE
