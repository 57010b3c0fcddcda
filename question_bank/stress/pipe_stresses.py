"""After Part IB Structures 1996, Q2."""

import math

from marker import drawing
from marker.authoring import Question, Values, between, cos, one_of, sin, tan, unit, where
from marker.solver import areas, cylinders, stress

question = q = Question(
    "Thin pipe under pressure, axial force and torque",
    topics=["stress"],
    level=3,
    after=["mohr-circle", "shaft-torsion"],
)

MPA, UNITS = "N/mm^2", drawing.Units()
R = q.given("R", "mm", original=1000, draw=between(300, 1200, step=50))
t = q.given("t", "mm", original=20, draw=between(R / 70, R / 30, step=2))
s_h = q.given(r"s_h as \sigma_h", MPA, original=125, draw=between(90, 180, step=5))
s_l = q.given(r"s_l as \sigma_l", MPA, original=36, draw=between(24, 0.4 * s_h, step=2))
tau = q.given("tau", MPA, original=39.5, draw=between(20, 45, step=0.5))
E, nu = q.given("E", MPA, original=210000), q.given("nu", original=0.3)
Y = q.given("Y", MPA, original=345, draw=one_of(275, 345, 355, 420, 460))
q.assume(abs(s_h) <= Y, "the hoop stress alone does not exceed the yield stress")
q.units("kN", "mm^2", "kN*m", MPA)


def state(v: Values) -> stress.PlaneStress:
    return stress.PlaneStress(v[s_l], v[s_h], v[tau])


def circle(v: Values, values: bool = False) -> drawing.Figure:
    return drawing.mohr_circle(state(v), UNITS, values, faces=("L", "H"))


def half_ring() -> drawing.Figure:
    sketch = drawing.Sketch(width=100)
    sketch.curve(lambda angle: (math.cos(angle), math.sin(angle)), 0, math.pi, style="member")
    sketch.line((-1, 0), (1, 0), style="faint")
    for x in (-0.6, 0, 0.6):
        sketch.force((x, 0), "up", "" if x else "$p$", side="down", length=16)
    for x in (-1, 1):
        sketch.force((x, 0), "down", r"$\sigma_h t$", side="down")
    sketch.dimension((-1, 0), (1, 0), label="$2R$", side="up")
    return sketch.figure("Half of the pipe. Pressure on its diameter balances the hoop stress.")


def closed_end() -> drawing.Figure:
    sketch = drawing.Sketch(width=80, height=60)
    sketch.line((0, 1), (2.5, 1), (2.5, -1), (0, -1), style="member")
    for y in (-1, 1):
        sketch.force((0, y), "left", "$N/2$", side="left")
    sketch.force((2.5, 0), "right", r"$p\pi R^2$", side="left")
    sketch.force((2.5, 0), "right", "$F$", side="right")
    return sketch.figure("A closed end. The wall's tension balances the pressure and the force F.")


q.text("""A thin-walled steel pipe with closed ends has mean radius [[R=]] and wall thickness
    [[t=]]. It carries an internal pressure, an external axial force and a torque. Far from the
    ends, the wall has hoop stress [[s_h=]], longitudinal stress [[s_l=]] and shear stress
    [[tau=]]. The figure shows an element of the wall, with the pipe's axis horizontal. Take
    [[E=]] and [[nu=]], and neglect the stress through the thickness. Tension is positive.""")
LABELS = r"$\sigma_l$", r"$\sigma_h$", r"$\tau$"
q.figure(lambda v: drawing.stress_element(state(v), UNITS, labels=LABELS))

with q.part("a"):
    A = q.step("A", areas.thin_ring_area(R, t), "The wall's cross-section has area:")
    q.prompt("Find the size of the torque.", name="torque")
    q.say("The shear stress acts all round the wall, at a lever arm $R$.")
    q.ask("torque as T", cylinders.torque(A, R, abs(tau)))
    q.explain("The pressure and the axial forces follow from two free bodies.")
    bodies = ["Half of the pipe", "A closed end"]
    q.result_figure(lambda _: drawing.row(half_ring(), closed_end(), captions=bodies))
    q.prompt("Find the internal gauge pressure.", name="internal pressure")
    q.say(r"""Cut a unit length of the pipe along a diameter. The pressure on the width $2R$
        balances the hoop stress in two walls, so $2Rp = 2t\sigma_h$.""")
    p = q.ask("pressure as p", cylinders.pressure(s_h, t, R), unit="kPa")
    q.prompt("Find the total axial force carried by the wall.", name="axial force in wall")
    q.say("The longitudinal stress is uniform over the wall.")
    N = q.ask("axial_force as N", cylinders.wall_force(s_l, A), positive="tension")
    q.prompt("Find the external axial force, tension positive.", name="external axial force")
    q.say(r"For the closed end, shown above, $N = F + p\pi R^2$.")
    F = q.ask("axial_external as F", cylinders.external_force(N, p, R), positive="tension")

