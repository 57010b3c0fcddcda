"""After Part IIA 3D4 2004, Q1."""

from fractions import Fraction

from marker import drawing
from marker.authoring import Question, Values, at, between, cos, one_of, sin, tan
from marker.solver import areas, beam_cases, thin_walled, unsymmetrical, warping
from marker.solver.thin_walled import ThinWalledSection, straight_walls

question = q = Question(
    "Bending and torsion of a Z-section cantilever",
    topics=["sections", "torsion", "deflection"],
    keywords=["unsymmetric bending"],
)

P, E, G, b = q.symbol("P", "N"), q.symbol("E", "Pa"), q.symbol("G", "Pa"), q.symbol("b", "m")
d = q.given("d", original=3, times=b, draw=between(2, 4, step=0.25))
e = q.given("e", original=1, times=b, draw=between(0.25, 1, step=0.25))
t = q.given("t", original=0.1, times=b, draw=one_of(*(Fraction(1, n) for n in (10, 12, 15, 20))))
L = q.given("L", original=20, times=b, draw=between(0.5 * d / t, 0.85 * d / t, step=1))
nu = q.given("nu", original=0.3, draw=one_of(0.28, 0.3, 0.33))
q.terms(b, t)


def figure(v: Values, solved: bool = False) -> drawing.Figure:
    sketch, top = drawing.Sketch(170, 150), min(max(v[d / b], 0.5), 6) / 2
    sketch.line((-1, top), (0, top), (0, -top), (1, -top), style="rigid")
    sketch.arrow((0, 0), (1.4, 0), "$x$")
    sketch.arrow((0, top), (0, top + 0.5), "$y$")
    sketch.dot((0, 0), "O", radius=2.6)
    words = f"A Z with a web {v.label(d)} deep and flanges $b$ wide; the top flange points to -x."
    if solved:
        sketch.arrow((0, 0), (1.4 * v[cos(phi)], 1.4 * v[sin(phi)]), "major axis")
        sketch.arrow((0, 0), (-1.2 * v[cos(angle)], -1.2 * v[sin(angle)]), r"$\delta$")
        return sketch.figure(f"{words} The major axis rises to +x; the tip moves down and to -x.")
    sketch.label((-0.6, top), "$t$", "down")
    sketch.dimension((-1, top), (0, -top), (1, -top), label=["$b$", "$b$"])
    sketch.dimension((0, -top), (-1, top), label=v.label(d), side="left")
    return sketch.figure(words)


q.text(r"""A cantilever of length $L$ has the thin-walled section shown, with a web of depth [[d=]]
    and flanges of width $b$, measured on the mid-line. Every wall has thickness $t \ll b$. The
    centroid and the shear centre are both at O. The material has Young's modulus $E$ and shear
    modulus $G$.""")
q.figure(figure)

with q.part("a"):
    q.prompt(r"Find $I_{xx} = \int y^2\,\mathrm{d}A$.")
    q.say("""Add the web, about its own centre, to the flanges, each an area $bt$ at $d/2$ from the
        axis.""")
    Ixx = q.ask_formula("i_xx as I_{xx}", unsymmetrical.flanged_second_moment(b, d, t))
    q.prompt(r"Find $I_{yy} = \int x^2\,\mathrm{d}A$.")
    q.say("The web lies on the axis. Each flange is a rectangle taken about its end.")
    Iyy = q.ask_formula("i_yy as I_{yy}", unsymmetrical.z_second_moment(b, t))
    q.prompt(r"Find $I_{xy} = \int xy\,\mathrm{d}A$.")
    q.say("Each flange gives its area times the coordinates of its centre, with their signs.")
    Ixy = q.ask_formula("i_xy as I_{xy}", unsymmetrical.z_product(b, d, t))

