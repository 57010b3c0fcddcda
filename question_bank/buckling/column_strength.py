"""After Part IB Structures 1996, Q5."""

import math

from marker import drawing
from marker.authoring import Question, Values, at, between, minimum, one_of, root, where
from marker.solver import buckling, catalogue

question = q = Question(
    "Strength of a pin-ended column",
    topics=["buckling", "design"],
    keywords=["Perry-Robertson"],
    level=3,
    after=["euler-buckling"],
)

sigma, sigma_E = q.symbol("sigma", "Pa"), q.symbol("sigma_E", "Pa", typical=3)
eta, a0, h = q.symbol("eta"), q.symbol("a0", "m"), q.symbol("h", "m")
section = q.pick("section", [each.name for each in catalogue.COLUMNS], original="305x305 UC 240")
A = q.given("A", "mm^2", original=30560, draw=section.lookup(lambda s: catalogue.named(s).area))
r = q.given("r", "mm", original=81.4, draw=section.lookup(lambda s: catalogue.named(s).r_yy))
r_x = q.given("r_x", "mm", original=145, draw=section.lookup(lambda s: catalogue.named(s).r_xx))
L = q.given("L", "mm", original=4000, draw=between(2500, 8000, step=100))
Y = q.given("Y", "N/mm^2", original=345, draw=one_of(235, 265, 275, 345, 355, 460))
E = q.given("E", "N/mm^2", original=210000)
a_r = q.given("a_r", original=0.0055, draw=one_of(0.003, 0.0035, 0.0055))
q.assume(r < r_x, "r, the radius about the minor axis, is less than r_x, about the major axis")
# This is always r_x. Sittings store the formula, and would report a change if it were shortened.
r_major = q.step("r_major as r_x", where(r < r_x, r_x, 2 * r), unit="mm")
q.units("N/mm^2", "kN")


def strut(v: Values) -> drawing.Figure:
    sketch = drawing.Sketch(width=250, height=60)
    sketch.line((0, 0), (1, 0), style="centre")
    sketch.curve(lambda x: (x, 0.09 * math.sin(math.pi * x)), style="member")
    sketch.support((0, 0), "pin")
    sketch.support((1, 0), "roller")
    sketch.force((0, 0), "right", "$P$", side="left")
    sketch.force((1, 0), "left", "$P$", side="right")
    sketch.arrow((0.5, 0), (0.5, 0.09), "bow")
    sketch.dimension((0, 0), (1, 0), label="$L$")
    return sketch.figure("A pin-ended strut of length L with a half-sine bow, under a thrust P.")


def half(_: Values) -> drawing.Figure:
    sketch = drawing.Sketch(width=140, height=40)
    sketch.line((0, 0), (0.5, 0), style="centre")
    sketch.curve(lambda x: (x, 0.12 * math.sin(math.pi * x)), 0, 0.5, style="member")
    sketch.force((0, 0), "right", "$P$", side="left")
    sketch.force((0.5, 0.12), "left", "$P$", side="right", length=42)
    sketch.moment((0.5, 0.12), "$M$", anticlockwise=False)
    sketch.dimension((0.5, 0), (0.5, 0.12), label="$a$", side="right")
    return sketch.figure("Half of the strut. The cut is a from the line of P, and carries P and M.")


q.text(r"""A pin-ended elastic strut has area $A$ and radius of gyration $r$, and its extreme
    fibre is $h$ from the centroid. Unloaded, it has a half-sine bow of central amplitude $a_0$.
    Under a thrust $P$ the bow grows to $a_0/(1 - \sigma/\sigma_E)$, where $\sigma = P/A$ and
    $\sigma_E$ is the Euler stress. It is taken to fail when it first yields, at a stress $Y$.
    The imperfection parameter $\eta$ is the bending stress that the unamplified bow would
    cause, divided by $\sigma$.""")
q.figure(strut)

