"""After a Part IA revision paper, Q3."""

from marker import drawing
from marker.authoring import Question, Values, between
from marker.solver import beam_cases, bending, virtual_work
from marker.solver.structure import Fixed, PointLoad, Roller, SelfWeight, Structure, Support, beams

question = q = Question(
    "Bent cantilever under its own weight",
    topics=["frames", "deflection"],
    keywords=["superposition", "unit load method"],
    level=3,
    after=["beam-deflection", "frame-statics"],
)

metal = q.pick("metal", ["steel", "aluminium alloy", "brass"], original="steel")
DENSITY = {"steel": 7840, "aluminium alloy": 2700, "brass": 8500}
MODULUS = {"steel": 210000, "aluminium alloy": 70000, "brass": 100000}
L1 = q.given("L1", "mm", original=1250, draw=between(800, 2000, step=50))
L2 = q.given("L2", "mm", original=1250, draw=between(0.5 * L1, 1.3 * L1, step=50))
b = q.given("b", "mm", original=50, draw=between(25, 70, step=5))
rho = q.given("rho", "kg/m^3", original=7840, draw=metal.lookup(DENSITY))
g = q.given("g", "m/s^2", original=9.8)
E = q.given("E", "N/mm^2", original=210000, draw=metal.lookup(MODULUS))
UNITS = drawing.Units(length="mm", force="N")
q.units("N", "mm", "N/mm", "N*mm^2", "mm/N", "N*m")


def frame(v: Values, *props: Support) -> Structure:
    joints = {"A": (0, 0), "B": (v[L1], 0), "C": (v[L1], -v[L2])}
    return Structure(joints, beams("A-B-C", EI=v[EI]), [Fixed("A"), *props], [SelfWeight(v[w])])


def layout(v: Values) -> drawing.Figure:
    free = drawing.structure(frame(v).with_loads(), UNITS)
    held = drawing.structure(frame(v, Roller("C", "x")).with_loads(), UNITS, dimensions=False)
    return drawing.row(free, held, captions=["Part (a)", "Part (b)"])


def leg(_: Values) -> drawing.Figure:
    sketch = drawing.Sketch(170, 50)
    sketch.line((0, 0), (1, 0))
    sketch.support((0, 0), "fixed", "left")
    sketch.distributed((0, 0), (1, 0), label="$W_1$ in all")
    sketch.force((1, 0), "down", "$W_2$", side="down", length=24)
    sketch.label((0.05, 0), "A", "down")
    sketch.label((1, 0), "B", "right")
    return sketch.figure("AB as a cantilever, with $W_1$ spread along it and $W_2$ at its tip.")


def whole_bar(v: Values) -> drawing.Figure:
    loaded = frame(v).with_loads(
        PointLoad(("A", "B"), at=v[L1 / 2], down=1, label="$W_1$"),
        PointLoad("B", down=1, label="$W_2$"),
        PointLoad("A", right=-1, label="$H_A$"),
        PointLoad("C", right=1, label="$H_C$"),
    )
    return drawing.free_body(loaded, UNITS, reactions={"A": ("", "$V'_A$", "$M_A$")})


q.text("""A solid [[metal]] bar of square section, with side [[b=]], is built in at A. AB is
    horizontal, of length [[L1=]]. BC hangs vertically from a rigid corner at B, and has length
    [[L2=]]. The only load is the bar's own weight. Take [[rho=]], [[g=]] and [[E=]]. Deflections
    are small, and only those due to bending need be counted.""")
model = q.model(frame, UNITS, figure=layout)
propped = model.altered(Roller("C", "x"))
w = q.step("q", rho * g * b**2, "The weight per unit length is:")
EI = q.step("EI", E * bending.square_second_moment(b), "The bending stiffness is:")

