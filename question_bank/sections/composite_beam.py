"""After Part IA 2007, Q5."""

from marker import drawing
from marker.authoring import Question, Values, between, one_of, unit
from marker.solver import Section, bending, rectangle

question = q = Question(
    "Timber and concrete composite beam",
    topics=["sections", "timber", "concrete"],
    keywords=["shear flow"],
    level=2,
    after=["beam-stresses", "section-properties"],
)

MPa = unit("N/mm^2")
bc = q.given("bc", "mm", original=800, draw=between(500, 1000, step=50))
tc = q.given("tc", "mm", original=100, draw=between(70, 120, step=10))
bw = q.given("bw", "mm", original=200, draw=between(140, 240, step=20))
hw = q.given("hw", "mm", original=400, draw=between(2 * bw, 3 * bw, step=20))
n = q.given("n", original=2.5, draw=one_of(2, 2.2, 2.4, 2.5, 2.8, 3))
bending_moments = between(3 * MPa * bw * hw**2, 6 * MPa * bw * hw**2, step=10)
M = q.given("M", "kN*m", original=200, draw=bending_moments)
S = q.given("S", "kN", original=70, draw=between(0.5 * MPa * bw * hw, MPa * bw * hw, step=5))
q.units("mm", "mm^2", "mm^4", "N/mm^2", "kN/m")


def tee(v: Values) -> Section:
    slab = rectangle(v[bc], v[tc], (0, -v[tc / 2])).made_of("concrete", v[n])
    return Section([slab, rectangle(v[bw], v[hw], (0, -v[tc + hw / 2])).made_of("timber")])


def transformed(v: Values) -> drawing.Figure:
    slab = rectangle(v[bt], v[tc], (0, -v[tc / 2])).made_of("timber")
    return drawing.section(Section([slab, tee(v).shapes[1]]), neutral_axis=-v[y])


def stresses(v: Values) -> drawing.Figure:
    depth, joint, slope = v[tc + hw], v[tc], v[M / I] / 1e6
    corners = [(0, v[n]), (joint, v[n]), (joint, 1), (depth, 1)]
    found = [ratio * slope * (down - v[y]) for down, ratio in corners]
    scale = 0.6 * depth / max(map(abs, found))
    points = [(scale * stress, -down) for stress, (down, _) in zip(found, corners, strict=True)]
    sketch = drawing.Sketch(170, 90)
    sketch.region((0, 0), *points, (0, -depth), fill="grey")
    sketch.line((-0.5 * depth, -joint), (0.5 * depth, -joint), style="dashed")
    sketch.label((0.5 * depth, -joint), "joint", "right")
    top, bottom = f"{-found[0]:.1f} compression in concrete", f"{found[-1]:.1f} tension in timber"
    sketch.label(points[0], top, "left")
    sketch.label(points[-1], bottom, "right")
    sketch.caption(r"Stresses in N/mm$^2$; those in the slab are $n$ times the transformed ones")
    return sketch.figure(f"The stress runs from {top} to {bottom}, with a step at the joint.")


q.text("""A concrete slab of width [[bc=]] and thickness [[tc=]] is fixed on top of a timber beam
    of width [[bw=]] and depth [[hw=]], so that the two cannot slip. Both materials are linear
    elastic and uncracked, and the Young's modulus of the concrete is [[n=]] times that of the
    timber. The section carries a sagging moment [[M=]] and a shear force [[S=]].""")
q.figure(lambda v: drawing.section(tee(v)))

with q.part("a", "Transform the section to an equivalent one made wholly of timber."):
    q.prompt("Find the width of the transformed slab.", name="width of transformed slab")
    q.say("""At any strain the concrete carries $n$ times the stress of timber, so it is replaced
        by $n$ times the width. Depths stay as they are, so that every fibre keeps its strain.""")
    bt = q.ask("b_transformed as b_t", bending.transformed_width(n, bc))
    Ac = q.step("Ac", bt * tc, "The transformed slab has area:")
    Aw = q.step("Aw", bw * hw, "The timber beam has area:")
    q.prompt(
        "Find the depth of the neutral axis below the top of the slab.",
        name="depth of neutral axis",
    )
    q.say("""The neutral axis passes through the centroid of the transformed section. Take first
        moments of area about the top.""")
    y = q.ask(r"y_na as \bar y", bending.centroid((Ac, tc / 2), (Aw, tc + hw / 2)), positive="down")
    q.result_figure(transformed)
    q.prompt(
        "Find the second moment of area of the transformed section.",
        name="transformed second moment of area",
    )
    q.hint("Move each rectangle to the neutral axis by the parallel axis theorem.")
    q.say("""By the parallel axis theorem, each rectangle gives its own second moment, plus its
        area times the square of its offset from the neutral axis.""")
    slab_part = bending.rectangle_second_moment(bt, tc), Ac, y - tc / 2
    beam_part = bending.rectangle_second_moment(bw, hw), Aw, tc + hw / 2 - y
    I = q.ask("i_transformed as I", bending.second_moment(slab_part, beam_part))
    q.result_table(
        [
            "Part",
            ("Area", "mm^2"),
            ("Offset", "mm"),
            (r"Own $I$", "mm^4"),
            ("Area × offset²", "mm^4"),
        ],
        ["Slab", Ac, y - tc / 2, slab_part[0], Ac * (y - tc / 2) ** 2],
        ["Timber", Aw, tc + hw / 2 - y, beam_part[0], Aw * (tc + hw / 2 - y) ** 2],
    )
    q.prompt(
        "Find the greatest bending stress in the timber, tension positive.",
        name="greatest stress in timber",
    )
    q.say("""The bottom face is furthest from the neutral axis, and sagging puts it in tension. The
        section is transformed to timber, so this stress needs no conversion.""")
    q.ask(r"sigma_timber as \sigma", bending.stress(M, tc + hw - y, I), positive="tension")
    q.result_figure(stresses)

with q.part("b"):
    q.prompt(
        "Find the longitudinal shear force per unit length between the slab and the timber.",
        name="shear flow at joint",
    )
    q.hint("Cut along the joint, and use the first moment of the transformed slab.")
    q.say(r"""The slab carries a compression $MQ/I$, where $Q = A_c(\bar y - t_c/2)$ is the first
        moment of its transformed area about the neutral axis. Along the beam $M$ changes at the
        rate $S$, and the joint supplies the change in this force: $q = SQ/I$.""")
    flow = q.ask("shear_flow as q", bending.shear_flow(S, bending.first_moment(Ac, y - tc / 2), I))
q.require(y > tc)

# The second moment about the top, moved to the neutral axis.
q.relation(I, (bt * tc**3 + bw * ((tc + hw) ** 3 - tc**3)) / 3 - (Ac + Aw) * y**2)
q.relation(flow, S * Aw * (tc + hw / 2 - y) / I)  # the timber's side of the joint


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    section = tee(v)
    return {
        "y_na": -section.centroid[1],
        "i_transformed": section.I.xx,
        "sigma_timber": section.stress((0, -v[tc + hw]), v[M]),
        "shear_flow": section.shear_flow(v[S], -v[tc]),
    }
