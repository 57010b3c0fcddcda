"""After Part IA 2007, Q3."""

from marker import drawing
from marker.authoring import Question, Values, at, between, derivative, distorted, one_of, sqrt
from marker.solver import Analysis, Statics, beam_cases
from marker.solver.free_body import free_body
from marker.solver.structure import Distributed, Pin, Roller, Structure, straight_beam

question = q = Question(
    "Beam with two equal overhangs",
    topics=["beams", "statics"],
    keywords=["free body diagram"],
    level=2,
    after=["beam-diagrams", "reactions"],
)

w, L = q.symbol("w", "N/m"), q.symbol("L", "m")
load = q.given("load as q", original=1, times=w, draw=one_of(1, 2))
length = q.given(r"length as \ell", original=1, times=L, draw=between(4, 16, step=1))
spacings = between(0.53 * length / L, 0.76 * length / L, step=0.5)
h = q.given("h", original=0.6, times=L, draw=spacings)
q.assume((h > 0) & (h <= length), "the supports are apart, and under the beam")
UNITS = drawing.Units.symbolic(length="L", intensity="w")
q.terms(w, L)


def beam(v: Values, overhangs_loaded: bool = True) -> Structure:
    joints = {"A": 0, "B": v[(length - h) / 2], "C": v[(length + h) / 2], "D": v[length]}
    if v[h >= length]:
        joints = {"B": 0, "C": v[length]}
    start, end = (0, v[length]) if overhangs_loaded else (joints["B"], joints["C"])
    loads = [Distributed(down=v[load], start=start, end=end)]
    return straight_beam(joints, [Pin("B"), Roller("C")], loads)


def forces(v: Values) -> Statics:
    return free_body(beam(v), {"B": v[R], "C": v[R]})


def pieces(_: Values) -> drawing.Figure:
    sketch = drawing.Sketch(300, 60)
    for start, end, length in ((0, 2, r"$(\ell - h)/2$"), (6, 9, "$h/2$")):
        sketch.line((start, 0), (end, 0))
        sketch.distributed((start, 0), (end, 0), label="$q$")
        sketch.dimension((start, 0), (end, 0), label=length)
    sketch.label((0, 0), "A", "left")
    sketch.force((2, 0), "up", r"$S_\mathrm{out}$", side="down", length=22)
    sketch.moment((2.5, 0), "$M_B$", anticlockwise=False)
    sketch.moment((5.5, 0), "$M_B$")
    sketch.force((6, 0), "up", r"$S_\mathrm{in}$", side="down", length=22)
    sketch.moment((9.5, 0), r"$M_\mathrm{mid}$")
    return sketch.figure(
        "The overhang and half of BC, cut apart at B. Each has its load, and at B an upward force "
        "and the hogging moment. At midspan there is a sagging moment and no shear."
    )


q.text("""A light, uniform beam of overall length [[length]] rests on two simple supports, B and C,
    which are [[h=]] apart and equally far from its ends. It carries a load of [[load]] per unit
    length from end to end.""")
model = q.model(beam, UNITS)
inner_span = model.altered(overhangs_loaded=False)
shear, moment = model.shears(forces, values=False), model.moments(forces, values=False)
q.explain("Write the load as [[load=]] and the overall length as [[length=]].")

with q.part("a"):
    q.prompt("Find the upward reaction at each support.")
    q.say("By symmetry the supports share the whole load equally, overhangs included.")
    R = q.ask_formula("reaction as R", beam_cases.uniform_reaction(load, length), positive="up")
    q.explain(
        "Cut the beam on each side of B, and at midspan, where by symmetry the shear is zero."
    )
    q.result_figure(pieces)
    q.prompt("Find the bending moment at a support, hogging positive.")
    q.say("The overhang is a cantilever, whose load acts half-way along it.")
    overhang = beam_cases.overhung_hogging(load, length, h)
    hogging = q.ask_formula("m_hog as M_B", overhang, positive="hogging")
    q.prompt("Find the bending moment at midspan, sagging positive.")
    q.say(r"""Take moments about midspan for half of BC. The upward force on it at B is the reaction
        less the load on the overhang, $S_\mathrm{in} = R - q(\ell - h)/2$.""")
    about_middle = (R - load * (length - h) / 2) * h / 2 - load * h**2 / 8 - hogging
    sagging = q.ask_formula(r"m_sag as M_\mathrm{mid}", about_middle, positive="sagging")
    q.prompt(
        "Identify the bending moment diagram, drawn on the tension side.",
        name="bending moment diagram",
    )
    q.say("""The moment is zero at the free ends, hogging over the supports and greatest in sagging
        at midspan. Each stretch is a parabola, and there is a cusp at each reaction.""")
    q.ask_diagram(
        "bmd",
        moment,
        wrong={
            "inner_span_alone": inner_span.moments(values=False),
            "curvature": distorted(moment, drawing.curvature_reversed),
            "straight": distorted(moment, drawing.straightened),
            "inverted": distorted(moment, drawing.wrong_side),
        },
    )
    q.result_figure(model.moments(forces))

