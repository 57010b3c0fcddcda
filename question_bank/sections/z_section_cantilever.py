"""After Part IIA 3D4 2004, Q1."""

from fractions import Fraction

from marker import drawing
from marker.authoring import Expr, Question, Values, at, between, cos, one_of, sin, tan, unit
from marker.solver import areas, beam_cases, stress, thin_walled, unsymmetrical, warping
from marker.solver.thin_walled import ThinWalledSection, straight_walls

question = q = Question(
    "Bending and torsion of a Z-section cantilever",
    topics=["sections", "torsion", "deflection"],
    keywords=["unsymmetric bending"],
    level=3,
    after=["section-properties", "beam-deflection", "shaft-torsion"],
)

P, E, G, b = q.symbol("P", "N"), q.symbol("E", "Pa"), q.symbol("G", "Pa"), q.symbol("b", "m")
d = q.given("d", original=3, times=b, draw=between(2, 4, step=0.25))
e = q.given("e", original=1, times=b, draw=between(0.25, 1, step=0.25))
t = q.given("t", original=0.1, times=b, draw=one_of(*(Fraction(1, n) for n in (10, 12, 15, 20))))
L = q.given("L", original=20, times=b, draw=between(0.5 * d / t, 0.85 * d / t, step=5))
nu = q.given("nu", original=0.3, draw=one_of(0.28, 0.3, 0.33))
q.terms(b, t)


def decimal(ratio: Expr) -> str:
    """A ratio in which the symbols cancel, as a number and not as a surd."""
    return q.value(at(ratio, b=unit("m"), P=unit("N"), G=unit("Pa")))


def figure(v: Values, solved: bool = False) -> drawing.Figure:
    sketch, top = drawing.Sketch(170, 115), min(max(v[d / b], 0.5), 6) / 2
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


def circle(v: Values) -> drawing.Figure:
    middle, size = v[centre / radius], v[radius]
    x, y = (v[Ixx] / size, v[Ixy] / size), (v[Iyy] / size, -v[Ixy] / size)
    sketch = drawing.Sketch(200, 110)
    sketch.arrow((-0.3, 0), (middle + 1.6, 0), "$I$")
    sketch.circle((middle, 0), 1, style="bar")
    sketch.line(x, y, style="thin")
    marks = [(x, "X", (1, -1)), (y, "Y", (-1, 1)), ((middle, 0), "$C$", (0, 1))]
    marks += [((middle + 1, 0), "$I_1$", (1, 1)), ((middle - 1, 0), "$I_2$", (-1, -1))]
    for point, name, side in marks:
        sketch.dot(point)
        sketch.label(point, name, side)
    sketch.angle((middle, 0), x, (middle + 1, 0), r"$2\phi$")
    return sketch.figure("Mohr's circle: X lies below the axis, near the major principal value.")


q.text(r"""A cantilever of length $L$ has the thin-walled section shown, with a web of depth [[d=]]
    and flanges of width $b$, measured on the mid-line. Every wall has thickness $t \ll b$. The
    centroid and the shear centre are both at O. The material has Young's modulus $E$ and shear
    modulus $G$.""")
q.figure(figure)

with q.part("a"):
    q.prompt(r"Find $I_{xx} = \int y^2\,\mathrm{d}A$.", name="second moment about x")
    q.say("""Add the web, about its own centre, to the flanges, each an area $bt$ at $d/2$ from the
        axis.""")
    Ixx = q.ask_formula("i_xx as I_{xx}", unsymmetrical.flanged_second_moment(b, d, t))
    q.prompt(r"Find $I_{yy} = \int x^2\,\mathrm{d}A$.", name="second moment about y")
    q.hint("The web lies on the axis. Take each flange about its end.")
    q.say(r"""The web lies on the axis, and gives nothing. Each flange gives $\int_0^b x^2
        t\,\mathrm{d}x = tb^3/3$.""")
    Iyy = q.ask_formula("i_yy as I_{yy}", unsymmetrical.z_second_moment(b, t))
    q.prompt(r"Find $I_{xy} = \int xy\,\mathrm{d}A$.", name="product of area")
    q.hint("Each flange gives its area times the coordinates of its centre, with their signs.")
    q.say("""The web gives nothing. Each flange gives its area $bt$ times the coordinates of its
        centre, which are $(-b/2, d/2)$ for the top and $(b/2, -d/2)$ for the bottom.""")
    Ixy = q.ask_formula("i_xy as I_{xy}", unsymmetrical.z_product(b, d, t))

