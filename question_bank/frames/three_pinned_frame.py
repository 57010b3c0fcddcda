"""In place of Q4 of a Part IA revision paper, of which only the subject survives."""

from functools import cache, partial

from marker import drawing
from marker.authoring import Question, Values, between
from marker.solver import Distributed, Pin, PointLoad, Structure, beams, statics

question = q = Question(
    "Three-pinned frame",
    topics=["frames", "statics"],
    level=2,
    after=["frame-statics", "reactions"],
)

a = q.given("a", "m", original=3, draw=between(2, 5, step=0.5))
c = q.given("c", "m", original=5, draw=between(4, 8, step=0.5))
h = q.given("h", "m", original=4, draw=between(3, 6, step=0.5))
P = q.given("P", "kN", original=16, draw=between(10, 40, step=2))
w = q.given("w", "kN/m", original=8, draw=between(4, 15, step=1))
q.require(w * c**2 > 2 * P * a)
UNITS = drawing.Units(length="m", force="kN")
q.units("kN", "kN*m")


def frame(v: Values) -> Structure:
    joints = {"A": (0, 0), "B": (v[a], v[h]), "C": (v[a + c], v[h]), "D": (v[a + c], 0)}
    middle = v[statics.resultant(a, h)] / 2
    loads = PointLoad(("A", "B"), at=middle, down=v[P]), Distributed(("B", "C"), down=v[w])
    return Structure(joints, beams("A-B-C-D"), [Pin("A"), Pin("D")], loads, hinges=["B"])


@cache
def apart(
    couple_at_pin: bool = False, not_opposed: bool = False, fixed_feet: bool = False
) -> drawing.Figure:
    """AB and BCD drawn apart, not to scale, and perhaps with faults."""
    sketch = drawing.Sketch(330, 130, zoom=1.6)
    A, B, B2, C, D = (0, 0), (2.5, 3), (8, 3), (11.5, 3), (11.5, 0)
    sketch.line(A, B)
    sketch.line(B2, C, D)
    sketch.force((1.25, 1.5), "down", "$P$", side="down", length=22)
    sketch.distributed(B2, C, "down", "$w$")
    forces = [(A, "right", "$H_A$"), (A, "up", "$V_A$"), (D, "left", "$H_D$"), (D, "up", "$V_D$")]
    across, upright = ("right", "up") if not_opposed else ("left", "down")
    forces += [(B, across, "$H_B$"), (B, upright, "$V_B$")]
    forces += [(B2, "right", "$H_B$"), (B2, "up", "$V_B$")]
    behind = {"right": "left", "left": "right", "up": "down", "down": "up"}
    places, words = {A: "at A", B: "on AB at B", B2: "on BCD at B", D: "at D"}, []
    for point, way, label in forces:
        side = "up" if (point, way) == (B, "up") else behind[way]
        sketch.force(point, way, label, side=side, length=20)
        words.append(f"{label} {way} {places[point]}")
    couples = [(B, "$M_B$"), (B2, "$M_B$")] * couple_at_pin
    couples += [(A, "$M_A$"), (D, "$M_D$")] * fixed_feet
    for point, label in couples:
        sketch.moment(point, label, anticlockwise=point in (A, B))
        words.append(f"a couple {label} {places[point]}")
    return sketch.figure(f"AB and BCD drawn apart, with their loads and {', '.join(words)}.")


def free_bodies(_: Values, **faults: bool) -> drawing.Figure:
    return apart(**faults)


def body(v: Values, joints: str) -> drawing.Figure:
    """Its members run from D to A, so that a cut shows tension on the outside."""
    whole = frame(v)
    thrusts = PointLoad("A", right=1, label="$H$"), PointLoad("D", right=-1, label="$H$")
    loaded = Structure(
        whole.joints, beams("D-C-B-A"), whole.supports, (*whole.loads, *thrusts), whole.hinges
    )
    reactions, actions = {"A": "$V_A$", "D": "$V_D$"}, {"C-D": ("$N$", "$S$", "$M_C$")}
    return drawing.free_body(loaded, UNITS, joints, reactions=reactions, actions=actions)


