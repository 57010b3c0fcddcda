"""After a structural design paper, Q3."""

from functools import partial

from marker import drawing
from marker.authoring import Expr, Question, Values, between, cos, one_of, unit
from marker.solver import Analysis, analyse, beam_cases, catalogue, plastic_hinges
from marker.solver.structure import Distributed, Pin, PointLoad, Roller, Structure, beams

question = q = Question(
    "Design of a haunched portal frame",
    topics=["design", "plasticity", "frames"],
    level=3,
    after=["plastic-collapse", "frame-statics"],
)

S = q.given("S", "m", original=30, draw=between(20, 36, step=1))
he = q.given("he", "m", original=5, draw=between(4.5, 8, step=0.5))
pitch = q.given(r"pitch as \alpha", "deg", original=10, draw=one_of(6, 8, 10, 12, 15))
a = q.given("a", "m", original=2.5, draw=between(S / 14, S / 9, step=0.25))
s = q.given("s", "m", original=1, draw=one_of(1, 1.5, 2))
hc = q.given("hc", "m", original=4.2, draw=between(he - S / 30, he - S / 45, step=0.1))
w = q.given("w", "kN/m", original=9.5, draw=between(7, 13, step=0.5))
fy = q.given("fy", "MPa", original=275, draw=one_of(275, 355))
gm = q.given(r"gm as \gamma_m", original=1.1, draw=one_of(1.05, 1.1, 1.15))
q.assume(a < S / 2 - s, "the haunch ends before the sagging hinge")
MODULI = {beam.name: round(beam.Zp_xx * 1e6) for beam in catalogue.BEAMS[3:15]}
q.units("kN*m", "m", "kN", "cm^3")


def frame(v: Values) -> drawing.Figure:
    span, eaves, x, foot = v[S], v[he], v[a], v[hc]
    apex, sketch = v[plastic_hinges.rafter_height(he, S / 2, pitch)], drawing.Sketch(width=340)
    tip, near = (x, v[y_1]), (v[x_2], v[y_2])
    sketch.line((0, 0), (0, eaves), (span / 2, apex), (span, eaves), (span, 0))
    for side, way in ((0, 1), (span, -1)):
        sketch.region((side, foot), (side, eaves), (side + way * x, tip[1]), fill="grey")
        sketch.support((side, 0), "pin")
        for along, up in (tip, near):
            sketch.dot((side + way * along, up), radius=2.6)
    vertex, level = (span - x, tip[1]), (span / 2 + v[s], tip[1])
    sketch.line(vertex, level, style="faint")
    sketch.angle(vertex, level, (span / 2, apex), label=r"$\alpha$")
    sketch.distributed((0, apex + span / 30), (span, apex + span / 30), label="$w$")
    sketch.dimension((0, 0), tip, near, (span / 2, apex), label=["$a$", "$S/2 - a - s$", "$s$"])
    sketch.dimension((0, 0), (span, 0), label="$S$")
    sketch.dimension((0, 0), (0, foot), label="$h_c$", side="left")
    sketch.dimension((span, 0), (span, eaves), label="$h_e$", side="right")
    return sketch.figure(
        r"A portal of span $S$ and pitch $\alpha$ on pinned feet, with haunched eaves, under a "
        "load $w$. Spots mark hinges in each rafter, $a$ from the column and $s$ from the apex."
    )


def released(v: Values) -> Analysis:
    """The frame on a roller, under its load and the thrust that `v` holds."""
    apex = v[S / 2], v[plastic_hinges.rafter_height(he, S / 2, pitch)]
    joints = {"A": (0, 0), "B": (0, v[he]), "C": apex, "D": (v[S], v[he]), "E": (v[S], 0)}
    loads = Distributed(("B", "C", "D"), down=v[w], on_plan=True), PointLoad("E", right=-v[H])
    return analyse(Structure(joints, beams("A-B-C-D-E"), [Pin("A"), Roller("E")], loads))


def joint(_: Values, stiffener: str = "bottom", bolts: str = "top") -> drawing.Figure:
    sketch, levels = drawing.Sketch(zoom=1.5), {"top": 4.4, "middle": 3.2, "bottom": 2.0}
    sketch.region((0, 0.8), (1, 0.8), (1, 4.8), (0, 4.8), fill="none")
    sketch.region((1.1, 3.7), (6, 4.4), (6, 5.3), (1.1, 4.6), fill="none")
    sketch.region((1.1, 1.7), (5.3, 4.3), (1.1, 3.7), fill="grey")
    sketch.line((1.1, 1.5), (1.1, 4.8))
    y = 1.7 if stiffener == "bottom" else levels[stiffener]
    sketch.line((0, y), (1, y), style="rigid", label="stiffener")
    for offset in (-0.25, 0, 0.25):
        sketch.line((0.8, levels[bolts] + offset), (1.35, levels[bolts] + offset), style="bar")
    sketch.label((1.35, levels[bolts]), "bolts", "right")
    return sketch.figure(
        f"An eaves joint with a stiffener at the {stiffener} and bolts at the {bolts}."
    )


