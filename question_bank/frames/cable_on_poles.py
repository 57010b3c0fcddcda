"""After Part IA 2007, Q1."""

import cmath
import math

from marker import drawing
from marker.authoring import Question, Values, at, between, pi
from marker.solver import analyse, beam_cases, cables, straight_beam
from marker.solver.structure import Distributed, Fixed, Pin, PointLoad, Roller, Structure, beams

question = q = Question(
    "Cable on a line of poles",
    topics=["cables", "statics"],
    level=2,
    after=["frame-statics", "reactions"],
)

w = q.given("w", "N/m", original=9, draw=between(5, 16, step=1))
L = q.given("L", "m", original=20, draw=between(16, 40, step=2))
d = q.given("d", "m", original=0.5, draw=between(L / 50, L / 20, step=0.1))
turn = q.given(r"turn as \theta", "deg", original=45, draw=between(25, 80, step=5))
z = q.given("z", "m", original=7, draw=between(6, 9, step=0.5))
Hp = q.given("Hp", "m", original=z)
EI = q.given("EI", "kN*m^2", original=2000, draw=between(1500, 5000, step=250))
F = q.symbol("F", "N")
q.assume(abs(turn - pi / 2) <= pi / 2, "the turn is between 0 and 180 degrees")
q.units("N", "kN*m")


def elevation(v: Values) -> drawing.Figure:
    sketch, dip = drawing.Sketch(190, 80), 0.22
    sketch.curve(lambda x: (x, 0.5 - cables.sag_at(dip, x % 1, 1)), 0, 2)
    sketch.line((1.5, 0.5 - dip), (2, 0.5 - dip), style="faint")
    for x in range(3):
        sketch.line((x, 0), (x, 0.5))
        sketch.support((x, 0), "fixed")
    sketch.dimension((0, 0), (1, 0), (2, 0), label=[v.label(L)] * 2)
    sketch.dimension((1.5, 0.5 - dip), (2, 0.5), label=v.label(d), side="right")
    return sketch.figure(f"A cable hangs between poles {v.label(L)} apart, dipping {v.label(d)}.")


def half_span(_: Values) -> drawing.Figure:
    sketch = drawing.Sketch(170, 70)
    sketch.curve(lambda x: (x, 0.25 * (1 - x) ** 2))
    sketch.force((0, 0.25), "left", "$T$", side="left", length=24)
    sketch.force((0, 0.25), "up", "$V$", side="up", length=24)
    sketch.force((1, 0), "right", "$T$", side="right", length=24)
    sketch.force((0.5, 0.0625), "down", "$wL/2$", side="up", length=24)
    sketch.dimension((0, 0.25), (0.5, 0.0625), (1, 0), label=["$L/4$"] * 2)
    sketch.dimension((1, 0), (0, 0.25), label="$d$", side="right")
    return sketch.figure(
        "Half of a span. The pole top pulls it with $T$ and $V$, its weight $wL/2$ acts at $L/4$, "
        "and a horizontal tension $T$ acts at midspan, $d$ lower."
    )


def plan(v: Values, *, forces: bool = False) -> drawing.Figure:
    sketch, way = drawing.Sketch(150, 80), (math.cos(v[turn]), math.sin(v[turn]))
    sketch.line((0, 0), (0.8, 0), style="faint")
    sketch.angle((0, 0), (1, 0), way, v.label(turn))
    sketch.dot((0, 0), radius=2.8)
    if forces:
        sketch.arrow((0, 0), (-1, 0), "$T$")
        sketch.arrow((0, 0), way, "$T$")
        sketch.arrow((0, 0), (way[0] - 1, way[1]), "$S_c$")
        return sketch.figure("In plan, the two pulls $T$ add to $S_c$, along their bisector.")
    sketch.line((-1.3, 0), (0, 0), (1.3 * way[0], 1.3 * way[1]), style="outline")
    sketch.dot((-1, 0), radius=2.8)
    sketch.dot(way, radius=2.8)
    sketch.label((0, 0), "corner pole", "down")
    return sketch.figure(f"The line turns through {v.label(turn)} at the corner pole.")


q.text("""A cable of weight [[w=]] is fixed to the tops of a long line of equal vertical poles on
    level ground. Every span is [[L=]], with a dip [[d=]] at its middle. The cable is shallow, so
    its weight may be taken as uniform in plan. The line is straight except at one corner pole,
    where it turns through [[turn=]]. The poles have no stays, and their weight may be ignored.""")
q.figure(lambda v: drawing.row(elevation(v), plan(v), captions=["Elevation, not to scale", "Plan"]))