q.text("""A straight member AB is joined by a frictionless pin at B to a rigid piece BCD. The feet
    A and D are pinned at the same level. B lies [[a=]] to the right of A and [[h=]] above it. BC
    is horizontal, of length [[c=]], and CD is vertical. A vertical load [[P=]] acts at the middle
    of AB, and a uniform load [[w=]] acts along BC. The frame is light.""")
model = q.model(frame, UNITS)

with q.part("a"):
    q.prompt("Identify the correct free-body diagrams of AB and BCD.", name="free-body diagrams")
    q.say("""A pin can exert a force in any direction, but no couple. The forces on the two bodies
        at B are equal and opposite.""")
    q.ask_diagram(
        "free_bodies",
        free_bodies,
        wrong={
            "couple_at_pin": partial(free_bodies, couple_at_pin=True),
            "not_opposed": partial(free_bodies, not_opposed=True),
            "fixed_feet": partial(free_bodies, fixed_feet=True),
            "all_rigid": partial(free_bodies, couple_at_pin=True, fixed_feet=True),
        },
    )

with q.part("b"):
    q.explain("No load is horizontal, so $H_A$, $H_B$ and $H_D$ are equal. Call each $H$.")
    q.result_figure(partial(body, joints="ABCD"))
    q.prompt("Find the upward reaction at A.")
    q.say("""Take moments about D for the whole frame. The feet are level, so the horizontal
        reactions have no moment.""")
    about_d = statics.reaction(a + c, (P, a / 2 + c), (w * c, c / 2))
    v_a = q.ask("v_a as V_A", about_d, positive="up")
    q.prompt("Find the upward reaction at D.")
    q.say("Resolve vertically for the whole frame.")
    v_d = q.ask("v_d as V_D", P + w * c - v_a, positive="up")
    q.hint("What is the bending moment at the pin B?")
    q.prompt("Find the horizontal reaction at each foot, inwards positive.")
    q.say("The pin carries no moment, so moments about B for AB alone give $V_A a = Hh + Pa/2$.")
    H = q.ask("thrust as H", (v_a * a - P * a / 2) / h)

with q.part("c"):
    q.prompt(
        "Find the vertical force that the pin at B exerts on BCD, upwards positive.",
        name="vertical force at B",
    )
    q.say("""Resolve vertically for AB. The pin pushes down on AB with $V_B$, and so pushes up on
        BCD with the same force.""")
    V = q.ask("pin_vertical as V_B", v_a - P, positive="up")
    q.prompt("Find the resultant shear force on the pin at B.", name="resultant force on pin")
    q.say("The pin also passes on the whole horizontal reaction. Combine the two components.")
    q.ask("pin_force as R_B", statics.resultant(H, V))

with q.part("d"):
    q.result_figure(partial(body, joints="D"))
    q.prompt("Find the bending moment at C, positive for tension on the outside.")
    q.say("Cut at C and take the leg CD. Only the horizontal reaction has a moment about C.")
    m_c = q.ask("m_c as M_C", H * h, positive="hogging")
    q.result_figure(model.moments())

q.relation(v_d * c, H * h + w * c**2 / 2)  # BCD, about B
q.relation(V + v_d, w * c)  # BCD, vertically
q.relation(V * c + H * h, w * c**2 / 2)  # BCD, about D
q.relation(H * h, V * a + P * a / 2)  # AB, about A
q.relation(m_c, w * c**2 / 2 - V * c)  # BC, about C
q.relation(m_c, H * h + P * (a / 2 + c) + w * c**2 / 2 - v_a * (a + c))  # ABC, about C

model.check(
    lambda result, v: {
        "v_a": result.reaction("A").y,
        "v_d": result.reaction("D").y,
        "thrust": result.reaction("A").x,
        "pin_vertical": result.shear("B", "C").right(0),
        "m_c": -result.moment("B", "C").last,
    }
)
