"""After a structural design paper, Q4."""

from functools import partial

from marker import drawing
from marker.authoring import Question, Values, between, one_of
from marker.solver import Section, bending, concrete, rectangle
from marker.solver.reinforced_sections import Layer, ReinforcedSection

question = q = Question(
    "Concrete beam from cracking to failure",
    topics=["design", "concrete"],
    level=3,
    after=["beam-stresses", "section-properties"],
)

b = q.given("b", "mm", original=250, draw=between(225, 350, step=25))
h = q.given("h", "mm", original=400, draw=between(1.5 * b, 2.2 * b, step=25))
d = q.given("d", "mm", original=344, draw=between(0.86 * h, 0.9 * h, step=5))
d2 = q.given("d2", "mm", original=50, draw=one_of(40, 45, 50))
# The areas of two to four bars of standard sizes.
As = q.given("As", "mm^2", original=1608, draw=one_of(1473, 1608, 1963, 2413, 2513))
Ac = q.given("Ac", "mm^2", original=628, draw=one_of(402, 452, 603, 628))
Es = q.given("Es", "GPa", original=210, draw=one_of(200, 205, 210))
Ec = q.given("Ec", "GPa", original=26, draw=between(25, 30, step=1))
ft = q.given("ft", "MPa", original=3, draw=between(2.6, 3.4, step=0.2))
fcu = q.given(r"fcu as f_\mathrm{cu}", "MPa", original=30, draw=one_of(30, 35, 40))
fy = q.given("fy", "MPa", original=450, draw=one_of(420, 450, 460, 500))
gc = q.given(r"gc as \gamma_c", original=1.5)
gs = q.given(r"gs as \gamma_s", original=1.1, draw=one_of(1.05, 1.1, 1.15))
eps_top = q.given("eps_top", original=0.0005, draw=one_of(0.0004, 0.00045, 0.0005, 0.00055))
eps_cu = q.given("eps_cu", original=0.0035)
q.assume((d2 < d) & (d < h), "the bars lie in the section, with d2 < d < h")
q.assume(Ac < As, "there is more steel in tension than in compression")
q.units("kN*m", "mm", "MPa", "kN", "mm^2", "mm^3", "mm^4")


def section(v: Values) -> drawing.Figure:
    sketch, width, depth = drawing.Sketch(width=110, height=110), v[b], v[h]
    sketch.region((0, 0), (width, 0), (width, -depth), (0, -depth), fill="none")
    for down, label in ((v[d2], "$A_c$"), (v[d], "$A_s$")):
        sketch.line((0.15 * width, -down), (0.85 * width, -down), style="rigid", label=label)
    sketch.dimension((0, 0), (width, 0), label="$b$", side="up")
    for down, label in ((v[d2], "$d_2$"), (v[d], "$d$"), (depth, "$h$")):
        sketch.dimension((width, 0), (width, -down), label=label, side="right")
    return sketch.figure(
        "A rectangle $b$ by $h$, with steel $A_c$ at depth $d_2$ and $A_s$ at depth $d$."
    )


def strain_and_stress(v: Values, failed: bool = False) -> drawing.Figure:
    """Drawn with the beam's depth as 1."""
    axis, top, bottom = (v[each / h] for each in (x_u if failed else x, d2, d))
    strain = r"$\varepsilon_\mathrm{cu}$" if failed else r"$\varepsilon_\mathrm{top}$"
    sketch, stretched = drawing.Sketch(width=260, height=105), 0.25 * (bottom / axis - 1)
    sketch.region((0, 0), (0.25, 0), (-stretched, -bottom), (0, -bottom), fill="none")
    sketch.label((0.125, 0), strain, "up")
    foot = [(1.55, -axis)] if failed else []
    sketch.region((1.2, 0), (1.55, 0), *foot, (1.2, -axis), fill="grey")
    sketch.label((1.375, 0), "$f_b$" if failed else r"$\sigma_c$", "up")
    for across, caption in ((0, "Strain"), (1.2, "Stress and forces")):
        sketch.line((across, 0), (across, -1), style="outline")
        sketch.label((across, -1), caption, "down")
    sketch.line((0, -axis), (1.2, -axis), style="centre")
    sketch.force((1.2, -top), "left", "$F_c$" if failed else "top bars", side="left")
    sketch.force((1.2, -bottom), "right", "$F_t$" if failed else "bottom bars", side="right")
    sketch.dimension((1.55, 0), (1.2, -axis), label="$x_u$" if failed else "$x$", side="right")
    return sketch.figure(
        f"Strain varies linearly with depth. Above the neutral axis the concrete's stress is "
        f"{'uniform' if failed else 'triangular'}. The top bars push and the bottom bars pull."
    )


