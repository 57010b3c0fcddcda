"""The short forms of a question file, and their errors."""

import pytest

from marker.errors import InputError
from marker.questions.course.folder import Course
from marker.questions.graph.storing import graph_to_json

START = """
from marker import drawing
from marker.authoring import Question
from marker.solver.structure import Fixed, PointLoad, straight_beam

question = q = Question("Cantilever")
W, L = q.given("W", "kN", original=12), q.given("L", "m", original=3)
UNITS = drawing.Units("m", "kN")

def beam(v):
    return straight_beam({"A": 0, "B": v[L]}, [Fixed("A")], [PointLoad("B", down=v[W])])
"""
WITH_ARGUMENTS = """
x = q.symbol("x", "m", latex="x_1")
q.figure(lambda v: drawing.structure(beam(v), UNITS))
with q.part("a"):
    M = q.ask("M", W * L, "Find the moment at A.", "Take moments.", unit="kN*m", latex="M_A")
    half = q.step("half", L / 2, "Halve it.", unit="mm")
    q.ask("S", M / L, "Find the shear.", unit="N")
    q.ask_formula("m", W * x, "Find the moment at x.", terms=[W, x])
    q.ask_equation("zero", W * x - M, "Where is it M?", terms=[x])
    q.ask_choice("sense", "hogging", "Which way?", "Look.", options=["hogging", "sagging"])
    q.ask_written("why", "Why?")
"""
WITH_STATEMENTS = '''
x = q.symbol("x as x_1", "m")
q.units("kN*m", "m", "kN")
q.terms(W, x)
q.model(beam, UNITS)
with q.part("a"):
    q.prompt("""Find the moment
        at A.""")
    q.say("Take moments.")
    M = q.ask("M as M_A", W * L)
    q.units("mm")
    q.prompt("Find the shear.")
    q.say("Halve it.")
    half = q.step("half", L / 2)
    q.ask("S", M / L, unit="N")
    q.prompt("Find the moment at x.")
    q.ask_formula("m", W * x)
    q.prompt("Where is it M?")
    q.ask_equation("zero", W * x - M, terms=[x])
    q.prompt("Which way?")
    q.say("Look.")
    q.ask_choice("sense", "hogging", options=["hogging", "sagging"])
    q.prompt("Why?")
    q.ask_written("why")
'''


def load(lecturer, name, body):
    lecturer.write(f"question_bank/{name}.py", START + body)
    return Course.find(".").load(name).graph


def test_statements_and_arguments_build_the_same_graph(lecturer):
    one, two = load(lecturer, "one", WITH_ARGUMENTS), load(lecturer, "two", WITH_STATEMENTS)
    assert graph_to_json(one).replace('"one"', '"two"') == graph_to_json(two)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('q.ask_written("a", "Why?"); q.prompt("Lost")', 'prompt("Lost...") is not followed'),
        ('q.ask_written("a", "Why?"); q.say("Lost")', 'say("Lost...") is not followed'),
        ('q.prompt("Lost"); q.prompt("Next")', 'prompt("Lost...") is not followed'),
        ('q.prompt("Lost"); q.ask_written("a", "Why?")', 'prompt("Lost...") is not followed'),
        ('q.say("Lost"); q.step("a", W, "Own", unit="N")', 'say("Lost...") is not followed'),
        ('q.ask("M", W * L, unit="N*m")', "M has no prompt"),
        ('q.ask_formula("M", W * L, "Find M.")', "say which letters the answer is in"),
        ('q.units("kN", "deg")', "deg has no dimension"),
        ('q.units("kN"); q.ask("M", W * L, "Find M.")', "it has no unit="),
        ('q.prompt("Find $M.")', "a $ is not closed"),
        ('q.model(straight_beam({"A": 0, "B": 1}), UNITS)', "the function that builds"),
        ("q.model(beam, UNITS, figure=print, names=False)", "leave out names"),
    ],
)
def test_a_misused_form_is_refused(lecturer, body, message):
    with pytest.raises(InputError) as raised:
        load(lecturer, "wrong", body)
    assert message in str(raised.value)
    assert "wrong.py" in str(raised.value)
