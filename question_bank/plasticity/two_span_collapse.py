"""After Part IB Structures 1996, Q3."""

from functools import partial
from itertools import combinations

from marker import drawing
from marker.authoring import (
    Question,
    Values,
    at,
    between,
    derivative,
    distorted,
    one_of,
    root,
    where,
)
from marker.solver import Beam, Distributed, Pin, Roller, Structure, catalogue, plastic_hinges
from marker.solver.collapse import collapse
from marker.solver.piecewise import Piecewise

question = q = Question(
    "Plastic collapse of a two-span beam",
    topics=["plasticity", "beams"],
    level=3,
    after=["plastic-collapse", "continuous-beam"],
)

PAIRS = {
    f"{heavy.name} and a {light.name}": (heavy, light)
    for light, heavy in combinations(catalogue.BEAMS, 2)
    if 0.65 < light.Zp_xx / heavy.Zp_xx < 0.92
}
UNITS = drawing.Units()
Mp, w, X = q.symbol("Mp as M_p", "N*m"), q.symbol("w", "N/m"), q.symbol("X", "m")
j = q.given("j", original=1, draw=one_of(1.25, 1.5, 2, 2.5, 3, 4))
M1 = q.step("M1", j * Mp)
alpha = q.symbol("alpha", within=(0.1, j), typical=0.8)
beta = q.symbol("beta", within=(0.1, 0.9), typical=0.4)
pair = q.pick("sections", list(PAIRS), original="762x267 UB 173 and a 762x267 UB 147")
Z1 = q.given("Z1", "cm^3", original=6197, draw=pair.lookup(lambda name: PAIRS[name][0].Zp_xx))
Z2 = q.given("Z2", "cm^3", original=5174, draw=pair.lookup(lambda name: PAIRS[name][1].Zp_xx))
size = Z1 ** (1 / 3)
L = q.given("L", "m", original=27.4, draw=between(80 * size, 150 * size, step=0.2))
Y = q.given("Y", "N/mm^2", original=345, draw=one_of(265, 275, 345, 355, 460))
lam = q.given("lam", original=1)
q.units("kN*m")


def beam(v: Values) -> Structure:
    return Structure(
        {"A": (0, 0), "C": (v[L], 0), "D": (v[2 * L], 0)},
        [Beam("A", "C", Mp=v[Z1 * Y]), Beam("C", "D", Mp=v[Z2 * Y])],
        [Pin("A"), Roller("C"), Roller("D")],
        [Distributed(("A", "C"), down=v[lam * Z1 * Y / L**2], label=r"$\lambda w$")],
    )


def layout(v: Values) -> drawing.Figure:
    hinge, strength = (0.4 * v[L], 0), "$M_p$" if v[j] == 1 else f"${v[j]:g}M_p$"

    def mark_hinge(sketch: drawing.Sketch) -> str:
        sketch.dot(hinge)
        sketch.label(hinge, "B", (-1, -1))
        sketch.label((0.7 * v[L], 0), strength, "down")
        sketch.label((1.5 * v[L], 0), r"$\alpha M_p$", "down")
        sketch.dimension((0, 0), hinge, label=r"$\beta L$")
        sketch.dimension((0, 0), (v[L], 0), (v[2 * L], 0), label=["$L$", "$L$"])
        return rf"""Each span is $L$ long, and B is $\beta L$ from A. The plastic moments are
            {strength} in AC and $\alpha M_p$ in CD."""

    return drawing.structure(beam(v), UNITS, dimensions=False, annotate=mark_hinge)


def mechanism(_: Values) -> drawing.Figure:
    sketch = drawing.Sketch(260, 50)
    A, B, C, D = (0, 0), (0.4, -0.2), (1, 0), (2, 0)
    sketch.line(A, C, style="dashed")
    sketch.line(A, B, C, D)
    for name, point in zip("ACD", (A, C, D), strict=True):
        sketch.support(point, "pin" if name == "A" else "roller")
        sketch.label(point, name)
    sketch.dot(B, radius=2.6)
    sketch.dot(C, radius=2.6)
    sketch.label(B, "B", "down")
    sketch.arrow((0.4, 0), B)
    sketch.label((0.4, -0.08), r"$\delta$", "right")
    return sketch.figure("The mechanism: B drops by delta, with hinges at B and C. CD stays still.")


