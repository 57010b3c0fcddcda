"""After a Part IA revision paper, Q1."""

from marker import drawing
from marker.authoring import Question, Values, between, one_of, sqrt, unit
from marker.solver import Section, bending, catalogue, rectangle
from marker.solver.catalogue import named

question = q = Question(
    "I-beam strengthened by a bolted plate",
    topics=["sections", "beams"],
    keywords=["shear flow"],
    level=3,
    after=["beam-stresses", "section-properties"],
)

MPa = unit("N/mm^2")
beam = q.pick("section", [each.name for each in catalogue.BEAMS[1:14]], original="406x178 UB 60")
D = q.given("D", "mm", original=406.4, draw=beam.lookup(lambda s: named(s).depth, figures=4))
A = q.given("A", "mm^2", original=7650, draw=beam.lookup(lambda s: named(s).area))
I0 = q.given("I0", "mm^4", original=216e6, draw=beam.lookup(lambda s: named(s).I_xx, figures=4))
Ze = q.given("Ze", "mm^3", original=1063e3, draw=beam.lookup(lambda s: named(s).Ze_xx, figures=4))
bp = q.given("bp", "mm", original=177.9, draw=beam.lookup(lambda s: named(s).width, figures=4))
tp = q.given("tp", "mm", original=20, draw=one_of(12, 15, 18, 20, 22, 25, 30))
M = q.given("M", "N*mm", original=300e6, draw=between(150 * MPa * Ze, 300 * MPa * Ze, step=10e6))
S = q.given("S", "N", original=150e3, draw=between(10 * MPa * A, 25 * MPa * A, step=10e3))
p = q.given("p", "mm", original=200, draw=between(100, 300, step=25))
nb = q.given("nb", original=2, draw=one_of(2, 4))
q.require(tp > D / 30, tp < D / 12)
q.step("M_quoted as M", M, unit="kN*m")
q.step("S_quoted as S", S, unit="kN")
q.units("N/mm^2", "mm", "mm^2", "mm^4", "mm^3", "N/mm", "N")


def plated(v: Values, solved: bool = False) -> drawing.Figure:
    """The beam is known only by its properties, so its web and flanges are not to scale."""
    sketch, tip, face, top = drawing.Sketch(260, 130), v[bp / 2], v[D / 2], v[D / 2 + tp]
    quarter = [(tip, face), (tip, 0.93 * face), (tip / 20, 0.93 * face)]
    half = quarter + [(x, -y) for x, y in reversed(quarter)]
    sketch.region(*half, *((-x, -y) for x, y in half), fill="grey")
    sketch.region((-tip, face), (tip, face), (tip, top), (-tip, top))
    words = f"An I-beam {v.label(D)} deep, under a plate {v.label(bp)} by {v.label(tp)}."
    if not solved:
        sketch.label((-tip, (face + top) / 2), f"plate, {v.label(tp)} thick", "left", leader=True)
        sketch.dimension((-tip, top), (tip, top), label=v.label(bp), side="up")
        sketch.dimension((tip, -face), (tip, face), label=v.label(D), side="right")
        return sketch.figure(words)
    axis, scale = tip + face, 0.7 * face / v[bottom_stress]
    ends = [(axis + scale * v[top_stress], top), (axis + scale * v[bottom_stress], -face)]
    sketch.region((axis, top), *ends, (axis, -face), fill="grey")
    for end, stress, side in zip(ends, (top_stress, bottom_stress), ("up", "down"), strict=True):
        sense = "tension" if v[stress] > 0 else "compression"
        sketch.label(end, f"{abs(v[stress]) / 1e6:.0f} N/mm$^2$ {sense}", side)
    sketch.line((-1.2 * tip, v[y]), (axis + tip, v[y]), style="dashed")
    sketch.label((-1.2 * tip, v[y]), "neutral axis", "left")
    return sketch.figure(f"{words} The stress is linear, and is zero above the beam's centre.")


q.text("""A [[section]] steel beam has depth [[D=]] and area [[A=]]. About its major axis it has
    second moment of area [[I0=]] and elastic section modulus [[Ze=]]. At one section it carries
    a sagging moment [[M_quoted=]] about that axis, and a shear force [[S_quoted=]].

    To strengthen it, a steel plate of width [[bp=]] and thickness [[tp=]] is bolted to the top
    flange before any load is applied. There are [[nb=]] bolts in each pitch [[p=]] along the
    beam. The steel stays elastic, the plate does not slip, and bolt holes may be ignored.""")
q.figure(plated)

with q.part("a"):
    q.prompt(
        "Find the size of the greatest bending stress in the beam without the plate.",
        name="stress in bare beam",
    )
    q.say("The bare beam is symmetric, so the tension below equals the compression above.")
    plain = q.ask(r"sigma_plain as \sigma", bending.extreme_stress(M, Ze))