def free_body(v: Values, sagging: bool) -> drawing.Figure:
    """From the left foot to one of the hinges."""
    x, y = cut = (v[x_2], v[y_2]) if sagging else (v[a], v[y_1])
    across, up = ("$x_2$", "$y_2$") if sagging else ("$a$", "$y_1$")
    sketch = drawing.Sketch(width=190, height=95)
    sketch.line((0, 0), (0, v[he]), cut)
    sketch.region((0, v[hc]), (0, v[he]), (v[a], v[y_1]), fill="grey")
    sketch.distributed((0, 1.2 * y), (x, 1.2 * y), label="$w$")
    sketch.force((0, 0), "up", "$V$", side="down")
    sketch.force((0, 0), "right", "$H$", side="left")
    sketch.moment(cut, "$M_p$", anticlockwise=sagging)
    sketch.dimension((0, 0), cut, label=across)
    sketch.dimension((0, 0), cut, label=up, side="right")
    return sketch.figure(
        f"The frame from its left foot, where $V$ and $H$ act, to a cut {across} across and {up} "
        f"up, where $M_p$ {'sags' if sagging else 'hogs'}. The load $w$ acts over it."
    )


def choose(name: str, member: str, needed: Expr) -> Expr:
    """Ask for a section, and return its plastic modulus."""
    moduli = {section: Zp * unit("cm^3") for section, Zp in MODULI.items()}
    q.prompt(
        f"Choose the lightest section in the table with the modulus that the {member} needs.",
        name=f"{member} section",
    )
    q.say(f"It is the first in the table with a modulus of at least {q.value(needed)}.")
    enough = {section: needed <= Zp for section, Zp in moduli.items()}
    chosen = q.ask_choice(name, {**enough, "a larger one": None}, options=[*moduli, "a larger one"])
    q.require(*(abs(needed / Zp - 1) > 0.01 for Zp in moduli.values()))
    return chosen.select({**moduli, "a larger one": needed})


with q.part("a"):
    q.prompt(
        """State the lower bound theorem of plasticity and what it assumes. How does a designer
            use it, and for which of steel, reinforced concrete and timber is it valid?""",
        name="lower bound theorem",
    )
    q.hint("Give the two conditions on the stresses, then ask what lets them redistribute.")
    q.ask_written("lower_bound")

with q.part("b"):
    q.text(r"""A symmetric steel portal frame has pinned feet, span [[S=]], eaves height [[he=]] and
        roof pitch [[pitch=]]. It carries a factored vertical load [[w=]] on plan. The haunches stay
        rigid; each runs from [[hc=]] up the column to [[a=]] along the rafter, in plan.

        Design the uniform rafters for equal plastic moments at the four dots in the figure:
        hogging at the end of each haunch, and sagging at [[s=]] each side of the apex, in plan.
        Take [[fy=]] and a
        material factor [[gm=]]. Use centre-line dimensions, and give the size of each answer. The
        last number in the name of a section is its mass in kg/m.""")
    q.figure(frame)
    rows = [(name, str(Zp)) for name, Zp in MODULI.items()]
    q.table(("Section", "$Z_p$ (cm³)") * 2, *(rows[i] + rows[i + 6] for i in range(6)))