with q.part("b", "In this part alone the spacing $h$ may be varied, keeping the symmetry."):
    q.prompt(
        """Obtain the quadratic equation that $h$ satisfies when the greatest hogging and
        sagging moments are equal in size.""",
        name="equation for best spacing",
    )
    q.say(r"""For any spacing the hogging peak is $q(\ell - h)^2/8$, and the sagging peak is
        $qh^2/8$ less that. They are equal when $2(\ell - h)^2 = h^2$, that is:""")
    f = q.ask_equation("h_equation", beam_cases.overhung_balance_residual(length, h), terms=[h, L])
    # Read off the equation, so that a student's own quadratic is carried forward. The
    # root wanted is the smaller, unless that is negative.
    slope = derivative(f, h)
    mean, product = (at(each / derivative(slope, h), h=0) for each in (-slope, 2 * f))
    q.prompt(
        "Find the spacing that makes the greatest bending moment as small as possible.",
        name="best spacing",
    )
    q.say(r"""Moving the supports lowers one peak and raises the other, so it is best when they are
        equal. The roots are $h = (2 \pm \sqrt{2})\ell$, and only the smaller fits on the beam.""")
    shorter_root = mean - product / abs(product) * sqrt(mean**2 - product)
    h_opt = q.ask_formula(r"h_opt as h_\mathrm{best}", shorter_root, terms=[L], working=False)
    q.prompt(
        "Find the size of the greatest bending moment when the spacing makes it least.",
        name="greatest moment at best spacing",
    )
    q.say("The peaks are now equal, so the hogging moment at that spacing gives both.")
    m_opt = q.ask_formula(
        r"m_opt as M_\mathrm{best}", beam_cases.overhung_hogging(load, length, h_opt)
    )

with q.part("c", "The supports are again [[h]] apart."):
    q.prompt(
        """Identify the shear force diagram. Shear is the net upward force to the left of a
        cut.""",
        name="shear force diagram",
    )
    q.say("""Work from the left. The shear falls steadily under the load, and steps up at a
        reaction.""")
    q.ask_diagram(
        "sfd",
        shear,
        wrong={
            "inverted": distorted(shear, drawing.wrong_side),
            "inner_span_alone": inner_span.shears(values=False),
            "no_step": distorted(shear, drawing.step_left_out),
        },
    )
    q.result_figure(model.shears(forces))
    q.prompt(
        "Find the size of the shear force in an overhang, just beside the support.",
        name="shear in overhang",
    )
    q.say("Resolve vertically for the overhang. The shear at the cut holds up its load.")
    outer = q.ask_formula(r"s_outer as S_\mathrm{out}", load * (length - h) / 2)
    q.prompt(
        "Find the size of the shear force in the span BC, just beside a support.",
        name="shear in BC",
    )
    q.say("The shear changes sign across the support, in a step as large as the reaction.")
    inner = q.ask_formula(r"s_inner as S_\mathrm{in}", R - outer)

with q.part("d"):
    with q.part("i"):
        q.hint("Did any of your working above need the stiffness of the beam?")
        q.prompt(
            """Would the shear force and bending moment diagrams change if the light beam's
            section varied along its length?""",
            name="effect of varying section",
        )
        q.say("""The beam is statically determinate. Both diagrams came from equilibrium alone, in
            which the section plays no part.""")
        q.ask_choice("vary_section", "no", options=["yes", "no"])
    with q.part("ii"):
        q.prompt(
            """Would the shear forces and moments due to the applied load change if the beam's
            own weight were significant?""",
            name="effect of self-weight",
        )
        q.say("""Equilibrium is linear in the loads. The beam's weight adds shears and moments of
            its own, but leaves those due to the applied load as they were.""")
        q.ask_choice("self_weight", "no", options=["yes", "no"])

q.relation(sagging + hogging, load * h**2 / 8)  # the free moment of BC
q.relation(sagging, R * h / 2 - load * length**2 / 8)  # half of the whole beam
q.relation(m_opt, R * h_opt / 2 - load * length**2 / 8)  # the sagging peak
q.relation(m_opt, load * h_opt**2 / 16)  # half of the free moment
q.relation(outer, R - load * h / 2)
q.relation(hogging, outer * (length - h) / 4)  # areas of the shear force diagram
q.relation(sagging + hogging, inner * h / 4)


@model.check
def by_analysis(result: Analysis, v: Values) -> dict[str, float]:
    return {
        "reaction": result.reaction("B").y,
        "m_hog": -result.moment("B", "C")(0),
        "m_sag": result.moment()(v[length / 2]),
        "s_inner": result.shear("B", "C")(0),
        "m_opt": model.analyse(v.changed(h=v[h_opt])).moment().maximum().value,
    }
