"""After Part IB Structures 1996, Q1."""

import math

from marker import drawing
from marker.authoring import Question, Values, between, minimum, one_of, pi, sqrt, unit
from marker.solver import ThinWalledSection, Wall, straight_walls, thin_walled
from marker.solver.edges import Arc

question = q = Question(
    "Torsion of a closed thin-walled section",
    topics=["torsion", "sections"],
    keywords=["Bredt-Batho"],
    level=3,
    after=["shaft-torsion", "section-properties"],
)

r = q.given("r", "mm", original=80, draw=between(50, 120, step=5))
a = q.given("a", "mm", original=160, draw=between(1.5 * r, 3 * r, step=10))
h = q.given("h", "mm", original=80, draw=between(0.6 * r, 1.4 * r, step=10))
t_n = q.given("t_n", "mm", original=2, draw=one_of(1.6, 2, 2.5, 3))
t_s = q.given("t_s", "mm", original=1, draw=one_of(0.8, 1, 1.2, 1.5))
L = q.given("L", "mm", original=4200, draw=between(3000, 6000, step=200))
arm = q.given("arm as d", "mm", original=2000, draw=between(1200, 2500, step=100))
tau = q.given("tau", "N/mm^2", original=125, draw=between(90, 150, step=5))
G = q.given("G", "N/mm^2", original=26000, draw=one_of(26000, 27000, 28000))
n = q.given("n", original=2, draw=one_of(1.5, 2, 2.5, 3))
q.require(t_n > 1.2 * t_s)
q.units("mm", "N", "mm^2", "kN*m^2", "rad/m")


def cell(v: Values) -> ThinWalledSection:
    nose = Wall(Arc((0, 0), v[r], math.pi / 2, math.pi), v[t_n])
    # With no end wall, two of the corners are one.
    corners = dict.fromkeys([(0, -v[r]), (v[a], -v[h / 2]), (v[a], v[h / 2]), (0, v[r])])
    return ThinWalledSection([nose, *straight_walls(v[t_s], *corners)])


with q.part("a"):
    q.prompt(
        "Explain what the Tresca and von Mises yield criteria share, and how they differ.",
        name="Tresca and von Mises criteria",
    )
    q.ask_written("criteria")

with q.part("b"):
    q.text("""The figure shows the mid-line of an aluminium alloy tube of length [[L=]] and
        shear modulus [[G=]]. Its semicircular nose has radius [[r=]] and thickness [[t_n=]].
        Two straight walls taper over a distance [[a=]] to a flat end wall of depth [[h=]];
        these three have thickness [[t_s=]]. One end of the tube is held against twist. The
        other carries a pure couple, formed by two forces $F$ that are [[arm=]] apart. The shear
        stress must not exceed [[tau=]].""")
    q.figure(lambda v: drawing.thin_walled(cell(v)))
    with q.part("i"):
        q.prompt("Find the area enclosed by the mid-line.", name="enclosed area")
        q.say("The cell is a semicircle and a trapezium.")
        A_e = q.ask("area_enclosed as A_e", pi * r**2 / 2 + a * (2 * r + h) / 2)
        q.say("The shear flow is the same all round the cell, so the thinnest wall is critical.")
        t = q.step("t_min", minimum(t_n, t_s), working=False)
        q.prompt("Find the greatest allowable $F$.", name="greatest force")
        q.say(r"""The shear flow may reach $q = \tau t_\mathrm{min}$, and it carries the torque
            $Fd = 2A_e q$.""")
        F = q.ask("force_max as F", thin_walled.torque(A_e, t, tau) / arm)
    with q.part("ii"):
        q.say("Each tapering wall has length:")
        side = q.step("side_length as s", sqrt(a**2 + (r - h / 2) ** 2))
        rows = [("Nose", pi * r, t_n), ("Two tapering walls", 2 * side, t_s), ("End wall", h, t_s)]
        q.result_table(
            ["Wall", ("Length", "mm"), ("Thickness", "mm"), "Ratio"],
            *((wall, length, thickness, length / thickness) for wall, length, thickness in rows),
        )
        q.prompt(r"Find $\oint \mathrm{d}s/t$ round the cell.", name="wall integral")
        q.say("Each wall adds its length over its own thickness.")
        walls = thin_walled.wall_integral((pi * r, t_n), (2 * side + h, t_s))
        path = q.ask(r"ds_over_t as \oint \mathrm{d}s/t", walls)
        q.prompt("Find the torsional rigidity $GJ$.", name="torsional rigidity")
        q.say(r"A single closed cell has $J = 4A_e^2/\oint \mathrm{d}s/t$.")
        GJ = q.ask("gj as GJ", G * thin_walled.closed_torsion_constant(A_e, path))
        q.prompt(
            "Find the twist per unit length under the greatest allowable $F$.",
            name="twist per unit length",
        )
        q.say("This is the torque over the torsional rigidity.")
        rate = q.ask(r"twist_rate as \phi", thin_walled.twist_rate(F * arm, GJ))
        q.prompt(
            "Find the angle through which the loaded end turns under the greatest allowable $F$.",
            name="rotation of loaded end",
        )
        q.say(rf"""The twist is uniform along the tube, so the end turns through
            {q.value(rate * L)} rad, and a radian is $180/\pi$ degrees.""")
        twist = q.ask(r"twist_deg as \theta", rate * L, unit="deg")
    with q.part("iii", "Every wall is now made [[n=]] times as thick, on the same mid-line."):
        q.prompt(
            "Find the greatest allowable $F$ with the thicker walls.",
            name="greatest force with thicker walls",
        )
        q.say("At the same stress the shear flow, and so the torque, grows with the thickness.")
        stronger = q.ask("force_thick as F'", n * F)
        q.prompt(
            "Find the angle through which the thicker tube's end turns under its greatest $F$.",
            name="rotation with thicker walls",
        )
        q.say("""The twist varies as the torque over the rigidity, and the rigidity too is $n$
            times as great.""")
        twist_thick = q.ask(r"twist_thick_deg as \theta'", twist * stronger / (n * F), unit="deg")
        q.explain("The angle is unchanged, because the stresses and so the strains are as before.")
q.require(twist < 20 * unit("deg"))

q.relation(rate, tau * t * path / (2 * A_e * G))  # from the shear flow
q.relation(twist_thick, twist)  # the stresses, and so the strains, are as before
q.relation(twist_thick, stronger * arm * L / (n * GJ))


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    section = cell(v)
    return {
        "area_enclosed": section.enclosed_area,
        "force_max": v[tau] / section.peak_shear_stress(v[arm]),
        "gj": v[G] * section.J,
    }