with q.part("a", "Consider an ordinary pole, in a straight part of the line."):
    q.result_figure(half_span)
    q.hint("Cut the cable at midspan. Which way does its tension act there?")
    q.prompt(
        "Find the horizontal component of the cable's tension.", name="horizontal tension in cable"
    )
    q.say("""Take moments about a pole top for half of a span. Its weight $wL/2$ acts at $L/4$, and
        the tension at midspan is horizontal, with lever arm $d$.""")
    T = q.ask("t_horiz as T", cables.horizontal_tension(w, L, d), positive="tension")
    q.prompt(
        "Find the downward force that one span exerts on a pole.",
        name="downward force from one span",
    )
    q.say("The two ends of a span share its weight equally.")
    V = q.ask("v_end as V", cables.vertical_reaction(w, L), positive="down")
    q.prompt(
        "Find the axial force in an ordinary pole, compression positive.",
        name="axial force in ordinary pole",
    )
    q.say("The pole carries a span on each side.")
    n_typical = q.ask("n_typical as N", 2 * V, positive="compression")
    q.prompt("Find the shear force in an ordinary pole.", name="shear force in ordinary pole")
    q.say("The horizontal pulls of the two spans are equal and opposite, so they cancel.")
    q.ask("s_typical as S", 0, unit="N")
    q.prompt(
        "Find the bending moment in an ordinary pole, [[z]] below the cable.",
        name="moment in ordinary pole",
    )
    q.say("The resultant of the two spans acts down the axis of the pole, so it has no moment.")
    q.ask("m_typical as M", 0, unit="kN*m")

with q.part("b", "Now consider the corner pole, at a section [[z=]] below the cable."):
    q.prompt(
        "Find the axial force in the corner pole, compression positive.",
        name="axial force in corner pole",
    )
    q.say("The turn does not alter the vertical forces.")
    n_corner = q.ask("n_corner as N_c", 2 * V, positive="compression")
    q.hint("Draw the two horizontal pulls on the corner pole in plan.")
    q.prompt(
        "Find the size of the resultant shear force in the corner pole.",
        name="shear force in corner pole",
    )
    q.say("""In plan, resolve both pulls along the bisector of the corner. They add towards the
        inside of the bend, and cancel at right angles to it.""")
    S = q.ask("s_corner as S_c", cables.corner_force(T, turn))
    q.result_figure(lambda v: plan(v, forces=True))
    q.prompt(
        "Find the size of the bending moment in the corner pole, [[z]] below the cable.",
        name="moment in corner pole",
    )
    q.say(f"The horizontal force $S_c = {q.value(S, 'kN')}$ acts at the top, with lever arm $z$.")
    m_corner = q.ask("m_corner as M_c", beam_cases.cantilever_point_hogging(S, z))
    q.prompt(
        """A pole of height $H_p$ and bending stiffness $EI$ stands in a rigid footing.
        Estimate the sway of its top under a horizontal force $F$ there.""",
        name="formula for sway",
    )
    q.say("""The pole is a cantilever with a load at its tip. Any rotation of a real footing would
        add to the sway.""")
    cantilever = beam_cases.cantilever_point_deflection(F, Hp, EI)
    sway = q.ask_formula(r"tip_defl as \delta", cantilever, terms=[F, Hp, EI])
    q.prompt(
        """Evaluate the sway of the corner pole for [[Hp=]] and [[EI=]], if the cable forces do
        not change.""",
        name="sway of corner pole",
    )
    q.say("The force at the top is $F = S_c$.")
    sway_of_corner = q.ask(r"tip_defl_num as \delta_c", at(sway, F=S), unit="mm")
q.require(sway_of_corner < Hp / 100)

q.relation(V, 4 * T * d / L)  # the slope of the cable at a pole
q.relation(n_corner, n_typical)
q.relation(sway_of_corner * z, m_corner * Hp**3 / (3 * EI))


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    """A cable's horizontal tension times its dip is the moment in a beam under the same load."""
    supports = Pin("A"), Roller("B")
    span = analyse(straight_beam({"A": 0, "B": v[L]}, supports, [Distributed(down=v[w])]))
    tension = span.moment()(v[L / 2]) / v[d]
    pull = PointLoad("B", right=abs(cmath.rect(tension, v[turn]) - tension))
    pole = Structure({"A": (0, 0), "B": (0, v[Hp])}, beams("A-B", EI=v[EI]), [Fixed("A")], [pull])
    return {
        "t_horiz": tension,
        "v_end": span.reaction("A").y,
        "s_corner": pull.right,
        "tip_defl_num": analyse(pole).displacement("B").x,
    }