with q.part("a"):
    q.explain("""Cut the strut at mid-length, where the bow $a$ is greatest. The section there
        carries the thrust $P$ and a moment $M = Pa$.""")
    q.result_figure(half)
    q.prompt("Find the greatest compressive stress.")
    q.hint("Add the bending stress at mid-length to the mean stress.")
    q.say(r"""On the concave face the bending stress adds to $\sigma$. The unloaded bow would give
        $\eta\sigma$, and the thrust multiplies the bow by $1/(1 - \sigma/\sigma_E)$.""")
    amplified = buckling.perry_peak_stress(sigma, sigma_E, eta)
    q.terms(sigma, sigma_E, eta)
    peak = q.ask_formula(r"sigma_max as \sigma_\mathrm{max}", amplified)
    q.prompt(r"Find the imperfection parameter $\eta$.")
    q.hint("Find the bending stress that the moment $Pa_0$ causes.")
    q.say(r"""The moment $P a_0$ acts on a section with $I = A r^2$, so the bending stress is
        $Pa_0h/I = \sigma a_0 h/r^2$. Divide this by $\sigma$.""")
    q.ask_formula(r"eta_definition as \eta", buckling.bow_imperfection(a0, h, r), terms=[a0, h, r])

with q.part("b"):
    q.prompt(
        r"Obtain the quadratic equation that $\sigma$ satisfies at failure.",
        name="quadratic for the failure stress",
    )
    q.hint("The strut fails when its greatest stress reaches the yield stress.")
    q.say(r"""At failure $\sigma_\mathrm{max} = Y$, so $Y - \sigma = \eta\sigma\sigma_E/(\sigma_E
        - \sigma)$. Clearing the fraction gives Perry's equation,
        $(Y - \sigma)(\sigma_E - \sigma) = \eta\sigma\sigma_E$. Multiplied out, it is:""")
    perry = q.ask_equation(
        "perry_equation", Y - peak, terms=[sigma, sigma_E, eta, Y], working=False
    )

with q.part("c"):
    q.text(r"""A [[section]] column, [[L]] long, is pinned at both ends about both axes. Its
        area is [[A]], and its radii of gyration are [[r_major]] about the major axis and [[r]]
        about the minor axis. Take [[Y=]], [[E=]] and $\eta = [[a_r]]\,L/r$.""")
    q.prompt("About which axis does the column buckle?", name="axis of buckling")
    q.say("With the same length for both axes, the smaller radius of gyration governs.")
    axis = q.ask_choice("axis", "minor", options=["major", "minor"])
    q.prompt("Find the column's slenderness, $L/r$.", name="slenderness")
    q.say("Both ends are pinned, so the whole length is effective.")
    radius = axis.select({"minor": r, "major": r_major})
    slenderness = q.ask(r"slenderness as \lambda", buckling.slenderness(L, radius))
    q.prompt("Find the Euler stress.")
    q.say(r"Divide the Euler load, $\pi^2EI/L^2$, by the area, with $I = Ar^2$.")
    sigma_e = q.ask(r"sigma_e as \sigma_E", buckling.euler_stress(E, slenderness))
    q.prompt(r"Find the value of $\eta$.", name="imperfection of the column")
    q.say(r"The rule given is $\eta = [[a_r]]\lambda$.")
    eta_value = q.ask(
        r"eta_value as \eta", buckling.robertson_imperfection(a_r, slenderness), working=False
    )
    q.say(r"The condition for first yield is $\sigma^2 - B\sigma + Y\sigma_E = 0$, in which:")
    B = q.step("B", buckling.perry_sum(Y, sigma_e, eta_value))
    q.prompt("Find the mean stress at failure.")
    q.say("Take the smaller root of the quadratic: the larger is above the yield stress.")
    sigma_cr = q.ask("sigma_cr", buckling.perry_stress(Y, sigma_e, B), positive="compression")
    q.prompt("Find the failure load.")
    q.hint("The load is the mean stress times the area.")
    q.say(r"Multiply the mean stress by the area: $[[sigma_cr]] \times [[A]]$.")
    q.ask(r"p_cr as P_\mathrm{cr}", sigma_cr * A, positive="compression", working=False)
    q.explain(f"""This is below both the squash load, $YA = {q.value(Y * A, "kN")}$, and the Euler
        load, $\\sigma_E A = {q.value(sigma_e * A, "kN")}$, as it must be.""")
q.require(slenderness > 35, slenderness < 140)

# The smaller root of the student's own equation. With no bow, it may have none below Euler's.
own_root = root(at(perry, sigma_E=sigma_e, eta=eta_value), sigma, 0, (1 - 1e-12) * sigma_e)
q.relation(sigma_cr, where(eta_value > 1e-6, own_root, sigma_cr))

first_yield = root(
    buckling.perry_residual(sigma, Y, sigma_e, eta_value), sigma, 0, minimum(Y, sigma_e)
)
q.cross_check(lambda v: {"sigma_cr": v[first_yield]})
