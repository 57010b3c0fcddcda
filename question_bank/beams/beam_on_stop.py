"""After Part IA 2007, Q4."""

from functools import partial

from marker import drawing
from marker.authoring import Question, Values, at, between, one_of
from marker.solver import analyse, beam_cases
from marker.solver.structure import Distributed, Fixed, Roller, Settlement, Structure, straight_beam

question = q = Question(
    "Built-in beam meeting a central stop",
    topics=["beams", "deflection"],
    keywords=["superposition"],
)

w, EI = q.symbol("w", "N/m"), q.symbol("EI", "N*m^2")
h, L = q.symbol("h", "m"), q.symbol("L", "m")
span = q.given(r"span as \ell", original=1, times=L, draw=between(1, 6, step=1))
K = q.given("stiffness as K", original=1, times=EI, draw=between(1, 10, step=1))
gap = q.given("gap as g", original=1, times=h, draw=between(1, 6, step=1))
share = q.given("share", original=1, draw=one_of(0.625, 0.75, 0.875, 1))
target = q.given("target as d", original=share * gap)
m_end = q.given("m_end as M_A", original=beam_cases.built_in_uniform_hogging(w, span))
q.assume(share >= 9 / 16, "the beam meets the stop before B has made the movement asked for")
q.terms(w, L, EI)


def beam(v: Values, load: float, stopped: bool = False) -> Structure:
    return straight_beam(
        {"A": 0, "B": v[span / 4], "C": v[span / 2], "D": v[span]},
        [Fixed("A"), Fixed("D"), *[Roller("C")] * stopped],
        [Distributed(down=load), *[Settlement("C", down=v[gap])] * stopped],
        EI=v[K],
    )


def layout(v: Values) -> drawing.Figure:
    sketch = drawing.Sketch(width=300, height=70)
    sketch.line((0, 0), (1, 0))
    sketch.support((0, 0), "fixed", "left")
    sketch.support((1, 0), "fixed", "right")
    sketch.distributed((0, 0), (1, 0), label="$w$ per unit length")
    for name, x in {"A": 0.03, "B": 0.25, "C": 0.47, "D": 0.97}.items():
        sketch.label((x, 0), name, "down")
    sketch.dot((0.25, 0))
    sketch.dot((0.5, 0))
    sketch.region((0.5, -0.06), (0.48, -0.1), (0.52, -0.1), fill="grey")
    sketch.ground((0.45, -0.1), (0.55, -0.1))
    sketch.line((0.5, -0.06), (0.58, -0.06), style="thin")
    sketch.arrow((0.56, 0), (0.56, -0.06))
    sketch.label((0.57, -0.03), f"gap {v.label(gap)}", "right")
    sketch.dimension((0, 0), (1, 0), label=v.label(span))
    return sketch.figure(
        f"A beam AD of span {v.label(span)}, built in at both ends, under a uniform load $w$. B is "
        f"at quarter span and C at midspan. A stop stands {v.label(gap)} below C."
    )


def response(
    _: Values,
    mid_after: float = 0,
    quarter_after: float = 1 / 16,
    early: bool = False,
    curved: bool = False,
    values: bool = False,
) -> drawing.Figure:
    """Slopes after contact, with the contact load and the gap each taken as 1."""

    def line(label: str, before: float, after: float, style: str = "bar") -> drawing.Curve:
        end = before + 2 * after
        if curved and before:
            return drawing.Curve.of(lambda x: end * (1 - (1 - x / 3) ** 3), 0, 3, label, style)
        return drawing.Curve([(0, 0), (1, before), (3, end)], label, style)

    return drawing.graph(
        line(r"$\delta_C$", 1, mid_after),
        line(r"$\delta_B$", 9 / 16, quarter_after),
        line("$R$", 0.14, 0.14, "dashed") if early else line("$R$", 0, 0.21, "dashed"),
        x_label="$w$",
        y_label=r"$\delta$, $R$",
        values=values,
        x_ticks={1: "$w_1$"} if values else {},
        y_ticks={9 / 16: "$9g/16$", 1: "$g$"} if values else {},
    )


q.text("""A light elastic beam AD, of span [[span]] and uniform bending stiffness [[stiffness]], is
    built in at both ends. B is at quarter span and C is at midspan. A rigid stop stands a small
    distance [[gap]] below C. A uniform load $w$ per unit length is slowly increased from zero.
    Deflections are positive downwards.

    A cantilever of length $a$ and stiffness $K$ deflects at its tip by $wa^4/(8K)$ under a uniform
    load, by $Wa^3/(3K)$ under a tip force $W$, and by $Ma^2/(2K)$ under a tip couple $M$.""")
q.figure(layout)
q.explain("Write the span as [[span=]], the stiffness as [[stiffness=]] and the gap as [[gap=]].")

