"""A model's figures and its cross-check, for a 3 m cantilever with 12 kN at its tip."""

import pytest

from marker import drawing
from marker.questions.course.folder import Course
from marker.questions.graph.variant import figure_values
from marker.solver import Fixed, PointLoad, analyse, straight_beam
from marker.workflows.author.bank import Bank

QUESTION = """
from marker import drawing
from marker.authoring import Question
from marker.solver import Fixed, PointLoad, straight_beam

question = q = Question("Cantilever")
W, L = q.given("W", "kN", original=12), q.given("L", "m", original=3)

def beam(v, times=1):
    load = PointLoad("B", down=times * v[W])
    return straight_beam({"A": 0, "B": v[L]}, [Fixed("A")], [load], EI=1e7)

q.text("[[W=]] and [[L=]].")
model = q.model(beam, drawing.Units("m", "kN"))
q.ask("M", W * L, "Find the hogging moment at A.", unit="kN*m")
"""
UNITS = drawing.Units("m", "kN")


def beam(load=12e3):
    return straight_beam({"A": 0, "B": 3}, [Fixed("A")], [PointLoad("B", down=load)], EI=1e7)


def write(lecturer, last_line):
    lecturer.write("question_bank/tip.py", QUESTION + last_line)
    lecturer.write("rubrics/tip.yaml", "M: {marks: 1}")


FIGURES = {
    "model.layout(member_labels={'A-B': L})": lambda: drawing.structure(
        beam(), UNITS, member_labels={"A-B": "3 m"}
    ),
    "model.moments()": lambda: drawing.moment_diagram(analyse(beam()), UNITS),
    "model.shears(values=False)": lambda: drawing.shear_diagram(analyse(beam()), UNITS, False),
    "model.deflection()": lambda: drawing.deflected_shape(analyse(beam())),
    "model.altered(times=2).shears()": lambda: drawing.shear_diagram(analyse(beam(24e3)), UNITS),
    "model.moments(model.altered(3).analyse)": lambda: drawing.moment_diagram(
        analyse(beam(36e3)), UNITS
    ),
}


@pytest.mark.parametrize("drawer", FIGURES)
def test_a_model_draws_what_the_drawing_functions_do(lecturer, drawer):
    write(lecturer, f"q.result_figure({drawer})")
    course = Course.find(".")
    values = figure_values(Bank(course).question("tip", None).variant)
    assert course.load("tip").figure("1", values).description == FIGURES[drawer]().description


@pytest.mark.parametrize(
    ("factor", "tolerance", "status"), [(1, 1e-6, 0), (1.01, 1e-6, 1), (1.01, 0.02, 0)]
)
def test_the_check_must_agree_with_the_formula(lecturer, factor, tolerance, status):
    read = f"lambda result, v: {{'M': {factor} * result.reaction('A').moment}}"
    write(lecturer, f"model.check({read}, tolerance={tolerance})")
    assert lecturer.run("check", "tip", "--variants", "1", status=status).exit_code == status