with q.part("b", "A load $P$ acts at the tip, through O, in the direction of $-y$."):
    q.explain("""Mohr's circle has the points X $(I_{xx}, I_{xy})$ and Y $(I_{yy}, -I_{xy})$ at the
        ends of a diameter.""")
    q.result_figure(circle)
    centre, radius = stress.mohr_centre(Ixx, Iyy), stress.mohr_radius(Ixx, Iyy, Ixy)
    C, R = (decimal(each / (b**3 * t)) + r"\,b^3t" for each in (centre, radius))
    q.explain(
        r"Its centre and radius are $$C = \frac{I_{xx} + I_{yy}}{2} = " + C + r", \qquad "
        r"R = \sqrt{\left(\frac{I_{xx} - I_{yy}}{2}\right)^2 + I_{xy}^2} = " + R + "$$"
    )
    q.prompt(
        "Find the major principal second moment of area.", name="major principal second moment"
    )
    q.hint("Draw Mohr's circle of second moments.")
    q.say("The principal values are where the circle cuts the axis. The greater is $C + R$.")
    I1 = q.ask_formula("i_1 as I_1", centre + radius, working=False)
    q.prompt(
        "Find the minor principal second moment of area.", name="minor principal second moment"
    )
    q.hint("Use the centre and radius of Mohr's circle.")
    q.say("The circle cuts the axis again at $C - R$.")
    I2 = q.ask_formula("i_2 as I_2", centre - radius, working=False)
    q.prompt(
        "Find the acute angle from $x$ to the major principal axis, anticlockwise positive.",
        name="angle of major axis",
    )
    q.hint("The axes turn through half of the angle on Mohr's circle.")
    q.say(r"""On the circle, X turns anticlockwise through $2\phi$ to reach $I_1$, so $\tan 2\phi =
        -2I_{xy}/(I_{xx} - I_{yy})$. The axes turn through half of that angle.""")
    turn = unsymmetrical.major_angle(Ixx, Iyy, Ixy)
    phi = q.ask("phi", turn, unit="deg", positive="anticlockwise")
    q.say(r"""The beam bends independently about each principal axis, so resolve the load along
        them. The part $P\cos\phi$ bends the cantilever about the major axis:""")
    deflection_terms = [P, L, E, b, t]
    major = beam_cases.cantilever_point_deflection(unsymmetrical.major_axis_load(P, phi), L, E * I1)
    d1 = q.step("delta_1", major, terms=deflection_terms)
    q.say(r"""The part $P\sin\phi$ bends it about the minor axis, and moves the tip along the major
        axis:""")
    minor = beam_cases.cantilever_point_deflection(unsymmetrical.minor_axis_load(P, phi), L, E * I2)
    d2 = q.step("delta_2", minor, terms=deflection_terms)
    q.prompt("Find the magnitude of the tip deflection.", name="tip deflection")
    q.hint("Resolve the load along the principal axes, and find the deflection along each.")
    q.say("The two deflections are at right angles.")
    q.ask_formula(r"delta_total as \delta", areas.hypotenuse(d1, d2), terms=deflection_terms)
    direction = unsymmetrical.deflection_angle(d1, d2, phi)
    q.prompt(
        "Find the acute angle between the tip deflection and the horizontal.",
        name="direction of tip deflection",
    )
    q.hint("Find the deflection's angle from the major axis first.")
    q.say(rf"""The deflection makes an angle $\tan^{{-1}}(\delta_1/\delta_2) =
        {q.value(direction - phi, "deg")}$ with the major axis, which itself slopes at [[phi=]].
        The two angles add: the tip moves down and towards $-x$.""")
    angle = q.ask(r"delta_angle as \psi", direction, working=False, unit="deg")
    q.result_figure(lambda v: figure(v, solved=True))