with q.part("b", "A load $P$ acts at the tip, through O, in the direction of $-y$."):
    q.prompt("Find the major principal second moment of area.")
    q.say("The principal values are the centre of Mohr's circle plus and minus its radius.")
    I1 = q.ask_formula("i_1 as I_1", unsymmetrical.major_second_moment(Ixx, Iyy, Ixy))
    q.prompt("Find the minor principal second moment of area.")
    I2 = q.ask_formula("i_2 as I_2", unsymmetrical.minor_second_moment(Ixx, Iyy, Ixy))
    q.prompt("Find the acute angle from $x$ to the major principal axis, anticlockwise positive.")
    q.say("The axes turn through half of the angle on the circle.")
    turn = unsymmetrical.major_angle(Ixx, Iyy, Ixy)
    phi = q.ask("phi", turn, unit="deg", positive="anticlockwise")
    q.say("""Resolve the load along the principal axes. One part bends the beam about the major
        axis:""")
    deflection_terms = [P, L, E, b, t]
    major = beam_cases.cantilever_point_deflection(unsymmetrical.major_axis_load(P, phi), L, E * I1)
    d1 = q.step("delta_1", major, terms=deflection_terms)
    q.say("The other bends it about the minor axis:")
    minor = beam_cases.cantilever_point_deflection(unsymmetrical.minor_axis_load(P, phi), L, E * I2)
    d2 = q.step("delta_2", minor, terms=deflection_terms)
    q.prompt("Find the magnitude of the tip deflection.")
    q.say("The two deflections are at right angles.")
    q.ask_formula(r"delta_total as \delta", areas.hypotenuse(d1, d2), terms=deflection_terms)
    q.prompt("Find the acute angle between the tip deflection and the horizontal.")
    q.say(r"""Find its angle from the major axis, $\tan^{-1}(\delta_1/\delta_2)$, and add that
        axis's slope $\phi$.""")
    direction = unsymmetrical.deflection_angle(d1, d2, phi)
    angle = q.ask(r"delta_angle as \psi", direction, working=False, unit="deg")
    q.result_figure(lambda v: figure(v, solved=True))

with q.part("c"):
    q.text("""The load is moved sideways, on a stiff bracket, so that its line of action is
        [[e=]] from the web. For the twists and the decay length, take [[t=]], [[L=]] and
        Poisson's ratio [[nu=]].""")
    q.prompt("Find the torsion constant $J$.")
    q.say("The section is open, so it acts as one thin strip as long as its mid-line.")
    J = q.ask_formula("j_torsion as J", thin_walled.open_torsion_constant((2 * b + d, t)))
    with q.part("i"):
        q.prompt("Find the magnitude of the tip twist if the section is free to warp.")
        q.say("""The torque is the moment of the load about the shear centre, and is the same all
            along.""")
        uniform = thin_walled.twist(P * e, L, G * J)
        free = q.ask_formula(r"twist_free as \theta_0", uniform, terms=[P, G, b], unit="rad")
    with q.part("ii"):
        q.text(r"""Warping is now prevented at the root. The twist $\theta$ at a distance $z$ from
            the root obeys $T = GJ\theta' - E\Gamma\theta'''$, where $T$ is the torque. The warping
            constant is $\Gamma = \int \omega^2\,\mathrm{d}A$, where $\omega$ is the sectorial
            coordinate about the shear centre, with a mean of zero.""")
        q.prompt(r"Find the warping constant $\Gamma$.")
        q.say(r"""Along the web $\omega$ is constant. Along each flange it changes steadily by
            $bd/2$, in the same sense for both. Subtract its mean, then square and integrate.""")
        gamma = q.ask_formula(r"gamma as \Gamma", warping.z_warping_constant(b, d, t))
        q.prompt(r"""Find the decay length $c$, where the restraint's effect in a long beam varies
            as $\exp(-z/c)$.""")
        q.say(r"With no torque the equation gives $c^2 = E\Gamma/GJ$, and $E = 2(1 + \nu)G$.")
        decay = at(warping.decay_length(E, gamma, G, J), E=2 * (1 + nu) * G)
        c = q.ask_formula("char_length as c", decay, terms=[b])
        q.prompt("""Find the magnitude of the tip twist with warping prevented at the root. Do not
            assume that $L$ is much greater than $c$.""")
        q.say(r"""Solve the equation with $\theta = \theta' = 0$ at the root and $\theta'' = 0$ at
            the tip, which is free to warp.""")
        held = warping.restrained_twist(free, L, c)
        q.ask_formula(r"twist_restrained as \theta", held, terms=[P, G, b], unit="rad")

q.relation(I1 + I2, Ixx + Iyy)
q.relation(I1 * I2, Ixx * Iyy - Ixy**2)
q.relation(I1, Ixx - Ixy * tan(phi))  # the direction of an eigenvector
q.relation(I2, Iyy + Ixy * tan(phi))


@q.cross_check
def by_integration(v: Values) -> dict[str, float]:
    corners = (-v[b], v[d / 2]), (0, v[d / 2]), (0, -v[d / 2]), (v[b], -v[d / 2])
    section = ThinWalledSection(straight_walls(v[t], *corners))
    moments = {"i_xx": section.I.xx, "i_yy": section.I.yy, "i_xy": section.I.xy}
    return {**moments, "j_torsion": section.J, "gamma": section.warping_constant}
