"""Drawn diagrams of the beam on four supports, with its original data, worked by hand.

Reactions are 15, 90, 80 and -25 kN; 60 kN is spread from 2 m to 8 m; 100 kN acts at 15 m, and an
anticlockwise 50 kN m at 25 m.
"""

import pytest

from marker.marking.sketches.outline import Stretch
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank
from marker.workflows.practice.exercise import Attempt, Exercise

BANK = Bank(Course())


def outline(*values, curved=None):
    """Pairs of values, a pair to a stretch."""
    return [Stretch(*pair, (curved or {}).get(i, "straight")) for i, pair in enumerate(values)]


def level(*values):
    return [(value, value) for value in values]


SHEAR_TO_C = [(15, 15), (15, -45), *level(-45, 45, -55)]
SHEAR = outline(*SHEAR_TO_C, *level(25, 25))
MOMENT_TO_C = [(0, 30), (30, -60), (-60, -150), (-150, 75), (75, -200)]
MOMENT = outline(*MOMENT_TO_C, (-200, -75), (-125, 0), curved={1: "down"})


@pytest.fixture(scope="module")
def beam():
    return Exercise(BANK.question("four-support-beam", None))


def marked(exercise, item, drawing, **answers):
    return exercise.check(Attempt(answers, {item: drawing}))[item]


def changed(drawing, **by_index):
    """`s3={"end": 0}` changes the end of stretch 3."""
    return [each._replace(**by_index.get(f"s{i}", {})) for i, each in enumerate(drawing)]


@pytest.mark.parametrize(("item", "drawing", "marks"), [("sfd", SHEAR, 2), ("bmd", MOMENT, 3)])
def test_the_right_diagram_earns_full_marks(beam, item, drawing, marks):
    result = marked(beam, item, drawing).result
    assert (result.status, result.marks) == ("correct", marks)


@pytest.mark.parametrize(("value", "status"), [(81, "correct"), (82, "partial")])
def test_a_value_may_be_out_by_three_per_cent_of_the_largest(beam, value, status):
    drawing = changed(MOMENT, s3={"end": value}, s4={"start": value})
    assert marked(beam, "bmd", drawing).result.status == status


@pytest.mark.parametrize(
    ("changes", "note"),
    [
        ({"s0": {"start": 4}}, "At A, the moment is zero at a pin"),
        ({"s3": {"shape": "up"}}, "From B to 15 m, there is no load, so the line is straight"),
        ({"s1": {"shape": "straight"}}, "From 2 m to 8 m, the load is distributed"),
        ({"s1": {"shape": "up"}}, "From 2 m to 8 m, the curve bulges the wrong way"),
        ({"s2": {"end": -100}}, "At B, no couple acts"),
        ({"s6": {"start": -75}}, "At 25 m, the moment steps by the size of the couple"),
        ({"s2": {"end": 0}, "s3": {"start": 0}}, "At B, the beam runs on over the support"),
        ({"s3": {"end": -75}, "s4": {"start": -75}}, "At 15 m, the line is on the wrong side"),
    ],
)
def test_one_fault_gets_one_reason(beam, changes, note):
    result, notes, _ = marked(beam, "bmd", changed(MOMENT, **changes))
    assert result.status == "partial"
    assert [each[: len(note)] for each in notes] == [note]


def test_marks_go_by_stretches_down_to_a_half(beam):
    assert marked(beam, "bmd", changed(MOMENT, s3={"shape": "up"})).result.marks == 2.5
    assert marked(beam, "bmd", outline(*level(*[0] * 7))).result.marks == 0


def test_a_diagram_follows_from_their_own_reaction(beam):
    drawing = outline(*SHEAR_TO_C, *level(45, 45))
    result = marked(beam, "sfd", drawing, r_c="100").result
    assert (result.status, result.marks) == ("follow_through", 2)
    assert "from your 100 kN" in result.reason
    assert marked(beam, "sfd", drawing, r_c="80").result.status == "partial"
    assert marked(beam, "sfd", SHEAR, r_c="100").result.status == "correct"


@pytest.mark.parametrize("at_d", [200, 0])
def test_a_moment_from_a_wrong_reaction_may_close_or_not(beam, at_d):
    drawing = outline(*MOMENT_TO_C, (-200, 25), (-25, at_d), curved={1: "down"})
    result = marked(beam, "bmd", drawing, r_c="100").result
    assert result.status == "follow_through"
    assert ("must close at D: the moment is zero at a pin" in result.reason) == (at_d != 0)


def test_their_own_moment_at_a_support_may_be_plotted(beam):
    drawing = changed(MOMENT, s2={"end": -110}, s3={"start": -110})
    assert marked(beam, "bmd", drawing, m_b="110").result.status == "follow_through"
    assert marked(beam, "bmd", drawing, m_c="110").result.status == "partial"


def test_a_known_mistake_gets_the_rubrics_sentence_and_credit(beam):
    result = marked(beam, "sfd", [Stretch(-a, -b, shape) for a, b, shape in SHEAR]).result
    assert (result.mistake, result.marks) == ("shear_inverted", 1)
    assert "Every sign is reversed" in result.reason


def test_an_algebraic_diagram_is_in_multiples_of_its_symbols():
    exercise = Exercise(BANK.question("overhanging-beam", None))
    hog, curved = -(0.2**2) / 2, dict.fromkeys(range(3), "down")
    drawing = outline((0, hog), (hog, hog), (hog, 0), curved=curved)
    assert exercise.pads["bmd"].view()["unit"] == "wL²"
    assert marked(exercise, "bmd", drawing).result.status == "correct"
    notes = marked(exercise, "bmd", changed(drawing, s2={"end": 0.01})).notes
    assert notes[0].startswith("At D, the moment is zero at a free end")


@pytest.mark.parametrize("id", ["heated-portal", "two-span-collapse"])
def test_a_frame_or_a_sketch_that_is_not_to_scale_stays_a_choice(id):
    assert Exercise(BANK.question(id, None)).pads == {}
