"""After Part IB Structures 1996, Q6."""

from functools import partial

from marker import drawing
from marker.authoring import Question, Values, between
from marker.solver import Analysis, analyse, virtual_work
from marker.solver.structure import (
    Couple,
    Fixed,
    Pin,
    PointLoad,
    Roller,
    Structure,
    Temperature,
    beams,
)

question = q = Question(
    "Portal frame with a heated beam",
    topics=["frames", "virtual work"],
    keywords=["force method", "flexibility method", "thermal"],
    level=3,
    after=["frame-statics", "continuous-beam"],
)

W, L, EI = q.symbol("W", "N"), q.symbol("L", "m"), q.symbol("EI", "N*m^2")
alpha, dT = q.symbol("alpha", "1/K"), q.symbol("dT", "K")
a = q.given("a", original=2, times=L, draw=between(2, 3, step=1))
h = q.given("h", original=3, times=L, draw=between(1, 5, step=0.5))
EIc = q.given("EIc", original=1, times=EI, draw=between(1, 2, step=1))
EIb = q.given("EIb", original=2, times=EI, draw=between(1, 5, step=1))
q.require(h >= a / 2, h <= 2 * a, h * EIb <= 5 * a * EIc)  # corner moments that can be seen
# Nothing like 2L by 2L, or 2EI with 4EI, which an examiner would simplify.
q.require(abs(h - a) > 0, abs(EIb - EIc) > 0, (EIc <= EI) | (abs(EIb - 2 * EIc) > 0))
UNITS = drawing.Units.symbolic(length="L", force="W")
q.terms(W, L, EI, alpha, dT)


def frame(v: Values, foot: type[Pin | Fixed] = Pin) -> Structure:
    span, top = v[2 * a], v[h]
    return Structure(
        {"B": (0, 0), "C": (0, top), "A": (span / 2, top), "D": (span, top), "E": (span, 0)},
        [*beams("B-C", EI=v[EIc]), *beams("C-A-D", EI=v[EIb]), *beams("D-E", EI=v[EIc])],
        [foot("B"), foot("E")],
        [PointLoad("A", down=v[W], label="$W$")],
    )


def half(_: Values) -> drawing.Figure:
    sketch = drawing.Sketch(130, 95)
    sketch.line((0, 0), (0, 1), (1, 1))
    for point, name, side in (((0, 0), "B", "right"), ((0, 1), "C", "up"), ((0.9, 1), "A", "down")):
        sketch.label(point, name, side)
    sketch.force((0, 0), "right", "$F$", side="left", length=22)
    sketch.force((0, 0), "up", "$W/2$", side="down", length=22)
    sketch.force((1, 1), "down", "$W/2$", side="up", length=22)
    sketch.force((1.45, 1), "left", "$F$", side="right", length=22)
    sketch.moment((1.15, 1), "$M_A$")
    sketch.dimension((0, 0), (1, 1), label="$a$")
    sketch.dimension((0, 0), (0, 1), label="$h$", side="left")
    return sketch.figure(
        "The half-frame BCA. At B, $F$ acts inwards and $W/2$ upwards. At A, $W/2$ acts downwards, "
        "with the thrust $F$ and the sagging moment $M_A$."
    )


q.text(r"""A symmetric portal frame has pinned feet and rigid corners. Its columns are [[h]] high,
    with bending stiffness [[EIc]]. Its beam has stiffness [[EIb]] and runs [[a]] each side of its
    midpoint A. The frame is free of stress until a load $W$ is applied at A and the beam alone,
    whose coefficient of expansion is $\alpha$, is heated uniformly by $\Delta T$. The frame stays
    elastic, and axial strain due to force may be neglected.""")
model = q.model(frame, UNITS, member_labels={"B-C": EIc, "C-A": EIb, "D-E": EIc})

