"""After Part IA 2007, Q9."""

from marker import drawing
from marker.authoring import Question, Values, at, between, one_of
from marker.solver import friction

question = q = Question("Friction between metal surfaces", topics=["materials"], level=2)

sigma_y = q.given("sigma_y", "MPa", original=200, draw=between(120, 500, step=20))
tau_y = q.given("tau_y", "MPa", original=120, draw=between(sigma_y / 5, 0.45 * sigma_y, step=5))
W = q.given("W", "N", original=500, draw=between(200, 2000, step=50))
P = q.symbol("P", "Pa")
An = q.given("An as A_n", "mm^2", original=2500, draw=one_of(400, 900, 1200, 1600, 2500))
q.assume(friction.true_area(W, sigma_y) <= An, "the true area is within the nominal area")
q.units("mm^2", "MPa", "N")


def block(_: Values) -> drawing.Figure:
    sketch = drawing.Sketch(width=170, height=45)
    sketch.region((1, 0), (3, 0), (3, 1), (1, 1), fill="grey")
    sketch.ground((0, 0), (4, 0))
    sketch.force((2, 1), "down", "$W$", side="up")
    sketch.force((3, 0.3), "right", "$F$", side="right")
    return sketch.figure("A block, pressed on a flat surface by $W$, is pulled along it by $F$.")


def high_spots(_: Values) -> drawing.Figure:
    sketch = drawing.Sketch(width=200, height=40)
    face = [(0, 0.5), (0.8, 0), (1.2, 0), (2, 0.55), (2.6, 0.25), (3.3, 0.6), (4.3, 0), (4.8, 0)]
    sketch.region(*face, (5.4, 0.45), (6, 0.3), (6, 1.1), (0, 1.1), fill="grey")
    sketch.ground((0, 0), (6, 0))
    sketch.force((3, 1.1), "down", "$W$", side="up")
    for x in (1, 4.55):
        sketch.force((x, 0), "up", r"$3\sigma_y$", side="down")
    sketch.caption("The contact, magnified: the flats have a total area $a$")
    return sketch.figure("The rough block rests on flattened high spots, which bear its hardness.")


q.text(r"""A metal block of yield stress $\sigma_y$ is pressed by a normal load $W$ on to a much
    harder flat surface, over a nominal area $A_n$. A force $F$ makes it slide, by shearing an oxide
    film of shear strength $\tau_y$. Take a metal's hardness as three times its yield stress.""")
q.figure(block)

with q.part("a"):
    q.prompt("Find the true area of contact.", name="formula for true area")
    q.hint("What pressure can a high spot bear before it flattens?")
    q.say(r"""The surfaces touch only at their high spots. These flatten until the pressure on
        them, $W/a$, has fallen to the block's hardness, $3\sigma_y$.""")
    area = q.ask_formula("a_true as a", friction.true_area(W, sigma_y), terms=[W, sigma_y])
    q.result_figure(high_spots)
    q.prompt("Find the friction force.", name="formula for friction force")
    q.say("The film has to be sheared only where the surfaces really touch.")
    force = q.ask_formula("friction as F", friction.force(tau_y, area), terms=[tau_y, W, sigma_y])
    q.prompt(
        "Find the friction force when the mean pressure on the nominal area is $P$.",
        name="friction force under pressure",
    )
    q.hint("Write the load in terms of the pressure.")
    q.say("The load is $W = P A_n$, and this replaces $W$ in the last result.")
    pressed = at(force, W=P * An)
    q.ask_formula("friction_pressure as F", pressed, terms=[tau_y, P, An, sigma_y], working=False)

with q.part("b"):
    q.prompt(
        "Explain how friction arises, and how you would choose two materials to keep it low.",
        name="origin and control of friction",
    )
    q.ask_written("low_friction")

with q.part("c", "Take [[W=]], [[sigma_y=]], [[tau_y=]] and [[An=]]."):
    q.prompt("Calculate the true area of contact.", name="true area of contact")
    q.say("Use the formula from (a). Newtons over megapascals give square millimetres.")
    area_value = q.ask("a_true_num as a", area)
    q.prompt(
        "Calculate the true area as a fraction of the nominal area.",
        name="fraction of area in contact",
    )
    q.hint("Divide one area by the other.")
    q.say("Only a tiny part of the block's face touches the surface.")
    q.ask("area_fraction as a/A_n", area_value / An)
    # Taken from the two formulas, so that a student's own formula for the force is carried forward.
    q.say("The friction per unit of true area is the strength of the film.")
    film = q.step(r"film as \tau_y", force / area, working=False)
    q.prompt("Calculate the friction force.", name="friction force")
    q.say("The film is sheared over the true area.")
    force_value = q.ask("friction_num as F", friction.force(film, area_value))
    q.prompt("Calculate the coefficient of friction.", name="coefficient of friction")
    q.say("Divide the friction force by the normal load.")
    q.ask(r"mu_num as \mu", friction.coefficient(force_value, W))
    q.explain(r"""This is $\tau_y/(3\sigma_y)$, so it depends on neither the load nor the nominal
        area.""")