with q.part("b"):
    q.prompt(
        """Identify Mohr's circle for the plane of the wall. H is the face that carries the hoop
            stress and L the face that carries the longitudinal stress. Shear that would turn the
            element clockwise is plotted upwards.""",
        name="Mohr's circle",
    )
    q.hint("""Plot the normal and shear stress on each face. The two points are the ends of a
        diameter.""")
    q.say("""Each face gives one end of a diameter. Both normal stresses are plotted with
        tension to the right, and the face whose shear would turn the element clockwise lies above
        the axis.""")
    q.ask_diagram("mohr_circle", circle)
    q.result_figure(lambda v: circle(v, values=True))
    q.say("The centre is at the mean stress.")
    centre = q.step(r"centre as \sigma_c", stress.mohr_centre(s_h, s_l))
    q.say("The radius reaches H.")
    radius = q.step("radius as r", stress.mohr_radius(s_h, s_l, tau))
    q.prompt(
        r"Find $\sigma_1$, the greater principal stress in the plane of the wall.",
        name="greater principal stress",
    )
    q.say("The principal stresses are where the circle crosses the axis.")
    s1 = q.ask("sigma_1", stress.major_stress(centre, radius), positive="tension")
    q.prompt(
        r"Find $\sigma_2$, the lesser principal stress in the plane of the wall.",
        name="lesser principal stress",
    )
    q.say("This is the other crossing.")
    s2 = q.ask("sigma_2", stress.minor_stress(centre, radius), positive="tension")
    q.prompt(
        r"Find the acute angle between $\sigma_1$ and the hoop direction.",
        name="angle from hoop direction",
    )
    q.say(r"An angle in the wall is half of the angle on the circle, here from H to $\sigma_1$.")
    theta = q.ask("theta_p", stress.major_angle(s_h, s_l, abs(tau)), unit="deg")
    q.prompt(r"Find the strain in the direction of $\sigma_1$.", name="greater principal strain")
    q.say("Hooke's law includes the Poisson contraction that the other stress causes.")
    major_strain = stress.strain(s1, s2, E, nu)
    e1 = q.ask(r"eps_1 as \varepsilon_1", major_strain, unit="microstrain", positive="tension")
    q.prompt(r"Find the strain in the direction of $\sigma_2$.", name="lesser principal strain")
    q.say("The two stresses change places.")
    minor_strain = stress.strain(s2, s1, E, nu)
    e2 = q.ask(r"eps_2 as \varepsilon_2", minor_strain, unit="microstrain", positive="tension")
    q.prompt("Find the strain through the thickness.", name="strain through thickness")
    q.say("There is no stress in this direction, but both of the others cause a Poisson strain.")
    through = stress.thickness_strain(s1, s2, E, nu)
    e3 = q.ask(r"eps_3 as \varepsilon_3", through, unit="microstrain", positive="tension")

with q.part("c"):
    q.text("""The torque is removed and the pressure is kept. The external axial force is then
        varied until the steel yields, by Tresca's criterion with [[Y=]]. The pipe does not
        buckle.""")
    q.prompt(
        "Find the total axial force in the wall at yield in axial tension.",
        name="wall force at tensile yield",
    )
    q.say(r"""With no shear, the principal stresses are $\sigma_h$, $\sigma_l$ and zero, and at
        yield the greatest difference between them is $Y$. As $\sigma_l$ rises it yields when
        $\sigma_l - 0 = Y$ or $\sigma_l - \sigma_h = Y$, whichever comes first.""")
    pulled = cylinders.wall_force(stress.tresca_upper_limit(s_h, Y), A)
    n_max = q.ask(r"n_max as N_\mathrm{max}", pulled, unit="MN", positive="tension")
    q.prompt(
        "Find the total axial force in the wall at yield in axial compression, tension positive.",
        name="wall force at compressive yield",
    )
    q.say(r"""As $\sigma_l$ falls it yields when $\sigma_h - \sigma_l = Y$ or $0 - \sigma_l =
        Y$, whichever comes first.""")
    pushed = cylinders.wall_force(stress.tresca_lower_limit(s_h, Y), A)
    n_min = q.ask(r"n_min as N_\mathrm{min}", pushed, unit="MN", positive="tension")
    q.prompt("Find the external tension that causes yield.", name="external tension at yield")
    q.say("As in (a), the pressure on the closed end supplies part of the force in the wall.")
    external = cylinders.external_force(n_max, p, R)
    f_max = q.ask(r"n_external_limit as F_\mathrm{max}", external, unit="MN", positive="tension")
    q.explain(rf"""In compression the external force at yield is
        $N_\mathrm{{min}} - p\pi R^2 = {q.value(cylinders.external_force(n_min, p, R), "MN")}$,
        which is the same size.""")
q.require(abs(s2) > 8 * unit(MPA), abs(s2 - nu * s1) > 8 * unit(MPA))

q.relation(s1 + s2, s_h + s_l)
q.relation(s1 * s2 + tau**2, s_h * s_l)
# The angle from the circle, by its diameter or by a chord. With no shear, these say nothing.
q.relation(s_h, s_l + (s1 - s2) * cos(2 * theta))
q.relation(abs(tau), where(abs(tau) > 0, (s1 - s2) * sin(2 * theta) / 2, 0))
q.relation(s1, where(abs(tau) > 0, s_h + abs(tau) * tan(theta), s1))
q.relation(e1 + e2, (1 - nu) * (s_h + s_l) / E)
q.relation(e1 - e2, (1 + nu) * (s1 - s2) / E)  # the diameters of the two circles
q.relation(e3 + nu * e1 + nu * e2, nu * e3)  # no stress through the thickness
q.relation(n_max - n_min, (2 * Y - abs(s_h)) * A)
q.relation(f_max, (n_max - n_min) / 2)  # the end thrust lies midway between the limits
q.relation(n_max - f_max, N - F)  # the end thrust is unchanged


@q.cross_check
def by_eigenvalues(v: Values) -> dict[str, float]:
    major, minor, _ = state(v).principal()
    return {"sigma_1": major, "sigma_2": minor}
