"""The bank against the problems' independently recomputed answers, and the examiners' own."""

import csv
from pathlib import Path

import pytest
import sympy

from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

with (Path(__file__).parents[1] / "data" / "values.csv").open(encoding="utf-8") as stream:
    ROWS = [row for row in csv.DictReader(stream) if not row["optional"]]
QUESTIONS = sorted({row["question"] for row in ROWS})
BANK = Bank(Course())


def test_the_table_is_whole_and_the_bank_holds_exactly_its_questions():
    assert len(ROWS) == 252
    assert list(BANK.course.questions) == QUESTIONS


@pytest.mark.parametrize("id", QUESTIONS)
def test_the_original_data_give_the_right_answers(id):
    question = BANK.question(id, None)
    graph = question.scheme.graph
    for row in (row for row in ROWS if row["question"] == id):
        item = graph.items[row["item"]]
        reference = question.variant.reference(item.id)
        assert (item.kind, graph.unit_of(item.id).text) == (row["kind"], row["unit"]), item.id
        if item.kind == "number":
            assert float(reference) == pytest.approx(float(row["value"]), rel=1e-4), item.id
            continue
        symbols = {name: sympy.Symbol(name) for name in graph.nodes[item.id].terms}
        ours, theirs = (
            sympy.sympify(text, locals=symbols | {"max": sympy.Max})
            for text in (reference.removesuffix(" = 0"), row["value"])
        )
        ratios = []
        for size in (0.3, 1.7, 9.0, 14.0):
            point = {
                s: size * (1 + 0.13 * i) ** 0.5 + 0.07 * i for i, s in enumerate(symbols.values())
            }
            got, wanted = float(ours.subs(point)), float(theirs.subs(point))
            ratios.append(got / wanted if wanted else 1 + got)
        assert ratios == pytest.approx([ratios[0] if item.equation else 1] * 4, rel=1e-4), item.id


@pytest.mark.parametrize("id", QUESTIONS)
def test_the_printed_answers_are_correct_only_where_they_are_right(id):
    question = BANK.question(id, None)
    printed = {row["item"]: row for row in ROWS if row["question"] == id and row["printed"]}
    answers = {item: Answer(row["printed"]) for item, row in printed.items()}
    results = mark_script(question.scheme, question.variant, answers)
    correct = {result.item for result in results if result.status == "correct"}
    assert correct == {item for item, row in printed.items() if row["printed_is"] == "right"}
