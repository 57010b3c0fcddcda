"""After Part IIA 3D4 2004, Q3."""

import math
from collections.abc import Callable
from functools import partial

from marker import drawing
from marker.authoring import Question, Values, at, between, derivative, floor, one_of, sqrt, unit
from marker.solver import potential_energy as energy

question = q = Question(
    "Buckling of a rigid-link and spring model",
    topics=["buckling"],
    keywords=["energy method"],
    level=3,
    after=["euler-buckling"],
)

Q, k = q.symbol("Q", "N"), q.symbol("k", "N/m")
k0, k1 = q.symbol("k0", "N/m"), q.symbol("k1", "N/m^2")
L, Delta = q.symbol("L", "m"), q.symbol("Delta", "m")
a = q.given("a", original=1, times=L, draw=one_of(1, 2, 3, 4))
c = q.given("c", original=2, times=L, draw=between(2, 6, step=1))
d = q.given("d", original=1, times=L, draw=between(0.35 * c / L, 0.75 * c / L, step=1))
critical = (1 / a + 1 / c) * d**2 / L
P = q.given("P", original=1, times=k * L, draw=between(0.2 * critical, 0.8 * critical, step=0.1))
gearing = d * (a + c) / (a * (c - d))  # the spring's stretch over Delta
q.require(abs(2 * gearing - floor(2 * gearing + 0.5)) < 1e-9, gearing < 13)
q.assume((a > 0) & (d > 0) & (d < c), "E lies between B and C")
q.assume(abs(P / (k * L) / critical - 1) > 1e-9, "P is not the critical load")
q.terms(Q, k)


def model(v: Values) -> drawing.Figure:
    # Extreme proportions would run the joints together, so the drawing limits them.
    ab, be = min(max(v[a / c], 0.4), 2), min(max(v[d / c], 0.3), 0.55)
    B, C = (ab, 1), (ab + 1, 0)
    D, E = (ab + be, 1 + be / ab), (ab + be, 1 - be)
    sketch = drawing.Sketch(280, 125, stretch=True)
    sketch.line((0, 0), C, style="centre")
    sketch.line((0, 0), D, style="member")
    sketch.line(B, C, style="member")
    sketch.spring(D, E, "$k$")
    sketch.support((0, 0), "pin")
    sketch.support(C, "roller")
    sketch.pin(B)
    for name, point, side in zip("ABCDE", ((0, 0), B, C, D, E), (-1, -1, 1, 1, 1), strict=True):
        sketch.label(point, name, (side, 1))
    sketch.force(C, "left", "$P$", side="right")
    sketch.dimension((0, 0), B, C, label=[v.label(a), v.label(c)])
    sketch.dimension(B, D, label=v.label(d), side="up")
    sketch.arrow((E[0], 0), E)
    sketch.label((E[0] - 0.01, E[1] / 2), r"$\Delta$", "left")
    return sketch.figure("""Bar ABD rises from a pin at A. Bar BEC falls from a hinge at B to a
        roller at C, where P pushes towards A. A spring joins D to E, which is Delta above the
        line AC.""")


def path(
    _: Values, load: Callable[[float], float] = lambda x: 1 - 1 / x, start: float = 1
) -> drawing.Figure:
    """`load` is zero at 1, and its curve is moved along to leave the axis at `start`."""
    return drawing.graph(
        drawing.Curve.of(lambda x: load(x + 1 - start), start, 8),
        x_label=r"$\Delta$",
        y_label="$P$",
        values=False,
        x_ticks={1: r"$\Delta_0$"},
        y_ticks={},
        y_asymptotes={1: r"$P_\text{cr}$"},
        y_range=(0, 1.4),
    )


with q.part("a"):
    q.prompt(
        """Explain what the eigenvalues mean in a classical buckling analysis, and in a
        non-classical one.""",
        name="meaning of the eigenvalues",
    )
    q.ask_written("eigenvalues")

