"""After Part IIA 3D4 2004, Q2."""

from functools import partial
from itertools import combinations, pairwise

from marker import drawing
from marker.authoring import (
    Expr,
    Question,
    Values,
    at,
    between,
    integral,
    maximum,
    minimum,
    root,
    sqrt,
    unit,
    where,
)
from marker.solver import Pin, Roller, Structure, influence, straight_beam
from marker.solver.piecewise import Piecewise

question = q = Question(
    "Influence line for a two-span beam",
    topics=["beams", "virtual work"],
    keywords=["Müller-Breslau", "Muller-Breslau"],
    level=3,
    after=["continuous-beam", "beam-deflection"],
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

    return drawing.structure(beam(v), UNITS, widths={(v[L1], v[L1 + s]): "$s$"}, annotate=section)


q.text("""A uniform elastic beam is continuous over simple supports A, B and C, with spans [[L1=]]
    and [[L2=]]. Section D is in BC, [[s=]] from B. The influence line $y(x)$ is the sagging
    moment at D due to a unit downward load at a distance $x$ from A.""")
q.figure(figure)

with q.part("a"):
    q.hint("Imagine a kink forced into the beam at D, while it stays on its supports.")
    q.prompt(
        "Identify the influence line, plotted with positive values upwards.",
        name="shape of influence line",
    )
    q.say("""The line is the shape of the beam with a kink forced into it at D. So it has a peak at
        D, is zero at every support, and passes smoothly over B, which takes AB below the axis.""")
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
    q.prompt(
        """The influence line is the deflected shape caused by a certain deformation imposed
        at D. Explain why.""",
        name="reason for deflected shape",
    )
    q.ask_written("reciprocity")
    S = q.step("S", L1 + L2, "The whole length is:")
    q.explain(r"""The kink is resisted only by the reactions, so the curvature is linear in each
        span. Integrating twice from A, where $y = y'' = 0$, gives:

        $y = a_1 x^3 - a_2\langle x - L_1\rangle^3 - a_3 x - \langle x - L_1 - s\rangle$

        The last term is the unit kink. Three more conditions fix the constants.""")
    q.result_table(
        ["Condition", "Equation"],
        ["$y = 0$ at B", "$a_1 L_1^3 - a_3 L_1 = 0$"],
        ["$y'' = 0$ at C", "$6a_1 S - 6a_2 L_2 = 0$"],
        ["$y = 0$ at C", "$a_1 S^3 - a_2 L_2^3 - a_3 S - (L_2 - s) = 0$"],
    )
    q.say("""The first two give $a_3$ and $a_2$ in terms of $a_1$. The third then becomes
        $2a_1 L_1 S = k$, where:""")
    k = q.step("k", 1 - s / L2)
    q.say("Hence:")
    a1 = q.step("a1", influence.two_span_first_cubic(k, L1, S))
    a2 = q.step("a2", a1 * S / L2, "From $y'' = 0$ at C:")
    a3 = q.step("a3", a1 * L1**2, "From $y = 0$ at B:")
    q.prompt(
        r"""Find $y$ as one expression for the whole beam, with $x$ in metres. Give each
        coefficient as a fraction or to five figures, and write a Macaulay bracket as
        $\langle x - 3\rangle$ or max(x − 3, 0).""",
        name="equation of influence line",
    )
    q.say("Put the constants into the deflected shape.")
    deflected = influence.two_span_line(x, a1, a2, a3, L1, s)
    y = q.ask_formula("il_equation as y", deflected, terms=[x], unit="m", working=False)
    q.prompt("Find the ordinate at $x = [[x1]]$.", name="first ordinate")
    q.say("Substitute [[x1=]]. A Macaulay bracket is zero while its contents are negative.")
    y1 = q.ask("il_span1 as y_1", at(y, x=x1), unit="m", positive="sagging")
    q.prompt("Find the ordinate at D.")
    q.say("Substitute $x = L_1 + s$, where the bracket for the kink is still zero.")
    yD = q.ask("il_section as y_D", at(y, x=L1 + s), unit="m", positive="sagging")
    q.prompt("Find the ordinate at $x = [[x2]]$.", name="last ordinate")
    q.say("Substitute [[x2=]] in the same way.")
    y2 = q.ask("il_span2 as y_2", at(y, x=x2), unit="m", positive="sagging")
    q.result_figure(lambda v: drawing.influence_line(beam(v), line(v), UNITS))

with q.part("c", "A uniform downward load may be placed on any parts of the beam."):
    q.prompt(
        "What should be loaded for the greatest sagging moment at D?",
        name="loading for greatest sagging",
    )
    q.say("A load adds sagging at D wherever the line is positive, so only that length is loaded.")
    best = {"part of BC": s < crossing_limit, "all of BC": None}
    q.ask_choice("placing", best, options=["all of AB", "all of BC", "part of BC", "both spans"])
    q.prompt(
        "Find the value of $x$ at the right-hand end of that loaded length.",
        name="end of loaded length",
    )
    q.explain("""Beyond D the line is one cubic, with $y = y'' = 0$ at C. In terms of the distance
        $u = S - x$ from C it is $y = ku(u^2 - L_2^2 + 2sS/k)/(2SL_2)$.""")
    with q.when(s < crossing_limit):
        from_c = q.value(sqrt(maximum(L2**2 - 2 * s * S / k, 0)), "m")
        q.explain(rf"It changes sign at $u = \sqrt{{L_2^2 - 2sS/k}} = {from_c}$.")
    with q.when(s >= crossing_limit):
        q.explain("Here $2sS/k$ is at least $L_2^2$, so it stays positive as far as C, at $u = 0$.")
    q.say("The load ends there, at $x_0 = S - u$.")
    crossing = where(s < crossing_limit, root(y, x, L1 + s, S - L2 / 10**6), S)
    zero = q.ask("x_zero as x_0", crossing, unit="m", working=False)
    q.explain(r"""The area under a stretch of the line is the change, along it, in the integral:

        $\int y\,dx = a_1 x^4/4 - a_2\langle x - L_1\rangle^4/4 - a_3 x^2/2 - \langle x - L_1 -
        s\rangle^2/2$""")
    ends = {"A": 0 * L1, "B": L1, "D": L1 + s, "$x_0$": zero, "C": S}
    q.result_table(
        ["Stretch", ("From", "m"), ("To", "m"), ("Area", "m^2")],
        *(
            (f"{a} to {b}", ends[a], ends[b], integral(y, x, ends[a], ends[b]))
            for a, b in pairwise(ends)
        ),
    )
    q.prompt("Find the greatest sagging moment at D, divided by the intensity of the load.")
    q.say("The moment per unit intensity is the area under the loaded length, from B to $x_0$.")
    above = integral(y, x, L1, L1 + s) + integral(y, x, L1 + s, zero)
    area_sag = q.ask("area_sag as A_+", above, unit="m^2", positive="sagging")
    q.prompt("""Find the greatest hogging moment at D, divided by the intensity, with sagging still
        positive.""")
    q.say("The rest of the beam is loaded instead. The two negative areas add.")
    below = integral(y, x, 0, L1) + integral(y, x, zero, S)
    area_hog = q.ask("area_hog as A_-", below, unit="m^2", positive="sagging")
q.require(abs(y2) > 0.1 * m)

# Each ordinate is the simply supported moment, and the same share of the moment at B.
extra, at_b = {}, {}
for ordinate, place in ((y1, x1), (yD, L1 + s), (y2, x2)):
    u = S - place
    extra[ordinate] = ordinate - maximum(minimum((place - L1) * k, u * s / L2), 0)
    at_b[ordinate] = where(place < L1, place * (L1 - place**2 / L1), u * (L2 - u**2 / L2))
for one, other in combinations(extra, 2):
    q.relation(extra[one] * at_b[other], extra[other] * at_b[one])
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