with q.part("a", "The end C is free."):
    with q.part("i"):
        q.prompt("Find the upward reaction at A, with C free.", name="upward reaction with C free")
        q.say("The support carries the weight of both legs.")
        v_a = q.ask("v_a as V_A", w * (L1 + L2), positive="up")
    with q.part("ii"):
        W1 = q.step("W1", v_a * L1 / (L1 + L2), "Of that weight, the part spread along AB is:")
        W2 = q.step("W2", v_a * L2 / (L1 + L2), "The rest hangs from B, and has no moment about B:")
        q.result_figure(leg)
        q.prompt("Find the downward deflection of B.")
        q.say("""AB is a cantilever. Add the standard results for a load at its tip and a uniform
            load.""")
        from_tip = beam_cases.cantilever_point_deflection(W2, L1, EI)
        from_spread = beam_cases.cantilever_uniform_deflection(W1 / L1, L1, EI)
        drop = q.ask("delta_vb as v_B", from_tip + from_spread, positive="down")
        q.prompt("Find the horizontal deflection of B, positive to the left.")
        q.say("Bending does not change the length of AB, so to first order B moves only down.")
        q.ask("delta_hb as u_B", 0, unit="mm", positive="left")
    with q.part("iii"):
        q.prompt("Find the clockwise rotation of B.")
        q.say(
            "The standard tip slopes of a cantilever, for the same two loads, add in the same way."
        )
        from_tip = beam_cases.cantilever_point_slope(W2, L1, EI)
        from_spread = beam_cases.cantilever_uniform_slope(W1 / L1, L1, EI)
        slope = from_tip + from_spread
        theta = q.ask(r"theta_b as \theta_B", slope, unit="rad", positive="clockwise")
        q.prompt("Find the horizontal deflection of C, positive to the left.")
        q.say("BC carries no bending moment, so it stays straight and turns with the corner.")
        swing = q.ask("delta_hc as u_C", theta * L2, positive="left")
        q.prompt("Find the downward deflection of C.")
        q.say("BC does not change length, and its small rotation moves C only sideways.")
        q.ask("delta_vc as v_C", drop, positive="down")
        q.result_figure(model.deflection())

with q.part("b"):
    q.text("""A roller is fitted at C before the weight acts. It prevents horizontal movement, but
        leaves C free to move vertically and to turn.""")
    q.say("""A unit horizontal force at C bends BC as a cantilever. It also puts a uniform moment
        $L_2$ on AB, which turns B through $L_2 L_1/EI$ and so swings BC. In all it moves C by:""")
    flexibility = q.step("flexibility as f", virtual_work.cranked_flexibility(L2, EI, L1, EI))
    q.hint("How far would C move sideways without the roller, and what force would undo that?")
    q.prompt(
        "Find the reaction of the roller at C, positive to the right.", name="roller reaction at C"
    )
    q.say("The reaction must undo the horizontal movement that C has when it is free.")
    h_c = q.ask("h_c as H_C", virtual_work.redundant_force(swing, flexibility), positive="right")
    q.explain("The rest of the reactions follow from a free body of the whole bar.")
    q.result_figure(whole_bar)
    q.prompt(
        "Find the horizontal reaction at A with the roller in place, positive to the left.",
        name="horizontal reaction at A",
    )
    q.say("Resolve horizontally for the whole bar.")
    h_a = q.ask("h_a as H_A", h_c, positive="left")
    q.prompt(
        "Find the upward reaction at A with the roller in place.",
        name="upward reaction with roller",
    )
    q.say("The roller gives no vertical force.")
    v_a_propped = q.ask("v_a_propped as V'_A", v_a, positive="up")
    q.prompt(
        """With the roller in place, find the moment that the support at A exerts on the bar,
        anticlockwise positive.""",
        name="fixing moment at A",
    )
    q.say("Take moments about A. The reaction at C opposes the weights of the two legs.")
    m_a = q.ask("m_a as M_A", W1 * L1 / 2 + W2 * L1 - h_c * L2, positive="anticlockwise")
    q.result_figure(propped.moments(units=drawing.Units(force="N")))
q.require(drop > L1 / 2000, drop < L1 / 100)

q.relation(m_a, v_a_propped * L1 - w * L1**2 / 2 - h_a * L2)  # moments about C
q.relation(m_a, W1 * L1 / 2 + W2 * L1 - h_a * L2)


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    free, held = model.analyse(v), propped.analyse(v)
    return {
        "v_a": free.reaction("A").y,
        "delta_vb": -free.displacement("B").y,
        "theta_b": -(free.displacement("B").rotation or 0),
        "delta_hc": -free.displacement("C").x,
        "delta_vc": -free.displacement("C").y,
        "h_c": held.reaction("C").x,
        "h_a": -held.reaction("A").x,
        "v_a_propped": held.reaction("A").y,
        "m_a": held.reaction("A").moment,
    }