q.text(r"""A beam ACD is continuous over three simple supports, each of which can push or pull.
    Span AC has length $L$ and plastic moment [[M1]], and carries a uniform load $\lambda w$ per
    unit length. Span CD is unloaded and is no stronger, with plastic moment $\alpha M_p$. Neglect
    self-weight. The beam collapses with hinges at C and at B, which is $\beta L$ from A.""")
q.model(beam, UNITS, figure=layout)

with q.part("a"):
    q.result_figure(mechanism)
    q.prompt(
        r"Find the upper bound on the load factor $\lambda$ for a trial position of B.",
        name="upper bound on λ",
    )
    q.hint("Let B drop, and equate the work done by the load to that absorbed in the hinges.")
    q.say(r"""Let B drop by $\delta$, so that the load moves $\delta/2$ on average. AB turns through
        $\delta/(\beta L)$ and BC through $\delta/(L - \beta L)$. The hinge at B takes both
        rotations; that at C forms in the weaker section and takes the second. With $M_1$
        for the plastic moment of AC, the work equation is
        $$\frac{\lambda wL\delta}{2} = \frac{M_1\delta}{\beta L} + \frac{(M_1 + \alpha M_p)\delta}
        {(1 - \beta)L} \quad\Rightarrow\quad \lambda = \frac{2(M_1 + \alpha\beta M_p)}
        {wL^2\beta(1 - \beta)}$$ Here [[M1=]], so:""")
    upper_bound = plastic_hinges.end_span_load_factor(M1, alpha / j, beta, w, L)
    q.terms(Mp, alpha, beta, w, L)
    factor = q.ask_formula(r"load_factor as \lambda", upper_bound, working=False)
    q.prompt(
        r"Obtain the polynomial equation that the critical value of $\beta$ satisfies.",
        name="equation for the critical β",
    )
    q.hint("The best upper bound is the least.")
    q.say(r"""The best upper bound is the least. By the quotient rule,
        $\mathrm{d}\lambda/\mathrm{d}\beta = 0$ when
        $$\alpha M_p\beta(1 - \beta) = (M_1 + \alpha\beta M_p)(1 - 2\beta)$$
        So $\alpha M_p\beta^2 + 2M_1\beta - M_1 = 0$, which with [[M1=]] is:""")
    slope = derivative(factor, beta)
    critical = q.ask_equation("beta_equation", slope, terms=[alpha, beta], working=False)
    # The equation is linear in alpha, so this solves a student's own version of it too.
    solved = -at(critical, alpha=0) / derivative(critical, alpha)
    q.prompt("Find the least load factor, where $X$ is the critical distance AB.")
    q.hint(r"Use your equation to eliminate $\alpha$ from the upper bound.")
    q.say(r"""That equation gives $M_1 + \alpha\beta M_p = M_1(1 - \beta)/\beta$, so the bound
        becomes $2M_1/(w\beta^2L^2)$, with $\beta L = X$. As a check, the shear is zero at B, so
        moments about A for AB give $\lambda wX^2/2 = M_1$.""")
    eliminated = at(at(factor, alpha=solved), L=X / beta)
    q.terms(Mp, w, X)
    least = q.ask_formula(r"load_factor_cr as \lambda_\mathrm{cr}", eliminated, working=False)