def response(
    _: Values,
    cracking: tuple[float, float] = (0.25, 2.5),
    yielding: float = 3,
    brittle: bool = False,
    points: dict[str, tuple[float, float]] | None = None,
) -> drawing.Figure:
    """`cracking` is the first corner, and `yielding` the curvature at the second."""
    ending = [(yielding + 0.2, 9.5), (yielding + 0.3, 0)] if brittle else [(yielding, 9), (10, 9.5)]
    curve = drawing.Curve([*dict.fromkeys([(0, 0), cracking]), *ending])
    return drawing.graph(
        curve, x_label="curvature", y_label="moment", values=False, points=points, x_range=(0, 10)
    )


with q.part("a"):
    q.prompt(
        """Which graph shows the response of an under-reinforced concrete beam, as it is bent
            until it fails?""",
        name="moment-curvature graph",
    )
    q.hint("Ask what cracking does to the stiffness, and which material reaches its limit first.")
    q.say("""The beam is stiff until it cracks, and softer afterwards. Then the steel yields,
        and the moment barely rises until the concrete crushes.""")
    q.ask_diagram(
        "response",
        response,
        wrong={
            "uncracked": partial(response, cracking=(0, 0), yielding=2),
            "brittle": partial(response, brittle=True),
            "stiffening": partial(response, cracking=(2.5, 2.5), yielding=3.5),
        },
    )
    stages = {"concrete cracks": (0.25, 2.5), "steel yields": (3, 9), "crushes": (10, 9.5)}
    q.result_figure(lambda v: response(v, points=stages))

with q.part("b"):
    q.text(r"""A rectangular concrete beam, with [[b=]] and [[h=]], is bent in sagging. It has
        tension steel [[As=]] at depth [[d=]], and compression steel [[Ac=]] at depth [[d2=]]. The
        concrete has modulus [[Ec=]], tensile strength [[ft=]] and cube strength [[fcu=]]. The steel
        has [[Es=]] and [[fy=]]. Use material factors in (iii) only.""")
    q.figure(section)

with q.part("b"), q.part("i"):
    q.prompt(
        "Ignoring the steel, find the moment at which the beam first cracks.",
        name="cracking moment",
    )
    q.say("The whole rectangle is elastic, and its bottom face reaches the tensile strength.")
    cracking = concrete.cracking_moment(ft, b, h)
    M_crack = q.ask(r"m_crack as M_\mathrm{cr}", cracking, positive="sagging")

with q.part("b"), q.part("ii"):
    q.text("""The beam is now cracked but elastic, with a compressive strain [[eps_top=]] at the
        top. The concrete carries no tension. Allow for the concrete that the top bars displace.""")
    q.prompt("Find the modular ratio of steel to concrete.", name="modular ratio")
    q.say("At the same strain, stresses are in the ratio of the moduli.")
    m = q.ask("modular_ratio as m", bending.modular_ratio(Es, Ec))
    q.explain("Plane sections stay plane, and below the neutral axis only the steel acts.")
    q.result_figure(strain_and_stress)
    q.say("Transformed to concrete, less what the top bars displace, the steel has an area:")
    area = q.step("A_t", concrete.transformed_steel_area(m, As, Ac))
    q.say("Its first moment about the top is:")
    moment = q.step("Q_t", concrete.transformed_steel_moment(m, As, d, Ac, d2))
    q.prompt(
        "Find the depth of the elastic neutral axis below the top.",
        name="elastic neutral axis depth",
    )
    q.say("""The cracked section has no first moment about the neutral axis, so $bx^2/2 + A_t x
        - Q_t = 0$. The positive root is:""")
    x = q.ask("x_elastic as x", concrete.cracked_axis(b, area, moment))
    q.prompt(
        "Find the second moment of area of the cracked section, transformed to concrete.",
        name="cracked second moment of area",
    )
    q.say("The compressed concrete and both layers of steel contribute, about the neutral axis.")
    I = q.ask("i_cracked as I", concrete.cracked_second_moment(x, b, m, As, d, Ac, d2))
    q.prompt(
        "Find the compressive stress in the concrete at the top.", name="concrete stress at top"
    )
    q.say("The concrete is still elastic.")
    sigma = q.ask(r"sigma_concrete as \sigma_c", Ec * eps_top, positive="compression")
    q.prompt(
        "Find the moment in the cracked elastic beam at the given strain.",
        name="cracked elastic moment",
    )
    q.say(r"At the top, $\sigma_c = Mx/I$.")
    M_elastic = q.ask("m_elastic as M", bending.moment_at_stress(sigma, I, x), positive="sagging")
    q.prompt("Why are the widths of cracks limited?", name="reasons to limit cracks")
    q.hint("Think of those who use the building, and of what can enter a crack.")
    q.ask_written("crack_width")