with q.part("i"):
    q.explain("""By symmetry A neither turns nor moves sideways, so take half of the frame, with
        [[a=]], [[h=]], [[EIc=]] and [[EIb=]]. The thrust $F$ is the redundant: release it, and
        find how far the foot spreads, by virtual work with a unit force at the foot.""")
    q.result_figure(half)
    q.result_table(
        ["Member", "Distance $x$ from", "$M$ due to $W$", "$m$ due to a unit outward force"],
        ["BC", "B", "0", "$x$"],
        ["CA", "C", "$Wx/2$", "$h$"],
    )
    q.say(r"""The load spreads the foot by $\int Mm/EI\,dx$. Only the beam contributes, where $M$ is
        a triangle of height $Wa/2$ and $m$ is constant.""")
    bent = virtual_work.triangle_and_rectangle(W * a / 2, h, a, EIb)
    spread = q.step(r"spread as \delta_W", bent)
    q.say("The half-beam also grows, which moves the foot outwards too.")
    growth = q.step(r"growth as \delta_T", virtual_work.thermal_extension(alpha, dT, a))
    q.say(r"A unit thrust moves the foot back by $\int m^2/EI\,dx$, over the column and the beam.")
    flexibility = q.step("flexibility as f", virtual_work.cranked_flexibility(h, EIc, a, EIb))
    q.hint("Put one foot on a roller. How far do the load and the heating each move it?")
    q.prompt("Find the horizontal reaction at each foot, inwards positive.")
    q.say("The feet do not spread, so the thrust must close the gap that load and heating open.")
    F = q.ask_formula("thrust as F", virtual_work.redundant_force(spread + growth, flexibility))
    q.prompt("Find the bending moment at A, sagging positive.")
    q.say("Take moments about A for half of the frame. Each foot carries $W/2$ vertically.")
    m_mid = q.ask_formula("m_mid as M_A", W * a / 2 - F * h, positive="sagging")
    q.prompt("Find the bending moment at a corner, positive for tension outside.")
    q.say("Only the thrust has a moment about the top of the column.")
    m_corner = q.ask_formula("m_corner as M_C", F * h, positive="hogging")


def released(v: Values) -> Analysis:
    """The unheated frame on a roller, under the load and whatever thrust `v` holds."""
    cold, pinned = v.changed(dT=0), frame(v)
    loads = [*pinned.loads, PointLoad("E", right=-cold[F])]
    return analyse(Structure(pinned.joints, pinned.members, [Pin("B"), Roller("E")], loads))


def built_in(v: Values) -> Analysis:
    """The moments that fixed feet would give, on the same supports as every other option."""
    fixed = analyse(frame(v, Fixed))
    couples = [Couple(foot, anticlockwise=fixed.reaction(foot).moment) for foot in "BE"]
    return analyse(frame(v).with_loads(*frame(v).loads, *couples))


def moments(v: Values, fixed_feet: bool = False, sign: int = 1) -> drawing.Figure:
    forces = built_in if fixed_feet else released
    return model.moments(forces, values=False)(v if sign > 0 else v.changed(W=-1))


with q.part("i"):
    q.prompt(
        r"""Identify the bending moment diagram, drawn on the tension side, when
        $\Delta T = 0$.""",
        name="bending moment diagram",
    )
    q.say("""No member is loaded between its joints, so every line is straight: zero at the pins,
        tension outside at the corners and sagging at A. Heating adds hogging throughout.""")
    q.ask_diagram(
        "bmd",
        moments,
        wrong={
            "fixed_feet": partial(moments, fixed_feet=True),
            "inverted": partial(moments, sign=-1),
        },
    )
    q.result_figure(model.moments(released, labels={"C": "$M_C$", "A": "$M_A$", "D": "$M_C$"}))

with q.part("ii"):
    q.prompt("Find the downward deflection of A.")
    q.say(r"""A unit load at A on the released frame bends only the beam, with $m = x/2$ at $x$ from
        a corner, and does not stretch it. The real moment there is $M = Wx/2 - Fh$. The two halves
        give $\delta_A = 2\int_0^a (Wx/2 - Fh)(x/2)\,dx/EI_b$, which is:""")
    integrated = (W * a**3 / 6 - F * h * a**2 / 2) / EIb
    delta_mid = q.ask_formula(r"delta_mid as \delta_A", integrated, positive="down")

q.relation(m_mid + m_corner, W * a / 2)  # the free moment of the beam
q.relation(delta_mid, (2 * m_mid - m_corner) * a**2 / (6 * EIb))  # from the moment diagram
q.relation(delta_mid, (W * a**3 / 6 - m_corner * a**2 / 2) / EIb)  # a span with end couples
q.relation(delta_mid, (m_mid * a**2 / 2 - W * a**3 / 12) / EIb)  # a cantilever from A


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    heating = Temperature(("C", "A", "D"), alpha=v[alpha], rise=v[dT])
    result = analyse(frame(v).with_loads(*frame(v).loads, heating))
    return {
        "thrust": result.reaction("B").x,
        "m_mid": result.moment("C", "A").last,
        "m_corner": -result.moment("B", "C").last,
        "delta_mid": -result.displacement("A").y,
    }
