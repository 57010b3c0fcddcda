"""After Part IA 2007, Q7."""

from functools import partial

from marker import drawing
from marker.authoring import Question, Values, at, between, one_of, unit
from marker.solver import elasticity

question = q = Question("Elasticity and a watch spring", topics=["materials"], level=3)

MATERIALS = [  # Illustrative: modulus (GPa), strength (MPa), toughness (MPa m^0.5) and cost
    ("Alumina", 390, 3000, 4, 15),
    ("Aluminium alloy", 70, 400, 30, 1),
    ("CFRP", 120, 1200, 30, 12),
    ("High-carbon steel", 210, 1600, 40, 1),
    ("Nylon", 3, 70, 3, 1),
    ("Silicon carbide", 410, 3500, 4, 12),
    ("Titanium alloy", 115, 1100, 60, 20),
]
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
    q.prompt(
        """Identify the graph of the tension $F$ in a bond against $r$, on which S marks the ideal
        strength and Y the elastic limit of a real metal.""",
        name="graph of bond force",
    )
    q.hint("""The force is the slope of the energy. Does a real metal yield by breaking all its
        bonds at once?""")
    q.say("""The tension is $F = dU/dr$: zero at $r_0$, and positive when the bond is stretched. A
        perfect crystal holds until the force can rise no more, so S is at the peak. A real metal
        yields far sooner, when its dislocations move, so Y is low on the straight part.""")
    q.ask_diagram(
        "bond_curve",
        bond,
        wrong={
            "limit_at_bend": partial(bond, limit=0.3),
            "strength_in_tail": partial(bond, limit=1, ideal=4.5),
            "well": partial(bond, sign=-1),
        },
    )
    q.explain(r"""Differentiating, $F = mA/r^{m+1} - nB/r^{n+1}$. This is zero at $r_0$, so $nB =
        mAr_0^{n-m}$, and
        $$F = \frac{mA}{r_0^{m+1}}\left[\left(\frac{r_0}{r}\right)^{m+1} -
        \left(\frac{r_0}{r}\right)^{n+1}\right]$$
        $$\frac{dF}{dr} = \frac{mA}{r_0^{m+2}}\left[(n+1)\left(\frac{r_0}{r}\right)^{n+2} -
        (m+1)\left(\frac{r_0}{r}\right)^{m+2}\right]$$""")
    q.prompt(
        "Find the nominal strain at which the tension in a bond is greatest.",
        name="strain at greatest bond tension",
    )
    q.hint("Eliminate $B$ by setting $dU/dr = 0$ at $r_0$. Then find where $d^2U/dr^2 = 0$.")
    q.say("At the peak $dF/dr = 0$, so $(r/r_0)^{n-m} = (n+1)/(m+1)$. The strain is $r/r_0 - 1$.")
    strain = q.ask(r"strain_peak as \varepsilon_S", peak_strain)
    q.explain(r"""The stress is $F/r_0^2$, and a small strain is $dr/r_0$. The modulus is their
        slope at $r = r_0$:
        $$E = \frac{1}{r_0}\frac{dF}{dr} = \frac{(n-m)\,mA}{r_0^{m+3}}$$""")
    q.prompt(
        "Find the ideal strength divided by Young's modulus.", name="ideal strength over modulus"
    )
    q.hint("""Write the stress and the strain in terms of $F$ and $r$. The modulus is the slope at
        $r_0$.""")
    q.say(r"""The ideal strength $\sigma_S$ is $F/r_0^2$ at $r/r_0 = 1 + \varepsilon_S$. On
        dividing by $E$, both $A$ and $r_0$ cancel.""")
    q.ask(r"ideal_over_e as \sigma_S/E", elasticity.bond_stress_ratio(strain, m, n))