with q.part("b"):
    q.text(r"""The figure shows a model, displaced. Rigid bar ABD is pinned to the ground at A.
        Rigid bar BEC is hinged to it at B, and a thrust $P$ acts at the roller C. AB has length
        [[a=]], BC has length [[c=]], and BD and BE each have length [[d=]]. When the model is
        straight, D and E lie side by side, and the transverse spring of stiffness $k$ between
        them is unstressed. E moves sideways by a small distance $\Delta$, positive as drawn,
        which stretches the spring.""")
    q.figure(model)
    with q.part("i"):
        # Terms that cancel would leave a rounded answer undecidable, so this is a plain number.
        q.say("""BEC turns about C. B is $c$ from C and E is $c - d$ from it, so B moves
            $n = c/(c - d)$ times as far as E.""")
        lever = q.step("lever as n", at(c / (c - d), L=unit("m")), working=False)
        hinge = q.step("hinge as v_B", lever * Delta, "So B moves:")
        tip = q.step("tip as v_D", hinge * (a + d) / a, "ABD turns about A, so D moves:")
        q.say(r"""The links turn through $v_B/a$ and $v_B/c$, in opposite senses. The spring is $d$
            from B, so its extension, $v_D - \Delta$, is:""")
        stretch = q.step("stretch as e", d * (hinge / a + hinge / c))
        q.say(r"""A link of length $\ell$ that turns through $\theta$ spans less by
            $\ell(1 - \cos\theta) \approx \ell\theta^2/2$. So C moves towards A by:""")
        both_links = energy.link_shortening(a, hinge / a) + energy.link_shortening(c, hinge / c)
        shortening = q.step("shortening as u", both_links)
        q.prompt(r"""Find the total potential energy, to second order in $\Delta$, taking it as zero
            when straight.""")
        q.hint("Find the spring's extension, and how far C moves towards A.")
        q.say("Take the work done by the thrust from the energy stored in the spring.")
        total = energy.total_potential(energy.spring_energy(k, stretch), P, shortening)
        V = q.ask_formula(r"potential as \Pi", total, terms=[k, P, L, Delta])
        q.say(r"""The sideways stiffness at E is the second derivative of $\Pi$ with respect to
            $\Delta$, so that $\Pi = K\Delta^2/2$.""")
        second = derivative(derivative(V, Delta), Delta)
        K = q.step("stiffness as K", second, terms=[k, P, L], working=False)
        q.prompt("Find the critical load.")
        q.say("The straight state stops being stable when that stiffness falls to zero, at:")
        neutral = -at(K, P=0) / derivative(K, P)
        p_cr = q.ask_formula(r"p_cr as P_\mathrm{cr}", neutral, terms=[k, L], working=False)
    with q.part("ii"):
        q.text(r"With [[P=]], a small side force $Q$ acts at E in the direction of $\Delta$.")
        q.prompt("Find the sideways displacement of E at equilibrium.", name="displacement of E")
        q.hint("Add the side force to the potential energy, and make the total stationary.")
        q.say(r"""The side force adds $-Q\Delta$ to the potential energy. At equilibrium
            $\mathrm{d}\Pi/\mathrm{d}\Delta = K\Delta - Q = 0$.""")
        delta_e = q.ask_formula(r"delta_e as \Delta", Q / K)
        q.prompt("Find the sideways displacement of D at equilibrium.", name="displacement of D")
        q.hint("The geometry fixes the ratio of the movements of D and E.")
        q.say("The geometry is as before, with [[tip=]].")
        q.ask_formula("delta_d as v_D", at(tip, Delta=delta_e), working=False)
    with q.part(
        "iii",
        r"Suppose instead that $Q = 0$ and the spring is unstressed at $\Delta = \Delta_0 > 0$.",
    ):
        q.prompt(
            """Identify the graph of load against displacement that small-displacement theory
            gives.""",
            name="graph for the imperfect model",
        )
        q.hint("Which term of the potential energy changes, and which does not?")
        q.say(r"""The spring's force now depends on $\Delta - \Delta_0$, but the thrust's lever arm
            still depends on $\Delta$. Equilibrium gives $P\Delta = P_\mathrm{cr}(\Delta -
            \Delta_0)$, or $P = P_\mathrm{cr}(1 - \Delta_0/\Delta)$. The curve leaves the axis at
            $\Delta_0$, and rises towards $P_\mathrm{cr}$ without reaching it.""")
        q.ask_diagram(
            "imperfect_path",
            path,
            wrong={
                "bifurcation": partial(path, load=lambda x: min(1, 1000 * (x - 1))),
                "from_origin": partial(path, start=0),
                "peak": partial(path, load=lambda x: (1 - 1 / x) * (1.3 - 0.13 * x)),
                "overshoot": partial(path, load=lambda x: 0.65 * math.log(x)),
            },
        )
    with q.part("iv"):
        q.text("""The perfect model, with no side force, is given a spring whose force at an
            extension $e$ is $(k_0 + k_1 e)e$, where $k_0$ and $k_1$ are positive. Keep the
            small-displacement geometry.""")
        # The extension is read back from the potential, so that a student's own is carried.
        secant = energy.secant_stiffness(k0, k1, sqrt(2 * at(V, P=0) / k))
        stored = k0 * stretch**2 / 2 + k1 * stretch**3 / 3
        force, pull = q.value(derivative(stored, Delta)), q.value(derivative(shortening, Delta))
        q.explain(rf"""The spring stores $\int_0^e (k_0 + k_1 e)e\,\mathrm{{d}}e = k_0 e^2/2 +
            k_1 e^3/3$. As before, [[stretch=]] and [[shortening=]]. At equilibrium
            $$\frac{{\mathrm{{d}}\Pi}}{{\mathrm{{d}}\Delta}} = {force} - P \times {pull} = 0$$""")
        q.prompt("Find the load $P$ on the buckled path.", name="load on the buckled path")
        q.hint("Integrate the spring's force to find the energy that it stores.")
        q.say(r"Either $\Delta = 0$, which is the straight state, or:")
        q.ask_formula("p_path as P", at(p_cr, k=secant), terms=[k0, k1, L, Delta], working=False)
        q.prompt("What type of bifurcation is this?", name="type of bifurcation")
        q.hint(r"Does the load on the path change in the same way for both signs of $\Delta$?")
        q.say(r"""The path is linear in $\Delta$. The load rises if the model buckles one way, and
            falls if it buckles the other.""")
        kinds = ["stable symmetric", "unstable symmetric", "asymmetric"]
        q.ask_choice("bifurcation", "asymmetric", options=kinds)

with q.part("c"):
    q.prompt(
        "Outline Shanley's account of the buckling of a column that has begun to yield.",
        name="Shanley's account",
    )
    q.ask_written("shanley")

q.relation(delta_e, Q / (at(K, P=0) * (1 - P / p_cr)))  # the thrust amplifies the movement


@q.cross_check
def by_exact_geometry(v: Values) -> dict[str, float]:
    ab, bc, bd = v[a], v[c], v[d]
    system = energy.System(
        lambda y: v[k] * (bd * y / ab + bd * y / bc) ** 2 / 2,
        lambda y: sum(2 * link * math.sin(math.asin(y / link) / 2) ** 2 for link in (ab, bc)),
        [min(ab, bc)],
    )
    return {"p_cr": system.modes()[0].load}
