"""After Part IA 2007, Q11."""

from marker import drawing
from marker.authoring import Question, Values, between, one_of, sqrt, unit
from marker.solver import elasticity, fracture, hardening

question = q = Question("Stiffness, hardness and brittleness", topics=["materials"], level=2)

MPa = unit("MPa")
c = q.given("c", "m/s", original=5100, draw=between(5000, 5200, step=20))
rho = q.given("rho", "kg/m^3", original=7850, draw=between(7750, 7900, step=50))
F = q.given("F", "N", original=200, draw=one_of(100, 200, 300, 500))
diagonals = between(sqrt(F / (2000 * MPa)), sqrt(F / (750 * MPa)), step=0.01)
d = q.given("d", "mm", original=0.45, draw=diagonals)
Kc = q.given("Kc as K_c", "MPa*m^0.5", original=60, draw=between(40, 100, step=5))
q.units("MPa", "mm")


def impression(_: Values) -> drawing.Figure:
    sketch = drawing.Sketch(width=70, height=70)
    sketch.region((-1, 0), (0, -1), (1, 0), (0, 1), fill="none")
    sketch.line((-1, 0), (1, 0), style="thin")
    sketch.line((0, -1), (0, 1), style="thin")
    sketch.dimension((-1, 0), (1, 0), label="$d$")
    return sketch.figure("A square impression seen from above, $d$ from corner to corner.")


with q.part("a"):
    q.prompt(
        """A metal may be called stiff, hard or brittle. For each word, name the material property
        that governs it, say how that is measured, and describe how temperature affects it. How is
        brittleness linked to hardness?""",
        name="stiffness, hardness and brittleness",
    )
    q.ask_written("properties")

with q.part("b", "Three tests are made on one steel, whose density is [[rho=]]."):
    with q.part("i"):
        q.prompt(
            r"A pulse travels along a thin rod at $c = \sqrt{E/\rho} = [[c]]$. Find $E$.",
            name="modulus from pulse speed",
        )
        q.say("Square the speed, and multiply by the density.")
        q.ask("e_sound as E", elasticity.modulus_from_wave_speed(rho, c), unit="GPa")
    with q.part("ii"):
        q.text("""A pyramid, pressed into the steel by a force [[F=]], leaves a square impression
            of diagonal [[d=]].""")
        q.figure(impression)
        q.prompt(
            "Find the hardness $H$, defined as the force over the impression's projected area.",
            name="indentation hardness",
        )
        q.hint("Find the area of a square from its diagonal.")
        q.say(rf"""The square has sides $d/\sqrt 2$, so its area is $d^2/2 =
            {q.value(d**2 / 2, "mm^2")}$.""")
        H = q.ask("hardness as H", hardening.pyramid_hardness(F, d))
        q.prompt(
            r"Estimate the yield stress $\sigma_y$, taking $H = 3\sigma_y$.",
            name="estimate of yield stress",
        )
        q.say("""The metal round the indenter constrains the flow, so that the pressure under it is
            well above the yield stress.""")
        sigma_y = q.ask(r"sigma_y_est as \sigma_y", hardening.yield_from_hardness(H))
    with q.part("iii"):
        q.prompt(
            r"""A cracked specimen breaks at [[Kc=]]. Find the size of the plastic zone at the
            crack tip, taken as $(K_c/\sigma_y)^2/\pi$.""",
            name="size of plastic zone",
        )
        q.say("The yield stress is the one estimated from the hardness.")
        q.ask("r_plastic as r_p", fracture.plastic_zone(Kc, sigma_y))
        q.explain("""At the same toughness, a steel twice as hard would have a zone a quarter of
            this size.""")