with q.part("a", "Until the beam meets the stop, each end has a hogging moment of [[m_end]]."):
    with q.part("i"):
        q.say("Each end carries half of the load, and [[m_end=]]. Take moments about C for AC.")
        m_mid = q.step("m_mid as M_C", beam_cases.simple_uniform_moment(w, span) - m_end)
        q.prompt("Find the deflection at C before contact.")
        q.say("""Treat AC as a cantilever. By symmetry its tip carries a sagging moment but no
            shear.""")
        mid = q.ask_formula(
            r"defl_mid as \delta_C",
            beam_cases.cantilever_uniform_deflection(w, span / 2, K)
            - beam_cases.cantilever_couple_deflection(m_mid, span / 2, K),
            positive="down",
        )
    with q.part("ii"):
        q.prompt("Find the bending moment at B before contact, sagging positive.")
        q.say("Take the end moment away from the moment in a simply supported span.")
        sagging = beam_cases.simple_uniform_moment_at(w, span / 4, span) - m_end
        m_quarter = q.ask_formula("m_quarter as M_B", sagging, terms=[w, L], positive="sagging")
        q.prompt("Find the deflection at B before contact.")
        q.say("""Treat AB as a cantilever. Besides its own load, its tip carries the load on BC as a
            shear force, and the sagging moment.""")
        quarter = q.ask_formula(
            r"defl_quarter as \delta_B",
            beam_cases.cantilever_uniform_deflection(w, span / 4, K)
            + beam_cases.cantilever_point_deflection(w * span / 4, span / 4, K)
            - beam_cases.cantilever_couple_deflection(m_quarter, span / 4, K),
            positive="down",
        )

with q.part("b", "The load is increased until the beam meets the stop, and beyond."):
    q.terms(EI, h, L)
    with q.part("i"):
        q.prompt("Explain how the beam carries load added after contact.")
        q.ask_written("after_contact")
    with q.part("ii"):
        q.prompt("Find the load per unit length at which the beam first touches the stop.")
        q.say("Deflection is proportional to load, so scale the load until C closes the gap.")
        contact = q.ask_formula("w_contact as w_1", w * gap / mid)
        q.prompt("Find the upward force $R$ from the stop, when $w$ is above the contact load.")
        q.say("""The stop feels only the load added since contact. Each half of the beam sends equal
            shares of this to its two ends.""")
        r_stop = q.ask_formula(
            "r_stop as R", (w - contact) * span / 2, terms=[w, EI, h, L], positive="up"
        )
        q.prompt("""Identify the graphs of the deflections at B and C, and of the force $R$ from the
            stop (dashed, to its own scale), against load.""")
        q.say("""The beam is linear before contact and after it, but is a different structure in
            each.""")
        q.ask_diagram(
            "graphs",
            response,
            wrong={
                "curved": partial(response, curved=True),
                "early": partial(response, early=True),
                "frozen": partial(response, quarter_after=0),
                "yielding_stop": partial(response, mid_after=0.3, quarter_after=0.25),
            },
        )
        q.result_figure(partial(response, values=True))
    with q.part("iii"):
        q.prompt("Find the deflection at B at the instant of contact.")
        q.say("Until contact the two deflections keep a fixed ratio.")
        touching = q.ask_formula(
            r"defl_quarter_contact as \delta_1", quarter * gap / mid, terms=[h], positive="down"
        )
        q.say("""After contact B is the middle of a built-in span half as long. Deflection goes as
            the fourth power of span, so a further load $w$ would move B by:""")
        half = q.step(r"defl_half as \delta_2", mid / 16)
        q.prompt("""Find the further load per unit length, after contact, that brings the total
            deflection at B to [[target]].""")
        q.say("Scale the further load until it takes B the rest of the way to [[target=]].")
        extra = q.ask_formula("w_extra as w_2", w * (target - touching) / half)
        q.prompt("Find the total load per unit length when B has deflected by [[target]].")
        q.say("Add the loads of the two stages.")
        total = q.ask_formula(r"w_total as w_\mathrm{total}", contact + extra)
        q.prompt("Find the upward force from the stop when B has deflected by [[target]].")
        q.say("As before, only the load added since contact reaches the stop.")
        r_final = q.ask_formula("r_stop_final as R", extra * span / 2, positive="up")

q.relation(quarter, 9 * mid / 16)  # the deflected shape of a built-in beam
q.relation(r_stop, 192 * K * (mid - gap) / span**3)  # the stop pushes C back to the gap
q.relation(touching, quarter * contact / w)
q.relation(extra, 16 * contact * (target - touching) / gap)  # half the span is 16 times as stiff
q.relation(r_final, at(r_stop, w=total))
q.relation(r_final, (total - contact) * span / 2)


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    free, last = analyse(beam(v, v[w])), analyse(beam(v, v[total], stopped=True))
    return {
        "defl_mid": -free.displacement("C").y,
        "defl_quarter": -free.displacement("B").y,
        "m_quarter": free.moment()(v[span / 4]),
        "target": -last.displacement("B").y,
        "r_stop_final": last.reaction("C").y,
    }
