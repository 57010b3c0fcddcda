"""After Part IIA 3D4 2004, Q2."""

from functools import partial

from marker import drawing
from marker.authoring import Expr, Question, Values, at, between, integral, root, unit, where
from marker.solver import Pin, Roller, Structure, influence, straight_beam
from marker.solver.piecewise import Piecewise

question = q = Question(
    "Influence line for a two-span beam",
    topics=["beams", "virtual work"],
    keywords=["Müller-Breslau", "Muller-Breslau"],
)

m, UNITS = unit("m"), drawing.Units()
L1 = q.given("L1", "m", original=10, draw=between(8, 20, step=1))
L2 = q.given("L2", "m", original=10, draw=between(0.8 * L1, 1.4 * L1, step=1))
crossing_limit = influence.two_span_crossing_limit(L1, L2)
s = q.given("s", "m", original=1, draw=between(L2 / 16, 0.8 * crossing_limit, step=0.25))
near = q.given("near", "m", original=5, draw=between(2 * m, L1 - 2 * m, step=1))
far = q.given("far", "m", original=15, draw=between(L1 + L2 / 2, L1 + L2 - 2 * m, step=1))
x1 = q.given("x1", "m", original=near)
x2 = q.given("x2", "m", original=far)
x = q.symbol("x", "m", within=(0, L1 + L2))
q.assume((s > 0) & (s < L2), "the section lies within BC")
q.assume((x1 >= 0) & (x1 <= L1 + L2) & (x2 >= 0) & (x2 <= L1 + L2), "x1 and x2 lie on the beam")
q.units("m^-2", "m")


def beam(v: Values, hinges: tuple[str, ...] = ()) -> Structure:
    joints = {"A": 0, "B": v[L1], "C": v[L1 + L2]}
    return straight_beam(joints, [Pin("A"), Roller("B"), Roller("C")], [], EI=1, hinges=hinges)


def line(v: Values) -> Piecewise:
    return influence.moment_influence(beam(v), v[L1 + s])


def option(
    v: Values,
    section: Expr = L1 + s,
    hinges: tuple[str, ...] = (),
    shear: bool = False,
    sign: int = 1,
) -> drawing.Figure:
    effect = influence.shear_influence if shear else influence.moment_influence
    curve = effect(beam(v, hinges), v[section]).scaled(sign)
    return drawing.influence_line(beam(v), curve, UNITS, values=False)


def figure(v: Values) -> drawing.Figure:
    def section(sketch: drawing.Sketch) -> str:
        sketch.dot((v[L1 + s], 0), "D")
        sketch.force((v[0.4 * L1], 0), "down", "1")
        sketch.dimension((0, 0), (v[0.4 * L1], 0), label="$x$", side="up")
        return "D is a section in BC. A unit load acts downwards at a distance x from A."

    return drawing.structure(beam(v), UNITS, annotate=section)


q.text("""A uniform elastic beam is continuous over simple supports A, B and C, with spans [[L1=]]
    and [[L2=]]. Section D is in BC, [[s=]] from B. The influence line $y(x)$ is the sagging
    moment at D due to a unit downward load at a distance $x$ from A.""")
q.figure(figure)

with q.part("a"):
    q.prompt("Identify the influence line, plotted with positive values upwards.")
    q.say("""Imagine a kink forced into the beam at D, while it stays on its supports and continuous
        over B.""")
    q.ask_diagram(
        "il_shape",
        option,
        wrong={
            "at_support": partial(option, section=L1, hinges=(), shear=False),
            "simple": partial(option, hinges=("B",)),
            "reversed": partial(option, sign=-1),
            "shear": partial(option, shear=True),
        },
    )