with q.part("b"), q.part("i"):
    q.prompt("Find the vertical reaction at each foot.", name="vertical reaction")
    q.say("By symmetry each foot carries half of the load.")
    V = q.ask("v_base as V", beam_cases.uniform_reaction(w, S), positive="up")
    q.explain("""Cut the rafter at each hinge in turn. The forces at a cut have no moment about it,
        and are not drawn.""")
    q.result_figure(lambda v: drawing.row(free_body(v, False), free_body(v, True)))
    y_1 = q.step("y_1", plastic_hinges.rafter_height(he, a, pitch), "The haunch ends at height:")
    M_1 = q.step("M_1", V * a - w * a**2 / 2, "There, $V$ and $w$ give a sagging moment:")
    x_2 = q.step("x_2", S / 2 - s, "The sagging hinge is this far from the column:")
    y_2 = q.step("y_2", plastic_hinges.rafter_height(he, x_2, pitch), "Its height is:")
    M_2 = q.step("M_2", V * x_2 - w * x_2**2 / 2, "There, $V$ and $w$ give:")
    q.prompt("Find the moment at the hinges in the rafter.", name="plastic moment of rafter")
    q.say("""Moments about the two cuts give $M_1 - Hy_1 = -M_p$ and $M_2 - Hy_2 = M_p$. Adding
        these gives $H = (M_1 + M_2)/(y_1 + y_2)$, and then the second gives:""")
    thrust = plastic_hinges.equal_hinge_thrust(M_1, y_1, M_2, y_2)
    Mp = q.ask("m_rafter as M_p", plastic_hinges.portal_moment(M_2, thrust, y_2))
    q.assume(Mp > 0, "the rafter hogs at the end of the haunch")
    q.prompt("Find the plastic modulus that the rafter needs.", name="modulus needed by rafter")
    q.say(r"The design strength is $f_y/\gamma_m$.")
    Z_rafter = q.ask(r"zp_rafter as Z_\mathrm{rafter}", plastic_hinges.required_modulus(Mp, gm, fy))
    q.prompt(
        "From the equilibrium of one column and its haunch, find the horizontal thrust at a foot.",
        name="horizontal thrust",
    )
    q.say("For the first free body, moments about the end of the haunch give $Hy_1 = M_p + M_1$.")
    H = q.ask("h_base as H", (Mp + M_1) / y_1)
    q.prompt("Find the moment in the column at the foot of the haunch.", name="moment in column")
    q.say("Only the thrust has a moment about this point.")
    M_column = q.ask("m_column as M_c", H * hc, positive="hogging")
    q.prompt("Find the plastic modulus that the column needs.", name="modulus needed by column")
    q.say("The haunch strengthens the column above this point, so this moment governs.")
    Z_column = q.ask(
        r"zp_column as Z_\mathrm{column}", plastic_hinges.required_modulus(M_column, gm, fy)
    )
    provided = choose("sections", "rafter", Z_rafter)
    choose("sections_column", "column", Z_column)
    q.result_figure(lambda v: drawing.moment_diagram(released(v), drawing.Units("m", "kN")))
    q.say("""For a strict lower bound the rafter must also carry the true sagging peak. This lies
        where the shear force vanishes, at a distance from the apex of:""")
    offset = q.step("s_0", plastic_hinges.rafter_peak_offset(H, pitch, w))
    q.say("The moment falls away from the peak as a parabola, to $M_p$ at the hinge.")
    peak = q.step(r"peak as M_\mathrm{max}", Mp + w * (offset - s) ** 2 / 2)
    with q.when(Z_rafter <= max(MODULI.values()) * unit("cm^3")):
        q.explain(rf"""The rafter chosen has $Z_p = {q.value(provided, "cm^3")}$, and resists
            $Z_p f_y/\gamma_m = {q.value(provided * fy / gm, "kN*m")}$.""")
        q.conclude(
            peak,
            provided * fy / gm,
            above="a strict design would take the next size",
            below="the rafter is safe",
        )
# With the hinge near the true sagging peak, the exact design needs under 1 % more.
q.require(peak < 1.02 * Mp)
q.require(Z_rafter > 600 * unit("cm^3"), Z_column < max(MODULI.values()) * unit("cm^3"))

with q.part("b"), q.part("ii"):
    q.prompt(
        "At the eaves, where are the main group of bolts and a column stiffener most needed?",
        name="layout of eaves joint",
    )
    q.hint("The eaves moment hogs, so find which flange of the haunch pulls and which pushes.")
    q.say("""The eaves moment hogs. The top of the joint is pulled open, so it needs the bolts.
        The foot of the haunch pushes on the column's web, which needs the stiffener.""")
    q.ask_diagram(
        "joint_layout",
        joint,
        wrong={
            "reversed": partial(joint, stiffener="top", bolts="bottom"),
            "bolts_low": partial(joint, bolts="bottom"),
            "central": partial(joint, stiffener="middle", bolts="middle"),
            "stiffener_high": partial(joint, stiffener="top"),
        },
    )
    q.prompt(
        "Explain how the parts of the eaves joint are designed, and what else the frame needs.",
        name="design of joint and frame",
    )
    q.hint("""Follow the flange forces through the joint, then list what the plastic analysis
        ignored.""")
    q.ask_written("joint")

q.relation(H * y_2, M_2 - Mp)  # moments about the sagging hinge
q.relation(Z_column, Z_rafter * M_column / Mp)


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    result = released(v)
    return {
        "v_base": result.reaction("A").y,
        "m_rafter": result.moment("B", "C")(v[x_2 / cos(pitch)]),
        "m_column": -result.moment("A", "B").last * v[hc / he],
    }