with q.part("b", "The plate is now in place."):
    Ap = q.step("Ap", bp * tp, "The plate has area:")
    yp = q.step("yp", (D + tp) / 2, "The plate's centre lies above the beam's by:")
    q.prompt(
        "How far above the centre of the beam is the centroid of the plated section?",
        name="rise of centroid",
    )
    q.say("""Take first moments of area about the centre of the beam, about which the beam itself
        has none.""")
    y = q.ask(r"y_shift as \bar y", bending.centroid((A, 0), (Ap, yp)), positive="up")
    q.prompt(
        "Find the second moment of area of the plated section.",
        name="second moment of plated section",
    )
    q.hint("Move both the beam and the plate to the new centroid.")
    q.say("""By the parallel axis theorem, the beam and the plate each give their own second
        moment, plus their area times the square of their offset from the new centroid.""")
    plate = bending.rectangle_second_moment(bp, tp), Ap, yp - y
    I = q.ask("i_total as I", bending.second_moment((I0, A, y), plate))
    q.result_table(
        [
            "Part",
            ("Area", "mm^2"),
            ("Offset", "mm"),
            (r"Own $I$", "mm^4"),
            ("Area × offset²", "mm^4"),
        ],
        *(
            [part, area, offset, own, area * offset**2]
            for part, (own, area, offset) in (("Beam", (I0, A, y)), ("Plate", plate))
        ),
    )
    q.prompt(
        "Find the bending stress at the bottom face of the plated beam, tension positive.",
        name="stress at bottom face",
    )
    q.say(r"""The neutral axis passes through the new centroid, so the bottom face is $D/2 + \bar
        y$ below it. Sagging puts this face in tension.""")
    at_bottom = bending.stress(M, D / 2 + y, I)
    bottom_stress = q.ask(r"sigma_bottom as \sigma_\mathrm{bottom}", at_bottom, positive="tension")
    q.prompt(
        "Find the bending stress at the top of the plate, tension positive.",
        name="stress at top of plate",
    )
    q.say(r"""The top of the plate is $D/2 + t_p - \bar y$ above the neutral axis, and is in
        compression.""")
    at_top = -bending.stress(M, D / 2 + tp - y, I)
    top_stress = q.ask(r"sigma_top as \sigma_\mathrm{top}", at_top, positive="tension")
    q.result_figure(lambda v: plated(v, solved=True))
    q.explain(f"""The plate lowers the greatest stress from {q.value(plain)} to
        {q.value(bottom_stress)}. It helps the top far more than the bottom, because the neutral
        axis moves towards it.""")

with q.part("c"):
    q.prompt(
        "Find the plate's first moment of area about the centroid of the plated section.",
        name="first moment of plate",
    )
    q.say(r"The plate's centre is $y_p - \bar y$ above the centroid.")
    Q = q.ask("first_moment as Q", bending.first_moment(Ap, yp - y))
    q.prompt(
        "Find the shear force per unit length between the plate and the flange.",
        name="shear flow at joint",
    )
    q.hint("The force in the plate changes along the beam. What supplies the change?")
    q.say("""The plate carries a compression $MQ/I$. Along the beam $M$ changes at the rate $S$,
        and the joint supplies the change in this force.""")
    flow = q.ask("shear_flow as q", bending.shear_flow(S, Q, I))
    q.prompt("Find the shear force on each bolt.", name="shear force on each bolt")
    q.say("The bolts in one pitch share the shear on that length of the joint.")
    bolt = q.ask("bolt_force as F", bending.connector_force(flow, p, nb))
q.require(bolt > 8 * unit("kN"), bolt < 60 * unit("kN"))

q.relation(I, I0 + bp * tp**3 / 12 + Ap * yp**2 - (A + Ap) * y**2)  # from the beam's own axis
q.relation(top_stress * (D / 2 + y), -bottom_stress * (D / 2 + tp - y))  # similar triangles
q.relation(Q, A * y)  # the beam's side of the joint


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    """Two rectangles, clear of the plate, stand in for the beam: they have its area and its I."""
    depth = v[sqrt(12 * I0 / A)]
    width = v[A] / (2 * depth)
    halves = [rectangle(width, depth, (side * (v[bp] + width), 0)) for side in (-1, 1)]
    whole = Section([*halves, rectangle(v[bp], v[tp], (0, v[D + tp] / 2))])
    return {
        "y_shift": whole.centroid[1],
        "i_total": whole.I.xx,
        "sigma_bottom": whole.stress((0, -v[D / 2]), v[M]),
        "sigma_top": whole.stress((0, v[D / 2 + tp]), v[M]),
    }
