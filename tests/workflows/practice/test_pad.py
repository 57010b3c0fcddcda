"""The diagrams of a described beam can be drawn, whatever its loads."""

import json

import pytest
import yaml

from marker.marking.sketches.outline import Stretch
from marker.questions.course.folder import Course
from marker.questions.graph.variant import figure_values
from marker.workflows.author.bank import Bank
from marker.workflows.practice.exercise import Attempt, Exercise
from tests.questions.derived.structures import question

DIAGRAMS = {"sfd": "shear diagram", "bmd": "moment diagram"}


@pytest.fixture
def exercise(lecturer):
    def made(data):
        text = yaml.safe_dump({"title": "A beam"} | json.loads(json.dumps(data)), sort_keys=False)
        lecturer.write("question_bank/made.yaml", text)
        return Exercise(Bank(Course(lecturer.folder)).question("made", None))

    return made


def span(load, length="6 m", **more):
    beam = {"beam": {"A": "0 m", "B": length}, "supports": {"A": "pin", "B": "roller"}}
    find = {"r_a": "vertical reaction at A"} | DIAGRAMS
    return {"structure": beam | {"loads": [load]}, "find": find} | more


def marked(exercise, item, *stretch, **answers):
    return exercise.check(Attempt(answers, {item: [Stretch(*stretch)]}))[item]


@pytest.mark.parametrize(
    "load",
    [
        {"down": [0, "12 kN/m"], "from": "A", "to": "B"},
        {"down": ["12 kN/m", 0], "from": "B", "to": "A"},
    ],
)
def test_a_triangular_load(exercise, load):
    """The reactions are wL/6 = 12 kN and wL/3 = 24 kN."""
    beam = exercise(span(load))
    (shown,) = beam.pads["sfd"].view()["loads"]
    assert (shown["heights"], " ".join(shown["label"].split())) == ([0, 1], "0 to 12 kN/m")
    assert marked(beam, "sfd", 12, -24, "up").result.status == "correct"
    assert marked(beam, "bmd", 0, 0, "down").result.status == "correct"
    assert marked(beam, "sfd", 18, -18, "up", r_a="18").result.status == "follow_through"
    assert "the load varies" in marked(beam, "sfd", 12, -24, "straight").notes[0]


def test_a_triangular_load_in_symbols(exercise):
    load = {"down": [0, "w"], "from": "A", "to": "B"}
    beam = exercise(span(load, "L", symbols={"L": "m", "w": "kN/m"}))
    assert beam.pads["sfd"].view()["unit"] == "wL"
    assert marked(beam, "sfd", 1 / 6, -1 / 3, "up").result.status == "correct"
    assert marked(beam, "sfd", 1 / 4, -1 / 4, "up", r_a="wL/4").result.status == "follow_through"


@pytest.mark.parametrize("couple", ["C", "2 N*m"])
def test_values_are_given_in_letters_only_if_those_are_the_whole_of_them(exercise, couple):
    symbols = {"L": "m", "w": "N/m"} | ({"C": "N*m"} if couple == "C" else {})
    data = span({"down": "w", "from": "A", "to": "B"}, "L", symbols=symbols)
    data["structure"]["loads"].append({"clockwise": couple, "at": "B"})
    beam = exercise(data)
    plot = beam.question.loaded.figure("bmd", figure_values(beam.question.variant)).plot
    assert not beam.pads and not plot.units.is_symbolic


def test_a_moment_that_bulges_both_ways_stays_a_choice(exercise):
    beam = exercise(span({"down": ["-6 kN/m", "12 kN/m"], "from": "A", "to": "B"}))
    assert list(beam.pads) == ["sfd"]
    assert marked(beam, "sfd", 0, -18, "up").result.status == "correct"


@pytest.mark.parametrize("seed", range(0, 24, 3))
def test_any_level_beam_has_both_pads(exercise, seed):
    data, _ = question(seed)
    assert list(exercise(data | {"find": data["find"] | DIAGRAMS}).pads) == list(DIAGRAMS)
