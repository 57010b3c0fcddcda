"""After a structural design paper, Q1."""

from marker import drawing
from marker.authoring import Question, Values, at, between, one_of, unit
from marker.solver import beam_cases, catalogue, shape_factors
from marker.solver.collapse import collapse
from marker.solver.structure import Distributed, Fixed, Load, PointLoad, Structure, straight_beam

question = q = Question(
    "Shape efficiency and span-to-depth limits",
    topics=["design", "sections"],
    level=3,
    after=["section-properties", "beam-stresses", "beam-deflection"],
)

UNIFORM, CENTRAL, THIRDS = "spread uniformly", "at midspan", "shared equally by the third points"
beam = q.pick("section", [each.name for each in catalogue.BEAMS], original="914x419 UB 388")
tabulated = beam.lookup(lambda name: catalogue.named(name).I_xx, figures=4)
I = q.given("I", "cm^4", original=719600, draw=tabulated)
A = q.given("A", "cm^2", original=494, draw=beam.lookup(lambda name: catalogue.named(name).area))
L = q.given("L", "m", original=146, draw=between(130, 180, step=2))
mass = q.given("mass as m", "t", original=850, draw=between(600, 1400, step=10))
rho, g = q.given("rho", "kg/m^3", original=7840), q.given("g", "m/s^2", original=9.81)
E = q.given("E", "GPa", original=210)
F_truss = q.given("F_truss", original=300, draw=one_of(250, 300, 350, 400))
loading = q.pick("loading", [UNIFORM, CENTRAL, THIRDS], original=UNIFORM)
c = q.given("c", original=1, draw=loading.lookup({UNIFORM: 1, CENTRAL: 2, THIRDS: 1.48}))
gamma_f = q.given("gamma_f", original=1.5, draw=one_of(1.35, 1.4, 1.5, 1.6))
F = q.given("F", original=360, draw=one_of(200, 250, 300, 360, 500))
sigma_f = q.given("sigma_f", "MPa", original=355, draw=one_of(235, 275, 355, 460))
geometry = q.given("geometry", original=0.44, draw=between(0.42, 0.45, step=0.01))
Zp, d = q.symbol("Zp", "m^3"), q.symbol("d", "m")
q.units("m^2", "kN/m", "m", "m^4")


def built_in(v: Values) -> Structure:
    """With the span, total load, stiffness and plastic moment all 1."""
    loads: dict[str, list[Load]] = {
        UNIFORM: [Distributed(down=1, label="$W$ in all")],
        CENTRAL: [PointLoad(at=1 / 2, down=1)],
        THIRDS: [PointLoad(at=1 / 3, down=1 / 2), PointLoad(at=2 / 3, down=1 / 2)],
    }
    ends = [Fixed("A"), Fixed("B")]
    return straight_beam({"A": 0, "B": 1}, ends, loads[v.option(loading)], EI=1, Mp=1)


q.text(r"""A shape factor compares a section with a solid square of the same area. For elastic
    bending, $\phi_e$ is the ratio of their stiffnesses and $\phi_f$ that of their strengths. Take
    [[E=]] for steel.""")

with q.part("a"):
    q.prompt(
        """Explain how linked charts are used to choose the material and shape of a light beam
            that must carry a given moment. What are the limits of the method?""",
        name="use of linked charts",
    )
    q.hint("Follow the chain from material to mass, and ask what elastic theory leaves out.")
    q.ask_written("charts")

with q.part("b"), q.part("i"):
    q.text("A [[section]] has [[I=]] about its major axis, and [[A=]].")
    q.prompt(r"Find $\phi_e$ for this rolled beam.", name="rolled beam's shape factor")
    q.say("A solid square of area $A$ has a second moment of area $A^2/12$.")
    phi_ub = q.ask(r"phi_ub as \phi_e", shape_factors.stiffness_factor(I, A))