with q.part("b"), q.part("iii"):
    q.text(r"""At failure the strain at the top is [[eps_cu=]], and a uniform stress
        $0.6 f_\mathrm{cu}/\gamma_c$ acts over the whole compression depth. Assume that both layers
        of steel are at $f_y/\gamma_s$, and ignore displaced concrete. Take [[gc=]] and [[gs=]].""")
    q.prompt("Find the tensile force in the bottom steel at failure.", name="force in bottom steel")
    q.say("The bars are at their design yield stress.")
    Ft = q.ask("f_tension as F_t", concrete.steel_force(As, fy, gs), positive="tension")
    q.prompt("Find the compressive force in the top steel at failure.", name="force in top steel")
    q.say("These bars are taken to have yielded too.")
    Fc = q.ask("f_compression as F_c", concrete.steel_force(Ac, fy, gs), positive="compression")
    block = q.step("f_b", concrete.block_stress(fcu, gc), "The stress in the concrete is:")
    q.result_figure(partial(strain_and_stress, failed=True))
    q.prompt(
        "Find the depth of concrete in compression at failure.", name="compression depth at failure"
    )
    q.say("There is no axial force, so $f_b b x_u + F_c = F_t$.")
    x_u = q.ask("x_ultimate as x_u", concrete.ultimate_axis(Ft, Fc, block, b))
    q.assume(x_u < d, "the neutral axis at failure lies above the tension steel")
    q.prompt(
        "By moments about the middle of the stress block, find the ultimate moment.",
        name="ultimate moment",
    )
    q.say("""The force in the concrete acts at that point, so only the two steel forces have a
        moment.""")
    ultimate = concrete.ultimate_moment(Ft, Fc, x_u, d, d2)
    M_u = q.ask("m_ultimate as M_u", ultimate, positive="sagging")
    q.prompt(
        "To test whether it has yielded, find the tensile strain in the bottom steel at failure.",
        name="strain in bottom steel",
    )
    q.say("Plane sections stay plane, so strain is proportional to distance from the neutral axis.")
    stretch = concrete.tension_strain(eps_cu, x_u, d)
    below = q.ask(r"strain_tension as \varepsilon_t", stretch, positive="tension")
    q.prompt("Find the compressive strain in the top steel at failure.", name="strain in top steel")
    q.say("The top bars lie on the same straight line of strain.")
    squeeze = concrete.compression_strain(eps_cu, x_u, d2)
    above = q.ask(r"strain_compression as \varepsilon_c", squeeze, positive="compression")
    q.say("The assumption holds if both strains exceed the design yield strain.")
    yielding = q.step("eps_y", concrete.yield_strain(fy, gs, Es))
    for strain, layer in ((below, "bottom"), (above, "top")):
        q.conclude(
            strain,
            yielding,
            above=f"the {layer} steel has yielded, as assumed",
            below=f"the {layer} steel is elastic: repeat the calculation with its true stress",
        )
q.require(above > 1.03 * yielding, below > 2 * yielding, M_elastic > 1.5 * M_crack)
q.require(M_elastic < 0.65 * M_u, sigma < 0.45 * fcu)

# Moments about the tension steel, for the elastic beam and at failure.
q.relation(M_elastic, sigma * (b * x * (d - x / 3) / 2 + (m - 1) * Ac * (1 - d2 / x) * (d - d2)))
q.relation(M_u, block * b * x_u * (d - x_u / 2) + Fc * (d - d2))
q.relation(Fc, Ft * Ac / As)
q.relation(above, eps_cu - (eps_cu + below) * d2 / d)  # one straight line of strain


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    """Strain compatibility agrees wherever the question's assumptions hold."""
    layers = [Layer(v[As], v[d]), Layer(v[Ac], v[d2])] if v[Ac] else [Layer(v[As], v[d])]
    beam = ReinforcedSection(Section([rectangle(v[b], v[h])]), layers, v[Ec], v[Es])
    found: dict[str, float] = {}
    if v[x] > v[d2]:
        cracked = beam.cracked()
        found |= {"x_elastic": cracked.axis, "i_cracked": cracked.I}
    if min(v[above], v[below]) > v[yielding]:
        failure = beam.ultimate(v[block], v[fy / gs], crushing_strain=v[eps_cu])
        found |= {"x_ultimate": failure.axis, "m_ultimate": failure.moment}
    return found