def moments(
    v: Values, hogging: float = 1, carried: float = 1, bulge: float = 0, labelled: bool = False
) -> drawing.Figure:
    """At collapse, with L and M1 as 1. The arguments scale the moment at C, each side of it."""
    ratio = hogging * v[at_c / j]
    peak = plastic_hinges.end_span_hinge(ratio)
    load, beyond = plastic_hinges.end_span_collapse_load(1, peak), carried * ratio
    curve = Piecewise((0, 1, 2), ((0, load * peak, -load / 2), (-beyond, beyond + bulge, -bulge)))
    labels = {peak: "$M_1$", 1: r"$\alpha M_p$"} if labelled else {}
    return drawing.moment_diagram(beam(v.changed(L=1)), UNITS, False, curves=curve, labels=labels)


with q.part("b"):
    q.prompt(
        "Identify the bending moment diagram at collapse, drawn on the tension side.",
        name="bending moment diagram at collapse",
    )
    q.say("""The moment is zero at both ends and reaches the plastic value at each hinge. It is a
        parabola under the load, with its peak at B, and straight where there is no load.""")
    q.ask_diagram(
        "bmd",
        moments,
        wrong={
            "no_hinge": partial(moments, hogging=0),
            "unstressed": partial(moments, carried=0),
            "curved": partial(moments, bulge=3),
            "straight": distorted(moments, drawing.straightened),
        },
    )
    q.result_figure(lambda v: moments(v, labelled=True))

with q.part("c"):
    q.text("""Spans AC and CD are, respectively, a [[sections]], with plastic moduli [[Z1=]] and
        [[Z2=]]. The yield stress is [[Y=]], and [[L=]].""")
    with q.part("i"):
        q.prompt(r"Find $\alpha$ for these sections.", name="value of α")
        q.say(r"""The steel is the same, so the plastic moments are in the ratio of the moduli:
            $\alpha M_p/M_1 = [[Z2]]/[[Z1]]$. With [[M1=]]:""")
        ratio = q.ask(r"alpha_ratio as \alpha", j * Z2 / Z1, working=False)
        at_c = where(Z2 <= Z1, ratio, j)
        q.prompt(r"Find the critical value of $\beta$.")
        q.say(r"Put $\alpha$ into the quadratic for $\beta$, and take the root within the span.")
        beta_c = q.ask(r"beta_c as \beta", root(at(critical, alpha=at_c), beta, 0.01, 0.99))
        q.prompt("Find the distance AB.")
        q.say("This fraction of the span lies between A and the hinge.")
        x_hinge = q.ask("x_hinge as X", beta_c * L, unit="m")
        q.prompt("Find the plastic moment of AC.")
        q.say(r"The whole section is at the yield stress, so $M_1 = Z_1 Y = [[Z1]] \times [[Y]]$.")
        m_p = q.ask("m_p as M_1", plastic_hinges.plastic_moment(Z1, Y), working=False)
        scale = q.step("scale as M_p", m_p / j, "Since [[M1=]]:", working=False)
        q.say("The least load factor gives the load at collapse.")
        load = q.step(r"load as \lambda w", least * w, terms=[Mp, X], working=False)
        q.prompt(
            "Find the load $w$ for which the beam collapses at [[lam=]].", name="collapse load"
        )
        q.say("Use the plastic moment and the distance AB that were just found.")
        w_collapse = q.ask("w_collapse as w", at(load, Mp=scale, X=x_hinge) / lam, unit="kN/m")
    with q.part("ii"):
        q.prompt(
            """Support C settles slightly before the load is applied. What change does this
            make to the collapse load?""",
            name="effect of settlement",
        )
        q.hint("Does the settlement appear anywhere in the work equation?")
        q.say("""Settlement sets up moments that are in equilibrium with no load, so they do no net
            work in the mechanism. The first hinge forms at a different load, but the work equation
            and the collapse load are unchanged.""")
        q.ask_choice("settlement", "none", options=["increase", "decrease", "none"])

q.relation(lam, at(factor, Mp=scale, alpha=at_c, beta=beta_c, w=w_collapse))  # the work equation
q.relation(lam * w_collapse * (L - x_hinge) ** 2 / 2, m_p + at_c * scale)  # BC, about C


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    return {"w_collapse": collapse(beam(v)).load_factor * v[Z1 * Y / L**2]}