with q.part("b"), q.part("ii"):
    q.text(r"""A simply supported steel truss bridge has span [[L=]] and mass [[mass=]]. Under its
        own weight it may deflect by no more than $L/[[F_truss]]$. Treat it as a uniform beam with
        all of its mass in the section. Take [[rho=]] and [[g=]]. A load $w$ per unit length gives
        a deflection of $5wL^4/(384EI)$.""")
    q.prompt(
        "Find the area of the beam that is equivalent to the truss.",
        name="equivalent area of truss",
    )
    q.say("The volume of steel is spread evenly along the span.")
    area = q.ask("area_truss as A_t", shape_factors.equivalent_area(mass, rho, L))
    w = q.step("w", rho * g * area, "The load is the weight of that section.")
    allowed = q.step("delta", L / F_truss, "The limit, $L/[[F_truss]]$, is:", working=False)
    q.prompt(
        "Find the least second moment of area that the truss needs.",
        name="least second moment of area",
    )
    q.say("The least $I$ makes the deflection $5wL^4/(384EI)$ equal to this limit.")
    needed = q.ask("i_required as I_t", beam_cases.simple_uniform_second_moment(w, L, E, allowed))
    q.prompt(r"Find the least $\phi_e$ that the truss needs.", name="truss's shape factor")
    q.say("As for the rolled beam, the comparison is with a solid square.")
    phi_truss = q.ask(r"phi_truss as \phi_e", shape_factors.stiffness_factor(needed, area))
    q.prompt(
        "Compare the shape factor of the truss with that of a rolled beam, and explain the result.",
        name="comparison of shape factors",
    )
    q.hint("Think about what stops a rolled beam from being made deeper and thinner.")
    q.say(f"The truss has {q.value(phi_truss)}, against {q.value(phi_ub)} for the rolled beam.")
    q.ask_written("comment")
q.require(phi_truss > 1.4 * phi_ub, phi_truss < 130)

with q.part("c"):
    q.text(r"""A different beam, of span $L$, depth $d$, second moment of area $I$, plastic modulus
        $Z_p$ and strength $\sigma_f$, is built in at both ends. Its total working load $W$ is
        [[loading]]. It is designed to collapse plastically at just $\gamma_f W$. Under $W$ it
        deflects by $cWL^3/(384EI)$, which must not exceed $L/F$.""")
    q.model(built_in, drawing.Units.symbolic("L", force="W"))
    q.say("The free moment is the greatest on simple supports. For this load it is $WL/n$, with:")
    n = q.step("n", loading.select({UNIFORM: 8, CENTRAL: 4, THIRDS: 6}))
    q.result_figure(lambda v: drawing.mechanism(collapse(built_in(v))))
    q.explain(r"""At collapse there are hogging hinges at both ends and the span sags at
        $M_p = \sigma_f Z_p$. The free moment is then $\gamma_f WL/n = 2M_p$, so
        $W = 2n\sigma_f Z_p/(\gamma_f L)$.""")
    q.prompt("Find the greatest allowable $L/d$.", name="formula for greatest L/d")
    q.say(r"""The deflection limit is $cWL^3/(384EI) \le L/F$. With this $W$ it becomes $L \le
        192\gamma_f EI/(ncF\sigma_f Z_p)$. Dividing by $d$, with $n = [[n]]$:""")
    greatest = shape_factors.span_depth_limit(gamma_f, E, sigma_f, I / (Zp * d), c, F, n)
    q.terms(gamma_f, E, I, c, F, sigma_f, Zp, d)
    limit = q.ask_formula(r"span_depth as (L/d)_\mathrm{max}", greatest, working=False)
    q.prompt(
        """Evaluate this limit on $L/d$ for steel with [[sigma_f=]], when [[gamma_f=]], [[c=]],
            [[F=]] and $I/(Z_p d) = [[geometry]]$.""",
        name="value of greatest L/d",
    )
    q.say(rf"""With $E$ and $\sigma_f$ in the same unit, the formula gives
        $$\frac{{{q.value(192 / n)} \times [[gamma_f]] \times {q.value(E, "MPa")}
        \times [[geometry]]}}{{[[c]] \times [[F]] \times [[sigma_f]]}}$$""")
    evaluated = at(limit, I=geometry * unit("m^4"), Zp=unit("m^3"), d=unit("m"))
    q.ask(r"span_depth_num as (L/d)_\mathrm{max}", evaluated, working=False)
    q.prompt(
        "How would a designer use a limit on $L/d$, and what does its form show?",
        name="use of L/d limit",
    )
    q.hint("Sort its factors into groups, and see what a stronger material would do.")
    q.ask_written("use_of_limit")


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    strength = collapse(built_in(v)).load_factor * v[sigma_f / gamma_f]
    return {"span_depth_num": v[384 * E * geometry / (c * F)] / strength}
