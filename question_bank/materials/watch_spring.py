"""After Part IA 2007, Q7."""

from functools import partial

from marker import drawing
from marker.authoring import Question, Values, at, between, one_of, unit
from marker.solver import elasticity

question = q = Question("Elasticity and a watch spring", topics=["materials"])

m = q.given("m", original=2, draw=one_of(1, 2, 4, 6))
n = q.given("n", original=10, draw=between(m + 5, 13, step=1))
a = q.given("a", "mm", original=2, draw=between(1.2, 2.5, step=0.1))
b = q.given("b", "mm", original=0.15, draw=between(0.1, 0.22, step=0.01))
l = q.given("l", "mm", original=400, draw=between(250, 550, step=25))
sigma_y = q.given("sigma_y", "MPa", original=1500, draw=between(1200, 2000, step=50))
E = q.given("E", "GPa", original=210, draw=between(190, 210, step=5))
q.assume((m > 0) & (n > m), "the repulsion has the greater exponent, as in any stable bond")
peak_strain = elasticity.bond_peak_strain(m, n)
q.units("mm", "MJ/m^3", "J")
q.terms(sigma_y, E)


def bond(v: Values, limit: float = 0.025, ideal: float = 1, sign: int = 1) -> drawing.Figure:
    """`limit` and `ideal` place two marks, as fractions of the strain at the peak."""
    peak = v[peak_strain]

    def point(share: float) -> tuple[float, float]:
        return 1 + share, sign * float(elasticity.bond_stress_ratio(share * peak, v[m], v[n]))

    start = -min(0.15, 0.15 / peak)
    marks = {"Y": point(limit), "S": point(ideal)}
    return drawing.graph(
        drawing.Curve([point(start + i / 25) for i in range(126)]),
        x_label="$r$",
        y_label="$F$",
        values=False,
        points=marks,
        y_asymptotes={force: "" for _, force in marks.values()},
        x_range=(0, 6),
    )


with q.part("a"):
    q.text("""Two atoms a distance $r$ apart have energy $U = -A/r^m + B/r^n$, where [[m=]] and
        [[n=]]. They rest at a spacing $r_0$, and in a crystal each bond acts on an area
        $r_0^2$.""")
    q.prompt("""Identify the graph of the tension $F$ in a bond against $r$, on which S marks the
        ideal strength and Y the elastic limit of a real metal.""")
    q.say("""The force is $dU/dr$, and its slope at $r_0$ sets Young's modulus. A perfect crystal
        holds until the force can rise no more, but dislocations move far sooner.""")
    q.ask_diagram(
        "bond_curve",
        bond,
        wrong={
            "limit_at_bend": partial(bond, limit=0.3),
            "strength_in_tail": partial(bond, limit=1, ideal=4.5),
            "well": partial(bond, sign=-1),
        },
    )
    q.prompt("Find the nominal strain at which the tension in a bond is greatest.")
    q.say("""Eliminate $A/B$ by setting $dU/dr = 0$ at $r_0$. Then solve $d^2U/dr^2 = 0$ for
        $r/r_0$, and take away 1.""")
    strain = q.ask(r"strain_peak as \varepsilon_S", peak_strain)
    q.prompt("Find the ideal strength divided by Young's modulus.")
    q.say("""The stress is $F/r_0^2$, and the modulus is $dF/dr$ at $r_0$, divided by $r_0$. Their
        ratio depends only on the strain and the exponents.""")
    q.ask(r"ideal_over_e as \sigma_S/E", elasticity.bond_stress_ratio(strain, m, n))

with q.part("b"):
    q.text(r"""A watch spring is a strip of width $a$ and thickness $b$, with Young's modulus $E$
        and yield stress $\sigma_y$. It starts straight, and is bent uniformly about its weaker
        axis until it is about to yield.""")
    with q.part("i"):
        q.prompt("Find the elastic energy stored per unit length of the bent strip.")
        q.say(r"""At a height $y$ above the neutral axis the stress is $\sigma = 2\sigma_y y/b$.
            Integrate $\sigma^2/2E$ over the section.""")
        stored = elasticity.bending_energy_per_length(a, b, sigma_y, E)
        per_length = q.ask_formula("energy_per_length as U_1", stored, terms=[a, b, sigma_y, E])
        q.prompt("Find the mean energy per unit volume of the bent strip.")
        q.say("Divide by the area of the section, $ab$.")
        u_bend = q.ask_formula("u_bend as u_b", per_length / (a * b), working=False)
    with q.part("ii"):
        q.prompt("Find the energy per unit volume if the strip is instead stretched to yield.")
        q.say("Every fibre stores the area under the elastic stress-strain line.")
        u_tension = q.ask_formula("u_tension as u_t", elasticity.tension_energy_density(sigma_y, E))
        q.prompt("Find the energy stored in tension divided by that stored in bending.")
        q.say("The volume is the same, so compare the energies per unit volume.")
        energy_ratio = q.ask("energy_ratio as u_t/u_b", u_tension / u_bend, working=False)
        q.prompt("Compare tension, bending and torsion as ways of loading a spring.")
        q.ask_written("why_bending")
    with q.part("iii", "The strip has [[a=]], [[b=]], [[sigma_y=]], [[E=]] and length [[l=]]."):
        q.prompt("Find the radius of curvature of the bent strip at first yield.")
        q.say("The strain at the surface is half of the thickness divided by the radius.")
        R = q.ask("r_min_num as R", elasticity.bend_radius(E, b, sigma_y))
        q.prompt("Calculate the mean energy per unit volume of the bent strip at first yield.")
        q.say("Put the data into the formula for bending.")
        density = q.ask("u_bend_num as u_b", u_bend)
        q.prompt("Find the total energy stored in the bent strip at first yield.")
        q.say("Multiply by the volume.")
        energy = q.ask("energy_num as U", density * a * b * l)

with q.part("c"):
    q.text(r"""A material is to be chosen for the spring. Space inside a watch matters more than
        mass. The values in the table are illustrative, and are not design data. For the ceramics,
        $\sigma_y$ is the crushing strength.""")
    toughness = r"$K_c\ (\mathrm{MPa\,m^{0.5}})$"
    q.table(
        ["Material", "$E$ (GPa)", r"$\sigma_y$ (MPa)", toughness, "Relative cost"],
        ["Alumina", "390", "3000", "4", "15"],
        ["Aluminium alloy", "70", "400", "30", "1"],
        ["CFRP", "120", "1200", "30", "12"],
        ["High-carbon steel", "210", "1600", "40", "1"],
        ["Nylon", "3", "70", "3", "1"],
        ["Silicon carbide", "410", "3500", "4", "12"],
        ["Titanium alloy", "115", "1100", "60", "20"],
    )
    Pa = unit("Pa")
    q.prompt("""Give the merit index to be maximised, proportional to the energy that can be stored
        and with no numerical factor.""")
    q.say("The volume is fixed, so keep the material properties in the energy per unit volume.")
    # The factor is divided out, so that a student's own energy density is carried forward.
    merit = q.ask_formula(
        "merit_index as M", u_bend * Pa / at(u_bend, sigma_y=Pa, E=Pa), working=False
    )
    q.prompt("Choose a material, giving your reasons and any further checks.")
    q.ask_written("material")

q.relation(density, u_tension / energy_ratio)
q.relation(density, E * b**2 / (24 * R**2))  # EI/2R^2 per unit length
q.relation(energy, E * a * b**3 * l / (24 * R**2))
q.relation(merit, u_tension * Pa / at(u_tension, sigma_y=Pa, E=Pa))