with q.part("c"):
    q.text("""The load is moved sideways, on a stiff bracket, so that its line of action is
        [[e=]] from the web. For the twists and the decay length, take [[t=]], [[L=]] and
        Poisson's ratio [[nu=]].""")
    q.prompt("Find the torsion constant $J$.", name="torsion constant")
    q.say("The section is open, so it acts as one thin strip as long as its mid-line.")
    J = q.ask_formula("j_torsion as J", thin_walled.open_torsion_constant((2 * b + d, t)))
    with q.part("i"):
        q.prompt(
            "Find the magnitude of the tip twist if the section is free to warp.",
            name="twist with free warping",
        )
        q.say("""The torque is the moment of the load about the shear centre, $T = Pe$. It is the
            same all along, so the rate of twist is $T/(GJ)$ throughout.""")
        uniform = thin_walled.twist(P * e, L, G * J)
        free = q.ask_formula(r"twist_free as \theta_0", uniform, terms=[P, G, b], unit="rad")
    with q.part("ii"):
        q.text(r"""Warping is now prevented at the root. The twist $\theta$ at a distance $z$ from
            the root obeys $T = GJ\theta' - E\Gamma\theta'''$, where $T$ is the torque. The warping
            constant is $\Gamma = \int \omega^2\,\mathrm{d}A$, where $\omega$ is the sectorial
            coordinate about the shear centre, with a mean of zero.""")
        q.explain(r"""The sectorial coordinate is twice the area swept by a radius from O. Start it
            from zero on the web, where no area is swept, and call this $\omega_0$. At a distance
            $s$ along either flange, $\omega_0 = sd/2$: both sweeps turn the same way. Over the
            area $A = (2b + d)t$, its mean and the integral of its square are
            $$\bar\omega = \frac{2}{A}\int_0^b \frac{sd}{2}\,t\,\mathrm{d}s = \frac{b^2 d}{2(2b +
            d)}, \qquad \int \omega_0^2\,\mathrm{d}A = 2\int_0^b \frac{s^2 d^2}{4}\,t\,\mathrm{d}s
            = \frac{tb^3d^2}{6}$$""")
        q.prompt(r"Find the warping constant $\Gamma$.", name="warping constant")
        q.hint(r"""Start with $\omega = 0$ on the web, and sweep along each flange. Subtract the
            mean before squaring.""")
        q.say(r"""Then $\omega = \omega_0 - \bar\omega$ has a mean of zero, and $\Gamma = \int
            \omega_0^2\,\mathrm{d}A - A\bar\omega^2$.""")
        gamma = q.ask_formula(r"gamma as \Gamma", warping.z_warping_constant(b, d, t))
        q.prompt(
            r"""Find the decay length $c$, where the restraint's effect in a long beam varies as
            $\exp(-z/c)$.""",
            name="decay length",
        )
        q.hint("Try the exponential in the equation, with no torque.")
        q.say(r"""With no torque, $\theta = \exp(-z/c)$ satisfies the equation if $c^2 =
            E\Gamma/(GJ)$. The moduli are related by $E = 2(1 + \nu)G$.""")
        decay = at(warping.decay_length(E, gamma, G, J), E=2 * (1 + nu) * G)
        c = q.ask_formula("char_length as c", decay, terms=[b])
        held = warping.restrained_twist(free, L, c)
        q.explain(r"""The equation is $\theta' - c^2\theta''' = T/(GJ)$. With constants $C_1$ and
            $C_2$, its general solution is
            $$\theta' = \frac{T}{GJ}\left(1 + C_1\cosh\frac{L - z}{c} + C_2\sinh\frac{L -
            z}{c}\right)$$
            The tip is free to warp, so $\theta'' = 0$ at $z = L$, and $C_2 = 0$. The root cannot
            warp, so $\theta' = 0$ at $z = 0$, and $C_1 = -1/\cosh(L/c)$. The root does not twist,
            so the tip turns through
            $$\int_0^L \theta'\,\mathrm{d}z = \frac{T}{GJ}\left(L - c\tanh\frac{L}{c}\right) =
            \theta_0\left(1 - \frac{\tanh(L/c)}{L/c}\right)$$""")
        q.prompt(
            """Find the magnitude of the tip twist with warping prevented at the root. Do not
            assume that $L$ is much greater than $c$.""",
            name="twist with warping prevented",
        )
        q.hint(r"""Solve for $\theta'$. It is zero where warping is prevented, and $\theta''$ is
            zero at a free end.""")
        q.say(f"""Here $L/c = {decimal(L / c)}$, so the restraint leaves {decimal(held / free)} of
            the free twist.""")
        q.ask_formula(
            r"twist_restrained as \theta", held, terms=[P, G, b], unit="rad", working=False
        )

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