with q.part("b"):
    q.prompt("""Explain why the influence line is the deflected shape that a unit kink at D would
        cause.""")
    q.ask_written("reciprocity")
    q.explain(r"""The kink is resisted only by the reactions, so the curvature is linear in each
        span and zero at both ends. Integrating twice from A gives $y = a_1 x^3 - a_2\langle x -
        L_1\rangle^3 - a_3 x - \langle x - L_1 - s\rangle$, in which the last term is the kink.""")
    S = q.step("S", L1 + L2, "The whole length is:")
    k = q.step("k", 1 - s / L2, "The share of a moment at B that reaches D is:")
    q.say("""Three conditions fix the constants: $y = 0$ at B and at C, and $y'' = 0$ at C. Together
        they give:""")
    a1 = q.step("a1", influence.two_span_first_cubic(k, L1, S))
    a2 = q.step("a2", a1 * S / L2, "From $y'' = 0$ at C:")
    a3 = q.step("a3", a1 * L1**2, "From $y = 0$ at B:")
    q.prompt(r"""Find $y$ as one expression for the whole beam, with $x$ in metres. Give each
        coefficient as a fraction or to five figures, and write a Macaulay bracket as
        $\langle x - 3\rangle$ or max(x − 3, 0).""")
    q.say("Put the constants into the deflected shape.")
    deflected = influence.two_span_line(x, a1, a2, a3, L1, s)
    y = q.ask_formula("il_equation as y", deflected, terms=[x], unit="m", working=False)
    q.prompt("Find the ordinate at $x = [[x1]]$.")
    q.say("A Macaulay bracket is zero while its contents are negative.")
    q.ask("il_span1 as y_1", at(y, x=x1), unit="m", positive="sagging")
    q.prompt("Find the ordinate at D.")
    q.ask("il_section as y_D", at(y, x=L1 + s), unit="m", positive="sagging")
    q.prompt("Find the ordinate at $x = [[x2]]$.")
    y2 = q.ask("il_span2 as y_2", at(y, x=x2), unit="m", positive="sagging")
    q.result_figure(lambda v: drawing.influence_line(beam(v), line(v), UNITS))

with q.part("c", "A uniform downward load may be placed on any parts of the beam."):
    q.prompt("What should be loaded for the greatest sagging moment at D?")
    q.say("Load wherever the line is positive. For the greatest hogging, load everywhere else.")
    best = {"part of BC": s < crossing_limit, "all of BC": None}
    q.ask_choice("placing", best, options=["all of AB", "all of BC", "part of BC", "both spans"])
    q.prompt("Find the first value of $x$ beyond D at which the ordinate is zero.")
    q.say("""Beyond D every bracket is active. Divide the cubic by its known root at C, and solve
        the quadratic that is left: $(S - x)^2 = L_2^2 - 2sS/k$.""")
    crossing = where(s < crossing_limit, root(y, x, L1 + s, S - L2 / 10**6), S)
    zero = q.ask("x_zero as x_0", crossing, unit="m")
    q.prompt("Find the greatest sagging moment at D, divided by the intensity of the load.")
    q.say("The moment is the intensity times the area under the loaded part of the line.")
    above = integral(y, x, L1, L1 + s) + integral(y, x, L1 + s, zero)
    area_sag = q.ask("area_sag as A_+", above, unit="m^2", positive="sagging")
    q.prompt("""Find the greatest hogging moment at D, divided by the intensity, with sagging still
        positive.""")
    q.say("Add the negative areas.")
    below = integral(y, x, 0, L1) + integral(y, x, zero, S)
    area_hog = q.ask("area_hog as A_-", below, unit="m^2", positive="sagging")
q.require(abs(y2) > 0.1 * m)

# The whole area is the moment at D with both spans loaded.
q.relation(area_sag + area_hog, s * (L2 - s) / 2 - k * (L1**3 + L2**3) / (8 * S))
q.relation(area_sag + area_hog, integral(y, x, 0, L1 + s) + integral(y, x, L1 + s, S))


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    curve = line(v)
    sagging = curve.integral(v[L1], v[zero])
    return {
        "il_span1": curve(v[x1]),
        "il_section": curve(v[L1 + s]),
        "il_span2": curve(v[x2]),
        "area_sag": sagging,
        "area_hog": curve.integral() - sagging,
    }