with q.part("b"):
    q.text(r"""A watch spring is a strip of width $a$ and thickness $b$, with Young's modulus $E$
        and yield stress $\sigma_y$. It starts straight, and is bent uniformly about its weaker
        axis until it is about to yield.""")
    with q.part("i"):
        q.prompt(
            "Find the elastic energy stored per unit length of the bent strip.",
            name="bending energy per unit length",
        )
        q.hint("""The stress varies linearly through the thickness. Integrate the energy per unit
            volume over the section.""")
        q.say(r"""At a height $y$ above the neutral axis the stress is $\sigma = 2\sigma_y y/b$. A
            layer there has area $a\,dy$, and stores $\sigma^2/(2E)$ per unit volume.
            $$U_1 = \int_{-b/2}^{b/2} \frac{1}{2E}\left(\frac{2\sigma_y y}{b}\right)^2 a\,dy =
            \frac{2a\sigma_y^2}{Eb^2}\left[\frac{y^3}{3}\right]_{-b/2}^{b/2}$$""")
        stored = elasticity.bending_energy_per_length(a, b, sigma_y, E)
        per_length = q.ask_formula("energy_per_length as U_1", stored, terms=[a, b, sigma_y, E])
        q.prompt(
            "Find the mean energy per unit volume of the bent strip.",
            name="formula for bending energy density",
        )
        q.say("A unit length has volume $ab$, so $u_b = U_1/(ab)$.")
        u_bend = q.ask_formula("u_bend as u_b", per_length / (a * b), working=False)
    with q.part("ii"):
        q.prompt(
            "Find the energy per unit volume if the strip is instead stretched to yield.",
            name="energy density in tension",
        )
        q.hint("Find the area under the elastic stress-strain line.")
        q.say(r"""Every fibre stores the area under the elastic stress-strain line: a triangle of
            height $\sigma_y$ and base $\sigma_y/E$.""")
        u_tension = q.ask_formula("u_tension as u_t", elasticity.tension_energy_density(sigma_y, E))
        q.prompt(
            "Find the energy stored in tension divided by that stored in bending.",
            name="ratio of stored energies",
        )
        q.say(r"""The volume is the same, so the ratio is that of the energies per unit volume, in
            which $\sigma_y^2/E$ cancels.""")
        energy_ratio = q.ask("energy_ratio as u_t/u_b", u_tension / u_bend, working=False)
        q.prompt(
            "Compare tension, bending and torsion as ways of loading a spring.",
            name="ways of loading a spring",
        )
        q.ask_written("why_bending")
    with q.part("iii", "The strip has [[a=]], [[b=]], [[sigma_y=]], [[E=]] and length [[l=]]."):
        q.prompt(
            "Find the radius of curvature of the bent strip at first yield.",
            name="radius at first yield",
        )
        q.hint("Relate the strain at the surface to the curvature.")
        q.say(r"The strain at the surface is $b/(2R)$, and at first yield it equals $\sigma_y/E$.")
        R = q.ask("r_min_num as R", elasticity.bend_radius(E, b, sigma_y))
        q.prompt(
            "Calculate the mean energy per unit volume of the bent strip at first yield.",
            name="energy density in bent strip",
        )
        q.say(r"Stresses in MPa give the energy in $\mathrm{MJ/m^3}$.")
        density = q.ask("u_bend_num as u_b", u_bend)
        q.prompt(
            "Find the total energy stored in the bent strip at first yield.",
            name="total stored energy",
        )
        q.hint("Multiply the energy per unit volume by the volume.")
        q.say(rf"""The volume is $abl = {q.value(a * b * l, "mm^3")}$, so the energy is
            $[[u_bend_num]] \times {q.value(a * b * l, "m^3")}$.""")
        energy = q.ask("energy_num as U", density * a * b * l, working=False)

with q.part("c"):
    q.text(r"""A material is to be chosen for the spring. Space inside a watch matters more than
        mass. The values in the table are illustrative, and are not design data. For the ceramics,
        $\sigma_y$ is the crushing strength.""")
    toughness = r"$K_c\ (\mathrm{MPa\,m^{0.5}})$"
    q.table(
        ["Material", "$E$ (GPa)", r"$\sigma_y$ (MPa)", toughness, "Relative cost"],
        *([str(cell) for cell in row] for row in MATERIALS),
    )
    Pa = unit("Pa")
    q.prompt(
        """Give the merit index to be maximised, proportional to the energy that can be stored and
        with no numerical factor.""",
        name="merit index",
    )
    q.say("""Space is limited, so the energy per unit volume is to be greatest. The index is the
        group of material properties in $u_b$.""")
    # The factor is divided out, so that a student's own energy density is carried forward.
    merit = q.ask_formula(
        "merit_index as M", u_bend * Pa / at(u_bend, sigma_y=Pa, E=Pa), working=False
    )
    ranked = sorted(((s**2 / (1000 * e), name) for name, e, s, _, _ in MATERIALS), reverse=True)
    q.result_table(
        ["Material", ("$M$", "MJ/m^3")], *([name, f"{index:.1f}"] for index, name in ranked)
    )
    q.prompt(
        "Choose a material, giving your reasons and any further checks.", name="choice of material"
    )
    q.ask_written("material")

q.relation(density, u_tension / energy_ratio)
q.relation(density, E * b**2 / (24 * R**2))  # EI/2R^2 per unit length
q.relation(energy, E * a * b**3 * l / (24 * R**2))
q.relation(merit, u_tension * Pa / at(u_tension, sigma_y=Pa, E=Pa))
